"""The sinusoidal current of the textbooks, which is assumed and not solved for."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..model import arguments, validity
from ..model.arrays import Complexes, Reals
from ..model.dipole import (
    AIR,
    Dipole,
    Medium,
    as_dipole,
    as_medium,
    check_electrical_size,
    positions_on,
)
from ..model.units import complex_quantity, complex_text, quantity
from ..numerics.special import sici
from .radiation import Radiator
from .summary import Rows
from .tube import Tube

_WEAK_FEED = 0.3  # of the peak current; the length is then within λ/10 of a multiple of λ


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sinusoid(Radiator):
    """The assumed current I(z) = I_m sin k(h − |z|), on the axis of the wire.

    Attributes
    ----------
    amplitude : I_m in amperes.
    """

    amplitude: complex

    def current_at(self, z: ArrayLike) -> Complexes:
        """Return the current at any point of the wire.

        Parameters
        ----------
        z : positions from −h to h, in metres.

        Returns
        -------
        The complex current in amperes, with the shape of `z`.
        """
        return complex(self.amplitude) * np.sin(self._phase(positions_on(self.dipole, z)))

    @property
    def impedance_at_maximum(self) -> complex:
        """The impedance by the induced-EMF method, referred to I_m, in ohms.

        It is finite at any length. X is the closed form for a thin wire (Balanis, Antenna Theory,
        chapter 8). The closed form for R loses all its digits on a short dipole, so R is found
        from the radiated power.
        """
        kl, radius_ratio = self.k * self.dipole.length, self.dipole.radius / self.dipole.length
        (Si, Si2, _), (Ci, Ci2, Ci_a) = sici([kl, 2 * kl, 2 * kl * radius_ratio**2])
        X = 2 * Si + math.cos(kl) * (2 * Si - Si2) - math.sin(kl) * (2 * Ci - Ci2 - Ci_a)
        # The exercises' η and ωμ/k differ in the fifth figure. The induced EMF is in terms of η.
        rounding = (self.medium.eta / (self.medium.mu * self.medium.speed)) ** 2
        R = 2 * self.radiated_power * rounding / abs(self.amplitude) ** 2
        return complex(R, self.medium.eta / (4 * math.pi) * X)

    @property
    def impedance(self) -> complex:
        """Z_in in ohms: `impedance_at_maximum` over sin²(kh).

        Near a whole number of wavelengths it comes with a warning, and at one it is infinite.
        """
        validity.issue(_about_the_feed(self.k * self.dipole.half_length))
        return self._at_the_feed()

    def _at_the_feed(self) -> complex:
        kh = self.k * self.dipole.half_length
        if abs(math.sin(kh)) < 1e-14 * kh:
            return complex(math.inf, math.inf)
        return self.impedance_at_maximum / math.sin(kh) ** 2

    def _phase(self, z: Reals) -> Reals:
        return self.k * (self.dipole.half_length - abs(z))

    def _slope(self, z: Reals) -> Complexes:
        return -self.amplitude * self.k * np.sign(z) * np.cos(self._phase(z))

    def _tube(self) -> Tube:
        h = self.dipole.half_length
        pieces = 2 * math.ceil(self.k * h / 2)
        return Tube.carrying(self.current_at, np.linspace(-h, h, pieces + 1), radius=0.0)

    def _moment(self, theta: Reals) -> Complexes:
        # 2 I_m [cos(kh cos θ) − cos kh]/(k sin²θ), as a product that is finite on the axis.
        h, turns = self.dipole.half_length, self.dipole.length / self.wavelength
        lobes = np.sinc(turns * np.cos(theta / 2) ** 2) * np.sinc(turns * np.sin(theta / 2) ** 2)
        return complex(self.amplitude) * self.k * h * h * lobes

    def _rows(self) -> Rows:
        Z = self._at_the_feed()
        peak = complex_quantity(complex(self.amplitude), "A")
        return [
            ("Method", f"assumed current I_m sin k(h − |z|), with I_m = {peak}"),
            ("Input impedance", "infinite" if math.isinf(Z.real) else f"{complex_text(Z, 4)} Ω"),
            ("Referred to I_m", f"{complex_text(self.impedance_at_maximum, 4)} Ω, by induced EMF"),
            ("Radiated power", quantity(self.radiated_power, "W")),
            ("Directivity", f"{self.directivity(np.pi / 2):.4g} at broadside"),
            (
                "Note",
                "This current is assumed. It is exact only for an infinitely thin wire, so the "
                "impedance can be far from that of this dipole. Compare it with hh.converged.",
            ),
        ]


def sinusoidal(
    dipole: Dipole, frequency: float, amplitude: complex = 1.0, *, medium: Medium = AIR
) -> Sinusoid:
    """Return the current I_m sin k(h − |z|) that the textbooks assume on a thin dipole.

    The current flows on the axis, so the radius affects only the reactance.

    Parameters
    ----------
    dipole, frequency : the wire, and the frequency in hertz.
    amplitude : I_m in amperes.
    medium : the permittivity and the physical constants.

    Returns
    -------
    A `Sinusoid`, with the fields and the induced-EMF `impedance` in ohms.

    Examples
    --------
    >>> print(f"{sinusoidal(Dipole(half_length=0.25, radius=0.001), 300e6).impedance:.1f}")
    73.1+42.5j
    """
    dipole, frequency = as_dipole(dipole), arguments.frequency(frequency)
    k = as_medium(medium).wavenumber(frequency)
    check_electrical_size("length", dipole.length, k)
    peak = arguments.phasor("amplitude", amplitude, "I_m in amperes, such as 1")
    warnings = validity.issue(validity.about_size(dipole, frequency, frequency, medium.speed, 0))
    return Sinusoid(
        dipole=dipole,
        frequency=frequency,
        medium=medium,
        amplitude=peak,
        warnings=(*warnings, *_about_the_feed(k * dipole.half_length)),
    )


def _about_the_feed(kh: float) -> list[validity.HallenWarning]:
    if kh < math.pi / 2 or abs(math.sin(kh)) >= _WEAK_FEED:
        return []
    return [
        validity.HallenWarning(
            f"At 2h = {kh / math.pi:.4g} λ the sinusoid's feed current is {abs(math.sin(kh)):.0%} "
            "of its peak. The feed current of a real dipole is not zero, so this input impedance "
            "is not accurate. Use hh.converged, or .impedance_at_maximum for the textbook value."
        )
    ]
