"""State the dipole that a lecturer has set."""

import re
from pathlib import Path

from nbformat import NotebookNode

from ...homework.assignment import Problem
from ...homework.course import MARKED_STEPS, Course
from ...model.units import quantity
from .solutions import tags

NOTEBOOKS = {2: Path("03_exercise_2_in_class.ipynb"), 4: Path("04_exercise_4.ipynb")}
STARTERS = {number: Path(f"matlab/exercise_{number}_starter.m") for number in NOTEBOOKS}

_MEANINGS = {"a": "Radius", "h": "Half-length", "f": "Frequency", "N": "Segments"}
_UNITS = {"a": "m", "h": "m", "f": "Hz"}
_OLD_COMMENT = re.compile(r"^%% The dipole of your homework\r?\n(?:%.*\n)*\r?\n", re.M)


def sets_dipole(course: Course) -> bool:
    """Tell whether the homework is for another dipole than that of the exercises."""
    return course.personal or course.problem not in (None, Problem())


def _typed(problem: Problem) -> dict[str, str]:
    """Return a, h, f and N as one types them in Python or MATLAB."""
    numbers = problem.numbers()
    typed = {name: repr(numbers[name]) for name in _MEANINGS}
    short = next(x for n in range(17) if float(x := f"{numbers['f']:.{n}e}") == numbers["f"])
    return typed | {"f": re.sub(r"e\+0?", "e", short)}


def summary(course: Course) -> str:
    """Return one Markdown paragraph that states the homework's dipole, or ""."""
    if not sets_dipole(course):
        return ""
    if course.problem is None:
        dipole = "your personal dipole, which depends on your student ID"
    else:
        x = course.problem.numbers()
        sizes = ", ".join(f"${n}$ = {quantity(x[n], _UNITS[n], 12)}" for n in "haf")
        dipole = f"the dipole with {sizes} and $N$ = {x['N']}"
    return (
        f"**Your homework** is Exercise {course.exercise or 4} for {dipole}. The dipole of the "
        "exercises is the practice case. Make your program work for it first, and then change "
        "the four numbers."
    )


def instructions(course: Course) -> str:
    """Return the Markdown that stands below the constants of the notebook."""
    if course.problem is None:
        numbers = (
            'To see your values, run `hh.homework.personal_problem("your student ID")`. Type them '
            "in metres and hertz. For example, 8.7 mm is `8.7e-3`, and 1.83 GHz is `1.83e9`. "
            '<span class="jupyter-only">If you have no Python, ask your lecturer for your values.'
            "</span> <!-- SITE The page [Check my work](check-my-answer.html) also shows your "
            "values, without Python. -->"
        )
    else:
        x = course.problem.numbers()
        numbers = "| Quantity | Value | In your program |\n|:--|:--|:--|" + "".join(
            f"\n| {_MEANINGS[n]} | {quantity(x[n], _UNITS[n], 12) if n in _UNITS else x[n]} "
            f"| `{n} = {typed}` |"
            for n, typed in _typed(course.problem).items()
        )
    return (
        "**The dipole of your homework.** The cell above holds the practice case, which is the "
        "dipole that the text of this notebook describes. When your program passes every check, "
        "change these four constants to those of your homework. Then run the program again, and "
        f"hand in that result.\n\n{numbers}\n\nIn MATLAB, `check_exercise` works only for the "
        "practice case, so use it before you change the constants."
    )


def place_for_instructions(notebook: NotebookNode) -> int | None:
    """Return the place below the constants, unless a cell tagged ``homework-dipole`` exists."""
    if any("homework-dipole" in tags(cell) for cell in notebook.cells):
        return None
    code = ((n, cell.source) for n, cell in enumerate(notebook.cells) if cell.cell_type == "code")
    return next((n + 1 for n, source in code if re.search(r"(?m)^N = ", source)), None)


def state_in_notebook(notebook: NotebookNode, course: Course) -> None:
    """Fill in the cell tagged ``homework-dipole``, and the variable ``assigned``."""
    value = '"personal"'
    if course.problem:
        value = "{" + ", ".join(f'"{n}": {x}' for n, x in _typed(course.problem).items()) + "}"
    for cell in notebook.cells:
        if "homework-dipole" in tags(cell):
            cell.source = instructions(course)
        elif cell.cell_type == "code":
            cell.source = re.sub(
                r"(?m)^assigned = [^#\n]*[^#\s]", f"assigned = {value}", cell.source
            )


def state_in_starter(script: str, course: Course) -> str:
    """Return a MATLAB starter with the homework's dipole in a comment above its first section."""
    numbers = [
        'they depend on your student ID. The page "Check my work" of the website of the',
        "course shows them. If your course has no website, ask your lecturer.",
    ]
    if course.problem:
        numbers = [f"    {name} = {typed};" for name, typed in _typed(course.problem).items()]
    lines = [
        "The given values below are the practice case. First make your program pass",
        "check_exercise with them. Then change a, h, f and N to those of your homework:",
        *numbers,
        "Run the program again, and hand in this file and the new results.mat.",
        "check_exercise cannot check that last run, because it knows only the practice case.",
    ]
    comment = "".join(f"% {line}\n" for line in lines)
    start, mark, rest = _OLD_COMMENT.sub("", script).partition("%% ")
    return f"{start}%% The dipole of your homework\n{comment}\n{mark}{rest}"


def is_blank_starter(script: str) -> bool:
    """Tell whether every step of a MATLAB starter is still empty."""
    return all(re.search(rf"^{x} = \[\];", script, re.M) for x in ("row", *MARKED_STEPS))
