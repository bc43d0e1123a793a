import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def numbers(says, given, nb):
    def converged(length, radius=0.001):
        return hh.converged(hh.Dipole(length / 2, radius), nb.f)

    sol = nb.sol
    given("= 0.1 m and z = 0.2 m")
    given("1 V", "300 MHz", "λ = 1 m", "from 30° to 210°", "from 0.5λ to 0.1λ", "1.5λ", "to 10 mA")
    for phrase in ("into {} pieces", "our {} pieces"):
        says(phrase, len(nb.z_wire))
    largest = round(-np.angle(sol.current_at(0.0), deg=True), -1)
    for phrase in ("t = {}°, the current is at its", "From about {}°"):
        says(phrase, largest)
    for phrase in ("t = {}°, the current is almost zero", "After {}°"):
        says(phrase, largest + 90)
    assert abs(np.angle(sol.current_at(0.0) / sol.charge_at(0.2), deg=True) - 90) < 10

    short = converged(0.1)
    says("from {} mW to {} µW", 1e3 * sol.radiated_power, 1e6 * short.radiated_power)
    says("multiplied by {}", abs(sol.far_field(np.pi / 2, 1e3) / short.far_field(np.pi / 2, 1e3)))
    says("at about {}° to", nb.solved[4].directivity(np.radians(np.arange(91))).argmax())

    given("close to 1")
    for each in (converged(0.05), sol):
        near, far = each.near_field(1, 0), 1000 * each.far_field(np.pi / 2, 1000)
        assert np.allclose([abs(near.E_z / far), abs(near.E_z / near.H_phi) / 377], 1, atol=0.04)
    says("this distance is {} m", 2 * nb.after("r = np.geomspace").length ** 2)

    solved, assumed = (np.array(nb.D[name]) for name in ("D, converged", "sinusoidal"))
    errors = 100 * abs(assumed / solved - 1)
    says("within {}% up to a length of {}λ", up(errors[:4].max()), nb.lengths[3])
    says("up to about {}λ long", nb.lengths[np.flatnonzero(errors < 5).max()])
    says("gives {} instead of {}", assumed[4], solved[4])
    assert converged(1.5, 0.005).directivity(np.pi / 2) < solved[4]
    textbook = nb.assumed[1].impedance
    given("value of 73 + j42.5 Ω")
    says("relative error of {}%", 100 * abs(textbook / sol.impedance - 1))
    says("for this wire is {} Ω", sol.impedance)

    says("within 5% of {} Ω", textbook.real)
    R = [converged(0.5, radius).impedance.real for radius in (1e-3, 1e-5, 5e-7)]
    says("{} Ω for a = 1e-3λ, and {} Ω for a = 1e-5λ. For a = 5e-7λ it is {} Ω", *R)
    says("just within {}%", up(100 * (R[2] / textbook.real - 1)))
    says("radius is {} µm", 5e-7 * sol.wavelength * 1e6)
    surface, axis = sol.near_field(0.001, 0.1), sol.near_field(0, 0.1)
    says("| is {} V/m", abs(surface.E_rho))
    given("more than 10,000 times smaller")
    assert abs(surface.E_rho / axis.E_z) > 10_000
    E_z = abs(hh.sinusoidal(sol.dipole, nb.f, amplitude=0.01).near_field(0.001, 0.1).E_z)
    says("(answer {}) Answer The magnitude of E_z is {} V/m", E_z, E_z)
    assert 500 < E_z / abs(surface.E_z) < 2000
