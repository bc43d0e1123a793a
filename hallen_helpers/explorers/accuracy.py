"""Small explorers in which N is the question."""

import numpy as np

from ..convergence import converged
from ..model import SHEET_DIPOLE, SHEET_FREQUENCY, Dipole
from ..palette import COLORS
from ..pocklington_equation import pocklington as solve_pocklington
from ..solution import Driven
from ..solver import solve
from ..sources import FRILL
from .controls import Choice, SegmentSlider
from .curves import current_curve
from .frame import Explorer, Reading
from .panels import LEFT, RIGHT, WHOLE, Axis, Graph
from .readouts import error, in_radii, ohms

_Z = Axis("z", "m")


def segments() -> Explorer:
    """The current on the sheets' dipole, a staircase of N steps, with its input impedance."""
    graph = Graph(WHOLE)

    def draw(n: int) -> Reading:
        solution = solve(SHEET_DIPOLE, SHEET_FREQUENCY, n)
        size = Axis("|I|", "A", (-0.05e-3, 1.25e-3))
        graph.plot(_Z, size, [current_curve(solution, label="current for 1 V at the feed")])
        return Reading([[f"Z_in = {ohms(solution)}", in_radii(solution)]], solution.warnings)

    return Explorer("the current against N", {"n": SegmentSlider(9, 101)}, [graph], draw)


def breakdown() -> Explorer:
    """The reduced kernel's current beside the exact kernel's, as N takes Δz below the radius."""
    graphs = {"exact": Graph(LEFT), "reduced": Graph(RIGHT)}

    def draw(n: int) -> Reading:
        solutions = {name: solve(SHEET_DIPOLE, SHEET_FREQUENCY, n, name) for name in graphs}
        for name, solution in solutions.items():
            curve = current_curve(solution, np.imag, label=f"{name} kernel")
            graphs[name].plot(_Z, Axis("Im I", "A", reach=1e-3), [curve])
        figures = [f"{name}: Z_in = {ohms(solution)}" for name, solution in solutions.items()]
        reduced = solutions["reduced"]
        return Reading([[in_radii(reduced), *figures]], reduced.warnings)

    controls = {"n": SegmentSlider(9, 61)}
    return Explorer("the reduced kernel's breakdown", controls, list(graphs.values()), draw)


def basis() -> Explorer:
    """Pulses and triangles against the converged current, on a half-wave dipole with a frill."""
    dipole, frequency = Dipole(half_length=0.25, radius=0.001), 300e6
    truth = converged(dipole, frequency, FRILL)
    limit = current_curve(truth, label="converged", width=1.2)
    graphs = {"pulse": Graph(LEFT), "triangle": Graph(RIGHT)}
    size = Axis("|I|", "A", (-0.6e-3, 15e-3))

    def draw(n: int) -> Reading:
        solutions = {name: solve(dipole, frequency, n, source=FRILL, basis=name) for name in graphs}
        for name, solution in solutions.items():
            graphs[name].plot(_Z, size, [current_curve(solution, label=f"{name}s"), limit])
        figures = [f"{name}s: {ohms(s)}, error {error(s, truth)}" for name, s in solutions.items()]
        doubts = [doubt for solution in solutions.values() for doubt in solution.warnings]
        return Reading([figures, [f"converged, with the same frill: {ohms(truth)}"]], doubts)

    controls = {"n": SegmentSlider(9, 101)}
    return Explorer("pulses and triangles", controls, list(graphs.values()), draw)


def pocklington() -> Explorer:
    """Pocklington's equation beside Hallén's at equal N, on Balanis's dipole with a frill.

    Both use pulses and the reduced kernel. Hallén's equation always integrates the source.
    """
    dipole, frequency = Dipole(half_length=0.235, radius=0.005), 300e6
    truth = converged(dipole, frequency, FRILL)
    limit = current_curve(truth, label="converged", width=1.2)
    graphs = {"Pocklington": Graph(LEFT), "Hallén": Graph(RIGHT)}
    colors = {"Pocklington": COLORS["finite gap"], "Hallén": COLORS["reduced"]}
    size = Axis("|I|", "A", (-1.2e-3, 30e-3))

    def draw(n: int, excitation: str) -> Reading:
        first = solve_pocklington(dipole, frequency, n, source=FRILL, excitation=excitation)
        second = solve(dipole, frequency, n, "reduced", FRILL)
        both: dict[str, Driven] = {"Pocklington": first, "Hallén": second}
        figures = []
        for name, solution in both.items():
            curve = current_curve(solution, label=name, color=colors[name])
            graphs[name].plot(_Z, size, [curve, limit])
            figures.append(f"{name}: {ohms(solution)}, error {error(solution, truth)}")
        setting = [
            f"Pocklington's segments get {abs(first.voltages.sum()):.3g} V in all",
            in_radii(first),
            f"converged: {ohms(truth)}",
        ]
        return Reading([figures, setting], first.warnings + second.warnings)

    ways = {"sampled": "sampled", "integrated": "integrated"}
    controls = {"n": SegmentSlider(21, 79), "excitation": Choice("frill", "sampled", ways)}
    return Explorer("Pocklington and Hallén", controls, list(graphs.values()), draw)
