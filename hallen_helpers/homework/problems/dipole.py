"""Problem 5: a dipole that covers a band, and a short dipole that is matched with coils."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...high_order.sweeps import converged_sweep
from ...model.dipole import AIR, Dipole
from ...model.units import complex_text, quantity
from ...wires.parts import Port, Wire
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
from .formula import Example, FormulaJudge, KnownMistake

# A design scales with the wavelength, so one that meets a row meets it at every frequency.
# Students hold these specifications: rows are never changed, added or reordered.
# The line in ohms, the VSWR, the band's width in per cent, and the thickest wire in λ/1000.
BANDS = (
    (50, 1.75, 5, 3),
    (50, 1.75, 6, 6),
    (50, 2.0, 7, 2),
    (50, 2.0, 8, 4),
    (50, 2.0, 9, 6),
    (50, 2.0, 10, 10),
    (75, 1.4, 5, 4),
    (75, 1.5, 6, 3),
    (75, 1.5, 7, 6),
    (75, 1.5, 8, 10),
    (75, 1.75, 9, 4),
    (75, 2.0, 11, 3),
)
# The length in λ/1000, the coils' Q, and the efficiency in per cent.
SHORT = (
    (210, 150, 64),
    (230, 150, 71),
    (230, 200, 76),
    (250, 100, 70),
    (250, 200, 82),
    (270, 200, 86),
)
SHORT_LINE, SHORT_VSWR = 50.0, 1.5


@dataclass(frozen=True, repr=False)
class DipoleSpecification(Specification):
    """The specification of problem 5.

    Attributes
    ----------
    frequency, band : the centre frequency, and the two edges of the band, in hertz.
    line, vswr : the characteristic impedance in ohms, and the largest VSWR allowed in the band.
    max_diameter : the largest diameter of the full-size dipole, in metres.
    short_length, short_diameter : the size of the short dipole, in metres.
    gap : the width of its feed and of each of its coils, in metres.
    coil_q, efficiency : the quality factor of the coils, and the least efficiency, as a fraction.
    """

    frequency: float
    band: tuple[float, float]
    line: float
    vswr: float
    max_diameter: float
    short_length: float
    short_diameter: float
    gap: float
    coil_q: float
    efficiency: float

    @property
    def wavelength(self) -> float:
        return AIR.wavelength(self.frequency)

    def _rows(self) -> list[tuple[str, str, str]]:
        low, high = (quantity(edge, "Hz", 6) for edge in self.band)
        return [
            ("Centre frequency", quantity(self.frequency, "Hz"), "spec.frequency"),
            ("Wavelength", quantity(self.wavelength, "m"), "spec.wavelength"),
            ("Part 2: band", f"{low} to {high}", "spec.band"),
            ("impedance of the line", f"{self.line:g} Ω", "spec.line"),
            ("VSWR at most", f"{self.vswr:g}", "spec.vswr"),
            ("diameter at most", quantity(self.max_diameter, "m"), "spec.max_diameter"),
            ("Part 3: length", quantity(self.short_length, "m"), "spec.short_length"),
            ("diameter", quantity(self.short_diameter, "m"), "spec.short_diameter"),
            ("width of each gap", quantity(self.gap, "m"), "spec.gap"),
            ("Q of the coils", f"{self.coil_q:g}", "spec.coil_q"),
            ("efficiency at least", f"{self.efficiency:.0%}", "spec.efficiency"),
        ]


def specification(student_id: str | int) -> DipoleSpecification:
    """Return the specification that belongs to a student ID."""
    f, band, short, _ = numbers_from_id(5, student_id)
    megahertz = 50 + f % 251
    line, vswr, width, diameter = BANDS[band % len(BANDS)]
    length, q, efficiency = SHORT[short % len(SHORT)]
    half_band = megahertz * width // 20 * 1e5  # rounded down to 0.1 MHz
    return DipoleSpecification(
        str(student_id).strip(),
        frequency=megahertz * 1e6,
        band=(megahertz * 1e6 - half_band, megahertz * 1e6 + half_band),
        line=line,
        vswr=vswr,
        max_diameter=metres(diameter, megahertz),
        short_length=metres(length, megahertz),
        short_diameter=metres(1, megahertz),
        gap=metres(10, megahertz),
        coil_q=q,
        efficiency=efficiency / 100,
    )


def _reflection(Z: Any, line: float) -> Any:
    return (Z - line) / (Z + line)


def _of_reflection(reflection: Any) -> Any:
    with np.errstate(divide="ignore"):
        return np.divide(1 + reflection, 1 - reflection)


def vswr(Z: Any, line: float) -> Any:
    """Return the voltage standing-wave ratio of a load Z on a line, both in ohms."""
    return _of_reflection(abs(_reflection(Z, line)))


_VSWR = FormulaJudge(
    vswr,
    lambda: [
        Example(f"Z = {complex_text(Z)} Ω on a {line:g} Ω line", (Z, line))
        for Z, line in ((73 + 42.5j, 50.0), (20 - 30j, 50.0), (60 - 20j, 75.0))
    ],
    {
        "magnitude-of-Z": KnownMistake(
            "The function uses |Z| in place of Z. A pure reactance could then appear to be a "
            "perfect match, although it reflects all the power.",
            lambda _, Z, line: vswr(abs(Z), line),
        ),
        "reactance-ignored": KnownMistake(
            "The function uses only the resistance. The reactance also causes a reflection.",
            lambda _, Z, line: vswr(Z.real, line),
        ),
        "complex-reflection": KnownMistake(
            "The formula needs the magnitude |Γ|, not the complex Γ.", lambda _, Z, line: Z / line
        ),
        "reflection": KnownMistake(
            "This is |Γ|, not the VSWR.", lambda _, Z, line: abs(_reflection(Z, line))
        ),
        "reflected-power": KnownMistake(
            "The function uses |Γ|², which is a ratio of powers. The VSWR is a ratio of voltages, "
            "so it needs |Γ|.",
            lambda _, Z, line: _of_reflection(abs(_reflection(Z, line)) ** 2),
        ),
        "vswr-upside-down": KnownMistake(
            "The ratio is inverted. Divide the largest voltage by the smallest.",
            lambda s, *_: 1 / s,
        ),
        "always-50-ohms": KnownMistake(
            "The function always uses 50 Ω, and ignores the argument `line`.",
            lambda _, Z, line: vswr(Z, 50),
        ),
    },
    tolerance=1e-6,
    if_near="",
)


def _judge_cut_dipole(spec: DipoleSpecification, function: Function) -> Report:
    length, diameter = (
        float(as_sizes(size)) for size in as_pair(function(spec), "length, diameter")
    )
    wavelength = spec.wavelength
    requirements = [
        Requirement("length", length, wavelength / 4, wavelength, " m"),
        Requirement("diameter", diameter, wavelength / 10_000, spec.max_diameter, " mm", 1e3),
    ]
    if not design_report(spec, requirements):
        return design_report(spec, requirements, UNBUILDABLE)
    band = np.linspace(*spec.band, 7)
    dipole = Dipole(length / 2, diameter / 2)
    Z = converged_sweep(dipole, band, tolerance=1e-5, progress=False).impedance
    ratios = vswr(Z, spec.line)
    at = f" at {quantity(band[ratios.argmax()], 'Hz')}"
    requirements.append(Requirement("VSWR", ratios.max(), most=spec.vswr, where=at))
    low, high = ratios[0], ratios[-1]
    if min(low, high) > spec.vswr and ratios.min() < min(low, high):
        advice = "The VSWR is too high at both edges, so a change of length alone is not enough."
    else:
        advice = f"The frequency of the best match is too {'high' if low > high else 'low'}."
    edges = f"The VSWR is {low:.3g} at the lower edge of the band and {high:.3g} at the upper edge."
    return design_report(spec, requirements, f"{edges} {advice}")


def _judge_loaded_dipole(spec: DipoleSpecification, function: Function) -> Report:
    position, henries = (
        float(as_sizes(v)) for v in as_pair(function(spec), "position, inductance")
    )
    omega, h = 2 * math.pi * spec.frequency, spec.short_length / 2
    requirements = [
        Requirement("position", position, 1.5 * spec.gap, h - spec.gap, " m"),
        Requirement("inductance", henries, 0, 10_000 / omega, " µH", 1e6),
    ]
    if not design_report(spec, requirements):
        return design_report(spec, requirements, UNBUILDABLE)
    coil = omega * henries * (1 / spec.coil_q + 1j)
    ports = [Port(at, load=coil, width=spec.gap) for at in (-position, position)]
    ports.append(Port(voltage=1, width=spec.gap))
    result = solve_wires([Wire(h, spec.short_diameter / 2, ports=ports)], spec.frequency)
    Z = complex(result.impedance)
    requirements += [
        Requirement("VSWR", vswr(Z, SHORT_LINE), most=SHORT_VSWR),
        Requirement("efficiency", result.efficiency, spec.efficiency, unit="%", scale=100),
    ]
    return design_report(spec, requirements, f"The input impedance is {complex_text(Z)} Ω.")


def tasks(spec: DipoleSpecification) -> tuple[Task, ...]:
    """Return the tasks for one student."""
    return (
        Task("vswr(Z, line)", _VSWR, vswr, single_numbers=1),
        Task("cut_dipole(spec)", partial(_judge_cut_dipole, spec), seconds=SEARCH_SECONDS),
        Task("loaded_dipole(spec)", partial(_judge_loaded_dipole, spec), seconds=SEARCH_SECONDS),
    )
