"""Turn a diagnosis of finished results into a report, and say what was not checked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....model import validity
from ....model.dipole import Medium
from ...assignment import Problem
from ...personal import dip_note
from ...reading.columns import HOW_TO_WRITE
from ...report import FOLLOWS, RIGHT, UNDECIDED, WRONG, Currents, Finding, Report
from ..catalogue.mistakes import EVEN_N
from ..recomputing.solution import RecomputedSolution
from ..search.diagnosis import Diagnosis
from ..submission.names import QUANTITIES
from ..submission.parameters import FLAGS, differ
from .advice import Advice, parameter_text, remarks_for
from .differences import listed, number_text
from .outcome import Context, hides_resistance, outcome

# The usual reason why a parameter is this many times the one that was set.
_USUAL_REASONS = {
    ("f", 10): "10e9 means 10 × 10⁹, and 1 GHz is 1e9.",
    ("a", 2): "a is the radius, not the diameter.",
    ("a", 0.5): "The given a is already the radius, so do not halve it.",
    ("h", 2): "h is half of the dipole's length.",
    ("h", 0.5): "The given h is already the half-length, so do not halve it.",
}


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
        lines = (x for x in self.report._advice if x[0] not in ("Correct", "Fix", "To find it"))
        return " ".join(_labelled(label, text) for label, text in lines)

    @property
    def feedback(self) -> str:
        """The headline, and the start of each observation, cause and fix, on one line."""
        labels = {"Observed", "Also", "Cause", "Possible cause", "Or", "In addition"}
        labels |= set() if self.is_open else {"Fix"}
        sentences = [self.headline]
        for label, text in (line for line in self.report._advice if line[0] in labels):
            first, *rest = re.split(r"(?<=\.) (?=[A-Z`ξz])", text)
            continued = (x for x in rest if x.startswith(("They ", "Each wrong", "The variable")))
            sentences += [_labelled(label, first), *continued]
        return " ".join(sentences).replace("`", "")

    @property
    def is_open(self) -> bool:
        """Whether several explanations fit equally well."""
        return any(label == "Or" for label, _ in self.report._advice)

    @property
    def is_complete(self) -> bool:
        """Whether this is the dipole that was set, with both I and Z_in right."""
        right = self.steps.get("I") == self.steps.get("Zin") == RIGHT
        return bool(self.report) and self.is_set and right and not self.method


def _labelled(label: str, text: str) -> str:
    return text if label in ("Observed", "Also", "Note") else f"{label}: {text}"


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

    verdict, headline, lines = outcome(diagnosis, context)
    if refused:
        if verdict == RIGHT:
            lines = (("Note", "The calculation is right for the values that you used."), *lines)
        verdict, mistakes = WRONG, ("other-dipole", *mistakes)
        headline = "wrong dipole. " + _contrast(refused, theirs, expected, "you were set")
    elif unlike:
        contrast = _contrast(unlike, theirs, expected, "the exercise gives")
        if verdict == RIGHT and (slip := _likely_slip(problem, unlike)):
            lines = (*_how_to_confirm(slip, problem), *lines)
            verdict, headline = UNDECIDED, f"I cannot tell whether your {slip} is intended."
        elif headline == "right.":
            headline, contrast = "right, but for other values:", f"y{contrast[1:]}"
        headline += f" {contrast}"

    notes = [_checked_against(problem, context), *context.remarks]
    if unseen := [step for step in QUANTITIES if step not in diagnosis.answers]:
        notes.insert(1, f"Not checked: {', '.join(unseen)}.")
    if hides_resistance(diagnosis) and "I" in diagnosis.answers:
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


def _likely_slip(problem: Problem, unlike: Sequence[str]) -> str | None:
    """Return the only value that is not the exercise's, if a typing mistake could explain it."""
    theirs, usual = problem.numbers(), Problem().numbers()
    changed = [name for name in theirs if name != "V0" and differ(theirs[name], usual[name])]
    if len(changed) != 1 or (name := changed[0]) not in FLAGS or name not in unlike:
        return None
    ratio = theirs[name] / usual[name]
    slips = [10.0 ** round(np.log10(ratio)), *((2, 0.5) if name != "f" else ())]
    return name if not all(differ(ratio, slip) for slip in slips) else None


def _how_to_confirm(name: str, problem: Problem) -> Advice:
    h, a, f = (f"{problem.numbers()[x]:g}" for x in "haf")
    flags, argument = f"{FLAGS['h']} {h} {FLAGS['a']} {a}", f"dipole=hh.Dipole({h}, {a})"
    if name == "f":
        flags, argument = f"{FLAGS['f']} {f}", f"frequency={f}"
    advice = (
        f"Correct {name} and run your program again. If your value is intended, confirm it by "
        f"adding `{flags}` (in a notebook, `{argument}`)."
    )
    return ("Note", "No mistake was found in the calculation itself."), ("Fix", advice)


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
        if (diagnosis.answers[step].plotted and not implied) or hides_resistance(diagnosis):
            steps[step] = "right in part"
        elif step in diagnosis.other_runs:
            steps[step] = "right for another run"
    return steps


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
