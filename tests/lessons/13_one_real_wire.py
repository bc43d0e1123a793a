import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import down, up


def numbers(says, given, nb):
    f, full_size = nb.f, nb.full_size

    def one_wire(port, frequency=f, conductivity=None):
        wire = hh.Wire(nb.h, nb.a, conductivity=conductivity, ports=[port])
        return hh.solve_wires([wire], frequency)

    says("wire {} m long at {} MHz", 2 * nb.h, f / 1e6)
    says("which is {} m long", 2 * nb.h)
    given("1 V", "1 A", "7.1 MHz", "14.2 MHz", "51 triangles", "Q = 200", "90%, 50% or 20%")
    given("below 2", "Z_0 = 50 Ω", "add up to 1", "equal to 1", "much less than 1")
    says("R is about {} Ω. We now", round(nb.ours[0].real, -1))
    for frequency in (f, 2 * f):
        R = one_wire(hh.Port(4.1, 1), frequency).impedance.real
        says("At 4.1 m from the centre, R is about {} Ω", 20 * round(R / 20))
    assert one_wire(hh.Port(0, 1), 2 * f).impedance.real > 2000
    says("which is {} µm here", 1e6 * nb.delta)
    says("loses less than {}%", up(100 * (1 - full_size.efficiency)))
    ours = 1 / nb.after("heat, supplied =").I[nb.centre]
    says("converged one by {} Ω", abs((ours - full_size.impedance).imag))

    tuned, X = nb.tuned[2], nb.X[2]
    R, percent = tuned.impedance.real, 100 * tuned.efficiency
    says("(answer {}) Answer About {}%", percent, round(percent, -1))
    for phrase in ("row for {} m", "arm of the {} m dipole"):
        says(phrase, 2 * nb.halves[2])
    says("resistance is {} Ω. Of this, {} Ω", R, X / 200)
    says("only {} Ω is radiation", R * tuned.efficiency)

    def bandwidth(antenna):
        """Return the kilohertz in which the VSWR is below 2, from the slope of X."""
        slope = np.diff(antenna.sweep([f - 500, f + 500]).impedance.imag)[0]
        return 2**0.5 * antenna.impedance.real / slope

    says("bandwidth by about {}", bandwidth(nb.tuned[0]) / bandwidth(nb.tuned[1]))
    lossless = nb.dipole_with(nb.halves[3], nb.coil(nb.X[3], Q=1e9))
    says("rises from {}% to {}%", 100 * nb.tuned[3].efficiency, 100 * lossless.efficiency)
    says("falls from {} kHz to about {} kHz", nb.bandwidth, bandwidth(lossless))

    says("reactance of {} Ω each bring the {} m", nb.load.imag, 2 * nb.half)
    says("gaps of {} m", nb.widths[0])
    says("about λ/{}", round(3e8 / f / nb.widths[0], -1))
    narrow, wide = (column[-1] for column in nb.columns.values())
    says("changes by about {} Ω", round((narrow - wide).imag, -1))
    given("uses 1/51 of")
    assert one_wire(hh.Port(0, 1)).impedance == one_wire(hh.Port(0, 1, width=20.4 / 51)).impedance

    says("base is at {} m", nb.base.at)
    says("or {} dB higher", 10 * np.log10(nb.monopole.gain(np.pi / 2) / full_size.gain(np.pi / 2)))
    assert abs(2 * nb.monopole.impedance / full_size.impedance - 1) < 1e-3

    given("a resistance of 10 Ω", "the 10 Ω of the ground")
    radiation = R / 2 * tuned.efficiency
    says("so R = {} Ω. The radiation resistance is {}% of this, or {} Ω", R / 2, percent, radiation)
    says("efficiency is {}/{}", radiation, R / 2 + 10)
    says("and {}/200 = {} Ω", X / 2, X / 400)
    base = hh.Port(-1.275, 1, 10 + 5.2 + 1037j, 0.05)
    whip = hh.solve_wires([hh.Wire(1.275, nb.a, (0, 0, 1.275), nb.copper, [base])], f, "z=0")
    for each in (100 * whip.efficiency, 100 * radiation / (R / 2 + 10)):
        says("between {}% and {}%", down(each), up(each))
    says("(answer {}) Answer The monopole", 100 * radiation / (R / 2 + 10))

    given("= 1.4e6 S/m")
    steel, ratio = one_wire(nb.feed, conductivity=1.4e6), nb.copper / 1.4e6
    says("is {} times lower", ratio)
    says("resistance {} times higher", ratio)
    says("sqrt{{}} = {}", ratio, ratio**0.5)
    says("falls from {}% to {}%", 100 * full_size.efficiency, 100 * steel.efficiency)
    says("gain by {} dB", 10 * np.log10(full_size.efficiency / steel.efficiency))
