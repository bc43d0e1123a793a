"""What every explorer has in common: its still picture, its layout and its use of resources."""

import base64
import gc
import io
import weakref

import matplotlib
import nbformat
import numpy as np
import pytest
from explorers.explorer_hands import Hands
from matplotlib.text import Text
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from PIL import Image
from threadpoolctl import ThreadpoolController

import hallen_helpers as hh
from hallen_helpers.explorers.laboratory import explorer
from hallen_helpers.explorers.widgets.axis_limits import Limits, without_memory
from hallen_helpers.explorers.widgets.curves import pattern_curve
from hallen_helpers.explorers.widgets.outputs import WIDGET_VIEW


def assert_no_label_is_clipped(hands):
    for panel in hands.panels:
        inner, outer = panel.figure.get_tightbbox(), panel.figure.bbox_inches.padded(0.01)
        labels = [text.get_text() for text in panel.figure.findobj(Text)]
        assert outer.contains(*inner.min) and outer.contains(*inner.max), labels


# The waves store a moving picture, which test_waves.py checks.
@pytest.mark.parametrize("name", [name for name in hh.explorers.__all__ if name != "waves"])
def test_each_has_a_still_with_its_readout_and_no_clipped_label(name):
    explorer = getattr(hh.explorers, name)()
    data, metadata = explorer._repr_mimebundle_()
    assert data[WIDGET_VIEW]["model_id"] == explorer.model_id
    assert len(data["text/plain"]) < 60
    png = base64.b64decode(data["image/png"])
    assert len(png) < 70_000
    still, live = (Image.open(io.BytesIO(b)) for b in (png, Hands(explorer).picture))
    assert still.format == "PNG" and metadata["image/png"]["width"] == 900
    grey = np.asarray(still.convert("L"), dtype=float)
    assert abs(grey[: live.height] - np.asarray(live.convert("L"))).mean() < 2
    caption = grey[live.height :]
    inked = (caption < 60).any(axis=1)  # black text only: the footnote is grey
    readout = Hands(explorer).text().strip().splitlines()
    assert np.count_nonzero(inked[1:] > inked[:-1]) >= 1 + len(readout) >= 2
    assert caption[:, -10:].min() > 240
    assert_no_label_is_clipped(Hands(explorer))
    for panel in Hands(explorer).panels:
        quick = np.array(panel.render(), dtype=int)
        panel._plain_lines.clear()  # so that matplotlib draws every line
        assert abs(np.asarray(panel.render()) - quick).max() <= 2


def test_no_label_is_clipped_with_everything_on():
    lab = Hands(hh.explore())
    lab.press("Hold")
    for preset in ("Reduced kernel", "1.5 λ"):
        lab.press(preset)
        assert_no_label_is_clipped(lab)
    lab.drag("frequency", "min")
    assert_no_label_is_clipped(lab)


@pytest.mark.parametrize(("name", "n"), [("breakdown", 31), ("basis", 3)])
def test_a_warning_marks_a_small_explorer_live_and_still(name, n):
    hands = Hands(getattr(hh.explorers, name)())
    assert hands.mark is None
    hands.type("segments", n)
    assert hands.mark == "red"
    png = base64.b64decode(hands.explorer._repr_mimebundle_()[0]["image/png"])
    corner = Image.open(io.BytesIO(png)).convert("RGB").getpixel((5, 14))
    assert corner == pytest.approx((198, 40, 40), abs=20)


def test_the_users_matplotlib_settings_neither_change_nor_matter():
    usual = Hands(hh.explorers.breakdown()).picture
    with matplotlib.rc_context({"font.size": 30, "axes.facecolor": "black", "figure.dpi": 300}):
        settings = dict(matplotlib.rcParams.copy())
        assert Hands(hh.explorers.breakdown()).picture == usual
        assert dict(matplotlib.rcParams.copy()) == settings


def test_closing_lets_the_memory_go():
    explorer = hh.explore()
    figure = weakref.ref(Hands(explorer).panels[0].figure)
    explorer.close()
    del explorer
    gc.collect()
    assert figure() is None


@pytest.mark.filterwarnings("ignore::hallen_helpers.HallenWarning")
@pytest.mark.parametrize("length", [0.01, 1.5, 3.99, 11.3, 50])
@pytest.mark.parametrize("thickness", [1e-4, 0.45])
def test_the_drawn_pattern_is_the_directivity_at_every_angle(length, thickness):
    solution = hh.solve(hh.Dipole(length / 2, thickness * length), 300e6, 101)
    curve = pattern_curve(solution)
    assert curve.y == pytest.approx(solution.directivity(abs(curve.x)), abs=1e-6)


def test_limits_shrink_only_when_the_data_become_small():
    limits = Limits(margin=0)
    assert limits.around([[-2, 10]]) == limits.around([[4, np.nan]]) == (-2, 10)
    assert limits.around([[0]]) == (-2, 10)
    assert limits.around([[1]]) == (0, 1)


def test_without_memory_the_limits_do_not_depend_on_the_order_of_the_data():
    limits = Limits(margin=0)
    limits.around([[10]])
    with without_memory():
        assert [limits.around([[top]])[1] for top in (22, 9, 1.1)] == [30, 10, 1.2]
    assert limits.around([[9]]) == (0, 10)


@pytest.mark.parametrize("name", ["boundary", "frill", "kernels", "pattern", "receiving"])
def test_a_wide_panel_can_be_resized_for_a_phone(name):
    hands = Hands(getattr(hh.explorers, name)())
    hands.panels[0].resize(420)
    background, foreground = hands.panels[0].layers()
    assert "0x" not in background and all(artist.get_animated() for artist in foreground)
    assert hands.panels[0].render().width == 630
    assert_no_label_is_clipped(hands)


def test_a_batch_run_and_its_html_hold_the_still_and_no_widget():
    cell = nbformat.v4.new_code_cell("import hallen_helpers as hh\nhh.explorers.segments()")
    notebook = NotebookClient(nbformat.v4.new_notebook(cells=[cell])).execute()
    (output,) = notebook.cells[0].outputs
    assert set(output.data) == {"image/png", "text/plain"}
    page, _ = HTMLExporter().from_notebook_node(notebook)
    assert f"data:image/png;base64,{output.data['image/png'][:2000]}" in page


def test_a_move_solves_on_one_thread_and_gives_the_user_their_threads_back(monkeypatch, require):
    blas = ThreadpoolController().select(user_api="blas")
    require(blas.info(), "this BLAS has no threads that can be set")

    def threads():
        return {library["num_threads"] for library in blas.info()}

    def solve(*arguments, **options):
        seen.append(threads())
        return hh.solve(*arguments, **options)

    seen, hands = [], Hands(hh.explore())
    monkeypatch.setattr(explorer, "solve", solve)
    with blas.limit(limits=2):
        hands.type("radius", 0.5)
        assert seen == [{1}] and threads() == {2}
        hands.type("radius", 50)  # a ring, so the move fails
        assert hands.faded and threads() == {2}
