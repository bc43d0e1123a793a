"""The figures draw the numbers they claim to."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from reference import EXERCISE, HALF_WAVE, VALUES, as_complex

import hallen_helpers as hh

CURRENT = as_complex(VALUES["exercise"]["exact"]["delta_gap"]["current"])


@pytest.fixture(autouse=True)
def leaves_matplotlib_as_it_was():
    before = dict(plt.rcParams)
    yield
    plt.close("all")
    assert dict(plt.rcParams) == before


def test_pulses_are_a_staircase_with_prefixed_units():
    ax = hh.plots.current(hh.solve(EXERCISE, 1e9))
    z, height = ax.lines[0].get_data()
    assert_allclose(z[:4], -0.005 + np.array([0, 1, 1, 2]) * 0.01 / 9)
    assert_allclose(height, abs(CURRENT).repeat(2), atol=1e-15)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("z (mm)", "|I| (µA)")
    assert ax.yaxis.get_major_formatter()(4e-4, 0) == "400"


def test_an_overlay_shares_the_axes_and_their_scale():
    ax = hh.plots.current(hh.solve(EXERCISE, 1e9), label="exact")
    louder = hh.solve(EXERCISE, 1e9, kernel="reduced", source=hh.DeltaGap(10))
    assert hh.plots.current(louder, ax, label="reduced") is ax
    assert ax.get_ylabel() == "|I| (mA)"
    assert [line.get_color() for line in ax.lines] == [
        hh.plots.COLORS[k] for k in ("exact", "reduced")
    ]


def test_the_phase_of_a_zero_current_is_not_drawn():
    phase = hh.plots.current(hh.solve(EXERCISE, 1e9), part="phase").lines[0].get_ydata()
    assert np.isnan(phase[[0, 1, -2, -1]]).all()
    assert_allclose(phase[2:-2:2], np.angle(CURRENT[1:-1], deg=True))


def test_the_pattern_of_a_short_dipole():
    theta, radius = hh.plots.pattern(hh.converged(EXERCISE, 1e8)).lines[0].get_data()
    assert_allclose(radius, 1.5 * np.sin(theta) ** 2, atol=1e-4)
    assert "1.5" in hh.plots.pattern_3d(hh.solve(EXERCISE, 1e9)).get_title()


@pytest.mark.parametrize(("draw", "kind"), [("pattern", "polar"), ("pattern_3d", "3d")])
def test_a_pattern_asks_for_its_own_kind_of_axes(draw, kind):
    with pytest.raises(TypeError, match=f'ax=.*projection="{kind}"'):
        getattr(hh.plots, draw)(hh.solve(EXERCISE, 1e9), hh.plots.panels())


def test_impedance_curves_run_in_order_of_frequency():
    result = hh.sweep(HALF_WAVE, [3e8, 2e8])
    _, R, X = hh.plots.impedance(result).lines
    assert_allclose(R.get_ydata() + 1j * X.get_ydata(), result.impedance[::-1])


def test_matrix_and_geometry():
    sol = hh.solve(EXERCISE, 1e9)
    assert hh.plots.matrix(sol.A).images[0].get_array()[3, 3] == pytest.approx(0.139145, rel=1e-5)
    assert_allclose([p.get_width() for p in hh.plots.geometry(sol).patches], [0.01 / 9] * 9)


def test_a_table_typesets_symbols_and_leaves_names_alone():
    html = hh.plots.table({"Z_in": [-1 - 2j], "end_condition": [1e-9]})._repr_html_()
    assert all(text in html for text in ("Z<sub>in</sub>", "−1 − j2", "end_condition", "1e-09"))


def test_a_table_escapes_its_text_and_refuses_ragged_columns():
    assert "Δz &lt; a" in hh.plots.table({"when": ["Δz < a"]})._repr_html_()
    with pytest.raises(ValueError, match="one length"):
        hh.plots.table({"N": [1, 2], "Z": [3]})


@pytest.mark.parametrize("basis", ["pulse", "triangle"])
def test_no_line_crosses_a_wrap_of_the_phase_and_no_value_is_lost(basis):
    sol = hh.solve(hh.Dipole(1.3, 0.001), 3e8, 101, basis=basis)
    expected = np.angle(sol.current[1:-1], deg=True)
    assert abs(np.diff(expected)).max() > 300
    drawn = hh.plots.current(sol, part="phase").lines[0].get_ydata()
    assert np.nanmax(abs(np.diff(drawn))) <= 180
    assert_allclose(drawn[np.isfinite(drawn)], expected.repeat(2 if basis == "pulse" else 1))


def test_each_resistance_and_reactance_has_its_own_colour():
    ax = hh.plots.impedance(hh.sweep(HALF_WAVE, [2e8, 3e8]), label="exact")
    hh.plots.impedance(hh.sweep(HALF_WAVE, [2e8, 3e8], kernel="reduced"), ax, label="reduced")
    colours = [line.get_color() for line in ax.get_legend().get_lines()]
    assert colours[:2] == [hh.plots.COLORS["resistance"], hh.plots.COLORS["reactance"]]
    assert len(set(colours)) == 4


def test_a_short_dipole_in_decibels_has_its_beam_from_45_to_135_degrees():
    ax = hh.plots.pattern(hh.converged(EXERCISE, 1e8), db=True)
    (theta, dBi), (edges, levels) = (line.get_data() for line in ax.lines)
    assert_allclose(10 ** (dBi / 10), np.maximum(1.5 * np.sin(theta) ** 2, 1e-3), atol=1e-4)
    assert_allclose(np.degrees(edges[::3]), [45, 135], atol=0.01)
    assert_allclose(levels[::3], 10 * np.log10(0.75), atol=1e-3)
    assert ax.get_legend().get_texts()[0].get_text() == "beamwidth 90.0°"


def test_patterns_share_a_decibel_scale_and_refuse_a_ratio():
    ax = hh.plots.pattern(hh.sinusoidal(hh.Dipole(0.625, 0.001), 3e8), db=True, label="long")
    hh.plots.pattern(hh.sinusoidal(HALF_WAVE, 3e8), ax, db=True, label="half-wave")
    assert ax.get_ylim() == (-30, 10)  # the longer one peaks at 5.2 dBi
    assert ax.get_legend().get_texts()[1].get_text() == "half-wave: beamwidth 78.1°"
    with pytest.raises(ValueError, match=r"db=False.*Give db=True"):
        hh.plots.pattern(hh.solve(EXERCISE, 1e9), ax)


def test_the_sinusoid_stands_out_from_the_solved_current():
    ax = hh.plots.current(hh.sinusoidal(HALF_WAVE, 3e8))
    z, size = ax.lines[0].get_data()
    assert_allclose(size, np.cos(2 * np.pi * z), atol=1e-12)
    hh.plots.current(hh.converged(HALF_WAVE, 3e8), ax)
    assert ax.lines[0].get_color() != ax.lines[1].get_color()


def test_a_converged_sweep_is_drawn_too():
    _, R, X = hh.plots.impedance(hh.converged_sweep(HALF_WAVE, [2.9e8, 3e8])).lines
    assert (R.get_ydata()[1], X.get_ydata()[1]) == pytest.approx((86.696, 48.288), abs=1e-3)


def test_the_error_of_a_sweep_is_drawn_on_a_second_axis():
    ax = hh.plots.impedance(hh.sweep(HALF_WAVE, [3e8, 2e8]), error=True)
    hh.plots.impedance(hh.sweep(HALF_WAVE, [3e8], 101), ax, error=True, label="N = 101")
    _, right = ax.figure.axes
    coarse, fine = (line.get_ydata()[-1] for line in right.lines)
    assert (coarse, fine) == pytest.approx((125, 15), abs=0.5)  # from an independent program
    assert right.get_ylim()[0] <= 0 and right.get_ylim()[1] > 125
    assert ax.get_legend().get_texts()[-1].get_text() == "error, N = 101"


@pytest.mark.parametrize("frequencies", [[3e8], [3e8, 3e8]])
def test_a_sweep_of_one_frequency_shows_its_impedance_and_error_as_markers(frequencies):
    ax = hh.plots.impedance(hh.sweep(hh.Dipole(0.25, 0.001), frequencies, 21), error=True)
    drawn = [line for each in ax.figure.axes for line in each.lines if 3e8 in line.get_xdata()]
    assert [line.get_marker() for line in drawn] == ["o", "o", "x"]
