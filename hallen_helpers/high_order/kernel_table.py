"""A table of the exact kernel, which is several times quicker to read than to compute.

The kernel of one wire depends only on the distance u. It changes with log u close to the source
point, and with the phase ku far from it. So it is tabulated at equal steps of

    x = log(ku) + ku,

and a polynomial through the nearest entries gives the values between them.
"""

import math
from functools import lru_cache

import numpy as np

from ..equation.ring_means import surface_ring_mean
from ..model.arrays import Complexes, Reals

_VALUES_AT_ONCE = 8000  # so that the arrays stay in the processor's cache


class KernelTable:
    """The kernel of a wire, for several wavenumbers.

    A metal with the impedance z_i per metre adds the field −z_i·I to the source. Moved to the
    left-hand side, this adds −2πj (z_i/η) sin(k|u|) to the kernel.

    Parameters
    ----------
    radius, longest : the radius of the wire and the largest distance u, in metres.
    k : a vector of wavenumbers in rad/m.
    loss : z_i/η in 1/m, for each wavenumber.
    digits : the number of correct digits needed, up to 13.
    """

    def __init__(self, radius: float, longest: float, k: Reals, loss: Complexes, digits: int):
        # With n points for each polynomial, the error is about (0.5/steps)ⁿ.
        n, error = (4 if digits < 9 else 6), 10.0**-digits
        self._k, self._steps = float(k.max()), math.ceil(0.5 / error ** (1 / n))
        self.peak_width, self.wavenumbers = min(radius, 1 / self._k), k.size
        # Below the table, the kernel is a linear function of x to within the error.
        self._start = math.floor(math.log(min(self._k * radius * math.sqrt(error), 3 * error)))
        stop = math.ceil(math.log(self._k * longest) + self._k * longest)
        u = _phases(self._start, max(stop, self._start + 1), self._steps, n // 2) / self._k
        K = surface_ring_mean(u, radius, k, digits).T
        if loss.any():
            K = K - 2j * math.pi * loss * np.sin(u[:, None] * k)
        nearest = np.array([K[i : len(K) - n + 1 + i] for i in range(n)], order="C")
        own = nearest[n // 2 - 1]  # subtracting it keeps the digits of a nearly constant part
        powers = _fitting_matrix(n) @ (nearest - own).reshape(n, -1).view(float)
        powers = powers.view(complex).reshape(n - 1, *own.shape)
        powers[:-1, 0] = 0
        self._coefficients = *powers, own.copy()

    def __call__(self, u: Reals, log_u: Reals, lengths: Reals) -> Complexes:
        """Return K(h·u) in 1/m for each length h in metres, given u > 0 and its logarithm.

        The axes are those of u, then one for the lengths and one for the wavenumbers.
        """
        highest, *others = self._coefficients
        positions = np.empty((u.size, lengths.size))
        for column, kh in zip(positions.T, (self._k * lengths).tolist(), strict=True):
            x = u.ravel() * kh + log_u.ravel() + (math.log(kh) - self._start)
            np.multiply(x, self._steps, out=column)
        K = np.empty((positions.size, self.wavenumbers), dtype=complex)
        size = max(_VALUES_AT_ONCE // self.wavenumbers, 500)
        for first in range(0, len(K), size):
            x = positions.ravel()[first : first + size]
            entry = np.maximum(x, 0.0).astype(np.intp)
            fraction = (x - entry).astype(complex)[:, None]
            value = highest.take(entry, axis=0, out=K[first : first + size], mode="clip")
            for coefficient in others:
                value *= fraction
                value += coefficient.take(entry, axis=0)
        return K.reshape(*u.shape, lengths.size, -1)


def kernel_table(
    radius: float, longest: float, k: Reals, loss: Complexes, terms: int
) -> KernelTable:
    """Return a table whose error is far below that of a solution with this number of terms."""
    digits = 7 if terms <= 5 else 11 if terms <= 8 else 13
    if k.size > 1:
        return KernelTable(radius, longest, k, loss, digits)
    return _for_one_wavenumber(radius, longest, k.item(), loss.item(), digits)


@lru_cache(maxsize=2)  # the next number of terms usually needs the same table
def _for_one_wavenumber(
    radius: float, longest: float, k: float, loss: complex, digits: int
) -> KernelTable:
    return KernelTable(radius, longest, np.array([k]), np.array([loss]), digits)


@lru_cache(maxsize=2)
def _fitting_matrix(n: int) -> Reals:
    """Return the matrix that turns n entries into the coefficients of xⁿ⁻¹, …, x², x."""
    return np.linalg.inv(np.vander(np.arange(n) - (n // 2 - 1)))[:-1]


@lru_cache(maxsize=16)
def _phases(start: int, stop: int, steps: int, margin: int) -> Reals:
    """Solve log(ku) + ku = x for ku by Newton's method, with `margin` steps to spare."""
    x = start + np.arange(1 - margin, (stop - start) * steps + margin + 1) / steps
    log = np.minimum(x, np.log(np.maximum(x, 1)))
    for _ in range(6):
        phase = np.exp(log)
        log -= (log + phase - x) / (1 + phase)
    return np.exp(log)
