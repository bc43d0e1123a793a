"""A step for ``nbgrader autograde`` that repairs the cells of a student's notebook.

Without it, a copied cell stops the marking of the whole class, and a deleted check loses its marks.
Only nbgrader imports this module. docs/nbgrader.md has the lines that switch it on.
"""

from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import NbGraderPreprocessor


class RepairCells(NbGraderPreprocessor):
    """Gives a notebook exactly one of each cell that nbgrader knows from the released notebook.

    Any other cell becomes an ordinary one, so that its code still runs and its text is still shown.
    """

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        names, course = resources["nbgrader"], CourseDirectory(parent=self)
        folder = Path(course.format_path(course.release_directory, ".", names["assignment"]))
        released = nbformat.read(folder / f"{names['notebook']}.ipynb", as_version=4)
        marked = [cell for cell in released.cells if _grade_id(cell)]
        chosen = [_counterpart(original, nb.cells) for original in marked]
        for cell in nb.cells:
            cell.metadata.pop("nbgrader", None)
        place = len(nb.cells)  # a missing cell goes before the next one that is present
        for original, cell in reversed([*zip(marked, chosen, strict=True)]):
            if cell is not None:
                cell.metadata["nbgrader"] = deepcopy(original.metadata.nbgrader)
                place = next(i for i, each in enumerate(nb.cells) if each is cell)
            elif original.cell_type != "code" or not original.metadata.nbgrader["solution"]:
                # A blank function is not put back, because it would replace the student's own.
                self.log.warning("The cell '%s' was missing or changed.", _grade_id(original))
                original.pop("id", None)
                if nb.nbformat_minor >= 5:
                    original.id = f"restored-{_grade_id(original)}"
                nb.cells.insert(place, original)
        return nb, resources


def _grade_id(cell: NotebookNode) -> str | None:
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def _counterpart(original: NotebookNode, cells: list[NotebookNode]) -> NotebookNode | None:
    """Return the student's version of a cell. Of several copies, this is the last suitable one."""
    copies = [cell for cell in cells if _grade_id(cell) == _grade_id(original)]
    copies = copies or [c for c in cells if c.get("id") == original.get("id") and not _grade_id(c)]
    if original.metadata.nbgrader["solution"]:
        copies.sort(key=lambda cell: cell.source != original.source)
    else:  # nbgrader would erase whatever the student added to a locked cell
        copies = [cell for cell in copies if cell.source == original.source]
    return copies[-1] if copies else None
