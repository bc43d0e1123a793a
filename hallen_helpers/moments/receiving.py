"""The dipole as a receiver of a plane wave."""

import numbers
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np

from ..equation.sources import BROADSIDE, DELTA_GAP, PlaneWave
from ..high_order.reception import ConvergedReception, converged_reception
from ..high_order.refinement import TOLERANCE
from ..model import arguments
from ..model.arrays import Complexes, Reals, value_at_feed
from ..model.dipole import AIR, Dipole, Medium
from ..model.units import complex_quantity, complex_text, quantity
from ..numerics.toeplitz import solve_any
from ..results.scattering import Scatterer
from ..results.summary import Rows
from .accuracy import CurrentWithError
from .errors import check_reference, far_field_error, relative_error
from .method import Method
from .solution import Solution
from .solver import solve, solve_with
from .steps import END_CONDITIONS, vector_C

NO_LIMIT = (
    "The open-circuit voltage, the effective length and the matched load use the "
    "impedance of a delta gap. That impedance does not converge as N grows."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Reception(CurrentWithError, Scatterer):
    """A dipole in a plane wave, with its terminals short-circuited.

    Attributes
    ----------
    wave : the incident wave.
    z, current : the match points in metres, and the induced current there in amperes.
    transmitting : the same dipole fed by a delta gap. Its impedance is the source impedance
        of the Thévenin equivalent circuit.
    errors : the relative errors, against the converged solution, of the complex
        "short-circuit current", of the "scattered field" (root-mean-square over the sphere,
        from `far_field`) and of the "power in a matched load".
    error : the largest of the `errors`. A value of 0.1 means 10%.
    """

    transmitting: Solution

    @property
    def impedance(self) -> NoReturn:
        """Not defined: a plane wave applies no voltage at the terminals."""
        raise AttributeError(
            "A plane-wave solution has no input impedance: the wave applies no voltage at the "
            "terminals. Use .transmitting.impedance for the antenna's own impedance, or "
            ".short_circuit_current and .open_circuit_voltage for what it receives."
        )

    @property
    def short_circuit_current(self) -> complex:
        """I_sc, the induced current at the centre, in amperes."""
        return complex(value_at_feed(self.current))

    @property
    def open_circuit_voltage(self) -> complex:
        """V_oc = I_sc·Z_in in volts."""
        return self.short_circuit_current * self.transmitting.impedance

    @property
    def effective_length(self) -> complex:
        """V_oc/E0 in metres, for this direction of arrival."""
        return self.open_circuit_voltage / self.wave.amplitude

    def load_power(self, load: complex | None = None) -> float:
        """Return the power that a load at the terminals receives.

        Parameters
        ----------
        load : the complex impedance in ohms. The default is the matched load, the complex
            conjugate of the input impedance.

        Returns
        -------
        The time-averaged power in watts.
        """
        Z = self.transmitting.impedance
        if load is None:
            return power_in_load(self.open_circuit_voltage, Z, Z.conjugate())
        fix = "a passive load in ohms, such as 50 or 73-42j"
        ohms = arguments.number("load", load, fix, numbers.Complex)
        if ohms.real < 0:
            raise ValueError(f"load={load} has a negative resistance. Give {fix}.")
        return power_in_load(self.open_circuit_voltage, Z, ohms)

    def effective_area(self, load: complex | None = None) -> float:
        """Return `load_power` divided by the wave's power density |E0|²/(2η).

        Parameters
        ----------
        load : as in `load_power`, in ohms.

        Returns
        -------
        The effective area in square metres.
        """
        return self.load_power(load) * 2 * self.medium.eta / abs(self.wave.amplitude) ** 2

    def _find_reference(self) -> ConvergedReception:
        found = converged_reception(self.dipole, self.frequency, self.wave, TOLERANCE, self.medium)
        check_reference(found, found.error_estimate, TOLERANCE)
        if isinstance(self.transmitting._reference, str):
            raise ValueError(self.transmitting._reference)
        return found

    def _errors_against(self, reference: ConvergedReception) -> dict[str, float]:
        I_sc = reference.short_circuit_current
        matched_power = abs(I_sc) ** 2 / (8 * self.transmitting.converged.conductance)
        return {
            "short-circuit current": relative_error(self.short_circuit_current, I_sc),
            "scattered field": far_field_error(self, reference),
            "power in a matched load": relative_error(self.load_power(), matched_power),
        }

    def _converged_value(self) -> str:
        current = abs(self.converged.short_circuit_current)
        return f"a short-circuit current of magnitude {quantity(current, 'A')}"

    def _solved_with(self, method: Method) -> Any:
        return reception_of(solve_with(self.dipole, self.frequency, DELTA_GAP, method), self.wave)

    def _rows(self) -> Rows:
        matched = f"{complex_text(self.transmitting.impedance.conjugate())} Ω"
        return [
            ("Source", str(self.wave)),
            ("Short-circuit current", complex_quantity(self.short_circuit_current, "A")),
            ("Open-circuit voltage", complex_quantity(self.open_circuit_voltage, "V")),
            ("Effective length", quantity(abs(self.effective_length), "m")),
            ("Matched load", f"{matched}, which receives {quantity(self.load_power(), 'W')}"),
            ("Effective area", f"{self.effective_area():.4g} m²"),
            ("Radar cross section", f"{self.radar_cross_section():.4g} m², towards the source"),
            *self._error_rows(),
            ("Note", NO_LIMIT),
        ]


def receive(
    dipole: Dipole,
    frequency: float,
    wave: PlaneWave = BROADSIDE,
    n_segments: int = 9,
    kernel: str = "exact",
    *,
    end_condition: str = "match_point",
    basis: str = "pulse",
    medium: Medium = AIR,
) -> Reception:
    """Find the current that a plane wave induces on a short-circuited dipole.

    The current need not be even in z, so both homogeneous solutions appear in the equation,

        A I = ξ0 cos(kz) + ξ1 sin(kz) + C,

    and each end of the wire gives one condition for the constants ξ0 and ξ1.

    Parameters
    ----------
    dipole, frequency : the wire, and the frequency in hertz.
    wave : the incident `PlaneWave`. The default is 1 V/m from broadside.
    n_segments, kernel, end_condition, basis, medium : as in `solve`.

    Returns
    -------
    A `Reception` with the current in amperes, the Thévenin equivalent circuit, the effective
    area and radar cross section in square metres, and the `error` of the method.

    References
    ----------
    S. J. Orfanidis, Electromagnetic Waves and Antennas, MATLAB toolbox: hfield.m solves Hallén's
    equation for any incident field.

    Examples
    --------
    >>> rx = receive(Dipole(0.25, 0.001), 300e6, PlaneWave(np.pi / 2), 51, basis="triangle")
    >>> print(f"{rx.effective_area():.2f} square metres")
    0.13 square metres
    """
    wave = as_wave(wave)
    transmitting = solve(
        dipole,
        frequency,
        n_segments,
        kernel,
        end_condition=end_condition,
        basis=basis,
        medium=medium,
    )
    return reception_of(transmitting, wave)


def as_wave(value: object) -> PlaneWave:
    """Return the argument if it is a `PlaneWave`."""
    return arguments.instance(
        "wave", value, PlaneWave, "hh.PlaneWave(theta), with theta in radians"
    )


def reception_of(transmitting: Solution, wave: PlaneWave) -> Reception:
    """Solve for a plane wave, with the dipole and the matrix A of a transmitting solution."""
    dipole, method, z = transmitting.dipole, transmitting.method, transmitting.z
    return Reception(
        dipole=dipole,
        frequency=transmitting.frequency,
        medium=transmitting.medium,
        warnings=transmitting.warnings,
        method=method,
        z=z,
        current=induced_current(dipole, transmitting.k, wave, method, z, transmitting.row),
        wave=wave,
        transmitting=transmitting,
    )


def induced_current(
    dipole: Dipole, k: float | Reals, wave: PlaneWave, method: Method, z: Reals, row: Complexes
) -> Complexes:
    """Solve A I = ξ0 cos(kz) + ξ1 sin(kz) + C. For an array of k, I has a row for each k."""
    kz = np.multiply.outer(k, z)
    C = vector_C(dipole, z, k, method.medium.eta, wave, method.kernel)
    parts = solve_any(row, np.cos(kz), np.sin(kz), C)
    end = END_CONDITIONS[method.end_condition]
    at_ends = np.moveaxis(np.stack([parts[..., -3:] @ end, parts[..., 2::-1] @ end], -1), 0, -1)
    xi = np.linalg.solve(at_ends[..., :2], -at_ends[..., 2:])
    return xi[..., 0, :] * parts[0] + xi[..., 1, :] * parts[1] + parts[2]


def power_in_load(voltage: Any, impedance: Any, load: Any) -> Any:
    """Return ½ |V_oc/(Z_in + Z_L)|² R_L in watts, for numbers or for arrays."""
    return abs(voltage / (impedance + load)) ** 2 * load.real / 2
