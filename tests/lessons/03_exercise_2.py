import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    N, Z, sol, dipole = nb.N, nb.Z_in, nb.sol, nb.sol.dipole
    given("of which 30", "5 for `integrand`, 10 for `first_row`, 5 for `matrix_A`, 3 each", "4 for")
    given("| 5 |", "| 10 |", "| 3 |", "is 1", "0 elsewhere", "(m - 0.5)", "array from 0", "1/R")
    given("73 + j42.5 Ω", "73 Ω", "factor 2", "by 4π", "from 1 V to 2 V", "N from 9 to 61")
    says(" N = {}", N)
    says("{} unknowns Not right. The nine", N)
    says("{} unknowns Right", N + 1)
    says("{} unknowns Not right. The {} entries", nb.A.size, nb.A.size)
    says("{} entries.", nb.A.size)
    says("leave {} different", N * (N + 1) // 2)

    says(r"a = {} mm, \qquad h = {} mm, \qquad f = {} GHz", 1e3 * nb.a, 1e3 * nb.h, nb.f / 1e9)
    says("= {} rad/m", nb.k)
    says("c = {} m/s", nb.c)
    says("wavelength is {} mm", 2e3 * np.pi / nb.k)
    says(r"\eta = {} Ω", nb.eta)
    says("{} times longer", sol.wavelength / 2 / dipole.length)
    says("only λ/{} long", sol.wavelength / dipole.length)

    assert (np.diff(nb.row.real) < 0).all() and np.ptp(nb.row.imag) < 0.01 * abs(nb.row[0].imag)
    conjugated = nb.U + nb.U.conj().T
    D, S = np.linalg.solve(conjugated, nb.B), np.linalg.solve(conjugated, nb.C)
    wrong = nb.find_xi0(D, S) * D + S
    says("R_in = {} Ω", (1 / wrong[4]).real)
    says("A program gives Z_in = {} Ω", 1 / wrong[4])
    assert abs(abs(wrong) - abs(nb.I)).max() < 0.1 * abs(nb.I[4])  # the plot hardly changes

    thick, thin = abs(nb.row), abs(hh.first_row(hh.Dipole(nb.h, 1e-5), nb.k, N))
    says("radius a from {} mm to 0.01 mm", 1e3 * nb.a)
    says("falls from {} to {}", thick[1] / thick[0], thin[1] / thin[0])
    assert thin[0] / thick[0] > 3 * (thin[1:] / thick[1:]).max()

    assert np.allclose([nb.D, nb.S], [nb.D[::-1], nb.S[::-1]], 1e-9, 0)
    assert abs(nb.D.imag).max() < 0.05 * abs(nb.D).max()
    assert abs(nb.S.real).max() < 0.05 * abs(nb.S).max()
    xi0 = 1e6 * nb.find_xi0(nb.D, nb.S)
    says(r"S_9 = ({}) µA and D_9 = {}, we get \xi_0 = ({}) µA", 1e6 * nb.S[-1], nb.D[-1], xi0)
    says("at about {} µA", xi0.imag)

    says(r"\boxed{ Z_in = {} Ω", Z)
    says("ends to {} µA", 1e6 * abs(nb.I[4]))
    error = 100 * (1 - (1 / Z).real / (1 / hh.solve(dipole, nb.f, 1601).impedance).real)
    says("is {}% below", error)
    says("error of {}%", error)
    even = hh.solve(dipole, nb.f, 10)
    assert np.allclose(even.current[4:6] * even.impedance, 1)

    says("at {} GHz is about {} kΩ", nb.f / 1e9, Z.imag / 1e3)
    reactance = -round(Z.imag, -2)
    picofarads = 1e12 / (2 * np.pi * nb.f * reactance)
    says("(answer {})", picofarads)
    says(r"\times {} \times {}) F, which is about {} pF", nb.f, reactance, picofarads)
