"""Write the lines of a report: what was observed, then the causes that fit, and their fixes."""

from collections.abc import Iterable, Iterator

import numpy as np

from ....model.units import quantity
from ...report import RIGHT, ROUGH, UNDECIDED
from ..catalogue.changes import SYMBOLS, UNITS, WHOLE_MATRIX, Change
from ..catalogue.mistakes import COARSE_INTEGRATION, OTHER_RADIUS
from ..recomputing.comparison import constant_factor, is_round_off
from ..recomputing.formulas import FORMULAS, INPUTS, SOLVED, STEPS
from ..recomputing.matlab import statement
from ..recomputing.patterns import agree, all_equal, far_factor, is_ambiguous, other_wavenumber
from ..recomputing.solution import RecomputedSolution
from ..search.diagnosis import Diagnosis
from .differences import describe_difference, listed, number_text
from .factors import times

Advice = tuple[tuple[str, str], ...]

_LINES_SHOWN = {"row": ("R", "K", "row"), "K": ("R", "K"), "z": ("dz", "z")}
_LINES_SHOWN |= {"A": ("R", "K", "row", "U", "A"), "D": ("inverse", "D"), "S": ("inverse", "S")}
# An entry of each step that a student can print and compare.
_ENTRIES = {
    "z": (0,),
    "A": (1, 0),
    "B": (0,),
    "C": (0,),
    "D": (0,),
    "S": (0,),
    "xi0": (),
    "I": (1,),
}
_TEST_OF_A_RULE = (
    "First test your rule of integration on the function 1: the result for a segment must be "
    "exactly Δz. Then use ten times as many points, or `integral` in MATLAB or `quad` in Python. "
    "If the difference remains, there is a small mistake in a formula or a constant."
)


def advice_for(diagnosis: Diagnosis) -> Advice:
    """Return pairs of a label and its sentences, starting with the first wrong step."""
    lines: list[tuple[str, str]] = []
    first = diagnosis.first_wrong
    with np.errstate(all="ignore"):
        for step in sorted(diagnosis.expected, key=lambda step: step != first):
            observed = describe_difference(step, diagnosis.answers[step], diagnosis.expected[step])
            if not agree(diagnosis.expected[step].step(step), diagnosis.right.step(step)):
                observed = observed.replace(
                    "the right value", "the value that your earlier steps give"
                )
            lines += [("Also" if lines else "Observed", observed), *_causes(step, diagnosis)]
    return tuple(lines)


def remarks_for(diagnosis: Diagnosis) -> tuple[str, ...]:
    """Remark on the constants, if the numbers show that they are not those of the exercises."""
    is_known = diagnosis.verdicts.get("C") == RIGHT or not diagnosis.explanations
    if not diagnosis.constants or not is_known:
        return ()
    return (
        "Your numbers fit a c or η that is computed from ε0 and μ0, or has its SI value "
        "(299 792 458 m/s, 376.73 Ω). This is accepted. With c = 3e8 m/s and η = 377 Ω, as in the "
        "exercise, the results differ by about 0.1%.",
    )


def wrong_constants(diagnosis: Diagnosis) -> str:
    """Return the wrong constants, for a headline, if they alone explain the first wrong step."""
    step = diagnosis.first_wrong or ""
    changes = [each[0] for each in diagnosis.explanations.get(step, [])]
    names = [name for name in changes[0].lines if name in UNITS and name != "dz"] if changes else []
    if len(changes) > 1 or (changes and changes[0].line == "k"):
        names = ["k"] if all(change.line in ("f", "c", "k") for change in changes) else []
    if not names or (len(changes) == 1 and step != "C" and _is_scaled(step, diagnosis)):
        return ""
    return _used_and_right(names, diagnosis.right.changed(changes[0].lines), diagnosis.right)


def _used_and_right(
    names: Iterable[str], theirs: RecomputedSolution, right: RecomputedSolution
) -> str:
    return ", and ".join(
        f"{parameter_text(name, theirs[name])}, not {parameter_text(name, right[name], bare=True)}"
        for name in names
    )


def parameter_text(name: str, value: complex, bare: bool = False) -> str:
    """Return a constant with its unit and, unless `bare`, with its symbol.

    >>> parameter_text("f", 1e10), parameter_text("c", 3e9, bare=True)
    ('f = 10 GHz', '3e+09 m/s')
    """
    unit = UNITS.get(name, "")
    prefixed = unit in ("m", "Hz") and not complex(value).imag
    text = quantity(value.real, unit, 6) if prefixed else f"{number_text(value)} {unit}".strip()
    return text if bare else f"{SYMBOLS.get(name, name)} = {text}"


def _is_scaled(step: str, diagnosis: Diagnosis) -> bool:
    answer, expected = diagnosis.answers[step], diagnosis.expected[step].step(step)
    return constant_factor(answer.value, expected, answer.rounding) is not None


def _causes(step: str, diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    """Yield each explanation of a step with its fix, then the right formula and any warning."""
    if diagnosis.verdicts[step] == UNDECIDED:
        yield "To find out", _TEST_OF_A_RULE
        return
    explanations = diagnosis.explanations.get(step, [])
    is_certain, note = _certainty(step, diagnosis)
    for number, changes in enumerate(explanations):
        lead = "Or" if number else "Cause" if is_certain else "Possible cause"
        for i, change in enumerate(changes):
            if not (i and change.mistake == COARSE_INTEGRATION):  # it is only the small rest
                yield from _about(change, "In addition" if i else lead, diagnosis)
    has_fix = explanations and all(c.mistake and c.mistake.fix for x in explanations for c in x)
    is_edited = any(c.mistake and c.mistake.is_edit for each in explanations for c in each)
    if is_edited or (not has_fix and _is_traced(step, diagnosis)):
        yield from _right_formulas(step, diagnosis)
    if note:
        yield "Note", note
    if not explanations and step == diagnosis.first_wrong and not _is_traced(step, diagnosis):
        yield from _values_to_compare(step, diagnosis)


def _is_traced(step: str, diagnosis: Diagnosis) -> bool:
    """Tell whether the steps from which a step is computed were seen, or were given."""
    seen = {"B", "C", *diagnosis.answers, *(["A"] if "row" in diagnosis.answers else [])}
    return step not in SOLVED or diagnosis.inputs_given or seen >= {*INPUTS[step]}


def _certainty(step: str, diagnosis: Diagnosis) -> tuple[bool, str]:
    """Tell whether the numbers prove one cause of a step, and if not, say why."""
    explanations, answer = diagnosis.explanations.get(step, []), diagnosis.answers[step]
    expected, symbol = diagnosis.expected[step], SYMBOLS.get(step, step)
    unseen = [SYMBOLS.get(x, x) for x in _steps_before(step) if x not in diagnosis.answers]
    is_traced = _is_traced(step, diagnosis)
    where = f"the formula for {symbol}" if is_traced else "your formulas"
    save_more = (
        "" if is_traced or diagnosis.method else f" To find out, also save {listed(unseen)}."
    )
    far = far_factor(step, answer, expected)
    if is_round_off(step, answer.value, expected):
        return False, f"Any mistake that makes the feed current zero gives a huge Z_in.{save_more}"
    if _is_scaled(step, diagnosis) or (not explanations and far and abs(far - 1) > 0.3):
        others = "Any other mistake with this factor gives the same numbers. " * bool(explanations)
        return False, f"{others}Look for the factor in {where}.{save_more}"
    if not explanations and all_equal(answer.value) and step not in SOLVED:
        return (
            False,
            "Look for a single number where the formula needs a different z for each entry.",
        )
    if not explanations:
        return False, "No mistake that this check knows gives these values."
    if explanations[0][0].mistake == COARSE_INTEGRATION:
        if diagnosis.rule or diagnosis.verdicts[step] == ROUGH:
            return bool(diagnosis.rule), ""
        return False, f"A mistake can give a similar difference. {_TEST_OF_A_RULE}"
    is_edit = any(change.mistake and change.mistake.is_edit for change in explanations[0])
    is_simple = is_ambiguous(step, answer, expected) or other_wavenumber(step, answer, expected)
    if (
        len(explanations) == len(explanations[0]) == 1
        and is_traced
        and not is_edit
        and not is_simple
    ):
        return True, ""
    doubt = "The check sees only your numbers, and another mistake may give the same ones."
    return False, doubt + save_more


def _steps_before(step: str) -> list[str]:
    """Return the earlier steps that a student can save or print."""
    return [name for name in list(STEPS)[: list(STEPS).index(step)] if name in _ENTRIES]


def _about(change: Change, label: str, diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    """Yield a mistake's cause and fix. An edit is too general to understand without an example."""
    assert change.mistake
    right, theirs = diagnosis.right, diagnosis.right.changed(change.lines)
    cause = change.mistake.cause
    if change.mistake == COARSE_INTEGRATION and diagnosis.rule:
        cause = f"The integration uses too few points. Your numbers are those of {diagnosis.rule}."
    if change.mistake.is_edit:
        lines = (x for x, formula in change.lines.items() if formula != WHOLE_MATRIX.get(x))
        examples = [statement(line, theirs.lines) for line in lines]
        if all(examples):
            cause += (
                f" For example, `{'` with `'.join(map(str, examples))}` would give these numbers."
            )
    if change.mistake.name.startswith("wrong-") and change.line in UNITS:
        cause += f" The numbers fit {_used_and_right(change.lines, theirs, right)}."
    if change.mistake == OTHER_RADIUS:
        cause += f" That is {times(theirs['a'] / right['a'])} the right radius."
    yield label, cause
    if change.mistake.fix:
        yield "Fix", change.mistake.fix


def _right_formulas(step: str, diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    """Yield the right form of the lines that are in doubt."""
    right, value = diagnosis.right, diagnosis.answers[step].value
    changes = [change for each in diagnosis.explanations.get(step, []) for change in each]
    edits = [change for change in changes if change.mistake and change.mistake.is_edit]
    lines = [x for c in edits for x, formula in c.lines.items() if formula != WHOLE_MATRIX.get(x)]
    if not lines:
        lines = list(_LINES_SHOWN.get(step, (step,)))
        if step == "A" and value.shape == right.step("A").shape:
            if agree(value[0, 1:], right.step("row")[1:]):
                lines = ["row", "U", "A"]
            elif agree(value, right.changed({"row": value[0]}).step("A")):
                lines = ["R", "K", "row"]
    formulas = [
        statement(line, right.lines)
        for line in dict.fromkeys(lines)
        if line in FORMULAS[right.kernel] and (not diagnosis.method or line == "Zin")
    ]
    if any(formulas):
        yield "Correct", "; ".join(f"`{formula}`" for formula in formulas if formula)


def _values_to_compare(step: str, diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    values = []
    for name in (s for s in _steps_before(step) if s not in diagnosis.answers):
        index = ",".join(str(i + 1) for i in _ENTRIES[name])
        number = number_text(diagnosis.right.step(name)[_ENTRIES[name]], 5)
        values.append(f"`{name}{f'({index})' if index else ''}` = {number}")
    if values and not diagnosis.method:
        advice = "Compare these with your values. The first that differs is nearest to the mistake"
        yield "To find it", f"{advice}: {', '.join(values)}."
