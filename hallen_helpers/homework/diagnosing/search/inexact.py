"""Recognise an error of integration by its size and form, whichever rule the student used.

The student's own value is then taken over, so that later steps are checked at full accuracy.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...reading.values import Answer
from ..catalogue.changes import COMMON, NAMED, UNITS, Change
from ..catalogue.mistakes import COARSE_INTEGRATION, Mistake
from ..recomputing import comparison
from ..recomputing.comparison import COARSEST_RULE, integration_error, is_near, relative_error
from ..recomputing.formulas import INPUTS, INTEGRATED, SOLVED
from ..recomputing.solution import RecomputedSolution
from .hypothesis import Hypothesis, Match, Matcher


def take_over(
    step: str, match: Match, hypothesis: Hypothesis, mistake: Mistake | None = COARSE_INTEGRATION
) -> Hypothesis:
    """Return the hypothesis with the student's own value for a step."""
    value = match.answer.value.real if step == "z" else match.answer.value
    if step in ("k", "K") or match.answer.plotted:  # nothing can be computed from these values
        value = hypothesis.solutions[match.run].lines[step]
    if match.answer.plotted or not np.isfinite(match.answer.value).all():
        hypothesis = replace(hypothesis, skipped=hypothesis.skipped | {step})
    return hypothesis.plus(step, Change(mistake, {step: value}, 1.25 if mistake else 0, match.run))


def closest_rule(
    step: str, hypothesis: Hypothesis, matcher: Matcher, ignore_self_term: bool = False
) -> Match:
    """Return the row or matrix with the least `integration_error`, which stands as its misfit."""
    matches = (
        Match(integration_error(step, answer, solution, ignore_self_term), answer, run)
        for run, solution in enumerate(hypothesis.solutions)
        for answer in matcher.evidence.candidates[step]
    )
    return min(matches, key=lambda match: match.misfit)


def as_inexact(step: str, hypothesis: Hypothesis, matcher: Matcher) -> Match | None:
    """Return the value of a step if coarse integration alone can account for its error."""
    if step not in INTEGRATED:
        return None
    solved = step in SOLVED
    match = matcher.match(step, hypothesis) if solved else closest_rule(step, hypothesis, matcher)
    solution = hypothesis.solutions[match.run]
    factor = comparison.constant_factor(match.answer.value, solution.step(step))
    if factor is not None and abs(factor - 1) > 0.011:
        return None  # a rule that is so coarse would also change the shape
    if solved:
        return match if _fits_unseen_integrals(step, match, hypothesis, matcher) else None
    # If the difference is both large and widely spread, a mistake is likelier than a coarse rule.
    limit = COARSEST_RULE if is_near(step, match.answer, solution) else COARSEST_RULE / 6
    return match if match.misfit <= limit else None


def with_coarse_rule(
    step: str, start: Hypothesis, changed: Hypothesis, matcher: Matcher
) -> Iterator[tuple[float, Hypothesis]]:
    """If one change removes nine tenths of the error, take the rest as an error of integration."""
    change = changed.changes[-1][1]
    if step in SOLVED and change.cost <= NAMED and (match := as_inexact(step, changed, matcher)):
        old, new = start.solutions[match.run], changed.solutions[match.run]
        before, after = (relative_error(step, match.answer, x) for x in (old, new))
        # A nearly right answer is blamed only on a constant that the student saved.
        if after < min(0.01, before / 10) and (before > 0.1 or change.line in UNITS):
            yield after, take_over(step, match, changed)
    # A mistake in the kernel can make the self term diverge, so that it has any value.
    for ignore in (False, True)[: 1 + (change.step == "K")] if step in ("row", "A") else ():
        error, answer, run = match = closest_rule(step, changed, matcher, ignore)
        limit = 1e-3 if ignore else 0.08 if change.cost <= COMMON else 0.02
        if error < limit and error < closest_rule(step, start, matcher, ignore).misfit / 10:
            before, after = (
                relative_error(step, answer, h.solutions[run]) for h in (start, changed)
            )
            # A self term that is nearly right speaks against a change that would spoil it.
            if before > COARSEST_RULE if ignore else after < min(COARSEST_RULE, 1.1 * before):
                yield error, take_over(step, match, changed, None if ignore else COARSE_INTEGRATION)
                return


def _fits_unseen_integrals(
    step: str, match: Match, hypothesis: Hypothesis, matcher: Matcher
) -> bool:
    """Tell whether a solved step is what an inexact A, which was not saved, would give."""
    answer, solution = match.answer, hypothesis.solutions[match.run]
    before = [s for s in matcher.steps[: matcher.steps.index(step)] if s in INTEGRATED]
    earlier = {s: matcher.match(s, hypothesis) for s in before}
    seen = {s: m.answer for s, m in earlier.items() if m.run == match.run and not m.answer.plotted}

    def is_determined(s: str) -> bool:
        inputs = [x for x in INPUTS.get(s, ()) if x in INTEGRATED]
        return bool(inputs) and all(x in seen or is_determined(x) for x in inputs)

    if is_determined(step) or not is_near(step, answer, solution):
        return False
    error = relative_error(step, answer, solution)
    # The errors of all steps come from one A, so they have similar sizes; so do those of R and X.
    right = matcher.right.solutions[match.run]
    if seen and error > 20 * max(relative_error(s, own, right) for s, own in seen.items()):
        return False
    if step == "I" and abs(answer.value[[0, -1]]).min() > 1e-3 * abs(answer.value).max():
        return False  # the end condition holds for any A
    return is_near(step, answer, solution, max(1.5 * error, 1e-3))


def radius_for_self_term(self_term: complex, right: RecomputedSolution) -> float:
    """Return the radius that gives this Re A_11, because a wrong radius resembles a coarse rule."""
    a = right["a"]
    for _ in range(8):  # Newton's method in ln a
        here, near = (right.changed({"a": x}).step("row").flat[0].real for x in (a, 1.01 * a))
        a *= 1.01 ** np.clip((self_term.real - here) / (near - here), -100, 100)
    return float(a)


def radius_for_solution(step: str, answer: Answer, right: RecomputedSolution) -> float | None:
    """Return the radius for which a solved vector is closest to the answer, if there is one."""
    if answer.plotted or answer.value.shape != right.step(step).shape:
        return None
    a = right["a"]
    for _ in range(8):  # the Gauss–Newton method in ln a
        here, near = (right.changed({"a": x}).step(step) for x in (a, 1.001 * a))
        slope = (near - here) / np.log(1.001)
        change = np.vdot(slope, answer.value - here).real / np.vdot(slope, slope).real
        if not np.isfinite(change):
            return None
        a *= np.exp(np.clip(change, -1, 1))
        if abs(change) < 1e-4:
            return float(a)
    return None
