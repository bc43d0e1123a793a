"""The radar cross section of a wire in a plane wave."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import PlaneWave
from ..model.arrays import Complexes, Reals
from ..model.dipole import Medium
from .radiation import Radiator, angles


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Scatterer(Radiator):
    """The current that a plane wave induces on a short-circuited dipole."""

    wave: PlaneWave

    def radar_cross_section(self, theta: ArrayLike | None = None) -> Reals:
        """Return the radar cross section of the short-circuited wire,

            σ = 4πρ² |E_θ|² / |E0|²,

        where E_θ is the scattered field at a large distance ρ.

        Parameters
        ----------
        theta : the direction of the observer in radians from the wire's axis. The default
            is the direction that the wave comes from, which gives the monostatic value.

        Returns
        -------
        σ in square metres, with the shape of `theta`.
        """
        pattern = self._pattern(angles(self.wave.theta if theta is None else theta))
        return cross_section(pattern, self.frequency, self.wave, self.medium)


def cross_section(
    pattern: Complexes, frequency: float | Reals, wave: PlaneWave, medium: Medium
) -> Reals:
    """Return σ = |ωμ·pattern/E0|²/4π in m², for pattern = sin θ ∫ I exp(jkz cos θ) dz."""
    omega_mu = 2 * math.pi * frequency * medium.mu
    return np.abs(omega_mu * pattern / wave.amplitude) ** 2 / (4 * math.pi)
