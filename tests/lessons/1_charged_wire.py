import numpy as np


def numbers(says, given, nb):
    def solve(n, radius=nb.radius):
        """Return the charges and the potential along the wire, from the notebook's formula."""
        scale = nb.radius / radius  # the potential depends only on the ratios of the lengths
        edges = np.linspace(0, nb.length, n + 1)

        def potentials(z):
            return np.diff(nb.F(scale * (edges - z[:, None]))) / (4 * np.pi * nb.epsilon)

        q = np.linalg.solve(potentials(nb.centres(n)), np.full(n, nb.V0))
        return q, potentials(nb.z) @ q

    given("Background 1", "Background 2", "is 1", "0 everywhere", "coefficient of 1")
    given("N from 5 to 20 and to 80", "N to 80", "a to 10 mm, and segments N to 320")
    for words in ("a {} V battery", "close to {} V", "exactly {} V", "per cent of {} V"):
        says(words, nb.V0)
    says("wire is {} m long", nb.length)
    says("for N = {}", len(nb.q))
    assert list(np.round(1e12 * nb.q, 2)) == nb.book == [8.81, 8.09, 7.97, 8.09, 8.81]

    charges, potentials = zip(*map(solve, (5, 20, 80)), strict=True)
    assert np.allclose(charges[0], nb.q, 1e-9, 0)
    says("With 5 pulses, the potential at the ends is only {} V", potentials[0][0])
    says("With 80 pulses, the potential there is still only {} V", potentials[2][0])
    assert all(abs(each - 1).argmax() in (0, len(each) - 1) for each in potentials)
    assert abs(potentials[0][400:-400] - 1).max() < 0.05  # where the segments meet
    assert charges[0][0] < charges[1][0] < charges[2][0]

    for capacitances in (nb.matched, nb.galerkin):
        says("approach about {} pF", capacitances[-1])
    given("5 pulses is more accurate than point matching with 20 pulses")
    assert nb.matched[nb.counts.index(20)] < nb.galerkin[0] < nb.galerkin[-1]

    says("radius a from {} mm to 0.1 mm", 1e3 * nb.radius)
    says("from {} pF to {} pF", *(1e12 * solve(80, a)[0].mean() for a in (nb.radius, 1e-4)))
    assert list(np.sign(solve(320, 0.01)[0][:4])) == [1, -1, 1, -1]
