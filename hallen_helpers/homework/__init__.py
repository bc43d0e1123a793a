"""Check Exercises 2 and 4, and name the mistake in a wrong answer.

`diagnose` takes arrays, `check_file` takes what a program saved, and `Checker` takes the
functions of a fill-in notebook. `personal_problem` and `answer_key` are for setting each
student a dipole of their own. `Problems` checks the problem set.

The modules at the top hold what was set (`assignment`, `personal`) and what a check returns
(`report`). Each folder imports only those before it: `reading`, `diagnosing`, `marking`,
`notebook`, `problems`. All of them may import the physics (`model` to `wires`).
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..released import old_attribute
from .diagnosing import check_file, diagnose
from .notebook.checker import Checker
from .personal import answer_key, personal_problem
from .report import Report

if TYPE_CHECKING:
    from .problems import Problems

__all__ = [
    "Checker",
    "Problems",
    "Report",
    "answer_key",
    "check_file",
    "diagnose",
    "personal_problem",
]


def __getattr__(name: str) -> Any:
    if name == "Problems":
        return import_module(".problems", __name__).Problems
    return old_attribute(__name__, name)
