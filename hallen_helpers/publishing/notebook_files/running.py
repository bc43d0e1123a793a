"""Run a notebook in a fresh kernel, with limits on its time and on its output."""

import asyncio
import json
import time
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output

from ..rendering.cells import LEFT_OUT, MOST_CHARACTERS, shortened

CELL_SECONDS = 600
# What is kept of one cell: this many separate outputs, with this many characters in all.
_MOST_OUTPUTS, _MOST_KEPT = 300, 5_000_000
# A cell that has lost output is interrupted if it goes on for this long, or sends this much.
_SECONDS_TO_INTERRUPT, _CHARACTERS_TO_INTERRUPT = 20, 20_000_000


def run_notebook(notebook: NotebookNode, path: Path) -> list[str]:
    """Run every cell, and store the outputs in `notebook`. An error does not stop the run.

    Parameters
    ----------
    notebook : nbformat.NotebookNode
        The notebook, which is changed in memory only.
    path : Path
        Its file. The cells run in the folder of this file.

    Returns
    -------
    list of str
        A warning for each cell that gave too much output.

    Raises
    ------
    ValueError
        If Python stops, or if a cell runs for more than `CELL_SECONDS`.
    """
    # With no folders to search, "python3" is the running Python, which has the course installed.
    specs = KernelSpecManager(kernel_dirs=[])
    client = _LimitedClient(
        notebook,
        km=AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs),
        timeout=CELL_SECONDS,
        allow_errors=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute(cleanup_kc=True)
    except (CellTimeoutError, DeadKernelError) as error:
        slow = isinstance(error, CellTimeoutError)
        reason = f"a cell ran for more than {CELL_SECONDS} s" if slow else "Python stopped"
        raise ValueError(
            f"{path} did not run to its end, because {reason}. Run it in Jupyter, save it, and "
            "export it without --run."
        ) from None
    return [f"{path.name}, cell {i + 1}: {text}" for i, text in client.warnings.items()]


class _LimitedClient(NotebookClient):
    """Discards excess output as it arrives, and interrupts a cell that does not stop printing."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.warnings: dict[int, str] = {}
        self._cell_index = -1
        self._kept = self._excess = 0
        self._excess_since = 0.0

    def output(
        self, outs: list[NotebookNode], msg: dict[str, Any], display_id: Any, cell_index: int
    ) -> NotebookNode | None:
        if cell_index != self._cell_index:
            self._cell_index, self._kept, self._excess = cell_index, 0, 0
        content, is_text = msg["content"], msg["msg_type"] == "stream"
        size = len(content["text"]) if is_text else len(json.dumps(content, default=str))
        if is_text and self._kept and outs and outs[-1].get("name") == content["name"]:
            text = outs[-1].text + content["text"]
            self._kept += min(len(text), MOST_CHARACTERS) - len(outs[-1].text)
            outs[-1].text = shortened(text)
            if len(text) > MOST_CHARACTERS:
                self._note_excess(size)
            return outs[-1]
        if is_text and size > MOST_CHARACTERS:
            self._note_excess(size)
            content["text"], size = shortened(content["text"]), MOST_CHARACTERS
        is_full = len(outs) >= _MOST_OUTPUTS or self._kept + size > _MOST_KEPT
        if is_full and not (msg["msg_type"] == "error" and size < MOST_CHARACTERS):
            notice = new_output("display_data", {"text/plain": LEFT_OUT})
            if outs[-1:] != [notice]:
                outs.append(notice)
            self._note_excess(size)
            return None
        self._kept += size
        return super().output(outs, msg, display_id, cell_index)

    def clear_output(self, outs: list[NotebookNode], msg: dict[str, Any], cell_index: int) -> None:
        self._kept = 0
        super().clear_output(outs, msg, cell_index)

    def _note_excess(self, size: int) -> None:
        self.warnings.setdefault(self._cell_index, "its output is too long, so a part is left out.")
        if not self._excess:
            self._excess_since = time.monotonic()
        self._excess += size
        too_long = time.monotonic() - self._excess_since > _SECONDS_TO_INTERRUPT
        if too_long or self._excess > _CHARACTERS_TO_INTERRUPT:
            self.warnings[self._cell_index] = (
                "it did not stop printing, so it was interrupted. Look for an endless loop."
            )
            self._excess = 0
            manager: Any = self.km
            self._interruption = asyncio.ensure_future(manager.interrupt_kernel())
