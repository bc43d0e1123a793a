"""Explorers: plots that are redrawn when a slider is moved.

`dipole` has three sliders. `explore` is the laboratory, with a control for every argument of
`solve`. Each of the others shows one idea of a lesson. Every function returns a widget, which
is shown when it is the last line of a cell.

May import the physics (`model` to `wires`), `plots`, matplotlib and ipywidgets.
"""

from .animation.explorer import waves
from .laboratory.explorer import explore
from .small.accuracy import basis, breakdown, pocklington, segments
from .small.basis_functions import basis_functions
from .small.boundary_condition import boundary
from .small.charged_wire import charged_wire
from .small.equation import frill, kernels, matrix, xi0
from .small.fields import pattern, receiving
from .small.source_point import tube
from .small.three_sliders import dipole
from .small.yagi_tuning import yagi
from .widgets.outputs import storing_call as _storing_call

__all__ = [
    "basis",
    "basis_functions",
    "boundary",
    "breakdown",
    "charged_wire",
    "dipole",
    "explore",
    "frill",
    "kernels",
    "matrix",
    "pattern",
    "pocklington",
    "receiving",
    "segments",
    "tube",
    "waves",
    "xi0",
    "yagi",
]

# Each explorer stores its own call in its output, from which the site records it.
globals().update({name: _storing_call(globals()[name]) for name in __all__})
