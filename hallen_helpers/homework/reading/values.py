"""The numbers that were read from a student's file, before they are checked."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...model.arrays import Complexes

# A value of None stands for a variable that is not numeric, such as text or a function.
# Empty variables are left out.
Variables = Mapping[str, Complexes | None]


@dataclass(frozen=True, eq=False)
class Answer:
    """A student's value for one step.

    Attributes
    ----------
    value : the number, vector or matrix.
    origin : where the value was found, in words for the report.
    rounding : the largest error that writing each entry as text can have caused. Its real part
        applies to the real part of the entry, and its imaginary part to the imaginary part.
    plotted : whether the value was scaled or lost its phase for a plot, so that only its shape
        can be checked.
    name : the variable, or the part of one, that holds the value; "" if it is from a table.
    """

    value: Complexes
    origin: str = ""
    rounding: Complexes | complex = 0j
    plotted: bool = False
    name: str = ""


def as_answer(value: object) -> Answer | None:
    """Return a number or an array of numbers as an `Answer`, or None if it is anything else."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "iufcO" or any(
            isinstance(entry, str | None) for entry in (array.flat if array.dtype == object else ())
        ):
            return None
        return Answer(np.squeeze(array.astype(complex)))
    except (TypeError, ValueError, OverflowError):
        return None
