"""The far field of parallel wires. It is proportional to the pattern

    F(θ, φ) = sin θ Σ_p J0(ka_p sin θ) exp[jk sin θ (x_p cos φ + y_p sin φ)] M_p(θ),
    M_p(θ) = ∫ I_p(z) exp(jkz cos θ) dz.

Each integral is a sum over a few point sources on the wire (see `high_order.point_sources`).
The radiation intensity is U = k²η|F|²/(32π²), in watts per steradian.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..high_order.point_sources import wire_strengths
from ..model.arrays import Complexes, Reals
from ..numerics.interpolation import chebyshev_points
from ..numerics.quadrature import gauss
from ..numerics.special import j0
from ..results.beam import main_lobe, strongest_direction
from .antenna import Antenna

_VALUES_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class PointSources:
    """The positions of the point sources that replace an antenna's wires.

    Attributes
    ----------
    antenna : the wires and the ground.
    highest_k : the largest wavenumber at which the sources are used, in rad/m.
    """

    antenna: Antenna
    highest_k: float

    @cached_property
    def counts(self) -> list[int]:
        """The number of sources on each wire, which gives the pattern to about nine digits."""
        phases = (self.highest_k * h for h in self._half_lengths)
        return [math.ceil(kh + 6 * kh ** (1 / 3) + 5) for kh in phases]

    def strengths(
        self, meshes: Sequence[Sequence[Reals]], terms: int, coefficients: Complexes
    ) -> Complexes:
        """Return the strengths of the sources in A·m, from the coefficients along the last axis."""
        parts, stop = [], 0
        for S in wire_strengths(self._half_lengths, meshes, terms, self.counts):
            parts.append(coefficients[..., stop : (stop := stop + S.shape[1])] @ S.T)
        return np.concatenate(parts, axis=-1)

    def radiated_power(self, k: Reals, eta: float, strengths: Complexes) -> Reals:
        """Return ∮ U dΩ in watts for each wavenumber, and its row of `strengths`.

        Over φ, two wires that are d apart contribute 2π J0(kd sin θ).
        """
        # Gauss's rule gives ten digits, for a phase that changes by up to k·extent per radian.
        panels = 1 + int(self.highest_k * self.antenna.extent / 40)
        points = math.ceil(1.1 * (self.highest_k * self.antenna.extent + 3) / panels + 9)
        (t, weights), (p, q, distance) = gauss(points), self._pairs
        total = np.zeros(k.size)
        for panel in range(panels):
            theta = math.pi / panels * (panel + t)
            sin = np.sin(theta)
            for band in _parts(k.size, points * max(distance.size, strengths.shape[1])):
                own = self._wire_patterns(k[band], strengths[band], np.cos(theta), sin)
                coupling = j0(k[band, None, None] * (distance * sin))
                mutual = ((own[:, p].conj() * own[:, q]).real * coupling).sum(axis=1)
                total[band] += ((abs(own) ** 2).sum(axis=1) + 2 * mutual) @ (weights * sin)
        # With a ground plane, only half of the sphere receives power.
        return k**2 * eta * total / (16 * panels * (1 + len(self.antenna.mirrors)))

    def isotropic_power(
        self, k: Reals, eta: float, strengths: Complexes, theta: Reals, phi: Reals
    ) -> Reals:
        """Return 4πU in watts, with an axis for the wavenumbers and then those of the angles.

        An isotropic source would have to radiate this power to give the same intensity. So
        the gain is this power divided by the input power. It is zero behind the ground.
        """
        theta, phi = np.broadcast_arrays(theta, phi)
        shape, theta, phi = theta.shape, theta.ravel(), phi.ravel()
        power = np.empty((k.size, theta.size))
        for part in _parts(theta.size, strengths.shape[1]):
            distinct, where = np.unique(theta[part], return_inverse=True)
            cos, sin = np.cos(distinct), np.sin(distinct)
            towards = sin[where] * np.cos(phi[part]), sin[where] * np.sin(phi[part]), cos[where]
            paths = self.axes @ towards[:2]
            for band in _parts(k.size, where.size * strengths.shape[1]):
                own = self._wire_patterns(k[band], strengths[band], cos, sin)[..., where]
                field = (own * np.exp(1j * k[band, None, None] * paths)).sum(axis=1)
                power[band, part] = abs(k[band, None] * field) ** 2
            if self.antenna.ground:
                power[:, part] *= towards[self.antenna.normal] > -1e-12
        return eta / (8 * math.pi) * power.reshape(k.size, *shape)

    def _wire_patterns(self, k: Reals, strengths: Complexes, cos: Reals, sin: Reals) -> Complexes:
        """Return F as if each wire were on the z axis, for each k, each wire or image, and θ."""
        starts, k = [0, *itertools.accumulate(self.counts[:-1])], k[:, None, None]
        phases = np.exp(1j * (k * (self._heights[:, None] * cos)))
        tubes = sin * j0(k * np.multiply.outer([wire.radius for wire in self.antenna.wires], sin))
        own = tubes * np.add.reduceat(strengths[..., None] * phases, starts, axis=1)
        for flip, sign in self.antenna.mirrors:
            images = own
            if flip[2] < 0:
                images = tubes * np.add.reduceat(strengths[..., None] * phases.conj(), starts, 1)
            own = np.concatenate([own, sign * images[:, self._has_image]], axis=1)
        return own

    @cached_property
    def _pairs(self) -> tuple[np.ndarray, np.ndarray, Reals]:
        """The indices of every two `axes`, and a column of the distances between them."""
        index = np.arange(len(self.axes))
        p, q = np.nonzero(index[:, None] > index)
        return p, q, np.hypot(*(self.axes[p] - self.axes[q]).T)[:, None]

    @cached_property
    def axes(self) -> Reals:
        """The x and y in metres that belong to each wire, and then to each image."""
        centres = np.array([wire.centre for wire in self.antenna.wires])
        images = [centres[self._has_image] * flip for flip, _ in self.antenna.mirrors]
        return np.vstack([centres, *images])[:, :2]

    @cached_property
    def _has_image(self) -> np.ndarray:
        """False for a wire that stands on the ground, whose sources include its image."""
        return np.array([not self.antenna.stands(wire) for wire in self.antenna.wires])

    @cached_property
    def _half_lengths(self) -> list[float]:
        return [wire.half_length + self.antenna.centre_height(wire) for wire in self.antenna.wires]

    @cached_property
    def _heights(self) -> Reals:
        heights = [
            wire.centre[2] - self.antenna.centre_height(wire) + h * chebyshev_points(count)
            for wire, h, count in zip(
                self.antenna.wires, self._half_lengths, self.counts, strict=True
            )
        ]
        return np.concatenate(heights)


@dataclass(frozen=True, eq=False)
class FarField:
    """The far field of an antenna at one frequency.

    Attributes
    ----------
    sources : the positions of the point sources.
    strengths : their strengths in ampere-metres.
    k, eta : the wavenumber in rad/m and the intrinsic impedance in ohms.
    """

    sources: PointSources
    strengths: Complexes
    k: float
    eta: float

    def isotropic_power(self, theta: Reals, phi: Reals) -> Reals:
        """Return 4πU in watts, for angles in radians."""
        k, strengths = np.array([self.k]), self.strengths[None]
        return self.sources.isotropic_power(k, self.eta, strengths, theta, phi)[0, ...]

    @cached_property
    def radiated_power(self) -> float:
        """∮ U dΩ in watts."""
        return self.sources.radiated_power(
            np.array([self.k]), self.eta, self.strengths[None]
        ).item()

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The direction (θ, φ) of the greatest intensity, in radians."""
        return strongest_direction(self.isotropic_power, self._electrical_radius)

    def e_plane_beamwidth(self) -> float:
        """Return the half-power width in radians, in the plane of the z axis and the peak."""
        return self._beamwidth(lambda theta: self.isotropic_power(theta, np.array(self.peak[1])))

    def h_plane_beamwidth(self) -> float:
        """Return the half-power width in radians, in the plane of the peak and the vector φ̂."""
        theta, phi = self.peak

        def power(angle: Reals) -> Reals:
            outwards, sideways = math.sin(theta) * np.cos(angle), np.sin(angle)
            polar = np.arctan2(np.hypot(outwards, sideways), math.cos(theta) * np.cos(angle))
            return self.isotropic_power(polar, phi + np.arctan2(sideways, outwards))

        return self._beamwidth(power)

    def _beamwidth(self, power: Callable[[Reals], Reals]) -> float:
        before, _, after = main_lobe(power, self._electrical_radius)
        return after - before

    @property
    def _electrical_radius(self) -> float:
        return self.k * self.sources.antenna.extent / 2


def _parts(count: int, values_each: int) -> Iterator[slice]:
    """Divide range(count) into slices that are small enough to compute at once."""
    step = 1 + _VALUES_AT_ONCE // values_each
    return (slice(first, first + step) for first in range(0, count, step))
