"""Solving for the currents on an antenna, to a tolerance.

Hallén's equation is solved for one volt across each port in turn, with the other ports
short-circuited. The mean currents over the gaps form the admittance matrix Y. The sources V and
the loads Z_L then make an ordinary circuit for the port currents I:

    (Y⁻¹ + Z_L) I = V.
"""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ..equation.sources import gap_sine_integral
from ..high_order.coupling import CoupledWires
from ..high_order.expansion import Expansion, z_from_t
from ..high_order.parallel import MeshedWire
from ..high_order.refinement import impedance_change, refine
from ..high_order.system import solve_system
from ..model.arrays import Complexes, Reals
from ..numerics.quadrature import gauss, legendre_at_gauss_points
from .antenna import Antenna
from .meshing import AntennaMesher
from .wire_current import WireCurrent

CONVERGENCE_ADVICE = "Use wider ports or fewer wires"


@dataclass(frozen=True, eq=False)
class Currents:
    """The solved antenna at one frequency.

    Attributes
    ----------
    voltages, loads, currents : at each port, in volts, ohms and amperes.
    matrix : the impedance matrix Y⁻¹ + Z_L in ohms.
    strands : the current on each wire.
    asymmetry : the relative difference between Y and its transpose, before Y was made symmetric.
    ohmic_loss : the power lost in the metal, in watts.
    """

    voltages: Complexes
    loads: Complexes
    currents: Complexes
    matrix: Complexes
    strands: tuple[WireCurrent, ...]
    asymmetry: float
    ohmic_loss: float


@dataclass(frozen=True, eq=False)
class BandCurrents:
    """The solved antenna at several frequencies, which are the first axis of each array.

    Attributes
    ----------
    antenna, equations : the antenna, and its meshed wires.
    loads, currents, matrix, asymmetry : as in `Currents`.
    coefficients : those of all the wires' basis functions, in amperes.
    metal : each wire's impedance per metre, in Ω/m.
    """

    antenna: Antenna
    equations: CoupledWires
    loads: Complexes
    currents: Complexes
    matrix: Complexes
    asymmetry: Reals
    coefficients: Complexes
    metal: Complexes

    @cached_property
    def ohmic_loss(self) -> Reals:
        """The power lost in the metal, ½ Re(z_i) ∫ |I|² dz, in watts."""
        terms, starts = self.equations.terms, self.equations.starts
        (x, w), P = gauss(terms + 6), legendre_at_gauss_points(terms + 6, terms)
        loss = np.zeros(len(self.metal))
        for i in np.flatnonzero(self.metal.any(axis=0)).tolist():
            wire = self.equations.wires[i]
            low = np.concatenate([mesh[:-1, None] for mesh in wire.meshes])
            length = np.concatenate([np.diff(mesh)[:, None] for mesh in wire.meshes])
            q = self.coefficients[:, starts[i] : starts[i + 1]].reshape(loss.size, -1, terms) @ P.T
            weights = 2 * wire.dipole.half_length * length * w / (1 + low + length * x)
            # An arm that is not meshed has the same loss, unless it is an image in the ground.
            copies = 1 if self.antenna.stands(self.antenna.wires[i]) else 2 / len(wire.meshes)
            loss += self.metal[:, i].real / 2 * copies * (abs(q) ** 2 * weights).sum(axis=(1, 2))
        return loss

    def current_moments(self) -> tuple[Complexes, Reals]:
        """Return ∫ I dz over each meshed arm, and Σ |∫ I dz| over all elements, in A·m."""
        arms = [(w.dipole.half_length, mesh) for w in self.equations.wires for mesh in w.meshes]
        lengths = np.concatenate([2 * h * (mesh[1:] - mesh[:-1]) for h, mesh in arms])
        elements = self.coefficients[:, :: self.equations.terms] * lengths
        starts = [0, *itertools.accumulate(mesh.size - 1 for _, mesh in arms[:-1])]
        return np.add.reduceat(elements, starts, axis=1), abs(elements).sum(axis=1)

    def at(self, index: int) -> Currents:
        """Return the solution at one of the frequencies."""
        return Currents(
            self.antenna.voltages,
            self.loads[index],
            self.currents[index],
            self.matrix[index],
            tuple(self._wire_current(index, i) for i in range(len(self.antenna.wires))),
            float(self.asymmetry[index]),
            float(self.ohmic_loss[index]),
        )

    def _wire_current(self, index: int, i: int) -> WireCurrent:
        wire, given = self.equations.wires[i], self.antenna.wires[i]
        h, count, starts = wire.dipole.half_length, wire.meshes[0].size - 1, self.equations.starts
        rows = self.coefficients[index, starts[i] : starts[i + 1]].reshape(-1, self.equations.terms)
        upper = Expansion(h, wire.meshes[0], rows[:count])
        lower = Expansion(h, wire.meshes[1], rows[count:]) if wire.meshes[1:] else upper
        shift, (x, y, z) = self.antenna.centre_height(given), given.centre
        edges = np.array(
            [shift + e for g in self.antenna.gaps if g.wire == i for e in (g.low, g.high)]
        )
        edges = edges[edges > 0] if shift else edges
        return WireCurrent(np.array([x, y, z - shift]), given.radius, upper, lower, edges)


def find_currents(
    mesher: AntennaMesher, frequencies: Reals, tolerance: float
) -> tuple[BandCurrents, float]:
    """Return currents that meet the tolerance at every frequency, and their error estimate."""
    antenna, medium, hertz = mesher.antenna, mesher.medium, frequencies.tolist()
    k = 2 * math.pi * frequencies / medium.speed
    loads = np.array([[gap.port.load_at(f) for gap in antenna.gaps] for f in hertz], complex)
    metal = _metal(antenna, frequencies)
    kh = k * max(antenna.wires[antenna.gaps[i].wire].half_length for i in antenna.feeds)

    def losses(k: Reals) -> Complexes:
        return _metal(antenna, k * medium.speed / (2 * math.pi)) / medium.eta

    def attempt(terms: int) -> BandCurrents:
        equations = mesher.meshed(terms)
        sources = partial(_gap_sources, antenna, equations, medium.eta)
        per_volt = solve_system(equations, k, sources, losses if metal.any() else None)
        Y = per_volt.measure(_means_over_gaps(antenna, equations))
        transposed = Y.transpose(0, 2, 1)
        without_loads = np.linalg.inv((Y + transposed) / 2)
        matrix = without_loads + loads[:, None] * np.eye(len(antenna.gaps))
        currents = np.linalg.solve(matrix, antenna.voltages[None, :, None])
        coefficients = per_volt.coefficients(without_loads @ currents)  # a gap has V − Z_L·I
        asymmetry = _matrix_difference(transposed, Y)
        return BandCurrents(
            antenna, equations, loads, currents[..., 0], matrix, asymmetry, coefficients, metal
        )

    return refine(attempt, lambda old, new: _relative_change(old, new, kh), mesher.fits, tolerance)


def _metal(antenna: Antenna, frequencies: Reals) -> Complexes:
    """Return each wire's impedance per metre, with a row for each frequency."""
    metal = np.zeros((frequencies.size, len(antenna.wires)), dtype=complex)
    alike: dict[tuple[float, float], list[complex]] = {}
    for i, wire in enumerate(antenna.wires):
        if wire.conductivity:
            if (key := (wire.radius, wire.conductivity)) not in alike:
                alike[key] = [wire.impedance_per_metre(f) for f in frequencies.tolist()]
            metal[:, i] = alike[key]
    return metal


def _gap_sources(
    antenna: Antenna, equations: CoupledWires, eta: float, k: Reals
) -> list[Complexes]:
    """Return C on each wire, with a column for one volt across each of its gaps."""
    sources, gaps = [], iter(antenna.gaps)
    for wire, z in zip(antenna.wires, equations.heights, strict=True):
        C, shift = np.zeros((k.size, z.size, len(wire.ports)), complex), antenna.centre_height(wire)
        for column, gap in zip(range(len(wire.ports)), gaps, strict=False):
            middle = (gap.low + gap.high) / 2 + shift
            for centre in (middle, -middle) if shift else (middle,):  # the gap, and its image
                C[..., column] -= 0.5j / eta * gap_sine_integral(z - centre, gap.width / 2, k)
        sources.append(C)
    return sources


def _means_over_gaps(antenna: Antenna, equations: CoupledWires) -> Reals:
    """Return a row for each gap, which turns the coefficients into the mean current over it."""
    means = np.zeros((len(antenna.gaps), equations.starts[-1]))
    for row, gap in zip(means, antenna.gaps, strict=True):
        i, shift = gap.wire, antenna.centre_height(antenna.wires[gap.wire])
        weights = _mean_over_gap(equations.wires[i], gap.low + shift, gap.high + shift)
        row[equations.starts[i] : equations.starts[i + 1] : equations.terms] = weights
    return means


def _mean_over_gap(wire: MeshedWire, low: float, high: float) -> Reals:
    """Return each element's weight in the mean current over a gap. No element crosses an edge."""
    h, weights, length = wire.dipole.half_length, [], 0.0
    for up, mesh in zip((1, -1), wire.meshes, strict=False):
        z = up * z_from_t(mesh, h)
        middle = (z[1:] + z[:-1]) / 2
        inside = (low < middle) & (middle < high)
        weights.append(2 * h * (mesh[1:] - mesh[:-1]) * inside)
        length += float(abs(z[1:] - z[:-1]) @ inside)
    return np.concatenate(weights) / length


def _matrix_difference(old: Complexes, new: Complexes) -> Reals:
    """Return the largest |old_ij − new_ij|/√|new_ii·new_jj| for each pair of matrices."""
    scale = np.sqrt(abs(new.diagonal(axis1=1, axis2=2)))
    return (abs(old - new) / (scale[:, None] * scale[..., None])).max(axis=(1, 2))


def _relative_change(old: BandCurrents, new: BandCurrents, kh: Reals) -> float:
    """Return the largest relative change in the impedances and the currents."""
    feeds, voltages = new.antenna.feeds, new.antenna.voltages

    def mean_impedance(found: BandCurrents) -> Complexes:  # with one feed, its impedance
        return found.currents.conj() @ voltages / (abs(found.currents[:, feeds]) ** 2).sum(axis=1)

    (before, _), (after, total) = old.current_moments(), new.current_moments()
    return max(
        impedance_change(mean_impedance(old), mean_impedance(new), kh),
        float(abs(old.currents[:, feeds] / new.currents[:, feeds] - 1).max()),
        float(_matrix_difference(old.matrix, new.matrix).max()),
        float((abs(before - after).sum(axis=1) / total).max()),
        float(new.asymmetry.max()),
    )
