import numpy as np

import hallen_helpers as hh
from hallen_helpers.homework.problems import yagi


def numbers(says, given, nb):
    spec = nb.spec
    given("15 marks", "2 marks", "8 marks", "3 marks", "1 mark", "2%", "steps of 0.005λ")
    given("between 0.3λ and 0.7λ", "at least 0.05λ", "less than 1")
    says("soon exceeds {}", yagi.VSWR)
    for spacing, length in [(0.1, 0.47), (0.1, 0.505), (0.2, 0.48), (0.2, 0.505)]:
        driven = hh.Wire(0.2375, 0.0025, ports=[hh.Port(voltage=1)])
        pair = hh.solve_wires([driven, hh.Wire(length / 2, 0.0025, centre=(-spacing, 0, 0))], 3e8)
        assert nb.figures(pair)[1] < 12  # a reflector alone leaves a back lobe

    def vswr(antenna):
        reflection = abs((antenna.impedance - 50) / (antenna.impedance + 50))
        return (1 + reflection) / (1 - reflection)

    design = nb.build(nb.sizes, nb.distances)
    driven = nb.build(nb.sizes * [1, 1.05, 1], nb.distances)
    assert np.allclose(nb.figures(driven), nb.figures(design), atol=0.1)
    assert nb.gains[5] > nb.gains[4] and vswr(nb.cut[6]) > 2
    assert np.ptp(nb.ratios) > 4 * np.ptp(nb.gains)
    higher = nb.build(1.02 * nb.sizes, np.multiply(1.02, nb.distances))
    assert nb.figures(higher)[0] > nb.figures(design)[0] > spec.gain and vswr(higher) > 2
    assert higher.impedance.real < design.impedance.real
    assert higher.impedance.imag > design.impedance.imag
