"""Running real NEC-2, through PyNEC or the nec2c program, as a peer for tests and benchmarks."""

import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hallen_helpers import Dipole, Wire
from hallen_helpers.model.arrays import Complexes, Reals

THETA = np.radians(np.arange(0, 181, 5))


def _driven_wire(dipole: Dipole, n: int, start: float, step: float, count: int) -> Any:
    from PyNEC import nec_context

    h, context = dipole.half_length, nec_context()
    context.get_geometry().wire(1, n, 0, 0, -h, 0, 0, h, dipole.radius, 1, 1)
    context.geometry_complete(0)
    context.set_extended_thin_wire_kernel(True)
    context.ex_card(0, 1, n // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    context.fr_card(0, count, start / 1e6, step / 1e6)
    return context


def pynec_impedances(
    dipole: Dipole, n: int, start: float, step: float = 0.0, count: int = 1
) -> Complexes:
    """Return PyNEC's input impedance at `count` equally spaced frequencies in hertz."""
    context = _driven_wire(dipole, n, start, step, count)
    context.xq_card(0)
    return np.array([context.get_input_parameters(i).get_impedance()[0] for i in range(count)])


def pynec_loaded_wire(wire: Wire, n: int, start: float, step: float, count: int) -> Complexes:
    """Do the same for a centre-fed wire. Each load is a constant, on the nearest segment."""
    context = _driven_wire(wire.dipole, n, start, step, count)
    for port in wire.ports:
        if load := complex(port.load_at(start)):
            segment = 1 + int(n * (port.at + wire.half_length) / wire.length)
            context.ld_card(4, 1, segment, segment, load.real, load.imag, 0)
    context.xq_card(0)
    return np.array([context.get_input_parameters(i).get_impedance()[0] for i in range(count)])


def pynec_echo(dipole: Dipole, n: int, start: float, step: float, count: int) -> Reals:
    """Return PyNEC's radar cross section in dB λ², for a wave from broadside."""
    from PyNEC import nec_context

    h, context = dipole.half_length, nec_context()
    context.get_geometry().wire(1, n, 0, 0, -h, 0, 0, h, dipole.radius, 1, 1)
    context.geometry_complete(0)
    context.set_extended_thin_wire_kernel(True)
    context.fr_card(0, count, start / 1e6, step / 1e6)
    context.ex_card(1, 1, 1, 0, 90, 0, 0, 0, 0, 0)
    context.rp_card(0, 1, 1, 0, 0, 0, 0, 90, 0, 0, 0, 0, 0)
    return np.ravel([context.get_radiation_pattern(i).get_gain() for i in range(count)])


def pynec_pattern(dipole: Dipole, n: int, frequency: float) -> tuple[complex, Reals]:
    """Return PyNEC's input impedance, and its gain in dBi at the angles `THETA`."""
    context = _driven_wire(dipole, n, frequency, 0, 1)
    context.rp_card(0, THETA.size, 1, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0)
    gain = np.ravel(context.get_radiation_pattern(0).get_gain())
    return complex(context.get_input_parameters(0).get_impedance()[0]), gain


def pynec_antenna(
    wires: Sequence[Wire], n: int, start: float, step: float = 0.0, count: int = 1
) -> tuple[Complexes, Reals]:
    """Return PyNEC's Z and its gain in dBi towards +x, at `count` equally spaced frequencies.

    Each wire has n segments, and the first wire is fed at its centre.
    """
    from PyNEC import nec_context

    context = nec_context()
    for tag, wire in enumerate(wires, start=1):
        (x, y, z), h = wire.centre, wire.half_length
        context.get_geometry().wire(tag, n, x, y, z - h, x, y, z + h, wire.radius, 1, 1)
    context.geometry_complete(0)
    context.set_extended_thin_wire_kernel(True)
    context.ex_card(0, 1, n // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    context.fr_card(0, count, start / 1e6, step / 1e6)
    context.rp_card(0, 1, 1, 0, 0, 0, 0, 90, 0, 0, 0, 0, 0)
    impedance = [context.get_input_parameters(i).get_impedance()[0] for i in range(count)]
    gain = [np.ravel(context.get_radiation_pattern(i).get_gain())[0] for i in range(count)]
    return np.array(impedance), np.array(gain)


def nec2c_report(deck: str) -> str:
    """Run a deck through nec2c and return what it writes."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nec").write_text(deck, encoding="ascii")
        subprocess.run(
            ["nec2c", "-i", "in.nec", "-o", "out.txt"], cwd=folder, check=True, timeout=300
        )
        return Path(folder, "out.txt").read_text(encoding="ascii")


def nec2c_tables(deck: str) -> tuple[Complexes, Reals]:
    """Return each source's impedance, and rows of θ and φ in degrees and total gain in dBi."""
    report = nec2c_report(deck)
    lines = report.split("ANTENNA INPUT PARAMETERS")[1].split("\n\n")[0].splitlines()[3:]
    rows = re.findall(
        r"^ +([\d.]+) +([\d.]+) +\S+ +\S+ +(\S+)", report.split("RADIATION PATTERNS")[1], re.M
    )
    feeds = [complex(*map(float, line.split()[6:8])) for line in lines]
    return np.array(feeds), np.array(rows, dtype=float)


def nec2c(deck: str) -> tuple[complex, Reals]:
    """Return the first source's impedance, and the total gains in dBi."""
    feeds, rows = nec2c_tables(deck)
    return complex(feeds[0]), rows[:, 2]
