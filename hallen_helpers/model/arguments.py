"""Checks on arguments. Each error names the parameter, its value and the fix.

In every function, `name` is the name of the user's parameter, and `fix` completes the
sentence "Give ...".
"""

import cmath
import math
import numbers
import reprlib
from collections.abc import Callable, Collection, Iterable
from typing import Any, TypeVar

import numpy as np

from .arrays import Complexes, Reals

T = TypeVar("T")

MAX_SEGMENTS = 20_001
MAX_FREQUENCIES = 1_000_000
MAX_VALUES = 50_000_000  # in any other array; a result of this size needs several gigabytes
# Squares and products of sizes in this range do not overflow or underflow.
_SMALLEST, _LARGEST = 1e-30, 1e30


def shown(name: str, value: object) -> str:
    """Return ``name=value``, with a long value shortened."""
    return f"{name}={reprlib.repr(value.item() if isinstance(value, np.generic) else value)}"


def number(name: str, value: Any, fix: str, kind: type = numbers.Real) -> Any:
    """Return a finite number of the given kind, as a plain Python number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, kind):
        problem = "is text, not a number" if isinstance(value, str) else "is not one real number"
        raise TypeError(f"{shown(name, value)} {problem}. Give {fix}.")
    try:
        plain = complex(value)  # type: ignore[call-overload]
    except OverflowError:
        plain = complex("inf")
    if not cmath.isfinite(plain):
        raise ValueError(f"{shown(name, value)} is not finite. Give {fix}.")
    return plain if plain.imag else plain.real


def positive(name: str, value: object, fix: str) -> float:
    """Return a finite real number above zero."""
    if type(value) is float and _SMALLEST <= value <= _LARGEST:
        return value
    result: float = number(name, value, fix)
    if result <= 0:
        raise ValueError(f"{shown(name, value)} must be positive. Give {fix}.")
    if not _SMALLEST <= result <= _LARGEST:
        raise ValueError(f"{shown(name, value)} is far outside any physical range. Give {fix}.")
    return result


def phasor(name: str, value: object, fix: str) -> complex:
    """Return a finite real or complex amplitude other than zero."""
    result: complex = number(name, value, fix, numbers.Complex)
    if result == 0:
        raise ValueError(f"{shown(name, value)} would produce no current. Give {fix}.")
    return result


def frequency(value: object) -> float:
    """Return a frequency in hertz."""
    return positive("frequency", value, "a frequency in hertz, such as 1e9 for 1 GHz")


def frequencies(values: object) -> Reals:
    """Return one or more frequencies in hertz, along one axis."""
    fix = "a list of frequencies in hertz, such as np.linspace(1e9, 2e9, 101)"
    _check_size("frequencies", values, MAX_FREQUENCIES, fix)
    hertz = np.atleast_1d(positives("frequencies", values, fix))
    if hertz.ndim > 1:
        raise ValueError(f"frequencies has shape {hertz.shape}, not one axis. Give {fix}.")
    return hertz


def rounded(bound: float, direction: Callable[[float], int]) -> str:
    """Return a bound to three figures, rounded so that the advice stays valid.

    >>> rounded(0.01667, math.floor), rounded(1231, math.ceil)
    ('0.0166', '1.24e+03')
    """
    unit = 10.0 ** (math.floor(math.log10(bound)) - 2)
    return f"{direction(round(bound / unit, 9)) * unit:.3g}"


def millimetre_hint(radius: float, largest: float) -> str:
    """Return a hint if the radius would be below `largest` metres when read as millimetres."""
    if not 1e-5 <= radius / 1000 <= largest:
        return ""
    return f" If you meant millimetres, {radius:g} mm is {radius / 1000:g}."


def _check_size(name: str, values: Any, most: int, fix: str) -> None:
    """Refuse an array that is too large, before any copy of it is made."""
    size = len(values) if isinstance(values, list | tuple | range) else getattr(values, "size", 0)
    if isinstance(size, int) and size > most:
        raise ValueError(
            f"{name} has {size:,} values, and the limit is {most:,}. Give {fix}. "
            "Note that np.arange(start, stop) uses a step of 1; np.linspace takes a count."
        )


def _array(name: str, values: Any, fix: str, kinds: str, what: str) -> Any:
    _check_size(name, values, MAX_VALUES, fix)
    try:
        array = np.asarray(values)
    except ValueError:  # rows of unequal length
        array = np.asarray(None)
    if array.dtype.kind not in kinds:
        raise TypeError(f"{shown(name, values)} must hold {what}. Give {fix}.")
    if not np.isfinite(array).all():
        bad = array[~np.isfinite(array)][0]
        raise ValueError(f"{name} holds {bad}, which is not finite. Give {fix}.")
    return array


def reals(name: str, values: object, fix: str) -> Reals:
    """Return an array, of any shape, of finite real numbers."""
    return _array(name, values, fix, "iuf", "real numbers").astype(float)


def complexes(name: str, values: object, fix: str) -> Complexes:
    """Return an array, of any shape, of finite complex numbers."""
    return _array(name, values, fix, "iufc", "numbers").astype(complex, copy=False)


def positives(name: str, values: object, fix: str) -> Reals:
    """Return an array, not empty, of finite numbers above zero."""
    if isinstance(values, float):
        return np.array(positive(name, values, fix))
    array = reals(name, values, fix)
    if array.size == 0:
        raise ValueError(f"{shown(name, values)} is empty. Give {fix}.")
    positive(name, array.min(), fix)
    positive(name, array.max(), fix)
    return array


def vectors(name: str, values: object, fix: str) -> Complexes:
    """Return a complex array whose last axis has at least three entries."""
    array = complexes(name, values, fix)
    if array.ndim == 0 or array.shape[-1] < 3:
        raise ValueError(f"{name} has shape {array.shape}, not (N,) with N ≥ 3. Give {fix}.")
    return array


def wavenumbers(k: object) -> Reals:
    """Return one wavenumber, or an array of them, in radians per metre."""
    return positives("k", k, "the wavenumber 2πf/c in rad/m, such as 20.94 for 1 GHz")


def segment_count(value: object) -> int:
    """Return N, a whole number from 3 to `MAX_SEGMENTS`."""
    if type(value) is int and 3 <= value <= MAX_SEGMENTS:
        return value
    count = number("n_segments", value, "a whole number, such as 9")
    given = shown("n_segments", value)
    if count > MAX_SEGMENTS:
        raise ValueError(
            f"{given} is above the limit of {MAX_SEGMENTS}. Use fewer segments, "
            "or use hh.converged for the converged solution."
        )
    if count < 3:
        raise ValueError(
            f"{given} is too few: the feed and the two ends need one segment each. "
            "Use 3 or more, such as 9."
        )
    if count != int(count):
        raise ValueError(f"{given} is not a whole number. Use {int(count)} or {int(count) + 1}.")
    return int(count)


def odd_segment_count(value: object, reason: str) -> int:
    """Return an odd N. The `reason` completes the sentence "N is even, but ..."."""
    n = segment_count(value)
    if n % 2 == 0:
        raise ValueError(
            f"n_segments={n} is even, but {reason}. Use an odd number: {n - 1} or {n + 1}."
        )
    return n


def choice(name: str, value: object, options: Collection[str]) -> str:
    """Return one of the named options."""
    if isinstance(value, str) and value in options:
        return value
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{shown(name, value)} is unknown. Use {' or '.join(map(repr, options))}.")


def instance(name: str, value: object, kind: type[T], example: str) -> T:
    """Return an object of the given class."""
    if not isinstance(value, kind):
        raise TypeError(f"{shown(name, value)} is not a {kind.__name__} object. Give {example}.")
    return value


def several(name: str, values: object, kind: type[T], example: str) -> tuple[T, ...]:
    """Return objects of the given class as a tuple. A single object is accepted too."""
    items = tuple(values) if isinstance(values, Iterable) else (values,)
    for item in items:
        if not isinstance(item, kind):
            raise TypeError(
                f"{name} holds {reprlib.repr(item)}, which is not a {kind.__name__} object. "
                f"Give a list such as {example}."
            )
    return items


def broadcast(**arrays: Reals) -> list[Reals]:
    """Return the named arrays, broadcast to one shape."""
    try:
        together = list(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = " and ".join(f"{name} has shape {array.shape}" for name, array in arrays.items())
        first, *_, last = arrays
        raise ValueError(
            f"{shapes}, which do not broadcast. For a map, give {first} and {last}[:, None]."
        ) from None
    _check_size(f"The grid of {' and '.join(arrays)}", together[0], MAX_VALUES, "fewer points")
    return together
