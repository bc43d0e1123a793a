"""The converged solution for a plane wave, against nec2c and the reciprocity theorem."""

import math
import shutil

import numpy as np
import pytest

import hallen_helpers as hh
from hallen_helpers.high_order.reception import converged_reception
from tools.validation import nec2

SI = hh.Medium(constants="si")


def receive(dipole, degrees, tolerance=1e-6):
    return converged_reception(dipole, 300e6, hh.PlaneWave(math.radians(degrees)), tolerance, SI)


def test_a_resonant_dipole_at_broadside_carries_the_current_that_nec2c_gives():
    found = receive(hh.Dipole(0.2375, 0.001), 90)
    assert abs(found.current_at(0)) == pytest.approx(4.37e-3, rel=0.005)
    cross_section = 4 * math.pi * abs(1e3 * found.far_field(math.pi / 2, 1e3)) ** 2
    assert cross_section == pytest.approx(0.845, rel=0.01)
    assert not found.warnings


@pytest.mark.parametrize(("h", "degrees"), [(0.2375, 60), (0.4, 40), (0.9, 125)])
def test_the_current_from_an_oblique_wave_matches_nec2c(h, degrees, require):
    require(shutil.which("nec2c"), "nec2c is not installed")
    cards = ["CE", f"GW 1 151 0 0 {-h} 0 0 {h} 0.0002", "GE 0", "EK 0", "FR 0 1 0 0 300 0"]
    report = nec2.nec2c_report("\n".join([*cards, f"EX 1 1 1 0 {degrees} 0 0", "XQ", "EN\n"]))
    rows = [line.split() for line in report.split("CURRENTS AND LOCATION")[1].splitlines()]
    # NEC-2's wave points along +θ, which is opposite to ours.
    nec = -np.array([complex(float(r[6]), float(r[7])) for r in rows if r[1:2] == ["1"]][:151])
    ours = receive(hh.Dipole(h, 0.0002), degrees).current_at(h * np.arange(-150, 151, 2) / 151)
    assert abs(ours - nec).max() < 0.02 * abs(nec).max()


@pytest.mark.parametrize(
    ("h", "a", "degrees"), [(0.01, 1e-3, 70), (0.5, 1e-3, 30), (1.3, 1e-5, 50)]
)
def test_reciprocity_and_the_error_estimate(h, a, degrees):
    dipole, theta = hh.Dipole(h, a), math.radians(degrees)
    fine, coarse = receive(dipole, degrees, 1e-8), receive(dipole, degrees, 1e-3)
    sending = hh.converged(dipole, 300e6, hh.FiniteGap(a / 100), medium=SI)
    z, elements = sending._expansion.elements_of_current()
    expected = math.sin(theta) * (elements * np.exp(1j * sending.k * z * math.cos(theta))).sum()
    assert fine.current_at(0) == pytest.approx(expected, rel=1e-5)
    z = np.linspace(-h, h, 201)
    error = abs(coarse.current_at(z) - fine.current_at(z)).max() / abs(fine.current_at(z)).max()
    assert error <= coarse.error_estimate <= 1e-3


def test_a_wave_along_the_wire_induces_nothing():
    found = receive(hh.Dipole(0.25, 0.001), 0)
    assert found.current_at(0.1) == 0
    assert not found.warnings
