"""The far field of parallel wires. It is proportional to the pattern

    F(θ, φ) = sin θ Σ_p J0(ka_p sin θ) exp[jk sin θ (x_p cos φ + y_p sin φ)] M_p(θ),
    M_p(θ) = ∫ I_p(z) exp(jkz cos θ) dz.

Each integral is a sum over a few point sources on the wire (see `high_order.point_sources`).
The radiation intensity is U = k²η|F|²/(32π²), in watts per steradian.
"""

import math
from collections.abc import Callable, Sequence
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
        """Return the strengths of the sources in ampere-metres, along the last axis.

        Parameters
        ----------
        meshes : for each wire, the meshes of its arms.
        terms : the number of basis functions on each element.
        coefficients : those of all the wires' basis functions in amperes, along the last axis.
        """
        parts, stop = [], 0
        for S in wire_strengths(self._half_lengths, meshes, terms, self.counts):
            parts.append(coefficients[..., stop : (stop := stop + S.shape[1])] @ S.T)
        return np.concatenate(parts, axis=-1)

    def wire_patterns(self, k: float, strengths: Complexes, theta: Reals) -> Complexes:
        """Return F as if each wire were on the z axis, with a row for each wire and each image."""
        antenna, cos, sin = self.antenna, np.cos(theta), np.sin(theta)
        starts, radii = np.cumsum([0, *self.counts[:-1]]), [wire.radius for wire in antenna.wires]
        phases = np.exp(1j * np.outer(k * self._heights, cos))
        tubes = sin * j0(np.outer(radii, k * sin))
        rows = [tubes * np.add.reduceat(strengths[:, None] * phases, starts)]
        for flip, sign in antenna.mirrors:
            image = phases if flip[2] > 0 else phases.conj()
            images = sign * tubes * np.add.reduceat(strengths[:, None] * image, starts)
            rows.append(images[self._has_image])
        return np.vstack(rows)

    @cached_property
    def axes(self) -> Reals:
        """The x and y in metres that belong to each row of `wire_patterns`."""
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
        """Return 4πU in watts, for angles in radians. It is zero behind the ground.

        An isotropic source would have to radiate this power to give the same intensity. So
        the gain is this power divided by the input power.
        """
        theta, phi = np.broadcast_arrays(theta, phi)
        flat_theta, flat_phi, power = theta.ravel(), phi.ravel(), np.empty(theta.size)
        step = 1 + _VALUES_AT_ONCE // len(self.sources.axes)
        for first in range(0, theta.size, step):
            part = slice(first, first + step)
            power[part] = self._power_towards(flat_theta[part], flat_phi[part])
        return power.reshape(theta.shape)

    @cached_property
    def radiated_power(self) -> float:
        """∮ U dΩ in watts. Over φ, two wires that are d apart contribute 2π J0(kd sin θ)."""
        (t, weights), panels = gauss(16), 1 + int(self.k * self.sources.antenna.extent / 4)
        theta = (math.pi * (np.arange(panels)[:, None] + t) / panels).ravel()
        own, axes = self._wire_patterns(theta), self.sources.axes
        total, across = (abs(own) ** 2).sum(axis=0), self.k * np.sin(theta)
        for p in range(1, len(axes)):
            coupling = j0(np.hypot(*(axes[:p] - axes[p]).T)[:, None] * across)
            total += 2 * (own[p].conj() * (own[:p] * coupling).sum(axis=0)).real
        mean = float((total * np.sin(theta)) @ np.tile(weights, panels)) * math.pi / 2 / panels
        # With a ground plane, only half of the sphere receives power.
        return self.k**2 * self.eta * mean / (8 * math.pi) / (1 + len(self.sources.antenna.mirrors))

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

    def _wire_patterns(self, theta: Reals) -> Complexes:
        blocks = np.array_split(theta, 1 + theta.size * self.strengths.size // _VALUES_AT_ONCE)
        return np.hstack([self.sources.wire_patterns(self.k, self.strengths, b) for b in blocks])

    def _power_towards(self, theta: Reals, phi: Reals) -> Reals:
        antenna, (distinct, where) = self.sources.antenna, np.unique(theta, return_inverse=True)
        towards = np.array(
            [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
        )
        phases = np.exp(1j * self.k * (self.sources.axes @ towards[:2]))
        square = abs((self._wire_patterns(distinct)[:, where] * phases).sum(axis=0)) ** 2
        if antenna.ground:
            square *= towards[antenna.normal] > -1e-12
        return self.k**2 * self.eta / (8 * math.pi) * square
