import itertools

import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up
from tools.validation.compare_nec import CASES, conductance

F = 300e6


def numbers(says, given, nb):
    end_condition(says, given, nb)
    feeds(says, given, nb)
    reduced_kernel(says, given, nb)
    advice(says, given, nb)


def end_condition(says, given, nb):
    given("N = 9", "relative error of 1e-6", "from 201 to 401")
    assert nb.converged.error_estimate <= 1e-6
    says("which was {} Ω", nb.rough.impedance)
    says("- {}I_{N-1} + {}I_N", -8 * nb.to_tip[1], 8 * nb.to_tip[2])
    says("falls from {}% to {}%", nb.plain[0], nb.at_tip[0])
    given("more than 100 segments")
    assert nb.plain[nb.counts.index(101)] > nb.at_tip[0]

    def gain(radius, end):
        dipole = hh.Dipole(0.25, radius)
        few, many = (
            hh.solve(dipole, F, n, source=nb.frill, end_condition=end) for n in (101, 1001)
        )
        return few.error / many.error

    assert all(8.5 < gain(radius, "match_point") < 10 for radius in (1e-5, 5e-3))
    assert gain(1e-4, "tip") < 6 and gain(5e-3, "tip") > 9

    coarse, fine = (hh.solve(nb.half_wave, F, n, source=nb.frill) for n in (201, 401))
    says("changes by {}%", 100 * abs(coarse.impedance / fine.impedance - 1))
    says("(answer {}) Answer It is about {}%", 100 * fine.error, 100 * fine.error)
    assert abs((2 * fine.impedance - coarse.impedance) / nb.converged.impedance - 1) < 0.003


def feeds(says, given, nb):
    says("which is {} mm wide", 1e3 * nb.gap.width)
    for step in 1e3 * np.diff(nb.after("doubling = ").Y.imag):
        says("increases by {} mS", step)
    says("ln 2 = {} mS", 4e3 * nb.sol.k * nb.exercise_dipole.radius / 377 * np.log(2))
    says("that is {}λ long", nb.short.length)
    says("R = 20\\pi^2(2h/λ)^2 = {} Ω", 20 * np.pi**2 * nb.short.length**2)
    says("textbook value of {} Ω", 20 * np.pi**2 * nb.short.length**2)
    Z = np.array([each.impedance for each in nb.solved])
    says("R varies from {} Ω to {} Ω", Z.real.min(), Z.real.max())
    says(
        "B varies by {}%, R varies by {}%",
        *(100 * np.ptp(x) / x.min() for x in ((1 / Z).imag, Z.real)),
    )
    exercise, gap, frill = nb.answers.values()
    says("conductance near {} nS", 1e9 * gap.conductance)
    assert abs(frill.conductance / gap.conductance - 1) < 0.01
    says("Exercise 2 is {}% lower", 100 * (1 - exercise.conductance / gap.conductance))
    says("{} Ω from the impedance, and {} Ω", frill.impedance.real, nb.from_power[2])
    difference = abs(nb.solved[1].radiated_power / nb.solved[1].input_power - 1)
    says("length {}λ, the two definitions agree to {}%", nb.short.length, up(100 * difference))
    for length in (0.1, 0.47, 1, 1.5):
        one, other = (
            hh.converged(hh.Dipole(length / 2, 0.001), F, feed, tolerance=1e-3)
            for feed in (nb.frill, hh.FiniteGap(length / 51))
        )
        assert abs(one.conductance / other.conductance - 1) < 0.002


def reduced_kernel(says, given, nb):
    given("from 9 to 31, and then to 51", "N = 51", "N = 31", "An error of 100%", "above 2a")

    def solve(n):
        return hh.solve(nb.exercise_dipole, 1e9, n, "reduced", nb.frill)

    says("when N is {} or more", next(n for n in range(9, 31, 2) if solve(n).dz < 0.00065))
    given("above about N = 101")
    assert solve(101).error < 0.2 and solve(151).error > 0.9
    converged = nb.answers["frill"].impedance
    says("gives Z = {} Ω", solve(31).impedance)
    says("only {}% from the converged", 100 * solve(31).errors["impedance"])
    says("still {}% too high", 100 * (solve(31).impedance.real / converged.real - 1))
    says("has grown to {}%", 100 * solve(51).errors["impedance"])


def advice(says, given, nb):
    given("not 73 + j42.5 Ω")
    says("half-wave dipole was {} Ω", nb.converged.impedance)
    says("radius of {}λ, which is {} µm", nb.radii[-1], 1e6 * nb.radii[-1])
    says("still {} Ω above", nb.Z[-1].real - 73.08)

    given("Δz ≤ λ/50", "Δz > 2a", "200 segments per wavelength but at least 51")
    given("below 5% for a length up to λ/2, and below 10% for a length up to 2.5λ")
    angles = np.linspace(0.02, np.pi / 2, 30)
    for length, radius in itertools.product((0.1, 0.47, 0.9, 1.45, 2.5), (1e-5, 1e-3, 5e-3)):
        dipole, n = hh.Dipole(length / 2, radius), max(51, int(200 * length) | 1)
        for feed in (hh.FiniteGap(length / n), nb.frill):
            converged = hh.converged(dipole, F, feed, tolerance=1e-3)
            Z = hh.solve(dipole, F, n, source=feed, end_condition="tip").impedance
            assert abs(Z / converged.impedance - 1) < (0.05 if length <= 0.5 else 0.1)
        doubled = hh.solve(dipole, F, 2 * n + 1, source=nb.frill, end_condition="tip").impedance
        assert 1.8 < abs((Z - converged.impedance) / (Z - doubled)) < 3.3
        rough = hh.solve(dipole, F, int(np.ceil(50 * length)) | 1, end_condition="tip")
        pattern = converged.directivity(angles)
        assert abs(rough.directivity(angles) - pattern).max() < 0.03 * pattern.max()

    lengths, radii = np.transpose(CASES)
    says("on {} dipoles", len(CASES))
    says("from {}λ to {}λ and radii up to {}λ", lengths.min(), lengths.max(), radii.max())
    nec = 2.730e-6  # PyNEC's conductance in the worst of these cases: 2h = 0.1 λ and a = 0.002 λ
    says("agreed to {}% or better", up(100 * (nec / conductance(0.05, 0.002) - 1)))
