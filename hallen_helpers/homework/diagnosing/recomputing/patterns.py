"""Find simple relations between a wrong value and the right one. Many mistakes give each."""

from typing import NamedTuple

import numpy as np

from ....model.arrays import Complexes
from ...reading.values import Answer
from .comparison import constant_factor, misfit
from .solution import RecomputedSolution

_DEPEND_ON_K = ("row", "A", "B", "C")


class OtherWavenumber(NamedTuple):
    """The k, in rad/m, that a step was computed with, and any factor that remains."""

    k: float
    factor: complex | None


def agree(value: Complexes, expected: Complexes, rounding: Complexes | complex = 0j) -> bool:
    """Tell whether two arrays are equal to about five digits."""
    if value.shape != expected.shape or not value.size:
        return False
    allowed = 2e-5 * abs(expected).max() + np.abs(rounding).max()
    return bool(abs(value - expected).max() <= allowed)


def all_equal(value: Complexes) -> bool:
    """Tell whether an array has the same number in each of several entries."""
    return value.size > 1 and bool(abs(value - value.flat[0]).max() <= 1e-9 * abs(value.flat[0]))


def is_ambiguous(step: str, answer: Answer, solution: RecomputedSolution) -> bool:
    """Tell whether a value is a multiple or the conjugate of the right one, or is constant."""
    value, expected = answer.value, solution.step(step)
    if value.shape != expected.shape or not value.size:
        return False
    scaled = constant_factor(value, expected, answer.rounding) is not None
    conjugated = misfit(step, Answer(value.conj(), "", answer.rounding), solution) <= 1
    return scaled or conjugated or all_equal(value) or not value.any()


def far_factor(step: str, answer: Answer, solution: RecomputedSolution) -> complex | None:
    """Return the factor that the entries of A away from its diagonal have, roughly, in common."""
    value, expected = answer.value, solution.step(step)
    if step not in ("row", "A") or value.shape != expected.shape or len(value) < 4:
        return None
    ratios = (value / expected)[~np.eye(len(value), dtype=bool)[0 if value.ndim == 1 else ...]]
    factor = complex(ratios[len(value) - 2])  # the last entry of the first row is the smoothest
    if not abs(ratios / factor - 1).max() < 0.15:
        return None
    nearest = max((factor.real, 1j * factor.imag), key=abs)
    return nearest if abs(factor / nearest - 1) < 2e-3 else None


def other_wavenumber(
    step: str, answer: Answer, solution: RecomputedSolution
) -> OtherWavenumber | None:
    """Return the k for which a step would be right, or right but for a factor, if there is one."""
    value = answer.value
    if step not in _DEPEND_ON_K or value.shape != solution.step(step).shape or len(value) < 5:
        return None
    z, dz = abs(solution.step("z")), solution["dz"]
    near = np.argsort(z)[2]  # near the feed, kz is less than π/2 for the widest range of k
    if step == "B":
        k = np.arccos(value[near].real) / z[near]
    elif step == "C":
        k = np.arcsin((2j * solution["eta"] / solution["V0"] * value[near]).real) / z[near]
    else:  # the phase of A_12 is nearly proportional to k, and a real factor does not change it
        k, phase = 0.1 / dz, np.angle(value.flat[1])
        for _ in range(4):
            k *= phase / np.angle(solution.changed({"k": k}).step("row")[1]) if k > 0 else np.nan
    if not (k * dz > 1e-14 and abs(k / solution["k"] - 1) > 3e-3):
        return None
    theirs = solution.changed({"k": np.float64(k)})
    if misfit(step, answer, theirs) <= (1 if step in ("row", "A") else 0.05):
        return OtherWavenumber(float(k), None)
    factor = constant_factor(value, theirs.step(step)) if step in ("row", "A") else None
    if factor is not None and misfit(step, Answer(value / factor), theirs) <= 1:
        return OtherWavenumber(float(k), factor)
    return None
