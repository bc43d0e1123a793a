"""What all six problems share: blanks, hints, marks and the manual."""

import re

import nbformat
import pytest
from worked_problems import checked, source_of, words, worked

import hallen_helpers as hh
from tools.generate.make_homework import NOTEBOOKS, blank_path

EACH = pytest.mark.parametrize("number", range(1, 7))


def graded(path):
    cells = nbformat.read(path, 4).cells
    return [cell for cell in cells if cell.metadata.get("nbgrader", {}).get("grade")]


def blank_functions(number):
    """Return the functions of the blank, as a student first meets them."""
    cells = nbformat.read(blank_path(source_of(number)), 4).cells
    names = {}
    exec("\n".join(cell.source for cell in cells if "    # YOUR CODE HERE" in cell.source), names)
    return [value for value in names.values() if callable(value)]


@EACH
def test_the_worked_functions_are_right_and_are_the_ones_marked(number):
    names = worked(number, 'spec = check.specification("A1234567")' if number > 4 else "")
    *checks, _ = graded(source_of(number))
    assert [cell.source for cell in checks] == [
        f"check({function.__name__})" for function in blank_functions(number)
    ]
    for cell in checks:
        assert ": right." in str(eval(cell.source, names))
    assert f"{len(checks)} of {len(checks)}" in str(names["check"].summary())


@EACH
def test_a_blank_is_not_attempted_has_hints_and_costs_its_marks(number, monkeypatch):
    check = hh.homework.Problems(number)
    for function in blank_functions(number):
        assert check(function).verdict == "not attempted"
        assert "Hint 2" not in str(check.hint(function))
        assert "Hint 2" in str(check.hint(function))
        with monkeypatch.context() as marking:
            marking.setenv("NBGRADER_EXECUTION", "validate")
            with pytest.raises(AssertionError, match="not attempted"):
                check(function)


@EACH
@pytest.mark.parametrize(
    "answer", ["None", "'text'", "0", "float('nan')", "[[1, 2], [3]]", "1 / 0"]
)
def test_nonsense_is_wrong_and_raises_nothing(number, answer):
    for function in blank_functions(number):
        names = {}
        exec(f"def {function.__name__}(*given): return {answer}", names)
        assert hh.homework.Problems(number)(names[function.__name__]).verdict == "wrong"


@EACH
def test_the_stored_blank_gives_nothing_away(number):
    blank = blank_path(source_of(number))
    assert graded(blank)[-1].source == "YOUR ANSWER HERE"
    for secret in ("SOLUTION", "image/png", ": right"):
        assert secret not in blank.read_text(encoding="utf-8")
    assert "image/png" in source_of(number).read_text(encoding="utf-8")


@EACH
def test_the_notebook_and_the_manual_state_the_marks_that_nbgrader_gives(number):
    cells = nbformat.read(source_of(number), 4).cells
    *checks, written = [cell.metadata.nbgrader.points for cell in graded(source_of(number))]
    prose = "\n".join(cell.source for cell in cells)
    assert re.findall(r"^## .*\((\d) marks?\)", prose, re.M) == [*map(str, [*checks, written])]
    minutes, total = re.search(r"(\d+) minutes.* (\d+) marks", cells[0].source).groups()
    assert int(total) == sum(checks) + written
    manual = (NOTEBOOKS.parent / "docs" / "problems.md").read_text(encoding="utf-8")
    row = next(line for line in manual.splitlines() if line.startswith(f"| [{number}."))
    assert row.endswith(f"| {minutes} | {' + '.join(map(str, checks))} | {written} |")


def test_a_function_may_change_its_arguments():
    spoiler = ("    return 1j * k * eta", "    I *= 0\n    return 1j * k * eta")
    assert checked(2, "far_field", spoiler)


def test_an_error_is_reported_with_a_fix():
    report = checked(3, "extrapolate", ("r**p", "r^p"))
    assert "`**`" in words(report)


@pytest.mark.parametrize("number", [0, 7, 1.5, "1", None, True])
def test_an_unknown_problem_is_refused(number):
    with pytest.raises((TypeError, ValueError), match=r"number=.*from 1 to 6"):
        hh.homework.Problems(number)


def test_only_the_designs_are_personal():
    with pytest.raises(ValueError, match="same for everyone"):
        hh.homework.Problems(1).specification("A1")
