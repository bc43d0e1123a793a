"""The explorer that builds the current from its basis functions."""

import numpy as np
import pytest
from explorers.explorer_hands import Hands, impedances

import hallen_helpers as hh


def terms(hands):
    """Return the (z, value) of each weighted basis function that is drawn."""
    z, value = hands.curves(0)[1]
    pieces = np.split(np.column_stack([z, value]), np.flatnonzero(np.isnan(z)))
    return [points.T for piece in pieces if (points := piece[np.isfinite(piece[:, 0])]).size]


def test_one_sinusoid_gives_the_impedance_of_the_textbooks():
    hands = Hands(hh.explorers.basis_functions())
    assert impedances(hands.text()) == [pytest.approx(73.1 + 42.5j, abs=0.05)]
    ((z, value),) = terms(hands)
    assert value == pytest.approx((1 / (73.13 + 42.5j)).real * np.cos(2 * np.pi * z), abs=1e-5)
    assert hands.curves(1)[-1][0] == [1] and hands.mark is None


@pytest.mark.parametrize("basis", ["pulse", "triangle", "sinusoid"])
def test_the_terms_add_up_to_the_current_and_every_n_fits_the_axes(basis):
    hands = Hands(hh.explorers.basis_functions(basis, 9))
    expected = hh.solve(hh.Dipole(0.25, 1e-4), 300e6, 9, basis=basis)
    z = np.linspace(-0.24, 0.24, 30)
    total = sum(np.interp(z, *term, left=0, right=0) for term in terms(hands))
    assert len(terms(hands)) == 7
    assert total == pytest.approx(expected.current_at(z).real, abs=1e-5)
    (unknowns, R), (_, X) = hands.curves(1)[:2]
    assert np.interp(7, unknowns, R + 1j * X) == pytest.approx(expected.impedance)
    percent = 100 * expected.errors["far field"]
    assert hands.number_after("far field") == pytest.approx(percent, rel=0.05)
    for n in (3, 27, 51):
        hands.type("N", n)
        assert hands.unclipped(0) and hands.unclipped(1)


def test_even_n_works_with_pulses_and_is_explained_with_sinusoids():
    hands = Hands(hh.explorers.basis_functions("pulse", 10, radius=0.001))
    assert impedances(hands.text()) == [60.68 - 58.66j]  # from an independent literal program
    hands.choose("basis", "sinusoid")
    assert hands.faded and "N = 10" in hands.text("trouble")
