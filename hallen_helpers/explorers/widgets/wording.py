"""The solver's messages, rewritten with the names and the units of an explorer's controls."""

import re
from collections.abc import Iterable

from .controls import Control, Slider

_NUMBER = r"(\d[\d.]*(?:e[-+]?\d+)?)"
# Each pattern is a phrase that is meant for a program's author. They are replaced in this order.
_PHRASES = {
    r" If you meant millimetres, \S+ mm is .*": "",
    r"If you meant .*": "Check the unit beside each slider.",
    r"^radius=": "The radius a = ",
    r"(?<=\b[Aa]t )frequency=": "a frequency of ",
    r"^width=(\S+)": r"A gap of \1 m",
    r"Make the gap narrower, and give its width in metres": "Increase the length",
    r"\bn_segments=": "N = ",
    r"\bn_segments\b": "N",
    r'(?:Hallén\'s equation with )?\b(kernel|basis)="(\w+)"': r"the \2 \1",
    r"\bbasis=\'(\w+)\'": r"the \1 basis",
    r'Use excitation="(\w+)"': r'Set the incident field to "\1"',
    r", or hh\.solve": ", or Hallén's equation",
    r"(which is above the tolerance of \S+) .*": r"\1",
}


def in_terms_of(controls: Iterable[Control], message: str) -> str:
    """Return a message as the user of these controls needs it.

    An explorer whose sliders are in λ must solve with λ = 1 m.

    >>> radius = Slider("radius a", 0.001, (1e-4, 0.01), "mm")
    >>> in_terms_of([radius], "radius=0.002 m is too thick. Use n_segments ≥ 7.")
    'The radius a = 2 mm is too thick. Use N ≥ 7.'
    """
    sliders = {control.unit: control for control in controls if isinstance(control, Slider)}
    message = re.sub(
        rf"\bhalf_length={_NUMBER}", lambda h: f"a length 2h of {2 * float(h[1]):g}", message
    )
    for phrase, replacement in _PHRASES.items():
        message = re.sub(phrase, replacement, message)
    if not {"MHz", "GHz"} & sliders.keys():
        message = message.replace(", or lower the frequency", "")

    def converted(found: re.Match[str]) -> str:
        sizes = {"mm": 1e-3, "λ": 1.0} if found[2] == "m" else {"MHz": 1e6, "GHz": 1e9}
        unit = next((unit for unit in sizes if unit in sliders), None)
        return f"{float(found[1]) / sizes[unit]:g} {unit}" if unit else found[0]

    message = re.sub(rf"{_NUMBER} (m|Hz)\b", converted, message)
    return re.sub(r"= (\S+ λ) is \1, ", r"= \1 is ", message)
