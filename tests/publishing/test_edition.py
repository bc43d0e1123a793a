"""Editions of the course: which files they have, and what their text says."""

import json
import posixpath
import random
import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from homework.student_program import PROGRAM
from markdown_it import MarkdownIt

import hallen_helpers as hh
from hallen_helpers.homework.assignment import Problem
from hallen_helpers.homework.course import Course, shipped_notebooks
from hallen_helpers.publishing.edition import make_edition
from hallen_helpers.publishing.edition.own_files import OWN_FILES
from hallen_helpers.publishing.edition.selection import lesson_names
from hallen_helpers.publishing.edition.sentences import remove_references, remove_spans

FOLDER = shipped_notebooks()
MAIN = ("01_start_here", "02_hallen_equation", "03_exercise_2", "04_exercise_4")
SET = Problem(hh.Dipole(0.0075, 0.0005), 1.5e9, 11)
HOMEWORK, STARTER = Path("04_exercise_4.ipynb"), Path("matlab/exercise_4_starter.m")


def text_of(edition, name, kinds=("markdown", "code")):
    content = edition.files[Path(name)].decode("utf-8")
    if not str(name).endswith(".ipynb"):
        return content
    cells = json.loads(content)["cells"]
    return "\n\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] in kinds)


def links(text, page):
    targets = re.findall(r"\]\(([^):#\s]+\.(?:ipynb|md|m))[)#]", text)
    return [Path(posixpath.normpath(f"{page.parent.as_posix()}/{x}")) for x in targets]


def choices():
    names, chance = lesson_names(), random.Random(1)
    yield from (MAIN, MAIN[::-1], *(tuple(chance.sample(names, size)) for size in (3, 6, 10, 15)))
    yield from (pytest.param((name,), marks=pytest.mark.slow) for name in names)


def test_the_list_of_the_courses_own_files_is_complete():
    if not shutil.which("git") or not (FOLDER.parent / ".git").exists():
        pytest.skip("this is not a git clone")
    tracked = subprocess.check_output(["git", "ls-files"], cwd=FOLDER, text=True).split()
    assert set(map(Path, tracked)) == set(OWN_FILES)


@pytest.mark.parametrize("lessons", list(choices()), ids=lambda x: f"{len(x)} from {x[0]}")
def test_nothing_leads_to_a_lesson_that_was_left_out(lessons):
    edition = make_edition(FOLDER, Course(lessons=lessons, solutions=len(lessons) > 5))
    notebooks = {x.with_suffix("").as_posix() for x in edition.files if x.suffix == ".ipynb"}
    extra = {x.removeprefix("solutions/").removesuffix("_in_class") for x in notebooks}
    assert set(lessons) <= notebooks and extra == set(lessons)
    numbers = {re.sub(r"^0|_.*", "", name) for name in lessons}
    for page in edition.files:
        text = text_of(edition, page)
        assert [x for x in links(text, page) if x not in edition.files] == [], page
        named = re.findall(r"(?i)\b(?:notebook|lesson)s? (\d+b?)\b", text)
        named += [f"problems/{x}" for x in re.findall(r"(?i)\bproblem (\d)\b", text)]
        assert set(named) <= numbers, page
        assert "\0" not in text and text.count("<span") == text.count("</span>"), page
        assert text.count("<details") == text.count("</details>"), page
        assert text.count("<!--") == text.count("-->"), page
    for this, following in zip(lessons, [*lessons[1:], None], strict=True):
        page = Path(f"{this}.ipynb")
        text = text_of(edition, page, ["markdown"])
        endings = re.findall(r"(?m)^\W*Next\W*:.*", text)
        expected = [[Path(f"{following}.ipynb")]] if following else []
        assert [links(ending, page)[:1] for ending in endings] == expected, page
    readme = Path("README.md")
    assert links(text_of(edition, readme), readme) == [Path(f"{x}.ipynb") for x in lessons]


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("A is 0.5. Notebook 8 shows why. It is long. B.", "A is 0.5. B."),
        ("Use [lesson 2](2.ipynb). See $a. B$ in notebook 8.", "Use [lesson 2](2.ipynb)."),
        ("Use triangles ([notebook 8](8.ipynb#A)) or pulses.", "Use triangles or pulses."),
        ("As in notebook 8, the current is zero:", "The current is zero:"),
        ("Notebook 8 showed that the field satisfies", "The field satisfies"),
        ("In notebook 8, you design a Yagi. Go on.", "Go on."),
        ("It grows; notebook 8 shows why.", "It grows."),
        ("It grows, as in notebook 8, and it stops.", "It grows, and it stops."),
        ("Use the frill of\nnotebook 8. Go on.", "Use the frill. Go on."),
        ("Notebook 8 gives this formula:", "A lesson outside this course gives this formula:"),
        ("Solve [Exercise 2](8.ipynb) now.", "Solve Exercise 2 now."),
        ("A.\n\nRead notebooks 2 and 8.\n\nB.", "A.\n\nB."),
        ("- A.\n- Read lesson 8.\n- B.", "- A.\n- B."),
        ("A.\n\n| x |\n|:--|\n| [8. Y](8.ipynb) |", "A."),
        ('<span class="x">See notebook 8. Run it.</span>', '<span class="x">Run it.</span>'),
        ("A. <!-- SITE See notebook 8. -->", "A."),
        ("`notebook 8` and notebook 80 and [a](https://example.org/8.ipynb).", None),
    ],
)  # fmt: skip
def test_a_reference_is_removed_and_the_rest_stays_readable(text, kept):
    edited = remove_references(text, lambda x: x == "8.ipynb", lambda x: x == "notebook 8")
    assert edited == (kept or text)


def test_a_span_is_removed_with_the_spans_inside_it():
    text = 'A. <span class="x">B <span class="y">C</span> D.</span> <span class="y">E.</span>'
    assert remove_spans(text, "x") == 'A. <span class="y">E.</span>'


def test_the_whole_course_is_published_word_for_word():
    edition = make_edition(FOLDER)
    assert set(edition.files) == set(OWN_FILES) - {Path("solutions/speaker_notes.md")}
    for name in (name for name in edition.files if name.suffix == ".ipynb"):
        stored = nbformat.read(FOLDER / name, 4).cells
        assert text_of(edition, name) == "\n\n".join(cell.source for cell in stored), name


def test_the_homework_states_the_numbers_and_no_file_has_the_answer():
    edition = make_edition(FOLDER, Course(problem=SET))
    for name in (HOMEWORK, STARTER):
        lines = ("a = 0.0005", "h = 0.0075", "f = 1.5e9", "N = 11", "a = 0.00065")
        assert [line for line in lines if line not in text_of(edition, name)] == [], name
    assert "7.5 mm" in edition.homework and "1.5 GHz" in text_of(edition, "README.md")
    answer = f"{-hh.solve(SET.dipole, 1.5e9, 11, 'reduced').impedance.imag:.3f}"[:-2]
    assert [name for name in edition.files if answer in text_of(edition, name)] == []
    assert "0.0075" not in text_of(edition, "matlab/exercise_2_starter.m")


def test_exercise_2_and_personal_dipoles_can_be_set():
    edition = make_edition(FOLDER, Course(exercise=2, problem=SET))
    assert "7.5 mm" in text_of(edition, "03_exercise_2_in_class.ipynb")
    assert "h = 0.0075" in text_of(edition, "matlab/exercise_2_starter.m")
    assert "7.5 mm" not in text_of(edition, HOMEWORK)
    assert any("03_exercise_2.ipynb is the worked solution" in note for note in edition.notes)
    edition = make_edition(FOLDER, Course(lessons=MAIN[3:], personal=True))
    assert "your personal dipole" in text_of(edition, HOMEWORK)
    assert "student ID" in text_of(edition, STARTER)


def test_the_model_answers_go_with_the_solutions():
    answers = ("4229", "no source of energy", "0.496", "at most $N = 9$")
    for solutions in (True, False):
        text = text_of(make_edition(FOLDER, Course(None, MAIN[3:], solutions)), HOMEWORK)
        assert [answer in text for answer in answers] == [solutions] * 4
        assert text.count("YOUR ANSWER HERE") == 4


def test_a_title_stays_text():
    title = "<b>R&D</b> *1* $2$ [3](4)"
    edition = make_edition(FOLDER, Course(title, MAIN[:1]))
    for name in ("README.md", "01_start_here.ipynb"):
        html = MarkdownIt().render(text_of(edition, name).split("\n")[0])
        assert BeautifulSoup(html, "html.parser").text.strip() == title


def test_an_edition_of_an_edition_is_the_same(tmp_path):
    course = Course("EE 412", MAIN[::-1], problem=SET)
    first = make_edition(FOLDER, course)
    first.write(tmp_path)
    second = make_edition(tmp_path, course)
    assert (second.files, second.notes, second.left_out) == (first.files, [], ())
    for name in tmp_path.glob("*.ipynb"):
        nbformat.validate(nbformat.read(name, 4))


def test_a_lecturer_can_add_lessons_and_files(tmp_path):
    text = "# Mine\n\nSolve problem 3. Read [this](05_feed.ipynb). See [a](a.pdf) and [b](b.pdf)."
    mine = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
    nbformat.write(mine, tmp_path / "my lesson.ipynb")
    for name in ("a.pdf", "b.pdf", HOMEWORK):
        (tmp_path / name).write_text("private", encoding="utf-8")
    lessons = ("04_exercise_4", "my lesson")
    edition = make_edition(FOLDER, Course(lessons=lessons, files=("a.pdf",), folder=tmp_path))
    assert "Next: [Mine](my%20lesson.ipynb)." in text_of(edition, HOMEWORK)
    assert "Solve problem 3. See [a]" in text_of(edition, "my lesson.ipynb")
    assert Path("a.pdf") in edition.files and Path("b.pdf") not in edition.files
    assert [note for note in edition.notes if "b.pdf" in note]


@pytest.mark.parametrize(
    ("course", "message"),
    [
        (Course(lessons=("04_exercise4",)), "lessons holds '04_exercise4'.*mean '04_exercise_4'"),
        (Course(lessons=("solutions/04_exercise_4",)), "solutions = true"),
        (Course(files=("syllabus.pdf",)), "files holds 'syllabus.pdf'"),
    ],
)
def test_an_unknown_name_is_refused(course, message):
    with pytest.raises(ValueError, match=message):
        make_edition(FOLDER, course)


def test_the_lecturer_is_told_of_a_file_that_shows_the_answer(tmp_path):
    exec(PROGRAM, mine := {"h": 0.0075, "a": 0.0005, "f": 1.5e9, "N": 11, "exercise": 4})
    (tmp_path / "notes.md").write_text(f"Z = {mine['Zin']:.4g}", encoding="utf-8")
    course = Course(solutions=True, problem=SET, files=("notes.md",), folder=tmp_path)
    (note,) = make_edition(FOLDER, course).notes
    assert note.startswith("notes.md shows the answer")


def test_a_lecturers_own_text_is_not_removed_silently(tmp_path):
    text = "# My week\n\nRead [this](05_feed.ipynb) first. Then read notebook 9 of my series."
    cells = [nbformat.v4.new_markdown_cell(text)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "mine.ipynb")
    edition = make_edition(shipped_notebooks(), Course(lessons=("mine",), folder=tmp_path))
    kept = nbformat.reads(edition.files[Path("mine.ipynb")].decode("utf-8"), 4).cells[0].source
    assert kept == "# My week\n\nThen read notebook 9 of my series."
    assert any("mine.ipynb links to 05_feed.ipynb" in note for note in edition.notes)
