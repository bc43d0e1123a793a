"""The text of a lesson as the site shows it, without the instructions for Jupyter."""

import copy
import re
from collections.abc import Callable

from nbformat import NotebookNode

from ..rendering.cells import tags
from ..rendering.markup import CODE

_ANY_SPAN = r"<span\b[^>]*>(?:(?!<span\b).)*?</span>"
_MARKED = re.compile(
    rf"{CODE}|<!--\s*SITE\s(?P<site>.*?)-->"
    rf"""|(?P<jupyter><span class=["']jupyter-only["']>(?:{_ANY_SPAN}|.)*?</span>)""",
    re.S | re.M,
)
_LINKED_FILE = re.compile(r"\]\(([^)#:]+)[#)]")
_GONE = "\0"
_EMPTIED_LINE = re.compile(rf"^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(?:{_GONE}[ \t]*)+(?:\n|\Z)", re.M)


def site_markdown(source: str, exists: Callable[[str], bool]) -> str:
    """Remove each ``<span class="jupyter-only">``, and show each ``<!-- SITE text -->``.

    Such a comment stays hidden if it links to a file for which `exists` is false.
    """

    def replace(match: re.Match[str]) -> str:
        if text := match["site"]:
            return text.strip() if all(map(exists, _LINKED_FILE.findall(text))) else _GONE
        return _GONE if match["jupyter"] else match[0]

    return _EMPTIED_LINE.sub("", _MARKED.sub(replace, source)).replace(_GONE, "")


def site_notebook(notebook: NotebookNode, exists: Callable[[str], bool]) -> NotebookNode:
    """Return a copy with the site's text. A cell with the tag ``jupyter-only`` becomes empty."""
    shown = copy.deepcopy(notebook)
    for cell in shown.cells:
        if "jupyter-only" in tags(cell):
            cell.update(cell_type="raw", source="", outputs=[])
        elif cell.cell_type == "markdown":
            cell.source = site_markdown(cell.source, exists)
    return shown
