"""Fill in Moodle's grading worksheet or Canvas's gradebook, and write the feedback files.

The formats follow the importers of those systems: mod/assign/feedback/offline/importgradeslib.php
and mod/assign/feedback/file/importziplib.php in Moodle, and lib/gradebook_importer.rb in Canvas.
In both, a blank cell can erase what is already there. So the copy has only the rows with a mark,
and for Canvas only the column of one assignment.
"""

import csv
import html
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from .class_list import (
    find_heading,
    number_column,
    number_in,
    read_class_list,
    read_rows,
    split_header,
)
from .downloads import MOODLE
from .grading import Grade
from .marks import StudentMark
from .matching import ClassList, ListedStudent
from .names import comparable, words
from .spreadsheet import as_plain_text

COLUMNS = ("grade", "feedback", "id")  # what --column can name
_TOTALS = r"(Current|Final|Override) (Score|Points|Grade)"  # Canvas's columns of totals


class Gradebook:
    """The lecturer's download, which is also the class list.

    Attributes
    ----------
    class_list : the students.
    marked_path, feedback_path : the copy with the marks, and the archive or folder of feedback.
    warnings : what the lecturer should know before uploading.
    """

    def __init__(self, path: Path, total: float, columns: Mapping[str, str]) -> None:
        """Read the file. `total` is the highest mark, and `columns` is from ``--column``."""
        self.class_list = read_class_list(path, columns.get("id"))
        self._header, rows = split_header(read_rows(path))
        self._system, self._number = number_column(self._header, rows)
        if not self._system:
            raise ValueError(
                f"--gradebook {path} is neither Moodle's grading worksheet nor an export of "
                "Canvas's gradebook. Download it again, or give it as --class-list."
            )
        width = max(i for i, heading in enumerate(self._header, 1) if heading)
        if long := next((row for row in rows if any(row[width:])), None):
            raise ValueError(
                f"In {path}, the row of {long[0]} has more cells than there are headings. Correct "
                "or delete that row."
            )
        self._header, rows = self._header[:width], [row[:width] for row in rows]
        self._rows = {number_in(row[self._number]): row for row in rows}
        self._points_possible = [row for row in rows if row[0].strip() == "Points Possible"]
        self.warnings: list[str] = []
        is_moodle = self._system == MOODLE
        self.marked_path = path.with_name(f"{path.stem}-marked.csv")
        self.feedback_path = path.with_name(f"{path.stem}-feedback{'.zip' * is_moodle}")
        self._feedback: int | None = None
        maximum = (
            self._find_moodle_columns(columns) if is_moodle else self._find_assignment(columns)
        )
        self._check_maximum(maximum, total, path)

    def _find_moodle_columns(self, columns: Mapping[str, str]) -> str:
        """Find the columns of the grade and the comments, and return the maximum grade."""
        header, headings = self._header, [comparable(cell) for cell in self._header]
        if "grade" not in columns and "grade" not in headings:
            raise ValueError(
                "The worksheet has no column Grade. If Moodle has translated it, name the columns, "
                'as in --column grade=Bewertung --column "feedback=Feedback als Kommentar". Its '
                f"headings are: {', '.join(header)}."
            )
        self._grade = find_heading(header, columns.get("grade", "Grade"), "grade")
        if "feedback" in columns or "feedbackcomments" in headings:
            heading = columns.get("feedback", "Feedback comments")
            self._feedback = find_heading(header, heading, "feedback")
        else:
            self.warnings.append(
                "The worksheet has no column Feedback comments, so the feedback is only in the "
                "feedback files. If Moodle has translated it, add --column feedback=HEADING."
            )
        if headings[self._grade + 1 : self._grade + 2] == ["scale"]:
            raise ValueError(
                "The assignment is graded on a scale, so Moodle would skip marks that are numbers. "
                "Set its type of grade to Point, and download the worksheet again."
            )
        first = self._rows[self.class_list.students[0].number]
        return "".join(first[self._grade + 1 : self._grade + 2])  # it follows the grade

    def _find_assignment(self, columns: Mapping[str, str]) -> str:
        """Find the assignment's column in Canvas's gradebook, and return its points possible."""
        header = self._header
        if "Section" not in header:
            raise ValueError("Canvas needs the column Section. Export the gradebook again.")
        is_assignment = re.compile(r"\(\d+\)\s*$").search
        assignments = [x for x in header if is_assignment(x) and not re.search(_TOTALS, x)]
        if "grade" not in columns and len(assignments) != 1:
            raise ValueError(
                f"The gradebook has {len(assignments)} assignments. Name the one to fill in, as in "
                f'--column "grade=Homework 4". They are: {", ".join(assignments) or "none"}.'
            )
        heading = assignments[
            find_heading(assignments, columns.get("grade") or assignments[0], "grade")
        ]
        self._grade = header.index(heading)
        return "".join(row[self._grade] for row in self._points_possible[:1])

    def _check_maximum(self, text: str, total: float, path: Path) -> None:
        if (maximum := _number(text)) is None or abs(maximum - total) < 0.005:
            return
        facts = (
            f"The marks in the course file add up to {total:g}, but the maximum in {path.name} "
            f"is {maximum:g}."
        )
        if maximum < total and self._system == MOODLE:
            raise ValueError(f"{facts} Moodle skips a higher mark, so change one of them.")
        self.warnings.append(f"{facts} The marks were not scaled.")

    def take_ids_from(self, other: ClassList) -> None:
        """Give each student who has no ID here the ID on another list, by username or by name."""

        def completed(student: ListedStudent) -> ListedStudent:
            matches = map(other.match_whole, (*student.other_ids, student.name))
            match = None if student.student_id else next(filter(None, matches), None)
            return replace(student, student_id=match.student.student_id) if match else student

        self.class_list = ClassList(map(completed, self.class_list.students), self._system)

    def note_earlier_grade(self, mark: StudentMark, grade: Grade) -> None:
        """Add a note if the mark would replace a different grade that the gradebook has."""
        if mark.student.listed and grade.points is not None:
            earlier = self._rows[mark.student.listed.number][self._grade].strip()
            number = _number(earlier)
            if earlier not in ("", "-") and (number is None or abs(number - grade.points) > 0.005):
                mark.notes.append(
                    f"The gradebook already has the grade {earlier}. To replace it with "
                    f"{grade.text}, empty that cell and mark again."
                )

    def write(self, marks: Sequence[StudentMark], grades: Sequence[Grade]) -> None:
        """Write the copy with the marks, and a feedback file for each student who is known."""
        # A report must never go to another student, so any doubt about the owner holds it back.
        known = {
            mark.student.listed: grade
            for mark, grade in zip(marks, grades, strict=True)
            if mark.student.listed and mark.student.location and not mark.student.notes
        }
        marked = [(x, known[x]) for x in self.class_list.students if x in known and known[x].text]
        rows = [self._header, *self._points_possible]
        rows += [self._filled_in(self._rows[student.number], grade) for student, grade in marked]
        if self._system != MOODLE:
            rows = [[*row[: self._header.index("Section") + 1], row[self._grade]] for row in rows]
        encoding = "utf-8-sig" if self._system == MOODLE else "utf-8"
        with self.marked_path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)
        # The byte-order mark makes a browser, and Notepad, read the text as UTF-8.
        reports = {
            x: grade.full_report.encode("utf-8-sig", "replace") for x, grade in known.items()
        }
        if self._system == MOODLE:
            with zipfile.ZipFile(self.feedback_path, "w", zipfile.ZIP_DEFLATED) as archive:
                for student, report in reports.items():
                    archive.writestr(
                        f"{_file_name(student)}_assignsubmission_file/feedback.txt", report
                    )
            return
        self.feedback_path.mkdir(exist_ok=True)
        for student in self.class_list.students:
            path = self.feedback_path / f"{_file_name(student)}.txt"
            if student in reports:
                path.write_bytes(reports[student])
            else:
                path.unlink(missing_ok=True)  # from an earlier run

    def _filled_in(self, row: list[str], grade: Grade) -> list[str]:
        # PHP takes a backslash before a quotation mark as an escape, which would join two cells.
        cells = [x if x == "-" else re.sub(r'\\(?="|$)', "/", as_plain_text(x)) for x in row]
        cells[self._number], cells[self._grade] = row[self._number], grade.text
        if self._feedback is not None:  # a comment is HTML, and an earlier one is kept
            comment = html.escape(grade.feedback, quote=False).replace("\\", "&#92;")
            earlier = cells[self._feedback].strip()
            is_there = grade.feedback in html.unescape(row[self._feedback])
            cells[self._feedback] = (
                earlier if is_there else as_plain_text(f"{earlier} {comment}".strip())
            )
        return cells


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"\s*\d+([.,]\d*)?\s*", text) else None


def _file_name(student: ListedStudent) -> str:
    """Return NAME_NUMBER. Moodle finds the number after the first underscore."""
    return f"{' '.join(words(student.name)).title()[:60] or 'Participant'}_{student.number}"
