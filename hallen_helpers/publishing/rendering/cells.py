"""A notebook's cells and their stored outputs, as HTML."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape

from nbformat import NotebookNode

from ..notebook_files.reading import damaged
from . import pictures
from .markup import Markup, highlighted

MOST_CHARACTERS = 100_000  # of one piece of printed text
LEFT_OUT = "[... The output is too long, so a part of it is left out here ...]"
_WIDGET = "application/vnd.jupyter.widget-view+json"
_TERMINAL_CODES = re.compile(r"\x1b\[[0-9;?]*[a-zA-Z]|^.*\r(?=.)", re.M)


def body(notebook: NotebookNode, markup: Markup) -> str:
    """Return every cell of a notebook as HTML."""
    return "\n".join(filter(None, each_cell(notebook, markup)))


def each_cell(
    notebook: NotebookNode, markup: Markup, wrappers: dict[int, str] | None = None
) -> Iterator[str]:
    """Yield the HTML of each cell, which is empty if the cell shows nothing.

    For the index of a cell, `wrappers` has HTML with ``{}`` in the place of its explorer's picture.
    """
    language = notebook.metadata.get("language_info", {}).get("name", "python")
    for index, cell in enumerate(notebook.cells):
        markup.place = f"{markup.path.name}, cell {index + 1}"
        if cell.cell_type == "markdown":
            html = markup.markdown(cell.source, cell.get("attachments"))
        elif cell.cell_type == "code":
            wrapper = (wrappers or {}).get(index, "{}")
            html = code_html(cell, language) + outputs_html(
                cell.get("outputs", []), markup, wrapper
            )
        else:
            html = _text(cell.source)
        yield html and f'<section class="cell">{html}</section>'


@contextmanager
def reporting_damage(markup: Markup) -> Iterator[None]:
    """Turn an error that a malformed cell causes into a ValueError that names the cell.

    Notebooks are not validated in advance, because Jupyter opens many that are not valid.
    """
    try:
        yield
    except (AttributeError, KeyError, TypeError) as error:
        raise damaged(markup.path, ValueError(f"{markup.place}: {error}")) from error


def tags(cell: NotebookNode) -> list[str]:
    """Return the tags of a cell."""
    return list(cell.metadata.get("tags") or [])


def not_run(cell: NotebookNode) -> bool:
    """Tell whether a cell holds code that has not been run."""
    has_code = cell.cell_type == "code" and cell.source.strip()
    return bool(has_code) and cell.get("execution_count") is None and not cell.get("outputs")


def is_explorer(output: NotebookNode) -> bool:
    """Tell whether an output is the still picture of one of the course's explorers."""
    return bool(output.get("data", {}).get("text/plain", "").startswith("<Explorer"))


def shortened(text: str) -> str:
    """Return the text, or only its start and its end if it has over `MOST_CHARACTERS`."""
    if len(text) <= MOST_CHARACTERS:
        return text
    kept = (MOST_CHARACTERS - len(LEFT_OUT)) // 2 - 1
    return f"{text[:kept]}\n{LEFT_OUT}\n{text[-kept:]}"


def code_html(cell: NotebookNode, language: str) -> str:
    """Return the source of a code cell. It is folded if the notebook hides it."""
    if not cell.source.strip():
        return ""
    count = "not run" if not_run(cell) else f"[{cell.get('execution_count') or ' '}]"
    code = highlighted(cell.source, language)
    html = f'<pre class="code" data-count="{escape(count)}"><code>{code}</code></pre>'
    if "hide-code" in tags(cell) or cell.metadata.get("jupyter", {}).get("source_hidden"):
        return f'<details class="folded-code"><summary>Code</summary>{html}</details>'
    return html


def outputs_html(outputs: Sequence[NotebookNode], markup: Markup, wrapper: str = "{}") -> str:
    """Return a cell's outputs. An explorer's still picture replaces the ``{}`` in `wrapper`."""
    parts = []
    stream, printed = "", ""  # a stream arrives in pieces, which may end in the middle of a line
    for output in outputs:
        if output.get("name", "") != stream:
            parts.append(_text(printed, stream == "stderr"))
            stream, printed = output.get("name", ""), ""
        if output.output_type == "stream":
            printed += output.text
        elif output.output_type == "error":
            message = "\n".join(output.traceback) or f"{output.ename}: {output.evalue}"
            parts.append(_text(message, is_error=True))
        elif html := _richest(output, markup):
            html = wrapper.replace("{}", html) if is_explorer(output) else html
            parts.append(f'<div class="output">{html}</div>')
    return "".join(parts) + _text(printed, stream == "stderr")


def _richest(output: NotebookNode, markup: Markup) -> str:
    """Return the richest form of an output that can be shown without a script."""
    data = output.data
    if html := markup.html(data["text/html"]) if "text/html" in data else "":
        return html
    if "text/markdown" in data:
        return markup.markdown(data["text/markdown"])
    if "text/latex" in data:
        latex = re.sub(r"^\$\\displaystyle(.*)\$$", r"$$\1$$", data["text/latex"], flags=re.S)
        return markup.html(escape(latex))
    if kind := next((kind for kind in pictures.SUFFIXES if kind in data), None):
        return _figure(output, kind, markup)
    if _WIDGET in data:
        markup.warn("a live widget has no stored picture. Draw its figure in a cell of its own.")
        return '<span class="missing">A live widget, which needs Jupyter</span>'
    return _text(data.get("text/plain", ""))


def _figure(output: NotebookNode, kind: str, markup: Markup) -> str:
    try:
        address = pictures.data_url(pictures.from_bundle(output.data))
    except ValueError:
        markup.warn("a stored figure is damaged. Run the cell again.")
        return '<span class="missing">A damaged figure</span>'
    about = output.get("metadata", {}).get(kind, {})
    width = f' width="{escape(str(about["width"]))}"' if "width" in about else ""
    words = about.get("alt") or output.data.get("text/plain", "Figure").strip("<>")
    return markup.html(f'<img src="{address}" alt="{escape(words)}"{width}>')


def _text(text: str, is_error: bool = False) -> str:
    text = _TERMINAL_CODES.sub("", shortened(text).replace("\r\n", "\n")).rstrip()
    kind = "printed error" if is_error else "printed"
    return f'<pre class="{kind}"><code>{escape(text)}</code></pre>' if text else ""
