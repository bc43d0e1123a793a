"""Read the call that each explorer stored in its output. No code of the notebook is run."""

import ast
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from operator import add, mul, sub, truediv
from typing import Any

from nbformat import NotebookNode

from ... import explorers
from ...equation.sources import DeltaGap, FiniteGap, MagneticFrill
from ...explorers.widgets.explorer import Explorer, quietly
from ...explorers.widgets.outputs import CALL
from ...model.dipole import Dipole, Medium
from ..rendering.cells import is_explorer

_CLASSES = {kind.__name__: kind for kind in (Dipole, Medium, DeltaGap, FiniteGap, MagneticFrill)}
_OPERATORS: dict[type, Any] = {
    ast.Add: add,
    ast.Sub: sub,
    ast.Mult: mul,
    ast.Div: truediv,
    ast.Pow: math.pow,
}
_UNREADABLE = (
    ArithmeticError,
    SyntaxError,
    ValueError,
    TypeError,
    KeyError,
    IndexError,
    AttributeError,
    RecursionError,
)


@dataclass(frozen=True)
class ExplorerCall:
    """The name of a function in `hallen_helpers.explorers`, and its arguments."""

    name: str
    arguments: tuple[Any, ...] = ()
    keywords: tuple[tuple[str, Any], ...] = ()

    def build(self) -> Explorer:
        """Make the call, and return the explorer in its opening state."""
        explorer: Explorer = getattr(explorers, self.name)(*self.arguments, **dict(self.keywords))
        return explorer


def explorer_calls(notebook: NotebookNode) -> Iterator[tuple[int, ExplorerCall | None]]:
    """Yield the index of each cell that shows an explorer, and its call or else None.

    Releases up to 0.3 stored no call. The last line of the cell is then read in its place.
    """
    for index, cell in enumerate(notebook.cells):
        if shown := list(filter(is_explorer, cell.get("outputs", []))):
            call = None
            with suppress(*_UNREADABLE), quietly():
                if stored := shown[0].get("metadata", {}).get(CALL):
                    text = f"explorers.{stored.removeprefix('explorers.')}"
                    call = _value(ast.parse(text, mode="eval").body, {})
                else:
                    last = ast.parse(cell.source).body[-1]
                    names = _assigned(notebook.cells[: index + 1])
                    call = _value(last.value, names) if isinstance(last, ast.Expr) else None
            yield index, call if len(shown) == 1 and isinstance(call, ExplorerCall) else None


def _value(node: ast.expr, names: Mapping[str, Any]) -> Any:
    """Return a literal, a name, arithmetic, a dipole, a medium, a feed or an explorer's call."""
    match node:
        case ast.Name(id=name):
            return names[name]
        case ast.BinOp(left=left, op=sign, right=right):
            x, y = +_value(left, names), +_value(right, names)  # the + refuses text and lists
            return _OPERATORS[type(sign)](x, y)
        case ast.Call(func=ast.Attribute(attr=name) | ast.Name(id=name)):
            arguments = tuple(_value(argument, names) for argument in node.args)
            keywords = {str(word.arg): _value(word.value, names) for word in node.keywords}
            is_ours = name == "explore" or ast.unparse(node.func).endswith(f"explorers.{name}")
            if is_ours and name in explorers.__all__:
                return ExplorerCall(name, arguments, tuple(sorted(keywords.items())))
            return _CLASSES[name](*arguments, **keywords)
    return ast.literal_eval(node)


def _assigned(cells: list[NotebookNode]) -> dict[str, Any]:
    """Return the names that a plain ``=`` last gave a value which `_value` can read."""
    names: dict[str, Any] = {}
    for cell in (cell for cell in cells if cell.cell_type == "code"):
        lines = (line for line in cell.source.splitlines() if not line.startswith(("%", "!")))
        with suppress(SyntaxError):
            for statement in ast.parse("\n".join(lines)).body:
                known = {}
                with suppress(*_UNREADABLE):
                    if isinstance(statement, ast.Assign):
                        sides = statement.targets[0], statement.value
                        pairs = zip(*(getattr(s, "elts", [s]) for s in sides), strict=True)
                        known = {ast.unparse(name): _value(value, names) for name, value in pairs}
                for node in ast.walk(statement):
                    if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
                        names.pop(node.id, None)
                names |= known
    return names
