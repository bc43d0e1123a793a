"""Write the marks of a class as the rows of a spreadsheet, and summarise them."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from ..assignment import KERNEL_OF
from ..course import MARKED_STEPS
from ..report import RIGHT, UNDECIDED, UNFINISHED, WRONG
from .folders import SYSTEM_FILE, File
from .grading import Grade
from .marks import ABSENT, UNCHECKED, StudentMark
from .student import HOW_TO_SETTLE

# Markers' own spreadsheets refer to these columns by position. Add new ones only at the end.
HEADINGS = (
    *("student", "file", "verdict", "set dipole", "strict", *MARKED_STEPS),
    *("R (ohm)", "X (ohm)", "mistakes", "cause", "summary", "dipole solved"),
    *("exercise", "student ID", "name", "notes", "other files"),
)
GRADE_HEADINGS = ("mark", "feedback")  # these follow if the course file has [marks]


def row(mark: StudentMark, exercise: int, grade: Grade | None = None) -> list[str | float]:
    """Return the cells of one student's row, in the order of `HEADINGS` and `GRADE_HEADINGS`."""
    student, verdict = mark.student, mark.verdict
    cells: dict[str, Any] = {
        "student": student.name,
        "file": mark.file.location if mark.file else student.location,
        "verdict": mark.outcome,
        "strict": "pass" if verdict and verdict.is_complete else "fail",
        "summary": verdict.headline if verdict else mark.trouble,
        "exercise": exercise,
        "student ID": mark.student_id,
        "name": student.listed.name if student.listed else "",
        "notes": " ".join(mark.notes),
        "other files": " | ".join(f"{file.location}: {why}" for file, why in mark.other_files),
    }
    if verdict:
        cells |= {step: verdict.steps.get(step, "not checked") for step in MARKED_STEPS}
        cells |= {
            "set dipole": "yes" if verdict.is_set else "no",
            "mistakes": (" or " if verdict.is_open else " and ").join(verdict.report.mistakes),
            "cause": verdict.cause,
            "dipole solved": repr(verdict.problem),
        }
        if (Z := verdict.impedance) is not None and abs(Z) < float("inf"):
            cells |= {"R (ohm)": float(f"{Z.real:.7g}"), "X (ohm)": float(f"{Z.imag:.7g}")}
    values = [cells.get(heading, "") for heading in HEADINGS]
    values += [grade.text, grade.feedback] if grade else []
    return [as_plain_text(cell) if isinstance(cell, str) else cell for cell in values]


def printable_line(text: str) -> str:
    """Return a text with a space in place of each line break or other control character."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def as_plain_text(text: str) -> str:
    """Return text that a spreadsheet will not run as a formula, even if it splits the cell."""
    return re.sub(r"(^|[;,])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", printable_line(text)[:30_000])


def summary(marks: Sequence[StudentMark], set_aside: Sequence[File], exercise: int) -> str:
    """Return how the class did, what happened to each file, and the commonest mistakes."""
    count = Counter(mark.outcome for mark in marks)
    verdicts = [mark.verdict for mark in marks if mark.verdict]
    lines = []
    if unclear := sum(mark.student.is_unclear for mark in marks):
        lines.append(
            f"The folders can be read in two ways, so it is not clear who is who in {unclear} of "
            f"the {len(marks)} rows. {HOW_TO_SETTLE}"
        )
    elif assumed := [mark.student for mark in marks if mark.student.is_assumed]:
        files = [file.name for file in assumed[0].files if file.is_work]
        lines.append(
            f"In {len(assumed)} of the {len(marks)} rows, files of different names were taken to "
            f"be one student's, such as {' and '.join(files[:3])} for {assumed[0].name}. If they "
            "are not, say who is who with `--layout` or `--class-list`."
        )
    rare = (f" {x.capitalize()}: {count[x]}." for x in (UNFINISHED, UNDECIDED, ABSENT) if count[x])
    lines += [
        f"Marked as Exercise {exercise} ({KERNEL_OF[exercise]} kernel).",
        f"Students: {len(marks)}. Right: {count[RIGHT]}. Wrong: {count[WRONG]}. "
        f"Cannot be checked: {count[UNCHECKED]}." + "".join(rare),
        f"Right in both I and Zin, for the set dipole: {sum(v.is_complete for v in verdicts)}.",
    ]
    if 2 * sum("other-kernel" in v.report.mistakes for v in verdicts) >= max(len(verdicts), 1):
        other = next(number for number in KERNEL_OF if number != exercise)
        lines.append(
            f"At least half of the results fit the kernel of Exercise {other}. If that is the "
            f"exercise that you set, mark again with --exercise {other}."
        )

    marked = sum(mark.file is not None for mark in marks)
    others = sum(len(mark.other_files) for mark in marks)
    lines.append(
        f'Files: {marked + others + len(set_aside)}. In the column "file": {marked}. In the column '
        f'"other files": {others}. Set aside: {len(set_aside)}.'
    )
    hidden = Counter(file.name for file in set_aside if file.why_unused == SYSTEM_FILE)
    lines += _section(
        "Set aside:",
        [f"{f.location}: {f.why_unused}" for f in set_aside if f.why_unused != SYSTEM_FILE]
        + [f"hidden or system files: {', '.join(hidden)}"] * bool(hidden),
    )
    absent = [mark for mark in marks if mark.outcome == ABSENT]
    lines += _section(
        "Not handed in:",
        [f"{m.student_id} {m.student.listed.name}".strip() for m in absent if m.student.listed],
    )
    noted = defaultdict(list)
    for mark in marks:
        for note in mark.notes:
            noted[note.removesuffix(HOW_TO_SETTLE).strip()].append(mark.student.name)
    lines += _section(
        "Please look at these rows:",
        [f"{', '.join(names)}: {note}" for note, names in noted.items()],
    )

    common = Counter[str]()
    for verdict in verdicts:
        names = verdict.report.mistakes
        common.update([" or ".join(names)] if verdict.is_open and names else names)
        if not names and (verdict.report.verdict == WRONG or not verdict.is_set):
            common["no cause found" if verdict.report.verdict == WRONG else "other-dipole"] += 1
    if verdicts:
        lines.append("Commonest mistakes:" if common else "No mistakes were found.")
    lines += [f"{number:4}  {name}" for name, number in common.most_common(10)]
    return "\n".join(map(printable_line, lines))


def summary_of_grades(marks: Sequence[StudentMark], grades: Sequence[Grade], total: float) -> str:
    """Return how many students have a mark, and why each of the others has none."""
    given = [grade.points for grade in grades if grade.points is not None]
    mean = f" The mean is {sum(given) / len(given):.1f} out of {total:g}." if given else ""
    blank = defaultdict(list)
    for mark, grade in zip(marks, grades, strict=True):
        if grade.points is None and mark.outcome != ABSENT:
            blank[grade.reason].append(mark.student.name)
    entries = [f"{', '.join(names)}: {reason}" for reason, names in blank.items()]
    lines = [f"Marks given: {len(given)} of {len(grades)}.{mean}"]
    lines += _section("Left for you to mark:", entries)
    # Such work may use a method that the check does not know.
    unexplained = [
        mark.student.name
        for mark, grade in zip(marks, grades, strict=True)
        if grade.text
        and mark.verdict
        and mark.outcome == WRONG
        and not mark.verdict.report.mistakes
    ]
    lines += _section("Marks were taken off, but no cause was found. Please read:", unexplained)
    return "\n".join(map(printable_line, lines))


def _section(title: str, entries: list[str]) -> list[str]:
    return [title, *(f"    {entry}" for entry in entries)] if entries else []
