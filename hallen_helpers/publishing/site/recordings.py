"""Record the explorers of a site, each in a process of its own, and store them as files.

A page that is opened from a disk may not fetch data, but it may load scripts. So each pack of a
recording is stored as a script that passes its JSON to `hallenExplorers.receive`.
"""

import hashlib
import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from ...explorers.recording import Grid, Recording, plan_grid, record, steps_to_record
from ...explorers.recording.grid import is_animation, moves_every_control
from ...explorers.widgets.explorer import Explorer
from .explorer_calls import ExplorerCall, explorer_calls

FOLDER = Path("assets", "explorers")
_MOST_PROCESSES = 8
_MOST_SECONDS = 900  # for one explorer
_STILL = "so the page shows a still picture."


@dataclass
class _Job:
    call: ExplorerCall
    explorer: Explorer
    place: str  # the first cell that shows it
    requests: list[Any] = field(default_factory=list)
    grid: Grid = field(default_factory=dict)


class Recordings:
    """The explorers that the notebooks of a site show. Cells with equal explorers share one.

    Attributes
    ----------
    warnings : list of str
        A message for each explorer that cannot be recorded as its cell asks.
    jobs : dict
        What will be recorded, by the name of the recording.
    """

    def __init__(self) -> None:
        self.warnings: list[str] = []
        self.jobs: dict[str, _Job] = {}

    def add(self, notebook: NotebookNode, file_name: str) -> dict[int, str]:
        """Plan the recordings for a notebook.

        Parameters
        ----------
        notebook : nbformat.NotebookNode
        file_name : str
            The name of its file, for warnings.

        Returns
        -------
        dict of int to str
            The name of the recording for the index of each cell that will have one.
        """
        names = {}
        for index, call in explorer_calls(notebook):
            place = f"{file_name}, cell {index + 1}"
            if call is None:
                self.warnings.append(
                    f"{place}: the explorer cannot be made without running the notebook, {_STILL} "
                    "Show one explorer in the last line of the cell, with numbers as arguments."
                )
                continue
            try:
                names[index] = self._plan(call, notebook.cells[index].metadata.get("site"), place)
            except (ValueError, TypeError) as error:
                self.warnings.append(f"{place}: the explorer cannot be made, {_STILL} {error}")
        return names

    def _plan(self, call: ExplorerCall, request: Any, place: str) -> str:
        earlier = (job.explorer for job in self.jobs.values() if job.call == call)
        explorer = next(earlier, None) or call.build()
        is_shared = moves_every_control(explorer) or is_animation(explorer)
        digest = hashlib.sha256(repr((call, is_shared or request)).encode()).hexdigest()
        job = self.jobs.setdefault(name := f"{call.name}-{digest[:6]}", _Job(call, explorer, place))
        # An explorer with arguments is usually a second copy, which opens on one experiment.
        coarse = bool(request and (call.arguments or call.keywords))
        try:
            job.grid = plan_grid(explorer, [*job.requests, request or {}], coarse)
            job.requests.append(request or {})
        except ValueError as error:
            self.warnings.append(
                f'{place}: the cell\'s "site" metadata is ignored, because {error}'
            )
            job.grid = plan_grid(explorer, job.requests)
        return name

    def make_files(self, progress: Callable[[float], None]) -> dict[Path, bytes]:
        """Record every explorer.

        Parameters
        ----------
        progress : callable
            Called with the fraction of the work that is done.

        Returns
        -------
        dict of Path to bytes
            The files, by their paths in the site. A recording that fails gets a warning instead.
        """
        steps = {name: steps_to_record(job.explorer, job.grid) for name, job in self.jobs.items()}
        done, lock = 0, threading.Lock()

        def advance(count: int) -> None:
            nonlocal done
            with lock:
                done += count
                progress(done / sum(steps.values()))

        def files_of(name: str) -> dict[Path, bytes]:
            job = self.jobs[name]
            try:
                return _as_files(name, _record_in_new_process(job, advance))
            except ChildProcessError as error:
                self.warnings.append(f"{job.place}: the recording failed, {_STILL} {error}")
                return {}

        longest_first = sorted(steps, key=lambda name: -steps[name])
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_PROCESSES))
        try:
            results = list(pool.map(files_of, longest_first))
        finally:
            pool.shutdown(cancel_futures=True)
        return {path: content for files in results for path, content in files.items()}


def description_path(name: str) -> Path:
    """Return the path in the site of the script that describes a recording."""
    return FOLDER / f"{name}.js"


def _as_files(name: str, recording: Recording) -> dict[Path, bytes]:
    def script(key: str, content: Mapping[str, Any]) -> tuple[Path, bytes]:
        text = json.dumps(content, separators=(",", ":"))
        return description_path(key), f'hallenExplorers.receive("{key}",{text});\n'.encode()

    packs = [script(f"{name}-{number}", pack) for number, pack in enumerate(recording.packs)]
    images = {FOLDER / f"{key}.webp": content for key, content in recording.images.items()}
    return dict([script(name, recording.description), *packs]) | images


def _record_in_new_process(job: _Job, advance: Callable[[int], None]) -> Recording:
    """Run `serve` in a new Python. Unlike `multiprocessing`, this never reruns a user's script."""
    command = [sys.executable, "-P", "-c", f"import {__name__} as module; module.serve()"]
    one_thread = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")
    environment = os.environ | one_thread | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
    with (
        tempfile.TemporaryFile() as errors,
        subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, env=environment
        ) as process,
    ):
        assert process.stdin and process.stdout
        timer = threading.Timer(_MOST_SECONDS, process.kill)
        timer.start()
        try:
            pickle.dump((job.call, job.grid), process.stdin)
            process.stdin.close()
            while isinstance(message := pickle.load(process.stdout), int):
                advance(message)
        except (EOFError, OSError, pickle.UnpicklingError):
            process.wait()
            errors.seek(0)
            last_line = errors.read().decode("utf-8", "replace").strip().rpartition("\n")[2]
            too_slow = f"It was stopped, or took more than {_MOST_SECONDS} s."
            raise ChildProcessError(last_line or too_slow) from None
        finally:
            timer.cancel()
    recording: Recording = message
    return recording


def serve() -> None:
    """Read a call and a grid from standard input. Write counts of steps, and then the recording."""
    pipe, sys.stdout = sys.stdout.buffer, sys.stderr

    def send(message: int | Recording) -> None:
        pickle.dump(message, pipe)
        pipe.flush()

    call, grid = pickle.load(sys.stdin.buffer)
    send(record(call.build(), grid, send))
