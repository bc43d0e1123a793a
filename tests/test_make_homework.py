"""Blanks are made from the worked notebooks as nbgrader makes them, and are up to date."""

import importlib.util

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.generate.make_homework import blank_of, blank_path, every_solution, main, regenerate

ANSWER = {"nbgrader": {"solution": True, "grade": True}}


def worked(folder, *cells):
    path = folder / "solutions" / "problems" / "1_trial.ipynb"
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def typed(notebook):
    return [(cell.source, cell.metadata) for cell in notebook.cells]


@pytest.mark.parametrize("solution", every_solution(), ids=lambda path: path.name)
def test_each_blank_agrees_with_its_source(solution):
    assert typed(nbformat.read(blank_path(solution), 4)) == typed(blank_of(solution)), (
        "The blank differs. If you have worked in it, that is why; "
        "otherwise run python start.py refresh."
    )


def test_the_same_text_is_removed_as_by_nbgrader(tmp_path, require):
    require(importlib.util.find_spec("nbgrader"), "nbgrader is not installed")
    from nbgrader.preprocessors import ClearHiddenTests, ClearMarkScheme, ClearSolutions

    region = "    ### BEGIN SOLUTION\n    x = 'secret'\n    ### END SOLUTION\n"
    graded = {"nbgrader": {"grade": True, "task": True}}
    solution = worked(
        tmp_path,
        new_code_cell(f"def f():\n{region}    y = 1\n{region}    return x", metadata=ANSWER),
        new_code_cell("x = 'secret'", metadata=ANSWER),
        new_markdown_cell("A secret.", metadata=ANSWER),
        new_markdown_cell(
            "Why?\n\n=== BEGIN SOLUTION ===\nsecret\n=== END SOLUTION ===", metadata=ANSWER
        ),
        new_markdown_cell("Say.\nBEGIN MARK SCHEME\nsecret\nEND MARK SCHEME", metadata=graded),
        new_code_cell("f()\n# BEGIN HIDDEN TESTS\nsecret\n# END HIDDEN TESTS", metadata=graded),
    )
    theirs = nbformat.read(solution, 4)
    for step in (ClearSolutions, ClearHiddenTests, ClearMarkScheme):
        theirs, _ = step().preprocess(theirs, {})
    assert typed(blank_of(solution)) == typed(theirs)
    assert "secret" not in nbformat.writes(blank_of(solution))


def test_links_lead_to_the_same_files(tmp_path):
    links = {
        "../../05_feed.ipynb#Frill": "../05_feed.ipynb#Frill",
        "../../problems/2_next.ipynb": "2_next.ipynb",
        "../../../docs/problems.md": "../../docs/problems.md",
        "1_trial.ipynb": "../solutions/problems/1_trial.ipynb",
        "https://scipy.org/a": "https://scipy.org/a",
        "#Questions": "#Questions",
        "z": "z",
    }
    regenerate(worked(tmp_path, *(new_markdown_cell(f"[I]({link})") for link in links)))
    blank = nbformat.read(tmp_path / "problems" / "1_trial.ipynb", 4)
    assert [cell.source for cell in blank.cells] == [f"[I]({link})" for link in links.values()]


@pytest.mark.parametrize("lines", ["BEGIN", "END", "BEGIN BEGIN END"])
def test_an_unmatched_marker_is_refused(tmp_path, lines):
    source = "\n".join(f"### {word} SOLUTION" for word in lines.split())
    with pytest.raises(SystemExit, match=r"cell odd: \w+ SOLUTION has no"):
        regenerate(worked(tmp_path, new_code_cell(source, id="odd")))
    assert not (tmp_path / "problems").exists()


def test_a_notebook_without_a_blank_is_refused(capsys):
    with pytest.raises(SystemExit):
        main(["notebooks/05_feed.ipynb"])
    assert "Choose from notebooks/" in capsys.readouterr().err
