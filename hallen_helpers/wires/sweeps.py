"""An antenna's impedance and gain over a band of frequencies."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..high_order.sweeps import frequency_bands
from ..model import arguments, validity
from ..model.arrays import Complexes, Reals
from ..model.dipole import Medium
from ..model.units import complex_text, quantity
from ..results.networks import network
from ..results.progress import reporting
from ..results.radiation import angles
from ..results.summary import Rows, Summarised
from .antenna import Antenna
from .antenna_warnings import antenna_warnings
from .currents import CONVERGENCE_ADVICE, find_currents
from .far_field import FarField, PointSources
from .meshing import AntennaMesher

if TYPE_CHECKING:
    import skrf

_MAX_STORED = 16_000_000  # complex numbers in one result, which is 256 MB
_ENTRIES_IN_A_BAND = 8_000_000  # the most complex numbers that are held while one band is solved
_FEW_FREQUENCIES = 5  # so few gain nothing by sharing a mesh, and are solved one by one


@dataclass(frozen=True, eq=False)
class _RadiatingCurrents:
    """What a sweep keeps in order to compute the gain, with a row for each frequency."""

    sources: PointSources
    strengths: Complexes
    lost_power: Reals
    design_frequency: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class WireSweep(Summarised):
    """An antenna made of wires, solved at many frequencies.

    θ is measured from +z, and φ from +x towards +y, in radians.

    Attributes
    ----------
    frequencies : in hertz, in the order given.
    impedance : the input impedance in ohms at each frequency. With several feeds, it has a
        column for each feed.
    error_estimate : the largest relative error of the impedances and the currents in the band.
    """

    frequencies: Reals
    impedance: Complexes
    error_estimate: float
    _between_feeds: Complexes
    _radiating: _RadiatingCurrents | None = None  # None in a sweep stored by version 0.2

    def gain(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Reals:
        """Return the gain at each frequency. It includes the losses, but not the mismatch.

        Parameters
        ----------
        theta, phi : the direction in radians. Arrays are broadcast together.

        Returns
        -------
        The gain as a ratio (not in dB), which is zero behind the ground. The first axis
        belongs to the frequencies, and any further axes to the angles.
        """
        polar, azimuth = arguments.broadcast(theta=angles(theta), phi=angles(phi, "phi"))
        arguments.broadcast(frequencies=self.frequencies, theta=polar[..., None])  # limits the size
        stored, eta = self._stored, self.medium.eta
        power = stored.sources.isotropic_power(self._k, eta, stored.strengths, polar, azimuth)
        return (power.T / self._input_power).T

    def front_to_back(self, theta: ArrayLike, phi: ArrayLike = 0.0) -> Reals:
        """Return the gain in a direction divided by the gain in the opposite direction.

        Over a ground plane, the opposite direction has the same angle above the ground.

        Parameters
        ----------
        theta, phi : the forward direction in radians.

        Returns
        -------
        The front-to-back ratio (not in dB), with the shape that `gain` returns.
        """
        polar, azimuth = angles(theta), angles(phi, "phi")
        ground = self._stored.sources.antenna.ground
        back_theta = polar if ground == "z=0" else math.pi - polar
        back_phi = {"x=0": -azimuth, "y=0": math.pi - azimuth}.get(ground or "", math.pi + azimuth)
        front = self.gain(polar % (2 * math.pi), azimuth % (2 * math.pi))
        with np.errstate(divide="ignore", invalid="ignore"):
            return front / self.gain(back_theta % (2 * math.pi), back_phi % (2 * math.pi))

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The direction (θ, φ) of the greatest gain, in radians.

        It is taken at the frequency nearest to that of the solution that was swept.
        """
        nearest = abs(self.frequencies - self._stored.design_frequency).argmin()
        sources, strengths = self._stored.sources, self._stored.strengths[nearest]
        return FarField(sources, strengths, float(self._k[nearest]), self.medium.eta).peak

    def vswr(self, z0: float = 50.0) -> Reals:
        """Return the voltage standing wave ratio (1 + |Γ|)/(1 − |Γ|), with Γ = (Z − z0)/(Z + z0).

        Parameters
        ----------
        z0 : the characteristic impedance of the feed line, in ohms.

        Returns
        -------
        The VSWR, with the shape of `impedance`. It is infinite at a feed that receives power
        from the other feeds.
        """
        z0 = arguments.positive("z0", z0, "the line's impedance in ohms, such as 50")
        Z = self.impedance
        with np.errstate(divide="ignore"):  # this form keeps its digits when |Γ| is close to 1
            return (abs(Z + z0) + abs(Z - z0)) ** 2 / (4 * z0 * np.where(Z.real > 0, Z.real, 0))

    def to_network(self, z0: float = 50.0) -> "skrf.Network":
        """Return the sweep as a scikit-rf ``Network``, which can write a Touchstone file.

        Parameters
        ----------
        z0 : the reference impedance in ohms.

        Returns
        -------
        A network in order of rising frequency, with a port for each feed. It includes the loads.
        """
        return network(self.frequencies, self._between_feeds, z0, "antenna")

    @property
    def _stored(self) -> _RadiatingCurrents:
        if self._radiating is None:
            raise ValueError(
                "This sweep was saved by an earlier version, which did not keep the currents. "
                "Run the sweep again to get its gain."
            )
        return self._radiating

    @property
    def _k(self) -> Reals:
        return 2 * math.pi * self.frequencies / self.medium.speed

    @cached_property
    def _input_power(self) -> Reals:
        stored, eta = self._stored, self.medium.eta
        return stored.lost_power + stored.sources.radiated_power(self._k, eta, stored.strengths)

    def _rows(self) -> Rows:
        rows = [("Frequencies", str(self.frequencies.size))]
        for i in dict.fromkeys([self.frequencies.argmin(), self.frequencies.argmax()]):
            ohms = ", ".join(f"{complex_text(Z)} Ω" for Z in np.atleast_1d(self.impedance[i]))
            rows.append((f"Z at {quantity(self.frequencies[i], 'Hz')}", ohms))
        estimate = f"{self.error_estimate:.0e} of the impedance and the currents"
        return [*rows, ("Error estimate", estimate)]


def sweep_antenna(
    antenna: Antenna,
    hertz: Reals,
    medium: Medium,
    tolerance: float,
    progress: bool,
    design_frequency: float = 0.0,
) -> WireSweep:
    """Solve an antenna at many frequencies. Each warning is given once for the whole sweep.

    Neighbouring frequencies share a mesh, and the slowly changing parts of their solutions are
    interpolated. The loads are applied, and the error is estimated, at every frequency.
    """
    (rising, where), feeds = np.unique(hertz, return_inverse=True), antenna.feeds
    k = 2 * math.pi * rising / medium.speed
    unknowns = AntennaMesher(antenna, rising[-1], medium).meshed(5).starts[-1]
    sources = PointSources(_without_loads(antenna), k[-1])
    _check_storage(hertz.size, sum(sources.counts) + len(feeds) * (len(feeds) + 1))
    warnings = validity.issue(antenna_warnings(antenna, rising[0], rising[-1], medium))

    impedance = np.empty((k.size, len(feeds)), dtype=complex)
    between = np.empty((k.size, len(feeds), len(feeds)), dtype=complex)
    strengths = np.empty((k.size, sum(sources.counts)), dtype=complex)
    lost_power, estimate = np.empty(k.size), 0.0
    currents = len(antenna.gaps) + 2 * len(antenna.wires)  # one for each source and each constant
    most = _ENTRIES_IN_A_BAND // ((unknowns + 5 * currents) * (currents + 5))
    most = 1 if k.size <= _FEW_FREQUENCIES else max(most, 1)
    bands = frequency_bands(k, max(wire.length for wire in antenna.wires), most)
    for band in reporting(bands, k.size, progress):
        mesher = AntennaMesher(antenna, rising[band][-1], medium)
        found, error = find_currents(mesher, rising[band], tolerance)
        impedance[band] = antenna.voltages[feeds] / found.currents[:, feeds]
        between[band] = np.linalg.inv(np.linalg.inv(found.matrix)[:, feeds][..., feeds])
        meshes = [wire.meshes for wire in found.equations.wires]
        strengths[band] = sources.strengths(meshes, found.equations.terms, found.coefficients)
        in_loads = (found.loads.real * abs(found.currents) ** 2).sum(axis=1) / 2
        lost_power[band], estimate = found.ohmic_loss + in_loads, max(estimate, error)
    warnings += validity.issue(validity.about_convergence(estimate, tolerance, CONVERGENCE_ADVICE))
    return WireSweep(
        medium=medium,
        warnings=warnings,
        frequencies=hertz,
        impedance=impedance[where] if len(feeds) > 1 else impedance[where, 0],
        error_estimate=estimate,
        _between_feeds=between[where],
        _radiating=_RadiatingCurrents(
            sources, strengths[where], lost_power[where], design_frequency
        ),
    )


def _without_loads(antenna: Antenna) -> Antenna:
    """Return the geometry alone, because a load that is a function may not be picklable."""
    wires = (replace(w, ports=[replace(p, load=0) for p in w.ports]) for w in antenna.wires)
    return Antenna(tuple(wires), antenna.ground)


def _check_storage(frequencies: int, numbers_each: int) -> None:
    """Refuse a sweep whose result would not fit in memory."""
    if frequencies * numbers_each > _MAX_STORED:
        raise ValueError(
            f"frequencies has {frequencies:,} values, and the currents of this antenna would take "
            f"{frequencies * numbers_each * 16 / 1e6:,.0f} MB. Give at most "
            f"{_MAX_STORED // numbers_each:,} frequencies, such as np.linspace(290e6, 310e6, 101)."
        )
