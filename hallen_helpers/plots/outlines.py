"""The points to draw for a current, shared by the lessons' figures and the explorers."""

import math

import numpy as np
from numpy.typing import NDArray

from ..model.arrays import Complexes, Reals
from ..moments.segmented import SegmentedCurrent
from ..results.radiation import Radiator
from ..wires.solution import WireSolution

_ALONG = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 601))  # closer together towards the ends


def phase(current: Complexes) -> Reals:
    """Return the phase in degrees, or NaN where the current is zero to rounding error.

    The first point after each jump through ±180° is also NaN, so that no line is drawn across
    the jump. An `outline` contains that point twice, so no value is lost.
    """
    degrees = _degrees(current)
    degrees[_wraps(degrees)] = np.nan
    return degrees


def staircase(solution: SegmentedCurrent, values: Complexes) -> tuple[Reals, Complexes]:
    """Return both edges of each segment in metres, and the segment's value at each edge."""
    edges = solution.z[:, None] + np.array([-0.5, 0.5]) * solution.dz
    return edges.ravel(), values.repeat(2)


def outline(solution: Radiator) -> tuple[Reals, Complexes]:
    """Return z in metres and the current in amperes, in the shape of the basis functions."""
    return _twice_at_wraps(*_shape(solution))


def wire_outline(solution: WireSolution, i: int) -> tuple[Reals, Complexes]:
    """Return z in metres, measured from the origin, and the current in amperes on wire `i`."""
    wire = solution.wires[i]
    z = np.union1d(wire.half_length * _ALONG, [port.at for port in wire.ports])
    return _twice_at_wraps(wire.centre[2] + z, solution.current_at(z, i))


def _twice_at_wraps(z: Reals, current: Complexes) -> tuple[Reals, Complexes]:
    twice = _wraps(_degrees(current))
    return np.insert(z, twice, z[twice]), np.insert(current, twice, current[twice])


def _shape(solution: Radiator) -> tuple[Reals, Complexes]:
    if not isinstance(solution, SegmentedCurrent):
        z = solution.dipole.half_length * _ALONG
        return z, solution.current_at(z)
    if solution.basis.piecewise_constant:
        return staircase(solution, solution.current)
    # At least 100 steps along the wire and 30 in a wavelength, with every match point included.
    h, dz = solution.dipole.half_length, solution.dz
    steps = math.ceil(dz * max(50 / h, 30 / solution.wavelength) - 1e-9)
    corners = solution.z if solution.basis.reaches_tips else np.concatenate([[-h], solution.z, [h]])
    z = np.append(np.linspace(corners[:-1], corners[1:], steps, endpoint=False).T, h)
    return z, solution.current_at(z)


def _degrees(current: Complexes) -> Reals:
    size = abs(current)
    return np.where(size > 1e-9 * size.max(), np.degrees(np.angle(current)), np.nan)


def _wraps(degrees: Reals) -> NDArray[np.intp]:
    return 1 + np.flatnonzero(abs(np.diff(degrees)) > 180)
