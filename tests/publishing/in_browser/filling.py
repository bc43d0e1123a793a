"""A notebook with blanks, filled in from its worked version."""

import re
from pathlib import Path

import nbformat

NOTEBOOKS = Path(__file__).parents[3] / "notebooks"


def filled_in(worked):
    name = worked.removeprefix("solutions/").replace("exercise_2", "exercise_2_in_class")
    notebook = nbformat.read(NOTEBOOKS / name, 4)
    answers = {cell.id: cell.source for cell in nbformat.read(NOTEBOOKS / worked, 4).cells}
    for cell in notebook.cells:
        if cell.cell_type == "code" and "YOUR CODE HERE\n" in cell.source:
            cell.source = re.sub(r" *### (BEGIN|END) SOLUTION\n?", "", answers[cell.id]).rstrip()
    return notebook
