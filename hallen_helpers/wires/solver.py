"""`solve_wires`: Hallén's equation on parallel wires."""

from collections.abc import Sequence

import numpy as np

from ..high_order.refinement import as_tolerance
from ..model import arguments, validity
from ..model.dipole import AIR, Medium, as_medium
from .antenna import Antenna
from .antenna_warnings import antenna_warnings
from .currents import CONVERGENCE_ADVICE, find_currents
from .meshing import AntennaMesher
from .parts import Wire
from .solution import WireSolution


def solve_wires(
    wires: Sequence[Wire],
    frequency: float,
    ground: str | None = None,
    medium: Medium = AIR,
    *,
    tolerance: float = 1e-3,
) -> WireSolution:
    """Find the currents on wires that all lie along z. Each wire p obeys

        Σ_q (1/4π) ∫ I_q(z′) K_pq(z − z′) dz′ = ξ_p cos kz + ζ_p sin kz + C_p(z),

    where C_p comes from the incident field (V − Z_L I)/w in its gaps and from the field −z_i I
    of its metal. The constants ξ_p and ζ_p make the current zero at its tips. As in `converged`,
    you give a tolerance and no number of segments.

    Parameters
    ----------
    wires : up to 64 `Wire` objects, side by side, staggered or in line, but not touching.
    frequency : in hertz.
    ground : a perfectly conducting plane, with the wires on its positive side. "z=0" lies under
        vertical wires, and a wire whose lower end is at z = 0 is joined to it. "x=0" or "y=0"
        is parallel to the wires, like the ground under a horizontal dipole.
    medium : the permittivity and the constants.
    tolerance : the relative error allowed, from 1e-2 to 1e-8.

    Returns
    -------
    The currents, with the impedance, the gain, the fields and an `error_estimate`.

    References
    ----------
    S. J. Orfanidis, Electromagnetic Waves and Antennas, MATLAB toolbox: hcoupled.m solves the
    coupled Hallén equations of parallel dipoles.

    Examples
    --------
    >>> from hallen_helpers import Port
    >>> driven = Wire(half_length=0.2375, radius=5e-4, ports=[Port(voltage=1)])
    >>> reflector = Wire(0.245, 5e-4, centre=(-0.2, 0, 0))
    >>> director = Wire(0.225, 5e-4, centre=(0.2, 0, 0))
    >>> yagi = solve_wires([driven, reflector, director], frequency=300e6)
    >>> print(f"{yagi.impedance:.0f}")
    26+7j
    """
    antenna, frequency = Antenna(wires, ground), arguments.frequency(frequency)  # type: ignore[arg-type]
    medium, tolerance = as_medium(medium), as_tolerance(tolerance)
    mesher = AntennaMesher(antenna, frequency, medium)
    warnings = validity.issue(antenna_warnings(antenna, frequency, frequency, medium))
    found, estimate = find_currents(mesher, np.array([frequency]), tolerance)
    warnings += validity.issue(validity.about_convergence(estimate, tolerance, CONVERGENCE_ADVICE))
    currents = found.at(0)
    return WireSolution(
        frequency=frequency,
        medium=medium,
        warnings=warnings,
        tolerance=tolerance,
        error_estimate=estimate,
        impedance_matrix=currents.matrix,
        port_currents=currents.currents,
        _antenna=antenna,
        _currents=currents,
    )
