"""The checks of Exercises 2 and 4, on functions as students write them."""

import re
import sys
import types

import pytest
from worked_exercise import QUAD, checked, failing, said, student, words

import hallen_helpers as hh
from hallen_helpers.homework.notebook.exercises import TASKS

FEED = "I[len(I) // 2]"
SOLVED = "hh.solve(hh.Dipole(h, a), f, N, 'reduced')"


def test_right_and_not_attempted():
    assert failing() == {}
    blank = checked("kernel", "def kernel(u, a, k): raise NotImplementedError()")
    assert (blank.verdict, blank._remarks) == ("not attempted", ())
    left_in = ("return np.exp", "raise NotImplementedError()\n    np.exp")
    assert "Delete the line" in words(checked("kernel", left_in))


@pytest.mark.parametrize(
    ("name", "mistake", "old", "new"),
    [
        ("wavenumber", "k-without-2pi", "2 * np.pi * f", "f"),
        ("match_points", "index-off", "np.arange(1, N + 1)", "np.arange(N)"),
        ("kernel", "positive-exponent", "np.exp(-1j", "np.exp(1j"),
        ("kernel", "diameter", "(a**2", "(4 * a**2"),
        ("kernel", "extra-2pi", "R) / R", "R) / (2 * np.pi * R)"),
        ("kernel", "extra-4pi", "R) / R", "R) / (4 * np.pi * R)"),
        ("first_row", "observer-second", "z[0] -", "z[1] -"),
        ("first_row", "missing-4pi", " / (4 * np.pi)", ""),
        ("first_row", "imaginary-part-dropped", ", complex_func=True", ""),
        ("first_row", "half-length-segments", "match_points(h, N), 2 *", "match_points(h / 2, N),"),
        ("matrix_A", "conjugate-transpose", "U.T", "U.conj().T"),
        ("matrix_A", "imaginary-part-dropped", "N), dtype=complex", "N)"),
        ("matrix_A", "triangle-only", "U + U.T", "U"),
        ("vector_B", "sine-in-B", "np.cos", "np.sin"),
        ("vector_C", "no-absolute-value", "np.abs(z)", "z"),
        ("find_xi0", "xi0-upside-down", "S[-1] / D[-1]", "D[-1] / S[-1]"),
        ("current", "S-subtracted", "xi0 * D + S", "xi0 * D - S"),
        ("impedance", "wrong-segment", "len(I) // 2", "(len(I) + 1) // 2"),
        ("solve_dipole", "diameter", "matrix_A(first_row(h, a", "matrix_A(first_row(h, 2 * a"),
    ],
)
def test_one_mistake_fails_one_function(name, mistake, old, new):
    assert {n: report.mistakes for n, report in failing((old, new)).items()} == {name: (mistake,)}


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("wavenumber", "2 * np.pi * f * np.sqrt(eps_r) / c", "20.943951"),
        ("wavenumber", "np.sqrt(eps_r)", "eps_r"),
        ("wavenumber", "* np.sqrt(eps_r)", "/ np.sqrt(eps_r)"),
        ("match_points", "dz = 2 * h / N\n", "dz = 2 * h / 9\n"),
        ("kernel", "(a**2", "(0.00065**2"),
        ("wavenumber", "np.pi", "3.14"),
        ("first_row", "z[n] + dz / 2", "z[n] + dz / 2.1"),
        ("first_row", QUAD, f"g(z[n]) * dz if n else {QUAD}"),
        ("matrix_A", "    N = len(row)\n", ""),
        ("vector_B", "np.cos(k * z)", "abs(np.cos(k * z))"),
        ("vector_C", "np.sin(k * np.abs(z))", "np.abs(np.sin(k * z))"),
        ("find_xi0", "S[-1] / D[-1]", "S[8] / D[8]"),
        ("impedance", "len(I) // 2", "4"),
        ("impedance", "len(I) // 2", "round(len(I) / 2)"),
        ("impedance", FEED, "max(I)"),
        ("impedance", FEED, "np.max(I)"),
        ("impedance", FEED, "I[np.argmax(abs(I))]"),
        ("impedance", FEED, "I[np.argmax(I.real)]"),
        ("solve_dipole", "z, I, impedance(I)", "z, I, 1 / max(I)"),
    ],
)
def test_a_formula_that_is_nearly_right_or_right_for_one_dipole_fails(name, old, new):
    assert checked(name, (old, new)).verdict == "wrong"


OWN_Z = "z = match_points(h, N)"


@pytest.mark.parametrize(
    ("name", "variable", "edits"),
    [
        ("first_row", "`z`", [("z, dz = match_points(h, N), 2", "dz = 2"), OWN_Z]),
        ("find_xi0", "`N = 9`", [("S[-1] / D[-1]", "S[N - 1] / D[N - 1]")]),
        ("find_xi0", "`N = 21`", [("S[-1] / D[-1]", "S[N - 1] / D[N - 1]"), "N = 21"]),
        ("matrix_A", "`N = 9`", [("    N = len(row)\n", "")]),
        ("vector_B", "`h = 0.005`", [("np.cos(k * z)", "own(k)"), "own = lambda k: np.cos(k * h)"]),
        ("vector_C", "`V0 = 2`", [("-1j / (2 * eta)", "-1j * V0 / (2 * eta)"), "V0 = 2"]),
        ("wavenumber", "`eps_r = 4`", ["eps_r = 4"]),
    ],
)
def test_a_variable_of_the_notebook_is_named_as_the_only_cause(name, variable, edits):
    report = checked(name, *edits)
    assert report.mistakes == ("notebook-variable",)
    assert [label for label, _ in report._advice] == ["Cause", "Fix"]
    assert variable in said(report, "Cause")


def test_a_variable_that_is_not_the_whole_cause_comes_first_and_hides_nothing():
    report = checked("vector_C", ("-1j / (2 * eta)", "1j * V0 / (2 * eta)"), "V0 = 2")
    without = checked("vector_C", ("-1j / (2 * eta)", "1j / (2 * eta)"))
    assert "`V0 = 2`" in report._advice[0][1]
    assert (report._advice[2:], report.mistakes) == (without._advice, without.mistakes)
    assert "notebook's" not in words(without)  # `eta` has its right value
    other = checked("vector_B", ("np.cos(k * z)", "np.sin(k * z * scale)"), "scale = 1")
    assert "`scale = 1`" in other._advice[0][1] and other.mistakes == ("sine-in-B",)


def test_a_right_function_may_read_a_variable():
    assert checked("find_xi0", ("return -S[-1]", "str(N)\n    return -S[-1]"))


@pytest.mark.parametrize("index", [3, 5])
def test_the_wrong_index_is_quoted_as_the_student_wrote_it(index):
    report = checked("impedance", ("len(I) // 2", str(index)))
    assert re.findall(r"I[\[(]\d[\])]|N - 1", words(report)) == [f"I[{index}]"]


@pytest.mark.parametrize(
    "edits",
    [
        [("2 * np.pi * f * np.sqrt(eps_r) / c", "math.tau / (c / f)")],
        [("(m - 0.5) * dz - h", "np.linspace(dz / 2 - h, h - dz / 2, N)")],
        [("np.exp(-1j * k * R)", "cmath.exp(-1j * k * float(R))")],
        [(QUAD, "trapezoid(g(np.linspace(-dz, dz, 2001) / 2 + z[n]), dx=dz / 2000)")],
        [("return U + U.T", "return (U + U.T).tolist()")],
        [("U + U.T", "row[abs(np.arange(N)[:, None] - np.arange(N))]")],
        [("    N = len(row)\n", "    N = len(row)\n    row[0] *= 2\n"), ("[0] / 2", "[0] / 4")],
        [("np.linalg.solve(A, B), np.linalg.solve(A, C)", "np.linalg.solve(A, np.c_[B, C]).T")],
        [("np.linalg.solve(A, B)", "B @ np.linalg.inv(A)")],
        [("-S[-1] / D[-1]", "-S[0] / D[0]")],
        [(f"1 / {FEED}", "complex(V0 / I[(I.size - 1) // 2])")],
        [(FEED, "np.interp(0, np.linspace(-1, 1, len(I)), I)")],
        [("def kernel", "@np.vectorize\ndef kernel")],
    ],
)
def test_other_right_styles_pass(edits):
    assert failing(*edits) == {}


@pytest.mark.parametrize(
    ("points", "mistakes"), [(7, ("coarse-integration",)), (11, ("coarse-integration",)), (41, ())]
)
def test_a_fixed_rule_needs_enough_points(points, mistakes):
    rule = f"trapezoid(g(np.linspace(-dz, dz, {points}) / 2 + z[n]), dx=dz / {points - 1})"
    assert checked("first_row", (QUAD, rule)).mistakes == mistakes


def test_a_kernel_for_single_numbers_works_with_a_rule_that_takes_arrays():
    rule = "fixed_quad(g, z[n] - dz / 2, z[n] + dz / 2, n=100)[0]"
    notebook = student(("np.exp(", "cmath.exp("), (QUAD, rule))
    assert notebook["check"](notebook["first_row"])
    Z = notebook["solve_dipole"](0.005, 0.00065, 1e9, 9)[2]
    assert pytest.approx(0.0908 - 1173.1j, rel=1e-4) == Z


@pytest.mark.parametrize(
    "edit", [("np.exp(-1j", "np.exp(1j"), ("def kernel", "def misspelt")], ids=["wrong", "missing"]
)
def test_a_later_function_does_not_lose_marks_for_an_earlier_one(edit):
    notebook = student(edit, ("kernel(z[0] - zp, a, k)", "kernel(z[0] - zp, k=k, a=a)"))
    theirs = notebook.get("kernel")
    report = notebook["check"](notebook["first_row"])
    assert report
    assert "`kernel`" in words(report)
    assert notebook.get("kernel") is theirs


def test_functions_that_are_right_alone_but_not_together_do_not_pass():
    changes_z = ("return np.cos(k * z)", "z *= k\n    return np.cos(z)")
    wrong = failing(changes_z)
    assert list(wrong) == ["solve_dipole"]
    assert "`vector_B` changes its argument `z`" in words(wrong["solve_dipole"])


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        (
            "solve_dipole",
            f"def solve_dipole(h, a, f, N): s = {SOLVED}; return s.z, s.current, s.impedance",
        ),
        ("solve_dipole", ("z, I, impedance(I)", f"z, I, {SOLVED}.impedance")),
        (
            "matrix_A",
            "from hallen_helpers import matrix_A as theirs\ndef matrix_A(row): return theirs(row)",
        ),
        ("kernel", "def kernel(u, a, k): return hh.reduced_kernel(u, a, k)"),
    ],
)
def test_a_result_from_the_helper_is_not_the_students_own_work(name, edit):
    solve = hh.solve
    assert {n: r.mistakes for n, r in failing(edit).items()} == {name: ("not-own-work",)}
    assert hh.solve is solve


@pytest.mark.parametrize("use", ["print({})", "assert np.isclose(impedance(I), {})"])
def test_the_helper_may_be_called_to_compare(use):
    line = use.format(f"{SOLVED}.impedance")
    assert checked("solve_dipole", ("    return z, I,", f"    {line}\n    return z, I,"))


@pytest.mark.parametrize(
    "loop", ["while True: pass", "while True:\n        try: abs(u)\n        except: pass"]
)
def test_an_endless_loop_fails_only_its_own_function(loop):
    notebook = student(("R = np.sqrt", f"{loop}\n    R = np.sqrt"))
    check = notebook["check"]
    check.time_limit = 0.1
    assert check(notebook["kernel"]).mistakes == ("does-not-finish",)
    check.time_limit = None
    assert check(notebook["first_row"])
    assert check(notebook["solve_dipole"])


def test_an_interrupted_function_is_not_called_again_by_the_later_checks():
    notebook = student(("R = np.sqrt", "raise KeyboardInterrupt\n    R = np.sqrt"))
    with pytest.raises(KeyboardInterrupt):
        notebook["check"](notebook["kernel"])
    assert notebook["check"](notebook["first_row"])


def test_si_constants_pass_with_a_remark():
    edits = ("c = 3e8", "c = 299792458"), ("eta = 377", "eta = 376.730313")
    assert failing(*edits) == {}
    assert "299 792 458" in words(checked("wavenumber", *edits))


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("vector_B", "return np.cos", "np.cos", "`return B`"),
        ("kernel", "return np.exp", "np.exp", "`return K`"),
        ("vector_B", "def vector_B(z, k)", "def vector_B(z)", "def vector_B(z, k):"),
        ("vector_B", "np.cos(k * z)", "np.cos(k * z)[:, None]", "np.squeeze"),
        ("solve_D_S", ", np.linalg.solve(A, C)", "", "return D, S"),
        ("solve_D_S", "np.linalg.solve(A, B)", "np.linalg.inv(A) * B", "np.linalg.solve(A, B)"),
        ("match_points", "np.arange(1, N + 1)", "np.arange(1, N)", "stop at N − 1"),
        ("kernel", "R) / R", "R) / (5 * R)", "check.hint(kernel)"),
        ("kernel", "return np.exp", "raise SystemExit\n    np.exp", "SystemExit"),
    ],
)
def test_other_mistakes_are_described(name, old, new, expected):
    assert expected in words(checked(name, (old, new)))


def test_hints_come_one_at_a_time_by_function_or_by_name():
    notebook = student()
    hints = [notebook["check"].hint(asked) for asked in [notebook["kernel"], "kernel"] * 2]
    assert [len(hint._advice) for hint in hints] == [1, 2, 3, 3]
    assert said(hh.homework.Checker(exercise=2).hint("integrand"), "Hint 1")


def test_the_first_line_of_a_report_tells_its_kind():
    notebook = student(("-S[-1]", "S[-1]"), ("np.cos", "cos"))
    check = notebook["check"]
    for name in TASKS:
        report = check(notebook[name])
        assert str(report).startswith(f"{name}: {report.verdict}")
    assert str(check.hint("kernel")).startswith("kernel: hint 1 of 3.")
    assert str(check.summary()).startswith("Functions right: 10 of 12.")


def test_the_summary_checks_the_latest_definitions():
    notebook = student(("-S[-1]", "S[-1]"))
    check = notebook["check"]
    check(notebook["find_xi0"])
    assert check.summary().first_wrong == "find_xi0"
    exec("def find_xi0(D, S): return -S[-1] / D[-1]", notebook)
    assert check.summary()


def test_the_summary_survives_running_the_first_cell_again(monkeypatch):
    notebook, main = student(), types.ModuleType("__main__")
    vars(main).update(notebook)
    monkeypatch.setitem(sys.modules, "__main__", main)
    assert hh.homework.Checker().summary()


def test_a_variable_that_replaces_a_function_is_pointed_out():
    notebook = student()
    assert notebook["check"](notebook["current"])
    notebook["current"] = [1, 2]
    assert "A variable has replaced" in words(notebook["check"](notebook["current"]))
    assert said(notebook["check"].hint(notebook["current"]), "Hint 1")


def test_only_the_notebooks_functions_can_be_checked():
    check = student()["check"]
    with pytest.raises(TypeError, match="function=3 is not a function"):
        check(3)
    for unknown in (print, "print"):
        with pytest.raises(ValueError, match="'print' is unknown"):
            check(unknown)


IN_CLASS = """
check = hh.homework.Checker(exercise=2, only=["integrand", "first_row"])

def integrand(u, phi, a, k):
    R = np.sqrt(4 * a**2 * np.sin(phi / 2) ** 2 + u**2)
    return np.exp(-1j * k * R) / (2 * np.pi * R)

def first_row(h, a, k, N):
    z, dz = match_points(h, N), 2 * h / N
    x, w = np.polynomial.legendre.leggauss(40)
    t, w = ((x + 1) / 2) ** 3, w * 1.5 * ((x + 1) / 2) ** 2  # crowded towards 0

    def over(low, high):
        G = integrand(z[0] - low - (high - low) * t[:, None], np.pi * t, a, k)
        return 2 * np.pi * (high - low) * (w @ G @ w)

    row = [2 * over(z[0], z[0] + dz / 2), *(over(zn - dz / 2, zn + dz / 2) for zn in z[1:])]
    return np.array(row) / (4 * np.pi)
"""


@pytest.mark.parametrize(
    ("old", "new", "mistakes"),
    [
        ("4 * a**2", "4 * a * a", ()),
        ("4 * a**2 *", "a**2 *", ("half-radius",)),
        ("4 * a**2 * np.sin(phi / 2) ** 2", "a**2", ("other-kernel",)),
        ("(row) / (4 * np.pi)", "(row)", ("missing-4pi",)),
    ],
)
def test_exercise_2_with_only_some_functions(old, new, mistakes):
    notebook = student(IN_CLASS.replace(old, new))
    notebook["check"](notebook["integrand"]), notebook["check"](notebook["first_row"])
    summary = notebook["check"].summary()
    assert summary.mistakes == mistakes
    assert f"{2 - len(mistakes)} of 2" in str(summary)


@pytest.mark.parametrize(
    ("integral", "fix"),
    [
        ("dblquad(lambda zp, phi: g(zp, phi).real, low, high, -np.pi, np.pi)[0]", "`dblquad("),
        ("dblquad(lambda phi, zp: g(zp, phi).real, -np.pi, np.pi, low, high)[0]", "`dblquad("),
        ("hh.integral2(lambda phi, zp: g(zp, phi), low, high, 0, 2 * np.pi)", "`integral2("),
    ],
)
def test_variables_in_the_wrong_order_are_found_before_much_is_computed(integral, fix):
    start, end = IN_CLASS.index("        G = "), IN_CLASS.index("\n    row = ")
    body = (
        f"        g = lambda zp, phi: integrand(z[0] - zp, phi, a, k)\n        return {integral}\n"
    )
    counted = IN_CLASS[:start].replace("    R = ", "    calls.add(repr(u))\n    R = ")
    setup = "from scipy.integrate import dblquad\ncalls = set()"
    notebook = student(setup, counted + body + IN_CLASS[end:])
    report = notebook["check"](notebook["first_row"])
    assert report.mistakes == ("variables-swapped",) and fix in said(report, "Cause")
    assert len(notebook["calls"]) < 100
