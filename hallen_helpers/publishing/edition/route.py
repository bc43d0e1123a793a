"""Lead the reader through the chosen lessons, and not to any other."""

import posixpath
import re
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from .own_files import OWN_FILES
from .sentences import link_targets, remove_references, remove_spans

_NEXT = re.compile(r"^\**Next\b\**:.*(?:\n.+)*", re.M)
_LESSON_NUMBERS = re.compile(r" \((\d+b?(?:, \d+b?)*)\)$", re.M)  # after a glossary entry
_ROW_WITH_LINK = re.compile(r"(?:^\| *\[.*(?:\n|\Z))+", re.M)
_LAST = "This is the last lesson of the course."
_BY_NUMBER = {
    f"{'problem' if name.parent.name else 'notebook'} {name.name.split('_')[0].lstrip('0')}": name
    for name in OWN_FILES
    if name.parent.as_posix() in (".", "problems") and not name.stem.endswith("_in_class")
}


def resolve(page: Path, target: str) -> Path:
    """Return the file that a link on a page leads to, relative to the course's folder."""
    return Path(posixpath.normpath(posixpath.join(page.parent.as_posix(), target)))


def link(page: Path, target: Path, title: str) -> str:
    """Return a Markdown link from one file of the course to another."""
    address = posixpath.relpath(f"/{target.as_posix()}", f"/{page.parent.as_posix()}")
    return f"[{title}]({quote(address)})"


def plain(text: str) -> str:
    """Return Markdown that shows `text` as it is."""
    escaped = re.sub(r"[&<>\\`*_\[\]#|~]", lambda sign: f"&#{ord(sign[0])};", text)
    return escaped.replace("$", "<span>&#36;</span>")  # MathJax reads each element on its own


def prune(markdown: str, page: Path, missing: Collection[Path], order: Sequence[Path]) -> str:
    """Return a page's text without the `missing` files, and with its tables of links in `order`."""

    def name_is_missing(name: str) -> bool:
        return _BY_NUMBER.get(name) in missing

    def remaining(numbers: re.Match[str]) -> str:
        kept = [x for x in numbers[1].split(", ") if not name_is_missing(f"notebook {x}")]
        return f" ({', '.join(kept)})" if kept else ""

    def place(row: str) -> int:
        target = resolve(page, next(iter(link_targets(row)), ""))
        return order.index(target) if target in order else -1

    def in_order(rows: re.Match[str]) -> str:
        return "\n".join(sorted(rows[0].splitlines(), key=place)) + "\n" * rows[0].endswith("\n")

    def link_is_missing(target: str) -> bool:
        return resolve(page, target) in missing

    if page not in OWN_FILES:  # of a lecturer's own text, only a sentence with such a link goes
        return remove_references(markdown, link_is_missing)
    if page.name == "glossary.md":
        markdown = _LESSON_NUMBERS.sub(remaining, markdown)
    if order:
        markdown = _ROW_WITH_LINK.sub(in_order, remove_spans(markdown, "whole-course"))
    return remove_references(markdown, link_is_missing, name_is_missing)


def title_of(notebook: NotebookNode, name: Path) -> str:
    """Return a notebook's first heading, or else its name."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# +([^\[\]\n]+)$", text, re.M)
    return heading[1].strip() if heading else plain(name.stem)


def set_next(
    notebook: NotebookNode, page: Path, following: str | None, pruned: Callable[[str], str]
) -> str | None:
    """Make a lesson's "Next" sentence lead to the link `following`, or say that it is the last.

    The lesson's own sentence stays if it is still true. If the lesson has no such sentence, the
    new one is returned for the caller to add.
    """
    sentence = f"Next: {following}." if following else _LAST
    cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell in reversed(cells):
        if old := _NEXT.search(cell.source):
            same = link_targets(old[0])[:1] == link_targets(sentence) and pruned(old[0]) == old[0]
            cell.source = cell.source.replace(old[0], old[0] if same else sentence)
            return None
    return None if any(sentence in cell.source for cell in cells) else sentence
