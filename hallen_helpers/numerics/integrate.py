"""Numerical integration for a student's program, like MATLAB's `integral` and `integral2`.

Both functions need only NumPy, so a program that uses them also runs in the course's website.
Each applies a Gauss rule to a set of cells. It halves the cells in which the Legendre series of
the integrand has not yet decayed, until the last terms are negligible.
"""

import math
import warnings
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from ..model.validity import ConvergenceWarning
from .quadrature import gauss, legendre_at_gauss_points

_POINTS = 14  # an even number, so that no point lies at the centre of a cell
_TOLERANCE = 1e-8  # for the last terms, which are far larger than the error of the integral
_MOST_HALVINGS, _MOST_CELLS = 120, 2000


def integral(f: Callable[..., Any], a: float, b: float) -> Any:
    """Integrate f(x) from x = a to x = b.

    Parameters
    ----------
    f : a function of one variable. Its values may be complex, and it may be infinite at a limit.
    a, b : the limits, which must be finite.

    Returns
    -------
    The value of the integral, to about eight significant digits or more.

    Examples
    --------
    >>> print(f"{integral(lambda x: np.exp(1j * x), 0, np.pi / 2):.6f}")
    1.000000+1.000000j
    """
    return _integrate(f, "lambda x: np.sin(x)", a=a, b=b)


def integral2(f: Callable[..., Any], xa: float, xb: float, ya: float, yb: float) -> Any:
    """Integrate f(x, y) over a rectangle.

    Parameters
    ----------
    f : a function of two variables. Its values may be complex, and it may be infinite at a
        point on the edge of the rectangle.
    xa, xb : the limits of the first variable of f.
    ya, yb : the limits of the second variable of f.

    Returns
    -------
    The value of the integral, to about eight significant digits or more.

    Examples
    --------
    >>> print(f"{integral2(lambda x, y: x * y**2, 0, 2, 0, 3):.6f}")
    18.000000
    """
    return _integrate(f, "lambda x, y: x * y", xa=xa, xb=xb, ya=ya, yb=yb)


def _integrate(f: Callable[..., Any], example: str, **limits: float) -> Any:
    if not callable(f):
        raise TypeError(
            f"f must be a function, such as {example}, but it is of type {type(f).__name__}. "
            "Give the function itself, and not its value."
        )
    for name, limit in limits.items():
        if not isinstance(np.asarray(limit)[()], Real) or not math.isfinite(limit):
            raise ValueError(f"The limit {name}={limit!r} must be one real and finite number.")
    ends = np.array([*limits.values()], float)
    starts, widths = ends[None, ::2], (ends[1::2] - ends[::2])[None]  # one row for each cell
    if not widths.all():
        return np.float64(0)
    values, sizes, errors = _apply_rule(f, starts, widths)
    for _ in range(_MOST_HALVINGS):
        worst = errors.max(axis=1)
        if worst.sum() <= _TOLERANCE * sizes.sum():
            return values.sum()
        if not np.isfinite(worst).all() or len(worst) > _MOST_CELLS:
            break
        split = worst >= worst.max() / 8
        direction = np.eye(starts.shape[1])[errors[split].argmax(axis=1)]
        step = direction * widths[split] / 2
        halves = (
            np.vstack([starts[split], starts[split] + step]),
            np.vstack([widths[split] - step] * 2),
        )
        starts, widths, values, sizes, errors = (
            np.concatenate([old[~split], new])
            for old, new in zip(
                (starts, widths, values, sizes, errors),
                (*halves, *_apply_rule(f, *halves)),
                strict=True,
            )
        )
    warnings.warn(
        "The integral did not converge, so its value may be wrong. If the integrand is infinite "
        "between the limits, split the integral at that point. Otherwise check its formula.",
        ConvergenceWarning,
        stacklevel=3,
    )
    return values.sum()


def _apply_rule(
    f: Callable[..., Any], starts: np.ndarray, widths: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return for each cell ∫f, ∫|f|, and the size of the last Legendre terms in each variable."""
    (t, w), (cells, variables) = gauss(_POINTS), starts.shape
    last_terms = w[:, None] * legendre_at_gauss_points(_POINTS, _POINTS)[:, -2:]
    grid = np.meshgrid(*[t] * variables, indexing="ij")
    points = [(starts[:, [i]] + widths[:, [i]] * grid[i].ravel()).ravel() for i in range(variables)]
    samples = _sample(f, points).reshape(cells, _POINTS, -1) * widths.prod(axis=1)[:, None, None]
    across = w if variables == 2 else np.ones(1)
    with np.errstate(invalid="ignore"):
        errors = [
            abs(samples.swapaxes(1, 2) @ last_terms).sum(axis=2) @ across,
            *([abs(samples @ last_terms).sum(axis=2) @ w] if variables == 2 else []),
        ]
        return samples @ across @ w, abs(samples) @ across @ w, np.column_stack(errors)


def _sample(f: Callable[..., Any], points: list[np.ndarray]) -> np.ndarray:
    """Call f with whole arrays if it accepts them, and otherwise with one point at a time."""
    first = np.asarray(f(*(x[0] for x in points)))  # an error in f is reported from this call
    if first.size != 1 or first.dtype.kind not in "biufc":
        found = f"an array of shape {first.shape}" if first.size != 1 else repr(first.item())
        raise ValueError(f"f must return one number for each point, but it returned {found}.")
    try:
        values = np.asarray(f(*(x.copy() for x in points)))
        if values.shape == points[0].shape and np.isclose(values[0], first, 1e-9, 0).all():
            return values
    except (TypeError, ValueError, IndexError):
        pass
    return np.array([f(*point) for point in zip(*points, strict=True)]).ravel()
