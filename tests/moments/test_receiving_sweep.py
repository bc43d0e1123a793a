"""The receiving dipole over a band, its radar cross section, and the error of its power."""

import math
import pickle
import re
import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hallen_helpers as hh
from hallen_helpers.moments.receiving_sweep import receive_sweep
from tools.validation import nec2

SI = hh.Medium(constants="si")
HERTZ, WAVE = np.array([2400e6, 2445e6, 2490e6]), hh.PlaneWave(math.radians(68.3))
HALF_WAVE = hh.Dipole(0.25, 0.001)
# σ/λ² in dB from nec2c 1.3 with the extended kernel, for a wire 46 mm long: the radius in metres,
# the number of segments, the three values, and the difference that NEC-2's own error allows.
# The larger one is for a thick wire, whose closed ends in NEC-2 make it longer than our tube.
NEC = [(1e-3, 15, [-9.22, -8.27, -7.33], 0.25), (1e-5, 101, [-21.31, -20.38, -19.42], 0.06)]


def in_decibels(sigma):
    return 10 * np.log10(sigma * (HERTZ / SI.speed) ** 2)


@pytest.mark.parametrize(("radius", "segments", "expected", "allowed"), NEC)
def test_the_cross_section_is_that_of_nec2c(radius, segments, expected, allowed):
    wire = hh.Dipole(0.023, radius)
    converged = [hh.receive(wire, f, WAVE, medium=SI).converged for f in HERTZ]
    sigma = np.array([each.radar_cross_section() for each in converged])
    assert_allclose(in_decibels(sigma), expected, atol=allowed)
    band = receive_sweep(wire, HERTZ, WAVE, 201, basis="triangle", medium=SI)
    assert (abs(np.sqrt(band.radar_cross_section() / sigma) - 1) < band.error).all()
    assert band.error.max() < 0.02


@pytest.mark.parametrize(("radius", "segments", "expected", "allowed"), NEC)
def test_nec2c_gives_the_stored_values(radius, segments, expected, allowed, require):
    require(shutil.which("nec2c"), "nec2c is not installed")
    cards = [f"GW 1 {segments} 0 0 -0.023 0 0 0.023 {radius}", "GE 0", "EK 0", "FR 0 3 0 0 2400 45"]
    deck = "\n".join(["CE", *cards, "EX 1 1 1 0 68.3 0 0", "RP 0 1 1 1000 68.3 0 0 0", "EN\n"])
    found = re.findall(r"^ +68\.30 +0\.00 +(\S+)", nec2.nec2c_report(deck), re.M)
    assert_allclose(np.array(found, float), expected, atol=0.011)


@pytest.mark.parametrize(
    "options",
    [
        {"n_segments": 30},
        {"n_segments": 31, "kernel": "reduced", "end_condition": "tip"},
        {"n_segments": 21, "basis": "sinusoid", "medium": hh.Medium(2)},
        {"n_segments": 161, "basis": "triangle"},
    ],
)
def test_each_frequency_is_what_receive_gives(options):
    hertz, wave = np.array([6e8, 1e8, 3e8, 3e8, 4e8]), hh.PlaneWave(1.0, 2j)
    theta, loads = np.array([[0.3, 1.0, 2.5]]), 50 + 1j * hertz / 1e7
    band = pickle.loads(pickle.dumps(receive_sweep(HALF_WAVE, hertz, wave, **options)))
    for i in (0, 1, 3):
        alone = hh.receive(HALF_WAVE, hertz[i], wave, **options)
        pairs = [
            (band.open_circuit_voltage, alone.open_circuit_voltage),
            (band.impedance, alone.transmitting.impedance),
            (band.load_power(), alone.load_power()),
            (band.load_power(75), alone.load_power(75)),
            (band.effective_area(loads), alone.effective_area(loads[i])),
            (band.radar_cross_section(), alone.radar_cross_section()),
            (band.radar_cross_section(theta), alone.radar_cross_section(theta)),
            (band.error, alone.error),
        ]
        for swept, single in pairs:
            assert_allclose(swept[i], single, rtol=1e-8, strict=True)


def test_the_summary_states_the_error_and_the_best_frequency():
    band = receive_sweep(HALF_WAVE, [2e8, 2.8e8, 4e8], n_segments=41, basis="triangle")
    assert f"at most {band.radar_cross_section()[1]:.4g} m², at 280 MHz" in repr(band)
    assert f"to {100 * band.error.max():.2g}% at 3 of the frequencies" in repr(band)


@pytest.mark.parametrize(
    ("load", "message"),
    [(-5, "negative resistance"), ([50, 50, 50], r"shape \(3,\)"), ("50", "must hold numbers")],
)
def test_a_bad_load_is_refused(load, message):
    with pytest.raises((ValueError, TypeError), match=f"load.*{message}"):
        receive_sweep(HALF_WAVE, [1e8, 1.5e8]).load_power(load)


def test_a_sweep_that_would_fill_the_memory_is_refused():
    with pytest.raises(ValueError, match=r"100,000 values.*n_segments=1001"):
        receive_sweep(HALF_WAVE, np.linspace(1e8, 2e8, 100_000), n_segments=1001)


@pytest.mark.parametrize("n_segments", [11, 41])
def test_the_error_of_the_matched_power_is_measured_against_reciprocity(n_segments):
    """A matched load receives the power density times λ²D/4π, with the converged directivity."""
    found = hh.receive(HALF_WAVE, 3e8, hh.PlaneWave(1.0), n_segments)
    directivity = hh.converged(HALF_WAVE, 3e8, hh.FiniteGap(1e-4)).directivity(1.0)
    right = directivity / (4 * math.pi) / (2 * 377)
    error = abs(found.load_power() / right - 1)
    assert found.errors["power in a matched load"] == pytest.approx(error, abs=1e-4)
