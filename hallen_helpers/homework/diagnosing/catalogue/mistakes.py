"""Load the catalogue in mistakes.toml, whose first lines explain its format."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Mistake:
    """What a report says about one mistake.

    Attributes
    ----------
    name : the name in `Report.mistakes`.
    cause, fix : what is wrong, and how to correct it.
    forms : the ways in which the mistake changes the formulas.
    approximation : whether it is a right method with a small error.
    is_edit : whether it is a general edit of one formula, and not a mistake with its own name.
    """

    name: str
    cause: str
    fix: str = ""
    forms: Sequence[str] = field(default=(), compare=False)
    approximation: bool = False
    is_edit: bool = False


_CATALOGUE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
MISTAKES = {name: Mistake(name, **fields) for name, fields in _CATALOGUE["named"].items()}
OTHER_FORMULAS: dict[str, str] = _CATALOGUE["other_formulas"]
COARSE_INTEGRATION, EVEN_N = MISTAKES["coarse-integration"], MISTAKES["even-N"]
SINGULAR, SHORT_CUT = MISTAKES["singular-self-term"], MISTAKES["midpoint-short-cut"]
OTHER_RADIUS = Mistake(
    "wrong-radius",
    "Your results are those of a wire with another radius.",
    "Check the value of a, and every factor that multiplies it in the formula for R.",
)
