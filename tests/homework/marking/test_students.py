"""Who is who in a class. The files are empty, because only their names matter here."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from hallen_helpers.homework.marking import folders
from hallen_helpers.homework.marking.class_list import read_class_list
from hallen_helpers.homework.marking.layout import Layout
from hallen_helpers.homework.marking.matching import ClassList, ListedStudent
from hallen_helpers.homework.marking.students import find_students

WHEN = "attempt_2026-10-03-14-22-11"

# The files of a class, and the number of files that each student should get.
CLASSES = {
    "loose": ("a.mat a.m b.csv b_ex4.m check_exercise.m README.txt", {"a": 2, "b": 2}),
    "wrapped": ("Homework~4/S1001.mat Homework~4/S1002.mat", {"S1001": 1, "S1002": 1}),
    "wrapped twice": ("EE301/hw/ann.mat EE301/hw/bob.mat .DS_Store", {"ann": 1, "bob": 1}),
    "beside a note": ("EE301/ann.mat EE301/bob.mat notes.txt", {"ann": 1, "bob": 1}),
    "numbered": ("hw4/results1.mat hw4/results2.mat", {"results1": 1, "results2": 1}),
    "nbgrader": ("submitted/ann/hw4/r.mat submitted/bob/hw4/r.mat", {"ann": 1, "bob": 1}),
    "two attempts": ("S1001/results.mat S1001/results_final.mat", {"S1001": 2}),
    "own name inside": ("ann/ann_v1.mat ann/I.csv bob/bob.mat", {"ann": 2, "bob": 1}),
    "own words": ("S1001/strom.mat S1001/wert.csv S1002/r.mat", {"S1001": 2, "S1002": 1}),
    "shared words": (
        "ann/strom.mat ann/wert.csv bob/strom.mat bob/wert.csv cy/strom.mat",
        {"ann": 2, "bob": 2, "cy": 1},
    ),
    "beside a folder of pictures": (
        "Antennas/a.mat Antennas/b.mat figures/a.png",
        {"a": 1, "b": 1},
    ),
    "groups": (
        "Mon/S1001.mat Mon/S1002.mat Tue/S1003/results.mat Tue/S1004/results.mat",
        {"S1001": 1, "S1002": 1, "S1003": 1, "S1004": 1},
    ),
    "a group of one": (
        "Mon/S1001.mat Mon/S1002.mat Tue/S1003.mat",
        {"S1001": 1, "S1002": 1, "S1003": 1},
    ),
    "late": ("ann.mat late/bob.mat late/cy.mat", {"ann": 1, "bob": 1, "cy": 1}),
    "no results": ("ann/results.mat bob/report.pdf S1003.m", {"ann": 1, "bob": 1, "S1003": 1}),
    "one student": ("results.mat main.m report.pdf", {"results": 3}),
    "one ID": (
        "S1001_ann.mat S1001_ann_report.pdf S1001.m EE3010_bo.mat EE3010_cy.pdf",
        {"S1001_ann": 3, "EE3010_bo": 1, "EE3010_cy": 1},
    ),
    "dotted IDs": ("2026.1001.mat 2026.1002.mat", {"2026.1001": 1, "2026.1002": 1}),
    "Moodle": (
        "Zoë~Li_11_assignsubmission_file/r.mat Zoë~Li_11_assignsubmission_onlinetext/a.html "
        "Bo_12_assignsubmission_file_/x/r.mat Bo_13_assignsubmission_file/r.mat",
        {"Zoë Li": 2, "Bo (12)": 1, "Bo (13)": 1},
    ),
    "Moodle without folders": (
        "Ann_11_assignsubmission_file_r.mat Ann_11_assignsubmission_file_r.m "
        "Bo_12_assignsubmission_file_r.mat",
        {"Ann": 2, "Bo": 1},
    ),
    "Canvas": (
        "liann_71_901_r.mat liann_71_902_r.m wubo_LATE_72_903_r-1.mat ngcy_73_text.html",
        {"liann": 2, "wubo": 1, "ngcy": 1},
    ),
    "Canvas, anonymous": (
        "anon_aB3x9_901_r.mat anon_aB3x9_902_r.m LATE_anon_Qq111_903_r.mat",
        {"anon_aB3x9": 2, "anon_Qq111": 1},
    ),
    "not Canvas": ("ee_26_1001_a.mat ee_26_1002_b.mat", {"ee_26_1001_a": 1, "ee_26_1002_b": 1}),
    "Canvas, combining marks": (
        "सुनीत_71_901_r.mat सुनीत_71_902_r.m bo_72_903_r.mat",
        {"सुनीत": 2, "bo": 1},
    ),
    "Brightspace": (
        "11-5~-~Bo~-~Oct~3,~2026~222~PM/r.mat 11-5~-~Bo~-~Oct~4,~2026~905~AM/r.mat index.html "
        "12-5~-~Bo~-~Oct~3,~2026~222~PM~-~r.mat",
        {"Bo (11)": 2, "Bo (12)": 1},
    ),
    "no results at all": (
        "ann.mat bo.m cy.pdf ann~li.pdf",
        dict.fromkeys(["ann", "bo", "cy", "ann li"], 1),
    ),
    "Blackboard": (
        f"HW_4_a_li_{WHEN}.txt HW_4_a_li_{WHEN}_r.mat HW_4_a_li_{WHEN}_r.m HW_4_bo_{WHEN}.txt",
        {"a_li": 3, "bo": 1},
    ),
}


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture
def sort(tmp_path):
    """Write files (with ~ for a space), and return the number of files of each student."""

    def sort(files, given="folder", **options):
        if isinstance(files, str):
            files = {name.replace("~", " "): b"" for name in files.split()}
        paths = [tmp_path / "in" / name for name in files]
        if given == "zip":
            paths = [tmp_path / "download.zip"]
            paths[0].write_bytes(zipped(files))
        else:
            for path, content in zip(paths, files.values(), strict=True):
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
        (tmp_path / "scratch").mkdir(exist_ok=True)
        paths = [tmp_path / "in"] if given == "folder" else paths
        root = folders.list_files(paths, tmp_path / "scratch", {})
        sort.students, set_aside = find_students(root, **options)
        counts = {student.name: len(student.files) for student in sort.students}
        assert sum(counts.values()) + len(set_aside) == len(list(root.every_file())) >= len(files)
        assert all(file.why_unused for file in set_aside)
        return counts

    return sort


@pytest.mark.parametrize("given", ["folder", "zip"])
@pytest.mark.parametrize("layout", CLASSES)
def test_each_file_goes_to_its_student(sort, layout, given):
    files, expected = CLASSES[layout]
    assert sort(files, given) == expected


@pytest.mark.parametrize("layout", ["wrapped", "nbgrader", "groups", "Moodle", "Blackboard"])
def test_files_named_one_by_one(sort, layout):
    files, expected = CLASSES[layout]
    assert sort(files, "files") == expected


def noted(sort):
    return {student.name for student in sort.students if student.notes}


def test_an_unclear_class_has_notes_until_the_marker_decides(sort):
    files = "Mon/ann.mat Mon/bob.mat Tue/cy.mat Tue/dee.mat"
    by_file = dict.fromkeys(["ann", "bob", "cy", "dee"], 1)
    assert (sort(files), noted(sort)) == (by_file, set(by_file))
    assert all("--student-is" in student.notes[0] for student in sort.students)
    assert (sort(files, student_is="folder"), noted(sort)) == ({"Mon": 2, "Tue": 2}, set())
    for option in (
        {"student_is": "file"},
        {"class_list": ClassList(map(ListedStudent, by_file))},
        {"layout": Layout("{group}/{student}.mat")},
    ):
        assert (sort(files, **option), noted(sort)) == (by_file, set())


@pytest.mark.parametrize(
    ("files", "rows", "with_notes"),
    [
        ("Mon/ann.mat Mon/bob.mat cy/results.mat", 3, 2),
        ("A/1.mat A/2.mat B/1.mat B/2.mat", 4, 4),
        ("Mon/My.mat Mon/New.mat Tue/Run.mat", 3, 3),
        ("Mon/ann.mat Mon/bob.pdf Tue/cy.mat", 2, 1),
        ("hw/results.mat hw/results(1).mat", 2, 2),
        ("ann/r_2026-10-03.mat ann/r_20261004.mat bob/r.mat", 2, 1),
        ("ann/results.mat ann/old/results.mat", 1, 1),
        ("ann/ex2.mat ann/ex4.mat bob/ex2.mat bob/ex4.mat", 2, 2),
        ("S1001_ex2.mat S1001_ex4.mat S1002_ex4.mat", 3, 2),
        ("ann/results.mat ann/main.m ann/README.txt bob/results.mat bob/report.pdf", 2, 0),
        ("ann/hw4/results.mat ann/hw4/main.m ann/report.pdf bob/bob.mat bob/x.m", 2, 0),
        ("A/01.mat A/02.pdf B/01.mat B/02.pdf", 2, 2),
        ("Mon/wang/r.mat Mon/li/r.pdf Tue/wang/r.mat Tue/li/r.m", 2, 2),
        ("Mon/hw4/ann.mat Mon/hw4/bob.pdf Tue/hw4/cy.mat", 2, 1),
        ("Mon/hw4.pdf Mon/ann.mat Mon/bob.m Tue/cy.mat", 2, 1),
        ("Mon/20261001.mat Mon/20261002.pdf Tue/20261003.mat", 2, 1),
        ("secA_1_7701_ann.mat secA_1_7702_bob.mat secB_2_7703_cy.mat", 2, 1),  # not from Canvas
    ],
)
def test_rows_that_depend_on_a_reading_of_the_folders_have_notes(sort, files, rows, with_notes):
    assert (len(sort(files)), len(noted(sort))) == (rows, with_notes)


@pytest.mark.parametrize("given", ["folder", "zip"])
@pytest.mark.parametrize(
    ("pattern", "files", "expected"),
    [
        ("{group}/{student}.mat", "hw/A/ann.mat hw/A/ann.m hw/B/bo.pdf", {"ann": 2, "bo": 1}),
        ("{student}_*.mat", "ann_a.mat ann_b.mat bo_main.m", {"ann": 2, "bo": 1}),
        ("*\\{student}", "A/ann/x/r.mat B/ann/r.mat B/bo.mat", {"ann": 2, "bo": 1}),
        ("{student}/hw4/*.mat", "ann/hw3/r.mat ann/hw4/r.mat bo/r.m", {"ann": 2, "bo": 1}),
    ],
)
def test_a_stated_layout(sort, given, pattern, files, expected):
    assert (sort(files, given, layout=Layout(pattern)), noted(sort)) == (expected, set())
    assert not any("hw3" in f.location for f in sort.students[0].files if not f.why_unused)


def test_other_work_is_not_marked_silently_in_place_of_the_stated_file(sort):
    sort("ann/hw4/r.mat bo/hw3/r.mat", layout=Layout("{student}/hw4/*.mat"))
    assert noted(sort) == {"bo"}


def test_a_date_in_a_students_folder_is_not_another_students_id(sort):
    listed = ClassList(map(ListedStudent, ["ann", "20261003", "20261004"]))
    counts = sort("ann/results_20261003.mat ann/results_20261004.mat bo.mat", class_list=listed)
    assert counts == {"ann": 2, "bo": 1, "20261003": 0, "20261004": 0}


def test_files_that_a_layout_does_not_settle_have_notes(sort):
    files = "A/ann_li_r.mat A/ann_wu_r.mat A/bo_r.mat cy.mat"
    assert sort(files, layout=Layout("{group}/{student}_*")) == {"ann": 2, "bo": 1, "cy": 1}
    assert noted(sort) == {"ann", "cy"}
    with pytest.raises(ValueError, match=r"fits no file.*such as cy\.mat"):
        sort(files, layout=Layout("x/y/{student}"))


@pytest.mark.parametrize("pattern", ["{name}.mat", "{student", "{student}{group}", "**/{student}"])
def test_a_layout_that_cannot_be_followed_is_refused(pattern):
    with pytest.raises(ValueError, match="--layout"):
        Layout(pattern)


LISTED = {
    "S1001": "Maria Garcia",
    "S1002": "Lê Thúy",
    "S1003": "Lê Thùy",
    "S1004": "Li Nan",
    "S1005": "Wang Yang",
    "S1006": "Wang, Yang",
    "S1007": "Bo Wu",
    "S1008": "Bo Wu",
    "S1009": "सुनीत",
    "S1010": "Søren Núñez",
    "13": "Eva Kos",
    "1422": "Cy Ng",
    "7700123": "李明",
    "20261003": "Di Oh",
}


@pytest.mark.parametrize(
    ("name", "student_id"),
    [
        *(
            (x, "S1001")
            for x in ("maria_garcia_results", "Garcia, Maria", "GarciaMaria", "s1001-2")
        ),
        *((x, "S1001") for x in ("Homework 4 - Maria Garcia (2)", "Maria Garcia 2026-10-13")),
        *((x, None) for x in ("Maria", "Ana Maria Garcia", "ana_maria_garcia", "S10011")),
        ("Maria Garcia S2999", None),
        ("Maria Garcia S1002", None),
        ("Le\u0302 Thu\u0301y", "S1002"),  # as macOS stores it
        *((x, None) for x in ("Le Thuy", "Lê Thũy", "Lin An", "Bo Wu", "सुनीता")),
        ("Wang Yang", "S1005"),
        ("Yang Wang", "S1006"),
        ("Bo Wu S1008", "S1008"),
        ("soren nunez", "S1010"),
        ("013", "13"),
        *((x, None) for x in ("Oct 13", "r_2026-10-13_1422", "3 Oct 2026 1422", "26-1422")),
        ("李明7700123", "7700123"),
        ("李 明", "7700123"),
        ("20261003_results", "20261003"),
        ("Al Roy 20261003", None),
    ],
)
def test_a_match_is_a_whole_id_or_a_whole_name(name, student_id):
    match = ClassList(ListedStudent(*pair) for pair in LISTED.items()).match(name)
    assert (match and match.student.student_id) == student_id


def test_a_systems_number_is_compared_only_with_its_own_kind(sort):
    files = "Ann_11_assignsubmission_file/r.mat Bo_12_assignsubmission_file/r.mat"
    ann, bo = ListedStudent("12", "Ann", number="12"), ListedStudent("11", "Bo", number="11")
    sort(files, class_list=ClassList([ann, bo], "Canvas"))
    assert ([student.listed for student in sort.students], noted(sort)) == ([ann, bo], set())
    sort(files, class_list=ClassList([ann, bo], "Moodle"))
    assert ([student.listed for student in sort.students], noted(sort)) == (
        [bo, ann],
        {"Ann", "Bo"},
    )


def test_a_file_in_a_students_folder_is_not_given_to_the_student_it_names(sort):
    listed = ClassList([ListedStudent("S1001", "Ann Li"), ListedStudent("S1002", "Bo Wu")])
    counts = sort("Eva/S1001.mat Bo~Wu/Ann~Li.mat", class_list=listed)
    assert (counts, noted(sort)) == ({"Bo Wu": 1, "Eva": 1, "S1001": 0}, {"Bo Wu", "Eva"})


@pytest.mark.parametrize("given", ["folder", "zip"])
def test_a_workspace_is_recognised_whatever_its_ending(sort, given):
    files = dict.fromkeys(["ann.li", "ann.wu"], b"# Created by Octave 9")
    files |= {"Marks.csv": b"1,2", "last year.csv": b"\xef\xbb\xbfstudent,file,verdict,z"}
    assert sort(files, given) == {"ann.li": 1, "ann.wu": 1, "Marks": 1}
    assert not any(student.files[0].why_unused for student in sort.students)


def test_utf8_names_without_the_flag(sort):
    archive = zipped({"####.mat": b"", "bo.mat": b""}).replace(b"####", "Zoë".encode())
    assert sort({"class.zip": archive}) == {"bo": 1, "Zoë": 1}


def test_no_student_uses_up_the_limit_of_the_class(sort, monkeypatch):
    monkeypatch.setattr(folders, "MAX_ARCHIVE_FILES", 20)
    files = {
        "ann.zip": zipped({"r.mat": b""} | {f".venv/{n}.txt": b"" for n in range(50)}),
        "bob.zip": zipped({f"{n}.txt": b"" for n in range(19)}),
        "cy.zip": zipped({f"{n}.zip": zipped({"a.txt": b"", "b.txt": b""}) for n in range(8)}),
        "dee.zip": zipped({"r.mat": b"", "s.mat": b""}),
    }
    sort(files, student_is="folder")
    results = [sum(not f.why_unused for f in student.files) for student in sort.students]
    assert (results[0], results[1], results[3]) == (1, 0, 2)


def test_the_code_of_the_course_is_not_an_id(sort):
    sort("EE3010_S1001.mat EE3010_bob.mat")
    assert ["EE3010" in student.candidate_ids() for student in sort.students] == [False, False]
    assert sort.students[1].candidate_ids()[0] == "S1001"


def test_a_class_list_finds_students_by_name_or_id_and_shows_who_is_missing(sort):
    names = {"26/1": "Li, Zoë", "26/1002": "Bo Wu", "26/1003": "Cy Ng"}
    files = "Zoe~Li_11_assignsubmission_file/26-1002.mat 26-1002.mat hw4_26_1002.mat x.mat"
    counts = sort(files, class_list=ClassList(ListedStudent(*pair) for pair in names.items()))
    ids = {student.name: student.listed and student.listed.student_id for student in sort.students}
    assert ids == {"Zoe Li": "26/1", "26-1002": "26/1002", "x": None, "26/1003": "26/1003"}
    assert list(counts.values()) == [1, 2, 1, 0]


def test_a_students_own_archive_is_opened_and_a_damaged_one_stops_nobody(sort):
    inner = zipped({"work/results.mat": b"1", "__MACOSX/work/._results.mat": b""})
    assert sort({"ann.zip": inner, "bob.zip": b"PK"}, "zip") == {"ann": 2, "bob": 1}
    ann, bob = ([f for f in student.files if not f.why_unused] for student in sort.students)
    assert ([file.path.read_bytes() for file in ann], bob) == ([b"1"], [])


def test_an_archive_is_unpacked_only_inside_the_temporary_folder(sort, tmp_path):
    assert sort({"../../ann.mat": b"1", "..\\bob.mat": b"2"}, "zip") == {"ann": 1, "bob": 1}
    assert all(s.files[0].path.is_relative_to(tmp_path / "scratch") for s in sort.students)


def test_the_unpacked_size_is_limited(sort, tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(ValueError, match="limit"):
        sort({"ann.mat": bytes(600), "bob.mat": bytes(600)}, "zip")
    assert not any((tmp_path / "scratch").iterdir())
    sort({"ann.zip": zipped({"r.mat": bytes(2000)}), "bob.mat": b"1"}, "zip")
    assert [bool(student.files[0].why_unused) for student in sort.students] == [True, False]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("S1001\nS1002\n", ["", ""]),
        ("Kennung\nS1001\n\nS1002\nS1002\n", ["", ""]),
        ("S1001 Zoë Li\nS1002 Bo Wu\n", ["Zoë Li", "Bo Wu"]),
        ("Student ID,Name\nS1001,Zoë Li\nS1002,Bo Wu\n", ["Zoë Li", "Bo Wu"]),
        ("Zoë Li;S1001\nBo Wu;S1002\n", ["Zoë Li", "Bo Wu"]),
        ("Antennas, 2026\n\nName,Student ID\nZoë Li,S1001\nBo Wu,S1002\n", ["Zoë Li", "Bo Wu"]),
        ("First name,Last name,ID number\nZoë,Li,S1001\nBo,Wu,S1002\n", ["Zoë Li", "Bo Wu"]),
        (
            'Student,ID,SIS User ID\n    Points Possible,,\n"Li, Zoë",71,S1001\n"Wu, Bo",72,S1002',
            ["Li, Zoë", "Wu, Bo"],
        ),
        ("Nr,Matrikelnr,Vorname,Nachname\n1,S1001,Zoë,Li\n2,S1002,Bo,Wu\n", ["Zoë Li", "Bo Wu"]),
        ("Kennung,Person,Gruppe\nS1001,Zoë Li,E1\nS1002,Bo Wu,E1\n", ["Zoë Li", "Bo Wu"]),
        ("Student ID,Degree\nS1001,Physics\nS1002,Radio\n", ["", ""]),
        ("OrgDefinedId,Username,Last Name\n#S1001,#zl,Li\n#S1002,#bw,Wu\n", ["Li", "Wu"]),
        ("Last Name\tUsername\tStudent ID\nLi\tzl\tS1001\nWu\tbw\tS1002\n", ["Li", "Wu"]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_class_lists(tmp_path, text, names, encoding):
    (tmp_path / "list.csv").write_text(text, encoding=encoding)
    students = read_class_list(tmp_path / "list.csv").students
    assert [(s.student_id, s.name) for s in students] == [("S1001", names[0]), ("S1002", names[1])]


def test_a_class_list_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("ID", "Name"), (20260042, "Zoë Li")]:
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    assert read_class_list(tmp_path / "list.xlsx").students == [ListedStudent("20260042", "Zoë Li")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no students"),
        ("1,S1001\n2,S1002\n", "which column"),
        ("ID,Name\nS1,Ann\ns1,Bo\n", "two students"),
        ("ID,Name\nS1,Ann\n,Bo\n", "'Bo' has no ID"),
        ("ID\n2.02601E+11\n", "rounded"),
    ],
)
def test_an_unclear_class_list_is_refused(tmp_path, text, words):
    Path(tmp_path, "list.csv").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=words):
        read_class_list(tmp_path / "list.csv")
