"""Mark the cells of a notebook with blanks, so that scripts/notebook_page.js can make editors."""

import json
import re
from html import escape
from typing import Any

from nbformat import NotebookNode

from ..rendering.cells import tags

_BLANK = re.compile(r"^def (\w+)\((?:(?!^def ).)*# YOUR CODE HERE", re.M | re.S)
_ONE_CHECK = re.compile(r"check(\.hint)?\(\W?\w+\W?\)\s*")
_RESULT = re.compile(r"^if (all_right|check\.ready)\b", re.M)
_NEEDS_JUPYTER = re.compile(r"\bhh\.(explore|plots\.drawings|hand_in)|\bcheck_file\(|^[!%]", re.M)


def has_blanks(notebook: NotebookNode) -> bool:
    """Tell whether a notebook has functions for a student to write."""
    return any(c.cell_type == "code" and _BLANK.search(c.source) for c in notebook.cells)


def with_editors(notebook: NotebookNode, file_name: str, parts: list[str]) -> list[str]:
    """Return the HTML of each cell, marked with its role. The notebook precedes the last."""
    marked = []
    for index, (cell, html) in enumerate(zip(notebook.cells, parts, strict=True)):
        role = escape(json.dumps({"index": index, **about})) if (about := _about(cell)) else ""
        marked.append(f'<div data-cell="{role}">{html}</div>' if role and html else html)
    blank = {**notebook, "cells": [_without_outputs(cell) for cell in notebook.cells]}
    data = f'data-notebook="{escape(json.dumps(blank))}" data-name="{escape(file_name)}"'
    return [*marked[:-1], f"<div {data}></div>{marked[-1]}"]


def _without_outputs(cell: NotebookNode) -> dict[str, Any]:
    return {**cell, "outputs": [], "execution_count": None} if "outputs" in cell else cell


def _about(cell: NotebookNode) -> dict[str, Any] | None:
    """Return what the page must know about a cell, or None if the cell stays as it is."""
    nbgrader = cell.metadata.get("nbgrader", {})
    if cell.cell_type != "code":
        is_answer = nbgrader.get("solution") or "hand-in-answer" in tags(cell)
        return {"role": "answer"} if is_answer else None
    if _ONE_CHECK.fullmatch(cell.source) or _NEEDS_JUPYTER.search(cell.source):
        return {"role": "hidden"} if not cell.get("outputs") or "check" in cell.source else None
    if blank := _BLANK.search(cell.source):
        return {"role": "blank", "name": blank[1]}
    role = "summary" if "check.summary(" in cell.source else "code"
    if "hand-in-result" in tags(cell) or _RESULT.search(cell.source):
        role = "result"
    return {
        "role": role,
        "locked": bool(nbgrader.get("locked")),
        "folded": "hide-code" in tags(cell),
        "handIn": any(tag.startswith("hand-in") for tag in tags(cell))
        or "check.specification(" in cell.source,
    }
