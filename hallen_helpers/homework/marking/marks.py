"""Check one student's files, and choose the file whose verdict counts."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..assignment import Problem
from ..diagnosing import Verdict, asked_for, judge_file
from ..personal import normalised_id, personal_problem
from ..reading.workbook import exercise_in_name
from .folders import UNKNOWN_TYPE, File
from .names import ending, looks_like_id
from .student import Student

UNCHECKED, ABSENT = "cannot be checked", "not handed in"
_MAX_IDS_TRIED = 3  # for a table, which does not show its dipole


@dataclass(frozen=True)
class MarkingOptions:
    """What the class was asked to solve.

    Attributes
    ----------
    exercise : 2 or 4.
    asked : the values of h, a, f and N that the marker has fixed, from `asked_for`.
    use : the names of variables that the marker has fixed, such as ``{"I": "cur"}``.
    personal : whether each student has the personal dipole of their own ID.
    """

    exercise: int = 4
    asked: Mapping[str, Any] = field(default_factory=dict)
    use: Mapping[str, str] = field(default_factory=dict)
    personal: bool = False


@dataclass
class StudentMark:
    """The outcome of checking a student's work.

    Attributes
    ----------
    student : whose work it is.
    file : the file that was marked, or None if there is no file that could hold results.
    verdict : the verdict on that file, or None if it cannot be checked.
    trouble : why there is no verdict.
    student_id : the student's ID, if it is known.
    other_files : each of the student's other files, with the reason why it was not marked.
    notes : what the marker should look at. They include the notes of `student`.
    """

    student: Student
    file: File | None = None
    verdict: Verdict | None = None
    trouble: str = ""
    student_id: str = ""
    other_files: list[tuple[File, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        """The entry of the spreadsheet's column "verdict"."""
        if self.verdict:
            return self.verdict.report.verdict
        return UNCHECKED if self.student.location else ABSENT


def mark_student(student: Student, options: MarkingOptions) -> StudentMark:
    """Check every file of a student that may hold results, and return the mark that counts.

    `_RANK_REASONS` gives the rules that choose the file. If files are equal in all of them, the
    first in alphabetical order counts. A note reports any disagreement.
    """
    results = sorted((f for f in student.files if not f.why_unused), key=lambda f: f.location)
    if not results:  # a file's format is recognised from its contents, whatever its ending
        results = [f for f in student.files if f.why_unused == UNKNOWN_TYPE and f.is_on_disk][:1]
    marks = [_mark_file(student, file, options) for file in results]
    ranks = [_rank(mark, marks, options.exercise) for mark in marks]
    if marks:
        chosen = marks[ranks.index(max(ranks))]
    else:
        reasons = "; ".join(f"{file.name} is {file.why_unused}" for file in student.files[:5])
        trouble = f"There is no results file: {reasons}." if reasons else "The folder is empty."
        chosen = StudentMark(student, trouble=trouble if student.location else "No file was found.")
    chosen.student_id = student.listed.student_id if student.listed else chosen.student_id
    chosen.notes = list(student.notes)
    if student.download and student.download.is_late:
        chosen.notes.append("Canvas records this work as late.")
    if options.personal and not student.listed and chosen.verdict and not chosen.verdict.is_set:
        chosen.notes.append(
            f"The ID {chosen.student_id!r} was taken from the name of a file or folder, and the "
            "work is for another dipole. If this ID is wrong, mark again with `--class-list FILE`."
        )

    for file, mark, rank in zip(results, marks, ranks, strict=True):
        if mark is chosen:
            continue
        if not mark.verdict or not chosen.verdict:
            chosen.other_files.append((file, mark.trouble or "it lies in a deeper folder"))
        elif _agree(mark.verdict, chosen.verdict):
            chosen.other_files.append((file, f"also {mark.outcome}"))
        else:
            chosen.other_files.append((file, mark.verdict.headline))
            reason = next(
                (why for why, a, b in zip(_RANK_REASONS, max(ranks), rank, strict=True) if a != b),
                "it comes first in alphabetical order",
            )
            chosen.notes.append(
                f"Two files disagree. {chosen.file and chosen.file.location} is {chosen.outcome}, "
                f"and it was marked because {reason}. {file.location} is {mark.outcome}."
            )
    latest = max(student.attempt_times.values(), default="")
    if (
        chosen.verdict
        and chosen.file
        and student.attempt_times.get(chosen.file.location, "") < latest
    ):
        chosen.notes.append("The latest attempt cannot be checked, so an earlier one was marked.")
    chosen.other_files += [(file, file.why_unused) for file in student.files if file not in results]
    return chosen


def note_shared_work(marks: Sequence[StudentMark]) -> None:
    """Add a note to rows that have identical results files, or one ID for a personal dipole."""
    by_id, by_contents = defaultdict(list), defaultdict(list)
    for mark in marks:
        if mark.student_id and not mark.student.listed:
            by_id[normalised_id(mark.student_id)].append(mark)
        if mark.file and mark.verdict:
            by_contents[mark.file.fingerprint()].append(mark)
    for groups, what in (
        (by_id, "These rows have the same student ID"),
        (by_contents, "The files of these rows are identical, byte for byte"),
    ):
        for group in (group for group in groups.values() if len(group) > 1):
            names = [mark.student.name for mark in group[:5]]
            names += [f"{len(group) - 5} more"] if len(group) > 5 else []
            for mark in group:
                if not any(note.startswith(what) for note in mark.notes):
                    mark.notes.append(f"{what}: {' and '.join(names)}.")


_RANK_REASONS = (
    "the other file lies in a deeper folder",
    "it can be checked",
    "it is from a more recent attempt",
    "the name of the other file mentions the other exercise",
    "the other file uses the kernel of the other exercise",
    "it shows more steps",
)


def _rank(mark: StudentMark, marks: list[StudentMark], exercise: int) -> tuple[Any, ...]:
    """Return a key that is largest for the file that should count. See `_RANK_REASONS`."""
    file, times = mark.file, mark.student.attempt_times
    assert file is not None
    # A text that holds no results does not displace a deeper file, but a damaged results.mat does.
    is_deeper = any(
        other.file.depth < file.depth
        and times.get(other.file.location) == times.get(file.location)
        and (other.verdict or ending(other.file.name) == ending(file.name))
        for other in marks
        if other.file
    )
    return (
        not is_deeper,
        mark.verdict is not None,
        times.get(file.location, ""),
        exercise_in_name(file.name) in (exercise, None),
        not (mark.verdict and "other-kernel" in mark.verdict.report.mistakes),
        len(mark.verdict.steps) if mark.verdict else 0,
    )


def _agree(one: Verdict, other: Verdict) -> bool:
    """Tell whether two files have the same verdict and, where both give one, the same Z_in."""
    if one.report.verdict != other.report.verdict or one.is_set != other.is_set:
        return False
    if one.impedance is None or other.impedance is None:
        return True
    return not abs(one.impedance - other.impedance) > 1e-3 * abs(other.impedance)


def _mark_file(student: Student, file: File, options: MarkingOptions) -> StudentMark:
    try:
        if not options.personal:
            return StudentMark(student, file, _judge(file, None, options))
        student_id, verdict = _judge_personal(student, file, options)
        return StudentMark(student, file, verdict, student_id=student_id)
    except (ValueError, OSError) as error:
        trouble = str(error)
    except Exception as error:  # one file must never stop the marking of the others
        trouble = f"Cannot check {file.name}: the check failed with {error!r}."
    return StudentMark(student, file, None, trouble)


def _judge(file: File, student_id: str | None, options: MarkingOptions) -> Verdict:
    own = asked_for(student_id, None, None, None)
    return judge_file(file.path, options.exercise, own | dict(options.asked), options.use)


def _judge_personal(student: Student, file: File, options: MarkingOptions) -> tuple[str, Verdict]:
    """Return the student's ID, and the verdict for the personal dipole of that ID.

    Without a class list the ID is a part of a name. A part is accepted if the work is for its
    dipole, which does not happen by chance. If no part is accepted, there is a verdict only
    when one part clearly is an ID.
    """
    if student.listed:
        if not student.listed.student_id:
            raise ValueError(
                "The class list has no student ID, so the personal dipole is not known."
            )
        return student.listed.student_id, _judge(file, student.listed.student_id, options)
    ids = student.candidate_ids()
    verdict = _judge(file, ids[0] if ids else None, options)
    if ids and verdict.is_set and verdict.report:
        return ids[0], verdict
    if not verdict.is_set or not ids:  # the file shows which dipole it is for
        marks = ("-", "/", ".", "_", "")
        spellings = [*ids, *(re.sub(r"[\W_]", mark, text) for text in ids for mark in marks)]
        for text in filter(None, spellings):
            if repr(personal_problem(text)) == repr(verdict.problem):
                return text, _judge(file, text, options)
    else:
        for text in ids[1:_MAX_IDS_TRIED]:
            if (other := _judge(file, text, options)).report:
                return text, other
    is_default = repr(verdict.problem) == repr(Problem())
    if ids and (looks_like_id(ids[0]) or is_default or ids[0].isdecimal()):
        return ids[0], verdict
    raise ValueError(
        f"Cannot check {file.name}: no student ID that fits the work was found in its name, so "
        "the personal dipole is not known. Give the IDs with `--class-list FILE`, or rename the "
        "file to the student's ID."
    )
