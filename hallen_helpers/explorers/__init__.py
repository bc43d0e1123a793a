"""Sliders that move live plots: the full laboratory, `explore`, and a small one for each idea.

Each function returns a widget. Make it the last line of a cell to show it.
"""

from .accuracy import basis, breakdown, pocklington, segments
from .equation import frill, kernels, matrix, xi0
from .fields import pattern, receiving
from .laboratory import explore

__all__ = [
    "basis",
    "breakdown",
    "explore",
    "frill",
    "kernels",
    "matrix",
    "pattern",
    "pocklington",
    "receiving",
    "segments",
    "xi0",
]
