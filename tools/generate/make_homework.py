"""Make the blank notebooks: ``python -m tools.generate.make_homework [WORKED ...]``.

``publishing/edition/blanks.py`` has the rules. Afterwards, store the outputs of each blank with
``python -m tools.generate.refresh_notebooks``.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from hallen_helpers.homework.notebook.students_work import mark_own_text
from hallen_helpers.publishing.edition.blanks import blank_of, blank_path, is_untouched

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
BLANK = NOTEBOOKS / "04_exercise_4.ipynb"
SOLUTION = NOTEBOOKS / "solutions" / BLANK.name
EXERCISE_2 = NOTEBOOKS / "03_exercise_2.ipynb"


def every_solution() -> list[Path]:
    """Return the worked notebooks that have a blank."""
    found = (NOTEBOOKS / "solutions").rglob("[0-9]*.ipynb")
    return [EXERCISE_2, *sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)]


def regenerate(solution: Path, blank: Path | None = None) -> None:
    """Write the blank of a worked notebook, unless someone has worked in the existing blank."""
    blank = blank or blank_path(solution)
    try:
        fresh = blank_of(solution)
    except ValueError as problem:
        raise SystemExit(str(problem)) from None
    if blank.exists():
        old = nbformat.read(blank, as_version=4)
        if not is_untouched(old):
            raise SystemExit(
                f"{blank} has been worked in, so it was left as it is. "
                "Move it elsewhere to get a new blank."
            )
        if _sources_and_metadata(old) == _sources_and_metadata(fresh):
            fresh = old  # nothing has changed, so keep the stored outputs
    blank.parent.mkdir(parents=True, exist_ok=True)
    _write_as_own_text(fresh, blank)


def _sources_and_metadata(notebook: NotebookNode) -> list[tuple[str, NotebookNode]]:
    return [(cell.source, cell.metadata) for cell in notebook.cells]


def _write_as_own_text(notebook: NotebookNode, path: Path) -> None:
    mark_own_text(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def main(arguments: Sequence[str] = ()) -> None:
    """Regenerate the blanks of the worked notebooks that are named, or else of them all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("worked", nargs="*", type=Path, help="default: all of them")
    known = every_solution()
    chosen = [path.resolve() for path in parser.parse_args(arguments).worked]
    for path in chosen:
        if path not in known:
            names = ", ".join(each.relative_to(NOTEBOOKS.parent).as_posix() for each in known)
            parser.error(f"{path} has no blank. Choose from {names}.")
    for path in chosen or known:
        regenerate(path)
        if path != EXERCISE_2:  # nbgrader makes its own blank from the worked notebook
            _write_as_own_text(nbformat.read(path, as_version=4), path)


if __name__ == "__main__":
    main(sys.argv[1:])
