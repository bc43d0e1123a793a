import numpy as np

import hallen_helpers as hh


def impedance_from(row, exercise):
    A = hh.matrix_A(row)
    D, S = np.linalg.solve(A, exercise.B), np.linalg.solve(A, exercise.C)
    return 1 / (S[4] - S[-1] / D[-1] * D[4])


def numbers(says, given, nb):
    radius, exercise = nb.radius, nb.solution
    given("377 Ω", "is 1", "1 and z", "quation (1)", "quation (2)", "quation (3)", "1/R", "1/|u|")
    given("sliders to 0", "the angle 0", "from 0 to", "k = 0", "z = 0", "stops at 1/a")
    given("The factor 2", "2a sin(φ/2)")
    says("radius a from {} mm to 0.01 mm", 1e3 * radius)

    exact, reduced = np.real(nb.exact_values), np.real(nb.reduced_values)
    last = nb.u_values[-1] / radius
    says("At u = {}a, the two kernels differ by only {}%", last, 100 * (1 - exact / reduced)[-1])
    says("1/a = {} m", reduced[0])
    says("increases by about {} m", round(exact[0] - exact[1], -1))
    says("-k = {} m", np.imag(nb.exact_values).mean())
    for ka in (1e-4, 0.01, 0.1):  # the kernels differ only within a few radii
        u = np.array([1.0, 4, 10, 100])
        difference = abs(hh.exact_kernel(u, 1, ka) / hh.reduced_kernel(u, 1, ka) - 1)
        assert difference[0] > 0.05 and difference[1:].max() < 0.03

    says("Δz = {} mm/9", 9e3 * exercise.dz)
    says("self terms differ by {}%", 100 * (1 - nb.full[1] / nb.full[0]))
    says("Δz is only {}a", exercise.dz / radius)
    other = hh.solve(nb.dipole, 1e9, 9, "reduced")
    mixed = impedance_from(np.append(other.A[0, 0], exercise.A[0, 1:]), exercise)
    assert abs(mixed - other.impedance) < 0.35 * abs(exercise.impedance - other.impedance)

    thin, thinner = (hh.solve(hh.Dipole(0.005, a), 1e9, 9, "reduced") for a in (2e-6, 1e-6))
    increase = (thinner.A[0, 0] - thin.A[0, 0]).real
    says("(answer {})", increase)
    says("ln 2 = {}", increase)
    without_imaginary_part = impedance_from(exercise.A[0].real + 0j, exercise)
    says("exactly {}° out of phase", -np.angle(without_imaginary_part, deg=True))
    assert abs(without_imaginary_part.real) < 1e-9
    assert abs(without_imaginary_part.imag / exercise.impedance.imag - 1) < 0.01
