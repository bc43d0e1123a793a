import dataclasses
import itertools

import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def imbalance(solution):
    """Return the difference between the radiated and the input power, in per cent."""
    return 100 * abs(solution.radiated_power / ((1 / solution.impedance).real / 2) - 1)


def power_ratio(solution, A, C):
    D, S = np.linalg.solve(A, solution.B), np.linalg.solve(A, C)
    I = S - S[-1] / D[-1] * D
    return dataclasses.replace(solution, current=I).radiated_power / (I[len(I) // 2].real / 2)


def numbers(says, given, nb):
    sol, length = nb.sol, nb.dipole.length / nb.sol.wavelength
    given(r"10\log", "0 dBi", "3 dB", "= 90°", "= 180°", "1/ρ", "2πρ", "almost 1", "from 1?")
    given(r"80\pi^2", r"20\pi^2", "2h from 0.5 λ to 1 λ, 1.25 λ and 1.5 λ", "0.5 for a triangle")
    says("below λ/{}", 1 / (np.hypot(2 * 10**2, 5) - 2 * 10**2))  # a dipole of length 10 λ
    says("frequency of {} GHz and a distance of {} m", nb.f / 1e9, nb.distance)
    says("N = {}", len(sol.z))

    average = abs(sol.current.mean() / sol.current[4])
    says("{} times stronger", abs(nb.E_if_uniform).max() / abs(nb.E).max())
    says("only {}% of the feed", 100 * average)

    says(r"{}\sin^2", nb.peak)
    says("{} sin²θ", nb.peak)
    given("up to about 0.1λ")
    for radius in (1e-5, 0.005):
        short = hh.converged(hh.Dipole(0.05, radius), 3e8)
        assert abs(short.directivity(nb.angles) - 1.5 * np.sin(nb.angles) ** 2).max() < 0.01
    says("beamwidth is {}°", np.degrees(sol.beamwidth))
    says("dipole of length {}λ", nb.longer.dipole.length / sol.wavelength)
    lobe = np.degrees(nb.angles[nb.longer.directivity(nb.angles[:180]).argmax()])
    says("At about {}° from the wire", 5 * round(lobe / 5))

    def broadside(length):  # as the explorer computes it
        dipole = hh.Dipole(length / 2, 0.001)
        return hh.solve(dipole, 3e8, 101, basis="triangle").directivity(np.pi / 2)

    best = max((0.5, 1, 1.15, 1.25, 1.35, 1.5), key=broadside)
    says("a = 0.001λ, it rises to about {} near {}λ", broadside(best), best)
    says("falls to {} at 1.5λ", broadside(1.5))

    says("both powers are {} nW", 1e9 * nb.P_rad)
    says("both powers are {} nW", 1e9 * nb.input_power(sol.current))
    cases = itertools.product((0.3, 0.5, 1, 1.5, 2), (1e-5, 0.005), ("exact", "reduced"))
    worst = max(
        imbalance(hh.solve(hh.Dipole(L / 2, a), 3e8, int(20 * L) | 1, kernel))
        for L, a, kernel in cases
    )
    says("agree to {}% if Δz is less than λ/20", up(worst))
    says("five pulses gives a difference of {}%", imbalance(hh.solve(hh.Dipole(0.5, 1e-3), 3e8, 5)))

    assert [ratio == "1.000" for ratio in nb.ratios] == [True, False, False, False, True, True]
    errors = 100 * abs(np.imag(nb.impedances[-2:]) / sol.impedance.imag - 1)
    says("wrong by {}% and {}%", *errors)
    for right in (sol, hh.solve(hh.Dipole(0.25, 0.001), 3e8, 51, "reduced")):
        real_change = hh.matrix_A(np.random.default_rng(1).uniform(0, 0.03, len(right.z)))
        assert abs(power_ratio(right, right.A + real_change, right.C) - 1) < 0.01
        assert abs(power_ratio(right, right.A.conj(), right.C) + 1) < 0.01
        assert abs(power_ratio(right, right.A, -right.C) + 1) < 0.01

    triangle = 20 * np.pi**2 * length**2
    says("l = λ/{}", 1 / length)
    says("(answer {})", triangle)
    says("which is {} Ω", triangle)
    says("gave only {} Ω", sol.impedance.real)
    says("only {} in Exercise", average)
    says("({}/0.5)^2 ≈ {}", average, sol.impedance.real / triangle)
    converged = hh.solve(nb.dipole, nb.f, 1601).radiated_power
    says("are {}% lower", 100 * (1 - nb.P_rad / converged))
