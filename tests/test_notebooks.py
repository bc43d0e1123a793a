"""Every notebook runs on its own, and is stored so that it reads without a kernel."""

import re
from urllib.parse import unquote

import nbformat
import pytest

from hallen_helpers.explorers.widgets.outputs import WIDGET_VIEW
from tools.generate.make_homework import blank_path, every_solution
from tools.generate.refresh_notebooks import NOTEBOOKS, every_notebook
from tools.lesson_numbers.results import file_of_numbers, run
from tools.lesson_numbers.text import passages
from tools.lesson_numbers.ties import faults

EACH = pytest.mark.parametrize(
    "path", every_notebook(), ids=lambda path: path.relative_to(NOTEBOOKS).as_posix()
)
# The text of a notebook with blanks is made from the worked notebook, and is checked there.
BLANKS = {blank_path(solution) for solution in every_solution()}
# Values from independent programs, which these notebooks must print.
PRINTS = {
    "03_exercise_2.ipynb": ["0.1134011874 - j1371.828624 Ω"],
    "05_feed.ipynb": ["0.20545 - j1844.6"],
    "08_can_i_trust_it.ipynb": ["82.5+39.6j Ω"],
    "09b_basis_and_testing_functions.ipynb": [
        "Pocklington, Galerkin  83.5271 + j42.5346",
        *("73.13 + j42.07", "83.46 + j42.78", "85.04 + j45.18"),  # 1, 2 and 10 cosines
        "83.78 + j42.99",  # King's three terms
    ],
}


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def shapes(notebook):
    """What kind of thing each code cell showed."""
    return [
        [(out.output_type, "image/png" in out.get("data", {})) for out in cell.outputs]
        for cell in notebook.cells
        if cell.cell_type == "code"
    ]


def anchors(path):
    """The anchors that JupyterLab gives to the headings of a page or a notebook."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        cells = nbformat.reads(text, as_version=4).cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return {heading.replace(" ", "-") for heading in re.findall(r"^#+ (.*)", text, re.M)}


def test_the_course_is_numbered_without_gaps():
    numbers = {int(path.name[:2]) for path in every_notebook() if path.parent == NOTEBOOKS}
    assert numbers == set(range(1, 15))


@EACH
def test_it_runs_cleanly_and_its_outputs_and_text_are_true(path):
    file = file_of_numbers(path)
    tied = path not in BLANKS
    ran, ties = run(path, file if tied else None)
    assert [out.text for out in outputs(ran) if out.get("name") == "stderr"] == []
    stored = nbformat.read(path, as_version=4)
    assert shapes(ran) == shapes(stored), "outputs are stale: run python start.py refresh"
    if path.name in PRINTS:
        texts = [out.get("text") or out.data["text/plain"] for out in outputs(ran)]
        assert [value for value in PRINTS[path.name] if value not in "".join(texts)] == []
    if tied:
        found = faults(passages(stored), ties)
        assert not found, "\n".join([f"Correct the text or {file.name}:", *found])


@EACH
def test_it_is_stored_fit_to_read(path):
    text = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(text, as_version=4)
    nbformat.validate(notebook)
    assert WIDGET_VIEW not in text, "a live widget is stored: run python start.py refresh"
    assert not re.search(r"ipykernel_\d|site-packages|/home/|/Users/|/tmp/", text)
    assert all(out.output_type != "error" for out in outputs(notebook))


@EACH
def test_it_has_the_shape_of_a_lesson(path):
    cells = nbformat.read(path, as_version=4).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    opening = cells[0].source + cells[1].source  # in a deck, the first cell is the title slide
    assert re.search(r"Objectives|you will learn", opening, re.I)
    assert re.search(r"\d+ minutes|hours?", opening)
    assert prose.count("<details") >= 3
    assert max(len(cell.source.splitlines()) for cell in cells if cell.cell_type == "code") <= 25
    prose = re.sub(r"<!-- SITE .*?-->", "", prose, flags=re.S)  # these link to pages of the site
    for link, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = path.parent / link if link else path
        assert target.exists(), link
        assert not anchor or unquote(anchor) in anchors(target), f"{link}#{anchor}"
