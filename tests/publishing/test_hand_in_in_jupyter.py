"""Handing in from a running notebook: the page shows the student's present work."""

import importlib.util
import os
import sys
import time
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell
from publishing.pages import read

from hallen_helpers.cli import main
from tools.browsers.jupyter import find_chromium, jupyterlab
from tools.generate.make_homework import SOLUTION

HAND_IN = 'hh.hand_in(name="Zoë Li", student_id="A1000929")'
EXPORT = f'!"{sys.executable}" -m hallen_helpers export work.ipynb --short --name Z --student-id 1'
OUTDATED = "outputs are older than the code"


class Student:
    """Works in a real kernel, in an editor that saves only when it is told to."""

    def __init__(self, folder, client):
        self.path, self.client, self.cells = folder / "work.ipynb", client, client.nb.cells

    def run(self, name, old="", new=""):
        index, cell = next((i, cell) for i, cell in enumerate(self.cells) if cell.id == name)
        assert old in cell.source
        cell.source = cell.source.replace(old, new)
        self.client.execute_cell(cell, index)
        shown = (out.get("text") or out.get("data", {}).get("text/plain") for out in cell.outputs)
        return " ".join(" ".join(filter(None, shown)).split())

    def save(self):
        nbformat.write(self.client.nb, self.path)
        os.utime(self.path, (time.time() + 1,) * 2)  # whatever the resolution of the file's time

    def forget_to_save(self):
        os.utime(self.path, (time.time() - 3600,) * 2)

    def page(self, suffix=""):
        return read(self.path.with_name(f"work-short{suffix}.html")).main.get_text()

    def exported(self):
        """Save, and return the text of the page that the command writes."""
        self.save()
        assert main(["export", str(self.path), "--short"]) == 0
        return self.page()


@pytest.fixture(scope="module")
def student(tmp_path_factory):
    """A student who has run the worked notebook. Each test leaves the work right."""
    folder, notebook = tmp_path_factory.mktemp("work"), nbformat.read(SOLUTION, 4)
    notebook.cells = [c for c in notebook.cells if c.id not in ("cell-35", "cell-37", "hand-in")]
    notebook.cells += [new_code_cell(HAND_IN, id="hand-in"), new_code_cell(EXPORT, id="export")]
    client = NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}})
    environment = {k: v for k, v in os.environ.items() if k != "JPY_SESSION_NAME"}
    environment["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with client.setup_kernel(env=environment):
        for index, cell in enumerate(notebook.cells[:-2]):
            client.execute_cell(cell, index)
        yield Student(folder, client)


@pytest.fixture(autouse=True)
def no_earlier_pages(request):
    if "student" in request.fixturenames:
        for page in request.getfixturevalue("student").path.parent.glob("*.html"):
            page.unlink()


def show_result(student):
    return [student.run(name) for name in ("cell-31", "cell-33", "current-table")][1]


@pytest.mark.parametrize("cell", ["hand-in", "export"])
def test_an_unsaved_notebook_is_not_handed_in(student, cell):
    student.save()
    student.forget_to_save()
    assert "Save the notebook" in student.run(cell)
    assert not list(student.path.parent.glob("*.html"))


def test_handing_in_again_gives_the_present_work_and_keeps_the_earlier_page(student):
    student.run("cell-03", "a = 0.00065", "a = 0.000065")
    show_result(student)
    student.save()
    assert "work-short.html" in student.run("hand-in")
    student.run("cell-03", "a = 0.000065", "a = 0.00065")
    for _ in range(2):  # the same work again adds no file
        show_result(student)
        student.save()
        student.run("hand-in")
    assert "-1173." in student.page() and "-4229." in student.page("-earlier-1")
    assert "Zoë Li" in student.page() and "hand_in" not in student.page()
    assert len(list(student.path.parent.glob("*.html"))) == 2


def test_outputs_that_are_older_than_the_code_are_pointed_out_or_replaced(student, capsys):
    assert OUTDATED not in student.exported()
    cell = next(cell for cell in student.cells if cell.id == "find_xi0")
    cell.source = cell.source.replace("-S[-1]", "+S[-1]")
    assert OUTDATED in student.exported()  # the cell was edited and not run
    student.run("find_xi0")
    assert OUTDATED in student.exported() and OUTDATED in capsys.readouterr().err
    assert "run again" in student.run("hand-in")
    assert "11 of 12" in student.page() and OUTDATED not in student.page()
    assert "Work on find_xi0 next" in student.run("current-table")
    student.run("find_xi0", "+S[-1]", "-S[-1]")
    assert "852.4" in student.run("current-table")  # although the summary has not been run again
    show_result(student)
    assert OUTDATED not in student.exported()


def test_the_result_says_when_it_is_for_another_dipole_and_why_the_current_dips(student):
    assert "dip " not in show_result(student)
    assigned = '{"h": 0.004, "a": 0.0006, "f": 1.3e9, "N": 13}'
    student.run("setup", "assigned = None", f"assigned = {assigned}")
    assert "not the dipole that was set. Use N = 13" in show_result(student)
    student.run("setup", assigned, '"personal"')
    assert "Type your own" in show_result(student)
    student.save()
    assert "h = 4 mm, a = 0.6 mm" in student.run("hand-in")
    own = "a, h, f, N = 0.0006, 0.004, 1.3e9, 13\nc = 3e8"
    student.run("cell-03", "c = 3e8", own)
    result = show_result(student)
    assert "only 1.03 radii long" in result and "dip on each side" in result
    student.save()
    assert "not the dipole" not in student.run("hand-in") + result
    student.run("cell-03", own, "c = 3e8")
    student.run("setup", '= "personal"', "= None")
    show_result(student)


@pytest.mark.slow
@pytest.mark.parametrize("last_cell", [HAND_IN, EXPORT], ids=["hand_in", "export"])
def test_run_all_in_jupyterlab_hands_in_what_is_on_the_screen(tmp_path, require, last_cell):
    chromium = require(find_chromium(), "no Chromium is on the PATH or in HALLEN_CHROMIUM")
    require(importlib.util.find_spec("playwright"), "Playwright is not installed")
    notebook = nbformat.read(SOLUTION, 4)
    places = {cell.id: index for index, cell in enumerate(notebook.cells)}
    notebook.cells[places["hand-in"]].source = last_cell
    notebook.cells[places["answer-1"]].source = "YOUR ANSWER HERE"
    with jupyterlab(tmp_path, chromium) as lab:
        nbformat.write(notebook, lab.folder / "work.ipynb")
        lab.open("work.ipynb")
        cell = "jupyterapp.shell.currentWidget.content.widgets[%d]".__mod__
        lab.command("notebook:run-all-cells")
        assert "-1173." in read(lab.folder / "work-short.html").get_text()

        lab.page.evaluate(f"{cell(places['answer-1'])}.node.scrollIntoView({{block: 'center'}})")
        lab.page.locator(".jp-RenderedMarkdown").get_by_text("YOUR ANSWER HERE").click()
        lab.page.keyboard.press("Enter")  # as the notebook says
        lab.page.locator(".jp-MarkdownCell .cm-focused").wait_for()
        lab.page.keyboard.press("ControlOrMeta+a")
        lab.page.keyboard.type("A thinner wire")
        lab.page.keyboard.press("Shift+Enter")
        thinner = notebook.cells[places["cell-03"]].source.replace("0.00065", "0.000065")
        lab.page.evaluate(
            f"text => {cell(places['cell-03'])}.model.sharedModel.setSource(text)", thinner
        )
        lab.command("notebook:run-all-cells")
        text = read(lab.folder / "work-short.html").get_text()
        assert "-4229." in text and "A thinner wire" in text and OUTDATED not in text
        assert "-1173." in read(lab.folder / "work-short-earlier-1.html").get_text()
