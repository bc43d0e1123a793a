"""Every way in which one error of typing or reading can change a formula.

The edits do not depend on what the formula means. The less likely an edit, the higher its cost.
"""

import ast
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..recomputing import matlab
from ..recomputing.formulas import FUNCTIONS

_TOKEN = re.compile(r"\*\*|[\w.]+|\S")
_OPERATORS = {"+": "-*", "-": "+*", "*": "/+", "/": "*", "**": "*", "@": "*/"}
_SIMILAR_FUNCTIONS = {"sin": "cos sind tan sinh", "cos": "sin cosd tan cosh", "exp": "cos sin"}
_SIMILAR_FUNCTIONS |= {"abs": "sign sqrt", "sqrt": "abs", "transpose": "fliplr flipud rot90"}
# What may be typed for each symbol: a related symbol, a loop's last value, or a multiple.
_SIMILAR_SYMBOLS = {
    "a": "h dz 2*a a/2",
    "h": "a dz 2*h h/2",
    "dz": "h a 2*h",
    "f": "2*pi*f",
    "c": "eta c**2 sqrt(c)",
    "eps_r": "eps0 mu0 eps0*mu0",
    "k": "f/c 2*pi*f f c/f 2*pi 2*k k/2 k**2 2*pi*k N",
    "N": "N-1 N+1 N-2 1",
    "m": "N 1",
    "pi": "180 2*pi pi/2",
    "phi": "deg2rad(phi) rad2deg(phi) pi",
    "j": "N",
    "eta": "120 50 pi k c sqrt(eta) eta**2 eps0 mu0 4*pi",
    "z": "m dz h z(1) z(N) z+h z+dz/2 z-dz/2 z**2 1000*z",
    "zn": "zm 0 m*dz",
    "zp": "h",
    "R": "a R**2 sqrt(R) zm-zp abs(zm-zp)",
    "U": "conj(U)",
    "A": "U conj(A) real(A) abs(A)",
    "inverse": "A conj(inverse)",
    "B": "C",
    "C": "B conj(C) abs(C) imag(C)",
    "D": "S B conj(D) abs(D) real(D) D(N)",
    "S": "D C conj(S) abs(S) imag(S) real(S) S(N)",
    "xi0": "conj(xi0) abs(xi0) real(xi0) imag(xi0) eps0",
    "I": "D S",
    "V0": "eta",
}


class Rewrite(NamedTuple):
    """A formula after one edit, with the edit's kind, its description and its cost."""

    formula: str
    kind: str
    what: str
    cost: float


@lru_cache(maxsize=64)
def rewrites(formula: str) -> tuple[Rewrite, ...]:
    """Return each distinct formula that is one edit away, by its likeliest edit.

    >>> "m - 0.5 * dz" in [rewrite.formula for rewrite in rewrites("(m - 0.5)*dz")]
    True
    """
    every = [*_edit_terms(formula), *_edit_brackets(formula), *_edit_tokens(formula)]
    found = {_normalised(formula): Rewrite("", "", "", 0)}
    for rewrite in sorted(every, key=lambda r: r.cost):
        if text := _normalised(rewrite.formula):
            found.setdefault(text, rewrite._replace(formula=text))
    return tuple(found.values())[1:]


def _normalised(formula: str) -> str:
    """Return a formula in a standard spelling, or "" if it is not a valid one."""
    try:
        tree = ast.parse(formula, mode="eval")
    except SyntaxError:
        return ""
    text = ast.unparse(tree)
    misplaced = any(isinstance(node, ast.Tuple | ast.Starred) for node in ast.walk(tree))
    return "" if misplaced or re.search(r"\(\)|\)\(|\b[\d.]+\(|row\(row", text) else text


def _code(text: str) -> str:
    return f"`{matlab.expression(text)}`"


def _edit_terms(formula: str) -> Iterator[Rewrite]:
    """Drop a factor, term, power, sign or function, or reverse a ratio or a difference."""
    for node in ast.walk(ast.parse(formula, mode="eval").body):
        if not isinstance(node, ast.BinOp | ast.UnaryOp | ast.Call):
            continue
        put = f"{formula[: node.col_offset]}({{}}){formula[node.end_col_offset :]}".format
        if isinstance(node, ast.UnaryOp):
            yield Rewrite(put(ast.unparse(node.operand)), "sign", "a minus sign is missing", 1.4)
        elif isinstance(node, ast.Call):
            name = ast.unparse(node.func)
            if name in FUNCTIONS and len(node.args) == 1:
                what = "a square root" if name == "sqrt" else f"`{name}`"
                yield Rewrite(put(ast.unparse(node.args[0])), "omission", f"{what} is missing", 1.4)
            elif name == "integral":
                yield from _edit_limits(put, [ast.unparse(argument) for argument in node.args])
            elif name not in FUNCTIONS:
                yield Rewrite(put(name), "index", f"the whole of {name} is used for one entry", 1.8)
        else:
            left, right = ast.unparse(node.left), ast.unparse(node.right)
            if isinstance(node.op, ast.Pow):
                yield Rewrite(put(left), "omission", f"{_code(left)} is not squared", 1.4)
                if isinstance(node.left, ast.Call):
                    inside = f"{ast.unparse(node.left.func)}(({ast.unparse(node.left.args[0])})**2)"
                    yield Rewrite(put(inside), "bracket", "the square is inside the function", 1.4)
                if isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Sub):
                    first, second = ast.unparse(node.left.left), ast.unparse(node.left.right)
                    for sign in "-+":
                        text = put(f"{first}**2 {sign} {second}**2")
                        yield Rewrite(text, "bracket", "each term is squared separately", 1.6)
                continue
            rest = {ast.Div: f"1/({right})", ast.Sub: f"-({right})"}.get(type(node.op), right)
            lost = "the division by " * isinstance(node.op, ast.Div) + _code(right)
            yield Rewrite(put(left), "omission", f"{lost} is missing", 1.5)
            yield Rewrite(put(rest), "omission", f"{_code(left)} is missing", 1.55)
            if isinstance(node.left, ast.UnaryOp):  # the sign stays
                what = f"{_code(ast.unparse(node.left.operand))} is missing"
                yield Rewrite(put(f"-({rest})"), "omission", what, 1.45)
            if isinstance(node.op, ast.Div):
                yield Rewrite(put(f"({right})/({left})"), "operator", "a ratio is inverted", 1.7)
            elif isinstance(node.op, ast.Sub):
                yield Rewrite(put(f"({right})-({left})"), "sign", "a difference is reversed", 1.7)


def _edit_limits(put: Callable[[str], str], arguments: list[str]) -> Iterator[Rewrite]:
    kernel, *limits = arguments
    others = [["zn - dz", "zn + dz"], ["zn", "zn + dz"], ["zn - dz", "zn"], ["-h", "h"]]
    others += [["zn - dz/4", "zn + dz/4"], ["0", "dz"], ["0", "h"], ["zn - h", "zn + h"]]
    others += [["zn - h/2", "zn + h/2"], ["(zn - dz)/2", "(zn + dz)/2"], ["zm", "zn"]]
    others += [["(m - 1)*dz", "m*dz"], ["m - dz/2", "m + dz/2"], ["zn - a", "zn + a"]]
    others += [["zn - 0.5", "zn + 0.5"], ["-dz/2", "dz/2"], ["-h", "zn + dz/2"]]
    wrong_ends = "the limits of z′ are not the ends of the segment"
    changes = [([*pair, *limits[2:]], wrong_ends) for pair in others]
    changes.append(([limits[1], limits[0], *limits[2:]], "the limits are exchanged"))
    if limits[2:]:
        angles = (["-180", "180"], ["-2*pi", "2*pi"], ["-pi/2", "pi/2"], ["0", "pi/2"], ["-1", "1"])
        changes += [([*limits[:2], *pair], "the limits of φ are not ±π") for pair in angles]
        crossed = "the limits of z′ and φ are exchanged"
        changes += [([*pair, *limits[:2]], crossed) for pair in (limits[2:], ["0", "2*pi"])]
        half = f"(2*integral({kernel}, 0, pi, {', '.join(limits[:2])}))"
        yield Rewrite(put(half), "limits", crossed, 1.3)
    for new, what in changes:
        yield Rewrite(put(f"integral({kernel}, {', '.join(new)})"), "limits", what, 1.3)


def _edit_brackets(formula: str) -> Iterator[Rewrite]:
    """Drop a pair of brackets, move one of them, or add a pair."""
    tokens, opened = _TOKEN.findall(formula), []
    operand = [bool(re.match(r"[\w.]", token)) for token in tokens]
    ends = [i + 1 for i, t in enumerate(tokens) if t == ")" or operand[i]]
    ends = [i for i in ends if tokens[i : i + 1] != ["("]]
    starts = [i for i, t in enumerate(tokens) if t == "(" or operand[i]]
    starts = [i for i in starts if not (i and operand[i - 1])]

    def text(dropped: range | tuple[int, ...], added: dict[int, str]) -> str:
        kept = ("" if i in dropped else token for i, token in enumerate([*tokens, ""]))
        return " ".join(added.get(i, "") + token for i, token in enumerate(kept))

    for j, token in enumerate(tokens):
        if token == "(":
            opened.append(j)
        elif token == ")":
            i = opened.pop()
            first = i - 1 if i and operand[i - 1] else i  # a function's name moves with it
            if first == i:
                yield Rewrite(text((i, j), {}), "bracket", "a pair of brackets is missing", 1.3)
            if tokens[first] == "integral":
                continue
            moved = [text((j,), {end: ")"}) for end in ends if end > i]
            head = "".join(tokens[first : i + 1])
            moved += [text(range(first, i + 1), {start: head}) for start in starts if start < j]
            for new in moved:
                yield Rewrite(new, "bracket", "a bracket is in the wrong place", 1.6)
    for start in starts:
        for end in ends:
            inside = tokens[start:end]
            if len(inside) > 2 and inside.count("(") == inside.count(")") and "," not in inside:
                new = text((), {start: "(", end: ")"})
                yield Rewrite(new, "bracket", "there is an extra pair of brackets", 1.9)


def _edit_tokens(formula: str) -> Iterator[Rewrite]:
    """Mistype an operator, a function, a number or a symbol."""
    for match in _TOKEN.finditer(formula):
        old, before, after = match[0], formula[: match.start()], formula[match.end() :]
        if old in _OPERATORS:
            kind, cost, options = "operator", 1.6, list(_OPERATORS[old])
        elif old in _SIMILAR_FUNCTIONS:
            kind, cost, options = "function", 1.5, _SIMILAR_FUNCTIONS[old].split()
        elif old[0].isdigit():
            numbers = {2 * float(old), float(old) / 2, float(old) + 1}
            kind, cost, options = "number", 1.9, [f"{number:g}" for number in sorted(numbers)]
        else:
            kind, cost, options = "symbol", 2.0, _SIMILAR_SYMBOLS.get(old, "").split()
        for new in options:
            if kind != "symbol" or new.isalnum():
                what = f"`{new}` is used in place of `{old.replace('**', '^')}`"
                what = what.replace("`inverse`", "the inverse of A")
                yield Rewrite(before + new + after, kind, what, cost)
            elif not after.startswith("("):
                what = f"{_code(new)} is used in place of `{old}`"
                yield Rewrite(f"{before}({new}){after}", kind, what, cost + 0.1)
