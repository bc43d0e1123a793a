"""The laboratory's four plots: two of the current, one of the impedance and the pattern."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...equation.sources import DeltaGap
from ...high_order.solution import ConvergedSolution
from ...model.arrays import Complexes, Reals
from ...model.units import quantity
from ...moments.solution import Solution
from ...plots.outlines import outline, phase
from ...plots.palette import COLORS, color_of
from ...results.sweep import Sweep
from ...results.transmitting import TransmittingDipole
from ..widgets.curves import EARLIER, Curve, pattern_curve, point
from ..widgets.panels import Axis, Graph, Polar
from ..widgets.readouts import has_no_current

_Pair = tuple[str, str]  # one for R and one for X
_DEGREES: dict[float, str] = {-180: "−180", 0: "0", 180: "180"}
_CURRENT_PARTS: dict[str, list[tuple[Axis, Callable[[Complexes], Reals]]]] = {
    "polar": [
        (Axis("|I|", "A"), np.abs),
        (Axis("phase", "°", (-200, 200), ticks=_DEGREES), phase),
    ],
    "parts": [(Axis("Re I", "A"), np.real), (Axis("Im I", "A"), np.imag)],
}
# The converged current is infinite at a delta gap, so it is not drawn within this fraction of h.
_NEAR_DELTA_GAP = 0.03
_LONGEST_HELD = 4  # times the present length


class SolutionAndSweep(NamedTuple):
    """A `solution` at one frequency, and the `sweep` of the same dipole by the same method."""

    solution: Solution
    sweep: Sweep


def is_too_long_to_draw(held: SolutionAndSweep, now: SolutionAndSweep) -> bool:
    """Return whether the held current would leave too little of the z axis for the present one."""
    return held.solution.dipole.length > _LONGEST_HELD * now.solution.dipole.length


class LabPanels:
    """The four panels of the laboratory."""

    def __init__(self) -> None:
        self.upper = Graph((0, 0, 316, 126), (66, 24, 10, 8))
        self.lower = Graph((0, 126, 316, 134), (66, 7, 10, 44))
        self.impedance = Graph((316, 0, 356, 260), (68, 24, 14, 44))
        self.pattern = Polar((672, 0, 228, 260), "directivity against θ")
        self.all = [self.upper, self.lower, self.impedance, self.pattern]
        # Moving a slider often leaves the held and the converged curves unchanged.
        self._curves = lru_cache(3)(_curves)

    def plot(
        self,
        now: SolutionAndSweep,
        held: SolutionAndSweep | None,
        converged: ConvergedSolution | None,
        view: str,
    ) -> None:
        """Draw the held results, then the present results, then the converged solution."""
        delta_gap = isinstance(now.solution.source, DeltaGap)
        layers: list[tuple[list[Curve], dict[str, Any]]] = [(self._curves(now.solution, view), {})]
        if held:
            layers.insert(0, (self._curves(held.solution, view), {"color": EARLIER, "width": 3}))
        if converged:
            style = {"width": 1.2, "label": "converged"}
            layers.append((self._curves(converged, view, delta_gap), style))
        upper, lower, patterns = (
            [replace(curves[i], **style) for curves, style in layers] for i in range(3)
        )
        if held and is_too_long_to_draw(held, now):
            del upper[0], lower[0]
        (top, _), (bottom, _) = _CURRENT_PARTS[view]
        self.upper.plot(Axis(""), top, upper)
        self.lower.plot(Axis("z", "m"), bottom, [replace(curve, label="") for curve in lower])
        self._plot_impedance(now, held, None if delta_gap else converged)
        self.pattern.plot(patterns)

    def _plot_impedance(
        self,
        now: SolutionAndSweep,
        held: SolutionAndSweep | None,
        converged: ConvergedSolution | None,
    ) -> None:
        solution = now.solution
        curves = _resistance_and_reactance(held, (EARLIER, EARLIER), ("held", "")) if held else []
        colors = COLORS["resistance"], COLORS["reactance"]
        curves += _resistance_and_reactance(now, colors, ("R", "X"))
        if converged:
            black = COLORS["converged"]
            markers = _markers(converged, (black, black), "converged")
            curves += [replace(marker, hollow=True) for marker in markers]
        needed = solution.basis.segments_per_wavelength
        self.impedance.plot(
            Axis("frequency", "Hz", (0, float(now.sweep.frequencies[-1]))),
            _impedance_axis(0 if has_no_current(solution) else abs(solution.impedance)),
            curves,
            shaded=(solution.medium.speed / (needed * solution.dz), f"Δz > λ/{needed}"),
        )


def _curves(solution: TransmittingDipole, view: str, omit_feed: bool = False) -> list[Curve]:
    """Return the two parts of the current, and the pattern."""
    z, current = outline(solution)
    pattern = pattern_curve(solution)
    if has_no_current(solution):
        current, pattern = 0 * current, replace(pattern, y=0 * pattern.y)
    omitted = omit_feed & (abs(z) < _NEAR_DELTA_GAP * solution.dipole.half_length)
    parts = [
        Curve(z, np.where(omitted, np.nan, part(current)), color_of(solution))
        for _, part in _CURRENT_PARTS[view]
    ]
    return [*parts, pattern]


def _impedance_axis(largest: float) -> Axis:
    """Return a scale that is linear near zero and logarithmic beyond about 100 Ω."""
    top = max(4, int(np.ceil(np.log10(max(largest, 1) / 2))))
    ticks = {0.0: "0"}
    for ohms in 10.0 ** np.arange(top - 2, top + 1, 1 if top < 7 else 2):
        text = quantity(ohms, "").replace(" ", "")
        ticks |= {ohms: text, -ohms: f"−{text}"}
    return Axis("impedance", "Ω", (-2 * 10.0**top, 2 * 10.0**top), "asinh", ticks)


def _resistance_and_reactance(
    results: SolutionAndSweep, colors: _Pair, labels: _Pair
) -> list[Curve]:
    # The present frequency is added to the sweep, so that the markers lie on the lines.
    solution, sweep = results
    at = np.searchsorted(sweep.frequencies, solution.frequency)
    f = np.insert(sweep.frequencies, at, solution.frequency)
    Z = np.insert(sweep.impedance, at, solution.impedance)
    R, X = Curve(f, Z.real, colors[0], labels[0]), Curve(f, Z.imag, colors[1], labels[1], "--")
    return [R, X, *_markers(solution, colors)]


def _markers(solution: TransmittingDipole, colors: _Pair, label: str = "") -> list[Curve]:
    f, Z = solution.frequency, solution.impedance
    R = point(f, Z.real, colors[0], label, "o")
    return [R, point(f, Z.imag, colors[1], "", "d")]
