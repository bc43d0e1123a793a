"""Run the notebooks and store their outputs: ``python start.py refresh [NOTEBOOK ...]``.

What is stored reads fully without a kernel and says nothing about the machine: each
explorer keeps its still picture and loses its reference to a live widget.
"""

import argparse
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from hallen_helpers.explorers.widgets.outputs import WIDGET_VIEW

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"


def every_notebook() -> list[Path]:
    """Return the course's notebooks. Their names start with a digit, unlike a user's own."""
    found = NOTEBOOKS.rglob("[0-9]*.ipynb")
    return sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)


def client_for(notebook: NotebookNode, path: Path) -> NotebookClient:
    """Return a client that runs the notebook in the folder of `path`."""
    return NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )


def execute(path: Path) -> NotebookNode:
    """Return the notebook as it is after Restart and Run All."""
    return client_for(nbformat.read(path, as_version=4), path).execute()


def for_storage(notebook: NotebookNode) -> NotebookNode:
    """Drop what only a running kernel or this machine could use."""
    notebook.metadata.pop("widgets", None)
    notebook.metadata["language_info"] = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    return notebook


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all of them")
    paths = parser.parse_args().notebooks
    if not paths:
        from tools.generate import make_homework

        make_homework.main()
    for path in paths or every_notebook():
        started = time.monotonic()
        text = nbformat.writes(for_storage(execute(path)))
        path.write_text(text + "\n", encoding="utf-8", newline="\n")
        print(f"{path.name}: {time.monotonic() - started:.1f} s")


if __name__ == "__main__":
    main()
