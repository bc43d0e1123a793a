"""Check the error estimate of `hh.solve_wires` and of its sweeps on random antennas.

Run it as ``python -m tools.validation.random_antennas COUNT``. Each antenna is also solved to
1e-6, one frequency at a time, and the difference is printed as a share of the `error_estimate`.
"""

import argparse
import warnings
from collections.abc import Callable

import numpy as np

import hallen_helpers as hh
from hallen_helpers import Port, Wire

FREQUENCY = 3e8  # so that metres are wavelengths
THETA, PHI = np.radians([20, 55, 90, 125])[:, None], np.radians(np.arange(0, 360, 40))


def random_antenna(seed: int) -> tuple[list[Wire], str | None]:
    """Return wires and a ground: a Yagi, staggered wires, or wires that stand on the ground."""
    rng = np.random.default_rng(seed)
    kind, radius = ("yagi", "staggered", "standing")[seed % 3], 10 ** rng.uniform(-5, -2.4)
    ground = "z=0" if kind == "standing" else (None, "x=0")[rng.integers(2)]
    x, wires = rng.uniform(0.03, 0.5), []
    for i in range(rng.integers(3, 13) if kind == "yagi" else rng.integers(2, 4)):
        h = rng.uniform(0.2, 0.25) if kind == "yagi" else 10 ** rng.uniform(-1.3, -0.2)
        a = radius if kind == "yagi" else radius * rng.uniform(0.3, 1)
        z = {"yagi": 0, "staggered": rng.uniform(-0.4, 0.4), "standing": h + 0.2 * (i == 2)}[kind]
        ports, at = [], 0 if kind == "yagi" else h * rng.uniform(-0.8, 0.8)
        if i == 0 or rng.random() < 0.2:
            load = complex(rng.uniform(0, 30), rng.uniform(-300, 300)) * rng.integers(2)
            voltage = 1 if i == 0 else 0.5j * rng.integers(2)
            ports = [Port(at, voltage, load, width=h * 10 ** rng.uniform(-2.5, -1))]
        metal = 10 ** rng.uniform(5, 8) if rng.random() < 0.2 else None
        wires.append(Wire(h, a, (x, rng.uniform(0, 0.02), z), metal, ports))
        x += max(10 ** rng.uniform(-2, -0.3), 10 * radius)
    return wires, ground


def random_loaded_wire(seed: int) -> tuple[list[Wire], None]:
    """Return one wire with a feed and two or three loads. For an odd seed, its shape is even."""
    rng = np.random.default_rng(seed)
    h = 10 ** rng.uniform(-1.7, 0.2)
    feed, *places = h * rng.permutation(np.linspace(-0.8, 0.8, 8))[:4]
    if seed % 2:
        feed, places = 0, [places[0], -places[0]]
    width = h * 10 ** rng.uniform(-4, -1.2)
    loads = [Port(z, 0, rng.choice([50, 300j, -1000j, 2000, 1e9]), width) for z in places]
    radius, metal = min(h * 10 ** rng.uniform(-5.5, -1.5), 0.02), (None, 5.8e7)[rng.integers(2)]
    return [Wire(h, radius, conductivity=metal, ports=[Port(feed, 1), *loads])], None


def shares_of_estimate(seed: int, make: Callable = random_antenna) -> tuple[float, float]:
    """Return the true error divided by the estimate, for one frequency and for a sweep.

    The error is the larger of two: the relative error of the impedance, and the error of the
    gain in 36 directions relative to the greatest of those gains.
    """
    wires, ground = make(seed)
    tolerance, band = (1e-3, 1e-4)[seed % 2], FREQUENCY * np.linspace(0.9, 1.1, 21)
    single = hh.solve_wires(wires, FREQUENCY, ground, tolerance=tolerance)
    sweep = single.sweep(band, progress=False)

    def error(impedance: object, gain: np.ndarray, exact: hh.WireSolution) -> float:
        true_gain = exact.gain(THETA, PHI)
        in_impedance = abs(np.divide(impedance, exact.impedance) - 1).max()  # type: ignore[call-overload]
        return max(in_impedance, abs(gain - true_gain).max() / true_gain.max())

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hh.ConvergenceWarning)
        exact = {i: hh.solve_wires(wires, band[i], ground, tolerance=1e-6) for i in (3, 10)}
    gains = sweep.gain(THETA, PHI)
    in_sweep = max(error(sweep.impedance[i], gains[i], found) for i, found in exact.items())
    in_single = error(single.impedance, single.gain(THETA, PHI), exact[10])
    return in_single / single.error_estimate, in_sweep / sweep.error_estimate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="the number of antennas")
    shares = []
    for seed in range(parser.parse_args().count):
        for name, make in (("Antenna", random_antenna), ("Loaded wire", random_loaded_wire)):
            shares.append(shares_of_estimate(seed, make))
            print(
                f"{name} {seed}: {shares[-1][0]:.2f} alone, {shares[-1][1]:.2f} swept", flush=True
            )
    print("Largest share: {:.2f} alone, {:.2f} swept".format(*np.max(shares, axis=0)))


if __name__ == "__main__":
    main()
