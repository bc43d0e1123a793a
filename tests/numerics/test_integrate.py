"""`integral` and `integral2` against closed forms and the solver's own first row."""

import cmath
import math

import numpy as np
import pytest

import hallen_helpers as hh


@pytest.mark.parametrize(
    ("f", "a", "b", "expected"),
    [
        (lambda x: np.exp(1j * x), 0, np.pi / 2, 1 + 1j),
        (lambda x: cmath.exp(1j * x), np.pi / 2, 0, -1 - 1j),  # it takes no array
        (lambda x: 1 if x < 0.3 else 0, 0, 1, 0.3),
        (lambda x: 2, 0, 3, 6),
        (lambda x: x / np.max(x), 1, 3, 2),  # with an array it would mean something else
        (np.log, 0, 1, -1),
        (lambda x: x**-0.5, 0, 4, 4),
        (lambda x: 1 / np.hypot(1e-7, x), -1, 2, math.asinh(1e7) + math.asinh(2e7)),
        (lambda x: np.sin(200 * x) ** 2, 0, np.pi, np.pi / 2),
        (np.sin, -1, 1, 0),
        (np.sin, 1, 1, 0),
    ],
)
def test_integral(f, a, b, expected):
    assert hh.integral(f, a, b) == pytest.approx(expected, rel=2e-7, abs=1e-14)


def test_the_first_limits_belong_to_the_first_variable():
    assert hh.integral2(lambda x, y: x * math.cos(y), 0, 2, 0, np.pi / 2) == pytest.approx(2)


@pytest.mark.parametrize(("h", "a", "k"), [(0.005, 0.00065, 21), (0.25, 1e-5, 6.3), (1, 0.2, 3)])
def test_the_exact_kernel_with_its_singular_point(h, a, k):
    def integrand(zp, phi):
        R = np.sqrt(4 * a**2 * np.sin(phi / 2) ** 2 + (z[0] - zp) ** 2)
        return np.exp(-1j * k * R) / (8 * np.pi**2 * R)

    z, dz = (np.arange(9) + 0.5) * 2 * h / 9 - h, 2 * h / 9
    row = [hh.integral2(integrand, zn - dz / 2, zn + dz / 2, -np.pi, np.pi) for zn in z]
    half = hh.integral2(integrand, z[0], z[0] + dz / 2, -np.pi, np.pi)
    expected = hh.first_row(hh.Dipole(h, a), k, 9)
    np.testing.assert_allclose([2 * half, *row], [expected[0], *expected], rtol=1e-7)


@pytest.mark.parametrize("f", [lambda x: 1 / x, lambda x: x * np.nan, lambda x: np.sin(1e9 * x)])
def test_an_integral_that_does_not_converge_has_a_warning(f):
    with pytest.warns(hh.ConvergenceWarning, match="did not converge"):
        hh.integral(f, 0, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.5j, 0, 1), "f must be a function"),
        ((np.sin, 0, np.inf), "b=inf"),
        ((np.sin, np.zeros(2), 1), "limit a="),
        ((np.sin, "0", 1), "limit a='0'"),
        ((lambda x: x * np.ones(14), 0, 1), r"shape \(14,\)"),
        ((lambda x: None, 0, 1), "returned None"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        hh.integral(*arguments)
