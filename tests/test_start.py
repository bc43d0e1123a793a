"""start.py's bookkeeping, with pip replaced by a recorder. .ci/run uses the real thing."""

import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

import start


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A course folder. `log` lists the work done, and `outcomes` scripts pip."""
    (tmp_path / "pyproject.toml").write_text("first", encoding="utf-8")
    log, outcomes = [], {}

    def call(command, cwd=None):
        what = "venv" if command[2] == "venv" else command[-1]
        log.append(what)
        if isinstance(outcome := outcomes.pop(what, 0), BaseException):
            (tmp_path / ".venv" / "half-installed").mkdir()
            raise outcome
        return outcome

    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start.subprocess, "call", call)
    monkeypatch.setattr(start, "python_in", lambda folder: Path(sys.executable))
    monkeypatch.setattr(start.subprocess, "run", lambda *args, **options: None)
    return SimpleNamespace(root=tmp_path, log=log, outcomes=outcomes)


def test_a_second_start_installs_nothing(course):
    for extras in ([], [], ["test"], ["test"], []):
        start.prepare(extras)
    assert course.log == ["venv", ".", ".[test]"]


def test_new_requirements_are_installed_into_the_same_environment(course):
    start.prepare([])
    (course.root / "pyproject.toml").write_text("second", encoding="utf-8")
    start.prepare([])
    assert course.log == ["venv", ".", "."]


@pytest.mark.parametrize("step", ["venv", ".", ".[test]"])
def test_an_interrupted_install_is_cleared_and_done_again(course, step):
    course.outcomes[step] = KeyboardInterrupt()
    with pytest.raises(KeyboardInterrupt):
        start.prepare(["test"])
    course.log.clear()
    start.prepare([])
    assert course.log == ["venv", "."]
    assert not (course.root / ".venv" / "half-installed").exists()


def test_failing_to_fetch_the_test_tools_leaves_the_course_usable(course):
    course.outcomes[".[test]"] = 1
    with pytest.raises(SystemExit, match="network"):
        start.prepare(["test"])
    start.prepare([])
    assert course.log == ["venv", ".", ".[test]"]


def test_the_tests_go_on_without_pynec(course, capsys):
    course.outcomes[".[nec]"] = 1
    start.prepare(["test", "nec"])
    assert "Going on without it" in capsys.readouterr().out


def test_the_users_own_environment_is_left_alone(course):
    theirs = course.root / ".venv" / "pyvenv.cfg"
    theirs.parent.mkdir()
    theirs.write_text("mine", encoding="utf-8")
    start.prepare([])
    assert list(theirs.parent.iterdir()) == [theirs]
    assert (course.root / ".venv-hallen" / start.STATE).exists()


def test_two_starts_do_not_install_over_each_other(course):
    (course.root / ".venv").mkdir()
    with closing(sqlite3.connect(course.root / ".venv" / start.LOCK)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(SystemExit, match="Another start"):
            start.prepare([])
    assert course.log == []


def test_a_mistyped_command_installs_nothing(course):
    with pytest.raises(SystemExit, match="no command 'tests'"):
        start.main(["tests"])
    assert course.log == []
