"""The feeds and the plane wave. An incident field E(z) gives the right-hand side

C(z) = −j/(2η) ∫ sin(k|z − z′|) E(z′) dz′,   with the integral taken over the wire.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..model import arguments
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole, as_dipole, check_electrical_size, positions_on
from ..model.printing import printable
from ..model.units import complex_text, quantity
from ..numerics.quadrature import cell_rule
from .kernels import observer_radius, ring_mean


class Source(ABC):
    """An incident field along the wire. At a feed it is also called the applied field."""

    @abstractmethod
    def sine_integral(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        """Return ∫ sin(k|z − z′|) E(z′) dz′ in volts, with the shape of k and then of z."""


class Feed(Source):
    """A voltage across the centre of the wire. Its field is even in z."""

    voltage: complex

    def __post_init__(self) -> None:
        voltage = arguments.phasor("voltage", self.voltage, "V0 in volts, such as 1")
        object.__setattr__(self, "voltage", voltage)

    def __str__(self) -> str:
        volts = complex_text(self.voltage) if self.voltage.imag else f"{self.voltage.real:g}"
        return f"{self.label}, V0 = {volts} V"

    def field(self, z: ArrayLike, dipole: Dipole, k: float, kernel: str = "exact") -> Complexes:
        """Return the incident field E(z) of this feed.

        Parameters
        ----------
        z : positions from −h to h, in metres.
        dipole : the wire.
        k : the wavenumber in rad/m.
        kernel : "exact" takes the field on the surface, and "reduced" takes it on the axis.

        Returns
        -------
        The complex field in V/m, with the shape of `z`.
        """
        points, wavenumber = positions_on(as_dipole(dipole), z), arguments.wavenumbers(k)
        check_electrical_size("radius", dipole.radius, wavenumber.max())
        values = self._field(abs(points).ravel(), dipole, wavenumber, kernel)
        return values.reshape(wavenumber.shape + points.shape)[()]

    @property
    @abstractmethod
    def label(self) -> str:
        """The name of the feed, in words."""

    @abstractmethod
    def _field(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        """Return E for a vector of z ≥ 0."""

    @abstractmethod
    def segment_voltages(self, edges: Reals, dipole: Dipole, k: float, kernel: str) -> Complexes:
        """Return ∫ E dz between neighbouring `edges`, which increase from zero."""

    @abstractmethod
    def features(self, dipole: Dipole) -> dict[float, float]:
        """Map each z ≥ 0 where the current changes quickly to the mesh size that it needs."""


@dataclass(frozen=True)
class DeltaGap(Feed):
    """A voltage across a gap of zero width, E = V0 δ(z). It gives the C_m of the exercises.

    This gap has infinite capacitance, so its susceptance keeps growing as N grows.

    Parameters
    ----------
    voltage : the peak voltage V0 in volts. It may be complex.
    """

    voltage: complex = 1.0

    @property
    def label(self) -> str:
        return "delta gap"

    def sine_integral(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        return complex(self.voltage) * np.sin(np.multiply.outer(k, abs(z)))

    def _field(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        raise ValueError(
            "The field of a DeltaGap is a Dirac impulse, V0·δ(z), so it cannot be sampled. "
            "Use FiniteGap(width) with a small width."
        )

    def segment_voltages(self, edges: Reals, dipole: Dipole, k: float, kernel: str) -> Complexes:
        return np.where(edges[:-1] == 0, complex(self.voltage) / 2, 0)

    def features(self, dipole: Dipole) -> dict[float, float]:
        raise ValueError(
            "source=DeltaGap() has no converged impedance: a gap of zero width has infinite "
            "capacitance, so its susceptance grows as log N and no limit exists. "
            "Use hh.MagneticFrill() or hh.FiniteGap(width), which have one."
        )


def element_at_edge(room: float, radius: float) -> float:
    """Return the length of the smallest element at the edge of a gap, for `Feed.features`.

    The jump in E gives the current a term x log x within a radius of the edge. This matters less
    on a thin wire. `room` is the distance to the middle of the gap, or to the tip if that is
    nearer. All lengths are in metres, and the factors are empirical.
    """
    return 2e-3 * room * max(room / radius, 1) ** 0.25


def gap_sine_integral(z: Reals, edge: float, k: Reals) -> Reals:
    """Return ∫ sin(k|z − z′|) E(z′) dz′ for one volt spread evenly from −`edge` to `edge`."""
    x, k = abs(z), k[..., None]
    inside = np.sin(k * (edge + x) / 2) ** 2 + np.sin(k * (edge - x) / 2) ** 2
    outside = np.sin(k * x) * np.sin(k * edge)
    return 1 / (k * edge) * np.where(x < edge, inside, outside)


@dataclass(frozen=True)
class FiniteGap(Feed):
    """A uniform field E = V0/w across a gap of width w.

    Parameters
    ----------
    width : w in metres.
    voltage : the peak voltage V0 in volts. It may be complex.
    """

    width: float
    voltage: complex = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        fix = "the gap's width in metres, such as 0.001 for 1 mm"
        object.__setattr__(self, "width", arguments.positive("width", self.width, fix))

    @property
    def label(self) -> str:
        return f"gap of {quantity(self.width, 'm')}"

    def _edge(self, dipole: Dipole) -> float:
        if self.width >= dipole.length:
            raise ValueError(
                f"width={self.width} leaves no wire: the dipole is {dipole.length} m long. "
                "Make the gap narrower, and give its width in metres."
            )
        return self.width / 2

    def sine_integral(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        return complex(self.voltage) * gap_sine_integral(z, self._edge(dipole), k)

    def _field(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        field = np.where(z < self._edge(dipole), complex(self.voltage) / self.width, 0)
        return field * np.ones_like(k)[..., None]

    def segment_voltages(self, edges: Reals, dipole: Dipole, k: float, kernel: str) -> Complexes:
        return complex(self.voltage) / self.width * np.diff(edges.clip(max=self._edge(dipole)))

    def features(self, dipole: Dipole) -> dict[float, float]:
        edge = self._edge(dipole)
        return {edge: element_at_edge(min(edge, dipole.half_length - edge), dipole.radius)}


@dataclass(frozen=True)
class MagneticFrill(Feed):
    """The open end of a coaxial line with inner radius a and outer radius b. Its field is

        E = V0 [K(a, z) − K(b, z)] / (2 ln(b/a)),

    where K(r, z) is the mean of exp(−jkR)/R around a ring of radius r. The field is taken on
    the surface of the wire for the exact kernel, and on the axis for the reduced kernel.

    Parameters
    ----------
    ratio : b/a. The default of 2.3 is that of an air-filled 50 Ω line.
    voltage : the peak voltage V0 in volts. It may be complex.
    """

    ratio: float = 2.3
    voltage: complex = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        fix = "b/a above 1, such as 2.3 for a 50 Ω air line"
        object.__setattr__(self, "ratio", arguments.number("ratio", self.ratio, fix))
        if self.ratio <= 1:
            raise ValueError(
                f"ratio={self.ratio} leaves no room between the conductors. Give {fix}."
            )
        # Nearer to 1, the field is the difference of two rings that round-off cannot tell apart.
        if not 1.00001 <= self.ratio <= 1e6:
            raise ValueError(f"ratio={self.ratio} is outside the range 1.00001 to 1e6. Give {fix}.")

    @property
    def label(self) -> str:
        return f"magnetic frill, b/a = {self.ratio:g}"

    def _width(self, dipole: Dipole) -> float:
        return dipole.radius * min(1, self.ratio - 1)

    def sine_integral(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        # For an even field and z ≥ 0, the integral splits at z into
        #     2 sin(kz) ∫ from 0 to z of E cos(kz′)  +  2 cos(kz) ∫ from z to h of E sin(kz′),
        # so one pass along the wire serves every z.
        edges, where = np.unique(np.append(abs(z), [0, dipole.half_length]), return_inverse=True)
        rule = cell_rule(edges, self._width(dipole), 2 * k.max())
        field, phase = self._field(rule.u, dipole, k, kernel), np.multiply.outer(k, rule.u)
        below, above = np.zeros((2, *k.shape, edges.size), dtype=complex)
        below[..., 1:] = rule.integrate(field * np.cos(phase)).cumsum(axis=-1)
        above[..., -2::-1] = rule.integrate(field * np.sin(phase))[..., ::-1].cumsum(axis=-1)
        kz = np.multiply.outer(k, edges)
        return 2 * (np.sin(kz) * below + np.cos(kz) * above)[..., where[:-2]]

    def _field(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        a = dipole.radius
        observer = observer_radius(kernel, a)
        rings = ring_mean(z, a, observer, k) - ring_mean(z, self.ratio * a, observer, k)
        with np.errstate(invalid="ignore"):  # the field on the surface is infinite at z = 0
            field = self.voltage / (2 * math.log(self.ratio)) * rings
        return np.where(np.isinf(rings), np.inf, field)

    def segment_voltages(self, edges: Reals, dipole: Dipole, k: float, kernel: str) -> Complexes:
        rule = cell_rule(edges, self._width(dipole), k)
        return rule.integrate(self._field(rule.u, dipole, np.asarray(k), kernel))

    def features(self, dipole: Dipole) -> dict[float, float]:
        return {0.0: self._width(dipole) / 2}


@dataclass(frozen=True)
class PlaneWave(Source):
    """An incident plane wave, for `receive`. Along the wire, E = E0 sin θ exp(+jkz cos θ).

    Parameters
    ----------
    theta : the direction θ that the wave comes from, in radians from the +z axis.
    amplitude : the peak electric field E0 in V/m. The field lies in the plane that contains
        the wire and the direction of travel.
    """

    theta: float = math.pi / 2
    amplitude: complex = 1.0

    def __post_init__(self) -> None:
        fix = "an angle in radians from 0 to π, such as np.radians(60)"
        theta = arguments.number("theta", self.theta, fix)
        if not 0 <= theta <= math.pi * (1 + 1e-12):
            raise ValueError(f"theta={self.theta} is not between 0 and π. Give {fix}.")
        amplitude = arguments.phasor("amplitude", self.amplitude, "E0 in V/m, such as 1")
        object.__setattr__(self, "theta", theta)
        object.__setattr__(self, "amplitude", amplitude)

    def __str__(self) -> str:
        strength = quantity(abs(self.amplitude), "V/m")
        return printable(f"plane wave of {strength} from θ = {math.degrees(self.theta):.4g}°")

    def sine_integral(self, z: Reals, dipole: Dipole, k: Reals, kernel: str) -> Complexes:
        h, k = dipole.half_length, k[..., None]
        beta = k * math.cos(self.theta)

        def wave(q: Reals, span: Reals) -> Complexes:  # ∫ exp(jqx) dx from 0 to span
            return span * np.exp(0.5j * q * span) * np.sinc(q * span / (2 * np.pi))

        below = wave(k - beta, h + z) - wave(-k - beta, h + z)
        above = wave(k + beta, h - z) - wave(-k + beta, h - z)
        return self.amplitude * math.sin(self.theta) * np.exp(1j * beta * z) * (below + above) / 2j


DELTA_GAP = DeltaGap()
FRILL = MagneticFrill()
BROADSIDE = PlaneWave()


def as_feed(source: object) -> Feed:
    """Return the argument if it is a voltage feed."""
    if isinstance(source, PlaneWave):
        raise ValueError(
            f"source={source!r} applies no voltage at the terminals, so it has no input "
            "impedance. Use hh.receive(dipole, frequency, wave) for the receiving dipole."
        )
    if not isinstance(source, Feed):
        raise TypeError(
            f"{arguments.shown('source', source)} is not a source. Give hh.DeltaGap(), "
            "hh.MagneticFrill() or hh.FiniteGap(width), with the brackets."
        )
    return source
