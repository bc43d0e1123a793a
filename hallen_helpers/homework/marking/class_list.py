"""Read a class list, which may be a download from Moodle or Canvas."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..personal import normalised_id
from ..reading.files import decode_text
from ..reading.workbook import read_sheets
from .downloads import CANVAS, MOODLE
from .matching import ClassList, ListedStudent
from .names import comparable

_MAX_BYTES = 5_000_000
# Headings, as `comparable` writes them. The first kind of ID that the list has is the student ID.
_ID_HEADINGS = (
    r"student(id|number|no|nr)(number)?",
    r"idnumber|sisuserid|orgdefinedid|matri[ck]\w*|reg(istration)?(no|number)|roll(no|number)",
    r"(user)?id",
    r"username|(sis)?login(id)?",
    r"e?mail(address)?",
    r"identifier",
)
_PARTICIPANT = re.compile(r"(\D+)(\d+)")  # a word in the user's language, and Moodle's number
_NOT_STUDENTS = {"Points Possible", "Student, Test", "Test Student"}  # rows of Canvas's gradebook
_FIRST_NAME, _LAST_NAME = r"(first|given|fore)names?", r"(last|family|sur)name"
_FULL_NAME = r"(full|student)?name|student"
_ID_THEN_NAME = r"[\w./-]*\d[\w./-]* +[^\W\d][^\t;|]*$"  # with only a space between them
_HOW_TO_WRITE = "Give one student on each line, under the headings `student ID` and `name`."


def read_class_list(path: Path, id_heading: str | None = None) -> ClassList:
    """Read a class list from a text file, a CSV file or an .xlsx workbook.

    `id_heading` names the column of student IDs, if that is not recognised.
    """
    if not path.is_file():
        raise FileNotFoundError(f"The class list {path} does not exist, or is not a file.")
    try:
        header, rows = split_header([[_tidy(cell) for cell in row] for row in read_rows(path)])
        system, _ = number_column(header, rows)
        students: dict[str, ListedStudent] = {}
        for student in _students(header, rows, id_heading):
            if re.fullmatch(r"(?i)\d[.,]\d+e\+\d+", student.student_id):
                raise ValueError(
                    f"a spreadsheet has rounded the ID {student.student_id}. Store IDs as text."
                )
            key = student.number or normalised_id(student.student_id)
            if students.setdefault(key, student).name != student.name:
                raise ValueError(
                    f"two students have the ID {student.number or student.student_id!r}."
                )
        if not students:
            raise ValueError(f"it lists no students. {_HOW_TO_WRITE}")
    except (ValueError, csv.Error) as error:
        raise ValueError(f"Cannot read the class list {path}: {error}") from None
    return ClassList(students.values(), system)


def read_rows(path: Path) -> list[list[str]]:
    """Return the cells of each row that is not empty, as they are written."""
    if path.stat().st_size > _MAX_BYTES:
        raise ValueError(f"it is past the limit of {_MAX_BYTES / 1e6:.0f} MB.")
    data = path.read_bytes()
    if data.startswith(b"PK\x03\x04"):
        sheets = [sheet for sheet in read_sheets(data) if not sheet.is_hidden]
        if len(sheets) != 1:
            raise ValueError(f"it has {len(sheets)} visible sheets with values. Keep only one.")
        return [list(row) for row in sheets[0].rows if comparable("".join(row))]
    text = decode_text(data)
    if re.search(r"[\x00-\x08]", text):
        raise ValueError("it is neither text nor an .xlsx workbook. Save it as CSV.")
    kept, is_quoted = [], False  # a cell in quotation marks may have several lines
    for line in io.StringIO(text, newline=None):
        if is_quoted or (line.strip() and not re.match("#\\s|sep=|```", line)):
            kept.append(line)
            is_quoted ^= line.count('"') % 2 == 1
    unquoted = re.sub(r'"[^"]*"', "", "".join(kept)).splitlines()
    separator = max("\t;|,", key=lambda mark: sum(mark in line for line in unquoted))
    if all(re.match(_ID_THEN_NAME, line) for line in kept[1:] or kept):
        kept, separator = [re.sub("(?i) +(?!id\\b)", "\t", line, count=1) for line in kept], "\t"
    rows = csv.reader(kept, delimiter=separator, skipinitialspace=True)
    return [row for row in rows if comparable("".join(row))]


def _tidy(cell: str) -> str:
    """Remove what a spreadsheet adds to a cell, and the # that Brightspace puts before an ID."""
    text = re.sub(r'^="(.*)"$|^\'|^#(?=\w)', r"\1", " ".join(cell.split()))
    return re.sub(r"^(\d+)\.0$", r"\1", text)


def split_header(rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """Return the headings, which are "" if there are none, and the rows below them."""
    width = max(map(len, rows), default=0)
    different = dict.fromkeys((*row, *[""] * (width - len(row))) for row in rows)
    rows = [list(row) for row in different]
    known = "|".join([*_ID_HEADINGS, _FIRST_NAME, _LAST_NAME, _FULL_NAME])
    is_header = [any(re.fullmatch(known, comparable(cell)) for cell in row) for row in rows[:20]]
    if any(is_header):
        # A title may hold one heading by chance, so take the fullest row that has one.
        start = max(range(len(is_header)), key=lambda i: is_header[i] * sum(map(bool, rows[i])))
        return rows[start], rows[start + 1 :]
    if len(rows) > 1 and not re.search(r"\d", "".join(rows[0])) and _digit_columns(rows[1:]):
        return rows[0], rows[1:]  # a header in another language
    return [""] * width, rows


def number_column(header: Sequence[str], rows: list[list[str]]) -> tuple[str, int]:
    """Return the system that wrote a table and the column of its own numbers, or ("", -1)."""
    headings = [comparable(cell) for cell in header]
    if headings[:2] == ["student", "id"] or headings[:3] == ["lastname", "firstname", "id"]:
        has_points = any(row[0].strip() == "Points Possible" for row in rows[:3])
        if has_points or {"sisuserid", "sisloginid"} & set(headings):
            return CANVAS, headings.index("id")
    column = headings.index("identifier") if "identifier" in headings else 0
    starts = Counter(
        m[1].strip() for row in rows if (m := _PARTICIPANT.fullmatch(row[column].strip()))
    )
    start = next((word for word, count in starts.items() if 2 * count > len(rows)), "")
    # A translation of "Participant" is a word, unlike the letters at the start of a student ID.
    is_word = not start.isascii() or (len(start) > 7 and not start.isupper())
    is_translated = is_word and len(header) > 2 and any(header)
    if start == "Participant" or (is_translated and not re.fullmatch(_ID_HEADINGS[0], headings[0])):
        return MOODLE, column
    return "", -1


def number_in(cell: str) -> str:
    """Return the system's own number in a cell such as "Participant 101"."""
    return re.sub(r"^\D*", "", _tidy(cell))


def find_heading(header: Sequence[str], heading: str, option: str) -> int:
    """Return the column with the heading that the user gave. Canvas's "(555)" may be left out."""
    for pattern in ("$^", r"\(\d+\)\s*$"):
        found = [i for i, x in enumerate(header) if _same(re.sub(pattern, "", x), heading)]
        if len(found) == 1:
            return found[0]
    raise ValueError(
        f"--column {option}={heading} does not name exactly one column. Give one of these "
        f"headings: {', '.join(filter(None, header))}."
    )


def _same(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


def _students(
    header: list[str], rows: list[list[str]], id_heading: str | None
) -> Iterator[ListedStudent]:
    system, number = number_column(header, rows)
    headings, width = [comparable(cell) for cell in header], len(header)
    rows = [row for row in rows if not _NOT_STUDENTS & {*row, ", ".join(row[:2])}]
    rows = [row for row in rows if not system or number_in(row[number])]

    def columns(*patterns: str) -> list[int]:
        found = (i for p in patterns for i in range(width) if re.fullmatch(p, headings[i]))
        return [i for i in found if i != number and any(row[i] for row in rows)]

    named = [find_heading(header, id_heading, "id")] if id_heading else []
    ids = named + columns(*_ID_HEADINGS)
    has_student_ids = bool(named or columns(*_ID_HEADINGS[:4]))
    if not has_student_ids and not system and rows:
        used = [i for i in range(width) if any(row[i] for row in rows)]
        unlabelled = used if len(used) == 1 else [i for i in _digit_columns(rows) if i not in ids]
        if len(unlabelled) > 1 or not (unlabelled or ids):
            raise ValueError(f"it is not clear which column holds the IDs. {_HOW_TO_WRITE}")
        ids, has_student_ids = unlabelled + ids, True
    names = columns(_FULL_NAME)[:1] or columns(_FIRST_NAME) + columns(_LAST_NAME)
    if not names and system == MOODLE:  # it is the second column, unless the marking is anonymous
        is_named = width > 1 and 2 * len({row[1] for row in rows}) > len(rows)
        names = [1] if is_named and "identifier" not in headings else []
    elif not names:
        # Beside a heading that is understood, the heading of a name is Vorname, nombre or the like.
        others = columns(r".*n[ao]m.*|" if columns(*_ID_HEADINGS) else ".*")
        names = [i for i in others if i not in ids and _may_be_names([row[i] for row in rows])]
    for row in rows:
        name = " ".join(row[i] for i in names).strip()
        student_id = row[ids[0]] if has_student_ids else ""
        if not student_id and not system:
            if not name:
                continue
            raise ValueError(f"{name!r} has no ID. Fill in the ID, or delete that row.")
        other_ids = dict.fromkeys(re.sub("@.*", "", row[i]) for i in ids if row[i])
        own_number = number_in(row[number]) if system else ""
        yield ListedStudent(
            student_id, name, tuple(x for x in other_ids if x != student_id), own_number
        )


def _may_be_names(column: list[str]) -> bool:
    """Tell names from a row number, an address, or a group or degree that everyone shares."""
    is_shared = len(column) > 3 and len(set(column)) == 1
    return not is_shared and not any(re.search(r"[\d@]", cell) for cell in column)


def _digit_columns(rows: list[list[str]]) -> list[int]:
    """Return the columns that could be IDs: every entry has a digit, and no two are equal."""
    return [
        i
        for i, column in enumerate(zip(*rows, strict=True))
        if all(re.search(r"\d", cell) for cell in column) and len(set(column)) == len(column)
    ]
