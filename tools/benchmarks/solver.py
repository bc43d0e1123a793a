"""Time the solver against its peers in one run: ``python start.py benchmark``.

Every timed call gets a radius that no earlier call had, so no result can be reused. Our
calls and the peer's take turns, and the ratio is of their median times. Only the quadrature
rules of a mesh are kept between calls, and the rows with "a new mesh" discard those too.
"""

import argparse
import cmath
import itertools
import math
import platform
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from scipy.integrate import dblquad
from scipy.linalg import toeplitz

import hallen_helpers as hh
from hallen_helpers.high_order.mesh import RememberedRule

from ..validation.nec2 import pynec_antenna, pynec_echo, pynec_impedances, pynec_loaded_wire
from .fields import field_map, pynec_field_map

Work = Callable[[float], object]  # takes a factor, very near 1, for the radius
_FRESH = (1 + 1e-9 * i for i in itertools.count())
# Processor time leaves out other programs' work, but its steps are too coarse on Windows.
CLOCK = time.perf_counter if sys.platform == "win32" else time.process_time
BAND = np.linspace(100e6, 900e6, 201)
YAGI_BAND = np.linspace(285e6, 315e6, 101)
SHORT_WAVES = np.linspace(3e6, 30e6, 401)
TWO_LOADS, TEN_LOADS = (-9.8, 9.8), (-14, -12, -9.8, -7, -4, 3, 6, 9, 11, 13)  # metres


def by_dblquad(scale: float, tuned: bool = False) -> complex:
    """Work Exercise 2 with SciPy's dblquad at its default tolerances.

    The integrand is that of the exercise, in NumPy as a student types it, with the self term split
    at its singularity. `tuned` uses the math module instead, and only φ from 0 to π.
    """
    h, a, k, N = 0.005, 0.00065 * scale, 2 * math.pi / 0.3, 9
    dz = 2 * h / N
    sqrt, sin, exp = (math.sqrt, math.sin, cmath.exp) if tuned else (np.sqrt, np.sin, np.exp)
    start = 0 if tuned else -math.pi

    def wave(phi: float, u: float) -> complex:
        R = sqrt(4 * a**2 * sin(phi / 2) ** 2 + u**2)
        return exp(-1j * k * R) / ((math.pi - start) * R)

    def entry(low: float, high: float) -> complex:
        real = dblquad(lambda phi, u: wave(phi, u).real, low, high, start, math.pi)[0]
        imag = dblquad(lambda phi, u: wave(phi, u).imag, low, high, start, math.pi)[0]
        return complex(real, imag) / (4 * math.pi)

    row = [2 * entry(0, dz / 2)] + [entry((n - 0.5) * dz, (n + 0.5) * dz) for n in range(1, N)]
    z = (np.arange(N) + 0.5) * dz - h
    sides = np.column_stack([np.cos(k * z), -0.5j / 377 * np.sin(k * abs(z))])
    D, S = np.linalg.solve(toeplitz(row, row), sides).T
    return complex(1 / (S - S[-1] / D[-1] * D)[N // 2])


def exercise_2(scale: float) -> complex:
    return hh.solve(hh.Dipole(0.005, 0.00065 * scale), 1e9).impedance


def half_wave(scale: float) -> hh.Dipole:
    return hh.Dipole(0.25, 0.001 * scale)


def thin(scale: float) -> hh.Dipole:
    """A half-wave wire on which NEC-2's segments are still over two radii at N = 1001."""
    return hh.Dipole(0.25, 0.0002 * scale)


def nec_sweep(scale: float) -> object:
    return pynec_impedances(half_wave(scale), 51, BAND[0], BAND[1] - BAND[0], BAND.size)


def yagi(elements: int, scale: float) -> list[hh.Wire]:
    """Return a Yagi antenna for 300 MHz whose elements all differ in length."""
    a = 5e-4 * scale
    wires = [hh.Wire(0.2375, a, ports=[hh.Port(voltage=1)]), hh.Wire(0.245, a, (-0.2, 0, 0))]
    halves = np.linspace(0.225, 0.205, elements - 2)
    return wires + [hh.Wire(h, a, (0.2 * i + 0.001 * i * i, 0, 0)) for i, h in enumerate(halves, 1)]


def yagi_figures(elements: int, scale: float) -> object:
    result = hh.solve_wires(yagi(elements, scale), 3e8)
    return result.impedance, result.gain(np.pi / 2, 0)


def yagi_sweep(scale: float) -> object:
    sweep = hh.solve_wires(yagi(15, scale), 3e8).sweep(YAGI_BAND, progress=False)
    return sweep.impedance, sweep.gain(np.pi / 2, 0)


def nec_yagi_sweep(scale: float) -> object:
    step = YAGI_BAND[1] - YAGI_BAND[0]
    return pynec_antenna(yagi(15, scale), 51, YAGI_BAND[0], step, YAGI_BAND.size)


def loaded_wire(loads: tuple[float, ...], scale: float) -> hh.Wire:
    ports = [hh.Port(voltage=1), *(hh.Port(at=z, load=50) for z in loads)]
    return hh.Wire(16.5, 1e-3 * scale, ports=ports)


def loaded_sweep(loads: tuple[float, ...], scale: float) -> object:
    result = hh.solve_wires([loaded_wire(loads, scale)], 7e6)
    return result.sweep(SHORT_WAVES, progress=False).impedance


def nec_loaded_sweep(loads: tuple[float, ...], scale: float) -> object:
    step = SHORT_WAVES[1] - SHORT_WAVES[0]
    return pynec_loaded_wire(loaded_wire(loads, scale), 101, SHORT_WAVES[0], step, SHORT_WAVES.size)


def with_new_mesh(work: Work) -> Work:
    def first_call(scale: float) -> object:
        RememberedRule.forget_all()
        return work(scale)

    return first_call


# What is timed, its peer's name, the target ratio (0 for none), our call and the peer's.
COMPARISONS: list[tuple[str, str, float, Work, Work]] = [
    ("Exercise 2, N = 9", "dblquad", 300, exercise_2, by_dblquad),
    ("The same", "dblquad, tuned", 0, exercise_2, lambda s: by_dblquad(s, tuned=True)),
    (
        "One solve, N = 201",
        "PyNEC, 201 segments",
        10,
        lambda s: hh.solve(half_wave(s), 3e8, 201).impedance,
        lambda s: pynec_impedances(half_wave(s), 201, 3e8),
    ),
    (
        "One solve, N = 1001",
        "PyNEC, 1001 segments",
        40,
        lambda s: hh.solve(thin(s), 3e8, 1001).impedance,
        lambda s: pynec_impedances(thin(s), 1001, 3e8),
    ),
    (
        "201 frequencies, N = 51, delta gap",
        "PyNEC, the same sweep",
        20,
        lambda s: hh.sweep(half_wave(s), BAND, 51).impedance,
        nec_sweep,
    ),
    (
        "The same with the frill",
        "PyNEC, the same sweep",
        8,
        lambda s: hh.sweep(half_wave(s), BAND, 51, source=hh.MagneticFrill()).impedance,
        nec_sweep,
    ),
    (
        "`converged`, half-wave, 1e-6",
        "PyNEC, 401 segments",
        15,
        lambda s: hh.converged(half_wave(s), 3e8).impedance,
        lambda s: pynec_impedances(half_wave(s), 401, 3e8),
    ),
    (
        "`converged`, half-wave, 1e-6, a new mesh",
        "PyNEC, 401 segments",
        0,
        with_new_mesh(lambda s: hh.converged(half_wave(s), 3e8).impedance),
        lambda s: pynec_impedances(half_wave(s), 401, 3e8),
    ),
    (
        "`converged`, half-wave, 1e-3",
        "PyNEC, 401 segments",
        12,
        lambda s: hh.converged(half_wave(s), 3e8, tolerance=1e-3).impedance,
        lambda s: pynec_impedances(half_wave(s), 401, 3e8),
    ),
    (
        "`converged_sweep`, 201 frequencies to 1.5 λ, 1e-3",
        "PyNEC, 51 segments",
        10,
        lambda s: hh.converged_sweep(half_wave(s), BAND, tolerance=1e-3).impedance,
        nec_sweep,
    ),
    (
        "`receive_sweep`, 201 frequencies, N = 51, radar cross section",
        "PyNEC, the same sweep",
        1,
        lambda s: hh.receive_sweep(half_wave(s), BAND, n_segments=51).radar_cross_section(),
        lambda s: pynec_echo(half_wave(s), 51, BAND[0], BAND[1] - BAND[0], BAND.size),
    ),
    (
        "33 m wire with two loads, 401 frequencies from 3 to 30 MHz",
        "PyNEC, 101 segments",
        3,
        lambda s: loaded_sweep(TWO_LOADS, s),
        lambda s: nec_loaded_sweep(TWO_LOADS, s),
    ),
    (
        "33 m wire with ten loads, placed without symmetry",
        "PyNEC, 101 segments",
        1,
        lambda s: loaded_sweep(TEN_LOADS, s),
        lambda s: nec_loaded_sweep(TEN_LOADS, s),
    ),
    ("200 × 200 map of E and H, N = 51", "PyNEC, the same map", 8, field_map, pynec_field_map),
    (
        "3-element Yagi, Z and gain",
        "PyNEC, 101 segments a wire",
        8,
        lambda s: yagi_figures(3, s),
        lambda s: pynec_antenna(yagi(3, s), 101, 3e8),
    ),
    (
        "3-element Yagi, a new mesh",
        "PyNEC, 101 segments a wire",
        0,
        with_new_mesh(lambda s: yagi_figures(3, s)),
        lambda s: pynec_antenna(yagi(3, s), 101, 3e8),
    ),
    (
        "15-element Yagi, Z and gain",
        "PyNEC, 51 segments a wire",
        5,
        lambda s: yagi_figures(15, s),
        lambda s: pynec_antenna(yagi(15, s), 51, 3e8),
    ),
    ("The same, 101 frequencies over ±5%", "PyNEC, the same sweep", 10, yagi_sweep, nec_yagi_sweep),
    (
        "64-element Yagi, Z and gain",
        "PyNEC, 51 segments a wire",
        10,
        lambda s: yagi_figures(64, s),
        lambda s: pynec_antenna(yagi(64, s), 51, 3e8),
    ),
    (
        "Piecewise sinusoids, N = 201",
        "our triangles",
        0.67,
        lambda s: hh.solve(half_wave(s), 3e8, 201, basis="sinusoid").impedance,
        lambda s: hh.solve(half_wave(s), 3e8, 201, basis="triangle").impedance,
    ),
]


def seconds(work: Work) -> float:
    scale = next(_FRESH)
    started = CLOCK()
    work(scale)
    return CLOCK() - started


def compare(ours: Work, peer: Work, rounds: int) -> tuple[float, float]:
    """Return the median seconds of each. A round is one call of the peer and five of ours.

    A slow peer gets fewer rounds.
    """
    seconds(ours)  # the first call includes imports and set-up
    first = seconds(peer)
    if first > 3:
        return statistics.median(seconds(ours) for _ in range(5)), first
    ours_took, peer_took = [], []
    for _ in range(min(rounds, math.ceil(2 / first))):
        peer_took.append(seconds(peer))
        ours_took += [seconds(ours) for _ in range(5)]
    return statistics.median(ours_took), statistics.median(peer_took)


def peak_megabytes(work: Work) -> float:
    tracemalloc.start()
    work(1.0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def report_scaling() -> None:
    def solver(n: int) -> Work:
        return lambda s: hh.solve(half_wave(s), 3e8, n)

    small, large = (min(seconds(solver(n)) for _ in range(3)) for n in (2501, 10_001))
    growth = math.log(large / small, 10_001 / 2501)
    memory = peak_megabytes(solver(10_001))
    print(f"\nN = 10,001: {large:.2f} s, {memory:.0f} MB allocated at the peak.")
    print(f"From N = 2,501, time grows as N^{growth:.2f}.")
    memory = peak_megabytes(lambda s: yagi_figures(64, s))
    print(f"64 wires: {memory:.0f} MB allocated at the peak.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9, help="calls of each peer (default: 9)")
    only = "time only the rows whose name has one of these words, such as loads or Yagi"
    parser.add_argument("--only", nargs="+", metavar="WORD", help=only)
    options = parser.parse_args()
    if not find_spec("PyNEC"):
        sys.exit("The benchmark's peer is PyNEC, which is not installed: pip install PyNEC")
    print(f"{platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}\n")
    print("| Work | Against | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|---|")
    missed = 0
    for name, peer_name, target, ours, peer in COMPARISONS:
        if options.only and not any(word in name for word in options.only):
            continue
        fast, slow = compare(ours, peer, options.rounds)
        missed += slow / fast < target
        goal = (f"{target}x" if target else "none") + (" MISSED" if slow / fast < target else "")
        times = f"{fast * 1e3:.2f} ms | {slow * 1e3:.1f} ms | {slow / fast:.1f}x"
        print(f"| {name} | {peer_name} | {times} | {goal} |", flush=True)
    if not options.only:
        report_scaling()
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
