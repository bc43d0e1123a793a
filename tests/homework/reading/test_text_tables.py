"""The current as text, in the ways that people and programs write it."""

from pathlib import Path

import numpy as np
import pytest
from homework.student_program import edit_for, run

import hallen_helpers as hh
from hallen_helpers.homework import check_file
from hallen_helpers.homework.reading.columns import read_columns

DATA = Path(__file__).parents[2] / "data"
RIGHT, CONJUGATED = run(), run(edit_for("conjugate-transpose"))


def table(row, header="", values=RIGHT, comma=False):
    lines = [
        row.format(n=n, z=z, mm=z * 1e3, I=I, re=I.real, im=I.imag, mA=I * 1e3, abs=abs(I))
        for n, (z, I) in enumerate(zip(values["z"], values["I"], strict=True), 1)
    ]
    body = "\n".join(lines) + "\n"
    return header + (body.replace(".", ",") if comma else body)


@pytest.fixture
def check(tmp_path):
    def check(text, encoding="utf-8"):
        (tmp_path / "current.csv").write_bytes(text.encode(encoding))
        return check_file(tmp_path / "current.csv")

    return check


LAYOUTS = [
    ("{re:.4e}{im:+.4e}i", "", False),
    ("{re:.5g}+{im:.5g}i", "", False),
    ("  {re:.14e} + {im:.14e}j", "I =\n\n", False),
    (" ({I:.18e})", "", False),
    ("{re:.6e} + j{im:.6e}", "", False),
    ("{re:.5g},{im:.5g}", "", False),
    ("{re:.5g},{im:.5g}", "Homework 12.2026\n23.12.2026\nZin 0.0908 - 1173.1i\n", False),
    ("{re:.5g},{im:.5g}", "h = 0.005, a = 0.00065, h/a = 7.7\nZin: 0.0908 - 1173i\n", False),
    ("{mA.real:.6g},{mA.imag:.6g}", "RE I (MA),IM I (MA)\n", False),
    ("{re:.5g}, {im:.5g}i", "", False),
    ("{im:.5g},{re:.5g}", "imag,real\n", False),
    ("{im:.5g} {re:.5g}", "Im(I) [A] Re(I) [A]\n", False),
    ("{z:.5g}\t{re:.5E}\t{im:.5E}", "Exercise 4, 21.12.2026\n\nz (m)\tRe I (A)\tIm I (A)\n", False),
    ("{n} {mm:.3f} {mA.real:.9f} {mA.imag:.6f}", "# n z (mm) Re I (mA) Im I (mA)\n", False),
    ("{n},{z},{I}", ",z,I\n", False),
    ("{z:.6f},{abs:.5g},{re:.5g},{im:.5g},", "z,|I|,I_re,I_im,\n", False),
    ("{z:.6g};{re:.6g};{im:.6g}", "sep=;\n", True),
    ("{re:.6g} {im:.6g}", "", True),
    ('"{re:.6g}";"{im:.6g}"', '"Re";"Im"\n', True),
    ("{re:.4e}{im:+.4e}i", "", True),
]


@pytest.mark.parametrize(("row", "header", "comma"), LAYOUTS)
def test_a_layout_is_read_finely_enough_to_tell_right_from_wrong(check, row, header, comma):
    assert str(check(table(row, header, RIGHT, comma))).startswith("Exercise 4: right.")
    assert check(table(row, header, CONJUGATED, comma)).mistakes == ("conjugate-transpose",)


@pytest.mark.parametrize(
    "line",
    [
        "frequency 1.000 GHz",
        "1.000 GHz",
        "Course 6.013",
        "h 5.000, a 1.250",
        "f (GHz),1.000",
        "h/a,7.692",
    ],
)
def test_a_setting_above_or_below_the_table_is_not_a_damaged_row(check, line):
    rows = table("{re:.5g},{im:.5g}")
    for text in (f"{line}\n{rows}", f"{rows}{line}\n"):
        assert str(check(text)).startswith("Exercise 4: right.")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_and_line_ends(check, encoding, newline):
    text = table(
        "{re:.6g};{im:.6g}", "Hallén\nRe I (µA);Im I (µA)\n", RIGHT | {"I": RIGHT["I"] * 1e6}
    )
    assert check(text.replace("\n", newline), encoding)


@pytest.mark.parametrize("name", ["csvwrite.csv", "dlmwrite.csv", "display.txt", "display_row.txt"])
def test_what_octave_wrote(name):
    assert str(check_file(DATA / f"octave_{name}")).startswith("Exercise 4: right.")


def test_what_numpy_prints_and_rows_across_the_page(check):
    I = RIGHT["I"]
    assert check(str(I))
    assert check(",".join(map(str, I)))
    assert check(" ".join(map(str, I.real)) + "\n" + " ".join(map(str, I.imag)))


def test_rows_are_put_in_the_order_of_z(check):
    lopsided = run(edit_for("no-absolute-value"))
    lines = table("{z},{re},{im}", values=lopsided).splitlines()
    assert check("\n".join(reversed(lines))).mistakes == ("no-absolute-value",)


def test_matlabs_short_format_does_not_show_the_resistance(check):
    row, header = "   {mA.real:.4f} + {mA.imag:.4f}i", "I =\n\n   1.0e-03 *\n\n"
    report = check(table(row, header))
    assert report
    assert "the resistance is not checked" in str(report)
    assert check(table(row, header, CONJUGATED)).mistakes == ("conjugate-transpose",)


def test_a_bare_zero_is_not_taken_for_a_rounded_number(check):
    dropped = run(edit_for("imaginary-part-dropped"))
    assert check(table("0,{im:.5g}", values=dropped)).mistakes == ("imaginary-part-dropped",)


def test_nan_among_the_positions(check):
    text = table("{z},{re},{im}", "z,re,im\n").replace(f"\n{RIGHT['z'][-1]},", "\nnan,")
    assert check(text).first_wrong == "z"


def test_nan_is_read_as_a_wrong_answer(check):
    assert check("NaN + NaNi\n" * 9).first_wrong == "I"


GOOD = table("{re:.6e},{im:.6e}")
POLAR = "".join(f"{abs(I):.6g} {np.angle(I, deg=True):.6g}\n" for I in RIGHT["I"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no table of numbers"),
        ("Dear lecturer,\nplease find attached.", "no table of numbers"),
        ("0.09,-1173\n", "too few numbers"),
        (table("{abs:.6g}"), "a part is missing"),
        (table("{z:.6g},{abs:.6g}"), "a part is missing"),
        (POLAR, "could be a magnitude and a phase"),
        ("z abs\n" + table("{z:.6g} {abs:.6g}"), "gives a magnitude or a phase"),
        (table("{abs:.6g},{re:.6g},{im:.6g}"), "any of its 3 columns"),
        (table("{re:.6g},{im:.6g}", comma=True), "decimal commas or separators"),
        (table("{re:.4f} {im:.4f}"), "too few digits"),
        (table("{re:.6g},{im:.6g}", "Re (µA),Im (mA)\n"), "different units"),
        (GOOD + "1e-3\n", "line 10 has 1 numbers"),
        (GOOD + "1.0e-03,#VALUE!\n", "line 10 .* cannot be read"),
        ("1.0e-03,#VALUE!\n" + GOOD, "line 1 .* cannot be read"),
        ("n/a,1.0e-03\n" + GOOD, "line 1 .* cannot be read"),
        ("about -4.4444,0.001,90\n" + GOOD, "line 1 .* cannot be read"),
        ("n/a,4.4444\n" + GOOD, "line 1 .* cannot be read"),
        (GOOD + "4.4444 #VALUE!\n", "line 10 .* cannot be read"),
        (GOOD + "4.4444,error,89.987\n", "line 10 .* cannot be read"),
        (GOOD + "4.4444,n/a,89.987\n", "line 10 .* cannot be read"),
        (GOOD + "#DIV/0!,0.001\n", "line 10 .* cannot be read"),
        ("#DIV/0!,0\n" + GOOD, "line 1 .* cannot be read"),
        (GOOD + "Second try\n" + GOOD, "line 10 .* interrupts"),
        (GOOD * 3000, "past the limit"),
        ("Betrag;Winkel\n" + POLAR.replace(" ", ";"), "'Betrag' and 'Winkel'"),
        ("Betrag (µA) Winkel\n" + table("{abs:.6g} 1.57"), "'Winkel'"),
        ("Ort;Betrag;Phase\n" + table("{z:.6g};{abs:.6g};1.57"), "'Betrag'"),
        ("虚部,实部\n" + GOOD, "does not understand"),
        ("Re I (мА),Im I (мА)\n" + GOOD, "understand the unit"),
        ("Re,Winkel\n" + GOOD, "'Winkel'"),
        ("Re(D),Im(D)\n" + GOOD, "name the current"),
        ("Re (x1000),Im (x1000)\n" + GOOD, "power of ten"),
        ("Re,Im\nµA,mA\n" + GOOD, "different units"),
        (table("{re:.6g},", "Re,Im\n"), "'Im' has no numbers"),
        (table("{re:.6g},,{abs:.6g}", "Re,Im,size\n"), "'Im' has no numbers"),
        (table("{re:.6g};-;{abs:.6g}", "Re;Im;|I|\n"), "'Im' has no numbers"),
        (table("{re:.6g} {abs:.6g}", "Re Im abs\n"), "names 3 columns"),
        ("Zin = 0.09 - 1173i\nZin = 0.11 - 1372i\n", "two different values of Zin"),
        ("1" * 40_000, "too long"),
        (GOOD + "x" * 200_000, "line 10 .* too long"),
        ("<!DOCTYPE html>\n<p>1; 2</p>\n" + GOOD, "web page"),
    ],
    ids=lambda value: value[:24],
)
def test_an_ambiguous_file_gets_the_cause(check, text, words):
    with pytest.raises(ValueError, match=words):
        check(text)


MILLIAMPERES = "{mm:.9g},{mA.real:.9g},{mA.imag:.9g}"


@pytest.mark.parametrize(
    ("header", "footer"),
    [
        ("z,Re,Im\nmm,mA,mA\n", ""),
        ("z,Re,Im\n[mm],[mA],[mA]\n", ""),
        ("z,Re,Im\n,(mA),(mA)\n\n", ""),
        ("mm,mA,mA\n", ""),
        ("Current in mA\nz,Re,Im\n", ""),
        ("Dipole current (mA),,\nName: Li Ma\n\nz,Re,Im\n", ""),
        ("All currents are in milliamperes\nExercise 4\n23.12.2026\nz,Re,Im\n", ""),
        ("# Units: mm, mA\n", ""),
        ("z,I (mA),\n,Re,Im\n", ""),
        ("z_mm,Re_mA,Im_mA\n", ""),
        ("z,Re,Im\n", "Currents are in mA.\n"),
        ("z,Re,Im,,all in mA\n", ""),
    ],
)
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_the_unit_may_be_in_a_second_row_a_title_or_a_note(header, footer, separator):
    text = (table(MILLIAMPERES, header) + footer).replace(",", separator)
    np.testing.assert_allclose(read_columns(text)["I"].value, RIGHT["I"], rtol=1e-8, atol=1e-16)


@pytest.mark.parametrize(
    "header",
    [
        "Li Ma\n",
        "Peak current 0.85 mA\nRe Im\n",
        "Current in a dipole, part (a)\n",
        "MA thesis of Na Li\n",
        "mu0 = 4*pi*1e-7\n",
        "Var1 Var2\n",
        "Realteil Imaginärteil\n",
    ],
)
def test_other_words_do_not_change_the_unit(header):
    current = read_columns(table("{re:.9g} {im:.9g}", header))["I"].value
    np.testing.assert_allclose(current, RIGHT["I"], rtol=1e-8, atol=1e-16)


@pytest.mark.parametrize(
    "text",
    [
        "0.0908 - j1173.1 Ω",
        "Z_in = 0.0908 − j1173.1 \u2126\n",
        "Exercise 4\nInput impedance: 0,0908 - j 1173,1 Ohm.\n",
        "(0.0908-1173.1j) ohms",
        "Zin = 0.0000908 - 1.1731i kΩ",
        "Zin =\n\n   9.0800e-02 - 1.1731e+03i\n",
        "N = 9\nZin;0.0908-1173.1i\n",
    ],
)
def test_an_impedance_as_people_write_it(text):
    assert complex(read_columns(text)["Zin"].value) == pytest.approx(0.0908 - 1173.1j, abs=1e-9)


def test_the_summary_of_a_solution_can_be_checked(check):
    assert check(str(hh.solve(hh.Dipole(0.005, 0.00065), 1e9, 9, "reduced")))


@pytest.mark.parametrize(
    ("row", "header"),
    [
        ("{re:.9g},{im:.9g}", "0,1\n"),
        ("{re:.9g},{im:.9g}", "Smith, John\n"),
        ("{im:.9g},{re:.9g}", "I_i,I_r\n"),
        ("{im:.9g},{re:.9g}", "I(z) imaginary,I(z) real\n"),
        ("{z:.9g},{I:.9g}", "z,I(z)\n"),
    ],
)
def test_more_headers(row, header):
    current = read_columns(table(row, header))["I"].value
    np.testing.assert_allclose(current, RIGHT["I"], rtol=1e-8, atol=1e-16)
