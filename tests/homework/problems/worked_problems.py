"""A student's attempt at a problem: the worked notebook's functions, with some edits."""

import ast
from functools import cache

import nbformat

from tools.generate.make_homework import NOTEBOOKS


def source_of(number):
    return next((NOTEBOOKS / "solutions" / "problems").glob(f"{number}_*.ipynb"))


@cache
def _definitions(number):
    cells = nbformat.read(source_of(number), 4).cells
    code = [cell for cell in cells if cell.cell_type == "code"]
    pieces = [code[0].source]
    for cell in code[1:]:
        nodes = [node for node in ast.parse(cell.source).body if isinstance(node, ast.FunctionDef)]
        pieces += [ast.get_source_segment(cell.source, node) for node in nodes]
    return "\n".join(pieces)


def worked(number, *edits):
    """Return the notebook's names after each (old, new) edit, and any text, which is added."""
    text = _definitions(number)
    for edit in edits:
        if isinstance(edit, str):
            text += "\n" + edit
        else:
            assert edit[0] in text, edit[0]
            text = text.replace(*edit)
    names = {}
    exec(text, names)
    return names


def checked(number, name, *edits):
    """Return the report on one function of an edited notebook."""
    names = worked(number, *edits)
    return names["check"](names[name])


def words(report):
    return " ".join(str(report).split())
