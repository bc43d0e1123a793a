import numpy as np

import hallen_helpers as hh
from hallen_helpers.homework.problems import far_field


def numbers(says, given, nb):
    given("12 marks", "3 marks", "2 marks", "1 mark", "wire 4λ long", "0° and 180°", "90°")
    given("F(180°")
    wavelengths = nb.dipole.dipole.length * nb.my_k / (2 * np.pi)
    says("that is {} wavelengths long", wavelengths)
    says("dipole {}λ long", wavelengths)
    says("accurate to {}%", 100 * far_field.TASKS[1].judge.tolerance)
    says("at least {}.", far_field._LEAST_DIRECTIVITY)
    given("= 60°. The directions")
    field = [abs(nb.far_field(theta, nb.my_z, nb.my_I, nb.my_k)) for theta in nb.angles[:91]]
    says("about {}° from the wire", 5 * round(np.argmax(field) / 5))

    def balance(solution):
        radiated = nb.radiated_power(solution.z, solution.current, solution.k)
        return radiated / (solution.current[len(solution.z) // 2].real / 2)

    assert abs(balance(nb.dipole) - 1) < 1e-3
    given("N = 9")
    for kernel in ("exact", "reduced"):
        short = hh.Dipole(0.005, 0.00065), 1e9, 9, kernel
        says("only {} times", balance(hh.solve(*short, source=hh.MagneticFrill())))
        assert abs(balance(hh.solve(*short)) - 1) < 1e-3
