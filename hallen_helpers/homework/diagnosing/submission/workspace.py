"""A student's variables, and what can be told from their names, shapes and values alone."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from ....model.arrays import Complexes, feed_segments
from ...assignment import MAX_SEGMENTS
from ...reading.values import Answer, Variables
from .evidence import ArrayIndex
from .names import QUANTITIES, SETTINGS, name_rank

_MOST_SLICES = 400


class Workspace:
    """The variables in a file.

    Attributes
    ----------
    variables : the numeric variables, by name.
    unread : the names of the others, such as symbolic ones.
    use : the variable that the student has named for each role, such as ``{"I": "cur"}``.
    arrays, answers : the variables and those parts of them that may be steps, by name.
    index : the same arrays, to be searched by value.
    """

    def __init__(
        self, variables: Variables, use: Mapping[str, str], rounding: Variables | None = None
    ) -> None:
        self.unread = [name for name, value in variables.items() if value is None]
        self.variables = {n: np.squeeze(v) for n, v in variables.items() if v is not None}
        self.use = use
        for role, name in use.items():
            if role not in QUANTITIES | SETTINGS:
                roles = ", ".join(QUANTITIES | SETTINGS)
                raise ValueError(f"use names {role!r}, which is unknown. Name one of {roles}.")
            if name not in self.variables:
                raise ValueError(
                    f"use asks for {name!r} as {role}, but the file has no numbers by that name. "
                    f"{self.contents()}"
                )
            if role in SETTINGS and self.variables[name].shape:
                raise ValueError(f"use asks for {name!r} as {role}: give one number.")
        self.arrays = dict(self._with_parts())
        errors = {n: np.squeeze(x) for n, x in (rounding or {}).items() if x is not None}
        self.answers = {
            name: Answer(value, f"variable `{name}`", errors.get(name, 0j), name=name)
            for name, value in self.arrays.items()
        }
        self.index = ArrayIndex(self.answers.values())

    def contents(self) -> str:
        """Return a sentence that lists the numeric variables."""
        names = [ascii(name)[:40] for name in self.variables]
        more = " and more" if len(names) > 40 else ""
        return f"Its numeric variables are: {', '.join(names[:40]) or 'none'}{more}."

    def _with_parts(self) -> Iterator[tuple[str, Complexes]]:
        """Yield the variables, then the parts of them that may be steps."""
        yield from self.variables.items()
        sizes = {len(value) for value in self.variables.values() if _is_augmented(value)}
        slices = 0
        for name, value in self.variables.items():
            if _is_augmented(value):  # ξ0, and its equation, may be last or first
                rows = value[1:] if np.count_nonzero(value[0]) <= 2 else value[:-1]
                last = np.ptp(abs(np.diag(rows[:, :-1]))) <= np.ptp(abs(np.diag(rows[:, 1:])))
                yield f"{name}(1:N,1:N)", rows[:, :-1] if last else rows[:, 1:]
                column = rows[:, -1 if last else 0]
                yield f"{name}(1:N,end)", column if column.real.sum() > 0 else -column
            elif value.ndim == 1 and len(value) in sizes:
                yield f"{name}(1:N)", value[:-1]
                yield f"{name}(2:end)", value[1:]
                yield f"{name}(end)", value[-1]
            elif value.ndim == 1 and len(value) > 4 and not value[[0, -1]].any():
                yield f"{name}(2:end-1)", value[1:-1]  # zeros were added for a plot
            elif value.ndim == 2 and len(value) != len(value.T):
                for axis, form in enumerate(("({},:)", "(:,{})")):
                    if slices + value.shape[axis] <= _MOST_SLICES:
                        slices += value.shape[axis]
                        for i, part in enumerate(np.moveaxis(value, axis, 0), 1):
                            yield name + form.format(i), part

    def named(self, role: str) -> dict[str, Complexes]:
        """Return the arrays whose names suggest a role, the likeliest first."""
        if role in self.use:
            return {self.use[role]: self.variables[self.use[role]]}
        ranks = {name: name_rank(name, role) for name in self.arrays}
        names = [n for n in ranks if ranks[n] is not None and n not in self.use.values()]
        return {name: self.arrays[name] for name in sorted(names, key=lambda n: ranks[n] or 0)}

    def numbers(self, role: str | None = None) -> list[float]:
        """Return the positive single numbers: all of them, or those named for a role."""
        values = (self.named(role) if role else self.variables).values()
        scalars = (complex(value) for value in values if not value.shape)
        return list(dict.fromkeys(x.real for x in scalars if not x.imag and 0 < x.real < 1e100))

    @cached_property
    def feed_relations(self) -> list[tuple[str, str, complex]]:
        """The names of each current and impedance whose product is a saved voltage, with it."""
        known = [*self.numbers("N"), *self.numbers("eta")]
        others = [v for v in self.numbers() if v not in known and not 376 < v < 378]
        named = [1.0, *(v for v in self.numbers("V0") if v in others)]
        complexes = {n: v for n, v in self.arrays.items() if v.ndim < 2 and v.imag.any()}
        impedances = [name for name, value in complexes.items() if not value.shape][:50]
        found = []
        for I, current in (x for x in complexes.items() if 3 <= x[1].size <= MAX_SEGMENTS + 1):
            products = np.outer([complexes[Z] for Z in impedances], current)
            for i, segment in np.argwhere(abs(products.imag) < 1e-6 * products.real)[:50]:
                voltages = [1.0, *others] if segment in feed_segments(len(current)) else named
                equal = [v for v in voltages if abs(products[i, segment] / v - 1) < 1e-6]
                found += [(I, impedances[i], complex(v)) for v in equal[:1]]
        return list(dict.fromkeys(found))

    def segment_count(self) -> int | None:
        """Return the N that the arrays and the named numbers agree on best."""
        votes = Counter[int]()
        hinted = {name for role in QUANTITIES.keys() - {"Zin"} for name in self.named(role)}
        for name, value in self.arrays.items():
            if value.ndim == 2 and len(value) == len(value.T) and not _is_augmented(value):
                votes[len(value)] += 6 * has_constant_diagonal(value) + 2 * (name in hinted)
            elif value.ndim == 1 and "," not in name:
                whole = name in self.variables
                votes[len(value)] += 2 * (name in hinted) + (whole and bool(value.imag.any()))
        named = [int(n) for n in self.numbers("N") if n == int(n)]
        if "N" in self.use:
            return named[0] if named else 0
        votes.update({n: 4 for n in named if votes[n]})
        best = max((n for n in votes if votes[n] and n > 1), key=votes.__getitem__, default=None)
        if best is None:
            return named[0] if named else None
        if whole_wire := self._count_if_one_arm(best):
            return whole_wire
        # One value more or fewer comes from a wrong loop or an extra match point, not another N.
        return next((n for n in named if abs(n - best) == 1 and best not in named), best)

    def _count_if_one_arm(self, n: int) -> int | None:
        """Return N for the whole wire, if symmetry was used to solve for n points on one arm."""
        grids = (v for v in self.variables.values() if v.shape == (n,) and not v.imag.any())
        matrices = [v for v in self.variables.values() if v.shape == (n, n) and v.imag.any()]
        folded = bool(matrices) and not any(map(has_constant_diagonal, matrices))
        is_named = 2 * n - 1 in self.numbers() and (folded or not matrices)
        for first, second in (np.sort(abs(z))[:2] for z in grids):
            fits_h = np.isclose(self.numbers("h"), (n - 0.5) * second, rtol=1e-9, atol=0).any()
            if 0 == first < second != 1 and ((folded and fits_h) or is_named):
                return 2 * n - 1
            if folded and abs(second - 3 * first) < 1e-6 * first:
                return 2 * n
        return None


def _is_augmented(value: Complexes) -> bool:
    """Tell whether a matrix is A with a column for ξ0 and a row for one more equation."""
    if value.ndim != 2 or len(value) != len(value.T) or len(value) < 4 or not value[1:-1].all():
        return False
    # The last equation is either the end condition or an extra match point.
    if not value[[0, -1]].all() or has_one_phase(value[:, 1]):
        return any(0 < np.count_nonzero(row) <= 2 for row in value[[0, -1]])
    return has_one_phase(value[:, 0]) != has_one_phase(value[:, -1])


def has_one_phase(column: Complexes) -> bool:
    """Tell whether a column is a multiple of a real vector, as that of ξ0 is."""
    turned = column * np.conj(column[np.argmax(abs(column))])
    return bool(abs(turned.imag).max() < 1e-12 * abs(turned).max())


def has_constant_diagonal(value: Complexes) -> bool:
    """Tell whether a complex square matrix has one value along its diagonal, as A has."""
    if value.ndim != 2 or len(value) != len(value.T) or not value.imag.any():
        return False
    diagonal = np.diag(value, int(not np.isfinite(value[0, 0])))
    return bool(np.allclose(diagonal, diagonal[0], rtol=1e-3, atol=0, equal_nan=True))


def is_triangle(A: Complexes) -> bool:
    """Tell whether a matrix is all zero on one side of its diagonal, and only on one."""
    return A.ndim == 2 and bool(np.tril(A, -1).any() != np.triu(A, 1).any())
