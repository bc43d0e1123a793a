"""Parallel wires against closed forms, conservation laws, measurements and `converged`."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import simpson

import hallen_helpers as hh
from hallen_helpers import Port, Wire
from tools.validation.compare_nec_wires import ANTENNAS, FED, MONOPOLE, ONE_METRE, SI, yagi

UNEVEN = [
    Wire(0.31, 4e-4, (0.1, 0, 0.4), 2e5, [Port(0.1, 1, 20j, 0.02), Port(-0.2, load=30 - 80j)]),
    Wire(0.2, 1e-3, (0.17, 0.05, 0.2), ports=[Port(0.03, 0.5j, 75)]),
    Wire(0.1, 1e-4, (0.1, 0, 0.83), 1e6),
]
GROUNDS = pytest.mark.parametrize("ground", [None, "z=0", "x=0"])


def mean_current(result, wire, at, width):
    return simpson(result.current_at(at + width * np.linspace(-0.5, 0.5, 401), wire), dx=1 / 400)


@pytest.mark.parametrize("centre", [(0, 0, 0), (3, -2, 7.1)])
@pytest.mark.parametrize(("h", "a"), [(0.25, 1e-3), (0.02, 1e-5), (0.7, 0.01)])
def test_one_wire_is_the_converged_dipole(h, a, centre):
    converged, width = hh.converged(hh.Dipole(h, a), 3e8, hh.FiniteGap(h / 20)), h / 20
    # A shorted port changes nothing, but the wire is no longer solved as an even one.
    for extra in ([], [Port(h / 3)]):
        wire = Wire(h, a, centre, ports=[Port(voltage=1, width=width), *extra])
        result, z = hh.solve_wires([wire], 3e8, tolerance=1e-6), h * np.array([-0.9, 0, 0.2, 0.6])
        assert_allclose(result.current_at(z), converged.current_at(z), rtol=1e-5)
        assert_allclose(result.charge_at(z[2:]), converged.charge_at(z[2:]), rtol=1e-3)
        mean = simpson(converged.current_at(np.linspace(0, width / 2, 801)), dx=1 / 800)
        assert result.impedance == pytest.approx(1 / mean, rel=2e-6)
        assert result.gain(1.0, 2.0) == pytest.approx(converged.directivity(1.0), rel=1e-6)
        assert result.beamwidth == pytest.approx(converged.beamwidth, rel=1e-5)
        assert result.efficiency == 1


@pytest.mark.parametrize("conductivity", [None, 1e4])
def test_a_monopole_is_half_a_dipole(conductivity):
    coil = 10 + 200j
    ports = [*FED, Port(0.1, load=coil), Port(-0.1, load=coil)]
    dipole = hh.solve_wires([Wire(0.25, 1e-3, conductivity=conductivity, ports=ports)], 3e8)
    ports = [Port(-0.125, 1), Port(-0.025, load=coil, width=0.5 / 51)]
    half = hh.solve_wires([replace(MONOPOLE, conductivity=conductivity, ports=ports)], 3e8, "z=0")
    assert half.impedance == pytest.approx(dipole.impedance / 2, rel=1e-5)
    assert half.efficiency == pytest.approx(dipole.efficiency, rel=1e-5)
    assert_allclose(half.gain([1, 2.5]), [2 * dipole.gain(1), 0], rtol=1e-5)
    assert half.current_at(0.0) == pytest.approx(2 * dipole.current_at(0.125), rel=1e-4)
    assert half.peak == pytest.approx((np.pi / 2, 0), abs=1e-3)


@pytest.mark.parametrize(
    ("ground", "centre", "at", "voltage"),
    [
        ("x=0", (-0.2, 0.3, 0.5), 0.05, -1),
        ("y=0", (0.2, -0.3, 0.5), 0.05, -1),
        ("z=0", (0.2, 0.3, -0.5), -0.05, 1),
    ],
)
def test_the_ground_is_an_image(ground, centre, at, voltage):
    wire = Wire(0.24, 1e-3, (0.2, 0.3, 0.5), ports=[Port(0.05, 1)])
    pair = hh.solve_wires([wire, Wire(0.24, 1e-3, centre, ports=[Port(at, voltage)])], 3e8)
    one = hh.solve_wires([wire], 3e8, ground)
    assert one.impedance == pytest.approx(pair.impedance[0], rel=1e-5)
    assert one.gain(1.0, 0.5) == pytest.approx(2 * pair.gain(1.0, 0.5), rel=1e-5)
    assert one.gain(np.pi - 1, np.pi + 0.5) == 0
    above, both = one.near_field(0.3, 0.1, 0.4), pair.near_field(0.3, 0.1, 0.4)
    assert_allclose([*vars(above).values()], [*vars(both).values()], rtol=1e-4)
    assert one.near_field(-1, -1, -1).E_z == 0


@GROUNDS
def test_reciprocity(ground):
    """A volt at one port drives the same current at another as it would the other way round."""

    def drive(first, second):
        one = replace(UNEVEN[0], ports=[Port(0.1, first, width=0.02), UNEVEN[0].ports[1]])
        two = replace(UNEVEN[1], ports=[Port(0.03, second, width=0.01)])
        return hh.solve_wires([one, two, UNEVEN[2]], 3e8, ground)

    there, back = drive(1, 0), drive(0, 1)
    assert mean_current(there, 1, 0.03, 0.01) == pytest.approx(
        mean_current(back, 0, 0.1, 0.02), rel=1e-4
    )
    assert_allclose(there.impedance_matrix @ there.port_currents, [1, 0, 0], atol=1e-12)
    assert there.port_currents[2] == pytest.approx(mean_current(there, 1, 0.03, 0.01), rel=1e-4)


@GROUNDS
def test_the_power_put_in_is_radiated_or_lost(ground):
    result = hh.solve_wires(UNEVEN, 3e8, ground)
    assert result.radiated_power + result.lost_power == pytest.approx(result.input_power, rel=1e-5)
    assert 0.1 < result.efficiency < 0.9
    theta = np.linspace(0, np.pi / (2 if ground == "z=0" else 1), 91)
    phi = np.linspace(-np.pi, np.pi, 91) / (2 if ground == "x=0" else 1)
    gain = result.gain(theta, phi[:, None])
    mean = simpson(simpson(gain * np.sin(theta), x=theta), x=phi) / (4 * np.pi)
    assert mean == pytest.approx(result.radiated_power / result.input_power, rel=1e-4)
    assert gain.max() <= result.gain(*result.peak) * (1 + 1e-6) < gain.max() * 1.02


@GROUNDS
def test_the_near_field_tends_to_the_gain_and_meets_the_metal(ground):
    result, r, theta, phi = hh.solve_wires(UNEVEN, 3e8, ground), 1e5, 1.1, 0.7
    unit = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    far = result.near_field(*(r * unit))
    flux = np.cross([far.E_x, far.E_y, far.E_z], np.conj([far.H_x, far.H_y, 0])).real / 2
    assert_allclose(
        4 * np.pi * r**2 * flux / result.input_power, result.gain(theta, phi) * unit, rtol=1e-3
    )
    along = result.near_field([0.1, 0.17], [0, 0.05], [0.35, 0.1]).E_z  # on two of the axes
    ohmic = UNEVEN[0].impedance_per_metre(3e8) * result.current_at(-0.05)
    assert_allclose(along, [ohmic, 0], atol=0.02 * abs(ohmic))


@pytest.mark.parametrize(
    ("directors", "spacing", "measured"),
    [
        ([0.424], 0.2, 7.1),
        ([0.428, 0.424, 0.428], 0.2, 9.2),
        ([0.428, 0.42, 0.42, 0.428], 0.25, 10.2),
    ],
)
def test_the_measured_gains_of_the_nbs_yagis(directors, spacing, measured):
    """P. Viezbicke, NBS Technical Note 688: dB over a half-wave dipole."""
    a = 0.0085 / 2
    wires = [Wire(0.23, a, ports=FED), Wire(0.241, a, (-0.2, 0, 0))]
    wires += [Wire(L / 2, a, (spacing * i, 0, 0)) for i, L in enumerate(directors, start=1)]
    gain = hh.solve_wires(wires, ONE_METRE, medium=SI).gain(np.pi / 2, 0)
    assert 10 * np.log10(gain) - 2.15 == pytest.approx(measured, abs=0.5)


def test_the_metal_has_its_direct_current_and_its_skin_effect_limits():
    sigma, a, mu = 5.8e7, 1e-3, 4e-7 * np.pi
    slow = Wire(1, a, conductivity=sigma).impedance_per_metre(1.0)
    assert slow == pytest.approx(
        1 / (np.pi * a**2 * sigma) + 2j * np.pi * mu / (8 * np.pi), rel=1e-7
    )
    for sigma in (5.8e7, 1e14, 1e25):
        skin = (1 + 1j) * np.sqrt(np.pi * 1e11 * mu / sigma) / (2 * np.pi * a)
        assert Wire(1, a, conductivity=sigma).impedance_per_metre(1e11) == pytest.approx(
            skin, rel=2e-4
        )


@pytest.mark.parametrize(
    "antenna",
    [
        (UNEVEN, 3e8, "z=0"),
        ANTENNAS["The same, resonated by j904 Ω"],
        ([Wire(0.01, 1e-5, ports=[Port(voltage=1, load=11310j)])], 3e8, None),
        ([Wire(0.25, 1e-4, ports=FED), Wire(0.2, 1e-4, (1e-3, 0, 0.17))], 3e8, None),
        ([Wire(0.25, 1e-4, ports=[Port(0.2449, 1), Port(0.001, 0, 1e9, 0.002)])], 3e8, None),
    ],
    ids=["uneven", "coils", "sharp resonance", "close", "ports at the tip and the centre"],
)
def test_the_estimate_bounds_the_error(antenna):
    finest = hh.solve_wires(*antenna, tolerance=1e-6)
    for tolerance in (1e-2, 1e-3, 1e-4):
        result = hh.solve_wires(*antenna, tolerance=tolerance)
        assert result.error_estimate <= tolerance
        assert_allclose(result.impedance, finest.impedance, rtol=result.error_estimate)
        assert_allclose(
            result.gain(*finest.peak), finest.gain(*finest.peak), rtol=result.error_estimate
        )


def test_a_sweep_is_a_network_with_a_port_for_each_feed():
    def antenna(second):
        coil = Port(0.1, load=lambda f: 2j * np.pi * f * 1e-7)
        return [Wire(0.2, 1e-3, ports=[*FED, coil]), Wire(0.24, 1e-3, (0.2, 0, 0), ports=[second])]

    result = hh.solve_wires(antenna(Port(voltage=2j)), 3e8)
    sweep = result.sweep([3.2e8, 2.5e8, 3e8])
    assert_allclose(sweep.impedance[2], result.impedance)
    network = sweep.to_network(z0=75)
    assert (network.nports, list(network.f)) == (2, [2.5e8, 3e8, 3.2e8])
    # S11 is the reflection with the other feed replaced by a matched load.
    matched = hh.solve_wires(antenna(Port(load=75)), 2.5e8)
    assert network.s[0, 0, 0] == pytest.approx(
        (matched.impedance - 75) / (matched.impedance + 75), rel=1e-5
    )
    assert matched.sweep([2.5e8]).impedance == pytest.approx([matched.impedance])
    assert "Z at 250 MHz" in repr(sweep)


def test_a_result_shows_itself():
    shown = repr(hh.solve_wires(yagi(1), ONE_METRE, medium=SI))
    assert "8.76 dBi towards θ = 90°, φ = 0°" in shown  # NEC-2's figure
    assert "gap of 9.31 mm" in shown


def test_both_beamwidths_of_the_yagi_in_balanis_example_10_2():
    """The book's own program gives 26.98° in the E-plane and 27.96° in the H-plane."""
    wires = [Wire(0.235, 0.003, ports=FED), Wire(0.25, 0.003, (-0.25, 0, 0))]
    wires += [Wire(0.203, 0.003, (0.34 * i, 0, 0)) for i in range(1, 14)]
    result = hh.solve_wires(wires, 3e8)
    assert np.degrees(result.beamwidth) == pytest.approx(26.98, abs=0.25)
    assert np.degrees(result.h_plane_beamwidth) == pytest.approx(27.96, abs=0.1)
    assert "26.8°" in repr(result) and "28.0°" in repr(result)


def test_the_h_plane_beamwidth_of_a_pair_is_that_of_its_array_factor():
    """cos²(½π sin φ) halves at φ = ±30°. One dipole alone has no such beamwidth."""
    pair = [Wire(0.24, 1e-4, (0, y, 0), ports=FED) for y in (0, 0.5)]
    assert np.degrees(hh.solve_wires(pair, 3e8).h_plane_beamwidth) == pytest.approx(60, abs=1e-3)
    with pytest.raises(ValueError, match="no beamwidth"):
        _ = hh.solve_wires(pair[:1], 3e8).h_plane_beamwidth


def test_the_field_close_to_a_thin_wire_is_accurate_at_the_default_tolerance():
    """With the currents of that tolerance, it would be 20% wrong beside the tip."""
    result = hh.solve_wires([Wire(0.25, 1e-5, ports=[Port(0, 1, width=0.01)])], 3e8)
    exact = hh.converged(hh.Dipole(0.25, 1e-5), 3e8, hh.FiniteGap(0.01), tolerance=1e-8)
    z = np.array([0.1, 0.228, 0.25 - 1.1e-5])
    assert_allclose(result.near_field(2e-5, 0, z).E_x, exact.near_field(2e-5, z).E_rho, rtol=1e-4)
    assert_allclose(result.charge_at(z), exact.charge_at(z), rtol=1e-4)
