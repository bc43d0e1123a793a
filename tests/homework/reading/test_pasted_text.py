"""An impedance that is typed, written beside a table, or printed in a command window."""

import shutil
import subprocess

import openpyxl
import pytest
from homework.student_program import run

from hallen_helpers.homework import check_file, diagnose
from hallen_helpers.homework.reading.impedance import typed_impedance
from tools.generate.make_matlab_values import CHECKER

I = run()["I"]
ROWS = [f"{x.real:.9e},{x.imag:.9e}" for x in I]


@pytest.fixture
def check(tmp_path):
    def check(*lines):
        (tmp_path / "pasted.txt").write_text("\n".join(lines), encoding="utf-8")
        return check_file(tmp_path / "pasted.txt")

    return check


def steps(report):
    return {finding.step: finding.verdict for finding in report._findings}


@pytest.mark.parametrize(
    "text",
    [
        "Zin =\n\n   9.0800e-02 - 1.1731e+03i\n\n>> ",
        "1.0e+03 *\n  0.0000908 - 1.1731000i",
        "np.complex128(0.0908-1173.1j)",
        "complex(0.0908, -1173.1)",
        "0,0908 - 1i*1173,1 ohm",
        "-1173.1*i + .0908;",
        "0.0908 + -1173.1i",
        "0.0908 - 1,173.1j",
        "0,0908 − j1.173,1 Ω",
        "0.0908 - j1\u202f173.1",
        "R = 0.0908, X = -1173.1",
        "6.59804e-5 + j0.852442 mS",
        "Yin = 6.59804e-8 + 8.52442e-4i",
        "My information: 0.0908 - 1173.1j",
    ],
)
def test_a_typed_impedance(text):
    Z = complex(typed_impedance(text).value)
    assert (Z.real, Z.imag) == pytest.approx((0.0908, -1173.1), rel=1e-5)
    assert diagnose(Zin=text)


@pytest.mark.parametrize("text", ["", "information", "1173.1", "-1173.1i", "0.09 1173i", "1+2i+3i"])
def test_text_that_is_not_an_impedance(text):
    with pytest.raises(ValueError, match="cannot be read as an impedance"):
        diagnose(Zin=text)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("0.09 - 1173j", "right"),
        ("0.09000 - 1173.000j", "wrong"),
        ("1.0e+03 * 0.0001 - 1.1731i", "undecided"),
        ("0.09 - 1e3j", "undecided"),
        ("0.0917 - 1181.3i", "undecided"),
    ],
)
def test_a_typed_impedance_is_judged_to_its_digits(text, verdict):
    assert diagnose(Zin=text).verdict == verdict


@pytest.mark.parametrize(
    "form",
    [
        "Zin = {0} {1:+}i",
        "Input impedance: {0} {1:+}j ohm",
        "Zin,{0},{1}",
        "Zin = {0} {1:+}i,,checked",
        "Z_in {0} {1}",
        "Rin = {0} ohm, Xin = {1} ohm",
        "Z =\n\n  {0} {1:+}i",
    ],
)
def test_an_impedance_above_or_below_a_table_is_checked(check, form):
    assert steps(check(form.format(0.0908, -1173.1), *ROWS)) == {"I": "right", "Zin": "right"}
    assert steps(check(*ROWS, form.format(0.1816, -2346.2))) == {"I": "right", "Zin": "wrong"}


def test_an_impedance_in_the_cells_beside_a_table(tmp_path):
    book = openpyxl.Workbook()
    for n, x in enumerate(I):
        book.active.append([x.real, x.imag, *(["Zin", 0.1816, -2346.2] if n == 2 else [])])
    book.save(tmp_path / "results.xlsx")
    assert steps(check_file(tmp_path / "results.xlsx")) == {"I": "right", "Zin": "wrong"}


@pytest.mark.parametrize("line", ["|Zin| = 55", "xi0 = 3 + 4i", "The reactance is about 900"])
def test_a_result_that_is_not_read_is_mentioned(check, line):
    assert any(line in remark for remark in check(*ROWS, line)._remarks)


def test_two_different_impedances_are_both_shown(check):
    with pytest.raises(ValueError, match=r"0\.0908-1173\.1j and 55\+20j"):
        check("Impedance: 0.0908 - 1173.1j", *ROWS, "Zin = 55 + 20i")


def test_matlabs_command_window(check):
    cells = [f"   {1e3 * x.real:.15f} + {abs(1e3 * x.imag):.15f}i" for x in I]
    row = ["  Columns 1 through 5", "", "".join(cells[:5]), "", "  Columns 6 through 9", ""]
    start = [">> format long", ">> I = xi0*D + S", "", "I =", "", "   1.0e-03 *", ""]
    end = [
        "".join(cells[5:]),
        "",
        ">> Zin",
        "",
        "Zin =",
        "",
        "      9.0804739e-02 - 1.1731049e+03i",
    ]
    assert steps(check(*start, *row, *end, "", ">> ")) == {"I": "right", "Zin": "right"}


def test_a_loop_that_prints_each_entry(check):
    lines = (f"I({n}) = {x.real:.6e} {x.imag:+.6e}j" for n, x in enumerate(I, 1))
    assert steps(check(*lines)) == {"I": "right"}


def test_octaves_diary(tmp_path, require):
    octave = require(shutil.which("octave-cli"), "GNU Octave is not installed")
    solution = CHECKER.parents[1] / "solutions" / "exercise_4.m"
    shutil.copy(solution, tmp_path)
    program = "diary log.txt; exercise_4; h, z, A, B, C = C.', I, Zin, diary off"
    subprocess.run([octave, "--norc", "--eval", program], cwd=tmp_path, capture_output=True)
    expected = dict.fromkeys(["z", "A", "B", "C", "I", "Zin"], "right")
    assert steps(check_file(tmp_path / "log.txt")) == expected


@pytest.mark.parametrize(
    "line",
    [
        "Zin (ohm) real and imag,{},{}",
        "Zin (re, im) [ohm],{},{}",
        "z_feed,{},{}",
        '"Zin (ohm)","{}","{}"',
        "Z (ohm),{},{}",
        "Zin_ohm,{},{}",
        "Input impedance at the feed in ohms: {}, {}",
        "Zin real,{}\nZin imag,{}",
        "Re(Zin) = {}\nIm(Zin) = {}",
    ],
)
def test_a_value_labelled_as_the_impedance_is_the_answer(check, line):
    assert steps(check(*ROWS, line.format("0.0908", "-1173.1")))["Zin"] == "right"
    assert check(*ROWS, line.format("1173.1", "0.0000")).first_wrong == "Zin"


@pytest.mark.parametrize(
    "line",
    [
        "Zin as I found it,1173.1,0.0",
        "Zin magnitude and phase,1173.1,0.0",
        "Rin = 1173.1",
        "Z,1173.1,0.0",
        "R,0.09,X,1173.1",
        "Eingangsimpedanz: 1173.1 + 3i",
        "result: 1173.1 ohm",
        "Zin for N = 9: 1173.1 + 0i",
    ],
)
def test_an_impedance_that_cannot_be_read_is_not_passed(check, line):
    report = check(*ROWS, line)
    assert report.verdict == "undecided"
    assert line in " ".join(str(report).split())


@pytest.mark.parametrize(
    "title",
    [
        "Current and impedance at 1.0 GHz",
        "Impedance and current for h = 0.005",
        "reference impedance = 50",
        "intrinsic impedance: 376.7",
    ],
)
def test_other_words_about_an_impedance_are_not_an_answer(check, title):
    assert check(title, *ROWS)


@pytest.mark.parametrize(("heading", "cells"), [("Zin", "{}{:+}i"), ("Re(Zin),Im(Zin)", "{},{}")])
def test_an_impedance_in_its_own_columns(check, heading, cells):
    for Z, verdict in (((0.0908, -1173.1), "right"), ((0.0908, 1173.1), "wrong")):
        rows = (f"{row},{cells.format(*Z)}" for row in ROWS)
        assert steps(check(f"real,imag,{heading}", *rows))["Zin"] == verdict


def test_two_numbers_after_unknown_words_are_not_ignored_silently(check):
    assert "This line was not checked" in str(check(*ROWS, "Входное сопротивление,1173.1,0.0"))
