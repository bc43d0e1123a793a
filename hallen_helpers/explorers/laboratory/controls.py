"""The laboratory's sliders and lists, and the range of each slider."""

from ...equation.sources import DeltaGap, FiniteGap, MagneticFrill
from ...moments.bases import BASES
from ...moments.solution import Solution
from ..widgets.controls import Choice, SegmentSlider, Slider

MOST_SEGMENTS = 2001
# The range of the sliders in 2h/λ. The second series resonance is near 1.5, or higher for small N.
SHORTEST, LONGEST = 0.01, 2.2
SOURCES = {DeltaGap: "delta gap", MagneticFrill: "frill", FiniteGap: "finite gap"}


class Sliders:
    """The sliders for N, the radius, the frequency and the length.

    The range of the frequency depends on the length, and the range of the length depends on the
    frequency, so that dragging cannot make the wire longer than `LONGEST` wavelengths.
    """

    def __init__(self, opening: Solution) -> None:
        def positive(name: str, value: float, unit: str) -> Slider:
            return Slider(name, value, (value / 10, value * 10), unit, widens=True)

        self._speed = opening.medium.speed
        self._radius = positive("radius a", opening.dipole.radius, "mm")
        self._frequency = positive("frequency", opening.frequency, "MHz")
        self._length = positive("length 2h", opening.dipole.length, "mm")
        self.by_name = {
            "n_segments": SegmentSlider(opening.n_segments, most=201, limit=MOST_SEGMENTS),
            "radius": self._radius,
            "frequency": self._frequency,
            "length": self._length,
        }
        self.centre()

    def centre(self) -> None:
        """Fit the range of every slider to the present values."""
        self._starting_wavelength = self._speed / self._frequency.value
        h = self._length.value / 2
        self._radius.span = 1e-5 * h, 0.5 * h
        self.follow()
        for slider in (self._radius, self._frequency, self._length):
            slider.set(slider.value)

    def follow(self) -> None:
        """Update the ranges of the frequency and the length after one of them has changed."""
        full_wave = self._speed / self._length.value
        longest = LONGEST * min(self._starting_wavelength, self._speed / self._frequency.value)
        spans = {
            self._frequency: (SHORTEST * full_wave, LONGEST * full_wave),
            self._length: (min(SHORTEST * self._starting_wavelength, longest / 2), longest),
        }
        for slider, span in spans.items():
            if span != slider.span:
                slider.span = span
                slider.set(slider.value)


def choices(opening: Solution) -> dict[str, Choice]:
    """Return the drop-down lists, by the name of the value that each one sets."""
    method, names = opening.method, {name: name for name in SOURCES.values()}
    ends = {"match_point": "match point", "tip": "tip"}
    return {
        "kernel": Choice("kernel", method.kernel, {"exact": "exact", "reduced": "reduced"}),
        "source": Choice("source", SOURCES[type(opening.source)], names),
        "end_condition": Choice("I = 0 at", method.end_condition, ends),
        "basis": Choice("basis", method.basis, {name: name for name in BASES}),
        "view": Choice("show", "polar", {"polar": "|I|, phase", "parts": "Re I, Im I"}),
    }
