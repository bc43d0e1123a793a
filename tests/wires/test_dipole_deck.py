"""Against real NEC-2. docs/validation.md has the table and the method."""

import shutil

import numpy as np
import pytest
from reference import EXERCISE, HALF_WAVE

import hallen_helpers as hh
from tools.validation import compare_nec, nec2

# Thick wires on the steep flank below resonance, where a tenth of a radius in length is 1% in G.
END_EFFECT = [(0.1, 2e-3), (0.4, 2e-3)]


@pytest.mark.parametrize(("length", "radius"), compare_nec.CASES)
def test_conductance_and_directivity(length, radius, require):
    require(compare_nec.have_nec(), "neither PyNEC nor nec2c is installed")
    found = compare_nec.compare(length, radius)
    assert found.directivity_gap < 0.05
    if (length, radius) in END_EFFECT:
        # The end effect measured on the half-wave wire must account for the gap.
        extra = compare_nec.compare(0.5, radius).extra_length * radius
        lengthened = compare_nec.conductance(length / 2 + extra, radius)
        assert found.nec_conductance == pytest.approx(lengthened, rel=0.01)
    else:
        assert abs(found.conductance_gap) < 0.01


def test_nec2c_reads_the_deck(require):
    require(shutil.which("nec2c"), "nec2c is not installed")
    Z, gain = nec2.nec2c(hh.nec_deck(HALF_WAVE, 299_792_458, n_segments=101))
    assert abs(Z - (86.45 + 48.83j)) < 0.05  # PyNEC's, from the course's reference values
    assert nec2.THETA[gain.argmax()] == pytest.approx(np.pi / 2)


def test_a_deck_that_nec_cannot_solve_carries_a_warning():
    with pytest.warns(hh.ReducedKernelWarning, match="n_segments ≤ 7"):
        hh.nec_deck(EXERCISE, 1e9, n_segments=51)


def test_segments_too_short_for_the_wavelength_carry_a_warning():
    dipole = hh.Dipole(0.5, 1e-4)
    with pytest.warns(hh.RoundOffWarning, match="n_segments ≤ 99"):
        hh.nec_deck(dipole, 3e5, n_segments=1001)
    assert "GW 1 99 " in hh.nec_deck(dipole, 3e5, n_segments=99)


def test_an_even_number_of_segments_is_refused():
    with pytest.raises(ValueError, match="n_segments=50"):
        hh.nec_deck(HALF_WAVE, 3e8, 50)
