"""Decide which of a student's variables may hold each step of the exercise."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ...reading.values import Answer
from ..catalogue.changes import UNITS
from ..recomputing.comparison import (
    COARSEST_RULE,
    constant_factor,
    integration_error,
    is_near,
    misfit,
    shape_of,
)
from ..recomputing.formulas import INTEGRATED, SOLVED
from ..recomputing.solution import RecomputedSolution
from .choosing import SetAside, choose_final
from .conventions import Candidates, allow_for_conventions
from .evidence import Evidence
from .names import QUANTITIES, name_rank
from .workspace import Workspace, has_constant_diagonal, is_triangle

Solutions = Sequence[RecomputedSolution]

# For each step, the later steps that are computed from it.
_USED_IN = {
    "z": ("C", "S", "I", "Zin"),
    "row": ("A", "D", "S", "I", "Zin"),
    "A": ("D", "S", "I", "Zin"),
    "B": ("D", "I", "Zin"),
    "C": ("S", "I", "Zin"),
    "D": ("I", "Zin"),
    "S": ("I", "Zin"),
    "xi0": ("I", "Zin"),
}


def evidence_from_steps(
    answers: Mapping[str, Answer], right: RecomputedSolution, rights: Solutions = ()
) -> Evidence:
    """Return the evidence of values that the student has named as steps."""
    candidates = {step: [answer] for step, answer in answers.items()}
    allow_for_conventions(candidates, right, bool(candidates.keys() & SOLVED), rights=rights)
    return Evidence(candidates)


def evidence_from_workspace(workspace: Workspace, rights: Solutions) -> tuple[Evidence, SetAside]:
    """Find each step by name, by its relation to others and by value, before any search.

    `rights` has the right solution of each problem that the workspace may hold.
    """
    right, answers = rights[0], workspace.answers
    n = right.problem.n_segments
    candidates = {step: _by_name(workspace, step, n) for step in QUANTITIES}
    for I, Z, _ in workspace.feed_relations:
        for step, name in (("I", I), ("Zin", Z)) if len(answers[I].value) in (n, n / 2) else ():
            if step not in workspace.use and answers[name] not in candidates[step]:
                candidates[step].append(answers[name])
    if "A" not in workspace.use:
        square = (a for a in answers.values() if a.value.shape == (n, n))
        unnamed = (a for a in square if a not in candidates["A"])
        candidates["A"] += [a for a in unnamed if has_constant_diagonal(a.value)]
    if not candidates["Zin"]:
        candidates["Zin"] = _from_two_numbers(workspace) or _only_complex_number(workspace)
    candidates = {
        step: sorted(found, key=lambda answer: answer.value.shape != shape_of(step, n))
        for step, found in candidates.items()
        if found
    }
    vectors = [
        x for x in answers.values() if x.value.shape == (n,) and x.name in workspace.variables
    ]
    allow_for_conventions(candidates, right, True, vectors[:100], rights)
    aside = SetAside()
    for step in ("Zin", "I"):
        found = candidates.pop(step, [])
        if step not in workspace.use:
            found += [x for x in _by_value(step, found, workspace, rights) if x not in found]
            is_confirmed = _is_right("Zin", candidates.get("Zin", ()), rights)
            found = choose_final(step, found, workspace, rights, aside, is_confirmed)
        candidates |= {step: found} if found else {}
    for step in (step for step in _USED_IN if step not in workspace.use):
        named = candidates.get(step, [])
        own = [
            x for x in named if step != "row" and (name_rank(x.name, step) == 0 or x.name == step)
        ]
        found = [x for x in named if _is_right(step, [x], rights)]
        found = found or _by_value(step, named, workspace, rights)
        if found and _is_the_one_used(step, own, candidates, rights):
            candidates[step], aside.others[step] = own, found[:1]
        elif found and found[0] not in named:
            candidates[step] = [found[0], *named]
    if "A" in candidates:
        candidates.pop("row", None)

    unused = aside.unused
    for step in _USED_IN:
        chosen = ("A" if step == "row" else step) in workspace.use
        if step in candidates and not chosen and _is_unused(step, candidates, rights):
            unused[step] = candidates.pop(step)[0].origin
    solved = any(_is_close(step, candidates.get(step, ()), rights) for step in ("I", "Zin"))
    guessed = _guess(candidates, workspace, n, unused, solved)
    whole = [int(x) for x in workspace.numbers() if x == int(x) and 2 <= x <= 5000]
    lengths = [len(v) for v in workspace.variables.values() if v.ndim and 2 <= len(v) <= 5000]
    counts = [count for count in dict.fromkeys([*whole, *lengths]) if count != n][:8]
    constants = _constants(workspace, right)
    return Evidence(candidates, workspace.index, guessed, constants, counts), aside


def _is_right(step: str, answers: Iterable[Answer], rights: Solutions) -> bool:
    return any(misfit(step, answer, right) <= 1 for answer in answers for right in rights)


def _is_close(step: str, answers: Iterable[Answer], rights: Solutions) -> bool:
    """Tell whether one of the answers is right, or could be with a finer integration."""
    if step not in INTEGRATED:
        return _is_right(step, answers, rights)
    return any(
        is_near(step, answer, right)
        or (step in ("row", "A") and integration_error(step, answer, right) <= COARSEST_RULE)
        for answer in answers
        for right in rights
    )


def _by_value(
    step: str, named: Sequence[Answer], workspace: Workspace, rights: Solutions
) -> list[Answer]:
    """Return the variables, of any name, whose values are those of a step."""
    found = [answer for right in rights for answer in workspace.index.find(step, right)]
    found += _within_others(workspace, rights) if step == "Zin" else []
    if not found and not named and step in INTEGRATED:
        similar = workspace.index.near(rights[0].step(step), 0.1)
        found = [answer for answer in similar if _is_close(step, [answer], rights[:1])]
    return list(dict.fromkeys(found))


def _is_the_one_used(
    step: str, own: Sequence[Answer], candidates: Candidates, rights: Solutions
) -> bool:
    """Tell whether a wrong variable with a step's own name counts, although another is right."""
    own = [x for x in own if x.value.shape == rights[0].step(step).shape]
    later = {s: candidates[s] for s in _USED_IN[step] if s in candidates}
    if not own or _is_right(step, own, rights):
        return False
    if any(_is_close(s, later[s], rights) for s in later):
        return False
    theirs = [right.changed({step: answer.value}) for answer in own for right in rights]
    return not later or any(_is_right(s, later[s], theirs) for s in later)


def _is_unused(step: str, candidates: Candidates, rights: Solutions) -> bool:
    """Tell whether a variable is far from its step although a step computed from it is not."""
    answers = candidates[step]
    if _is_close(step, answers, rights):
        return False
    later = {s: candidates[s] for s in _USED_IN[step] if s in candidates}
    theirs = [right.changed({step: answer.value}) for answer in answers for right in rights]
    # The corners of A have no effect on I, but a D that was solved with them shows the mistake.
    D = later.get("D", ()) if step in ("row", "A") else ()
    is_used = _is_right("D", D, theirs) and not _is_right("D", D, rights)
    if is_used and not any(constant_factor(answers[0].value, x.step(step)) for x in rights):
        return False
    if any(_is_right(s, found, rights) for s, found in later.items()):
        return True
    # The small error of a final answer may come from this very variable.
    whole = {s: [x for x in later.get(s, ()) if not x.plotted] for s in ("I", "Zin")}
    final = [s for s in whole if _is_close(s, whole[s], rights)]
    is_similar = any(is_near(step, answer, rights[0]) for answer in answers)
    return bool(final) and not is_similar and not any(_is_right(s, later[s], theirs) for s in final)


def _by_name(workspace: Workspace, step: str, n: int) -> list[Answer]:
    """Return the variables named for a step, except those that are clearly something else."""
    found = []
    for name, value in workspace.named(step).items():
        usual, well_shaped = (
            name_rank(name, step) in (0, int(step == "Zin")),
            value.shape == shape_of(step, n),
        )
        if step == "z":  # it may be a grid for a plot or for an integration
            suits = well_shaped and not value.imag.any()
        elif step == "Zin":
            ohms = not value.imag.any() and any(np.allclose(value, x, rtol=0.01) for x in (377, 50))
            each_segment = value.shape == (n,) and (
                name_rank(name, step) == 0 or bool(workspace.index.near(1 / value, 1e-6))
            )
            suits = each_segment or (well_shaped and (bool(value.imag) or (usual and not ohms)))
        elif step == "xi0":
            suits = (well_shaped or value.shape == (n,)) and (usual or bool(value.imag.any()))
        elif step == "A":
            suits = value.shape in ((n,), (n, n), (n - 1, n - 1), (n + 1, n + 1))
        else:  # a single number is left by a loop, and a slice of a table may be anything
            similar = value.shape in ((n - 1,), (n + 1,), (n, n), ((n + 1) // 2,))
            identity = value.ndim == 2 and np.count_nonzero(value) <= n
            suits = "," not in name and (well_shaped or (similar and not identity))
        if name not in workspace.variables:  # a part of a variable has no wrong size of its own
            suits = suits and value.shape in (shape_of(step, n), ((n + 1) // 2,), (n,))
        if suits or step in workspace.use:
            found.append(workspace.answers[name])
    return found


def _from_two_numbers(workspace: Workspace) -> list[Answer]:
    """Return Z_in from variables named for the resistance and the reactance."""
    R, X = ([(n, v) for n, v in workspace.named(role).items() if not v.shape] for role in "RX")
    pairs = [(r, x) for r in R for x in X if len(r[0]) == len(x[0]) or len(r[0]) > 1 < len(x[0])]
    return [
        Answer(
            np.asarray(r.real + 1j * x.real), f"variables `{first}` and `{second}`", name="Zin(R,X)"
        )
        for (first, r), (second, x) in pairs
        if len(first) > 1 or x.real < 0  # R and X are just as often a distance and a position
    ]


def _only_complex_number(workspace: Workspace) -> list[Answer]:
    """Return the only complex value in a workspace, if that is a single number."""
    names = [name for name, value in workspace.variables.items() if value.imag.any()]
    names = [name for name in names if not np.array_equal(workspace.variables[name], 1j)]
    single = len(names) == 1 and not workspace.variables[names[0]].shape
    return [workspace.answers[names[0]]] if single and name_rank(names[0], "xi0") is None else []


def _within_others(workspace: Workspace, rights: Solutions) -> list[Answer]:
    """Return a right Z_in that is kept as R and X, or in the results of a sweep."""
    found = []
    for right in rights:
        Z = right.step("Zin")
        for R in workspace.index.near(Z.real, 1e-3)[:1]:
            for X in workspace.index.near(Z.imag, 1e-3)[:1]:
                found.append(Answer(R.value + 1j * X.value, f"{R.origin} and {X.origin}"))
        for name, value in workspace.variables.items():
            # V0./I contains the right number, but it is a mistake.
            if value.ndim == 1 and not workspace.index.near(right["V0"] / value, 1e-3):
                i = int(np.argmin(np.nan_to_num(abs(value - Z), nan=np.inf)))
                entry = Answer(np.asarray(value[i]), f"variable `{name}({i + 1})`")
                every_segment = len(value) == right.problem.n_segments and abs(value[-1]) > 1e10
                found += [] if every_segment else [entry]
    return [Z for Z in found if _is_right("Zin", [Z], rights)]


def _guess(
    candidates: Candidates, workspace: Workspace, n: int, unused: Iterable[str], solved: bool
) -> set[str]:
    """Offer every remaining complex value as A, I or Z_in, if nothing else shows those steps."""
    taken = {id(answer) for found in candidates.values() for answer in found}
    spare = [a for a in workspace.answers.values() if id(a) not in taken]
    spare = [a for a in spare if a.value.imag.any() or a.value.ndim == 2]
    # An entry copied from a vector, such as the current at the feed, is not meant as Z_in,
    # unless its name begins with Z.
    entries = {complex(x) for v in workspace.variables.values() if v.shape == (n,) for x in v}
    spare = [
        a for a in spare if a.value.shape or complex(a.value) not in entries or "`Z" in a.origin
    ]
    steps = set() if "Zin" in candidates else {"I", "Zin"} - candidates.keys()
    steps |= set() if candidates.keys() & {"row", "A", "D", "S"} or solved else {"A"}
    guessed = set()
    for step in steps - set(unused):
        found = [a for a in spare if a.value.shape == shape_of(step, n)]
        if found := [answer for answer in found if not is_triangle(answer.value)]:
            candidates[step] = found[:10]
            guessed.add(step)
    return guessed


def _constants(workspace: Workspace, right: RecomputedSolution) -> dict[str, list[float]]:
    """Return, for each constant, the saved numbers that could have been used in its place."""
    true = {name: float(right[name].real) for name in UNITS}
    margin = 1.5e-3  # every accepted c, η and k is this close to the exercises' value
    spare = [x for x in workspace.numbers() if min(abs(x / y - 1) for y in true.values()) > margin]
    constants = {}
    for name, value in true.items():
        named = [x for x in workspace.numbers(name) if abs(x / value - 1) > margin]
        far = 30 if name in ("h", "a", "dz") else 1e8
        alike = [x for x in spare if 1 / far < x / value < far and (x != int(x) or x > 200)]
        alike.sort(key=lambda x, value=value: abs(np.log(x / value)))  # type: ignore[misc]
        if name not in ("k", "dz") and len(named) < len(workspace.numbers(name)):
            alike = []  # it is saved, and right
        constants[name] = list(dict.fromkeys([*named, *alike]))[:6]
    return constants
