"""Problem 3: the order of convergence, extrapolation, and an error bar."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ...equation.sources import FRILL
from ...high_order.convergence import converged
from ...model import arguments
from ...model.arrays import Complexes
from ...model.dipole import EXERCISE_DIPOLE, Dipole
from ...model.units import complex_text
from ...moments.solver import solve
from ..notebook.calling import Function
from ..notebook.task import Task, UnusableResult, as_array, as_pair, right, wrong
from ..report import RIGHT, WRONG, Finding, Report
from .formula import Example, FormulaJudge, KnownMistake, wrong_factor

# Artificial results whose error is exactly c/N^p, as (r, p).
_POWER_LAWS = ((3, 1.0), (2, 2.0), (5, 0.5))


def _results(r: int, p: float) -> Complexes:
    return 80 + 40j - (30 + 110j) * float(r) ** (-p * np.arange(3))


def _label(r: int, p: float) -> str:
    return f"results that tend to 80 + j40 Ω with r = {r} and p = {p:g}"


def _order(Z: Any, r: float) -> float:
    return float(np.log(abs((Z[1] - Z[0]) / (Z[2] - Z[1]))) / np.log(r))


def _extrapolate(Z: Any, r: float, p: float) -> complex:
    return Z[-1] + (Z[-1] - Z[-2]) / (r**p - 1)


_ORDER = FormulaJudge(
    _order,
    lambda: [Example(_label(r, p), (_results(r, p), r)) for r, p in _POWER_LAWS],
    {
        "order-sign": wrong_factor(
            -1, "The ratio is inverted. The earlier change is the larger one."
        ),
        "ratio-of-2": KnownMistake(
            "The function assumes that r = 2. Use the argument `r`.", lambda _, Z, r: _order(Z, 2)
        ),
        "ratio-of-3": KnownMistake(
            "The function assumes that r = 3. Use the argument `r`.", lambda _, Z, r: _order(Z, 3)
        ),
        "no-logarithm": KnownMistake(
            "This is r to the power p. Take logarithms.", lambda p, _, r: r**p
        ),
        "finest-as-truth": KnownMistake(
            "The function treats the last result as the converged value. That result has an error "
            "too, so use the change from each result to the next.",
            lambda _, Z, r: np.log(abs((Z[0] - Z[2]) / (Z[1] - Z[2]))) / np.log(r),
        ),
        "change-of-magnitude": KnownMistake(
            "The function uses the changes in |Z|. Subtract first and then take the magnitude, "
            "because Z can change while |Z| stays the same.",
            lambda _, Z, r: _order(abs(Z), r),
        ),
    },
    tolerance=1e-3,
    if_near="These results follow the power law exactly, so the order should be exact too.",
)


def _judge_order(function: Function) -> Report:
    report = _ORDER(function)
    if report and np.iscomplexobj(function(_results(3, 1), 3)):
        cause = (
            "The order is a complex number. With computed impedances its imaginary part would not "
            "be zero. Take the magnitude of each change before you take the logarithm."
        )
        return wrong(cause, mistakes=["complex-order"])
    return report


_EXTRAPOLATE = FormulaJudge(
    _extrapolate,
    lambda: [
        *(Example(_label(r, p), (_results(r, p), r, p)) for r, p in _POWER_LAWS),
        Example(
            "results of which only the last two follow the power law",
            (_results(3, 1) + np.array([9 - 14j, 0, 0]), 3, 1.0),
        ),
    ],
    {
        "first-two-results": KnownMistake(
            "The function uses the first two results. Use the last two, which follow the power "
            "law more closely.",
            lambda _, Z, r, p: _extrapolate(Z[:2], r, p),
        ),
        "not-extrapolated": KnownMistake(
            "This is the last result, without a correction.", lambda _, Z, r, p: Z[-1]
        ),
        "correction-sign": KnownMistake(
            "The correction has the wrong sign. It must have the same direction as the last "
            "change.",
            lambda limit, Z, r, p: 2 * Z[-1] - limit,
        ),
        "next-step-only": KnownMistake(
            "The function adds only the next change. Add all the later changes too. They form a "
            "geometric series.",
            lambda _, Z, r, p: Z[-1] + (Z[-1] - Z[-2]) / r**p,
        ),
        "first-order": KnownMistake(
            "The function assumes that p = 1.", lambda _, Z, r, p: _extrapolate(Z, r, 1)
        ),
        "ratio-of-2": KnownMistake(
            "The function assumes that r = 2.", lambda _, Z, r, p: _extrapolate(Z, 2, p)
        ),
    },
    tolerance=1e-6,
    unit=" Ω",
    if_near="Use only the last two results. They follow the power law exactly here, so the answer "
    "should be exact too.",
)


@dataclass(frozen=True)
class _Study:
    label: str
    dipole: Dipole
    frequency: float
    N_max: int
    widest: float  # the widest error bar allowed, as a fraction of |Z|


_STUDIES = (
    _Study("half-wave", Dipole(0.25, 0.001), 3e8, 401, 0.02),
    _Study("the exercises' dipole", EXERCISE_DIPOLE, 1e9, 401, 0.02),
    _Study("full-wave", Dipole(0.5, 0.005), 3e8, 401, 0.02),
    _Study("1.5 λ", Dipole(0.75, 0.005), 3e8, 101, 0.4),
)
_CAUSES = {
    "not-extrapolated": "The value is one of the computed results. Even with N = N_max, its error "
    "is larger than the widest bar allowed. Extrapolate the results.",
    "bar-too-narrow": "The converged value lies outside an error bar. Estimate the error of the "
    "extrapolated value, and add a safety margin, because the power law is not exact.",
    "bar-too-wide": "An error bar is too wide to be useful. Use values of N up to N_max, and "
    "estimate the error that remains after the extrapolation.",
    "bar-not-estimated": "The error bar stays the same when the errors of the results change, so "
    "it is not an estimate. Compute it from the results, and not from the limits in the question.",
}


@cache
def _impedance(study: _Study, N: int) -> complex:
    return solve(study.dipole, study.frequency, N, source=FRILL).impedance


@cache
def _converged_impedance(study: _Study) -> complex:
    return converged(study.dipole, study.frequency).impedance


def _estimate(function: Function, study: _Study, scale: float = 1) -> tuple[complex, float, bool]:
    """Return the student's value and error bar, and whether the value is one of the results.

    The error of every result that the student's function receives is multiplied by `scale`.
    """
    limit, results = _converged_impedance(study), []

    def impedance(N: Any) -> complex:
        count = arguments.segment_count(N)
        if count > study.N_max:
            raise UnusableResult(f"The function asks for N = {count}, but N_max is {study.N_max}.")
        results.append(limit + scale * (_impedance(study, count) - limit))
        return results[-1]

    value, width = (
        complex(as_array(v)) for v in as_pair(function(impedance, study.N_max), "Z, bar")
    )
    if not (np.isfinite([value, width]).all() and width.imag == 0 and width.real >= 0):
        raise UnusableResult(
            f"The function returns Z = {value:.4g} and bar = {width:.4g}. Return a finite Z "
            "first. Then return the bar in ohms, as one real number that is not negative."
        )
    return value, width.real, value in results


def _is_fixed(function: Function, study: _Study, value: complex, bar: float) -> bool:
    """Tell whether an error bar, in ohms or as a fraction of |Z|, ignores the actual errors."""
    (Z_less, less, _), (Z_more, more, _) = (_estimate(function, study, s) for s in (0.8, 2))
    return any(
        less / a > 0.95 * bar / b and more / c < 1.1 * bar / b
        for a, b, c in ((1, 1, 1), np.abs([Z_less, value, Z_more]))
    )


def _judge_study(function: Function, study: _Study) -> tuple[Finding, str]:
    """Return the row of the report, and the name of the mistake if there is one."""
    value, bar, is_a_result = _estimate(function, study)
    limit = _converged_impedance(study)
    error, widest = abs(value - limit), study.widest * abs(limit)
    note = f"{complex_text(value, 5)} ± {bar:.2g} Ω; the true error is {error:.2g} Ω"
    mistake = ""
    if error > bar:
        mistake, note = "bar-too-narrow", f"{note}, which is more than the bar"
    elif bar > widest:
        mistake, note = "bar-too-wide", f"{note}, but the bar may be only {widest:.2g} Ω"
    elif study in (_STUDIES[0], _STUDIES[-1]) and _is_fixed(function, study, value, bar):
        mistake, note = "bar-not-estimated", f"{note}, but the bar is a fixed one"
    if error > widest and is_a_result and study.N_max == _STUDIES[0].N_max:
        mistake = "not-extrapolated"
    return Finding(f"{study.label}, N ≤ {study.N_max}", WRONG if mistake else RIGHT, note), mistake


def _judge_estimate(function: Function) -> Report:
    findings, found = zip(*(_judge_study(function, study) for study in _STUDIES), strict=True)
    mistakes = [name for name in _CAUSES if name in found]
    if mistakes:
        return wrong(*map(_CAUSES.__getitem__, mistakes), findings=findings, mistakes=mistakes)
    return right(
        "Every error bar contains the converged value, and is narrow enough.", findings=findings
    )


TASKS = (
    Task("observed_order(Z, r)", _judge_order, _order),
    Task("extrapolate(Z, r, p)", _EXTRAPOLATE, _extrapolate),
    Task("estimate(impedance, N_max)", _judge_estimate, seconds=20),
)
