import numpy as np

import hallen_helpers as hh
from hallen_helpers.homework.problems import frill


def numbers(says, given, nb):
    h, a, b, f = nb.h, nb.a, nb.b, nb.f
    given("12 marks", "3 marks", "1 mark", "N = 27, 51 and 81")
    says("accurate to {}%", 100 * frill.TASKS[1].judge.tolerance)
    says("exact kernel, the reactance converges to {} Ω", nb.converged.imag)
    reduced = [nb.frill_impedance(h, a, b, f, N, "reduced").imag for N in (27, 51, 81)]
    says("X is {}, {} and {} Ω", *reduced)
    assert reduced[0] < nb.converged.imag < reduced[1] and 2 * h / 27 < a
    assert (np.diff(np.imag(nb.gap)) > 100).all()

    coarse, fine = (frill._impedance(h, a, b, f, N, "exact", "reduced").imag for N in (201, 603))
    says("converges to {} Ω and not to {} Ω", fine + (fine - coarse) / 2, nb.converged.imag)
    narrower = [hh.converged(hh.Dipole(h, a), f, hh.MagneticFrill(r)) for r in (2.3, 1.5, 1.1)]
    assert (np.diff([abs(each.impedance.imag) for each in narrower]) < 0).all()
