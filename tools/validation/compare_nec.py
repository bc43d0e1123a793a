"""Compare `hh.converged` and `hh.solve_wires` with NEC-2: ``python start.py validate``."""

import itertools
import shutil
import sys
from dataclasses import dataclass
from importlib.util import find_spec

import numpy as np

import hallen_helpers as hh

from . import compare_nec_wires, nec2

FREQUENCY = 299_792_458.0  # λ = 1 m, so metres are wavelengths
SI = hh.Medium(constants="si")
CASES = [
    (length, radius)
    for radius, length in itertools.product(
        (1e-5, 3e-4, 2e-3), (0.1, 0.25, 0.4, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5)
    )
]


@dataclass(frozen=True)
class Comparison:
    """One dipole by both programs. Conductances are in siemens."""

    segments: int
    nec_conductance: float
    conductance: float
    directivity_gap: float  # dB: the largest, over angles within 10 dB of the peak
    extra_length: float  # radii added at each tip that would give NEC's conductance

    @property
    def conductance_gap(self) -> float:
        return self.nec_conductance / self.conductance - 1


def have_nec() -> bool:
    return bool(find_spec("PyNEC") or shutil.which("nec2c"))


def conductance(half_length: float, radius: float) -> float:
    return (1 / hh.converged(hh.Dipole(half_length, radius), FREQUENCY, medium=SI).impedance).real


def compare(length: float, radius: float) -> Comparison:
    """Run both. NEC gets 401 segments, or as many as keeps each above 2.5 radii."""
    dipole = hh.Dipole(length / 2, radius)
    n = min(401, 2 * int(length / radius / 5 + 1e-9) - 1)
    if find_spec("PyNEC"):
        Z, gain = nec2.pynec_pattern(dipole, n, FREQUENCY)
    else:
        Z, gain = nec2.nec2c(hh.nec_deck(dipole, FREQUENCY, n))
    converged = hh.converged(dipole, FREQUENCY, medium=SI)
    lobes = gain > gain.max() - 10
    gaps = gain[lobes] - 10 * np.log10(converged.directivity(nec2.THETA[lobes]))
    theirs, ours = (1 / Z).real, (1 / converged.impedance).real
    per_radius = (conductance(length / 2 + 0.1 * radius, radius) - ours) / 0.1
    return Comparison(n, theirs, ours, float(abs(gaps).max()), (theirs - ours) / per_radius)


def main() -> None:
    if not have_nec():
        sys.exit("This needs NEC-2. Install PyNEC with pip, or the nec2c program.")
    print(
        "| 2h/λ | a/λ | NEC segments | NEC G (mS) | Our G (mS) | "
        "Difference in G | Difference in D (dB) ",
        end="",
    )
    print("| Extra length (radii) |\n" + "|---" * 8 + "|")
    for length, radius in CASES:
        c = compare(length, radius)
        print(
            f"| {length:g} | {radius:g} | {c.segments} | {c.nec_conductance * 1e3:.4g} "
            f"| {c.conductance * 1e3:.4g} | {c.conductance_gap:+.2%} | {c.directivity_gap:.3f} "
            f"| {c.extra_length:+.2f} |",
            flush=True,
        )
    if shutil.which("nec2c"):
        print()
        compare_nec_wires.main()
    else:
        print("\nThe comparison of wire antennas needs the nec2c program, which is not installed.")


if __name__ == "__main__":
    main()
