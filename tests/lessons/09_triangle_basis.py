import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    given("equals 1 at its own node and 0 at", "to 377 Ω", "upwards from 9")

    def solve(n, dipole=nb.dipole, **options):
        return hh.solve(dipole, nb.f, n, source=nb.converged.source, **options)

    says("nine pulses gave {} Ω", solve(9).impedance)
    says("converged solution was {} Ω", nb.converged.impedance)
    orfanidis = np.array([82.31 + 41.83j, 85.84 + 45.72j])
    says("agree to {} Ω", abs(nb.ours - orfanidis).max())
    error = solve(9, basis="triangle").error
    pulses = next(n for n in range(151, 201, 2) if solve(n).error < error)
    says("(answer {}) Answer About {} pulses", round(pulses, -1), round(pulses, -1))
    says("impedance is {}%", 100 * error)

    few, many = (solve(n, hh.Dipole(0.25, 1e-4), basis="triangle").error for n in (101, 1001))
    says("a = 1e-4λ, going from 101 to 1001 triangles divides the error by only {}", few / many)
    assert 1.9 < solve(801, basis="triangle").error / solve(1601, basis="triangle").error < 2.1

    for radius in (1e-5, 1e-3, 1e-2):  # the square root within one radius of the end
        distance = radius * np.array([0.01, 0.1, 1])
        current = hh.converged(hh.Dipole(0.25, radius), nb.f).current_at(0.25 - distance)
        assert np.allclose(abs(current / current[0]), np.sqrt(distance / distance[0]), rtol=0.05)

    thick = hh.Dipole(0.005, 0.00065)  # question 3
    for basis in ("pulse", "triangle", "sinusoid"):
        coarse, fine = (1 / hh.solve(thick, 1e9, n, basis=basis).impedance for n in (201, 401))
        assert abs((fine - coarse).imag / 1e-4 - 1) < 0.02
        current = hh.solve(thick, 1e9, 51, "reduced", basis=basis).current
        assert current[24].imag < 0 < current[25].imag
