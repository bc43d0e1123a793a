"""The text that explorers print under their pictures."""

import dataclasses
import inspect
from collections.abc import Mapping

from ...model.units import complex_text
from ...moments.errors import per_cent, relative_error
from ...moments.segmented import SegmentedCurrent
from ...moments.solution import Solution
from ...moments.solver import solve
from ...results.transmitting import TransmittingDipole

_DEFAULTS = {name: each.default for name, each in inspect.signature(solve).parameters.items()}
# If Δz is a multiple of λ/2, a delta gap's term C is zero at every match point, and so is the
# current. Rounding errors then give an impedance of about 1e18 Ω in place of infinity.
_INFINITE = 1e14  # ohms


def has_no_current(solution: TransmittingDipole) -> bool:
    """Return whether the current at the feed is zero, apart from rounding errors."""
    return solution.dipole.length > solution.wavelength and abs(solution.impedance) > _INFINITE


def ohms(solution: TransmittingDipole, digits: int = 5) -> str:
    """Return the input impedance with its unit, to this many significant `digits`."""
    return "∞ Ω" if has_no_current(solution) else f"{complex_text(solution.impedance, digits)} Ω"


def impedance_error(solution: TransmittingDipole, converged: TransmittingDipole) -> str:
    """Return |Z − Z_converged|/|Z_converged| as a percentage. The feed is not a delta gap."""
    percent = 100 * relative_error(solution.impedance, converged.impedance)
    return f"{percent:.0f}%" if percent >= 100 else f"{percent:.3g}%"


def named_errors(errors: Mapping[str, float]) -> str:
    """Return the `errors` of a solution in words.

    >>> named_errors({"conductance": 0.36, "far field": 0.2})
    'error: conductance 36%, far field 20%'
    """
    return "error: " + ", ".join(f"{name} {percentage(error)}" for name, error in errors.items())


def percentage(error: float) -> str:
    """Return a relative error as a short percentage.

    >>> [percentage(error) for error in (0.0004, 0.098, 1.223, 250)]
    ['<0.1%', '9.8%', '122%', '>999%']
    """
    if error < 0.001:
        return "<0.1%"
    return per_cent(error) if error < 9.995 else ">999%"


def in_radii(solution: SegmentedCurrent) -> str:
    """Return the ratio of the segment length to the radius."""
    return f"Δz/a = {solution.dz / solution.dipole.radius:.4g}"


def solve_call(solution: Solution) -> str:
    """Return the call that reproduces a solution to the last digit, leaving out the defaults."""
    method = solution.method
    parts = [_literal(solution.dipole), f"frequency={_literal(solution.frequency)}"]
    parts.append(f"n_segments={method.n_segments}")
    options = {
        "kernel": method.kernel,
        "source": solution.source,
        "end_condition": method.end_condition,
        "basis": method.basis,
        "medium": solution.medium,
    }
    parts += [f"{k}={_literal(value)}" for k, value in options.items() if value != _DEFAULTS[k]]
    return f"hh.solve({', '.join(parts)})"


def _literal(value: object) -> str:
    """Return the shortest Python for a value, as a student would write it.

    >>> _literal(3e8), _literal(0.00065), _literal(_DEFAULTS["source"])
    ('300e6', '0.00065', 'hh.DeltaGap()')
    """
    if dataclasses.is_dataclass(value):
        given = [(field, getattr(value, field.name)) for field in dataclasses.fields(value)]
        arguments = [f"{f.name}={_literal(now)}" for f, now in given if now != f.default]
        return f"hh.{type(value).__name__}({', '.join(arguments)})"
    if isinstance(value, float) and value >= 1e6:
        power = 9 if value >= 1e9 else 6
        short = f"{value / 10**power:g}e{power}"
        return short if float(short) == value else repr(value)
    return f'"{value}"' if isinstance(value, str) else repr(value)
