"""Decide which dipole, frequency, voltage and N a student's results are for."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....model import arguments
from ....model.dipole import AIR, Dipole, Medium, as_dipole
from ...assignment import MAX_SEGMENTS, Problem
from ...personal import personal_problem
from ..recomputing.comparison import is_near
from ..recomputing.solution import RecomputedSolution
from .workspace import Workspace

FLAGS = {"h": "--half-length", "a": "--radius", "f": "--frequency"}
_MOST_READINGS = 100
_SCALES = {"h": (1, 1e-3, 1e-2), "a": (1, 1e-3, 1e-2), "f": (1, 1e9, 1e6)}


@dataclass(frozen=True)
class Parameters:
    """What a file shows about the problem that was solved.

    Attributes
    ----------
    runs : the problems whose results it may hold, the likeliest first. A sweep leaves several.
    in_file : for h, a, f, eps_r and N, the values in SI units that the file suggests.
    unnamed : those of h, a and f that no variable is named for.
    """

    runs: list[Problem]
    in_file: Mapping[str, list[float]]
    unnamed: Sequence[str] = ()


def asked_for(
    student_id: str | int | None,
    dipole: Dipole | None,
    frequency: float | None,
    n_segments: int | None,
) -> dict[str, Any]:
    """Return those of h, a, f, N and eps_r that were set. Work for other values is wrong."""
    asked = {}
    if student_id is not None:
        asked = personal_problem(student_id).numbers()
        del asked["V0"]
    if dipole is not None:
        asked |= {"h": as_dipole(dipole).half_length, "a": dipole.radius}
    if frequency is not None:
        asked["f"] = arguments.frequency(frequency)
    if n_segments is not None:
        asked["N"] = arguments.segment_count(n_segments)
    return asked


def problem_of(numbers: Mapping[str, Any]) -> Problem:
    """Return the problem with these numbers, and with those of the exercises for the rest."""
    x = Problem().numbers() | dict(numbers)
    if not 2 <= x["N"] <= MAX_SEGMENTS:
        raise ValueError(f"N={x['N']:g} cannot be checked. Use from 3 to {MAX_SEGMENTS} segments.")
    problem = Problem(Dipole(x["h"], x["a"]), x["f"], int(x["N"]), x["eps_r"], x["V0"])
    if (wavelengths := _length_in_wavelengths(problem)) > min(100, 50 * x["N"]):
        raise ValueError(
            f"With {problem}, the dipole is {wavelengths:.3g} wavelengths long, and the limit "
            "is 100. Give h and a in metres and f in hertz."
        )
    return problem


def differ(one: complex, other: complex) -> bool:
    """Tell whether two parameters differ by more than rounding to five digits could explain."""
    return abs(one - other) > 6e-5 * abs(other)


def infer_parameters(workspace: Workspace, asked: Mapping[str, Any], kernel: str) -> Parameters:
    """List the ways of reading a file's parameters, and choose the one its results confirm."""
    expected = Problem().numbers() | dict(asked)
    n = workspace.segment_count()
    if n is None or (
        n != expected["N"]
        and _has_the_answer(workspace, problem_of(expected), kernel)
        and not _was_swept(workspace, expected["N"], n)
    ):
        n = expected["N"]
    voltages = _voltages(workspace)
    default = problem_of(expected | {"N": n, "V0": voltages[0]})
    in_file = {name: _readings(name, workspace, expected) for name in (*FLAGS, "eps_r")}
    unnamed = [name for name in FLAGS if not in_file[name] and name not in asked]
    if any(in_file[name] and differ(in_file[name][0], expected[name]) for name in FLAGS):
        for name in "ha":  # on another dipole, h = 0.5 is half a metre and not 0.5 cm
            in_file[name] = list(dict.fromkeys([*in_file[name], *workspace.numbers(name)]))
    _add_implied_readings(in_file, workspace, expected, n)
    if "f" in unnamed and _implied_frequencies(workspace):
        unnamed.remove("f")

    options = {name: [*readings, expected[name]] for name, readings in in_file.items()}
    options["V0"] = voltages
    problems: list[Problem] = []
    for values in itertools.islice(itertools.product(*map(dict.fromkeys, options.values())), 2000):
        try:
            problems.append(problem_of(dict(zip(options, values, strict=True)) | {"N": n}))
        except ValueError:
            continue  # a radius larger than the length, for example, is a mistake and not a dipole
    problems = problems[: max(3, _MOST_READINGS * 15 // max(15, n))] or [default]
    if in_file["f"] or "f" in asked:  # a dipole of many wavelengths suggests a smaller unit
        problems.sort(key=lambda p: _length_in_wavelengths(p) > 8 and p.dipole.half_length >= 1)
    found = {p: _steps_found(p, kernel, workspace) for p in problems} if problems[1:] else {}
    best = max(problems, key=lambda problem: len(found.get(problem, ())))
    runs = [best, *(p for p in problems if found.get(p, []).count("Zin") == 2)]
    runs.append(problem_of(expected | {"N": n, "V0": best.voltage}))
    if n != expected["N"] and _was_swept(workspace, expected["N"], n):
        runs.append(problem_of(expected | {"V0": best.voltage}))
    saved_n = [float(n)] if n in workspace.numbers("N") else []
    return Parameters(list(dict.fromkeys(runs)), {**in_file, "N": saved_n}, unnamed)


def half_length_of(z: np.ndarray) -> float | None:
    """Return the half-length h for which these are the match points, or None if there is none."""
    n = len(z)
    with np.errstate(all="ignore"):
        h = float(abs(z[-1] - z[0]) * n / (n - 1) / 2) if n > 2 else 0.0
        points = (np.arange(n) + 0.5) * 2 * h / n - h
        centred = 0 < h < 1e100 and abs(np.sort(z) - points).max() < 1e-3 * h
    return float(f"{h:.9g}") if centred and h != n / 2 else None


def _length_in_wavelengths(problem: Problem) -> float:
    return problem.dipole.length * problem.eps_r**0.5 / AIR.wavelength(problem.frequency)


def _readings(name: str, workspace: Workspace, expected: Mapping[str, Any]) -> list[float]:
    """Return the values that a parameter may have, from the variables named for it."""
    named, scales = workspace.numbers(name), _SCALES.get(name, (1,))
    if name == "h" and name not in workspace.use:
        named = named or [x / part for x in workspace.numbers("length") for part in (2, 1)]
    longest = max([*workspace.numbers("h"), *workspace.numbers("length")], default=0)
    as_set, others = [], []
    for number in named:
        scaled = [number * scale for scale in scales]
        if equal := [x for x in scaled if not differ(x, expected[name])]:
            as_set += equal
        elif name == "f" and number < 1e4:
            others += scaled[1:] if number < 100 else scaled[:0:-1]
        else:  # metres come first, and a dipole shorter than 1 mm is not believable
            others += scaled if name != "f" and longest >= 1 else [number]
    if name != "eps_r" and name not in workspace.use:
        as_set += [x for x in workspace.numbers() if not differ(x, expected[name])]
    return [float(f"{x:.12g}") for x in as_set] + others


def _add_implied_readings(
    in_file: dict[str, list[float]], workspace: Workspace, expected: Mapping[str, Any], n: int
) -> None:
    """If the dipole is not the expected one, find unnamed parameters from z, Δz, λ, ω and k."""
    grids = (z.real for z in workspace.arrays.values() if z.shape == (n,) and not z.imag.any())
    lengths = [h for z in grids if (h := half_length_of(z))]
    lengths += [n * dz / 2 for dz in workspace.numbers("dz")]
    named = any(in_file[name] and differ(in_file[name][0], expected[name]) for name in FLAGS)
    ratios = [h * scale / expected["h"] for h in lengths[:1] for scale in _SCALES["h"]]
    similar = not ratios or 0.4 < ratios[0] < 2.5 or not all(differ(x, 1) for x in ratios)
    usual = Problem().numbers()
    partly_set = expected["h"] != usual["h"] and expected["f"] == usual["f"]
    frequencies = _implied_frequencies(workspace)
    if not named and not partly_set and (similar or in_file["h"]):
        in_file["f"] = in_file["f"] or frequencies
        return
    in_file["h"] = in_file["h"] or [h * scale for h in lengths for scale in (1, 1e-3)]
    in_file["f"] = in_file["f"] or frequencies or [x for x in workspace.numbers() if x > 1e5]
    if not in_file["a"] and in_file["h"]:
        sizes = [x / part for x in workspace.numbers() for part in (1, 2)]  # or a diameter
        in_file["a"] = sorted(x for x in sizes if 1e-5 < x / in_file["h"][0] < 0.3)


def _implied_frequencies(workspace: Workspace) -> list[float]:
    """Return the frequency that λ defines, or else ω, or else k. A whole k is a loop's counter."""
    found = [_frequency_of(x) for x in workspace.numbers("wavelength")]
    found += [x / (2 * np.pi) for x in workspace.numbers("omega") if x > 1e4]
    found += [_frequency_of(2 * np.pi / x) for x in workspace.numbers("k") if x != int(x)]
    return [float(f"{f:.12g}") for f in found[:1]]


def _frequency_of(wavelength: float) -> float:
    """Return c/λ. The SI value of c is used if that gives a round frequency."""
    exact = Medium(constants="si").speed / wavelength
    rounded = float(f"{exact:.3g}")
    return rounded if abs(exact - rounded) < 1e-6 * abs(exact) else AIR.speed / wavelength


def _voltages(workspace: Workspace) -> list[Any]:
    """Return the possible source voltages. A name alone never outranks 1 V."""
    named = [complex(v) for v in workspace.named("V0").values() if not v.shape]
    named = [v for v in named if 1e-6 <= abs(v) < 1e6]
    used = [voltage for _, _, voltage in workspace.feed_relations]
    if "V0" in workspace.use:
        voltages = named or [1 + 0j]
    else:
        voltages = sorted(used, key=lambda v: v not in named)[:1] or [1 + 0j, *named]
    return [v if v.imag else v.real for v in voltages]


def _steps_found(problem: Problem, kernel: str, workspace: Workspace) -> list[str]:
    """List each step of the right solution that the file has: once if roughly, twice if closely."""
    right = RecomputedSolution(problem, kernel)
    return [
        step
        for step in ("z", "row", "A", "B", "C", "D", "S", "I", "Zin")
        for within in {"B": [1e-5], "z": [5e-3], "C": [5e-3]}.get(step, [5e-3, 5e-2])
        if workspace.index.near(right.step(step), within)
    ]


def _has_the_answer(workspace: Workspace, problem: Problem, kernel: str) -> bool:
    """Tell whether the file has a Z_in, from a saved current, that is right for the problem."""
    right = RecomputedSolution(problem, kernel)
    for I, Z, _ in workspace.feed_relations:
        within = 0.05 if workspace.arrays[I].size == problem.n_segments else 3e-3
        if is_near("Zin", workspace.answers[Z], right, within):
            return True
    return False


def _was_swept(workspace: Workspace, *values: float) -> bool:
    """Tell whether one of the student's vectors, other than 1, 2, 3 …, holds all the values."""
    lists = (v for v in workspace.variables.values() if v.ndim == 1 and (np.diff(v) != 1).any())
    return any(np.isin(values, v).all() for v in lists)
