"""The exercises as a short program, with one formula on each line.

A formula is a Python expression, except that ``S(N)`` is an entry counted from 1, as in MATLAB.
Every formula is written or generated in this package; none comes from a student.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

from ....numerics.special import toeplitz

_COMMON = {
    "k": "2*pi*f*sqrt(eps_r)/c",
    "dz": "2*h/N",
    "m": "span(1, N)",
    "z": "(m - 0.5)*dz - h",
    "zm": "z(1)",
    "zn": "z",
    "U": "triangle(row, row(1)/2)",
    "A": "U + transpose(U)",
    "inverse": "inv(A)",
    "B": "cos(k*z)",
    "C": "-j*V0/(2*eta)*sin(k*abs(z))",
    "D": "inverse@B",
    "S": "inverse@C",
    "xi0": "-S(N)/D(N)",
    "I": "xi0*D + S",
    "Zin": "V0/I((N + 1)/2)",
}
_EXACT = {
    "R": "sqrt(4*a**2*sin(phi/2)**2 + (zm - zp)**2)",
    "K": "exp(-j*k*R)/(2*pi*R)",
    "row": "1/(4*pi)*integral(K, zn - dz/2, zn + dz/2, -pi, pi)",
}
_REDUCED = {
    "R": "sqrt(a**2 + (zm - zp)**2)",
    "K": "exp(-j*k*R)/R",
    "row": "1/(4*pi)*integral(K, zn - dz/2, zn + dz/2)",
}
FORMULAS = {"exact": _COMMON | _EXACT, "reduced": _COMMON | _REDUCED}

# The steps that can be checked, in order, each with the lines that lead up to it. A line that
# has no formula above is a number, or (`rough`) a switch for a quick, inexact integration.
# K is the kernel at a few points; row is the first row of A.
STEPS = {
    "k": ("N", "pi", "j", "eps_r", "f", "c", "k"),
    "z": ("h", "dz", "m", "z"),
    "K": ("a", "R", "K"),
    "row": ("zm", "zn", "rough", "row"),
    "A": ("U", "A"),
    "B": ("B",),
    "C": ("V0", "eta", "C"),
    "D": ("inverse", "D"),
    "S": ("S",),
    "xi0": ("xi0",),
    "I": ("I",),
    "Zin": ("Zin",),
}
STEP_OF = {line: step for step, lines in STEPS.items() for line in lines}
# The order of computation. The inverse comes early, so that a change to B or C can reuse it.
_LINES = [line for line in STEP_OF if line != "inverse"]
_LINES.insert(_LINES.index("A") + 1, "inverse")
POSITION = {line: position for position, line in enumerate(_LINES)}
SOLVED = ("D", "S", "xi0", "I", "Zin")
INTEGRATED = ("row", "A", *SOLVED)  # the steps that an error of integration can change
# The steps from which a step is computed directly.
INPUTS = {"A": ("row",), "D": ("A", "B"), "S": ("A", "C"), "xi0": ("D", "S")}
INPUTS |= {"I": ("xi0", "D", "S"), "Zin": ("I",)}


def _entry(values: np.ndarray, N: float, n: float) -> Any:
    if np.iscomplexobj(n) or n < 1 or n != int(n):
        raise IndexError(n)
    flat = np.ravel(values, order="F")
    return flat[-1 if n == N == len(flat) + 1 else int(n) - 1]  # `end` of a short vector


def _triangle(row: np.ndarray, diagonal: complex) -> np.ndarray:
    U = np.triu(toeplitz(row, row)).astype(complex)
    np.fill_diagonal(U, diagonal)
    return U


def _square_root(x: Any) -> Any:
    return np.sqrt(x + 0j if np.isrealobj(x) and np.min(x) < 0 else x)


# The functions that a formula may call. Those that MATLAB also has are under the same name.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "exp", "sum")},
    **{name: getattr(np, name) for name in ("abs", "real", "imag", "conj", "mean", "sign")},
    **{name: getattr(np, name) for name in ("transpose", "diag", "triu", "fliplr", "flipud")},
    **{name: getattr(np, name) for name in ("rot90", "flip", "deg2rad", "rad2deg")},
    "sqrt": _square_root,
    "sind": lambda x: np.sin(x * (np.pi / 180)),
    "cosd": lambda x: np.cos(x * (np.pi / 180)),
    "max": lambda x: np.ravel(x)[np.argmax(np.abs(x) if np.iscomplexobj(x) else x)],
    "norm": np.linalg.norm,
    "inv": np.linalg.inv,
    "ctranspose": lambda x: np.conj(x).T,
    "toeplitz": toeplitz,
    "hankel": lambda row: np.flipud(np.tril(toeplitz(np.flip(row), np.flip(row)))),
    "circulant": lambda row: toeplitz(np.roll(np.flip(row), 1), row),
    "repeated": lambda row: np.tile(row, (len(row), 1)),
    "linspace": lambda low, high, n: np.linspace(low, high, int(n)),
    "span": lambda first, last: np.arange(first, min(last, 2000) + 0.5),
    "column": lambda x: np.reshape(x, (-1, 1)),
    "mrdivide": lambda x, y: np.vdot(y, x) / np.vdot(y, y),
    "entry": _entry,
    "triangle": _triangle,
    "eye": lambda n: np.eye(int(n)),
    "cumsum": lambda row: np.cumsum(row, axis=-1),
    "with_self_term": lambda row, other: np.append(other[0], row[1:]),
    "shifted": lambda row: np.append(row[:1], row[:-1]),
}


@lru_cache(maxsize=8192)
def compiled(formula: str) -> CodeType:
    """Return a formula ready for `eval`."""
    return compile(re.sub(r"\b(z|row|[BCDSI])\(", r"entry(\1, N, ", formula), "<formula>", "eval")


def for_even_n(formula: str) -> str:
    """Return a formula with its indices moved so that the feed is on segment N/2.

    >>> for_even_n("V0/I((N + 1)/2)"), for_even_n("V0/I((N - 1)/2)")
    ('V0/I(N/2)', 'V0/I(N/2 - 1)')
    """
    for odd, even in (("+ 1", "N/2"), ("- 1", "N/2 - 1"), ("+ 3", "N/2 + 2")):
        pattern = rf"\b([DSI])\(\(N {re.escape(odd)}\) ?/ ?2\)"
        formula = re.sub(pattern, rf"\1({even})", formula)
    return formula
