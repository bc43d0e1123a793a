"""What every explorer has: controls, a picture, a readout and a line for warnings."""

import base64
import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from html import escape
from typing import Any

import ipywidgets as widgets
from threadpoolctl import ThreadpoolController

from ...model import labels
from ...model.validity import HallenWarning
from . import outputs, warning_label
from .controls import Control, row
from .keeping import Keeper
from .panels import Panel
from .picture import WIDTH, Picture
from .wording import in_terms_of

NO_SOLUTION = "There is no solution for these values. The faded picture shows the last solution."
_GAP = "   ·   "
_STYLE = """<style>
.hallen-figures { font-size: 15px; line-height: 22px; min-height: 22px; white-space: pre-wrap; }
.hallen-figures sub { line-height: 0; }
.hallen-code { font: 12px/16px monospace; user-select: all; }
.hallen-trouble { font-size: 14px; line-height: 18px; color: var(--jp-error-color1, #c62828); }
.hallen-stale { opacity: 0.3; }
</style>"""


@dataclass(frozen=True)
class Reading:
    """The text under an explorer's picture.

    Attributes
    ----------
    lines : sequence of sequences of str
        The items on each line of the readout. ``_in`` is shown as a subscript.
    warnings : sequence of Warning
        The warnings of the result. Any warning also gives the picture a red label.
    code : str
        A line of Python that reproduces the result.
    caveat : str
        A few words for an amber label, which is shown only if there is no warning.
    """

    lines: Sequence[Sequence[str]]
    warnings: Sequence[Warning] = ()
    code: str = ""
    caveat: str = ""


@contextmanager
def quietly() -> Iterator[None]:
    """Keep the package's warnings off standard error; the readout shows them instead."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", HallenWarning)
        yield


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()  # slow, as it searches the loaded libraries


class Explorer(widgets.VBox):
    """Controls above a picture that follows them.

    Parameters
    ----------
    title : str
        What the explorer shows, in a few words.
    controls : mapping of str to Control
        The controls, by the name of the argument of `draw` that each one sets.
    panels : sequence of Panel, or Picture
        What `draw` plots on.
    draw : callable
        Takes the value of each control, plots on the panels and returns a `Reading`.
    rows : sequence of ipywidgets.Box, optional
        The layout of the controls. The default is one row.
    keep : bool
        Whether the first row ends in a Keep button.

    Notes
    -----
    The picture is drawn on the kernel's own thread, before the slider's callback returns.
    Moves therefore cannot pile up: the browser waits until the kernel is idle, and then sends
    only the slider's newest value.
    """

    def __init__(
        self,
        title: str,
        controls: Mapping[str, Control],
        panels: Sequence[Panel] | Picture,
        draw: Callable[..., Reading],
        rows: Sequence[widgets.Box] = (),
        *,
        keep: bool = False,
    ) -> None:
        self._title, self._controls, self._draw = title, controls, draw
        self._picture = panels if isinstance(panels, Picture) else Picture(panels)
        self._image = widgets.Image(
            format="url" if self._picture.inline else self._picture.format,
            width=WIDTH,
            height=self._picture.height,
            layout={"width": "100%", "height": "auto", "margin": "2px 0 0"},
        )
        self._readout = widgets.HTML(layout={"margin": "0 4px"})
        rows = rows or [row(*(control.widget for control in controls.values()))]
        # A taller window, such as a projector's, has room for a larger picture.
        layout = {"width": "100%", "max_width": f"max({WIDTH}px, 140vh)"}
        # Kept out of the readout: a new style sheet at each move would restyle the whole page.
        rules = widgets.HTML(_STYLE, layout={"display": "none"})
        parts = [*rows, self._image, self._readout, rules]
        self._keeper = Keeper(title, self._view) if keep else None
        if self._keeper:
            rows[0].children += (self._keeper.button,)
            parts.append(self._keeper.tray)
        super().__init__(parts, layout=layout)
        self.add_class("hallen-explorer")
        self._opened = False
        self._redraw()
        self._opened = True
        for control in controls.values():
            control.on_move = self._moved
            control.on_refusal = lambda reason: self._write(self._reworded(reason))

    def _plot(self, values: Mapping[str, Any]) -> Reading:
        """Plot the panels for these values of the controls. No widget changes."""
        try:
            with quietly():
                reading = self._draw(**values)
        except ValueError as error:
            if not self._opened:  # the values are arguments, so the message must name arguments
                raise
            raise ValueError(self._reworded(str(error))) from error
        self._picture.mark = warning_label.mark_for(reading.warnings, reading.caveat)
        reworded = [type(each)(self._reworded(each.args[0])) for each in reading.warnings]
        return replace(reading, warnings=reworded)

    def _reworded(self, message: str) -> str:
        return in_terms_of(self._controls.values(), message)

    def _redraw(self) -> None:
        # BLAS's threads spin for 0.1 s after their work, on cores that the browser then needs.
        with quietly(), _thread_pools().limit(limits=1, user_api="blas"):
            self._reading = self._plot({name: c.value for name, c in self._controls.items()})
            frame = self._picture.frame()
        if self._picture.inline:
            frame = f"data:image/{self._picture.format};base64,".encode() + base64.b64encode(frame)
        self._image.value, self._stale = frame, False
        self._write(*dict.fromkeys(map(str, self._reading.warnings)))

    def _moved(self) -> None:
        try:
            self._redraw()
        except Exception as error:  # ipywidgets would hide it in a log, and the plot would freeze
            self._stale = True
            self._write(
                str(error) if isinstance(error, ValueError) else f"An error occurred: {error!r}"
            )

    def _write(self, *messages: str) -> None:
        """Fill the readout. It leaves room for a warning, so that the cells below do not move."""
        self._messages, code = messages, self._reading.code
        lines = [typeset(line, "<sub>{}</sub>", escape) for line in self._reading.lines]
        height = 22 * len(lines) + 36 + 16 * bool(code)
        if self._stale:
            lines, code = [NO_SOLUTION], ""
        (self._image.add_class if self._stale else self._image.remove_class)("hallen-stale")
        if self._keeper:
            self._keeper.offer(not self._stale)
        self._readout.value = (
            f'<div style="min-height:{height}px">'
            + "".join(f'<div class="hallen-figures">{line}</div>' for line in lines)
            + f'<div class="hallen-code">{escape(code)}</div>'
            + f'<div class="hallen-trouble">{_warning_line(messages)}</div></div>'
        )

    def _view(self) -> tuple[bytes, list[str], str]:
        """Return what the Keep button stores: a PNG, lines of HTML, and the code."""
        reading = self._reading
        settings = [] if reading.code else [list(map(str, self._controls.values()))]
        lines = [typeset(line, "<sub>{}</sub>", _plain) for line in (*settings, *reading.lines)]
        notes = [f"<b>Warning.</b> {_plain(str(warning))}" for warning in reading.warnings]
        return self._picture.png(), [*filter(None, lines), *dict.fromkeys(notes)], reading.code

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        text = [typeset(line, r"$_\mathrm{{{}}}$") for line in self._reading.lines]
        settings = self._reading.code or ", ".join(map(str, self._controls.values()))
        png, height = self._picture.still(
            [settings, *text, *self._messages], self._picture.footnote
        )
        data = {
            outputs.WIDGET_VIEW: {
                "version_major": 2,
                "version_minor": 0,
                "model_id": self.model_id,
            },
            "image/png": base64.b64encode(png).decode("ascii"),
            "text/plain": repr(self),
        }
        return data, {"image/png": {"width": WIDTH, "height": height}}

    def _ipython_display_(self, **_: object) -> None:
        outputs.publish(*self._repr_mimebundle_())

    def __repr__(self) -> str:
        return f"<Explorer: {self._title}>"

    def close(self) -> None:
        """Remove the explorer from the notebook and release its memory."""
        for child in self.children:
            _close_all(child)
        super().close()


def _close_all(widget: widgets.DOMWidget) -> None:
    for child in getattr(widget, "children", ()):
        _close_all(child)
    for part in (widget.layout, getattr(widget, "style", None), widget):
        if part is not None:
            part.close()


def _plain(text: str) -> str:
    """Return text that neither HTML nor Markdown will take for markup."""
    return escape(text, quote=False).replace("*", "&#42;")


def typeset(items: Sequence[str], subscript: str, protect: Callable[[str], str] = str) -> str:
    """Join the items of a readout into one line, with true minus signs and subscripts.

    `subscript` is the markup, with ``{}`` for its text. `protect` escapes the items first.
    """
    line = labels.typeset(protect(_GAP.join(items)))
    return re.sub("<sub>(.*?)</sub>", lambda found: subscript.format(found[1]), line)


def _warning_line(messages: Sequence[str]) -> str:
    """Return HTML for the first message, with any others in a tooltip."""
    first, *others = map(escape, messages or [""])
    tooltip = "&#10;".join(others)
    return first + (f' <u title="{tooltip}">and {len(others)} more</u>' if others else "")
