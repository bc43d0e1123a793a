"""The form of the "Check my answer" page, with the checker's table of impedances inside it."""

import json
from functools import cache
from html import escape
from typing import Any

from ...homework.diagnosing import METHOD_TOLERANCE, MISTAKES, TOLERANCES, known_impedances

# An answer is called right only if rounding can have changed R and X by less than this fraction.
_COARSEST_ROUNDING = 0.1
_NOT_FINITE = "singular-self-term"
_FORM = """<noscript><p class="missing">This check needs JavaScript.</p></noscript>
<form hidden data-answers="{table}">
<fieldset><legend><b>Exercise</b></legend>
<label><input type="radio" name="exercise" value="2"> Exercise 2 (in class, exact kernel)</label>
<label><input type="radio" name="exercise" value="4" checked> Exercise 4 (homework, reduced \
kernel)</label></fieldset>
<p><label><b>Your input impedance, in ohms</b> <input type="text" name="impedance" \
maxlength="400" autocomplete="off" autocapitalize="off" spellcheck="false"></label></p>
<button>Check</button><output></output>
</form>"""


@cache
def form() -> str:
    """Return the form as HTML. The script scripts/typed_check.js makes it work."""
    return _FORM.format(table=escape(json.dumps(_table())))


def _table() -> dict[str, Any]:
    """Return the right and the wrong impedances of each exercise, and the text of each mistake."""
    exercises: dict[int, dict[str, list[dict[str, Any]]]] = {}
    named = {_NOT_FINITE: MISTAKES[_NOT_FINITE]}
    for exercise in (2, 4):
        rows = exercises[exercise] = {"right": [], "wrong": []}
        known = known_impedances(exercise)
        for mistake, Z in known:
            parts = [Z.real, Z.imag]
            row = {"impedance": parts, "tolerance": [TOLERANCES["Zin"] * abs(p) for p in parts]}
            if mistake is None:
                rows["right"].append(row)
            else:
                accepted = mistake.approximation and abs(Z / known[0][1] - 1) <= METHOD_TOLERANCE
                rows["wrong"].append(row | {"name": mistake.name, "accepted": accepted})
                named[mistake.name] = mistake
    return {
        "exercises": exercises,
        "mistakes": {name: {"cause": m.cause, "fix": m.fix} for name, m in named.items()},
        "notFinite": [_NOT_FINITE],
        "near": METHOD_TOLERANCE,
        "coarsestRounding": _COARSEST_ROUNDING,
    }
