"""``hallen export --short``: the hand-in that a marker reads."""

import re

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from publishing.pages import png, read, text_of, write

from hallen_helpers.cli import main
from hallen_helpers.cli.launcher import lesson_files, shipped_notebooks
from hallen_helpers.homework.notebook.students_work import RANDOM_ID

STUDENT = ["--name", "Zoë <b>Li</b> $x$", "--student-id", "00123"]


def short(folder, cells, flags=STUDENT):
    assert main(["export", str(write(folder / "work.ipynb", *cells)), "--short", *flags]) == 0
    return read(folder / "work-short.html")


def cells_of(name):
    return nbformat.read(shipped_notebooks() / name, 4).cells


def test_the_homework_has_the_name_the_result_the_checks_the_code_and_the_answers(tmp_path, capsys):
    cells = cells_of("solutions/04_exercise_4.ipynb")
    answers = [cell for cell in cells if "hand-in-answer" in cell.metadata.get("tags", [])]
    for number, cell in enumerate(answers):
        cell.source = f"My answer {number}."
    cells += [new_code_cell("def my_helper(): pass"), new_code_cell("check.hint(kernel)")]
    page = short(tmp_path, [*cells, new_code_cell("!hallen export work.ipynb --short")])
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
    cells = cells_of("solutions/problems/1_frill.ipynb")
    page = short(tmp_path, cells)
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
