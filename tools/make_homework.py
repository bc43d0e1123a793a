"""Make the blank homework notebook from the worked one: ``python tools/make_homework.py``.

The blank has the same cells, with each solution cut out as nbgrader would cut it.
Store its outputs afterwards with ``tools/refresh_notebooks.py``.
"""

import hashlib
import json
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
BLANK = NOTEBOOKS / "04_exercise_4.ipynb"
SOLUTION = NOTEBOOKS / "solutions" / BLANK.name

_SOLUTION = re.compile(r"^( *)### BEGIN SOLUTION\n.*?### END SOLUTION$", re.MULTILINE | re.DOTALL)
_STUB = r"\1# YOUR CODE HERE\n\1raise NotImplementedError()"
_STAMP = "hallen_blank"  # in the metadata: a digest of the cells as they were generated


def digest(notebook: NotebookNode) -> str:
    """Return a fingerprint of what is typed in a notebook's cells."""
    sources = [cell.source for cell in notebook.cells]
    return hashlib.sha256(json.dumps(sources).encode("ascii")).hexdigest()


def blank_of(solution: Path) -> NotebookNode:
    """Return the notebook to hand out, with no outputs."""
    notebook = nbformat.read(solution, as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(source=_SOLUTION.sub(_STUB, cell.source), outputs=[], execution_count=None)
        else:  # the blank is one folder further up
            cell.source = cell.source.replace("](../", "](")
    notebook.metadata[_STAMP] = digest(notebook)
    return notebook


def regenerate(solution: Path, blank: Path) -> None:
    """Bring the blank up to date, unless someone has worked in it."""
    fresh = blank_of(solution)
    if blank.exists():
        old = nbformat.read(blank, as_version=4)
        if old.metadata.get(_STAMP) != digest(old):
            raise SystemExit(
                f"{blank} has been worked in, so it was left as it is. "
                "Move it elsewhere to get a new blank."
            )
        if digest(old) == digest(fresh) and all(
            was.metadata.get("nbgrader") == now.metadata.get("nbgrader")
            for was, now in zip(old.cells, fresh.cells, strict=True)
        ):
            return  # it keeps its outputs
    blank.write_text(nbformat.writes(fresh) + "\n", encoding="utf-8", newline="\n")


def main() -> None:
    regenerate(SOLUTION, BLANK)


if __name__ == "__main__":
    main()
