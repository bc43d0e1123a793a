"""Compile the modules of Python and NumPy in advance, so that a page starts sooner.

Only Pyodide itself writes byte code for its version of Python, so it is run once in Node.js.
"""

import hashlib
import json
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from . import libraries

# It stores the byte code of every module that is loaded after these imports.
_PYTHON = """
import sys
sys.path.insert(0, "/mounted")
import csv, dataclasses, decimal, difflib, hashlib, inspect, json, numpy.polynomial, tempfile
import fractions, html, tomllib, traceback, zipfile
from importlib.util import MAGIC_NUMBER
import marshal
with zipfile.ZipFile("/mounted/compiled.zip", "w") as compiled:
    for file, module in {getattr(m, "__file__", ""): m for m in list(sys.modules.values())}.items():
        name = str(file).removeprefix("/mounted/").rpartition(".zip/")[2]
        if name.endswith(".py") and hasattr(module.__spec__.loader, "get_data"):
            code = compile(module.__spec__.loader.get_data(file), file, "exec", dont_inherit=True)
            compiled.writestr(name + "c", MAGIC_NUMBER + b"\\1" + bytes(11) + marshal.dumps(code))
"""
_JAVASCRIPT = f"""
import {{loadPyodide}} from "./pyodide.mjs";
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/mounted", process.cwd());
pyodide.runPython({json.dumps(_PYTHON)});
"""


def compiled_modules() -> dict[str, bytes]:
    """Return .pyc files by their paths. Without a suitable Node.js, there are none."""
    sources = "".join([_JAVASCRIPT, *(libraries.archive(x).name for x in ("pyodide", "numpy"))])
    cached = libraries.cache_folder() / f"compiled-{hashlib.sha256(sources.encode()).hexdigest()}"
    try:
        if not cached.is_file():
            _compile(cached)
        with zipfile.ZipFile(cached) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
    except (OSError, subprocess.SubprocessError, zipfile.BadZipFile):
        return {}


def _compile(result: Path) -> None:
    with tempfile.TemporaryDirectory(dir=result.parent) as name:
        folder = Path(name)
        for file, content in libraries.files_of("pyodide").items():
            (folder / file).write_bytes(content)
        with zipfile.ZipFile(libraries.archive("numpy")) as wheel:
            wheel.extractall(folder)
        (folder / "compile.mjs").write_text(_JAVASCRIPT, encoding="utf-8")
        command = [shutil.which("node") or "node", "compile.mjs"]
        subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=300)
        (folder / "compiled.zip").replace(result)
