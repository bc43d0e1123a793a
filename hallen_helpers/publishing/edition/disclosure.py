"""Tell the lecturer where students can find the answer to the homework."""

import math
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from ...homework.course import Course
from . import homework
from .selection import worked_version

# These lessons print the result of Exercise 4 for the dipole of the exercises.
_SHOW_THE_RESULT = {"5": "05_feed", "7": "07_explore", "8": "08_can_i_trust_it"}
_COMPLEX = re.compile(r"(?<![\d.])(\d+\.\d+) *[-+−] *j?(\d+(?:\.\d+)?)")


def notes(course: Course, files: Mapping[Path, bytes]) -> Iterator[str]:
    """Yield a sentence or two for each thing that the lecturer may not expect."""
    exercise, is_set = course.exercise or 4, homework.sets_dipole(course)
    notebook = homework.NOTEBOOKS[exercise]
    if (is_set or course.exercise) and notebook not in files:
        yield f"The homework is Exercise {exercise}, but 'lessons' does not list {notebook.stem}."
    if is_set and (solution := course.solution()):
        for name in (name for name in files if _shows(files[name], solution.impedance)):
            yield (
                f"{name.as_posix()} shows the answer for your dipole. Choose another dipole, or "
                "remove the answer from that file."
            )
    if course.solutions:
        return
    if exercise == 2 and (worked := worked_version(notebook)) in files:
        yield (
            f"{worked} is the worked solution of Exercise 2. To leave it out, list "
            f"{notebook.stem} in its place in 'lessons'."
        )
    numbers = [n for n, stem in _SHOW_THE_RESULT.items() if Path(f"{stem}.ipynb") in files]
    if numbers and exercise == 4:
        *others, last = numbers
        lessons = (
            f"Lessons {', '.join(others)} and {last} print" if others else f"Lesson {last} prints"
        )
        advice = "To set another dipole, use a course file (see 'hallen new-course')."
        yield f"{lessons} the result for the exercises' own dipole. " + (
            "That is only the practice case." if is_set else advice
        )


def _shows(content: bytes, impedance: complex) -> bool:
    """Tell whether a file holds an impedance in the form R ± jX, to about three digits."""
    return any(
        math.isclose(float(R), impedance.real, rel_tol=5e-3)
        and math.isclose(float(X), abs(impedance.imag), rel_tol=1e-3)
        for R, X in _COMPLEX.findall(content.decode("utf-8", "replace"))
    )
