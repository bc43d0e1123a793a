"""One notebook as one HTML file, to hand in."""

import os
import re
from html import escape
from itertools import count
from pathlib import Path

from .notebook_files.reading import read_notebook
from .rendering import cells, pictures
from .rendering.markup import Markup
from .rendering.page import FONT, page
from .short_form import short_body

# A line of a code cell that runs this very export, as notebook 4 suggests.
_EXPORT_COMMAND = re.compile(r"^[ \t]*!.*\bhallen(?:_helpers)? export\b.*", re.M)


def export_notebook(
    path: Path,
    output: Path,
    run: bool = False,
    *,
    short: bool = False,
    name: str = "",
    student_id: str = "",
) -> list[str]:
    """Write a notebook as one HTML file that contains no script and needs no other file.

    Parameters
    ----------
    path : Path
        The notebook. Its file is never changed.
    output : Path
        The page to write. No file of this name may exist.
    run : bool
        Whether a fresh kernel first runs every cell. Otherwise no code runs.
    short : bool
        Whether to write only the result, the checks, the student's code and their answers.
    name, student_id : str
        The student's name and ID, which are shown at the top of the page.

    Returns
    -------
    list of str
        The warnings, such as one for each picture that could not be shown.
    """
    notebook, markup = read_notebook(path), Markup(path)
    refuse_existing(output)
    for cell in notebook.cells:
        if cell.cell_type == "code" and _EXPORT_COMMAND.search(cell.source):
            cell.source = _EXPORT_COMMAND.sub("", cell.source)
            cell.outputs = cell.get("outputs", []) if cell.source.strip() else []
    if run:
        from .notebook_files.running import run_notebook  # Jupyter's client is slow to import

        markup.warnings += run_notebook(notebook, path)
    student = "".join(
        f"<p><b>{label}:</b> {escape(text)}</p>"
        for label, text in (("Name", name), ("Student ID", student_id))
        if text.strip()
    )
    student = student and f'<div class="student">{student}</div>'
    with cells.reporting_damage(markup):
        body = (
            short_body(notebook, markup, student)
            if short
            else student + cells.body(notebook, markup)
        )
    markup.place = path.name
    if short and not (name.strip() and student_id.strip()):
        markup.warn('the page lacks your name or ID. Add --name "Your Name" --student-id 12345.')
    if waiting := sum(map(cells.not_run, notebook.cells)):
        fix = "Run them and save the notebook, or add --run"
        markup.warn(f"code cells that have not been run: {waiting}. {fix}.")
    for number, cell in enumerate(notebook.cells, start=1):
        for error in (out for out in cell.get("outputs", []) if out.output_type == "error"):
            markup.warn(f"cell {number} ends in {error.ename}.")
    origin = "run afresh for this page" if run else "with its saved outputs"
    header = f"<header>{escape(path.name)}, {origin}</header>"
    font = pictures.data_url(("font/woff2", FONT.read_bytes()))
    content = page(markup.title or path.stem, f"{header}\n<main>{body}</main>", font)
    output.parent.mkdir(parents=True, exist_ok=True)
    with output.open("xb") as file:
        file.write(content)
    return markup.warnings


def refuse_existing(output: Path) -> None:
    """Raise ValueError if a file or folder has this name, and suggest a name that is free."""
    if os.path.lexists(output):
        output = output.absolute()
        names = (output.parent / f"{output.stem}-{n}{output.suffix}" for n in count(2))
        free = next(name for name in names if not os.path.lexists(name))
        raise ValueError(
            f"{output} already exists, and was not changed. Delete it, or give another name: "
            f'--output "{free}"'
        )
