import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def numbers(says, given, nb):
    two_dipoles(says, given, nb)
    reflector_or_director(says, given, nb)
    yagi(says, given, nb)


def gain_and_ratio(result):
    front, back = 10 * np.log10(result.gain(np.pi / 2, [0, np.pi]))
    return front, front - back


def two_dipoles(says, given, nb):
    given("0 and 1", "1 V", "1 A", "0.25λ", "360°", "0.125λ above")
    Z, ours = nb.pair.impedance_matrix, nb.impedances(nb.pair.wires)
    says("with {} triangles are within about {} Ω", nb.N, abs(ours - Z).max())
    emf = nb.induced_emf(0.25)
    says("they differ by {} Ω", abs(nb.mutual[0] - emf))
    says("have the radius {}λ", nb.a)
    says("textbook value is {} Ω", emf)
    says("a = {}λ it is still {} Ω", nb.radii[-1], abs(nb.mutual[-1] - emf))
    says("Z_{11} = {} Ω", nb.pair.impedance)
    says("alone has {} Ω", hh.solve_wires([nb.element(0.5, 0, 1)], nb.f).impedance)
    says("Z_{00} is {} Ω", Z[0, 0])
    low = hh.solve_wires([nb.element(0.5, 0.125, 1)], nb.f, "x=0")
    says("- Z_{01} = {} Ω", low.impedance)
    assert np.allclose(low.peak, (np.pi / 2, 0), atol=1e-3)


def reflector_or_director(says, given, nb):
    def ratio(length, d, driven=0.474, radius=0.001):
        wires = [nb.element(driven, 0, 1, radius), nb.element(length, d, 0, radius)]
        return gain_and_ratio(hh.solve_wires(wires, nb.f))[1]

    given("180°")
    says("resonant at a length of {}λ", hh.resonant_dipole(nb.a, nb.f).length)
    says("is {}λ to the right", nb.result.wires[1].centre[0])
    given("element of 0.45λ", "d = 0.1λ and a weak director at 0.2λ. At 0.3λ", "At d = 0.4λ")
    assert ratio(0.45, 0.1) > 10 and ratio(0.45, 0.3) < 0 < ratio(0.45, 0.2) < 3
    assert nb.d == 0.4 and max(nb.ratios) < 0
    given("At d = 0.05λ", "element of 0.48λ", "At d = 0.55λ")
    assert ratio(0.48, 0.05) > 0 and ratio(0.48, 0.55) > 0

    given("from 0.1λ to 0.2λ and radii up to 0.004λ", "at least 2% longer", "at least 8% shorter")
    for radius in (1e-5, 1e-3, 0.004):
        resonant = hh.resonant_dipole(radius, nb.f).length
        for d in (0.1, 0.2):
            longer, shorter = (ratio(x * resonant, d, resonant, radius) for x in (1.02, 0.92))
            assert longer < -2 and shorter > 2
    given("a = 0.004λ and d = 0.2λ, an element that is 4% shorter")
    assert ratio(0.96 * resonant, 0.2, resonant, 0.004) < 0


def yagi(says, given, nb):
    def design(reflector, driven, director, spacing, radius=0.001):
        layout = [(reflector, -spacing, 0), (driven, 0, 1), (director, spacing, 0)]
        return hh.solve_wires([nb.element(*each, radius) for each in layout], nb.f)

    given("to 0.48 and director length to 0.45", "spacing to 0.2", "driven length to 0.47")
    given("to 0.50, director length to 0.44, and both spacings to 0.15", "to 0.005", "to 0.43")
    start, first = design(0.55, 0.5, 0.4, 0.25), design(0.48, 0.5, 0.45, 0.2)
    says("gain rises to {} dBi", gain_and_ratio(first)[0])
    says("from about {} Ω to {} Ω", round(start.impedance.real, -1), first.impedance.real)
    gain, ratio = gain_and_ratio(design(0.5, 0.5, 0.44, 0.15))
    says("rises to {} dB, but the gain falls to {} dBi", ratio, gain)
    third = design(0.48, 0.47, 0.45, 0.2)
    says("reactance falls from {} Ω to {} Ω", first.impedance.imag, third.impedance.imag)
    assert np.allclose(gain_and_ratio(third), gain_and_ratio(first), rtol=0.03)
    thick, shorter = (gain_and_ratio(design(0.48, 0.47, x, 0.2, 0.005))[1] for x in (0.45, 0.43))
    assert thick + 5 < shorter and abs(shorter - gain_and_ratio(third)[1]) < 0.5

    given("line of 50 Ω", "below 0 dB", "below 2 only")
    MHz, ratios = nb.sweep.frequencies / 1e6, nb.sweep.front_to_back(np.pi / 2)

    currents = (hh.solve_wires(nb.yagi.wires, x * 1e6).port_currents for x in (317, 318))
    lag, lead = (np.sin(np.angle(I[2] / I[1])) for I in currents)
    assert lag < 0 < lead
    given("leading between 317 and 318 MHz")
    X = [hh.converged(nb.yagi.wires[2].dipole, x * 1e6).impedance.imag for x in (320, 326)]
    says("own resonance at {} MHz", np.interp(0, X, (320, 326)))
    says("From about {} MHz", MHz[ratios < 1].min())
    says("highest near {} MHz", round(MHz[nb.sweep.gain(np.pi / 2).argmax()], -1))
    says("is highest at {} MHz", MHz[ratios.argmax()])
    says("only from {} MHz to {} MHz", *MHz[nb.sweep.vswr(50) < 2][[0, -1]])

    given("Technical Note 688", "2.15 dB")
    reflector, driven = nb.wires[:2]
    says("elements was {}λ", 2 * reflector.radius)
    says("was {}λ long, and it was {}λ behind", reflector.length, -reflector.centre[0])
    says("We choose {}λ", driven.length)
    says("antennas within {} dB", up(max(abs(row[1] - row[2]) for row in nb.rows)))
