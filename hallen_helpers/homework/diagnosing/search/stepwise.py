"""Search for the fewest mistakes that reproduce every step that a student handed in."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from ...reading.values import Answer
from ..catalogue import changes as catalogue
from ..catalogue.changes import COMMON, LIKELY, NAMED, WHOLE_MATRIX, Change, changes_at
from ..catalogue.mistakes import COARSE_INTEGRATION, OTHER_RADIUS, SINGULAR
from ..recomputing.comparison import (
    constant_factor,
    integration_error,
    is_near,
    misfit_by_entry,
    relative_error,
    shape_of,
)
from ..recomputing.formulas import INPUTS, INTEGRATED, POSITION, SOLVED, STEPS
from ..recomputing.patterns import far_factor, is_ambiguous, other_wavenumber
from ..recomputing.rules import standard_rule
from .hypothesis import Hypothesis, Matcher
from .inexact import (
    as_inexact,
    closest_rule,
    radius_for_self_term,
    radius_for_solution,
    take_over,
    with_coarse_rule,
)

_NEARLY = 40  # a misfit that other accepted constants might remove
_ROUGHLY = 0.3  # an error that accurate integrals might remove
# Each change means solving the system again, so fewer are tried for a larger N.
_HIGHEST_COST = {31: np.inf, 101: LIKELY, 301: NAMED, np.inf: COMMON}
_LARGEST_N_FOR_PAIRS, _LARGEST_N_FOR_WHOLE_MATRIX = 31, 15
_MOST_MISTAKES, _BRANCHES = 4, 3
_ORDER = list(STEPS)


class Search:
    """Goes through the steps in order, and explains each one that disagrees.

    The explanations are tried in this order: one mistake; coarse integration, perhaps with one
    mistake; two common mistakes. If the final answer is nearly right, at most one mistake is named.
    """

    def __init__(self, matcher: Matcher, suspects: Collection[str]) -> None:
        self._matcher, self._evidence, self._suspects = matcher, matcher.evidence, suspects
        self._right = matcher.right.solutions[0]
        self._n = self._right.problem.n_segments
        self._changes: dict[str, list[Change]] = {}
        self._most_mistakes = _MOST_MISTAKES
        if (last := matcher.steps[-1] if matcher.steps else "") in ("I", "Zin"):
            _, answer, run = matcher.match(last, matcher.right)
            if not answer.plotted and is_near(last, answer, matcher.right.solutions[run]):
                self._most_mistakes = 1

    def complete(self, start: Hypothesis) -> list[Hypothesis]:
        """Extend a hypothesis until every step is reproduced or is marked as unexplained."""
        step = self._first_conflict(start)
        if step is None:
            return [start]
        found = self._explain(step, start)
        if complete := [each for each in found if self._first_conflict(each) is None]:
            return complete

        def cost(hypothesis: Hypothesis) -> float:
            change = hypothesis.changes[len(start.changes)][1]
            return 0 if change.is_approximation else change.cost

        # A rare mistake is believed only if the later steps need no further explanation.
        found = [each for each in found if cost(each) <= LIKELY]
        matcher = self._matcher
        found.sort(key=lambda each: -sum(matcher.agrees(s, each) for s in matcher.steps))
        branches: list[Hypothesis] = []
        for hypothesis in found[:_BRANCHES]:
            sure = cost(hypothesis) <= NAMED and step not in self._evidence.guessed
            extended = self.complete(hypothesis)
            branches += [each for each in extended if sure or each.unexplained == start.unexplained]
            if not all(branch.unexplained for branch in branches):
                break
        branches = branches or self._with_another_k(step, start)
        return branches or self.complete(self._without_a_cause(step, start))

    def _with_another_k(self, step: str, start: Hypothesis) -> list[Hypothesis]:
        """If B or C shows a wrong k that does not explain A by itself, look for more in A."""
        matcher = self._matcher
        shown = [s for s in "BC" if s in matcher.steps and not matcher.agrees(s, start)]
        if step not in ("row", "A") or start.changes or "k" not in self._suspects or not shown:
            return []
        if not (other := other_wavenumber(step, matcher.match(step, start).answer, self._right)):
            return []
        trials = (start.plus(step, c) for c in self._changes_at("k") if c.line in ("f", "c", "k"))
        fitting = [
            trial
            for trial in trials
            if abs(trial.solutions[0].step("k") / other.k - 1).max() < 1e-4
            and any(matcher.agrees(s, trial) for s in shown)
        ]
        return [each for trial in fitting[:_BRANCHES] for each in self.complete(trial)]

    def _first_conflict(self, hypothesis: Hypothesis) -> str | None:
        for step in self._matcher.steps:
            if step in hypothesis.skipped or self._matcher.agrees(step, hypothesis):
                continue
            if not (hypothesis.changes and self._follows(step, hypothesis)):
                return step
        return None

    def _follows(self, step: str, hypothesis: Hypothesis) -> bool:
        """Tell whether a step can be computed from the student's own earlier steps.

        Anything follows from a step that has the wrong shape, or is infinite or singular.
        """
        steps, matcher = self._matcher.steps, self._matcher
        earlier = set(steps[: steps.index(step)]) - self._evidence.guessed - {"k", "K"}
        answers = {s: matcher.match(s, hypothesis).answer for s in earlier}
        own = {s: a.value for s, a in answers.items() if not a.plotted}
        own |= {"z": own["z"].real} if "z" in own else {}
        if not own:
            return False
        solutions = tuple(solution.changed(own) for solution in hypothesis.solutions)
        if matcher.agrees(step, replace(hypothesis, solutions=solutions)):
            return True
        if step not in SOLVED or not hypothesis.changes:
            return False
        if any(v.shape != shape_of(s, self._n) or not np.isfinite(v).all() for s, v in own.items()):
            return True
        if (
            step in ("I", "Zin")
            and not abs(solutions[0].step("I")).max() > 1e-10 * abs(solutions[0].step("S")).max()
        ):
            return True  # the current is only round-off error
        needs_solving = step in ("D", "S") or not own.keys() >= set(INPUTS[step])
        return needs_solving and _is_singular(solutions[0].step("A"))

    def _without_a_cause(self, step: str, hypothesis: Hypothesis) -> Hypothesis:
        """Go past a step that no change reproduces."""
        match = self._matcher.match(step, hypothesis)
        follows = step in SOLVED and self._follows(step, hypothesis)
        hypothesis = replace(hypothesis, skipped=hypothesis.skipped | {step})
        if step in self._evidence.guessed:
            return hypothesis
        if follows:  # small errors in the earlier steps have grown in solving
            return take_over(step, match, hypothesis, COARSE_INTEGRATION)
        if self._has_a_singular_self_term(step, match.answer.value):
            return take_over(step, match, hypothesis, SINGULAR)
        hypothesis = replace(hypothesis, unexplained=(*hypothesis.unexplained, step))
        return take_over(step, match, hypothesis, None)

    def _has_a_singular_self_term(self, step: str, value: np.ndarray) -> bool:
        if step in ("K", "row", "A"):
            finite = np.isfinite(value)
            return value.size > 1 and not finite.flat[0] and bool(finite.flat[-2])
        # Without A, the only sign is NaN in a later step. Only the exact kernel is singular.
        unseen = not {"row", "A"} & set(self._matcher.steps) and self._right.kernel == "exact"
        return unseen and step in SOLVED and value.size > 0 and bool(np.isnan(value).all())

    def _explain(self, step: str, start: Hypothesis) -> list[Hypothesis]:
        """Return every simplest way of extending a hypothesis so that it reproduces this step."""
        matcher, is_matrix = self._matcher, step in ("row", "A")
        inexact = as_inexact(step, start, matcher) if "row" in self._suspects else None
        fallback = [take_over(step, inexact, start)] if inexact else []
        if start.mistake_count >= self._most_mistakes:
            return fallback
        is_small = inexact and is_near(step, inexact.answer, start.solutions[inexact.run])
        if inexact and is_small and (inexact.misfit < 1e-3 or self._follows(step, start)):
            return fallback  # only the self term is inexact, or an error has grown in solving
        if inexact and not start.changes:
            solution = start.solutions[inexact.run]
            if standard_rule(step, inexact.answer, solution, self._evidence.counts):
                return fallback

        before = matcher.steps[: matcher.steps.index(step)]
        agreed = [s for s in before if s not in start.skipped and matcher.agrees(s, start)]
        needed = sorted([*agreed, step], key=lambda s: s not in ("k", "z", "B", "C"))
        changes = sorted(self._possible(step, agreed, start), key=lambda change: change.cost)
        _, answer, run = matcher.match(step, start)
        if is_ambiguous(step, answer, start.solutions[run]):  # dozens of edits would fit
            changes = [c for c in changes if not (c.mistake and c.mistake.is_edit)]
        # A single number, or an error that integration also explains, is weak evidence.
        # A mistake must then account for nearly all of the error.
        is_number = self._evidence.candidates[step][0].value.size == 1 and step != "k"
        limit = min(1, matcher.match(step, start).misfit / 20) if is_number or inexact else 1
        limit = min(limit, 0.05) if inexact and not is_matrix else limit

        may_be_coarse = not is_number and "row" in self._suspects and self._n <= 101
        # Some mistyped radius imitates any rule, so it cannot explain a nearly right answer.
        if inexact and self._most_mistakes == 1:
            changes = [c for c in changes if c.line != "a" or not NAMED < c.cost < 2]
        exact: list[Hypothesis] = []
        coarse: list[tuple[float, Hypothesis]] = []
        rare = (c for c in changes if c.cost > NAMED and self._may_fit(needed, step, start, c))
        for group in ([c for c in changes if c.cost <= NAMED], rare):
            for hypothesis in (start.plus(step, change) for change in group):
                worst, suited = self._worst_misfit(needed, hypothesis, limit)
                cost = hypothesis.changes[-1][1].cost
                only_huge = is_number and worst == 1 and cost > COMMON
                if worst <= limit and not only_huge:
                    exact.append(suited)
                elif not exact and may_be_coarse:
                    coarse += with_coarse_rule(step, start, hypothesis, matcher)
            coarse = [x for x in coarse if all(matcher.agrees(s, x[1]) for s in agreed)]
            # A whole row of numbers leaves no room for a rarer cause in the integrals.
            close = (*exact, *(hypothesis for error, hypothesis in coarse if error < 2e-3))
            if is_matrix and any(
                each.changes[len(start.changes)][1].step != "k" and not self._first_conflict(each)
                for each in close
            ):
                break
        least = min((error for error, _ in coarse), default=0)
        approximate = [each for error, each in coarse if error <= 3 * least + 5e-3] or fallback
        if exact or fallback or is_number or (approximate and is_matrix):
            return exact or approximate
        return (
            self._with_another_radius(step, needed, start)
            or self._pairs(step, needed, start, changes)
            or approximate
        )

    def _with_another_radius(
        self, step: str, needed: list[str], start: Hypothesis
    ) -> list[Hypothesis]:
        """Without A, find out whether a solved vector is the right one for another radius."""
        unseen = step in SOLVED and not {"row", "A"} & set(self._matcher.steps)
        if not unseen or start.changes or "K" not in self._suspects or self._n > 101:
            return []
        radius = radius_for_solution(step, self._matcher.match(step, start).answer, self._right)
        if radius is None:
            return []
        trial = start.plus(step, Change(OTHER_RADIUS, {"a": radius}, 2.4))
        worst, suited = self._worst_misfit(needed, trial)
        return [suited] if worst <= 1 else []

    def _may_fit(self, needed: list[str], step: str, start: Hypothesis, change: Change) -> bool:
        """Screen a change with rough integrals, and for the likeliest run only."""
        if step not in INTEGRATED or POSITION[change.line] > POSITION["row"]:
            return True
        lines, candidates = dict(change.lines), self._evidence.candidates[step]
        if step == "A":  # the first row is enough, and it is the same if every entry is integrated
            lines = {x: formula for x, formula in lines.items() if formula != WHOLE_MATRIX.get(x)}
        solution = start.solutions[0].changed({**lines, "rough": 1})
        trial, matcher = replace(start, solutions=(solution,)), self._matcher
        inputs = [s for s in needed if s not in INTEGRATED and not matcher.match(s, start).run]
        if any(matcher.match(s, trial).misfit > _NEARLY for s in inputs):
            return False
        if not abs(solution.step("k") * solution.step("dz")).max() < 50:
            return True  # it may be recognised without its integrals
        if step in ("row", "A"):
            rows = (Answer(x.value[0]) if x.value.ndim == 2 else x for x in candidates)
            return any(integration_error("row", x, solution, True) < _ROUGHLY for x in rows)
        return any(relative_error(step, a, solution) < _ROUGHLY for a in candidates)

    def _possible(self, step: str, agreed: list[str], start: Hypothesis) -> Iterator[Change]:
        """Yield the changes that could first show at this step."""
        # A change at or before an unexplained step has already failed to explain that step.
        first = max(map(_ORDER.index, start.unexplained), default=-1) + 1
        is_guess = step in self._evidence.guessed
        stop = _ORDER.index(step) + (not is_guess or step == "Zin")
        cleared = {"K", "row"} if {"row", "A"} & set(agreed) else set()
        highest = next(cost for n, cost in _HIGHEST_COST.items() if self._n <= n)
        # Double integrals are slow, and without A nothing rules out a change before they are done.
        is_slow = self._right.kernel == "exact" and step in SOLVED and not cleared
        highest = min(highest, LIKELY) if start.mistake_count or is_slow else highest
        for stage in _ORDER[first:stop]:
            for change in self._changes_at(stage) if stage in set(self._suspects) - cleared else ():
                whole = change.lines.get("zm") == WHOLE_MATRIX["zm"]
                slow = change.cost > highest or (whole and self._n > _LARGEST_N_FOR_WHOLE_MATRIX)
                # A guessed variable that is a rare function of the right one proves nothing.
                weak = is_guess and stage == step and change.cost > LIKELY
                if not slow and not weak and start.can_add(change):
                    yield change

    def _changes_at(self, step: str) -> list[Change]:
        if step not in self._changes:
            evidence, right = self._evidence, self._right
            seen = next((s for s in ("A", "row") if s in evidence.candidates), None)
            constants, counts = dict(evidence.constants), list(evidence.counts)
            if step == "k":
                shown = ((s, x[0]) for s, x in evidence.candidates.items())
                fits = (other_wavenumber(s, answer, right) for s, answer in shown)
                constants["k"] = [*constants.get("k", ()), *(fit.k for fit in fits if fit)]
            if step == "C" and "C" in evidence.candidates:  # a small factor suggests a mistyped η
                factor = constant_factor(evidence.candidates["C"][0].value, right.step("C")) or 0
                if not factor.imag and 0.75 < factor.real < 1.3:
                    constants["eta"] = [*constants.get("eta", ()), right["eta"] / factor.real]
            if step == "row" and seen:  # a sum without its step is N/Δz or N/2π times too large
                factor = abs(far_factor(seen, evidence.candidates[seen][0], right) or 0)
                sizes = (factor * right["dz"], factor * 2 * np.pi)
                counts += [round(n) for n in (*sizes, (sizes[0] * 2 * np.pi) ** 0.5) if n < 1e4]
            self._changes[step] = changes_at(step, right, constants, counts)
            if step == "K" and seen and self._n <= 101:
                # Some radius gives any self term, so the other entries must differ too.
                error, answer, _ = closest_rule(seen, self._matcher.right, self._matcher)
                if error > 1e-3 and answer.value.size:
                    radius = radius_for_self_term(answer.value.flat[0], right)
                    self._changes[step].append(catalogue.wrong_constant({"a": radius}, 2.4, right))
        return self._changes[step]

    def _worst_misfit(
        self, steps: Iterable[str], hypothesis: Hypothesis, limit: float = 1
    ) -> tuple[float, Hypothesis]:
        """Return the worst misfit at these steps, with the accepted constants that suit best."""

        def worst(hypothesis: Hypothesis) -> float:
            found = 0.0
            for step in steps:
                if (found := max(found, self._matcher.match(step, hypothesis).misfit)) > _NEARLY:
                    break
            return found

        best = worst(hypothesis), hypothesis
        for other in self._matcher.bases.values() if limit < best[0] <= _NEARLY else ():
            for step, change in hypothesis.changes:
                other = other.plus(step, change)
            other = replace(hypothesis, constants=other.constants, solutions=other.solutions)
            best = min(best, (worst(other), other), key=lambda pair: pair[0])
        return best

    def _pairs(
        self, step: str, needed: list[str], start: Hypothesis, changes: list[Change]
    ) -> list[Hypothesis]:
        """Try two common mistakes at once, unless the difference has a simpler description."""
        answer, right = self._matcher.match(step, start).answer, start.solutions[0]
        allowed = self._n <= _LARGEST_N_FOR_PAIRS and start.mistake_count + 1 < self._most_mistakes
        if not allowed or is_ambiguous(step, answer, right):
            return []
        is_matrix = step == "A" and answer.value.shape == right.step(step).shape
        if is_matrix and (misfit_by_entry(step, answer, right) <= 1).any():
            return []  # two mistakes are unlikely to cancel in some entries
        found = []
        common = sorted((c for c in changes if c.cost <= COMMON), key=lambda c: POSITION[c.line])
        is_slow = self._right.kernel == "exact" and not {"row", "A"} & set(self._matcher.steps)
        for i, first in enumerate(common):
            once = start.plus(step, first)
            affected = (s for s in needed if s != step and POSITION[s] >= POSITION[first.step])
            if all(self._matcher.match(s, once).misfit <= _NEARLY for s in affected):
                for other in common[i + 1 :]:
                    if is_slow and POSITION[other.line] <= POSITION["row"]:
                        continue  # each such pair needs its own double integrals
                    if once.can_add(other) and self._may_fit(needed, step, once, other):
                        found.append(self._worst_misfit(needed, once.plus(step, other)))
        return [hypothesis for worst, hypothesis in found if worst <= 1]


def _is_singular(A: np.ndarray) -> bool:
    square = A.ndim == 2 and len(A) == len(A.T) and np.isfinite(A).all()
    return not square or bool(np.linalg.cond(A, 1) > 1e7)
