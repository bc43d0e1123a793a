"""An error of integration is judged by its size, whatever the rule, names and other variables."""

import numpy as np
import pytest
from homework.student_program import HALF_WAVE, PARAMETERS, edit_for, run
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from numpy.polynomial.legendre import leggauss

import hallen_helpers as hh
from hallen_helpers.homework import check_file, diagnose

RIGHT = {exercise: run(exercise=exercise) for exercise in (2, 4)}
ROW = "np.array([integral(zn - dz/2, zn + dz/2) for zn in z])/(4*pi)"
SHORT_CUT = ("U = np.zeros", "row[1:] = dz*wave(np.hypot(a, z[0] - z[1:]))/(4*pi)\nU = np.zeros")
NAMES = [
    "z A B C D S xi0 I Zin",
    "Zm Afull Bm Cm Dn Sn zeta In Z_in",
    "points M rhs1 rhs2 x1 x2 const strom Zeingang",
]
LEFTOVERS = {
    "u0": 4e-7 * np.pi,
    "Vo": 1.0,
    "n0": 377.0,
    "n": 9.0,
    "Z0": 50.0,
    "Zin_book": 0.22 - 1190j,
    "unit": np.ones(9),
    "identity": np.eye(9),
    "theta": np.linspace(0, np.pi, 9),
    "E": np.exp(1j * np.arange(9)),
}


def nodes_and_weights(rule, n):
    """Return a rule on [0, 1]. An even n keeps the points away from the singular point."""
    if rule == "Gauss":
        x, w = leggauss(n)
        return (x + 1) / 2, w / 2
    if rule == "midpoint":
        return (np.arange(n) + 0.5) / n, np.full(n, 1 / n)
    if rule == "left-point":
        return np.arange(n + 1) / (n + 1), np.full(n + 1, 1 / (n + 1))
    if rule == "Simpson":  # Simpson's 3/8 rule
        n = 6 * (n // 6) + 3
        weights = np.where(np.arange(n + 1) % 3, 9, 6) / (8 * n)
    else:
        n -= 1
        weights = np.full(n + 1, 1 / n)
    if rule != "rectangle":  # that rule is `sum(y)*step`, with both ends at full weight
        weights[[0, -1]] /= 2
    return np.linspace(0, 1, n + 1), weights


def on_a_grid(exercise, rule, n, *edits, setting=PARAMETERS):
    """Run the student's program with a first row from a simple rule."""
    h, a, f, N = setting.values()
    t, w = nodes_and_weights(rule, n)
    across = 2 * a * np.sin(np.pi * (t[:, None] - 0.5)) if exercise == 2 else np.full((1, 1), a)
    row = []
    for segment in range(N):
        R = np.hypot(across, (segment - 0.5 + t) * 2 * h / N)
        along = np.exp(-2j * np.pi * f / 3e8 * R) / R @ w
        row.append((w @ along if exercise == 2 else along[0]) * 2 * h / N / (4 * np.pi))
    return run((ROW, "grid_row"), *edits, setting=setting | {"grid_row": np.array(row)})


def saved(folder, variables, exercise):
    np.savez(folder / "results.npz", **variables)
    return check_file(folder / "results.npz", exercise)


@settings(max_examples=30, derandomize=True, deadline=None, phases=[Phase.generate])
@given(
    exercise=st.sampled_from([2, 4]),
    rule=st.sampled_from(["midpoint", "trapezium", "Simpson", "Gauss", "rectangle", "left-point"]),
    n=st.sampled_from([4, 6, 10, 16, 24, 40, 64, 100, 160, 250, 400]),
    names=st.sampled_from(NAMES),
    leftovers=st.sets(st.sampled_from(sorted(LEFTOVERS))),
    dropped=st.sampled_from([(), ("xi0",), ("B", "C"), ("D", "S", "xi0"), ("A", "B", "C")]),
)
def test_the_verdict_depends_only_on_the_error(
    exercise, rule, n, names, leftovers, dropped, tmp_path_factory
):
    assume(n >= 16 or rule != "rectangle")  # its weights must add up to about 1
    values = on_a_grid(exercise, rule, n)
    error = abs(values["Zin"] / RIGHT[exercise]["Zin"] - 1)
    variables = {name: LEFTOVERS[name] for name in leftovers}
    variables["points_per_segment"] = len(nodes_and_weights(rule, n)[0])
    for name, (step, value) in zip(names.split(), values.items(), strict=True):
        variables |= {} if step in dropped else {name: value}
    report = saved(tmp_path_factory.mktemp("grid"), variables, exercise)
    # A sum with both ends at full weight is not a sound rule, although more points cure it.
    close = "undecided" if rule == "rectangle" and error > 0.0025 else "right"
    assert report.verdict == (close if error <= 0.05 else "wrong"), report
    assert set(report.mistakes) <= {"coarse-integration"}, report
    assert "ε0" not in str(report)
    if report:
        for finding in report._findings:
            assert f"`{names.split()[list(values).index(finding.step)]}`" in finding.note, report


@pytest.mark.parametrize("error", [1e-5, 1e-3, 1.4e-3, 8e-3, 0.04, 0.06, -1e-3, -0.04])
@pytest.mark.parametrize("steps", [None, ("I", "Zin")])
def test_the_verdict_changes_steadily_with_the_error_of_the_self_term(error, steps):
    values = run(("U = np.zeros", f"row[0] += {error / 1.45}*row[0].real\nU = np.zeros"))
    report = diagnose(**{step: values[step] for step in steps or values})
    assert report.verdict == ("right", "undecided", "wrong")[np.digitize(abs(error), [0.01, 0.05])]
    assert ("right in method" in str(report)) == (5e-4 < abs(error) < 0.01)
    assert set(report.mistakes) <= {"coarse-integration"}


@pytest.mark.parametrize(
    ("exercise", "rule", "n", "words"),
    [
        (4, "trapezium", 6, "the trapezium rule with 6 points"),
        (4, "Gauss", 2, "Gauss's rule with 2 points"),
        (2, "midpoint", 24, "the midpoint rule with 24 × 24 points"),
    ],
)
@pytest.mark.parametrize("steps", [None, ("I", "Zin")])
def test_a_standard_rule_is_named(exercise, rule, n, words, steps):
    values = on_a_grid(exercise, rule, n)
    report = diagnose(exercise, **{step: values[step] for step in steps or values})
    assert report
    assert words in dict(report._advice)["Cause"]


def test_weights_that_do_not_add_up_are_close_and_get_a_test():
    y = "wave(np.hypot(a, z[0] - np.linspace(zn - dz/2, zn + dz/2, 31)))"
    report = diagnose(**run(("integral(zn - dz/2, zn + dz/2)", f"{y}.sum()*dz/30")))
    assert (report.verdict, report.first_wrong, report.mistakes) == ("undecided", None, ())
    assert "close; I cannot tell why" in report._headline
    assert "about 1.03 times" in dict(report._advice)["Observed"]
    assert "ten times as many points" in dict(report._advice)["To find out"]


@pytest.mark.parametrize("mistake", ["missing-4pi", "conjugate-transpose", "C-sign", "xi0-sign"])
def test_a_mistake_is_still_named_beside_a_coarse_rule(mistake):
    old, new = edit_for(mistake)
    edit = ("grid_row", "grid_row*4*pi") if mistake == "missing-4pi" else (old, new)
    report = diagnose(**on_a_grid(4, "trapezium", 10, edit))
    assert set(report.mistakes) == {mistake, "coarse-integration"}


def test_a_poor_self_term_on_a_thin_wire_is_not_called_a_wrong_radius():
    thin = {"h": 0.25, "a": 1e-4, "f": 3e8, "N": 11}
    values = run(("U = np.zeros", "row[0] -= 0.3*row[0].real\nU = np.zeros"), setting=thin)
    report = diagnose(dipole=hh.Dipole(0.25, 1e-4), frequency=3e8, **values)
    assert report.mistakes == ("coarse-integration",)


@pytest.mark.parametrize("points", [11, 12, 13])
def test_the_trapezium_rule_on_a_thin_wire_is_not_called_a_smaller_radius(points):
    y = f"wave(np.hypot(a, z[0] - np.linspace(zn - dz/2, zn + dz/2, {points})))"
    rule = f"({y}.sum() - {y}[[0, -1]].sum()/2)*dz/{points - 1}"
    thin = {"h": 0.25, "a": 0.002, "f": 3e8, "N": 15}
    values = run(("integral(zn - dz/2, zn + dz/2)", rule), setting=thin)
    assert diagnose(dipole=hh.Dipole(0.25, 0.002), frequency=3e8, **values)


def test_a_nearly_right_answer_is_not_explained_by_a_mistyped_radius_and_a_rule(tmp_path):
    personal = {"h": 0.0087, "a": 0.00045, "f": 1.83e9, "N": 11}
    assert saved(tmp_path, personal | on_a_grid(4, "Simpson", 4, setting=personal), 4)


def test_a_rare_mistake_is_named_although_the_weights_do_not_add_up_to_one():
    values = run(("zn - dz/2, zn + dz/2) for", "zn - dz/4, zn + dz/4)*1.001 for"))
    assert diagnose(**values).mistakes == ("limits-in-row", "coarse-integration")


@pytest.mark.parametrize(
    "edit",
    [
        ("sqrt(a**2", "sqrt(0.000637**2"),
        ("eta = 377", "eta = 370"),
        ("cos(k*z)", "cos(1.3*k*z)"),
        ("A = U + U.T", "A = U + U.T\nA[4, 4] += 0.002"),
        ("1/I[N//2]", "1.004/I[N//2]"),
        ("xi0*D + S", "1.002*xi0*D + S"),
    ],
)
def test_a_small_mistake_is_not_excused_as_integration(edit, tmp_path):
    values = run(edit)
    assert abs(values["Zin"] / RIGHT[4]["Zin"] - 1) < 0.05
    report = saved(tmp_path, values, 4)
    assert report.verdict == "wrong"
    assert "coarse-integration" not in report.mistakes


@pytest.mark.parametrize("setting", [PARAMETERS, HALF_WAVE])
def test_the_textbook_short_cut_is_named_with_its_cost(setting):
    values, exact = run(SHORT_CUT, setting=setting), run(setting=setting)["Zin"]
    problem = {"dipole": hh.Dipole(setting["h"], setting["a"]), "frequency": setting["f"]}
    report = diagnose(**problem, **values)
    assert report
    assert "midpoint rule" in report._headline
    assert f"{100 * abs(values['Zin'] / exact - 1):.2g}%" in report._headline
    later = diagnose(**problem, **run(SHORT_CUT, edit_for("xi0-sign"), setting=setting))
    assert (later.first_wrong, later.mistakes) == ("xi0", ("xi0-sign",))
