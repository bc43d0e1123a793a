"""Every change that a search tries: named mistakes, edited formulas and wrong constants."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any

from ...assignment import Problem
from ..recomputing.formulas import FORMULAS, POSITION, STEP_OF, compiled
from ..recomputing.solution import RecomputedSolution
from .edits import rewrites
from .mistakes import EVEN_N, MISTAKES, OTHER_FORMULAS, Mistake

COMMON, NAMED, LIKELY = 1.0, 1.2, 1.65  # the highest cost of a change in each class
UNITS = {"h": "m", "a": "m", "f": "Hz", "c": "m/s", "eta": "Ω", "k": "rad/m", "dz": "m"}
SYMBOLS = {"eta": "η", "dz": "Δz", "eps_r": "ε_r", "xi0": "ξ0", "Zin": "Z_in", "row": "A"}
# Computing every entry of A in two loops is right, but it changes what some mistakes do.
WHOLE_MATRIX = {"zm": "column(z)", "A": "row"}

_TITLES = SYMBOLS | {"row": "the first row", "zm": "the observation point", "U": "the triangle"}
_TITLES |= {"inverse": "the inverse of A", "m": "the index m"}


@dataclass(frozen=True, eq=False)
class Change:
    """New formulas or values for some lines of a solution.

    Attributes
    ----------
    mistake : the mistake that this is, or None if it only takes over a student's value.
    lines : the formula or value for each changed line.
    cost : how unlikely the change is, from 0.9 for a common mistake to 2.5.
    run : the only run that it applies to, or None if it applies to every run in the file.
    """

    mistake: Mistake | None
    lines: Mapping[str, Any]
    cost: float
    run: int | None = None

    @cached_property
    def line(self) -> str:
        """The first line that is changed."""
        return min(self.lines, key=POSITION.__getitem__)

    @property
    def step(self) -> str:
        """The first step that is changed."""
        return STEP_OF[self.line]

    @property
    def is_approximation(self) -> bool:
        """Whether the method is still right after this change."""
        return self.mistake is not None and self.mistake.approximation


def changes_at(
    step: str,
    right: RecomputedSolution,
    saved: Mapping[str, Iterable[float]],
    counts: Iterable[int],
) -> list[Change]:
    """List the changes that can be made at a step, with the likeliest first.

    `saved` has values, in SI units, that the student may have used for each constant. `counts`
    are whole numbers that may be the number of points in the student's integration.
    """
    changes = [*_named(right, step), *_edited(right.kernel, step), *_constants(right, step, saved)]
    if step == "row":
        changes += _sums_without_step(right.kernel, counts)
        for dz in saved.get("dz", ()):  # z may be right, because it was found in another way
            cause = f"The limits of the integrals use Δz = {dz:.6g} m."
            row = FORMULAS[right.kernel]["row"].replace("dz", repr(float(dz)))
            changes.append(Change(Mistake("wrong-dz", cause, "Use Δz = 2h/N."), {"row": row}, 1.6))
    whole = [replace(c, lines={**c.lines, **WHOLE_MATRIX}) for c in changes if _breaks_toeplitz(c)]
    # In the first row, the counter of rows p is 1 and does no harm.
    changes = [c for c in changes if not re.search(r"\bp\b", str(c.lines.get("K")))]
    return sorted([*changes, *whole], key=lambda change: change.cost)


def wrong_constant(values: Mapping[str, float], cost: float, right: RecomputedSolution) -> Change:
    """Return the change that gives these wrong values, in SI units, to one or two constants."""
    names = " and ".join(SYMBOLS.get(name, name) for name in values)
    fix = "Check that it is typed correctly, in SI units, and that no loop uses the same name."
    if any(abs(values[x] / right[x] - 10) < 0.1 for x in values.keys() & {"f", "c"}):
        fix += " 1e9 means 10⁹, so 10e9 is ten times as large."
    name = f"wrong-{next(iter(values))}" if len(values) == 1 else "wrong-constants"
    return Change(Mistake(name, f"A wrong value is used for {names}.", fix), values, cost)


def _lines_of(form: str, kernel: str, numbers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the lines that a form changes, or nothing if it does not suit the kernel."""
    formulas, lines = FORMULAS[kernel], dict[str, Any]()
    for text in form.lstrip("?").split("; "):
        line, sign, new = re.match(r"(\w+)( = |: |)(.*)", text).groups()  # type: ignore[union-attr]
        if sign == ": ":
            old, new = new.split(" -> ")
            if old not in formulas[line]:
                return {}
            lines[line] = formulas[line].replace(old, new, 1)
        elif sign:
            lines[line] = re.sub(r"\b_\b", f"({formulas.get(line, numbers.get(line))})", new)
        else:
            lines[line] = FORMULAS["exact" if kernel == "reduced" else "reduced"][line]
    return lines


def _named(right: RecomputedSolution, step: str) -> Iterator[Change]:
    for mistake in MISTAKES.values():
        for order, form in enumerate(mistake.forms):
            if lines := _lines_of(form, right.kernel, right.problem.numbers()):
                rare = form[0] == "?" or mistake.approximation
                change = Change(mistake, lines, (1.1 if rare else 0.9) + order / 100)
                if change.step == step:
                    yield change


def _described(kind: str, what: str, lines: Mapping[str, str], cost: float) -> Change:
    line = next(iter(lines))
    cause = f"In the formula for {_TITLES.get(line, line)}, {what}."
    return Change(Mistake(f"{kind}-in-{line}", cause, is_edit=True), lines, cost)


@lru_cache(maxsize=32)
def _edited(kernel: str, step: str) -> list[Change]:
    formulas, changes = FORMULAS[kernel], []
    for form, what in OTHER_FORMULAS.items():
        if lines := _lines_of(form, kernel, {}):
            changes.append(_described("formula", what, lines, 1.45))
    changes = [change for change in changes if change.step == step]
    for line in (line for line in formulas if STEP_OF[line] == step and line not in ("zm", "zn")):
        for new, kind, what, cost in rewrites(formulas[line]):
            if line in compiled(new).co_names:
                continue
            changes.append(_described(kind, what, {line: new}, cost))
            if line == "R" and cost < 2:  # R is typed twice, and one copy may be right
                for place, old in (("the exponent", "k*R"), ("the denominator", "R")):
                    head, _, tail = formulas["K"].rpartition(old)
                    K = f"{head}{old[:-1]}({new}){tail}"
                    changes.append(_described(kind, f"{what} in {place}", {"K": K}, cost + 0.05))
    if step == "B":  # the same wrong symbol may be in both B and C
        for new, kind, what, cost in rewrites("k*z"):
            if kind == "symbol":
                C = formulas["C"].replace("k*abs(z)", f"abs({new})")
                changes.append(_described(kind, what, {"B": f"cos({new})", "C": C}, cost))
    return changes


def _constants(
    right: RecomputedSolution, step: str, saved: Mapping[str, Iterable[float]]
) -> Iterator[Change]:
    """Mistype a constant: by a power of ten, by a factor of two, or as the student saved it."""
    mistyped = partial(wrong_constant, right=right)
    for name in (name for name in UNITS if STEP_OF[name] == step):
        true, is_derived = float(right[name].real), name in FORMULAS[right.kernel]
        for value in saved.get(name, ()):
            yield mistyped({name: value}, 2.4 if is_derived else 1.15)
        if not is_derived:
            for factor, cost in {10: 1.3, 0.1: 1.3, 2: 1.5, 0.5: 1.5, 100: 1.7, 0.01: 1.7}.items():
                yield mistyped({name: true * factor}, cost)
            for value in (true * 1e3, true / 1e3):
                yield mistyped({name: value}, 1.9)
    if step == "k":
        for k in saved.get("k", ()):
            yield from (mistyped({"k": k, "eta": eta}, 2.5) for eta in saved.get("eta", ()))
        usual, n = Problem().numbers(), right.problem.n_segments
        if any(right[name] != usual[name] for name in "haf"):
            for names in ("haf", "hafN"):
                yield Change(MISTAKES["other-dipole"], {x: float(usual[x]) for x in names}, 1.1)
        for count in (n - 1.0, n + 1.0) if n % 2 else ():
            yield Change(EVEN_N, {"N": count, "Zin": "V0/I(N/2)"}, 1.4)
    if step == "z":
        yield mistyped({"h": float(right["a"]), "a": float(right["h"])}, 1.7)


def _sums_without_step(kernel: str, counts: Iterable[int]) -> Iterator[Change]:
    row = FORMULAS[kernel]["row"]
    for steps in sorted({n - i for n in counts for i in (0, 1) if n > 4}):
        along, around = f"(dz/{steps})", f"(2*pi/{steps})"
        for step in (along, f"(1/{steps})", around, f"{along}/{around}")[
            : 4 if kernel == "exact" else 2
        ]:
            yield Change(MISTAKES["sum-without-step"], {"row": f"{row}/{step}"}, 1.5)


def _breaks_toeplitz(change: Change) -> bool:
    """Tell whether A_mn may no longer depend on |m − n| alone."""
    if change.lines.keys() & WHOLE_MATRIX.keys() or change.is_approximation:
        return False
    R, K, row = (re.sub(r"\s", "", str(change.lines.get(line, ""))) for line in ("R", "K", "row"))
    kernel = re.sub(r"\((zm-zp|zp-zm)\)\*\*2|abs\(zm-zp\)", "", f"{R} {K}")
    asymmetric = "integral" in row and not re.search(r"K,zn-([^,]+),zn\+\1[,)]", row)
    return bool(re.search(r"\b(zm|zp|n|p)\b", kernel) or asymmetric)
