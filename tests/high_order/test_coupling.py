"""Point sources and interpolation in length give the solution of the whole matrix."""

import numpy as np
import pytest

import hallen_helpers as hh
from hallen_helpers import Port, Wire
from hallen_helpers.high_order.parallel import assemble_matrix, self_blocks
from hallen_helpers.wires.antenna import Antenna
from hallen_helpers.wires.meshing import AntennaMesher

FED = Wire(0.24, 1e-3, (0.3, 0.1, 0.24), ports=[Port(0, 1)])
DIRECTORS = [Wire(0.22 - 0.002 * i, 1e-3, (0.5 + 0.2 * i, 0.1, 0.24)) for i in range(9)]
STAGGERED = [Wire(0.6, 1e-4, (0.5, 0.2, 0.9)), Wire(0.1, 3e-4, (0.3, 0.1, 0.7))]
K, TERMS, NO_LOSS = np.array([2 * np.pi]), 5, np.zeros((1, 10))


@pytest.mark.parametrize("ground", [None, "z=0", "x=0"])
@pytest.mark.parametrize("others", [DIRECTORS[:3], STAGGERED], ids=["side by side", "staggered"])
def test_point_sources_give_the_currents_of_the_whole_matrix(others, ground):
    equations = AntennaMesher(Antenna((FED, *others), ground), 3e8, hh.Medium()).meshed(TERMS)
    assert equations.entries < equations.starts[-1] ** 2
    sides, losses = [np.sin(K * abs(z))[None, :, None] for z in equations.heights], NO_LOSS
    A = assemble_matrix(equations.wires, equations.mirrors, K, losses, TERMS)
    whole = np.linalg.solve(A, np.concatenate(sides, axis=1))[..., 0]
    found = equations.solve(K, sides, losses).sum(axis=2)
    assert abs(found - whole).max() < 1e-5 * abs(whole).max()


def test_equal_arms_give_the_currents_of_a_wire_that_is_almost_even():
    def solved(shift):
        ports = [Port(0, 1), Port(0.2, load=200j), Port(shift - 0.2, 0.5j, load=75)]
        return hh.solve_wires([Wire(0.4, 1e-3, ports=ports)], 3e8, tolerance=1e-5)

    np.testing.assert_allclose(solved(0).impedance_matrix, solved(1e-9).impedance_matrix, rtol=1e-6)


def test_interpolation_in_length_gives_the_matrix_of_each_wire():
    wires = AntennaMesher(Antenna((FED, *DIRECTORS), None), 3e8, hh.Medium()).meshed(TERMS).wires
    for wire, block in zip(wires, self_blocks(wires, K, NO_LOSS, TERMS), strict=True):
        np.testing.assert_allclose(block, self_blocks([wire], K, NO_LOSS, TERMS)[0], atol=1e-7)
