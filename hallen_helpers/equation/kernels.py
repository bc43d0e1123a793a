"""The two kernels of Hallén's equation.

Each is the mean of the Green's function exp(−jkR)/R around a ring of current. The observer is
on the surface of the wire for the exact kernel, and on its axis for the reduced kernel.
"""

from numpy.typing import ArrayLike

from ..model import arguments
from ..model.arrays import Complexes
from ..model.dipole import check_electrical_size
from .ring_means import ring_mean

# The observer's distance from the axis, in wire radii.
KERNELS = {"exact": 1.0, "reduced": 0.0}


def exact_kernel(u: ArrayLike, radius: float, k: float) -> Complexes:
    """Return the exact kernel K = (1/2π) ∫ exp(−jkR)/R dφ, with R² = u² + 4a² sin²(φ/2).

    Parameters
    ----------
    u : the distance z − z′ from the source point to the observer, in metres.
    radius : the radius a of the wire, in metres.
    k : the wavenumber in rad/m.

    Returns
    -------
    K in 1/m, with the shape of u. Its real part is infinite at u = 0, where K has a
    logarithmic singularity.

    References
    ----------
    S. J. Orfanidis, Electromagnetic Waves and Antennas, MATLAB toolbox: kernel.m computes the
    same two kernels.

    Examples
    --------
    >>> print(f"{exact_kernel(0.001, radius=0.00065, k=20.94):.1f}")
    768.8-20.9j
    """
    return _kernel("exact", u, radius, k)


def reduced_kernel(u: ArrayLike, radius: float, k: float) -> Complexes:
    """Return the reduced kernel K = exp(−jkR)/R, with R² = u² + a².

    Parameters
    ----------
    u : the distance z − z′ from the source point to the observer, in metres.
    radius : the radius a of the wire, in metres.
    k : the wavenumber in rad/m.

    Returns
    -------
    K in 1/m, with the shape of u.

    Examples
    --------
    >>> print(f"{reduced_kernel(0.001, radius=0.00065, k=20.94):.1f}")
    838.2-20.9j
    """
    return _kernel("reduced", u, radius, k)


def observer_radius(kernel: object, radius: float) -> float:
    """Return the distance from the axis: the radius for the "exact" kernel, or 0 for "reduced"."""
    return KERNELS[arguments.choice("kernel", kernel, KERNELS)] * radius


def _kernel(name: str, u: object, radius: object, k: object) -> Complexes:
    distance = arguments.reals("u", u, "z − z′ in metres")
    a = arguments.positive("radius", radius, "a length in metres, such as 0.00065")
    wavenumber = arguments.wavenumbers(k)
    check_electrical_size("radius", a, wavenumber.max())
    values = ring_mean(distance.ravel(), a, observer_radius(name, a), wavenumber)
    return values.reshape(wavenumber.shape + distance.shape)[()]
