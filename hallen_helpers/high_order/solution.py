"""The result of `converged`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import FiniteGap, MagneticFrill
from ..model.arrays import Complexes, Reals
from ..model.dipole import positions_on
from ..numerics.special import j0
from ..results.radiation import phased_sum
from ..results.summary import Rows
from ..results.transmitting import TransmittingDipole
from ..results.tube import Tube
from .expansion import Expansion, z_from_t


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
        from .convergence import TOLERANCE, converge_without_warnings  # which imports this module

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
