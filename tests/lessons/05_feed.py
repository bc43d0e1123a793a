import numpy as np

import hallen_helpers as hh


def oscillates(values):
    slopes = np.sign(np.diff(values))
    return (slopes[1:] != slopes[:-1]).sum() >= 3


def numbers(says, given, nb):
    dipole, frill, k, w, exercise = nb.dipole, nb.frill, nb.k, nb.w, nb.exercise_2[0]
    given("factor 2", "k = 0", "z = 0", "1/Z", "gap of width 0.1 mm")
    says("{} mm wide", 1e3 * w)
    says("the {} mm gap", 1e3 * w)
    says("{} Ω line filled with air, b/a = {}", 60 * np.log(nb.b / nb.a), nb.b / nb.a)
    says("b/a from {} to 10", frill.ratio)
    says("N = {}", len(nb.z))
    says("this {} mm dipole", 1e3 * dipole.length)

    z = (np.arange(5000) + 0.5) * nb.h / 5000
    for kernel in ("exact", "reduced"):
        field = abs(frill.field(z, dipole, k, kernel))
        assert abs(dipole.length * field.mean() - 1) < 0.03
        says("extends about {} mm", 1e3 * z[np.searchsorted(field.cumsum(), 0.9 * field.sum())])
    given("close to 1 V")
    peaks = [abs(hh.MagneticFrill(r).field(0.0, dipole, k, "reduced")) for r in (2.3, 5, 10)]
    assert peaks == sorted(peaks, reverse=True)

    S = np.linalg.solve(exercise.A, nb.C_frill)
    says("they give {} Ω", 1 / (S[4] - S[-1] / exercise.D[-1] * exercise.D[4]))
    for solutions in (nb.exercise_2, nb.exercise_4):  # from the narrowest feed to the widest
        Y = np.array([1 / solution.impedance for solution in solutions])
        assert (np.diff(Y.imag) < 0).all() and (np.diff(abs(Y)) < 0).all()
        assert np.ptp(Y.real) < 0.02 * Y.real.mean()

    def difference(length, radius=0.001):
        wire, feeds = hh.Dipole(length / 2, radius), (frill, hh.FiniteGap(radius / 5))
        one, other = (hh.converged(wire, 3e8, feed).impedance for feed in feeds)
        assert abs((1 / one).real / (1 / other).real - 1) < 1e-3
        return 100 * abs(one - other) / abs(other)

    says(
        "a = 0.001λ, a frill and a gap of width a/5 give impedances that differ by only {}%",
        difference(0.5),
    )
    says("they differ by {}%", difference(1))

    says("which is {} for", (nb.C_gap[0] / exercise.C[0]).real)
    says("Δz = {} mm", 1e3 * exercise.dz)
    field = nb.V0 / 1e-4
    says("(answer {}) Answer The field in the gap is {} V/m", field * exercise.dz, field)
    says("gives {} V instead of {} V", field * exercise.dz, nb.V0)

    for feed in nb.feeds.values():
        for basis in ("pulse", "triangle"):
            short, long = (hh.solve(dipole, nb.f, n, "reduced", feed, basis=basis) for n in (51, 9))
            assert oscillates(short.current.imag[-7:]) and not oscillates(long.current.imag)
