"""A function that a student must write, how it is checked, and the reports on it."""

import inspect
import io
import re
import sys
import tomllib
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack, redirect_stdout, suppress
from dataclasses import dataclass, replace
from functools import partial, wraps
from pathlib import Path
from typing import Any

import numpy as np

from ...model.arrays import Complexes
from ..diagnosing import shape_text
from ..reading.values import as_answer
from ..report import NOT_ATTEMPTED, RIGHT, WRONG, Finding, Report
from . import variables
from .calling import (
    Function,
    TimeLimitReached,
    call_with_time_limit,
    names_used_by,
    namespace_of,
    replaced,
)
from .error_advice import QUAD_RETURNS_TWO, Advice, advice_on_error, advice_on_warnings

DOES_NOT_FINISH, NOT_OWN_WORK = "does-not-finish", "not-own-work"
SOLVERS = ("solve", "sweep", "converged", "converged_sweep", "pocklington", "solve_wires")
_HINTS = tomllib.loads(Path(__file__).with_name("hints.toml").read_text(encoding="utf-8"))


class UnusableResult(BaseException):
    """A result cannot be judged. The arguments are the reason and the names of any mistakes.

    A student's own ``except Exception`` does not catch this.
    """


@dataclass(frozen=True)
class Task:
    """A function that a student must write.

    Attributes
    ----------
    signature : its name and arguments. Filled-in notebooks depend on it, so it never changes.
    judge : calls the student's function, and returns a report made by `right` or `wrong`.
    stand_in : a right version of the function, if a later function may call it.
    single_numbers : how many of its first arguments need not accept arrays.
    forbidden : the functions of the helper module from which it may not take its result.
    seconds : the processor time after which one call is stopped.
    first_call_share : the share of that time for the first call, if the judge makes it a short one.
    of_one_dipole : the notebook's variables that it must not read.
    hints_under : its key in hints.toml, if that is not its name.
    """

    signature: str
    judge: Callable[[Function], Report]
    stand_in: Function | None = None
    single_numbers: int = 0
    forbidden: tuple[str, ...] = ()
    seconds: float = 5
    first_call_share: float = 1
    of_one_dipole: Collection[str] = ()
    hints_under: str = ""

    @property
    def name(self) -> str:
        return self.signature.partition("(")[0]

    @property
    def hints(self) -> list[str]:
        return _HINTS[self.hints_under or self.name]

    def call_stand_in(self, *arguments: Any, **keywords: Any) -> Any:
        """Call the right version of the function. Keywords are named as in the signature."""
        assert self.stand_in
        names = re.findall(r"\w+", self.signature)[1 + len(arguments) :]
        return self.stand_in(*arguments, *(keywords[name] for name in names if name in keywords))

    def check(self, function: Function) -> Report:
        """Return the report on a student's function. No error in the function is raised."""
        report = self._check(function)
        if report.verdict != WRONG or NOT_OWN_WORK in report.mistakes:
            return report
        read = variables.variables_read_by(function)
        blamed = Report(WRONG, f"{self.name}: wrong.", first_wrong=self.name)
        blamed = replace(blamed, mistakes=(variables.NOTEBOOK_VARIABLE,))
        if fixed := {name: read[name] for name in read if name in self.of_one_dipole}:
            # Any other advice would describe only an effect of this mistake.
            return replace(blamed, _advice=variables.advice_on_dipole(fixed, self.signature))
        if changed := {name: read[name] for name in read if name in variables.CONSTANTS}:
            with replaced(namespace_of(function), {n: variables.CONSTANTS[n] for n in changed}):
                rest = self.check(function)
            advice = variables.advice_on_constants(changed)
            if rest:
                return replace(blamed, _advice=advice)
            return replace(rest, _advice=advice + rest._advice)
        return replace(report, _advice=variables.note_on(read) + report._advice)

    def _check(self, function: Function) -> Report:
        watched = _WatchedFunction(self, function)
        report = watched.judge()
        if report and watched.borrowed_from:
            cause = (
                f"The result comes from `hh.{watched.borrowed_from}`, so it is not your own work. "
                "Compute it yourself. You may still call the helper module to compare results."
            )
            report, watched.warnings = wrong(cause, mistakes=[NOT_OWN_WORK]), []
        report = replace(report, _headline=f"{self.name}: {report._headline}")
        if report:
            return replace(report, _advice=tuple(("Note", note) for note in watched.notes))
        if report.verdict == NOT_ATTEMPTED:
            return report
        advice, remarks = report._advice, report._remarks
        if explained := advice_on_warnings(watched.warnings, function):
            if report.mistakes == ("imaginary-part-dropped",):
                advice = advice[:1]  # the warning shows which line to fix
            advice += explained
        if not (report.mistakes or any(label == "Fix" for label, _ in advice)):
            remarks += (f"For a hint, run `check.hint({self.name})`.",)
        first_wrong = report.first_wrong or self.name
        return replace(report, _advice=advice, _remarks=remarks, first_wrong=first_wrong)

    def check_in_isolation(self, function: Function, earlier: Mapping[str, Function]) -> Report:
        """Check a function with other versions of the `earlier` functions that it calls."""
        with replaced(namespace_of(function), earlier):
            return self.check(function)


class _WatchedFunction:
    """Calls a student's function for a judge, and records what the function does.

    Attributes
    ----------
    borrowed_from : the forbidden function on which its result depends, if there is one.
    notes : its habits that are not wrong, but that can break a function which calls it.
    warnings : the warnings that it gave.
    """

    def __init__(self, task: Task, function: Function) -> None:
        self._task, self._function = task, function
        self._seconds = task.seconds * task.first_call_share
        self.borrowed_from = ""
        self.notes: dict[str, None] = {}
        self.warnings: list[warnings.WarningMessage] = []

    def judge(self) -> Report:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return self._task.judge(wraps(self._function)(partial(self._call)))
        except UnusableResult as reason:
            return wrong(reason.args[0], mistakes=reason.args[1:])
        except TimeLimitReached:
            cause = (
                f"The function was still running after {self._seconds:g} seconds, so the "
                "check stopped it. Look for a loop that never ends."
            )
            if names_used_by(self._function) & {"dblquad", "nquad", "integral2"}:
                cause += " A double integral is also slow if its variables are in the wrong order."
            remark = "If it is only slow, set `check.time_limit = 600` (seconds) and check again."
            return wrong(cause, remarks=[remark], mistakes=[DOES_NOT_FINISH])
        except NotImplementedError:
            remarks = ["Delete the line `raise NotImplementedError()`."] * _is_begun(self._function)
            return Report(NOT_ATTEMPTED, "not attempted.", _remarks=tuple(remarks))
        except (Exception, SystemExit) as error:
            return Report(WRONG, "wrong. Your code raised an error.", self._explain(error))

    def _explain(self, error: BaseException) -> Advice:
        advice = advice_on_error(error, namespace_of(self._function))
        if not advice and isinstance(error, TypeError) and "argument" in str(error):
            advice = (("Fix", f"Keep the first line as `def {self._task.signature}:`."),)
        return (("Error", f"{type(error).__name__}: {error}"), *advice)

    def _call(self, *arguments: Any) -> Any:
        before = [each.copy() if isinstance(each, np.ndarray) else each for each in arguments]
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            try:
                result, helper = self._call_with_spies(arguments, falsify=False)
            finally:
                self.warnings += caught
        if self._task.stand_in:
            name, *parameters = re.findall(r"\w+", self._task.signature)
            if isinstance(result, list) and len(result) > 2:
                self.notes[f"`{name}` returns a list. Return `np.array(...)` instead."] = None
            for parameter, old, new in zip(parameters, before, arguments, strict=False):
                if isinstance(old, np.ndarray) and not np.array_equal(old, new):
                    self.notes[f"`{name}` changes its argument `{parameter}`. Use a copy."] = None
        if helper and not self.borrowed_from:
            # A function that only compares with the helper returns the same result again when
            # the helper's results are false, or else raises an error.
            with suppress(Exception), redirect_stdout(io.StringIO()):
                other, _ = self._call_with_spies(before, falsify=True)
                if not np.allclose(_flattened(other), _flattened(result), rtol=1e-3, atol=0):
                    self.borrowed_from = helper
        return result

    def _call_with_spies(self, arguments: Sequence[Any], falsify: bool) -> tuple[Any, str]:
        """Return the function's result, and the name of a forbidden function that it called."""
        package, called = vars(sys.modules[__name__.partition(".")[0]]), [""]

        def spy(name: str, helper: Function, /, *given: Any, **keywords: Any) -> Any:
            called.append(name)
            if not (falsify and name in SOLVERS):
                result = helper(*given, **keywords)
                return 0.8 * result if falsify else result
            call = inspect.signature(helper).bind(*given, **keywords)
            frequency = list(call.arguments)[1]
            call.arguments[frequency] = np.multiply(0.8, call.arguments[frequency])
            return helper(*call.args, **call.kwargs)

        with ExitStack() as stack:
            for name, helper in [(name, package[name]) for name in self._task.forbidden]:
                for namespace in (package, namespace_of(self._function)):
                    aliases = [alias for alias, value in namespace.items() if value is helper]
                    spies = dict.fromkeys(aliases, partial(spy, name, helper))
                    stack.enter_context(replaced(namespace, spies))
            try:
                result = call_with_time_limit(partial(self._function, *arguments), self._seconds)
            finally:
                if not isinstance(sys.exception(), TimeLimitReached):
                    self._seconds = self._task.seconds
        return result, called[-1]


def _flattened(result: Any) -> Complexes:
    parts = result if isinstance(result, tuple | list) else [result]
    return np.concatenate([np.ravel(part) for part in parts]).astype(complex)


def _is_begun(function: Function) -> bool:
    """Tell whether a function contains more than the `raise` of the blank."""
    code = getattr(function, "__code__", None)
    if code is None:
        return False
    return code.co_nlocals > code.co_argcount or set(code.co_names) != {"NotImplementedError"}


def right(*remarks: str, findings: Iterable[Finding] = ()) -> Report:
    """Return a judge's report on a right answer, with some sentences and rows of a table."""
    return Report(RIGHT, "right.", _findings=tuple(findings), _remarks=remarks)


def wrong(
    *causes: str,
    remarks: Iterable[str] = (),
    findings: Iterable[Finding] = (),
    mistakes: Iterable[str] = (),
    label: str = "Cause",
) -> Report:
    """Return a judge's report on a wrong answer. Each cause is shown after the `label`."""
    advice = tuple((label, cause) for cause in causes)
    return Report(WRONG, "wrong.", advice, tuple(findings), tuple(remarks), None, tuple(mistakes))


def as_array(value: object, shape: tuple[int, ...] = ()) -> Complexes:
    """Return a student's result as a complex array of this shape, or raise `UnusableResult`."""
    answer = as_answer(value)
    if answer is not None and answer.value.shape == shape:
        return answer.value
    got = type_in_words(value) if answer is None else shape_text(answer.value.shape)
    reason = f"The function returns {got} where there should be {shape_text(shape)}."
    if not shape and isinstance(value, tuple) and answer and answer.value.shape == (2,):
        integral, error = abs(answer.value)
        reason += f" {QUAD_RETURNS_TWO}" * bool(error < 1e-3 * integral)
    raise UnusableResult(reason)


def as_pair(value: Any, names: str) -> tuple[Any, Any]:
    """Return the two results of a student's function, or raise `UnusableResult`."""
    try:
        first, second = value
    except (TypeError, ValueError):
        reason = f"The function must return two results. End it with `return {names}`."
        raise UnusableResult(reason) from None
    return first, second


def type_in_words(value: object) -> str:
    """Return the type of a student's result, as the object of the verb "returns"."""
    if value is None:
        return "nothing (Python needs a `return` statement)"
    return f"a value of type {type(value).__name__}"
