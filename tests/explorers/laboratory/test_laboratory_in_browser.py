"""The explorers in real JupyterLab, in Chromium, on a laptop's screen."""

import importlib.util
import re
import shutil

import nbformat
import pytest
from explorers.explorer_hands import impedances, same_to_five_figures
from nbconvert import HTMLExporter

import hallen_helpers as hh
from hallen_helpers.explorers.widgets.explorer import quietly
from tools.browsers.jupyter import PROJECT, find_chromium, jupyterlab, slider

NOTEBOOK = "07_explore.ipynb"
PIXELS = """async image => {
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), {width: 450, height: 136});
    canvas.getContext("2d").drawImage(image, 0, 0, 450, 136);
    return canvas.toDataURL();
}"""
OVERFLOWING = """root => [...root.querySelectorAll("label, button, .widget-box, .widget-html div")]
    .filter(e => e.scrollWidth > e.clientWidth + 1 && e.clientWidth).map(e => e.textContent)"""
COUNT_FRAMES = """root => {
    window.frames_seen = 0;
    root.addEventListener("load", () => window.frames_seen++, true);
}"""
BURST = """(handle, presses) => {
    const arrow = {key: "ArrowRight", keyCode: 39, bubbles: true};
    for (let i = 0; i < presses; i++) for (const type of ["keydown", "keyup"])
        handle.dispatchEvent(new KeyboardEvent(type, arrow));
}"""


@pytest.fixture
def lab(require, tmp_path):
    chromium = require(find_chromium(), "no Chromium is on the PATH or in HALLEN_CHROMIUM")
    require(importlib.util.find_spec("playwright"), "Playwright is not installed")
    with jupyterlab(tmp_path, chromium) as running:
        yield running


def box(explorer, label):
    return slider(explorer, label).locator("xpath=following::input[@type='number'][1]")


def wait_for(explorer, words):
    explorer.locator(".hallen-code", has_text=words).wait_for()


def assert_readout_is_the_solution(explorer, n, radius, frequency, half_length=0.005):
    with quietly():
        expected = hh.solve(hh.Dipole(half_length, radius), frequency, n)
    shown = impedances(explorer.locator(".hallen-figures").first.inner_text())[0]
    assert same_to_five_figures(shown, expected.impedance)
    boxes = [float(box(explorer, name).input_value()) for name in ("segments", "radius", "freq")]
    assert boxes == pytest.approx([n, 1e3 * radius, frequency / 1e6])


def test_the_explore_notebook_in_use(lab):
    page = lab.page
    shutil.copy(PROJECT / "notebooks" / NOTEBOOK, lab.folder)
    lab.open(NOTEBOOK)
    page.locator(".jp-RenderedImage img").first.wait_for()  # as committed: the still
    lab.command("notebook:run-all-cells")
    lab.command("docmanager:save")
    cells = nbformat.read(lab.folder / NOTEBOOK, 4).cells
    assert all(cell.execution_count for cell in cells if cell.cell_type == "code")
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]

    def show(source):
        index = next(i for i, cell in enumerate(cells) if cell.source.startswith(source))
        content = "window.jupyterapp.shell.currentWidget.content"
        page.evaluate(f"{content}.scrollToItem({index})")
        page.evaluate(f"{content}.widgets[{index}].node.dataset.source = {source!r}")
        return page.locator(f'[data-source="{source}"] .hallen-explorer')

    # The explorer with three sliders fits the window, and ten steps double the frequency.
    explorer = show("hh.explorers.dipole()")
    slider(explorer, "frequency").evaluate(BURST, 10)
    explorer.get_by_text("679.46").wait_for()
    assert (
        explorer.bounding_box()["height"] <= page.locator(".jp-Notebook").bounding_box()["height"]
    )
    assert explorer.evaluate(OVERFLOWING) == []

    explorer = show("lab = hh.explore()")
    image = explorer.locator("img")
    wait_for(explorer, "n_segments=9")
    size, window = explorer.bounding_box(), page.locator(".jp-Notebook").bounding_box()
    assert size["height"] <= window["height"] and size["width"] >= 880
    assert explorer.evaluate(OVERFLOWING) == []
    assert_readout_is_the_solution(explorer, 9, 0.00065, 1e9)

    # One step of each slider, by keyboard.
    pictures, state = [image.evaluate(PIXELS)], {"segments": 9, "radius": 0.65, "frequency": 1e3}
    for label in state:
        call = explorer.locator(".hallen-code").inner_text()
        slider(explorer, label).press("ArrowRight")
        explorer.locator(".hallen-code", has_not_text=call).wait_for()
        moved = float(box(explorer, label).input_value())
        assert state[label] < moved < 1.25 * state[label]
        state[label] = moved
        n, mm, MHz = state.values()
        assert_readout_is_the_solution(explorer, n, mm / 1e3, MHz * 1e6)
        pictures.append(image.evaluate(PIXELS))
    assert len(set(pictures)) == 4

    # The box's own arrows keep N odd, and a typed N that is too large is explained and put back.
    box(explorer, "segments").press("ArrowUp")
    wait_for(explorer, "n_segments=13")
    box(explorer, "segments").fill("2003")
    box(explorer, "segments").press("Enter")
    explorer.get_by_text("2001").wait_for()
    assert box(explorer, "segments").input_value() == "13"

    # A preset moves every handle, and the browser must not round any of them.
    explorer.get_by_role("button", name="Half-wave").click()
    wait_for(explorer, "half_length=0.25, radius=0.001), frequency=300e6, n_segments=13")
    box(explorer, "radius").fill("300")
    box(explorer, "radius").press("Enter")
    explorer.get_by_text("a = 300 mm").wait_for()
    assert explorer.bounding_box()["height"] == size["height"]
    explorer.get_by_role("button", name="Reduced kernel").click()
    explorer.locator(".hallen-trouble", has_text="kernel").wait_for()
    assert explorer.bounding_box()["height"] == size["height"]

    # The longest readout: a call on two lines, and a warning on two.
    for label, option in [("source", "finite gap"), ("I = 0 at", "tip")]:
        explorer.get_by_label(label).select_option(label=option)
    wait_for(explorer, 'end_condition="tip"')
    assert explorer.bounding_box()["height"] <= window["height"]

    # Moves that come faster than frames are merged, and the last one wins.
    explorer.get_by_role("button", name="Exercise 2").click()
    wait_for(explorer, "n_segments=9)")
    assert image.evaluate(PIXELS) == pictures[0]
    explorer.evaluate(COUNT_FRAMES)
    slider(explorer, "segments").evaluate(BURST, 20)
    wait_for(explorer, "n_segments=49)")
    assert_readout_is_the_solution(explorer, 49, 0.00065, 1e9)
    assert image.evaluate(PIXELS) != pictures[0]
    assert 1 <= page.evaluate("window.frames_seen") <= 3

    # A drag with the mouse, past the end of the track.
    slider(explorer, "frequency").hover()
    page.mouse.down()
    page.mouse.move(1300, slider(explorer, "frequency").bounding_box()["y"], steps=30)
    page.mouse.up()
    wait_for(explorer, "frequency=66e9")
    assert_readout_is_the_solution(explorer, 49, 0.00065, 66e9)


def test_the_still_and_the_kept_views_outlast_the_kernel(lab):
    page, name = lab.page, "saved.ipynb"
    lab.write(name, ["import hallen_helpers as hh\nhh.explore()", "# the next cell"])
    lab.open(name)
    lab.command("notebook:run-all-cells")
    explorer, kept = page.locator(".hallen-explorer"), page.locator("img[alt^='Kept view']")
    for preset, call in [("Half-wave", "frequency=300e6"), ("Reduced kernel", "reduced")]:
        explorer.get_by_role("button", name=preset).click()
        wait_for(explorer, call)
        top = explorer.bounding_box()["y"]
        explorer.get_by_role("button", name="Keep").dblclick()  # which must add only one cell
        explorer.get_by_role("button", name="Kept").wait_for()
        page.locator(".jp-Cell.jp-mod-active .hallen-explorer").wait_for()
        assert explorer.bounding_box()["y"] == pytest.approx(top, abs=1)
        assert page.locator(".jp-Cell.jp-mod-selected, .jp-mod-multiSelected").count() == 1
    lab.command("notebook:run-all-cells")
    wait_for(explorer, "n_segments=9)")
    output = page.locator(".jp-OutputArea-output").first
    drawn_as = "output => getComputedStyle(output).content"
    assert output.evaluate(drawn_as) == "normal"
    lab.command("docmanager:save")
    lab.stop_kernels()

    notebook = nbformat.read(lab.folder / name, 4)
    nbformat.validate(notebook)
    _, first, second, last = notebook.cells
    assert last.source == "# the next cell" and "Warning" in second.source
    for cell in (first, second):
        with quietly():
            again = eval(re.search(r"hh\.solve.*", cell.source)[0], {"hh": hh})
        assert same_to_five_figures(impedances(cell.source)[0], again.impedance)
    views = [png["image/png"] for cell in (first, second) for png in cell.attachments.values()]
    assert len(set(views)) == 2
    still = f"data:image/png;base64,{notebook.cells[0].outputs[0].data['image/png']}"
    exported = HTMLExporter().from_notebook_node(notebook)[0]
    assert f'src="{still[:2000]}' in exported
    assert all(f'src="data:image/png;base64,{view}"' in exported for view in views)

    lab.open(name)
    output.get_by_text("model not found").wait_for(state="attached")
    assert output.evaluate(drawn_as) == f'url("{still}")'  # which replaces that text
    assert output.bounding_box()["height"] > 300
    for view, image in zip(views, (kept.nth(0), kept.nth(1)), strict=True):
        page.wait_for_function(
            "([image, png]) => image.naturalWidth && image.src.endsWith(png)",
            arg=[image.element_handle(), view],
        )


@pytest.mark.slow
def test_the_sliders_of_the_yagi_are_in_line(lab):
    lab.write("yagi.ipynb", ["import hallen_helpers as hh\nhh.explorers.yagi()"])
    lab.open("yagi.ipynb")
    lab.command("notebook:run-all-cells")
    explorer = lab.page.locator(".hallen-explorer")
    explorer.get_by_text("forward gain").wait_for()
    tracks = [track.bounding_box() for track in explorer.locator(".widget-slider").all()]
    places = [(track["x"], track["width"]) for track in tracks]
    assert places == 3 * places[:2] and places[0][0] < places[1][0]
    assert explorer.evaluate(OVERFLOWING) == []
