"""A radiation pattern in one plane, on polar Axes, as a ratio or in decibels."""

import math
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..model.arrays import Reals
from .drawings.style import halo

FLOOR = -30  # dBi at the centre, unless the first pattern is too weak to show above it


def cut(ax: Any, angles: Reals, directivity: Reals, db: bool, line: dict[str, Any]) -> None:
    """Draw a directivity, given as a ratio, and fit the radial scale to all the cuts on `ax`."""
    kind, other = ("dBi", "ratio") if db else ("ratio", "dBi")
    if any(drawn.get_gid() == other for drawn in ax.lines):
        raise ValueError(
            f"db={db} is not the scale of the pattern already on ax. Give db={not db}, or new Axes."
        )
    if any(drawn.get_gid() == kind for drawn in ax.lines):
        floor = round(ax.get_rmin())
    else:
        floor = min(FLOOR, 10 * math.floor(math.log10(directivity.max())) - 20)
    ax.plot(angles, decibels(directivity, floor) if db else directivity, linewidth=2, gid=kind)
    ax.lines[-1].set(**line)
    if db:
        peak = max(drawn.get_ydata().max() for drawn in ax.lines if drawn.get_gid() == kind)
        top = 5 * math.ceil((peak + 1) / 5)
        rings = range(floor + 10, top, 10)
        names = [f"{ring}".replace("-", "−") for ring in rings]
        ax.set_rgrids(rings, names, ha="center", va="center", **halo())
        ax.set_axisbelow(False)  # so that the curves do not hide the numbers
        ax.set_rlim(floor, top)
    else:
        ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))


def theta_scale(ax: Any, zero: str, direction: int) -> None:
    """Label θ on both sides, from the compass point `zero`. A `direction` of −1 is clockwise."""
    ax.set(theta_zero_location=zero, theta_direction=direction)
    angles = np.arange(0, 360, 45)
    ax.set_thetagrids(angles, [f"{min(angle, 360 - angle)}°" for angle in angles])


def mark_beam(ax: Any, edges: tuple[float, float], directivity: float, name: str = "") -> None:
    """Shade the last pattern between its half-power angles, and put its beamwidth in the legend."""
    color, floor = ax.lines[-1].get_color(), ax.get_rmin()
    level = decibels(np.array(directivity), floor)
    text = f"{name}{': ' if name else ''}beamwidth {math.degrees(edges[1] - edges[0]):.1f}°"
    ax.fill_between(np.linspace(*edges), floor, level, color=color, alpha=0.15, linewidth=0)
    spokes = [edges[0], edges[0], edges[1], edges[1]], [level, floor, floor, level]
    ax.plot(*spokes, "o-", color=color, linewidth=1, markersize=5, markevery=[0, 3], label=text)
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.1), frameon=False)


def decibels(directivity: Reals, floor: float = FLOOR) -> Reals:
    """Convert a directivity from a ratio to dBi, with `floor` as the smallest result."""
    return 10 * np.log10(np.maximum(directivity, 10 ** (floor / 10)))
