"""The laboratory, driven from Python. What it draws is compared with `solve` and `sweep`."""

import gc
import sys

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
import pytest
from explorers.explorer_hands import Hands, every, impedances, same_to_five_figures
from matplotlib.figure import Figure

import hallen_helpers as hh
from hallen_helpers.explorers.laboratory import explorer
from hallen_helpers.explorers.widgets.explorer import quietly

UPPER, LOWER, IMPEDANCE, PATTERN = range(4)
EXERCISES, HALF_WAVE = hh.Dipole(0.005, 0.00065), hh.Dipole(0.25, 0.001)
# From the reference solutions: the answers to the exercises, and the converged half-wave dipole
# with a frill.
EXERCISE_2, EXERCISE_4 = 0.1134011874 - 1371.828624j, 0.0908047395 - 1173.104915j
CONVERGED = 86.696 + 48.288j


@pytest.fixture
def lab():
    return Hands(hh.explore())


def assert_shows(lab, **options):
    """Check every curve and figure against a fresh solution for the numbers in the boxes."""
    n, a, f, length = (lab.box(name).value for name in ("segments", "radius", "freq", "length"))
    dipole = hh.Dipole(length / 2000, a / 1000)
    with quietly():
        expected = hh.solve(dipole, f * 1e6, n, **options)
        (hertz, R), (_, X), R_now, X_now = lab.curves(IMPEDANCE)[:4]
        swept = hh.sweep(dipole, hertz[::25], n, **options).impedance
    Z = expected.impedance
    lab.assert_draws(UPPER, expected)
    z, phase = lab.curves(LOWER)[0]
    assert np.interp(0, z, phase) == pytest.approx(-np.angle(Z, deg=True))
    assert R[::25] + 1j * X[::25] == pytest.approx(swept, rel=1e-6)
    assert np.ravel([R_now, X_now]) == pytest.approx([f * 1e6, Z.real, f * 1e6, Z.imag], rel=1e-6)
    theta, directivity = lab.curves(PATTERN)[0]
    assert directivity == pytest.approx(expected.directivity(abs(theta)), abs=1e-6)
    assert same_to_five_figures(impedances(lab.text())[0], Z)
    wavelength, dz = 3e5 / f, length / (n - ("basis" in options))
    assert lab.number_after("2h/λ =") == pytest.approx(length / wavelength, rel=1e-3)
    assert lab.number_after("Δz/λ =") == pytest.approx(dz / wavelength, rel=1e-2)
    assert lab.explorer.solution.impedance == pytest.approx(Z, rel=1e-7)
    assert list(map(type, lab.explorer._reading.warnings)) == list(map(type, expected.warnings))
    assert bool(lab.text("trouble")) == bool(expected.warnings)
    assert lab.unclipped(UPPER) and lab.unclipped(PATTERN)


def test_opens_on_exercise_2(lab):
    assert lab.explorer.solution.impedance == pytest.approx(EXERCISE_2, rel=1e-9)
    assert lab.number_after("Δz/a =") == 1.709
    assert_shows(lab)


@pytest.mark.parametrize("label", ["segments", "radius", "frequency", "length"])
def test_each_slider_at_both_ends(lab, label):
    pictures, values = {lab.picture}, []
    for end in ("min", "max"):
        values.append(lab.drag(label, end))
        assert_shows(lab)
        pictures.add(lab.picture)
    assert len(pictures) == 3
    assert values[1] > 50 * values[0]


def test_n_stops_only_at_odd_numbers_and_never_twice(lab):
    control = lab.explorer._controls["n_segments"]
    assert control._stops[:24] == list(range(3, 51, 2))
    assert all(n % 2 for n in control._stops) and min(np.diff(control._stops)) > 0


@pytest.mark.parametrize(
    ("label", "option", "options"),
    [
        ("kernel", "reduced", {"kernel": "reduced"}),
        ("source", "frill", {"source": hh.MagneticFrill()}),
        ("source", "finite gap", {"source": hh.FiniteGap(0.0005)}),
        ("I = 0", "tip", {"end_condition": "tip"}),
        ("basis", "triangle", {"basis": "triangle"}),
        ("basis", "sinusoid", {"basis": "sinusoid"}),
    ],
)
def test_each_choice_and_back(lab, label, option, options):
    first = lab.find(widgets.Dropdown, label).value
    lab.choose(label, option)
    assert_shows(lab, **options)
    lab.choose(label, first)
    assert_shows(lab)


def test_real_and_imaginary_parts(lab):
    lab.choose("show", "Re I, Im I")
    current = lab.curves(UPPER)[0][1] + 1j * lab.curves(LOWER)[0][1]
    assert current[::2] == pytest.approx(hh.solve(EXERCISES, 1e9).current)
    assert lab.panels[LOWER].ax.get_ylabel() == "Im I (mA)"


def test_triangles_set_the_end_condition_aside(lab):
    lab.choose("I = 0", "tip")
    lab.choose("basis", "triangle")
    assert lab.find(widgets.Dropdown, "I = 0").disabled
    assert_shows(lab, basis="triangle")
    lab.choose("basis", "pulse")
    assert not lab.find(widgets.Dropdown, "I = 0").disabled
    assert_shows(lab, end_condition="tip")


@pytest.mark.parametrize(
    "options",
    [
        {"n_segments": 203, "source": hh.MagneticFrill(3.21, voltage=2j), "basis": "triangle"},
        {"kernel": "reduced", "source": hh.FiniteGap(1 / 30), "end_condition": "tip"},
        {"source": hh.DeltaGap(5), "medium": hh.Medium(2.2, "si")},
    ],
)
def test_opens_on_exactly_what_it_is_given_and_its_call_reproduces_it(options):
    dipole, frequency = hh.Dipole(np.pi / 3, 1e-7 / 3), 1e8 / 7
    lab = Hands(hh.explore(dipole, frequency, **options))
    expected = hh.solve(dipole, frequency, **options)
    for solution in (lab.explorer.solution, eval(lab.text("code"), {"hh": hh})):
        assert (solution.dipole, solution.frequency) == (dipole, frequency)
        assert np.array_equal(solution.current, expected.current)
    for step in (1, -1):
        lab.handle("length").value += step
    assert lab.explorer.solution.dipole == dipole


def test_a_dipole_alone_opens_at_half_a_wavelength():
    assert hh.explore(HALF_WAVE).solution.frequency == 300e6


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"dipole": 0.25}, TypeError, "dipole=0.25"),
        ({"frequency": "1 GHz"}, TypeError, "frequency='1 GHz'"),
        ({"n_segments": 10, "basis": "triangle"}, ValueError, "9 or 11"),
        ({"n_segments": 2003}, ValueError, "n_segments=2003.*2001"),
        ({"basis": "triangle", "end_condition": "tip"}, ValueError, "Leave end_condition out"),
        ({"source": hh.PlaneWave()}, ValueError, "hh.receive"),
        ({"dipole": hh.Dipole(250, 0.001), "frequency": 3e8}, ValueError, "half_length=250"),
    ],
)
def test_bad_arguments_are_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        hh.explore(**arguments)


def test_the_length_presets_leave_the_method_alone():
    method = {"basis": "triangle", "kernel": "reduced", "source": hh.MagneticFrill(3)}
    lab = Hands(hh.explore(hh.Dipole(1, 0.02), 50e6, 41, **method))
    for name, wavelengths in {"Half-wave": 0.5, "Full-wave": 1.0, "1.5 λ": 1.5}.items():
        lab.press(name)
        assert lab.number_after("2h/λ =") == wavelengths
        assert not lab.text("trouble")
        assert (lab.box("segments").value, lab.box("radius").value) == (41, 1)
        assert_shows(lab, **method)


def test_the_presets_for_the_exercises_dipole_set_everything(lab):
    lab.press("1.5 λ")
    lab.choose("source", "frill")
    lab.choose("basis", "triangle")
    lab.press("Reduced kernel")
    swings = lab.curves(LOWER)[0][1][::2][13:18]
    assert list(np.sign(swings)) == [1, -1, 1, -1, 1]
    assert isinstance(lab.explorer.solution.warnings[0], hh.ReducedKernelWarning)
    lab.press("Exercise 2")
    assert lab.explorer.solution.impedance == pytest.approx(EXERCISE_2, rel=1e-9)
    assert lab.picture == Hands(hh.explore()).picture


@pytest.mark.parametrize("length", [100, 500, 2000])
def test_frequency_reaches_past_the_second_series_resonance(length):
    lab = Hands(hh.explore(hh.Dipole(0.25, 0.0002), 30e6, 51))
    lab.type("length", length)
    top = 1e6 * lab.drag("frequency", "max")
    hertz, X = lab.curves(IMPEDANCE)[1]
    rising = hertz[1:][(X[:-1] < 0) & (X[1:] > 0)]
    assert rising[:2] * length / 3e11 == pytest.approx([0.5, 1.5], abs=0.05)
    assert rising[1] < top <= hertz[-1]


@pytest.mark.parametrize("order", [("frequency", "length"), ("length", "frequency")])
@pytest.mark.parametrize("before", [(), ("frequency",), ("length",)])
def test_no_drags_make_a_wire_too_long_to_read(before, order):
    lab = Hands(hh.explore(HALF_WAVE, 300e6))
    for label in before:
        lab.drag(label, "min")
    for label in order:
        lab.drag(label, "max")
        assert lab.number_after("2h/λ =") < 2.22
    assert lab.number_after("2h/λ =") > 2.18


def test_typed_values_are_exact_and_may_pass_the_ends(lab):
    typed = {"length": 31415.9, "frequency": 4.5678, "radius": 12.345, "segments": 204}
    for label, value in typed.items():
        lab.type(label, value)
    solution = lab.explorer.solution
    assert solution.dipole == hh.Dipole(31.4159 / 2, 0.012345)
    assert (solution.frequency, solution.n_segments) == (4.5678e6, 204)


@pytest.mark.parametrize(
    ("label", "value", "words"),
    [
        ("segments", 9.5, "N = 9.5"),
        ("segments", 20001, "2001"),
        ("radius", -1, "radius a=-1"),
        ("frequency", 0, "frequency=0"),
    ],
)
def test_a_bad_typed_value_is_explained_and_put_back(lab, label, value, words):
    before = lab.box(label).value
    lab.type(label, value)
    assert words in lab.text("trouble")
    assert lab.box(label).value == before
    lab.handle("length").value += 1
    assert_shows(lab)


@pytest.mark.parametrize(
    ("label", "value", "words"),
    [("radius", 7, "a = 7 mm"), ("freq", 1e9, "50 λ")],
)
def test_an_impossible_setting_is_one_line_and_the_next_move_recovers(lab, label, value, words):
    lab.type(label, value)
    assert words in lab.text("trouble") and "\n" not in lab.text("trouble")
    assert lab.faded and not impedances(lab.text()) and not lab.text("code")
    lab.drag(label, "min")
    assert not lab.faded
    assert_shows(lab)


def test_warnings_after_the_first_are_in_a_tooltip(lab):
    lab.type("frequency", 60_000)
    thick, coarse = lab.explorer._messages
    assert "too thick" in thick and "Use N ≥ 21" in coarse
    assert lab.text("trouble") == f'{thick} <u title="{coarse}">and 1 more</u>'


def test_an_unforeseen_failure_is_shown_not_swallowed(lab, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(explorer, "solve", lambda *args, **options: 1 / 0)
        lab.type("segments", 11)
    assert "ZeroDivisionError" in lab.text("trouble")
    lab.type("segments", 13)
    assert_shows(lab)


@pytest.mark.parametrize(
    ("dipole", "frequency", "siemens", "percentages"),
    [  # from an independent program
        (EXERCISES, 1e9, 94.144e-9, [36, 20]),
        (HALF_WAVE, 300e6, 8.8035e-3, [20, 125]),
        (hh.Dipole(0.25, 0.0005), 600e6, 0.44517e-3, [15, 14]),
    ],
)
def test_a_delta_gap_is_compared_with_its_own_limit(dipole, frequency, siemens, percentages):
    lab = Hands(hh.explore(dipole, frequency))
    assert [lab.number_after(name) for name in ("error: conductance", "far field")] == percentages
    if not lab.explorer.solution.warnings:
        assert f"{max(percentages)}%" in lab.explorer._picture.mark.words
    assert len(impedances(lab.text())) == 1 and len(lab.curves(IMPEDANCE)) == 4
    lab.choose("show", "Re I, Im I")
    assert np.nanmax(lab.curves(UPPER)[-1][1]) == pytest.approx(siemens, rel=5e-3)


def test_other_feeds_are_compared_with_their_converged_impedance():
    lab = Hands(hh.explore(HALF_WAVE, 300e6, source=hh.MagneticFrill()))
    shown, true = impedances(lab.text())
    assert "does not converge" not in lab.text() and true == pytest.approx(CONVERGED, abs=0.01)
    in_Z, in_R = 100 * abs(shown / CONVERGED - 1), 100 * abs(shown.real / CONVERGED.real - 1)
    assert [lab.number_after(n) for n in ("impedance", "resistance")] == [round(in_Z), round(in_R)]
    z, size = lab.curves(UPPER)[-1]
    assert np.interp(0, z, size) == pytest.approx(1 / abs(CONVERGED), rel=1e-4)
    assert [y[0] for _, y in lab.curves(IMPEDANCE)[-2:]] == pytest.approx([86.696, 48.288], 1e-4)
    lab.choose("source", "finite gap")
    assert hh.FiniteGap(0.025).label in lab.text()
    lab.tick(False)
    assert_shows(lab, source=hh.FiniteGap(0.025))
    assert [len(lab.curves(panel)) for panel in range(4)] == [1, 1, 4, 1]
    assert "error" not in lab.text() and lab.mark is None


@pytest.mark.parametrize(
    ("dipole", "n", "reason"),
    [(hh.Dipole(5.5, 0.001), 121, "above 10 λ"), (hh.Dipole(0.25, 1e-14), 9, "hh.converged")],
)
def test_with_no_converged_solution_the_solution_is_still_shown_and_the_reason_given(
    dipole, n, reason
):
    lab = Hands(hh.explore(dipole, 300e6, n))
    assert reason in lab.text() and len(impedances(lab.text())) == 1
    assert lab.mark == "amber" and not lab.faded


def test_the_picture_is_marked_by_how_far_it_can_be_trusted(lab):
    assert lab.mark == "amber"  # Exercise 2 raises no warning, but its error is 36%
    lab.press("Half-wave")
    lab.choose("I = 0", "tip")
    lab.type("segments", 51)
    assert lab.mark is None
    lab.type("segments", 3)
    assert lab.mark == "red" and lab.explorer._picture.mark.words.endswith("N too small")
    lab.type("segments", 51)
    assert lab.mark is None


def test_r_and_x_differ_in_colour_and_no_line_crosses_a_phase_wrap():
    lab = Hands(hh.explore(hh.Dipole(0.75, 0.001), 300e6, 51, end_condition="tip"))
    R, X = lab.panels[IMPEDANCE].ax.lines[:2]
    assert R.get_color() != X.get_color()
    for _, phase in lab.curves(LOWER):
        assert np.nanmax(phase) - np.nanmin(phase) > 340 and np.nanmax(abs(np.diff(phase))) < 180


def test_hold_keeps_grey_curves_until_cleared(lab):
    before = [lab.curves(panel)[0] for panel in range(4)]
    lab.press("Hold")
    lab.choose("kernel", "reduced")
    for panel, curve in enumerate(before):
        np.testing.assert_array_equal(lab.curves(panel)[0], curve)
    now, held = impedances(lab.text())
    assert same_to_five_figures(now, EXERCISE_4) and same_to_five_figures(held, EXERCISE_2)
    lab.press("Clear")
    assert_shows(lab, kernel="reduced")


def test_a_much_longer_held_dipole_does_not_shrink_the_present_one(lab):
    lab.press("Exercise 2")
    alone = lab.limits()
    for name in ("Half-wave", "Hold", "Exercise 2"):
        lab.press(name)
    assert lab.limits()[:2] == alone[:2] and "too long to draw" in lab.text()
    lab.assert_draws(UPPER, hh.solve(EXERCISES, 1e9))
    lab.press("Full-wave")
    assert lab.curves(UPPER)[0][0].max() == pytest.approx(0.25) and "too long" not in lab.text()


def test_no_error_is_stated_for_a_wire_that_is_too_thick(lab):
    for label in ("segments", "radius", "frequency"):
        lab.drag(label, "max")
    assert "No error is stated" in lab.text() and "%" not in lab.text() and lab.mark == "red"
    lab.type("radius", 0.11)  # just below λ/40
    (_, ours), (_, converged) = lab.curves(PATTERN)
    assert abs(ours - converged).max() / converged.max() < lab.number_after("far field") / 50


def test_axes_hold_still_until_the_data_needs_more(lab):
    limits = lab.limits()
    for label, value in [("segments", 11), ("radius", 0.5), ("frequency", 900), ("length", 9.8)]:
        lab.type(label, value)
        assert lab.limits() == limits
    lab.type("frequency", 5000)
    assert lab.limits()[UPPER] != limits[UPPER] and lab.unclipped(UPPER)


def test_a_frame_drawn_over_a_kept_background_equals_one_drawn_afresh(lab):
    for label, value in [("frequency", 9000), ("segments", 21), ("frequency", 9100)]:
        lab.type(label, value)
    kept = lab.picture
    for panel in lab.panels:
        panel._drawn_layout = None
    assert lab.explorer._picture.frame() == kept


def test_a_move_recomputes_only_what_it_changes(lab):
    def misses():
        works = lab.explorer._sweep, lab.explorer._errors._converged
        return [work.cache_info().misses for work in works]

    assert misses() == [1, 1]
    lab.type("frequency", 2000)
    assert misses() == [1, 2]
    lab.type("segments", 11)
    assert misses() == [2, 2]
    lab.choose("show", "Re I, Im I")
    lab.press("Hold")
    assert misses() == [2, 2]


def test_two_explorers_share_nothing(lab):
    other, picture = Hands(hh.explore()), lab.picture
    other.press("Hold")
    other.press("Half-wave")
    assert not set(every(lab.explorer)) & set(every(other.explorer))
    lab.press("Clear")  # redraws
    assert lab.picture == picture != other.picture
    assert_shows(lab)


def test_hundreds_of_moves_leak_nothing(lab):
    def move(times):
        for i in range(times):
            handle = lab.handle(("segments", "radius", "frequency", "length")[i % 4])
            handle.value += 1 if i % 40 < 20 else -1
            if i % 200 in (0, 100):
                lab.press("Clear" if i % 200 else "Hold")
        gc.collect()
        figures = sum(type(thing) is Figure for thing in gc.get_objects())
        return figures, sys.getallocatedblocks()

    open_figures = plt.get_fignums()
    (figures, blocks), (figures_after, blocks_after) = move(200), move(400)
    assert figures_after == figures and plt.get_fignums() == open_figures
    assert blocks_after - blocks < 400  # less than one small object a move
