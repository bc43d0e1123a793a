"""The explorer of the first background lesson: the charge on a wire that is held at 1 V."""

import numpy as np

from ...model.arrays import Reals
from ...model.units import quantity
from ...model.validity import ReducedKernelWarning
from ...plots.palette import COLORS
from ..widgets.controls import Slider
from ..widgets.curves import Curve
from ..widgets.explorer import Explorer, Reading
from ..widgets.panels import LEFT, RIGHT, Axis, Graph

_LENGTH, _VOLTAGE, _EPSILON = 1.0, 1.0, 8.8541878176e-12  # in m, V and F/m
_COUNTS = (3, 5, 7, 10, 15, 20, 30, 40, 60, 80, 120, 160, 240, 320)
_TOO_SHORT = (
    "The segments are shorter than the radius, so the charge near the ends is not reliable. "
    "Use fewer segments or a smaller radius."
)


class _CountSlider(Slider):
    """A slider for N. The wire has no feed, so N need not be odd."""

    def __init__(self) -> None:
        span = _COUNTS[0], _COUNTS[-1]
        super().__init__("segments N", 5, span, spread=lambda *_: [*_COUNTS], count=len(_COUNTS))

    def _checked(self, typed: float) -> int:
        if not typed.is_integer():
            raise ValueError(f"{self.label}={typed:g} is not a whole number. Give one such as 20.")
        return int(super()._checked(typed))


def _pulse_potentials(z: Reals, edges: Reals, radius: float) -> Reals:
    """Return the potential at each z on the axis (rows) of 1 C/m on each segment (columns)."""
    return np.diff(np.arcsinh((edges - z[:, None]) / radius)) / (4 * np.pi * _EPSILON)


def charged_wire() -> Explorer:
    """Show the charge on a wire of length 1 m at 1 V, and the potential of that charge.

    The charge is found with pulses and point matching.

    Returns
    -------
    Explorer
        A widget with sliders for N and the radius.
    """
    charge_graph, potential_graph = Graph(LEFT), Graph(RIGHT)
    position = Axis("z", "m", (-0.03, 1.03), ticks={x / 4: f"{x / 4:g}" for x in range(5)})
    volts = Axis("potential", "V", (0.45, 1.1), ticks={x / 10: f"{x / 10:g}" for x in range(5, 12)})

    def draw(n: int, a: float) -> Reading:
        edges, dz = np.linspace(0, _LENGTH, n + 1), _LENGTH / n
        centres = edges[:-1] + dz / 2
        charge = np.linalg.solve(_pulse_potentials(centres, edges, a), np.full(n, _VOLTAGE))
        # The potential changes fastest at the edges of the segments, so they get more points.
        within = (1 - np.cos(np.linspace(0, np.pi, 2 * (1 + 100 // n), endpoint=False))) / 2
        z = np.append(edges[:-1, None] + dz * within, _LENGTH)
        potential = _pulse_potentials(z, edges, a) @ charge

        steps = Curve(edges.repeat(2)[1:-1], charge.repeat(2), "black")
        charge_graph.plot(position, Axis("charge per unit length q", "C/m"), [steps])
        matched = Curve(
            centres, np.full(n, _VOLTAGE), "black", "match points", "none", "o", marker_size=3
        )
        potential_graph.plot(
            position, volts, [Curve(z, potential, COLORS["exact"], "Φ(z)"), matched]
        )
        figures = [
            f"potential at the ends = {potential[0]:.2f} V",
            f"capacitance = {quantity(charge.sum() * dz / _VOLTAGE, 'F', 3)}",
            f"Δz = {dz / a:.4g} a",
        ]
        return Reading([figures], [ReducedKernelWarning(_TOO_SHORT)] if dz < a else [])

    controls = {"n": _CountSlider(), "a": Slider("radius a", 1e-3, (1e-4, 1e-2), "mm", count=21)}
    return Explorer("the charged wire", controls, [charge_graph, potential_graph], draw)
