"""The blank, the worked notebook, and a filled-in one from the first release."""

import shutil
from pathlib import Path

import nbformat
import pytest
from homework.student_program import edited

from tools.generate.make_homework import BLANK, SOLUTION, blank_of, regenerate
from tools.generate.refresh_notebooks import execute

DATA = Path(__file__).parents[2] / "data"


def printed(notebook):
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return "\n".join(o.get("text") or o["data"]["text/plain"] for o in outputs)


def typed(notebook):
    return [(cell.source, cell.metadata.get("nbgrader")) for cell in notebook.cells]


def test_the_blank_agrees_with_the_solution():
    assert typed(nbformat.read(BLANK, 4)) == typed(blank_of(SOLUTION)), (
        "The blank differs. If you have done the homework in it, that is why; "
        "otherwise run python -m tools.generate.make_homework."
    )


def test_the_blank_runs_and_contains_no_answer(tmp_path):
    regenerate(SOLUTION, tmp_path / "blank.ipynb")
    text = printed(execute(tmp_path / "blank.ipynb"))
    assert text.count(": not attempted.") == 12
    assert "0 of 12" in text
    stored = BLANK.read_text(encoding="utf-8")
    assert "not attempted" in stored
    for answer in ("SOLUTION", "1173", "0.0908", "image/png"):
        assert answer not in stored


def test_a_program_with_a_mistake_shows_its_result_with_a_warning(tmp_path):
    wrong = edited(SOLUTION.read_text(encoding="utf-8"), ("np.exp(-1j * k", "np.exp(1j * k"))
    (tmp_path / "wrong.ipynb").write_text(wrong, encoding="utf-8")
    notebook = execute(tmp_path / "wrong.ipynb")
    notebook.cells = [c for c in notebook.cells if "hand-in-result" in c.metadata.get("tags", [])]
    text = printed(notebook)
    assert "Z_in = -0.0908" in text and "may be wrong" in text
    assert "image/png" in notebook.cells[0].outputs[-1].data


def test_regenerating_keeps_a_students_work(tmp_path):
    blank = tmp_path / "blank.ipynb"
    regenerate(SOLUTION, blank)
    work = edited(blank.read_text(encoding="utf-8"), ("raise NotImplementedError()", "return 1"))
    blank.write_text(work, encoding="utf-8")
    with pytest.raises(SystemExit, match="has been worked in"):
        regenerate(SOLUTION, blank)
    assert blank.read_text(encoding="utf-8") == work


def test_regenerating_follows_a_change_in_the_solution(tmp_path):
    blank, solution = tmp_path / "blank.ipynb", tmp_path / "solution.ipynb"
    regenerate(SOLUTION, blank)
    changed = edited(SOLUTION.read_text(encoding="utf-8"), ('"points": 4', '"points": 40'))
    solution.write_text(changed, encoding="utf-8")
    regenerate(solution, blank)
    assert '"points": 40' in blank.read_text(encoding="utf-8")


def test_a_notebook_filled_in_with_the_first_release_still_checks(tmp_path):
    shutil.copy(DATA / "filled_in_0.1.0.ipynb", tmp_path)
    shutil.copy(DATA / "octave_conjugated.mat", tmp_path / "results.mat")
    text = printed(execute(tmp_path / "filled_in_0.1.0.ipynb"))
    assert "12 of 12" in text
    assert "Z_in = 0.09080474-1173.105j ohm" in text
    assert "the first wrong step is A" in text
