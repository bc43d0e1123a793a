"""Turn a diagnosis of finished results into a report, and say what was not checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....model import validity
from ....model.arrays import value_at_feed
from ....model.dipole import Medium
from ...assignment import Problem
from ...personal import dip_note
from ...reading.columns import HOW_TO_WRITE
from ...reading.values import Answer
from ...report import FOLLOWS, RIGHT, UNDECIDED, UNFINISHED, WRONG, Currents, Finding, Report
from ..catalogue.mistakes import COARSE_INTEGRATION, EVEN_N, SHORT_CUT
from ..recomputing.comparison import METHOD_TOLERANCE
from ..recomputing.formulas import INPUTS
from ..recomputing.solution import RecomputedSolution
from ..search.diagnosis import Diagnosis
from ..submission.names import QUANTITIES
from ..submission.parameters import Parameters, differ
from .advice import Advice, advice_for, parameter_text, remarks_for, wrong_constants
from .differences import listed, number_text

# The usual reason why a parameter is this many times the one that was set.
_USUAL_REASONS = {
    ("f", 10): "10e9 means 10 × 10⁹, and 1 GHz is 1e9.",
    ("a", 2): "a is the radius, not the diameter.",
    ("a", 0.5): "The given a is already the radius, so do not halve it.",
    ("h", 2): "h is half of the dipole's length.",
    ("h", 0.5): "The given h is already the half-length, so do not halve it.",
}
_WITH_FORMULAS = ("Correct", "To find it")
_PLAIN = ("Observed", "Also", "Note")


@dataclass(frozen=True)
class Verdict:
    """A report, with the further facts that marking needs.

    Attributes
    ----------
    report : what the student reads.
    problem : the problem that the student solved.
    is_set : whether that is the problem that was set.
    steps : the verdict on each step that was checked.
    impedance : the student's Z_in in ohms, or None if there is none.
    method : the name of the student's method, or "" if it is that of the exercise.
    """

    report: Report
    problem: Problem
    is_set: bool
    steps: Mapping[str, str]
    impedance: complex | None = None
    method: str = ""

    @property
    def headline(self) -> str:
        """The first line of the report."""
        return self.report._headline

    @property
    def cause(self) -> str:
        """The report's observations and causes, on one line."""
        return self._sentences((*_WITH_FORMULAS, "Fix"))

    @property
    def feedback(self) -> str:
        """The report as a few plain sentences on one line, without formulas or a table."""
        return f"{self.headline} {self._sentences(_WITH_FORMULAS)}".strip().replace("`", "")

    @property
    def is_open(self) -> bool:
        """Whether several explanations fit equally well."""
        return any(label == "Or" for label, _ in self.report._advice)

    @property
    def is_complete(self) -> bool:
        """Whether this is the dipole that was set, with both I and Z_in right."""
        right = self.steps.get("I") == self.steps.get("Zin") == RIGHT
        return bool(self.report) and self.is_set and right and not self.method

    def _sentences(self, without: Sequence[str]) -> str:
        lines = (line for line in self.report._advice if line[0] not in without)
        return " ".join(text if label in _PLAIN else f"{label}: {text}" for label, text in lines)


@dataclass(frozen=True)
class Context:
    """What a report needs to know besides the diagnosis.

    Attributes
    ----------
    exercise : the number of the exercise.
    asked : the parameters that were set. Work for another dipole is wrong only if it breaks these.
    parameters : what the file shows about the problem, if it is a workspace.
    remarks : sentences to add at the end.
    is_file : whether this is handed-in work, which must have a final answer.
    rivals : for I or Zin, a wrong value that is as likely to be the answer as the checked one.
    is_variant : whether the student may use a variant of the method that the check does not know.
    """

    exercise: int
    asked: Mapping[str, Any]
    parameters: Parameters | None = None
    remarks: Sequence[str] = ()
    is_file: bool = False
    rivals: Mapping[str, Answer] = field(default_factory=dict)
    is_variant: bool = False


def verdict_on_even_n(exercise: int, problem: Problem, expected: int) -> Verdict:
    """Return the verdict on a program that uses an even N where an odd one was set."""
    n = problem.n_segments
    headline = f"Exercise {exercise}: N is wrong. Your results are for N = {n}, not N = {expected}."
    remark = f"If N = {n} was set, add `--n-segments {n}` (in a notebook, `n_segments={n}`)."
    lines = (("Cause", EVEN_N.cause), ("Fix", EVEN_N.fix))
    report = Report(WRONG, headline, lines, (), (remark,), "N", (EVEN_N.name,))
    return Verdict(report, problem, False, {})


def verdict_on(diagnosis: Diagnosis, context: Context) -> Verdict:
    """Write the report on a diagnosis, and add the facts that marking needs."""
    right, first, asked = diagnosis.right, diagnosis.first_wrong, context.asked
    problem, mistakes = right.problem, diagnosis.mistakes
    theirs, expected = problem.numbers(), Problem().numbers() | dict(asked)
    # Other methods count their unknowns differently.
    free = ("V0", "N") if diagnosis.method else ("V0",)
    unlike = [x for x in theirs if x not in free and differ(theirs[x], expected[x])]
    refused = [name for name in unlike if name in asked]

    verdict, headline, lines = _outcome(diagnosis, context)
    if refused:
        if verdict == RIGHT:
            lines = (("Note", "The calculation is right for the values that you used."), *lines)
        verdict, mistakes = WRONG, ("other-dipole", *mistakes)
        headline = "wrong dipole. " + _contrast(refused, theirs, expected, "you were set")
    elif unlike:
        contrast = _contrast(unlike, theirs, expected, "the exercise gives")
        if headline == "right.":
            headline, contrast = "right, but for other values:", f"y{contrast[1:]}"
        headline += f" {contrast}"

    notes = [_checked_against(problem, context), *context.remarks]
    if unseen := [step for step in QUANTITIES if step not in diagnosis.answers]:
        notes.insert(1, f"Not checked: {', '.join(unseen)}.")
    if _hides_resistance(diagnosis) and "I" in diagnosis.answers:
        notes.append(f"The real part of I has too few digits to be checked. {HOW_TO_WRITE}")
    if right.kernel == "reduced" and (dip := dip_note(problem)):
        notes.append(dip)
    wavelength = Medium(problem.eps_r).wavelength(problem.frequency)
    warnings = validity.about_segments(problem.dipole, right["dz"], wavelength, right.kernel)
    report = Report(
        verdict,
        f"Exercise {context.exercise}: {headline}",
        lines,
        tuple(_finding(step, diagnosis) for step in diagnosis.verdicts),
        (*notes, *map(str, warnings), *remarks_for(diagnosis)),
        ("A" if first == "row" else first or refused[0]) if verdict == WRONG else None,
        tuple(dict.fromkeys(mistakes)) if verdict == WRONG else (),
        _currents(diagnosis),
    )
    Z = diagnosis.answers.get("Zin")
    impedance = complex(Z.value) if Z and not Z.value.shape else None
    mistyped = bool({*mistakes[:1]} & {"wrong-h", "wrong-a", "wrong-f", "other-dipole"})
    is_set = not unlike and not mistyped
    return Verdict(report, problem, is_set, _steps(diagnosis), impedance, diagnosis.method)


def _outcome(diagnosis: Diagnosis, context: Context) -> tuple[str, str, Advice]:
    """Return the verdict, the headline and the advice, for the dipole that the student solved."""
    answers, method = diagnosis.answers, diagnosis.method
    if context.is_variant:
        diagnosis.verdicts = dict.fromkeys(diagnosis.verdicts, UNDECIDED)
        Z = number_text(diagnosis.right.step("Zin"), 5)
        note = (
            f"The program seems to solve {method}. With pulses, point matching and a delta gap, "
            f"that gives Z_in = {Z} Ω. Your result differs from this, because of either a mistake "
            "or another variant of the method. The exercise asks for Hallén's equation."
        )
        return UNDECIDED, "another method; I cannot tell whether it is right.", (("Note", note),)
    lines = advice_for(diagnosis)
    if diagnosis.first_wrong:
        other = (
            f" You use another method than the exercise ({method}), and were checked against it."
        )
        return WRONG, _wrong(diagnosis) + other * bool(method), lines
    if context.rivals:
        step, rival = next(iter(context.rivals.items()))
        diagnosis.verdicts[step] = UNDECIDED
        where = "" if step == "Zin" else " at the feed"
        good, bad = (
            f"{x.origin} is {number_text(value_at_feed(np.ravel(x.value)), 7)}{where}"
            for x in (answers[step], rival)
        )
        observed = f"The {good}, which is right. The {bad}, which is not."
        fix = f"Give your answer, and no other result, the name `{step}`. Then save the file again."
        headline = f"two results disagree, and I cannot tell which is your {step}."
        return UNDECIDED, headline, (("Observed", observed), ("Fix", fix))
    if UNDECIDED in diagnosis.verdicts.values():
        size = f"The final answer differs from the right one by {100 * diagnosis.error:.2g}%."
        return UNDECIDED, f"close; I cannot tell why. {size}", lines
    if not answers.keys() & {"I", "Zin"} and context.is_file:
        headline = "unfinished. The steps that were saved are right, but there is no I or Zin."
        return UNFINISHED, headline, lines
    if answers.keys() == {"Zin"} and _has_too_few_digits(diagnosis):
        diagnosis.verdicts["Zin"] = UNDECIDED
        fix = "Give at least four digits of each part. In MATLAB, type `format long` first."
        headline = "right as far as these digits go, but they are too few to be sure."
        return UNDECIDED, headline, (("Fix", fix),)
    if method:
        headline = (
            f"this is a correct solution by another method ({method}), but it is not the method "
            "of the exercise."
        )
        return RIGHT, headline, lines
    return RIGHT, _right(diagnosis, context.parameters is not None), lines


def _has_too_few_digits(diagnosis: Diagnosis) -> bool:
    Z, rounding = diagnosis.right.step("Zin"), np.asarray(diagnosis.answers["Zin"].rounding)
    return _hides_resistance(diagnosis) or bool(abs(rounding) > 0.01 * abs(Z))


def _currents(diagnosis: Diagnosis) -> Currents:
    right, I = diagnosis.right, diagnosis.answers.get("I")
    if diagnosis.method:
        right = RecomputedSolution(right.problem, right.kernel)
    can_be_drawn = I and I.value.shape == right.step("I").shape and np.isfinite(I.value).all()
    return Currents(right.problem, right.step("I"), I.value if I and can_be_drawn else None)


def _steps(diagnosis: Diagnosis) -> dict[str, str]:
    """Return the verdict on each step, and say where a right one was checked only in part."""
    steps = dict(diagnosis.verdicts)
    if "row" in steps and (row := steps.pop("row")) != RIGHT:
        steps.setdefault("A", row)
    # If D, S and ξ0 (or Z_in) are right, the current was right before it was changed for a plot.
    implied = steps.get("D") == steps.get("S") == steps.get("xi0", steps.get("Zin")) == RIGHT
    for step in (step for step in ("I", "Zin") if steps.get(step) == RIGHT):
        if (diagnosis.answers[step].plotted and not implied) or _hides_resistance(diagnosis):
            steps[step] = "right in part"
        elif step in diagnosis.other_runs:
            steps[step] = "right for another run"
    return steps


def _wrong(diagnosis: Diagnosis) -> str:
    """Call a step the first wrong one only if the steps that it is computed from were seen."""
    first = "A" if diagnosis.first_wrong == "row" else str(diagnosis.first_wrong)
    text = f"the first wrong step is {first}."
    inputs = INPUTS.get(first, ()) if first != "A" else ()
    if missing := [step for step in inputs if step not in diagnosis.answers]:
        text = f"{first} is wrong."
        if first in diagnosis.unexplained and not diagnosis.method:
            text += f" The mistake may be earlier: there is no {listed(missing, 'or')} to check."
    if diagnosis.error > METHOD_TOLERANCE:
        text += f" The error of the final answer is {diagnosis.error:.1%}."
    constants = wrong_constants(diagnosis)
    return f"{text} Your numbers fit {constants}." if constants else text


def _right(diagnosis: Diagnosis, wants_impedance: bool) -> str:
    verdict, caveats, final = "right", [], {"I", "Zin"} & diagnosis.answers.keys()
    if used := [change.mistake for change in diagnosis.changes]:
        verdict, percent = "right in method", 100 * diagnosis.error
        size = f"about {percent:.2g}%" if percent > 0.01 else "less than 0.01%"
        if SHORT_CUT in used:
            caveats.append(f"the midpoint rule, a short cut, changes the answer by {size}")
        elif COARSE_INTEGRATION in used and diagnosis.answers.keys() & {"row", "A"}:
            caveats.append(f"coarse integration changes the answer by {size}")
        else:
            caveats.append(f"the answer has an error of {size}")
    if not final:
        verdict = f"{verdict} so far"
        caveats.append("there is no I or Zin to check")
    elif _hides_resistance(diagnosis):
        verdict = f"{verdict} to the digits given"
        caveats.append("the resistance is not checked")
    elif "Zin" not in final and (wants_impedance or diagnosis.answers["I"].plotted):
        caveats.append("there is no Zin to check")
    return f"{verdict}, but {', and '.join(caveats)}." if caveats else f"{verdict}."


def _contrast(
    names: Sequence[str], theirs: Mapping[str, Any], expected: Mapping[str, Any], source: str
) -> str:
    used, given = (listed(parameter_text(x, own[x]) for x in names) for own in (theirs, expected))
    reason = _USUAL_REASONS.get((names[0], round(theirs[names[0]] / expected[names[0]], 6)))
    text = f"Your results are for {used}, while {source} {given}."
    return f"{text} {reason}" if reason and len(names) == 1 else text


def _checked_against(problem: Problem, context: Context) -> str:
    numbers, asked = problem.numbers(), context.asked
    in_file = context.parameters.in_file if context.parameters else {}
    saved = [name for name in "hafN" if numbers[name] in in_file.get(name, ())]
    sources = {"file": saved, "exercise": [x for x in "haf" if x not in {*saved, *asked}]}
    source = "; ".join(f"{', '.join(names)} from the {s}" for s, names in sources.items() if names)
    return f"Checked against {problem}{f' ({source})' if source else ''}."


def _finding(step: str, diagnosis: Diagnosis) -> Finding:
    verdict, answer = diagnosis.verdicts[step], diagnosis.answers[step]
    notes = [answer.origin]
    if step == "Zin" and answer.value.shape == ():
        notes.append(f"{number_text(answer.value, 7)} Ω")
    if step in diagnosis.other_runs:
        theirs, main = diagnosis.other_runs[step].numbers(), diagnosis.right.problem.numbers()
        changed = [parameter_text(x, theirs[x]) for x in theirs if differ(theirs[x], main[x])]
        notes.append(f"from a run with {', '.join(changed)}")
    if verdict == FOLLOWS:
        notes.append("differs only because an earlier step does")
    return Finding("row 1 of A" if step == "row" else step, verdict, ", ".join(filter(None, notes)))


def _hides_resistance(diagnosis: Diagnosis) -> bool:
    """Tell whether every final answer is rounded too coarsely to show R."""
    final = [step for step in ("I", "Zin") if step in diagnosis.answers]
    return bool(final) and all(
        np.asarray(diagnosis.answers[step].rounding).real.max()
        > 0.1 * abs(diagnosis.right.step(step).real).max()
        for step in final
    )
