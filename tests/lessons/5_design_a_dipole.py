import numpy as np

from hallen_helpers.homework.problems import dipole


def numbers(says, given, nb):
    spec, first = nb.spec, nb.after("change these, and run again\n\naround")
    given("12 marks", "2 marks", "3 marks", "4 marks", "1 mark", "λ/10 000", "1.5 gap widths")
    says("VSWR of {}.", nb.vswr(50, 50))
    says("reactance of about {} Ω", 5 * round(first.Z[20].imag / 5))
    says("on a {} Ω line must be at most {}", dipole.SHORT_LINE, dipole.SHORT_VSWR)
    says("towards {} Ω", dipole.SHORT_LINE)
    says("far below {} Ω", dipole.SHORT_LINE)
    for line in (50, 75):
        assert first.around[nb.vswr(first.Z, line).argmin()] < spec.frequency

    def resonant(share):
        inductances = np.array([0.9, 1.1]) * nb.coils[1] * (0.35 / (1 - share))
        for _ in range(3):  # the secant method
            X = [nb.loaded(share * spec.short_length / 2, L).impedance.imag for L in inductances]
            inductances = np.array([inductances[1], np.polyfit(X, inductances, 1)[1]])
        return inductances[1], nb.loaded(share * spec.short_length / 2, inductances[1])

    (near_L, near), (far_L, far) = resonant(0.15), resonant(0.8)
    assert near_L < far_L and near.impedance.real < 25 < 35 < far.impedance.real
    assert near.efficiency > spec.efficiency > far.efficiency

    full = nb.vswr(nb.impedances(*nb.cut_dipole(spec), nb.around), 50)
    assert (nb.vswr(nb.Z, 50) < 2).mean() * np.ptp(nb.near) < 0.25 * (full < 2).mean() * 0.24
