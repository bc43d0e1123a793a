"""Problem 4: tests that are based on physical laws, and a program to repair with them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...model.arrays import Complexes, Reals, value_at_feed
from ...model.dipole import AIR, Dipole, Medium
from ...model.units import complex_text
from ...moments import steps
from ..notebook.calling import Function
from ..notebook.task import (
    SOLVERS,
    Task,
    UnusableResult,
    as_array,
    as_pair,
    right,
    type_in_words,
    wrong,
)
from ..report import RIGHT, WRONG, Finding, Report


@dataclass(frozen=True)
class _Program:
    """The method of the exercises with some bugs. It takes the same arguments as `broken`."""

    bugs: Collection[str] = ()
    kernel: str = "reduced"

    def __call__(
        self, length: float, diameter: float, f: float, N: int, eps_r: float = 1
    ) -> tuple[Reals, Complexes]:
        bugs, medium = self.bugs, Medium(eps_r)
        dipole = Dipole(length / 2, diameter if "diameter" in bugs else diameter / 2)
        k = (AIR if "k-of-air" in bugs else medium).wavenumber(f)
        eta = (AIR if "eta-of-air" in bugs else medium).eta
        z = steps.match_points(dipole, N) - ("half-segment-off" in bugs) * length / N / 2
        row = steps.first_row(dipole, k, N, self.kernel) * (2 if "2pi-for-4pi" in bugs else 1)
        A = steps.matrix_A(row.conj() if "positive-exponent" in bugs else row)
        distance = z if "no-absolute-value" in bugs else abs(z)
        C = -1j / (eta if "C-factor-2" in bugs else 2 * eta) * np.sin(k * distance)
        D, S = np.linalg.solve(A, np.column_stack([np.cos(k * z), C])).T
        return z, steps.find_xi0(D, S) * D + S


@dataclass(frozen=True)
class _TestJudge:
    """Judges a student's test of one law by the programs that it accepts and rejects.

    Attributes
    ----------
    broken_by : for each bug that the test must find, its effect in words.
    if_strict, if_lax : the advice if the test rejects a right program, or accepts a wrong one.
    ignores_radius : whether a program with the wrong radius still obeys the law.
    """

    broken_by: dict[str, str]
    if_strict: str
    if_lax: str
    ignores_radius: bool = True

    def __call__(self, test: Function) -> Report:
        for kernel in ("reduced", "exact"):
            if not _verdict(test, _Program(kernel=kernel)):
                cause = (
                    f"The test rejects a right program that uses the {kernel} kernel. "
                    f"{self.if_strict}"
                )
                return wrong(cause, mistakes=["fails-a-right-program"])
        for bug, symptom in self.broken_by.items():
            if _verdict(test, _Program([bug])):
                cause = f"The test accepts a program {symptom}. {self.if_lax}"
                return wrong(cause, mistakes=["passes-a-wrong-program"])
        if self.ignores_radius and not _verdict(test, _Program(["diameter"])):
            cause = (
                "The test rejects a program that obeys this law but has a different bug. Test "
                "only the law, and do not compare with a known answer. A failure then tells you "
                "where to look."
            )
            return wrong(cause, mistakes=["tests-something-else"])
        rejected = (f"It rejects a program {symptom}." for symptom in self.broken_by.values())
        return right(" ".join(["The test accepts right programs.", *rejected]))


def _verdict(test: Function, program: _Program) -> bool:
    verdict = test(program)
    if not isinstance(verdict, bool | np.bool_):
        raise UnusableResult(
            f"The test returns {type_in_words(verdict)}. It must return one True or False."
        )
    return bool(verdict)


# The bugs in the notebook's program. Each has the law that it breaks, and its effect.
_PLANTED = {
    "half-segment-off": ("symmetry", "the two arms carry different currents"),
    "C-factor-2": ("power", "the radiated power differs from the input power"),
    "diameter": ("short limit", "a short dipole has the wrong capacitance"),
    "eta-of-air": ("scaling", "the current does not scale with the permittivity"),
}
_IN_AIR, _IN_DIELECTRIC = (0.4, 0.001, 3e8, 41, 1.0), (0.06, 0.0002, 4e8, 31, 6.25)
_TOLERANCE = 0.01


def _subsets(names: list[str]) -> Iterator[tuple[str, ...]]:
    for count in range(len(names) + 1):
        yield from combinations(names, count)


def _agrees(I: Complexes, bugs: Collection[str], case: tuple) -> bool:
    wanted = _Program(bugs)(*case)[1]
    return all(
        abs(part(I - wanted)).max() <= _TOLERANCE * abs(part(wanted)).max()
        for part in (np.real, np.imag)
    )


def _run(function: Function, case: tuple) -> tuple[Complexes, Complexes]:
    z, I = (as_array(value, (case[3],)) for value in as_pair(function(*case), "z, I"))
    return z, I


def _repair(function: Function) -> Report:
    z, I = _run(function, _IN_AIR)
    length, N = _IN_AIR[0], _IN_AIR[3]
    if not np.allclose(np.diff(z), length / N):
        cause = (
            "The match points are no longer Δz apart, but the matrix still assumes that they are."
        )
        return wrong(cause, mistakes=["match-point-spacing"])
    *in_air, in_dielectric = _PLANTED
    left = next((list(bugs) for bugs in _subsets(in_air) if _agrees(I, bugs, _IN_AIR)), None)
    if left is None:
        return wrong(
            "One of your changes has added a new bug. Start again from `broken`, and run your "
            "tests after each change."
        )
    if not np.allclose(z, _Program(left)(*_IN_AIR)[0]):
        return wrong(
            "The returned z does not belong to the returned current. The feed must be at z = 0."
        )
    if not _agrees(_run(function, _IN_DIELECTRIC)[1], left, _IN_DIELECTRIC):
        left.append(in_dielectric)
    if not left:
        Z = complex_text(1 / complex(value_at_feed(I)), 4)
        return right(f"All four bugs are fixed. For a dipole 0.4 λ long, it gives Z_in = {Z} Ω.")
    findings = [
        Finding(law, WRONG, symptom) if bug in left else Finding(law, RIGHT, "this bug is fixed")
        for bug, (law, symptom) in _PLANTED.items()
    ]
    laws = [_PLANTED[bug][0].replace(" ", "-") for bug in left]  # a bug's name would reveal it
    tally = f"{len(_PLANTED) - len(left)} of {len(_PLANTED)}."
    return wrong(tally, findings=findings, mistakes=laws, label="Bugs fixed")


TASKS = (
    Task(
        "is_symmetric(program)",
        _TestJudge(
            {
                "half-segment-off": "whose two arms carry different currents",
                "no-absolute-value": "whose match points are symmetric but whose current is not",
            },
            "Allow for rounding errors. The current on the end segments is zero except for such "
            "errors.",
            "Compare each current with that on the other arm. Allow only a small fraction of the "
            "largest current as the difference.",
        ),
    ),
    Task(
        "conserves_power(program)",
        _TestJudge(
            {
                "C-factor-2": "that radiates more than the input power",
                "2pi-for-4pi": "that radiates less than the input power",
                "positive-exponent": "whose input power is negative",
            },
            "The input power is ½ Re(V0 I*), where I is the current on the centre segment. The "
            "two powers agree exactly only for very short segments, so allow a few per cent.",
            "The ratio of the two powers must be neither much above 1 nor much below 1. Keep the "
            "signs of the powers.",
        ),
    ),
    Task(
        "has_short_limit(program)",
        _TestJudge(
            {
                "diameter": "whose |X| is about 10% too small",
                "2pi-for-4pi": "whose |X| is too large",
            },
            "The formula is for a short, thin dipole, and the program needs enough segments. Use "
            "`hh.solve` to find how far a right program is from the formula, and allow that "
            "difference.",
            "Choose a dipole and an N for which a right program is within a few per cent of the "
            "formula. Allow no more than that, above or below.",
            ignores_radius=False,
        ),
    ),
    Task(
        "scales_with_medium(program)",
        _TestJudge(
            {
                "eta-of-air": "that uses the k of the dielectric but the η of air",
                "k-of-air": "that uses the η of the dielectric but the k of air",
            },
            "Both runs need the same k. The currents then differ by the ratio of the two values "
            "of η.",
            "Run the program twice, once with `eps_r` well above 1, and compare the currents.",
        ),
    ),
    Task("repaired(length, diameter, f, N, eps_r=1)", _repair, forbidden=SOLVERS),
)
