"""Judge a function that computes one step of Exercise 2 or Exercise 4."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, wraps
from typing import Any

import numpy as np

from ...model.arrays import Complexes, value_at_feed
from ...model.dipole import Dipole
from ..assignment import Problem
from ..diagnosing import Evidence, RecomputedSolution, advice_for, examine, number_text, remarks_for
from ..reading.values import Answer, as_answer
from ..report import RIGHT, ROUGH, WRONG, Report
from .calling import Function, names_used_by, namespace_of, replaced
from .error_advice import QUAD_RETURNS_TWO, Advice
from .task import UnusableResult, as_array, right, type_in_words, wrong
from .variables import OF_ONE_DIPOLE, variables_read_by

# The dipole of the exercises, a thin half-wave dipole, and a long one. On the long one, sin k|z|
# and cos kz change sign, and the largest current is not at the feed.
TEST_DIPOLES = (
    Problem(),
    Problem(Dipole(half_length=0.25, radius=0.002), frequency=3e8, n_segments=15),
    Problem(Dipole(half_length=0.33, radius=0.005), frequency=1e9, n_segments=11),
)
# Its match points have no rounding error. So an integral that is not split at the singularity meets
# it at once, instead of converging slowly.
_CHEAPEST_DIPOLE = Problem(Dipole(half_length=3 / 1024, radius=0.0004), n_segments=3)
_FEED_NOT_LARGEST = (
    "The function chooses a current by its size. Z_in needs the current at the feed, which is "
    "not always the largest."
)
# h, a, f and N with such long segments that not even the real part of I is largest at the feed.
_COARSE_DIPOLE = (1.4, 0.03, 3e8, 5)
_INTEGRATION_TOLERANCE = 0.005  # for each entry of the first row
_ADAPTIVE = {"quad", "quad_vec", "dblquad", "nquad", "integral", "integral2"}
_COARSE = "coarse-integration"
_TOO_FEW_POINTS = (
    "The differences look like the result of integration with too few points. Use more points, "
    "or use `hh.integral` or `hh.integral2`."
)
_UNITS = {"k": " rad/m", "z": " m", "K": " /m", "Zin": " Ω"}
_UNITS |= dict.fromkeys(("C", "S", "xi0", "I"), " A")
_right_solutions = cache(RecomputedSolution.with_accepted_constants)


@dataclass(frozen=True)
class StepJudge:
    """Compares a function's results with the right ones on each of `TEST_DIPOLES`.

    Attributes
    ----------
    takes : the names of the function's arguments.
    returns : the steps that it returns, named as in `diagnosing.STEPS`.
    suspects : the steps in which to look for a mistake.
    kernel : "exact" or "reduced".
    """

    takes: tuple[str, ...]
    returns: tuple[str, ...]
    suspects: tuple[str, ...]
    kernel: str

    @property
    def is_slow(self) -> bool:
        """Whether the function integrates, so that one call can take seconds."""
        return "row" in self.suspects

    def __call__(self, function: Function) -> Report:
        if self.is_slow and (report := self._quick_failure(function)) is not None:
            return report
        if self.returns == ("Zin",) and (report := _wrong_segment(function)) is not None:
            return report
        first = self._judge_on(TEST_DIPOLES[0], function)
        if not first:
            return first
        for dipole in TEST_DIPOLES[1:]:
            if report := self._judge_on(dipole, function):
                continue
            remark = f"The function is right for the dipole of the exercises, but not for {dipole}."
            if self.returns == ("row",) and self._is_right_if_thicker(dipole, function):
                return wrong(_TOO_FEW_POINTS, remarks=[remark], mistakes=[_COARSE])
            remark += (
                " Look for a fixed number, a variable from outside the function, or a formula "
                "that holds only for a short dipole."
            )
            return replace(report, _remarks=(remark, *report._remarks))
        if self.returns == ("z", "I", "Zin") and not _uses_feed_current(function):
            return wrong(_FEED_NOT_LARGEST, mistakes=["wrong-segment"])
        if self.returns == ("k",) and not _follows_permittivity(function):
            return wrong(
                "The result is right only for ε_r = 1. k is proportional to the square root of ε_r."
            )
        return first

    def _quick_failure(self, function: Function) -> Report | None:
        """Try the cheapest dipole, to find the mistakes that would make the others very slow.

        Any other mistake is left to the dipole of the exercises, where it is easier to name.
        """
        namespace = namespace_of(function)
        guard = {}
        if callable(namespace.get("integrand")) and self.kernel == "exact":
            guard["integrand"] = _watching_the_order(namespace["integrand"], function)
        with replaced(namespace, guard), suppress(Exception):
            self._call(function, _right_solutions(_CHEAPEST_DIPOLE, self.kernel)[""])
        if OF_ONE_DIPOLE & set(variables_read_by(function)):
            report = self._judge_on(_CHEAPEST_DIPOLE, function)
            return None if report else report
        return None

    def _is_right_if_thicker(self, case: Problem, function: Function) -> bool:
        """Tell whether a fixed rule of integration succeeds when the kernel's peak is wider."""
        h = case.dipole.half_length
        thicker = replace(case, dipole=Dipole(h, radius=1.25 * h / case.n_segments))
        return not names_used_by(function) & _ADAPTIVE and bool(self._judge_on(thicker, function))

    def _call(self, function: Function, solution: RecomputedSolution) -> Any:
        """Call a student's function with the right arguments, of the types that Python gives."""
        if "u" in self.takes:  # one number at a time, as `quad` passes them
            a, k = solution.problem.dipole.radius, float(solution.step("k").real)
            points = np.array([solution.distances, solution.angles][: len(self.takes) - 2])
            values = [function(*point, a, k) for point in points.T.tolist()]
            return None if values[0] is None else values
        given = solution.problem.numbers()
        return function(*(given.get(name) or solution.step(name).copy()[()] for name in self.takes))

    def _answers(self, returned: Any) -> dict[str, Answer]:
        several = len(self.returns) > 1
        is_sequence = isinstance(returned, tuple | list) or np.ndim(returned) == 2
        values = list(returned) if several and is_sequence else [returned]
        answers = [answer for answer in map(as_answer, values) if answer is not None]
        if not len(answers) == len(values) == len(self.returns):
            raise UnusableResult(
                f"The function returns {type_in_words(returned)}. It must end with "
                f"`return {', '.join(self.returns)}`, and return only numbers."
            )
        if any(np.ndim(v) > answer.value.ndim for v, answer in zip(values, answers, strict=True)):
            raise UnusableResult(
                "The function returns an array with an extra axis, like a row or a column in "
                "MATLAB. In NumPy a vector has one axis and a number has none. Use `np.squeeze`."
            )
        return dict(zip(self.returns, answers, strict=True))

    def _judge_on(self, dipole: Problem, function: Function) -> Report:
        solutions = _right_solutions(dipole, self.kernel)
        answers = self._answers(self._call(function, solutions[""]))
        evidence = Evidence({step: [answer] for step, answer in answers.items()})
        diagnosis = examine([solutions], evidence, self.suspects)
        off = [step for step, verdict in diagnosis.verdicts.items() if verdict != RIGHT]
        is_near = all(diagnosis.verdicts[step] == ROUGH for step in off)
        if off and is_near and self.returns != ("z", "I", "Zin"):
            error = _relative_error(answers[off[0]].value, solutions[""].step(off[0]))
            if self.returns != ("row",) or error > _INTEGRATION_TOLERANCE:
                return _nearly_right(error, off[0], function)
        if is_near:
            examples = ", ".join(self._example(step, answer) for step, answer in answers.items())
            remark = f"For the dipole of the exercises it gives {examples}."
            remark += " This is close to the accurate value, and is accepted." * bool(off)
            return right(remark, *remarks_for(diagnosis))
        first = next(step for step in off if diagnosis.verdicts[step] != ROUGH)
        advice = _for_python_code(advice_for(diagnosis), diagnosis.mistakes)
        remarks = ["The formulas are in MATLAB's notation, and count from 1."] * any(
            label in ("Correct", "Observed") and "`" in text for label, text in advice
        )
        if fix := _fix_for_shape(first, answers[first].value.shape, dipole.n_segments, function):
            advice += (("Fix", fix),)
        headline = "wrong." + (f" The first wrong result is {first}." if len(answers) > 1 else "")
        return Report(WRONG, headline, advice, (), tuple(remarks), first, diagnosis.mistakes)

    def _example(self, step: str, answer: Answer) -> str:
        """Return one entry of the student's result for the dipole of the exercises."""
        name, index = {
            "K": ("K(0)" if self.kernel == "reduced" else "integrand(u = 0, φ = 1)", (0,)),
            "row": ("A_11", (0,)),
            "A": ("A_21", (1, 0)),
            "I": ("I_5", (4,)),
            "xi0": ("ξ0", ()),
            "Zin": ("Z_in", ()),
            "k": ("k", ()),
        }.get(step, (f"{step}_1", (0,)))
        return f"{name} = {number_text(answer.value[index])}{_UNITS.get(step, '')}"


def _watching_the_order(integrand: Function, caller: Function) -> Function:
    """Return an integrand that stops the check if it is given an angle as u and a length as φ."""
    length = _CHEAPEST_DIPOLE.dipole.length
    fix = "`integral2(g, ...)` takes the limits of the first variable of g first."
    if names_used_by(caller) & {"dblquad", "integral2"} == {"dblquad"}:
        fix = (
            "`dblquad(g, ...)` takes the limits of the second variable of g first. `hh.integral2` "
            "keeps the same order, as MATLAB does."
        )

    @wraps(integrand)
    def watched(*arguments: Any, **keywords: Any) -> Any:
        if len(arguments) > 1:
            u, phi = (np.abs(each).max() for each in arguments[:2])
            if u == phi == 0:
                raise ZeroDivisionError  # SciPy can spend many seconds on the NaN that would follow
            if u > 1 and phi <= length:
                raise UnusableResult(
                    f"The order of the variables z′ and φ is reversed. On a wire {length:.2g} m "
                    f"long, `integrand` is called with |u| = {u:.3g} m and |φ| = {phi:.3g} rad. "
                    f"{fix} Also check the order in your call to `integrand(u, phi, a, k)`.",
                    "variables-swapped",
                )
        return integrand(*arguments, **keywords)

    return watched


def _relative_error(value: Complexes, expected: Complexes) -> float:
    """Return the largest error of any entry, relative to that entry if it is not close to zero."""
    return float(np.max(abs(value - expected) / (abs(expected) + 1e-3 * abs(expected).max())))


def _nearly_right(error: float, step: str, function: Function) -> Report:
    """Report on a result whose error is small, but too large to accept."""
    size = f"The result differs from the right one by up to {100 * error:.2g}%."
    if step == "row" and not names_used_by(function) & _ADAPTIVE:
        return wrong(_TOO_FEW_POINTS, remarks=[size], mistakes=[_COARSE])
    if step == "row":
        size += " Integrate every entry, with the ends of its segment as the limits."
    return wrong(remarks=[f"{size} Check each constant, and use `np.pi` for π."])


def _for_python_code(advice: Advice, mistakes: Collection[str]) -> Advice:
    """Return the advice of a diagnosis without the parts that concern saved files or MATLAB."""
    # With these mistakes, different code gives the same numbers, so no fix is guessed.
    ambiguous = {"xi0-segment", "wrong-segment", "imaginary-part-dropped"} & set(mistakes)
    hidden = ("Note", "Fix") if ambiguous else ("Note",)
    return tuple(
        (label, re.split(r" In (?:MATLAB,|a text file)", text)[0])
        for label, text in advice
        if label not in hidden
    )


def _fix_for_shape(step: str, shape: tuple[int, ...], N: int, function: Function) -> str:
    """Return the fix for a result of the wrong shape, if the function shows the reason."""
    names = names_used_by(function)
    if shape == (N - 1,) and names & {"range", "arange"}:
        return "`range(1, N)` and `np.arange(1, N)` stop at N − 1, so they have one entry too few."
    if shape == (N, 2) and "quad" in names:
        return QUAD_RETURNS_TWO
    if shape == (N, N) and step in ("D", "S"):
        return "`*` and `/` work entry by entry. To solve A D = B, write `np.linalg.solve(A, B)`."
    return ""


def _wrong_segment(impedance: Function) -> Report | None:
    """Report on a function that finds Z_in from the wrong entry of I, and name that entry.

    A real current cannot show which entry was used: it is symmetric, and its real part is usually
    largest at the feed. So the entries here all differ, and the centre one is in no way special.
    """
    I = np.array([0, 4 + 1j, 7 + 9j, 1 + 6j, 2 + 5j, 3 + 7j, 9 + 2j, 1 + 1j, 0]) * 1e-3
    Z = as_answer(impedance(I.copy()))
    if Z is None or Z.value.shape:
        return None
    (matches,) = np.nonzero(abs(Z.value * I - 1) < 1e-9)
    if len(matches) != 1 or matches[0] == 4:
        return None
    index = matches[0]
    if names_used_by(impedance) & {"max", "min", "argmax", "argmin", "amax", "sort", "sorted"}:
        cause = _FEED_NOT_LARGEST
    else:
        cause = (
            f"With 9 segments, the function uses `I[{index}]`. Python counts from 0, so this is "
            f"the current on segment {index + 1}."
        )
    fix = "The feed is on the centre segment, whose current is `I[len(I) // 2]`."
    advice = (("Cause", cause), ("Fix", fix))
    return Report(WRONG, "wrong.", advice, first_wrong="Zin", mistakes=("wrong-segment",))


def _uses_feed_current(solve_dipole: Function) -> bool:
    """Tell whether the Z_in that a function returns belongs to the centre entry of its I."""
    _, I, Z = solve_dipole(*_COARSE_DIPOLE)
    return bool(np.isclose(Z * value_at_feed(np.ravel(I)), 1, rtol=0.1))


def _follows_permittivity(wavenumber: Function) -> bool:
    """Tell whether a function uses the notebook's `eps_r` rightly, or else does not use it."""
    in_air = as_array(wavenumber(1e9))
    with replaced(namespace_of(wavenumber), {"eps_r": 9}):
        return bool(np.isclose(as_array(wavenumber(1e9)) / in_air, [1, 3]).any())
