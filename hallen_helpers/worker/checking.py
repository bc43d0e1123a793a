"""The page "Check my work": the report of ``hallen check``, and a plot of the two currents."""

import base64
import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ..homework.diagnosing import check_file
from ..homework.personal import personal_problem
from ..homework.report import Report
from ..model.dipole import Dipole
from ..model.units import prefix_for
from .figures import COLORS, Axes

# The page's boxes for a dipole: the label of each, and the factor that converts it to SI units.
_BOXES = {"h": ("half-length", 1e-3), "a": ("radius", 1e-3), "f": ("frequency", 1e6)}


def check(
    name: str,
    content: str,
    exercise: int,
    student_id: str | None = None,
    dipole: dict[str, float | None] | None = None,
) -> dict[str, Any]:
    """Check a file whose `content` is in base64. The `dipole` has h, a (mm), f (MHz) and N."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, Path(name).name)
        path.write_bytes(base64.b64decode(content))
        try:
            report = check_file(path, exercise, student_id=student_id, **_asked(dipole))
        except ModuleNotFoundError:
            raise ValueError(
                f"This page cannot read {name}, because it is an Excel workbook. Save it as CSV, "
                "or copy its cells and paste them into the box."
            ) from None
    return {
        "verdict": report.verdict,
        "text": str(report),
        "html": report._repr_html_(),
        "plots": _plots(report),
    }


def personal_dipole(student_id: str) -> list[str]:
    """Return a student's personal dipole as lines of text."""
    if not student_id.strip():
        raise ValueError("Type your student ID first.")
    return str(personal_problem(student_id)).split("\n", 1)


def _asked(dipole: dict[str, float | None] | None) -> dict[str, Any]:
    if dipole is None:
        return {}
    values = {}
    for key, (label, factor) in (_BOXES | {"N": ("number of segments", 1)}).items():
        value = dipole.get(key)
        if value is None or not 0 < value < math.inf:
            raise ValueError(f"The {label} must be a positive number. Type it into its box.")
        values[key] = float(f"{value * factor:.15g}")
    wire = Dipole(values["h"], values["a"])
    return {"dipole": wire, "frequency": values["f"], "n_segments": dipole["N"]}


def _plots(report: Report) -> list[dict[str, Any]]:
    """Return plots of the right current and the student's. A wrong sign shows in the parts."""
    if (currents := report._currents) is None:
        return []
    h = currents.problem.dipole.half_length
    metres, length_prefix = prefix_for(h)
    parts: dict[str, Any] = {"|I|": np.abs, "Re I": np.real, "Im I": np.imag}
    both = np.concatenate([I for I in (currents.right, currents.student) if I is not None])
    plots = []
    for name, part in list(parts.items())[: 1 if currents.student is None else 3]:
        amperes, prefix = prefix_for(np.nanmax(abs(part(both)), where=np.isfinite(both), initial=0))
        ax = Axes(xlabel=f"z ({length_prefix}m)", ylabel=f"{name} ({prefix}A)")
        for I, style in (
            (currents.student, {"label": "your current", "color": COLORS["reduced"], "fmt": "--"}),
            (currents.right, {"label": "the right current", "color": COLORS["exact"]}),
        ):
            if I is not None:
                ax.stairs(part(I) / amperes, np.linspace(-h, h, I.size + 1) / metres, **style)
        plots.append(ax.content)
    return plots
