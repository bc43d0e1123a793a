"""The converged solution for one dipole, and the function that finds it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import Feed, FiniteGap, MagneticFrill
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole, Medium, positions_on
from ..numerics.special import j0
from ..results.radiation import phased_sum
from ..results.summary import Rows
from ..results.transmitting import TransmittingDipole
from ..results.tube import Tube
from .collocation import graded_mesh, solve_on_mesh
from .expansion import Expansion, z_from_t
from .refinement import (
    TOLERANCE,
    convergence_warnings,
    impedance_change,
    refine,
    round_off,
    size_check,
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ConvergedSolution(TransmittingDipole):
    """The converged solution of Hallén's equation with the exact kernel.

    Like a `Solution`, it has the `impedance`, `current_at(z)`, the charge, the fields and
    the power.

    Attributes
    ----------
    error_estimate : the relative error of the complex impedance.
    """

    error_estimate: float
    _expansion: Expansion

    @cached_property
    def converged(self) -> "ConvergedSolution":
        """The same dipole solved to 1e-6 or better, against which `NearField.error` is measured."""
        if self.error_estimate <= TOLERANCE:
            return self
        return converge_without_warnings(
            self.dipole, self.frequency, self.source, TOLERANCE, self.medium
        )

    def current_at(self, z: ArrayLike) -> Complexes:
        """Return the current at any point of the wire.

        Parameters
        ----------
        z : positions from −h to h, in metres.

        Returns
        -------
        The complex current in amperes, with the shape of `z`.
        """
        return self._expansion.current(positions_on(self.dipole, z))

    def _slope(self, z: Reals) -> Complexes:
        return self._tube().slope(z)

    def _tube(self) -> Tube:
        half = z_from_t(self._expansion.breaks, self.dipole.half_length)
        edges = np.array(list(self.source.features(self.dipole)))
        return Tube.carrying(
            self._expansion.current,
            np.union1d(-half, half),
            self.dipole.radius,
            corners=np.append(-edges, edges),
        )

    def _moment(self, theta: Reals) -> Complexes:
        z, elements = self._expansion.elements_of_current()
        tube = j0(self.k * self.dipole.radius * np.sin(theta))  # the current is on the surface
        return tube * phased_sum(elements, z, self.k * np.cos(theta))

    def _rows(self) -> Rows:
        return [
            ("Method", "exact kernel, converged solution"),
            *self._terminal_rows(digits=7),
            ("Error estimate", f"{self.error_estimate:.0e} of the impedance"),
            *self._about_wide_feed(),
        ]

    def _about_wide_feed(self) -> Rows:
        """Return a note if the feed is so large that V0/I(0) does not describe its terminals."""
        feed, size = self.source, 0.0
        if isinstance(feed, FiniteGap):
            size = feed.width / self.wavelength
        elif isinstance(feed, MagneticFrill):
            size = 2 * feed.ratio * self.dipole.radius / self.wavelength
        note = (
            f"The feed is {size:.2g} λ across, so the current varies over it, and V0/I(0) is not "
            "the impedance of real terminals. Use a feed smaller than λ/10."
        )
        return [("Note", note)] if size > 0.1001 else []


def converge_without_warnings(
    dipole: Dipole, frequency: float, source: Feed, tolerance: float, medium: Medium
) -> ConvergedSolution:
    """Solve as `converged` does, for checked arguments. Warnings are listed but not issued."""
    k = medium.wavenumber(frequency)
    fits = size_check(dipole, frequency, k, source.features(dipole))

    def attempt(terms: int) -> tuple[Expansion, Complexes]:
        found = solve_on_mesh(
            dipole, k, medium.eta, source, graded_mesh(dipole, k, source, terms), terms
        )
        return found, source.voltage / found.coefficients[-1].sum()

    (best, _), estimate = refine(
        attempt,
        lambda old, new: impedance_change(old[1], new[1], k * dipole.half_length),
        fits,
        tolerance,
    )
    estimate = max(estimate, round_off(dipole, source))
    return ConvergedSolution(
        dipole=dipole,
        frequency=frequency,
        medium=medium,
        source=source,
        warnings=tuple(
            convergence_warnings(dipole, frequency, frequency, medium, estimate, tolerance)
        ),
        error_estimate=estimate,
        _expansion=best,
    )
