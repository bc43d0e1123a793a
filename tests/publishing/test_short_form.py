"""``hallen export --short``: the hand-in that a marker reads."""

import json
import re
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from publishing.pages import png, read, text_of

from hallen_helpers.cli import main
from hallen_helpers.cli.launcher import lesson_files, shipped_notebooks
from hallen_helpers.homework.notebook.students_work import (
    OWN_TEXT,
    RANDOM_ID,
    mark_own_text,
    students_work,
)
from tools.generate.make_homework import blank_path, every_solution

STUDENT = ["--name", "Zoë <b>Li</b> $x$", "--student-id", "00123"]


def short(folder, cells, flags=STUDENT, metadata=()):
    nbformat.write(new_notebook(cells=cells, metadata=dict(metadata)), folder / "work.ipynb")
    assert main(["export", str(folder / "work.ipynb"), "--short", *flags]) == 0
    return read(folder / "work-short.html")


def cells_of(name):
    return nbformat.read(shipped_notebooks() / name, 4).cells


def test_the_homework_has_the_name_the_result_the_checks_the_code_and_the_answers(tmp_path, capsys):
    notebook = nbformat.read(shipped_notebooks() / "solutions/04_exercise_4.ipynb", 4)
    cells = notebook.cells
    answers = [cell for cell in cells if "hand-in-answer" in cell.metadata.get("tags", [])]
    for number, cell in enumerate(answers):
        cell.source = f"My answer {number}."
    cells += [new_code_cell("def my_helper(): pass"), new_code_cell("check.hint(kernel)")]
    cells += [new_code_cell("!hallen export work.ipynb --short")]
    page = short(tmp_path, cells, metadata=notebook.metadata)
    text = page.main.get_text()
    landmarks = ["Zoë <b>Li</b> $x$", "00123", "1173.1", "12 of 12", "def wavenumber"]
    landmarks += ["def solve_dipole", "my_helper", *(cell.source for cell in answers)]
    positions = [text.index(landmark) for landmark in landmarks]
    assert positions == sorted(positions) and len(page.select(".question")) == len(answers) > 0
    assert page.select_one(".cell").img and len(page("img")) == 1
    assert not page.select("script, details") and "hint" not in text.lower()
    assert "hallen export" not in text
    assert "name or ID" not in capsys.readouterr().err


def test_a_blank_notebook_says_what_is_missing(tmp_path, capsys):
    page = short(tmp_path, cells_of("04_exercise_4.ipynb"), flags=[])
    assert len(page.select(".missing")) >= 2
    assert "--student-id" in capsys.readouterr().err


def test_a_problem_has_its_code_and_its_written_answer(tmp_path):
    notebook = nbformat.read(shipped_notebooks() / "solutions/problems/1_frill.ipynb", 4)
    page = short(tmp_path, notebook.cells, metadata=notebook.metadata)
    assert "about a hundred words" in page.get_text() and "press Enter" not in page.get_text()
    assert [h.string for h in page("h2")] == ["Result", "Checks", "Code", "Written answers"]
    assert "def frill_impedance" in page.get_text() and "def gap_impedance" not in page.get_text()


def test_a_notebook_of_an_earlier_release_has_no_tags_and_is_recognised(tmp_path):
    def code(source, *outputs, **options):
        return new_code_cell(source, outputs=list(outputs), execution_count=1, **options)

    def shown(**data):
        return new_output("display_data", {k.replace("_", "/"): v for k, v in data.items()})

    folded = "<details><summary>Answer</summary>\n\nCOURSE\n\n</details>"
    cells = [
        new_markdown_cell("# 4. Exercise 4 (homework)\n\nCOURSE"),
        code("a = 0.0007\nh = 0.005\nf = 1e9\nN = 9"),
        code("def kernel(u): pass", metadata={"nbgrader": {"solution": True}}),
        code("check.hint(kernel)", shown(text_plain="kernel: hint 1 of 2. COURSE")),
        code("all_right = check.summary()", shown(text_plain="Functions right: 12 of 12.")),
        code(
            'print(f"Z_in = {Zin:.7g} ohm")  # COURSE',
            new_output("stream", text="Z_in = 1-2j ohm"),
            shown(text_html="<table><tr><td>currents</td></tr></table>"),
        ),
        code("ax.stairs(abs(I), edges)", shown(image_png=text_of(png("red")))),
        code("ax.stairs(1e3 * I_n.imag)", shown(image_png=text_of(png("blue")))),
        new_markdown_cell(f"## Questions\n\n**1.** Thinner?\n\nTyped inside.\n\n{folded}"),
        new_markdown_cell(f"**2.** Unanswered COURSE question?\n\n{folded}"),
        new_markdown_cell(f"**3.** Doubled?\n\n{folded}"),
    ]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number:02}"
    page = short(tmp_path, [*cells, new_markdown_cell("In a new cell.")])
    order = "1-2j.*<img.*currents.*12 of 12.*0.0007.*kernel.*Thinner.*inside.*Doubled.*new cell"
    assert re.search(order, str(page.main), re.S)
    assert "COURSE" not in page.get_text() and len(page("img")) == 1


def test_no_cell_of_a_notebook_with_blanks_looks_like_one_that_a_student_added():
    notebooks = [cells_of(name) for name in lesson_files() if name.suffix == ".ipynb"]
    blanks = [cells for cells in notebooks if any("YOUR CODE" in cell.source for cell in cells)]
    assert len(blanks) >= 8
    assert not [cell.id for cells in blanks for cell in cells if RANDOM_ID.fullmatch(cell.id)]


def first_release():
    with zipfile.ZipFile(Path(__file__).parents[1] / "data" / "notebooks_0.1.0.zip") as archive:
        name = min((name for name in archive.namelist() if "04_exercise" in name), key=len)
        return archive.read(name)


BLANKS = {path.stem: blank_path(path).read_bytes for path in every_solution()}


@pytest.mark.parametrize("content", [*BLANKS.values(), first_release], ids=[*BLANKS, "0.1.0"])
def test_whatever_differs_from_the_course_is_handed_in_and_nothing_else(content):
    notebook = json.loads(content())  # as plain data, with each source as a list of lines
    untouched = students_work(notebook)
    assert not any(written.answer for written in untouched.answers)
    assert all(re.search("YOUR CODE HERE|(?m:^a = )", cell["source"]) for cell in untouched.code)
    for cell in notebook["cells"]:
        original = cell["source"]
        cell["source"] = [*original, "\n\nimport mine"]
        work = students_work(notebook)
        shown = [each["source"] for each in work.code] + [each.answer for each in work.answers]
        assert sum("import mine" in text for text in shown) == 1, original
        assert not any("<details" in text for text in shown)
        cell["source"] = original


@pytest.mark.parametrize("solution", every_solution()[1:], ids=lambda path: path.stem)
def test_a_worked_notebook_has_its_own_title_and_a_record_of_its_text(solution):
    worked, blank = (nbformat.read(path, 4) for path in (solution, blank_path(solution)))
    assert students_work(worked).title == f"{students_work(blank).title}: worked solution"
    stored = worked.metadata[OWN_TEXT]
    mark_own_text(worked)
    assert worked.metadata[OWN_TEXT] == stored, "Run python -m tools.generate.make_homework."
