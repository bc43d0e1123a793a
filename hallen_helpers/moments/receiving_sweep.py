"""`receive_sweep`: the receiving dipole at many frequencies."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import BROADSIDE, DELTA_GAP, PlaneWave
from ..model import arguments, validity
from ..model.arrays import Complexes, Reals, value_at_feed
from ..model.dipole import AIR, Dipole, Medium, as_dipole, check_electrical_size
from ..model.units import quantity
from ..results.radiation import angles
from ..results.scattering import cross_section
from ..results.summary import Rows
from .bases import BASES
from .method import Method
from .receiving import NO_LIMIT, as_wave, induced_current, power_in_load, reception_of
from .solver import solve_with
from .steps import match_points
from .sweeps import SegmentedSweep, solved_blocks

_MAX_STORED = 16_000_000  # complex numbers in one result, which is 256 MB


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ReceptionSweep(SegmentedSweep):
    """A dipole in a plane wave at many frequencies, which are the first axis of each array.

    Attributes
    ----------
    wave : the incident wave.
    frequencies : in hertz, in the order in which they were given.
    z, current : the match points in metres, and the current there in amperes with the
        terminals short-circuited.
    impedance : the input impedance with a delta gap, in ohms. It is the source impedance of the
        Thévenin equivalent circuit.
    error : the `error` of `receive` at each frequency. A value of 0.1 means 10%.
    """

    wave: PlaneWave
    z: Reals
    current: Complexes

    @property
    def short_circuit_current(self) -> Complexes:
        """I_sc, the induced current at the centre, in amperes."""
        return value_at_feed(self.current)

    @property
    def open_circuit_voltage(self) -> Complexes:
        """V_oc = I_sc·Z_in in volts."""
        return self.short_circuit_current * self.impedance

    def load_power(self, load: ArrayLike | None = None) -> Reals:
        """Return the power that a load at the terminals receives.

        Parameters
        ----------
        load : the complex impedance in ohms: one value, or one for each frequency. The default
            is a load that is matched at every frequency.

        Returns
        -------
        The time-averaged power in watts at each frequency.
        """
        ohms = self.impedance.conj() if load is None else self._checked_load(load)
        return power_in_load(self.open_circuit_voltage, self.impedance, ohms)

    def effective_area(self, load: ArrayLike | None = None) -> Reals:
        """Return `load_power` divided by the wave's power density |E0|²/(2η).

        Parameters
        ----------
        load : as in `load_power`, in ohms.

        Returns
        -------
        The effective area in square metres at each frequency.
        """
        return self.load_power(load) * 2 * self.medium.eta / abs(self.wave.amplitude) ** 2

    def radar_cross_section(self, theta: ArrayLike | None = None) -> Reals:
        """Return the radar cross section of the short-circuited wire, as `Reception` does.

        Parameters
        ----------
        theta : the direction of the observer in radians from the wire's axis. The default
            is the direction that the wave comes from, which gives the monostatic value.

        Returns
        -------
        σ in square metres. The first axis belongs to the frequencies, and any others to `theta`.
        """
        polar = angles(self.wave.theta if theta is None else theta)
        arguments.broadcast(frequencies=self.frequencies, theta=polar[..., None])  # limits the size
        k, dz = 2 * math.pi * self.frequencies / self.medium.speed, self.method.spacing(self.dipole)
        beta = np.multiply.outer(np.cos(polar), k)
        element = dz * BASES[self.method.basis].for_spacing(k * dz).transform(beta * dz)
        total = sum(I * np.exp(1j * beta * z) for I, z in zip(self.current.T, self.z, strict=True))
        pattern = np.sin(polar)[..., None] * element * total
        return np.moveaxis(cross_section(pattern, self.frequencies, self.wave, self.medium), -1, 0)

    def _checked_load(self, load: ArrayLike) -> Complexes:
        count = self.frequencies.size
        fix = f"a passive load in ohms, such as 50 or 73-42j, or a list of {count} such loads"
        ohms = np.atleast_1d(arguments.complexes("load", load, fix))
        if ohms.shape not in ((1,), (count,)):
            raise ValueError(f"load has shape {ohms.shape}, not ({count},). Give {fix}.")
        if (ohms.real < 0).any():
            raise ValueError(
                f"load={ohms[ohms.real < 0][0]} has a negative resistance. Give {fix}."
            )
        return ohms

    def _error_at(self, frequency: float) -> float:
        transmitting = solve_with(self.dipole, frequency, DELTA_GAP, self.method)
        try:
            return reception_of(transmitting, self.wave).error
        except ValueError:
            return math.nan

    def _rows(self) -> Rows:
        def largest(values: Reals, unit: str) -> str:
            best = values.argmax()
            value = f"{values[best]:.4g} m²" if unit == "m²" else quantity(values[best], unit)
            return f"at most {value}, at {quantity(self.frequencies[best], 'Hz')}"

        lowest, highest = (quantity(float(f(self.frequencies)), "Hz") for f in (np.min, np.max))
        return [
            ("Method", str(self.method)),
            ("Source", str(self.wave)),
            ("Frequencies", f"{self.frequencies.size}, from {lowest} to {highest}"),
            ("Open-circuit voltage", largest(abs(self.open_circuit_voltage), "V")),
            ("Power in a matched load", largest(self.load_power(), "W")),
            ("Radar cross section", largest(self.radar_cross_section(), "m²")),
            ("Error", self._error_range("hh.receive")),
            ("Note", NO_LIMIT),
        ]


def receive_sweep(
    dipole: Dipole,
    frequencies: ArrayLike,
    wave: PlaneWave = BROADSIDE,
    n_segments: int = 9,
    kernel: str = "exact",
    *,
    end_condition: str = "match_point",
    basis: str = "pulse",
    medium: Medium = AIR,
    progress: bool = True,
) -> ReceptionSweep:
    """Find what a dipole receives at many frequencies, by the same method as `receive`.

    Parameters
    ----------
    dipole, wave, n_segments, kernel, end_condition, basis, medium : as in `receive`.
    frequencies : the frequencies in hertz.
    progress : whether a sweep that lasts more than two seconds shows its progress.

    Returns
    -------
    A `ReceptionSweep` with the open-circuit voltage, the load power, the radar cross section
    and the `error` at each frequency. Each warning is given once for the whole band.

    Examples
    --------
    >>> band = receive_sweep(Dipole(0.25, 0.001), [270e6, 300e6], n_segments=51, basis="triangle")
    >>> band.effective_area().round(2)
    array([0.16, 0.13])
    """
    dipole, wave, hertz = as_dipole(dipole), as_wave(wave), arguments.frequencies(frequencies)
    method = Method(n_segments, kernel, basis, end_condition, medium)
    n = method.n_segments
    if hertz.size * n > _MAX_STORED:
        raise ValueError(
            f"frequencies has {hertz.size:,} values, and their currents for n_segments={n} would "
            f"take {hertz.size * n * 16 / 1e6:,.0f} MB. Give at most {_MAX_STORED // n:,} of them."
        )
    check_electrical_size("length", dipole.length, medium.wavenumber(hertz.max()))
    warnings = validity.issue(method.warnings(dipole, hertz.min(), hertz.max()))
    impedance, current = np.empty(hertz.size, complex), np.empty((hertz.size, n), complex)
    for block, k, system in solved_blocks(dipole, hertz, DELTA_GAP, method, progress):
        impedance[block] = DELTA_GAP.voltage / value_at_feed(system.current)
        current[block] = induced_current(dipole, k, wave, method, system.z, system.row)
    return ReceptionSweep(
        dipole=dipole,
        medium=medium,
        warnings=warnings,
        source=DELTA_GAP,
        method=method,
        frequencies=hertz,
        impedance=impedance,
        wave=wave,
        z=match_points(dipole, n, basis),
        current=current,
    )
