import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    three_sliders(says, given)
    laboratory(says, given, nb)
    matching(says, given, nb)


def three_sliders(says, given):
    def solve(GHz, n=51, mm=0.05):
        return hh.solve(hh.Dipole(0.005, mm / 1e3), GHz * 1e9, n)

    def Z(*settings):
        return solve(*settings).impedance

    given("from 1 GHz to 2 GHz", "At 1 GHz", "10 mm long", "1 V", "0.05 mm", "0.2 mm")
    given("At 15 GHz", "below 15 GHz", "above 15 GHz", "to 14.5 GHz and to 14 GHz")
    given("25 GHz", "30 GHz", "45 GHz", "1.5λ", "from 51 to 9, and then to 101")
    given("N = 9", "N = 101", "51 segments", "by about 1 Ω, 10 Ω or 100 Ω", '"About 1 Ω')
    exercise, doubled = Z(1, 9, 0.65), Z(2, 9, 0.65)
    says("this length is λ/{}", solve(1).wavelength / 0.01)
    says("R becomes {} times larger", doubled.real / exercise.real)
    assert round(exercise.imag / doubled.imag, 1) == 2
    says("X = +{} Ω", Z(15).imag)
    above = next(GHz for GHz in np.arange(13, 16, 0.5) if Z(GHz).imag > 0)
    says("changes sign between {} GHz and {} GHz", above - 0.5, above)
    says("where R is about {} Ω", round(Z(14.5).real, -1))
    says("approximation above {} GHz", 0.3 / (40 * 0.00065))
    assert solve(11.6, 51, 0.65).warnings and not solve(11.5, 51, 0.65).warnings
    says("almost {} times larger", round(abs(exercise / Z(14.5)), -1))
    peaks = (max(Z(GHz, 51, mm).real for GHz in np.arange(19, 28, 0.1)) for mm in (0.05, 0.2))
    says("falls from about {} Ω to {} Ω", *(round(peak, -1) for peak in peaks))
    says("X is {} Ω with N = 9, and +{} Ω", Z(15, 9).imag, Z(15, 101).imag)
    says("segment is only λ/{} long", solve(15).wavelength / solve(15, 9).dz)
    says("a change of {}% in the frequency", 100 * (1 - 14.5 / 15))
    says("changes X by about {} Ω", 5 * round((Z(15) - Z(14.5)).imag / 5))
    says("were about {}% shorter", round(100 * solve(15, 9).dz / 0.01, -1))
    says("amber label of {}%", 100 * solve(1, 9, 0.65).error)
    says("With Z_in = {} Ω, this is", exercise)
    accepted = 1 - abs((exercise - 50) / (exercise + 50)) ** 2
    says("(answer {}) Answer The fraction", accepted)
    says("Ω, this is {}", accepted)


def laboratory(says, given, nb):
    given("errors is above 10%", "I = 0 at", "N = 31", "1.5 λ", "joins 51 values", "1000 mm")
    given("1500 mm and 2000 mm", "At 2λ", "N = 201", "from 9 to 17, 21 and 31", "N = 21")

    def pulses(n, **options):
        return hh.solve(nb.half_wave, 300e6, n, source=nb.frill, **options)

    tip = pulses(9, end_condition="tip").error
    says("falls from {}% to {}%", 100 * pulses(9).error, 100 * tip)
    says("an error of about {}%", 100 * tip)
    enough = next(n for n in range(105, 200, 10) if pulses(n).error < 0.1)
    says("about {} pulses to reach 10%", enough)
    says("pulses gave X = {} Ω", pulses(9).impedance.imag)
    says("converged reactance is +{} Ω", pulses(9).converged.impedance.imag)

    def triangles(length, n=51, source=nb.frill):
        return hh.solve(hh.Dipole(length / 2, 0.001), 300e6, n, source=source, basis="triangle")

    def lobe(length):
        return triangles(length).directivity(np.radians(np.arange(91))).argmax()

    says("the directivity is {}", triangles(1).directivity(np.pi / 2))
    says("The main lobes are {}°", lobe(1.5))
    says("and the main lobes are {}°", lobe(2))
    says("shows an error of {}%", 100 * triangles(1).error)
    says("The error of {}% has", 100 * triangles(1).error)
    says("times smaller: {}%", 100 * triangles(1, source=hh.FiniteGap(1 / 20)).error)
    says("Segments that are {} mm long", 1e3 * triangles(1).dz)
    says("gap is {} mm wide", 1000 / 20)
    says("N = 201 gives {}%", 100 * triangles(1, 201).error)

    reduced = {n: hh.solve(hh.Dipole(0.005, 0.00065), 1e9, n, "reduced") for n in range(9, 33, 2)}
    says("From N = {}, the", min(n for n, each in reduced.items() if each.dz < 0.00065))
    assert reduced[21].current[9].imag < 0 < reduced[21].current[10].imag
    says("changed from {} Ω to {} Ω", reduced[9].impedance.imag, reduced[31].impedance.imag)
    says("only about {}% at N = 31", 100 * reduced[31].error)


def matching(says, given, nb):
    given("50 Ω", "75 Ω line", "radius 1 mm", "radius of 1 mm", "300 MHz", "λ/2 = 500 mm")
    given("VSWR < 2", "VSWR is below 2", "a VSWR of 2", "its VSWR is 1.")
    R, vswr = nb.Z.real, nb.after("resonant = ").vswr
    for phrase in ("is {}% shorter than λ/2", "about {}% shorter than half"):
        says(phrase, 100 * (1 - nb.mm / 500))
    for phrase in ("resistance of {} Ω", "resonant dipole of {} Ω"):
        says(phrase, R)
    says("is then about {} Ω", round(R, -1))
    says("= {}% of the power", 100 * nb.gamma**2)
    says("It is {}, so only {}%", nb.gamma, 100 * nb.gamma**2)
    says("at least {}% of the power", 100 * (1 - (1 / 3) ** 2))
    says("from {} to {} MHz", nb.matched[0], nb.matched[-1])
    for phrase in ("a bandwidth of {}%", "bandwidth is about {}%"):
        says(phrase, np.ptp(nb.matched) / 3)
    says("At {} MHz the dipole is capacitive, and at {} MHz", nb.MHz[0], nb.MHz[-1])
    assert nb.band.impedance[0].imag < 0 < nb.band.impedance[-1].imag
    says("R/Z_0 = {}/50 = {}", R, R / 50)
    says("75/{} = {}", R, 75 / R)
    for phrase in ("line it is {}", "Ω and a VSWR of {}"):
        says(phrase, vswr)
    for radius in (1e-6, 5e-3):  # the summary holds for other thin wires
        dipole = hh.resonant_dipole(radius, 300e6)
        assert 0.46 < dipole.length < 0.5
        assert 70 < hh.converged(dipole, 300e6).impedance.real < 75
