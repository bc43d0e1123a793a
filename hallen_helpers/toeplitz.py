"""Solving A x = b from the first row of A alone."""

import numpy as np
import scipy.linalg

from .arrays import Complexes, Reals

# Above this N, Levinson's recursion (time N², memory N) beats elimination on half of A.
LEVINSON_FROM = 150


def solve_any(row: Complexes, *sides: Complexes | Reals) -> Complexes:
    """Return the solution for each right-hand side, where A_mn = row[|m − n|]."""
    columns = np.stack(sides, axis=-1).astype(complex)
    return scipy.linalg.solve_toeplitz((row, row), columns, check_finite=False).T


def solve_even(row: Complexes, *sides: Complexes | Reals) -> Complexes:
    """Do as `solve_any` for right-hand sides that are even in z, and for a stack of rows.

    The solutions are even too, so the columns of A fold about the centre and the
    system halves.
    """
    n = row.shape[-1]
    if n > LEVINSON_FROM:
        solutions = np.empty((len(sides), *row.shape), dtype=complex)
        for i in np.ndindex(row.shape[:-1]):
            solutions[:, *i] = solve_any(row[i], *(side[i] for side in sides))
        return (solutions + solutions[..., ::-1]) / 2
    m = np.arange(n // 2 + 1)
    folded = row.take(np.abs(m[:, None] - m), axis=-1)
    folded += row.take(m[:, None] + m, axis=-1)
    folded[..., 0] /= 2  # the centre has no mirror image
    half = np.linalg.solve(folded, np.stack([side[..., n // 2 :] for side in sides], axis=-1))
    return np.moveaxis(half, -1, 0)[..., abs(np.arange(n) - n // 2)]
