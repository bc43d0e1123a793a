"""The page "Design an antenna": the numbers and plots of a design, and its files."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import numpy as np

from ..homework.problems.dipole import vswr
from ..model import validity
from ..model.units import complex_text
from ..wires.dipole_deck import nec_deck
from .antenna import Design
from .figures import COLORS, CYCLE, Axes, draw_gain

_ANGLES = np.radians(np.arange(0, 361, 3))
# The solver's own warnings speak of metres, hertz and the names of its arguments.
_WARNINGS: dict[type, str] = {
    validity.ThickWireWarning: "The wire is too thick for this model, so the results are only "
    "approximate. Reduce the radius.",
    validity.CloseWiresWarning: "Two elements are only a few radii apart, so the results are only "
    "approximate. Increase the spacing or reduce the radius.",
    validity.UnitWarning: "The sizes are unusual for this frequency. Check that they are in "
    "millimetres, and that the frequency is in megahertz.",
}
_INACCURATE = "The solver could not reach its usual accuracy, so the results may be wrong."


@contextmanager
def _collected_warnings() -> Iterator[list[str]]:
    texts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", validity.HallenWarning)
        yield texts
    texts += dict.fromkeys(_WARNINGS.get(each.category, _INACCURATE) for each in caught)


@lru_cache(maxsize=1)
def _solved(design: Design) -> tuple[Any, list[str]]:
    with _collected_warnings() as texts:
        solution = design.solve()
    return solution, texts


def at_frequency(design: dict[str, Any]) -> dict[str, Any]:
    """Return the numbers, the current and the pattern at the design frequency."""
    antenna = Design.from_page(design)
    solution, texts = _solved(antenna)
    Z, is_yagi = complex(solution.impedance), antenna.antenna == "yagi"
    numbers = [f"Z = {complex_text(Z, 3)} Ω", f"VSWR {vswr(Z, antenna.line):.3g}"]

    current = Axes(xlabel="z (mm)", ylabel="|I| (mA) for 1 V")
    for n, length in enumerate(antenna.lengths):
        z = np.linspace(-length / 2, length / 2, 61) * (1 - 1e-12)
        I = solution.current_at(z / 1e3, n) if is_yagi else solution.current_at(z / 1e3)
        names = ["reflector", "driven", "directors"] if is_yagi else []
        label = names[n] if n < len(names) else ""
        current.plot(z, abs(I) * 1e3, label=label, color=CYCLE[min(n, 2)])

    pattern = Axes(polar=True, title="" if is_yagi else "Gain (dBi)")
    gain = solution.directivity if antenna.antenna == "dipole" else solution.gain
    e_plane = gain(_ANGLES)
    draw_gain(pattern, _ANGLES, e_plane, label="E-plane gain (dBi)" * is_yagi)
    if is_yagi:
        h_plane = gain(math.pi / 2, (_ANGLES - math.pi / 2) % (2 * math.pi))  # +x is on the right
        draw_gain(pattern, _ANGLES, h_plane, label="H-plane", fmt="--")
        front, back = 10 * np.log10(gain(math.pi / 2, np.array([0, math.pi])))
        numbers += [f"gain {front:.2f} dBi", f"front-to-back {front - back:.1f} dB"]
        numbers.append(f"boom {sum(antenna.spacings):.4g} mm")
    else:
        numbers.append(f"broadside gain {10 * np.log10(gain(math.pi / 2)):.2f} dBi")
    if antenna.antenna == "loaded":
        numbers.append(f"efficiency {solution.efficiency:.1%}")
    plots = {"current": current.content, "pattern": pattern.content}
    return {"numbers": numbers, "plots": plots, "warnings": texts}


def over_band(design: dict[str, Any]) -> dict[str, Any]:
    """Return the plots of the impedance and the VSWR against frequency."""
    antenna = Design.from_page(design)
    megahertz = antenna.frequency * (1 + antenna.band / 200 * np.linspace(-1, 1, 25))
    with _collected_warnings() as texts:
        Z = antenna.sweep(_solved(antenna)[0], megahertz * 1e6)
    band: dict[str, Any] = {"xlabel": "frequency (MHz)", "xlim": megahertz[[0, -1]]}
    impedance = Axes(ylabel="impedance (Ω)", **band)
    impedance.plot(megahertz, Z.real, label="R", color=COLORS["resistance"])
    impedance.plot(megahertz, Z.imag, "--", label="X", color=COLORS["reactance"])
    ratios = vswr(Z, antenna.line)
    match = Axes(ylabel=f"VSWR on {antenna.line:g} Ω", **band)
    match.plot(megahertz, ratios)
    if ratios.min() < 4:
        match.set(ylim=(1, 5))
    return {"plots": {"impedance": impedance.content, "vswr": match.content}, "warnings": texts}


def deck(design: dict[str, Any]) -> dict[str, Any]:
    """Return the design as a NEC-2 input file, with the warnings about that file."""
    antenna = Design.from_page(design)
    solution = _solved(antenna)[0]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", validity.HallenWarning)
        is_dipole = antenna.antenna == "dipole"
        text = nec_deck(antenna.dipole, antenna.hertz) if is_dipole else solution.nec_deck()
    return {"text": text, "warnings": [str(each.message) for each in caught]}


def program(design: dict[str, Any]) -> dict[str, Any]:
    """Return the design as a Python program."""
    return {"text": Design.from_page(design).program(), "warnings": []}
