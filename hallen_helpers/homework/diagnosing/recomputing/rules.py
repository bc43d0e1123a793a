"""Find the simple rule of integration, and its number of points, that gives a student's value."""

import itertools
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from ....model.arrays import Reals
from ....numerics.quadrature import gauss
from ...reading.values import Answer
from .comparison import misfit
from .solution import RecomputedSolution

Rule = tuple[Reals, Reals]  # the nodes and their weights

_OFFSETS = {"the midpoint rule": 0.5, "the left-point rule": 0.0, "the right-point rule": 1.0}
_RULES = ("the trapezium rule", "Simpson's rule", "Gauss's rule", *_OFFSETS)
_USUAL_COUNTS = (*range(2, 13), 15, 16, 20, 21, 24, 25, 30, 32, 40, 41, 50, 51, 64, 100, 101)
_MOST_POINTS, _MOST_TRIED = 201, 20


def standard_rule(
    step: str, answer: Answer, right: RecomputedSolution, counts: Sequence[int]
) -> str:
    """Return the rule that reproduces a step, in words, or "". `counts` are saved whole numbers."""
    value = answer.value
    if value.size < 2:  # some rule would fit any single number
        return ""
    row = right.step("row")
    error = value.flat[0].real - row[0].real
    if step not in ("row", "A"):  # estimate the error of the self term from its effect
        moved = right.changed({"row": row + 1e-3 * row[0].real * (np.arange(len(row)) == 0)})
        slope = (moved.step(step) - right.step(step)) / (1e-3 * row[0].real)
        error = (np.vdot(slope, value - right.step(step)) / np.vdot(slope, slope)).real
    trials = []
    for words, along, around in _grids(right, counts):
        ratio = (_row(right, along, around, 1)[0].real - row[0].real) / error
        if 0.4 < ratio < 2.5:
            trials.append((abs(np.log(ratio)), words, along, around))
    for _, words, along, around in sorted(trials, key=lambda trial: trial[0])[:_MOST_TRIED]:
        theirs = right.changed({"row": _row(right, along, around, len(row))})
        if misfit(step, answer, theirs) <= 0.02:
            return words
    return ""


def _grids(right: RecomputedSolution, counts: Sequence[int]) -> Iterator[tuple[str, Rule, Rule]]:
    """Yield rules along a segment, each with the distances across the wire and their weights."""
    saved = sorted({n + i for n in counts for i in (0, 1) if n < _MOST_POINTS})
    sizes = {(n, n) for n in (*_USUAL_COUNTS, *saved)}
    a, is_ring = float(right["a"]), right.kernel == "exact"
    sizes |= set(itertools.product(saved, saved)) if is_ring else set()
    for (n, m), name in itertools.product(sorted(sizes), _RULES[: 4 if is_ring else None]):
        if name == "Simpson's rule" and not all(x % 2 or x % 3 == 1 for x in (n, m)):
            continue
        if not is_ring:
            yield f"{name} with {n} points", _rule(name, n), (np.array([a]), np.ones(1))
            continue
        t, weights = _rule(name, m)
        for phi in (np.pi * t, 2 * np.pi * t, 2 * np.pi * (t - 0.5)):
            across = 2 * a * np.sin(phi / 2)
            yield f"{name} with {n} × {m} points", _rule(name, n), (across, weights)


@lru_cache(maxsize=512)
def _rule(name: str, n: int) -> Rule:
    if name == "Gauss's rule":
        return gauss(n)
    if name in _OFFSETS:
        return (np.arange(n) + _OFFSETS[name]) / n, np.full(n, 1 / n)
    weights = np.ones(n)
    if name == "Simpson's rule":  # with an even number of points, it is the 3/8 rule
        weights += np.arange(n) % 2 if n % 2 else (np.arange(n) % 3 > 0) / 2
    weights[[0, -1]] = 0.5
    return np.linspace(0, 1, n), weights / weights.sum()


def _row(right: RecomputedSolution, along: Rule, around: Rule, length: int) -> np.ndarray:
    """Return the first entries of the first row of A, as a rule gives them."""
    u = (np.arange(length)[:, None, None] + along[0][:, None] - 0.5) * right["dz"]
    R = np.sqrt(u**2 + around[0] ** 2)
    K = np.exp(-1j * right["k"] * R) / R if length > 1 else np.cos(right["k"] * R) / R
    return K @ around[1] @ along[1] * right["dz"] / (4 * np.pi)
