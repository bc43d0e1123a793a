import numpy as np

import hallen_helpers as hh
from tools.lesson_numbers import up


def numbers(says, given, nb):
    dipole, Z, wavelength = nb.dipole, nb.Z, nb.solution.wavelength
    says("h = {} mm and a = {} mm", 1e3 * dipole.half_length, 1e3 * dipole.radius)
    says("at {} GHz", nb.solution.frequency / 1e9)
    says("and N = {}", nb.solution.z.size)
    given("at 1 V", "73 + j42.5 Ω", "73 Ω", "from 1 to 2 GHz", "frequency to 1 GHz")
    given("N from 9 to 21, and then to 51", "N at 51", "N to 51", "to 0.1 mm")

    long, short = (hh.converged(hh.Dipole(h, 0.001), 3e8) for h in (0.25, 0.05))
    delay = np.angle(long.current_at(0.0) / long.charge_at(0.2), deg=True)
    assert abs(delay - 90) < 10  # the charge is largest a quarter period after the current
    given("length 2h from 0.5λ to 0.1λ", "divided by more than 1000")
    says("divided by about {}", (long.dipole.length / short.dipole.length) ** 2)
    says("from {} mW to {} nW", 1e3 * long.radiated_power, 1e9 * short.radiated_power)
    assert long.radiated_power > 1000 * short.radiated_power

    says("c/f = {} mm", 1e3 * wavelength)
    says("dipole of {} mm", 1e3 * dipole.length)
    says("always {} mm long", 1e3 * dipole.length)
    says("only λ/{} long", wavelength / dipole.length)
    by_count = {n: hh.solve(dipole, 1e9, n).impedance for n in (9, 21, 51, 401)}
    says("stays below {} Ω", up(max(each.real for each in by_count.values())))
    thinner = [hh.solve(hh.Dipole(0.005, a), 1e9, 51).impedance for a in (1e-4, 1e-6)]
    says("a resistance below {} Ω", up(max(each.real for each in thinner)))
    assert all(each.imag < Z.imag for each in thinner)

    doubled = hh.solve(dipole, 2e9, 9).impedance
    says("goes from {} Ω to {} Ω", Z.imag, doubled.imag)
    assert round(abs(Z / doubled), 1) == 2
    says("changes from {} Ω to {} Ω, and then to {} Ω", *(by_count[n].imag for n in (9, 21, 51)))
    given("by over 20%")
    assert by_count[51].imag / Z.imag < 0.8

    half_wave = 3e8 / (2 * dipole.length)
    says("(answer {}) Answer The wavelength must be {} mm", half_wave / 1e9, 2e3 * dipole.length)
    says("frequency is {} GHz", half_wave / 1e9)
    says("0.1 mm and the frequency to {} GHz", half_wave / 1e9)
    says("is now {} Ω", hh.solve(hh.Dipole(0.005, 0.0001), half_wave, 51).impedance)

    says("has Z_in = {} Ω", Z)
    says("(answer {}) Answer The current", 1e6 / abs(Z))
    says("= ({}) µA, so its magnitude is {} µA", 1e6 / Z, 1e6 / abs(Z))
    says("almost +{}°", np.angle(1 / Z, deg=True))
