"""A student's dipole never changes, is valid, and has the answer in the key."""

import pytest
from homework.student_program import run
from hypothesis import given
from hypothesis import strategies as st

import hallen_helpers as hh
from hallen_helpers.homework import answer_key, diagnose, personal_problem
from hallen_helpers.homework.assignment import Problem

# Worked out with sha256sum and Perl. Homework has been set from this mapping: never change it.
PINNED = {
    "A1234567": (0.0087, 0.00045, 1.83e9, 11),
    "20260042": (0.0078, 0.0004, 1.57e9, 11),
    "Zoë.7": (0.0082, 0.00042, 1.14e9, 11),
}


@pytest.mark.parametrize("student", PINNED)
def test_the_mapping_is_pinned(student):
    p = personal_problem(student)
    assert (p.dipole.half_length, p.dipole.radius, p.frequency, p.n_segments) == PINNED[student]


def test_an_id_survives_typing_and_spreadsheets():
    assert personal_problem(" a123 4567\n") == personal_problem("A1234567")
    assert personal_problem("0020260042") == personal_problem(20260042)


@given(st.integers(0, 10**9), st.sampled_from(["exact", "reduced"]))
def test_every_dipole_solves_with_no_warning(student, kernel):
    p = personal_problem(student)
    assert hh.solve(p.dipole, p.frequency, p.n_segments, kernel).warnings == ()


@pytest.mark.parametrize("student", ["A1000929", *(f"s{number}" for number in range(12))])
def test_a_dip_is_explained_to_the_student_and_in_the_key_only_where_there_is_one(student):
    problem = personal_problem(student)
    current = abs(run(setting=problem.numbers())["I"])[problem.n_segments // 2 :]
    has_dip = current[1] < current[2]
    assert has_dip or student != "A1000929"
    assert ("dip on each side" in " ".join(str(problem).split())) == has_dip
    assert ("dip" in answer_key(["A1234567", student]).rows[2][-1]) == has_dip
    assert len(answer_key([student], exercise=2).rows[0]) == 7
    assert problem == Problem(problem.dipole, problem.frequency, problem.n_segments)


def test_a_class_gets_different_dipoles():
    assert len({personal_problem(f"s{number}") for number in range(100)}) == 100


@pytest.mark.parametrize("exercise", [2, 4])
def test_the_key_agrees_with_a_students_own_program(exercise):
    heading, row, _ = answer_key(["A1234567", 20260042], exercise).rows
    entry = dict(zip(heading, row, strict=True))
    setting = dict(zip("hafN", PINNED["A1234567"], strict=True))
    Z = run(exercise=exercise, setting=setting)["Zin"]
    assert float(entry["R (ohm)"]) == pytest.approx(Z.real, rel=1e-6)
    assert float(entry["X (ohm)"]) == pytest.approx(Z.imag, rel=1e-6)
    assert diagnose(exercise, student_id="A1234567", Zin=Z)
    assert not diagnose(exercise, student_id=20260042, Zin=Z)


@pytest.mark.parametrize(("student", "error"), [(" ", ValueError), (1.5, TypeError)])
def test_bad_ids(student, error):
    with pytest.raises(error, match="student_id="):
        personal_problem(student)


def test_one_id_is_not_a_list_of_letters():
    with pytest.raises(TypeError, match="student_ids='A123'"):
        answer_key("A123")
