"""Problems 5 and 6: personal specifications, and designs judged against them."""

import hashlib
import importlib.util
import math
from dataclasses import astuple

import pytest
from worked_problems import checked, words, worked

import hallen_helpers as hh
from hallen_helpers.homework.problems.design import metres
from tools.validation.nec2 import pynec_antenna

IDS = [f"A{number}" for number in range(400)]
# For each Q and efficiency: where the coils go, in wavelengths, and their reactance in ohms.
COILS = {
    (100, 0.70): (0.0567, 465.2),
    (150, 0.64): (0.0683, 894.0),
    (150, 0.71): (0.0686, 701.0),
    (200, 0.76): (0.0751, 802.2),
    (200, 0.82): (0.0721, 589.2),
    (200, 0.86): (0.0663, 442.0),
}
# For each gain, and diameter in λ/2000: the three lengths, with two spacings of half the boom.
YAGIS = {
    (7.45, 4): (0.4989, 0.4729, 0.4455),
    (7.45, 7): (0.499, 0.4698, 0.4386),
    (7.45, 10): (0.5, 0.47, 0.435),
    (7.8, 4): (0.4974, 0.4701, 0.4431),
    (7.8, 7): (0.4997, 0.47, 0.4364),
    (7.8, 10): (0.5002, 0.4702, 0.4338),
    (8.15, 4): (0.4978, 0.4698, 0.4413),
    (8.15, 7): (0.4973, 0.47, 0.4339),
    (8.15, 10): (0.4957, 0.4699, 0.4288),
    (8.5, 4): (0.4979, 0.47, 0.441),
    (8.5, 7): (0.4989, 0.47, 0.4342),
    (8.5, 10): (0.4974, 0.4691, 0.4285),
}


def judge(number, student_id, name, design):
    check = hh.homework.Problems(number)
    check.specification(student_id)
    design.__name__ = name
    return check(design)


def cut(student_id, length, diameter):
    """Judge a dipole given in wavelengths, as `loaded` and `yagi` do their designs."""
    return judge(
        5, student_id, "cut_dipole", lambda s: [length * s.wavelength, diameter * s.wavelength]
    )


def loaded(student_id, position, reactance):
    def design(spec):
        return position * spec.wavelength, reactance / (2 * math.pi * spec.frequency)

    return judge(5, student_id, "loaded_dipole", design)


def trimmed(student_id, position, reactance):
    """Return the coils' reactance after one step towards X = 0, as a student would take."""
    names = worked(5, f"spec = check.specification({student_id!r})")
    spec = names["spec"]
    coils = position * spec.wavelength, reactance / (2 * math.pi * spec.frequency)
    return reactance - names["loaded"](*coils).impedance.imag / 1.2


def yagi(student_id, lengths, spacings=None):
    def design(spec):
        gaps = [s * spec.wavelength for s in spacings] if spacings else [spec.boom / 2] * 2
        return [[length * spec.wavelength] for length in lengths], gaps  # a column, and a list

    return judge(6, student_id, "design_yagi", design)


def one_of_each(number, kind):
    """Return an ID for each kind of specification that 400 students are given."""
    check = hh.homework.Problems(number)
    return {kind(check.specification(each)): each for each in IDS}


def test_a_students_specifications_never_change():
    dipole, beam = (hh.homework.Problems(n).specification("A1234567") for n in (5, 6))
    assert astuple(dipole)[1:6] == (155e6, (147.3e6, 162.7e6), 50, 2, 0.0194)
    assert astuple(dipole)[6:] == (0.484, 0.00194, 0.0194, 200, 0.82)
    assert astuple(beam)[1:] == (356e6, 0.00169, 0.211, 7.45, 22)
    checks = [hh.homework.Problems(number) for number in (5, 6)]
    everyone = [astuple(check.specification(each)) for check in checks for each in IDS[:200]]
    assert hashlib.sha256(repr(everyone).encode()).hexdigest()[:16] == "daa7c3865c5c736b"


@pytest.mark.parametrize("number", [5, 6])
def test_an_id_is_read_as_for_the_personal_dipoles(number):
    def numbers(student_id):
        return astuple(hh.homework.Problems(number).specification(student_id))[1:]

    assert numbers(" a 123") == numbers("A123") != numbers("A124")
    assert numbers("00123") == numbers(123)
    for bad in ("", None, 1.5):
        with pytest.raises((TypeError, ValueError), match="student_id="):
            numbers(bad)


def test_rounding_leaves_a_kind_the_same_at_every_frequency():
    for thousandths in (1, 3.5, 210, 400):
        for megahertz in range(50, 501):
            assert 0.998 < metres(thousandths, megahertz) / (0.3 * thousandths / megahertz) < 1.01


def test_every_band_can_be_met_and_the_start_misses_it():
    kinds = one_of_each(5, lambda s: (s.line, s.vswr, round(s.max_diameter / s.wavelength, 3)))
    assert len(kinds) == 12
    for each in kinds.values():
        assert checked(5, "cut_dipole", f"spec = check.specification({each!r})"), each
        assert cut(each, 0.5, 1 / 5000).mistakes == ("VSWR",)


def test_every_short_dipole_can_be_met_and_the_start_misses_it():
    kinds = one_of_each(5, lambda s: (s.coil_q, s.efficiency))
    assert kinds.keys() == COILS.keys()
    for kind, each in kinds.items():
        position, reactance = COILS[kind]
        assert loaded(each, position, trimmed(each, position, reactance)), kind
        assert "VSWR" in loaded(each, 0.02, 200).mistakes


def test_every_yagi_can_be_met_and_the_start_misses_it():
    kinds = one_of_each(6, lambda s: (s.gain, round(s.diameter / s.wavelength * 2000)))
    assert kinds.keys() == YAGIS.keys()
    for kind, each in kinds.items():
        assert yagi(each, YAGIS[kind]), kind
        assert "gain" in yagi(each, (0.55, 0.5, 0.4), (0.1, 0.1)).mistakes


def test_nec_agrees_that_the_worked_yagi_has_its_gain(require):
    require(importlib.util.find_spec("PyNEC"), "PyNEC is not installed")
    names = worked(6, 'spec = check.specification("A1234567")')
    spec = names["spec"]
    reflector, driven, director = names["build"](*names["design_yagi"](spec)).wires
    Z, gain = pynec_antenna([driven, reflector, director], 51, spec.frequency * 0.299792458 / 0.3)
    assert gain > spec.gain - 0.05
    assert abs((Z - 50) / (Z + 50)) < 0.35


def test_a_design_unlike_the_worked_one_passes():
    assert cut("A1234567", 0.459, 0.008)
    assert loaded("A1234567", 0.08125, 719)
    assert yagi("A1234567", (0.504, 0.478, 0.445), (0.11, 0.14))


def test_the_report_says_which_requirement_is_missed_and_by_how_much():
    report = yagi("A1234567", (0.49, 0.475, 0.45), (0.2, 0.2))
    assert report.mistakes == ("boom", "front-to-back", "VSWR")
    assert "0.3371 m; must be at most 0.211 m; 0.126 m too high" in words(report)
    assert "student ID A1234567" in words(report)
    assert "points backwards" in words(yagi("A1234567", (0.44, 0.47, 0.5)))
    assert "best match is too low" in words(cut("A1234567", 0.47, 0.01))
    assert "best match is too high" in words(cut("A1234567", 0.445, 0.01))
    assert "length alone is not enough" in words(cut("A1234567", 0.476, 0.001))
    assert loaded("A1234567", 0.1, 1225).mistakes == ("efficiency",)
    assert loaded("A1234567", 0.05625, 464).mistakes == ("VSWR",)


@pytest.mark.parametrize(
    ("attempt", "design", "missed"),
    [
        (cut, (0.44, 0.03), ("diameter",)),
        (cut, (460, 5), ("length", "diameter")),
        (cut, (0.23, -0.005), ("length", "diameter")),
        (loaded, (0, 400), ("position",)),
        (loaded, (0.125, 400), ("position",)),
        (loaded, (0.07, -400), ("inductance",)),
        (yagi, ((0.5, 0.47, 0.44), (0.01, 0.01)), ("closest spacing",)),
        (yagi, ((0.5, 0.47, 0.44), (0.5, -0.3)), ("closest spacing",)),
        (yagi, ((1.3, 1.25, 0.44),), ("reflector", "driven element")),
        (yagi, ((0.5, 0.47, 0.44), (100, 100)), ("boom",)),
    ],
)
def test_what_cannot_be_built_fails(attempt, design, missed):
    report = attempt("A1234567", *design)
    assert report.mistakes == missed
    assert "not solved" in words(report)


def test_the_marker_takes_the_id_from_the_folder(tmp_path, monkeypatch):
    folder = tmp_path / "autograded" / "A7" / "set1"
    folder.mkdir(parents=True)
    monkeypatch.chdir(folder)
    check = hh.homework.Problems(6)
    own, friends = check.specification("A7"), check.specification("A1234567")

    def design_yagi(spec):
        return [length * friends.wavelength for length in YAGIS[7.45, 4]], [friends.boom / 2] * 2

    assert check(design_yagi)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert check.specification("a7") == own
    check.specification("A1234567")
    with pytest.raises(AssertionError, match=r"A7\s+\(the\s+notebook\s+says\s+A1234567\)"):
        check(design_yagi)
    monkeypatch.setenv("HALLEN_TRUST_TYPED_ID", "1")
    check.specification("A1234567")
    assert check(design_yagi)


@pytest.mark.parametrize(
    ("number", "name", "edit", "mistake"),
    [
        (
            5,
            "vswr",
            ("(Z - line) / (Z + line)", "(abs(Z) - line) / (abs(Z) + line)"),
            "magnitude-of-Z",
        ),
        (5, "vswr", ("reflection = abs(", "reflection = ("), "complex-reflection"),
        (5, "vswr", ("(Z - line) / (Z + line)", "(Z - 50) / (Z + 50)"), "always-50-ohms"),
        (6, "cancelling_current", ("exp(-1j", "exp(1j"), "null-in-front"),
        (6, "cancelling_current", ("-np.exp", "np.exp"), "adds-behind"),
        (6, "figures", ("10 * np.log10", "20 * np.log10"), "20-log"),
        (6, "figures", ("10 * np.log10(front),", "10 * np.log10(front / 1.64),"), "over-a-dipole"),
        (6, "figures", ("yagi.gain", "yagi.directivity"), "directivity-for-gain"),
        (6, "figures", ("front, back =", "back, front ="), "facing-backwards"),
    ],
)
def test_a_common_mistake_is_named(number, name, edit, mistake):
    assert checked(number, name, edit).mistakes == (mistake,)
