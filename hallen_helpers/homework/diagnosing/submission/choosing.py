"""Choose the student's answer for a step, when one variable is right and another is not.

A variable with the step's own name is the answer, unless it is plainly something else. Between
other names, the answer is the value that the program computed, and not one that was typed in.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....model.arrays import Complexes, value_at_feed
from ...reading.values import Answer
from ..recomputing.comparison import constant_factor, is_near, misfit
from ..recomputing.solution import RecomputedSolution
from .names import name_rank
from .workspace import Workspace

_NO_NAME, _ANS = 8, 9  # ranks after those of `name_rank`


@dataclass
class SetAside:
    """The variables that look like a step, but that were not checked as that step.

    Attributes
    ----------
    unused : for a step, a variable that has its name, but that the later steps do not use.
    others : for a step, further variables that look like it and differ from the checked one.
    rivals : for I or Zin, a wrong variable that is as likely to be the answer as the right one.
    """

    unused: dict[str, str] = field(default_factory=dict)
    others: dict[str, list[Answer]] = field(default_factory=dict)
    rivals: dict[str, Answer] = field(default_factory=dict)


def choose_final(
    step: str,
    found: Sequence[Answer],
    workspace: Workspace,
    rights: Sequence[RecomputedSolution],
    aside: SetAside,
    is_confirmed: bool = False,
) -> list[Answer]:
    """Return the candidates for I or Z_in that may be the answer, and set the others aside.

    A current `is_confirmed` if Z_in is right, so that the right current must have existed.
    """

    def rank(answer: Answer) -> int:
        name = answer.name
        hint = name_rank(name, step) if name else None
        return hint if hint is not None else _ANS if name == "ans" else _NO_NAME

    def standing(answer: Answer) -> tuple[int, bool, bool]:
        """The own names come first. Among the rest, what counts is to be computed."""
        is_typed = not _is_computed(step, answer, workspace)
        return min(rank(answer), 2), rank(answer) == _ANS, is_typed

    good = [x for x in found if any(misfit(step, x, right) <= 1 for right in rights)]
    names = {answer.name.partition("(")[0] for answer in good}  # with all of their parts
    bad = [x for x in found if x.name.partition("(")[0] not in names]
    if not good and is_confirmed:
        true = Answer(rights[0].step("I"))
        others = [x for x in bad if _is_something_else(step, x, true, workspace, rights)]
        aside.others[step] = [x for x in others if rank(x) < _NO_NAME]
        return [x for x in bad if x.name not in {other.name for other in others}]
    if not good:  # a nearly right value for comparison must not replace the answer either
        first = min(map(standing, bad), default=None)
        near = [x for x in bad if standing(x) != first and is_near(step, x, rights[0])]
        aside.others[step] = near
        return [x for x in bad if x not in near]
    best = min(good, key=standing)
    is_own_work = any(rank(x) < 2 or _is_computed(step, x, workspace) for x in good)
    rivals = [
        x for x in bad if not (is_own_work and _is_something_else(step, x, best, workspace, rights))
    ]
    rival = min(rivals, key=standing, default=None)
    if rival and standing(rival) <= standing(best):
        # A short name such as Z is not enough to outweigh a right value that was computed.
        is_weak = rank(rival) == 1 and standing(rival)[2] > standing(best)[2]
        if standing(rival) < standing(best) and not is_weak:
            aside.others[step] = [best]
            return [x for x in bad if x.name == rival.name]
        aside.rivals[step] = rival
    aside.others[step] = [x for x in bad if x is not aside.rivals.get(step) and rank(x) < _NO_NAME]
    return sorted(good, key=standing)


def _is_computed(step: str, answer: Answer, workspace: Workspace) -> bool:
    """Tell whether a current and an impedance in the file were computed from each other."""
    if step == "Zin" and not answer.value.shape and _is_in_a_sweep(answer.value, workspace):
        return True
    return any(answer.name == (I if step == "I" else Z) for I, Z, _ in workspace.feed_relations)


def _is_in_a_sweep(Z: Complexes, workspace: Workspace) -> bool:
    """Tell whether an impedance, or one of its parts, is stored in a list of results."""
    for value in (x for x in workspace.arrays.values() if x.ndim == 1 and Z.imag):
        parts = [Z] if value.imag.any() else [Z.imag, Z.real, abs(Z)]
        if any((abs(value - part) < 1e-9 * abs(part)).any() for part in parts):
            # V0./I has the number too, but it is not a list of results.
            return not any(
                x.shape == value.shape and np.allclose((x * value)[1:-1], (x * value)[1])
                for x in workspace.arrays.values()
                if len(value) > 4 and x is not value and x.imag.any()
            )
    return False


def _is_something_else(
    step: str,
    answer: Answer,
    right: Answer,
    workspace: Workspace,
    rights: Sequence[RecomputedSolution],
) -> bool:
    """Tell whether a wrong value is for a plot, or is left from a loop or from another run."""
    value, true = answer.value, right.value
    if value.shape != true.shape:
        return True
    if step == "I":
        # An approximate current for comparison is scaled to the same value at the feed.
        is_scaled = np.isclose(value_at_feed(value), value_at_feed(true), 1e-9, 0)
        if is_scaled and name_rank(answer.name, step) != 0:
            return True
        if np.isclose(value, 20 * np.log10(abs(true)), 1e-4).mean() > 0.5:  # in decibels
            return True
        forms = [true, true.conj(), abs(true), true.real, true.imag, np.angle(true)]
        units = (1, 1e3, 1e6, 180 / np.pi)
        for form in forms:
            factor = constant_factor(value, form + 0j) or np.allclose(value, form, 1e-4, 0)
            if factor and (abs(abs(value).max() - 1) < 1e-3 or np.isclose(factor, units).any()):
                return True
    elif not value.imag and np.isclose(value.real, [abs(true), true.real, true.imag], 1e-4).any():
        return True
    elif any(
        np.isclose(np.angle(A), np.angle(value), 1e-12, 0).any()
        for A in workspace.variables.values()
        if A.ndim == 2 and value.imag
    ):
        return True  # a loop has left one entry of a matrix
    Z = value if step == "Zin" else rights[0]["V0"] / value_at_feed(value)
    runs = (I for I, name, _ in workspace.feed_relations if name == answer.name)
    n = rights[0].problem.n_segments
    if _is_in_a_sweep(np.asarray(Z), workspace) or any(len(workspace.arrays[I]) != n for I in runs):
        return True
    return any(is_near(step, answer, x, 0.01) for x in _other_runs(workspace, rights[0]))


def _other_runs(workspace: Workspace, right: RecomputedSolution) -> Iterator[RecomputedSolution]:
    """Yield the solution with the other kernel, and with a saved number in place of h, a or f."""
    yield RecomputedSolution(right.problem, "exact" if right.kernel == "reduced" else "reduced")
    for name in "haf" if right.problem.n_segments <= 101 else ():
        similar = [x for x in workspace.numbers() if 1 / 30 < x / right[name] < 30]
        yield from (right.changed({name: np.float64(x)}) for x in similar[:6])
