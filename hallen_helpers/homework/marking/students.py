"""Decide which student each file belongs to.

In order of authority, the sources are the lecturer's own statement of the layout, the names that
a course-management system gave, the class list, and the structure of the folders. Two things
hold for every input. Different results files share a row only if one of the first three says
that they are one student's, or else the row has a note. And every file is in a row, or is set
aside with a reason.
"""

import re
from collections import Counter, defaultdict

from .downloads import BRIGHTSPACE, CANVAS, DownloadName, read_download_names
from .folders import File, Folder
from .identifying import find_on_list, join_rows
from .layout import Layout
from .matching import ClassList, ListedStudent
from .names import (
    PICTURES,
    ending,
    ids_in,
    possible_ids,
    stem,
    without_the_work,
    words,
)
from .structure import Reading, names_inside, read_folders
from .student import Student

LAYOUTS = ("file", "folder")
_NOT_WORK = re.compile(r"(?i)(readme|notes)(\.txt|\.md)?|check_exercise\.m|course\.toml")
_OWN_TABLES = (b"student,file,verdict,", b"student,h (mm),")  # the marks and the answer key


def find_students(
    root: Folder,
    class_list: ClassList | None = None,
    student_is: str | None = None,
    layout: Layout | None = None,
) -> tuple[list[Student], list[File]]:
    """Divide the files of a class among its students.

    Parameters
    ----------
    root : the folder that holds all the work, from `list_files`.
    class_list : the students who should have handed in work, if they are known.
    student_is : "file" if every results file is another student's, or "folder" if every folder
        directly inside `root` is one student's.
    layout : the pattern of the paths inside `root`.

    Returns
    -------
    students : each student, including those on the class list who handed in nothing.
    set_aside : the files that belong to no student. Each has its reason in `why_unused`.
    """
    sorter = _Sorter(class_list or ClassList(), student_is)
    for file in root.every_file():
        if file.is_work and _is_not_work(file) and not sorter.class_list.match(stem(file.name)):
            file.is_work, file.why_unused = False, "not a student's results"
    if layout:
        sorter.students = layout.students_in(root)
        sorter.set_aside = [file for file in root.every_file() if not file.is_work]
    else:
        # An archive usually wraps its contents in one more folder.
        while student_is == "folder" and root.is_wrapper and len(root.folders[0].folders) > 1:
            sorter.set_aside += root.files
            root = root.folders[0]
        sorter.open(root, is_whole_class=True)
    students = sorter.students
    if class_list:
        find_on_list(students, class_list)
        students = students if student_is == "file" else join_rows(students, class_list)
    shared_parts = _shared_parts(students)
    for student in students:
        student.shared_parts = shared_parts
        results = [] if student.is_confirmed else [f for f in student.files if not f.why_unused]
        if len(results) > 1 and len({file.fingerprint() for file in results}) > 1:
            student.note_unclear("Several results files were taken to be one student's.")
    found = {student.listed for student in students}
    absent = (listed for listed in sorter.class_list.students if listed not in found)
    students += [Student(x.student_id or x.name or x.number, listed=x) for x in absent]
    repeated = {name for name, count in Counter(s.name for s in students).items() if count > 1}
    for student in (student for student in students if student.name in repeated):
        own = student.download or student.listed
        student.name += f" ({(own and own.number) or student.location or 'class list'})"
    _note_repeated_students(students)
    return students, sorter.set_aside


def _is_not_work(file: File) -> bool:
    is_table = ending(file.name) == ".csv" and not file.why_unused
    is_own = is_table and file.start().removeprefix(b"\xef\xbb\xbf").startswith(_OWN_TABLES)
    return is_own or bool(_NOT_WORK.fullmatch(file.name))


def _shared_parts(students: list[Student]) -> set[str]:
    """Return the parts of names that most students have, and that therefore are not IDs."""
    parts = [{x for name in s.own_names for x in possible_ids(name)} for s in students]
    counts = Counter(part for own in parts for part in own)
    whole = {words(without_the_work(student.name)) for student in students}
    shared = (part for part, count in counts.items() if count > max(1, len(students) / 2))
    return {part for part in shared if words(part) not in whole}


def _note_repeated_students(students: list[Student]) -> None:
    """Add a note to rows that lead to the same line of the class list, or have the same ID."""
    rows: dict[object, list[Student]] = defaultdict(list)
    for student in (student for student in students if student.location):
        if key := student.listed or (not student.download and ids_in(student.own_names[0])):
            rows[key].append(student)
    for shared, group in rows.items():
        # What most of the class has in its names is the code of the course.
        if len(group) > 1 and (
            isinstance(shared, ListedStudent) or len(group) <= max(2, len(students) / 2)
        ):
            names = " and ".join(student.name for student in group[:5])
            for student in group:
                student.notes.append(f"These rows have the same student ID or name: {names}.")


class _Sorter:
    """Goes down through the folders that hold several students, and collects the students."""

    def __init__(self, class_list: ClassList, student_is: str | None) -> None:
        self.class_list, self.student_is = class_list, student_is
        self.students: list[Student] = []
        self.set_aside: list[File] = []
        self._by_key: dict[object, Student] = {}

    def open(self, folder: Folder, is_whole_class: bool = False, doubt: str = "") -> None:
        """Find the students in a folder that is not itself one student's."""
        downloads = self._download_names(folder)
        entries: list[File | Folder] = [*folder.files, *folder.folders]
        for entry in entries:
            if download := downloads.get(_name_on_disk(entry)):
                self._add_download(entry, download)
        files = [file for file in folder.files if file.name not in downloads]
        if any(download.system == BRIGHTSPACE for download in downloads.values()):
            for file in (file for file in files if file.name == "index.html"):
                file.is_work, file.why_unused = False, "the index of Brightspace's download"
        folders = [inner for inner in folder.folders if _name_on_disk(inner) not in downloads]
        folders = self._without_figures(folders)
        is_alone = is_whole_class and folder.is_wrapper and not downloads
        has_listed = any(self.class_list.match(inner.name) for inner in folders)
        here: list[Student] = []
        for inner, reading in zip(folders, self._read(folders, is_alone), strict=True):
            if reading.is_group:
                unclear = f"The folder {inner.location} was taken to hold several students."
                self.open(inner, is_alone, doubt if reading.is_clear else unclear)
                continue
            names = [inner.name, *(name for name, _ in names_inside(inner))]
            student = Student(inner.name, inner.location, list(inner.every_file()), names)
            student.is_confirmed = self.student_is == "folder"
            if not reading.is_clear:
                student.note_unclear("Files with unrelated names were taken to be one student's.")
            student.is_among_listed = has_listed
            here.append(student)
        self._add_loose_files(files, here)
        for student in here if doubt else ():
            if not (ids_in(student.name) or self.class_list.match(student.name)):
                student.note_unclear(doubt)
        self.students += sorted(here, key=lambda student: student.name.casefold())

    def _read(self, folders: list[Folder], is_alone: bool) -> list[Reading]:
        if self.student_is:
            return [Reading(self.student_is == "file", True) for _ in folders]
        readings = read_folders(folders, self.class_list, is_alone)
        return [
            Reading(True, True) if self._has_downloads(folder) else reading
            for folder, reading in zip(folders, readings, strict=True)
        ]

    def _without_figures(self, folders: list[Folder]) -> list[Folder]:
        """Set aside a folder of pictures that are named after the students in the other folder."""
        if len(folders) != 2 or self.student_is:
            return folders
        work, figures = sorted(folders, key=lambda folder: not folder.results())
        names = {stem(file.name) for file in work.results()}
        files = list(figures.every_file())
        if ids_in(figures.name) or self.class_list.match(figures.name) or not files:
            return folders
        if any(ending(f.name) not in PICTURES or stem(f.name) not in names for f in files):
            return folders
        if not read_folders([work], self.class_list)[0].is_group:
            return folders
        self.set_aside += files
        return [work]

    def _download_names(self, folder: Folder) -> dict[str, DownloadName]:
        if self.student_is:
            return {}
        entries: list[File | Folder] = [*(f for f in folder.files if f.is_work), *folder.folders]
        numbers = self.class_list.by_number if self.class_list.system == CANVAS else ()
        return read_download_names([*map(_name_on_disk, entries)], numbers)

    def _has_downloads(self, folder: Folder) -> bool:
        return bool(self._download_names(folder)) or any(map(self._has_downloads, folder.folders))

    def _add_download(self, entry: File | Folder, download: DownloadName) -> None:
        if (key := (download.system, download.key)) not in self._by_key:
            name = download.student
            self._by_key[key] = Student(name, entry.location, [], [name], download)
            self.students.append(self._by_key[key])
        student = self._by_key[key]
        student.is_confirmed = download.is_certain
        if download.is_late:
            student.download = download
        files = [entry] if isinstance(entry, File) else list(entry.every_file())
        if download.is_receipt:
            files[0].why_unused = "a receipt from Blackboard"
        student.files += files
        student.attempt_times |= {file.location: download.time for file in files}
        student.own_names.append(stem(download.original))
        if isinstance(entry, Folder):
            student.own_names += [name for name, _ in names_inside(entry)]

    def _add_loose_files(self, files: list[File], here: list[Student]) -> None:
        """Add the files that lie in no student's folder. Files of one name go together."""
        for file in sorted(files, key=lambda file: bool(file.why_unused)):
            name = stem(file.name)
            owners = [student for student in here if student.name == name]
            if not file.why_unused and self.student_is == "file":
                owners = []
            elif file.why_unused and not owners and not self.class_list.match(name):
                owners = [x for x in here if _goes_with(name, x.name, is_alone=len(here) == 1)]
            if not file.is_work:
                self.set_aside.append(file)
            elif owners:
                owners[0].files.append(file)
                owners[0].is_confirmed = False
            else:
                here.append(Student(name, file.location, [file], [name]))


def _goes_with(name: str, student: str, is_alone: bool) -> bool:
    """Tell whether a program or document belongs with a student's work, as b_ex4.m does with b."""
    own, other = words(without_the_work(student)), words(without_the_work(name))
    if not own:  # the folder holds results.mat, so it is one student's
        return is_alone and not ids_in(name)
    is_same_id = bool(ids_in(name)) and ids_in(name) == ids_in(student)
    return own == other or (is_same_id and (set(own) <= set(other) or set(other) <= set(own)))


def _name_on_disk(entry: File | Folder) -> str:
    is_archive = isinstance(entry, Folder) and entry.location.lower().endswith(".zip")
    return entry.name + ".zip" * is_archive
