"""The short hand-in: the result, the checks, the student's code and their written answers."""

from collections.abc import Sequence
from html import escape

from nbformat import NotebookNode, from_dict

from ..homework.notebook.students_work import Output, WrittenAnswer, students_work
from .rendering import cells
from .rendering.markup import Markup


def short_body(notebook: NotebookNode, markup: Markup, student: str) -> str:
    """Return the short hand-in as HTML. `student` is the HTML that follows the title."""
    work = students_work(notebook)
    title = markup.markdown(work.title) or f"<h1>{escape(markup.path.stem)}</h1>"
    sections = {
        "Result": _result(work.result, markup),
        "Checks": _outputs(work.checks, markup),
        "Code": "".join(
            cells.code_html(from_dict(cell), "python") + _outputs(cell["outputs"], markup)
            for cell in work.code
        ),
        "Written answers": "".join(_answer(answer, markup) for answer in work.answers),
    }
    parts = (
        f'<h2>{name}</h2><section class="cell">{html}</section>'
        for name, html in sections.items()
        if html
    )
    return f'<div class="short">{title}{student}{"".join(parts)}</div>'


def _outputs(outputs: Sequence[Output], markup: Markup) -> str:
    return cells.outputs_html(from_dict(outputs), markup)


def _result(outputs: Sequence[Output] | None, markup: Markup) -> str:
    if outputs == []:
        missing = "the notebook shows no result. Either a check fails, or its cell was not run."
        markup.warn(missing)
        return f'<p class="missing">{missing[0].upper()}{missing[1:]}</p>'
    return _outputs(outputs or [], markup)


def _answer(written: WrittenAnswer, markup: Markup) -> str:
    markup.place = f"{markup.path.name}, cell {written.cell_number}"
    html = written.question and f'<div class="question">{markup.markdown(written.question)}</div>'
    if written.answer:
        return html + markup.markdown(written.answer, from_dict(written.attachments))
    markup.warn("this question has no answer yet.")
    return f'{html}<p class="missing">Not answered.</p>'
