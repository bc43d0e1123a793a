"""The advice on errors that Python raises while a student's function runs."""

import re

import numpy as np
import pytest
from worked_exercise import QUAD, checked, said

ROW, MATRIX = "np.zeros(N, dtype=complex)", "np.zeros((N, N), dtype=complex)"
WAVE, POINTS = "np.exp(-1j * k * R)", "np.arange(1, N + 1)"

TRANSLATED = [
    ("kernel", "np.sqrt(a**2 + u**2)", "sqrt(a^2 + u^2)", "np.sqrt"),
    ("kernel", WAVE, "np.exp(-i * k * R)", "1j"),
    ("kernel", WAVE, "exp(-j * k * R)", "np.exp"),
    ("kernel", WAVE, "np.e^(-1j * k * R)", "`**`"),
    ("wavenumber", "np.pi", "pi", "np.pi"),
    ("find_xi0", "-S[-1] / D[-1]", "-S(end) / D(end)", "S[-1]"),
    ("find_xi0", "-S[-1] / D[-1]", "-S[end] / D[end]", "S[-1]"),
    ("matrix_A", MATRIX, "np.zeros(N, N)", "np.zeros((N, N))"),
    ("matrix_A", MATRIX, "np.zeros(N, N, dtype=complex)", "np.zeros((N, N))"),
    ("matrix_A", "len(row)", "length(row)", "`len`"),
    ("matrix_A", "len(row)", "size(row, 2)", ".shape"),
    ("solve_D_S", "np.linalg.solve(A, B)", "inv(A) * B", "np.linalg.inv"),
    ("solve_D_S", "np.linalg.solve(A, B)", "np.inv(A) @ B", "np.linalg.inv"),
    ("first_row", QUAD, "integral(g, z[n] - dz / 2, z[n] + dz / 2)", "hh.integral"),
    ("first_row", "=True", "=true", "`True`"),
    ("first_row", "z[0]", "z(1)", "square brackets"),
    ("impedance", "I[len(I) // 2]", "I((length(I) + 1) / 2)", "`len`"),
]
EXPLAINED = [
    ("match_points", POINTS, "range(1, N + 1)", "np.arange"),
    ("match_points", POINTS, f"list({POINTS})", "np.array("),
    ("match_points", "(m - 0.5) * dz", "[x - 0.5 for x in m] * dz", "np.array("),
    ("match_points", "(m - 0.5) * dz", "dz(m - 0.5)", "`*`"),
    ("kernel", WAVE, "math.exp(-1j * k * R)", "`math`"),
    ("vector_B", "np.cos", "math.cos", "`math`"),
    ("first_row", "True)[0]", "True)", "quad(...)[0]"),
    ("first_row", "True)[0]", "True) * 0.5", "quad(...)[0]"),
    ("first_row", ", complex_func=True", "", "complex_func=True"),
    ("first_row", QUAD, "hh.integral(g, 0, dz)[0]", "no `[0]`"),
    ("first_row", QUAD, "hh.integral(g, 0, dz, complex_func=True)", "need no option"),
    ("first_row", QUAD, "hh.integral(kernel, 0, dz)", "lambda"),
    ("first_row", QUAD, "simpson(g(z))", "hh.integral"),
    ("first_row", ROW, "np.zeros(N)", "dtype=complex"),
    ("first_row", ROW, "[]", "np.zeros("),
    ("first_row", "quad(g", "quad(kernel", "lambda"),
    ("matrix_A", MATRIX, "np.zeros((N, N))", "dtype=complex"),
    ("matrix_A", "    return U", "    end\n    return U", "`end`"),
    ("find_xi0", "S[-1]", "S[len(S)]", "N − 1"),
    ("impedance", "len(I) // 2", "len(I) / 2", "`//`"),
    ("solve_dipole", "I = current(", "current = current(", "another name"),
]


@pytest.mark.parametrize(("name", "old", "new", "fix"), TRANSLATED + EXPLAINED)
def test_an_error_gets_a_fix_that_names_only_what_the_student_used(name, old, new, fix):
    advice = said(checked(name, (old, new)), "Fix")
    assert fix in advice
    assert ("`math`" in advice) == ("math." in new)
    assert "quad" not in advice or re.search("quad|True|integral", old + new)


@pytest.mark.parametrize(("name", "old", "new", "fix"), TRANSLATED)
def test_the_python_form_of_the_line_is_right(name, old, new, fix):
    report = checked(name, (old, new))
    line, python = (text.strip("`") for _, text in report._advice[1:3])
    assert checked(name, (old, new), (line, python))


@pytest.mark.parametrize(("name", "old", "new", "fix"), TRANSLATED[:10] + EXPLAINED[:10])
def test_the_fix_does_not_need_the_source(name, old, new, fix):
    assert fix in said(checked(name, (old, new), keep_source=False), "Fix")


def test_trapz_is_explained_where_numpy_no_longer_has_it(monkeypatch):
    monkeypatch.delattr(np, "trapz", raising=False)
    assert "trapezoid(y, x)" in said(checked("first_row", (QUAD, "np.trapz(g(z), z)")), "Fix")


def test_an_unknown_error_is_shown_with_its_line_and_no_guess():
    report = checked("kernel", ("np.sqrt(a**2 + u**2)", "{}['R']"))
    assert report._advice == (("Error", "KeyError: 'R'"), ("Line 21", "`R = {}['R']`"))
