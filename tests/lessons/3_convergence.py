import numpy as np

import hallen_helpers as hh
from hallen_helpers.homework.problems import convergence
from tools.lesson_numbers import up


def numbers(says, given, nb):
    given("12 marks", "2 marks", "5 marks", "3 marks", "1 mark", "1%", "r^p > 2")
    given("N = 101 to N = 111 with p = 1", "r = 3")
    assert round(1 / (111 / 101 - 1)) == 10
    X = np.imag([nb.half_wave(N) for N in nb.counts])
    says("(answer {})", nb.converged.imag)
    says("about {}, {} and {} Ω", *np.diff(X))
    says("half of {} Ω", X[-1] - X[-2])
    says("gives {} + 3 = {} Ω", X[-1], nb.converged.imag)
    fine, coarse = convergence._STUDIES[0], convergence._STUDIES[-1]
    says("at most {}% of", 100 * fine.widest)
    limits = fine.N_max, 100 * coarse.widest, coarse.N_max
    says("is {}, and at most {}% when `N_max` is {}", *limits)

    Z, bar = nb.estimate(nb.solver(0.25, 0.001, 300e6, hh.MagneticFrill()), nb.sizes[-1])
    says("({}) \\pm {} Ω", Z, up(bar))
    assert abs(Z - nb.converged) < bar
    assert (np.diff(nb.Z.imag[1:]) < 0).all() and nb.bars[-1].real > 0.8 * nb.bars[-2].real
