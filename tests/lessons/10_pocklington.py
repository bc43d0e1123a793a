import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def numbers(says, given, nb):
    dipole, f, frill, counts = nb.dipole, nb.f, nb.frill, nb.counts
    says("2h = {}λ and a = {}λ", dipole.length, dipole.radius)
    says("b/a = {}", frill.ratio)
    given("1 V", "N = 7", "N = 71", "to 41", "N = 301", "N = 79")

    miss = abs(np.concatenate([nb.miss.real, nb.miss.imag])).reshape(4, -1)
    says("All {} impedances agree to about {} Ω", len(nb.miss), miss.max())
    says("reactances at N = {} differ the most", counts[miss[2].argmax()])
    miss[2:, counts.index(71)] = 0
    says("difference is below {} Ω", up(miss.max()))
    solution = hh.pocklington(dipole, f, 71)
    row = solution.row.copy()
    row[0] *= 1 + 1.4e-5
    change = 1 / np.linalg.solve(hh.matrix_A(row), solution.voltages)[35] - solution.impedance
    says(
        "1.4 parts in 100,000 in the self term changes the impedance at N = 71 by {} Ω", abs(change)
    )

    says("differ by a factor of {}", abs(nb.gap[0] / nb.sampled[0]))
    says("applies {} V instead", abs(nb.volts[0]))
    says("is {} times too small", abs(nb.integrated[0] / nb.sampled[0]))
    says("differ by less than {} Ω", up(abs(nb.integrated - nb.gap).max()))

    def error(impedance):
        return abs(np.array(impedance) / nb.converged.impedance - 1)

    worse = np.flatnonzero(error(nb.integrated) > error(nb.hallen))
    says("for N ≥ {}, Pocklington's", counts[worse.max() + 1])
    dips = (counts[error(Z).argmin()] for Z in (nb.integrated, nb.tip))
    says("dips near N = {} and N = {}", *sorted(dips))

    for half_length, radius in [(0.235, 0.005), (0.25, 0.002), (0.05, 0.001)]:
        wire = hh.Dipole(half_length, radius)
        converged = hh.converged(wire, f, frill).impedance
        for radii in (1.1, 1.5, 3):
            n = int(wire.length / (radii * radius)) | 1
            Z = hh.pocklington(wire, f, n, source=frill, excitation="integrated").impedance
            assert (abs(Z / converged - 1) < 0.1) == (radii <= 1.5)
    given("below 10% on a dipole up to λ/2 long, their length must be about 1.5 radii")
    says("fewer than {} segments", 10 * np.ceil(dipole.length / dipole.radius / 10))
    says("{} times thinner", dipole.radius / nb.thin.radius)
    says("Δz = {}a", nb.thin.length / 51 / nb.thin.radius)

    says("For N > {}, the", dipole.length / dipole.radius)
    says("falls to {} Ω", hh.pocklington(dipole, f, 301).impedance)
    says("it gives {} Ω", hh.pocklington(dipole, f, 301, source=frill).impedance)
    says("converged impedance of {} Ω", nb.converged.impedance)
