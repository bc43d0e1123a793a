"""The three calls of a notebook with blanks: the check, the hints and the summary."""

import inspect
import os
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...model import arguments
from ..assignment import kernel_of
from ..report import NOT_ATTEMPTED, RIGHT, WRONG, Finding, Report
from .calling import Function, Namespace, extended_to_arrays, names_used_by, namespace_of
from .cells import watch_cells
from .exercises import TASKS_BY_KERNEL
from .students_work import CODE_RUN
from .task import DOES_NOT_FINISH, Task


@dataclass(frozen=True, repr=False)
class _Summary(Report):
    """A report whose saved output records the code that had been run before it."""

    _code_run: str = ""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict, dict]:
        return {}, {CODE_RUN: self._code_run}


class Checks:
    """Checks the functions of one notebook. `Checker` and `Problems` supply the tasks.

    In IPython, creating this object also switches on advice under any cell that fails.

    Attributes
    ----------
    time_limit : the processor time in seconds after which one call to a function is stopped.
        With None, each function has its own limit.
    """

    time_limit: float | None = None

    def __init__(self, tasks: Iterable[Task], asked: Iterable[str] | None = None) -> None:
        self._set_tasks(tasks)
        self._asked = [name for name in self._tasks if asked is None or name in asked]
        self._hints_given = Counter[str]()
        self._cells = watch_cells(self, self._asked)
        self._notebook: Namespace | None = self._cells.namespace if self._cells else None

    def _set_tasks(self, tasks: Iterable[Task]) -> None:
        self._tasks = {task.name: task for task in tasks}
        self._last_checked: dict[str, tuple[Function, Report]] = {}

    def __call__(self, function: Function | str) -> Report:
        """Check one function on several cases.

        Parameters
        ----------
        function : the function, or its name as text.

        Returns
        -------
        A report, which is true only if the function is right. An error in the function is
        reported and not raised.

        Raises
        ------
        AssertionError : under nbgrader only, if the function is not right. nbgrader withholds
            the marks of a cell only if the cell raises an exception.
        """
        name = self._name_of(function)
        if callable(function):
            self._notebook = namespace_of(function) or self._notebook
        report = self._check(name, function if callable(function) else self._defined(name))
        if not report and os.environ.get("NBGRADER_EXECUTION"):
            raise AssertionError(str(report))
        return report

    def hint(self, function: Function | str) -> Report:
        """Give one more hint for a function, which need not be defined yet.

        Parameters
        ----------
        function : the function, or its name as text.

        Returns
        -------
        A report with all the hints given so far for this function.
        """
        name = self._name_of(function)
        every = self._tasks[name].hints
        count = self._hints_given[name] = min(self._hints_given[name] + 1, len(every))
        hints = tuple((f"Hint {i}", hint) for i, hint in enumerate(every[:count], 1))
        more = "Run this cell again for the next hint." if count < len(every) else ""
        headline = f"{name}: hint {count} of {len(every)}. {more or 'This is the last hint.'}"
        return Report(NOT_ATTEMPTED, headline, hints)

    def summary(self) -> Report:
        """Check every function again, as it is now defined.

        Returns
        -------
        A report with one row for each function. It is true only if all of them are right.
        """
        return self._tally({name: self._check(name, self._defined(name)) for name in self._asked})

    def ready(self, otherwise: str = "this cell has nothing to show") -> Report:
        """Tell a cell whether every function is now right, and print the reason if not.

        This is quicker than `summary`, because a right function is checked again only if it has
        been redefined.

        Parameters
        ----------
        otherwise : the end of the printed sentence "Not all functions are right yet, so ...".

        Returns
        -------
        A report like that of `summary`.
        """
        reports = {}
        for name in self._asked:
            function, last = self._defined(name), self._last_checked.get(name)
            known = reports[name] = self._known_report(name, function)
            if last and last[1] is known and not known and DOES_NOT_FINISH not in known.mistakes:
                reports[name] = self._check(name, function)  # a constant may have been corrected
        if to_do := [name for name, report in reports.items() if not report]:
            print(f"Not all functions are right yet, so {otherwise}. Work on {to_do[0]} next.")
        return self._tally(reports)

    def _tally(self, reports: dict[str, Report]) -> Report:
        tally = Counter(report.verdict for report in reports.values())
        to_do = [name for name, report in reports.items() if not report]
        headline = f"Functions right: {tally[RIGHT]} of {len(reports)}."
        return _Summary(
            WRONG if tally[WRONG] else NOT_ATTEMPTED if to_do else RIGHT,
            headline + (f" Work on {to_do[0]} next." if to_do else ""),
            _findings=tuple(
                Finding(name, report.verdict, ", ".join(report.mistakes))
                for name, report in reports.items()
            ),
            first_wrong=next((name for name in to_do if reports[name].verdict == WRONG), None),
            mistakes=tuple(name for report in reports.values() for name in report.mistakes),
            _code_run=" ".join(self._cells.code_run if self._cells else []),
        )

    def _namespace(self) -> Namespace:
        return self._notebook or vars(sys.modules["__main__"])

    def _defined(self, name: str) -> Function | None:
        """Return the function that now has this name, or else the one checked last."""
        function = self._namespace().get(name)
        return function if callable(function) else self._last_checked.get(name, (None,))[0]

    def _name_of(self, function: object) -> str:
        if isinstance(function, str) or callable(function):
            name = function if isinstance(function, str) else getattr(function, "__name__", None)
            return arguments.choice("the function's name", name, self._asked)
        for name in self._asked:  # a variable may have taken the function's name
            if name in self._namespace() and self._namespace()[name] is function:
                return name
        raise TypeError(
            f"{arguments.shown('function', function)} is not a function. Give only the name of "
            f"the function, without arguments, as in check({self._asked[0]})."
        )

    def _check(self, name: str, function: Function | None) -> Report:
        if self._cells and (failure := self._cells.failed_definition(name)) is not None:
            return failure
        if function is None:
            remark = f"No function has the name `{name}`. Run the cell that defines it."
            return Report(NOT_ATTEMPTED, f"{name}: not attempted.", _remarks=(remark,))
        # If the student or nbgrader interrupts the check, this entry remains.
        self._last_checked[name] = function, Report(WRONG, name, mistakes=(DOES_NOT_FINISH,))
        report = self._check_with_earlier_functions(name, function)
        self._last_checked[name] = function, report
        if not callable(self._namespace().get(name, function)):
            remark = (
                f"A variable has replaced the function `{name}`, so this report is on the older "
                "definition. Give the variable another name, and run the function's cell again."
            )
            return replace(report, _remarks=(remark, *report._remarks))
        return report

    def _known_report(self, name: str, function: Function | None) -> Report:
        """Return the last report on a function, and check it only if it has changed since."""
        checked, report = self._last_checked.get(name, (None, None))
        if report is not None and checked and function and _same(checked, function):
            return report
        return self._check(name, function)

    def _check_with_earlier_functions(self, name: str, function: Function) -> Report:
        """Check a function so that a mistake in an earlier one is not counted a second time."""
        task, namespace = self._tasks[name], namespace_of(function)
        if self.time_limit is not None:
            seconds = arguments.number("time_limit", self.time_limit, "a number of seconds")
            task = replace(task, seconds=seconds)
        used = names_used_by(function) & {*self._asked, *namespace}
        earlier = list(self._tasks.values())[: list(self._tasks).index(name)]
        stand_ins = {t.name: t.call_stand_in for t in earlier if t.stand_in and t.name in used}
        theirs = {key: namespace[key] for key in stand_ins if callable(namespace.get(key))}
        reports = {key: self._known_report(key, theirs.get(key)) for key in stand_ins}

        together = None
        if all(reports.values()) and len(theirs) == len(stand_ins):
            together = task.check(function)
            if together or not stand_ins or DOES_NOT_FINISH in together.mistakes:
                return together
        alone = task.check_in_isolation(function, stand_ins)
        if not alone:
            stopped = any(DOES_NOT_FINISH in each.mistakes for each in (alone, *reports.values()))
            if together is None and not stopped:
                together = task.check(function)  # it may make up for the earlier mistake
            # If both fail at the same line, the message should name the student's own functions.
            if together is not None and (
                together or together._advice[1:2] == alone._advice[1:2] != ()
            ):
                return together
            return alone
        if together is not None:  # a constant may have changed since the earlier checks
            reports = {key: self._check(key, theirs[key]) for key in stand_ins}
            if all(reports.values()):
                return self._combine(task, function, theirs, together)
        faulty = next(key for key in stand_ins if not reports[key] or key not in theirs)
        remark = f"It uses `{faulty}`, which is not right yet. Until it is, the results are wrong."
        return Report(RIGHT, f"{name}: right in itself.", _remarks=(remark,))

    def _combine(
        self, task: Task, function: Function, earlier: dict[str, Function], failure: Report
    ) -> Report:
        """Report on functions that are each right, but that fail when one calls the others."""
        extended = {
            key: extended_to_arrays(each, count)
            for key, each in earlier.items()
            if (count := self._tasks[key].single_numbers)
        }
        if extended and (report := task.check_in_isolation(function, extended)):
            # The student did all that the notebook asked, so its later cells must run too.
            namespace_of(function).update(extended)
            names = " and ".join(f"`{key}`" for key in extended)
            remark = (
                f"This function passes an array to {names}, which you wrote for single numbers. "
                f"From now on, this notebook calls {names} once for each entry of an array. In a "
                "program of your own, use a loop or `np.vectorize` for this."
            )
            return replace(report, _remarks=(*report._remarks, remark))
        remark = "Each function is right alone, but the functions do not work together."
        notes = tuple(note for key in earlier for note in self._last_checked[key][1]._advice)
        return replace(failure, _advice=failure._advice + notes, _remarks=(remark,))


def _same(one: Function, other: Function) -> bool:
    return inspect.unwrap(one) is inspect.unwrap(other)


class Checker(Checks):
    """Checks the functions of Exercise 2 or Exercise 4 in a notebook with blanks.

    Use it as ``check(function)``, ``check.hint(function)`` and ``check.summary()``.

    Parameters
    ----------
    exercise : 2 or 4. Exercise 2 has ``integrand(u, phi, a, k)`` where Exercise 4 has
        ``kernel(u, a, k)``.
    only : the names of the functions that the notebook asks for. The default is all twelve.

    Examples
    --------
    >>> check = Checker()
    >>> def find_xi0(D, S):
    ...     return S[-1] / D[-1]
    >>> check(find_xi0).mistakes
    ('xi0-sign',)
    """

    def __init__(self, exercise: int = 4, only: Iterable[str] | None = None) -> None:
        tasks = TASKS_BY_KERNEL[kernel_of(exercise)]
        if only is not None:
            names = [only] if isinstance(only, str) else list(only)
            if not names:
                raise ValueError("only is empty. Name some functions, or leave it out for all.")
            only = [arguments.choice("a name in only", name, tasks) for name in names]
        super().__init__(tasks.values(), only)
