"""Decide the overall verdict on a diagnosis, and write its headline."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....model.arrays import value_at_feed
from ...reading.columns import UNREAD_IMPEDANCE
from ...reading.values import Answer
from ...report import RIGHT, UNDECIDED, UNFINISHED, WRONG
from ..catalogue.mistakes import COARSE_INTEGRATION, SHORT_CUT
from ..recomputing.comparison import METHOD_TOLERANCE
from ..recomputing.formulas import INPUTS
from ..search.diagnosis import Diagnosis
from ..submission.parameters import Parameters
from .advice import Advice, advice_for, wrong_constants
from .differences import listed, number_text


@dataclass(frozen=True)
class Context:
    """What a report needs to know besides the diagnosis.

    Attributes
    ----------
    exercise : the number of the exercise.
    asked : the parameters that were set. Work for another dipole is wrong only if it breaks these.
    parameters : what the file shows about the problem, if it is a workspace.
    remarks : sentences to add at the end.
    constants : sentences on saved constants that are wrong, which come before any other advice.
    is_file : whether this is handed-in work, which must have a final answer.
    rivals : for I or Zin, a wrong value that is as likely to be the answer as the checked one.
    is_variant : whether the student may use a variant of the method that the check does not know.
    """

    exercise: int
    asked: Mapping[str, Any]
    parameters: Parameters | None = None
    remarks: Sequence[str] = ()
    constants: Sequence[str] = ()
    is_file: bool = False
    rivals: Mapping[str, Answer] = field(default_factory=dict)
    is_variant: bool = False


def outcome(diagnosis: Diagnosis, context: Context) -> tuple[str, str, Advice]:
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
        if context.constants:
            lines = (("Observed", " ".join([*context.constants, lines[0][1]])), *lines[1:])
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
    if "Zin" not in answers and any(x.startswith(UNREAD_IMPEDANCE) for x in context.remarks):
        fix = "Write the impedance on a line of its own, in the form `Zin = 73.1 + 42.5i`."
        return UNDECIDED, "I cannot read your impedance.", (*lines, ("Fix", fix))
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
    return hides_resistance(diagnosis) or bool(abs(rounding) > 0.01 * abs(Z))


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
    elif hides_resistance(diagnosis):
        verdict = f"{verdict} to the digits given"
        caveats.append("the resistance is not checked")
    elif "Zin" not in final and (wants_impedance or diagnosis.answers["I"].plotted):
        caveats.append("there is no Zin to check")
    return f"{verdict}, but {', and '.join(caveats)}." if caveats else f"{verdict}."


def hides_resistance(diagnosis: Diagnosis) -> bool:
    """Tell whether every final answer is rounded too coarsely to show R."""
    final = [step for step in ("I", "Zin") if step in diagnosis.answers]
    return bool(final) and all(
        np.asarray(diagnosis.answers[step].rounding).real.max()
        > 0.1 * abs(diagnosis.right.step(step).real).max()
        for step in final
    )
