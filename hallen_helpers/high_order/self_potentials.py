"""The matrix of one wire: the potential of each of its basis functions at its match points.

For the Legendre polynomial P_p on one element, the entry is

    (1/4π) ∫ K(z − z′) P_p 2h ds   over the element.

The kernel K has a sharp peak where the source point z′ passes the match point. There are three
quadrature rules: for an element that is far from the match point, for one that is near it, and
for the one that contains it. The last two crowd their points towards the peak. Each rule gives
about as many digits as there are terms.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import legvander

from ..model.arrays import Complexes, Reals
from ..numerics.quadrature import gauss, legendre_at_gauss_points
from .expansion import gauss_nodes
from .kernel_table import KernelTable
from .mesh import RememberedRule, has_equal_arms

_POINTS_AT_ONCE = 80_000


class _Integrals(NamedTuple):
    """A group of integrals that use the same rule.

    Attributes
    ----------
    distances, logarithms : |z − z′|/h at the rule's points, and its logarithm.
    rule : this matrix times K gives the integrals, in a row for each degree p.
    factors : a further factor for each integral, or None.
    place : the indices of the element, the degree and the match point of each integral.
    repeats : if each distance is listed only once, the index of the distance at each point.
    """

    distances: Reals
    logarithms: Reals
    rule: Reals
    factors: Reals | None
    place: tuple
    repeats: np.ndarray | None = None


def wire_matrices(
    meshes: Sequence[Reals], half_lengths: Reals, terms: int, kernel: KernelTable
) -> Complexes:
    """Return the matrices, divided by h, of wires that differ only in length.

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
    elements, stop = sum(mesh.size - 1 for mesh in meshes), 0
    size, shape = terms * elements, (half_lengths.size, kernel.wavenumbers)
    A = np.empty((elements, terms, 2 * size // len(meshes), *shape), dtype=complex)
    for arm, mesh in enumerate(meshes[:1] if has_equal_arms(meshes) else meshes):
        length = mesh[1:] - mesh[:-1]
        longest = 2 * half_lengths.max() * (length * (1 + mesh[1:])).max()
        depth = _logarithm_of(longest / kernel.peak_width)
        own = A[stop : (stop := stop + length.size)]
        for group in _integrals(meshes, terms, arm, depth):
            K = kernel(group.distances, group.logarithms, half_lengths)
            if group.repeats is not None:
                K = K.take(group.repeats, axis=0)
            sums = (group.rule @ K.view(float).reshape(*K.shape[:-3], -1)).view(complex)
            sums = sums.reshape(*sums.shape[:-1], -1, *shape)
            own[group.place] = sums if group.factors is None else sums * group.factors
    if len(meshes) == 1:  # the lower arm acts at z as the upper arm acts at −z
        A = A[:, :, :size] + A[:, :, size:]
    elif has_equal_arms(meshes):
        upper, lower = np.s_[:, :, : size // 2], np.s_[:, :, size // 2 :]
        A[stop:][upper], A[stop:][lower] = A[:stop][lower], A[:stop][upper]
    return A.reshape(size, size, *shape).transpose(2, 3, 1, 0)


@RememberedRule
def _integrals(meshes: Sequence[Reals], terms: int, arm: int, depth: int) -> Iterator[_Integrals]:
    """Yield the integrals over one arm, seen from the match points of the upper and lower arms.

    The longest element is at most exp(depth) times as long as the peak of K is wide.
    """
    mesh, other = meshes[arm], gauss_nodes(meshes[-1 - arm], terms)
    below = -other * (2 + other)  # in this arm's coordinate, the other arm has t > 0
    both = [gauss_nodes(mesh, terms), below / (1 + np.sqrt(1 + below))]
    t = np.concatenate(both[::-1] if arm else both)
    length, low, high = (mesh[1:] - mesh[:-1])[:, None], mesh[:-1, None] - t, mesh[1:, None] - t
    degree, scale = np.arange(terms)[:, None], length / (2 * math.pi)

    def distances(start: Reals, offset: Reals) -> tuple[Reals, Reals]:
        u = abs(offset * (2 * (1 + start) + offset)) + 1e-100  # the far rule includes u = 0
        return u, np.log(u)

    # Every element is first treated as far. The other two rules then replace some of the results.
    x, rule = _far_rule(terms)
    step = 1 + _POINTS_AT_ONCE // (x.size * t.size)
    if step >= length.size:
        # The rule's points are the match points, so the distances form symmetric matrices.
        own, is_even = both[0], len(meshes) == 1 or has_equal_arms(meshes)
        source, point, repeats = _distinct_pairs(own.size, other.size, arm, is_even)
        start = t.take(point)
        far = distances(start, own.take(source) - start)
        repeats = repeats.reshape(length.size, terms, -1)
        yield _Integrals(*far, scale[:, None] * rule, None, (...,), repeats)
    else:
        for part in (slice(first, first + step) for first in range(0, length.size, step)):
            offset = low[part, None] + (length[part] * x)[..., None]
            yield _Integrals(*distances(t, offset), scale[part, None] * rule, None, (part,))

    # An element is near if its distance from the match point is less than 0.8 of its length.
    gaps = np.maximum(low, -high)
    element, point = np.nonzero((gaps > 0) & (gaps < 0.8 * length))
    gap, size, side = gaps[element, point], length[element, 0], np.sign(low[element, point])
    x, rule = _rule_beside_peak(terms, _logarithm_of((size / gap).max()))
    factors = scale[element, 0] * np.where(degree % 2, side, 1)  # P_p(−x) = (−1)ᵖ P_p(x)
    near = distances(t[point], side * (gap + x[:, None] * size))
    yield _Integrals(*near, rule, factors[..., None, None], (element, degree, point))

    # On the element at the tip, the peak is also no wider than its distance from the tip.
    x, rule = _rule_around_peak(terms, max(depth, _logarithm_of(1 / gauss(terms)[0][0])))
    element = np.arange(length.size)
    point = arm * other.size + terms * element + degree[:, None]
    inside = distances(t[point], x[..., None] * length[:, 0])
    yield _Integrals(*inside, rule, scale[..., None], (element, degree, point))


@lru_cache(maxsize=16)
def _distinct_pairs(own: int, other: int, arm: int, is_even: bool) -> tuple[np.ndarray, ...]:
    """List the pairs of a source point and a match point, leaving out each pair's reverse.

    `own` and `other` are the numbers of points on the two arms. The third array has a row for
    each source point, and gives the place of each pair, or of its reverse, in the list.
    """
    every = np.arange(own * (own + other)).reshape(own, -1)
    first = every.copy()
    for start in (0, own) if is_even else (arm * other,):
        square = every[:, start : start + own]
        first[:, start : start + own] = np.minimum(square, square.T)
    is_listed = first == every
    return *np.nonzero(is_listed), (is_listed.cumsum() - 1)[first]


def _logarithm_of(ratio: float) -> int:
    return max(math.ceil(math.log(ratio)), 1)


@lru_cache(maxsize=16)
def _far_rule(terms: int) -> tuple[Reals, Reals]:
    """Return Gauss points on [0, 1], and their weights times P_p in a row for each degree p."""
    x, w = gauss(terms)
    return x, legendre_at_gauss_points(terms, terms).T * w


@lru_cache(maxsize=64)
def _rule_beside_peak(terms: int, depth: int) -> tuple[Reals, Reals]:
    """Return the same for a peak at least δ = exp(−depth) below 0, with x = δ(exp(ατ) − 1)."""
    tau, w = gauss(math.ceil(terms * (1.15 + 0.14 * depth)) + 1)
    delta = math.exp(-depth)
    alpha = math.log1p(1 / delta)
    x = delta * np.expm1(alpha * tau)
    return x, _weighted_legendre(x, w * alpha * (x + delta), terms)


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
    return x, _weighted_legendre(at + x, weights, terms)


def _weighted_legendre(x: Reals, weights: Reals, terms: int) -> Reals:
    """Return weights·P_p(2x − 1) in a row for each p, corrected to be exact for a constant K.

    On a short wire, the resistance comes from a tiny part of Im K = −k + k³u²/6 − …, so the
    smallest error in the integral of the constant would spoil it.
    """
    rule = legvander(2 * x - 1, terms - 1).swapaxes(-1, -2) * weights[..., None, :]
    missing = np.eye(terms)[0] - rule.sum(axis=-1)
    return rule + missing[..., None] * (weights / weights.sum(-1, keepdims=True))[..., None, :]
