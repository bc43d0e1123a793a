import numpy as np

import hallen_helpers as hh


def numbers(says, given, nb):
    def receive(length, degrees, n=51, radius=0.001):
        wave = hh.PlaneWave(np.radians(degrees))
        return hh.receive(hh.Dipole(length / 2, radius), nb.f, wave, n, basis="triangle")

    def odd(*case, **options):
        I = receive(*case, **options).current
        return 100 * np.sum(abs(I - I[::-1]) ** 2) / np.sum(abs(2 * I) ** 2)

    given("1 V/m", "A wave from 90°", "1.5λ", "to 1.5 and", "wavelength is 1 m", "3λ/2", "1 GHz")
    given("50 Ω")
    for phrase in ("comes from {}°", "restore the value {}"):
        says(phrase, np.degrees(nb.angle))
    says("{}% at a length of 0.1λ, and it grows to {}% at 0.8λ", odd(0.1, 60), odd(0.8, 60))
    for length in (0.1, 0.3, 0.5):
        assert max(odd(length, 30), odd(length, 80, radius=1e-4)) < 1
    assert odd(1, 90) < 1e-12

    says(
        "receives best from {}°",
        max(range(10, 91, 10), key=lambda x: receive(0.5, x).effective_area()),
    )
    says("receives best from about {}°", nb.predicted[:91].argmax())
    assert abs(nb.area - nb.predicted[::5]).max() < 1e-3 * nb.area.max()
    nec = 0.845
    says("length of {}λ, the program NEC-2 gives {} m²", nb.printed("m² at 2h =")[0], nec)
    assert abs(max(nb.sigma[:150]) / nec - 1) < 0.01

    says("most power at {} MHz", nb.MHz[nb.band.load_power(50).argmax()])
    assert (np.diff(nb.band.load_power()) < 0).all()

    says("half-wave dipole is {} m²", receive(0.5, 90).effective_area())
    says("area of only {} m²", 2 * nb.dipole.radius * nb.dipole.length)
    short = hh.receive(hh.Dipole(0.005, 0.00065), 1e9, n_segments=9)
    half_wave = hh.receive(hh.Dipole(0.075, 0.00065), 1e9, n_segments=51, basis="triangle")
    says("D = {}, so", short.transmitting.directivity(np.pi / 2))
    says("at 1 GHz is {} m²", short.effective_area())
    says("area is only {} m²", half_wave.effective_area())
    Z = short.transmitting.impedance
    says("about {} + j{} Ω", Z.real, round(-Z.imag, -2))
    says("resistance than {} Ω", Z.real)
    assert short.load_power(50) < 1e-4 * half_wave.load_power(50)
