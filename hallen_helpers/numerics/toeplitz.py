"""Solve A x = b for a symmetric Toeplitz matrix, A_mn = row[|m − n|], from its first row."""

from functools import lru_cache

import numpy as np

from ..model.arrays import Complexes, Reals
from .special import solve_toeplitz

# Above this N, Levinson's recursion (time N², memory N) beats elimination on half of A.
LEVINSON_FROM = 150


def solve_any(row: Complexes, *sides: Complexes | Reals) -> Complexes:
    """Solve A x = b by Levinson's recursion.

    Parameters
    ----------
    row : the first row of A. Leading axes give a stack of systems.
    *sides : one or more right-hand sides b, each with the shape of `row`.

    Returns
    -------
    The solutions x, with one entry of the first axis for each right-hand side.

    References
    ----------
    SciPy reference guide, scipy.linalg.solve_toeplitz.
    """
    columns = np.stack(sides, axis=-1).astype(complex)
    solutions = np.empty((len(sides), *row.shape), dtype=complex)
    for i in np.ndindex(row.shape[:-1]):
        solutions[:, *i] = solve_toeplitz(row[i], columns[i]).T
    return solutions


def solve_even(row: Complexes, *sides: Complexes | Reals) -> Complexes:
    """Solve A x = b for right-hand sides that are even in z.

    The solutions are even too, so only the upper half of the wire needs equations:

        Σ_n (A_mn + A_m,N+1−n) x_n = b_m,   with m and n in the upper half.

    Parameters
    ----------
    row : the first row of A. Leading axes give a stack of systems.
    *sides : one or more right-hand sides b, each with the shape of `row`.

    Returns
    -------
    The solutions x, with one entry of the first axis for each right-hand side.
    """
    n = row.shape[-1]
    if n > LEVINSON_FROM:
        solutions = solve_any(row, *sides)
        return (solutions + solutions[..., ::-1]) / 2
    direct, mirrored, unfold = _folding(n)
    folded = row.take(direct, axis=-1)
    folded += row.take(mirrored, axis=-1)
    if n % 2:
        folded[..., 0] *= 0.5  # the centre segment has no mirror image
    columns = np.concatenate([side[..., n // 2 :, None] for side in sides], axis=-1)
    whole = np.linalg.solve(folded, columns).take(unfold, axis=-2)
    return whole.transpose(-1, *range(row.ndim))


@lru_cache(maxsize=8)
def _folding(n: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the indices that fold a system of n equations about its centre.

    For match points i and j of the upper half, they are the entry of the first row that joins
    i to j, and the entry that joins i to the mirror image of j. The third array gives, for
    each of the n points, the point of the upper half that has the same value.
    """
    upper, every = np.arange(n // 2, n), np.arange(n)
    direct, mirrored = abs(upper[:, None] - upper), upper[:, None] + upper - (n - 1)
    return direct, mirrored, np.maximum(every, every[::-1]) - upper[0]
