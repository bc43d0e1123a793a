"""The potential of each basis function on an arm, at points on another wire close to it.

For the Legendre polynomial P_p on one element, the entry is

    (1/4π) ∫ K(z − z′) P_p 2h ds   over the element.

The kernel K has a sharp peak where the source point z′ passes the observer. An element far from
the peak gets one Gauss rule. An element near it is cut into panels that grow with the distance
from the peak.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..model.arrays import Complexes, Reals
from ..numerics.quadrature import gauss, legendre_at_gauss_points
from .expansion import t_from_z, z_from_t

# Takes u = z − z′ and the index of the observer for each column of u. Returns K, with an extra
# first axis for the wavenumbers.
KernelFunction = Callable[[Reals, np.ndarray], Complexes]

_GROWTH = 3.0  # a panel ends this many times further from the peak than it starts
_POINTS_AT_ONCE = 6000  # so that the arrays stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Observers:
    """Points at which a potential is needed, each described by the peak that K has for it.

    Attributes
    ----------
    half_length : the length h of the arm whose current is observed, in metres.
    t, width : the position and the width of the peak, in that arm's coordinate t.
    beyond : the observer's height above the peak, in metres.
    """

    half_length: float
    t: Reals
    width: Reals
    beyond: Reals

    @classmethod
    def off_surface(cls, h: float, z: Reals, rho: Reals) -> "Observers":
        """Describe points at the height `z` and the distance `rho` from one arm's axis.

        K has a pole at the complex height z + jρ, which gives the peak's position and width.
        """
        pole = t_from_z(z + 1j * rho, h)
        return cls(h, pole.real, abs(pole.imag) / 2, z - z_from_t(pole.real, h))


def potentials(mesh: Reals, terms: int, observers: Observers, kernel: KernelFunction) -> Complexes:
    """Return (1/4π) ∫ K P_p 2h ds for each observer and each basis function.

    Parameters
    ----------
    mesh : the boundaries of the elements, in t.
    terms : the number of basis functions on each element.
    observers : where the potential is needed.
    kernel : K in 1/m.

    Returns
    -------
    A row for each wavenumber. Along a row the degree p changes fastest, then the element,
    then the observer. The entries have no unit.
    """
    count, elements = observers.t.size, mesh.size - 1
    step, parts = 1 + _POINTS_AT_ONCE // ((terms + 1) * elements), []
    for first in range(0, count, step):  # each observer is paired with every element
        i, j = np.divmod(np.arange(first * elements, min(first + step, count) * elements), elements)
        low, high = mesh[j] - observers.t[i], mesh[j + 1] - observers.t[i]
        parts.append(_integrate_elements(observers, i, low, high, terms, kernel))
    return np.concatenate(parts, axis=1).reshape(len(parts[0]), -1)


def _integrate_elements(
    observers: Observers,
    observer: np.ndarray,
    low: Reals,
    high: Reals,
    terms: int,
    kernel: KernelFunction,
) -> Complexes:
    """Integrate from `low` to `high`, measured in t from each `observer`'s peak."""
    h, width = observers.half_length, observers.width[observer]
    slope, length = 2 * (1 + observers.t[observer]), high - low

    def kernel_at(pair: np.ndarray, offset: Reals) -> Complexes:
        u = h * offset * (slope[pair] + offset) + observers.beyond[observer[pair]]
        return kernel(u, observer[pair])

    # One panel is enough for an element that is half its length or more from the peak.
    # Each Gauss point gains about one digit, and so does each term of the solution.
    distance = np.hypot(np.maximum(low, -high).clip(min=0), width)
    is_far = distance * (_GROWTH - 1) >= length
    far, near = np.flatnonzero(is_far), np.flatnonzero(~is_far)
    x, w = gauss(terms + 1)
    K = kernel_at(far, low[far] + length[far] * x[:, None])
    weighted_legendre = legendre_at_gauss_points(terms + 1, terms).T * w
    scale = h / (2 * math.pi)
    sums = (weighted_legendre @ np.ascontiguousarray(K).view(float)).view(complex)
    parts = [sums * (length * scale)[far]]

    if near.size:
        owner, offset, weights = _panels(low[near], high[near], width[near], terms)
        pair = near[owner]
        K = kernel_at(pair, offset)
        P = _weighted_legendre(
            (offset - low[pair]) * (2 / length[pair]) - 1, weights * scale, terms
        )
        sums = np.empty((len(K), terms, pair.size), dtype=complex)
        sums.real, sums.imag = (np.einsum("pnm,knm->kpm", P, part) for part in (K.real, K.imag))
        parts.append(np.add.reduceat(sums, owner.searchsorted(np.arange(near.size)), axis=2))
    places = np.empty(observer.size, dtype=int)
    places[np.append(far, near)] = np.arange(observer.size)
    return np.concatenate(parts, axis=2).take(places, axis=2).transpose(0, 2, 1)


def _panels(low: Reals, high: Reals, width: Reals, terms: int) -> tuple[np.ndarray, Reals, Reals]:
    """Cut elements that are near a peak into panels.

    Return the index of each panel's element, and the points and weights in a column for each
    panel. The points are measured in t from the peak.
    """
    # An interval leads away from the peak. An element has two if the peak is inside it.
    element, below = np.nonzero(np.column_stack([high > 0, low < 0]))
    start = np.where(below, -high[element], low[element]).clip(min=0)
    stop = np.where(below, -low[element], high[element])

    # The core is the part of an interval inside the peak. The panels beyond it grow.
    in_core = start <= width[element]
    edge = np.where(in_core, np.minimum(stop, width[element]), start)
    beyond_core = np.ceil(np.log(stop / edge) / math.log(_GROWTH)).astype(int)
    interval, place = _expand_counts(in_core + beyond_core)
    place -= in_core[interval]  # negative in the core

    grown = edge[interval] * _GROWTH**place
    first = np.where(place < 0, start[interval], grown)
    last = np.where(place < 0, edge[interval], np.minimum(grown * _GROWTH, stop[interval]))
    points, weights = (column[:, None] for column in gauss(terms + 1))
    side, size = 1 - 2 * below[interval], last - first
    return element[interval], side * first + side * size * points, size * weights


def _weighted_legendre(x: Reals, weights: Reals, terms: int) -> Reals:
    """Return weights·P_p(x) for each degree p, by the recurrence of the Legendre polynomials."""
    P = np.empty((terms, *x.shape))
    P[0], P[1] = weights, weights * x
    for p in range(1, terms - 1):
        P[p + 1] = (2 * p + 1) / (p + 1) * x * P[p] - p / (p + 1) * P[p - 1]
    return P


def _expand_counts(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """List every (i, j) with j < counts[i]. For [2, 1], i is [0, 0, 1] and j is [0, 1, 0]."""
    i = np.repeat(np.arange(counts.size), counts)
    return i, np.arange(i.size) - (counts.cumsum() - counts)[i]
