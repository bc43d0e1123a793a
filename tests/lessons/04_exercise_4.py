import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def numbers(says, given, nb):
    h, a, f, N = nb.h, nb.a, nb.f, nb.N
    given("8.7 mm", "1.83 GHz", "(m-0.5)", "from 0", "73 + j42.5", "2 marks", "1 mark")
    given("N = 15", "N = 41", "41 equations")
    says("because it has N = {}", N)
    says("than with {} segments", N)

    def solved(h=h, a=a, f=f, N=N):
        return nb.solve_dipole(h, a, f, N)[1:]

    (I, Z), k, z = solved(), nb.wavenumber(f), nb.match_points(h, N)
    U = np.triu(nb.matrix_A(nb.first_row(h, a, k, N)))
    U -= np.diag(np.diag(U)) / 2
    D, S = nb.solve_D_S(U + U.conj().T, nb.vector_B(z, k), nb.vector_C(z, k))
    conjugated = nb.current(nb.find_xi0(D, S), D, S)
    says("resistance becomes {} Ω", nb.impedance(conjugated).real)
    change = abs(abs(conjugated) - abs(I)) / abs(I).max()
    assert change[1:].max() < 0.02 and change[0] < 0.1  # only the first segment is visibly wrong

    says("only λ/{} long", np.pi / (k * h))
    says("about {} Ω, and its reactance is roughly {} kΩ", Z.real, Z.imag / 1e3)
    says("nearly {}°", np.degrees(np.angle(I[N // 2])))
    ratio = abs(nb.exact.impedance / Z)
    says("current that is {}% larger", 100 * (ratio - 1))
    says("divided by about {}, which makes it {}% smaller", ratio, 100 * (1 - 1 / ratio))
    says("only {} radii long", 2 * h / N / a)
    says("Δz = {}a", 2 * h / N / a)

    def dips(radii, N=N, h=h, f=f):
        beside = abs(solved(h, 2 * h / N / radii, f, N)[0][N // 2 + 1 :])
        return beside[0] < beside[1]

    onset = max(radii for radii in np.arange(1.3, 1.8, 0.05) if dips(radii))
    says("shorter than about {} radii", up(onset))
    says("when Δz is about {}a", up(onset))
    for other in [(13, 0.004, 1.3e9), (11, 0.0099, 2e9), (23, 0.005, 1e9)]:
        assert dips(1.4, *other) and not dips(1.55, *other)
    says("at most N = {}", max(n for n in (7, 9, 11, 13, 15) if not dips(2 * h / n / a, n)))
    assert (np.diff(np.sign(solved(N=41)[0].imag[14:27])) != 0).all()

    thin = solved(a=a / 10)[1].imag
    thin_exact = hh.solve(hh.Dipole(h, a / 10), f, N).impedance.imag
    says("now {} radii long", 20 * h / N / a)
    says("is {} Ω with the reduced kernel and {} Ω", thin, thin_exact)
    differences = up(100 * abs(thin / thin_exact - 1)), 100 * (1 - 1 / ratio)
    says("less than {}% instead of {}%", *differences)
    doubled = solved(f=2 * f)[1]
    says("{} times the resistance and {} times", doubled.real / Z.real, doubled.imag / Z.imag)
