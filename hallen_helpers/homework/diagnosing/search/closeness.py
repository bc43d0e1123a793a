"""Decide whether a small difference is shown to come from the integration, or only may."""

from collections.abc import Sequence

import numpy as np

from ...report import FOLLOWS, RIGHT, ROUGH, UNDECIDED
from ..catalogue.mistakes import COARSE_INTEGRATION
from ..recomputing.comparison import is_near, relative_error
from ..recomputing.rules import standard_rule
from .diagnosis import Diagnosis

_SMALL_ERROR = 0.01  # of the final answer, if its form is that of an error of integration
_NEGLIGIBLE = 0.0025  # an error of any form


def settle_integration(diagnosis: Diagnosis, counts: Sequence[int] = ()) -> None:
    """Name the rule that gives a coarse step. Without one, only a small error is still accepted.

    `counts` are whole numbers that may be the number of points in the student's rule.
    """
    found = diagnosis.explanations
    step = next((s for s in found if found[s][0][0].mistake == COARSE_INTEGRATION), None)
    if step is None:
        return
    is_alone = all(change.mistake == COARSE_INTEGRATION for change in diagnosis.changes)
    with np.errstate(all="ignore"):
        if is_alone and not diagnosis.unexplained:
            diagnosis.rule = standard_rule(step, diagnosis.answers[step], diagnosis.right, counts)
        is_scaled = _common_error(step, diagnosis) > _NEGLIGIBLE
    limit = _NEGLIGIBLE if is_scaled or step == "Zin" else _SMALL_ERROR
    if diagnosis.rule:
        return
    if diagnosis.verdicts[step] != ROUGH:
        if is_scaled:  # the observation of the factor says more than this cause
            del found[step]
            diagnosis.unexplained.append(step)
    elif diagnosis.error > limit if is_alone else is_scaled:
        rough = [s for s, verdict in diagnosis.verdicts.items() if verdict == ROUGH]
        diagnosis.verdicts |= dict.fromkeys(rough, FOLLOWS) | {step: UNDECIDED}
        for other in set(rough) - {step}:
            diagnosis.expected.pop(other, None)


def accept_small_errors(diagnosis: Diagnosis) -> None:
    """Do not blame a final answer that is close to that of a method whose matrix is not checked."""
    right, answers = diagnosis.right, diagnosis.answers
    if not answers or not all(is_near(step, answer, right) for step, answer in answers.items()):
        return
    diagnosis.error = max(relative_error(step, answer, right) for step, answer in answers.items())
    verdict = ROUGH if diagnosis.error <= _SMALL_ERROR else UNDECIDED
    first = next((step for step in answers if diagnosis.verdicts[step] != RIGHT), None)
    if first and diagnosis.verdicts.get("I") != RIGHT:
        diagnosis.verdicts = dict.fromkeys(answers, ROUGH if verdict == ROUGH else FOLLOWS)
        diagnosis.verdicts[first], diagnosis.explanations = verdict, {}
        diagnosis.expected = {first: right} if verdict == UNDECIDED else {}


def _common_error(step: str, diagnosis: Diagnosis) -> float:
    """Return the relative error that all entries share. No sound rule of integration has one."""
    value, expected = diagnosis.answers[step].value, diagnosis.expected[step].step(step)
    if step in ("row", "A"):  # the imaginary part of the kernel is smooth, so any rule is exact
        return float(abs(value.flat[0].imag / expected.flat[0].imag - 1))
    factor = np.vdot(expected, value) / np.vdot(expected, expected)
    rest, whole = (abs(value - x * expected).max() for x in (factor, 1))
    return float(abs(factor - 1)) if rest < whole / 10 else 0.0
