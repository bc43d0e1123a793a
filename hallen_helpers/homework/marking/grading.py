"""Turn the verdict on each step into a mark and a few sentences for the student."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..diagnosing import Verdict
from ..report import FOLLOWS, RIGHT, ROUGH, UNFINISHED, WRONG
from .marks import ABSENT, StudentMark

_KEEPS_ITS_MARKS = (RIGHT, FOLLOWS, ROUGH)
_COMPUTED_FROM = {
    "D": ("A", "B"),
    "S": ("A", "C"),
    "xi0": ("D", "S"),
    "I": ("D", "S", "xi0"),
    "Zin": ("I",),
}


@dataclass(frozen=True)
class Grade:
    """A student's mark.

    Attributes
    ----------
    points : the mark, or None if a person must decide.
    reason : why there is no mark; "" if there is one.
    feedback : the reason, if any, and the student's report in a few sentences.
    full_report : the text of the student's feedback file.
    """

    points: float | None
    reason: str
    feedback: str
    full_report: str

    @property
    def text(self) -> str:
        """The mark as it is written in a table."""
        return "" if self.points is None else f"{self.points:.10g}"


def grade(mark: StudentMark, weights: Mapping[str, float]) -> Grade:
    """Add up the marks of the steps that are right, or are wrong only because of an earlier one."""
    verdict, reason = mark.verdict, _why_no_mark(mark, weights)
    short, full = (verdict.feedback, str(verdict.report)) if verdict else (mark.trouble,) * 2
    if reason or not verdict:
        full = f"Your lecturer decides the mark for this work.\n\n{full}\n"
        return Grade(None, reason, f"No mark was given. {reason} {short}", full)
    lost = {step: x for step, x in weights.items() if x and verdict.steps[step] == WRONG}
    total = sum(weights.values())
    points = round(total - sum(lost.values()), 6) + 0.0
    if lost:
        short += f" Marks lost: {', '.join(f'{x:g} for {step}' for step, x in lost.items())}."
        if any(verdict.steps[step] == FOLLOWS for step, x in weights.items() if x):
            short += " A step that is wrong only because of an earlier step keeps its marks."
    steps = (f"{step}: {0 if step in lost else x:g} of {x:g}" for step, x in weights.items() if x)
    return Grade(
        points, "", short, f"Mark: {points:g} of {total:g} ({', '.join(steps)})\n\n{full}\n"
    )


def _why_no_mark(mark: StudentMark, weights: Mapping[str, float]) -> str:
    if mark.outcome == ABSENT:
        return "The work was not handed in."
    if not mark.verdict:
        return "The work cannot be checked."
    # The notes name other students, so they are not repeated in a student's feedback.
    note = 'The row has a note in the column "notes".' if mark.notes else ""
    return _doubt_about(mark.verdict, weights) or note


def _doubt_about(verdict: Verdict, weights: Mapping[str, float]) -> str:
    """Return what a person must decide about a verdict, or "" if there is nothing."""
    steps, marked = verdict.steps, [step for step, points in weights.items() if points]
    if not verdict.is_set:
        return "The work is for another dipole than the one that was set."
    if verdict.method:
        return f"The work uses another method: {verdict.method}."
    if verdict.report.verdict == UNFINISHED:
        return "The work is unfinished."
    if missing := [step for step in marked if step not in steps]:
        return f"These steps have marks but were not saved: {', '.join(missing)}."
    if unsure := [step for step in marked if steps[step] not in (*_KEEPS_ITS_MARKS, WRONG)]:
        return f"These steps could not be checked fully: {', '.join(unsure)}."
    if verdict.report.verdict not in (RIGHT, WRONG):
        return "The check cannot decide whether the work is right."
    wrong = [step for step in steps if steps[step] == WRONG]
    if unlisted := [step for step in wrong if step not in weights]:
        # Later steps keep their marks, so without this rule wrong work could get full marks.
        kept = sum(points for step, points in weights.items() if step not in wrong)
        return (
            f"There is a mistake in {' and '.join(unlisted)}, which [marks] in the course file "
            f"does not list. The listed steps earn {kept:g} of {sum(weights.values()):g}. Decide "
            f"what the mistake costs, or add {' and '.join(unlisted)} to [marks] and mark again."
        )
    if verdict.report.verdict == WRONG and not wrong:
        return "The mistake is in a step that was not saved."
    for step in (step for step in wrong if not verdict.report.mistakes):
        if unseen := [name for name in _COMPUTED_FROM.get(step, ()) if name not in steps]:
            return (
                f"{step} may be wrong only because of {' or '.join(unseen)}, which was not saved."
            )
    return ""
