"""An antenna as the page "Design an antenna" describes it, and the same antenna as a program."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np

from ..high_order.convergence import converged
from ..high_order.sweeps import converged_sweep
from ..model.arrays import Complexes, Reals
from ..model.dipole import AIR, Dipole
from ..wires.parts import Port, Wire
from ..wires.solver import solve_wires

MOST_ELEMENTS = 15
_LONGEST, _LONGEST_BOOM = 5, 10  # wavelengths; a larger antenna would keep the page waiting
_TOLERANCE = 1e-3  # the page shows three digits


@dataclass(frozen=True)
class Design:
    """The values of the page's controls. Sizes are in mm, and the frequency is in MHz.

    Attributes
    ----------
    antenna : "dipole", "loaded" for a dipole with two coils, or "yagi".
    lengths, spacings : for a Yagi, they begin at the reflector. The second element is fed.
    line, band : the impedance of the feed line in ohms, and the width of the band in per cent.
    position, inductance, q : each coil's distance from the centre, its size in µH, and its Q.
    gap : the width of the feed and of each coil, on a dipole with coils.
    """

    antenna: str
    frequency: float
    radius: float
    lengths: tuple[float, ...]
    spacings: tuple[float, ...]
    line: float
    band: float
    position: float
    inductance: float
    q: float
    gap: float

    @classmethod
    def from_page(cls, values: dict[str, Any]) -> "Design":
        lists: dict[str, Any] = {name: tuple(values[name]) for name in ("lengths", "spacings")}
        return cls(**values | lists)

    def __post_init__(self) -> None:
        sizes = {"frequency": self.frequency, "radius": self.radius, "line impedance": self.line}
        sizes |= {"length": min(self.lengths), "spacing": min(self.spacings, default=1)}
        for name, value in (sizes | {"coil Q": self.q, "gap width": self.gap}).items():
            _require(0 < value < math.inf, f"The {name} is {value:g}. Give a positive number.")
        wavelength, longest = self.wavelength * 1e3, max(self.lengths)
        _require(0 < self.band <= 100, f"The band is {self.band:g}% wide. Give 1 to 100%.")
        _require(len(self.lengths) <= MOST_ELEMENTS, f"Use at most {MOST_ELEMENTS} elements.")
        _require(
            longest <= _LONGEST * wavelength and sum(self.spacings) <= _LONGEST_BOOM * wavelength,
            f"The wavelength is {wavelength:.4g} mm. This page solves wires of up to {_LONGEST} λ "
            f"and booms of up to {_LONGEST_BOOM} λ. Reduce the sizes or the frequency.",
        )
        _require(
            4 * self.radius <= min(*self.lengths, wavelength, *self.spacings),
            f"The radius of {self.radius:g} mm is too large. Make it less than a quarter of each "
            "length, of each spacing and of the wavelength.",
        )
        if self.antenna == "loaded":
            _require(self.inductance >= 0, "The inductance is negative. Give zero or more.")
            _require(
                self.gap < self.position < (longest - self.gap) / 2,
                f"A coil at {self.position:g} mm overlaps the feed or the end of the wire. Put "
                f"it between {self.gap:g} and {(longest - self.gap) / 2:g} mm from the centre.",
            )

    @property
    def hertz(self) -> float:
        return self.frequency * 1e6

    @property
    def wavelength(self) -> float:
        """The wavelength in metres."""
        return AIR.wavelength(self.hertz)

    @property
    def dipole(self) -> Dipole:
        return Dipole(self.lengths[0] / 2e3, self.radius / 1e3)

    def wires(self) -> list[Wire]:
        """Return the wires of a Yagi or of a dipole with coils."""
        if self.antenna == "loaded":
            width, at = self.gap / 1e3, self.position / 1e3
            ports = [
                Port(voltage=1, width=width),
                *(Port(z, 0, self._coil, width) for z in (-at, at)),
            ]
            return [Wire(self.dipole.half_length, self.dipole.radius, ports=ports)]
        return [
            Wire(length / 2e3, self.radius / 1e3, (x, 0, 0), ports=[Port(voltage=1)] * (n == 1))
            for n, (length, x) in enumerate(zip(self.lengths, self._places(), strict=True))
        ]

    def _coil(self, frequency: float) -> complex:
        return 2 * math.pi * frequency * self.inductance / 1e6 * (1 / self.q + 1j)

    def _places(self) -> list[float]:
        """Return the x of each element in metres. The driven element is at x = 0."""
        return [(x - self.spacings[0]) / 1e3 for x in accumulate(self.spacings, initial=0.0)]

    def solve(self) -> Any:
        """Solve the antenna with the same model as the checks of Problems 5 and 6."""
        if self.antenna == "dipole":
            return converged(self.dipole, self.hertz, tolerance=_TOLERANCE)
        return solve_wires(self.wires(), self.hertz)

    def sweep(self, solution: Any, frequencies: Reals) -> Complexes:
        """Return the input impedance at each frequency in hertz."""
        if self.antenna == "dipole":
            options: dict[str, Any] = {"tolerance": _TOLERANCE, "progress": False}
            return converged_sweep(self.dipole, frequencies, **options).impedance
        return solution.sweep(frequencies, progress=False).impedance

    def program(self) -> str:
        """Return a Python program that solves this antenna and plots the results."""
        h, a = (f"{size:.10g}" for size in (self.dipole.half_length, self.dipole.radius))
        edges = f"{1 - self.band / 200:.10g}, {1 + self.band / 200:.10g}"
        values = {"h": h, "a": a, "f": f"{self.frequency:.10g}e6", "edges": edges}
        if self.antenna == "yagi":
            values |= {"lengths": _listed(np.divide(self.lengths, 1e3))}
            values |= {"places": _listed(self._places())}
        coil = self.position / 1e3, self.inductance / 1e6, self.q, self.gap / 1e3
        values["coil"] = _listed(coil)[1:-1]
        return f"{_START}{_PROGRAMS[self.antenna]}{_END}".format(**values)


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise ValueError(message)


def _listed(values: Any) -> str:
    return f"[{', '.join(f'{x:.10g}' for x in values)}]"


_START = """\
import matplotlib.pyplot as plt
import numpy as np

import hallen_helpers as hh

frequency = {f}  # Hz. All sizes are in metres.
band = frequency * np.linspace({edges}, 41)
"""
_WIRES = "solution = hh.solve_wires(wires, frequency)\nsweep = solution.sweep(band)\n"
_PROGRAMS = {
    "dipole": """\
dipole = hh.Dipole(half_length={h}, radius={a})
solution = hh.converged(dipole, frequency)
sweep = hh.converged_sweep(dipole, band)
""",
    "loaded": """\
position, inductance, Q, gap = {coil}


def coil(f):
    return 2 * np.pi * f * inductance * (1 / Q + 1j)


ports = [hh.Port(voltage=1, width=gap)]
ports += [hh.Port(at=z, load=coil, width=gap) for z in (-position, position)]
wires = [hh.Wire(half_length={h}, radius={a}, ports=ports)]
"""
    + _WIRES,
    "yagi": """\
lengths = {lengths}  # the reflector, the driven element and the directors
places = {places}  # the x of each element
wires = [
    hh.Wire(length / 2, {a}, centre=(x, 0, 0), ports=[hh.Port(voltage=1)] if x == 0 else [])
    for length, x in zip(lengths, places)
]
"""
    + _WIRES,
}
_END = """
print(solution)
hh.plots.current(solution)
hh.plots.impedance(sweep)
plt.show()
"""
