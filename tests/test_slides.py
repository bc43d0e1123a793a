"""The slides: their speaker notes, their timing, and how each one fits a projector."""

import importlib.util
import itertools
import re
from collections import Counter

import ipywidgets
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import hallen_helpers as hh
from tools.browsers.jupyter import PROJECT, find_chromium, jupyterlab, slider
from tools.slides import notes, style
from tools.slides.deck import every_deck, slide_type, slides_of
from tools.slides.projector import faults, present

DECKS = every_deck()
EACH = pytest.mark.parametrize("path", DECKS, ids=lambda path: path.name)
STALE = "run python -m tools.slides"
HTML_WITH_FAULTS = {
    "px high": "<p style='height: 800px'>",
    "too wide": f"<p style='white-space: nowrap'>x{'𝑧' * 300}",
    "px text": "<p style='font-size: 14px'>small",
}


def minutes(path):
    return sum(slide.minutes for slide in slides_of(path))


def test_the_class_plans_give_each_deck_the_time_in_its_notes():
    guide = (PROJECT / "docs" / "teaching.md").read_text(encoding="utf-8")
    planned = Counter()
    for plan in guide.split("| Minutes |")[1:]:
        rows = re.findall(
            r"^\| (\d+)–(\d+) \| \[[^]]*\]\(\.\./notebooks/(\w+\.ipynb)\)", plan, re.M
        )
        starts, ends, names = zip(*rows, strict=True)
        assert starts == ("0", *ends[:-1]) and int(ends[-1]) <= 90
        for start, end, name in zip(starts, ends, names, strict=True):
            planned[name] += int(end) - int(start)

    in_the_notes = Counter()
    for path in DECKS:
        for slide in slides_of(path):
            suffix = "_in_class" if slide.title == "Your turn" else ""
            in_the_notes[f"{path.stem}{suffix}.ipynb"] += slide.minutes
    assert planned == in_the_notes


@EACH
def test_a_notebook_states_the_time_that_its_slides_take(path):
    text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
    assert re.search(rf"\b{minutes(path):g} minutes(, as a page or)? as slides", text)


@EACH
def test_the_title_slide_has_no_instructions_for_a_reader_at_home(path):
    cells = nbformat.read(path, 4).cells
    title_slide = " ".join(cells[index].source for index in slides_of(path)[0].cells)
    assert not re.search(r"homework|run all|shift\+enter|\*\*Time", title_slide, re.I)


def test_the_speakers_page_is_up_to_date():
    assert notes.PAGE.read_text(encoding="utf-8") == notes.page(), f"{STALE} --notes"


@EACH
def test_the_notes_ask_questions_and_stay_off_the_page(path):
    notebook, slides = nbformat.read(path, 4), slides_of(path)
    assert style.is_styled(notebook), STALE
    page = "\n".join(cell.source for cell in notebook.cells)
    assert sum(bool(slide.ask) for slide in slides) >= 3
    assert [s.title for s in slides if s.say in page or (s.wrong and s.wrong in page)] == []


@EACH
def test_each_prediction_comes_before_an_answer_that_is_folded_and_revealed_separately(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if slide_type(cell) != "skip"]
    marks = [
        "answer" if "<details" in cell.source else "predict"
        for cell in cells
        if "<details" in cell.source or "**Predict" in cell.source
    ]
    assert "predict" in marks
    assert ("predict", "predict") not in itertools.pairwise([*marks, "predict"])
    for cell in cells:
        if "<details" in cell.source:  # the style of a slide applies to the whole cell
            assert slide_type(cell) == "fragment" and cell.source.startswith("<details")


@pytest.mark.parametrize(
    ("cell", "metadata", "words"),
    [
        (new_markdown_cell("# A"), {}, "has slide type None"),
        (new_code_cell("# A"), {"slideshow": {"slide_type": "slide"}}, "with a heading"),
        (new_markdown_cell("# A"), {"slideshow": {"slide_type": "slide"}}, "Give minutes and say"),
    ],
)
def test_a_cell_that_breaks_the_rules_is_named(tmp_path, cell, metadata, words):
    cell.metadata.update(metadata)
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "bad.ipynb")
    with pytest.raises(ValueError, match=f"bad.ipynb, cell 1 .*{words}"):
        slides_of(tmp_path / "bad.ipynb")


def on_screen(page, selector):
    return page.locator(f".jp-deck-mod-visible {selector}")


def the_animation_moves(lab):
    picture = on_screen(lab.page, "img:visible").first
    first = picture.screenshot()
    assert any(picture.screenshot() != first for _ in range(10))


def a_slider_follows_the_mouse(lab):
    page, explorer = lab.page, on_screen(lab.page, ".hallen-explorer")
    before = explorer.locator(".hallen-figures").first.inner_text()
    handle = slider(explorer, "segments")
    start = handle.bounding_box()
    handle.hover()
    page.mouse.down()
    page.mouse.move(start["x"] + start["width"] / 2 + 200, start["y"])
    page.mouse.up()
    figures = explorer.locator(".hallen-figures").first.filter(has_not_text=before).inner_text()
    n = int(explorer.locator("input[type=number]").first.input_value())
    # The slider of ipywidgets 7 ignores a slide's zoom, and outruns the mouse by that factor.
    expected = 200 * (1.35 if ipywidgets.__version__.startswith("7.") else 1)
    assert n > 9 and abs(handle.bounding_box()["x"] - start["x"] - expected) < 15
    assert f"j{-hh.solve(hh.Dipole(0.005, 0.00065), 1e9, n).impedance.imag:.5g}" in figures


def a_faulty_slide_is_noticed(lab):
    text = on_screen(lab.page, ".jp-MarkdownOutput").first
    for words, html in HTML_WITH_FAULTS.items():
        text.evaluate("(text, html) => text.insertAdjacentHTML('beforeend', html)", html)
        assert words in " ".join(faults(lab))
        text.evaluate("text => text.lastElementChild.remove()")


def the_maths_and_the_choices_are_typeset(lab):
    assert on_screen(lab.page, "mjx-container[display]").count() == 3
    boxes = [choice.bounding_box() for choice in on_screen(lab.page, ".choice summary").all()]
    assert len(boxes) == 3 and len({round(box["y"]) for box in boxes}) == 1


@pytest.mark.slow
def test_every_slide_on_a_projector(require, tmp_path):
    chromium = require(find_chromium(), "no Chromium is on the PATH or in HALLEN_CHROMIUM")
    require(importlib.util.find_spec("playwright"), "Playwright is not installed")
    trials = {
        "1. The centre-fed dipole": a_faulty_slide_is_noticed,
        "The dipole radiates": the_animation_moves,
        "Change the frequency": a_slider_follows_the_mouse,
        r"Step 7. Solve for $\psi$ on the two arms": the_maths_and_the_choices_are_typeset,
    }
    faulty, requests = {}, []
    with jupyterlab(tmp_path, chromium) as lab:
        lab.page.on("request", lambda request: requests.append(request.url))
        for path in DECKS:
            cells = nbformat.read(path, 4).cells
            for slide, found in present(lab, path, run_all=False):
                if found:
                    faulty[path.name, slide.title] = found
                live = on_screen(lab.page, ".hallen-explorer").count()
                assert live == sum("<Explorer" in str(cells[i]) for i in slide.cells), slide.title
                if trial := trials.pop(slide.title, None):
                    trial(lab)
    assert (faulty, trials) == ({}, {})
    assert [url for url in requests if not url.startswith((lab.url, "blob:", "data:"))] == []
