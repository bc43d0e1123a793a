"""Allow for the ways in which a right program may store a step differently."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ....model.arrays import value_at_feed
from ...reading.values import Answer
from ..recomputing.comparison import constant_factor, is_near, misfit
from ..recomputing.solution import RecomputedSolution
from .workspace import has_one_phase, is_triangle

Candidates = dict[str, list[Answer]]

_OF_THE_KERNEL = (4 * np.pi, 2 * np.pi, 8 * np.pi**2, 2.0)  # factors that are often moved


def allow_for_conventions(
    candidates: Candidates,
    right: RecomputedSolution,
    solved: bool,
    others: Sequence[Answer] = (),
    rights: Sequence[RecomputedSolution] = (),
) -> None:
    """Add to the candidates their values in the conventions of the exercise.

    If the system was `solved`, a triangle or a halved A_11 is not a mistake in itself: the
    complete matrix may have another name, and the later steps show what was used.
    The `others` are further vectors, of any name.
    `rights` has the right solution for each accepted choice of the constants.
    """
    n, h = right.problem.n_segments, float(right["h"])
    for step in candidates.keys() & {"z", "B", "C", "D", "S", "I"}:
        candidates[step] = [x for answer in candidates[step] for x in _both_arms(step, answer, n)]

    scales = {"read as mm": 1e-3, "read as cm": 1e-2, "read as z/h": h, "in reverse order": -1.0}
    for z in list(candidates.get("z", ())):
        for note, scale in (scales | {"read as z/λ": 2 * np.pi / float(right["k"])}).items():
            scaled = _with_note(z, note, value=z.value * scale, rounding=z.rounding * abs(scale))
            in_mm = scale == 1e-3 and z.value.size and 300 * h < abs(z.value).max() < 3000 * h
            if in_mm or misfit("z", scaled, right) <= 1:
                candidates["z"].append(scaled)

    rows, matrices = [], []
    for A in candidates.pop("A", ()):
        if (errors := np.asarray(A.rounding)).ndim == 2:  # a row may be taken from it
            A = replace(A, rounding=complex(errors.real.max(), errors.imag.max()))
        if A.value.shape == (n,):
            rows.append(A)
        elif solved and A.value.shape == (n, n) and is_triangle(A.value):
            rows.append(replace(A, value=(A.value if np.triu(A.value, 1).any() else A.value.T)[0]))
        elif A.value.shape == (n, n) and has_one_phase(A.value[:, -1]) > has_one_phase(A.value[0]):
            rows.append(_with_note(A, "whose last column is for ξ0", value=A.value[:, 0]))
        else:
            matrices.append(A)
    if solved:
        rows += [replace(row, value=np.append(2 * row.value[0], row.value[1:])) for row in rows]
    candidates |= {step: found for step, found in (("row", rows), ("A", matrices)) if found}
    alike = [x for x in rights if x.problem == right.problem]
    _undo_common_factors(candidates, alike or [right], others)

    for I in list(candidates.get("I", ())):
        if I.value.shape == (n,):
            candidates["I"] += _before_plotting(I, candidates.get("Zin", ()), right)


class _Factors(NamedTuple):
    """How many times A's farthest entry, B and C are the right ones; None if there is no factor."""

    far: complex
    in_B: complex | None
    in_C: complex | None

    def gap(self) -> float:
        """Return how far the factor in C is from one that A or B has, or that is often moved."""
        others = (self.far, self.in_B or 1, *_OF_THE_KERNEL)
        return min(abs(self.in_C / x - 1) for x in others if x) if self.in_C else np.inf

    def shared(self, is_C_right: bool, eta: float) -> complex | None:
        """Return the factor that A shares with the right-hand side, even if C has a mistake too."""
        options = [self.in_C] if is_C_right else [self.in_C, self.in_B]
        if self.in_C and not is_C_right:
            slips = np.outer([1, 2, 4, 0.5], eta ** np.arange(-2.0, 3))
            rest = abs(self.in_C) / (4 * np.pi)
            options += [4 * np.pi] if np.isclose(rest, slips, 3e-3, 0).any() else []
        limit = min(0.3, abs(self.far - 1) / 3)
        found = next((x for x in options if x and abs(self.far / x - 1) < limit), None)
        # With η = 120π in place of 377 Ω, the factor in C is not exactly that in A.
        return next((x for x in _OF_THE_KERNEL if found and abs(found / x - 1) < 1e-4), found)


def _undo_common_factors(
    candidates: Candidates, rights: Sequence[RecomputedSolution], others: Sequence[Answer]
) -> None:
    """Allow for a factor in A that is also on the right-hand side, or that the solving undoes."""
    step = "A" if "A" in candidates else "row"
    A = next(iter(candidates.get(step, ())), None)
    if A is None or A.value.shape != rights[0].step(step).shape:
        return
    vectors = [*candidates.get("C", ()), *candidates.get("B", ()), *others]
    later = (*candidates.get("I", ()), *others)

    def factors(right: RecomputedSolution) -> _Factors:
        far = A.value.flat[len(A.value) - 1] / right.step("row")[-1]  # few mistakes change this
        in_B, in_C = (
            next(filter(None, (constant_factor(x.value, right.step(s)) for x in vectors)), None)
            for s in "BC"
        )
        return _Factors(complex(far), in_B, in_C)

    def doubt(right: RecomputedSolution) -> tuple[float, float]:
        final = min((misfit("I", x, right) for x in later), default=np.inf)
        has_C = any(misfit("C", x, right) <= 1 for x in vectors)
        return min(final, 0.3), 0 if has_C else factors(right).gap()

    if abs(factors(rights[0]).far - 1) < 0.01:
        return
    # C is proportional to k/η, so a factor must be measured with the student's own constants.
    right = min(rights, key=doubt)
    far, in_B, _ = found = factors(right)
    is_C_right = any(misfit("C", x, each) <= 1 for x in vectors for each in rights)
    if shared := found.shared(is_C_right, float(right["eta"])):
        scales = {
            "C": shared,
            "B": in_B or 1,
            "D": (in_B or 1) / shared,
            "xi0": shared / (in_B or 1),
        }
        note = "with the factor that both sides of the equation share taken out"
    elif abs(far - 1) > 0.3:
        theirs, scales, shared = right.changed({step: A.value / far}), {}, far
        with_factor, without = (
            any(is_near(s, x, solution, 2e-3) for s in "SI" for x in later)
            for solution in (right.changed({step: A.value}), theirs)
        )
        if with_factor or not without:
            return
        note = "with a factor that a later step cancels taken out"
    else:
        return
    for name, scale in (scales | {"row": shared, "A": shared}).items():
        if name in candidates and abs(scale - 1) > 1e-5:
            candidates[name] = [
                _with_note(x, note, value=x.value / scale) for x in candidates[name]
            ]


def _both_arms(step: str, answer: Answer, n: int) -> list[Answer]:
    """Mirror a vector that covers one arm. It may start at the feed or at the end."""
    if answer.value.shape != ((n + 1) // 2,) or n < 5:
        return [answer]
    from_feed = abs(np.arange(n) - (n - 1) / 2).astype(int)
    signs = np.sign(np.arange(n) - (n - 1) / 2) if step == "z" else 1
    value = abs(answer.value) + 0j if step == "z" else answer.value
    rounding = np.broadcast_to(answer.rounding, value.shape)
    orders = [from_feed, -1 - from_feed]
    if step == "I" and not 0.5 < abs(value[0]) / abs(value[-1]) < 2:  # the tip has less current
        del orders[int(abs(value[0]) > abs(value[-1]))]
    return [
        _with_note(answer, "one arm", value=signs * value[order], rounding=rounding[order])
        for order in orders
    ]


def _before_plotting(
    I: Answer, impedances: Sequence[Answer], right: RecomputedSolution
) -> list[Answer]:
    """Undo a change that was made to the current after Z_in was computed from it."""
    feed = value_at_feed(I.value)
    ratios = [complex(Z.value * feed / right["V0"]) for Z in impedances if not Z.value.shape]
    for unit, note in ((1, ""), (1e3, "read as mA"), (1e6, "read as µA")):
        if any(abs(ratio / unit - 1) < 1e-6 for ratio in ratios):
            scaled = _with_note(I, note, value=I.value / unit, rounding=I.rounding / unit)
            return [scaled] if note else []
    # A Z_in of the right magnitude may itself be the mistake, so I must be the one that changed.
    conjugated = any(abs(ratio * np.conj(feed) / feed - 1) < 1e-6 for ratio in ratios)
    lost_phase = not feed.imag or (conjugated and (feed / value_at_feed(right.step("I"))).real < 0)
    units = (1, 1e3, 1e6) if lost_phase else (1e3, 1e6)
    rescaled = any(abs(abs(ratio) / unit - 1) < 1e-6 for ratio in ratios for unit in units)
    if rescaled or abs(abs(I.value).max() - 1) < 1e-3:
        return [_with_note(I, "changed for a plot, so only its shape is compared", plotted=True)]
    return []


def _with_note(answer: Answer, note: str, **changes: Any) -> Answer:
    return replace(answer, origin=", ".join(filter(None, [answer.origin, note])), **changes)
