"""What a panel draws, and the curves that a solution gives."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from ..arrays import Complexes, Reals
from ..palette import color_of
from ..radiation import Radiator
from ..solution import Segmented


@dataclass(frozen=True, eq=False)
class Curve:
    """A line, or markers alone. A `label` puts it in the panel's key."""

    x: Reals
    y: Reals
    color: str
    label: str = ""
    line: Literal["-", "--", ":", "none"] = "-"
    marker: str = ""
    width: float = 2.0

    @property
    def look(self) -> object:
        """Everything but the data."""
        return self.color, self.label, self.line, self.marker, self.width


def point(x: float, y: float, color: str, label: str = "", marker: str = "o") -> Curve:
    """Return one marker."""
    return Curve(np.array([x]), np.array([y]), color, label, line="none", marker=marker)


def phase(current: Complexes) -> Reals:
    """Return the phase in degrees, with a gap where the current is only round-off."""
    size = abs(current)
    return np.where(size > 1e-9 * size.max(), np.degrees(np.angle(current)), np.nan)


def staircase(solution: Segmented, values: Complexes) -> tuple[Reals, Complexes]:
    """Return the corners of one flat step for each pulse."""
    edges = solution.z[:, None] + np.array([-0.5, 0.5]) * solution.dz
    return edges.ravel(), values.repeat(2)


def current_curve(
    solution: Radiator, part: Callable[[Complexes], Reals] = np.abs, **style: Any
) -> Curve:
    """Return one part of the current against z, in the shape that its basis gives it."""
    z: Reals
    if not isinstance(solution, Segmented):
        z = solution.dipole.half_length * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 401))
        current = solution.current_at(z)
    elif solution.method.basis == "pulse":
        z, current = staircase(solution, solution.current)
    else:
        z, current = solution.z, solution.current
    return replace(Curve(z, part(current), color_of(solution)), **style)


def pattern_curve(solution: Radiator, **style: Any) -> Curve:
    """Return the directivity of a centre-fed dipole all round a plane through the wire."""
    steps = 90 * (1 + int(solution.dipole.length / solution.wavelength / 4))
    quarter = solution.directivity(np.linspace(0, np.pi / 2, steps + 1))
    half = np.concatenate([quarter, quarter[-2::-1]])
    whole = np.concatenate([half, half[1:]])
    theta = np.linspace(-np.pi, np.pi, whole.size)
    return replace(Curve(theta, whole, color_of(solution)), **style)
