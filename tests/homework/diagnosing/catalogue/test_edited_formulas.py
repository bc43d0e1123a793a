"""Mistakes that no list names are found by editing the formulas, and none is invented."""

import re

import numpy as np
import pytest
from homework.student_program import run

import hallen_helpers as hh
from hallen_helpers.homework import diagnose
from hallen_helpers.homework.assignment import Problem
from hallen_helpers.homework.diagnosing import RecomputedSolution


def text_of(report):
    return " ".join(str(report).split())


@pytest.mark.parametrize(
    ("old", "new", "step", "yours"),
    [
        ("(m - 0.5)*dz - h", "(m - 0.5)*(dz - h)", "z", "z = (m - 0.5)*(dz - h)"),
        ("exp(-1j*k*R)/R", "exp(-1j*k*R)/R**2", "A", "exp(-j*k*R(zp))./(a^2 + (zm - zp).^2)"),
        ("exp(-1j*k*R)", "exp(-k*R)", "A", "K = @(zp) exp(-k*R(zp))./R(zp)"),
        ("zn - dz/2, zn + dz/2", "zn - dz, zn + dz", "A", "integral(K, z(n) - dz, z(n) + dz)"),
        ("B = cos(k*z)", "B = cos(z)", "B", "B = cos(z)"),
        ("sin(k*abs(z))", "sin(abs(z))", "C", "sin(abs(z))"),
        ("np.linalg.inv(A)", "A", "D", "inverse = A"),
        ("xi0*D + S", "xi0*(D + S)", "I", "I = xi0*(D + S)"),
        ("1/I[N//2]", "1/I.sum()", "Zin", "Zin = V0/sum(I)"),
    ],
)
def test_a_formula_that_gives_the_numbers_is_shown_as_an_example(old, new, step, yours):
    values = run((old, new))
    report = diagnose(**values)
    assert report.first_wrong == step
    assert re.search(rf"For example, `[^`]*{re.escape(yours)}", text_of(report))
    assert "Cause:" not in text_of(report)
    if step in ("z", "A", "I"):
        assert yours in text_of(diagnose(Zin=values["Zin"]))


def test_loops_over_the_whole_matrix_change_what_a_mistake_does():
    loops = "A = np.array([[quad(lambda s: wave(np.hypot(a, p - s)), q, q + dz, complex_func=True)"
    values = run(("A = U + U.T", f"{loops}[0] for q in z] for p in z])/(4*pi)"))
    assert "integral(K, z(n), z(n) + dz)" in text_of(diagnose(A=values["A"], I=values["I"]))


def test_half_the_ring_is_one_mistake_and_a_bare_factor_is_not_pinned_down():
    values = run(("2*dblquad", "dblquad"), exercise=2)
    assert diagnose(2, **values).mistakes == ("half-the-ring",)
    alone = text_of(diagnose(Zin=run()["Zin"] / 2))
    assert "exactly half of" in alone
    assert "Cause:" not in alone


def test_a_mistyped_constant_is_the_headline():
    values = run(("eta = 377", "eta = 337"))
    assert "η = 337 Ω, not 377 Ω" in str(diagnose(**values)).splitlines()[0]
    report = diagnose(Zin=run(("c = 3e8", "c = 3e9"))["Zin"])
    assert "k = 2.0944 rad/m, not 20.944" in str(report).splitlines()[0]
    assert {"wrong-c", "wrong-f"} <= set(report.mistakes)


def test_an_explanation_must_agree_with_every_step():
    wrong = run(("exp(-1j", "exp(1j"))
    assert diagnose(A=run()["A"], Zin=wrong["Zin"] * 1.001).mistakes == ()
    assert "positive-exponent" not in diagnose(A=run()["A"], Zin=wrong["Zin"]).mistakes


def test_a_radius_that_is_not_squared_is_not_called_a_wrong_radius():
    assert diagnose(**run(("sqrt(a**2", "sqrt(a"))).mistakes == ("omission-in-R",)


def test_rows_that_are_not_shifted():
    assert diagnose(**run(("row[:N - i]", "row[i:]"))).mistakes == ("formula-in-U",)


def test_random_answers_get_no_cause():
    random = np.random.default_rng(11)
    for R, X in 2 ** random.uniform(-1, 1, (4, 2)):
        report = diagnose(Zin=0.0908 * R - 1173.1j * X)
        assert (report.verdict, report.mistakes) == ("wrong", ())


def test_an_inverse_multiplied_entry_by_entry():
    values = run(("(A) @", "(A) *"))
    assert diagnose(**values).mistakes == ("elementwise-solve",)


def test_a_sum_without_its_step():
    midpoints = "zn + dz*((np.arange(100) + 0.5)/100 - 0.5)"
    rule = f"wave(np.hypot(a, z[0] - ({midpoints}))).sum()"
    assert diagnose(**run(("integral(zn - dz/2, zn + dz/2)", rule))).mistakes == (
        "sum-without-step",
    )


@pytest.mark.parametrize("kernel", ["exact", "reduced"])
@pytest.mark.parametrize(
    ("h", "a", "f", "n"),
    [
        (0.005, 0.00065, 1e9, 9),
        (0.25, 1e-5, 3e8, 15),
        (0.005, 0.00065, 1e12, 9),
        (1, 0.1, 1e8, 301),
    ],
)
def test_the_formulas_give_the_solvers_first_row(h, a, f, n, kernel):
    expected = hh.first_row(hh.Dipole(h, a), 2 * np.pi * f / 3e8, n, kernel)
    row = RecomputedSolution(Problem(hh.Dipole(h, a), f, n), kernel).step("row")
    np.testing.assert_allclose(row, expected, rtol=3e-6)


def rough_self_term(factor):
    return ("U = np.zeros", f"row[0] += {factor}*row[0].real\nU = np.zeros")


@pytest.mark.parametrize("factor", [-1.2e-3, 1.5e-3])
def test_a_rough_self_term_does_not_hide_a_mistake_in_the_matrix(factor):
    values = run(("2*dblquad", "dblquad"), rough_self_term(factor), exercise=2)
    assert diagnose(exercise=2, **values).mistakes == ("half-the-ring", "coarse-integration")


@pytest.mark.parametrize("factor", [-5e-4, 5e-4])
def test_a_rough_self_term_is_not_blamed_on_the_solving(factor, tmp_path):
    values = run(("abs(z)", "z"), rough_self_term(factor), exercise=2)
    np.savez(tmp_path / "work.npz", **values)
    report = hh.homework.check_file(tmp_path / "work.npz", exercise=2)
    assert set(report.mistakes) - {"coarse-integration"} == {"no-absolute-value"}
    assert "not follow" not in text_of(report)


def test_crossed_limits_over_half_the_ring():
    edits = (
        ("lower, upper, 0, pi", "0, pi, lower, upper"),
        ("if lower <", "if 1 <"),
        ("inv", "pinv"),
    )
    assert diagnose(exercise=2, A=run(*edits, exercise=2)["A"]).mistakes == ("limits-in-row",)
