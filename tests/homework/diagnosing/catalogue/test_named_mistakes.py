"""Each mistake, made in a student's program, is named; a right answer never is."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from homework.student_program import EDITS, HALF_WAVE, PARAMETERS, edit_for, run
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import hallen_helpers as hh
from hallen_helpers.homework.diagnosing import MISTAKES

each_edit = pytest.mark.parametrize(
    ("mistake", "step", "old", "new"), EDITS, ids=[edit[0] for edit in EDITS]
)
each_dipole = pytest.mark.parametrize(
    "setting", [PARAMETERS, HALF_WAVE], ids=["exercise", "half-wave"]
)


def diagnose(values, setting=PARAMETERS, exercise=4):
    dipole = hh.Dipole(setting["h"], setting["a"])
    return hh.homework.diagnose(
        exercise, dipole=dipole, frequency=setting["f"], n_segments=setting["N"], **values
    )


@each_dipole
@each_edit
def test_a_mistake_is_named_at_its_step(mistake, step, old, new, setting):
    report = diagnose(run((old, new), setting=setting), setting)
    also = ("interval-doubled",) * (mistake == "2pi-for-4pi")  # it gives the same numbers
    assert (report.verdict, report.first_wrong) == ("wrong", step)
    assert report.mistakes == (mistake, *also)


@pytest.mark.parametrize(("mistake", "step", "old", "new"), EDITS[::3])
def test_a_mistake_is_named_from_the_final_answers_alone(mistake, step, old, new):
    values = run((old, new))
    assert mistake in diagnose({"I": values["I"], "Zin": values["Zin"]}).mistakes


def test_every_mistake_is_made_in_a_test_and_listed_in_the_manual():
    tests = [path.read_text(encoding="utf-8") for path in Path(__file__).parents[1].rglob("*.py")]
    made = {edit[0] for edit in EDITS} | set(re.findall(r'"([\w-]+)"', " ".join(tests)))
    assert {name for name, mistake in MISTAKES.items() if not mistake.approximation} <= made
    manual = (Path(__file__).parents[4] / "docs" / "homework.md").read_text(encoding="utf-8")
    assert MISTAKES.keys() <= set(re.findall(r"`([\w-]+)`", manual))


def test_the_dipole_of_the_exercise_in_place_of_a_personal_one():
    assert "other-dipole" in hh.homework.diagnose(student_id="A1234567", **run()).mistakes


@each_dipole
@pytest.mark.parametrize("exercise", [2, 4])
def test_a_right_program_is_right_whole_and_step_by_step(exercise, setting):
    values = run(exercise=exercise, setting=setting)
    for subset in [values, *({step: value} for step, value in values.items())]:
        report = diagnose(subset, setting, exercise)
        assert (report.verdict, report.first_wrong, report.mistakes) == ("right", None, ())
        assert "ε0" not in str(report)


@given(
    h=st.floats(1e-3, 10),
    slenderness=st.floats(12, 300),
    length=st.floats(0.005, 0.6),
    N=st.sampled_from([7, 9, 15, 21]),
)
def test_a_right_answer_for_any_dipole_triggers_nothing(h, slenderness, length, N):
    setting = {"h": h, "a": h / slenderness, "f": 3e8 * length / (2 * h), "N": N}
    assert diagnose(run(setting=setting), setting)


def test_default_integration_passes_at_resonance_where_X_has_no_digits():
    def reactance(f):
        return run(setting=HALF_WAVE | {"f": f})["Zin"].imag

    setting = HALF_WAVE | {"f": brentq(reactance, 2.8e8, 3.6e8)}
    assert diagnose(run(("row[0]/2", "row[0]/2*(1 + 1e-6)"), setting=setting), setting)


@pytest.mark.parametrize(
    ("edit", "mistake"),
    [
        (("/(2*pi)", ""), "missing-2pi"),
        (("4*a**2", "a**2"), "half-radius"),
        (("exercise == 2", "exercise == 4"), "other-kernel"),
        (("return re + 1j*im", "return re"), "imaginary-part-dropped"),
    ],
)
def test_mistakes_in_the_exact_kernel(edit, mistake):
    assert diagnose(run(edit, exercise=2), exercise=2).mistakes == (mistake,)


def test_integrating_straight_across_the_singularity():
    raw = [
        ("if lower < z[0] < upper:", "if False:"),
        ("2*dblquad", "dblquad"),
        ("upper, 0, pi", "upper, -pi, pi"),
    ]
    values = run(*raw, exercise=2)
    assert not np.isfinite(values["A"][0, 0])
    for subset, step in ((values, "A"), ({"I": values["I"]}, "I")):
        report = diagnose(subset, exercise=2)
        assert (report.first_wrong, report.mistakes) == (step, ("singular-self-term",))


@pytest.mark.parametrize(
    "pair",
    [
        ("missing-4pi", "conjugate-transpose"),
        ("diameter", "xi0-sign"),
        ("index-off", "diagonal-doubled"),
        ("conjugate-transpose", "no-absolute-value"),
    ],
)
@pytest.mark.parametrize("only_current", [False, True])
def test_two_mistakes_at_once(pair, only_current):
    values = run(*map(edit_for, pair))
    assert diagnose({"I": values["I"]} if only_current else values).mistakes == pair


def test_an_observer_that_moves_with_the_segment():
    own = ("integral(zn - dz/2, zn + dz/2)", "integral(z[0] - dz/2, z[0] + dz/2)")
    report = diagnose(run(own, ("inv(A)", "pinv(A)")))  # A is singular
    assert (report.first_wrong, report.mistakes) == ("A", ("observer-moves",))


def test_any_wrong_wavenumber_is_found_from_the_values():
    report = diagnose(run(("c = 3e8", "c = 4.1e8")))
    assert (report.first_wrong, report.mistakes) == ("A", ("wrong-k",))
    assert f"k = {2 * np.pi / 0.41:.5g} rad/m" in dict(report._advice)["Observed"]


def test_three_mistakes_at_different_steps():
    three = ("missing-4pi", "C-sign", "wrong-segment")
    assert diagnose(run(*map(edit_for, three))).mistakes == three


def test_mistakes_with_one_effect_are_both_offered():
    report = diagnose({"I": run(edit_for("2pi-for-4pi"))["I"]})
    assert report.mistakes == ("2pi-for-4pi", "C-factor-2", "interval-doubled")
    assert "Or" in dict(report._advice)


@pytest.mark.parametrize(
    ("c", "eta"),
    [
        ("299792458", "376.730313"),
        ("1/sqrt(4e-7*pi*8.8541878176e-12)", "377"),
        ("3e8", "sqrt(4e-7*pi/8.8541878176e-12)"),
        ("2.998e8", "120*pi"),
    ],
)
def test_si_constants_pass_with_a_remark(c, eta):
    constants = [("c = 3e8", f"c = {c}"), ("eta = 377", f"eta = {eta}")]
    report = diagnose(run(*constants))
    assert report
    assert "ε0" in report._remarks[-1]
    assert diagnose(run(*constants, edit_for("xi0-sign"))).mistakes == ("xi0-sign",)


def test_an_error_in_R_alone_is_wrong_although_it_is_a_millionth_of_Z():
    report = diagnose({"Zin": 0.0908047395 * 1.02 - 1173.104915j})
    assert (report.verdict, report.mistakes) == ("wrong", ())
    assert "real part differs by 2.00%" in " ".join(str(report).split())


def test_an_unknown_mistake_is_described_and_later_ones_are_still_found():
    report = diagnose(run(("/(4*pi)", "/(4*pi)*1.3"), edit_for("xi0-sign")))
    assert (report.first_wrong, report.mistakes) == ("A", ("xi0-sign",))
    assert "1.3 times" in str(report)
    assert re.search(r"D +follows", str(report))


def test_rounding_that_only_shows_after_solving_is_called_that():
    report = diagnose(run(("A = U + U.T", "A = np.round(U + U.T, 7)")))
    assert str(report).startswith("Exercise 4: right in method, but")


def test_A_may_be_a_stage_on_the_way_to_the_matrix():
    values = run()
    A = values["A"]
    halved = np.triu(A) - np.diag(np.diag(A)) / 2
    for stage in (A[0], np.triu(A), halved, halved.T, halved[0]):
        assert diagnose(values | {"A": stage})
    assert diagnose({"A": halved}).mistakes == ("triangle-only",)
    conjugated = run(edit_for("conjugate-transpose")) | {"A": halved}
    assert diagnose(conjugated).mistakes == ("conjugate-transpose",)


def test_a_column_added_to_a_row_is_a_wrong_shape():
    values = run()
    report = diagnose(values | {"I": values["xi0"] * values["D"][:, None] + values["S"]})
    assert report.first_wrong == "I"
    assert "a column is added to a row" in " ".join(str(report).split())


def test_an_even_number_of_segments_is_a_wrong_answer():
    assert hh.homework.diagnose(I=run(setting=PARAMETERS | {"N": 10})["I"]).mistakes == ("even-N",)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"exercise": 3, "Zin": 1}, ValueError, "exercise=3"),
        ({"exercise": "4", "Zin": 1}, TypeError, "exercise='4'"),
        ({}, TypeError, "nothing to check"),
        ({"current": [1, 2, 3]}, TypeError, "current= is not a step"),
        ({"I": "1, 2"}, TypeError, "I='1, 2'"),
        ({"I": None}, TypeError, "I=None"),
        ({"I": np.ones(1003)}, ValueError, "N=1003"),
        ({"Zin": 1, "n_segments": 8.5}, ValueError, "n_segments=8.5"),
    ],
)
def test_bad_arguments(arguments, error, words):
    with pytest.raises(error, match=words):
        hh.homework.diagnose(**arguments)


@pytest.mark.parametrize("value", [[], 0, np.zeros(9), np.full(9, np.inf), np.full(9, 1e308)])
@pytest.mark.parametrize("step", ["z", "A", "D"])
def test_degenerate_values_are_wrong(step, value):
    assert hh.homework.diagnose(**{step: value}, xi0=1).first_wrong == step


def test_checking_loads_no_plotting_algebra_or_widgets():
    code = (
        "import sys, hallen_helpers as hh; hh.homework.diagnose(Zin=0.0908 - 1173.1j);"
        "sys.exit(bool({'matplotlib', 'sympy', 'ipywidgets'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
