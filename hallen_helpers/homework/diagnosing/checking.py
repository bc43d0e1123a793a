"""Check finished results, given as arrays or as a saved file."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...model import arguments
from ...model.arrays import value_at_feed
from ...model.dipole import Dipole
from ..assignment import Problem, kernel_of
from ..reading import files
from ..reading.impedance import typed_impedance
from ..reading.values import Answer, as_answer
from ..report import RIGHT, ROUGH, Report
from .catalogue.changes import LIKELY, UNITS
from .recomputing.comparison import misfit
from .recomputing.methods import ONE_ARM
from .recomputing.solution import RecomputedSolution
from .reporting.differences import listed
from .reporting.outcome import Context
from .reporting.remarks import about_variables, unexpected_constants
from .reporting.verdict import Verdict, verdict_on, verdict_on_even_n
from .search.closeness import accept_small_errors, settle_integration
from .search.diagnosis import Diagnosis, examine
from .submission.candidates import evidence_from_steps, evidence_from_workspace
from .submission.evidence import Evidence
from .submission.names import QUANTITIES, how_to_name, name_rank
from .submission.other_methods import OtherMethod, find_other_method
from .submission.parameters import (
    FLAGS,
    Parameters,
    asked_for,
    differ,
    half_length_of,
    infer_parameters,
    problem_of,
)
from .submission.workspace import Workspace


def diagnose(
    exercise: int = 4,
    *,
    student_id: str | int | None = None,
    dipole: Dipole | None = None,
    frequency: float | None = None,
    n_segments: int | None = None,
    **values: ArrayLike | str,
) -> Report:
    """Check the steps of an exercise, and name the mistake in a wrong one.

    Parameters
    ----------
    exercise : 2 (exact kernel) or 4 (reduced kernel).
    student_id, dipole, frequency, n_segments : the problem that was set, with the frequency in
        hertz. The defaults are the exercise's dipole and frequency, and the length of the arrays.
    **values : any of z (m), A or its first row, B, C (A), D, S (A), xi0 (A), I (A) and Zin (Ω).
        Zin may also be text, such as ``"0.0908 - j1173.1 Ω"``, which is judged to its digits.

    Returns
    -------
    A report that displays itself, and that is true only if the values are right.

    Examples
    --------
    >>> diagnose(exercise=2, Zin=0.1134 - 1371.8j).verdict
    'right'
    >>> diagnose(exercise=4, Zin=0.1134 - 1371.8j).mistakes
    ('other-kernel',)
    """
    kernel_of(exercise)
    names = ", ".join(QUANTITIES)
    if not values:
        raise TypeError(f"There is nothing to check. Give one or more of {names}, as in I=I.")
    answers = {}
    for name, value in values.items():
        if name not in QUANTITIES:
            raise TypeError(f"{name}= is not a step of the exercise. Give one or more of {names}.")
        if name == "Zin" and isinstance(value, str):
            answers[name] = typed_impedance(value)
            continue
        if (answer := as_answer(value)) is None:
            given = arguments.shown(name, value)
            raise TypeError(f"{given} is not numbers. Give a number or an array of them.")
        answers[name] = _with_rounding(answer) if name == "Zin" else answer
    asked = asked_for(student_id, dipole, frequency, n_segments)
    return _check_answers(answers, Context(exercise, asked)).report


def check_file(
    path: str | os.PathLike[str],
    exercise: int = 4,
    *,
    use: Mapping[str, str] | None = None,
    student_id: str | int | None = None,
    dipole: Dipole | None = None,
    frequency: float | None = None,
    n_segments: int | None = None,
) -> Report:
    """Check a workspace saved by MATLAB, Octave or NumPy, or a table of the current.

    Parameters
    ----------
    path : the file. Nothing in it is ever run.
    exercise : 2 (exact kernel) or 4 (reduced kernel).
    use : your own variable names, such as ``{"I": "cur", "h": "L2"}``.
    student_id, dipole, frequency, n_segments : the problem that was set, with the frequency in
        hertz. Anything not given here is read from the file, or else is that of the exercise.

    Returns
    -------
    A report that displays itself, and that is true only if the results are right.

    Raises
    ------
    ValueError, OSError : if the file cannot be read, holds nothing to check, or does not
        show which dipole it is for.
    """
    kernel_of(exercise)
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f'{arguments.shown("path", path)} is not a file name. Give "results.mat".')
    if not isinstance(use, Mapping | None):
        raise TypeError(f'{arguments.shown("use", use)} is not a dict. Give {{"I": "cur"}}.')
    asked = asked_for(student_id, dipole, frequency, n_segments)
    return judge_file(Path(path).expanduser(), exercise, asked, use or {}).report


def judge_file(
    file: Path, exercise: int, asked: Mapping[str, Any], use: Mapping[str, str]
) -> Verdict:
    """Check a file as `check_file` does, for marking. `asked` comes from `asked_for`."""
    try:
        content = files.load(file, exercise, use)
        context = Context(exercise, asked, remarks=getattr(content, "remarks", ()), is_file=True)
        if isinstance(content, Mapping):
            with np.errstate(all="ignore"):
                rounding = getattr(content, "rounding", None)
                return _check_workspace(Workspace(content, use, rounding), context)
        if use.keys() - {"sheet"}:
            raise ValueError("it is a table, so it has no variables to name. Leave out `use`.")
        return _check_answers(content.answers, context)
    except ValueError as error:
        raise ValueError(f"Cannot check {file.name}: {error}") from None


def _with_rounding(answer: Answer) -> Answer:
    """Allow for the rounding of a number that was copied from a screen."""
    if answer.value.shape or not np.isfinite(answer.value):
        return answer
    parts = [Decimal(repr(float(x))).normalize() for x in (answer.value.real, answer.value.imag)]
    if not all(parts) or max(len(part.as_tuple().digits) for part in parts) < 3:
        return answer
    real, imag = (0.5 * 10.0 ** min(int(part.as_tuple().exponent), 0) for part in parts)
    return replace(answer, rounding=complex(real, imag))


def _check_answers(answers: dict[str, Answer], context: Context) -> Verdict:
    exercise, asked = context.exercise, context.asked
    lengths = Counter(len(a.value) for a in answers.values() if a.value.ndim and a.value.size)
    numbers = dict(asked)
    if lengths and not ("N" in asked and _has_length(answers, lengths, asked["N"])):
        numbers["N"] = lengths.most_common(1)[0][0]
    if "I" in answers and "Zin" in answers and answers["I"].value.ndim == 1:
        numbers |= _voltage_of(answers["I"].value, answers["Zin"].value)
    problem, kernel = problem_of(numbers), kernel_of(exercise)
    with np.errstate(all="ignore"):
        rights = RecomputedSolution.with_accepted_constants(problem, kernel)
        evidence = evidence_from_steps(answers, rights[""], list(rights.values()))
        if other := _other_method(evidence, list(rights.values()), None):
            final = {step: answers[step] for step in answers.keys() & {"I", "Zin"}}
            return _check_other_method(other, evidence_from_steps(final, other.rights[""]), context)
        if verdict := _even_where_odd_was_set(exercise, problem, asked):
            return verdict
        diagnosis = examine([rights], evidence)
    settle_integration(diagnosis)
    if context.is_file and "z" in diagnosis.expected and "h" not in asked:
        h = half_length_of(answers["z"].value.real)
        if h and (diagnosis.unexplained or not 0.4 < h / problem.dipole.half_length < 2.5):
            raise ValueError(_unknown_dipole("its z is not that of the exercise", list(FLAGS)))
    return verdict_on(diagnosis, context)


def _other_method(
    evidence: Evidence, rights: Sequence[RecomputedSolution], workspace: Workspace | None
) -> OtherMethod | None:
    """Look for another method, unless the final answer is that of the exercise's method."""
    final = {step: evidence.candidates.get(step, []) for step in ("I", "Zin")}
    answers = ((step, answer) for step in final for answer in final[step])
    if any(misfit(step, answer, right) <= 1 for step, answer in answers for right in rights):
        return None
    return find_other_method(rights[0].problem, rights[0].kernel, final, workspace)


def _check_other_method(other: OtherMethod, evidence: Evidence, context: Context) -> Verdict:
    """Check the final answers against another method. Its earlier steps can have any layout."""
    final = {step: found for step, found in evidence.candidates.items() if step in ("I", "Zin")}
    suspects = other.suspects if other.is_certain else ()
    diagnosis = examine([other.rights], Evidence(final, constants=evidence.constants), suspects)
    diagnosis.method, diagnosis.inputs_given = other.name, False
    accept_small_errors(diagnosis)
    remarks = [*context.remarks, *filter(None, [other.about_matrix * bool(diagnosis.first_wrong)])]
    return verdict_on(diagnosis, replace(context, remarks=remarks, is_variant=not other.is_certain))


def _has_length(answers: Mapping[str, Answer], lengths: Counter[int], n: int) -> bool:
    """Tell whether the arrays are for n segments. With an even n, they may cover one arm."""
    return n in lengths or (n / 2 in lengths and "A" not in answers)


def _even_where_odd_was_set(
    exercise: int, problem: Problem, asked: Mapping[str, Any]
) -> Verdict | None:
    """Return the verdict on an even N, unless it was set, or a dipole was set without any N."""
    expected = asked.get("N", problem.n_segments if "h" in asked else Problem().n_segments)
    if problem.n_segments % 2 == 0 and expected % 2:
        return verdict_on_even_n(exercise, problem, expected)
    return None


def _voltage_of(I: np.ndarray, Zin: np.ndarray) -> dict[str, float]:
    """Return V0, if Z_in times the feed's current is a round number of volts other than 1."""
    with np.errstate(all="ignore"):
        V0 = complex(Zin * value_at_feed(I)) if I.size and not Zin.shape else 1 + 0j
    whole = float(f"{V0.real:.3g}")
    return {"V0": whole} if 1 < whole < 1000 and abs(V0 / whole - 1) < 1e-6 and whole != 2 else {}


def _check_workspace_by(other: OtherMethod, workspace: Workspace, context: Context) -> Verdict:
    evidence, aside = evidence_from_workspace(workspace, list(other.rights.values()))
    if not evidence.candidates.keys() & {"I", "Zin"}:
        raise ValueError(
            f"it seems to use another method than the exercise ({other.name}), and it has no I or "
            f"Zin. To name one, {how_to_name('Zin', 'NAME')}."
        )
    return _check_other_method(other, evidence, replace(context, rivals=aside.rivals))


def _check_workspace(workspace: Workspace, context: Context) -> Verdict:
    exercise, asked, kernel = context.exercise, context.asked, kernel_of(context.exercise)
    parameters = infer_parameters(workspace, asked, kernel)
    runs = [RecomputedSolution.with_accepted_constants(run, kernel) for run in parameters.runs]
    rights = [right for run in runs for right in run.values()]
    evidence, aside = evidence_from_workspace(workspace, rights)
    context = replace(context, parameters=parameters, rivals=aside.rivals)
    even_n = _even_where_odd_was_set(exercise, parameters.runs[0], asked)
    if even_n:  # then even the right numbers for that N may be those of one arm
        other = find_other_method(parameters.runs[0], kernel, evidence.candidates, workspace)
    else:
        other = _other_method(evidence, rights, workspace)
    is_as_set = other and other.name == ONE_ARM.name and asked.get("N", 1) % 2 == 0
    if other and not is_as_set:
        return _check_workspace_by(other, workspace, context)
    if even_n:
        return even_n
    diagnosis = examine(runs, evidence)
    settle_integration(diagnosis, evidence.counts)
    final = {"I", "Zin"} & diagnosis.answers.keys()

    unread = [
        name
        for name in workspace.unread
        for step in QUANTITIES.keys() - diagnosis.answers.keys() - {"z"}
        if name_rank(name, step) is not None
    ]
    remarks = [
        f"`{name}` is not a plain numeric array, so it was not checked. If it is symbolic, "
        f"save `{name} = double({name})`."
        for name in unread
    ]
    if not diagnosis.answers:
        raise ValueError(
            f"it holds none of {', '.join(QUANTITIES)}. {workspace.contents()} "
            + " ".join([*remarks, f"To name one, {how_to_name('I', 'NAME')}."])
        )
    if unread and not final and not diagnosis.first_wrong:
        raise ValueError(f"its answer cannot be read. {' '.join(remarks)}")
    _refuse_unknown_dipole(diagnosis, parameters, asked)

    remarks += about_variables(workspace, diagnosis, aside)
    context = replace(context, constants=unexpected_constants(workspace, diagnosis))
    return verdict_on(diagnosis, replace(context, remarks=[*context.remarks, *remarks]))


def _refuse_unknown_dipole(
    diagnosis: Diagnosis, parameters: Parameters, asked: Mapping[str, Any]
) -> None:
    """Refuse to complete another dipole with the exercise's parameters, unless they fit."""
    expected, theirs = problem_of(asked).numbers(), parameters.runs[0].numbers()
    missing = list(parameters.unnamed)
    other = [name for name in FLAGS if name not in asked and differ(theirs[name], expected[name])]
    # The dipole is known once its own A or final answer has been reproduced.
    verdicts = {diagnosis.verdicts.get(step) for step in ("row", "A", "D", "I", "Zin")}
    proven = bool(verdicts & {RIGHT, ROUGH})
    uncertain = {*UNITS, *(["R"] if "a" in missing else [])} - {"dz"}
    guessing = any(c.cost > LIKELY or c.lines.keys() & uncertain for c in diagnosis.changes)
    if missing and other and not proven and (diagnosis.unexplained or guessing):
        why = f"it is not for the exercise's {listed(other)}"
        raise ValueError(_unknown_dipole(why, missing))


def _unknown_dipole(why: str, missing: list[str]) -> str:
    needed = {*missing, *("ha" if {"h", "a"} & set(missing) else "")}  # these two flags go together
    flags = [flag for name, flag in FLAGS.items() if name in needed]
    return (
        f"{why}, and it does not show {listed(missing, 'or')}, so the dipole is not known. "
        f"Give {listed(flags)} (in a notebook, `dipole=` and `frequency=`)."
    )
