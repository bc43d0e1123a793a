"""Record the explorers of a site on all the cores, and store them as files."""

import hashlib
import signal
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from loky import ProcessPoolExecutor, cpu_count
from nbformat import NotebookNode

from ...explorers.recording import Grid, Recording, plan_grid, record, steps_to_record
from ...explorers.recording.grid import is_animation, moves_every_control
from ...explorers.widgets.explorer import Explorer
from .data_files import data_file, data_path
from .stored_calls import ExplorerCall, explorer_calls

FOLDER = Path("assets", "explorers")
_MOST_PROCESSES = 8
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")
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
        """Plan a notebook's recordings, and return their names by the indices of the cells."""
        names = {}
        for index, call in explorer_calls(notebook):
            place = f"{file_name}, cell {index + 1}"
            if call is None:
                self.warnings.append(
                    f"{place}: the saved output does not say how to make the explorer, {_STILL} "
                    "Show one of the course's explorers in the cell, run it, and save the notebook."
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
        """Record every explorer, and return the files. A recording that fails gets a warning.

        Unlike `multiprocessing`, loky never runs the caller's script again in its processes.
        """
        if not self.jobs:
            return {}
        steps = {name: steps_to_record(job.explorer, job.grid) for name, job in self.jobs.items()}
        with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
            with _ignoring_ctrl_c():
                pool = ProcessPoolExecutor(
                    min(cpu_count(), len(steps), _MOST_PROCESSES),
                    initializer=signal.signal,  # on Windows, a process does not inherit this
                    initargs=(signal.SIGINT, signal.SIG_IGN),
                    env=_ONE_THREAD,
                )
                stack.callback(pool.shutdown, kill_workers=True)
                results = {
                    name: pool.submit(_record, job.call, job.grid, Path(scratch, name))
                    for name, job in sorted(self.jobs.items(), key=lambda item: -steps[item[0]])
                }
            while wait(results.values(), timeout=0.5).not_done:
                done = sum(tally.stat().st_size for tally in Path(scratch).iterdir())
                progress(min(done / sum(steps.values()), 0.99))
        progress(1)
        files: dict[Path, bytes] = {}
        for name, result in results.items():
            if error := result.exception():
                place = self.jobs[name].place
                self.warnings.append(f"{place}: the recording failed, {_STILL} {error}")
            else:
                files |= _as_files(name, result.result())
        return files


@contextmanager
def _ignoring_ctrl_c() -> Iterator[None]:
    """Ctrl-C reaches every process. Those that start here ignore it, and print no traceback."""
    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread may set this
            earlier = signal.signal(signal.SIGINT, signal.SIG_IGN)
            stack.callback(signal.signal, signal.SIGINT, earlier)
        yield


def _record(call: ExplorerCall, grid: Grid, tally: Path) -> Recording:
    """Record one explorer, and add a byte to the file `tally` for each step that is done."""
    with tally.open("wb", buffering=0) as file:
        return record(call.build(), grid, lambda steps: file.write(bytes(steps)))


def description_path(name: str) -> Path:
    """Return the path in the site of the script that describes a recording."""
    return data_path(f"explorers/{name}")


def _as_files(name: str, recording: Recording) -> dict[Path, bytes]:
    files = data_file(f"explorers/{name}", recording.description)
    for number, pack in enumerate(recording.packs):
        files |= data_file(f"explorers/{name}-{number}", pack)
    return files | {FOLDER / f"{key}.webp": content for key, content in recording.images.items()}
