"""The relative errors of a solution, measured against the converged solution."""

import math
from functools import lru_cache

import numpy as np

from ..equation.sources import DeltaGap, Feed, FiniteGap
from ..high_order.refinement import TOLERANCE
from ..high_order.solution import ConvergedSolution, converge_without_warnings
from ..model import validity
from ..model.dipole import Dipole, Medium
from ..numerics.special import j0
from ..results.radiation import Radiator, sphere_rule
from ..results.transmitting import TransmittingDipole


def converged_reference(
    dipole: Dipole, frequency: float, source: Feed, medium: Medium, tolerance: float = TOLERANCE
) -> ConvergedSolution:
    """Return the converged solution that a solution with this feed approaches as N grows.

    A delta gap is replaced by a gap of width w = min(h, 1/k)/1000. The conductance and the far
    field of that gap differ from the delta gap's limits by about (kw)² or (w/h)², so by less
    than 1e-6. Its susceptance and impedance depend on w, and say nothing about the delta gap.

    Parameters
    ----------
    dipole, frequency, source, medium : as in `solve`, already checked.
    tolerance : the relative error that is allowed in the converged solution.

    Returns
    -------
    The converged solution. If no accurate one can be found, a ValueError gives the reason.
    """
    if isinstance(source, DeltaGap):
        reference = _with_narrow_gap(dipole, frequency, source.voltage, tolerance, medium)
    else:
        reference = converge_without_warnings(dipole, frequency, source, tolerance, medium)
    check_reference(reference, reference.error_estimate, tolerance)
    return reference


@lru_cache(maxsize=8)  # a study of convergence asks for the same one at every N
def _with_narrow_gap(
    dipole: Dipole, frequency: float, voltage: complex, tolerance: float, medium: Medium
) -> ConvergedSolution:
    width = min(dipole.half_length, 1 / medium.wavenumber(frequency)) / 1000
    gap = FiniteGap(width, voltage)
    return converge_without_warnings(dipole, frequency, gap, tolerance, medium)


def check_reference(reference: Radiator, error_estimate: float, tolerance: float) -> None:
    """Raise a ValueError if a converged solution is too inaccurate to measure errors against."""
    for warning in reference.warnings:
        unconverged = isinstance(warning, validity.ConvergenceWarning)
        if isinstance(warning, validity.RoundOffWarning) or (
            unconverged and error_estimate > max(1e-4, tolerance)
        ):
            raise ValueError(str(warning))


def errors_against(solution: TransmittingDipole, reference: ConvergedSolution) -> dict[str, float]:
    """Return the relative errors of a solution, by the name of the quantity.

    Parameters
    ----------
    solution : a solution with N segments.
    reference : its `converged_reference`.

    Returns
    -------
    The errors of the "impedance" and the "resistance". The impedance of a delta gap has no
    limit, so for that feed they are the errors of the "conductance" and the "far field".
    """
    if not isinstance(solution.source, DeltaGap):
        in_Z, in_R = relative_errors(solution.impedance, reference.impedance)
        return {"impedance": in_Z, "resistance": in_R}
    return {
        "conductance": relative_error(solution.conductance, reference.conductance),
        "far field": far_field_error(solution, reference),
    }


def relative_error(value: complex, reference: complex) -> float:
    """Return |value − reference| / |reference|, which is taken as 0 if both are zero."""
    if reference == 0:
        return math.inf if value else 0.0
    return abs(value / reference - 1)


def relative_errors(impedance: complex, reference: complex) -> tuple[float, float]:
    """Return the relative errors of the complex impedance and of the resistance."""
    return relative_error(impedance, reference), relative_error(impedance.real, reference.real)


def far_field_error(solution: Radiator, reference: Radiator) -> float:
    """Return the root-mean-square error of the complex far field over the sphere,

        √( ∮ |E − E_ref|² dΩ / ∮ |E_ref|² dΩ ).

    A `solution` with N segments radiates from the axis, and a converged `reference` from the
    surface of the wire. The factor J0(ka sin θ) moves the first to the surface as well, so
    that only the two currents are compared.
    """
    theta, weights = sphere_rule(solution.k, solution.dipole)
    on_surface = solution._pattern(theta) * j0(solution.k * solution.dipole.radius * np.sin(theta))
    converged = reference._pattern(theta)
    difference, size = weights @ abs(on_surface - converged) ** 2, weights @ abs(converged) ** 2
    return math.sqrt(difference / size) if difference else 0.0


def per_cent(error: float) -> str:
    """Return a relative error in per cent, to two figures or to the nearest whole per cent.

    >>> per_cent(0.0984), per_cent(1.222)
    ('9.8%', '122%')
    """
    return f"{error:,.0%}" if error >= 0.995 else f"{100 * error:.2g}%"
