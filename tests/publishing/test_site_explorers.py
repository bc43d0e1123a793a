"""Recorded explorers and slides in Chromium, compared with the explorers in Python."""

import io
import shutil

import numpy as np
import pytest
from bs4 import BeautifulSoup
from explorers.explorer_hands import Hands
from nbformat.v4 import new_markdown_cell
from PIL import Image, ImageColor, ImageFilter
from publishing.pages import choices, explorer_cell, export, shows, write

import hallen_helpers as hh
from hallen_helpers.explorers.recording import grid, record
from hallen_helpers.explorers.widgets import warning_label
from hallen_helpers.explorers.widgets.explorer import Reading
from hallen_helpers.explorers.widgets.panels import SHARPNESS

PROJECTOR = {"width": 1366, "height": 768}
# For each explorer, a setting away from its opening state. The site lists these values.
SETTINGS = {
    "dipole": {"segments N": 21, "radius a": 1, "frequency": 15},
    "explore": {"segments N": 31, "radius a": 6, "kernel": "reduced"},
    "matrix": {"segments N": 15, "radius a": 0.12345},
    "pattern": {"length 2h": 1.5},
    "waves": {"length 2h": 1.6},
}


def slide(text, kind="slide"):
    return new_markdown_cell(text, metadata={"slideshow": {"slide_type": kind}})


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    course, site = tmp_path_factory.mktemp("course"), tmp_path_factory.mktemp("site")
    answer = "<details><summary>Answer</summary>\n\nIt grows.\n\n</details>"
    for name, setting in SETTINGS.items():
        write(
            course / f"lessons/{name}.ipynb",
            slide("# Title"),
            slide("Only on the page", "skip"),
            slide("## Predict"),
            explorer_cell(
                f"hh.explorers.{name}()",
                site={label: [value] for label, value in setting.items()},
                slideshow={"slide_type": "fragment"},
                tags=["hide-code"],
            ),
            slide(answer, "fragment"),
            slide(f"## Last\n{answer}"),
            slide(f"## Choose\n{choices('Not right', 'Right', 'Not right')}"),
            shows({"text/html": "The figure"}, slideshow={"slide_type": "fragment"}),
        )
    fractions = []
    with pytest.MonkeyPatch.context() as patch:  # only the ends of each slider are added
        patch.setattr(grid, "_round_grid", lambda controls, _: {})
        patch.setattr(grid, "_ANIMATION_VALUES", 2)
        assert export(course, site, progress=fractions.append) == []
    assert fractions == sorted(fractions) and fractions[-1] == 1
    return site


def settle(page):
    page.wait_for_selector("[data-explorer][aria-busy=false]")


def enter(page, setting):
    for label, value in setting.items():
        if isinstance(value, str):
            page.get_by_label(label, exact=True).select_option(label=value)
        else:
            page.get_by_label(f"Value of {label}").fill(str(value))
            page.keyboard.press("Enter")
    settle(page)


def canvases(page):
    """Return a screenshot of each canvas, shown pixel for pixel."""
    alone = "position: fixed !important; inset: 0 !important; z-index: 9; width: auto !important"
    images = []
    for canvas in page.locator("canvas").all():
        style = canvas.get_attribute("style")
        canvas.evaluate("(node, style) => node.style.cssText = style", f"{alone}; margin: 0")
        page.add_style_tag(content=".cell { contain: none } .bar { display: none }")
        images.append(Image.open(io.BytesIO(canvas.screenshot())))
        canvas.evaluate("(node, style) => node.style.cssText = style", style)
    return images


def difference(one, other):
    """Return the share of pixels that differ clearly, after a blur that hides antialiasing."""
    first, second = (
        np.asarray(image.convert("RGB").filter(ImageFilter.GaussianBlur(1.5)), dtype=float)
        for image in (one, other)
    )
    return np.mean(abs(first - second).max(axis=2) > 70)


def words(text):
    return "".join(text.replace("·", "").split())


@pytest.mark.parametrize("name", ["dipole", "explore", "matrix", "pattern"])
def test_pictures_and_readouts_are_those_of_the_python_explorer(site, page, asked, name):
    setting = {k: v for k, v in SETTINGS[name].items() if (name, k) != ("explore", "radius a")}
    explorer = getattr(hh.explorers, name)()
    hands = Hands(explorer)
    opening = [panel.render().copy() for panel in hands.panels]
    for control in explorer._controls.values():
        if control.label in setting:
            control.set(control.from_shown(setting[control.label]))
    explorer._moved()

    page.set_viewport_size(PROJECTOR)
    page.goto((site / f"lessons/{name}.html").as_uri())
    enter(page, setting)
    assert words(page.inner_text(".readout")) == words(hands.text())
    warning = hands.text("trouble").partition(" <u ")[0]
    assert page.inner_text(".warnings").partition("\n")[0] == warning
    assert (
        bool(warning) == page.locator(".label.red").is_visible() == (name in ("dipole", "explore"))
    )
    shown = canvases(page)
    for picture, panel in zip(shown, hands.panels, strict=True):
        assert difference(picture, panel.render()) < 5e-4
    assert max(map(difference, shown, opening)) > 1e-2  # so the comparison can fail
    assert asked == []


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ({"warnings": [hh.HallenWarning("Too thick.")]}, True),
        ({"warnings": [hh.HallenWarning("Too thick.")], "caveat": "coarse"}, True),
        ({"caveat": "coarse"}, False),
    ],
)
def test_the_recorded_label_is_red_for_a_warning_and_amber_for_a_caveat(reading, expected):
    explorer = hh.explorers.frill()
    explorer._draw = lambda **values: Reading([], **reading)
    (pack,) = record(explorer, {}).packs
    (setting,) = pack["settings"]
    assert pack["texts"][setting["text"][0]] and setting.get("red", False) is expected


def test_the_label_has_the_colours_that_python_draws(site, page):
    page.goto((site / "lessons/dipole.html").as_uri())
    settle(page)
    for name, colour in (("label red", warning_label.RED), ("label", warning_label.AMBER)):
        page.eval_on_selector(".label", "(node, name) => node.className = name", name)
        shown = page.eval_on_selector(".label", "node => getComputedStyle(node).backgroundColor")
        assert ImageColor.getrgb(shown) == ImageColor.getrgb(colour)


STATE = """document.querySelector('[data-explorer][aria-busy=false]') && [
    ...[...document.querySelectorAll('.controls :is(input, select)')].map(node => node.value),
    document.querySelector('.readout').textContent]"""


@pytest.mark.parametrize(("name", "control"), [("explore", "select"), ("dipole", "[type=range]")])
def test_after_back_or_a_reload_the_readers_values_and_results_return(
    site, each_browser, name, control
):
    browser, path = each_browser, site / f"lessons/{name}.html"
    browser.open(path)
    opening = browser.wait(STATE)
    browser.run("document.querySelector(args[0]).focus()", f".controls {control}")
    browser.press("ArrowDown" if control == "select" else "ArrowRight")
    moved = browser.wait(STATE)
    assert moved[:-1] != opening[:-1] and moved[-1] != opening[-1]
    browser.click("[href$='start-jupyter.html']:not(nav *)")
    browser.wait("document.title.includes('Jupyter')")
    browser.back()
    assert browser.wait(STATE) == moved
    browser.reload()
    assert browser.wait(STATE) == moved
    browser.open(path)
    assert browser.wait(STATE) == opening


def test_a_deck_keeps_its_step_and_its_slider_and_escape_leaves_the_slider(site, each_browser):
    browser = each_browser
    browser.resize(1920, 1080)
    browser.open(site / "lessons/dipole-slides.html")
    browser.press("ArrowRight", "ArrowRight")
    opening = browser.wait(STATE)
    browser.run("document.querySelector('[type=range]').focus()")
    browser.press("ArrowRight")
    moved = browser.wait(STATE)
    assert moved != opening and "It grows" not in browser.text("main")
    browser.press("Escape", "ArrowRight")
    assert "It grows" in browser.text("main")
    browser.reload()
    assert browser.wait(STATE) == moved and "It grows" in browser.text("main")


def test_on_a_slide_the_key_opens_only_the_right_choice_and_after_the_figure(site, each_browser):
    browser, opened = each_browser, "[...document.querySelectorAll('.choice')].map(c => c.open)"
    browser.resize(1366, 768)
    browser.open((site / "lessons/dipole-slides.html").as_uri() + "#4")
    browser.click(".choice summary")
    assert browser.run(opened) == [True, False, False]
    browser.press("Space")
    assert "The figure" in browser.text("main") and not any(browser.run(opened))
    browser.press("Space")
    assert browser.run(opened) == [False, True, False]


def test_a_value_box_on_a_projector_shows_every_digit(site, each_browser):
    each_browser.resize(1920, 1080)
    each_browser.open((site / "lessons/matrix-slides.html").as_uri() + "#2.2")
    each_browser.wait(STATE)
    each_browser.run("document.querySelector(args[0]).focus()", "[aria-label^='Value of radius']")
    each_browser.press("Control+a", *"0.12345", "Enter")
    box = "document.activeElement"
    shown = each_browser.run(f"[{box}.value, {box}.scrollWidth - {box}.clientWidth]")
    assert shown == ["0.12345", 0]


@pytest.mark.parametrize("name", ["explore", "pattern"])
def test_on_a_phone_the_panels_stack_at_a_legible_size(site, page, name):
    page.goto((site / f"lessons/{name}.html").as_uri())
    settle(page)
    bottom = 0
    for canvas in page.locator("canvas").all():
        box = canvas.bounding_box()
        assert box["y"] >= bottom - 1 and box["x"] >= 0 and box["x"] + box["width"] <= 390
        assert box["width"] * SHARPNESS / canvas.evaluate("canvas => canvas.width") > 0.75
        bottom = box["y"] + box["height"]
    assert not page.locator(".still img").is_visible()


def test_a_slider_follows_touch_keys_and_typed_values(site, page):
    page.goto((site / "lessons/pattern.html").as_uri())
    slider, box = page.get_by_role("slider"), page.get_by_label("Value of")
    slider.tap(position={"x": slider.bounding_box()["width"] - 3, "y": 20})
    assert box.input_value() == "1.5"
    slider.press("ArrowLeft")
    assert box.input_value() == "0.5" and page.inner_text(".notice") == ""
    enter(page, {"length 2h": 1.4})
    assert box.input_value() == "1.5" and "1.4" in page.inner_text(".notice")
    box.fill("<b>")
    box.press("Enter")
    assert box.input_value() == "1.5" and "<b>" in page.inner_text(".notice")


def test_a_setting_with_no_solution_gives_pythons_reason(site, page):
    hands = Hands(hh.explore())
    hands.type("radius", 6)
    page.goto((site / "lessons/explore.html").as_uri())
    enter(page, {"radius a": 6})
    assert page.inner_text(".warnings").endswith(hands.text("trouble"))
    assert hands.faded and page.locator(".panels.stale").count() == 1


def test_the_animation_plays_pauses_and_changes_its_length(site, page):
    page.set_viewport_size(PROJECTOR)
    page.goto((site / "lessons/waves.html").as_uri())
    phase = page.get_by_label("Value of phase")
    page.wait_for_function("box => box.value > 20", arg=phase.element_handle())
    page.get_by_role("button", name="Pause").click()
    paused = phase.input_value()
    page.wait_for_timeout(200)
    assert phase.input_value() == paused
    enter(page, {"length 2h": 1.6, "phase": 80})
    page.get_by_role("button", name="+10°").click()
    explorer = hh.explorers.waves(length=1.6)
    film = explorer._picture
    for picture, (left, top, width, height) in zip(canvases(page), film.boxes, strict=True):
        expected = film.loop()[9].crop((left, top, left + width, top + height))
        assert np.array_equal(picture.convert("RGB"), expected.convert("RGB"))
    assert words(page.inner_text(".readout")) == words(Hands(explorer).text())


def test_without_scripts_or_without_the_recording_the_still_remains(site, browser, page, tmp_path):
    plain = browser.new_page(java_script_enabled=False)
    plain.goto((site / "lessons/dipole.html").as_uri())
    assert plain.locator(".still img").is_visible()
    plain.close()
    copy = shutil.copytree(site, tmp_path / "copy", ignore=shutil.ignore_patterns("*.webp"))
    page.goto((copy / "lessons/dipole.html").as_uri())
    page.locator(".still img").wait_for()


def test_slides_advance_by_key_unfold_answers_and_keep_their_sliders(site, page):
    path = site / "lessons/dipole-slides.html"
    assert "Only on the page" not in BeautifulSoup(path.read_bytes(), "html.parser").get_text()
    page.set_viewport_size(PROJECTOR)
    page.goto(path.as_uri())

    def after(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.inner_text("main")

    assert after().strip() == "Title" and after("ArrowRight").strip() == "Predict"
    assert "It grows" not in after("Space")
    settle(page)
    page.get_by_role("slider").first.focus()
    before = page.inner_text(".readout")
    after("ArrowRight")
    settle(page)
    assert page.inner_text(".readout") != before and "It grows" not in after()
    assert "It grows" in after("PageDown")
    box = page.locator(".current").bounding_box()
    assert box["y"] + box["height"] <= 768 and box["width"] > 900
    assert "It grows" not in after("ArrowRight") and "It grows" in after("ArrowRight")
    assert "Predict" in after("ArrowLeft", "ArrowLeft") and page.url.endswith("#2.3")
    after("f")
    page.wait_for_function("() => document.fullscreenElement")
