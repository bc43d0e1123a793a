"""Marks, feedback, and the files for Moodle and Canvas, through the command."""

import csv
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from homework.marking.class_files import hand_in, rows_of
from homework.student_program import edit_for

from hallen_helpers.cli import main
from hallen_helpers.homework.assignment import Problem
from hallen_helpers.homework.diagnosing import Verdict
from hallen_helpers.homework.marking.grading import grade
from hallen_helpers.homework.marking.marks import StudentMark
from hallen_helpers.homework.marking.spreadsheet import HEADINGS
from hallen_helpers.homework.marking.student import Student
from hallen_helpers.homework.report import Report

SET = {"h": 0.0075, "a": 0.0005, "f": 1.5e9, "N": 11}
PERSONAL = {"h": 0.0087, "a": 0.00045, "f": 1.83e9, "N": 11}  # of A1234567
MARKS = "[marks]\nz = 2\nA = 8\nC = 3\nI = 4\nZin = 3\n"
HOMEWORK = "[homework]\nhalf_length = 0.0075\nradius = 0.0005\nfrequency = 1.5e9\nn_segments = 11\n"
WORKSHEET = (
    'Identifier,"Full name",Status,Grade,"Maximum grade","Last modified (submission)",'
    '"Online text","Last modified (grade)","Feedback comments"\n'
)
COMMAND = ["check", "in", "--course", "course.toml", "-o", "marks.csv"]
GRADEBOOK = [*COMMAND, "--gradebook", "grades.csv"]


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("course.toml", HOMEWORK + MARKS)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def work(name, *mistakes, setting=SET, **options):
    hand_in(Path("in", f"{name}.npz"), *map(edit_for, mistakes), setting=setting, **options)


def table(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def worksheet(*rows):
    line = '"Participant {}",{},Submitted,{},20.00,"Saturday, 3 October 2026, 2:22 PM",{},-,{}\n'
    write("grades.csv", "\ufeff" + WORKSHEET + "".join(line.format(*row) for row in rows))


def test_each_mistake_costs_only_its_own_step():
    work("right")
    work("in A", "missing-4pi")
    work("in C and Zin", "C-sign", "admittance")
    work("in xi0", "xi0-sign")
    work("last year", setting={"h": 0.005, "a": 0.00065, "f": 1e9, "N": 9})
    work("unsaved", leave_out="A")
    write("in/program.m", "N = 11;")
    assert main(COMMAND) == 2
    assert table("marks.csv")[0] == [*HEADINGS, "mark", "feedback"]
    rows = rows_of(Path("marks.csv"))
    given = {name: row["mark"] for name, row in rows.items() if row["mark"]}
    assert given == {"right": "20", "in A": "12", "in C and Zin": "14"}
    reasons = {"in xi0": "add xi0 to", "last year": "another dipole", "unsaved": "not saved: A"}
    for name, words in (reasons | {"program": "cannot be checked", "in A": "8 for A"}).items():
        assert words in rows[name]["feedback"]


@pytest.mark.parametrize(
    ("report", "changes", "steps", "points"),
    [
        ("right", {}, {}, 7),
        ("right", {}, {"A": "coarse"}, 7),
        ("wrong", {}, {"A": "wrong", "I": "follows"}, 2),
        ("wrong", {}, {"B": "wrong", "I": "follows"}, 7),  # the lecturer gave B no marks
        ("wrong", {}, {"I": "follows"}, None),
        ("wrong", {}, {"I": "wrong"}, None),  # D, S and xi0 were not saved
        ("wrong", {}, {"I": "wrong", "D": "right", "S": "right", "xi0": "right"}, 5),
        ("right", {"method": "Pocklington's equation"}, {}, None),
        ("right", {"is_set": False}, {}, None),
        ("right", {}, {"I": "right in part"}, None),
        ("right", {}, {"I": "right for another run"}, None),
        ("undecided", {}, {}, None),
        ("unfinished", {}, {}, None),
    ],
)
def test_a_person_decides_whatever_the_check_cannot(report, changes, steps, points):
    verdict = Verdict(Report(report, ""), Problem(), True, {"A": "right", "I": "right"} | steps)
    mark = StudentMark(Student("ann", "ann.mat"), verdict=replace(verdict, **changes))
    result = grade(mark, {"A": 5, "B": 0, "I": 2})
    assert (result.points, bool(result.reason)) == (points, points is None)
    mark.notes.append("Canvas records this work as late.")
    assert grade(mark, {"A": 5, "B": 0, "I": 2}).points is None


def test_the_summary_says_when_a_program_was_given_to_a_student_by_its_folder(capsys):
    work("EE3010/ann")
    work("EE4010/cy")
    write("in/EE3010/bo.m", "N = 11;")
    main(COMMAND)
    first = capsys.readouterr().out.splitlines()[1]
    assert "ann.npz and bo.m" in first and "--layout" in first
    main([*COMMAND, "--force", "--layout", "{group}/{student}"])
    assert "--layout" not in capsys.readouterr().out
    assert set(rows_of(Path("marks.csv"))) == {"ann", "bo", "cy"}


def test_marks_lost_without_a_known_cause_are_pointed_out(capsys):
    work("ann", Zin=55 + 20j)
    work("bo", "admittance")
    main(COMMAND)
    assert [row["mark"] for row in rows_of(Path("marks.csv")).values()] == ["17", "17"]
    assert capsys.readouterr().out.endswith("no cause was found. Please read:\n    ann\n")


def test_one_file_is_checked_against_the_course(capsys):
    work("r", setting={"h": 0.005, "a": 0.00065, "f": 1e9, "N": 9})
    command = ["check", "in/r.npz", "--course", "course.toml"]
    assert (main(command[:2]), main(command)) == (0, 1)
    assert main([*command, "--frequency", "1GHz"]) == 2
    assert "another dipole" in capsys.readouterr().err
    write("course.toml", "[homework]\nexercise = 2\n")
    assert (main(command), main([*command, "--exercise", "4"])) == (1, 2)


def test_moodle(capsys):
    worksheet(
        (11, "=Ann_Li", "", '"a ""b"", c\n# d\\"', ""),
        (12, "Bo Wu", "", "", "<p>See me.</p>"),
        (13, "Bo Wu", "15.00", "", ""),
        (14, "Cy Ng", "9.00", "", "Absent"),
        (15, "Dee Roy", "", "", ""),
    )
    original = Path("grades.csv").read_bytes()
    work("=Ann Li_11_assignsubmission_file/r")
    work("Bo Wu_12_assignsubmission_file/r", "C-sign")
    work("Bo Wu_13_assignsubmission_file/r")
    work("Team 1_15_assignsubmission_file/r")  # a group whose number is also Dee's
    main(GRADEBOOK)
    header, ann, bo = table("grades-marked.csv")
    assert header == table("grades.csv")[0] and len(ann) == len(bo) == len(header)
    assert [ann[i] for i in (0, 1, 3, 6, 7)] == [
        "Participant 11",
        "'=Ann_Li",
        "20",
        'a "b", c # d/',
        "-",
    ]
    assert (bo[0], bo[3]) == ("Participant 12", "17")
    assert bo[8].startswith("<p>See me.</p> Exercise 4") and "3 for C" in bo[8]
    assert "already has the grade 15.00" in rows_of(Path("marks.csv"))["Bo Wu (13)"]["notes"]
    with zipfile.ZipFile("grades-feedback.zip") as archive:
        reports = {
            tuple(x.split("_")[1:]): archive.read(x).decode("utf-8-sig") for x in archive.namelist()
        }
    assert set(reports) == {
        (n, "assignsubmission", "file/feedback.txt") for n in ("11", "12", "13")
    }
    assert reports["12", "assignsubmission", "file/feedback.txt"].startswith("Mark: 17 of 20")

    Path("marks.csv").unlink()
    assert main(GRADEBOOK) == 2 and "--force" in capsys.readouterr().err
    assert not Path("marks.csv").exists() and Path("grades.csv").read_bytes() == original


def test_a_comment_is_escaped_as_html(monkeypatch):
    monkeypatch.setattr(Verdict, "feedback", "Your <b>I</b> & A\\B")
    worksheet((11, "Ann", "", "", ""))
    work("Ann_11_assignsubmission_file/r")
    main(GRADEBOOK)
    assert table("grades-marked.csv")[1][8] == "Your &lt;b&gt;I&lt;/b&gt; &amp; A&#92;B"


def test_a_translated_worksheet(capsys):
    write(
        "grades.csv",
        'ID,Vollständiger Name,Bewertung,Bestwertung,Kommentar\nTeilnehmer/in11,Ann,,"25,00",\n',
    )
    work("Ann_11_assignsubmission_file/r")
    assert main(GRADEBOOK) == 2 and "--column" in capsys.readouterr().err
    assert main([*GRADEBOOK, "--column", "grade=Bewertung", "--column", "feedback=kommentar"]) == 0
    assert "maximum in grades.csv is 25" in capsys.readouterr().out
    row = table("grades-marked.csv")[1]
    assert row[:4] == ["Teilnehmer/in11", "Ann", "20", "25,00"] and "right" in row[4]


def test_personal_dipoles_need_ids_that_a_worksheet_may_lack(capsys):
    write("course.toml", "[homework]\npersonal = true\n" + MARKS)
    worksheet((11, "Ann Li", "", "", ""))
    work("Ann Li_11_assignsubmission_file/r", setting=PERSONAL)
    assert main(GRADEBOOK) == 2 and "no student IDs" in capsys.readouterr().err
    write("ids.csv", "student ID,name\nA1234567,Ann Li\n")
    assert main([*GRADEBOOK, "--class-list", "ids.csv"]) == 0
    assert table("grades-marked.csv")[1][3] == "20"


def test_canvas(capsys):
    write(
        "grades.csv",
        "\ufeffStudent;ID;SIS User ID;SIS Login ID;Section;Quiz (4);Homework 4 (5);Final Score\n"
        ";;;;;;Manual Posting;\n    Points Possible;;;;;5,00;20,00;(read only)\n"
        "Li, Ann;71;72;ali;A;4,00;;80\nWu, Bo;72;71;bwu;A;3,00;;60\nNg, Cy;73;;cng;A;;EX;\n"
        "Roy, Dee;74;S4;droy;A;;;\nStudent, Test;75;;0f3a;A;;;\n",
    )
    work("liann_71_901_r")
    work("wubo_72_902_r", "admittance")
    work("ngcy_73_903_r")
    work("roydee_LATE_74_904_r")
    assert main(GRADEBOOK) == 2 and "Quiz (4), Homework 4 (5)" in capsys.readouterr().err
    assert main([*GRADEBOOK, "--column", "grade=Homework 4"]) == 1
    assert Path("grades-marked.csv").read_text(encoding="utf-8").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 4 (5)",
        'Points Possible,,,,,"20,00"',
        '"Li, Ann",71,72,ali,A,20',
        '"Wu, Bo",72,71,bwu,A,17',
    ]
    assert len(list(Path("grades-feedback").iterdir())) == 4
    assert "Zin: 0 of 3" in Path("grades-feedback/Wu Bo_72.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("course_text", "gradebook", "words"),
    [
        (HOMEWORK, WORKSHEET + "Participant 1,Ann,,,20,,,-,\n", "[marks]"),
        (MARKS, "student ID,name\nS1001,Ann\n", "neither"),
        (MARKS, WORKSHEET + "Participant 1,Ann,,,10,,,-,\n", "skips a higher mark"),
        (MARKS, WORKSHEET + "Participant 1,Li,Ann,,,20,,,-,Good\n", "more cells"),
        (MARKS, "Identifier,Full name,Grade,Scale\nParticipant 1,Ann,,Pass\n", "scale"),
    ],
)
def test_a_gradebook_that_cannot_be_filled_in_is_refused(capsys, course_text, gradebook, words):
    write("course.toml", course_text)
    write("grades.csv", gradebook)
    assert main(GRADEBOOK) == 2 and words in capsys.readouterr().err
