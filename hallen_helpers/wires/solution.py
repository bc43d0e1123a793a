"""The result of `solve_wires`."""

import contextlib
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..high_order.refinement import TOLERANCE
from ..model import arguments, validity
from ..model.arrays import Complexes, Reals
from ..model.dipole import positions_on
from ..model.units import complex_text, quantity
from ..results.radiation import angles, charge_from
from ..results.summary import Rows, Summarised
from .antenna import Antenna
from .currents import CONVERGENCE_ADVICE, Currents, find_currents
from .deck import deck_of
from .far_field import FarField, PointSources
from .meshing import AntennaMesher
from .parts import Wire
from .sweeps import WireSweep, sweep_antenna
from .wire_current import CartesianField, WireCurrent, near_field

_WIDEST_SEARCHED = 80  # wavelengths; a wider antenna has lobes too narrow for the search


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class WireSolution(Summarised):
    """The currents on an antenna's wires, with its impedance, power and fields.

    Ports are numbered wire by wire, in the order given. A port's current is the mean over
    its gap. θ is measured from +z, and φ from +x towards +y, in radians.

    Attributes
    ----------
    frequency : in hertz.
    tolerance : the relative error that was allowed.
    port_currents : in amperes, for every port.
    impedance_matrix : in ohms, between all the ports, so that the ports' voltages are
        ``impedance_matrix @ port_currents``. Each port's load is in its diagonal entry.
    error_estimate : the relative error of the impedances and the currents.
    """

    frequency: float
    tolerance: float
    error_estimate: float
    impedance_matrix: Complexes
    port_currents: Complexes
    _antenna: Antenna
    _currents: Currents

    @property
    def wires(self) -> tuple[Wire, ...]:
        """The wires, as they were given."""
        return self._antenna.wires

    @property
    def ground(self) -> str | None:
        """The ground plane, as it was given."""
        return self._antenna.ground

    @property
    def extent(self) -> float:
        """The diameter in metres of a sphere that holds the wires and their images."""
        return self._antenna.extent

    @property
    def k(self) -> float:
        """The wavenumber in rad/m."""
        return self.medium.wavenumber(self.frequency)

    @property
    def wavelength(self) -> float:
        """The wavelength in metres."""
        return self.medium.wavelength(self.frequency)

    @property
    def impedance(self) -> complex | Complexes:
        """V/I at the feed in ohms, including its load. With several feeds, it is an array."""
        feeds = self._antenna.feeds
        Z = self._currents.voltages[feeds] / self.port_currents[feeds]
        return Z if Z.size > 1 else complex(Z[0])

    @property
    def input_power(self) -> float:
        """The power that the sources supply, ½ Re Σ V I*, in watts."""
        return float(np.vdot(self.port_currents, self._currents.voltages).real / 2)

    @property
    def lost_power(self) -> float:
        """The power lost as heat in the metal and in the loads, in watts."""
        in_loads = self._currents.loads.real @ abs(self.port_currents) ** 2 / 2
        return self._currents.ohmic_loss + float(in_loads)

    @property
    def radiated_power(self) -> float:
        """The power through a distant sphere, or its half in front of the ground, in watts."""
        return self._far_field.radiated_power

    @property
    def efficiency(self) -> float:
        """The radiation efficiency: the share of the power that is radiated, from 0 to 1."""
        return self.radiated_power / (self.radiated_power + self.lost_power)

    def gain(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Reals:
        """Return the gain, which is the efficiency times the directivity.

        Parameters
        ----------
        theta, phi : the direction in radians. Arrays are broadcast together.

        Returns
        -------
        The gain as a ratio (not in dB), which is zero behind the ground.
        """
        return self.efficiency * self.directivity(theta, phi)

    def directivity(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Reals:
        """Return the directivity 4πU/P_rad, where U is the radiation intensity.

        Parameters
        ----------
        theta, phi : the direction in radians. Arrays are broadcast together.

        Returns
        -------
        The directivity as a ratio (not in dB), which is zero behind the ground.
        """
        polar, azimuth = arguments.broadcast(theta=angles(theta), phi=angles(phi, "phi"))
        return self._far_field.isotropic_power(polar, azimuth)[()] / self.radiated_power

    @property
    def peak(self) -> tuple[float, float]:
        """The direction (θ, φ) of the greatest gain, in radians."""
        self._warn_of_narrow_lobes()
        return self._far_field.peak

    @property
    def beamwidth(self) -> float:
        """The half-power beamwidth in the E-plane, in radians.

        The E-plane contains the z axis and the direction of the `peak`.
        """
        self._warn_of_narrow_lobes()
        return self._far_field.e_plane_beamwidth()

    @property
    def h_plane_beamwidth(self) -> float:
        """The half-power beamwidth in the H-plane, in radians.

        The H-plane contains the direction of the `peak`, and is perpendicular to the E-plane.
        For a Yagi antenna it is the xy plane. A pattern that never falls to half power in
        this plane, such as that of one dipole, raises a ValueError.
        """
        self._warn_of_narrow_lobes()
        return self._far_field.h_plane_beamwidth()

    def current_at(self, z: ArrayLike, wire: int = 0) -> Complexes:
        """Return the current on one wire.

        Parameters
        ----------
        z : heights above the centre of that wire, in metres.
        wire : its index in `wires`.

        Returns
        -------
        The current in amperes, with the shape of z.
        """
        index, heights = self._locate(wire, z)
        return self._currents.strands[index].current(heights)

    def charge_at(self, z: ArrayLike, wire: int = 0) -> Complexes:
        """Return the charge per unit length q = (j/ω) dI/dz on one wire.

        Parameters
        ----------
        z : heights above the centre of that wire, in metres.
        wire : its index in `wires`.

        Returns
        -------
        The charge in C/m, with the shape of z. It is infinite at a free tip.
        """
        index, heights = self._locate(wire, z)
        return charge_from(self._finer_currents()[index].tube.slope(heights), self.frequency)

    def near_field(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> CartesianField:
        """Return the field of the currents at any distance from the wires.

        Parameters
        ----------
        x, y, z : the coordinates in metres. Arrays are broadcast together.

        Returns
        -------
        `E_x`, `E_y` and `E_z` in V/m, and `H_x` and `H_y` in A/m. They are zero behind the ground.
        """
        given = {"x": x, "y": y, "z": z}
        axes = {
            name: arguments.reals(name, v, "coordinates in metres") for name, v in given.items()
        }
        points = np.stack(arguments.broadcast(**axes), axis=-1)
        front = points[..., self._antenna.normal] >= (0 if self.ground else -np.inf)
        fields = np.zeros((5, *front.shape), dtype=complex)
        fields[:, front] = near_field(self._with_images(), self.k, self.medium.eta, points[front])
        return CartesianField(*fields)

    def sweep(self, frequencies: ArrayLike, *, progress: bool = True) -> WireSweep:
        """Solve the same antenna at many frequencies, to the same tolerance.

        Parameters
        ----------
        frequencies : in hertz.
        progress : whether a long sweep reports its progress.

        Returns
        -------
        The impedance, gain, front-to-back ratio and VSWR at each frequency.
        """
        hertz = arguments.frequencies(frequencies)
        return sweep_antenna(
            self._antenna, hertz, self.medium, self.tolerance, progress, self.frequency
        )

    def nec_deck(self) -> str:
        """Return the antenna as the text of a NEC-2 input file. Each port is one segment.

        NEC uses the true speed of light, so compare it with ``Medium(constants="si")``.
        A warning is given if a segment is too short for NEC-2.

        Returns
        -------
        The text of the deck, with lengths in metres and the frequency in megahertz.
        """
        return deck_of(self._antenna, self.frequency, self.medium)

    @cached_property
    def _far_field(self) -> FarField:
        sources, wires = PointSources(self._antenna, self.k), self._currents.strands
        meshes = [[arm.breaks for arm in wire.arms] for wire in wires]
        rows = np.vstack([arm.coefficients for wire in wires for arm in wire.arms])
        strengths = sources.strengths(meshes, rows.shape[1], rows.ravel())
        return FarField(sources, strengths, self.k, self.medium.eta)

    @cached_property
    def _finer_solution(self) -> tuple[tuple[WireCurrent, ...], float]:
        if self.error_estimate <= TOLERANCE:
            return self._currents.strands, self.error_estimate
        mesher = AntennaMesher(self._antenna, self.frequency, self.medium)
        found, estimate = find_currents(mesher, np.array([self.frequency]), TOLERANCE)
        return found.at(0).strands, estimate

    def _finer_currents(self) -> tuple[WireCurrent, ...]:
        """Return the currents solved to 1e-6, because dI/dz is much less accurate than I."""
        currents, estimate = self._finer_solution
        if estimate > 10 * TOLERANCE:
            advice = (
                f"The currents could be solved only to {estimate:.2g}, so the charge and the field "
                f"close to a wire may be wrong by several per cent. {CONVERGENCE_ADVICE}."
            )
            validity.issue([validity.ConvergenceWarning(advice)])
        return currents

    def _with_images(self) -> list[WireCurrent]:
        """Return every current that radiates. That of a standing wire includes its image."""
        own = self._finer_currents()
        return [*own] + [
            current.image(mirror)
            for mirror in self._antenna.mirrors
            for current, wire in zip(own, self.wires, strict=True)
            if not self._antenna.stands(wire)
        ]

    @property
    def _has_narrow_lobes(self) -> bool:
        return self.extent > _WIDEST_SEARCHED * self.wavelength

    def _warn_of_narrow_lobes(self) -> None:
        if self._has_narrow_lobes:
            advice = (
                f"The antenna is {self.extent / self.wavelength:.3g} λ across, so its lobes are "
                "very narrow and the search may miss the strongest one. Check the direction with "
                "gain(theta, phi)."
            )
            validity.issue([validity.ConvergenceWarning(advice)])

    def _locate(self, wire: int, z: ArrayLike) -> tuple[int, Reals]:
        """Return the checked index, and the heights z as measured from the centre of its mesh."""
        count = len(self.wires)
        fix = f"the wire's index in the list, from 0 to {count - 1}"
        if arguments.number("wire", wire, fix) not in range(-count, count):
            raise ValueError(f"wire={wire} is not one of the {count} wires. Give {fix}.")
        given = self.wires[int(wire)]
        heights = positions_on(given.dipole, z) + self._antenna.centre_height(given)
        return int(wire), heights

    def _beamwidths(self) -> str:
        field, parts = self._far_field, []
        for plane, beamwidth in (("E", field.e_plane_beamwidth), ("H", field.h_plane_beamwidth)):
            with contextlib.suppress(ValueError):  # the pattern never falls to half power
                parts.append(f"{math.degrees(beamwidth()):.1f}° in the {plane}-plane")
        return ", ".join(parts)

    def _rows(self) -> Rows:
        gaps, (theta, phi) = self._antenna.gaps, self._far_field.peak
        ground = f", and ground at {self.ground}" if self.ground else ""
        count = f"{len(self.wires)} wire{'s' * (len(self.wires) > 1)}"
        rows = [
            ("Antenna", f"{count}, {len(gaps)} port{'s' * (len(gaps) > 1)}{ground}"),
            (
                "Frequency",
                f"{quantity(self.frequency, 'Hz', 6)} (λ = {quantity(self.wavelength, 'm')})",
            ),
        ]
        for feed, Z in zip(self._antenna.feeds, np.atleast_1d(self.impedance), strict=True):
            gap = gaps[feed]
            width, at = quantity(gap.width, "m", 3), quantity(gap.port.at, "m")
            where = f"wire {gap.wire}, gap of {width} at {at}"
            rows.append(("Input impedance", f"{complex_text(Z)} Ω ({where})"))
        towards = f"θ = {math.degrees(theta):.0f}°, φ = {round(math.degrees(phi)) % 360}°"
        if self._has_narrow_lobes:
            towards += " (the lobes are very narrow, so a stronger one may have been missed)"
        return [
            *rows,
            (
                "Greatest gain",
                f"{10 * math.log10(self.gain(theta, phi)):.2f} dBi towards {towards}",
            ),
            ("Beamwidth", self._beamwidths()),
            ("Efficiency", f"{100 * self.efficiency:.4g}%"),
            ("Error estimate", f"{self.error_estimate:.0e} of the impedance and the currents"),
        ]
