"""Problem 2."""

import numpy as np
import pytest
from worked_problems import checked, words, worked

PULSES = """
def far_field(theta, z, I, k):
    dz, theta = z[1] - z[0], np.atleast_1d(theta)
    pulse = dz / 2 * np.sinc(k * dz / 2 * np.cos(theta) / np.pi) / (2 * np.pi)
    phases = np.exp(1j * k * np.outer(np.cos(theta), z))
    return 1j * k * 3e8 * 4e-7 * np.pi * np.sin(theta) * pulse * (phases @ I)
"""
IN_COS_THETA = """
def radiated_power(z, I, k):
    u, w = np.polynomial.legendre.leggauss(24)
    return np.pi / eta * w @ [abs(far_field(t, z, I, k)) ** 2 for t in np.arccos(u)]
"""
BEAM = "np.exp(-1j * k * z * np.cos(theta0))"


def test_the_worked_functions_give_the_textbook_half_wave_dipole():
    names, z = worked(2), (np.arange(201) - 100) / 402
    current = (z, np.cos(2 * np.pi * z), 2 * np.pi)
    assert names["far_field"](np.pi / 2, *current) == pytest.approx(60j, rel=1e-3)
    assert 2 * names["radiated_power"](*current) == pytest.approx(73.1, rel=1e-3)
    assert names["directivity"](np.pi / 2, *current) == pytest.approx(1.641, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("far_field", PULSES),
        ("radiated_power", IN_COS_THETA),
        ("steered_current", (BEAM, f"list(5j * np.cos(k * z / 8) * {BEAM})")),
    ],
    ids=["pulses", "Gauss in cos θ", "a tapered beam"],
)
def test_another_right_way_passes(name, edit):
    assert str(checked(2, name, edit)).startswith(f"{name}: right.")


@pytest.mark.parametrize(
    ("name", "edit", "mistake"),
    [
        ("far_field", (" * np.sin(theta) * moment", " * moment"), "no-sin-theta"),
        ("far_field", ("np.sum(I *", "np.sum(I[len(I) // 2] *"), "uniform-current"),
        ("far_field", ("np.sum(I *", "np.sum(abs(I) *"), "current-magnitude"),
        ("far_field", ("np.exp(1j * k * z", "np.exp(-1j * k * z"), "phase-sign"),
        ("far_field", (" * (z[1] - z[0])", ""), "no-dz"),
        ("radiated_power", (" * 2 * np.pi * np.sin(theta)", " * 2 * np.pi"), "no-sin-theta"),
        ("radiated_power", ("(2 * eta) * 2", "eta * 2"), "power-factor-2"),
        ("radiated_power", (" * 2 * np.pi * np.sin", " * np.sin"), "no-phi-integral"),
        ("directivity", ("4 * np.pi * per", "per"), "missing-4pi"),
        ("steered_current", (BEAM, BEAM.replace("-", "")), "mirror-beam"),
        ("steered_current", (BEAM, f"{BEAM}.real"), "two-beams"),
    ],
)
def test_a_common_mistake_is_named(name, edit, mistake):
    report = checked(2, name, edit)
    assert (report.verdict, report.mistakes) == ("wrong", (mistake,))


def test_an_unknown_mistake_is_described():
    assert "3 times the right one" in words(checked(2, "far_field", ("return 1j", "return 3j")))
    by_quad = "from scipy.integrate import quad", ("hh.integral(", "quad(")
    assert "`quad(...)[0]`" in words(checked(2, "radiated_power", *by_quad))
    unsteered = words(checked(2, "steered_current", (BEAM, "np.ones(len(z))")))
    assert "at least 6" in unsteered
    assert "strongest at θ = 90°" in unsteered
    assert "zero everywhere" in words(checked(2, "steered_current", (BEAM, "0 * z")))


def test_a_field_for_one_angle_works_with_an_array_of_angles():
    names = worked(2, ("hh.integral(strip, 0, np.pi)", "np.pi * strip(ANGLES).mean()"))
    names["ANGLES"] = (np.arange(100) + 0.5) * np.pi / 100
    assert names["check"](names["radiated_power"])
    assert names["check"].summary()
    z = (np.arange(201) - 100) / 402
    power = names["radiated_power"](z, np.cos(2 * np.pi * z), 2 * np.pi)
    assert 2 * power == pytest.approx(73.1, rel=1e-3)
