"""``hallen student-copy``."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest

from hallen_helpers.cli import launcher, main


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course") / "for students"
    assert main(["student-copy", str(folder)]) == 0
    return folder


def test_the_copy_has_every_lesson_and_nothing_for_the_lecturer(copy):
    files = {name: text for name, text in contents(copy).items() if name.suffix != ".json"}
    del files[Path(launcher.STUDENT_MARKER)]
    assert set(files) == {x for x in launcher.lesson_files() if "solutions" not in x.parts}
    assert Path("matlab", "check_exercise.m") in files
    for name, text in files.items():
        assert not re.search(rb'solutions/|"speaker"|speaker_notes|BEGIN SOLUTION', text), name


def test_every_link_in_the_copy_leads_to_a_file(copy):
    pages = {path: path.read_text(encoding="utf-8") for path in copy.rglob("*.md")}
    for path in copy.rglob("*.ipynb"):
        cells = nbformat.read(path, 4).cells
        pages[path] = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    pages = {path: re.sub(r"(?s)<!-- SITE .*?-->", "", text) for path, text in pages.items()}
    links = [(p, x) for p, text in pages.items() for x in re.findall(r"\]\(([^):#\s]+)[)#]", text)]
    assert len(links) > 20
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


def test_hallen_lab_restores_a_lesson_but_adds_no_solutions(copy):
    before = contents(copy)
    assert launcher.update(copy) == []
    (copy / "04_exercise_4.ipynb").unlink()
    launcher.update(copy)
    assert contents(copy) == before


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "01_start_here.ipynb").write_text("my work", encoding="utf-8")
    before = contents(tmp_path)
    assert main(["student-copy", str(tmp_path)]) == 2
    assert main(["student-copy", str(tmp_path / "01_start_here.ipynb")]) == 2
    assert contents(tmp_path) == before


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """The folder of a lecturer who has worked in it for a year."""
    folder = shutil.copytree(launcher.shipped_notebooks(), tmp_path / "notebooks")
    for name in ("key.csv", "marks.csv", "notes.md", *(f"hand-ins/A{n}.m" for n in range(9))):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text("PRIVATE", encoding="utf-8")
    shutil.copy(folder / "solutions/exercise_4.m", folder / "matlab")
    shutil.copy(folder / "solutions/exercise_2.m", folder / "matlab/exercise_2_starter.m")
    shutil.copy(folder / "solutions/04_exercise_4.ipynb", folder)
    for name in ("03_exercise_2_in_class.ipynb", "problems/1_frill.ipynb"):
        notebook = nbformat.read(folder / name, 4)
        notebook.cells.append(nbformat.v4.new_code_cell("PRIVATE"))
        nbformat.write(notebook, folder / name)
    monkeypatch.setattr(launcher, "shipped_notebooks", lambda: folder)
    monkeypatch.chdir(tmp_path)
    return folder


def test_nothing_private_is_copied_and_the_lecturer_is_told(clone, copy, capsys):
    before = contents(clone)
    assert main(["student-copy", "out"]) == 0
    files, said = contents(Path("out")), capsys.readouterr().out
    assert set(contents(copy)) - set(files) == {Path("matlab/exercise_2_starter.m")}
    assert set(files) <= set(contents(copy))
    assert [name for name, text in files.items() if re.search(b"PRIVATE|SOLUTION", text)] == []
    blank, made = (nbformat.read(x / "04_exercise_4.ipynb", 4).cells for x in (copy, Path("out")))
    assert [cell.source for cell in made] == [cell.source for cell in blank]
    assert not any(cell.get("outputs") for cell in made)
    names = ("key.csv", "marks.csv", "9 files in hand-ins/", "matlab/exercise_4.m", "1_frill")
    assert [x for x in (*names, "2_starter.m", "Lessons 5, 7 and 8") if x not in said] == []
    assert contents(clone) == before


def test_a_copy_remembers_its_course(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nbformat.write(nbformat.v4.new_notebook(), "mine.ipynb")
    text = 'lessons = ["04_exercise_4", "mine"]\n[homework]\nn_segments = 21'
    Path("course.toml").write_text(text, encoding="utf-8")
    assert main(["student-copy", "out", "--course", "course.toml"]) == 0
    assert "The reduced kernel fails" in capsys.readouterr().err
    folder = Path("out")
    before = contents(folder)
    assert launcher.update(folder) == []
    (folder / "04_exercise_4.ipynb").unlink()
    (folder / launcher.STUDENT_MARKER).rename("lost")  # as some archives lose hidden files
    launcher.update(folder)
    Path("lost").rename(folder / launcher.STUDENT_MARKER)
    assert contents(folder) == before
    (folder / "mine.ipynb").unlink()
    launcher.update(folder)
    assert [path.name for path in folder.glob("*.ipynb")] == ["04_exercise_4.ipynb"]
    monkeypatch.chdir(folder)
    assert launcher.split_folder([]) == (Path(), [])


def test_a_bad_course_file_writes_nothing(tmp_path, capsys):
    (tmp_path / "course.toml").write_text('lessons = ["5_feed"]', encoding="utf-8")
    for command in (["student-copy"], ["export", "-o"]):
        words = [*command, str(tmp_path / "out"), "--course", str(tmp_path / "course.toml")]
        assert main(words) == 2
        assert "Did you mean '05_feed'?" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("flags", [[], ["--no-solutions"]])
def test_the_last_line_of_an_export_says_that_it_has_solutions(tmp_path, capsys, flags):
    (tmp_path / "mine/solutions").mkdir(parents=True)
    for name in ("lesson.md", "solutions/answer.md"):
        (tmp_path / "mine" / name).write_text("# A page", encoding="utf-8")
    assert main(["export", str(tmp_path / "mine"), "-o", str(tmp_path / "site"), *flags]) == 0
    last_line = capsys.readouterr().out.splitlines()[-1]
    assert ("includes the solutions" in last_line) == (not flags)
    assert (tmp_path / "site/solutions/answer.html").exists() == (not flags)
