"""A small replacement for `hh.plots`. It records curves, and the page draws them.

It offers what the notebooks with blanks need, under matplotlib's names.
"""

import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..moments.segmented import SegmentedCurrent
from ..plots.palette import COLORS, color_of
from ..results.tables import table
from ..wires.solution import WireSolution

__all__ = ["COLORS", "current", "cuts", "panels", "table"]

CYCLE = list(dict.fromkeys(COLORS.values()))
_SETTINGS = ("title", "xlabel", "ylabel", "xscale", "yscale", "xlim", "ylim")
_LETTERS = dict(b="blue", g="green", r="red", c="cyan", m="magenta", y="gold", k="black")
_DEPTH = 30  # dB from the edge of a pattern to its centre
_NEEDS_JUPYTER = (
    "needs matplotlib, which this page does not have. Use `ax = hh.plots.panels()` and "
    "`ax.plot(x, y)`, or download the notebook and open it in Jupyter."
)
_drawn: list["Axes"] = []


def _numbers(values: ArrayLike) -> list[float | None]:
    array = np.ravel(values)
    if np.iscomplexobj(array) and array.imag.any():
        raise ValueError("A curve has complex values. Plot abs(y), y.real or y.imag.")
    return [x if math.isfinite(x) else None for x in array.real.astype(float).tolist()]


class Axes:
    """One plot. `content` is what the page receives."""

    def __init__(self, polar: bool = False, **settings: Any) -> None:
        self.content: dict[str, Any] = {"polar": polar, "curves": [], "levels": [], "bands": []}
        self.set(**settings)

    def __repr__(self) -> str:
        return ""

    def __getattr__(self, name: str) -> Callable[..., None]:
        if (setting := name.removeprefix("set_")) in _SETTINGS:
            return lambda *x, **_: self.set(**{setting: x[0] if len(x) == 1 else x})
        if name.startswith("set_") or name in ("grid", "legend", "minorticks_off", "tick_params"):
            return lambda *_, **__: None  # the page chooses its own ticks, grid and legend
        raise AttributeError(f"`ax.{name}` {_NEEDS_JUPYTER}")

    def set(self, **settings: Any) -> None:
        for name in settings.keys() & _SETTINGS:
            value = settings[name]
            self.content[name] = _numbers(value) if name.endswith("lim") else str(value)

    def plot(self, x: ArrayLike, y: Any = None, fmt: str = "", **style: Any) -> None:
        if y is None or isinstance(y, str):
            x, y, fmt = np.arange(np.size(x)), x, y or fmt
        if np.size(x) != np.size(y):
            raise ValueError(f"x has {np.size(x)} values and y has {np.size(y)}. Give one curve.")
        line = "".join(re.findall(r"--|-\.|-|:", fmt)) or style.get("linestyle", "")
        marker = bool(re.search(r"[os^v*x+D_]|(?<!-)\.", fmt) or style.get("marker"))
        curves = self.content["curves"]
        letter = next((c for c in fmt if c in _LETTERS), CYCLE[len(curves) % len(CYCLE)])
        color = str(style.get("color") or style.get("c") or letter)
        curves.append(
            {
                "x": _numbers(x),
                "y": _numbers(y),
                "label": str(style.get("label", "")),
                "color": _LETTERS.get(color, color),
                "line": line or ("" if marker and fmt else "-"),
                "marker": marker,
            }
        )

    def stairs(self, values: ArrayLike, edges: ArrayLike, **style: Any) -> None:
        self.plot(np.repeat(edges, 2)[1:-1], np.repeat(values, 2), **style)

    def semilogx(self, *curve: Any, **style: Any) -> None:
        self.plot(*curve, **style)
        self.set(xscale="log")

    def semilogy(self, *curve: Any, **style: Any) -> None:
        self.plot(*curve, **style)
        self.set(yscale="log")

    def loglog(self, *curve: Any, **style: Any) -> None:
        self.semilogx(*curve, **style)
        self.set(yscale="log")

    def errorbar(self, x: ArrayLike, y: ArrayLike, yerr: ArrayLike, **style: Any) -> None:
        self.plot(x, y, **style)
        bars = np.column_stack([np.subtract(y, yerr), np.add(y, yerr), np.full(np.size(y), np.nan)])
        self.plot(np.repeat(x, 3), bars, color=self.content["curves"][-1]["color"])

    def axhline(self, y: float = 0, **_: Any) -> None:
        self.content["levels"] += _numbers(y)

    def axvspan(self, low: float, high: float, **_: Any) -> None:
        self.content["bands"].append(_numbers([low, high]))

    def get_xlim(self) -> tuple[float, ...]:
        every = [x for curve in self.content["curves"] for x in curve["x"] if x is not None]
        return tuple(self.content.get("xlim") or (min(every, default=0), max(every, default=1)))


def panels(count: int = 1, projection: str | None = None, **settings: Any) -> Any:
    """Return one new plot, or a list of them if `count` is more than 1."""
    axes = [Axes(projection == "polar", **settings) for _ in range(count)]
    _drawn.extend(axes)
    return axes if count > 1 else axes[0]


def current(solution: Any, ax: Axes | None = None, **style: Any) -> Axes:
    """Plot the magnitude of a dipole's current in amperes against z in metres."""
    if isinstance(solution, WireSolution) or style.get("part", "magnitude") != "magnitude":
        raise ValueError(f"This plot {_NEEDS_JUPYTER}")
    ax, h = ax or panels(), solution.dipole.half_length
    ax.set(xlabel="z (m)", ylabel="|I| (A)")
    style = {"color": color_of(solution)} | style
    if isinstance(solution, SegmentedCurrent) and solution.basis.piecewise_constant:
        ax.stairs(abs(solution.current), np.linspace(-h, h, solution.z.size + 1), **style)
    else:
        z = np.linspace(-h, h, 201)
        ax.plot(z, abs(solution.current_at(z)), **style)
    return ax


def cuts(solution: WireSolution) -> list[Axes]:
    """Plot the gain in dBi in two cuts through its peak."""
    (theta, phi), angles = solution.peak, np.radians(np.arange(0, 361, 2))
    axes = panels(2, "polar")
    draw_gain(axes[0], angles, solution.gain(angles, phi))
    draw_gain(axes[1], angles, solution.gain(theta, angles))
    axes[0].set(title=f"Gain (dBi) against θ, at φ = {round(math.degrees(phi)) % 360}°")
    axes[1].set(title=f"Gain (dBi) against φ, at θ = {math.degrees(theta):.0f}°")
    return axes


def draw_gain(ax: Axes, angles: ArrayLike, gain: np.ndarray, **style: Any) -> None:
    """Add a gain in dBi to a polar plot. Its rings are at round values."""
    top = max(5 * math.ceil(2 * math.log10(gain.max())), ax.content.get("ylim", [-99])[-1])
    ax.set(ylim=(top - _DEPTH, top))
    ax.plot(angles, 10 * np.log10(np.maximum(gain, 1e-12)), **style)


def take_drawn() -> list[dict[str, Any]]:
    """Return the plots that have been made since the last call."""
    contents = [ax.content for ax in _drawn]
    _drawn.clear()
    return contents


def __getattr__(name: str) -> Any:
    raise AttributeError(f"`hh.plots.{name}` {_NEEDS_JUPYTER}")
