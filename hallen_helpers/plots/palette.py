"""One colour for each kernel, source and method, from Okabe and Ito's colour-blind-safe set."""

from ..equation.sources import FiniteGap, MagneticFrill
from ..moments.segmented import SegmentedCurrent
from ..results.radiation import Radiator
from ..results.sinusoidal_current import Sinusoid
from ..wires.solution import WireSolution

COLORS = {
    "exact": "#0072B2",
    "reduced": "#D55E00",
    "delta gap": "#0072B2",  # with the exact kernel, the default of the exercises
    "frill": "#009E73",
    "finite gap": "#CC79A7",
    "pocklington": "#CC79A7",  # no lesson plots it with the finite gap
    "tip": "#E69F00",
    "sinusoid": "#E69F00",  # no lesson plots it with the tip condition
    "triangle": "#56B4E9",
    "converged": "#000000",
    "reference": "#777777",
    "resistance": "#0072B2",
    "reactance": "#D55E00",
}

_WIRES = ["exact", "reduced", "frill", "finite gap", "tip", "triangle"]
FEW_WIRES = len(_WIRES)  # the most wires that a legend names separately


def wire_colors(solution: WireSolution) -> list[str]:
    """Return a colour for each wire.

    A single wire is black. More than `FEW_WIRES` wires get a colour scale, in which the fed wire
    has a contrasting colour if there is only one.
    """
    count = len(solution.wires)
    if count <= FEW_WIRES:
        return [COLORS[name] for name in (_WIRES[:count] if count > 1 else ["converged"])]
    from matplotlib import colormaps, colors

    shades = [colors.to_hex(colormaps["viridis"](0.9 * i / (count - 1))) for i in range(count)]
    if len(fed := fed_wires(solution)) == 1:
        shades[fed[0]] = COLORS["reduced"]
    return shades


def fed_wires(solution: WireSolution) -> list[int]:
    """Return the numbers of the wires that have a feed, counted from 0."""
    return [i for i, wire in enumerate(solution.wires) if any(p.voltage for p in wire.ports)]


def color_of(solution: Radiator) -> str:
    """Return the colour of the first way in which a solution differs from Exercise 2."""
    if not isinstance(solution, SegmentedCurrent):
        return COLORS["sinusoid" if isinstance(solution, Sinusoid) else "converged"]
    method, source = solution.method, getattr(solution, "source", None)
    basis_color = method.basis if method.basis in COLORS else "triangle"
    departures = {
        "reduced": method.kernel == "reduced",
        basis_color: not solution.basis.piecewise_constant,
        "tip": method.end_condition == "tip",
        "frill": isinstance(source, MagneticFrill),
        "finite gap": isinstance(source, FiniteGap),
    }
    return COLORS[next((name for name, departs in departures.items() if departs), "exact")]
