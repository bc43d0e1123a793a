"""Recognise a number as a product of the constants of the exercise, such as 4π or jη/Δz."""

import itertools
import math
from collections.abc import Iterator

from ....model.units import complex_text
from ..recomputing.solution import RecomputedSolution

# A part of a product: its text, its value, and how unusual it is.
Part = tuple[str, float, int]

_NUMBERS: list[Part] = [
    *(("2", 2, 1), ("4", 4, 1), ("π", math.pi, 1), ("2π", 2 * math.pi, 1), ("4π", 4 * math.pi, 1)),
    *(("8", 8, 2), ("8π", 8 * math.pi, 2), ("π²", math.pi**2, 2), ("2π²", 2 * math.pi**2, 2)),
    *(("4π²", 4 * math.pi**2, 2), ("8π²", 8 * math.pi**2, 2), ("16π²", 16 * math.pi**2, 2)),
    *(("(180/π)", 180 / math.pi, 2), ("√2", math.sqrt(2), 3)),
    *((f"1{'0' * n}" if n < 4 else f"10^{n}", 10.0**n, 2) for n in range(1, 13)),
]
_WORDS = {"2": "twice", "0.5": "half of", "j1": "j times", "-j1": "-j times"}
_EXACT, _CLOSE = 1e-4, 3e-3


def times(factor: complex, right: RecomputedSolution | None = None, is_exact: bool = True) -> str:
    """Return words for a factor. The symbols of the exercise are tried if `right` is given.

    >>> from ...assignment import Problem
    >>> right = RecomputedSolution(Problem(), "reduced")
    >>> times(2), times(1.25664e-6, right), times(899, right), times(1.3, right)
    ('twice', 'μ0 = 1.2566e-06 times', '899 (close to 1/Δz) times', '1.3 times')
    """
    factor, digits = complex(factor), 5 if is_exact else 3 + (abs(abs(factor) - 1) < 0.02)
    if factor.real and factor.imag:
        return f"({complex_text(factor, digits)}) times"
    size, unit = abs(factor), ["j"] * bool(factor.imag)
    sign = "-" * (factor.real + factor.imag < 0)
    number = f"{sign}{''.join(unit)}{{:.{digits}g}}".format
    # With more parts, or with a looser match, some product would fit any number by chance.
    is_round = abs(float(f"{size:.2g}") / size - 1) < _EXACT  # 9 is 9, and not 0.01/Δz
    products = sorted(_products(right), key=lambda product: product[0])
    for tolerance, most in ((_EXACT, 3 - is_round), (_CLOSE, 1))[not is_exact :]:
        fits = (x for x in products if x[0] <= most and abs(size / x[1] - 1) < tolerance)
        if product := next(fits, None):
            name = sign + _fraction(unit + product[2], product[3]).replace("1/(180/π)", "π/180")
            size = product[1] if tolerance == _EXACT else size
            if not set(name) & set("πΔμεηk√"):
                break
            if tolerance == _EXACT:
                return f"{name} = {number(size)} times"
            return f"{number(size)} (close to {name}) times"
    return _WORDS.get(number(size), f"{number(size)} times")


def _fraction(above: list[str], below: list[str]) -> str:
    top, bottom = (f"{x[0]}²" if x and x[1:] == x[:1] else "·".join(x) for x in (above, below))
    needs_brackets = "·" in bottom or bottom[1:2] == "π"
    return (top or "1") + (f"/({bottom})" if needs_brackets else f"/{bottom}" if bottom else "")


def _products(
    right: RecomputedSolution | None,
) -> Iterator[tuple[int, float, list[str], list[str]]]:
    """Yield how unusual each product is, its value, its numerator and its denominator."""
    names = {"dz": "Δz", "mu0": "μ0", "eps0": "ε0", "eta": "η", "k": "k"}
    symbols = [(text, float(abs(right[name])), 1) for name, text in names.items() if right]
    pairs = itertools.combinations_with_replacement(symbols, 2)
    groups: list[tuple[Part, ...]] = [(), *((symbol,) for symbol in symbols), *pairs]
    for group, number in itertools.product(groups, [[], *([x] for x in _NUMBERS)]):
        parts = [*number, *group]
        for powers in itertools.product((1, -1), repeat=len(parts)):
            terms = list(zip(parts, powers, strict=True))
            above, below = ([part[0] for part, power in terms if power == p] for p in (1, -1))
            value = math.prod(part[1] ** power for part, power in terms)
            yield sum(part[2] for part in parts), value, above, below
