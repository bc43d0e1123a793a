"""The explorer of the charged wire."""

import numpy as np
import pytest
from explorers.explorer_hands import Hands
from scipy.constants import epsilon_0
from scipy.integrate import quad

import hallen_helpers as hh


@pytest.fixture
def hands():
    return Hands(hh.explorers.charged_wire())


def test_it_opens_on_the_charges_of_balanis_example_8_1(hands):
    ((_, charge),) = hands.curves(0)
    assert list(np.round(1e12 * charge[::2], 2)) == [8.81, 8.09, 7.97, 8.09, 8.81]


@pytest.mark.parametrize(("n", "radius"), [(4, 10), (20, 1), (7, 0.1)])
def test_the_potential_is_coulombs_integral_of_the_charge_that_is_drawn(hands, n, radius):
    hands.type("segments", n)
    hands.type("radius", radius)
    edges, charge = hands.panels[0].ax.lines[0].get_data()
    (z, potential), (match_points, _) = hands.curves(1)

    def coulomb(point):
        pieces = (
            q * quad(lambda zp: 1 / np.hypot(radius / 1000, point - zp), low, high)[0]
            for q, low, high in zip(charge[::2], edges[::2], edges[1::2], strict=True)
        )
        return sum(pieces) / (4 * np.pi * epsilon_0)

    assert [coulomb(point) for point in match_points] == pytest.approx([1] * n)
    assert potential[::29] == pytest.approx([coulomb(point) for point in z[::29]])
    assert f"potential at the ends = {coulomb(0):.2f} V" in hands.text()


def test_segments_shorter_than_the_radius_give_a_warning_and_an_oscillating_charge(hands):
    assert hands.drag("segments", "max") == 320 and hands.mark is None
    assert hands.drag("radius", "max") == 10 and hands.mark == "red"
    assert list(np.sign(hands.curves(0)[0][1][:8:2])) == [1, -1, 1, -1]
    assert hands.unclipped(0) and hands.unclipped(1)


@pytest.mark.parametrize("typed", [0, 2.5, 2000])
def test_an_impossible_number_of_segments_is_refused(hands, typed):
    hands.type("segments", typed)
    assert hands.box("segments").value == 5 and f"N={typed}" in hands.text("trouble")
