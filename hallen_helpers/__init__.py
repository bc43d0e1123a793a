"""Hallén's equation for the centre-fed dipole, by the method of moments.

>>> import hallen_helpers as hh
>>> sol = hh.solve(hh.Dipole(half_length=0.005, radius=0.00065), frequency=1e9, n_segments=9)
>>> print(f"{sol.impedance:.4f}")
0.1134-1371.8286j

Units are SI, amplitudes are peak values, and the time convention is exp(+jωt).
`plots`, `explorers`, `explore` and `homework` load when first used, so solving needs
only NumPy and SciPy.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from . import released as _released  # first, because it changes how the other modules load
from .equation.kernels import exact_kernel, reduced_kernel
from .equation.sources import DeltaGap, FiniteGap, MagneticFrill, PlaneWave
from .high_order.convergence import ConvergedSolution, converged
from .high_order.resonance import resonant_dipole
from .high_order.sweeps import converged_sweep
from .model.dipole import Dipole, Medium
from .model.validity import (
    CloseWiresWarning,
    CoarseSegmentWarning,
    ConvergenceWarning,
    HallenWarning,
    NearFieldWarning,
    ReducedKernelWarning,
    RoundOffWarning,
    ThickWireWarning,
    UnitWarning,
)
from .moments.pocklington_equation import PocklingtonSolution, pocklington
from .moments.receiving import Reception, receive
from .moments.receiving_sweep import ReceptionSweep, receive_sweep
from .moments.solution import Solution
from .moments.solver import solve
from .moments.steps import find_xi0, first_row, match_points, matrix_A, vector_B, vector_C
from .moments.sweeps import sweep
from .numerics.integrate import integral, integral2
from .results.near_field import NearField
from .results.radiation import uniform_far_field
from .results.sinusoidal_current import Sinusoid, sinusoidal
from .results.sweep import Sweep
from .wires.dipole_deck import nec_deck
from .wires.parts import Port, Wire
from .wires.solution import WireSolution
from .wires.solver import solve_wires
from .wires.sweeps import WireSweep

if TYPE_CHECKING:
    from . import explorers as explorers
    from . import homework as homework
    from . import plots as plots
    from .explorers import explore as explore
    from .publishing.hand_in import hand_in as hand_in

__all__ = [
    "CloseWiresWarning",
    "CoarseSegmentWarning",
    "ConvergedSolution",
    "ConvergenceWarning",
    "DeltaGap",
    "Dipole",
    "FiniteGap",
    "HallenWarning",
    "MagneticFrill",
    "Medium",
    "NearField",
    "NearFieldWarning",
    "PlaneWave",
    "PocklingtonSolution",
    "Port",
    "Reception",
    "ReceptionSweep",
    "ReducedKernelWarning",
    "RoundOffWarning",
    "Sinusoid",
    "Solution",
    "Sweep",
    "ThickWireWarning",
    "UnitWarning",
    "Wire",
    "WireSolution",
    "WireSweep",
    "converged",
    "converged_sweep",
    "exact_kernel",
    "find_xi0",
    "first_row",
    "integral",
    "integral2",
    "match_points",
    "matrix_A",
    "nec_deck",
    "pocklington",
    "receive",
    "receive_sweep",
    "reduced_kernel",
    "resonant_dipole",
    "sinusoidal",
    "solve",
    "solve_wires",
    "sweep",
    "uniform_far_field",
    "vector_B",
    "vector_C",
]

__version__ = "0.4.0"
_LAZY_MODULES = ("explorers", "homework", "plots")


def __getattr__(name: str) -> Any:
    if name == "explore":
        return _import_module(".explorers", __name__).explore
    if name == "hand_in":
        return _import_module(".publishing.hand_in", __name__).hand_in
    if name in _LAZY_MODULES:
        return _import_module(f".{name}", __name__)
    return _released.old_attribute(__name__, name)


def __dir__() -> list[str]:
    return [*__all__, *_LAZY_MODULES, "explore", "hand_in"]
