"""Writing an antenna as a NEC-2 input file, which is called a deck."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..model import arguments, validity
from ..model.dipole import Medium
from .antenna import Antenna, Gap
from .parts import GAPS_TO_A_WIRE

LEAST_RADII = 2  # the shortest segment for NEC-2's extended thin-wire kernel
LEAST_WAVELENGTHS = 1e-5  # on shorter segments, round-off error changes nec2c's impedance
_JOINING = 1e-3  # NEC-2 joins two ends that are closer than this share of a segment


class _Run(NamedTuple):
    """A piece of wire of some `length` in metres, cut into equal `segments`.

    If the piece is a port, it is one segment and `gap` describes it.
    """

    length: float
    segments: int
    gap: Gap | None = None

    @property
    def step(self) -> float:
        return self.length / self.segments


def deck_of(antenna: Antenna, frequency: float, medium: Medium) -> str:
    """Write the deck, and warn if NEC-2 cannot solve it accurately."""
    if medium.eps_r != 1:
        raise ValueError(f"eps_r={medium.eps_r:g} cannot be written: NEC-2 works in air. Use 1.")
    # NEC's ground is always z = 0, so the axes are rotated until ours is too.
    turn, wavelength = 2 - antenna.normal, medium.wavelength(frequency)
    cards = ["CM Parallel wires, written by hallen_helpers"]
    if turn:
        cards.append(f"CM NEC's x, y, z are the model's {', '.join(np.roll([*'xyz'], turn))}")
    wanted = [_runs(antenna, i, wavelength) for i in range(len(antenna.wires))]
    geometry: list[str] = []
    loads, sources = [], []
    for wire, runs in zip(antenna.wires, wanted, strict=True):
        z = 0.0 if antenna.stands(wire) else wire.centre[2] - wire.half_length
        for length, count, gap in _merge_tiny_runs(runs, wire.radius):
            tag = len(geometry) + 1
            ends = np.ravel([np.roll([*wire.centre[:2], end], turn) for end in (z, z + length)])
            ends[abs(ends) < 1e-12 * wire.length] = 0
            numbers = " ".join(f"{x:.8g}" for x in ends)
            geometry.append(f"GW {tag} {count} {numbers} {wire.radius:.6g}")
            z += length
            if wire.conductivity:
                loads.append(f"LD 5 {tag} 1 {count} {wire.conductivity:.8g}")
            if gap and (ohms := gap.port.load_at(frequency)):
                loads.append(f"LD 4 {tag} 1 1 {ohms.real:.8g} {ohms.imag:.8g}")
            if gap and (volts := gap.port.voltage):
                card = f"EX 0 {tag} 1 0 {volts.real:.8g} {volts.imag:.8g}"
                sources.append((antenna.gaps.index(gap), card))
    found = [*_about_ends(antenna, wanted)]
    for i, runs in enumerate(wanted):
        found += _about_segments(antenna, i, runs, wavelength)
    validity.issue(found[:1])
    cards += ["CE", *geometry, *(["GE 1", "GN 1"] if antenna.ground else ["GE 0"]), "EK 0"]
    cards += [*loads, f"FR 0 1 0 0 {frequency / 1e6:.9g} 0", *(card for _, card in sorted(sources))]
    cards += [f"RP 0 {19 if antenna.ground else 37} 73 1000 0 0 5 5", "EN"]
    return "\n".join(cards) + "\n"


def _runs(antenna: Antenna, i: int, wavelength: float) -> list[_Run]:
    """Cut a wire into runs, from its lower end upwards."""
    wire = antenna.wires[i]
    shortest = max(LEAST_RADII * wire.radius, LEAST_WAVELENGTHS * wavelength)
    usual = max(min(wire.length / GAPS_TO_A_WIRE, wavelength / 20), shortest)
    runs: list[_Run] = []
    z, below = -wire.half_length, usual
    for gap in sorted((gap for gap in antenna.gaps if gap.wire == i), key=lambda gap: gap.low):
        runs += [*_fill(gap.low - z, below, gap.width, usual, shortest), _Run(gap.width, 1, gap)]
        z, below = gap.high, gap.width
    return runs + _fill(wire.half_length - z, below, usual, usual, shortest)


def _fill(length: float, below: float, above: float, usual: float, shortest: float) -> list[_Run]:
    """Fill a piece of wire whose neighbours have segments of the lengths `below` and `above`.

    NEC-2 needs the neighbours of a source to be as long as the source. So the segments change
    in small steps from those lengths to the `usual` one.
    """
    if length < 1e-6 * usual and length < 1e-3 * min(below, above):
        return []
    sizes, ends = [below, above], (list[_Run](), list[_Run]())
    while unfinished := [
        end for end in (0, 1) if abs(sizes[end] / usual - 1) > 0.01 and length > 3 * sizes[end]
    ]:
        end = min(unfinished, key=sizes.__getitem__)
        ends[end].append(_Run(2 * sizes[end], 2))
        length -= 2 * sizes[end]
        sizes[end] = min(max(usual, sizes[end] / 1.5), 1.5 * sizes[end])
    count = min(round(length / min(sizes)), int(length / min(shortest, *sizes) * (1 + 1e-9)))
    return [*ends[0], _Run(length, max(1, count)), *ends[1][::-1]]


def _merge_tiny_runs(runs: list[_Run], radius: float) -> list[_Run]:
    """Add a piece of wire that is too short to be a segment to the ports beside it.

    nec2c gives a wrong impedance for such a segment, or never finishes.
    """
    merged: list[_Run | None] = [*runs]
    for i, run in enumerate(runs):
        beside = [j for j in (i - 1, i + 1) if 0 <= j < len(runs)]
        if run.gap or not beside or not all(runs[j].gap for j in beside):
            continue
        if run.length < max(LEAST_RADII * radius, *(runs[j].length / 100 for j in beside)):
            merged[i] = None
            for j in beside:
                port = merged[j] or runs[j]
                merged[j] = port._replace(length=port.length + run.length / len(beside))
    return [run for run in merged if run]


def _about_segments(
    antenna: Antenna, i: int, runs: list[_Run], wavelength: float
) -> Iterator[validity.HallenWarning]:
    """Yield a warning for each way in which a wire's segments are too short for NEC-2."""
    wire = antenna.wires[i]
    thin_wire, round_off = LEAST_RADII * wire.radius, LEAST_WAVELENGTHS * wavelength
    least = arguments.rounded(max(thin_wire, round_off), math.ceil)
    for n, run in sorted(enumerate(runs), key=lambda numbered: numbered[1].gap is None):
        if run.gap:
            what, fix = f"The port at={run.gap.port.at:g}", f"Give it width={least}."
        elif ports := [other.gap.port for other in runs[max(n - 1, 0) : n + 2] if other.gap]:
            what = f"The metal beside the port at={ports[0].at:g}"
            fix = f"Move the port, to leave {least} m or more between it and the next port or tip."
        else:
            what, fix = "The metal", "Use a longer or thinner wire."
        if run.step < thin_wire * (1 - 1e-9):
            yield validity.ReducedKernelWarning(
                f"{what} on wires[{i}] is a segment only {run.step / wire.radius:.2g} radii long. "
                f"NEC-2's thin-wire kernel needs two radii or more, so its result will differ. "
                + fix
            )
        elif run.step < round_off * (1 - 1e-9):
            yield validity.RoundOffWarning(
                f"{what} on wires[{i}] is a segment only {run.step / wavelength:.2g} λ long. Below "
                f"{LEAST_WAVELENGTHS:g} λ, round-off error can change NEC-2's result. {fix}"
            )
    for one, other in itertools.pairwise(runs):
        ratio = max(one.step / other.step, other.step / one.step)
        if (gap := one.gap or other.gap) and ratio > 2.01:
            yield validity.CoarseSegmentWarning(
                f"The port at={gap.port.at:g} on wires[{i}] and the segment beside it differ in "
                f"length by a factor of {ratio:.3g}. NEC-2 needs them to be about equal, so its "
                "result will differ. Move the port further from the next port or tip, or change "
                "its width."
            )
    if min(run.step for run in runs) < 1e-5 * abs(wire.centre[2]):
        yield validity.RoundOffWarning(
            f"wires[{i}] at centre={wire.centre} is so far from z = 0 that the deck's eight digits "
            "cannot describe its segments. Move the antenna nearer to the origin."
        )


def _about_ends(antenna: Antenna, runs: list[list[_Run]]) -> Iterator[validity.HallenWarning]:
    """Yield a warning for each tip that NEC-2 would join to another wire or to the ground."""
    reach = [2 * _JOINING * max(run.step for run in wire) for wire in runs]
    close = [
        (f"wires[{i}] and wires[{j}]", max(reach[i], reach[j]))
        for i, j, across, along in antenna.pairs
        if across + max(along, 0) < max(reach[i], reach[j])
    ]
    close += [
        (f"wires[{i}] and the ground", reach[i]) for i, _, z in antenna.heights() if z < reach[i]
    ]
    for who, least in close:
        yield validity.CloseWiresWarning(
            f"{who} are so close that NEC-2 may join them. Keep them "
            f"{arguments.rounded(least, math.ceil)} m apart."
        )
