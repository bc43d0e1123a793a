"""`converged`: check the arguments, and solve one dipole to a tolerance."""

from ..equation.sources import FRILL, Feed, as_feed
from ..model import arguments, validity
from ..model.dipole import AIR, Dipole, Medium, as_dipole, as_medium
from .refinement import TOLERANCE, as_tolerance
from .solution import ConvergedSolution, converge_without_warnings


def converged(
    dipole: Dipole,
    frequency: float,
    source: Feed = FRILL,
    *,
    tolerance: float = TOLERANCE,
    medium: Medium = AIR,
) -> ConvergedSolution:
    """Solve Hallén's equation with the exact kernel, by default to one part in a million.

    The current is a piecewise polynomial on elements that shrink towards the feed and the
    tips. The degree rises until the impedance and the resistance stop changing. The last change
    gives the `error_estimate`, and a `ConvergenceWarning` is given if it is above the tolerance.

    Parameters
    ----------
    dipole : the wire.
    frequency : in hertz.
    source : `MagneticFrill` or `FiniteGap`. The impedance of a delta gap does not converge.
    tolerance : the relative error allowed in the impedance, from 1e-2 to 1e-8.
    medium : the permittivity and the constants.

    Returns
    -------
    The converged solution, with its `impedance`, current, fields and `error_estimate`.

    See Also
    --------
    converged_sweep : the same at many frequencies.

    Examples
    --------
    >>> solution = converged(Dipole(half_length=0.25, radius=0.001), frequency=300e6)
    >>> print(f"{solution.impedance:.3f}")
    86.696+48.288j
    """
    dipole, frequency, source = as_dipole(dipole), arguments.frequency(frequency), as_feed(source)
    solution = converge_without_warnings(
        dipole, frequency, source, as_tolerance(tolerance), as_medium(medium)
    )
    validity.issue(solution.warnings)
    return solution
