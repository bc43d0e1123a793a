"""Make the blank of a worked notebook, which is the version that students fill in.

The worked notebook ``solutions/X`` gives the blank ``X``. The solutions are removed as nbgrader
removes them, and each link is adjusted so that it still leads to the same file.

Notebook 3 is read as a lesson, so its code has no nbgrader markers. Three rules make its blank:

- A cell tagged "worked" is left out.
- In a cell tagged "fill-in", everything after the function's docstring is removed.
- A Markdown cell with a comment ``<!-- IN CLASS ... -->`` is replaced by the text of the comment.
"""

import hashlib
import json
import os
import re
from collections.abc import Sequence
from pathlib import Path

from nbformat import NotebookNode

from ...homework.notebook.students_work import mark_own_text
from ..notebook_files.reading import read_notebook
from .solutions import tags

DIGEST_KEY = "hallen_blank"  # this metadata holds the digest of the cells as they were generated
IN_CLASS = re.compile(r"<!-- IN CLASS\n(.*?)\n-->", re.DOTALL)

_CODE_STUB = ["# YOUR CODE HERE", "raise NotImplementedError()"]
_TEXT_STUB = ["YOUR ANSWER HERE"]
_LINK = re.compile(r"(?<=\]\()[^)#:\s]+(?=[)#])")
_SLIDE_STYLE = "@deathbeds/jupyterlab-fonts"


def blank_path(solution: Path) -> Path:
    """Return the path without the folder ``solutions``, or else with ``_in_class`` added."""
    solution = solution.resolve()
    for folder in solution.parents:
        if folder.name == "solutions":
            return folder.parent / solution.relative_to(folder)
    return solution.with_stem(f"{solution.stem}_in_class")


def digest(notebook: NotebookNode) -> str:
    """Return a hash of the cells' text, which changes when someone works in the notebook."""
    sources = [cell.source for cell in notebook.cells]
    return hashlib.sha256(json.dumps(sources).encode("ascii")).hexdigest()


def is_untouched(blank: NotebookNode) -> bool:
    """Tell whether the text of a blank is still as it was generated."""
    return bool(blank.metadata.get(DIGEST_KEY) == digest(blank))


def mark_untouched(blank: NotebookNode) -> None:
    """Record the present text, so that a student's changes to it can be found later."""
    blank.metadata[DIGEST_KEY] = digest(blank)
    mark_own_text(blank)


def blank_of(solution: Path) -> NotebookNode:
    """Return the blank of a worked notebook, with no solutions, outputs or speaker notes."""
    notebook = read_notebook(solution)
    notebook.cells = [cell for cell in notebook.cells if "worked" not in tags(cell)]
    notebook.metadata.pop(_SLIDE_STYLE, None)
    for cell in notebook.cells:
        try:
            cell.source = _without_answers(cell)
        except ValueError as problem:
            raise ValueError(f"{solution}, cell {cell.get('id')}: {problem}") from None
        for key in ("slideshow", "speaker"):  # the speaker's notes hold answers
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
        else:
            cell.source = _with_adjusted_links(
                cell.source, solution.parent, blank_path(solution).parent
            )
    for cell in notebook.cells[:1]:
        cell.source = cell.source.replace(": worked solution\n", "\n", 1)
    mark_untouched(notebook)
    return notebook


def _without_answers(cell: NotebookNode) -> str:
    stub = _CODE_STUB if cell.cell_type == "code" else _TEXT_STUB
    source: str = cell.source
    if in_class := IN_CLASS.search(source):
        return in_class[1]
    if "fill-in" in tags(cell):
        head, docstring_ends, _ = source.partition('"""\n')
        if not docstring_ends:
            raise ValueError("it is tagged fill-in, so its function needs a docstring.")
        return head + docstring_ends + "\n".join(f"    {line}" for line in stub)
    if cell.metadata.get("nbgrader", {}).get("solution") and "BEGIN SOLUTION" not in source:
        return "\n".join(stub)
    for region, replacement in (("SOLUTION", stub), ("HIDDEN TESTS", []), ("MARK SCHEME", [])):
        source = _replace_regions(source, region, replacement)
    return source


def _replace_regions(source: str, region: str, stub: Sequence[str]) -> str:
    """Put `stub` in place of the lines from each BEGIN `region` to its END."""
    kept, inside = [], False
    for line in source.split("\n"):
        if f"END {region}" in line and inside:
            inside = False
        elif f"END {region}" in line:
            raise ValueError(f"END {region} has no BEGIN {region} before it.")
        elif f"BEGIN {region}" in line:
            if inside:
                break
            inside = True
            kept += [line.removesuffix(line.lstrip()) + text for text in stub]
        elif not inside:
            kept.append(line)
    if inside:
        raise ValueError(f"BEGIN {region} has no END {region} after it.")
    return "\n".join(kept)


def _with_adjusted_links(text: str, old_folder: Path, new_folder: Path) -> str:
    def moved(link: re.Match[str]) -> str:
        target = old_folder.resolve() / link[0]
        if not (link[0].startswith("../") or target.exists()):
            return link[0]  # mathematics, such as [A](x)
        return Path(os.path.relpath(target, new_folder)).as_posix()

    return _LINK.sub(moved, text)
