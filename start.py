"""Set up the course in a local environment, and start it.

python start.py [options]    open JupyterLab; the options go to JupyterLab
python start.py test         run the tests; further arguments go to pytest
python start.py hallen ...   run the hallen command: solve, check or nec
python start.py refresh      run the notebooks and store their outputs
python start.py benchmark    time the solver against its peers
python start.py benchmark-explorer    time the sliders against plain interact
python start.py validate     compare with NEC-2
python start.py lint         run ruff and mypy

This file uses the standard library alone. Only the first use of a command needs a network.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parent
NEEDED_PYTHON = (3, 11)
LOCK, STATE = "hallen.lock", "hallen.json"

# Each command's optional dependencies, and the arguments for the environment's Python.
COMMANDS = {
    "test": (["test", "nec"], ["-m", "pytest"]),
    "hallen": ([], ["-m", "hallen_helpers"]),
    "refresh": ([], ["-m", "tools.refresh_notebooks"]),
    "benchmark": (["nec"], ["-m", "tools.benchmark"]),
    "benchmark-explorer": (["test"], ["-m", "tools.benchmark_explorer"]),
    "validate": (["nec"], ["-m", "tools.compare_nec"]),
    "lint": (["lint"], ["-m", "tools.lint"]),
}
LAB: tuple[list[str], list[str]] = ([], ["-m", "hallen_helpers", "lab", str(ROOT / "notebooks")])


def environment_folder() -> Path:
    """Return .venv, unless that is an environment of the user's own, which is left alone."""
    usual, spare = ROOT / ".venv", ROOT / ".venv-hallen"
    foreign = usual.exists() and any(usual.iterdir()) and not (usual / LOCK).exists()
    return spare if foreign or spare.exists() else usual


def python_in(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def read_state(folder: Path) -> dict[str, str]:
    """Return what is installed. It is empty if the environment cannot be trusted."""
    try:
        state = json.loads((folder / STATE).read_text(encoding="utf-8"))
        subprocess.run([python_in(folder), "-c", "import pip"], check=True, capture_output=True)
    except (OSError, ValueError, subprocess.CalledProcessError):
        return {}
    return state if state.get("root") == str(ROOT) else {}


def create(folder: Path) -> None:
    """Make an empty environment, clearing away whatever an interrupted install left."""
    print(f"Making a Python environment in {folder}", flush=True)
    for item in folder.iterdir():
        if item.is_dir() and not item.is_symlink():
            shutil.rmtree(item)
        elif not item.name.startswith(LOCK):
            item.unlink()
    if subprocess.call([sys.executable, "-m", "venv", str(folder)]):
        sys.exit(
            "Python could not make an environment. On Debian or Ubuntu, run\n"
            "    sudo apt install python3-venv\nand start again."
        )


def install(folder: Path, extra: str) -> int:
    """Install the project, with one group of optional dependencies; return pip's status."""
    what = f"the '{extra}' tools" if extra else "the course's packages"
    print(f"Installing {what}. This happens once and may take a few minutes.", flush=True)
    pip = [str(python_in(folder)), "-m", "pip", "install", "--disable-pip-version-check"]
    options = ["--only-binary", "PyNEC", "--editable", f".[{extra}]" if extra else "."]
    return subprocess.call(pip + options, cwd=ROOT)


def prepare(extras: list[str]) -> Path:
    """Return the environment's Python, installing whatever is missing or out of date."""
    folder = environment_folder()
    folder.mkdir(exist_ok=True)
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    # SQLite's file lock works on every system, and is released even if this process is killed.
    with closing(sqlite3.connect(folder / LOCK, timeout=1)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            sys.exit("Another start.py is setting up this folder. Let it finish, then start again.")
        state = read_state(folder)
        if not state:
            create(folder)
            state = {"root": str(ROOT)}
        for extra in ["", *extras]:
            if state.get(extra) == wanted:
                continue
            # With no state file on disk, a start that follows an interruption begins afresh.
            (folder / STATE).unlink(missing_ok=True)
            status = install(folder, extra)
            if status == 0 or (status == 1 and extra == "nec"):
                state[extra] = wanted
            if "" in state and status in (0, 1):  # pip's 1 is an orderly failure
                (folder / STATE).write_text(json.dumps(state), encoding="utf-8")
            if state.get(extra) != wanted:
                sys.exit(
                    "The install failed; pip says why above. Check the network and start again."
                )
            if status:
                print("PyNEC did not install here. Going on without it.", flush=True)
    return python_in(folder)


def main(words: list[str]) -> int:
    if words[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return 0
    if sys.version_info < NEEDED_PYTHON:
        found = sys.version.split()[0]
        sys.exit(f"This is Python {found}. Install 3.11 or newer from python.org, and start again.")
    name = words.pop(0) if words and not words[0].startswith("-") else None
    if name is not None and name not in COMMANDS:
        sys.exit(f"start.py has no command {name!r}.\n\n{__doc__}")
    extras, arguments = COMMANDS[name] if name else LAB
    try:
        command = [str(prepare(extras)), *arguments, *words]
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. The next start picks this up and repairs the environment.")
    except OSError as error:
        sys.exit(f"{error}\nMove the course to a folder you can write to, and start again.")
    if name != "hallen":  # the user's own files are named from where the user stands
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is the child's to answer
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
