"""One notebook as one HTML file, to hand in."""

import os
import re
from contextlib import suppress
from html import escape
from itertools import count
from pathlib import Path

from nbformat import NotebookNode

from ..homework.notebook.cells import ShellWatcher, shell_watcher
from ..homework.notebook.saving import NOT_SAVED, SAVE_FIRST
from ..homework.notebook.students_work import EXPORT_COMMAND, HAND_IN_CALL, digest, students_work
from ..homework.personal import personal_problem
from ..homework.report import NOT_ATTEMPTED, RIGHT, WRONG, Report
from .notebook_files.reading import read_notebook
from .rendering import cells, pictures
from .rendering.markup import Markup
from .rendering.page import FONT, page
from .short_form import short_body

_OUR_HEADER = re.compile(rb"<header>[^<]*, (?:with its saved outputs|run afresh for this page)<")
_EXECUTION_COUNT = re.compile(rb' data-count="\[\d+\]"')
_OUTDATED = "the outputs are older than the code, so they may not belong to it."


def hand_in(name: str = "", student_id: str | int = "") -> Report:
    """Save the notebook in which this is called, and write its short hand-in beside it.

    The page is ``NOTEBOOK-short.html``. An earlier page of that name is kept under another name.
    If the notebook's outputs are older than its code, all its cells are run again for the page.

    Parameters
    ----------
    name, student_id : your name and ID, which are shown at the top of the page.

    Returns
    -------
    A report that names the page, or that says what to do first.
    """
    name, student_id = str(name).strip(), str(student_id).strip()
    if not (name and student_id):
        remark = "When you are ready, type your name and your student ID, and run this cell."
        return Report(NOT_ATTEMPTED, "No report has been written yet.", _remarks=(remark,))
    watcher = shell_watcher()
    if watcher is None or "NBGRADER_EXECUTION" in os.environ:
        remark = "Outside Jupyter, use the command `hallen export NOTEBOOK --short`."
        return Report(NOT_ATTEMPTED, "No report was written.", _remarks=(remark,))
    if (found := _saved_notebook(watcher)) is None:
        headline = "No report was written, because the notebook has not been saved."
        return Report(WRONG, headline, (("Fix", SAVE_FIRST),))
    path, notebook = found
    work, output = students_work(notebook), path.with_name(f"{path.stem}-short.html")
    run = work.is_outdated or not work.checks
    warnings = export_notebook(
        path, output, run, short=True, name=name, student_id=student_id, keep_earlier=True
    )
    notes = [warning.removeprefix(f"{path.name}: ") for warning in warnings]
    if run:
        notes.append(
            "the outputs on your screen are older than your code. For the report, all the cells "
            "were run again from the top."
        )
    notes += _about_personal_dipole(watcher, student_id)
    remark = f"It is in the folder `{output.parent}`. Open it and read it before you hand it in."
    advice = tuple(("Note", note) for note in notes)
    return Report(RIGHT, f"Wrote the report `{output.name}`.", advice, _remarks=(remark,))


def _saved_notebook(watcher: ShellWatcher) -> tuple[Path, NotebookNode] | None:
    """Have the running notebook saved. Its file is the one that contains the running cell."""
    for path in watcher.saved_notebooks():
        with suppress(OSError, ValueError):
            notebook = read_notebook(path)
            if any(digest(cell.source) == digest(watcher.source) for cell in notebook.cells):
                return path, notebook
    return None


def _about_personal_dipole(watcher: ShellWatcher, student_id: str) -> list[str]:
    if watcher.namespace.get("assigned") != "personal":
        return []
    problem = personal_problem(student_id)
    wanted = problem.numbers()
    with suppress(KeyError, TypeError, ValueError):
        if all(abs(watcher.namespace[key] / wanted[key] - 1) < 1e-6 for key in "hafN"):
            return []
    return [f"your constants are not the dipole of this student ID, which has {problem}."]


def export_notebook(
    path: Path,
    output: Path,
    run: bool = False,
    *,
    short: bool = False,
    name: str = "",
    student_id: str = "",
    keep_earlier: bool = False,
) -> list[str]:
    """Write a notebook as one HTML file that contains no script and needs no other file.

    Parameters
    ----------
    path : the notebook. Its file is never changed.
    output : the page to write. No file of this name may exist, unless `keep_earlier` is true.
    run : whether a fresh kernel first runs every cell. Otherwise no code runs.
    short : whether to write only the result, the checks, the student's code and their answers.
    name, student_id : the student's name and ID, which are shown at the top of the page.
    keep_earlier : whether an earlier page that this function wrote is renamed to make room.

    Returns
    -------
    The warnings, such as one for each picture that could not be shown.
    """
    if NOT_SAVED in os.environ:
        raise ValueError(f"nothing was written, because the notebook is not saved. {SAVE_FIRST}")
    notebook, markup = read_notebook(path), Markup(path)
    earlier = output.read_bytes() if keep_earlier and output.is_file() else b""
    if not _OUR_HEADER.search(earlier):
        refuse_existing(output)
    for cell in notebook.cells:
        source = HAND_IN_CALL.sub("", EXPORT_COMMAND.sub("", cell.source))
        if cell.cell_type == "code" and source != cell.source:
            cell.update(source=source, outputs=cell.get("outputs", []) if source.strip() else [])
    if run:
        from .notebook_files.running import run_notebook  # Jupyter's client is slow to import

        markup.warnings += run_notebook(notebook, path)
    with cells.reporting_damage(markup):
        body = _body(notebook, markup, short, name, student_id)
    origin = "run afresh for this page" if run else "with its saved outputs"
    header = f"<header>{escape(path.name)}, {origin}</header>"
    font = pictures.data_url(("font/woff2", FONT.read_bytes()))
    content = page(markup.title or path.stem, f"{header}\n<main>{body}</main>", font)
    if _EXECUTION_COUNT.sub(b"", earlier) == _EXECUTION_COUNT.sub(b"", content):
        return markup.warnings
    if earlier:
        kept = output.rename(_free_name(output.with_stem(f"{output.stem}-earlier"), first=1))
        markup.warn(f"the earlier report was kept as {kept.name}.")
    output.parent.mkdir(parents=True, exist_ok=True)
    with output.open("xb") as file:
        file.write(content)
    return markup.warnings


def _body(notebook: NotebookNode, markup: Markup, short: bool, name: str, student_id: str) -> str:
    """Return the content of the page, and warn about whatever the notebook lacks."""
    top = "".join(
        f"<p><b>{label}:</b> {escape(text)}</p>"
        for label, text in (("Name", name), ("Student ID", student_id))
        if text.strip()
    )
    top = top and f'<div class="student">{top}</div>'
    if is_outdated := students_work(notebook).is_outdated:
        top += f'<p class="missing"><b>Warning: {_OUTDATED}</b></p>'
    body = short_body(notebook, markup, top) if short else top + cells.body(notebook, markup)
    markup.place, fix = markup.path.name, "Run all the cells and save the notebook, or add --run."
    if is_outdated:
        markup.warn(f"{_OUTDATED} {fix}")
    if short and not (name.strip() and student_id.strip()):
        markup.warn('the page lacks your name or ID. Add --name "Your Name" --student-id 12345.')
    if waiting := sum(map(cells.not_run, notebook.cells)):
        markup.warn(f"code cells that have not been run: {waiting}. {fix}")
    for number, cell in enumerate(notebook.cells, start=1):
        for error in (out for out in cell.get("outputs", []) if out.output_type == "error"):
            markup.warn(f"cell {number} ends in {error.ename}.")
    return body


def refuse_existing(output: Path) -> None:
    """Raise ValueError if a file or folder has this name, and suggest a name that is free."""
    if os.path.lexists(output):
        output = output.absolute()
        raise ValueError(
            f"{output} already exists, and was not changed. Delete it, or give another name: "
            f'--output "{_free_name(output, first=2)}"'
        )


def _free_name(path: Path, first: int) -> Path:
    names = (path.parent / f"{path.stem}-{n}{path.suffix}" for n in count(first))
    return next(name for name in names if not os.path.lexists(name))
