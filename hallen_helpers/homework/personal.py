"""A personal dipole for each student, and the answer key for a class."""

import hashlib
import numbers
import textwrap
import unicodedata
import warnings
from collections.abc import Iterable
from typing import Any

from ..model import arguments
from ..model.dipole import Dipole
from ..model.printing import printable
from ..model.validity import HallenWarning
from ..moments.solver import solve
from ..results.tables import Table, table
from .assignment import Problem, kernel_of


class PersonalProblem(Problem):
    """A `Problem` that explains the dip in its current, if it has one."""

    def __str__(self) -> str:
        return "\n".join([repr(self), *textwrap.wrap(printable(dip_note(self)), 88)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and vars(self) == vars(other)

    __hash__ = Problem.__hash__


def _has_dip(problem: Problem) -> bool:
    """Tell whether the reduced kernel gives less current beside the feed than one segment on."""
    dipole, n = problem.dipole, problem.n_segments
    # With still shorter segments, the solver itself warns that the current oscillates.
    if n < 7 or n % 2 == 0 or not 1 < dipole.length / n / dipole.radius < 2:
        return False
    with warnings.catch_warnings(action="ignore", category=HallenWarning):
        current = abs(solve(dipole, problem.frequency, n, "reduced").current)
    return bool(current[n // 2 + 1] < min(current[n // 2], current[n // 2 + 2]))


def dip_note(problem: Problem) -> str:
    """Explain the false dip in the current of Exercise 4. Return "" if the problem has none."""
    if not _has_dip(problem):
        return ""
    radii = problem.dipole.length / problem.n_segments / problem.dipole.radius
    return (
        "With the reduced kernel (Exercise 4), the current of this dipole has a dip on each side "
        f"of the feed. A correct program gives this dip. Each segment is only {radii:.2f} radii "
        "long, and the reduced kernel makes the current oscillate on such short segments. The "
        "exact kernel gives no dip."
    )


def personal_problem(student_id: str | int) -> Problem:
    """Return the personal dipole of a student.

    The dipole is the same on every computer and in every release. For about one ID in twenty, the
    reduced kernel gives a false dip in the current beside the feed. The problem then explains
    that dip when it is printed, or displayed in a notebook.

    Parameters
    ----------
    student_id : str or int
        The student's ID. Case, spaces and leading zeros make no difference, but punctuation does.

    Returns
    -------
    Problem
        Its `dipole` (lengths in metres), `frequency` (in hertz) and `n_segments` are the student's.

    Examples
    --------
    >>> personal_problem("A1234567")
    h = 8.7 mm, a = 0.45 mm, f = 1.83 GHz, N = 11
    """
    digest = hashlib.sha256(normalised_id(student_id).encode("utf-8")).digest()
    h, a, f, n = (int.from_bytes(digest[i : i + 8], "big") for i in range(0, 32, 8))
    # The thickest wire on the shortest segments still has Δz > a.
    dipole = Dipole(half_length=(40 + h % 60) / 1e4, radius=(30 + a % 31) / 1e5)
    return PersonalProblem(dipole, frequency=(80 + f % 121) * 1e7, n_segments=9 + 2 * (n % 3))


def answer_key(student_ids: Iterable[str | int], exercise: int = 4) -> Table:
    """Return a table of each student's personal dipole and its input impedance.

    Parameters
    ----------
    student_ids : list of str or int
        The IDs of the students.
    exercise : int
        2 for the exact kernel, or 4 for the reduced kernel.

    Returns
    -------
    Table
        The columns are the ID, h and a in mm, f in GHz, N, and R and X in ohms. If the current of
        any dipole has a false dip, a last column says so. A notebook displays the table. Its
        `rows`, of which the first holds the headings, suit ``csv.writer``.
    """
    kernel = kernel_of(exercise)
    if isinstance(student_ids, str | bytes) or not isinstance(student_ids, Iterable):
        given = arguments.shown("student_ids", student_ids)
        raise TypeError(f'{given} is not a list of IDs. Give one such as ["A123", "A124"].')
    ids = list(student_ids)
    problems = [personal_problem(student_id) for student_id in ids]
    impedances = [solve(p.dipole, p.frequency, p.n_segments, kernel).impedance for p in problems]
    columns: dict[str, list] = {
        "student": ids,
        "h (mm)": [p.dipole.half_length * 1e3 for p in problems],
        "a (mm)": [p.dipole.radius * 1e3 for p in problems],
        "f (GHz)": [p.frequency / 1e9 for p in problems],
        "N": [p.n_segments for p in problems],
        "R (ohm)": [Z.real for Z in impedances],
        "X (ohm)": [Z.imag for Z in impedances],
    }
    dips = [kernel == "reduced" and _has_dip(problem) for problem in problems]
    if any(dips):
        note = "A dip beside the feed is right: the segments are short for the reduced kernel."
        columns["note"] = [note if has_dip else "" for has_dip in dips]
    return table(columns, digits=7)


def normalised_id(student_id: object) -> str:
    """Return an ID without the case, spaces and leading zeros that make no difference."""
    given, fix = arguments.shown("student_id", student_id), 'Give text such as "A1234567".'
    if isinstance(student_id, bool) or not isinstance(student_id, str | numbers.Integral):
        raise TypeError(f"{given} is neither text nor a whole number. {fix}")
    text = unicodedata.normalize("NFKC", str(student_id)).replace("\ufeff", "")
    text = "".join(text.casefold().split())
    if not text:
        raise ValueError(f"{given} is empty. {fix}")
    return text.lstrip("0") or "0"  # a spreadsheet drops leading zeros
