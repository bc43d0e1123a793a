"""A notebook with blanks, filled in from its worked version."""

import re
from pathlib import Path

import nbformat
import numpy as np

NOTEBOOKS = Path(__file__).parents[3] / "notebooks"


def _write_out_designs(notebook):
    """Replace each search with SciPy by the sizes that it finds, as a student would type them."""
    names = {}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        if cell.source.startswith(("import", "from", "def ", "student_id", "spec =")):
            exec(cell.source, names)
        if "from scipy" in cell.source:
            name = re.match(r"def (\w+)", cell.source)[1]
            sizes = tuple(np.asarray(x).tolist() for x in names[name](names["spec"]))
            cell.source = f"def {name}(spec):\n    return {sizes}"


def filled_in(worked):
    name = worked.removeprefix("solutions/").replace("exercise_2", "exercise_2_in_class")
    notebook = nbformat.read(NOTEBOOKS / name, 4)
    answers = {cell.id: cell.source for cell in nbformat.read(NOTEBOOKS / worked, 4).cells}
    for cell in notebook.cells:
        if cell.cell_type == "code" and "YOUR CODE HERE\n" in cell.source:
            cell.source = re.sub(r" *### (BEGIN|END) SOLUTION\n?", "", answers[cell.id]).rstrip()
    if any("from scipy" in cell.source for cell in notebook.cells if cell.cell_type == "code"):
        _write_out_designs(notebook)
    return notebook
