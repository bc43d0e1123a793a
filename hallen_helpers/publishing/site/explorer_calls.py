"""Find which explorer each cell of a notebook shows, without running the notebook.

A published folder may hold a student's own or unfinished code, so the source is only read. This
module evaluates literals, arithmetic, names that were assigned such values, and calls of the
package's explorers, dipoles, feeds and media. Anything else is unknown.
"""

import ast
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode

from ... import explorers
from ...equation.sources import DeltaGap, FiniteGap, MagneticFrill
from ...explorers.widgets.explorer import Explorer, quietly
from ...model.dipole import Dipole, Medium
from ..rendering.cells import is_explorer

_CLASSES = {kind.__name__: kind for kind in (Dipole, Medium, DeltaGap, FiniteGap, MagneticFrill)}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: lambda base, power: float(base) ** power,  # a float cannot grow without limit
    ast.USub: operator.neg,
}


@dataclass(frozen=True)
class ExplorerCall:
    """A call of one of the functions in `hallen_helpers.explorers`.

    Attributes
    ----------
    name : str
        The name of the function.
    arguments : tuple
        Its positional arguments.
    keywords : tuple of (str, object)
        Its keyword arguments.
    """

    name: str
    arguments: tuple[Any, ...] = ()
    keywords: tuple[tuple[str, Any], ...] = ()

    def build(self) -> Explorer:
        """Make the call, and return the explorer in its opening state."""
        explorer: Explorer = getattr(explorers, self.name)(*self.arguments, **dict(self.keywords))
        return explorer


def explorer_calls(notebook: NotebookNode) -> Iterator[tuple[int, ExplorerCall | None]]:
    """Find the cells whose stored output is an explorer.

    Parameters
    ----------
    notebook : nbformat.NotebookNode

    Yields
    ------
    index : int
        The index of the cell.
    call : ExplorerCall or None
        The call that makes its explorer, or None if that cannot be told from the source.
    """
    names: dict[str, Any] = {}
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type != "code":
            continue
        shown = _read_cell(cell.source, names)
        if count := sum(map(is_explorer, cell.get("outputs", []))):
            yield index, shown if count == 1 and isinstance(shown, ExplorerCall) else None


def _read_cell(source: str, names: dict[str, Any]) -> Any:
    """Update the known `names`, and return the value of the last line, or None if it is unknown."""
    code = "\n".join(line for line in source.splitlines() if not line.startswith(("%", "!")))
    try:
        statements = ast.parse(code).body
    except (SyntaxError, ValueError, RecursionError):
        return None  # a cell that cannot be parsed has assigned nothing
    value = None
    for statement in statements:
        value, assigned = None, {}
        try:
            with quietly():
                match statement:
                    case ast.Expr(value=expression):
                        value = _evaluate(expression, names)
                    case ast.Assign(targets=[ast.Name(id=name)], value=expression):
                        assigned = {name: _evaluate(expression, names)}
                    case ast.Assign(targets=[ast.Tuple(elts=targets)], value=expression):
                        values = _evaluate(expression, names)
                        assigned = dict(zip(map(ast.unparse, targets), values, strict=True))
        except (ValueError, TypeError, KeyError, ArithmeticError, RecursionError):
            pass
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
                names.pop(node.id, None)
        names |= assigned
    return value


def _evaluate(node: ast.expr, names: dict[str, Any]) -> Any:
    match node:
        case ast.Constant(value=value):
            return value
        case ast.Name(id=name):
            return names[name]
        case ast.Tuple(elts=items):
            return tuple(_evaluate(item, names) for item in items)
        case ast.UnaryOp(op=sign, operand=operand):
            return _OPERATORS[type(sign)](_number(operand, names))
        case ast.BinOp(left=left, op=sign, right=right):
            return _OPERATORS[type(sign)](_number(left, names), _number(right, names))
        case ast.Call(func=ast.Attribute(attr=name) | ast.Name(id=name)):
            arguments = tuple(_evaluate(argument, names) for argument in node.args)
            keywords = {str(word.arg): _evaluate(word.value, names) for word in node.keywords}
            is_of_package = ast.unparse(node.func).endswith(f"explorers.{name}")
            if name in explorers.__all__ and (is_of_package or name == "explore"):
                return ExplorerCall(name, arguments, tuple(sorted(keywords.items())))
            return _CLASSES[name](*arguments, **keywords)
    raise ValueError("the value is unknown")


def _number(node: ast.expr, names: dict[str, Any]) -> complex:
    value = _evaluate(node, names)
    if not isinstance(value, int | float | complex) or abs(value) > 1e300:
        raise ValueError("the value is not a number")
    return value
