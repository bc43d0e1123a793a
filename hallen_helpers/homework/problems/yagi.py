"""Problem 6: a three-element Yagi antenna with a given gain and front-to-back ratio."""

import cmath
import math
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import ArrayLike

from ...model.arrays import Reals
from ...model.dipole import AIR
from ...model.units import complex_text, quantity
from ...wires.parts import Port, Wire
from ...wires.solution import WireSolution
from ...wires.solver import solve_wires
from ..notebook.calling import Function
from ..notebook.task import Task, as_pair
from ..report import Report
from .design import (
    SEARCH_SECONDS,
    UNBUILDABLE,
    Requirement,
    Specification,
    as_sizes,
    design_report,
    metres,
    numbers_from_id,
)
from .dipole import vswr
from .formula import Example, FormulaJudge, KnownMistake, wrong_factor

# A design scales with the wavelength, so one that meets a row meets it at every frequency.
# Students hold these specifications: rows are never changed, added or reordered.
# The longest boom in λ/1000, the gain in dBi and the front-to-back ratio in dB.
TARGETS = ((250, 7.45, 22), (300, 7.8, 25), (350, 8.15, 22), (400, 8.5, 15))
DIAMETERS = (2, 3.5, 5)  # λ/1000
LINE, VSWR = 50.0, 2.0
_ELEMENTS = ("reflector", "driven element", "director")


@dataclass(frozen=True, repr=False)
class YagiSpecification(Specification):
    """The specification of problem 6.

    Attributes
    ----------
    frequency : in hertz.
    diameter, boom : the diameter of the elements and the longest boom allowed, in metres.
    gain, front_to_back : the least gain in dBi, and the least front-to-back ratio in dB.
    """

    frequency: float
    diameter: float
    boom: float
    gain: float
    front_to_back: float

    @property
    def wavelength(self) -> float:
        return AIR.wavelength(self.frequency)

    def _rows(self) -> list[tuple[str, str, str]]:
        return [
            ("Frequency", quantity(self.frequency, "Hz"), "spec.frequency"),
            ("Wavelength", quantity(self.wavelength, "m"), "spec.wavelength"),
            ("Diameter of the elements", quantity(self.diameter, "m"), "spec.diameter"),
            ("Boom at most", quantity(self.boom, "m"), "spec.boom"),
            ("Gain at least", f"{self.gain:g} dBi", "spec.gain"),
            ("Front-to-back at least", f"{self.front_to_back:g} dB", "spec.front_to_back"),
            (f"VSWR on {LINE:g} Ω at most", f"{VSWR:g}", ""),
        ]


def specification(student_id: str | int) -> YagiSpecification:
    """Return the specification that belongs to a student ID."""
    f, target, diameter, _ = numbers_from_id(6, student_id)
    megahertz = 100 + f % 401
    boom, gain, front_to_back = TARGETS[target % len(TARGETS)]
    return YagiSpecification(
        str(student_id).strip(),
        frequency=megahertz * 1e6,
        diameter=metres(DIAMETERS[diameter % len(DIAMETERS)], megahertz),
        boom=metres(boom, megahertz),
        gain=gain,
        front_to_back=front_to_back,
    )


def _solved(
    lengths: ArrayLike,
    spacings: ArrayLike,
    diameter: float,
    frequency: float,
    conductivity: float | None = None,
) -> WireSolution:
    behind, ahead = np.asarray(spacings)
    elements = [
        Wire(length / 2, diameter / 2, centre=(x, 0, 0), ports=ports, conductivity=conductivity)
        for length, x, ports in zip(
            np.asarray(lengths), (-behind, 0, ahead), ([], [Port(voltage=1)], []), strict=True
        )
    ]
    return solve_wires(elements, frequency)


def _figures(yagi: WireSolution) -> Reals:
    front, back = 10 * np.log10([yagi.gain(math.pi / 2, phi) for phi in (0, math.pi)])
    return np.array([front, front - back])


@cache
def _examples() -> list[Example]:
    return [
        Example(
            "a Yagi with elements of 0.49, 0.475 and 0.45 λ",
            (_solved([0.49, 0.475, 0.45], [0.2, 0.2], 1e-3, 3e8),),
        ),
        Example(
            "a Yagi whose beam points towards −x",
            (_solved([0.22, 0.24, 0.26], [0.1, 0.06], 2e-3, 6e8),),
        ),
        Example(
            "a Yagi of thin steel wire, which has losses",
            (_solved([0.5, 0.48, 0.45], [0.2, 0.2], 4e-4, 3e8, conductivity=1.4e6),),
        ),
    ]


_CANCELLING = FormulaJudge(
    lambda d, k: -cmath.exp(-1j * k * d),
    lambda: [
        Example("d = 0.15 λ", (0.15, 2 * math.pi)),
        Example("d = 0.1 m and k = 20 rad/m", (0.1, 20.0)),
    ],
    {
        "null-in-front": KnownMistake(
            "This ratio cancels the radiation towards +x. For an observation point towards −x, "
            "the reflector is the nearer element, so its wave arrives earlier.",
            lambda ratio, *_: ratio.conjugate(),
        ),
        "adds-behind": wrong_factor(
            -1, "With this ratio the two waves are in phase towards −x, so they add there."
        ),
        "no-path-difference": KnownMistake(
            "Opposite currents cancel only where the two paths are equal.", lambda *_: -1
        ),
    },
    tolerance=1e-6,
    if_near="",
)

_FIGURES = FormulaJudge(
    _figures,
    _examples,
    {
        "20-log": wrong_factor(2, "Gain is a ratio of powers, so use 10 log10, not 20 log10."),
        "natural-logarithm": wrong_factor(
            math.log(10), "The function uses the natural logarithm. Decibels need `np.log10`."
        ),
        "not-decibels": KnownMistake(
            "These are ratios of powers. Convert them to decibels.", lambda dB, _: 10 ** (dB / 10)
        ),
        "ratio-of-decibels": KnownMistake(
            "One gain in decibels is divided by the other. Subtract them instead.",
            lambda dB, _: [dB[0], dB[0] / (dB[0] - dB[1])],
        ),
        "over-a-dipole": KnownMistake(
            "This gain is relative to a half-wave dipole (dBd). It must be relative to an "
            "isotropic source (dBi).",
            lambda dB, _: dB - [2.15, 0],
        ),
        "directivity-for-gain": KnownMistake(
            "This is the directivity, which ignores the losses in the wires. Use `yagi.gain`.",
            lambda dB, yagi: dB - [10 * np.log10(yagi.efficiency), 0],
        ),
        "facing-backwards": KnownMistake(
            "Front and back are exchanged. The front is +x, which is φ = 0.",
            lambda dB, _: [dB[0] - dB[1], -dB[1]],
        ),
    },
    tolerance=2e-3,
    unit=" dB",
    entry=("as the gain", "as the front-to-back ratio").__getitem__,
    if_near="The front is θ = π/2 and φ = 0 exactly, and the back is φ = π.",
    if_infinite="The wires do not radiate in the direction θ = 0. The boom lies in the plane θ = "
    "π/2.",
)


def _judge_design(spec: YagiSpecification, function: Function) -> Report:
    given = as_pair(function(spec), "lengths, spacings")
    lengths, spacings = as_sizes(given[0], (3,)), as_sizes(given[1], (2,))
    wavelength = spec.wavelength
    requirements = [
        *(
            Requirement(name, length, 0.3 * wavelength, 0.7 * wavelength, " m")
            for name, length in zip(_ELEMENTS, lengths, strict=True)
        ),
        Requirement("closest spacing", spacings.min(), 0.05 * wavelength, unit=" m"),
    ]
    boom = Requirement("boom", spacings.sum(), most=spec.boom, unit=" m")
    if not design_report(spec, requirements) or boom.value > 2 * wavelength:
        return design_report(spec, [*requirements, boom], UNBUILDABLE)
    yagi = _solved(lengths, spacings, spec.diameter, spec.frequency)
    (gain, front_to_back), Z = _figures(yagi), complex(yagi.impedance)
    requirements += [
        boom,
        Requirement("gain", gain, spec.gain, unit=" dBi"),
        Requirement("front-to-back", front_to_back, spec.front_to_back, unit=" dB"),
        Requirement("VSWR", vswr(Z, LINE), most=VSWR),
    ]
    advice = [f"The input impedance is {complex_text(Z)} Ω."]
    if front_to_back < 0:
        advice.append(
            "The beam points backwards. The reflector, which is the first element, must be longer "
            "than its resonant length, and the director must be shorter."
        )
    return design_report(spec, requirements, *advice)


def tasks(spec: YagiSpecification) -> tuple[Task, ...]:
    """Return the tasks for one student."""
    return (
        Task("cancelling_current(d, k)", _CANCELLING),
        Task("figures(yagi)", _FIGURES, _figures),
        Task("design_yagi(spec)", partial(_judge_design, spec), seconds=SEARCH_SECONDS),
    )
