"""Allow for the ways in which a right program may store a step differently."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....model.arrays import value_at_feed
from ...reading.values import Answer
from ..recomputing.comparison import constant_factor, misfit
from ..recomputing.solution import RecomputedSolution
from .workspace import has_one_phase, is_triangle

Candidates = dict[str, list[Answer]]


def allow_for_conventions(candidates: Candidates, right: RecomputedSolution, solved: bool) -> None:
    """Add to the candidates their values in the conventions of the exercise.

    If the system was `solved`, a triangle or a halved A_11 is not a mistake in itself: the
    complete matrix may have another name, and the later steps show what was used.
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
    _undo_common_factors(candidates, right)

    for I in list(candidates.get("I", ())):
        if I.value.shape == (n,):
            candidates["I"] += _before_plotting(I, candidates.get("Zin", ()), right)


def _undo_common_factors(candidates: Candidates, right: RecomputedSolution) -> None:
    """Allow for a factor on both sides of the equation, and then for any factor in B."""

    def factor(step: str) -> complex | None:
        answer = next(iter(candidates.get(step, ())), None)
        return constant_factor(answer.value, right.step(step)) if answer else None

    in_A, in_C, in_B = factor("A") or factor("row"), factor("C"), factor("B") or 1
    if in_A is None or in_C is None or abs(in_A / in_C - 1) > 2e-3:
        return
    scales = {"row": in_A, "A": in_A, "C": in_A, "B": in_B, "D": in_B / in_A, "xi0": in_A / in_B}
    note = "with the factor that both sides of the equation share taken out"
    for step in (step for step in scales if step in candidates and scales[step] != 1):
        scaled = (_with_note(x, note, value=x.value / scales[step]) for x in candidates[step])
        candidates[step] = [*scaled]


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
