"""An antenna: wires with ports, and perhaps a ground plane. An impossible one is refused."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..high_order.parallel import UPSIDE_DOWN, Mirror
from ..model import arguments
from ..model.arrays import Complexes
from .parts import GAPS_TO_A_WIRE, Port, Wire

MAX_WIRES = 64
# The image of a current normal to the plane has the same direction. That of a current parallel
# to the plane has the opposite direction.
GROUNDS: dict[str, Mirror] = {"z=0": UPSIDE_DOWN, "x=0": ((-1, 1, 1), -1), "y=0": ((1, -1, 1), -1)}
_ROUND_OFF = 1e-9  # two positions closer than this share of a wire's length count as equal
CLOSE_RADII = 4  # two axes should be at least this many times the sum of their radii apart


@dataclass(frozen=True)
class Gap:
    """The place of a port.

    Attributes
    ----------
    wire : the index of its wire.
    low, high : its edges, in metres above the centre of that wire.
    port : its source and its load.
    """

    wire: int
    low: float
    high: float
    port: Port

    @property
    def width(self) -> float:
        """The width in metres."""
        return self.high - self.low


@dataclass(frozen=True)
class Antenna:
    """The checked arguments of `solve_wires`.

    Attributes
    ----------
    wires : the wires, in the order given.
    ground : "x=0", "y=0", "z=0", or None for free space.
    """

    wires: tuple[Wire, ...]
    ground: str | None

    def __post_init__(self) -> None:
        example = "[hh.Wire(0.25, 0.001, ports=[hh.Port(voltage=1)])]"
        object.__setattr__(self, "wires", arguments.several("wires", self.wires, Wire, example))
        if len(self.wires) > MAX_WIRES:
            raise ValueError(
                f"wires holds {len(self.wires)} wires, past the limit of {MAX_WIRES}. "
                "Use fewer wires."
            )
        if self.ground is not None and not (
            isinstance(self.ground, str) and self.ground in GROUNDS
        ):
            raise ValueError(
                f'{arguments.shown("ground", self.ground)} is unknown. Use "z=0" for a plane under '
                'vertical wires, "x=0" or "y=0" for one beside them, or None.'
            )
        self._refuse_contact()
        if not self.feeds:
            raise ValueError(f"wires has no source. Give a port a voltage, as in {example}.")

    @property
    def mirrors(self) -> list[Mirror]:
        """The ground's reflection, if there is one."""
        return [GROUNDS[self.ground]] if self.ground else []

    @property
    def normal(self) -> int:
        """The axis that is normal to the ground: 0 for x, 1 for y, or 2 for z."""
        return "xyz".index((self.ground or "z")[0])

    def stands(self, wire: Wire) -> bool:
        """Tell whether a wire's lower end is joined to the ground."""
        return (
            self.ground == "z=0"
            and abs(wire.centre[2] - wire.half_length) <= _ROUND_OFF * wire.length
        )

    def centre_height(self, wire: Wire) -> float:
        """Return how many metres a wire's centre is above the centre of its mesh.

        This is zero unless the wire stands on the ground. Such a wire and its image are meshed
        as one wire, whose centre is on the ground.
        """
        return wire.half_length if self.stands(wire) else 0.0

    @cached_property
    def gaps(self) -> tuple[Gap, ...]:
        """Every port, wire by wire, in the order given."""
        return tuple(gap for i in range(len(self.wires)) for gap in self._gaps_in(i))

    @property
    def feeds(self) -> list[int]:
        """The numbers of the ports that have a voltage."""
        return [i for i, gap in enumerate(self.gaps) if gap.port.voltage]

    @property
    def voltages(self) -> Complexes:
        """The source voltage of every port, in volts."""
        return np.array([gap.port.voltage for gap in self.gaps], dtype=complex)

    def _gaps_in(self, i: int) -> list[Gap]:
        wire, gaps = self.wires[i], []
        h, slack = wire.half_length, _ROUND_OFF * wire.length
        for port in wire.ports:
            width = port.width or wire.length / GAPS_TO_A_WIRE
            if not 1e-7 * h <= width < 2 * h - 4 * slack:
                raise ValueError(
                    f"width={width:g} is not possible on wires[{i}], which is {2 * h:g} m long. "
                    f"Give a width in metres from {1e-7 * h:.3g} up to the length, or leave it out."
                )
            low, high = port.at - width / 2, port.at + width / 2
            if self.stands(wire) and min(abs(port.at + h), abs(low + h)) <= slack:
                low, high = -h, width - h
            elif abs(port.at) + width / 2 >= h - slack:
                base = f", or at={-h:g} for a gap at the ground" if self.stands(wire) else ""
                raise ValueError(
                    f"at={port.at:g} puts a gap of {width:.3g} m off wires[{i}], or at its tip. "
                    "The position is measured from the centre of that wire. Keep it within "
                    f"±{arguments.rounded(h - width / 2 - 3 * slack, math.floor)} m{base}."
                )
            gaps.append(Gap(i, low, high, port))
        for lower, upper in itertools.pairwise(sorted(gaps, key=lambda gap: gap.low)):
            if upper.low < lower.high - slack:
                raise ValueError(
                    f"The ports at={lower.port.at:g} and at={upper.port.at:g} overlap on "
                    f"wires[{i}]. Move them {(lower.width + upper.width) / 2:.3g} m apart or more, "
                    "narrow them, or give one Port both the voltage and the load."
                )
        return gaps

    @cached_property
    def pairs(self) -> list[tuple[int, int, float, float]]:
        """For every two wires: their indices, and their separation across z and along z.

        The first distance is between the axes. The second is between the nearest tips, and is
        negative if the wires are side by side. Both are in metres.
        """
        pairs = []
        for (i, one), (j, other) in itertools.combinations(enumerate(self.wires), 2):
            along = abs(one.centre[2] - other.centre[2]) - one.half_length - other.half_length
            pairs.append((i, j, math.dist(one.centre[:2], other.centre[:2]), along))
        return pairs

    def heights(self) -> Iterator[tuple[int, Wire, float]]:
        """Yield the index, the wire and its least height in metres, for each raised wire."""
        for i, wire in enumerate(self.wires):
            if self.ground and not self.stands(wire):
                yield i, wire, wire.centre[self.normal] - wire.half_length * (self.normal == 2)

    def _refuse_contact(self) -> None:
        for i, j, across, along in self.pairs:
            radii = self.wires[i].radius + self.wires[j].radius
            if across <= radii * (1 + 1e-9) and along <= _ROUND_OFF * self.wires[i].length:
                raise ValueError(
                    f"wires[{i}] at centre={self.wires[i].centre} and wires[{j}] at centre="
                    f"{self.wires[j].centre} overlap or touch, and wires cannot be joined. Move "
                    f"them {CLOSE_RADII * radii:.3g} m apart or more, or make them one Wire."
                )
        for i, wire, height in self.heights():
            if self.normal == 2 and height < 0:
                fix = f"Give its centre z={wire.half_length:g} to stand it on the ground, or more."
            elif self.normal < 2 and height <= wire.radius:
                fix = (
                    f"Give its centre {'xy'[self.normal]}={CLOSE_RADII * wire.radius:.3g} or more."
                )
            else:
                continue
            raise ValueError(
                f"wires[{i}] at centre={wire.centre} goes through or behind "
                f"ground={self.ground!r}. {fix}"
            )

    @cached_property
    def extent(self) -> float:
        """The diameter in metres of a sphere that holds the wires and their images."""
        sizes = []
        for axis in range(3):
            reaches = [
                (w.centre[axis], w.half_length if axis == 2 else w.radius) for w in self.wires
            ]
            low, high = min(x - r for x, r in reaches), max(x + r for x, r in reaches)
            has_image = self.ground and axis == self.normal
            sizes.append(2 * max(high, -low) if has_image else high - low)
        return math.hypot(*sizes)
