"""The steps of the exercises, with one function for each step.

Given an array of wavenumbers k, a step returns one row for each. A sweep uses this to solve
many frequencies at once.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..equation.kernels import observer_radius, ring_mean
from ..equation.sources import DELTA_GAP, Source
from ..model import arguments
from ..model.arrays import Complexes, Reals
from ..model.dipole import AIR, Dipole, as_dipole, check_electrical_size, positions_on
from ..numerics.special import toeplitz
from .bases import basis_named

# Each end condition sets a weighted sum of the last three currents to zero. For "tip", the sum
# is the value at z = h of the parabola through those three currents.
END_CONDITIONS = {
    "match_point": np.array([0.0, 0.0, 1.0]),
    "tip": np.array([3.0, -10.0, 15.0]) / 8,
}


def match_points(dipole: Dipole, n_segments: int, basis: str = "pulse") -> Reals:
    """Return the match points z_m = (m − ½)Δz − h for m = 1 … N, with Δz = 2h/N.

    Parameters
    ----------
    dipole : the wire.
    n_segments : N.
    basis : with "triangle" or "sinusoid", the match points are N nodes from −h to h.

    Returns
    -------
    The N positions in metres.

    Examples
    --------
    >>> match_points(Dipole(half_length=1.5, radius=0.01), 3)
    array([-1.,  0.,  1.])
    """
    n = basis_named(basis).checked_count(n_segments)
    # Counting from the centre makes the points exactly symmetric.
    return (np.arange(n) - (n - 1) / 2) * basis_named(basis).spacing(as_dipole(dipole), n)


def first_row(
    dipole: Dipole, k: ArrayLike, n_segments: int, kernel: str = "exact", basis: str = "pulse"
) -> Complexes:
    """Return the first row of the matrix, A_1n = (1/4π) ∫ f_n(z′) K(z_1 − z′) dz′.

    For pulses, f_n is 1 on segment n and 0 elsewhere.

    Parameters
    ----------
    dipole : the wire.
    k : the wavenumber in rad/m.
    n_segments : N.
    kernel : "exact" or "reduced".
    basis : the name of the basis functions f_n.

    Returns
    -------
    The N complex entries A_11 … A_1N, which have no unit.

    Examples
    --------
    >>> row = first_row(Dipole(0.005, 0.00065), k=AIR.wavenumber(1e9), n_segments=9)
    >>> print(f"{row[0]:.6f}")
    0.139133-0.001852j
    """
    a, wavenumber = as_dipole(dipole).radius, _wavenumbers_for(dipole, k)
    functions = basis_named(basis)
    n = functions.checked_count(n_segments)
    dz = functions.spacing(dipole, n)
    observer = observer_radius(kernel, a)

    def K(u: Reals) -> Complexes:
        return ring_mean(u, a, observer, wavenumber)

    integrals = functions.for_spacing(wavenumber * dz).integrals(
        K, n, dz, a, float(wavenumber.max())
    )
    return integrals / (4 * np.pi)


def matrix_A(row: ArrayLike) -> Complexes:
    """Build the whole matrix from its first row: A_mn = row[|m − n|].

    Parameters
    ----------
    row : the N entries A_11 … A_1N.

    Returns
    -------
    The N×N matrix. It is symmetric, and no complex conjugate is taken.

    Examples
    --------
    >>> matrix_A([3, 2j, 1])[1]
    array([0.+2.j, 3.+0.j, 0.+2.j])
    """
    fix = "the first row of A, as from hh.first_row"
    entries = arguments.vectors("row", row, fix)
    if entries.ndim > 1:
        raise ValueError(f"row has shape {entries.shape}, not (N,). Give {fix}.")
    return toeplitz(entries, entries)


def vector_B(z: ArrayLike, k: ArrayLike) -> Reals:
    """Return B_m = cos(k z_m).

    Parameters
    ----------
    z : the match points in metres.
    k : the wavenumber in rad/m.

    Returns
    -------
    One real number for each match point, with no unit.
    """
    points = arguments.reals("z", z, "the match points in metres")
    return np.cos(np.multiply.outer(arguments.wavenumbers(k), points))


def vector_C(
    dipole: Dipole,
    z: ArrayLike,
    k: ArrayLike,
    eta: float = AIR.eta,
    source: Source = DELTA_GAP,
    kernel: str = "exact",
) -> Complexes:
    """Return the source term C_m = −j/(2η) ∫ sin(k|z_m − z′|) E(z′) dz′.

    E is the incident field. For a delta gap, C_m = −j V0 sin(k|z_m|)/(2η), as in the exercises.

    Parameters
    ----------
    dipole : the wire.
    z : the match points in metres.
    k : the wavenumber in rad/m.
    eta : the intrinsic impedance η in ohms.
    source : a feed or a `PlaneWave`.
    kernel : matters only for a frill. Its field is taken on the surface for the "exact"
        kernel, and on the axis for the "reduced" kernel.

    Returns
    -------
    One complex number for each match point, in amperes.
    """
    points, wavenumber = positions_on(as_dipole(dipole), z), _wavenumbers_for(dipole, k)
    eta = arguments.positive("eta", eta, "the intrinsic impedance in ohms, such as 377")
    arguments.instance("source", source, Source, "hh.DeltaGap() or another source")
    observer_radius(kernel, dipole.radius)
    integral = source.sine_integral(points.ravel(), dipole, wavenumber, kernel)
    return -0.5j / eta * integral.reshape(wavenumber.shape + points.shape)


def find_xi0(D: ArrayLike, S: ArrayLike, end_condition: str = "match_point") -> Complexes:
    """Return ξ0 = −S_N/D_N, which makes the current I = ξ0 D + S zero at the ends.

    Parameters
    ----------
    D, S : the solutions of A D = B and A S = C. S is in amperes.
    end_condition : "match_point" makes I zero at the last match point, as in the exercises.
        "tip" first extrapolates D and S to z = h, which is half a segment further.

    Returns
    -------
    The constant ξ0 in amperes.

    Examples
    --------
    >>> print(find_xi0(D=[2, 1, 2], S=[-6j, 5j, -6j]).imag)
    3.0
    """
    end = END_CONDITIONS[arguments.choice("end_condition", end_condition, END_CONDITIONS)]
    D = arguments.vectors("D", D, "the solution of A D = B")
    S = arguments.vectors("S", S, "the solution of A S = C")
    if D.shape[-1] != S.shape[-1]:
        raise ValueError(
            f"D has {D.shape[-1]} entries and S has {S.shape[-1]}. Give each of them N entries."
        )
    D_end, S_end = D[..., -3:] @ end, S[..., -3:] @ end
    if not D_end.all():
        raise ValueError("D is 0 at the end, so no ξ0 can cancel S. Give the solution of A D = B.")
    return -S_end / D_end


def _wavenumbers_for(dipole: Dipole, k: object) -> Reals:
    wavenumber = arguments.wavenumbers(k)
    largest = float(wavenumber.max())
    check_electrical_size("length", dipole.length, largest)
    check_electrical_size("radius", dipole.radius, largest)
    return wavenumber
