"""The short hand-in: the result, the checks, the student's code and their written answers.

Notebook 4 marks these parts with the cell tags ``hand-in-result``, ``hand-in-checks``,
``hand-in-code``, ``hand-in-question`` and ``hand-in-answer``. The problems, and the notebooks of
earlier releases, have no tags, so there the parts are recognised by their text.
"""

import re
from html import escape

from nbformat import NotebookNode

from .rendering import cells
from .rendering.markup import Markup

_RESULT = re.compile(r"Z_in = \{Zin|ax\.stairs\(abs\(I\)")
_RESULT_OF_A_PROBLEM = re.compile(r"^if all_right\b", re.M)
_CONSTANTS = re.compile(r"(?=.*^a *=)(?=.*^h *=)(?=.*^N *=)", re.M | re.S)
_SUMMARY = re.compile(r"\bcheck\.summary\(")
_CHECK = re.compile(r"^check\(\w+\)", re.M)
_HINT = re.compile(r"^check\.hint\(.*\n?", re.M)
_HINT_OUTPUT = re.compile(r"\w+: hint \d+ of \d+|Advice on this error")
_QUESTION = re.compile(r"(?:#+ .*\n+)?\*\*\d+\.\*\*")
_HEADING_OR_FOLDED_ANSWER = re.compile(r"^#+ [^\n]*|<details.*?</details>", re.M | re.S)
RANDOM_ID = re.compile(r"[0-9a-f]{8}[-0-9a-f]*|(?=.+[A-Z])(?!.*_[A-Z]$)[\w-]{12}")  # or Colab's


def short_body(notebook: NotebookNode, markup: Markup, student: str) -> str:
    """Return the short hand-in as HTML.

    Parameters
    ----------
    notebook : nbformat.NotebookNode
        A notebook with blanks, which the student has filled in.
    markup : Markup
        Converts the cells, and collects the warnings.
    student : str
        HTML for the student's name and ID.

    Returns
    -------
    str
    """
    opening = "\n".join(cell.source for cell in notebook.cells[:1] if cell.cell_type == "markdown")
    heading = re.search(r"^# .*", opening, re.M)
    title = markup.markdown(heading[0]) if heading else f"<h1>{escape(markup.path.stem)}</h1>"
    code_cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    added = _added_cells(notebook)
    own_code = [cell for cell in code_cells if _is_students_code(cell, cell.get("id", "") in added)]
    sections = {
        "Result": _result(code_cells, markup),
        "Checks": _checks([cell for cell in code_cells if cell not in own_code], markup),
        "Code": "".join(_code(cell, markup) for cell in own_code),
        "Written answers": _answers(notebook, added, markup),
    }
    parts = (
        f'<h2>{name}</h2><section class="cell">{html}</section>'
        for name, html in sections.items()
        if html
    )
    return f'<div class="short">{title}{student}{"".join(parts)}</div>'


def _result(code_cells: list[NotebookNode], markup: Markup) -> str:
    """Return what the result cells print, then their figures, then their tables."""
    found = (
        [cell for cell in code_cells if "hand-in-result" in cells.tags(cell)]
        or [cell for cell in code_cells if _RESULT.search(cell.source)]
        or [cell for cell in code_cells if _RESULT_OF_A_PROBLEM.search(cell.source)]
    )
    outputs = [output for cell in found for output in cell.get("outputs", [])]
    if found and not outputs:
        missing = "the notebook shows no result. Either a check fails, or its cell was not run."
        markup.warn(missing)
        return f'<p class="missing">{missing[0].upper()}{missing[1:]}</p>'

    def rank(output: NotebookNode) -> int:
        is_figure = any(kind.startswith("image/") for kind in output.get("data", {}))
        return 0 if output.output_type == "stream" else 1 if is_figure else 2

    return cells.outputs_html(sorted(outputs, key=rank), markup)


def _checks(code_cells: list[NotebookNode], markup: Markup) -> str:
    """Return the last summary, or else each check, and any report on a results file."""
    done = [cell for cell in code_cells if cell.get("outputs")]
    summaries = [c for c in done if "hand-in-checks" in cells.tags(c) or _SUMMARY.search(c.source)]
    shown = summaries[-1:] or [cell for cell in done if _CHECK.search(cell.source)]
    outputs = [output for cell in shown for output in cell.outputs]
    for cell in done:
        if "check_file(" in cell.source:
            outputs += [output for output in cell.outputs if "text/html" in output.get("data", {})]
    return cells.outputs_html(_without_hints(outputs), markup)


def _is_students_code(cell: NotebookNode, was_added: bool) -> bool:
    is_marked = _is_blank(cell) or "hand-in-code" in cells.tags(cell)
    if is_marked or _CONSTANTS.match(cell.source):
        return True
    own_lines = _CHECK.sub("", _HINT.sub("", cell.source)).strip()
    return was_added and own_lines != "" and not _SUMMARY.search(own_lines)


def _code(cell: NotebookNode, markup: Markup) -> str:
    source = _HINT.sub("", cell.source).rstrip()
    outputs = cells.outputs_html(_without_hints(cell.get("outputs", [])), markup)
    return cells.code_html(NotebookNode({**cell, "source": source}), "python") + outputs


def _without_hints(outputs: list[NotebookNode]) -> list[NotebookNode]:
    return [o for o in outputs if not _HINT_OUTPUT.match(o.get("data", {}).get("text/plain", ""))]


def _answers(notebook: NotebookNode, added: set[str], markup: Markup) -> str:
    """Return the student's text, each part after the question that it answers."""
    has_tags = any("hand-in-answer" in cells.tags(cell) for cell in notebook.cells)
    html, question, is_question = "", "", False
    for number, cell in enumerate(notebook.cells, start=1):
        if cell.cell_type == "code":
            continue
        markup.place = f"{markup.path.name}, cell {number}"
        tags, answer = cells.tags(cell), cell.source
        is_expected = _is_blank(cell) or "hand-in-answer" in tags
        if not is_expected and "kept-view" not in tags and cell.get("id", "") not in added:
            question, answer = _HEADING_OR_FOLDED_ANSWER.sub("", cell.source).strip(), ""
            is_question = "hand-in-question" in tags or bool(_QUESTION.match(cell.source))
            if is_question and not has_tags and "<details" in cell.source:
                question, _, answer = question.partition("\n\n")  # typed into the question's cell
        if not is_expected and not answer.strip():
            continue
        if question and (is_question or is_expected):
            html += f'<div class="question">{markup.markdown(question)}</div>'
        if answer.strip() in ("", "YOUR ANSWER HERE"):
            markup.warn("this question has no answer yet.")
            html += '<p class="missing">Not answered.</p>'
        else:
            html += markup.markdown(answer, cell.get("attachments"))
        question = ""
    return html


def _is_blank(cell: NotebookNode) -> bool:
    """Tell whether a cell is one that the student was asked to fill in."""
    return bool(cell.metadata.get("nbgrader", {}).get("solution"))


def _added_cells(notebook: NotebookNode) -> set[str]:
    """Return the ids of the cells that the student added.

    Jupyter gives a new cell a random id, whereas the course's cells have readable ones. If every
    id in a notebook with blanks is random, some program has replaced them, and they say nothing.
    """
    ids = [str(cell.get("id", "")) for cell in notebook.cells]
    if not any(map(_is_blank, notebook.cells)):
        return set(ids)
    added = {name for name in ids if RANDOM_ID.fullmatch(name)}
    return added if len(added) < len(set(ids)) else set()
