"""The plots of an explorer. Each has a figure of its own, which pyplot does not manage.

Drawing the axes, ticks and text takes most of matplotlib's time. A panel therefore keeps them
as a bitmap, and draws them again only when a limit or a label changes. Otherwise it draws
only its curves.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator, NullLocator
from matplotlib.transforms import IdentityTransform
from PIL import Image

from ...model.arrays import Reals
from ...model.labels import axis_labels
from .axis_limits import Limits
from .curves import Curve

SHARPNESS = 1.5  # bitmap pixels per screen pixel, for projectors and scaled displays
_FONT_SIZE = 10  # points
_STYLE: Any = ["default", {"font.size": 10.5, "xtick.labelsize": 10, "ytick.labelsize": 10}]

Box = tuple[int, int, int, int]  # left, top, width, height, in screen pixels
Margins = tuple[int, int, int, int]  # left, top, right, bottom, in screen pixels

WHOLE, LEFT, RIGHT = (0, 0, 900, 300), (0, 0, 450, 300), (450, 0, 450, 300)


def blank_figure(width: int, height: int) -> Figure:
    """Return a white figure whose `width` and `height` are given in screen pixels."""
    figure = Figure(figsize=(width / 96, height / 96), dpi=96 * SHARPNESS, facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def bitmap_of(figure: Figure) -> Image.Image:
    """Return the image that was last drawn on a figure."""
    return Image.fromarray(np.asarray(figure.canvas.buffer_rgba()))  # type: ignore[attr-defined]


def own_style() -> Any:
    """Return a context in which the user's matplotlib settings do not affect the layout."""
    return matplotlib.style.context(_STYLE)


@dataclass(frozen=True)
class Axis:
    """The description of one axis of a graph.

    Attributes
    ----------
    name : the quantity, as it appears in the label.
    unit : the SI unit of the data. The label adds a suitable prefix unless `ticks` is given.
    limits : the two ends of the axis. If it is None, the limits follow the data.
    scale : "linear", "log" or "asinh". The last is logarithmic in both directions.
    ticks : the text of each tick, by its position.
    reach : a value that the limits always include when they follow the data.
    linear_width : the size of the nearly linear part of an "asinh" scale.
    """

    name: str
    unit: str = ""
    limits: tuple[float, float] | None = None
    scale: str = "linear"
    ticks: Mapping[float, str] | None = None
    reach: float = 0.0
    linear_width: float = 50.0


class Panel(ABC):
    """A rectangle of an explorer's picture that contains one matplotlib Axes."""

    def __init__(self, box: Box, margins: Margins, projection: str | None = None) -> None:
        self.box, self._margins, self._resized = box, margins, False
        with own_style():
            self.figure: Any = blank_figure(*box[2:])
            self.ax: Any = self.figure.add_axes(self._axes_position(), projection=projection)
        self._limits = Limits(margin=0.04, rounded=False), Limits(margin=0.1)
        self._curves: Sequence[Curve] = ()
        self._foreground: list[Artist] = []  # the artists that are drawn for every picture
        self._plain_lines: dict[Artist, Curve] = {}  # those that are solid and have no markers
        self._background = None
        # Everything that the background depends on: as it should be, as it was last applied to
        # the Axes, and as it was last drawn.
        self._wanted_layout: object = None
        self._applied_layout: object = None
        self._drawn_layout: object = None

    def refit(self) -> None:
        """Fit the limits to the next data, whatever they are now."""
        for limits in self._limits:
            limits.forget()

    def render(self) -> Image.Image:
        """Draw the panel and return its image."""
        canvas = self.figure.canvas
        if self._wanted_layout != self._drawn_layout:
            self._update_layout()
            with own_style():
                canvas.draw()
            self._background = canvas.copy_from_bbox(self.figure.bbox)
            self._drawn_layout = self._wanted_layout
        else:
            canvas.restore_region(self._background)
        renderer = canvas.get_renderer()
        for artist in self._foreground:
            if artist in self._plain_lines:
                _stroke(artist, self._plain_lines[artist], renderer)
            else:
                artist.draw(renderer)
        return bitmap_of(self.figure)

    def layers(self) -> tuple[str, list[Artist]]:
        """Prepare the figure without drawing it, for the exported site.

        Returns
        -------
        background : a text that is different for every different background.
        foreground : the artists that are drawn on the background.
        """
        self._update_layout()
        return repr(self._wanted_layout), list(self._foreground)

    def resize(self, width: int) -> None:
        """Change the `width`, in screen pixels. The height and the margins stay the same."""
        left, top, _, height = self.box
        self.box, self._resized = (left, top, width, height), True
        self.figure.set_size_inches(width / 96, height / 96)
        self.ax.set_position(self._axes_position())
        self._applied_layout = self._drawn_layout = None

    def _axes_position(self, lowered_by: float = 0) -> Any:
        (width, height), (left, top, right, bottom) = self.box[2:], self._margins
        inner = np.array([left, bottom, width - left - right, height - top - lowered_by - bottom])
        return inner / (2 * [width, height])

    def _update_layout(self) -> None:
        if self._wanted_layout != self._applied_layout:
            with own_style():
                self._apply_layout()
            self._applied_layout = self._wanted_layout

    @abstractmethod
    def _apply_layout(self) -> None:
        """Set the limits, ticks and labels that `_wanted_layout` describes."""

    def _replace_lines(self, curves: Sequence[Curve]) -> list[object]:
        """Replace the previous curves, and return the styles of those in the legend."""
        if [curve.style for curve in curves] != [curve.style for curve in self._curves]:
            for line in list(self.ax.lines):
                line.remove()
            for curve in curves:
                self.ax.add_line(_line(curve))
        self._curves, self._foreground, self._plain_lines = curves, list(self.ax.lines), {}
        for line, curve in zip(self.ax.lines, curves, strict=True):
            line.set_data(curve.x, curve.y)
            if curve.line == "-" and not curve.marker:
                self._plain_lines[line] = curve
        return [curve.style for curve in curves if curve.label]

    def _draw_legend(self, font_size: float = _FONT_SIZE) -> None:
        """Put the legend above the Axes, where it cannot hide a curve."""
        self.figure.legends.clear()
        named = [_line(curve, animated=False) for curve in self._curves if curve.label]
        spacing = {"handlelength": 1.3, "handletextpad": 0.4, "columnspacing": 0.9}
        for rows in range(1, len(named) + 1):
            self.figure.legends.clear()
            legend = self.figure.legend(
                handles=named,
                loc="lower right",
                bbox_to_anchor=(1, 1),
                bbox_transform=self.ax.transAxes,
                borderpad=0.25,
                ncols=math.ceil(len(named) / rows),
                labelspacing=0.2,
                frameon=False,
                fontsize=font_size,
                borderaxespad=0,
                **spacing,
            )
            if not self._resized:  # At the original width one row is enough.
                break
            self.ax.set_position(self._axes_position(lowered_by=1.7 * font_size * (rows - 1)))
            if legend.get_window_extent().x0 >= 0:
                break


def _line(curve: Curve, animated: bool = True) -> Line2D:
    return Line2D(
        curve.x,
        curve.y,
        color=curve.color,
        label=curve.label,
        linestyle=curve.line,
        linewidth=curve.width,
        marker=curve.marker,
        markersize=curve.marker_size + 3 * curve.hollow,
        markeredgewidth=1.2 if curve.hollow else 1.6,
        fillstyle="none" if curve.hollow else "full",
        animated=animated,
    )


def _stroke(line: Any, curve: Curve, renderer: Any) -> None:
    """Draw a solid line as `line.draw` does, in half the time."""
    pen = renderer.new_gc()
    pen.set_foreground(curve.color)
    pen.set_linewidth(curve.width)
    pen.set_capstyle(line.get_solid_capstyle())
    pen.set_clip_rectangle(line.get_clip_box())
    pen.set_clip_path(line.get_clip_path())
    pixels = line.get_transform().transform(np.column_stack([curve.x, curve.y]))
    renderer.draw_path(pen, Path(pixels), IdentityTransform())


class Graph(Panel):
    """Curves on rectangular axes. `font_size` is that of the ticks and the legend, in points."""

    def __init__(
        self, box: Box, margins: Margins = (66, 26, 14, 44), font_size: float = _FONT_SIZE
    ) -> None:
        super().__init__(box, margins)
        self._font_size, self._label_offset = font_size, margins[0] - 1.7 * font_size
        self._values: list[Any] = []
        with own_style():
            self.ax.grid(alpha=0.3)
            self.ax.tick_params(labelsize=font_size)
            for axis in (self.ax.xaxis, self.ax.yaxis):
                axis.label.set_fontsize(1.05 * font_size)
            self._shade = self.ax.fill([0], [0], color="black", alpha=0.07, animated=True)[0]
            self._shade.set(transform=self.ax.get_xaxis_transform(), linewidth=0)
            self._note = self.ax.text(0.98, 0.02, "", ha="right", va="bottom")
            self._note.set(transform=self.ax.transAxes, color="#555555", fontsize=font_size)

    def plot(
        self, x: Axis, y: Axis, curves: Sequence[Curve], shaded: tuple[float, str] | None = None
    ) -> None:
        """Show the curves. `shaded` is the x at which a shaded region starts, and a note on it."""
        x_limits = x.limits or self._limits[0].around(curve.x for curve in curves)
        y_limits = y.limits or _with_zero_inside(
            self._limits[1].around([y.reach, *(curve.y for curve in curves)])
        )
        self._axes = (x, x_limits), (y, y_limits)
        legend, end = self._replace_lines(curves), x_limits[1]
        start, note = shaded if shaded and shaded[0] < end else (None, "")
        if start is not None:
            self._shade.set_xy([(start, 0), (end, 0), (end, 1), (start, 1)])
            self._foreground.insert(0, self._shade)
        self._note.set_text(note)
        self._wanted_layout = self._axes, legend, note

    def write_values(self, *lines: tuple[str, str]) -> None:
        """Write large lines, each a text and a colour, at the top left. Call `plot` first."""
        size = 1.25 * self._font_size
        while len(self._values) < len(lines):
            with own_style():
                offset = 8, -(0.6 + 1.4 * len(self._values)) * size
                text = self.ax.annotate("", (0, 1), offset, "axes fraction", "offset points")
            text.set(va="top", fontsize=size, fontweight="bold", animated=True)
            self._values.append(text)
        for text, (words, color) in zip(self._values, lines, strict=False):
            text.set(text=words.replace("-", "−"), color=color)
            self._foreground.append(text)

    def _apply_layout(self) -> None:
        for letter, (axis, limits) in zip("xy", self._axes, strict=True):
            options = {"linear_width": axis.linear_width} if axis.scale == "asinh" else {}
            getattr(self.ax, f"set_{letter}scale")(axis.scale, **options)
            self.ax.set(**{f"{letter}lim": limits})
            self._label_axis(getattr(self.ax, f"{letter}axis"), axis, limits)
        self.ax.tick_params(labelbottom=bool(self._axes[0][0].name))
        self.ax.yaxis.set_label_coords(-self._label_offset * SHARPNESS / self.ax.bbox.width, 0.5)
        self._draw_legend(self._font_size)

    def _label_axis(self, drawn: Any, axis: Axis, limits: tuple[float, float]) -> None:
        """Give a matplotlib axis its ticks, and a label with the SI prefix that suits them."""
        label, tick = axis_labels(axis.name, axis.unit, 1 if axis.ticks else max(map(abs, limits)))
        if axis.ticks:
            drawn.set_ticks(list(axis.ticks), list(axis.ticks.values()))
        else:
            length = self.ax.bbox.size["xy".index(drawn.axis_name)] / SHARPNESS
            tick_spacing = {"x": 4.4, "y": 2.4}[drawn.axis_name] * self._font_size
            bins = max(3, min(8, int(length / tick_spacing)))
            drawn.set_major_locator(MaxNLocator(bins, steps=[1, 2, 5, 10]))
            drawn.set_major_formatter(tick)
        drawn.set_minor_locator(NullLocator())
        drawn.set_label_text(label)


def _with_zero_inside(limits: tuple[float, float]) -> tuple[float, float]:
    """Widen the limits so that a value of zero is not hidden by the frame."""
    low, high = limits
    gap = 0.04 * (high - low)
    return min(low, -gap), max(high, gap)


class Polar(Panel):
    """Curves against the angle θ, with the z axis pointing up."""

    def __init__(self, box: Box, title: str) -> None:
        super().__init__(box, (34, 54, 34, 28), projection="polar")
        with own_style():
            self.ax.set(theta_zero_location="N", theta_direction=-1, rlabel_position=8)
            angles = range(0, 360, 45)
            self.ax.set_thetagrids(angles, [f"{min(a, 360 - a)}°" for a in angles])
            self.ax.tick_params(axis="x", pad=3)
            self.ax.tick_params(axis="y", labelsize=9)
            self.ax.grid(alpha=0.5)
            self.figure.text(0.5, 1 - 6 / box[3], title, ha="center", va="top")

    def plot(self, curves: Sequence[Curve], radius: float | None = None) -> None:
        """Show the curves. The outer circle has the value `radius`, or else follows the data."""
        self._replace_lines(curves)
        self._wanted_layout = (0, radius) if radius else self._limits[1].around(c.y for c in curves)

    def _apply_layout(self) -> None:
        self.ax.set_ylim(self._wanted_layout)
        self.ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="both"))
        self.ax.yaxis.set_major_formatter("{x:g}")


class HeatMap(Panel):
    """The magnitudes of the entries of a matrix, with rows and columns counted from 1."""

    def __init__(self, box: Box) -> None:
        super().__init__(box, (66, 12, 100, 44))
        with own_style():
            self._image = self.ax.imshow([[0.0]], interpolation="nearest", animated=True)
            self.ax.set(xlabel="source segment n", ylabel="match point m")
            self.figure.colorbar(self._image, self.ax.inset_axes((1.05, 0, 0.05, 1)))
            self._image.colorbar.set_label("$|A_{mn}|$")
        self._foreground = [self._image]

    def plot(self, sizes: Reals) -> None:
        """Show a square array of magnitudes."""
        self._image.set_data(sizes)
        self._wanted_layout = self._scale = len(sizes), self._limits[1].around([sizes])[1]

    def _apply_layout(self) -> None:
        count, top = self._scale
        self._image.set(extent=(0.5, count + 0.5, count + 0.5, 0.5), clim=(0, top))
        ticks = [1, round((1 + count) / 2), count]
        self.ax.set(xticks=ticks, yticks=ticks)
