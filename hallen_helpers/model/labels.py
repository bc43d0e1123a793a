"""Text for axes, tables and readouts: SI prefixes, true minus signs and subscripts."""

import re
from collections.abc import Callable

from .units import prefix_for


def axis_labels(name: str, unit: str, largest: float) -> tuple[str, Callable[..., str]]:
    """Return an axis's label and a function that writes its ticks, with a suitable SI prefix.

    `largest` is the largest magnitude on the axis. The function suits `set_major_formatter`.

    >>> label, tick = axis_labels("current", "A", 0.02)
    >>> label, tick(-0.005)
    ('current (mA)', '−5')
    """
    scale, prefix = prefix_for(largest) if unit else (1.0, "")

    def tick(value: float, _position: object = None) -> str:
        return f"{value / scale:g}".replace("-", "−")

    return (f"{name} ({prefix}{unit})" if unit else name), tick


def typeset(html: str) -> str:
    """Give text that is already escaped its true minus signs and its subscripts.

    >>> typeset("Z_in = (3 - j4) Ω for end_condition")
    'Z<sub>in</sub> = (3 − j4) Ω for end_condition'
    """
    with_minus = re.sub(r"(?<![^\s(])-(?= ?j?\d)", "−", html)
    return re.sub(r"\b([^\W\d_])_([A-Za-z0-9α-ω]+)\b", r"\1<sub>\2</sub>", with_minus)
