"""The panels of an explorer, joined into one image."""

import io
import textwrap
from collections.abc import Sequence

from PIL import Image

from .panels import SHARPNESS, Panel, bitmap_of, blank_figure, own_style
from .warning_label import WarningLabel

WIDTH = 900  # screen pixels: what JupyterLab leaves of 1366 with its file browser open
_LINE_HEIGHT = 21


class Picture:
    """A white image, `WIDTH` screen pixels wide, with each panel in its box."""

    format = "jpeg"  # of a frame
    inline = True  # as a data URL: raw bytes become a blob, which the page must then fetch
    footnote = "This is a still picture. Run the cell in Jupyter to get the controls."

    def __init__(self, panels: Sequence[Panel]) -> None:
        self.panels = panels
        self.height = max(panel.box[1] + panel.box[3] for panel in panels)
        self._canvas = Image.new("RGB", _pixels(WIDTH, self.height), "white")
        self.mark: WarningLabel | None = None

    def frame(self) -> bytes:
        """Redraw the panels and return a JPEG, which encodes several times faster than a PNG."""
        for panel in self.panels:
            self._canvas.paste(panel.render(), _pixels(*panel.box[:2]))
        return _encoded(self._marked(), "JPEG", quality=80)

    def png(self) -> bytes:
        """Return the last frame as a PNG."""
        return _small_png(self._marked())

    def still(self, lines: Sequence[str], footnote: str) -> tuple[bytes, int]:
        """Return a PNG of the last frame with text under it, and its height in screen pixels."""
        rows = [(part, "black") for line in lines for part in _wrapped(line)]
        rows.append((footnote, "#666666"))
        depth = _LINE_HEIGHT * len(rows) + 8
        with own_style():
            caption = blank_figure(WIDTH, depth)
            for i, (text, color) in enumerate(rows, start=1):
                caption.text(0.01, 1 - i * _LINE_HEIGHT / depth, text, color=color)
            caption.canvas.draw()
        page = Image.new("RGB", _pixels(WIDTH, self.height + depth), "white")
        page.paste(self._marked())
        page.paste(bitmap_of(caption), _pixels(0, self.height))
        return _small_png(page), self.height + depth

    def _marked(self) -> Image.Image:
        return self.mark.on(self._canvas) if self.mark else self._canvas


def _small_png(image: Image.Image) -> bytes:
    few_colours = image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    return _encoded(few_colours, "PNG")


def _wrapped(line: str) -> list[str]:
    return [line] if "$" in line else textwrap.wrap(line, 110)  # a subscript's markup takes no room


def _pixels(x: int, y: int) -> tuple[int, int]:
    return int(x * SHARPNESS), int(y * SHARPNESS)


def _encoded(image: Image.Image, kind: str, **options: int) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, kind, **options)
    return buffer.getvalue()
