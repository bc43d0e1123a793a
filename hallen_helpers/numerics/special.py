"""The functions that the package takes from SciPy, each with a replacement in NumPy.

A browser has NumPy but no SciPy. The names in `__all__` are SciPy's functions where SciPy is
installed, and the replacements elsewhere. The tests compare the two.

References
----------
Abramowitz and Stegun, Handbook of Mathematical Functions. Each replacement names its section.
"""

import math
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from ..model.arrays import Complexes, Reals

__all__ = [
    "bessel_ratio",
    "ellipe",
    "ellipkm1",
    "find_root",
    "j0",
    "roots_legendre",
    "sici",
    "solve_toeplitz",
    "toeplitz",
]

_LARGE = 30.0  # from this argument on, the asymptotic series of J0 and J1 gives 15 digits


def toeplitz(column: ArrayLike, row: ArrayLike) -> np.ndarray:
    """Return the matrix with constant diagonals that has this first column and first row."""
    column, row = np.ravel(column), np.ravel(row)
    entries = np.concatenate([column[::-1], row[1:]])
    return np.lib.stride_tricks.sliding_window_view(entries, row.size)[::-1].copy()


def _elliptic(complement: Any) -> tuple[Any, Any]:
    """Return K(m) and E(m) for 1 − m = complement, by the arithmetic-geometric mean (17.6)."""
    a, b = 1.0, np.sqrt(np.maximum(complement, 5e-324))
    total, weight = (1 + complement) / 2, 0.25
    smallest = 1.0, float(np.nanmin(b, initial=1.0))  # this pair is the last to converge
    while smallest[0] - smallest[1] > 1e-9 * smallest[0]:
        total = total - weight * (a - b) ** 2
        a, b, weight = (a + b) / 2, np.sqrt(a * b), 2 * weight
        smallest = sum(smallest) / 2, math.sqrt(math.prod(smallest))
    K = math.pi / (a + b)
    return np.where(complement == 0, np.inf, K), np.where(complement == 0, 1.0, K * total)


def _ellipkm1(complement: Any) -> Any:
    return _elliptic(complement)[0]


def _ellipe(m: Any) -> Any:
    return _elliptic(1 - m)[1]


def _hankel_series(order: int, x: Any) -> Any:
    """Return P + jQ of the asymptotic series for a Bessel function of large argument (9.2)."""
    term = total = 1.0 + 0 * x
    for n in range(1, 20):
        term = term * (1j * (4 * order**2 - (2 * n - 1) ** 2) / (8 * n)) / x
        total = total + term
    return total


def _j0(x: Any) -> Any:
    """Return J0(x), by the midpoint rule on the mean of cos(x sin θ) (9.1.18)."""
    x = np.abs(x)
    largest = float(np.nanmax(x, initial=0.0))
    if largest > _LARGE:
        far = np.maximum(x, _LARGE)
        wave = _hankel_series(0, far) * np.exp(1j * far) * (1 - 1j) / np.sqrt(math.pi * far)
        return np.where(x > _LARGE, wave.real, _j0(np.minimum(x, _LARGE)))
    n = math.ceil((largest + 11 * largest ** (1 / 3) + 4) / 4)  # the error is 2 J_4n(x)
    return sum(np.cos(x * math.sin((i + 0.5) * math.pi / (2 * n))) for i in range(n)) / n


def _bessel_ratio(x: complex) -> complex:
    """Return J0(x)/J1(x) for x in the fourth quadrant, by a continued fraction (9.1.73)."""
    if x.imag < -_LARGE:
        return 1j * _hankel_series(0, x) / _hankel_series(1, x)
    ratio = complex(math.inf)
    for n in range(int(2 * abs(x)) + 20, 0, -1):
        ratio = 2 * n / x - 1 / ratio
    return ratio


def _sine_and_cosine_integral(x: float) -> tuple[float, float]:
    """Return Si(x) and Ci(x) for x > 0, from the exponential integral E1(jx) (5.1 and 5.2)."""
    z = 1j * x
    if x < 4:
        series = sum((-z) ** n / (n * math.factorial(n)) for n in range(1, 35))
        return -series.imag, np.euler_gamma + math.log(x) + series.real
    tail = 0j
    for n in range(80, 0, -1):
        tail = n * n / (z + 2 * n + 1 - tail)
    E1 = np.exp(-z) / (z + 1 - tail)
    return math.pi / 2 + E1.imag, -E1.real


def _solve_toeplitz(row: Complexes, columns: Complexes) -> Complexes:
    """Solve A x = columns for the symmetric Toeplitz matrix A, by Levinson's recursion."""
    first = np.zeros(row.size, complex)  # the first column of the inverse of a leading block
    x = np.zeros(columns.shape, complex)
    first[0], x[0] = 1 / row[0], columns[0] / row[0]
    for n in range(1, row.size):
        new_row = row[n:0:-1]
        error = new_row @ first[:n]
        first[: n + 1] = (first[: n + 1] - error * first[n::-1]) / (1 - error**2)
        x[: n + 1] += np.outer(first[n::-1], columns[n] - new_row @ x[:n])
    return x


def _find_root(f: Callable[[float], float], a: float, b: float, tolerance: float) -> float:
    """Return the zero of f between a and b, by the Illinois form of the false-position method."""
    f_a, f_b = f(a), f(b)
    while abs(b - a) > tolerance and f_b != 0:
        x = b - f_b * (b - a) / (f_b - f_a)
        f_x = f(x)
        a, f_a = (b, f_b) if f_x * f_b < 0 else (a, f_a / 2)
        b, f_b = x, f_x
    return b


ellipkm1: Callable[..., Any] = _ellipkm1
ellipe: Callable[..., Any] = _ellipe
j0: Callable[..., Any] = _j0
roots_legendre: Callable[[int], tuple[Reals, Reals]] = leggauss
sici: Callable[..., Any] = np.vectorize(_sine_and_cosine_integral)
bessel_ratio, find_root, solve_toeplitz = _bessel_ratio, _find_root, _solve_toeplitz
REPLACEMENTS = {name: globals()[name] for name in __all__}

if find_spec("scipy"):
    import scipy.special

    ellipkm1, ellipe, j0 = scipy.special.ellipkm1, scipy.special.ellipe, scipy.special.j0
    roots_legendre, sici = scipy.special.roots_legendre, scipy.special.sici

    def bessel_ratio(x: complex) -> complex:
        """Return J0(x)/J1(x) for x in the fourth quadrant."""
        return scipy.special.jve(0, x) / scipy.special.jve(1, x) if abs(x) < 1e8 else 1j

    def find_root(f: Callable[[float], float], a: float, b: float, tolerance: float) -> float:
        """Return the zero of f between a and b, where f has opposite signs."""
        from scipy.optimize import brentq

        return brentq(f, a, b, xtol=tolerance)

    def solve_toeplitz(row: Complexes, columns: Complexes) -> Complexes:
        """Solve A x = columns for the symmetric Toeplitz matrix A that has this first row."""
        import scipy.linalg

        return scipy.linalg.solve_toeplitz((row, row), columns, check_finite=False)
