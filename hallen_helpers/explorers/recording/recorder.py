"""Go through the settings of a grid, and collect the pictures and readouts of an explorer.

A panel is recorded in two layers. Its background (axes, labels and key) is an image, which is
stored once however many settings use it. Its curves are `shapes`. A panel that is too wide for
a phone is recorded a second time, narrower. An animation has one image for each frame.

The settings are numbered with the last control varying fastest, and stored in packs of
consecutive settings. A pack is a JSON object with these members:

``settings``
    For each setting, either ``error`` (a message) or ``text`` (indices into ``texts``: the
    warning label, the code, the warnings and then the lines of the readout), ``red`` (whether the
    label is red) and ``panels`` or ``frames``. A panel is the name of its background followed by
    indices into ``shapes``. A frame is the name of an image.
``texts``, ``shapes``, ``styles``, ``paths``
    The distinct values that the settings use. A shape is an index into ``styles``, an index into
    ``paths``, and a position.
"""

import hashlib
import itertools
import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

from PIL import Image

from ..widgets.axis_limits import without_memory
from ..widgets.controls import Control, Slider, Switch
from ..widgets.explorer import NO_SOLUTION, Explorer, typeset
from ..widgets.panels import SHARPNESS, Panel, bitmap_of, own_style
from ..widgets.picture import WIDTH
from .grid import Grid, is_animation
from .shapes import UNITS_PER_PIXEL, Shape, ShapeRenderer, webp

WIDEST_ON_A_PHONE, PHONE_WIDTH = 480, 420  # screen pixels
_PACK_SETTINGS = 100
_STEPS_PER_ANIMATION = 50  # a loop takes about as long to record as this many plots


@dataclass
class Recording:
    """Everything that a web page needs to show an explorer.

    Attributes
    ----------
    description : dict
        The controls, the layout, and a pack that holds only the opening setting.
    packs : list of dict
        The settings, in the format that this module's docstring describes.
    images : dict of str to bytes
        The WebP files that the packs name.
    """

    description: dict[str, Any] = field(default_factory=dict)
    packs: list[dict[str, Any]] = field(default_factory=list)
    images: dict[str, bytes] = field(default_factory=dict)


@dataclass
class _Setting:
    error: str = ""
    text: list[str] = field(default_factory=list)
    red: bool = False
    panels: list[tuple[str, list[Shape]]] = field(default_factory=list)
    frames: list[str] = field(default_factory=list)


def steps_to_record(explorer: Explorer, grid: Grid) -> int:
    """Return the total of the steps that `record` reports to its `progress` function."""
    per_setting = _STEPS_PER_ANIMATION if is_animation(explorer) else 1 + bool(_too_wide(explorer))
    return per_setting * math.prod(map(len, grid.values()))


def record(
    explorer: Explorer, grid: Grid, progress: Callable[[int], object] = lambda steps: None
) -> Recording:
    """Record an explorer at every setting of a grid.

    Each picture is the one that Jupyter shows after one move from the opening state.
    The explorer must be in its opening state. Its panels are resized, so do not show it afterwards.
    `progress` is called with a number of steps, each time that those steps are done.
    """
    recorder, picture = _Recorder(explorer), explorer._picture
    opening = {name: control.value for name, control in explorer._controls.items()}
    all_values = [
        opening | dict(zip(grid, values, strict=True))
        for values in itertools.product(*grid.values())
    ]
    description, wide = _describe(explorer, grid), _too_wide(explorer)
    # A list or a tick box often changes the axes, which is slow, so those are varied least often.
    lists = [name for name in grid if not isinstance(explorer._controls[name], Slider)]
    in_turn = sorted(enumerate(all_values), key=lambda item: [str(item[1][name]) for name in lists])
    settings = [_Setting()] * len(all_values)
    with without_memory():
        for index, values in in_turn:
            settings[index] = recorder.capture(values, picture.panels)
            progress(_STEPS_PER_ANIMATION if is_animation(explorer) else 1)
        for panel in wide:
            panel.resize(PHONE_WIDTH)
        for index, values in in_turn if wide else ():
            settings[index].panels += recorder.capture(values, wide).panels
            progress(1)
    size = 1 if is_animation(explorer) else _PACK_SETTINGS
    description |= {"packSize": size, "opening": _pack([settings[all_values.index(opening)]])}
    packs = [_pack(settings[start : start + size]) for start in range(0, len(settings), size)]
    return Recording(description, packs, recorder.images)


class _Recorder:
    """Captures one setting at a time, and remembers the images."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        self.images: dict[str, bytes] = {}
        self._backgrounds: dict[Hashable, str] = {}
        self._renderers: dict[Hashable, ShapeRenderer] = {}

    def capture(self, values: dict[str, Any], panels: Sequence[Panel]) -> _Setting:
        try:
            reading = self._explorer._plot(values)
        except ValueError as error:
            return _Setting(error=f"{NO_SOLUTION} {error}")
        picture: Any = self._explorer._picture
        mark = picture.mark
        warnings = "\n".join(dict.fromkeys(map(str, reading.warnings)))
        lines = [
            " ".join(f"<span>{typeset([item], '<sub>{}</sub>', escape)}</span>" for item in line)
            for line in reading.lines
        ]
        return _Setting(
            text=[mark.words if mark else "", reading.code, warnings, *lines],
            red=bool(mark and mark.grave),
            panels=[self._layers(panel) for panel in panels],
            frames=list(map(self._store, picture.loop() if is_animation(self._explorer) else ())),
        )

    def _layers(self, panel: Panel) -> tuple[str, list[Shape]]:
        background, artists = panel.layers()
        key = panel, panel.box, background
        if key not in self._backgrounds:
            with own_style():
                panel.figure.canvas.draw()  # this leaves out the moving artists
            self._backgrounds[key] = self._store(bitmap_of(panel.figure))
        if (panel, panel.box) not in self._renderers:
            self._renderers[panel, panel.box] = ShapeRenderer(panel.figure)
        panel.ax.apply_aspect()
        return self._backgrounds[key], self._renderers[panel, panel.box].shapes_of(artists)

    def _store(self, image: Image.Image) -> str:
        content = webp(image.convert("RGB"))
        name = hashlib.sha256(content).hexdigest()[:12]
        self.images[name] = content
        return name


def _too_wide(explorer: Explorer) -> list[Panel]:
    return [panel for panel in explorer._picture.panels if panel.box[2] > WIDEST_ON_A_PHONE]


def _describe(explorer: Explorer, grid: Grid) -> dict[str, Any]:
    """Return the controls and the layout.

    For each panel, ``phone`` is the index of the recorded panel that a phone shows instead.
    """
    picture: Any = explorer._picture
    controls, animated = explorer._controls, is_animation(explorer)
    recorded = [*picture.panels, *_too_wide(explorer)]
    last_index = {panel: index for index, panel in enumerate(recorded)}
    return {
        "title": explorer._title,
        "controls": [_describe_control(controls[name], values) for name, values in grid.items()],
        "fixed": [str(control) for name, control in controls.items() if name not in grid],
        "size": [WIDTH, picture.height],
        "boxes": list(picture.boxes) if animated else [panel.box for panel in picture.panels],
        "phone": [last_index[panel] for panel in picture.panels],
        "sharpness": 1 if animated else SHARPNESS,
        "unitsPerPixel": UNITS_PER_PIXEL,
        "rate": picture.rate if animated else 0,
    }


def _describe_control(control: Control, values: list[Any]) -> dict[str, Any]:
    is_slider = isinstance(control, Slider)
    return {
        "kind": "slider" if is_slider else "switch" if isinstance(control, Switch) else "choice",
        "label": control.label,
        "unit": control.unit if isinstance(control, Slider) else "",
        "values": [control.to_shown(value) for value in values],
        "start": values.index(control.value),
    }


def _pack(settings: Sequence[_Setting]) -> dict[str, Any]:
    tables: dict[str, dict[Hashable, int]] = {"texts": {}, "paths": {}, "styles": {}, "shapes": {}}

    def index(table: str, value: Hashable) -> int:
        return tables[table].setdefault(value, len(tables[table]))

    def shape_index(shape: Shape) -> int:
        style, path = index("styles", shape.style), index("paths", shape.data)
        return index("shapes", (style, path, shape.x, shape.y))

    def entry(setting: _Setting) -> dict[str, Any]:
        panels = [[background, *map(shape_index, shapes)] for background, shapes in setting.panels]
        members = vars(setting) | {"text": [index("texts", t) for t in setting.text]}
        return {name: value for name, value in (members | {"panels": panels}).items() if value}

    entries = [entry(setting) for setting in settings]
    return {"settings": entries} | {name: list(table) for name, table in tables.items()}
