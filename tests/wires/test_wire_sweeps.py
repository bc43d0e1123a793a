"""Sweeps of wire antennas, and the bound that their error estimate gives."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hallen_helpers as hh
from hallen_helpers import Port, Wire
from hallen_helpers.high_order.coupling import CoupledWires
from tools.validation.compare_nec_wires import FED, yagi
from tools.validation.random_antennas import random_loaded_wire, shares_of_estimate


@pytest.mark.parametrize("seed", [0, 3, 14])
def test_the_estimate_bounds_the_error_on_random_antennas(seed):
    assert max(shares_of_estimate(seed)) <= 1


@pytest.mark.parametrize("seed", range(6))
def test_the_estimate_bounds_the_error_on_random_loaded_wires(seed):
    assert max(shares_of_estimate(seed, random_loaded_wire)) <= 1


def test_a_sharp_resonance_between_the_interpolation_points_is_found():
    """Two wires side by side resonate as a transmission line, which hardly radiates."""
    wires = [Wire(0.24, 1e-4, ports=FED), Wire(0.26, 1e-4, (0.003, 0, 0))]
    hertz = np.linspace(2.5e8, 3.5e8, 1001)
    sweep = hh.solve_wires(wires, 3e8).sweep(hertz, progress=False)
    conductance = (1 / sweep.impedance).real
    assert 0 < (conductance > conductance.max() / 2).sum() < 50
    for i in conductance.argmax() + np.array([-3, 0, 3]):
        alone = hh.solve_wires(wires, hertz[i], tolerance=1e-5).impedance
        assert sweep.impedance[i] == pytest.approx(alone, rel=sweep.error_estimate)


def test_a_loaded_sweep_solves_few_matrices(monkeypatch):
    solved, solve = [], CoupledWires.solve
    monkeypatch.setattr(
        CoupledWires, "solve", lambda self, k, *rest: solved.extend(k) or solve(self, k, *rest)
    )
    wire = Wire(16.5, 1e-3, ports=[*FED, Port(-9.8, load=50), Port(9.8, load=50)])
    sweep = hh.solve_wires([wire], 7e6).sweep(np.linspace(3e6, 30e6, 401), progress=False)
    assert len(solved) < 100
    # The value is from solving the whole matrix at this frequency, with twice as many elements.
    assert sweep.impedance[-1] == pytest.approx(307.5554 - 567.1997j, rel=1e-5)


def test_a_wide_sweep_with_loss_and_a_trap_matches_single_solutions():
    """The frequencies span a decade, out of order and with a repeat."""
    trap = Port(0.1, load=lambda f: 1 / (1e-4 + 0.01j * (f / 3e8 - 3e8 / f)))
    wires = [Wire(0.3, 1e-4, (0.2, 0, 0), 1e6, [*FED, trap]), Wire(0.2, 2e-4, (0.4, 0, 0.1))]
    hertz, theta = np.append(np.geomspace(6e8, 6e7, 20), [3e8, 3e8]), np.array([1.0, 2.0])
    sweep = hh.solve_wires(wires, 3e8, "x=0").sweep(hertz, progress=False)
    gain = sweep.gain(theta[:, None], [0, 0.5, np.pi])
    assert gain.shape == (22, 2, 3) and not gain[..., 2].any()
    for i in (0, 19, 21):
        alone = hh.solve_wires(wires, hertz[i], "x=0", tolerance=1e-5)
        assert sweep.impedance[i] == pytest.approx(alone.impedance, rel=sweep.error_estimate)
        assert_allclose(gain[i, :, 1], alone.gain(theta, 0.5), rtol=sweep.error_estimate)


@pytest.mark.parametrize(
    ("ground", "at", "back"),
    [
        (None, (0, 0), (np.pi - 1, np.pi + 0.4)),
        ("z=0", (0, 0.6), (1, np.pi + 0.4)),
        ("y=0", (0.6, 0), (np.pi - 1, np.pi - 0.4)),
    ],
)
def test_the_back_direction_stays_above_the_ground(ground, at, back):
    result = hh.solve_wires(yagi(1, at=at), 3e8, ground)
    expected = result.gain(1, 0.4) / result.gain(*back)
    assert result.sweep([3e8]).front_to_back(1, 0.4) == pytest.approx([expected])


def test_the_vswr_is_that_of_scikit_rf():
    sweep = hh.solve_wires(yagi(1), 3e8).sweep([2.9e8, 3e8])
    assert_allclose(sweep.vswr(75), sweep.to_network(75).s_vswr[:, 0, 0])


def test_a_stored_sweep_keeps_its_gain_and_an_older_one_says_what_to_do():
    wire = Wire(0.2, 1e-3, ports=[Port(0, 1, load=lambda f: 1j * f / 3e6)])
    sweep = hh.solve_wires([wire], 3e8).sweep([2.9e8, 3e8])
    assert_allclose(pickle.loads(pickle.dumps(sweep)).gain(1.0), sweep.gain(1.0))
    with pytest.raises(ValueError, match="Run the sweep again"):
        replace(sweep, _radiating=None).gain(1.0)
