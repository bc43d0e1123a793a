"""The converged solution that the laboratory draws in black, and the error that it states."""

from functools import lru_cache
from typing import NamedTuple

from ...equation.sources import DeltaGap
from ...high_order.solution import ConvergedSolution
from ...model.units import quantity
from ...model.validity import ThickWireWarning
from ...moments.errors import converged_reference, errors_against
from ...moments.solution import Solution
from ..widgets import readouts

TOLERANCE = 1e-3  # smaller than a line width, and fast enough to follow a slider
MOST_WAVELENGTHS = 10
MARKED_ERROR = 0.1  # a larger error gets an amber label
_TOO_THICK = "No error is stated, because the wire is too thick for the model."


class ErrorReport(NamedTuple):
    """The converged solution if it was found, one line of the readout, and any amber label."""

    converged: ConvergedSolution | None = None
    figures: tuple[str, ...] = ()
    label: str = ""


class ErrorReporter:
    """Finds errors, and finds the converged solution again only when the antenna changes."""

    def __init__(self) -> None:
        self._converged = lru_cache(1)(converged_reference)

    def compare(self, solution: Solution) -> ErrorReport:
        """Return the errors that `solution.errors` gives, or the reason that they are unknown."""
        dipole, source = solution.dipole, solution.source
        if dipole.length > MOST_WAVELENGTHS * solution.wavelength:
            return _unknown(f"It takes too long to find above {MOST_WAVELENGTHS} λ.")
        try:
            converged = self._converged(
                dipole, solution.frequency, source, solution.medium, TOLERANCE
            )
        except ValueError:
            return _unknown("It cannot be found for this wire. hh.converged gives the reason.")
        # The errors compare two currents. But N segments radiate from the axis, and the converged
        # current from the surface, so on a thick wire the patterns differ even with no error.
        if any(isinstance(warning, ThickWireWarning) for warning in solution.warnings):
            return ErrorReport(converged, (_TOO_THICK,))
        errors = errors_against(solution, converged)
        if isinstance(source, DeltaGap):
            figures: tuple[str, ...] = (
                f"Converged conductance: {quantity(converged.conductance, 'S')}",
                readouts.named_errors(errors),
                "Z_in itself does not converge",
            )
        else:
            value = f"Converged solution ({source.label}): {readouts.ohms(converged, digits=4)}"
            figures = value, readouts.named_errors(errors)
        worst = max(errors.values())
        label = f"Error: {readouts.percentage(worst)}" if worst > MARKED_ERROR else ""
        return ErrorReport(converged, figures, label)


def _unknown(reason: str) -> ErrorReport:
    return ErrorReport(None, (f"The converged solution is not shown. {reason}",), "Error not known")
