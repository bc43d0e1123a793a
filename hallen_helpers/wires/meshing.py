"""Dividing the wires of an antenna into elements, and using its symmetry."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from ..equation.sources import element_at_edge
from ..high_order.coupling import CoupledWires
from ..high_order.mesh import arm_mesh
from ..high_order.parallel import UPSIDE_DOWN, MeshedWire, Mirror
from ..model.dipole import Dipole, Medium, check_electrical_size
from .antenna import Antenna

_MAX_UNKNOWNS = 8000  # a full matrix of this size takes 1 GB
_SMALL_MATRICES = 10_000_000  # entries; more unknowns are allowed if the matrices stay below this


@dataclass(frozen=True)
class AntennaMesher:
    """Meshes an antenna for any number of terms. It refuses an antenna that is too large.

    A wire that stands on the ground is meshed as the upper arm of a wire twice as long. If all
    wires and ports are centred at one height, the currents are even, so only the upper arms
    are meshed.

    Attributes
    ----------
    antenna : the wires and the ground.
    frequency : the highest frequency for which the meshes are used, in hertz.
    medium : the permittivity and the constants.
    """

    antenna: Antenna
    frequency: float
    medium: Medium
    _meshed: dict[int, CoupledWires] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        wires, k = self.antenna.wires, self._k
        check_electrical_size("length", self.antenna.extent, k)
        for i, wire in enumerate(wires):
            if k * wire.radius > 20 or wire.radius < 1e-12 * wire.half_length:
                raise ValueError(
                    f"radius={wire.radius:g} of wires[{i}] is over 3 λ, or below 1e-12 of its "
                    "half-length. Give lengths in metres and the frequency in hertz."
                )
        if not self.fits(5):
            length = k * sum(wire.length for wire in wires) / (2 * math.pi)
            raise ValueError(
                f"At frequency={self.frequency:g} Hz, {length:.3g} λ of wire with "
                f"{len(self.antenna.gaps)} ports needs {self.meshed(5).starts[-1]} unknowns, which "
                f"is above the limit of {_MAX_UNKNOWNS}. Use fewer or shorter wires or fewer "
                "ports, and give lengths in metres."
            )

    def fits(self, terms: int) -> bool:
        """Tell whether the matrices for this number of terms fit in memory."""
        equations = self.meshed(terms)
        return equations.starts[-1] <= _MAX_UNKNOWNS or equations.entries <= _SMALL_MATRICES

    def meshed(self, terms: int) -> CoupledWires:
        """Return the meshed wires, for `terms` basis functions on each element."""
        if terms not in self._meshed:
            wires = [
                MeshedWire(
                    dipole,
                    tuple(arm_mesh(dipole, self._k, edges, terms, near) for edges, near in arms),
                    centre,
                )
                for dipole, centre, arms in self._wires
            ]
            self._meshed[terms] = CoupledWires(wires, self._mirrors, terms, self._k)
        return self._meshed[terms]

    @cached_property
    def _k(self) -> float:
        return self.medium.wavenumber(self.frequency)

    @cached_property
    def _is_even(self) -> bool:
        one_height = len({wire.centre[2] for wire in self.antenna.wires}) == 1
        centred = all(gap.port.at == 0 for gap in self.antenna.gaps)
        return one_height and centred and self.antenna.ground != "z=0"

    @property
    def _mirrors(self) -> list[Mirror]:
        """The reflections that turn the meshed arms into all the other currents."""
        ground = self.antenna.mirrors
        if not self._is_even:
            return ground
        return [UPSIDE_DOWN, *ground, *(((x, y, -z), sign) for (x, y, z), sign in ground)]

    @cached_property
    def _wires(self) -> list[tuple[Dipole, tuple[float, float, float], list[tuple]]]:
        """For each wire: its size and centre as meshed, and what `arm_mesh` needs for each arm."""
        wires = []
        for i, wire in enumerate(self.antenna.wires):
            shift, (x, y, z) = self.antenna.centre_height(wire), wire.centre
            one_arm = self._is_even or shift
            arms = [
                (self._gap_edges(i, up), self._nearby(i, up)) for up in (1, -1)[: 2 - bool(one_arm)]
            ]
            dipole = Dipole(wire.half_length + shift, wire.radius)
            wires.append((dipole, (x, y, 0.0 if one_arm else z), arms))
        return wires

    def _gap_edges(self, i: int, up: int) -> dict[float, float]:
        """Map each edge of a gap on one arm to the length of the smallest element there."""
        wire = self.antenna.wires[i]
        shift = self.antenna.centre_height(wire)
        h, edges = wire.half_length + shift, dict[float, float]()
        for gap in self.antenna.gaps:
            for z in (up * (gap.low + shift), up * (gap.high + shift)) if gap.wire == i else ():
                if z > 1e-8 * h and all(abs(z - other) > 1e-8 * h for other in edges):
                    edges[z] = element_at_edge(min(gap.width / 2, h - z), wire.radius)
        return edges

    def _nearby(self, i: int, up: int) -> list[tuple[float, float]]:
        """List the heights at which an arm passes another arm's tip or gap, with the distance."""
        wire = self.antenna.wires[i]
        shift = self.antenna.centre_height(wire)
        h = wire.half_length + shift
        lowest = -h * (1 + 1e-9) if shift or self._is_even else 1e-8 * h
        reach, (x, y, z), found = min(h, math.pi / 2 / self._k) / 2, wire.centre, []
        for axis, heights in self._tips_and_edges.items():
            across = math.dist(axis, (x, y))
            for height in heights if across < reach else ():
                along = up * (height - z + shift)
                nearest = min(max(along, 0.0), h)
                distance = math.hypot(across, along - nearest)
                is_own = across == 0 and lowest < along < h * (1 + 1e-9)
                if distance < reach and not is_own:
                    found.append((nearest, max(distance, 1e-6 * h)))
        return found

    @cached_property
    def _tips_and_edges(self) -> dict[tuple[float, float], list[float]]:
        """For each (x, y), the z of every tip and every edge of a gap, and of their images."""
        wires, heights = self.antenna.wires, defaultdict(list)
        ends = [(wire, z) for wire in wires for z in (-wire.half_length, wire.half_length)]
        ends += [(wires[gap.wire], z) for gap in self.antenna.gaps for z in (gap.low, gap.high)]
        for flip_x, flip_y, flip_z in ((1, 1, 1), *(flip for flip, _ in self.antenna.mirrors)):
            for wire, above in ends:
                x, y, z = wire.centre
                heights[flip_x * x, flip_y * y].append(flip_z * (z + above))
        return heights
