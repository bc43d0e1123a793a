"""An explorer for tuning the gain and the front-to-back ratio of a three-element Yagi."""

import cmath
import math
import re

import ipywidgets as widgets
import numpy as np

from ...model.units import complex_text
from ...plots.outlines import wire_outline
from ...plots.palette import COLORS, wire_colors
from ...plots.polar import decibels
from ...wires.parts import Port, Wire
from ...wires.solution import WireSolution
from ...wires.solver import solve_wires
from ..widgets import slider_values
from ..widgets.controls import Slider, row
from ..widgets.curves import Curve, point
from ..widgets.explorer import Explorer, Reading
from ..widgets.panels import Axis, Graph, Panel, own_style

_FREQUENCY = 300e6  # λ = 1 m, so lengths in metres are also in wavelengths
_NAMES = "reflector", "driven", "director"
_FLOOR, _TOP = -20, 12  # dBi
_DIPOLE_GAIN = 1.64  # the gain of a half-wave dipole
_ANGLES = np.linspace(0, 2 * np.pi, 181)
_X = Axis("x (λ)", limits=(-0.45, 0.45), ticks={-0.4: "−0.4", 0: "0", 0.4: "0.4"})
_Z = Axis("z (λ)", limits=(-0.33, 0.33))


class _GainPatterns(Panel):
    """Gains in dBi against the angle from +x, which points to the right."""

    def __init__(self) -> None:
        super().__init__((310, 0, 330, 270), (49, 28, 49, 10), projection="polar")
        with own_style():
            self.ax.set_thetagrids(range(0, 360, 45), ["front", "", "", "", "back", "", "", ""])
            self.ax.set_rgrids([-10, 0, 10], ["−10", "0", "10 dBi"], angle=125, ha="center")
            self.ax.tick_params(axis="x", pad=10)
            self.ax.set_rlim(_FLOOR, _TOP)
            self.ax.grid(alpha=0.5)

    def plot(self, curves: list[Curve]) -> None:
        self._wanted_layout = self._replace_lines(curves)

    def _apply_layout(self) -> None:
        self._draw_legend()
        self.figure.legends[0].set_bbox_to_anchor((0.97, 0.91), self.figure.transFigure)


def yagi() -> Explorer:
    """Show a three-element Yagi, its gain in two planes and the current on each element.

    The gain of a half-wave dipole is drawn for comparison. "Front" is the direction +x, even if
    the main beam points elsewhere. The code under the picture solves the same antenna at
    300 MHz, where the wavelength is 1 m.

    Returns
    -------
    Explorer
        A widget with sliders for three lengths, two spacings and the radius, all in wavelengths.
    """
    antenna, cuts = Graph((0, 0, 310, 270), (67, 50, 1, 43)), _GainPatterns()
    currents = Graph((640, 0, 260, 270))

    def draw(
        reflector: float, driven: float, director: float, behind: float, ahead: float, a: float
    ) -> Reading:
        wires = [
            Wire(reflector / 2, a, (-behind, 0, 0)),
            Wire(driven / 2, a, ports=[Port(voltage=1)]),
            Wire(director / 2, a, (ahead, 0, 0)),
        ]
        result = solve_wires(wires, _FREQUENCY)
        colors, elements, current_curves = wire_colors(result), [], []
        for i, wire in enumerate(wires):
            tips = wire.half_length * np.array([-1, 1])
            elements.append(Curve(np.full(2, wire.centre[0]), tips, colors[i], _NAMES[i], width=4))
            z, current = wire_outline(result, i)
            current_curves.append(Curve(z, abs(current), colors[i]))
        antenna.plot(_X, _Z, [*elements, point(0, 0, "black")])
        currents.plot(_Z, Axis("|I|", "A", reach=0.02), current_curves)
        cuts.plot(_patterns(result))
        return Reading(_figures(result), list(map(_with_names, result.warnings)), _code(wires))

    def length(name: str, value: float) -> Slider:
        return Slider(name, value, (0.35, 0.6), "λ", spread=slider_values.linear, count=126)

    def spacing(name: str) -> Slider:
        return Slider(name, 0.25, (0.05, 0.4), "λ", spread=slider_values.linear, count=71)

    controls = {
        "driven": length("driven length", 0.5),
        "a": Slider("radius a", 0.001, (1e-4, 0.01), "λ", count=41),
        "reflector": length("reflector length", 0.55),
        "behind": spacing("reflector spacing"),
        "director": length("director length", 0.4),
        "ahead": spacing("director spacing"),
    }
    sliders = [control.widget for control in controls.values()]
    pairs = [row(*sliders[i : i + 2]) for i in (0, 2, 4)]
    rows = [widgets.HBox([widgets.VBox(pairs, layout={"flex": "1"})])]  # Keep is beside all three
    panels = [antenna, cuts, currents]
    return Explorer("a three-element Yagi", controls, panels, draw, rows, keep=True)


def _with_names(warning: Warning) -> Warning:
    """Return a warning that calls each element by its name."""
    message = warning.args[0]
    for i, name in enumerate(("the reflector", "the driven element", "the director")):
        message = message.replace(f"wires[{i}]", name)
    return type(warning)(re.sub("^the ", "The ", message))


def _patterns(result: WireSolution) -> list[Curve]:
    in_xy_plane = result.gain(np.pi / 2, _ANGLES)
    in_xz_plane = result.gain((np.pi / 2 - _ANGLES) % (2 * np.pi))
    dipole = np.full(_ANGLES.size, _DIPOLE_GAIN)
    return [
        Curve(_ANGLES, decibels(in_xy_plane, _FLOOR), "black", "xy plane"),
        Curve(_ANGLES, decibels(in_xz_plane, _FLOOR), COLORS["finite gap"], "xz plane", "--"),
        Curve(_ANGLES, decibels(dipole), COLORS["reference"], "dipole, xy", ":", width=1.5),
    ]


def _figures(result: WireSolution) -> list[list[str]]:
    front, back = 10 * np.log10(result.gain(np.pi / 2, [0, np.pi]))
    centres = [complex(result.current_at(0, i)) for i in range(3)]
    shares = {_NAMES[i]: centres[i] / centres[1] for i in (0, 2)}
    return [
        [
            f"forward gain = {front:.2f} dBi",
            f"front-to-back ratio = {front - back:.1f} dB",
            f"Z_in = {complex_text(complex(result.impedance), 3)} Ω",
        ],
        [
            f"I_{name} / I_driven = {abs(share):.2f} at {math.degrees(cmath.phase(share)):+.0f}°"
            for name, share in shares.items()
        ],
    ]


def _code(wires: list[Wire]) -> str:
    """Return the call that solves these wires, to the last digit."""
    parts = [
        f"hh.Wire({wire.half_length!r}, {wire.radius!r}, "
        + ("ports=[hh.Port(voltage=1)])" if wire.ports else f"({wire.centre[0]!r}, 0, 0))")
        for wire in wires
    ]
    return f"hh.solve_wires([{', '.join(parts)}], 300e6)"
