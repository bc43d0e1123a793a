"""Measure how far a student's value is from a recomputed one."""

import numpy as np

from ....model.arrays import Complexes, Reals
from ...reading.values import Answer
from .formulas import SOLVED, STEPS
from .solution import RecomputedSolution

# Default integrators have errors of up to 1e-6, and solving the system amplifies them.
TOLERANCES = {step: 5e-4 if step in SOLVED else 1e-4 for step in STEPS}
METHOD_TOLERANCE = 0.05  # the largest error of a final answer that is "right in method"
COARSEST_RULE = 0.3  # the `integration_error` of the crudest rule that is still an integration


def shape_of(step: str, n: int) -> tuple[int, ...]:
    """Return the shape that a step's value has with n segments."""
    return {"k": (), "K": (5,), "A": (n, n), "xi0": (), "Zin": ()}.get(step, (n,))


def misfit(step: str, answer: Answer, solution: RecomputedSolution) -> float:
    """Return the answer's largest error divided by the tolerance. It agrees if that is ≤ 1."""
    value, expected = answer.value, solution.step(step)
    if value.shape != expected.shape or not value.size:
        return np.inf
    if is_round_off(step, value, solution) and is_round_off(step, expected, solution):
        return 1.0
    worst = float(misfit_by_entry(step, answer, solution).max())
    return worst if worst >= 0 else np.inf


def misfit_by_entry(step: str, answer: Answer, solution: RecomputedSolution) -> Reals:
    """Return each entry's error divided by the tolerance.

    The real and imaginary parts are each judged on their own scale, because on a short dipole
    R is a ten-thousandth of X. A part may pass through zero, as X does at resonance, so a small
    share of the magnitude is allowed too. That share falls as (kh)⁴, faster than R/X.
    """
    tolerance = TOLERANCES[step]
    with np.errstate(all="ignore"):
        errors, expected = _errors(step, answer, solution)
        if step == "B":  # cos(kz) is close to 1 for any small k, so compare what differs from 1
            tolerance *= min(1.0, 500 * abs(1 - expected).max() + 1e-3)
        size = abs(expected)
        share = tolerance / 5 * min(1.0, abs(solution["k"] * solution["h"])) ** 4 + 1e-12
        # The far entries of A are small, and each has its own integral.
        ceiling = size if step in ("K", "row", "A") else np.inf
        real, imag = (
            error / (tolerance * np.minimum(abs(part).max(), ceiling) + share * size.max())
            for error, part in zip(errors, (expected.real, expected.imag), strict=True)
        )
        return np.maximum(real, imag)


def _errors(step: str, answer: Answer, solution: RecomputedSolution) -> tuple[list, Complexes]:
    """Return the errors of the two parts, beyond any rounding, and the expected value."""
    value, rounding, expected = answer.value, np.asarray(answer.rounding), solution.step(step)
    if answer.plotted:
        expected = abs(expected) * (abs(value).max() / abs(expected).max())
        value, rounding = abs(value), abs(rounding)
    error = value - expected
    return [np.maximum(abs(p(error)) - p(rounding), 0) for p in (np.real, np.imag)], expected


def relative_error(step: str, answer: Answer, solution: RecomputedSolution) -> float:
    """Return the largest error of an answer divided by the largest expected magnitude."""
    if answer.value.shape != solution.step(step).shape or not answer.value.size:
        return np.inf
    with np.errstate(all="ignore"):
        errors, expected = _errors(step, answer, solution)
        error = float(np.hypot(*errors).max() / abs(expected).max())
    return error if error >= 0 else np.inf


def is_near(step: str, answer: Answer, solution: RecomputedSolution, within: float = 0) -> bool:
    """Tell whether an answer is near, and its smaller part (such as R) is not far off either."""
    within = within or METHOD_TOLERANCE * (1 if step in ("I", "Zin") else 2)
    if not relative_error(step, answer, solution) <= within:
        return False
    kh = min(1.0, abs(solution["k"] * solution["h"]))
    return kh == 1 or misfit(step, answer, solution) * TOLERANCES[step] <= 5 * within


def integration_error(
    step: str, answer: Answer, solution: RecomputedSolution, ignore_self_term: bool = False
) -> float:
    """Measure a row's or matrix's difference as the error of a simple integration rule.

    Any such rule gives (1 + s) A_mn + e_mn. Here s is the error in the sum of its weights, and
    e_mn is a fraction ε of the change of A between neighbouring entries, in each part separately.
    The real part of the self term can have any error, because its integrand has a sharp peak.

    Returns
    -------
    The larger of |s| and ε. It is 0 if only the self term is inexact, and inf if no rule could
    give the difference.
    """
    value, expected = answer.value, solution.step(step)
    if value.shape != expected.shape or value.size < 2:
        return np.inf
    diagonal = np.eye(len(value), dtype=bool)[0 if value.ndim == 1 else ...]
    with np.errstate(all="ignore"):
        if ignore_self_term:
            value = np.where(diagonal, expected, value)
        error = value - expected
        if not abs(error[~diagonal]).max() < abs(expected[~diagonal]).max():
            return np.inf
        if not ((value / expected)[diagonal].real > 0).all():
            return np.inf
        # A rule makes the same error in every entry of one diagonal of the matrix.
        if value.ndim == 2 and not abs(error[1:, 1:] - error[:-1, :-1]).max() <= (
            2e-3 * abs(expected).max() + 0.1 * abs(error).max()
        ):
            return np.inf
        # The sum of the weights shows in the smooth imaginary part, or in the farthest entry.
        near, far = int(ignore_self_term), len(value) - 1
        ratios = (value.imag / expected.imag).flat[near], (value / expected).flat[far]
        s = np.nan_to_num(np.real([1, *ratios]) - 1).reshape(-1, *[1] * value.ndim)
        fractions = []
        for part, exempt in ((np.real, diagonal), (np.imag, diagonal & ignore_self_term)):
            jumps, inner = abs(np.diff(part(expected))), range(len(value) - 1)
            change = np.maximum(jumps[..., [0, *inner]], jumps[..., [*inner, -1]])
            rest = abs(part(error - s * expected)) - TOLERANCES[step] * abs(part(expected))
            fraction = np.maximum(rest, 0) / (np.minimum(change, abs(expected)) + 1e-300)
            fractions.append(np.where(exempt, 0, fraction))
        worst = np.maximum(np.maximum(*fractions), abs(s)).reshape(len(s), -1).max(axis=1).min()
    return float(worst) if worst >= 0 else np.inf


def is_round_off(step: str, value: Complexes, solution: RecomputedSolution) -> bool:
    """Tell whether a Z_in is V0 divided by a current that is only round-off error."""
    huge = step == "Zin" and not value.shape and bool(abs(value) > 1e10)
    return huge and bool(abs(value) * abs(solution.step("S")).max() > 1e10)


def constant_factor(
    value: Complexes, expected: Complexes, rounding: Complexes | complex = 0j
) -> complex | None:
    """Return the factor, other than 1, by which every entry differs, if there is one."""
    if value.shape != expected.shape or not value.size:
        return None
    with np.errstate(all="ignore"):
        factor = complex(np.vdot(expected, value) / np.vdot(expected, expected))
        allowed = 2e-5 * abs(value).max() + 2 * np.abs(rounding).max()
        scaled = abs(value - factor * expected).max() < allowed
        for unit in (1, 1j):
            # Any one number is a multiple of another, so R and X must have the same factor.
            size, turned = (factor / unit).real, value / unit
            slack = 1e-4 * abs(turned.real) + np.asarray(rounding).real
            is_alike = abs(turned.real - size * expected.real) <= slack
            if abs(factor - size * unit) < 1e-5 * abs(factor) and (value.size > 1 or is_alike):
                factor = size * unit
                break
        else:
            scaled = scaled and value.size > 1
    return factor if scaled and abs(factor - 1) > 1e-4 + allowed / abs(expected).max() else None
