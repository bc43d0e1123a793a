"""The table of the kernel, the quadrature rules and the interpolation, against slow methods."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.special import eval_legendre

import hallen_helpers as hh
from hallen_helpers.high_order.expansion import gauss_nodes, z_from_t
from hallen_helpers.high_order.kernel_table import KernelTable, kernel_table
from hallen_helpers.high_order.self_potentials import wire_matrices
from hallen_helpers.numerics.interpolation import interpolate_in_wavenumber


@pytest.mark.parametrize("digits", [7, 11])
@pytest.mark.parametrize("radius", [1e-8, 1e-3, 0.3])
def test_the_table_gives_the_exact_kernel_with_the_loss_of_the_metal(radius, digits):
    k, loss = np.array([2.0, 6.0]), np.array([1e-3, 2e-3 + 1e-3j])
    u = np.geomspace(1e-12 * radius, 5, 1500)
    found = KernelTable(radius, 10, k, loss, digits)(u, np.log(u), np.array([2.0]))[:, 0]
    exact = hh.exact_kernel(2 * u, radius, k).T - 2j * np.pi * loss * np.sin(np.outer(2 * u, k))
    assert_allclose(found, exact, rtol=10.0 ** (1 - digits))


@pytest.mark.parametrize("radius", [1e-5, 0.02])
def test_the_matrix_of_a_wire_with_unequal_arms_is_that_of_adaptive_quadrature(radius):
    h, k, terms = 0.2, 2 * np.pi, 8
    meshes = np.array([-1, -0.9, -0.5, -0.05, 0]), np.array([-1, -0.6, -0.1, 0])
    table = kernel_table(radius, 2 * h, np.array([k]), np.zeros(1), terms)
    A = h * wire_matrices(meshes, np.array([h]), terms, table)[0, 0]
    arms = list(zip((h, -h), meshes, strict=True))
    points = np.concatenate([gauss_nodes(mesh, terms) for mesh in meshes])
    arm_of_point = np.repeat([h, -h], [terms * 4, terms * 3])
    elements = [(arm, *mesh[i : i + 2]) for arm, mesh in arms for i in range(mesh.size - 1)]
    # On the element itself, beside it on each side, across the centre, and far away.
    for row, column in [(0, 0), (12, 9), (7, 8), (16, 11), (31, 49), (55, 25), (44, 42), (2, 40)]:
        (arm, low, high), p = elements[column // terms], column % terms

        def integrand(t, row=row, arm=arm, low=low, high=high, p=p):
            u = z_from_t(points[row], arm_of_point[row]) - z_from_t(t, arm)
            P = eval_legendre(p, 2 * (t - low) / (high - low) - 1)
            return hh.exact_kernel(u, radius, k) * P * h / (2 * np.pi)

        peak = [points[row]] if low < points[row] < high else None
        exact = quad(integrand, low, high, points=peak, epsabs=1e-9, complex_func=True, limit=99)[0]
        assert A[row, column] == pytest.approx(exact, rel=2e-8, abs=2e-8)


@pytest.mark.parametrize("kh", [1e-3, 1e-2])
def test_the_resistance_of_a_short_wire_needs_no_more_terms_than_a_longer_wire(kh):
    """R grows as the square of the frequency, to within about (kh)²."""
    dipole, hertz = hh.Dipole(1, 1e-3), 3e8 / (2 * np.pi)
    short = hh.converged(dipole, kh * hertz, tolerance=1e-3)
    assert short._expansion.coefficients.shape[1] == 5
    longer = hh.converged(dipole, 0.02 * hertz, tolerance=1e-7)
    assert short.impedance.real == pytest.approx(longer.impedance.real * (kh / 0.02) ** 2, rel=1e-4)


@pytest.mark.parametrize(("distance", "most"), [(10, 12), (0.2, 50), (1e-4, 300)])
def test_interpolation_takes_more_samples_as_a_pole_comes_closer_to_the_band(distance, most):
    def function(k):
        return (np.exp(-2j * k) / (k - 5.1 - 1j * distance))[:, None, None]

    k = np.linspace(4.5, 5.5, 300)
    samples = interpolate_in_wavenumber(function, k, lambda: 2.0, digits=7)
    assert len(samples.matrices) <= most
    assert_allclose(samples.left_product(np.eye(1)), function(k), rtol=1e-5)
    assert_allclose(samples.right_product(k[:, None]), function(k)[:, 0] * k[:, None], rtol=1e-5)
