"""The converged current that a plane wave induces on a dipole with shorted terminals."""

import sys
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import PlaneWave
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole, Medium, positions_on
from ..model.units import complex_quantity
from ..numerics.special import j0
from ..results.radiation import phased_sum
from ..results.scattering import Scatterer
from ..results.summary import Rows
from ..results.tube import Tube
from .collocation import solve_dipole
from .expansion import Expansion, z_from_t
from .mesh import arm_mesh
from .parallel import MeshedWire
from .refinement import convergence_warnings, refine, size_check


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ConvergedReception(Scatterer):
    """The converged current on a short-circuited dipole in a plane wave.

    Attributes
    ----------
    wave : the incident plane wave.
    error_estimate : the error of the current, relative to its largest value on the wire.
    """

    error_estimate: float
    _upper: Expansion
    _lower: Expansion

    def current_at(self, z: ArrayLike) -> Complexes:
        """Return the current in amperes at any z from −h to h, in metres."""
        z = positions_on(self.dipole, z)
        return np.where(z >= 0, self._upper.current(z), self._lower.current(z))[()]

    @property
    def short_circuit_current(self) -> complex:
        """I_sc, the induced current at the centre, in amperes."""
        return complex(self.current_at(0.0))

    def _slope(self, z: Reals) -> Complexes:
        return self._tube().slope(z)

    def _tube(self) -> Tube:
        half = z_from_t(self._upper.breaks, self.dipole.half_length)
        return Tube.carrying(self.current_at, np.union1d(-half, half), self.dipole.radius)

    def _moment(self, theta: Reals) -> Complexes:
        (z, above), (_, below) = self._upper.arm_elements(), self._lower.arm_elements()
        on_axis = phased_sum(np.append(above, below), np.append(z, -z), self.k * np.cos(theta))
        return j0(self.k * self.dipole.radius * np.sin(theta)) * on_axis

    def _rows(self) -> Rows:
        return [
            ("Method", "exact kernel, converged solution"),
            ("Source", str(self.wave)),
            ("Short-circuit current", complex_quantity(self.short_circuit_current, "A")),
            ("Radar cross section", f"{self.radar_cross_section():.4g} m², towards the source"),
            ("Error estimate", f"{self.error_estimate:.0e} of the largest current"),
        ]


def converged_reception(
    dipole: Dipole, frequency: float, wave: PlaneWave, tolerance: float, medium: Medium
) -> ConvergedReception:
    """Solve Hallén's equation with the exact kernel for an incident plane wave.

        (1/4π) ∫ I(z′) K(z − z′) dz′ = ξ0 cos kz + ξ1 sin kz − j/(2η) ∫ sin(k|z − z′|) E(z′) dz′

    The incident field E is taken on the axis, as in `receive`. The arguments must have been
    checked already. Warnings are listed in the result and are not issued.
    """
    h, k = dipole.half_length, medium.wavenumber(frequency)
    fits = size_check(dipole, frequency, k, {})
    samples = h * np.linspace(0, 0.98, 20 + int(4 * k * h))

    def attempt(terms: int) -> list[Expansion]:
        mesh = arm_mesh(dipole, k, {}, terms)
        wire = MeshedWire(dipole, (mesh, mesh))
        coefficients = solve_dipole(wire, np.array([k]), medium.eta, wave, terms)
        return [Expansion(h, mesh, arm) for arm in coefficients.reshape(2, -1, terms)]

    def change(old: list[Expansion], new: list[Expansion]) -> float:
        before, after = (np.array([arm.current(samples) for arm in arms]) for arms in (old, new))
        return float(abs(after - before).max() / max(abs(after).max(), sys.float_info.min))

    (upper, lower), estimate = refine(attempt, change, fits, tolerance)
    warnings = convergence_warnings(dipole, frequency, frequency, medium, estimate, tolerance)
    return ConvergedReception(
        dipole=dipole,
        frequency=frequency,
        medium=medium,
        warnings=tuple(warnings),
        wave=wave,
        error_estimate=estimate,
        _upper=upper,
        _lower=lower,
    )
