"""Other textbook methods for the same dipole, each as a change to the formulas of the exercise."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ....model.dipole import Dipole
from ....moments.steps import first_row
from .solution import RecomputedSolution

Lines = Mapping[str, Any]


class Method(NamedTuple):
    """A method of solution.

    Attributes
    ----------
    name : words that complete "by another method (…)".
    lines : returns the changed lines, given the exercise's solution.
    suspects : the steps that it shares with the exercise, so that the same mistakes can occur.
    """

    name: str
    lines: Callable[[RecomputedSolution], Lines]
    suspects: tuple[str, ...] = ("Zin",)


def _pocklington(right: RecomputedSolution, frill: bool = False) -> Lines:
    """Return the lines for pulses and point matching, as in Balanis, Antenna Theory, 8.3.1."""
    a, k, dz, z = (right[name] for name in ("a", "k", "dz", "z"))
    u = (np.arange(len(z) + 1) - 0.5) * dz
    R = np.hypot(u, a)
    slope = -u * (1 + 1j * k * R) * np.exp(-1j * k * R) / (4 * np.pi * R**3)
    row = np.diff(slope) + k**2 * first_row(right.problem.dipole, k, len(z), "reduced")
    is_feed = abs(z) < 0.75 * dz
    field = is_feed / is_feed.sum() / dz
    if frill:  # with the ratio b/a = 2.3 of a 50 Ω line
        inner, outer = (np.exp(-1j * k * R) / R for R in (np.hypot(z, a), np.hypot(z, 2.3 * a)))
        field = (inner - outer) / (2 * np.log(2.3))
    return {"row": row, "C": -1j * k / right["eta"] * right["V0"] * field, "xi0": 0j}


def _with_basis(basis: str, right: RecomputedSolution) -> Lines:
    problem = right.problem
    row = first_row(problem.dipole, right["k"], problem.n_segments, right.kernel, basis)
    return {"dz": "2*h/(N - 1)", "z": "linspace(-h, h, N)", "row": row}


def _galerkin(right: RecomputedSolution) -> Lines:
    """Return the lines for pulses as testing functions, which average each side over a segment."""
    n, k, half = right.problem.n_segments, right["k"], right["k"] * right["dz"] / 2
    # The mean over a pulse of the integral over a pulse is the integral over a triangle.
    shorter = Dipole(right["h"] * (n - 1) / n, right["a"])
    mean = np.where(
        np.arange(n) == n // 2, 1 - np.cos(half), np.sin(k * abs(right["z"])) * np.sin(half)
    )
    C = -1j * right["V0"] / (2 * right["eta"]) * mean / half
    return {"row": first_row(shorter, k, n, right.kernel, "triangle"), "C": C}


_BEFORE_XI0 = ("k", "K", "row", "B", "C", "D", "S")
_AT_TIP = "(C(N)*sin(k*h)/sin(k*z(N)) - row_at(h)@S)/(row_at(h)@D - cos(k*h))"

ONE_ARM = Method("one arm with its mirror image", lambda _: {}, (*_BEFORE_XI0, "xi0", "I", "Zin"))
EXTRA_POINT = Method(
    "an extra match point at the tip", lambda _: {"xi0": _AT_TIP}, (*_BEFORE_XI0, "I", "Zin")
)
POCKLINGTON = Method("Pocklington's equation", _pocklington)
WITH_FRILL = Method("Pocklington's equation with a magnetic frill", lambda x: _pocklington(x, True))
EXTRAPOLATED = Method(
    "the current extrapolated to zero at the tip",
    lambda _: {"xi0": "-(3*S(N) - S(N - 1))/(3*D(N) - D(N - 1))"},
)
GALERKIN = Method("Galerkin's method with pulses", _galerkin)  # for an odd N
# For these, N is the odd number of nodes, which include the two tips.
WITH_NODES = (
    Method("triangular basis functions", lambda right: _with_basis("triangle", right)),
    Method("piecewise sinusoidal basis functions", lambda right: _with_basis("sinusoid", right)),
)
