"""Right work passes however it is named and laid out, and for its own dipole."""

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from homework.student_program import PARAMETERS, edit_for, run

import hallen_helpers as hh
from hallen_helpers.homework import check_file

RIGHT = run()
THIN = {"h": 0.25, "a": 0.001, "f": 3e8, "N": 11}


@pytest.fixture
def check(tmp_path):
    def check(variables, **options):
        scipy.io.savemat(tmp_path / "results.mat", variables)
        report = check_file(tmp_path / "results.mat", **options)
        return report, " ".join(str(report).split())

    return check


def nameless(values):
    return {f"q{i}": value for i, value in enumerate(values.values())}


def test_names_that_say_nothing(check):
    _, text = check(nameless(RIGHT))
    assert text.startswith("Exercise 4: right. ")
    assert text.count("right variable") == 9
    report, _ = check(nameless(run(edit_for("diagonal-doubled"))))
    assert (report.first_wrong, report.mistakes) == ("A", ("diagonal-doubled",))
    assert check(nameless(run(edit_for("wrong-segment"))))[0].mistakes == ("wrong-segment",)


def test_an_admittance_under_a_name_for_an_impedance(check):
    values = run(edit_for("admittance"))
    assert check({"I": values["I"], "Zeingang": values["Zin"]})[0].mistakes == ("admittance",)


def test_structs_and_a_sparse_matrix(check):
    _, text = check(
        {"p": PARAMETERS, "out": {"deep": RIGHT | {"A": scipy.sparse.csc_matrix(RIGHT["A"])}}}
    )
    assert text.startswith("Exercise 4: right. ")
    assert "A right variable `out.deep.A`" in text


def test_one_system_for_the_current_and_xi0(check):
    G = np.block([[RIGHT["A"], -RIGHT["B"][:, None]], [np.eye(10)[8]]])
    x = np.linalg.solve(G, np.append(RIGHT["C"], 0))
    _, text = check({"A": G, "C": np.append(RIGHT["C"], 0), "x": x, "Z": 1 / x[4]})
    assert text.startswith("Exercise 4: right. ")
    assert "Not checked: z, D, S." in text


@pytest.mark.parametrize("length", [{"L": 0.5}, {}])
def test_the_length_from_a_full_length_or_from_z(check, length):
    values = run(setting=THIN)
    report, text = check({"f": 3e8, "a": 0.001, "z": values["z"], "I": values["I"], **length})
    assert report
    assert "Checked against h = 250 mm, a = 1 mm, f = 300 MHz, N = 11" in text


def test_two_dipoles_are_never_mixed(check):
    values = run(setting=THIN)
    with pytest.raises(ValueError, match=r"Give --half-length and --radius"):
        check({"f": 3e8, "z": values["z"], "I": values["I"]})


def test_a_radius_past_the_length_is_a_mistake(check):
    typo = PARAMETERS | {"a": 0.0065}
    report, text = check(typo | run(setting=typo))
    assert report.mistakes == ("wrong-a",)
    assert "a = 6.5 mm, not 0.65 mm" in text


def test_a_source_voltage_under_any_name(check):
    values = run(("-1j/(", "-120j/("), ("1/I", "120/I"))
    _, text = check(values | {"mains": 120})
    assert text.startswith("Exercise 4: right. ")
    assert "I right" in text
    assert "V0 = 120 V" in text


@pytest.mark.parametrize(
    "plot", [abs, lambda I: 1e3 * I, lambda I: abs(I) / abs(I).max(), lambda I: I.conj()]
)
def test_a_current_changed_for_a_plot(check, plot):
    assert check(RIGHT | {"I": plot(RIGHT["I"])})[0]
    wrong = run(edit_for("diagonal-doubled"))
    assert check(wrong | {"I": plot(wrong["I"])})[0].mistakes == ("diagonal-doubled",)


@pytest.mark.parametrize("edits", [[], [edit_for("xi0-sign")]])
@pytest.mark.parametrize(("name", "values"), [("f", [1e9, 2e9, 3e9]), ("N", [9, 11, 13])])
def test_what_a_sweep_leaves_behind(check, name, values, edits):
    last = PARAMETERS | {name: values[-1]}
    left = last | run(*edits, setting=last) | {"tried": values, "Zin": run(*edits)["Zin"]}
    report, text = check(left)
    assert (bool(report), report.mistakes) == (not edits, ("xi0-sign",) * len(edits))
    assert "Checked against h = 5 mm, a = 0.65 mm, f = 1 GHz, N = 9" in text


def test_both_sides_of_the_equation_scaled(check):
    scaled = ("/(4*pi)", ""), ("B = cos", "B = 4*pi*cos"), ("C = -1j", "C = -4j*pi")
    report, text = check(run(*scaled))
    assert report
    assert "A right variable `A`, with the factor that both sides" in text
    wrong = run(*scaled, edit_for("S-subtracted"))
    assert check(wrong)[0].mistakes == ("S-subtracted",)


@pytest.mark.parametrize(
    "elsewhere",
    [
        [("B = cos", "B = 4*pi*cos"), ("C = -1j", "C = -4j*pi")],
        [("np.linalg.inv(A)", "4*pi*np.linalg.inv(A)")],
    ],
)
def test_a_factor_that_is_applied_elsewhere_is_not_called_missing(check, elsewhere):
    values = run(("/(4*pi)", ""), *elsewhere, edit_for("diagonal-doubled"))
    assert check(values)[0].mistakes == ("diagonal-doubled",)
    assert check(nameless(values))[0].mistakes == ("diagonal-doubled",)


def test_a_saved_segment_length_that_is_wrong_only_in_the_limits(check):
    values = run(("zn - dz/2, zn + dz/2", "zn - h/8, zn + h/8"))
    report, text = check(values | {"delta_z": 0.00125})
    assert report.mistakes == ("wrong-dz",)
    assert "Observed: Your `delta_z` is 0.00125" in text


def test_the_right_number_kept_for_comparison_does_not_pass_a_wrong_program(check):
    values = run(edit_for("diagonal-doubled")) | {"Zin_book": RIGHT["Zin"]}
    assert check(values)[0].mistakes == ("diagonal-doubled",)


def test_a_first_row_is_not_called_A(check):
    _, text = check({"A": RIGHT["A"][0], "B": RIGHT["B"]})
    assert "row 1 of A right" in text
    assert "Not checked: z, A," in text


def test_a_thousand_segments(check):
    sol = hh.solve(hh.Dipole(0.25, 1e-4), 3e8, 1001, "reduced")
    assert check({"h": 0.25, "a": 1e-4, "f": 3e8, "I": sol.current, "Zin": sol.impedance})[0]


def test_only_one_arm_solved_by_symmetry(check):
    arm = {name: RIGHT[name][4:] for name in ("z", "B", "C", "I")}
    folded = RIGHT["A"][4:, 4:] + RIGHT["A"][4:, 4::-1] * (np.arange(5) > 0)
    assert check(arm | {"F": folded, "Zin": RIGHT["Zin"]})[0]


def test_a_diameter_under_any_name(check):
    sizes = {"tip_to_tip": 0.5, "gauge": 0.002, "carrier": 3e8}
    report, text = check(sizes | run(setting=THIN))
    assert report
    assert "h = 250 mm, a = 1 mm, f = 300 MHz" in text


def test_a_constant_that_is_saved_and_right_is_not_blamed(check):
    values = run(("k = 2*pi*f/c", "k = 2*pi*(2*pi*f)/c"))
    report, text = check(PARAMETERS | values | {"w": 2e9 * np.pi})
    assert report.mistakes == ("symbol-in-k",)
    assert "k = 131.595 rad/m" in text
