"""A label on the picture, so that a warning is seen even if the readout is off the screen."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont

from ...model import validity
from .panels import SHARPNESS

RED, AMBER = "#C62828", "#FFD97A"
_REASONS: dict[type[Warning], str] = {
    validity.ReducedKernelWarning: "Δz < a",
    validity.CoarseSegmentWarning: "N too small",
    validity.ThickWireWarning: "wire too thick",
    validity.CloseWiresWarning: "wires too close",
    validity.UnitWarning: "check the units",
    validity.RoundOffWarning: "rounding error",
    validity.ConvergenceWarning: "not converged",
}


@dataclass(frozen=True)
class WarningLabel:
    """A label in the top left corner: red with a red frame if it is `grave`, or else amber."""

    words: str
    grave: bool

    def on(self, picture: Image.Image) -> Image.Image:
        """Return a copy of a picture with this label on it."""
        marked = picture.copy()
        marked.paste(_label_image(self))
        if self.grave:
            edge = 0, 0, marked.width - 1, marked.height - 1
            ImageDraw.Draw(marked).rectangle(edge, outline=RED, width=3)
        return marked


def mark_for(warnings: Sequence[Warning], caveat: str) -> WarningLabel | None:
    """Return a red label for the first warning, or an amber one with the `caveat`, or None."""
    if warnings:
        return WarningLabel(f"Warning: {_REASONS.get(type(warnings[0]), 'see below')}", grave=True)
    return WarningLabel(caveat, grave=False) if caveat else None


@lru_cache(32)
def _label_image(mark: WarningLabel) -> Image.Image:
    background, text_color = (RED, "white") if mark.grave else (AMBER, "black")
    pad, height = 6 * SHARPNESS, int(19 * SHARPNESS)
    image = Image.new("RGB", (int(_font().getlength(mark.words) + 2 * pad), height), background)
    ImageDraw.Draw(image).text((pad, height / 2 + 1), mark.words, text_color, _font(), anchor="lm")
    return image


@cache
def _font() -> ImageFont.FreeTypeFont:
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans-Bold.ttf")
    return ImageFont.truetype(str(path), round(13 * SHARPNESS))
