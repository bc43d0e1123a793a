"""Compare `hh.solve_wires` with nec2c, through the decks that it writes."""

from dataclasses import dataclass, replace

import numpy as np

import hallen_helpers as hh
from hallen_helpers import Port, Wire
from hallen_helpers.model.arrays import Complexes
from hallen_helpers.model.units import complex_text

from .nec2 import nec2c_tables

ONE_METRE = 299_792_458.0  # hertz: at this frequency, metres are wavelengths
SI = hh.Medium(constants="si")
FED = [Port(voltage=1)]
COPPER = 5.8e7


def yagi(directors: int, radius: float = 5e-4, at: tuple[float, float] = (0, 0)) -> list[Wire]:
    """Return a Yagi that points along +x, from a driven element `at` (y, z)."""
    halves = {0: 0.2375, -1: 0.245} | dict.fromkeys(range(1, directors + 1), 0.225)
    return [Wire(h, radius, (0.2 * i, *at), ports=[] if i else FED) for i, h in halves.items()]


def coils(h: float, at: float, load: complex) -> list[Wire]:
    return [Wire(h, 1e-3, ports=[*FED, Port(at, load=load), Port(-at, load=load)])]


MONOPOLE = Wire(0.125, 1e-3, (0, 0, 0.125), ports=[Port(-0.125, 1)])
# Each antenna's wires, frequency and ground.
ANTENNAS: dict[str, tuple[list[Wire], float, str | None]] = {
    name: (wires, frequency, ground)
    for frequency, ground, some in [
        (
            ONE_METRE,
            None,
            {
                "Half-wave dipole": [Wire(0.25, 1e-3, ports=FED)],
                "1.5 λ, fed 0.5 λ off centre": [Wire(0.75, 1e-4, ports=[Port(0.5, 1)])],
                "Pair, one shorted": [Wire(0.25, 1e-3, ports=FED), Wire(0.25, 1e-3, (0.25, 0, 0))],
                "Pair, fed in quadrature": [
                    Wire(0.24, 5e-4, ports=FED),
                    Wire(0.24, 5e-4, (0, 0.25, 0), ports=[Port(voltage=-1j)]),
                ],
                "Pair, 50 Ω in the second": [
                    Wire(0.24, 1e-3, ports=FED),
                    Wire(0.24, 2e-4, (0.1, 0, 0), ports=[Port(load=50)]),
                ],
                "Pair in line": [Wire(0.24, 1e-3, ports=FED), Wire(0.24, 1e-3, (0, 0, 0.5))],
                "Pair, staggered": [
                    Wire(0.24, 5e-4, ports=FED),
                    Wire(0.3, 1e-4, (0.05, 0.03, 0.2)),
                ],
                "Four in a square, all fed": [
                    Wire(0.24, 3e-4, (x, y, 0), ports=FED) for x in (0, 0.6) for y in (0, 0.4)
                ],
                "Yagi, 3 elements": yagi(1),
                "Yagi, 8 elements": yagi(6, 2e-4),
                "Yagi of steel wire": [replace(w, conductivity=1.4e6) for w in yagi(1, 1e-4)],
                "Travelling wave, 240 Ω": [
                    Wire(1, 5e-4, ports=[*FED, Port(0.75, load=240), Port(-0.75, load=240)])
                ],
            },
        ),
        (
            ONE_METRE,
            "z=0",
            {
                "Quarter-wave monopole": [MONOPOLE],
                "Monopole and standing reflector": [MONOPOLE, Wire(0.13, 1e-3, (-0.2, 0, 0.13))],
                "Monopole beside a raised wire": [MONOPOLE, Wire(0.23, 5e-4, (0, 0.2, 0.3))],
                "Monopole fed above its base": [replace(MONOPOLE, ports=[Port(-0.025, 1)])],
                "Upright dipole over ground": [Wire(0.24, 5e-4, (0, 0, 0.4), ports=FED)],
            },
        ),
        (ONE_METRE, "x=0", {"Horizontal, λ/10 high": [Wire(0.24, 5e-4, (0.1, 0, 0), ports=FED)]}),
        (ONE_METRE, "y=0", {"Horizontal Yagi, λ/2 high": yagi(1, at=(0.5, 0.3))}),
        (
            7.1e6,
            "x=0",
            {
                "20.4 m of copper, off centre, 10 m high": [
                    Wire(10.2, 1e-3, (10, 0, 0), COPPER, [Port(3.6, 1)])
                ]
            },
        ),
        (
            7.007e6,
            None,
            {
                "10.61 m, coils of j1100 Ω": coils(5.305, 2.704, 5 + 1100j),
                "The same, resonated by j904 Ω": coils(5.305, 2.704, 5 + 904j),
            },
        ),
        (3.6e6, None, {"4 m of copper": [Wire(2, 5e-4, conductivity=COPPER, ports=FED)]}),
        (
            14.2e6,
            "z=0",
            {
                "2.5 m whip, base coil": [
                    Wire(
                        1.25, 2e-3, (0, 0, 1.25), 3.5e7, [Port(-1.25, 1, lambda f: 2 + 2.5e-5j * f)]
                    )
                ]
            },
        ),
    ]
    for name, wires in some.items()
}


@dataclass(frozen=True)
class Comparison:
    """One antenna by both programs, with an impedance for each feed."""

    result: hh.WireSolution
    nec_impedance: Complexes
    lobe_gap: float  # dB: the largest, over directions within 3 dB of the peak

    def share_of_bound(self, impedance: complex | Complexes) -> float:
        """Return the largest distance from NEC's Z, as a share of 3% + 3 Ω."""
        bound = 0.03 * abs(self.nec_impedance) + 3
        return float((abs(impedance - self.nec_impedance) / bound).max())


def compare(name: str) -> Comparison:
    """Run both, and compare the gain at every 5° in θ and φ."""
    result = hh.solve_wires(*ANTENNAS[name], SI)
    impedance, rows = nec2c_tables(result.nec_deck())
    rows = rows[rows[:, 2] > rows[:, 2].max() - 3]
    theta, phi = np.radians(rows[:, :2].T)
    towards = [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    x, y, z = np.roll(towards, "zxy".index((result.ground or "z")[0]), axis=0)  # as the deck says
    ours = 10 * np.log10(result.gain(np.arccos(z), np.arctan2(y, x)))
    gaps = ours - rows[:, 2]
    return Comparison(result, impedance, abs(gaps).max())


def with_centre_currents(name: str) -> complex:
    """Return our Z for one wire if, as in NEC, a port's current is that at its middle."""
    (wire,), frequency, ground = ANTENNAS[name]
    middles = [port.at for port in wire.ports]
    columns = []
    for fed in wire.ports:
        ports = [replace(port, voltage=float(port is fed), load=0) for port in wire.ports]
        alone = hh.solve_wires([replace(wire, ports=ports)], frequency, ground, SI)
        columns.append(alone.current_at(middles))
    loads = np.diag([port.load_at(frequency) for port in wire.ports])
    Z = np.linalg.inv(np.transpose(columns)) + loads
    return complex(1 / np.linalg.inv(Z)[0, 0])


def main() -> None:
    print(
        "| Antenna | Ground | Our Z (Ω) | NEC's Z (Ω) | Share of bound | Difference in gain (dB) |"
    )
    print("|---" * 6 + "|")
    for name in ANTENNAS:
        c = compare(name)
        ours, theirs = (complex_text(np.ravel(Z)[0]) for Z in (c.result.impedance, c.nec_impedance))
        share = c.share_of_bound(c.result.impedance)
        cells = name, c.result.ground or "", ours, theirs, f"{share:.2f}", f"{c.lobe_gap:.2f}"
        print(f"| {' | '.join(cells)} |", flush=True)
