"""Python, NumPy and this package, packed as scripts that a page on a disk is allowed to load.

Each script adds one entry to the object `hallenRuntime`: a group of files, compressed with gzip
and written in base64. scripts/worker.js unpacks them.
"""

import base64
import gzip
import json
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path

from . import libraries
from .linking import SCRIPTS

PACKAGE = Path(__file__).parents[2]
_NOT_IN_THE_BROWSER = ("cli", "explorers", "publishing", "notebooks")
_PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_NOT_NEEDED_OF_NUMPY = re.compile(r"/(tests|f2py|include|_examples)/|\.(pyi|a|pxd)$|/$")


def scripts() -> dict[str, bytes]:
    """Return each script of the runtime, by its file name."""
    pyodide = libraries.files_of("pyodide")
    with zipfile.ZipFile(libraries.archive("numpy")) as wheel:
        names = [name for name in wheel.namelist() if not _NOT_NEEDED_OF_NUMPY.search(name)]
        numpy = {name: wheel.read(name) for name in names}
    groups = {
        "pyodide": {name: pyodide[name] for name in _PYODIDE},
        "library": {"python_stdlib.zip": pyodide["python_stdlib.zip"]},
        "numpy": numpy,
        "package": package_files(),
    }
    packed = {f"{name}.js": _script(name, _packed(files)) for name, files in groups.items()}
    worker = (SCRIPTS / "worker.js").read_bytes()
    return {"worker.js": _script("worker", worker), **packed}


def package_files() -> dict[str, bytes]:
    """Return the part of this package that runs in the browser."""
    files = {path.relative_to(PACKAGE): path for path in sorted(PACKAGE.rglob("*"))}
    return {
        f"{PACKAGE.name}/{name.as_posix()}": path.read_bytes()
        for name, path in files.items()
        if name.suffix in (".py", ".toml", ".txt") and name.parts[0] not in _NOT_IN_THE_BROWSER
    }


def _packed(files: Mapping[str, bytes]) -> bytes:
    """Return one line of JSON with each file's name and size, followed by the files."""
    index = json.dumps([[name, len(content)] for name, content in files.items()])
    return gzip.compress(b"".join([index.encode("ascii"), b"\n", *files.values()]), 6, mtime=0)


def _script(name: str, content: bytes) -> bytes:
    return b'(globalThis.hallenRuntime ??= {}).%s = "%s";\n' % (
        name.encode(),
        base64.b64encode(content),
    )
