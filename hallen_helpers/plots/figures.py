"""Graphs of a result: its current, impedance, pattern, matrix and segments."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from ..model import arguments
from ..model.arrays import Complexes, Reals, feed_segments
from ..model.labels import axis_labels
from ..model.units import quantity
from ..moments.segmented import SegmentedCurrent
from ..results.radiation import Radiator
from ..results.sweep import Sweep
from ..wires.solution import WireSolution
from ..wires.sweeps import WireSweep
from . import polar
from .outlines import outline, phase, wire_outline
from .palette import COLORS, FEW_WIRES, color_of, fed_wires, wire_colors
from .sharp import SharpFigure

_PARTS: dict[str, tuple[str, Callable[[Complexes], Reals]]] = {
    "magnitude": ("|I|", np.abs),
    "real": ("Re I", np.real),
    "imag": ("Im I", np.imag),
    "phase": ("phase of I", phase),
}
# The colours of R and X for the first sweep on an Axes, and for those added later.
_PAIRS = [
    ("resistance", "reactance"),
    ("frill", "finite gap"),
    ("triangle", "tip"),
    ("converged", "reference"),
]


def panels(count: int = 1, projection: str | None = None, **settings: Any) -> Any:
    """Make a figure with one or more Axes in a row, with text large enough for a projector.

    Parameters
    ----------
    count : the number of Axes.
    projection : None, "polar" or "3d".
    settings : keywords for ``Axes.set``, as in ``panels(xlabel="N", yscale="log")``.

    Returns
    -------
    Axes
        One Axes, or an array of them if `count` is more than 1.
    """
    height = 3.6 if projection else 3.1
    size = (5.8 if count == 1 else 7.6, height)
    options = {"projection": projection}
    _, axes = plt.subplots(
        1,
        count,
        figsize=size,
        dpi=120,
        layout="constrained",
        subplot_kw=options,
        FigureClass=SharpFigure,
    )
    for ax in np.atleast_1d(axes):
        ax.set_prop_cycle(color=list(dict.fromkeys(COLORS.values())))
        ax.grid(alpha=0.3)
        ax.set(**settings)
        for axis in (ax.xaxis, ax.yaxis):
            if axis.get_scale() == "log":
                axis.set_major_formatter("{x:g}")
    return axes


def current(
    solution: Radiator | WireSolution, ax: Axes | None = None, part: str = "magnitude", **line: Any
) -> Axes:
    """Plot the current in amperes against z in metres.

    A piecewise constant current is drawn as steps. With several wires, each has its own curve.

    Parameters
    ----------
    solution : any result that has a current, such as that of `solve` or `solve_wires`.
    ax : the Axes to draw on. By default a new figure is made.
    part : "magnitude", "phase" (in degrees), "real" or "imag".
    line : keywords for matplotlib's ``plot``, such as ``label``.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    name, take = _PARTS[arguments.choice("part", part, _PARTS)]
    curves = _currents(solution, line)
    ax = ax or panels()
    for z, values, style in curves:
        _draw(ax, z, take(values), style)
    if len(curves) > FEW_WIRES:
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    _label(ax.xaxis, "z", "m")
    if part == "phase":
        ax.set_ylabel(f"{name} (degrees)")
    else:
        ax.update_datalim([(0, 0)])
        ax.autoscale_view()
        _label(ax.yaxis, name, "A")
    return ax


def impedance(
    sweep: Sweep | WireSweep, ax: Axes | None = None, *, error: bool = False, **line: Any
) -> Axes:
    """Plot the resistance (solid) and the reactance (dashed) in ohms against frequency in hertz.

    Each feed, and each further sweep on the same Axes, has new colours.

    Parameters
    ----------
    sweep : the result of `sweep`, `converged_sweep` or ``solve_wires(...).sweep``.
    ax : the Axes to draw on. By default a new figure is made.
    error : whether to add the sweep's relative error as a dotted curve, in per cent on a second
        axis. With a delta gap it is the error of the conductance or the far field, whichever is
        larger. For a result of `sweep` it takes a converged solution at each frequency.
    line : keywords for matplotlib's ``plot``, such as ``label``.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    if not isinstance(sweep, WireSweep):
        fix = "the result of hh.sweep, hh.converged_sweep or hh.solve_wires(...).sweep"
        arguments.instance("sweep", sweep, Sweep, fix)
    ax, order = ax or panels(), np.argsort(sweep.frequencies)
    f, Z = sweep.frequencies[order], sweep.impedance[order].reshape(order.size, -1)
    suffix = f", {line.pop('label')}" if "label" in line else ""
    earlier = sum(drawn.get_gid() == "resistance" for drawn in ax.lines)
    ax.axhline(0, color=COLORS["reference"], linewidth=0.8)
    line = _markers_for(f) | line
    for feed, ohms in enumerate(Z.T):
        pair = _PAIRS[(earlier + feed) % len(_PAIRS)]
        of_R, of_X = ({"color": COLORS[name]} | line for name in pair)
        whose = f"{suffix}, feed {feed}" if Z.shape[1] > 1 else suffix
        _draw(ax, f, ohms.real, of_R | {"label": "R" + whose, "gid": "resistance"})
        _draw(ax, f, ohms.imag, of_X | {"label": "X" + whose, "linestyle": "--"})
    if error:
        errors = sweep.error if isinstance(sweep, Sweep) else sweep.error_estimate
        color = COLORS[_PAIRS[earlier % len(_PAIRS)][0] if earlier else "converged"]
        _draw_error(ax, f, np.broadcast_to(errors, f.shape)[order], color, "error" + suffix)
    _label(ax.xaxis, "frequency", "Hz")
    _label(ax.yaxis, "impedance", "Ω")
    return ax


def _draw_error(ax: Axes, frequencies: Reals, errors: Reals, color: str, label: str) -> None:
    """Draw relative errors against an axis on the right, which all sweeps on `ax` share."""
    shared = ax.get_shared_x_axes().get_siblings(ax)
    right = next(
        (each for each in shared if each.get_gid() == "error" and _overlap(each, ax)), None
    )
    if right is None:
        right = ax.twinx()
        right.set(gid="error", ylabel="error (%)")
    style: dict[str, Any] = {"color": color, "linestyle": ":", "linewidth": 2}
    style |= _markers_for(frequencies, "x")
    right.plot(frequencies, 100 * errors, **style)
    right.update_datalim([(frequencies[0], 0)])
    right.autoscale_view()
    _draw(ax, np.array([]), np.array([]), style | {"label": label})  # for the legend


def _markers_for(frequencies: Reals, marker: str = "o") -> dict[str, Any]:
    """Return the style that makes a single frequency visible, since it gives no line."""
    return {"marker": marker} if np.ptp(frequencies) == 0 else {}


def _overlap(one: Axes, other: Axes) -> bool:
    return bool(np.allclose(one.get_position().bounds, other.get_position().bounds))


def pattern(solution: Radiator, ax: Any = None, *, db: bool = False, **line: Any) -> Axes:
    """Plot the directivity against θ on polar Axes, with the z axis pointing up.

    Parameters
    ----------
    solution : a result for one dipole, such as that of `solve` or `converged`.
    ax : the polar Axes to draw on. By default a new figure is made.
    db : False for a ratio, or True for dBi with the half-power beamwidth marked.
    line : keywords for matplotlib's ``plot``, such as ``label``.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    wavelengths = _radiator(solution).dipole.length / solution.wavelength
    theta = np.linspace(-np.pi, np.pi, 720 * (1 + int(wavelengths / 2)) + 1)
    ax, style = _projected(ax, "polar"), {"color": color_of(solution)} | line
    name = style.pop("label", "") if db else ""
    polar.cut(ax, theta, solution.directivity(abs(theta)), db, style)
    polar.theta_scale(ax, "N", -1)
    ax.set_rlabel_position(-112 if db else 12)
    ax.set_title(f"directivity{' (dBi)' if db else ''} against θ", fontsize="medium")
    if db:
        edges = solution.half_power_angles
        polar.mark_beam(ax, edges, float(solution.directivity(abs(edges[0]))), name)
    elif "label" in line:
        ax.legend(loc="upper left", bbox_to_anchor=(1.1, 1))
    return ax


def pattern_3d(solution: Radiator, ax: Any = None) -> Axes:
    """Draw the directivity as a surface, with a quarter removed to show the wire.

    Parameters
    ----------
    solution : a result for one dipole, such as that of `solve` or `converged`.
    ax : the 3D Axes to draw on. By default a new figure is made.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    theta, phi = np.meshgrid(np.linspace(0, np.pi, 91), np.linspace(0, 1.5 * np.pi, 37))
    D = _radiator(solution).directivity(theta)
    ax, top = _projected(ax, "3d"), D.max()
    x, y, z = D * np.sin(theta) * np.cos(phi), D * np.sin(theta) * np.sin(phi), D * np.cos(theta)
    colors = plt.get_cmap("viridis")(D / top)
    ax.plot_surface(x, y, z, facecolors=colors, rstride=1, cstride=1, linewidth=0)
    ax.plot([0, 0], [0, 0], [-top, top], color="black", linewidth=2, zorder=5)
    ax.text(0, 0, 1.05 * top, "z", zorder=5)
    ax.set(xlim=(-top, top), ylim=(-top, top), zlim=(-top, top))
    ax.set_box_aspect((1, 1, 1), zoom=1.4)
    ax.view_init(elev=20, azim=-50)
    ax.set_axis_off()
    ax.set_title(f"directivity, peak {top:.3g}", fontsize="medium")
    return ax


def matrix(A: ArrayLike, ax: Axes | None = None) -> Axes:
    """Draw |A_mn| as a colour map, with rows and columns counted from 1 as in the exercises.

    Parameters
    ----------
    A : a matrix, such as ``solution.A``.
    ax : the Axes to draw on. By default a new figure is made.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    size = abs(arguments.vectors("A", A, "a square matrix, such as sol.A"))
    if size.ndim != 2:
        raise ValueError(f"A has shape {size.shape}. Give a square matrix, such as sol.A.")
    ax, (rows, columns) = ax or panels(), size.shape
    image = ax.imshow(size, extent=(0.5, columns + 0.5, rows + 0.5, 0.5), vmin=0, cmap="viridis")
    ax.figure.colorbar(image, ax=ax, label="$|A_{mn}|$")
    ax.set(xlabel="source segment n", ylabel="match point m")
    ax.locator_params(integer=True)
    ax.grid(False)
    return ax


def geometry(solution: SegmentedCurrent, ax: Axes | None = None) -> Axes:
    """Draw the dipole horizontally, with its segments, match points and feed.

    Parameters
    ----------
    solution : the result of `solve`, `pocklington` or `receive`.
    ax : the Axes to draw on. By default a new figure is made.

    Returns
    -------
    Axes
        The Axes with the plot.
    """
    fix = "the result of hh.solve, or use hh.plots.wires for a result of hh.solve_wires"
    arguments.instance("solution", solution, SegmentedCurrent, fix)
    h, a, z = solution.dipole.half_length, solution.dipole.radius, solution.z
    if ax is None:
        ax = panels()
        ax.figure.set_size_inches(7, 2.3)
    r = float(np.clip(a, h / 25, h / 6))  # a very thin wire would not be visible
    edges = np.concatenate([[-h], (z[1:] + z[:-1]) / 2, [h]])
    for m, (left, width) in enumerate(zip(edges, np.diff(edges), strict=False)):
        face = COLORS["tip"] if m in feed_segments(z.size) else "#DCE9F2"
        ax.add_patch(Rectangle((left, -r), width, 2 * r, facecolor=face, edgecolor="black"))
        if z.size <= 21:
            ax.text(z[m], 0, str(m + 1), ha="center", va="center")
    ax.plot(z, np.full(z.size, r), "o", color=COLORS["exact"], markersize=5)
    for text, x in (("match point $z_m$", z[(z.size - 1) // 8]), ("feed $V_0$", 0)):
        arrow = {"arrowstyle": "->", "shrinkB": 4}
        ax.annotate(text, (x, r), (x, r + 0.2 * h), ha="center", arrowprops=arrow)
    span, level = h - solution.dz * np.array([1, 0]), r + 0.1 * h
    ax.plot(span, [level, level], "|-", color="black", markersize=8, linewidth=1)
    ax.text(span.mean(), r + 0.2 * h, f"Δz = {quantity(solution.dz, 'm', 3)}", ha="center")
    sizes = f"2h = {quantity(2 * h, 'm')}, a = {quantity(a, 'm')}"
    ax.text(0, -r - 0.05 * h, sizes + ("" if r == a else " (not to scale)"), ha="center", va="top")
    ax.set(xlim=(-1.1 * h, 1.1 * h), ylim=(-r - 0.17 * h, r + 0.3 * h), yticks=[], aspect="equal")
    ax.spines[["left", "right", "top"]].set_visible(False)
    ax.grid(False)
    _label(ax.xaxis, "z", "m")
    return ax


def _currents(
    solution: Radiator | WireSolution, line: dict[str, Any]
) -> list[tuple[Reals, Complexes, dict[str, Any]]]:
    """Return z, the current and the style of each curve. The legend names at most a few."""
    if not isinstance(solution, WireSolution):
        return [(*outline(_radiator(solution)), {"color": color_of(solution)} | line)]
    count, prefix = len(solution.wires), f"{line['label']}, " if "label" in line else ""
    named = [*np.linspace(0, count - 1, FEW_WIRES).round(), fed_wires(solution)[0]]
    styles = [{"color": color} | line for color in wire_colors(solution)]
    for i, style in enumerate(styles if count > 1 else []):
        style["label"] = f"{prefix}wire {i}" if i in named else "_unnamed"
    return [(*wire_outline(solution, i), style) for i, style in enumerate(styles)]


def _radiator(solution: Radiator) -> Radiator:
    if isinstance(solution, WireSolution):
        raise TypeError(
            "solution is from hh.solve_wires, so its pattern may vary with φ as well as θ. "
            "Use hh.plots.cuts(solution)."
        )
    if not isinstance(solution, Radiator):
        given = arguments.shown("solution", solution)
        raise TypeError(f"{given} is not a solution. Give the result of hh.solve or hh.converged.")
    return solution


def _projected(ax: Any, projection: str) -> Any:
    if ax is not None and getattr(ax, "name", None) != projection:
        given = arguments.shown("ax", ax)
        raise TypeError(f'{given} is not {projection}. Give panels(projection="{projection}").')
    return ax or panels(projection=projection)


def _draw(ax: Axes, x: Reals, y: Reals, line: dict[str, Any]) -> None:
    line.setdefault("linewidth", 2)
    ax.plot(x, y, **line)
    if not str(line.get("label", "_")).startswith("_"):
        ax.legend()


def _label(axis: Axis, name: str, unit: str) -> None:
    """Label an axis of SI data with the prefix that suits everything on it."""
    label, tick = axis_labels(name, unit, abs(np.array(axis.get_data_interval())).max())
    axis.set_major_formatter(tick)
    axis.set_label_text(label)
