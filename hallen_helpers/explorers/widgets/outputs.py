"""What an explorer leaves in a notebook, so that it shows a picture with or without a kernel."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any

import numpy as np
from IPython import get_ipython
from IPython.display import display

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
CALL = "hallen_call"  # in an output's metadata: the call that made the explorer, for the website
_calls: dict[str, str] = {}  # by the identifier of the explorer's widget

# When a trusted notebook is opened without its kernel, JupyterLab tries to show the widget
# instead of the PNG, and writes "model not found". These rules, which are saved in the next
# output, replace that text with the still picture. They do nothing while the kernel is running.
_SHOW_STILL_INSTEAD = """<style>
.jp-OutputArea-child:has(+ * .{name}) .jp-OutputArea-output:not(:has(> *)) {{
  content: url(data:image/png;base64,{png}); flex: none; width: {width}px; max-width: 90%;
  height: auto; }}
.jp-OutputArea-child:has(.{name}) {{ display: none; }}
</style><span class="{name}"></span>"""


def storing_call(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a function that makes an explorer, so that the explorer's output states the call."""

    @wraps(function)
    def make(*arguments: Any, **keywords: Any) -> Any:
        explorer = function(*arguments, **keywords)
        name = f"explorers.{function.__name__}"
        _calls[explorer.model_id] = _call_text(name, arguments, keywords)
        return explorer

    return make


def _call_text(name: str, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> str:
    parts = [*map(_value_text, arguments), *(f"{k}={_value_text(v)}" for k, v in keywords.items())]
    return f"{name}({', '.join(parts)})"


def _value_text(value: Any) -> str:
    if is_dataclass(value):
        given = {field.name: getattr(value, field.name) for field in fields(value) if field.init}
        return _call_text(type(value).__name__, (), given)
    return repr(value.tolist() if isinstance(value, np.generic | np.ndarray) else value)


def publish(data: dict[str, Any], metadata: dict[str, Any]) -> None:
    """Display an explorer's MIME bundle, leaving out the widget in a batch run."""
    if call := _calls.get(data[WIDGET_VIEW]["model_id"]):
        metadata = metadata | {CALL: call}
    if not _is_interactive():
        still = {kind: value for kind, value in data.items() if kind != WIDGET_VIEW}
        display(still, metadata=metadata, raw=True)
        return
    display(data, metadata=metadata, raw=True)
    rules = _SHOW_STILL_INSTEAD.format(
        name=f"hallen-{data[WIDGET_VIEW]['model_id']}",
        png=data["image/png"],
        width=metadata["image/png"]["width"],
    )
    display({"text/html": rules, "text/plain": ""}, raw=True)


def _is_interactive() -> bool:
    """Return False in a batch run, such as nbconvert's, which allows no input."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    return bool(request.get("content", {}).get("allow_stdin", True))
