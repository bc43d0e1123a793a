"""The NumPy replacements agree with SciPy over the whole range of their arguments."""

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import scipy.special
from numpy.testing import assert_allclose

import hallen_helpers as hh
from hallen_helpers.numerics import special
from hallen_helpers.numerics.special import REPLACEMENTS as OURS


def test_scipy_is_used_where_it_exists():
    assert special.j0 is scipy.special.j0
    assert all(getattr(special, name) is not OURS[name] for name in OURS if name != "toeplitz")


@pytest.mark.parametrize("smallest", [1e-300, 1e-30, 1e-8, 1e-2, 0.9, 1])
def test_elliptic_integrals(smallest):
    complement = np.geomspace(smallest, 1, 200).reshape(2, -1)
    assert_allclose(OURS["ellipkm1"](complement), scipy.special.ellipkm1(complement), 1e-14)
    assert_allclose(OURS["ellipe"](1 - complement), scipy.special.ellipe(1 - complement), 1e-13)


def test_elliptic_integrals_at_the_singular_point():
    assert OURS["ellipkm1"](np.array([0.0, 1.0])).tolist() == [np.inf, np.pi / 2]
    assert OURS["ellipe"](1.0) == 1


@pytest.mark.parametrize("largest", [0, *np.geomspace(1e-9, 1e4, 27), 29.9, 30.1])
def test_j0(largest):
    x = np.linspace(-largest, largest, 501)
    assert_allclose(OURS["j0"](x), scipy.special.j0(x), rtol=0, atol=2e-14)


def test_bessel_ratio_from_no_skin_effect_to_a_very_thin_skin():
    for x in np.geomspace(1e-8, 1e7, 300) * np.exp(-0.25j * np.pi):
        expected = scipy.special.jve(0, x) / scipy.special.jve(1, x)
        assert OURS["bessel_ratio"](x) == pytest.approx(expected, rel=1e-13)


def test_sine_and_cosine_integrals():
    x = np.geomspace(1e-20, 1e5, 600)
    assert_allclose(OURS["sici"](x), scipy.special.sici(x), rtol=1e-13, atol=1e-15)


@pytest.mark.parametrize("n", [1, 2, 6, 24, 101, 400])
def test_gauss_rule(n):
    assert_allclose(OURS["roots_legendre"](n), scipy.special.roots_legendre(n), rtol=0, atol=1e-13)


@pytest.mark.parametrize("n", [1, 2, 9, 301])
def test_toeplitz_matrix_and_its_solution(n):
    row = hh.first_row(hh.Dipole(0.25, 0.001), 2 * np.pi, max(n, 3))[:n]
    columns = np.random.default_rng(n).normal(size=(n, 2)) + 1j
    assert (OURS["toeplitz"](row.conj(), row) == scipy.linalg.toeplitz(row.conj(), row)).all()
    expected = np.linalg.solve(scipy.linalg.toeplitz(row, row), columns)
    assert_allclose(OURS["solve_toeplitz"](row, columns), expected, rtol=1e-10)


@pytest.mark.parametrize("f", [np.cos, lambda x: x**9 - 0.5, lambda x: x - 1, lambda x: 1 / x - 3])
def test_root(f):
    expected = scipy.optimize.brentq(f, 0.1, 2, xtol=1e-13)
    assert OURS["find_root"](f, 0.1, 2, 1e-10) == pytest.approx(expected, abs=1e-10)
