"""Remove what is for the lecturer only: solutions, links to them and speaker notes."""

import json
from pathlib import Path, PurePath

from nbformat import NotebookNode

from ..notebook_files.reading import read_notebook, read_text
from .sentences import remove_references, remove_spans


def is_solution(path: PurePath) -> bool:
    """Tell whether a relative path is the speaker notes, or is in a folder named ``solutions``."""
    return "solutions" in map(str.lower, path.parts) or path.name == "speaker_notes.md"


def student_version(path: Path) -> bytes:
    """Return the content of any file without its links to solutions and its speaker notes."""
    if path.suffix == ".md":
        return remove_solution_links(read_text(path)).encode("utf-8")
    if path.suffix == ".ipynb":
        return notebook_bytes(published_notebook(path, solutions=False))
    return path.read_bytes()


def published_notebook(path: Path, solutions: bool) -> NotebookNode:
    """Read a notebook without its speaker notes, and with or without its `solutions`."""
    return for_students(read_notebook(path), solutions)


def for_students(notebook: NotebookNode, solutions: bool) -> NotebookNode:
    """Do as `published_notebook` for a notebook that has been read, which is changed."""
    hidden = [] if solutions else _model_answers(notebook.cells)
    notebook.cells = [
        cell
        for n, cell in enumerate(notebook.cells)
        if slide_type(cell) != "notes" and n not in hidden
    ]
    for cell in notebook.cells:
        cell.metadata.pop("speaker", None)
        if cell.cell_type == "markdown" and not solutions:
            cell.source = remove_solution_links(cell.source)
    return notebook


def _model_answers(cells: list[NotebookNode]) -> list[int]:
    """Find the cells tagged ``model-answer``, and each fold below a student's written answer.

    Notebook 4 of version 0.3.0 and earlier has only the second kind.
    """
    return [
        n
        for n, cell in enumerate(cells)
        if "model-answer" in tags(cell)
        or (n and "hand-in-answer" in tags(cells[n - 1]) and cell.source.startswith("<details"))
    ]


def tags(cell: NotebookNode) -> list[str]:
    """Return a cell's tags."""
    return list(cell.metadata.get("tags") or [])


def slide_type(cell: NotebookNode) -> str:
    """Return a cell's slide type, such as "slide" or "fragment", or "" if it has none."""
    return str((cell.metadata.get("slideshow") or {}).get("slide_type") or "")


def notebook_bytes(notebook: NotebookNode) -> bytes:
    """Return the content of a notebook's file."""
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)
    return f"{text}\n".encode("utf-8", "replace")


def remove_solution_links(markdown: str) -> str:
    """Return Markdown without each sentence and table row that links to a solution.

    >>> remove_solution_links("Try it. Then read [my notes](solutions/1.ipynb). Go on.")
    'Try it. Go on.'
    """
    text = remove_spans(markdown, "with-solutions")
    return remove_references(text, lambda target: is_solution(PurePath(target)))
