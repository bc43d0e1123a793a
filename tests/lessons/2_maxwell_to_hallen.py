import numpy as np
import sympy as sp

import hallen_helpers as hh


def numbers(says, given, nb):
    sol = nb.sol
    given("Background 2", "377 Ω", "strength 1", "1 A", "73 + j42.5 Ω")
    assert sp.expand(nb.J + nb.helmholtz).is_zero_matrix
    assert sp.limit(nb.G * nb.R, nb.R, 0) == 1 / (4 * sp.pi)
    assert sp.limit(nb.H_phi, nb.h, sp.oo) == 1 / (2 * sp.pi * nb.rho)

    # A change of gauge keeps the fields, and adds ∇²χ + k²χ to the Lorenz condition.
    chi = sp.Function("chi")(nb.x, nb.y, nb.z)
    A, Phi = nb.grad(chi), -sp.I * nb.omega * chi
    assert all(sp.expand(field).is_zero_matrix for field in nb.fields(A, Phi))
    lorenz = nb.div(A) + sp.I * nb.omega * nb.mu * nb.epsilon * Phi
    assert sp.expand(lorenz - nb.div(nb.grad(chi)) - nb.k**2 * chi) == 0

    def difference(current):
        left, right = nb.both_sides(current)
        return abs(left - right).max() / abs(left).max()

    says("radius {}λ", sol.dipole.radius / sol.wavelength)
    says("into {} segments", len(sol.z))
    says("the {} currents", len(sol.z))
    says("differ by up to {}%", 100 * difference(nb.guess))
    assert difference(sol.current) < 1e-9

    def distance_from_a_sinusoid(half_length, radius):
        z = np.linspace(0.01, half_length, 100)
        I = hh.converged(hh.Dipole(half_length, radius), 3e8).current_at(z)
        sine = np.sin(2 * np.pi * (half_length - z))
        return np.linalg.norm(I - sine * (sine @ I) / (sine @ sine)) / np.linalg.norm(I)

    for half_length in (0.25, 0.5):
        assert distance_from_a_sinusoid(half_length, 1e-4) < distance_from_a_sinusoid(
            half_length, 1e-3
        )
