"""Run a notebook, and evaluate its file of numbers in the same kernel."""

import pickle
import re
import runpy
import warnings
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import nbformat
import numpy as np
from nbformat import NotebookNode

from tools.generate.refresh_notebooks import NOTEBOOKS, client_for
from tools.lesson_numbers.ties import Tie, Value

ROOT = NOTEBOOKS.parent
_REAL = r"\d+(?:\.\d*)?(?:e[+-]?\d+)?"
_PRINTED = re.compile(rf"(-?{_REAL})(?: ?([+-]) ?(?:j({_REAL})|({_REAL})j))?")
_cells: list[tuple[str, dict[str, Any]]] = []  # in the kernel: each source, and the variables


class Results(SimpleNamespace):
    """The notebook's variables after its last cell, as attributes."""

    def after(self, code: str) -> SimpleNamespace:
        """Return the variables as they were after the one cell that contains this code."""
        found = [variables for source, variables in _cells if code in source]
        if len(found) != 1:
            raise LookupError(f"{len(found)} cells contain {code!r}.")
        return SimpleNamespace(**found[0])

    def printed(self, words: str) -> list[complex]:
        """Return the numbers after these words, in the one line of output that contains them."""
        lines = [line for line in self._output.splitlines() if words in line]
        if len(lines) != 1:
            raise LookupError(f"{len(lines)} lines of output contain {words!r}: {lines}")
        found = _PRINTED.findall(lines[0].partition(words)[2].replace("−", "-"))
        return [complex(f"{x}{sign}{y}{z}j") if sign else float(x) for x, sign, y, z in found]


def file_of_numbers(notebook: Path) -> Path:
    """Return the path of the file that ties this notebook's numbers."""
    return ROOT / "tests" / "lessons" / f"{notebook.stem}.py"


def run(path: Path, file: Path | None) -> tuple[NotebookNode, list[Tie]]:
    """Return the notebook as it is after Restart and Run All, and the ties in `file`."""
    notebook = nbformat.read(path, as_version=4)
    client = client_for(notebook, path)

    def silently(code: str) -> str:
        notebook.cells.append(nbformat.v4.new_code_cell(code))
        client.execute_cell(notebook.cells[-1], len(notebook.cells) - 1, store_history=False)
        return str(notebook.cells.pop().outputs[-1].text.splitlines()[-1])

    with client.setup_kernel():
        module = f"__import__('importlib').import_module({__name__!r})"
        silently(f"__import__('sys').path.append({str(ROOT)!r}); {module}._watch(get_ipython())")
        for index, cell in enumerate(notebook.cells):
            client.execute_cell(cell, index)
        if file is None:
            return notebook, []
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        texts = [out.get("text") or out.get("data", {}).get("text/plain", "") for out in outputs]
        answer = silently(f"{module}._evaluate({str(file)!r}, {texts!r})")
    return notebook, pickle.loads(bytes.fromhex(answer))


def _watch(shell: Any) -> None:
    def keep(result: Any) -> None:
        _cells.append((result.info.raw_cell, dict(shell.user_ns)))

    shell.events.register("post_run_cell", keep)
    print("watching")


def _evaluate(file: str, outputs: list[str]) -> None:
    ties: list[Tie] = []

    def says(phrase: str, *values: Any) -> None:
        plain = (v if isinstance(v, Value) else Value(np.asarray(v).item()) for v in values)
        ties.append(Tie(phrase, tuple(plain)))

    def given(*phrases: str) -> None:
        ties.extend(Tie(phrase) for phrase in phrases)

    results = Results(**{**_cells[-1][1], "_output": "\n".join(outputs)})
    with warnings.catch_warnings(action="ignore"):  # the lessons describe poor methods too
        runpy.run_path(file)["numbers"](says, given, results)
    print("\n" + pickle.dumps(ties).hex())
