"""The basis functions on an arm, which is the half of a wire from its centre to a tip.

Near a tip the current falls as √(h − z), which no polynomial in z follows well. In the
coordinate s = √(1 − z/h), which is 0 at the tip and 1 at the centre, the current is smooth.
The arm is divided into elements, and on each element

    q = s·I = Σ c_p P_p(x),   so that   I dz = 2h·q ds,

where P_p is the Legendre polynomial of degree p and x runs from −1 to 1 across the element.

Positions are stored as t = s − 1, from −1 at the tip to 0 at the centre. Floating-point numbers
are most precise near zero, and the smallest elements are at the feed in the centre.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from ..model.arrays import Complexes, Reals
from ..numerics.quadrature import gauss, legendre_at_gauss_points


def t_from_z(z: Reals, h: Reals | float) -> Reals:
    """Return t = √(1 − z/h) − 1 for the height z on an arm of length h, both in metres."""
    return -(z / h) / (1 + np.sqrt(1 - z / h))


def z_from_t(t: Reals, h: Reals | float) -> Reals:
    """Return the height z = −ht(2 + t) in metres, on an arm of length h in metres."""
    return -h * t * (2 + t)


def gauss_nodes(mesh: Reals, terms: int) -> Reals:
    """Return the match points of an arm in t. They are the Gauss points of its elements."""
    return (mesh[:-1, None] + (mesh[1:] - mesh[:-1])[:, None] * gauss(terms)[0]).ravel()


@dataclass(frozen=True, eq=False)
class Expansion:
    """The current on one arm, expanded in the basis functions.

    Attributes
    ----------
    half_length : the length h of the arm, in metres.
    breaks : the boundaries of the elements, as rising values of t from −1 to 0.
    coefficients : c_p in amperes, with a row for each element and a column for each degree.
    """

    half_length: float
    breaks: Reals
    coefficients: Complexes

    def current(self, z: Reals) -> Complexes:
        """Return the current in amperes at the distance |z| from the centre, in metres."""
        t = t_from_z(abs(z), self.half_length)
        element = np.searchsorted(self.breaks[1:-1], t)
        x = 2 * (t - self.breaks[element]) / np.diff(self.breaks)[element] - 1
        q = legendre.legval(x, np.moveaxis(self.coefficients[element], -1, 0), tensor=False)
        return np.divide(q, 1 + t, out=np.zeros_like(q), where=t > -1)[()]

    def arm_elements(self) -> tuple[Reals, Complexes]:
        """Return a Gauss rule along the arm: Σ f(z)·(I dz) approximates ∫ f I dz.

        Returns
        -------
        The points z in metres, and the current elements I dz in ampere-metres.
        """
        terms = self.coefficients.shape[1]
        (x, w), width = gauss(terms + 6), np.diff(self.breaks)[:, None]
        z = z_from_t(self.breaks[:-1, None] + width * x, self.half_length)
        q = self.coefficients @ legendre_at_gauss_points(terms + 6, terms).T
        return z.ravel(), (2 * self.half_length * q * width * w).ravel()

    def elements_of_current(self) -> tuple[Reals, Complexes]:
        """Return the same rule for a whole wire that has this current on both arms."""
        z, elements = self.arm_elements()
        return np.append(z, -z), np.tile(elements, 2)
