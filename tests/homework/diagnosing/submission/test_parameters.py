"""The dipole, the voltage and N are read from what the results confirm."""

import numpy as np
import pytest
from homework.student_program import PARAMETERS, edit_for, run

import hallen_helpers as hh
from hallen_helpers.homework import check_file, diagnose
from hallen_helpers.homework.diagnosing import asked_for, judge_file

# A half-wave dipole with N = 10. The impedances are from an independent program.
EVEN = {"h": 0.25, "a": 0.001, "f": 3e8, "N": 10}
EVEN_IMPEDANCE = {2: 60.683089 - 58.655791j, 4: 60.685014 - 58.644183j}
ONE_ARM = "one arm with its mirror image"
SET = {"dipole": hh.Dipole(0.25, 0.001), "frequency": 3e8, "n_segments": 10}


@pytest.fixture
def save(tmp_path):
    def save(variables):
        np.savez(tmp_path / "results.npz", **variables)
        return tmp_path / "results.npz"

    return save


def judge(file, dipole=None, frequency=None, n_segments=None):
    return judge_file(file, 4, asked_for(None, dipole, frequency, n_segments), {})


@pytest.mark.parametrize("edits", [[], [edit_for("diagonal-doubled")]])
def test_the_permeability_is_not_a_voltage(save, edits):
    values = run(*edits)
    verdict = judge(save({"u0": 4e-7 * np.pi, "A": values["A"], "I": values["I"]}))
    assert verdict.problem.voltage == 1
    assert verdict.report.mistakes == ("diagonal-doubled",) * len(edits)


def test_a_voltage_that_the_current_confirms(save):
    assert judge(save({"U0": 3, "I": 3 * run()["I"]})).problem.voltage == 3


@pytest.mark.parametrize("edits", [[], [edit_for("xi0-sign")]])
@pytest.mark.parametrize("dipole", [None, hh.Dipole(0.88534, 0.005)])
def test_long_lengths_are_metres(save, dipole, edits):
    setting = {"h": 0.8853375, "a": 0.005, "f": 8e7, "N": 11}
    sizes = {"L": 2 * setting["h"], "a": 0.005, "lambda": 3.75}
    verdict = judge(save(sizes | run(*edits, setting=setting)), dipole)
    assert verdict.problem.dipole.half_length == pytest.approx(0.8853375)
    assert verdict.report.mistakes == ("xi0-sign",) * len(edits)


@pytest.mark.parametrize("exercise", [2, 4])
def test_an_even_n_that_was_set(exercise):
    assert diagnose(exercise, Zin=EVEN_IMPEDANCE[exercise], **SET)._headline.endswith(": right.")
    assert diagnose(exercise, **run(exercise=exercise, setting=EVEN), **SET)


@pytest.mark.parametrize("mistake", ["conjugate-transpose", "xi0-sign", "admittance"])
def test_a_mistake_with_even_n(save, mistake):
    file = save(EVEN | run(edit_for(mistake), setting=EVEN))
    assert check_file(file, **SET).mistakes == (mistake,)


@pytest.mark.parametrize("n_segments", [None, 9])
def test_an_even_n_is_wrong_where_nine_was_set(save, n_segments):
    file = save(run(setting=PARAMETERS | {"N": 10}))
    assert check_file(file, n_segments=n_segments).mistakes == ("even-N",)


@pytest.mark.parametrize(("sign", "mistakes"), [(-1, ()), (1, ("xi0-sign",))])
def test_half_of_the_wire(save, sign, mistakes):
    whole = run(setting=EVEN)
    A, (z, B, C) = whole["A"][5:, 5:] + whole["A"][5:, 4::-1], (whole[x][5:] for x in "zBC")
    D, S = np.linalg.solve(A, B), np.linalg.solve(A, C)
    xi0 = sign * S[-1] / D[-1]
    I = xi0 * D + S
    file = save(EVEN | dict(N=5, z=z, A=A, B=B, C=C, D=D, S=S, xi0=xi0, I=I, Zin=1 / I[0]))
    verdict = judge(file, **SET)
    assert (verdict.problem.n_segments, verdict.report.mistakes) == (10, mistakes)
    assert verdict.is_complete == (not mistakes)
    assert (judge(file).method, check_file(file).mistakes) == (ONE_ARM, mistakes)


def test_an_extra_match_point_is_not_another_segment(save):
    values, k = run(setting=EVEN), 2 * np.pi
    at_the_end = run(("(z[0] - zp)**2)), lower", "(h - zp)**2)), lower"), setting=EVEN)["A"][0]
    z = np.append(values["z"], 0.25)
    G = np.column_stack([np.vstack([values["A"], at_the_end]), -np.cos(k * z)])
    C = -1j / (2 * 377) * np.sin(k * abs(z))
    x = np.linalg.solve(G, C)
    file = save(EVEN | {"z": z, "A": G, "C": C, "I": x, "Zin": 1 / x[4]})
    assert judge(file).problem.n_segments == 10
    assert judge(file, **SET).method == "an extra match point at the tip"
    assert check_file(file, **SET)


@pytest.mark.parametrize("change", [abs, lambda I: 1e3 * I, lambda I: 1e3 * abs(I)])
def test_a_current_changed_for_a_plot_is_complete_if_other_steps_fix_it(save, change):
    values = run()
    assert judge(save(values | {"I": change(values["I"])})).is_complete


@pytest.mark.parametrize("saved", [{"lambda": 0.6}, {"k": 2 * np.pi / 0.6}])
@pytest.mark.parametrize("sizes", [{"h": 0.005, "a": 0.00065}, {"h": 0.15, "a": 0.002}])
@pytest.mark.parametrize("edits", [[], [edit_for("C-sign")]])
def test_a_wavelength_or_a_wavenumber_defines_the_frequency(save, saved, sizes, edits):
    verdict = judge(save(saved | sizes | run(*edits, setting=sizes | {"f": 5e8, "N": 9})))
    assert verdict.problem.frequency == pytest.approx(5e8)
    assert verdict.report.mistakes == ("C-sign",) * len(edits)


def test_a_wrong_k_beside_the_right_wavelength_is_a_mistake(save):
    variables = run(edit_for("k-without-2pi")) | {"lambda": 0.3, "k": 1 / 0.3}
    assert judge(save(variables)).report.mistakes == ("k-without-2pi",)


def test_half_a_metre_is_not_read_as_half_a_centimetre(save):
    setting = {"h": 0.5, "a": 0.004, "f": 1.4e8, "N": 11}
    verdict = judge(save(setting | run(setting=setting)))
    assert (verdict.report.verdict, verdict.is_set) == ("right", False)
    assert "your results are for h = 500 mm" in verdict.headline


def test_the_feedback_is_a_few_plain_sentences(save):
    assert judge(save(run(edit_for("missing-4pi")))).feedback == (
        "Exercise 4: the first wrong step is A. A is exactly 4π = 12.566 times the right value. "
        "Possible cause: The factor 1/4π is missing from A. Fix: Divide each integral by (4*pi)."
    )


def test_a_magnitude_alone_is_not_complete(save):
    values = run()
    assert judge(save({"I": abs(values["I"]), "Zin": values["Zin"]})).steps["I"] == "right in part"


@pytest.mark.parametrize(
    "slip", [{"h": 0.0025}, {"h": 0.01}, {"h": 0.05}, {"a": 0.0013}, {"a": 6.5e-5}, {"f": 1e10}]
)
def test_a_likely_slip_is_undecided_until_it_is_confirmed(save, slip):
    x = PARAMETERS | slip
    file = save(x | run(setting=x))
    report = check_file(file)
    assert report.verdict == "undecided"
    assert ("--frequency 1e+10" if "f" in slip else "--half-length") in " ".join(
        str(report).split()
    )
    assert check_file(file, dipole=hh.Dipole(x["h"], x["a"]), frequency=x["f"])


@pytest.mark.parametrize("other", [{"h": 0.007}, {"f": 2e9}, {"h": 0.05, "a": 0.001}])
def test_another_dipole_is_not_a_slip(save, other):
    assert check_file(save(PARAMETERS | other | run(setting=PARAMETERS | other)))


def test_nothing_after_a_singular_matrix_is_blamed(save):
    values = run(setting=PARAMETERS | {"a": 0.65})
    report = check_file(save({step: values[step] for step in ("z", "A", "B", "C", "xi0", "I")}))
    assert [x.step for x in report._findings if x.verdict == "wrong"] == ["A"]


@pytest.mark.parametrize(
    ("exercise", "factor", "words"), [(2, 0.5**0.5, "1/√2"), (4, 1.4, "1.4"), (4, 0.3, "0.3")]
)
def test_a_current_that_fits_another_radius(exercise, factor, words):
    I = run(exercise=exercise, setting=PARAMETERS | {"a": 0.00065 * factor})["I"]
    report = diagnose(exercise, I=I)
    assert report.mistakes == ("wrong-radius",)
    assert f"That is {words} " in " ".join(str(report).split())
