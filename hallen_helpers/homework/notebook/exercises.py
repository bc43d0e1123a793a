"""The twelve functions of Exercises 2 and 4."""

import re
from typing import Any

import numpy as np

from ...model.arrays import value_at_feed
from ...model.dipole import AIR, Dipole
from ...moments import steps
from ..diagnosing import STEPS
from .calling import Function
from .step_judge import StepJudge
from .task import SOLVERS, Task
from .variables import OF_ONE_DIPOLE

# The functions that the helper module also has, and their names there.
_HELPER_STEPS = {"kernel": "reduced_kernel"} | {
    name: name
    for name in ("match_points", "first_row", "matrix_A", "vector_B", "vector_C", "find_xi0")
}


def _kernel(u: Any, a: Any, k: float) -> Any:
    R = np.hypot(u, a)
    return np.exp(-1j * k * R) / R


def _integrand(u: Any, phi: Any, a: float, k: float) -> Any:
    R = np.hypot(u, 2 * a * np.sin(phi / 2))
    return np.exp(-1j * k * R) / (2 * np.pi * R)


def _tasks(kernel: str) -> dict[str, Task]:
    def task(
        signature: str, returns: str, stand_in: Function | None, suspects: str = "", **options: Any
    ) -> Task:
        name, *takes = re.findall(r"\w+", signature)
        judge = StepJudge(
            tuple(takes), tuple(returns.split()), tuple((suspects or returns).split()), kernel
        )
        same_step = (_HELPER_STEPS[name],) if name in _HELPER_STEPS else ()
        options |= {"forbidden": SOLVERS + same_step, "of_one_dipole": OF_ONE_DIPOLE}
        if judge.is_slow:
            options |= {"seconds": 20, "first_call_share": 0.25}
        return Task(signature, judge, stand_in, **options)

    tasks = (
        task("wavenumber(f)", "k", AIR.wavenumber),
        task("match_points(h, N)", "z", lambda h, N: (np.arange(N) + 0.5) * 2 * h / N - h),
        task("kernel(u, a, k)", "K", _kernel, single_numbers=1)
        if kernel == "reduced"
        else task("integrand(u, phi, a, k)", "K", _integrand, single_numbers=2),
        task(
            "first_row(h, a, k, N)",
            "row",
            lambda h, a, k, N: steps.first_row(Dipole(h, a), k, N, kernel),
            suspects="z K row",
            hints_under=f"first_row_{kernel}",
        ),
        task("matrix_A(row)", "A", steps.matrix_A),
        task("vector_B(z, k)", "B", steps.vector_B),
        task("vector_C(z, k)", "C", lambda z, k: -0.5j / AIR.eta * np.sin(k * np.abs(z))),
        task(
            "solve_D_S(A, B, C)",
            "D S",
            lambda A, B, C: tuple(np.linalg.solve(A, V) for V in (B, C)),
        ),
        task("find_xi0(D, S)", "xi0", steps.find_xi0),
        task("current(xi0, D, S)", "I", lambda xi0, D, S: xi0 * D + S),
        task("impedance(I)", "Zin", lambda I: 1 / value_at_feed(np.asarray(I))),
        task("solve_dipole(h, a, f, N)", "z I Zin", None, suspects=" ".join(STEPS)),
    )
    return {task.name: task for task in tasks}


TASKS_BY_KERNEL = {kernel: _tasks(kernel) for kernel in ("reduced", "exact")}
TASKS = TASKS_BY_KERNEL["reduced"]
