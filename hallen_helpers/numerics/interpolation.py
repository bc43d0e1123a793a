"""Polynomial interpolation between Chebyshev points."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..model.arrays import Complexes, Reals

_MOST_SAMPLES = 200  # with more, the weights for a long sweep would take too much memory


@lru_cache(maxsize=256)
def chebyshev_points(count: int) -> Reals:
    """Return `count` Chebyshev points, falling from nearly 1 to nearly −1."""
    return np.cos(math.pi * (np.arange(count) + 0.5) / count)


def lagrange_polynomials(x: Reals, count: int) -> Reals:
    """Return the Lagrange polynomials of the Chebyshev points, by the barycentric formula.

        L_i(x) = [w_i/(x − x_i)] / Σ_j w_j/(x − x_j),   with   w_i = (−1)ⁱ √(1 − x_i²).

    Parameters
    ----------
    x : values from −1 to 1, in an array of any shape.
    count : the number of Chebyshev points.

    Returns
    -------
    L_i(x), with a first axis for i followed by the shape of x.
    """
    differences = x.ravel() - chebyshev_points(count)[:, None]
    differences += 1e-100  # changes only a zero, and gives L_i = 1 at its own point
    ratios = _barycentric_weights(count) / differences
    ratios /= ratios.sum(axis=0)
    return ratios.reshape(count, *x.shape)


def points_needed(semi_axis: Reals, phase: Reals, digits: float) -> Reals:
    """Return how many Chebyshev points interpolate a wave on −1 ≤ x ≤ 1 to so many digits.

    Take an ellipse with its foci at x = ±1 and no singularity inside it. If its semi-axes add
    up to r, the error with n points is about r⁻ⁿ exp[phase·(r − 1/r)/2]. A smaller ellipse may
    give a smaller n, so several are tried.

    Parameters
    ----------
    semi_axis : the major semi-axis of the ellipse through the nearest singularity.
    phase : the largest change in the wave's phase from x = 0 to x = 1, in radians.
    digits : the number of correct digits needed.

    Returns
    -------
    n for each `semi_axis`, not yet rounded up.
    """
    largest = np.arccosh(np.minimum(np.maximum(semi_axis, 1 + 1e-9), 1e3))
    log_r = np.multiply.outer([1, 0.6, 0.3, 0.15], largest)
    return ((digits * math.log(10) + phase * np.sinh(log_r)) / log_r).min(axis=0)


@dataclass(frozen=True, eq=False)
class Samples:
    """A matrix M(k) that is needed at many wavenumbers, and is stored at a few.

    Attributes
    ----------
    matrices : the stored matrices, along the first axis.
    weights : the share of each stored matrix in M, with a row for each wavenumber. It is None
        if M is stored at every wavenumber.
    """

    matrices: Complexes
    weights: Reals | None = None

    def left_product(self, rows: Reals) -> Complexes:
        """Return rows @ M for each wavenumber."""
        products = rows @ self.matrices.view(float)
        if self.weights is not None:
            products = np.tensordot(self.weights, products, 1)
        return products.view(complex)

    def right_product(self, vectors: Complexes) -> Complexes:
        """Return M @ vector, where `vectors` has a row for each wavenumber."""
        if self.weights is None:
            return (self.matrices @ vectors[..., None])[..., 0]
        return np.tensordot(
            self.weights[..., None] * vectors[:, None], self.matrices, ((1, 2), (0, 2))
        )


def interpolate_in_wavenumber(
    function: Callable[[Reals], Complexes], k: Reals, extent: Callable[[], float], digits: int
) -> Samples:
    """Sample a function at the Chebyshev points of a band, if that is less work than every k.

    The number of points is doubled until the last two Chebyshev coefficients are small enough.

    Parameters
    ----------
    function : takes a vector of wavenumbers, and returns a complex matrix for each.
    k : a vector of wavenumbers in rad/m.
    extent : returns the largest R in metres, if the function is mainly a sum of waves exp(−jkR).
    digits : the number of correct digits needed in each column, relative to its largest entry.
    """
    if k.size > digits and (half := float(np.ptp(k)) / 2):
        middle, phase = k.min() + half, half * extent()
        n = math.ceil(phase + digits * max(0.5 + 0.7 * phase ** (1 / 3), 1))
        allowed = max(10.0 ** (2 - digits), 1e-6)  # smaller coefficients may be round-off error
        while n < min(k.size, _MOST_SAMPLES):
            matrices = function(middle + half * chebyshev_points(n))
            last_two = 2 / n * np.cos(np.outer([n - 2, n - 1], np.arccos(chebyshev_points(n))))
            tail = abs(np.tensordot(last_two, matrices, 1)).max(axis=(0, 1))
            if (tail <= allowed * abs(matrices).max(axis=(0, 1))).all():
                return Samples(matrices, lagrange_polynomials((k - middle) / half, n).T)
            n *= 2
    return Samples(function(k))


@lru_cache(maxsize=256)
def _barycentric_weights(count: int) -> Reals:
    i = np.arange(count)[:, None]
    return (-1.0) ** i * np.sin(math.pi * (i + 0.5) / count)
