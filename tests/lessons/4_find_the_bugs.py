import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    given("15 marks", "1 mark", "2 marks", "3 marks", "4 marks", "1 V", "N = 9", "by 10%")
    given("377 Ω")
    h, a, k = 0.005, 0.00065, 2 * np.pi / 0.3
    exact, reduced = (hh.solve(hh.Dipole(h, a), 1e9, 9, K).impedance for K in ("exact", "reduced"))
    says("h/a = {}", h / a)
    says("differ by {}%", 100 * (1 - reduced.imag / exact.imag))
    says("λ/{} long, so kh is about {}", np.pi / (k * h), k * h)
    says("dipole {}λ long", np.ptp(nb.edges) / 1e3)

    z, I = nb.repaired(0.47, 0.002, 300e6, 7)  # the laws hold with few segments too
    assert np.allclose(I, I[::-1]) and abs(nb.radiated_power(z, I, 300e6) / I[3].real - 0.5) < 0.02
    assert abs(I[3] / nb.repaired(0.47, 0.002, 300e6, 101)[1][50] - 1) > 0.3
