"""Point matching on one centre-fed dipole. Its current is even, so only one arm is meshed."""

import numpy as np

from ..equation.sources import Feed, Source
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole
from .coupling import CoupledWires
from .expansion import Expansion
from .mesh import arm_mesh
from .parallel import MeshedWire
from .system import solve_system


def graded_mesh(dipole: Dipole, k: float, source: Feed, terms: int = 9) -> Reals:
    """Return the boundaries in t of elements that shrink towards the tip and the feed."""
    return arm_mesh(dipole, k, source.features(dipole), terms)


def solve_coefficients(
    dipole: Dipole, k: Reals, eta: float, source: Feed, breaks: Reals, terms: int
) -> Complexes:
    """Solve (1/4π) ∫ I K dz′ − ξ0 cos kz = C(z) at the match points of one mesh.

    Parameters
    ----------
    dipole : the wire.
    k : a vector of wavenumbers in rad/m.
    eta : the intrinsic impedance in ohms.
    source : the feed, which gives C(z).
    breaks : the boundaries of the elements, in t.
    terms : the number of basis functions on each element.

    Returns
    -------
    The coefficients in amperes, with the shape (wavenumbers, elements, terms).
    """
    return solve_dipole(MeshedWire(dipole, (breaks,)), k, eta, source, terms)


def solve_dipole(wire: MeshedWire, k: Reals, eta: float, source: Source, terms: int) -> Complexes:
    """Do the same for any source. The elements of the upper arm come first."""
    equations = CoupledWires([wire], [], terms, float(k.max()))

    def C(k: Reals) -> list[Complexes]:
        integral = source.sine_integral(equations.heights[0], wire.dipole, k, "exact")
        return [-0.5j / eta * integral[..., None]]

    return solve_system(equations, k, C).coefficients(np.ones((1, 1))).reshape(k.size, -1, terms)


def solve_on_mesh(
    dipole: Dipole, k: float, eta: float, source: Feed, breaks: Reals, terms: int
) -> Expansion:
    """Call `solve_coefficients` for one wavenumber, and return the current on the upper arm."""
    (coefficients,) = solve_coefficients(dipole, np.array([k]), eta, source, breaks, terms)
    return Expansion(dipole.half_length, breaks, coefficients)
