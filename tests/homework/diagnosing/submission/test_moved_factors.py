"""The constant factors may be anywhere in the equation, with any accepted c and η."""

import numpy as np
import pytest
from homework.student_program import HALF_WAVE, PARAMETERS, edit_for, run

from hallen_helpers.homework import check_file

CONSTANTS = [
    ("3e8", "120*pi"),
    ("299792458", "377"),
    ("3e8", "376.7303"),
    ("299792458", "376.7303"),
    ("3e8", "1/(c*8.854187817e-12)"),
]
# The factors in A, B and C. Whatever does not cancel is corrected in the formula for I.
PLACINGS = [
    ("4*pi", "4*pi", "4*pi"),
    ("4*pi", "1", "4*pi"),
    ("2j*eta", "1", "2j*eta"),
    ("4*pi/dz", "-1j/eta", "4*pi/dz"),
    ("4*pi", "1", "1"),
    ("4*pi", "1", "2j*eta"),
    ("1", "-1j/eta", "2j*eta"),
]
TRAPEZOID = (
    "integral = exact if exercise == 2 else reduced",
    "def integral(lower, upper):\n"
    "    y = wave(np.hypot(a, z[0] - np.linspace(lower, upper, 6)))\n"
    "    return (y[1:] + y[:-1]).sum()*dz/10",
)


def program(constants, placing, *edits, setting=PARAMETERS):
    (c, eta), (in_A, in_B, in_C) = constants, placing
    return setting | run(
        *edits,
        ("c = 3e8\neta = 377", f"c = {c}\neta = {eta}"),
        ("\nD = ", f"\nA, B, C = A*({in_A}), B*({in_B}), C*({in_C})\nD = "),
        ("I = xi0*D + S", f"I = (xi0*D + S)*(({in_A})/({in_C}))"),
        setting=setting,
    )


@pytest.fixture
def check(tmp_path):
    def check(variables):
        np.savez(tmp_path / "results.npz", **variables)
        return check_file(tmp_path / "results.npz")

    return check


@pytest.mark.parametrize("setting", [PARAMETERS, pytest.param(HALF_WAVE, marks=pytest.mark.slow)])
@pytest.mark.parametrize("placing", PLACINGS)
@pytest.mark.parametrize("constants", CONSTANTS)
def test_any_placing_with_any_constants_is_right(check, constants, placing, setting):
    values = program(constants, placing, setting=setting)
    renamed = {{"B": "rhs1", "C": "rhs2"}.get(name, name): x for name, x in values.items()}
    for report in map(check, (values, renamed)):
        assert report
        assert {finding.verdict for finding in report._findings} == {"right"}


@pytest.mark.parametrize("placing", PLACINGS[:2])
@pytest.mark.parametrize("constants", CONSTANTS)
def test_a_coarse_rule_is_still_named(check, constants, placing):
    # C shows only k/η, so the saved c is needed to tell which of the two has its SI value.
    report = check(program(constants, placing, TRAPEZOID) | {"c": float(constants[0])})
    assert report
    assert "trapezium" in str(report)


@pytest.mark.parametrize("mistake", ["times-eta", "C-sign", "C-factor-2", "xi0-sign"])
@pytest.mark.parametrize("placing", PLACINGS[:2])
@pytest.mark.parametrize("constants", [CONSTANTS[0], CONSTANTS[3]])
def test_a_mistake_is_the_only_thing_reported(check, constants, placing, mistake):
    report = check(program(constants, placing, edit_for(mistake)))
    assert report.mistakes == (mistake,)
    assert "Also" not in str(report)
