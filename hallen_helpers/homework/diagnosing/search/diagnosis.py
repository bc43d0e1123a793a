"""Choose the simplest explanations, and give each step a verdict."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...assignment import Problem
from ...reading.values import Answer
from ...report import FOLLOWS, RIGHT, ROUGH, WRONG
from ..catalogue.changes import Change
from ..catalogue.mistakes import COARSE_INTEGRATION, MISTAKES, SHORT_CUT
from ..recomputing.comparison import is_near, misfit, relative_error
from ..recomputing.formulas import STEPS
from ..recomputing.solution import RecomputedSolution
from ..submission.evidence import Evidence
from ..submission.names import QUANTITIES
from .hypothesis import Hypothesis, Matcher
from .stepwise import Search

_MOST_EXPLANATIONS = 5


@dataclass
class Diagnosis:
    """A verdict on each step that was found, and the explanation of each that is not right.

    Attributes
    ----------
    right : the right solution of the problem that the final answer belongs to.
    constants : the name of the accepted c and η that it uses; "" for those of the exercises.
    answers, verdicts : the student's value of each step, and the verdict on it.
    explanations : for each step, the alternatives that fit. Each is one or two changes.
    unexplained : the wrong steps for which no cause was found.
    expected : for each step that has a difference of its own, the solution that has only the
        changes found at earlier steps.
    other_runs : the steps that belong to another problem, as a sweep leaves them.
    inputs_given : whether the earlier steps are known to be right, as for one tested function.
    error : the relative error that approximations alone leave in the final answer.
    rule : the standard rule of integration that gives the student's numbers, in words.
    method : the name of the method that `right` follows, or "" for that of the exercise.
    """

    right: RecomputedSolution
    constants: str
    answers: dict[str, Answer] = field(default_factory=dict)
    verdicts: dict[str, str] = field(default_factory=dict)
    explanations: dict[str, list[tuple[Change, ...]]] = field(default_factory=dict)
    unexplained: list[str] = field(default_factory=list)
    expected: dict[str, RecomputedSolution] = field(default_factory=dict)
    other_runs: dict[str, Problem] = field(default_factory=dict)
    inputs_given: bool = False
    error: float = 0.0
    rule: str = ""
    method: str = ""

    @property
    def first_wrong(self) -> str | None:
        """The first step that is wrong, or None."""
        return next((step for step, verdict in self.verdicts.items() if verdict == WRONG), None)

    @property
    def changes(self) -> list[Change]:
        """The changes in all of the explanations."""
        return [change for found in self.explanations.values() for each in found for change in each]

    @property
    def mistakes(self) -> tuple[str, ...]:
        """The names of the mistakes in all of the explanations."""
        found = (change.mistake for change in self.changes)
        return tuple(dict.fromkeys(m.name for m in found if m and m != SHORT_CUT))


def examine(
    runs: Sequence[Mapping[str, RecomputedSolution]],
    evidence: Evidence,
    suspects: Collection[str] = STEPS,
) -> Diagnosis:
    """Judge a student's numbers, and look for the cause of any that are wrong.

    `runs` has the result of `RecomputedSolution.with_accepted_constants` for each problem that
    the numbers may belong to, the likeliest first. Mistakes are sought in the steps `suspects`.
    """
    with np.errstate(all="ignore"):
        matcher = Matcher(runs, evidence)
        hypotheses = Search(matcher, suspects).complete(matcher.right)
        diagnosis = _diagnosis(_simplest(hypotheses, matcher), matcher)
    diagnosis.inputs_given = "K" not in suspects
    return diagnosis


def _reportable_changes(hypothesis: Hypothesis, matcher: Matcher) -> list[tuple[str, Change]]:
    """Return the changes that have a name, without those that would not alter right work."""
    named = {change.mistake: (step, change) for step, change in reversed(hypothesis.changes)}
    changes = [pair for pair in hypothesis.changes if pair[1].mistake and pair in named.values()]
    right = matcher.right.solutions[0]
    steps = ("I", "Zin") if matcher.evidence.index else QUANTITIES

    def matters(change: Change) -> bool:
        alone = right.changed(change.lines)
        return any(misfit(step, Answer(alone.step(step)), right) > 1 for step in steps)

    kept = [pair for pair in changes if matters(pair[1])] if len(changes) > 1 else []
    drops_every_mistake = hypothesis.mistake_count and all(c.is_approximation for _, c in kept)
    return changes if drops_every_mistake or not kept else kept


def _simplest(hypotheses: list[Hypothesis], matcher: Matcher) -> list[Hypothesis]:
    """Keep the hypotheses with the fewest changes and the most support, one for each effect."""
    if len(hypotheses) == 1:
        return hypotheses

    def cost(hypothesis: Hypothesis) -> float:
        return sum(change.cost for _, change in hypothesis.changes if not change.is_approximation)

    def rank(hypothesis: Hypothesis) -> tuple[int, int, int]:
        support = max(map(matcher.evidence.support, hypothesis.solutions))
        support += sum(matcher.agrees(step, hypothesis) for step in matcher.steps)
        count = sum(not c.is_approximation for _, c in _reportable_changes(hypothesis, matcher))
        return len(hypothesis.unexplained), count, -support

    ranks = [rank(hypothesis) for hypothesis in hypotheses]
    best = [h for h, r in zip(hypotheses, ranks, strict=True) if r == min(ranks)]
    # Two mistakes may both be within the tolerance, although one of them fits far better.
    misfits = [max((matcher.match(s, h).misfit for s, _ in h.changes), default=0) for h in best]
    close = (h for h, m in zip(best, misfits, strict=True) if m <= 10 * min(misfits) + 2e-3)
    best = sorted(close, key=cost)
    kept: list[Hypothesis] = []
    for hypothesis in best:
        unlikely = cost(hypothesis) > max(cost(best[0]) + 0.15, 1.75)
        if not unlikely and not any(_same_effect(hypothesis, other) for other in kept):
            kept.append(hypothesis)
    return kept[:_MOST_EXPLANATIONS]


def _same_effect(one: Hypothesis, other: Hypothesis) -> bool:
    changes = [[change for _, change in h.changes] for h in (one, other)]
    names = [[change.mistake and change.mistake.name for change in each] for each in changes]
    lines = [{(x, str(y)) for change in each for x, y in change.lines.items()} for each in changes]
    if lines[0] > lines[1]:  # the same change, with another that has no visible effect
        return True
    causes = [{"f", "c", "k"} & {change.line for change in each} for each in changes]
    if causes[0] != causes[1] and all(causes):  # they give the same k, but need different fixes
        return False
    if names[0] == names[1]:
        return True
    ours, theirs = (
        [c for c in each if c.mistake not in [x.mistake for x in rest]]
        for each, rest in (changes, changes[::-1])
    )
    if len(ours) == len(theirs) == 1 and _are_both_offered(ours[0], theirs[0]):
        return False
    first, second = one.solutions[0], other.solutions[0]
    return all(
        misfit(step, Answer(first.step(step)), second) <= 20
        or np.array_equal(first.step(step), second.step(step), equal_nan=True)
        for step in QUANTITIES
    )


def _are_both_offered(one: Change, other: Change) -> bool:
    """Tell whether two changes with one effect are different mistakes for a student to look for."""
    if not (one.mistake and other.mistake):
        return False
    if one.mistake.is_edit and other.mistake.is_edit:
        return one.step != other.step
    return one.mistake.name in MISTAKES and other.mistake.name in MISTAKES


def _diagnosis(hypotheses: list[Hypothesis], matcher: Matcher) -> Diagnosis:
    best, evidence = hypotheses[0], matcher.evidence
    steps = [s for s in matcher.steps if not (s in evidence.guessed and s in best.skipped)]
    matches = {step: matcher.match(step, best) for step in steps}
    last = next((m for m in reversed(matches.values()) if m.misfit <= 1), None)
    run = last.run if last and not best.unexplained else 0
    right, theirs = matcher.bases[best.constants].solutions[run], best.solutions[run]
    diagnosis = Diagnosis(right, best.constants, unexplained=list(best.unexplained))

    for step in STEPS:
        if match := matches.get(step):
            if misfit(step, match.answer, theirs) > 1 and match.misfit <= 1:
                diagnosis.other_runs[step] = best.solutions[match.run].problem
            diagnosis.answers[step] = match.answer
        elif best.changes and step in QUANTITIES and (equal := evidence.index.find(step, theirs)):
            diagnosis.answers[step] = equal[0]  # the changes show which variable this is
    differing = [
        step
        for step, answer in diagnosis.answers.items()
        if misfit(step, answer, right) > 1 and (step not in diagnosis.other_runs or best.changes)
    ]

    order = list(STEPS).index
    for hypothesis in hypotheses:
        by_step: dict[str, tuple[Change, ...]] = {}
        for shown, change in _reportable_changes(hypothesis, matcher):
            earlier = (s for s in differing if s not in matches and order(s) >= order(change.step))
            step = min([shown, *earlier], key=order)
            by_step[step] = (*by_step.get(step, ()), change)
        for step, changes in by_step.items():
            known = diagnosis.explanations.setdefault(step, [])
            if [c.mistake for c in changes] not in [[c.mistake for c in each] for each in known]:
                known.append(changes)

    for step in diagnosis.answers:
        if step in diagnosis.explanations or step in best.unexplained:
            own = diagnosis.explanations.get(step, [()])[0]
            before = [c for s, c in best.changes if order(s) < order(step) and c not in own]
            lines = {x: y for c in before if c.run in (None, run) for x, y in c.lines.items()}
            diagnosis.expected[step] = right.changed(lines) if lines else right

    only_approximate = bool(best.changes) and not best.mistake_count and not best.unexplained
    acceptable = only_approximate and _measure_approximations(diagnosis, best, theirs)
    for step in diagnosis.answers:
        found = diagnosis.explanations.get(step, [])
        approximate = bool(found) and all(change.is_approximation for change in found[0])
        if step not in differing and not found:
            diagnosis.verdicts[step] = RIGHT
        elif acceptable or (approximate and not only_approximate):
            diagnosis.verdicts[step] = ROUGH
        else:
            diagnosis.verdicts[step] = WRONG if found or step in best.unexplained else FOLLOWS
    return diagnosis


def _measure_approximations(
    diagnosis: Diagnosis, hypothesis: Hypothesis, theirs: RecomputedSolution
) -> bool:
    """Store the error of the final answer, and tell whether it is small enough to pass."""
    final = {"Zin": Answer(theirs.step("Zin"))}
    for step in ("I", "Zin"):
        answer = diagnosis.answers.get(step)
        if answer and not answer.plotted and step not in diagnosis.other_runs:
            final = {step: answer}
    ((step, answer),) = final.items()
    diagnosis.error = relative_error(step, answer, diagnosis.right)
    # An approximation with a name is accepted whatever it costs. The limit is on the rest.
    named = (c.lines for _, c in hypothesis.changes if c.mistake != COARSE_INTEGRATION)
    reference = diagnosis.right.changed({k: v for lines in named for k, v in lines.items()})
    return is_near(step, answer, reference) or is_near(step, answer, diagnosis.right)
