"""Judge a design of the page "Design an antenna" with the checks of Problems 5 and 6."""

from typing import Any

from ..homework.problems import Problems
from ..homework.problems.dipole import SHORT_LINE, SHORT_VSWR
from ..homework.problems.yagi import LINE, VSWR
from ..homework.report import WRONG
from .antenna import Design

_FUNCTIONS = {"dipole": "cut_dipole", "loaded": "loaded_dipole", "yagi": "design_yagi"}


def _checks(antenna: str, student_id: str) -> tuple[Problems, Any]:
    if not student_id.strip():
        raise ValueError("Type your student ID. If you are studying on your own, type any text.")
    check = Problems(6 if antenna == "yagi" else 5)
    return check, check.specification(student_id)


def specification(antenna: str, student_id: str) -> dict[str, Any]:
    """Return the specification as a table, and the values that it gives to the page's controls."""
    spec = _checks(antenna, student_id)[1]
    fixed: dict[str, Any] = {"frequency": spec.frequency / 1e6}
    limits: dict[str, Any] = {"levels": [VSWR], "bands": []}
    if antenna == "yagi":
        fixed |= {"radius": _millimetres(spec.diameter / 2), "line": LINE}
    elif antenna == "dipole":
        fixed |= {"line": spec.line}
        limits = {"levels": [spec.vswr], "bands": [[edge / 1e6 for edge in spec.band]]}
    else:
        fixed |= {"radius": _millimetres(spec.short_diameter / 2), "line": SHORT_LINE}
        fixed |= {"lengths": [_millimetres(spec.short_length)], "gap": _millimetres(spec.gap)}
        fixed |= {"q": spec.coil_q}
        limits["levels"] = [SHORT_VSWR]
    rows = [row[:2] for row in spec._rows()]
    second = next((n for n, row in enumerate(rows) if row[0].startswith("Part 3")), 0)
    own = {"yagi": rows, "dipole": rows[:second], "loaded": rows[:2] + rows[second:]}[antenna]
    return {"rows": own, "fixed": fixed, "limits": limits}


def judge(design: dict[str, Any], student_id: str) -> dict[str, Any]:
    """Return the report of the problem's check, and the design as the problem's function."""
    antenna = Design.from_page(design)
    fixed = specification(antenna.antenna, student_id)["fixed"]
    differs = any(design[name] != value for name, value in fixed.items())
    if differs or (antenna.antenna == "yagi" and len(antenna.lengths) != 3):
        raise ValueError(
            "The design was not checked, because a value that your specification sets has been "
            "changed. Press “Use my specification” to set it again."
        )
    lengths, spacings = ([_metres(x) for x in xs] for xs in (antenna.lengths, antenna.spacings))
    sizes, meaning = {
        "dipole": ((lengths[0], _metres(2 * antenna.radius)), "length and diameter in metres"),
        "loaded": (
            (_metres(antenna.position), _metres(antenna.inductance / 1e3)),
            "position in metres and inductance in henries",
        ),
        "yagi": ((lengths, spacings), "lengths and spacings in metres"),
    }[antenna.antenna]

    def function(_: object) -> Any:
        return sizes

    function.__name__ = _FUNCTIONS[antenna.antenna]
    report = _checks(antenna.antenna, student_id)[0](function)
    code = f"def {function.__name__}(spec):\n    # {meaning}\n    return {sizes[0]}, {sizes[1]}"
    missed = [f"{f.step} {f.note.split('; ')[1]}" for f in report._findings if f.verdict == WRONG]
    summary = f"Not met: {'; '.join(missed)}." if missed else "The design could not be checked."
    summary = "The design meets your specification." if report else summary
    html = report._repr_html_()
    return {"verdict": report.verdict, "summary": summary, "html": html, "code": code}


def _millimetres(metres: float) -> float:
    return float(f"{metres * 1e3:.10g}")


def _metres(millimetres: float) -> float:
    return float(f"{millimetres / 1e3:.10g}")
