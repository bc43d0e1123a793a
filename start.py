"""Set up the course in a local environment, and start it.

python start.py [options]    open JupyterLab; the options go to JupyterLab
python start.py hallen ...   run the hallen command, as in: python start.py hallen check results.mat
python start.py test         run the tests, to see that the installation works

Only the first use of a command needs a network. docs/maintaining.md lists further commands.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
import signal
import sqlite3
import subprocess
import sys
import sysconfig
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parent
NEEDED_PYTHON = (3, 11)
LOCK, STATE = "hallen.lock", "hallen.json"

# Each command's optional dependencies, and the arguments for the environment's Python.
COMMANDS = {
    "test": (["test", "nec"], ["-m", "pytest"]),
    "hallen": ([], ["-m", "hallen_helpers"]),
    "refresh": ([], ["-m", "tools.generate.refresh_notebooks"]),
    "benchmark": (["nec"], ["-m", "tools.benchmarks.solver"]),
    "benchmark-explorer": (["test"], ["-m", "tools.benchmarks.explorer"]),
    "validate": (["nec"], ["-m", "tools.validation.compare_nec"]),
    "lint": (["lint"], ["-m", "tools.lint"]),
    "oldest": ([], ["-m", "tools.oldest"]),
    "platforms": ([], ["-m", "tools.platforms"]),
}
LAB: tuple[list[str], list[str]] = ([], ["-m", "hallen_helpers", "lab", str(ROOT / "notebooks")])

# This text becomes hallen_helpers/__init__.py in the environment. It is ASCII for any path.
POINTER = """\
# Written by start.py: the package itself is in the course's folder.
import sys
from importlib.util import module_from_spec, spec_from_file_location

spec = spec_from_file_location(__name__, {path!a})
sys.modules[__name__] = module = module_from_spec(spec)
spec.loader.exec_module(module)
"""


def environment_folder() -> Path:
    """Return .venv, unless that is an environment of the user's own, which is left alone."""
    usual, spare = ROOT / ".venv", ROOT / ".venv-hallen"
    foreign = usual.exists() and any(usual.iterdir()) and not (usual / LOCK).exists()
    return spare if foreign or spare.exists() else usual


def python_in(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def point_to_course(folder: Path) -> None:
    """Make the environment import the package from this folder, without pip's .pth file.

    Python skips that file when iCloud hides it. On Windows, Python 3.11 reads it in the local
    code page, so an accent in the path breaks the import, or stops Python from starting.
    """
    text = POINTER.format(path=str(ROOT / "hallen_helpers" / "__init__.py")).encode("ascii")
    for packages in [*folder.glob("Lib/site-packages"), *folder.glob("lib/*/site-packages")]:
        for path_file in packages.glob("*hallen_helpers*.pth"):
            path_file.unlink()
        pointer = packages / "hallen_helpers" / "__init__.py"
        if not pointer.is_file() or pointer.read_bytes() != text:
            pointer.parent.mkdir(exist_ok=True)
            pointer.write_bytes(text)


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


def install(folder: Path, extra: str) -> tuple[int, str]:
    """Install the project, with one group of optional dependencies, and never compile."""
    what = f"the '{extra}' tools" if extra else "the course's packages"
    print(f"Installing {what}. This happens once and may take a few minutes.", flush=True)
    options = ["--only-binary", ":all:", "--editable", f".[{extra}]" if extra else "."]
    outcome = pip_install(python_in(folder), options)
    point_to_course(folder)
    return outcome


def pip_install(python: Path, options: list[str]) -> tuple[int, str]:
    """Run pip and show its output. Return its exit status and its error messages."""
    command = [str(python), "-m", "pip", "install", "--disable-pip-version-check", *options]
    pip_errors = b""
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE) as pip:
        for line in pip.stderr or ():
            sys.stderr.buffer.write(line)
            sys.stderr.flush()
            pip_errors += line
    return pip.returncode, pip_errors.decode("ascii", "replace")


def explain(pip_errors: str, folder: Path) -> str:
    """Return why pip failed, and the fix."""
    if re.search(r"No space left|not enough space|Errno 28", pip_errors):
        return "The disk is full. Free about 1 GB, and start again."
    if re.search(r"Long Path|WinError 206", pip_errors):
        return "A path is too long for Windows. Move the course nearer the root of the drive."
    # With no network pip also finds "no matching distribution", but only after its last retry.
    if re.search(r"Retry\(total=0|Max retries|Could not fetch|timed out|HTTP error", pip_errors):
        return "pip could not download the packages. Check the network or proxy, and start again."
    missing = re.search(r"No matching distribution found for ([\w.-]+)", pip_errors)
    if missing or re.search(r"ResolutionImpossible|resolution-too-deep", pip_errors):
        system, version = sysconfig.get_platform(), "{}.{}".format(*sys.version_info)
        fixes = {
            "win32": "This Python is 32-bit. Install the 64-bit one",
            "win-arm64": "On Windows on ARM, the course needs Python 3.12 or newer. Install 3.13",
        }
        return (
            f"{missing[1] if missing else 'A package'} has no ready-made build for Python "
            f"{version} on {system}.\n{fixes.get(system, 'Install Python 3.13')} from python.org, "
            f"delete the folder {folder.name}, and start again with that Python."
        )
    return "pip gives the reason above. Correct that, and start again."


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
        point_to_course(folder)  # first, because a misread .pth file can stop Python itself
        state = read_state(folder)
        if not state:
            create(folder)
            state = {"root": str(ROOT)}
        for extra in ["", *extras]:
            if state.get(extra) == wanted:
                continue
            # With no state file on disk, a start that follows an interruption begins afresh.
            (folder / STATE).unlink(missing_ok=True)
            status, pip_errors = install(folder, extra)
            if status == 0 or (status == 1 and extra == "nec"):
                state[extra] = wanted
            if "" in state and status in (
                0,
                1,
            ):  # pip returns 1 when it fails without being interrupted
                (folder / STATE).write_text(json.dumps(state), encoding="utf-8")
            if state.get(extra) != wanted:
                sys.exit(f"\nThe install failed. {explain(pip_errors, folder)}")
            if status:
                print("PyNEC did not install here. Continuing without it.", flush=True)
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
        sys.exit("\nInterrupted. The next start repairs the environment.")
    except OSError as error:
        sys.exit(f"{error}\nMove the course to a folder you can write to, and start again.")
    if name != "hallen":  # the user's paths are relative to the current folder
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # the child process handles Ctrl+C
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
