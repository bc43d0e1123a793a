"""The values at which a slider stops, in increasing order."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

# The leading digits of round values on a logarithmic scale, from the finest set to the coarsest.
_LEADING_DIGITS = [
    (10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 60, 70, 80, 90),
    (10, 12, 15, 20, 25, 30, 40, 50, 60, 80),
    (10, 15, 20, 30, 50, 70),
    (10, 20, 50),
    (10, 30),
    (10,),
]


def linear(low: float, high: float, count: int) -> list[float]:
    """Return `count` values with equal differences.

    >>> linear(0.1, 0.4, 4)
    [0.1, 0.2, 0.3, 0.4]
    """
    return [float(f"{value:.12g}") for value in np.linspace(low, high, count)]


def logarithmic(low: float, high: float, count: int) -> list[float]:
    """Return `count` values with equal ratios, rounded to three significant figures.

    >>> logarithmic(1, 10, 3)
    [1.0, 3.16, 10.0]
    """
    return [float(f"{value:.3g}") for value in np.geomspace(low, high, count).tolist()]


def odd(low: float, high: float, count: int) -> list[float]:
    """Return consecutive odd numbers at first, then larger steps if needed to reach `high`.

    >>> odd(3, 41, 8)
    [3, 5, 7, 9, 13, 19, 29, 41]
    """
    spread = np.geomspace(low, high, count)
    return [max(int(low) + 2 * i, 2 * int(value / 2) + 1) for i, value in enumerate(spread)]


def round_values(stops: Sequence[float], count: int, degrees: bool = False) -> list[float]:
    """Return at most `count` round values between a slider's ends, spaced like its stops.

    If all the stops are odd, so are the results. For `degrees`, 15 and 30 are round steps.

    >>> round_values(linear(0.05, 2.5, 246), 5)
    [0.5, 1.0, 1.5, 2.0]
    >>> round_values(odd(3, 101, 50), 9)
    [5, 7, 11, 15, 21, 31, 51, 71]
    """
    low, middle, high = stops[0], stops[len(stops) // 2], stops[-1]
    all_odd = all(stop % 2 == 1 for stop in stops)
    equal_ratios = low > 0 and (all_odd or middle < (math.sqrt(low * high) + (low + high) / 2) / 2)
    for values in _round_ratios(low, high) if equal_ratios else _round_steps(low, high, degrees):
        rounded = {2 * int(v / 2) + 1 if all_odd else float(f"{v:.12g}") for v in values}
        inside = sorted(value for value in rounded if low < value < high)
        if len(inside) <= count:
            return inside
    return inside[:: math.ceil(len(inside) / max(count, 1))]


def _round_ratios(low: float, high: float) -> Iterator[list[float]]:
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)))
    for digits in _LEADING_DIGITS:
        yield [leading * 10.0**power for power in powers for leading in digits]


def _round_steps(low: float, high: float, degrees: bool) -> Iterator[list[float]]:
    unit = 10.0 ** (math.floor(math.log10(high - low)) - 2)
    usual = [unit * multiple for multiple in (1, 2, 5, 10, 20, 25, 50, 100, 200, 500)]
    for step in (1, 2, 5, 15, 30, 45, 90) if degrees else usual:
        yield [n * step for n in range(math.floor(low / step), math.ceil(high / step))]
