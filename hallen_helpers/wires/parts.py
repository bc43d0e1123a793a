"""The parts of an antenna: wires, and the ports in them."""

import cmath
import math
import numbers
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..model import arguments
from ..model.dipole import Dipole
from ..numerics.special import bessel_ratio

GAPS_TO_A_WIRE = 51  # a port's default width is the wire's length divided by this


@dataclass(frozen=True)
class Port:
    """A gap in a wire, with a source, a load, or both in series.

    Parameters
    ----------
    at : the middle of the gap, in metres from the wire's centre towards +z. On a wire that stands
        on the ground, ``at=-half_length`` is a gap that starts at the ground.
    voltage : the source in volts. A port that has one is a feed.
    load : an impedance in ohms, or a function that returns one for a frequency in hertz.
    width : in metres; by default 1/51 of the wire's length. The width affects the result,
        because the capacitance of the gap is in parallel with the port.
    """

    at: float = 0.0
    voltage: complex = 0.0
    load: complex | Callable[[float], complex] = 0.0
    width: float | None = None

    def __post_init__(self) -> None:
        checked = {
            "at": arguments.number("at", self.at, "metres from the wire's centre, such as 0"),
            "voltage": arguments.number(
                "voltage", self.voltage, "volts, such as 1, or 0 for a load alone", numbers.Complex
            ),
            "load": self.load if callable(self.load) else _passive("load", self.load),
        }
        if self.width is not None:
            fix = "the gap's width in metres, such as 0.01, or leave it out"
            checked["width"] = arguments.positive("width", self.width, fix)
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def load_at(self, frequency: float) -> complex:
        """Return the impedance of the load at one frequency.

        Parameters
        ----------
        frequency
            The frequency in hertz.

        Returns
        -------
        The complex impedance of the load in ohms.
        """
        if not callable(self.load):
            return self.load
        return _passive(f"load({frequency:g})", self.load(frequency))


def _passive(name: str, value: object) -> complex:
    fix = "ohms, such as 50 or 5+300j (1e9 for an open circuit), or a function of frequency"
    ohms: complex = arguments.number(name, value, fix, numbers.Complex)
    if ohms.real < -1e-12 * abs(ohms):
        raise ValueError(f"{name}={ohms} has a negative resistance. Give a passive load in {fix}.")
    return ohms


@dataclass(frozen=True)
class Wire:
    """A straight wire parallel to the z axis. It is modelled as a tube with open ends.

    Parameters
    ----------
    half_length, radius : in metres, as for a `Dipole`.
    centre : (x, y, z) in metres.
    conductivity : in S/m, such as 5.8e7 for copper; by default the metal is perfect.
    ports : its feeds and loads. A wire with none is a parasitic element, such as a reflector.

    Examples
    --------
    >>> Wire(half_length=0.25, radius=0.001, ports=[Port(voltage=1)]).length
    0.5
    """

    half_length: float
    radius: float
    centre: tuple[float, float, float] = (0.0, 0.0, 0.0)
    conductivity: float | None = None
    ports: Sequence[Port] = ()

    def __post_init__(self) -> None:
        fix = "(x, y, z) in metres, such as (0.2, 0, 0)"
        centre = arguments.reals("centre", self.centre, fix)
        if centre.shape != (3,):
            raise ValueError(
                f"{arguments.shown('centre', self.centre)} is not a point. Give {fix}."
            )
        conductivity = self.conductivity
        if conductivity is None or (isinstance(conductivity, float) and conductivity == math.inf):
            conductivity = None
        else:
            fix = "siemens per metre, such as 5.8e7 for copper, or leave it out"
            conductivity = arguments.positive("conductivity", conductivity, fix)
        checked = vars(self.dipole) | {
            "centre": tuple(centre.tolist()),
            "conductivity": conductivity,
            "ports": arguments.several("ports", self.ports, Port, "[hh.Port(voltage=1)]"),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def dipole(self) -> Dipole:
        """The wire's length and radius alone."""
        return Dipole(self.half_length, self.radius)

    @property
    def length(self) -> float:
        """The length from tip to tip, in metres."""
        return 2 * self.half_length

    def impedance_per_metre(self, frequency: float) -> complex:
        """Return the internal impedance of the metal, which includes the skin effect.

            z_i = γ J0(γa) / (2πaσ J1(γa)),   with   γ = √(−jωμσ).

        Parameters
        ----------
        frequency : in hertz.

        Returns
        -------
        z_i in Ω/m, which is zero for a perfect conductor.
        """
        omega = 2 * math.pi * arguments.frequency(frequency)
        if self.conductivity is None:
            return 0j
        x = cmath.sqrt(-1j * omega * 4e-7 * math.pi * self.conductivity) * self.radius
        ratio = bessel_ratio(x)
        return complex(x * ratio / (2 * math.pi * self.radius**2 * self.conductivity))
