"""Raising the degree of the basis functions until the solution meets a tolerance."""

import math
import sys
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

import numpy as np

from ..equation.sources import Feed
from ..model import arguments, validity
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole, Medium, check_electrical_size
from .mesh import arm_mesh

T = TypeVar("T")

TOLERANCE = 1e-6
ADVICE = "Use a wider feed or a length from λ/1000 to 5 λ"  # when the tolerance is not met
_TERMS = (4, 5, 6, 8, 10, 12, 15)  # the numbers of basis functions on an element, tried in turn
_MAX_UNKNOWNS = 2500


def as_tolerance(value: object) -> float:
    """Check the argument `tolerance`, and return it as a relative error from 1e-8 to 1e-2."""
    fix = "a relative error from 1e-2 to 1e-8, such as 1e-3 for 0.1%"
    tolerance = arguments.positive("tolerance", value, fix)
    if not 0.999e-8 <= tolerance <= 1.001e-2:
        raise ValueError(f"tolerance={tolerance:g} is out of range. Give {fix}.")
    return tolerance


def _smallest_estimate(terms: int) -> float:
    """Return the smallest error that is ever claimed, because two degrees may agree by chance."""
    return max(10.0 ** (1 - terms), 3e-9)


def refine(
    attempt: Callable[[int], T],
    change: Callable[[T, T], float],
    fits: Callable[[int], bool],
    tolerance: float,
) -> tuple[T, float]:
    """Raise the number of terms p until the error estimate meets the tolerance.

        estimate = max(2 × the change from the previous p, 10^(1 − p), 3e-9).

    Each p has its own mesh and quadrature rule, so the change includes every kind of error.
    If each step multiplies the error by r, the error that remains is r/(1 − r) times the
    change. The factor 2 therefore gives an upper bound for any r up to 2/3.

    Parameters
    ----------
    attempt : returns the solution for p terms.
    change : returns the relative difference between an old solution and a new one.
    fits : tells whether p terms fit in memory. It must be true for p = 5.
    tolerance : the relative error allowed.

    Returns
    -------
    The last solution and its error estimate, which is above the tolerance if no p met it.
    """
    # Begin with the first pair of degrees that could meet the tolerance.
    second = next(
        (i for i, n in enumerate(_TERMS) if i and _smallest_estimate(n) < tolerance / 2), 1
    )
    while second > 1 and not fits(_TERMS[second]):
        second -= 1
    best, estimate = attempt(_TERMS[second - 1]), math.inf
    for terms in _TERMS[second:]:
        if estimate <= tolerance or (estimate < math.inf and not fits(terms)):
            break
        previous, best = best, attempt(terms)
        estimate = max(2 * change(previous, best), _smallest_estimate(terms))
    return best, estimate


def impedance_change(old: Complexes, new: Complexes, kh: float | Reals) -> float:
    """Return the largest relative change in the impedance Z or in the resistance R.

    On a short wire, R is the difference of terms that are 1/(kh)² times larger, so it suffers
    from round-off error, which a higher degree cannot reduce. A change in R that round-off
    explains is ignored up to 1e-5. Below kh = 1e-4 it is always ignored, and the user gets a
    `RoundOffWarning`.

    Parameters
    ----------
    old, new : impedances in ohms, for two numbers of terms.
    kh : the electrical half-length in radians that belongs to each impedance.
    """
    noise = np.where(kh < 1e-4, np.inf, np.minimum(1e7 * sys.float_info.epsilon / kh**2, 1e-5))
    in_R = abs(old.real - new.real) / np.maximum(abs(new.real), sys.float_info.min)
    return float(np.maximum(abs(old / new - 1), np.where(in_R > noise, in_R, 0)).max())


def round_off(dipole: Dipole, source: Feed) -> float:
    """Return the relative round-off error ε·a/w, where w is the finest detail of the feed."""
    return sys.float_info.epsilon * dipole.radius / min(source.features(dipole).values())


def convergence_warnings(
    dipole: Dipole, lowest: float, highest: float, medium: Medium, estimate: float, tolerance: float
) -> Iterator[validity.HallenWarning]:
    """Yield the warnings for a converged solution from `lowest` to `highest` hertz."""
    yield from validity.about_size(dipole, lowest, highest, medium.speed, 250)
    yield from validity.about_convergence(estimate, tolerance, ADVICE)


def size_check(
    dipole: Dipole, frequency: float, k: float, features: Mapping[float, float]
) -> Callable[[int], bool]:
    """Raise a ValueError for a dipole that is too large or too finely detailed to solve.

    Parameters
    ----------
    dipole : the wire.
    frequency, k : the highest frequency in hertz, and its wavenumber in rad/m.
    features : as for `arm_mesh`.

    Returns
    -------
    A function that tells whether a number of terms fits in memory.
    """
    h, a = dipole.half_length, dipole.radius
    check_electrical_size("length", dipole.length, k)
    if min([a, *features.values()]) < 1e-12 * h:
        raise ValueError(
            f"radius={a} or the feed is too small beside half_length={h}: floating-point numbers "
            "cannot resolve a detail below 1e-12 of it. Use a thicker wire or a wider feed."
        )

    def fits(terms: int) -> bool:
        return terms * (arm_mesh(dipole, k, features, terms).size - 1) <= _MAX_UNKNOWNS

    if k * a > 20 or (k * h > 100 and not fits(9)):
        raise ValueError(
            f"At frequency={frequency:g} Hz the dipole is {k * h / np.pi:.3g} λ long and "
            f"{k * a / np.pi:.3g} λ thick. The converged solution is limited to about 100 λ by "
            "6 λ. Give half_length and radius in metres and the frequency in hertz, "
            "or use hh.solve."
        )
    return fits
