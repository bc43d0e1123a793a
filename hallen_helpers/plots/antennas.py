"""Plots for an antenna made of wires: cuts through its pattern, and its behaviour over a band."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..model import arguments
from ..model.arrays import Reals
from ..model.labels import axis_labels
from ..results.beam import main_lobe
from ..wires.solution import WireSolution
from ..wires.sweeps import WireSweep
from . import polar
from .drawings.style import EARTH
from .figures import panels
from .palette import COLORS

# The angle in the φ cut that points straight into each ground, which is drawn at the bottom.
_DOWN = {"x=0": math.pi, "y=0": -math.pi / 2}


def cuts(solution: WireSolution, ax: Any = None, **line: Any) -> Any:
    """Plot the gain in dBi against θ and against φ, in two cuts through its peak.

    The first cut is the plane that contains the z axis and the peak. The second goes round the
    z axis at the θ of the peak. The ground, if there is one, is drawn at the bottom.

    Parameters
    ----------
    solution : the result of `solve_wires`.
    ax : two polar Axes. To compare two antennas, give the Axes that the first call returned.
    line : keywords for matplotlib's ``plot``, such as ``label``.

    Returns
    -------
    The two Axes.
    """
    fix = "the result of hh.solve_wires, or use hh.plots.pattern for a dipole"
    arguments.instance("solution", solution, WireSolution, fix)
    axes = _polar_axes(ax)
    (theta, phi), ground = solution.peak, solution.ground
    earlier = sum(drawn.get_gid() == "dBi" for drawn in axes[0].lines)
    shades = list(dict.fromkeys(COLORS.values()))
    style = {"color": shades[earlier % len(shades)]} | line
    size = solution.k * solution.extent / 2
    peak = 10 * math.log10(solution.gain(theta, phi))

    _cut(axes[0], lambda angle: solution.gain(angle % (2 * math.pi), phi), size, style)
    _cut(axes[1], lambda angle: solution.gain(theta, angle % (2 * math.pi)), size, style)
    places = f"φ = {round(math.degrees(phi)) % 360}°", f"θ = {math.degrees(theta):.0f}°"
    for each, angle, place in zip(axes, "θφ", places, strict=True):
        title = f"gain (dBi) against {angle}, at {place}"
        if earlier and each.get_title() != title:
            title = f"gain (dBi) against {angle}, through each peak"
        each.set_title(title, fontsize="medium")
    name = axes[0].get_legend_handles_labels()[0][-1]
    name.set_label(f"{name.get_label()}, peak {peak:.1f} dBi".replace(" -", " −"))
    for each in axes:
        each.legend(loc="upper center", bbox_to_anchor=(0.5, -0.1), frameon=False)

    if not earlier:
        horizontal = ground in _DOWN
        polar.theta_scale(axes[0], *(("E", 1) if horizontal else ("N", -1)))
        axes[1].set_theta_zero_location("N" if ground == "x=0" else "E")
        axes[0].set_rlabel_position(-22)
        axes[1].set_rlabel_position(math.degrees(_DOWN.get(ground or "", -math.pi / 2)) - 22)
        if ground:
            _shade_ground(axes[0], -math.pi / 2 if horizontal else math.pi)
        if ground in _DOWN:
            _shade_ground(axes[1], _DOWN[ground])
    return axes


def band(
    sweep: WireSweep,
    ax: Any = None,
    *,
    theta: float | None = None,
    phi: float | None = None,
    z0: float = 50.0,
    **line: Any,
) -> Any:
    """Plot the gain, the front-to-back ratio and the VSWR against frequency in hertz.

    Parameters
    ----------
    sweep : the result of ``solve_wires(...).sweep(frequencies)``.
    ax : three Axes. To compare two antennas, give the Axes that the first call returned.
    theta, phi : the forward direction in radians. By default it is the sweep's `peak`.
    z0 : the characteristic impedance of the feed line, in ohms.
    line : keywords for matplotlib's ``plot``, such as ``label``.

    Returns
    -------
    The three Axes: the gain in dBi, the front-to-back ratio in dB, and the VSWR of each feed.
    """
    fix = "the result of hh.solve_wires(...).sweep, or use hh.plots.impedance for a dipole"
    arguments.instance("sweep", sweep, WireSweep, fix)
    fix = "one angle in radians, such as np.pi / 2"
    theta = sweep.peak[0] if theta is None else arguments.number("theta", theta, fix)
    phi = sweep.peak[1] if phi is None else arguments.number("phi", phi, fix)
    with np.errstate(divide="ignore"):
        decibels = 10 * np.log10([sweep.gain(theta, phi), sweep.front_to_back(theta, phi)])
    curves, axes = [*decibels, sweep.vswr(z0)], _three_axes(ax)

    earlier = sum(drawn.get_gid() == "band" for drawn in axes[0].lines)
    shades, order = list(dict.fromkeys(COLORS.values())), sweep.frequencies.argsort()
    style = {"color": shades[earlier % len(shades)], "linewidth": 2, "gid": "band"}
    style |= {"marker": "o"} if order.size < 3 else {}
    names = "gain (dBi)", "front-to-back ratio (dB)", f"VSWR on {z0:g} Ω"
    label, tick = axis_labels("frequency", "Hz", sweep.frequencies.max())
    for each, values, name in zip(axes, curves, names, strict=True):
        each.plot(sweep.frequencies[order], values[order].round(9), **style | line)
        each.xaxis.set_major_formatter(tick)
        each.set(xlabel=label, ylabel=name)

    towards = f"θ = {math.degrees(theta):.0f}°, φ = {round(math.degrees(phi)) % 360}°"
    if earlier and axes[0].get_title() != towards:
        towards = "each in its own direction"
    axes[0].set_title(towards, fontsize="medium")
    _limit_vswr(axes[2], first=not earlier)
    if "label" in line:
        axes[0].legend()
    return axes


def _three_axes(ax: Any) -> Any:
    if ax is None:
        return panels(3)
    if [getattr(each, "name", None) for each in np.ravel(ax)] != ["rectilinear"] * 3:
        raise TypeError(f"{arguments.shown('ax', ax)} is not three Axes. Give panels(3).")
    return np.ravel(ax)


def _limit_vswr(ax: Any, first: bool) -> None:
    """Show the VSWR from 1 to a little above the best match, and mark the usual limit of 2."""
    curves = [drawn.get_ydata() for drawn in ax.lines if drawn.get_linestyle() != ":"]
    finite = [values[np.isfinite(values)] for values in map(np.asarray, curves)]
    tops = [min(1.05 * values.max(), 4 * values.min()) for values in finite if values.size]
    ax.set_ylim(1, max([2.2, *tops]))
    if first:
        ax.axhline(2, color=COLORS["reference"], linestyle=":")


def _polar_axes(ax: Any) -> Any:
    if ax is None:
        return panels(2, projection="polar")
    if [getattr(each, "name", None) for each in np.ravel(ax)] != ["polar", "polar"]:
        given = arguments.shown("ax", ax)
        raise TypeError(f'{given} is not two polar Axes. Give panels(2, projection="polar").')
    return np.ravel(ax)


def _cut(ax: Any, gain: Callable[[Reals], Reals], size: float, line: dict[str, Any]) -> None:
    """Draw one cut, and mark its half-power beamwidth if it has one."""
    style = dict(line)
    name = style.pop("label", "")
    angles = np.linspace(-np.pi, np.pi, 720 * (1 + int(size / 6)) + 1)
    values = gain(angles)
    polar.cut(ax, angles, values, True, style)
    if values.min() < values.max() / 2:
        before, peak, after = main_lobe(gain, size)
        polar.mark_beam(ax, (before, after), float(gain(np.array(peak))) / 2, name)
    else:
        spread = 10 * math.log10(values.max() / values.min())
        text = f"within {spread:.1f} dB all round" if spread > 0.05 else "the same all round"
        ax.lines[-1].set_label(f"{name}: {text}" if name else text)


def _shade_ground(ax: Any, down: float) -> None:
    """Shade the half of a cut that lies behind the ground."""
    half = down + np.linspace(-np.pi / 2, np.pi / 2, 91)
    ax.fill_between(half, 0, 1, transform=ax.get_xaxis_transform(), color=EARTH, linewidth=0)
    ax.text(0.52, 0.08, "ground", transform=ax.transAxes, ha="center", va="center")
