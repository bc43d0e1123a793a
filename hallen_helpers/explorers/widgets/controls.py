"""The controls of an explorer. Each holds its value in SI units, exactly as it was given."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import ipywidgets as widgets
import traitlets

from ...model import arguments
from ...plots.palette import COLORS
from . import slider_values

Spread = Callable[[float, float, int], list[float]]
_UNITS = {"mm": 1e-3, "MHz": 1e6, "µA": 1e-6}


class Control(ABC):
    """A widget, and the value that it represents.

    Attributes
    ----------
    label : str
        The words beside the widget, without a unit.
    widget : ipywidgets.DOMWidget
        What the user sees.
    value : object
        The present value, in SI units.
    on_move : callable
        Called when the user changes the value. `set` does not call it.
    on_refusal : callable
        Called with the reason when the user enters a value that is not allowed.
    """

    widget: widgets.DOMWidget
    value: Any

    def __init__(self, label: str) -> None:
        self.label = label
        self.on_move: Callable[[], None] = lambda: None
        self.on_refusal: Callable[[str], None] = lambda reason: None
        self._ignoring_changes = False

    @abstractmethod
    def set(self, value: Any) -> None:
        """Store a value, given in SI units, and show it in the widget."""

    @abstractmethod
    def sample(self, count: int) -> list[Any]:
        """Return about `count` values that cover the range, or all values if there are fewer."""

    @abstractmethod
    def from_shown(self, shown: Any) -> Any:
        """Return the value that the widget shows as `shown`. Raise ValueError if there is none."""

    @abstractmethod
    def to_shown(self, value: Any) -> Any:
        """Return what the widget shows for a value: a number in its own unit, words or a bool."""

    @abstractmethod
    def __str__(self) -> str:
        """Return the setting in words, for a still picture."""

    def _listen(self, widget: widgets.DOMWidget, trait: str, accept: Callable[[Any], None]) -> None:
        def on_change(change: Mapping[str, Any]) -> None:
            if self._ignoring_changes:
                return
            with self._delay_other_updates(widget):
                try:
                    accept(change["new"])
                except ValueError as error:
                    self.set(self.value)
                    self.on_refusal(str(error))
                else:
                    self.on_move()

        widget.observe(on_change, trait)

    def _delay_other_updates(self, moved: widgets.DOMWidget) -> AbstractContextManager[None]:
        """Return a context that delays updates to other widgets until the picture is sent."""
        return nullcontext()

    def _show(self, widget: widgets.DOMWidget, trait: str, value: object) -> None:
        self._ignoring_changes = True
        try:
            setattr(widget, trait, value)
        finally:
            self._ignoring_changes = False


class _Handle(widgets.IntSlider):
    """A slider whose new value is not echoed to the page, since that would delay the picture."""

    value = traitlets.CInt(0).tag(sync=True, echo_update=False)


class Slider(Control):
    """A slider with a box for a typed value.

    The browser rounds a slider's value to its step. The handle therefore holds only the index
    of a stop, and the exact value is kept here. A typed value that lies between two stops
    replaces the nearer stop, so that the handle can return to it.

    Parameters
    ----------
    name : str
        The label, without the unit.
    value : float
        The opening value, in SI units.
    span : (float, float)
        The lowest and the highest value, in SI units.
    unit : str
        The unit in which values are shown and typed.
    spread : callable
        A function of `slider_values`, which places the stops.
    count : int
        The number of stops.
    mark : float, optional
        A value that is always one of the stops, in SI units.
    widens : bool
        Whether a typed value outside `span` is accepted.
    """

    def __init__(
        self,
        name: str,
        value: float,
        span: tuple[float, float],
        unit: str = "",
        *,
        spread: Spread = slider_values.logarithmic,
        count: int = 201,
        mark: float | None = None,
        widens: bool = False,
    ) -> None:
        super().__init__(name)
        self.span, self.unit, self._scale = span, unit, _UNITS.get(unit, 1.0)
        self._spread, self._mark, self._widens = spread, mark, widens
        self._handle = _Handle(
            max=count - 1,
            readout=False,
            description=f"{name} ({unit})" if unit else name,
            style={"description_width": "136px", "handle_color": COLORS["exact"]},
            layout={"width": "auto", "flex": "1 1 auto"},
        )
        self._box = self._new_box()
        self._box.layout.width, self._box.layout.flex = "96px", "none"
        self.widget = widgets.HBox(
            [self._handle, self._box], layout={"flex": "1 1 340px", "max_width": "640px"}
        )
        self.set(value)
        self._listen(self._handle, "value", self._drag)
        self._listen(self._box, "value", self._type)

    def set(self, value: float) -> None:
        low, high = self.span
        self._stops = self._spread(min(low, value), max(high, value), self._handle.max + 1)
        for exact in [value] if self._mark is None else [self._mark, value]:
            gaps = [abs(stop - exact) for stop in self._stops]
            position = gaps.index(min(gaps))
            self._stops[position] = exact
        self._show(self._handle, "value", position)
        self._drag(position)

    def sample(self, count: int) -> list[float]:
        if len(self._stops) <= count:
            return list(self._stops)
        shown = [self.to_shown(stop) for stop in self._stops]
        between = slider_values.round_values(shown, count - 2, degrees=self.unit == "°")
        marks = [] if self._mark is None else [self._mark]
        return [self._stops[0], *map(self.from_shown, between), self._stops[-1], *marks]

    def from_shown(self, shown: Any) -> float:
        if isinstance(shown, bool) or not isinstance(shown, int | float):
            raise ValueError(f"{self.label}={shown!r} is not a number.")
        return self._checked(float(shown))

    def to_shown(self, value: float) -> float:
        return float(f"{value / self._scale:.7g}")

    def __str__(self) -> str:
        return f"{self.label} = {self._box.value:g} {self.unit}".strip().replace(" °", "°")

    def _new_box(self) -> widgets.DOMWidget:
        return widgets.FloatText()

    def _delay_other_updates(self, moved: widgets.DOMWidget) -> AbstractContextManager[None]:
        return self._box.hold_sync() if moved is self._handle else nullcontext()

    def _drag(self, position: int) -> None:
        self.value = self._stops[position]
        self._show(self._box, "value", self.to_shown(self.value))

    def _type(self, typed: float) -> None:
        self.set(self._checked(typed))

    def _checked(self, typed: float) -> float:
        low, high = (end / self._scale for end in self.span)
        allowed = f"a value from {low:.5g} to {high:.5g} {self.unit}".strip()
        if self._widens:
            arguments.positive(self.label, typed, allowed)
        elif not low - 1e-12 * abs(low) <= typed <= high + 1e-12 * abs(high):
            raise ValueError(f"{self.label}={typed:g} is outside this explorer. Give {allowed}.")
        return float(f"{typed * self._scale:.15g}")


class SegmentSlider(Slider):
    """A slider for an odd N from 3 to `most`. A typed value may be as large as `limit`."""

    def __init__(
        self, value: int, most: int, limit: int | None = None, name: str = "segments N"
    ) -> None:
        count = min(most // 2, 55)
        super().__init__(name, value, (3, most), spread=slider_values.odd, count=count)
        self._limit = limit or most

    def _new_box(self) -> widgets.DOMWidget:
        # The box's own arrows count their steps from its minimum, so that must be odd.
        return widgets.BoundedFloatText(min=-999_999, max=999_999, step=2)

    def _checked(self, typed: float) -> int:
        return segments_up_to(self._limit, int(typed) if typed.is_integer() else typed)


def segments_up_to(limit: int, value: object) -> int:
    """Return a checked number of segments, which is small enough to redraw without a long wait."""
    count = arguments.segment_count(value)
    if count > limit:
        raise ValueError(
            f"n_segments={count} is past this explorer's limit of {limit}. "
            "Use fewer segments, or call hh.solve."
        )
    return count


class Choice(Control):
    """A drop-down list. `options` gives the words that are shown for each value."""

    def __init__(self, name: str, value: Any, options: Mapping[Any, str]) -> None:
        super().__init__(name)
        self._options = dict(options)
        width = f"{7 * (len(name) + max(map(len, options.values()))) + 56}px"
        self.widget = widgets.Dropdown(
            options=list(options.values()),
            description=name,
            style={"description_width": "initial"},
            layout={"width": width, "margin": "2px 10px 2px 2px"},
        )
        self.set(value)
        self._listen(self.widget, "index", lambda index: self.set(list(self._options)[index]))

    def set(self, value: Any) -> None:
        self.value = value
        self._show(self.widget, "index", list(self._options).index(value))

    def sample(self, count: int) -> list[Any]:
        return list(self._options)

    def from_shown(self, shown: Any) -> Any:
        for value, words in self._options.items():
            if shown in (words, value):
                return value
        raise ValueError(f"{self.label}={shown!r} is not one of {list(self._options.values())}.")

    def to_shown(self, value: Any) -> str:
        return self._options[value]

    def __str__(self) -> str:
        return f"{self.label}: {self._options[self.value]}"


class Switch(Control):
    """A tick box, with the label `name` and the opening `value`."""

    def __init__(self, name: str, value: bool) -> None:
        super().__init__(name)
        self.widget = widgets.Checkbox(description=name, indent=False, layout={"width": "auto"})
        self.set(value)
        self._listen(self.widget, "value", self.set)

    def set(self, value: bool) -> None:
        self.value = value
        self._show(self.widget, "value", value)

    def sample(self, count: int) -> list[bool]:
        return [False, True]

    def from_shown(self, shown: Any) -> bool:
        if not isinstance(shown, bool):
            raise ValueError(f"{self.label}={shown!r} is neither true nor false.")
        return shown

    def to_shown(self, value: bool) -> bool:
        return value

    def __str__(self) -> str:
        return f"{self.label}: {'on' if self.value else 'off'}"


def button(text: str, hint: str, action: Callable[[], None]) -> widgets.Button:
    """Return a button that is as wide as its text, with `hint` as its tooltip."""
    result = widgets.Button(description=text, tooltip=hint, layout={"width": "auto"})
    result.on_click(lambda _: action())
    return result


def row(*children: widgets.DOMWidget) -> widgets.Box:
    """Return a box that puts widgets side by side, and wraps them on a narrow screen."""
    return widgets.HBox(children, layout={"flex_flow": "row wrap"})
