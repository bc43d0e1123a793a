"""A whole class, through the command."""

import shutil

import numpy as np
import pytest
from homework.marking.class_files import hand_in, rows_of
from homework.student_program import PARAMETERS, edit_for, run

from hallen_helpers.cli import main
from hallen_helpers.homework import personal_problem
from hallen_helpers.homework.diagnosing import judge_file
from hallen_helpers.homework.marking import marks
from hallen_helpers.homework.marking.spreadsheet import HEADINGS

PERSONAL = {"h": 0.0087, "a": 0.00045, "f": 1.83e9, "N": 11}  # of A1234567


def test_a_folder_gives_a_row_for_each_student(tmp_path, capsys):
    hand_in(tmp_path / "Zoë.npz")
    (tmp_path / "Zoë.m").write_text("% the program", encoding="utf-8")
    hand_in(tmp_path / "b" / "work" / "results.npz", edit_for("xi0-sign"))
    hand_in(tmp_path / "=1+1;@x.npz", edit_for("xi0-sign"))
    (tmp_path / "c.mat").write_bytes(bytes(300))
    (tmp_path / ".DS_Store").write_bytes(bytes(300))
    command = ["check", str(tmp_path), "--output", str(tmp_path / "marks.csv")]
    assert main(command) == 2
    assert capsys.readouterr().out.endswith("Commonest mistakes:\n   2  xi0-sign\n")
    rows = rows_of(tmp_path / "marks.csv")
    assert {name: row["verdict"] for name, row in rows.items()} == {
        "Zoë": "right",
        "b": "wrong",
        "'=1+1;'@x": "wrong",
        "c": "cannot be checked",
    }
    assert [rows["b"][step] for step in ("S", "xi0", "I")] == ["right", "wrong", "follows"]
    assert rows["b"]["mistakes"] == "xi0-sign" and rows["b"]["cause"]
    assert float(rows["Zoë"]["X (ohm)"]) == pytest.approx(-1173.105)

    (tmp_path / "marks.csv").write_text("my notes", encoding="utf-8")
    assert main(command) == 2
    assert "--force" in capsys.readouterr().err
    assert (tmp_path / "marks.csv").read_text(encoding="utf-8") == "my notes"
    main([*command, "--force"])
    assert rows_of(tmp_path / "marks.csv") == rows


def test_personal_dipoles_by_file_name(tmp_path):
    hand_in(tmp_path / "in" / "a1234567.npz", setting=PERSONAL)
    hand_in(tmp_path / "in" / "A1234567_again.npz", setting=PERSONAL)
    hand_in(tmp_path / "in" / "B7654321.npz", setting=PERSONAL)
    pattern, output = str(tmp_path / "in" / "*.npz"), tmp_path / "marks.csv"
    assert main(["check", pattern, "--personal", "-o", str(output)]) == 1
    assert {
        n: (r["set dipole"], r["strict"], r["mistakes"]) for n, r in rows_of(output).items()
    } == {
        "a1234567": ("yes", "pass", ""),
        "A1234567_again": ("yes", "pass", ""),
        "B7654321": ("no", "fail", "other-dipole"),
    }


@pytest.mark.parametrize(
    ("options", "flags", "strict"),
    [
        ({}, [], 0),
        ({"leave_out": "Zin"}, [], 1),
        ({"leave_out": "I"}, [], 1),
        ({"setting": PARAMETERS | {"f": 7e9}}, [], 1),
        ({"setting": PARAMETERS | {"f": 10e9}}, ["--frequency", "10 GHz"], 0),
    ],
)
def test_strict_needs_the_set_dipole_and_both_answers(tmp_path, options, flags, strict):
    command = ["check", hand_in(tmp_path / "r.npz", **options), *flags]
    assert (main(command), main([*command, "--strict"])) == (0, strict)


def mark_folder(tmp_path, *flags):
    status = main(["check", str(tmp_path / "in"), "-o", str(tmp_path / "marks.csv"), *flags])
    return status, rows_of(tmp_path / "marks.csv")


def test_the_released_columns_keep_their_places():
    released = "student,file,verdict,set dipole,strict,z,A,B,C,D,S,xi0,I,Zin,R (ohm),X (ohm),"
    assert ",".join(HEADINGS).startswith(released + "mistakes,cause,summary,dipole solved,")


def dipole_of(student_id):
    numbers = personal_problem(student_id).numbers()
    return {name: numbers[name] for name in "hafN"}


def test_which_part_of_a_name_is_the_id(tmp_path):
    cases = {
        "Ann_11_assignsubmission_file/A1234567.npz": ("Ann", "A1234567", "right"),
        "2026-1001_results.npz": ("2026-1001_results", "2026-1001", "right"),
        "Homework 4 S1002.npz": ("Homework 4 S1002", "4", "wrong"),
        "S1003/S1004.npz": ("S1003", "S1004", "wrong"),
        "Bo_12_assignsubmission_file/results.npz": ("Bo", "S1005", "cannot be checked"),
    }
    for name, (_, student_id, _) in cases.items():
        hand_in(tmp_path / "in" / name, setting=dipole_of(student_id))
    current = run(setting=dipole_of("S1006"))["I"]  # a table does not show its dipole
    np.savetxt(tmp_path / "in" / "Cy_S1006_hw4.txt", current)
    _, rows = mark_folder(tmp_path, "--personal")
    expected = {student: verdict for student, _, verdict in cases.values()}
    assert {n: row["verdict"] for n, row in rows.items()} == expected | {"Cy_S1006_hw4": "right"}
    assert rows["2026-1001_results"]["student ID"] == "2026-1001"


def test_a_class_list_gives_the_ids_and_the_missing_students(tmp_path):
    hand_in(tmp_path / "in" / "Bo Wu_12_assignsubmission_file" / "results.npz", setting=PERSONAL)
    listed = tmp_path / "in" / "ours.csv"
    listed.write_text("ID,Name\nA1234567,Bo Wu\nS1002,=Cy\n", encoding="utf-8")
    status, rows = mark_folder(tmp_path, "--personal", "--class-list", str(listed))
    assert status == 2
    assert [(r["student ID"], r["name"], r["verdict"]) for r in rows.values()] == [
        ("A1234567", "Bo Wu", "right"),
        ("S1002", "'=Cy", "not handed in"),
    ]


def test_attempts_that_disagree_are_named_in_the_row(tmp_path):
    for name, edits in {
        "S1001/results.npz": [edit_for("admittance")],
        "S1001/results_final.npz": [],
        "S1002/results.npz": [],
        "HW_s3_attempt_2026-10-03-14-22-11_a.npz": [edit_for("admittance")],
        "HW_s3_attempt_2026-10-04-09-00-00_b.npz": [],
    }.items():
        hand_in(tmp_path / "in" / name, *edits)
    shutil.copy(tmp_path / "in/S1002/results.npz", tmp_path / "in/S1002/results_copy.npz")
    _, rows = mark_folder(tmp_path)
    assert {name: (row["verdict"], bool(row["notes"])) for name, row in rows.items()} == {
        "S1001": ("wrong", True),
        "S1002": ("right", False),
        "s3": ("right", True),
    }
    assert "results_final.npz is right" in rows["S1001"]["notes"]
    assert "results_copy.npz" in rows["S1002"]["other files"]


def test_an_unexpected_error_costs_only_its_own_row(tmp_path, monkeypatch):
    def judge(path, *arguments):
        return 1 / 0 if path.stem == "S1001" else judge_file(path, *arguments)

    monkeypatch.setattr(marks, "judge_file", judge)
    for name in ("S1001.npz", "S1002.npz"):
        hand_in(tmp_path / "in" / name)
    _, rows = mark_folder(tmp_path)
    assert [row["verdict"] for row in rows.values()] == ["cannot be checked", "right"]


def test_the_summary_names_the_exercise_and_suggests_the_other(tmp_path, capsys):
    hand_in(tmp_path / "in" / "S1001.npz")
    status, rows = mark_folder(tmp_path, "--exercise", "2")
    printed = capsys.readouterr().out
    assert (status, rows["S1001"]["exercise"]) == (1, "2")
    assert "Exercise 2" in printed and "--exercise 4" in printed


def test_blackboard_usernames_that_all_begin_alike_keep_their_personal_dipoles(tmp_path):
    ids, output = ["st_1001", "st_1002"], tmp_path / "marks.csv"
    for student_id in ids:
        numbers = personal_problem(student_id).numbers()
        name = f"HW_4_{student_id}_attempt_2026-10-03-14-22-11_results.npz"
        hand_in(tmp_path / "in" / name, setting={key: numbers[key] for key in PARAMETERS})
    assert main(["check", str(tmp_path / "in"), "--personal", "-o", str(output)]) == 0
    assert [row["student ID"] for row in rows_of(output).values()] == ids


def test_a_doubtful_id_is_pointed_out_to_the_marker(tmp_path):
    for name in ("A1234567", "ann_20261003"):
        hand_in(tmp_path / "in" / f"{name}.npz", setting=PERSONAL)
    main(["check", str(tmp_path / "in"), "--personal", "-o", str(tmp_path / "marks.csv")])
    rows = rows_of(tmp_path / "marks.csv")
    assert "--class-list" in rows["ann_20261003"]["notes"]
    assert not rows["A1234567"]["notes"]


@pytest.mark.parametrize(("factor", "disagree"), [(1.0005, False), (1.002, True)])
def test_two_wrong_files_disagree_if_their_impedances_do(tmp_path, factor, disagree):
    hand_in(tmp_path / "in/ann/a.npz", Zin=55 + 20j)
    hand_in(tmp_path / "in/ann/b.npz", Zin=factor * (55 + 20j))
    _, rows = mark_folder(tmp_path, "--student-is", "folder")
    assert ("disagree" in rows["ann"]["notes"]) == disagree


@pytest.mark.parametrize("fullest", ["a.npz", "c.npz"])
def test_the_file_with_the_most_steps_counts(tmp_path, fullest):
    for name in ("a.npz", "b.npz", "c.npz"):
        hand_in(tmp_path / "in/ann" / name, leave_out="" if name == fullest else "z A B C D S xi0")
    _, rows = mark_folder(tmp_path, "--student-is", "folder")
    assert rows["ann"]["file"].endswith(fullest) and rows["ann"]["A"] == "right"


def test_the_latest_attempt_counts_in_each_system(tmp_path):
    attempts = {
        "b/11-5 - Ann - Nov 9, 2026 1105 AM/r.npz": "b/11-5 - Ann - Nov 9, 2026 905 PM/r.npz",
        "b/12-5 - Bo - Dec 30, 2026 222 PM/r.npz": "b/12-5 - Bo - Jan 2, 2027 1222 AM/x/r.npz",
        "c/cy_71_1000_r.npz": "c/cy_71_1001_r-1.npz",
        "c/dee_72_1002_r-1.npz": "c/dee_72_10000_r-2.npz",
    }
    for earlier, later in attempts.items():
        hand_in(tmp_path / "in" / earlier)
        hand_in(tmp_path / "in" / later, leave_out="z")
    _, rows = mark_folder(tmp_path)
    assert [row["file"] for row in rows.values()] == [
        str(tmp_path / "in" / x) for x in attempts.values()
    ]


def test_a_file_in_a_deeper_folder_never_counts(tmp_path):
    for student in ("S1001", "S1002", "S1003"):
        hand_in(tmp_path / "in" / student / "old/results.npz")
    hand_in(tmp_path / "in/S1001/results.npz", edit_for("admittance"), leave_out="z A")
    (tmp_path / "in/S1002/results.npz").write_bytes(b"PK\x03\x04 cut short")
    (tmp_path / "in/S1003/answers.txt").write_text("It is capacitive.", encoding="utf-8")
    _, rows = mark_folder(tmp_path)
    assert [row["verdict"] for row in rows.values()] == ["wrong", "cannot be checked", "right"]


def test_identical_files_get_a_note(tmp_path):
    shutil.copy(hand_in(tmp_path / "in/ann.npz"), tmp_path / "in/bo.npz")
    hand_in(tmp_path / "in/cy.npz")
    _, rows = mark_folder(tmp_path)
    assert ["identical" in row["notes"] for row in rows.values()] == [True, True, False]


def test_the_summary_begins_with_an_unclear_layout(tmp_path, capsys):
    for name in ("A/1", "A/2", "B/1", "B/2"):
        hand_in(tmp_path / "in" / f"{name}.npz", leave_out="z A B C D S xi0")
    mark_folder(tmp_path)
    first = capsys.readouterr().out.splitlines()[1]
    assert "two ways" in first and "--student-is" in first and "--layout" in first
    _, rows = mark_folder(tmp_path, "--force", "--layout", "{group}/{student}.npz")
    assert [row["notes"] for row in rows.values()] == [""] * 4


def test_the_check_explains_the_dip_of_a_personal_dipole_once(tmp_path, capsys):
    for student_id, count in (("A1000929", 1), ("A1234567", 0)):
        file = hand_in(tmp_path / f"{student_id}.npz", setting=dipole_of(student_id))
        assert main(["check", file, "--student-id", student_id]) == 0
        assert " ".join(capsys.readouterr().out.split()).count("dip on each side") == count
