"""The matrix of one wire: the potential of each of its basis functions at its match points.

For the Legendre polynomial P_p on one element, the entry is

    (1/4π) ∫ K(z − z′) P_p 2h ds   over the element.

The kernel K has a sharp peak where the source point z′ passes the match point. There are three
quadrature rules: for an element that is far from the match point, for one that is near it, and
for the one that contains it. The last two crowd their points towards the peak. Each rule gives
about one digit more than the number of terms.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import legvander

from ..model.arrays import Complexes, Reals
from ..numerics.quadrature import gauss, legendre_at_gauss_points
from .kernel_table import KernelTable

_VALUES_AT_ONCE = 30_000


def wire_matrices(
    meshes: Sequence[Reals], half_lengths: Reals, terms: int, kernel: KernelTable
) -> Complexes:
    """Return the matrices of wires that differ only in length.

    Parameters
    ----------
    meshes : the boundaries of the elements in t, for the upper arm and then the lower arm. With
        one mesh, the lower arm carries the same current as the upper arm.
    half_lengths : h for each wire, in metres.
    terms : the number of basis functions on each element.
    kernel : the kernel of these wires.

    Returns
    -------
    An array with axes for the wire, the wavenumber, the match point and the basis function.
    """
    x = gauss(terms)[0]
    nodes = [(t[:-1, None] + (t[1:] - t[:-1])[:, None] * x).ravel() for t in meshes]
    size, first, A = sum(t.size for t in nodes), 0, np.empty(0, dtype=complex)
    for arm, mesh in enumerate(meshes):
        own, other = nodes[arm], nodes[-1 - arm]
        # In this arm's coordinate, a match point on the other arm has t > 0.
        depth = -other * (2 + other)
        t = np.concatenate([own, depth / (1 + np.sqrt(1 + depth))])
        sums = _element_means(mesh, t, half_lengths, terms, kernel)
        if arm == 0:
            A = np.empty((*sums.shape[3:], size, size // terms, terms), dtype=complex)
        scale = half_lengths[:, None, None, None, None] * (mesh[1:] - mesh[:-1])[:, None]
        columns = A[..., first : (first := first + mesh.size - 1), :]
        if len(meshes) == 1:  # the lower arm acts at z as the upper arm acts at −z
            sums = sums[:, :size] + sums[:, size:]
        elif arm == 1:
            sums = np.roll(sums, other.size, axis=1)
        np.multiply(sums.transpose(3, 4, 1, 2, 0), scale / (2 * math.pi), out=columns)
    return A.reshape(*A.shape[:3], size)


def _element_means(mesh: Reals, t: Reals, h: Reals, terms: int, kernel: KernelTable) -> Complexes:
    """Return the mean of K P_p on each element, seen from each t. The arm's own t come first.

    The axes belong to the degree p, the match point, the element, the wire and the wavenumber.
    """
    length, slope = mesh[1:] - mesh[:-1], 2 * (1 + t)
    low, high = mesh[:-1] - t[:, None], mesh[1:] - t[:, None]

    def integrate(rule: Reals, offset: Reals, slope: Reals) -> Complexes:
        """Apply a rule to source points that are `offset` from their match points in t."""
        K = kernel((offset * (slope + offset))[..., None] * h)
        values = K.view(float).reshape(*offset.shape[: rule.ndim - 1], -1)
        shape = (*rule.shape[:-1], *K.shape[rule.ndim - 1 :])
        return (rule @ values).view(complex).reshape(shape)

    # The element that contains the match point. On it, the peak is `width` wide in t.
    elements, own = np.arange(length.size), np.arange(length.size * terms).reshape(-1, terms).T
    s = 1 + mesh[1:]
    width = np.minimum(kernel.peak_width / (2 * h.max()) / s, s - length * (1 - gauss(terms)[0][0]))
    x, rule = _rule_around_peak(terms, _logarithm_of((length / width).max()))
    inside = integrate(rule, x[..., None] * length, slope[own][:, None])

    sums = np.empty((terms, *low.shape, *inside.shape[3:]), dtype=complex)
    x, rule = _far_rule(terms)
    step, along = 1 + _VALUES_AT_ONCE // sums[:, 0].size, x[:, None, None] * length
    for first in range(0, t.size, step):
        rows = slice(first, first + step)
        sums[:, rows] = integrate(rule, low[rows] + along, slope[rows, None])
    sums[:, own, elements] = inside.swapaxes(0, 1)

    # An element is near if it is less than half its length from the match point.
    distance = np.maximum(low, -high)
    point, element = np.nonzero((distance > 0) & (distance < length / 2))
    gap, size = distance[point, element], length[element]
    side = np.where(low[point, element] > 0, 1.0, -1.0)
    x, rule = _rule_beside_peak(terms, _logarithm_of((size / gap).max()))
    near = integrate(rule, side * (gap + x[:, None] * size), slope[point])
    near[1::2] *= side[:, None, None]  # P_p(−x) = (−1)ᵖ P_p(x)
    sums[:, point, element] = near
    return sums


def _logarithm_of(ratio: float) -> int:
    return max(math.ceil(math.log(ratio)), 1)


@lru_cache(maxsize=16)
def _far_rule(terms: int) -> tuple[Reals, Reals]:
    """Return Gauss points on [0, 1], and their weights times P_p in a row for each degree p."""
    x, w = gauss(terms + 1)
    return x, legendre_at_gauss_points(terms + 1, terms).T * w


@lru_cache(maxsize=64)
def _rule_beside_peak(terms: int, depth: int) -> tuple[Reals, Reals]:
    """Return the same for a peak at least δ = exp(−depth) below 0, with x = δ(exp(ατ) − 1)."""
    tau, w = gauss(math.ceil(terms * (1.15 + 0.14 * depth)) + 1)
    delta = math.exp(-depth)
    alpha = math.log1p(1 / delta)
    x = delta * np.expm1(alpha * tau)
    return x, legvander(2 * x - 1, terms - 1).T * (w * alpha * (x + delta))


@lru_cache(maxsize=64)
def _rule_around_peak(terms: int, depth: int) -> tuple[Reals, Reals]:
    """Return such a rule for each match point, with the points measured from that match point.

    On each side the distance is proportional to (sinh βτ)^q. The power weakens the logarithm
    inside the peak, whose width is exp(−depth). The exponential growth suits the 1/u outside it.
    """
    tau, w = gauss(math.ceil(terms * (2 + 0.32 * depth)) + 1)
    q = min(terms // 3 + 2, 6)
    beta = math.asinh(math.exp(depth / q))
    y = (np.sinh(beta * tau) / math.sinh(beta)) ** q
    w = w * y * q * beta / np.tanh(beta * tau)
    at = gauss(terms)[0][:, None]
    x, weights = np.hstack([-at * y, (1 - at) * y]), np.hstack([at * w, (1 - at) * w])
    return x, legvander(2 * (at + x) - 1, terms - 1).transpose(0, 2, 1) * weights[:, None]
