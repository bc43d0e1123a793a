"""Problem 1."""

import pytest
from worked_problems import checked, words, worked

BY_QUAD = """
from scipy.integrate import quad
def surface_field(z, a, b, k):
    def mean(r):
        def wave(phi):
            R = np.sqrt(z**2 + (r - a) ** 2 + 4 * a * r * np.sin(phi / 2) ** 2)
            return np.exp(-1j * k * R) / R
        return quad(wave, 0, np.pi, complex_func=True)[0] / np.pi
    return (mean(a) - mean(b)) / (2 * np.log(b / a))
"""
AS_A_COLUMN = """
def right_side(E, z, h, k):
    x = h * ((np.arange(4000) + 0.5) / 2000 - 1) ** 3
    dx = 3 * h * ((np.arange(4000) + 0.5) / 2000 - 1) ** 2 / 2000
    return -1j / 753.46 * np.sin(k * abs(z[:, None] - x)) @ (E(x) * dx)[:, None]
"""
ONE_QUAD = """
from scipy.integrate import quad
def right_side(E, z, h, k):
    g = lambda x, zm: np.sin(k * abs(zm - x)) * E(x)
    return [-0.5j / eta * quad(g, -h, h, (zm,), complex_func=True, points=[0, zm])[0] for zm in z]
"""
SAMPLED = """
def right_side(E, z, h, k):
    return -0.5j / eta * np.sin(k * abs(z[:, None] - z)) @ E(z) * (z[1] - z[0])
"""
# A rule with a fixed number of points, which passes arrays to the field.
BY_FIXED_RULE = """
from scipy.integrate import fixed_quad
def right_side(E, z, h, k):
    def at(zm):
        g, edges = lambda zp: np.sin(k * abs(zm - zp)) * E(zp), np.unique([-h, 0, zm, h])
        return sum(fixed_quad(g, *edges[i : i + 2], n=250)[0] for i in range(len(edges) - 1))
    return -1j / (2 * eta) * np.array([at(zm) for zm in z])
"""
OUTER = "a**2 + b**2 - 2 * a * b * np.cos(phi)"
CHOICE = 'surface_field if kernel == "exact" else axis_field'


def test_the_worked_program_gives_the_independent_values():
    # The matrix of the exercises in mpmath, with C by two unrelated quadratures.
    program = worked(1)["frill_impedance"]
    for kernel, R, X in (("exact", 0.20545, -1844.6), ("reduced", 0.21843, -1823.4)):
        Z = program(0.005, 0.00065, 2.3 * 0.00065, 1e9, 9, kernel)
        assert (Z.real, Z.imag) == pytest.approx((R, X), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("surface_field", BY_QUAD),
        ("right_side", AS_A_COLUMN),
        ("right_side", ONE_QUAD),
        ("frill_impedance", ("c, eta = 3e8, 377", "c, eta = 299792458, 376.730")),
    ],
    ids=["two quads", "a column, by another rule", "a list, by quad", "SI constants"],
)
def test_another_right_way_passes(name, edit):
    assert str(checked(1, name, edit)).startswith(f"{name}: right.")


@pytest.mark.parametrize(
    ("name", "edit", "mistake"),
    [
        ("surface_field", "def surface_field(*p): return axis_field(*p)", "on-axis-field"),
        ("surface_field", (OUTER, "b**2 + 0 * phi"), "outer-ring-from-axis"),
        ("surface_field", (OUTER, "(2 * b * np.sin(phi / 2)) ** 2"), "observer-on-outer-ring"),
        ("surface_field", (OUTER, "(b - a) ** 2 + 0 * phi"), "nearest-point-only"),
        ("surface_field", (OUTER, "4 * a * b * np.sin(phi / 2) ** 2"), "rings-touch"),
        ("surface_field", ("outer = np", "outer = 2 * np.pi * np"), "integral-for-mean"),
        ("surface_field", ("np.log(", "np.log10("), "common-logarithm"),
        ("surface_field", BY_QUAD.replace("-1j", "1j"), "positive-exponent"),
        ("right_side", SAMPLED, "field-sampled"),
        ("right_side", ("abs(zm - zp)", "(zm - zp)"), "no-absolute-value"),
        ("right_side", ("[-h, 0, zm, h]", "[0, 0, abs(zm), h]"), "half-the-wire"),
        ("right_side", ("return -1j / (2 * eta)", "return -1j / 2 * eta"), "times-eta"),
        ("frill_impedance", (CHOICE, "axis_field"), "axis-field-exact-kernel"),
        ("frill_impedance", (CHOICE, "surface_field"), "surface-field-reduced-kernel"),
        ("frill_impedance", ("field(x, a, b, k)", "field(x, a, 2.3 * a, k)"), "fixed-ratio"),
        (
            "frill_impedance",
            "def frill_impedance(h, a, b, *rest): return gap_impedance(h, a, *rest)",
            "delta-gap",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and " " not in value else "",
)
def test_a_common_mistake_is_named(name, edit, mistake):
    report = checked(1, name, edit)
    assert (report.verdict, report.mistakes) == ("wrong", (mistake,))


def test_a_rule_that_meets_or_misses_the_singularity_is_told_so():
    through_zero = [BY_FIXED_RULE, ("[-h, 0, zm, h]", "[-h, h]"), ("n=250", "n=2001")]
    assert "Split the integral there" in words(checked(1, "right_side", *through_zero))
    too_few = checked(1, "right_side", BY_FIXED_RULE, ("n=250", "n=12"))
    assert "difference is small" in words(too_few)


def test_a_plain_sum_round_the_inner_ring_is_caught_where_it_is_written():
    inner = "np.mean(hh.reduced_kernel(np.hypot(z, 2 * a * np.sin(phi / 2 + 0.049)), 1e-12, k))"
    report = checked(1, "surface_field", ("hh.exact_kernel(z, a, k)", inner))
    assert not report
    assert "hh.exact_kernel" in words(report)


def test_a_wrong_field_costs_only_its_own_marks():
    names = worked(1, (OUTER, "b**2 + 0 * phi"))
    assert not names["check"](names["surface_field"])
    assert "right in itself" in str(names["check"](names["frill_impedance"]))


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("right_side", ("np.sin(k * abs(zm - zp))", "abs(np.sin(k * (zm - zp)))")),
        ("right_side", ("* E(zp)", "* E(zp).real")),
        ("frill_impedance", ("1 / I[N // 2]", "1 / I[abs(I).argmax()]")),
        ("frill_impedance", ("1 / I[N // 2]", "1 / max(I)")),
    ],
)
def test_a_formula_that_holds_only_for_a_short_thin_dipole_fails(name, edit):
    assert checked(1, name, edit).verdict == "wrong"


def test_the_helpers_solver_is_not_the_students_own_work():
    borrowed = """
def frill_impedance(h, a, b, f, N, kernel):
    return hh.solve(hh.Dipole(h, a), f, N, kernel, source=hh.MagneticFrill(b / a)).impedance
"""
    assert checked(1, "frill_impedance", borrowed).mistakes == ("not-own-work",)


def test_a_field_for_one_height_works_with_a_rule_that_takes_arrays():
    one_height = ("np.add.outer(z**2,", "np.add(float(z) ** 2,")
    names = worked(1, one_height, BY_FIXED_RULE, ("n=250", "n=120"))
    assert names["check"](names["frill_impedance"])
    Z = names["frill_impedance"](0.005, 0.00065, 2.3 * 0.00065, 1e9, 9, "exact")
    assert Z.imag == pytest.approx(-1844.6, rel=1e-3)
