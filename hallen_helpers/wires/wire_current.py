"""The current on one wire or on its image, and the near field of several such currents."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..high_order.expansion import Expansion, z_from_t
from ..high_order.parallel import Mirror
from ..model.arrays import Complexes, Reals
from ..results.near_field import field_of
from ..results.tube import Tube


@dataclass(frozen=True, eq=False)
class WireCurrent:
    """The current on one wire. For a wire that stands on the ground, it includes the image.

    Attributes
    ----------
    centre : (x, y, z) in metres, where the two arms meet.
    radius : in metres.
    upper, lower : the current on each arm. They are one object if the current is even.
    edges : the heights of the edges of the gaps above the centre, in metres.
    """

    centre: Reals
    radius: float
    upper: Expansion
    lower: Expansion
    edges: Reals

    @property
    def arms(self) -> tuple[Expansion, ...]:
        """The upper arm, and also the lower arm if its current is different."""
        return (self.upper,) if self.lower is self.upper else (self.upper, self.lower)

    def current(self, z: Reals) -> Complexes:
        """Return the current in amperes, z metres above the centre."""
        return np.where(z >= 0, self.upper.current(z), self.lower.current(z))[()]

    def image(self, mirror: Mirror) -> "WireCurrent":
        """Return the image of this current in a ground plane."""
        flip, sign = mirror
        arms = [
            Expansion(arm.half_length, arm.breaks, sign * arm.coefficients)
            for arm in (self.upper, self.lower)[:: flip[2]]
        ]
        return WireCurrent(self.centre * flip, self.radius, arms[0], arms[1], self.edges * flip[2])

    @cached_property
    def tube(self) -> Tube:
        """The current in the form from which the charge and the near field are computed."""
        above, below = (z_from_t(arm.breaks, arm.half_length) for arm in (self.upper, self.lower))
        return Tube.carrying(
            self.current, np.union1d(above, -below), self.radius, corners=self.edges
        )


@dataclass(frozen=True, eq=False)
class CartesianField:
    """The field at a set of points, as complex peak values.

    Attributes
    ----------
    E_x, E_y, E_z : the electric field in V/m.
    H_x, H_y : the magnetic field in A/m. Currents along z produce no H_z.
    """

    E_x: Complexes
    E_y: Complexes
    E_z: Complexes
    H_x: Complexes
    H_y: Complexes


def near_field(currents: Sequence[WireCurrent], k: float, eta: float, points: Reals) -> Complexes:
    """Return the five components of a `CartesianField`, at points with x, y, z in a last axis."""
    total = np.zeros((5, *points.shape[:-1]), dtype=complex)
    for wire in currents:
        x, y, z = np.moveaxis(points - wire.centre, -1, 0)
        own, phi = field_of(wire.tube, k, eta, np.hypot(x, y), z), np.arctan2(y, x)
        cos, sin = np.cos(phi), np.sin(phi)
        total += [own.E_rho * cos, own.E_rho * sin, own.E_z, -own.H_phi * sin, own.H_phi * cos]
    return total
