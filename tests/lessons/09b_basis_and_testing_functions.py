import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    given(
        "and 0 elsewhere", "equals 1 at its own node and 0 at", "gives 0 for", "and 0 at the other"
    )
    given(
        "N = 3 nodes. The",
        "With N = 3,",
        "at N = 9",
        "for N = 9",
        "on N = 9",
        "from 3 nodes to 9 and 21",
        "t from 0 to 1",
        "below 2% with four",
    )
    says("a = {}λ, using", nb.a)
    says("Here a = {}λ", nb.a)
    one = nb.one_unknown.impedance
    for phrase in ("textbook impedance {} Ω", "textbook value {} Ω"):
        says(phrase, one)
    for phrase in ("stay at {} Ω", "stay at {} ohms", "value of {} ohms"):
        says(phrase, one.real)
    says("rises to {} Ω", nb.point_matching.real)
    for dipole in (nb.dipole, nb.very_thin):
        says("R is {} Ω for both", hh.solve(dipole, nb.f, 3, basis="sinusoid").impedance.real)
    nine = hh.solve(nb.very_thin, nb.f, 9, basis="sinusoid").impedance
    says("a = {}λ, nine nodes give {} Ω", nb.very_thin.radius, nine.real)
    assert abs(nb.galerkin / nb.point_matching - 1) < 1e-6
    for sizes, changes in zip(*(x[:-1] / x[1:] for x in (nb.sizes, nb.changes)), strict=True):
        says("current is {} times smaller, the error of the impedance is {} times", sizes, changes)

    given("an error below 10%")
    assert nb.error(nb.currents[1]) < 10
    with_root = nb.solve_with([*nb.my_basis, lambda z: np.sqrt(1 - z / nb.h)])
    says("falls from {}% to {}%", nb.error(nb.my_current), nb.error(with_root))
