"""A lecturer's own course, and the file ``course.toml`` that describes it."""

import difflib
import json
import tomllib
import warnings
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

from ..model import arguments
from ..model.dipole import Dipole
from ..model.units import read_quantity
from ..model.validity import HallenWarning
from ..moments.solution import Solution
from ..moments.solver import solve
from .assignment import MAX_SEGMENTS, Problem, kernel_of

COURSE_FILE = Path("course.toml")
MARKED_STEPS = ("z", "A", "B", "C", "D", "S", "xi0", "I", "Zin")
_COPY_HEADING = "# This folder is a copy of the course for students. 'hallen lab' reads this file."
_NUMBERS = ("half_length", "radius", "frequency", "n_segments")
_KEYS = {
    "": ("title", "lessons", "files", "solutions", "homework", "marks"),
    "homework": ("exercise", *_NUMBERS, "personal"),
    "marks": MARKED_STEPS,
}


@dataclass(frozen=True)
class Course:
    """What a course file says. The defaults are those of an empty file.

    Attributes
    ----------
    title : the name of the course, or None for the usual title.
    lessons : the chosen notebooks in order, without ``.ipynb``, or None for all of them.
    solutions : whether students receive the solutions.
    exercise : the exercise that is the homework, 2 or 4, or None if the file does not say.
    problem : the dipole, frequency and N of the homework, or None if the file gives none of them.
    personal : whether each student has a personal dipole.
    marks : the marks for each step. It is empty if the file has no ``[marks]``.
    files : further files to give to students.
    folder : the folder of the course file, where the lecturer's own lessons and files may be.
    """

    title: str | None = None
    lessons: tuple[str, ...] | None = None
    solutions: bool = False
    exercise: int | None = None
    problem: Problem | None = None
    personal: bool = False
    marks: Mapping[str, float] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    folder: Path | None = field(default=None, compare=False)

    def solution(self) -> Solution | None:
        """Solve the homework's dipole, if the file sets one. The warnings are only listed."""
        if (problem := self.problem) is None:
            return None
        kernel = kernel_of(self.exercise or 4)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", HallenWarning)
            return solve(problem.dipole, problem.frequency, problem.n_segments, kernel)

    def warnings(self) -> list[str]:
        """Return the solver's warnings about the homework's dipole."""
        found = solution.warnings if (solution := self.solution()) else ()
        return [f"[homework] sets {self.problem}. {warning}" for warning in found]

    def for_students(self) -> str:
        """Return a course file without the marks and the lecturer's comments."""
        homework: dict[str, Any] = {"exercise": self.exercise, "personal": self.personal or None}
        if self.problem:
            homework |= zip(_NUMBERS, self.problem.numbers().values(), strict=False)
        top: dict[str, Any] = {"title": self.title, "lessons": self.lessons}
        top["files"] = self.files or None
        top["solutions"] = self.solutions
        return f"{_COPY_HEADING}\n{_toml(top)}\n[homework]\n{_toml(homework)}"


def _toml(values: Mapping[str, Any]) -> str:
    given = {key: value for key, value in values.items() if value is not None}
    return "".join(f"{key} = {json.dumps(x, ensure_ascii=False)}\n" for key, x in given.items())


def shipped_notebooks() -> Path:
    """Return the course's folder. It is inside an installed package, or beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    return (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )


def read_course(path: str | Path) -> Course:
    """Read a course file.

    Parameters
    ----------
    path : the TOML file. ``hallen new-course`` writes an example.

    Returns
    -------
    The `Course`. Whether its lessons exist is checked when it is published.

    Raises
    ------
    ValueError : with the file's name, the key that is wrong, and the fix.
    """
    path = Path(path).expanduser()
    if not path.is_file():
        raise ValueError(
            f"There is no course file {path}. Check the name, or write an example with "
            "'hallen new-course'."
        )
    try:
        return _course(_parse(path.read_bytes()), path.resolve().parent)
    except (ValueError, TypeError) as error:
        raise ValueError(f"{path}: {error}") from None


def remembered_course(folder: Path) -> Course | None:
    """Return the course of a copy that ``hallen student-copy --course`` wrote, or else None."""
    path = folder / COURSE_FILE
    is_copy = path.is_file() and _COPY_HEADING.encode("ascii") in path.read_bytes()
    return read_course(path) if is_copy else None


def _parse(content: bytes) -> dict[str, Any]:
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))  # as Windows PowerShell writes
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError("This is not text in UTF-8. Save the file as UTF-8.") from None
    text = text.replace("\N{NO-BREAK SPACE}", " ")  # as in text that is copied from a web page
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    try:
        return tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError as error:
        number = str(error).rpartition("at line ")[2].partition(",")[0]
        line = f" The line is: {lines[int(number) - 1].strip()[:100]}" if number.isdigit() else ""
        raise ValueError(
            f"{error}. Write each setting once, as key = value. Put text in straight quotation "
            f"marks, and write numbers like 0.0075 or 1.5e9.{line}"
        ) from None


def _course(top: dict[str, Any], folder: Path) -> Course:
    _check_keys("", top)
    homework, marks = _section(top, "homework"), _section(top, "marks")
    title = top.get("title")
    if title is not None and not (isinstance(title, str) and title.strip()):
        given = arguments.shown("title", title)
        raise ValueError(f'{given} is not a title. Write it as in title = "EE 412 Antennas".')
    exercise = homework.get("exercise")
    if exercise is not None:
        kernel_of(exercise)
    personal, problem = _true_or_false(homework, "personal"), _problem(homework)
    if personal and problem:
        numbers = ", ".join(key for key in _NUMBERS if key in homework)
        raise ValueError(
            f"personal = true gives each student their own numbers. Remove either it or {numbers}."
        )
    return Course(
        title=title and " ".join(title.split()),
        lessons=_lessons(top),
        solutions=_true_or_false(top, "solutions"),
        exercise=exercise and int(exercise),
        problem=problem,
        personal=personal,
        marks=_marks(marks),
        files=_names(top, "files", '["syllabus.pdf"]'),
        folder=folder,
    )


def _section(top: dict[str, Any], name: str) -> dict[str, Any]:
    section = top.get(name, {})
    if not isinstance(section, dict):
        raise ValueError(
            f"{arguments.shown(name, section)} is not a section. Write [{name}] on a line of its "
            f"own, and below it any of {', '.join(_KEYS[name])}."
        )
    _check_keys(name, section)
    return section


def _check_keys(section: str, values: Mapping[str, Any]) -> None:
    for key in (key for key in values if key not in _KEYS[section]):
        place = f"in [{section}]" if section else "at the top of the file"
        home = next((name for name, keys in _KEYS.items() if key in keys), None)
        if home is None:
            fix = f"{did_you_mean(key, _KEYS[section])}Use any of {', '.join(_KEYS[section])}."
        elif home:
            fix = f"Move it below the line [{home}]."
        else:
            fix = "Move it to the top, above every heading in square brackets."
        raise ValueError(f"The key {key!r} is unknown {place}. {fix}")


def did_you_mean(word: str, known: Collection[str]) -> str:
    """Return a question that suggests the nearest known word, or "" if none is near."""
    by_lower = {name.lower(): name for name in known}
    near = difflib.get_close_matches(word.lower(), by_lower, n=1)
    return f"Did you mean {by_lower[near[0]]!r}? " if near else ""


def _true_or_false(values: Mapping[str, Any], key: str) -> bool:
    if not isinstance(value := values.get(key, False), bool):
        raise ValueError(
            f"{arguments.shown(key, value)} is neither true nor false. Write {key} = true or "
            f"{key} = false, without quotation marks."
        )
    return value


def _names(top: Mapping[str, Any], key: str, example: str, suffix: str = "") -> tuple[str, ...]:
    given = top.get(key, [])
    if not isinstance(given, list) or not all(isinstance(x, str) and x.strip() for x in given):
        raise ValueError(
            f"{arguments.shown(key, given)} is not a list of names. Write {key} = {example}."
        )
    names = [PurePosixPath(x.strip().replace("\\", "/")).as_posix() for x in given]
    names = [name.removesuffix(suffix) for name in names]
    for name in names:
        if PureWindowsPath(name).anchor or ".." in name.split("/"):
            raise ValueError(
                f"{key} holds {name!r}, which is outside the course. Put the file beside the "
                "course file, and give only its name."
            )
        if names.count(name) > 1:
            raise ValueError(f"{key} holds {name!r} twice. Remove one of them.")
    return tuple(names)


def _lessons(top: Mapping[str, Any]) -> tuple[str, ...] | None:
    lessons = _names(top, "lessons", '["01_start_here", "02_hallen_equation"]', ".ipynb")
    if "lessons" in top and not lessons:
        raise ValueError("lessons is empty. Name a lesson, or remove the key to have all of them.")
    return lessons or None


def _problem(homework: Mapping[str, Any]) -> Problem | None:
    """Return the problem that is set. A number that is left out is that of the exercises."""
    if not any(key in homework for key in _NUMBERS):
        return None
    values = dict(zip(_NUMBERS, Problem().numbers().values(), strict=False)) | dict(homework)
    for key, unit in (("half_length", "m"), ("radius", "m"), ("frequency", "Hz")):
        if isinstance(values[key], str):
            try:
                values[key] = read_quantity(values[key], unit)
            except ValueError as error:
                raise ValueError(f"{key} = {error}.") from None
    count = arguments.number("n_segments", values["n_segments"], "a whole number, such as 11")
    if count > MAX_SEGMENTS:
        raise ValueError(f"n_segments={count:g} cannot be checked. Use from 3 to {MAX_SEGMENTS}.")
    # The starters and notebook 4 put the feed in the middle segment.
    count = arguments.odd_segment_count(values["n_segments"], "the exercises feed a middle segment")
    dipole = Dipole(values["half_length"], values["radius"])
    frequency = arguments.frequency(values["frequency"])
    if (wavelengths := dipole.length * frequency / 3e8) > 100:
        raise ValueError(
            f"With half_length={dipole.half_length:g} and frequency={frequency:g} the dipole is "
            f"{wavelengths:.3g} wavelengths long, and the limit is 100. Give half_length in "
            "metres and frequency in hertz."
        )
    return Problem(dipole, frequency, count)


def _marks(section: Mapping[str, Any]) -> dict[str, float]:
    fix = "the marks for that step, such as 2 or 0.5"
    marks = {step: arguments.number(f"[marks] {step}", x, fix) for step, x in section.items()}
    for step, mark in marks.items():
        if mark < 0:
            raise ValueError(f"[marks] {step}={mark:g} is negative. Give {fix}.")
    if marks and not sum(marks.values()):
        raise ValueError("Every step in [marks] has 0 marks. Give some marks, or remove [marks].")
    return marks
