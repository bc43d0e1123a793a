"""Antennas with every feature, run through nec2c from the decks that they write."""

import re
import shutil

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hallen_helpers as hh
from hallen_helpers import Port, Wire
from tools.validation.compare_nec_wires import (
    ANTENNAS,
    ONE_METRE,
    SI,
    compare,
    with_centre_currents,
)
from tools.validation.nec2 import nec2c, nec2c_report

STEEL, RESONATED = "Yagi of steel wire", "The same, resonated by j904 Ω"


@pytest.fixture(autouse=True)
def nec(require):
    require(shutil.which("nec2c"), "nec2c is not installed")


@pytest.mark.parametrize("name", [name for name in ANTENNAS if name not in (STEEL, RESONATED)])
def test_gain_and_impedance(name):
    both = compare(name)
    assert both.lobe_gap <= 0.1
    assert both.share_of_bound(both.result.impedance) <= 1


def test_thin_steel_agrees_once_nec_has_the_true_impedance_of_the_metal():
    """nec2c takes the skin to be thin beside the radius. Here it is a quarter of it."""
    both = compare(STEEL)
    result, deck = both.result, both.result.nec_deck()
    assert both.share_of_bound(result.impedance) <= 1

    def with_metal(z):
        per_metre = f"{z.real} {z.imag / (2 * np.pi * ONE_METRE)} 0"
        return nec2c(re.sub(r"LD 5 (\d+ \d+ \d+) \S+", rf"LD 2 \1 {per_metre}", deck))

    thin_skin = (1 + 1j) * np.sqrt(np.pi * ONE_METRE * SI.mu / 1.4e6) / (2 * np.pi * 1e-4)
    assert with_metal(thin_skin)[0] == pytest.approx(both.nec_impedance[0], abs=0.02)
    gains = with_metal(result.wires[0].impedance_per_metre(ONE_METRE))[1]
    assert gains.max() == pytest.approx(10 * np.log10(result.gain(*result.peak)), abs=0.1)


def test_resonant_coils_agree_once_a_port_has_the_current_at_its_middle():
    both = compare(RESONATED)
    assert both.lobe_gap <= 0.1
    assert both.share_of_bound(with_centre_currents(RESONATED)) <= 1


def test_a_narrow_port_gets_graded_segments():
    wire = Wire(0.3, 1e-4, ports=[Port(0.1, 1, width=0.002), Port(-0.1, load=50, width=0.03)])
    result = hh.solve_wires([wire], ONE_METRE, medium=SI)
    deck = result.nec_deck()
    assert nec2c(deck)[0] == pytest.approx(result.impedance, rel=0.03)
    cards = np.array([line.split()[2:] for line in deck.splitlines() if line[:2] == "GW"], float)
    assert cards[:, 0].sum() < 100
    assert_allclose(np.append(cards[:, 3], 0.3), np.append(-0.3, cards[:, 6]))


@pytest.mark.parametrize("at", [0.00981, 0.01, 0.0115])
def test_a_tiny_piece_between_two_ports_is_merged_with_a_warning(at):
    """As a segment of its own, it makes nec2c 8% wrong or stops it from finishing."""
    wire = Wire(0.25, 1e-3, ports=[Port(0, 1), Port(at, load=50)])
    result = hh.solve_wires([wire], 3e8, medium=SI)
    with pytest.warns(hh.ReducedKernelWarning, match="beside the port"):
        deck = result.nec_deck()
    assert nec2c(deck)[0] == pytest.approx(result.impedance, rel=0.01)


@pytest.mark.parametrize(
    ("wires", "ground", "category"),
    [
        ([Wire(0.25, 1e-3, ports=[Port(0.245, 1)])], None, hh.ReducedKernelWarning),
        ([Wire(0.1, 1e-3, (0, 0, 0.1), ports=[Port(-0.0975, 1)])], "z=0", hh.ReducedKernelWarning),
        ([Wire(0.05, 2e-3, ports=[Port(0, 1)])], None, hh.ReducedKernelWarning),
        ([Wire(0.25, 1e-8, ports=[Port(0, 1, width=1e-6)])], None, hh.RoundOffWarning),
        ([Wire(0.25, 1e-3, (0, 0, 5000), ports=[Port(0, 1)])], None, hh.RoundOffWarning),
        ([Wire(0.25, 1e-6, ports=[Port(0, 1), Port(0.01, 0, 5)])], None, hh.CoarseSegmentWarning),
        ([Wire(0.25, 1e-6, (0, 0, 0.250005), ports=[Port(0, 1)])], "z=0", hh.CloseWiresWarning),
    ],
    ids=["tip", "ground", "thick", "wavelength", "digits", "unequal", "joined"],
)
def test_each_cause_of_a_short_segment_gives_a_warning(wires, ground, category):
    result = hh.solve_wires(wires, ONE_METRE, ground, tolerance=1e-2)
    with pytest.warns(category):
        result.nec_deck()


def test_the_gain_over_a_band():
    result = hh.solve_wires(*ANTENNAS["Yagi, 3 elements"], SI)
    hertz = ONE_METRE * np.linspace(0.95, 1.05, 11)
    sweep, deck = (
        result.sweep(hertz),
        re.sub(r"RP .*", "RP 0 1 2 1000 90 0 0 180", result.nec_deck()),
    )
    for i in (0, 4, 10):
        front, back = nec2c(re.sub(r"FR .*", f"FR 0 1 0 0 {hertz[i] / 1e6} 0", deck))[1]
        assert 10 * np.log10(sweep.gain(np.pi / 2, 0)[i]) == pytest.approx(front, abs=0.1)
        ratio = 10 * np.log10(sweep.front_to_back(np.pi / 2, 0)[i])
        assert ratio == pytest.approx(front - back, abs=0.3)


def test_the_near_field():
    result = hh.solve_wires(*ANTENNAS["Monopole beside a raised wire"], SI)
    deck = re.sub(
        r"RP .*", "NE 0 1 1 1 0.1 0.15 0.2 0 0 0\nNH 0 1 1 1 0.1 0.15 0.2 0 0 0", result.nec_deck()
    )
    rows = re.findall(r"^ +0\.1000 +0\.1500 +0\.2000 +(.*)", nec2c_report(deck), re.M)
    size, degrees = np.array([row.split() for row in rows], float).reshape(6, 2).T
    ours = [*vars(result.near_field(0.1, 0.15, 0.2)).values()]
    assert_allclose(ours, (size * np.exp(1j * np.radians(degrees)))[:5], rtol=0.015)
