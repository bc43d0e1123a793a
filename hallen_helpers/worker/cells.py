"""Run the cells of a notebook with blanks, one after another, as Jupyter would."""

import io
import re
import sys
import traceback
import warnings
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

from ..homework.notebook.calling import replaced
from ..homework.notebook.cells import run_cell
from ..homework.report import Report
from . import figures

_MOST_CHARACTERS, _MOST_OUTPUTS = 20_000, 100
_LEFT_OUT = "\n[The rest of the output is left out, because it is too long.]"
# The checks' words about Jupyter's cells, and the words for the page's buttons.
_BUTTONS = {
    r"run <code>check\.hint\(\w+\)</code>": "press Hint",
    "Run this cell again for": "Press Hint again for",
}


class _Outputs(io.TextIOBase):
    """What a cell prints and displays, in order."""

    def __init__(self) -> None:
        self.items: list[dict[str, Any]] = []
        self._room = _MOST_CHARACTERS

    def write(self, text: str) -> int:
        if self._room >= 0 and text:
            if not self.items or "text" not in self.items[-1]:
                self.items.append({"text": ""})
            self.items[-1]["text"] += text[: self._room] + _LEFT_OUT * (len(text) > self._room)
            self._room -= len(text)
        return len(text)

    def display(self, *values: object) -> None:
        for value in values:
            html = None if isinstance(value, type) else getattr(value, "_repr_html_", None)
            if html and len(self.items) < _MOST_OUTPUTS:
                self.items.append(_as_output(html()))
            elif not _is_plot(value):
                self.write(f"{value!r}\n")


def _is_plot(value: object) -> bool:
    first = value[0] if isinstance(value, list) and value else value
    return isinstance(first, figures.Axes)


_namespace: dict[str, Any] = {}


def restart() -> None:
    """Forget every variable."""
    global _namespace
    _namespace = {"__name__": "__main__", "display": _display}


def _display(*values: object) -> None:
    getattr(sys.stdout, "display", print)(*values)  # a check replaces stdout while it runs


def run(source: str) -> dict[str, Any]:
    """Run a cell. Return its outputs, and the verdict if its value is the report of a check."""
    outputs, package = _Outputs(), vars(sys.modules["hallen_helpers"])
    with (
        redirect_stdout(outputs),
        redirect_stderr(outputs),
        replaced(package, {"plots": figures}),
        replaced(vars(sys), {"stdin": io.StringIO()}),
        warnings.catch_warnings(),
    ):
        warnings.showwarning = lambda message, *_, **__: print(f"Warning: {message}")
        result = run_cell(source, _namespace)
        if result.value is not None:
            outputs.display(result.value)
    if plots := figures.take_drawn():
        outputs.items.append({"plots": plots[:_MOST_OUTPUTS]})
    if result.error is not None:
        outputs.items.append({"error": _error_text(result.error)})
    if result.advice is not None:
        outputs.display(result.advice)
    verdict = result.value.verdict if isinstance(result.value, Report) else None
    return {"outputs": outputs.items, "failed": result.error is not None, "verdict": verdict}


def hint(name: str, count: int) -> list[dict[str, Any]]:
    """Return the first `count` hints for a function, as outputs."""
    check: Any = _namespace.get("check")
    if not hasattr(check, "hint"):
        raise ValueError("The first cell of this page did not run, so there are no hints.")
    check._hints_given[name] = count - 1
    return [_as_output(check.hint(name)._repr_html_())]


def _as_output(html: str) -> dict[str, str]:
    for pattern, words in _BUTTONS.items():
        html = re.sub(pattern, words, html)
    return {"html": html}


def _error_text(error: BaseException) -> str:
    """Return the error's message, after those lines of the student's code that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if f.filename.startswith("<cell") and f.line][-5:]
    lines = [f"Line {f.lineno}{f' in {f.name}' * (f.name[0] != '<')}:  {f.line}" for f in own]
    if isinstance(error, SyntaxError) and error.text:
        lines.append(f"Line {error.lineno}:  {error.text.strip()}")
    message = error.msg if isinstance(error, SyntaxError | ImportError) else error
    return "\n".join([*lines, f"{type(error).__name__}: {message}"])[:_MOST_CHARACTERS]
