"""Find the student of each row on the class list."""

from collections import defaultdict
from pathlib import Path

from .downloads import DownloadName
from .matching import ClassList, ListedStudent, Match
from .names import comparable
from .student import Student


def find_on_list(students: list[Student], class_list: ClassList) -> None:
    """Set `listed` in each row, and add a note wherever the match is missing or doubtful."""
    downloads = [student.download for student in students if student.download]
    # In anonymous marking, every download has the same name, such as "Participant".
    is_anonymous = len(downloads) > 1 and len({download.student for download in downloads}) == 1
    for student in students:
        if not (download := student.download):
            _find_by_own_name(student, class_list)
        elif download.system == class_list.system:
            _find_by_number(student, download, class_list, is_anonymous)
        else:
            _find_by_download_name(student, download, class_list)
        others = {match.student for match in _matches_inside(student, class_list)}
        if student.listed and (others := others - {student.listed}):
            names = " and ".join(sorted(other.name or other.student_id for other in others))
            student.notes.append(f"A file in this row is named after another student: {names}.")


def _find_by_own_name(student: Student, class_list: ClassList) -> None:
    if match := class_list.match(student.name):
        student.listed, student.is_confirmed = match.student, True
    # Where other folders are named after students, this one is named after someone too.
    elif not student.is_among_listed and (match := _one_match_inside(student, class_list)):
        student.listed = match.student
        if not match.by_id:
            student.note_unclear("The folder is not on the class list, but a name inside it is.")
    else:
        student.notes.append(_not_listed(student.name))


def _find_by_number(
    student: Student, download: DownloadName, class_list: ClassList, is_anonymous: bool
) -> None:
    number = f"{download.system}'s number {download.number}"
    student.listed = class_list.by_number.get(download.number)
    if not student.listed:
        student.notes.append(
            f"{number} is not on the class list. The list and the work must come from the same "
            "assignment."
        )
    elif not is_anonymous and not student.listed.is_called(download.student):
        # For group work, Moodle gives the group's number, which a participant may also have.
        student.notes.append(_other_name(number, student.listed, download))


def _find_by_download_name(student: Student, download: DownloadName, class_list: ClassList) -> None:
    find = class_list.match if download.number else class_list.match_whole  # a username is whole
    if match := next(filter(None, map(find, download.spellings())), None):
        student.listed = match.student
    elif (match := _one_match_inside(student, class_list)) and match.by_id:
        student.listed = listed = match.student
        if listed.name and not ClassList([listed]).match(download.student):
            student.notes.append(_other_name("The ID in a file's name", listed, download))
    else:
        student.notes.append(_not_listed(download.student))


def _matches_inside(student: Student, class_list: ClassList) -> list[Match]:
    """Match the names that the student chose. A name such as 1.png or I.csv is too short."""
    names = (name for name in student.own_names[1:] if len(comparable(name).encode()) > 2)
    return [match for name in names if (match := class_list.match(name))]


def _one_match_inside(student: Student, class_list: ClassList) -> Match | None:
    matches = _matches_inside(student, class_list)
    is_one = len({match.student for match in matches}) == 1
    return max(matches, key=lambda match: match.by_id) if is_one else None


def _other_name(what: str, listed: ListedStudent, download: DownloadName) -> str:
    return f"{what} belongs to {listed.name} on the list, but this work is from {download.student}."


def _not_listed(name: str) -> str:
    return (
        f"{name} is not on the class list, or fits more than one student on it. Correct the list "
        "or the name, or say with `--layout` which part of the name identifies the student."
    )


def join_rows(students: list[Student], class_list: ClassList) -> list[Student]:
    """Join the rows that the list shows to be one student's, such as S1001 and S1001_again."""
    kept: list[Student] = []
    earlier: dict[ListedStudent, list[tuple[Student, Match]]] = defaultdict(list)
    for student in students:
        if not student.download and (match := class_list.match(student.name)):
            rows = earlier[match.student]
            if first := next(
                (row for row, own in rows if _are_one(row, own, student, match)), None
            ):
                first.files += student.files
                first.notes += [note for note in student.notes if note not in first.notes]
                first.is_unclear |= student.is_unclear
                continue
            rows.append((student, match))
        kept.append(student)
    return kept


def _are_one(first: Student, one: Match, second: Student, other: Match) -> bool:
    # Another group may have a student of the same name or number, who is missing from the list.
    is_beside = Path(first.location).parent == Path(second.location).parent
    return (one.by_id and other.by_id) or (is_beside and one.is_exact and other.is_exact)
