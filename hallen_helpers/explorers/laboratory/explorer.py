"""The laboratory, which has a control for every argument of `solve`."""

from functools import lru_cache, partial
from typing import Any

import ipywidgets as widgets
import numpy as np

from ...equation.sources import DELTA_GAP, FRILL, Feed, FiniteGap
from ...model.dipole import (
    AIR,
    EXERCISE_DIPOLE,
    EXERCISE_FREQUENCY,
    Dipole,
    Medium,
    as_dipole,
    as_medium,
)
from ...moments.bases import BASES
from ...moments.solution import Solution
from ...moments.solver import solve
from ...moments.sweeps import sweep
from ...results.sweep import Sweep
from ..widgets import readouts
from ..widgets.axis_limits import Limits
from ..widgets.controls import Control, Switch, button, row, segments_up_to
from ..widgets.explorer import Explorer, Reading, quietly
from .comparison import ErrorReport, ErrorReporter
from .controls import LONGEST, MOST_SEGMENTS, SOURCES, Sliders, choices
from .panels import LabPanels, SolutionAndSweep, is_too_long_to_draw
from .presets import presets

MOST_WAVELENGTHS = 50
SWEEP_POINTS = 150


def explore(
    dipole: Dipole | None = None,
    frequency: float | None = None,
    n_segments: int = 9,
    kernel: str = "exact",
    source: Feed = DELTA_GAP,
    *,
    end_condition: str = "match_point",
    basis: str = "pulse",
    medium: Medium = AIR,
) -> "Laboratory":
    """Show the current, the impedance and the pattern of a dipole, with a control for everything.

    The converged solution is drawn in black, and the error is stated under the plots.

    Parameters
    ----------
    dipole : the starting wire. The default is the dipole of the exercises, at 1 GHz.
    frequency : the starting frequency in hertz. If only `dipole` is given, it is the frequency
        at which that dipole is half a wavelength long.
    n_segments, kernel, source, end_condition, basis, medium : the starting values, as in `solve`.

    Returns
    -------
    Laboratory
        A widget. Its attribute `solution` is the solution that it shows at present.

    See Also
    --------
    hallen_helpers.explorers.dipole : a simpler explorer with three sliders.

    Examples
    --------
    >>> print(f"{explore().solution.impedance:.4f}")
    0.1134-1371.8286j
    """
    wire = EXERCISE_DIPOLE if dipole is None else as_dipole(dipole)
    if frequency is None:
        frequency = (
            EXERCISE_FREQUENCY if dipole is None else as_medium(medium).speed / wire.length / 2
        )
    count = segments_up_to(MOST_SEGMENTS, n_segments)
    options: dict[str, Any] = {"end_condition": end_condition, "basis": basis, "medium": medium}
    with quietly():
        return Laboratory(solve(wire, frequency, count, kernel, source, **options))


class Laboratory(Explorer):
    """The widget that `explore` returns.

    Attributes
    ----------
    solution : the solution in the picture, as `solve` returns it.
    """

    def __init__(self, opening: Solution) -> None:
        self._medium, self._given = opening.medium, opening.source
        self._panels, self._band = LabPanels(), Limits(margin=0.05)
        self._held: SolutionAndSweep | None = None
        # Moving a control repeats only the calculations that depend on it.
        self._sweep, self._errors = lru_cache(1)(_sweep), ErrorReporter()
        self._sliders, lists = Sliders(opening), choices(opening)
        overlay = Switch("Converged solution", True)
        preset_buttons = [
            button(name, _hint(values), partial(self._load, values))
            for name, values in presets(self._medium).items()
        ]
        holding = [
            button(
                "Hold", "Leave these curves in the plots, in grey", lambda: self._hold(self._now)
            ),
            button("Clear", "Remove the grey curves", lambda: self._hold(None)),
        ]
        handles = [slider.widget for slider in self._sliders.by_name.values()]
        rows = [
            row(*preset_buttons, widgets.Box(layout={"flex": "1"}), overlay.widget, *holding),
            row(*handles[:2]),
            row(*handles[2:]),
            row(*(choice.widget for choice in lists.values())),
        ]
        controls: dict[str, Control] = {**self._sliders.by_name, **lists, "overlay": overlay}
        title = "the dipole laboratory"
        super().__init__(title, controls, self._panels.all, self._show, rows, keep=True)

    @property
    def solution(self) -> Solution:
        """The solution in the picture, as `solve` returns it."""
        return self._now.solution

    def _show(
        self,
        length: float,
        radius: float,
        frequency: float,
        source: str,
        view: str,
        overlay: bool,
        **options: Any,
    ) -> Reading:
        at_tips = BASES[options["basis"]].reaches_tips  # such a basis has only one end condition
        self._controls["end_condition"].widget.disabled = at_tips
        if at_tips:
            del options["end_condition"]
        dipole, feed = _dipole(length, radius), self._feed(source, length)
        size = _wavelengths(dipole, frequency, self._medium)
        options |= {"source": feed, "medium": self._medium}
        solution = solve(dipole, frequency, **options)
        top = self._band.around([[frequency, LONGEST * self._medium.speed / length]])[1]
        now = SolutionAndSweep(solution, self._sweep(dipole, top, **options))
        converged, errors, label = self._errors.compare(solution) if overlay else ErrorReport()

        self._now = now
        self._panels.plot(now, self._held, converged, view)
        figures = [
            f"Z_in = {readouts.ohms(solution)}",
            f"2h/λ = {size:.4g}",
            readouts.in_radii(solution),
            f"Δz/λ = {solution.dz / solution.wavelength:.3g}",
        ]
        lines = [figures, list(errors)]
        if self._held:
            figures.append(f"held: {readouts.ohms(self._held.solution)}")
            if is_too_long_to_draw(self._held, now):
                lines.append(["The held wire is too long to draw at this scale."])
        return Reading(lines, solution.warnings, readouts.solve_call(solution), label)

    def _moved(self) -> None:
        super()._moved()
        self._sliders.follow()

    def _feed(self, name: str, length: float) -> Feed:
        """Return the source that was passed in if it is of this kind, or else the default one."""
        if SOURCES.get(type(self._given)) == name:
            return self._given
        gap = FiniteGap(float(f"{length / 20:.12g}"))
        return {"delta gap": DELTA_GAP, "frill": FRILL, "finite gap": gap}[name]

    def _load(self, values: dict[str, Any]) -> None:
        for name, value in values.items():
            self._controls[name].set(value)
        self._sliders.centre()
        self._band.forget()
        for panel in self._panels.all:
            panel.refit()
        self._moved()

    def _hold(self, results: SolutionAndSweep | None) -> None:
        self._held = results
        self._moved()


def _hint(preset: dict[str, Any]) -> str:
    if "basis" in preset:
        return "Set every control"
    return "Set the wire and the frequency, without changing the method"


def _dipole(length: float, radius: float) -> Dipole:
    """Return the wire, or refuse it with a message in the units of the sliders."""
    if radius >= length / 2:
        raise ValueError(
            f"The radius a = {1e3 * radius:g} mm is not less than the half-length "
            f"h = {500 * length:g} mm, so the shape is not a wire. Reduce the radius or increase "
            "the length."
        )
    return Dipole(length / 2, radius)


def _wavelengths(dipole: Dipole, frequency: float, medium: Medium) -> float:
    """Return 2h/λ, or refuse a dipole with more lobes and resonances than the panels can show."""
    size = dipole.length / medium.wavelength(frequency)
    if size > MOST_WAVELENGTHS:
        raise ValueError(
            f"With half_length={dipole.half_length:g} m at frequency={frequency:g} Hz, the dipole "
            f"is {size:.3g} λ long, and the limit of this explorer is {MOST_WAVELENGTHS} λ. "
            "Lower the frequency or shorten the dipole."
        )
    return size


def _sweep(dipole: Dipole, top: float, **options: Any) -> Sweep:
    """Sweep up to `top` hertz, with enough points to follow each resonance."""
    size = dipole.length * top / options["medium"].speed
    count = int(np.clip(40 * size, SWEEP_POINTS, 1000))
    # The shift avoids round frequencies, at which Δz can be a multiple of λ/2. The piecewise
    # sinusoid does not exist there.
    frequencies = np.linspace(top / count, top, count) * (1 + 1e-6)
    return sweep(dipole, frequencies, progress=False, **options)
