"""Gauss rules along the wire for integrands with a peak or a logarithm at u = 0."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import legvander

from ..model.arrays import Complexes, Reals
from .special import roots_legendre

# Six Gauss points give twelve digits on a panel that ends at most 1.5 times as far
# from the peak as it starts, and that spans at most 1.5 radians of phase.
_POINTS, _GROWTH, _PHASE = 6, 1.5, 1.5


@lru_cache(maxsize=64)
def gauss(n: int) -> tuple[Reals, Reals]:
    """Return the nodes and weights of the n-point Gauss rule on [0, 1]."""
    nodes, weights = roots_legendre(n)
    return (nodes + 1) / 2, weights / 2


@lru_cache(maxsize=128)
def legendre_at_gauss_points(n: int, terms: int) -> Reals:
    """Return P_p(2x − 1), with a row for each of the n nodes x and a column for each p < terms."""
    return legvander(2 * gauss(n)[0] - 1, terms - 1)


@lru_cache(maxsize=16)
def log_rule(n: int = 24) -> tuple[Reals, Reals]:
    """Return n nodes and weights on [0, 1] for an integrand f(u) + g(u) log u.

    It is the Gauss rule after the substitution u = t⁶, which weakens the singularity:
    ∫ F(u) du = ∫ F(t⁶) 6t⁵ dt.
    """
    t, weights = gauss(n)
    return t**6, 6 * t**5 * weights


@dataclass(frozen=True, eq=False)
class CellRule:
    """A quadrature rule for a row of neighbouring intervals, which are called cells.

    Attributes
    ----------
    u, weights : the nodes and the weights of all the cells, in metres.
    starts : the index of each cell's first node.
    """

    u: Reals
    weights: Reals
    starts: np.ndarray

    def integrate(self, values: Complexes) -> Complexes:
        """Return Σ weights·values for each cell. The last axis of `values` belongs to u."""
        return np.add.reduceat(values * self.weights, self.starts, axis=-1)


def cell_rule(edges: Reals, width: float, k: float) -> CellRule:
    """Return a rule for an integrand that oscillates and has a peak or a logarithm at u = 0.

    The cells are cut into panels that grow geometrically with u. The first panel gets
    `log_rule`, and each of the others gets a Gauss rule.

    Parameters
    ----------
    edges : the boundaries of the cells in metres, rising from zero.
    width : the width of the peak in metres.
    k : the wavenumber of the oscillation in rad/m.

    Returns
    -------
    The nodes and weights, which give about twelve digits.
    """
    core, top = min(width / 2, float(edges[1]), 0.5 / k), float(edges[-1])
    graded = core * _GROWTH ** np.arange(math.log(top / core, _GROWTH))
    waves = np.arange(core + _PHASE / k, top, _PHASE / k)
    breaks = np.sort(np.concatenate([edges[1:], graded, waves]))
    left, length = breaks[:-1, None], (breaks[1:] - breaks[:-1])[:, None]
    (t, w), (t0, w0) = gauss(_POINTS), log_rule()
    starts = t0.size + _POINTS * breaks.searchsorted(edges[:-1])
    starts[0] = 0
    return CellRule(
        u=np.concatenate([core * t0, (left + length * t).ravel()]),
        weights=np.concatenate([core * w0, (length * w).ravel()]),
        starts=starts,
    )
