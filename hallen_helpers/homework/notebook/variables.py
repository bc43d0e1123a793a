"""Find the notebook's variables that a student's function reads in place of its arguments."""

import dis
import inspect
import math
from numbers import Number
from types import CodeType

import numpy as np

from .calling import Function, Namespace, names_used_by, namespace_of
from .error_advice import Advice

NOTEBOOK_VARIABLE = "notebook-variable"
# A function may read these, and the checks assume these values.
CONSTANTS = {"c": 3e8, "eta": 377, "eps_r": 1, "V0": 1}
# The quantities of the exercises that are different for each dipole.
OF_ONE_DIPOLE = {"a", "h", "f", "N", "k", "omega", "z", "dz", "row", "U", "A", "B", "C", "D", "S"}
OF_ONE_DIPOLE |= {"xi0", "I"}
_UNIVERSAL = (math.pi, 2 * math.pi, 1j, 4e-7 * math.pi, 8.854e-12, 3e8, 377)


def variables_read_by(function: Function) -> Namespace:
    """Return the numbers and arrays of the notebook that a function reads, except constants."""
    namespace = namespace_of(function)
    called = (namespace.get(name) for name in names_used_by(function))
    functions = [each for each in called if callable(each) and namespace_of(each) is namespace]
    codes = (getattr(inspect.unwrap(each), "__code__", None) for each in [function, *functions])
    names = set[str]().union(*(_global_names(code) for code in codes if code))
    return {
        name: value
        for name in sorted(names)
        if isinstance(value := namespace.get(name), Number | np.ndarray | list)
        and not _is_constant(name, value)
    }


def _global_names(code: CodeType) -> set[str]:
    own = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return own.union(*(_global_names(c) for c in code.co_consts if isinstance(c, CodeType)))


def _is_constant(name: str, value: object) -> bool:
    known = [CONSTANTS[name]] if name in CONSTANTS else () if name in OF_ONE_DIPOLE else _UNIVERSAL
    return isinstance(value, int | float | complex) and any(
        abs(value / x - 1) < 1e-3 for x in known
    )


def _uses(variables: Namespace) -> str:
    shown = [
        f"`{name} = {value:g}`" if isinstance(value, int | float | complex) else f"`{name}`"
        for name, value in variables.items()
    ]
    kind = "variables" if len(shown) > 1 else "variable"
    return f"The function uses the notebook's {kind} {' and '.join(shown)}"


def advice_on_dipole(variables: Namespace, signature: str) -> Advice:
    """Return the advice for variables whose values belong to one dipole."""
    example = ""
    if {"z", "dz"} & set(variables) and "h," in signature and "match_points" not in signature:
        example = " For example, begin with `z, dz = match_points(h, N), 2 * h / N`."
    elif "N" in variables:
        example = " For example, N is the `len` of an array that the function is given."
    cause = f"{_uses(variables)}. The check tries several dipoles, and only the arguments change."
    fix = f"Compute everything from the arguments of `{signature}`.{example}"
    return ("Cause", cause), ("Fix", fix)


def advice_on_constants(variables: Namespace) -> Advice:
    """Return the advice for constants that do not have the values which the checks assume."""
    needed = " and ".join(f"`{name} = {CONSTANTS[name]:g}`" for name in variables)
    fix = f"Set {needed} in the cell with the constants, and run that cell again."
    if set(variables) == {"V0"}:
        fix = "This function is for a feed voltage of 1 V, so leave `V0` out of it."
    return ("Cause", f"{_uses(variables)}, but the check assumes {needed}."), ("Fix", fix)


def note_on(variables: Namespace) -> Advice:
    """Return a note on variables that may or may not be the cause of a failure."""
    note = f"{_uses(variables)}. Whatever depends on the arguments must be computed inside it."
    return (("Note", note),) if variables else ()
