"""Recognise work that solves the dipole by another textbook method than that of the exercise."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....model.arrays import Complexes
from ...assignment import Problem
from ...reading.values import Answer
from ..recomputing import methods
from ..recomputing.comparison import constant_factor, is_near, relative_error
from ..recomputing.methods import EXTRA_POINT, ONE_ARM, POCKLINGTON, Method
from ..recomputing.patterns import agree
from ..recomputing.solution import RecomputedSolution
from .workspace import Workspace, has_one_phase

_LARGEST_N = 301  # each method is one more solution


class OtherMethod(NamedTuple):
    """A method that the student seems to use.

    Attributes
    ----------
    name, suspects : as in `Method`.
    rights : its right solution, for each accepted c and η.
    is_certain : whether its matrix or its answer is in the file. If not, the student may be
        using a variant of it, for which the right numbers are not known.
    about_matrix : a sentence on the student's matrix, if the answer is not right.
    """

    name: str
    suspects: tuple[str, ...]
    rights: Mapping[str, RecomputedSolution]
    is_certain: bool = True
    about_matrix: str = ""


def find_other_method(
    problem: Problem,
    kernel: str,
    final: Mapping[str, Sequence[Answer]],
    workspace: Workspace | None,
) -> OtherMethod | None:
    """Return the method that the answers in `final`, or else the workspace's arrays, point to."""
    n = problem.n_segments
    if not 4 <= n <= _LARGEST_N:
        return None
    arm = _points_on_one_arm(problem, workspace) if workspace else 0
    trials = [(m, arm or n) for m in (EXTRA_POINT, POCKLINGTON, methods.WITH_FRILL)]
    trials += [(methods.EXTRAPOLATED, arm or n), *([(ONE_ARM, arm)] if arm else [])]
    trials += [(m, nodes) for m in methods.WITH_NODES for nodes in (n, n + 1, n + 2) if nodes % 2]
    trials += [(methods.GALERKIN, n)] * (
        n % 2 and problem.dipole.radius < problem.dipole.half_length / 2
    )
    step = "Zin" if final.get("Zin") else "I"
    fits = []
    for method, count in trials:
        right = RecomputedSolution(replace(problem, n_segments=count), kernel)
        theirs = right.changed(method.lines(right))
        answers = (x for x in final.get(step, ())[:3] if is_near(step, x, theirs, 3e-3))
        fits += [(relative_error(step, answer, theirs), method, count) for answer in answers]
    if fits:
        _, method, count = min(fits, key=lambda fit: fit[0])
        return _solved(method, replace(problem, n_segments=count), kernel, bool(arm))
    return _by_structure(replace(problem, n_segments=arm or n), kernel, workspace, bool(arm))


def _solved(method: Method, problem: Problem, kernel: str, one_arm: bool) -> OtherMethod:
    rights = RecomputedSolution.with_accepted_constants(problem, kernel)
    name = f"{ONE_ARM.name}, and {method.name}" if one_arm and method != ONE_ARM else method.name
    solutions = {key: right.changed(method.lines(right)) for key, right in rights.items()}
    return OtherMethod(name, method.suspects, solutions)


def _by_structure(
    problem: Problem, kernel: str, workspace: Workspace | None, one_arm: bool
) -> OtherMethod | None:
    """Recognise a method whose answer is not right, from its matrix or its right-hand side."""
    if workspace is None:
        return None
    n, right = problem.n_segments, RecomputedSolution(problem, kernel)
    size = n // 2 if one_arm else n
    has_tip = any(_has_a_point_at_the_tip(x, size, right) for x in workspace.variables.values())
    if has_tip or one_arm:
        found = _solved(EXTRA_POINT if has_tip else ONE_ARM, problem, kernel, one_arm)
        A = right.step("A")
        first_row = (A[size, size:] + A[size, size - 1 :: -1])[:-1] if one_arm else A[0]
        rows = [x[0, : len(first_row)] for x in _matrices(workspace) if len(x.T) >= size]
        if any(agree(row, first_row) for row in rows):
            about = "The integrals in the first row of your matrix are right."
            return found._replace(suspects=found.suspects[3:], about_matrix=about)
        if has_tip and not one_arm and not any(_is_multiple(x, first_row, 0.02) for x in rows):
            return found  # the first row may be that of the extra point
        about = f"The first row of your matrix differs. It should begin with {first_row[0]:.6g}."
        return found._replace(about_matrix=about)
    vectors = [x for x in workspace.arrays.values() if x.shape == (n,)]
    is_hallen = any(_is_multiple(x, right.step("C"), 1e-3) for x in vectors)
    row = right.changed(POCKLINGTON.lines(right)).step("row")
    has_matrix = any(_is_multiple(x[0], row, 0.02) for x in _matrices(workspace))
    is_feed = abs(right.step("z")) < 0.75 * right["dz"]
    has_gap = any(np.isfinite(x).all() and ((x != 0) == is_feed).all() for x in vectors)
    if has_matrix or (has_gap and not is_hallen):
        about = "Your matrix is that of Pocklington's equation, apart from any constant factor."
        found = _solved(POCKLINGTON, problem, kernel, one_arm=False)
        return found._replace(is_certain=has_matrix and has_gap, about_matrix=about * has_matrix)
    return None


def _matrices(workspace: Workspace) -> Iterator[Complexes]:
    return (x for x in workspace.variables.values() if x.ndim == 2 and x.imag.any())


def _is_multiple(value: Complexes, expected: Complexes, within: float) -> bool:
    if value.shape != expected.shape or not value.any():
        return False
    slack = within * abs(value).max() / 2
    return agree(value, expected, slack) or constant_factor(value, expected, slack) is not None


def _has_a_point_at_the_tip(value: Complexes, size: int, right: RecomputedSolution) -> bool:
    """Tell whether a matrix has a row for z = h or −h, which shows in its column of cos(kz)."""
    if value.shape != (size + 1, size + 1) or not value.all():
        return False
    z = np.sort(np.append(abs(right.step("z"))[-size:], right["h"]))
    B = np.sort(abs(np.cos(right["k"] * z)))
    columns = (np.sort(abs(value[:, i])) for i in (0, -1) if has_one_phase(value[:, i]))
    return any(abs(x / x[-1] - B / B[-1]).max() < 0.02 * (1 - B[0] / B[-1]) for x in columns)


def _points_on_one_arm(problem: Problem, workspace: Workspace) -> int:
    """Return the even N of the whole wire if only one arm was solved, and otherwise 0."""
    h = problem.dipole.half_length
    for A in (x for x in _matrices(workspace) if len(x) == len(x.T) > 3):
        # The mirror image is nearest to the first segment, so the diagonal is not constant.
        if not abs(A[0, 0] / A[1, 1] - 1) > 0.01:
            continue
        for m in (len(A), len(A) - 1):
            z = (np.arange(m) + 0.5) * h / m + 0j
            if any(x.ndim == 1 and agree(x[:m], z) for x in workspace.variables.values()):
                return 2 * m
    return 0
