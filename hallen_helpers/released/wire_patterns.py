"""Two functions of version 0.2, whose work `wires.far_field.FarField` now does faster."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.special import j0


def pattern(strands: Sequence[Any], k: float, theta: np.ndarray, phi: np.ndarray) -> np.ndarray:
    """Return the sum of sin θ ∫ I exp(jk r̂·r′) dz′ over some `WireCurrent` objects."""
    sin, cos, total = (
        np.sin(theta),
        np.cos(theta),
        np.zeros(np.broadcast(theta, phi).shape, complex),
    )
    for strand in strands:
        (above, up), (below, down) = strand.upper.arm_elements(), strand.lower.arm_elements()
        x, y, z = strand.centre
        phases = np.exp(1j * k * np.multiply.outer(cos, np.append(above, -below) + z))
        position = np.exp(1j * k * sin * (x * np.cos(phi) + y * np.sin(phi)))
        total += sin * j0(k * strand.radius * sin) * (phases @ np.append(up, down)) * position
    return total


def mean_square(strands: Sequence[Any], k: float, extent: float) -> float:
    """Return the mean of |pattern|² over the sphere, for an antenna `extent` metres across."""
    count = 24 + int(2 * k * extent)
    cos, weights = np.polynomial.legendre.leggauss(count)
    field = pattern(strands, k, np.arccos(cos)[:, None], np.arange(count) * 2 * np.pi / count)
    return float(weights @ np.mean(abs(field) ** 2, axis=1)) / 2
