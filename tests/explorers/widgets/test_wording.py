"""What the explorers write at the ends of their sliders, where the warnings are."""

import itertools
import re

import pytest
from explorers.explorer_hands import Hands

import hallen_helpers as hh
from hallen_helpers.explorers.widgets.controls import Slider

FOR_PROGRAMMERS = r"\w=|n_segments|half_length|wires\[|hh\.|\d (m|Hz)\b|metres|hertz"
FIXED = {"explore": {"length", "overlay", "view", "end_condition", "source"}, "yagi": {"driven"}}


@pytest.mark.parametrize("name", hh.explorers.__all__)
def test_at_the_ends_numbers_are_short_and_warnings_use_the_words_of_the_controls(name):
    explorer = getattr(hh.explorers, name)()
    ends = {
        key: [control.value]
        if key in FIXED.get(name, ())
        else control.span
        if isinstance(control, Slider)
        else control.sample(3)
        for key, control in explorer._controls.items()
    }
    for values in itertools.product(*ends.values()):
        reading = explorer._plot(dict(zip(ends, values, strict=True)))
        drawn = [artist for panel in explorer._picture.panels for artist in panel._foreground]
        written = [artist.get_text() for artist in drawn if hasattr(artist, "get_text")]
        for text in [*itertools.chain(*reading.lines), *written]:
            assert not re.search(r"(?<![.\d])\d{7}|e\+1\d|\b(nan|inf)\b", text), values
        for warning in map(str, reading.warnings):
            assert not re.search(FOR_PROGRAMMERS, warning)
            assert "frequency" not in warning or name in ("dipole", "explore")


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("dipole", {"frequency": 15}, ["radius a = 0.65 mm", "λ/40 = 0.5 mm"]),
        ("explore", {"frequency": 0.001}, ["frequency of 0.001 MHz", "beside each slider"]),
        ("explore", {"frequency": 3e6}, ["length 2h of 10 mm", "3e+06 MHz", "100 λ long"]),
        ("waves", {"length": 0.1, "radius": 0.02}, ["radius a = 0.02 λ", "h/5 = 0.01 λ."]),
        (
            "yagi",
            {"radius": 0.01, "director spacing": 0.06},
            ["The driven element and the director are 0.06 λ apart"],
        ),
    ],
)
def test_a_message_gives_the_values_as_they_were_typed(name, typed, words):
    hands = Hands(getattr(hh.explorers, name)())
    for label, value in typed.items():
        hands.type(label, value)
    assert all(each in hands.text("trouble") for each in words), hands.text("trouble")


@pytest.mark.parametrize(("n", "frequency"), [(3, 45e9), (3, 90e9), (5, 75e9)])
def test_segments_of_half_a_wavelength_carry_no_current(n, frequency):
    # C is proportional to sin k|z|, which is then zero at every match point.
    lab = Hands(hh.explore(frequency=frequency, n_segments=n))
    assert "Zin = ∞ Ω" in lab.text() and not lab.curves(0)[0][1].any()
    assert lab.panels[2].ax.get_ylim() == (-2e4, 2e4)


def test_the_large_text_is_short_at_and_near_an_infinite_impedance():
    hands = Hands(hh.explorers.dipole(3, frequency=45e9))
    assert hands.panels[1]._foreground[-1].get_text() == "The impedance is infinite."
    hands.type("frequency", 44.99999)
    assert re.fullmatch(r"X = −?[\d.]{1,4} [MG]Ω", hands.panels[1]._foreground[-1].get_text())
