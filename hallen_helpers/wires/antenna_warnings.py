"""Warnings about an antenna that can be solved, but probably is not what the user meant."""

import itertools
import math
from collections.abc import Iterator

from ..model import arguments, validity
from ..model.dipole import Medium
from ..model.validity import HallenWarning, UnitWarning
from .antenna import CLOSE_RADII, Antenna

# In wavelengths. Beyond these sizes, a value was probably given in centimetres or millimetres.
_LONGEST_WIRE, _WIDEST_SPACING, _GREATEST_HEIGHT = 20, 10, 20
_METRES = "If you meant millimetres or centimetres, give the value in metres: 200 mm is 0.2."


def antenna_warnings(
    antenna: Antenna, lowest: float, highest: float, medium: Medium
) -> list[HallenWarning]:
    """Return the first warning of each class, for the band from `lowest` to `highest` hertz."""
    first: dict[type, HallenWarning] = {}
    for warning in (
        *_about_closeness(antenna),
        *_about_wires(antenna, lowest, highest, medium),
        *_about_positions(antenna, medium.wavelength(highest)),
    ):
        first.setdefault(type(warning), warning)
    return list(first.values())


def _about_closeness(antenna: Antenna) -> Iterator[HallenWarning]:
    def warning(who: str, distance: float, least: float) -> HallenWarning:
        return validity.CloseWiresWarning(
            f"{who} are {distance:.3g} m apart, which is only a few radii. The current is then "
            "stronger on one side of a wire, and the model does not include that. Keep them "
            f"{arguments.rounded(least, math.ceil)} m apart, or use thinner wire."
        )

    for i, j, across, along in antenna.pairs:
        distance = math.hypot(across, max(along, 0))
        least = CLOSE_RADII * (antenna.wires[i].radius + antenna.wires[j].radius)
        if distance < least * (1 - 1e-9):
            yield warning(f"wires[{i}] and wires[{j}]", distance, least)
    for i, wire, height in antenna.heights():
        if height < CLOSE_RADII * wire.radius * (1 - 1e-9):
            yield warning(f"wires[{i}] and the ground", height, CLOSE_RADII * wire.radius)


def _about_wires(
    antenna: Antenna, lowest: float, highest: float, medium: Medium
) -> Iterator[HallenWarning]:
    wavelength, fed = medium.wavelength(highest), {antenna.gaps[i].wire for i in antenna.feeds}
    fed_lengths = [antenna.wires[i].length for i in fed]
    omega_epsilon = 2 * math.pi / wavelength / medium.eta
    for i, wire in enumerate(antenna.wires):
        size = wire.length / wavelength
        # Beside a much shorter fed wire, a length is already suspect at half of the usual limit.
        limit = _LONGEST_WIRE / (2 if wire.length > 20 * max(fed_lengths) else 1)
        named = f"With half_length={wire.half_length:g} m, wires[{i}] is {size:.4g} λ long"
        if size > limit:
            yield UnitWarning(f"{named} at {highest:g} Hz. {_METRES}")
        if size < 1e-2 and wire.length < min(fed_lengths) / 300:
            yield UnitWarning(
                f"{named}, which is too short to affect the antenna. Give every length in metres."
            )
        if i in fed:
            yield from validity.about_size(wire.dipole, lowest, highest, medium.speed, 250)
        else:
            yield from validity.about_thickness(wire.dipole, wavelength, hint=True)
        if wire.conductivity and wire.conductivity < 100 * max(1, omega_epsilon):
            yield UnitWarning(
                f"conductivity={wire.conductivity:g} S/m on wires[{i}] is too low for a metal. "
                "Give it in siemens per metre: for copper, 58 MS/m is 5.8e7."
            )
    for gap in antenna.gaps:
        if gap.width > wavelength / 10 * (1 + 1e-9):
            yield validity.CoarseSegmentWarning(
                f"The port at={gap.port.at:g} on wires[{gap.wire}] is "
                f"{gap.width / wavelength:.2g} λ wide, so the current varies across it. Give it a "
                f"width below λ/10 = {arguments.rounded(wavelength / 10, math.floor)} m."
            )


def _about_positions(antenna: Antenna, wavelength: float) -> Iterator[HallenWarning]:
    """Look for a wide empty space between the wires, or between the wires and the ground."""
    wires = antenna.wires
    for n, axis in enumerate("xyz"):
        ordered = sorted((wire.centre[n] / wavelength, i) for i, wire in enumerate(wires))
        spaces = ((high - low, i, j) for (low, i), (high, j) in itertools.pairwise(ordered))
        widest, *pair = max(spaces, default=(0, 0, 0))
        if widest > _WIDEST_SPACING * 1.001:
            i, j = sorted(pair)
            yield UnitWarning(
                f"wires[{i}] at centre={wires[i].centre} and wires[{j}] at centre="
                f"{wires[j].centre} are {widest:.4g} λ apart in {axis}. {_METRES}"
            )
    for i, wire, height in antenna.heights():
        if height > _GREATEST_HEIGHT * wavelength * 1.001:
            yield UnitWarning(
                f"wires[{i}] at centre={wire.centre} is {height / wavelength:.4g} λ above the "
                f"ground. {_METRES}"
            )
