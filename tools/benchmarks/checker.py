"""How often a random Z_in is given a cause, and how long a check takes.

Run ``python -m tools.benchmarks.checker``. A full check of each answer would take hours, so
the Z_in of every change is computed once, and only the answers near one of them get the full check.
"""

import time

import numpy as np

from hallen_helpers.homework import diagnose
from hallen_helpers.homework.assignment import KERNEL_OF, Problem
from hallen_helpers.homework.diagnosing import STEPS, RecomputedSolution
from hallen_helpers.homework.diagnosing.catalogue.changes import changes_at

COUNT = 4000
NEAR = 0.005  # ten times the tolerance, which leaves room for the SI constants


def main() -> None:
    random = np.random.default_rng(1)
    for exercise, kernel in KERNEL_OF.items():
        start = time.process_time()
        diagnose(exercise, Zin=1.2345 + 678.9j)
        print(f"Exercise {exercise}: trying every change takes {time.process_time() - start:.1f} s")
        right = RecomputedSolution(Problem(), kernel)
        changes = [change for step in STEPS for change in changes_at(step, right, {}, [])]
        values = [right.changed(change.lines).step("Zin") for change in changes]
        known, true = np.array([Z for Z in values if not Z.shape]), right.step("Zin")
        for factor in (2, 1000):
            R, X = factor ** random.uniform(-1, 1, (2, COUNT))
            if factor > 2:
                R, X = random.choice([-1, 1], (2, COUNT)) * (R, X)
            answers, blamed = R * true.real + 1j * X * true.imag, 0
            for Z in answers:
                near = (abs((known - Z).real) < NEAR * abs(Z.real) + 1e-6 * abs(Z)) & (
                    abs((known - Z).imag) < NEAR * abs(Z.imag) + 1e-6 * abs(Z)
                )
                blamed += bool(near.any() and diagnose(exercise, Zin=Z).mistakes)
            print(f"  {len(changes)} changes; R, X within a factor {factor}: {blamed} of {COUNT}")


if __name__ == "__main__":
    main()
