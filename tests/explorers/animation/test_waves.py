"""The animation: its pixels show the electric field, and its controls do what they say."""

import base64
import io

import ipywidgets as widgets
import numpy as np
import pytest
from explorers.explorer_hands import Hands, every, impedances
from PIL import Image, ImageSequence

import hallen_helpers as hh
from hallen_helpers.explorers.animation import field
from hallen_helpers.explorers.animation.colors import SHADES
from hallen_helpers.explorers.animation.field import FieldView
from hallen_helpers.explorers.widgets.explorer import quietly
from tools.generate.make_waves import PICTURE

# The input power at 1 V of the 0.1 λ dipole. With a frill it is within 1% of the radiated power.
NANOWATTS = 1e9 * (1 / (1.726 - 1030j)).real / 2


def frames_of(png):
    return [
        np.asarray(f.convert("RGB")) for f in ImageSequence.Iterator(Image.open(io.BytesIO(png)))
    ]


@pytest.fixture
def hands():
    return Hands(hh.explorers.waves())


def strip_of(hands):
    return np.split(np.asarray(Image.open(io.BytesIO(hands.picture)).convert("RGB")), 36)


def window(hands):
    """Return the frame that the page is told to show, and whether to play on from it."""
    image = next(every(hands.explorer, widgets.Image))
    frame = round(float(image.layout.object_position[2:-1]) * 35 / 100)
    return frame, {"hallen-playing", f"hallen-from-{frame}"} <= set(image._dom_classes)


@pytest.mark.parametrize(("length", "radius"), [(0.1, 1e-4), (0.5, 1e-3), (1.5, 0.02)])
def test_lines_arrows_and_tint_follow_the_electric_field(length, radius, monkeypatch):
    monkeypatch.setattr(field, "stamp", lambda *_: None)  # arrowheads are checked apart
    sol, pixel, phase = hh.converged(hh.Dipole(length / 2, radius), 300e6), 0.004, 1.0
    view = FieldView(sol, (220, 300), pixel, zoom=1)
    (tint, ink), (opposite, _) = view.opposite_instants(phase)

    def E_at(rows, columns):  # as E_x + jE_z, for pixels of the whole picture
        x, z = (columns - 299.5) * pixel, (219.5 - rows) * pixel
        near, turn = sol.near_field(abs(x), z), np.exp(1j * phase)
        return np.sign(x) * (near.E_rho * turn).real + 1j * (near.E_z * turn).real, x + 1j * z

    # Three pixels along E from the middle of a line is still on a line. Across E it is not.
    rows, columns = np.argwhere(ink[5:-5, 5:-5] == SHADES - 1)[::20].T + 5
    E, _ = E_at(rows, columns)
    for way, least, most in [(1, 0.95, 1), (1j, 0, 0.25)]:
        step = 3 * way * E / abs(E)
        there = ink[np.rint(rows - step.imag).astype(int), np.rint(columns + step.real).astype(int)]
        assert least <= (there > 0).mean() <= most

    rows, columns = np.argwhere(abs(tint) >= 2)[::200].T
    E, at = E_at(rows, columns)
    upward = (E / (1j * at * np.sign(at.real))).real
    assert (np.sign(upward) == np.sign(tint[rows, columns]))[abs(at.real) > 0.05].all()
    assert (opposite == -tint).all()

    real, imaginary = view._parts
    rows, columns, degrees = np.transpose(
        view._arrows(*(real * np.cos(phase) - imaginary * np.sin(phase))[:3])
    )
    E, _ = E_at(219 - rows, 300 + columns)
    assert rows.size >= 8
    assert abs(np.angle(E * np.exp(-1j * np.radians(degrees)), deg=True)).max() < 8


def test_the_wire_is_red_where_it_is_positive(hands):
    sol = hh.converged(hh.Dipole(0.25, 0.001), 300e6)
    for degrees in (120, 300):
        hands.type("phase", degrees)
        frame = strip_of(hands)[window(hands)[0]]
        for z, row in ((0.2, 200 - 47), (-0.2, 200 + 47)):
            red, _, blue = frame[row, 404].astype(int)
            q = (sol.charge_at(z) * np.exp(1j * np.radians(degrees))).real
            assert (red - blue) * np.sign(q) > 100


def test_the_loop_has_no_seam(hands):
    frames = strip_of(hands)
    changes = [(frames[i] != frames[i - 1]).mean() for i in range(len(frames))]
    assert len(frames) == 36 and min(changes) > 0.05 and max(changes) < 1.3 * min(changes)


def test_it_pauses_where_the_page_says_steps_and_plays_on_from_there(hands):
    def assert_shows(frame, playing=False):
        assert window(hands) == (frame, playing) and hands.box("phase").value == 10 * frame

    assert_shows(0, playing=True)
    next(every(hands.explorer.children[-1], widgets.Text)).value = "34.2857"  # 12/35
    hands.press("Pause")
    assert_shows(12)
    hands.press("+10°")
    assert_shows(13)
    hands.drag("phase", "min")
    hands.press("−10°")
    assert_shows(35)
    hands.type("phase", 93)
    assert_shows(9)
    hands.type("phase", 400)
    assert "from 0 to 350" in hands.text("trouble")
    hands.press("Play")
    assert_shows(9, playing=True)


@pytest.mark.parametrize("length", ["min", "max"])
@pytest.mark.parametrize("radius", ["min", "max"])
def test_the_sliders_renew_it_to_their_ends_and_a_pause_holds(hands, length, radius):
    hands.press("Pause")
    before, h, a = hands.picture, hands.drag("length", length) / 2, hands.drag("radius", radius)
    with quietly():
        expected = hh.converged(hh.Dipole(h, a), 300e6)
    assert impedances(hands.text()) == [pytest.approx(expected.impedance, rel=1e-3)]
    frame = strip_of(hands)[0]
    assert window(hands) == (0, False) and hands.picture != before and not hands.faded
    assert bool(hands.text("trouble")) == (radius == "max")
    assert (tuple(frame[2, 2]) == (198, 40, 40)) == (radius == "max")  # the red mark


def test_a_short_dipole_looks_weak_unless_it_is_scaled_to_fit(hands):
    def coloured(explorer):
        """Return the fraction of the distant field, left of the wire, that is not white."""
        frame = np.asarray(explorer._picture.loop()[0].convert("RGB"))
        return (frame[40:280, :200] < 250).any(axis=2).mean()

    assert hands.number_after("radiated power =") == pytest.approx(4.4, abs=0.01)  # mW
    assert coloured(hands.explorer) > 0.7
    hands.type("length", 0.1)
    assert hands.number_after("radiated power =") == pytest.approx(NANOWATTS, rel=0.01)
    assert coloured(hands.explorer) == 0
    assert coloured(hh.explorers.waves(0.1, scale_to_fit=True)) > 0.7


def test_the_picture_states_the_power_and_any_magnification():
    film = hh.explorers.waves(0.1, scale_to_fit=True)._picture
    (power, _), (factor, _) = film._scene(1.0)._captions
    assert power.endswith(" nW") and float(power.split()[-2]) == pytest.approx(NANOWATTS, rel=0.01)
    # The far field is proportional to the square root of the power times the directivity.
    expected = np.sqrt(4.402e-3 * 1.653 / (1e-9 * NANOWATTS * 1.505))
    assert float(factor.split()[-1]) == pytest.approx(expected, abs=0.6)


def test_it_starts_where_it_is_told_or_says_why_not():
    assert Hands(hh.explorers.waves(length=1.25, radius=0.002)).box("length").value == 1.25
    with pytest.raises(ValueError, match=r"length=5 is outside.*from 0\.1 to 1\.6"):
        hh.explorers.waves(length=5)
    with pytest.raises(TypeError, match="radius='thin'"):
        hh.explorers.waves(radius="thin")


def test_the_notebook_and_the_readme_show_it_moving(hands):
    hands.press("Pause")
    stored = hands.explorer._repr_mimebundle_()[0]["image/png"]
    assert len(stored) < 1.2e6 and PICTURE.stat().st_size < 1.5e6
    notebook, readme = frames_of(base64.b64decode(stored)), frames_of(PICTURE.read_bytes())
    assert Image.open(PICTURE).info["duration"] < 50 and len(notebook) == len(readme) >= 30
    for ours, theirs in zip(notebook, readme, strict=True):
        assert (ours != theirs)[:320, :640].mean() < 0.01, "run python -m tools.generate.make_waves"
    assert (notebook[0][:320] != notebook[8][:320]).mean() > 0.2
