"""The recipe in docs/nbgrader.md, followed with nbgrader itself."""

import csv
import importlib.util
import os
import re
import subprocess
import sys
import sysconfig
from copy import deepcopy
from pathlib import Path

import nbformat
import pytest
from homework.student_program import edited

from tools.generate.make_homework import BLANK, NOTEBOOKS, SOLUTION, blank_path, every_solution

DATA = Path(__file__).parents[2] / "data"
RECIPE = (NOTEBOOKS.parent / "docs" / "nbgrader.md").read_text(encoding="utf-8")


def careless(solution):
    """Return a right solution whose cells have been copied, deleted and added to."""
    notebook = nbformat.reads(edited(solution, ("np.exp(-1j * k", "cmath.exp(-1j * k")), 4)
    cells = {cell.id: cell for cell in notebook.cells}
    cells["setup"].source = f"import cmath\n{cells['setup'].source}"
    cells["check_match_points"].source += "\nfrom numpy import cos"
    cells["vector_B"].source = edited(cells["vector_B"].source, ("np.cos", "cos"))
    for name in ("matrix_A", "check_kernel", "answer-1"):
        copy = deepcopy(cells[name])
        copy.id = f"copy-of-{name}"
        notebook.cells.insert(notebook.cells.index(cells[name]) + 1, copy)
    cells["answer-1"].source = "My own answer."
    next(
        cell for cell in notebook.cells if cell.id == "copy-of-answer-1"
    ).source = "YOUR ANSWER HERE"
    for name in ("check_first_row", "answer-4"):
        notebook.cells.remove(cells[name])
    return nbformat.writes(notebook)


def test_nbgrader_marks_a_class(tmp_path, require):
    require(importlib.util.find_spec("nbgrader"), "nbgrader is not installed")

    def place(folder, text):
        (tmp_path / folder / "hw4").mkdir(parents=True)
        (tmp_path / folder / "hw4" / BLANK.name).write_text(text, encoding="utf-8")

    solution = SOLUTION.read_text(encoding="utf-8")
    place("source", solution)
    place("submitted/careless", careless(solution))
    place("submitted/blank", BLANK.read_text(encoding="utf-8"))
    place("submitted/mistake", edited(solution, ("np.exp(-1j * k", "np.exp(1j * k")))
    place("submitted/earlier", (DATA / "filled_in_0.1.0.ipynb").read_text(encoding="utf-8"))
    settings = re.search(r"```python\n(.*?)```", RECIPE, re.S)[1]
    (tmp_path / "nbgrader_config.py").write_text(settings, encoding="utf-8")
    # nbgrader runs alembic by name, and start.py does not activate its environment.
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PYTHONUTF8": "1", "PATH": path}
    for line in re.findall(r"^nbgrader (?:generate|autograde|export).*", RECIPE, re.M):
        command = [sys.executable, "-m", *line.split()]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, env=environment)
        assert done.returncode == 0, done.stderr.decode("utf-8")

    released = nbformat.read(tmp_path / "release" / "hw4" / BLANK.name, 4)
    for theirs, cell in zip(released.cells, nbformat.read(BLANK, 4).cells, strict=True):
        assert cell.cell_type == "markdown" or theirs.source == cell.source
    with (tmp_path / "grades.csv").open(encoding="utf-8") as file:
        marks = {r["student_id"]: (r["score"], r["max_score"]) for r in csv.DictReader(file)}
    assert {name: float(score) for name, (score, _) in marks.items()} == {
        "careless": 20,
        "earlier": 20,
        "blank": 0,
        "mistake": 18,  # the kernel's two marks, and not those of the functions that call it
    }
    assert {float(most) for _, most in marks.values()} == {28} and "20 of the 28" in RECIPE
    marked = nbformat.read(tmp_path / "autograded" / "careless" / "hw4" / BLANK.name, 4).cells
    text = {c.metadata.nbgrader.grade_id: c.source for c in marked if "nbgrader" in c.metadata}
    assert (text["answer_1"], text["answer_4"]) == ("My own answer.", "YOUR ANSWER HERE")


@pytest.mark.parametrize("solution", every_solution()[1:], ids=lambda path: path.stem)
def test_marked_cells_are_protected_and_the_first_cell_takes_imports(solution):
    cells = nbformat.read(blank_path(solution), 4).cells
    for metadata in (cell.metadata for cell in cells if "nbgrader" in cell.metadata):
        assert metadata.deletable is False
        assert metadata.get("editable", True) == metadata.nbgrader.solution
    first = next(cell for cell in cells if cell.cell_type == "code")
    assert "import" in first.source and not {"nbgrader", "editable"} & set(first.metadata)
