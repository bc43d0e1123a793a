"""The matrix of Hallén's equation for parallel wires. On wire p the equation is

    Σ_q (1/4π) ∫ I_q(z′) K_pq(z − z′) dz′ − ξ_p cos kz − ζ_p sin kz = C_p(z).

The unknowns are the coefficients of the basis functions (see `expansion`). The equation is
enforced at the Gauss points of every element. The constants ξ_p and ζ_p of the homogeneous
solution are found afterwards (see `system`). A wire with an even current has one meshed arm
and no ζ_p.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..equation.ring_means import distant_ring_mean
from ..model.arrays import Complexes, Reals
from ..model.dipole import Dipole
from ..numerics.interpolation import (
    chebyshev_points,
    lagrange_polynomials,
    points_needed,
)
from .kernel_table import kernel_table
from .mesh import unit_match_points
from .point_sources import arm_strengths
from .potentials import Observers, potentials
from .self_potentials import wire_matrices

# A reflection: the factors that multiply x, y and z, and the factor that multiplies the current.
Mirror = tuple[tuple[int, int, int], int]
UPSIDE_DOWN: Mirror = ((1, 1, -1), 1)


@dataclass(frozen=True, eq=False)
class MeshedWire:
    """A wire that has been divided into elements.

    Attributes
    ----------
    dipole : its length and radius.
    meshes : the boundaries of the elements in t, for the upper arm and then the lower arm.
        A wire with one mesh is centred on z = 0, and its lower arm is the image of its upper
        arm in the mirror `UPSIDE_DOWN`.
    centre : (x, y, z) in metres.
    """

    dipole: Dipole
    meshes: tuple[Reals, ...]
    centre: tuple[float, float, float] = (0.0, 0.0, 0.0)

    def unknowns(self, terms: int) -> int:
        """Return the number of basis functions, with `terms` of them on each element."""
        return terms * sum(mesh.size - 1 for mesh in self.meshes)

    def match_points(self, terms: int) -> Reals:
        """Return the match points in metres above the centre, with the upper arm's first."""
        (points,) = unit_match_points(self.meshes, terms)
        return self.dipole.half_length * points


def assemble_matrix(
    wires: Sequence[MeshedWire], mirrors: Sequence[Mirror], k: Reals, losses: Complexes, terms: int
) -> Complexes:
    """Return the matrix of the whole antenna.

    Parameters
    ----------
    wires : the meshed wires.
    mirrors : the reflections that give every other current: lower arms and ground images.
    k : a vector of wavenumbers in rad/m.
    losses : each wire's impedance per metre divided by η, in 1/m, with a row for each wavenumber.
    terms : the number of basis functions on each element.

    Returns
    -------
    A square matrix for each wavenumber. Its columns are the basis functions, arm by arm. Its
    rows are the match points.
    """
    heights = [wire.match_points(terms) for wire in wires]
    owner = np.repeat(np.arange(len(wires)), [z.size for z in heights])
    points = np.array([wire.centre for wire in wires])[owner]
    points[:, 2] += np.concatenate(heights)
    radii = np.array([wire.dipole.radius for wire in wires])[owner]
    A, first = np.zeros((k.size, owner.size, owner.size), dtype=complex), 0
    for block in self_blocks(wires, k, losses, terms):
        own = slice(first, first := first + block.shape[-1])
        A[:, own, own] = block
    first = 0
    for i, wire in enumerate(wires):
        others = np.flatnonzero(owner != i)
        # The potential of an image at a point is the potential of the wire at the point's image.
        views = [(others, points[others], 1)]
        for flip, sign in mirrors:
            rows = others if is_own_lower_arm(wire, (flip, sign)) else np.arange(owner.size)
            views.append((rows, points[rows] * flip, sign))
        observers, seen = (np.concatenate([view[part] for view in views]) for part in (0, 1))
        for arm, mesh in enumerate(wire.meshes):
            columns = slice(first, first := first + terms * (mesh.size - 1))
            if observers.size:
                block = _mutual_block(wire, arm, seen - wire.centre, radii[observers], k, terms)
                for rows, _, sign in views:
                    A[:, rows, columns] += sign * block[:, : rows.size]
                    block = block[:, rows.size :]
    return A


def is_own_lower_arm(wire: MeshedWire, mirror: Mirror) -> bool:
    """Tell whether the image in a mirror is the wire's own lower arm, and not another wire."""
    return mirror == UPSIDE_DOWN and len(wire.meshes) == 1


def self_blocks(
    wires: Sequence[MeshedWire], k: Reals, losses: Complexes, terms: int
) -> list[Complexes]:
    """Return the matrix that each wire would have if it were alone.

    The arguments, rows and columns are those of `assemble_matrix`. Wires such as the directors
    of a Yagi antenna differ only in length. Their matrix is a smooth function of the length,
    so it is computed for a few lengths and interpolated.
    """
    metals = defaultdict[tuple, dict[tuple, list[int]]](lambda: defaultdict(list))
    for i, wire in enumerate(wires):
        meshes = tuple(mesh.tobytes() for mesh in wire.meshes)
        metals[wire.dipole.radius, losses[:, i].tobytes()][meshes].append(i)
    blocks: dict[int, Complexes] = {}
    for (radius, _), families in metals.items():
        alike = [i for members in families.values() for i in members]
        longest = max(wires[i].dipole.length for i in alike)
        kernel = kernel_table(radius, longest, k, losses[:, alike[0]], terms)
        for members in families.values():
            h = np.array([wires[i].dipole.half_length for i in members])
            lengths, weights = _sample_lengths(h, k, terms)
            A = wire_matrices(wires[members[0]].meshes, lengths, terms, kernel)
            for matrix, length in zip(A, lengths.tolist(), strict=True):
                matrix *= length
            if weights is not None:
                A = np.tensordot(weights, np.ascontiguousarray(A).view(float), 1).view(complex)
            blocks |= zip(members, A, strict=True)
    return [blocks[i] for i in range(len(wires))]


def _sample_lengths(h: Reals, k: Reals, terms: int) -> tuple[Reals, Reals | None]:
    """Return the half-lengths to compute, and a row of their weights for each of `h`."""
    if h.size <= 3:
        return h, None
    distinct = np.unique(h)
    if distinct.size > 2:
        middle, half = (distinct[-1] + distinct[0]) / 2, (distinct[-1] - distinct[0]) / 2
        # As a function of h, the matrix is singular on the imaginary axis.
        count = math.ceil(points_needed(middle / half, 2 * k.max() * half, terms))
        if count < distinct.size:
            weights = lagrange_polynomials((h - middle) / half, count).T
            return middle + half * chebyshev_points(count), weights
    return distinct, (h[:, None] == distinct).astype(float)


def _mutual_block(
    wire: MeshedWire, arm: int, points: Reals, radii: Reals, k: Reals, terms: int
) -> Complexes:
    """Return the potentials of one arm at `points`, measured from its wire's centre.

    The points are on the axes of other wires, which have the given `radii`.
    """
    h, a, mesh = wire.dipole.half_length, wire.dipole.radius, wire.meshes[arm]
    axes2, z = points[:, 0] ** 2 + points[:, 1] ** 2, (1, -1)[arm] * points[:, 2]
    rho = np.sqrt(axes2 + radii**2 + a**2)
    # Outside this ellipse around a short arm, two more point sources give one more digit.
    kh = float(k.max()) * h
    is_far = (np.hypot(z, rho) + np.hypot(z - h, rho) > 1.75 * h) & (kh < 4)
    far, near = np.flatnonzero(is_far), np.flatnonzero(~is_far)
    result = np.empty((k.size, z.size, terms * (mesh.size - 1)), dtype=complex)
    if far.size:
        count = 2 * terms + 3 + int(kh)
        u = z[far, None] - h * (1 + chebyshev_points(count)) / 2
        K = distant_ring_mean(u, axes2[far, None], radii[far, None], a, k)
        result[:, far] = K @ (arm_strengths(h, mesh, terms, count, 0) / (4 * math.pi))
    if near.size:
        result[:, near] = potentials(
            mesh,
            terms,
            Observers.off_surface(h, z[near], rho[near]),
            lambda u, i: distant_ring_mean(u, axes2[near[i]], radii[near[i]], a, k),
        ).reshape(k.size, near.size, -1)
    return result
