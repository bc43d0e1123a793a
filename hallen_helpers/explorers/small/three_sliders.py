"""The explorer with sliders for N, the radius and the frequency of the exercises' dipole."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...model.arrays import Complexes
from ...model.dipole import AIR, EXERCISE_DIPOLE, EXERCISE_FREQUENCY, Dipole
from ...model.units import quantity
from ...moments.solution import Solution
from ...moments.solver import solve
from ...moments.sweeps import sweep
from ...plots.palette import COLORS
from ..widgets.controls import SegmentSlider, Slider, row, segments_up_to
from ..widgets.curves import EARLIER, Curve, current_curve, point
from ..widgets.explorer import Explorer, Reading, quietly
from ..widgets.panels import Axis, Graph
from ..widgets.readouts import has_no_current, in_radii, ohms
from ..widgets.starting_values import starting_value

_H = EXERCISE_DIPOLE.half_length
_MOST_SEGMENTS = 101
# The sliders stop at round values only, so that a lesson can name any of them.
_RADII = [mm / 1e5 for mm in (5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 65, 80, 100)]
_GIGAHERTZ = [
    tenths / 10
    for tenths in (*range(10, 20), *range(20, 40, 2), *range(40, 200, 5), *range(200, 451, 10))
]
_SWEPT_GIGAHERTZ = np.concatenate([np.geomspace(1, 10, 25)[:-1], np.geomspace(10, 45, 76)])

_POSITION = Axis("position z", "m", (-1.06 * _H, 1.06 * _H))
_LENGTHS = {1: "λ/30", 2: "", 3: "λ/10", 5: "", 10: "", 15: "λ/2", 30: "λ", 45: "1.5λ"}
_FREQUENCY = Axis(
    "frequency (GHz) and length 2h",
    limits=(0.9, 52),
    scale="log",
    ticks={f: f"{f}\n{length}" for f, length in _LENGTHS.items()},
)
_OHMS = {
    float(ohm): f"{ohm}".replace("-", "−") for ohm in (-3000, -1000, -300, -100, 0, 100, 300, 1000)
}
_IMPEDANCE = Axis("impedance", "Ω", (-8000, 2500), "asinh", _OHMS, linear_width=100)
# The current varies by a factor of 100, so its axis has several ranges, like an ammeter.
_CURRENT_RANGES = 2e-3, 6e-3, 20e-3, 60e-3, 200e-3


def dipole(
    n_segments: int = 9,
    radius: float = EXERCISE_DIPOLE.radius,
    frequency: float = EXERCISE_FREQUENCY,
) -> Explorer:
    """Show the current and the input impedance, with sliders for N, radius and frequency.

    The dipole is 10 mm long and is solved as in Exercise 2: with pulses, the exact kernel and
    a 1 V delta gap. It is λ/30 long at 1 GHz, λ/2 at 15 GHz and 1.5 λ at 45 GHz. The curves
    of the starting values remain in grey, for comparison.

    Parameters
    ----------
    n_segments : the starting value of N, from 3 to 101.
    radius : the starting radius a in metres, from 0.00005 to 0.001.
    frequency : the starting frequency in hertz, from 1e9 to 45e9.

    Returns
    -------
    Explorer
        A widget. Make it the last line of a cell to show it.

    See Also
    --------
    explore : the laboratory, which has a control for every argument of `solve`.
    """
    n_segments = segments_up_to(_MOST_SEGMENTS, n_segments)
    radius = starting_value("radius", radius, (_RADII[0], _RADII[-1]), "metres")
    frequency = starting_value("frequency", frequency, (1e9, 45e9), "hertz")
    with quietly():
        start = solve(Dipole(_H, radius), frequency, n_segments)
    currents = Graph((0, 0, 450, 360), (70, 32, 20, 77), font_size=13)
    impedances = Graph((450, 0, 450, 360), (88, 32, 10, 77), font_size=13)

    def draw(n: int, radius: float, gigahertz: float) -> Reading:
        solution = solve(Dipole(_H, radius), 1e9 * gigahertz, n)
        _plot_current(currents, solution, start)
        _plot_impedance(impedances, solution, start)
        length = f"length 2h = 10 mm = {solution.dipole.length / solution.wavelength:.3g} λ"
        return Reading(
            [[f"Z_in = {ohms(solution)}", length, in_radii(solution)]], solution.warnings
        )

    controls = {
        "n": SegmentSlider(n_segments, _MOST_SEGMENTS),
        "radius": _slider("radius a", radius, _RADII, "mm"),
        "gigahertz": _slider("frequency", frequency / 1e9, _GIGAHERTZ, "GHz"),
    }
    first, second, third = (control.widget for control in controls.values())
    rows = [row(first, second), row(third)]
    third.layout.max_width = None
    return Explorer("the current and the impedance", controls, [currents, impedances], draw, rows)


def _slider(name: str, value: float, values: list[float], unit: str) -> Slider:
    span = values[0], values[-1]
    return Slider(name, value, span, unit, spread=lambda *_: list(values), count=len(values))


def _plot_current(graph: Graph, solution: Solution, start: Solution) -> None:
    earlier = current_curve(start, color=EARLIER, width=3, label="start")
    present = current_curve(solution, width=3.5, label="now")
    peak = present.y.max()
    top = next((top for top in _CURRENT_RANGES if peak <= 0.95 * top), peak)
    # The space above `top` is kept free for the value of I(0).
    curves = [replace(earlier, y=np.where(earlier.y <= top, earlier.y, np.nan)), present]
    graph.plot(_POSITION, Axis("current |I|", "A", (-0.03 * top, 1.15 * top)), curves)
    milliamperes = 0 if has_no_current(solution) else 1e3 / abs(solution.impedance)  # for 1 V
    graph.write_values((f"|I(0)| = {milliamperes:.3g} mA", COLORS["exact"]))


def _plot_impedance(graph: Graph, solution: Solution, start: Solution) -> None:
    blue, red = COLORS["resistance"], COLORS["reactance"]
    before, now = (_swept_impedance(each.dipole, each.n_segments) for each in (start, solution))
    f, Z, f_start = solution.frequency / 1e9, solution.impedance, start.frequency / 1e9
    markers = [
        point(f_start, start.impedance.real, EARLIER),
        point(f_start, start.impedance.imag, EARLIER),
        point(f, Z.real, blue),
        point(f, Z.imag, red),
    ]
    curves = [
        Curve(np.array(_FREQUENCY.limits), np.zeros(2), "black", width=1),
        Curve(_SWEPT_GIGAHERTZ, before.real, EARLIER, width=3),
        Curve(_SWEPT_GIGAHERTZ, before.imag, EARLIER, line="--", width=3),
        Curve(_SWEPT_GIGAHERTZ, now.real, blue, "resistance R", width=3),
        Curve(_SWEPT_GIGAHERTZ, now.imag, red, "reactance X", "--", width=3),
        *(replace(marker, marker_size=12) for marker in markers),
    ]
    # Above the lower of these frequencies, `solve` gives a warning.
    highest_valid = min(
        (AIR.speed / (10 * solution.dz) / 1e9, "shaded: N too small"),
        (AIR.speed / (40 * solution.dipole.radius) / 1e9, "shaded: wire too thick"),
    )
    graph.plot(_FREQUENCY, _IMPEDANCE, curves, shaded=highest_valid)
    if has_no_current(solution):
        graph.write_values(("The impedance is infinite.", "black"))
    else:
        graph.write_values((f"R = {_rounded(Z.real)}", blue), (f"X = {_rounded(Z.imag)}", red))


@lru_cache(8)
def _swept_impedance(wire: Dipole, n_segments: int) -> Complexes:
    return sweep(wire, 1e9 * _SWEPT_GIGAHERTZ, n_segments, progress=False).impedance


def _rounded(value: float) -> str:
    if abs(value) >= 1e5:
        return quantity(value, "Ω", 3)
    return f"{value:.0f} Ω" if abs(value) >= 100 else f"{value:.3g} Ω"
