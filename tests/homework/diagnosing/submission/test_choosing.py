"""A right number somewhere in a file does not replace the student's own answer."""

import numpy as np
import pytest
from homework.student_program import PARAMETERS, edit_for, run

from hallen_helpers.homework import check_file

RIGHT, WRONG = run(), run(edit_for("diagonal-doubled"))
LATER = run(setting=PARAMETERS | {"f": 2.5e9})
I, Z, BESIDE = RIGHT["I"], RIGHT["Zin"], 1 / RIGHT["I"][5]


@pytest.fixture
def check(tmp_path):
    def check(variables):
        np.savez(tmp_path / "results.npz", **variables)
        return check_file(tmp_path / "results.npz")

    return check


@pytest.mark.parametrize(
    ("variables", "step", "other"),
    [
        ({"I": I, "Zin": BESIDE, "ans": Z}, "Zin", "ans"),
        ({"I": I, "Z_in": 2 * Z, "Z_expected": Z}, "Zin", "Z_expected"),
        ({"I": I, "Z": BESIDE, "Zin_solution": np.round(Z, 5)}, "Zin", "Zin_solution"),
        ({"I": I, "Za": BESIDE, "Zin_book": 0.0908 - 1173.1j}, "Zin", "Zin_book"),
        ({"Zin": BESIDE, "Zref": 1.01 * Z}, "Zin", None),
        ({"I": np.where(np.arange(9) == 2, 0, I), "Zin": Z}, "I", None),
        ({"I": I, "Zin": I.conj() / np.vdot(I, I)}, "Zin", None),
        ({"Rin": 0.2, "Xin": -900.0, "check": Z}, "Zin", "check"),
        ({"I": WRONG["I"], "given": I, "Zin": Z}, "I", "given"),
        ({"I": np.ones(9), "Zin": Z}, "I", None),
        (run(edit_for("missing-4pi")) | {"I_given": I}, "A", "I_given"),
        (WRONG | {"A_given": RIGHT["A"]}, "A", "A_given"),
    ],
)
def test_the_students_own_variable_counts(check, variables, step, other):
    report = check(variables)
    assert (report.verdict, report.first_wrong) == ("wrong", step)
    assert not other or any(remark.startswith(f"`{other}`") for remark in report._remarks)


@pytest.mark.parametrize(
    "variables",
    [
        {"I": I, "Zin": abs(Z), "Z_complex": Z},
        {"I": I.real, "cur": I, "Zin": Z},
        {"A": RIGHT["A"], "Z": 4 * np.pi * RIGHT["A"][-1, -1], "I": I, "result": Z},
        {"I_mom": I, "Z_mom": Z, "Iz": I[4] * np.hanning(9)},
        {"I0": I, "Z0": Z, "I": LATER["I"], "Zin": LATER["Zin"], "last": 2.5e9},
        {"I": 20 * np.log10(abs(I) + 1e-20), "Zin": Z},
        {"I": LATER["I"], "Zin": Z, "swept": [Z, LATER["Zin"]]},
        {"I": I, "Zin": Z, "Zin_theory": 0.22 - 1190j},
        {"I": I, "Za": Z, "Zin_theory": 0.22 - 1190j},
        {"I0": I, "Z0": Z, "I": LATER["I"], "Zin": LATER["Zin"], "swept": [Z, LATER["Zin"]]},
    ],
)
def test_a_variable_that_is_plainly_something_else_is_mentioned(check, variables):
    report = check(variables)
    assert report._headline == "Exercise 4: right."
    assert any("was not used" in remark for remark in report._remarks)


@pytest.mark.parametrize("names", [("Zin", "Z_in"), ("Zin1", "Zin2"), ("p", "q")])
def test_two_equally_likely_answers_are_both_shown(check, names):
    report = check({"I": I, **dict(zip(names, (Z, BESIDE), strict=True))})
    assert (report.verdict, bool(report)) == ("undecided", False)
    observed = dict(report._advice)["Observed"]
    assert all(text in observed for text in (*names, "1173.1", f"{-BESIDE.imag:.1f}"[:4]))


def test_a_mistake_in_the_matrix_that_the_current_does_not_show(check):
    report = check(run(("U = np.zeros", "row[-1] = 0\nU = np.zeros")))
    assert (report.verdict, report.first_wrong) == ("wrong", "A")
