"""Present a notebook in Chromium as a lecturer would, and measure each slide."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import nbformat

from tools.browsers.jupyter import Lab

from .deck import Slide, slide_type, slides_of

SCREEN = {"width": 1366, "height": 768}
SMALLEST = 18  # pixels, for the slide's own text and code; 2.3% of the screen's height
_NOTEBOOK = "window.jupyterapp.shell.currentWidget.content"
_SHOWN = f"""() => {_NOTEBOOK}.widgets.flatMap(
    (cell, index) => cell.hasClass("jp-deck-mod-visible") ? [index] : [])"""
_DRAWN = """() => [...document.querySelectorAll(".jp-deck-mod-onscreen")].every(cell =>
    !cell.querySelector(".jp-Cell-Placeholder")
    && [...cell.querySelectorAll("img")].every(image => image.complete)
    && [...cell.querySelectorAll(".jp-OutputArea-output")].every(output =>
        output.textContent !== "Loading widget...")
    && !/\\$/.test(cell.querySelector(".jp-MarkdownOutput")?.innerText ?? ""))"""
_FAULTS = """smallest => {
    const faults = [], cells = [...document.querySelectorAll(".jp-deck-mod-onscreen")];
    // A mathematical letter is two UTF-16 units, and slicing a string could cut it in half.
    const firstWords = element => [...element.textContent].slice(0, 40).join("");
    const top = cells[0].getBoundingClientRect().top;
    const height = cells.at(-1).getBoundingClientRect().bottom - top;
    if (top < -1 || top + height > innerHeight + 1)
        faults.push(`it is ${Math.round(height)} px high, on a screen of ${innerHeight}`);
    const boxes = ".jp-MarkdownOutput, .jp-OutputArea-output, .cm-scroller, mjx-container[display]";
    for (const cell of cells) {
        for (const box of cell.querySelectorAll(boxes))
            if (box.clientWidth && box.scrollWidth > box.clientWidth + 2)
                faults.push(`too wide: ${firstWords(box)}`);
        if (cell.querySelector("mjx-merror, [data-mime-type$='stderr'], [data-mime-type$='error']"))
            faults.push("it shows an error");
        for (const text of cell.querySelectorAll("p, li, td, pre, .cm-line")) {
            const size = parseFloat(getComputedStyle(text).fontSize) * text.currentCSSZoom;
            if (text.offsetHeight && !text.closest(".hallen-explorer") && size < smallest)
                faults.push(`${Math.round(size)} px text: ${firstWords(text)}`);
        }
    }
    return faults;
}"""


def present(lab: Lab, path: Path, run_all: bool = True) -> Iterator[tuple[Slide, list[str]]]:
    """Run a copy of a notebook, step through it, and yield each whole slide with its faults.

    Without `run_all`, only the cell that imports the package and the cells that show an explorer
    are run, which is faster. The other cells show their stored outputs.
    """
    page, slides = lab.page, slides_of(path)
    page.set_viewport_size({"width": SCREEN["width"], "height": SCREEN["height"]})
    shutil.copy(path, lab.folder)
    lab.open(path.name)
    if run_all:
        lab.command("notebook:run-all-cells")
    else:
        _run_the_explorers(lab, path)
    page.evaluate(f"{_NOTEBOOK}.activeCellIndex = 0")
    page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
    page.locator(".jp-Deck .jp-deck-mod-visible").first.wait_for()
    for slide in slides:
        found = []
        for count, index in enumerate(slide.cells, start=1):
            if index:
                _advance(lab)
            if (shown := page.evaluate(_SHOWN)) != slide.cells[:count]:
                raise RuntimeError(f"{slide.title!r} shows cells {shown} at step {count}.")
            found += _faults_with_the_choices_open(lab)
        page.wait_for_function(_DRAWN)
        yield slide, list(dict.fromkeys(found + faults(lab)))
        while page.evaluate(f"{_NOTEBOOK}.activeCellIndex") < slide.cells[-1]:
            _advance(lab)  # touching an explorer has hidden what comes after it
    lab.command("deck:stop")
    page.locator(".jp-Deck").wait_for(state="detached")


def _faults_with_the_choices_open(lab: Lab) -> list[str]:
    """Click every choice of the part that has just appeared, and measure the slide."""
    choices = lab.page.locator(".jp-deck-mod-visible.jp-mod-active .choice").all()
    if not choices:
        return []
    lab.page.wait_for_function(_DRAWN)
    found = []
    for choice in choices:
        explanation = choice.locator("p").first
        shown_early = explanation.is_visible()
        choice.locator("summary").click()
        if shown_early or not explanation.is_visible():
            found.append("a click does not unfold a choice")
    return found + [f"with its choices open, {fault}" for fault in faults(lab)]


def _run_the_explorers(lab: Lab, path: Path) -> None:
    # JupyterLab removes the styles from a stored table unless its cell is trusted.
    lab.page.evaluate(f"{_NOTEBOOK}.widgets.forEach(cell => cell.model.trusted = true)")
    for index, cell in enumerate(nbformat.read(path, as_version=4).cells):
        is_shown_explorer = "hh.explore" in cell.source and slide_type(cell) != "skip"
        if cell.cell_type == "code" and (
            "import hallen_helpers" in cell.source or is_shown_explorer
        ):
            lab.page.evaluate(f"{_NOTEBOOK}.activeCellIndex = {index}")
            lab.command("notebook:run-cell")


def _advance(lab: Lab) -> None:
    before = lab.page.evaluate(f"{_NOTEBOOK}.activeCellIndex")
    lab.page.keyboard.press("Space")
    lab.page.wait_for_function(f"{_NOTEBOOK}.activeCellIndex > {before}")


def faults(lab: Lab) -> list[str]:
    """Describe each fault of the slide on the screen: overflow, small text or an error."""
    return list(dict.fromkeys(lab.page.evaluate(_FAULTS, SMALLEST)))
