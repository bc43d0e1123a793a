"""The curves that a panel draws, and functions that make them from a solution."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from ...model.arrays import Complexes, Reals
from ...plots.outlines import outline
from ...plots.palette import color_of
from ...results.radiation import Radiator

EARLIER = "#B4B4B4"  # the colour of an earlier result that is shown for comparison


@dataclass(frozen=True, eq=False)
class Curve:
    """A line, a set of markers, or both.

    Attributes
    ----------
    x, y : the data, in the units of the panel's axes.
    color, line, marker : matplotlib's colour, line style and marker symbol.
    label : the text in the legend. A curve with no label is left out of the legend.
    width, marker_size : the sizes of the line and the markers, in points.
    hollow : whether the markers are outlines, large enough to surround a filled marker.
    """

    x: Reals
    y: Reals
    color: str
    label: str = ""
    line: Literal["-", "--", ":", "none"] = "-"
    marker: str = ""
    width: float = 2.0
    hollow: bool = False
    marker_size: float = 7.0

    @property
    def style(self) -> object:
        """Every attribute except the data."""
        return [value for name, value in vars(self).items() if name not in ("x", "y")]


def point(x: float, y: float, color: str, label: str = "", marker: str = "o") -> Curve:
    """Return a `Curve` that is one marker at (x, y)."""
    return Curve(np.array([x]), np.array([y]), color, label, line="none", marker=marker)


def current_curve(
    solution: Radiator, part: Callable[[Complexes], Reals] = np.abs, **style: Any
) -> Curve:
    """Return a `part` of the current in amperes against z in metres, with the given `style`."""
    z, current = outline(solution)
    return replace(Curve(z, part(current), color_of(solution)), **style)


def pattern_curve(solution: Radiator, **style: Any) -> Curve:
    """Return the directivity of a symmetric current as a ratio, against θ from −π to π.

    `style` holds attributes of `Curve`. The directivity is a series in cos 2nθ whose terms vanish
    quickly beyond n = k(h + a), so a few angles give its coefficients, and those give the curve.
    """
    dipole = solution.dipole
    terms = 8 + int(1.2 * solution.k * (dipole.half_length + dipole.radius))
    quarter = solution.directivity(np.linspace(0, np.pi / 2, terms + 1))
    series = np.fft.rfft(np.concatenate([quarter, quarter[-2:0:-1]]), norm="forward")
    steps = 180 * (1 + int((dipole.length + 2 * dipole.radius) / solution.wavelength / 4))
    half = np.fft.irfft(series, steps, norm="forward").clip(min=0)
    whole = np.concatenate([half, half, half[:1]])
    theta = np.linspace(-np.pi, np.pi, whole.size)
    return replace(Curve(theta, whole, color_of(solution)), **style)
