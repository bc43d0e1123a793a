"""The course as students receive it: no solutions, no links to them and no speaker notes."""

import json
import re
from pathlib import Path, PurePath
from urllib.parse import unquote

from nbformat import NotebookNode

from .notebook_files.reading import read_notebook, read_text

_LINK_TARGET = re.compile(r"""\]\(\s*<?([^)>]+)|\bhref\s*=\s*["']([^"']+)""", re.I)
_FENCED_CODE = re.compile(r"(^```.*?^```)", re.M | re.S)
_LIST_OR_QUOTE = re.compile(r"[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?")
# A sentence ends at a stop that is followed by a space. A stop inside a link does not count.
_SENTENCE = re.compile(r"(?:\[[^\]]*\]\([^)]*\)|<a\b.*?</a>|.)+?(?:(?<=[.!?])[*_)\"]*\s+|$)")


def is_solution(path: PurePath) -> bool:
    """Tell whether a file is for the lecturer only.

    Parameters
    ----------
    path : Path
        The file's path, relative to the course's folder.

    Returns
    -------
    bool
        True for the speaker notes, and for anything in a folder named ``solutions``.
    """
    return "solutions" in map(str.lower, path.parts) or path.name == "speaker_notes.md"


def student_version(path: Path) -> bytes:
    """Return a file of the course without its links to solutions and its speaker notes.

    Parameters
    ----------
    path : Path
        A notebook, a Markdown page, or any other file, which is returned unchanged.

    Returns
    -------
    bytes
        The content for the students' copy.
    """
    if path.suffix == ".md":
        return remove_solution_links(read_text(path)).encode("utf-8")
    if path.suffix == ".ipynb":
        return notebook_bytes(published_notebook(path, solutions=False))
    return path.read_bytes()


def published_notebook(path: Path, solutions: bool) -> NotebookNode:
    """Read a notebook, and remove its speaker notes.

    Parameters
    ----------
    path : Path
        The notebook's file, which is not changed.
    solutions : bool
        Whether to keep the links to solutions.

    Returns
    -------
    nbformat.NotebookNode
    """
    notebook = read_notebook(path)
    notebook.cells = [cell for cell in notebook.cells if slide_type(cell) != "notes"]
    for cell in notebook.cells:
        cell.metadata.pop("speaker", None)
        if cell.cell_type == "markdown" and not solutions:
            cell.source = remove_solution_links(cell.source)
    return notebook


def slide_type(cell: NotebookNode) -> str:
    """Return a cell's slide type, such as "slide" or "fragment", or "" if it has none."""
    return str((cell.metadata.get("slideshow") or {}).get("slide_type") or "")


def notebook_bytes(notebook: NotebookNode) -> bytes:
    """Return the content of a notebook's file.

    Parameters
    ----------
    notebook : nbformat.NotebookNode

    Returns
    -------
    bytes
        JSON in UTF-8.
    """
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)
    return f"{text}\n".encode("utf-8", "replace")


def remove_solution_links(markdown: str) -> str:
    """Return Markdown without each sentence and table row that links to a solution.

    Parameters
    ----------
    markdown : str

    Returns
    -------
    str

    Examples
    --------
    >>> remove_solution_links("Try it. Then read [my notes](solutions/1.ipynb). Go on.")
    'Try it. Go on.'
    """
    parts = _FENCED_CODE.split(markdown)
    for index in range(0, len(parts), 2):
        parts[index] = "".join(map(_without_links, parts[index].splitlines(keepends=True)))
    return "".join(parts)


def _without_links(line: str) -> str:
    if not _links_to_solution(line):
        return line
    text = line.rstrip("\r\n")
    if text.lstrip().startswith("|"):
        return ""
    marker = _LIST_OR_QUOTE.match(text)[0]  # type: ignore[index]  # it matches any text
    sentences = _SENTENCE.findall(text[len(marker) :])
    kept = "".join(sentence for sentence in sentences if not _links_to_solution(sentence)).rstrip()
    return marker + kept + line[len(text) :] if kept else ""


def _links_to_solution(text: str) -> bool:
    targets = (unquote("".join(found)).split("#")[0] for found in _LINK_TARGET.findall(text))
    return any("://" not in target and is_solution(PurePath(target)) for target in targets)
