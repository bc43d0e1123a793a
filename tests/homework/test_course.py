"""The course file."""

import pytest

import hallen_helpers as hh
from hallen_helpers.homework.assignment import Problem
from hallen_helpers.homework.course import Course, read_course, remembered_course

TEXT = """title = "Antennes à fils"
lessons = ["04_exercise_4.ipynb", 'problems\\1_frill']
[homework]
exercise = 4
half_length = 0.0075
radius = "0.5 mm"
frequency = "1.5GHz"
n_segments = 11.0
[marks]  # the answer is 0.57 - j754
A = 8
Zin = 2.5
"""
COURSE = Course(
    "Antennes à fils",
    ("04_exercise_4", "problems/1_frill"),
    exercise=4,
    problem=Problem(hh.Dipole(0.0075, 0.0005), 1.5e9, 11),
    marks={"A": 8, "Zin": 2.5},
)


def read(folder, text, **how):
    (folder / "course.toml").write_text(text, **{"encoding": "utf-8"} | how)
    return read_course(folder / "course.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_windows_saves_it(tmp_path, encoding):
    assert read(tmp_path, TEXT.replace("= ", "=\xa0"), encoding=encoding, newline="\r\n") == COURSE


def test_every_key_is_optional(tmp_path):
    assert read(tmp_path, "") == Course()
    assert not Course().solutions
    problem = read(tmp_path, "[homework]\nfrequency = 2e9").problem
    assert problem == Problem(hh.Dipole(0.005, 0.00065), 2e9, 9)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('titel = "A"', ["'titel'", "Did you mean 'title'"]),
        ("radius = 0.001", ["'radius'", "below the line [homework]"]),
        ("[homework]\nsolutions = true", ["'solutions'", "to the top"]),
        ("[marks]\nzin = 3", ["'zin'", "'Zin'"]),
        ('[marks]\nA = "8"', ["A='8'", "such as 2"]),
        ("[marks]\nA = -1", ["A=-1", "negative"]),
        ("[marks]\nA = nan", ["A=nan"]),
        ("[marks]\nA = 0", ["0 marks"]),
        ("homework = 4", ["homework=4", "[homework]"]),
        ("title = 412", ["title=412"]),
        ('solutions = "no"', ["solutions='no'", "true or"]),
        ('lessons = "01_start_here"', ["lessons=", "not a list"]),
        ("lessons = [1, 2]", ["lessons=[1, 2]", "01_start_here"]),
        ("lessons = []", ["lessons is empty"]),
        ('lessons = ["a", "a.ipynb"]', ["'a' twice"]),
        ('files = ["../key.csv"]', ["'../key.csv'", "outside"]),
        ('files = ["C:/key.csv"]', ["outside"]),
        ("[homework]\nexercise = 3", ["exercise=3", "2 for"]),
        ("[homework]\nradius = 0.5", ["radius=0.5", "metres"]),
        ('[homework]\nradius = "1 GHz"', ["radius = '1 GHz'", "length"]),
        ("[homework]\nhalf_length = 75", ["half_length=75", "metres"]),
        ("[homework]\nfrequency = 0", ["frequency=0", "hertz"]),
        ("[homework]\nn_segments = 10", ["n_segments=10", "9 or 11"]),
        ("[homework]\nn_segments = 2001", ["n_segments=2001", "1001"]),
        ("[homework]\npersonal = true\nradius = 0.001", ["personal", "radius"]),
        ("[homework]\nradius = 0,5", ["line 2", "radius = 0,5"]),
        ("title = “A”", ["straight quotation", "title = “A”"]),
    ],
)
def test_a_mistake_is_named_with_its_key_and_its_fix(tmp_path, text, words):
    with pytest.raises(ValueError, match=r"course\.toml") as error:
        read(tmp_path, text)
    assert [word for word in words if word not in str(error.value)] == []


def test_the_solver_warns_about_the_kernel_of_the_exercise(tmp_path):
    text = "[homework]\nn_segments = 21\nexercise = "  # Δz = 10/21 mm, and a = 0.65 mm
    (warning,) = read(tmp_path, text + "4").warnings()
    assert "Δz = 0.73 a" in warning
    assert read(tmp_path, text + "2").warnings() == []


def test_students_get_the_course_without_marks_and_comments(tmp_path):
    text = read(tmp_path, TEXT).for_students()
    assert remembered_course(tmp_path) is None  # the lecturer's own file does not make a copy
    read(tmp_path, text)
    assert remembered_course(tmp_path) == Course(**vars(COURSE) | {"marks": {}})
    assert "j754" not in text
