"""What a student was asked to solve."""

from dataclasses import dataclass
from typing import Any

from ..model import arguments
from ..model.dipole import EXERCISE_DIPOLE, EXERCISE_FREQUENCY, Dipole
from ..model.printing import printable
from ..model.units import quantity

KERNEL_OF = {2: "exact", 4: "reduced"}
MAX_SEGMENTS = 1001  # a diagnosis solves the full system many times


@dataclass(frozen=True)
class Problem:
    """What is to be solved. The defaults are those of Exercises 2 and 4.

    Attributes
    ----------
    dipole : the half-length and radius, in metres.
    frequency : in hertz.
    n_segments : the number of segments N. If it is even, the feed is between two segments.
    eps_r : the relative permittivity of the medium.
    voltage : the source voltage V0, in volts.
    """

    dipole: Dipole = EXERCISE_DIPOLE
    frequency: float = EXERCISE_FREQUENCY
    n_segments: int = 9
    eps_r: float = 1.0
    voltage: complex = 1.0

    def numbers(self) -> dict[str, Any]:
        """Return h and a (m), f (Hz), N, eps_r and V0 (V), under those names."""
        h, a = self.dipole.half_length, self.dipole.radius
        numbers = {"h": h, "a": a, "f": self.frequency, "N": self.n_segments}
        return numbers | {"eps_r": self.eps_r, "V0": self.voltage}

    def __repr__(self) -> str:
        h, a = (quantity(size, "m", 6) for size in (self.dipole.half_length, self.dipole.radius))
        text = f"h = {h}, a = {a}, f = {quantity(self.frequency, 'Hz', 6)}, N = {self.n_segments}"
        if self.eps_r != 1:
            text += f", ε_r = {self.eps_r:g}"
        if self.voltage != 1:
            text += f", V0 = {self.voltage:g} V"
        return printable(text)


def kernel_of(exercise: object) -> str:
    """Return "exact" for Exercise 2, or "reduced" for Exercise 4."""
    choices = "2 for the exact kernel or 4 for the reduced one"
    number = arguments.number("exercise", exercise, choices)
    if number not in KERNEL_OF:
        raise ValueError(f"{arguments.shown('exercise', exercise)} is unknown. Give {choices}.")
    return KERNEL_OF[number]
