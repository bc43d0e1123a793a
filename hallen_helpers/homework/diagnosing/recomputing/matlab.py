"""Write a formula as valid MATLAB, in which `row` is a row and the other vectors are columns."""

import ast
from collections.abc import Mapping
from typing import Any, NamedTuple

_SUM, _PRODUCT, _NEGATION, _POWER, _ATOM = range(5)  # the precedence of MATLAB's operators
_OPERATORS = {ast.Add: (" + ", _SUM), ast.Sub: (" - ", _SUM), ast.Pow: ("^", _POWER)}
_OPERATORS |= {ast.Mult: ("*", _PRODUCT), ast.Div: ("/", _PRODUCT), ast.MatMult: ("*", _PRODUCT)}
_DIMENSIONS = dict.fromkeys(("zp", "phi", "R", "m", "z", "row", "B", "C", "D", "S", "I"), 1)
_DIMENSIONS |= dict.fromkeys(("U", "A", "inverse"), 2)
# A function's MATLAB form, with the precedence and number of dimensions of its result.
_TRANSLATIONS = {
    "transpose": ("{0}.'", _ATOM, 2),
    "ctranspose": ("{0}'", _ATOM, 2),
    "column": ("{0}", _ATOM, 2),
    "triangle": ("triu(toeplitz({0}, {0}), 1) + eye(N).*{1}", _SUM, 2),
    "repeated": ("repmat({0}, N, 1)", _ATOM, 2),
    "circulant": ("gallery('circul', {0})", _ATOM, 2),
    "shifted": ("{0}([1, 1:N-1])", _ATOM, 1),
    "span": ("({0}:{1})", _ATOM, 1),
    "mrdivide": ("{0}.'/{1}.'", _PRODUCT, 0),
}
_RESULT_DIMENSIONS = dict.fromkeys(("sum", "mean", "max", "norm", "integral"), 0)
_RESULT_DIMENSIONS |= {"linspace": 1, "toeplitz": 2, "hankel": 2, "eye": 2}
# What these functions do cannot be written as one short MATLAB statement.
_WITHOUT_FORM = {"frill", "at_centre", "row_at", "with_self_term", "cumsum"}


class _Expression(NamedTuple):
    text: str
    precedence: int = _ATOM
    dimensions: int = 0

    def bracketed_below(self, precedence: int) -> str:
        return f"({self.text})" if self.precedence < precedence else self.text


def statement(line: str, lines: Mapping[str, Any]) -> str | None:
    """Return one of a solution's `lines` as a MATLAB statement, or None if it has no short form.

    >>> statement("inverse", {"inverse": "A**-1"})
    'inverse = A.^(-1)'
    """
    tree = ast.parse(lines[line], mode="eval").body
    if any(isinstance(node, ast.Name) and node.id in _WITHOUT_FORM for node in ast.walk(tree)):
        return None
    points = "zp, phi" if "phi" in f"{lines.get('R')} {lines.get('K')}" else "zp"
    if line in ("R", "K"):
        names = {"R": _Expression(f"R({points})", _ATOM, 1), "p": _Expression("m")}
        return f"{line} = @({points}) {_translate(tree, names).text}"
    names = {"zn": _Expression("z(n)"), "z": _Expression("z(n)"), "m": _Expression("n")}
    text = _translate(tree, names if line in ("zm", "row") else {}).text
    if points == "zp":  # integral2 needs a function of two variables
        text = text.replace("integral2(K", "integral2(@(zp, phi) K(zp)")
    return f"{'row(n)' if line == 'row' else line} = {text}"


def expression(formula: str) -> str:
    """Return a part of a formula in MATLAB's notation."""
    return _translate(ast.parse(formula, mode="eval").body, {}).text


def _translate(node: ast.expr, names: Mapping[str, _Expression]) -> _Expression:
    match node:
        case ast.Name(name):
            return names.get(name, _Expression(name, _ATOM, _DIMENSIONS.get(name, 0)))
        case ast.UnaryOp(operator, operand):
            inner, sign = _translate(operand, names), "-" * isinstance(operator, ast.USub)
            return _Expression(sign + inner.bracketed_below(_POWER), _NEGATION, inner.dimensions)
        case ast.BinOp(left, operator, right):
            return _operation(_translate(left, names), operator, _translate(right, names))
        case ast.Call(ast.Name(name), arguments):
            return _call(name, [_translate(argument, names) for argument in arguments])
    return _Expression(f"{ast.literal_eval(node):.10g}")


def _operation(left: _Expression, operator: ast.operator, right: _Expression) -> _Expression:
    symbol, precedence = _OPERATORS[type(operator)]
    dimensions = max(left.dimensions, right.dimensions)
    if isinstance(operator, ast.MatMult):
        dimensions = right.dimensions
    else:
        if left.dimensions + right.dimensions == 3:  # NumPy treats the vector as a row
            left = _call("transpose", [left]) if left.dimensions == 1 else left
            right = _call("transpose", [right]) if right.dimensions == 1 else right
        arrays = {"*": left.dimensions and right.dimensions, "/": right.dimensions, "^": dimensions}
        symbol = f".{symbol}" if arrays.get(symbol) else symbol
    second = right.bracketed_below(_ATOM if right.precedence == _NEGATION else precedence + 1)
    return _Expression(left.bracketed_below(precedence) + symbol + second, precedence, dimensions)


def _call(name: str, arguments: list[_Expression]) -> _Expression:
    if name in _TRANSLATIONS:
        form, precedence, dimensions = _TRANSLATIONS[name]
        texts = (x.bracketed_below(_PRODUCT if name == "triangle" else _ATOM) for x in arguments)
        return _Expression(form.format(*texts), precedence, dimensions)
    dimensions = 0 if name in _DIMENSIONS else _RESULT_DIMENSIONS.get(name, arguments[0].dimensions)
    name = "integral2" if name == "integral" and len(arguments) == 5 else name
    text = f"{name}({', '.join(argument.text for argument in arguments)})"
    return _Expression(text, _ATOM, 3 - dimensions if name == "diag" else dimensions)
