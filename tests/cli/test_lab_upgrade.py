"""``hallen lab`` on a folder that is in use. The zip is version 0.1.0's, less its outputs."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

from hallen_helpers.cli import editions, launcher

RELEASED = Path(__file__).parents[1] / "data" / "notebooks_0.1.0.zip"
FEED, FIELD, HOMEWORK = "05_feed.ipynb", "06_far_field.ipynb", "04_exercise_4.ipynb"


def released(folder):
    with zipfile.ZipFile(RELEASED) as archive:
        archive.extractall(folder)
    return folder


def edit(path, change):
    """Change the cells, and save as another program on Windows might."""
    notebook = json.loads(path.read_bytes())
    change(notebook["cells"])
    path.write_text(json.dumps(notebook, indent=4), encoding="utf-8", newline="\r\n")


def rewrite(number, text):
    return lambda cells: cells[number].update(source=text)


def work(cells):
    for cell in cells:
        cell["metadata"]["slideshow"] = {"slide_type": ""}
        if cell["cell_type"] == "code":
            cell.update(source="mine = 1", execution_count=99)
    cells.append({"cell_type": "markdown", "metadata": {}, "source": "My notes"})


def newer(folder):
    _, _, listed = "\n".join(launcher.update(folder)).partition("newer version")
    return [line.strip() for line in listed.splitlines() if line.startswith("    ")]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def course(tmp_path, monkeypatch):
    """The course as shipped: the released one, with one cell of one lesson rewritten."""
    source = released(tmp_path / "shipped")
    edit(source / FEED, rewrite(2, "A better sentence."))
    monkeypatch.setattr(launcher, "shipped_notebooks", lambda: source)
    return source


def test_todays_course_is_added_to_a_released_folder(tmp_path):
    edit(released(tmp_path) / HOMEWORK, work)
    before = contents(tmp_path)
    said = "\n".join(launcher.update(tmp_path))
    assert before.items() <= contents(tmp_path).items()
    assert all((tmp_path / name).is_file() for name in launcher.lesson_files())
    assert "    background/exercises.md" in said.partition("newer version")[0]

    def words(path):
        return ["".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"]]

    listed = newer(tmp_path)
    for name in (FEED, FIELD, "01_start_here.ipynb"):
        if words(tmp_path / name) != words(launcher.shipped_notebooks() / name):
            assert name in listed
    assert all(tmp_path / name in before for name in listed)


def test_the_table_of_the_first_release_is_true(tmp_path):
    names = {path.relative_to(tmp_path).as_posix() for path in contents(released(tmp_path))}
    found = {name: editions.edition_of(tmp_path / name) for name in names}
    assert editions.read_record(editions.FIRST_RELEASE) == found


@pytest.mark.parametrize("change", [None, work, rewrite(2, "My own words.")])
def test_only_a_changed_lesson_is_newer_whatever_the_student_did(course, tmp_path, change):
    folder = released(tmp_path / "mine")
    for name in (FEED, FIELD) if change else ():
        edit(folder / name, change)
    assert newer(folder) == newer(folder) == [FEED]


@pytest.mark.parametrize("change", [work, rewrite(2, "My own words."), list.clear])
def test_work_on_the_current_version_is_not_outdated_until_the_next(course, tmp_path, change):
    folder = tmp_path / "mine"
    launcher.update(folder)
    edit(folder / FEED, change)
    assert launcher.update(folder) == []
    edit(course / FEED, rewrite(4, "Better again."))
    assert newer(folder) == [FEED]


def test_the_advice_works(course, tmp_path):
    folder = released(tmp_path / "mine")
    assert "rename your copy" in " ".join(launcher.update(folder))
    (folder / FEED).rename(folder / "my feed.ipynb")
    assert newer(folder) == []
    assert (folder / FEED).read_bytes() == (course / FEED).read_bytes()
    shutil.copy(folder / "my feed.ipynb", folder / FEED)
    assert newer(folder) == [FEED]


@pytest.mark.parametrize("record", ["", "[1]", '{"05_feed.ipynb": 3}'])
def test_a_damaged_record_or_notebook_stops_nothing(course, tmp_path, record):
    folder = tmp_path / "mine"
    launcher.update(folder)
    edit(folder / FEED, work)
    (folder / FIELD).write_text("{", encoding="utf-8")
    (folder / editions.RECORD).write_text(record, encoding="utf-8")
    said = launcher.update(folder)
    assert "damaged" in said[0] and said[1] == f"    {FIELD}"
    assert not any("still work" in line or FEED in line for line in said)
    assert (folder / FIELD).read_text(encoding="utf-8") == "{"


def test_a_clones_own_folder_gets_no_record(course):
    before = contents(course)
    assert (launcher.update(course), contents(course)) == ([], before)


def test_a_folder_with_a_record_gets_the_new_files_and_keeps_its_work(tmp_path, monkeypatch):
    folder = tmp_path / "mine"
    with monkeypatch.context() as patch:  # as version 0.2.0 made a folder
        patch.setattr(launcher, "shipped_notebooks", lambda: tmp_path / "earlier")
        edit(released(tmp_path / "earlier") / FEED, rewrite(2, "A better sentence."))
        launcher.update(folder)
    edit(folder / HOMEWORK, work)
    before = contents(folder)
    del before[folder / editions.RECORD]
    assert {FEED, HOMEWORK} <= set(newer(folder))
    assert before.items() <= contents(folder).items()
    assert (folder / "matlab" / "exercise_4_starter.m").is_file()


def test_a_students_file_with_the_name_of_a_new_folder_is_kept(tmp_path):
    (tmp_path / "matlab").write_text("my notes", encoding="utf-8")
    launcher.update(tmp_path)
    assert (tmp_path / "matlab").read_text(encoding="utf-8") == "my notes"
    assert (tmp_path / HOMEWORK).is_file()
