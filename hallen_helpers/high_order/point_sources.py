"""A few point sources that have the same field as a wire, seen from a distance.

Seen from a distance, the kernel is a smooth function f of the source point z′. It can be
interpolated between n Chebyshev points z_i with the Lagrange polynomials L_i, so that

    ∫ f(z′) I(z′) dz′ ≈ Σ f(z_i) m_i,   where   m_i = ∫ L_i(z′) I(z′) dz′.

The wire then acts as n point sources with the strengths m_i, whatever its mesh is.
"""

from collections.abc import Sequence

import numpy as np

from ..model.arrays import Reals
from ..numerics.interpolation import lagrange_polynomials
from ..numerics.quadrature import gauss, legendre_at_gauss_points
from .expansion import z_from_t
from .mesh import RememberedRule, unit_match_points

_VALUES_AT_ONCE = 1_000_000


def arm_strengths(h: float, mesh: Reals, terms: int, count: int, lowest: float) -> Reals:
    """Return the strengths m_i that each basis function on an upper arm gives the point sources.

    Parameters
    ----------
    h : the length of the arm, in metres.
    mesh : the boundaries of its elements, in t.
    terms : the number of basis functions on each element.
    count : the number of point sources.
    lowest : the sources are at the Chebyshev points between this height and h, in metres.

    Returns
    -------
    A matrix in metres, with a row for each source and a column for each basis function.
    """
    length = (mesh[1:] - mesh[:-1])[:, None]
    # L_i oscillates about `count` times along the wire, so a long element needs more points.
    points = terms + 3 + int(count * length.max())
    if count * points * length.size > _VALUES_AT_ONCE and length.size > 1:
        halves = mesh[: mesh.size // 2 + 1], mesh[mesh.size // 2 :]
        return np.hstack([arm_strengths(h, half, terms, count, lowest) for half in halves])
    x, w = gauss(points)
    z = z_from_t(mesh[:-1, None] + length * x, h)
    L = lagrange_polynomials((z - lowest) * (2 / (h - lowest)) - 1, count) * (2 * h * length * w)
    return (L.reshape(-1, points) @ legendre_at_gauss_points(points, terms)).reshape(count, -1)


def wire_strengths(
    half_lengths: Sequence[float],
    meshes: Sequence[Sequence[Reals]],
    terms: int,
    counts: Sequence[int],
) -> list[Reals]:
    """Return the same matrix for each of several whole wires, with sources between −h and h.

    Parameters
    ----------
    half_lengths : h for each wire, in metres.
    meshes : for each wire, the mesh of its upper arm and then that of its lower arm. If there
        is only one mesh, the lower arm carries the same current as the upper arm.
    terms : the number of basis functions on each element.
    counts : the number of point sources on each wire.
    """
    return [
        h * S
        for h, arms, count in zip(half_lengths, meshes, counts, strict=True)
        for S in _unit_strengths(arms, terms, count)
    ]


@RememberedRule
def to_and_from_sources(meshes: Sequence[Reals], terms: int, count: int) -> tuple[Reals, Reals]:
    """Return the strengths for h = 1, and the matrix that interpolates to the match points.

    `count` is the number of sources on the meshed arms. With one mesh, it is half of them all.
    """
    (S,), (z,) = (
        _unit_strengths(meshes, terms, 2 * count // len(meshes)),
        unit_match_points(meshes, terms),
    )
    L = lagrange_polynomials(z, len(S))
    return S[:count], (L + L[::-1] if len(meshes) == 1 else L)[:count].T


@RememberedRule
def _unit_strengths(meshes: Sequence[Reals], terms: int, count: int) -> list[Reals]:
    arms = [arm_strengths(1.0, mesh, terms, count, -1.0) for mesh in meshes]
    upper, lower = arms[0], arms[-1][::-1]
    return [upper + lower if len(arms) == 1 else np.hstack([upper, lower])]
