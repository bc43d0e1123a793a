"""A report states only what the numbers show."""

import numpy as np
import pytest
from homework.student_program import edit_for, run

from hallen_helpers.homework import diagnose
from hallen_helpers.homework.diagnosing import known_impedances


def advice(report):
    return dict(report._advice)


def test_a_cause_is_certain_only_if_the_earlier_steps_were_seen():
    values = run(edit_for("diagonal-doubled"))
    assert list(advice(diagnose(**values))) == ["Observed", "Cause", "Fix"]
    for step in ("I", "Zin"):
        labels = advice(diagnose(**{step: values[step]})).keys()
        assert "Possible cause" in labels
        assert "Cause" not in labels


@pytest.mark.parametrize(
    ("change", "shown", "pattern"),
    [
        ("A[6, 2] *= 3", "A(7,3)", "below the diagonal"),
        ("A[[3, 4], [3, 4]] *= 1.7", "A(4,4)", "on the diagonal"),
        ("A[3] *= 1.7", "A(4,1)", "Wrong rows, counting from 1: 4."),
    ],
)
def test_without_a_cause_the_entries_that_differ_are_shown(change, shown, pattern):
    report = diagnose(**run(("A = U + U.T", f"A = U + U.T\n{change}")))
    assert (report.first_wrong, report.mistakes) == ("A", ())
    assert shown in advice(report)["Observed"]
    assert pattern in advice(report)["Observed"]
    assert "A(1,1)" not in str(report)


def test_without_the_earlier_steps_their_right_values_are_listed():
    values = run()
    text = advice(diagnose(z=values["z"], I=values["I"] * [*range(1, 10)]))["To find it"]
    assert f"`B(1)` = {values['B'][0]:.5g}" in text
    assert "z(1)" not in text


def test_the_table_of_impedances_has_what_programs_give():
    table = [(mistake and mistake.name, Z) for mistake, Z in known_impedances(4)]
    assert table[0] == (None, pytest.approx(run()["Zin"]))
    for name in ("conjugate-transpose", "missing-4pi", "xi0-sign"):
        assert (name, pytest.approx(run(edit_for(name))["Zin"])) in table


MU0 = "4e-7*pi"
ROW_DONE = "U = np.zeros"


@pytest.mark.parametrize(
    ("old", "new", "observed"),
    [
        ("/(4*pi)", f"*{MU0}/(4*pi)", "A is exactly μ0 = 1.2566e-06 times the right value."),
        ("/(4*pi)", "*dz/(4*pi)", "A is exactly Δz = 0.0011111 times the right value."),
        ("/(4*pi)", "*1j*eta/(2*pi)", "A is exactly j·2·η = j754 times the right value."),
        ("/(4*pi)", "/(-4*pi)", "A is exactly -1 times the right value."),
        ("/(4*pi)", "*9/(4*pi)", "A is exactly 9 times the right value."),
        ("C = -1j", "C = -1j*8.8541878e-12*k", "C is exactly ε0·k = 1.8544e-10 times the right"),
        ("xi0*D + S", "(xi0*D + S)/100", "I is exactly 0.01 times the right value."),
        ("B = cos(k*z)", "B = np.ones(N)", "All the entries of B are 1."),
        ("B = cos(k*z)", "B = cos(3.7*z)", "B has the values for k = 3.7 rad/m"),
        ("row[0]/2", "1.5*row[0]", "all on the diagonal. Each wrong entry is 3 times the right"),
        ("A = U + U.T", "A = U + U.T\nA[-1] = 0\nA[-1, -1] = row[0]", "Each wrong entry is zero."),
        ("xi0 = -S[-1]/D[-1]", "xi0 = np.conj(-S[-1]/D[-1])", "ξ0 is the complex conjugate"),
        ("xi0*D + S", "np.roll(xi0*D + S, -1)", "moved one place towards its start"),
        ("(m - 0.5)*dz - h", "(m - 0.3)*dz - h", "z runs from -4.2222 mm to 4.6667 mm in steps"),
    ],
)
def test_a_difference_without_a_known_cause_is_described(old, new, observed):
    report = diagnose(**run((old, new)))
    assert observed in advice(report)["Observed"]
    assert report.mistakes == ()


def test_reversed_entries():
    report = diagnose(**run((ROW_DONE, f"row = row[::-1]\n{ROW_DONE}")))
    assert (
        advice(report)["Observed"] == "The first row of A has the right entries in reverse order."
    )


def test_a_factor_is_observed_first_and_every_known_cause_is_only_possible():
    report = diagnose(**run(("/(4*pi)", "*2/(4*pi)")))
    assert report._advice[0] == ("Observed", "A is exactly twice the right value.")
    assert "1/2π" in advice(report)["Possible cause"]
    assert "Gauss" in advice(report)["Or"]


@pytest.mark.parametrize("index", [3, 5])
def test_no_index_is_quoted(index):
    report = diagnose(**run(("I[N//2]", f"I[{index}]")))
    assert "on segment 4 or 6, next to the feed" in advice(report)["Observed"]
    assert "V0/I(" not in str(report)


def test_a_small_k_is_not_taken_for_degrees_and_a_second_mistake_is_found():
    report = diagnose(**run(("c = 3e8", "c = 6e9"), edit_for("missing-4pi")))
    assert report.mistakes == ("wrong-k", "missing-4pi")
    assert "4π = 12.566 times the value for k = 1.0472 rad/m" in advice(report)["Observed"]


def test_a_report_has_both_currents():
    right, wrong = run()["I"], run(edit_for("C-sign"))["I"]
    currents = diagnose(I=wrong)._currents
    np.testing.assert_allclose(currents.right, right, atol=1e-9)
    np.testing.assert_array_equal(currents.student, wrong)
    assert diagnose(Zin=1 + 2j)._currents.student is None


def test_the_student_is_asked_to_save_only_the_steps_that_are_missing():
    values = run(edit_for("xi0-sign"))
    report = diagnose(**{step: values[step] for step in ("z", "A", "B", "C", "xi0")})
    assert advice(report)["Note"].endswith("also save D and S.")
