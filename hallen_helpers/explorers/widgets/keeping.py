"""The Keep button, which adds the present view to the notebook as a Markdown cell.

The view is not stored as an output, because running the cell again or nbgrader would clear it.
The student can edit, move or delete a Markdown cell.
"""

import base64
import json
import secrets
from collections.abc import Callable, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from .controls import button

# A kernel cannot add a cell, so this script does it when the picture of the view loads.
# JupyterLab and Notebook 7 accept cells that are dragged in from another notebook, and the
# script imitates that. Other front ends ignore it, and then show the picture with `_ADVICE`.
_DROP = """
const view = this.parentNode, home = view.closest(".jp-Notebook .jp-Cell");
const cell = JSON.parse(view.dataset.cell), kind = "application/vnd.jupyter.cells";
cell.attachments = {[cell.id + ".png"]: {"image/png": this.src.split(",")[1]}};
const drop = Object.assign(new Event("lm-drop", {bubbles: true, cancelable: true}), {
    mimeData: {hasData: asked => asked === kind, getData: () => [cell]}, proposedAction: "copy"});
if (home) {
    let last = home;
    while (last.nextElementSibling?.querySelector("img[alt^='Kept view']"))
        last = last.nextElementSibling;
    // A long notebook leaves distant cells out of the page. With no target a drop goes last.
    const end = node => node.getBoundingClientRect().bottom;
    const more = end(home.closest(".jp-WindowedPanel-inner") ?? last) - end(last) > 30;
    const before = last.nextElementSibling ?? (more && last !== home ? last : null);
    before?.classList.add("jp-mod-dropTarget");
    const pane = home.closest(".jp-WindowedPanel-outer") ?? home, top = pane.scrollTop;
    (before ?? home).dispatchEvent(drop);
    // A drop selects two cells and scrolls to them. Go back to the explorer alone.
    requestAnimationFrame(() => {
        for (const click of ["mousedown", "mouseup"])
            home.querySelector(".jp-InputPrompt")?.dispatchEvent(
                new MouseEvent(click, {bubbles: true}));
        home.classList.remove("jp-mod-multiSelected");
        pane.scrollTop = top;
    });
}
if (drop.dropAction === "copy") {
    const receipt = view.closest(".hallen-keeper").querySelector("input");
    receipt.value = cell.id;
    receipt.dispatchEvent(new Event("input", {bubbles: true}));
} else view.hidden = false;
"""
_ADVICE = (
    "The view was not kept, because Keep can add a cell only in JupyterLab or Notebook 7. "
    "Copy this picture and its text into a Markdown cell."
)


class Keeper:
    """The Keep `button` of one explorer, and a hidden `tray` that sends the view to the browser.

    `view` returns the picture as a PNG, the lines of the readout, and the code.
    """

    def __init__(self, title: str, view: Callable[[], tuple[bytes, Sequence[str], str]]) -> None:
        self._title, self._view, self._awaited = title, view, ""
        self._sent = False
        hint = "Add this picture and its numbers to the notebook, in a new cell below"
        self.button = button("Keep", hint, self._send)
        self.button.layout.min_width = "56px"  # "Kept" must not move its neighbours
        self._sent_view, receipt = widgets.HTML(), widgets.Text(layout={"display": "none"})
        receipt.observe(self._arrived, "value")
        self.tray = widgets.VBox([self._sent_view, receipt], layout={"display": "none"})
        self.tray.add_class("hallen-keeper")

    def offer(self, possible: bool) -> None:
        """Note that the picture has changed, and whether there is now one to keep."""
        self.button.description, self.button.disabled = "Keep", not possible
        self._sent = False

    def _send(self) -> None:
        if self._sent:  # the second click of a double click
            return
        self._sent = True
        png, lines, code = self._view()
        self._awaited = f"kept-{secrets.token_hex(6)}"
        paragraphs = [
            f"![Kept view of {self._title}](attachment:{self._awaited}.png)",
            "  \n".join(lines),
            *([f"```python\n{code}\n```"] if code else []),
        ]
        cell = {
            "cell_type": "markdown",
            "id": self._awaited,
            "metadata": {"tags": ["kept-view"], "slideshow": {"slide_type": "skip"}},
            "source": "\n\n".join(paragraphs),
        }
        self.tray.layout.display = None
        self._sent_view.value = (
            f'<div hidden data-cell="{escape(json.dumps(cell))}">'
            f'<div class="hallen-trouble">{_ADVICE}</div>'
            f'<img width="100%" onload="{escape(_DROP)}" '
            f'src="data:image/png;base64,{base64.b64encode(png).decode("ascii")}">'
            f"{'<br>'.join([*lines, escape(code)])}</div>"
        )

    def _arrived(self, change: dict[str, Any]) -> None:
        """Remove the view from the widget. Otherwise reloading the page would add it again."""
        if change["new"] == self._awaited:
            self._sent_view.value, self.tray.layout.display = "", "none"
            if self._sent:
                self.button.description, self.button.disabled = "Kept", True
