"""The converged solution of the exact-kernel equation."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from reference import (
    EXERCISE,
    HALF_WAVE,
    ORFANIDIS_SINUSOID,
    VALUES,
    as_complex,
    assert_parts_close,
    dipole_of,
)
from scipy.integrate import simpson

import hallen_helpers as hh
from hallen_helpers.high_order import collocation, refinement

THICK_IS_MEANT = pytest.mark.filterwarnings("ignore::hallen_helpers.ThickWireWarning")


@pytest.mark.parametrize("case", VALUES["converged_frill"])
def test_reference_values(case):
    converged = hh.converged(dipole_of(case), case["frequency"], hh.MagneticFrill(case["ratio"]))
    expected = as_complex(case["impedance"])
    assert_parts_close(converged.impedance, expected, 1e-6)
    assert abs(converged.impedance / expected - 1) <= converged.error_estimate <= 1e-6


@THICK_IS_MEANT
@pytest.mark.parametrize("length", [0.01, 1, 5])
@pytest.mark.parametrize("slenderness", [1e-5, 2e-3, 0.2])
@pytest.mark.parametrize("feed", ["frill", "tight frill", "gap"])
def test_the_estimate_bounds_the_error_across_the_range(length, slenderness, feed):
    """The reference is a higher degree on a mesh with every element split."""
    dipole = hh.Dipole(length / 2, slenderness * length / 2)
    source = {
        "frill": hh.MagneticFrill(),
        "tight frill": hh.MagneticFrill(1.01),
        "gap": hh.FiniteGap(length / 50),
    }[feed]
    converged = hh.converged(dipole, 3e8, source)
    mesh = collocation.graded_mesh(dipole, 2 * np.pi, source)
    finer = np.sort(np.append(mesh, mesh[:-1] + 0.43 * np.diff(mesh)))
    current = collocation.solve_on_mesh(dipole, 2 * np.pi, 377.0, source, finer, 10).current(
        np.zeros(())
    )
    assert abs(converged.impedance * current - 1) <= 3 * converged.error_estimate
    assert converged.error_estimate <= 1e-6


@THICK_IS_MEANT
@pytest.mark.parametrize(
    ("dipole", "source"),
    [
        (hh.Dipole(0.005, 0.001), hh.MagneticFrill(4)),
        (hh.Dipole(2.5, 0.5), hh.MagneticFrill()),
        (hh.Dipole(0.7, 0.02), hh.FiniteGap(1.4 / 3)),
    ],
)
def test_pulses_extrapolated_in_one_over_n_reach_the_same_limit(dipole, source):
    counts = np.array([303, 603, 1203, 2403, 4803])  # the gap's edges fall between segments
    Y = [1 / hh.solve(dipole, 3e8, n, source=source).impedance for n in counts]
    x = 300 / counts
    limit = np.linalg.solve(np.column_stack([x**0, x, x**2, x**2 * np.log(x), x**3]), Y)[0]
    assert hh.converged(dipole, 3e8, source).impedance == pytest.approx(1 / limit, rel=1e-6)


@pytest.mark.parametrize("options", [{}, {"end_condition": "tip"}, {"basis": "triangle"}])
def test_current_and_far_field_are_the_limit_of_solve(options):
    converged, theta = hh.converged(HALF_WAVE, 3e8), np.array([0.4, 1.5])
    errors = []
    for n in (41, 401, 4001):
        sol = hh.solve(HALF_WAVE, 3e8, n, source=hh.MagneticFrill(), **options)
        inner = abs(sol.z) < 0.24
        errors.append(
            abs(sol.current - converged.current_at(sol.z))[inner].max() * abs(converged.impedance)
        )
    assert errors[2] < errors[1] / 3 < errors[0] / 9
    assert errors[2] < 0.004
    assert_allclose(sol.far_field(theta, 50), converged.far_field(theta, 50), rtol=0.004)


def test_the_current_falls_as_a_square_root_at_the_tips():
    converged = hh.converged(EXERCISE, 1e9)
    assert np.all(converged.current_at([-0.005, 0.005]) == 0)
    near, nearer = converged.current_at([0.005 - 4e-8, -0.005 + 1e-8])
    assert near / nearer == pytest.approx(2, rel=1e-3)


@THICK_IS_MEANT
@pytest.mark.parametrize(("h", "a"), [(0.02, 1e-3), (0.25, 1e-5), (0.5, 0.002), (1.2, 0.2)])
def test_the_power_put_into_the_gap_is_radiated(h, a):
    converged = hh.converged(
        hh.Dipole(h, a), 299_792_458, hh.FiniteGap(h / 10), medium=hh.Medium(1, "si")
    )
    z = np.linspace(0, h / 20, 201)
    power_in = 0.5 * simpson(converged.current_at(z).real, x=z) / z[-1]
    assert converged.radiated_power == pytest.approx(power_in, rel=1e-6)


def test_short_dipole_closed_forms_are_the_limit_of_a_thin_wire():
    """R = 20π²(2h/λ)² and X = −120 (ln(h/a) − 1)/tan(kh), for a triangular current.

    Both are first terms of series in 1/ln(h/a), so extrapolate in that.
    """
    h, logs = 0.005, np.array([10.0, 12, 14, 16])
    Z = np.array([hh.converged(hh.Dipole(h, h * np.exp(-x)), 3e8).impedance for x in logs])
    R, X = (
        Z.real / (20 * np.pi**2 * (2 * h) ** 2),
        Z.imag * np.tan(2 * np.pi * h) / (120 - 120 * logs),
    )
    for ratio in (R, X):
        assert_allclose(ratio, 1, atol=0.11)
        assert np.polyfit(1 / logs, ratio, 3)[-1] == pytest.approx(1, abs=0.005)


def test_a_vanishing_radius_gives_the_textbook_half_wave_impedance():
    logs = np.array([10.0, 12, 14, 16])
    Z = [hh.converged(hh.Dipole(0.25, 0.25 * np.exp(-x)), 3e8).impedance for x in logs]
    assert abs(np.polyfit(1 / logs, Z, 3)[-1] - ORFANIDIS_SINUSOID) < 0.3


def test_a_delta_gap_is_refused_with_the_reason_and_the_alternatives():
    with pytest.raises(ValueError, match=r"DeltaGap.*MagneticFrill.*FiniteGap"):
        hh.converged(EXERCISE, 1e9, hh.DeltaGap())


@pytest.mark.parametrize("width", [1e-8, 3e-9, 1e-9])
def test_it_warns_on_a_gap_too_narrow_for_floating_point(width):
    """Narrowing a gap that is already far below the radius adds (4ka/η) ln(w1/w2) to B."""
    dipole, k = hh.Dipole(0.25, 0.04), 0.2 * np.pi
    Y = 1 / hh.converged(dipole, 3e7, hh.FiniteGap(1e-5)).impedance
    Y += 4j * k * dipole.radius / 377 * np.log(1e-5 / width)
    with pytest.warns(hh.ConvergenceWarning, match="wider feed"):
        narrow = hh.converged(dipole, 3e7, hh.FiniteGap(width))
    assert narrow.error_estimate > 1e-6
    assert abs(narrow.impedance * Y - 1) <= 3 * narrow.error_estimate


def test_it_warns_when_it_cannot_converge(monkeypatch):
    monkeypatch.setattr(refinement, "_TERMS", (2, 3))
    with pytest.warns(hh.ConvergenceWarning):
        converged = hh.converged(HALF_WAVE, 3e8)
    assert 1e-6 < abs(converged.impedance / (86.695927 + 48.288028j) - 1) < converged.error_estimate


@pytest.mark.parametrize("ratio", [0.1, 0.5, 0.65])
def test_the_estimate_bounds_an_error_that_falls_slowly(ratio):
    """The error that remains is ratio/(1 − ratio) times the last change, which is up to 1.86."""
    errors = iter(0.02 * ratio ** np.arange(10))
    error, estimate = refinement.refine(
        lambda terms: next(errors), lambda old, new: old - new, lambda terms: True, 1e-2
    )
    assert error <= estimate <= 1e-2


@pytest.mark.parametrize(
    ("source", "noted"),
    [(hh.FiniteGap(0.3), True), (hh.MagneticFrill(300), True), (hh.FiniteGap(0.05), False)],
)
def test_the_summary_says_when_a_feed_is_too_large_to_have_an_impedance(source, noted):
    solution = hh.converged(HALF_WAVE, 3e8, source, tolerance=1e-3)
    assert ("Note" in repr(solution)) == noted
    assert (abs(solution.input_power / solution.radiated_power - 1) > 0.03) == noted
