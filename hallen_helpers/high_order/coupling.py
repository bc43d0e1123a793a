"""Solving for parallel wires without building the matrix of the whole antenna.

The potential of one wire is smooth along another wire. So each wire can act through a few
point sources, and the potential along it can be interpolated from the same few points (see
`point_sources`). With x_p for the unknowns of wire p, its equation becomes

    A_p x_p + L_p v_p = C_p,   v = G m,   m_p = S_p x_p.

A_p is the wire's matrix when it is alone, S_p gives the strengths m of its point sources, G is
the kernel between the points of different wires, v is the potential at the points, and L_p
interpolates it. Eliminating x_p, one wire at a time, leaves a small system for the strengths:

    m_p + S_p A_p⁻¹ L_p (G m)_p = S_p A_p⁻¹ C_p.

A Yagi antenna needs about ten points on each wire. Wires that almost touch need more points
than they have unknowns, and then the matrix of the whole antenna is used instead.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..equation.ring_means import distant_ring_mean
from ..model.arrays import Complexes, Reals
from ..numerics.interpolation import (
    chebyshev_points,
    points_needed,
)
from .mesh import has_equal_arms
from .parallel import (
    MeshedWire,
    Mirror,
    assemble_matrix,
    is_own_lower_arm,
    self_blocks,
)
from .point_sources import to_and_from_sources

_NO_REFLECTION: Mirror = ((1, 1, 1), 1)
_KERNELS_AT_ONCE = 6000  # so that the arrays stay in the processor's cache


@dataclass(frozen=True, eq=False)
class CoupledWires:
    """The equations of an antenna for one number of terms.

    Attributes
    ----------
    wires : the meshed wires.
    mirrors : the reflections that give every other current: lower arms and ground images.
    terms : the number of basis functions on each element.
    highest_k : the largest wavenumber that will be solved for, in rad/m.
    """

    wires: Sequence[MeshedWire]
    mirrors: Sequence[Mirror]
    terms: int
    highest_k: float

    @cached_property
    def starts(self) -> list[int]:
        """The index of each wire's first unknown, and then the total number of unknowns."""
        return [0, *itertools.accumulate(wire.unknowns(self.terms) for wire in self.wires)]

    @cached_property
    def heights(self) -> list[Reals]:
        """Each wire's match points, in metres above its centre."""
        return [wire.match_points(self.terms) for wire in self.wires]

    @cached_property
    def tip_values(self) -> Reals:
        """A row for each meshed arm, which turns the coefficients into q = s·I at its tip."""
        sizes = [self.terms * (mesh.size - 1) for wire in self.wires for mesh in wire.meshes]
        rows, at_tip = np.zeros((len(sizes), self.starts[-1])), (-1.0) ** np.arange(self.terms)
        for row, first in zip(rows, itertools.accumulate(sizes, initial=0), strict=False):
            row[first : first + self.terms] = at_tip
        return rows

    @cached_property
    def entries(self) -> int:
        """The number of matrix entries that one wavenumber needs."""
        if not self._uses_point_sources:
            return self.starts[-1] ** 2
        return sum(z.size**2 for z in self.heights) + sum(self._point_counts) ** 2

    def solve(self, k: Reals, sides: Sequence[Complexes], losses: Complexes) -> Complexes:
        """Solve A x = b for right-hand sides that are each zero except on one wire.

        Parameters
        ----------
        k : a vector of wavenumbers in rad/m.
        sides : for each wire, an array with axes for the wavenumbers, its match points and its
            right-hand sides.
        losses : each wire's impedance per metre divided by η, with a row for each wavenumber.

        Returns
        -------
        x, with axes for the wavenumbers, all the basis functions and all the right-hand sides.
        """
        if self._is_alone:
            (A,) = self_blocks(self.wires, k, losses, self.terms)
            return _solve_alone(self.wires[0], A, sides[0])
        rows, columns = _slices(z.size for z in self.heights), _slices(b.shape[2] for b in sides)
        x = np.zeros((k.size, self.starts[-1], columns[-1].stop), dtype=complex)
        if not self._uses_point_sources:
            for row, column, b in zip(rows, columns, sides, strict=True):
                x[:, row, column] = b
            A = assemble_matrix(self.wires, self.mirrors, k, losses, self.terms)
            return np.linalg.solve(A, x)
        G, points = self._kernel_between_points(k), _slices(self._point_counts)
        small_matrix = np.empty_like(G)
        small_sides = np.zeros((*G.shape[:2], x.shape[2]), dtype=complex)
        to_points = []  # A⁻¹L for each wire
        for i, A in enumerate(self_blocks(self.wires, k, losses, self.terms)):
            wire, count = self.wires[i], sides[i].shape[2]
            S, L = to_and_from_sources(wire.meshes, self.terms, self._point_counts[i])
            both = np.empty((k.size, len(L), count + len(S)), dtype=complex)
            both[..., :count], both[..., count:] = sides[i], L
            alone = _solve_alone(wire, A, both)
            strengths = (wire.dipole.half_length * S @ alone.view(float)).view(complex)
            x[:, rows[i], columns[i]] = alone[..., :count]
            small_sides[:, points[i], columns[i]] = strengths[..., :count]
            small_matrix[:, points[i]] = strengths[..., count:] @ G[:, points[i]]
            to_points.append(alone[..., count:])
        small_matrix.reshape(k.size, -1)[:, :: len(G[0]) + 1] += 1
        v = G @ np.linalg.solve(small_matrix, small_sides)
        for row, own, matrix in zip(rows, points, to_points, strict=True):
            x[:, row] -= matrix @ v[:, own]
        return x

    @cached_property
    def _is_alone(self) -> bool:
        return len(self.wires) == 1 and all(
            is_own_lower_arm(self.wires[0], m) for m in self.mirrors
        )

    @cached_property
    def _uses_point_sources(self) -> bool:
        return not self._is_alone and sum(self._point_counts) < 0.7 * self.starts[-1]

    @cached_property
    def _shapes(self) -> Reals:
        """A row of x, y, z, half-length and radius for each wire."""
        return np.array([(*w.centre, w.dipole.half_length, w.dipole.radius) for w in self.wires])

    @cached_property
    def extent(self) -> float:
        """An upper bound in metres on the distance between two points, images included."""
        centres = [self._shapes[:, :3] * flip for flip, _ in (_NO_REFLECTION, *self.mirrors)]
        across = np.linalg.norm(np.ptp(np.vstack(centres), axis=0))
        return float(across + 2 * self._shapes[:, 3:].sum(axis=1).max())

    @cached_property
    def _pairs(self) -> tuple[Reals, Reals, Reals]:
        """How each wire sees each other wire, directly and in each mirror.

        The arrays are the square of the distance between the axes, the factor that multiplies
        the current (zero for the wire itself), and the factor that multiplies z. Their axes
        belong to the mirror, the observing wire and the observed wire.
        """
        mirrors, centres = (_NO_REFLECTION, *self.mirrors), self._shapes[:, :2]
        flips = np.array([[[(*flip, sign)]] for flip, sign in mirrors], dtype=float)
        axes2 = ((centres[:, None] - flips[..., :2] * centres) ** 2).sum(axis=3)
        factors = np.empty_like(axes2)
        factors[:] = flips[..., 3]
        factors.reshape(len(mirrors), -1)[:, :: len(centres) + 1] *= [
            [not (m == _NO_REFLECTION or is_own_lower_arm(wire, m)) for wire in self.wires]
            for m in mirrors
        ]
        return axes2, factors, flips[..., 2]

    @cached_property
    def _point_counts(self) -> list[int]:
        """The number of point sources on the meshed arms of each wire.

        It depends on the ellipse that has its foci at the wire's tips and touches the nearest
        other wire or image.
        """
        (axes2, factors, flip_z), (z, h, a) = self._pairs, self._shapes[:, 2:].T
        rho2 = axes2 + (a * a + (a * a)[:, None])
        z = np.maximum(abs(z[:, None] - flip_z * z) - h, 0)
        axis = np.sqrt((z - h[:, None]) ** 2 + rho2) + np.sqrt((z + h[:, None]) ** 2 + rho2)
        major = np.where(factors, axis, np.inf).min(axis=(0, 2)) / (2 * h)
        count = points_needed(major, self.highest_k * h, self.terms)
        return [math.ceil(n / 2) * len(w.meshes) for n, w in zip(count, self.wires, strict=True)]

    def _kernel_between_points(self, k: Reals) -> Complexes:
        """Return G = K/4π for each wavenumber, with the images added."""
        counts = self._point_counts
        owner = np.repeat(np.arange(len(counts)), counts)
        (axes2, factors, flip_z), (z, h, a) = self._pairs, self._shapes[owner, 2:].T
        one_radius = len({wire.dipole.radius for wire in self.wires}) == 1
        z = z + h * np.concatenate([
            chebyshev_points(count * (2 // len(wire.meshes)))[:count]
            for wire, count in zip(self.wires, counts, strict=True)
        ])  # fmt: skip
        G = np.empty((k.size, owner.size, owner.size), dtype=complex)
        # G is symmetric, so the entries below each group of rows are copied from beside it.
        step = max(_KERNELS_AT_ONCE // (k.size * len(axes2) * owner.size), 4)
        for first in range(0, owner.size, step):
            i, j = slice(first, first + step), slice(first, None)
            squares, factor = (m.take(owner[i], 1).take(owner[j], 2) for m in (axes2, factors))
            radii = (a[0], a[0]) if one_radius else (a[i, None], a[j])
            K = distant_ring_mean(z[i, None] - flip_z * z[j], squares, *radii, k)
            G[:, i, j] = (K * (factor / (4 * math.pi))).sum(axis=1)
            G[:, first + step :, i] = G[:, i, first + step :].transpose(0, 2, 1)
        return G


def _solve_alone(wire: MeshedWire, A: Complexes, b: Complexes) -> Complexes:
    """Solve A x = b. With equal arms, the even and odd parts of x are two systems of half size."""
    if not has_equal_arms(wire.meshes):
        return np.linalg.solve(A, b)
    n = A.shape[-1] // 2
    even = np.linalg.solve(A[:, :n, :n] + A[:, :n, n:], (b[:, :n] + b[:, n:]) / 2)
    odd = np.linalg.solve(A[:, :n, :n] - A[:, :n, n:], (b[:, :n] - b[:, n:]) / 2)
    return np.concatenate([even + odd, even - odd], axis=1)


def _slices(sizes: Iterable[int]) -> list[slice]:
    """Return consecutive slices of the given sizes."""
    return [slice(*ends) for ends in itertools.pairwise(itertools.accumulate(sizes, initial=0))]
