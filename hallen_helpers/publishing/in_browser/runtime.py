"""Python, NumPy and this package, packed as scripts that a page on a disk is allowed to load.

Each script adds one entry to the object `hallenRuntime`: a group of files, compressed with gzip
and written in base64. scripts/worker.js unpacks them.
"""

import base64
import gzip
import io
import json
import re
import zipfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from . import libraries
from .compiling import compiled_modules
from .linking import SCRIPTS

PACKAGE = Path(__file__).parents[2]
_NOT_IN_THE_BROWSER = ("cli", "explorers", "publishing", "notebooks")
_PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_NOT_NEEDED_OF_NUMPY = re.compile(r"/(tests|f2py|include|_examples)/|\.(pyi|a|pxd)$|/$")


@cache
def scripts() -> dict[str, bytes]:
    """Return each script of the runtime, by its file name."""
    pyodide = libraries.files_of("pyodide")
    compiled, library = compiled_modules(), io.BytesIO()
    with zipfile.ZipFile(library, "w") as archive:  # not compressed: the browser unpacks faster
        for name, content in _unzipped(pyodide["python_stdlib.zip"], compiled).items():
            archive.writestr(zipfile.ZipInfo(name), content)
    numpy = _unzipped(libraries.archive("numpy").read_bytes(), compiled)
    groups = {
        "pyodide": {name: pyodide[name] for name in _PYODIDE},
        "library": {"python_stdlib.zip": library.getvalue()},
        "numpy": {name: numpy[name] for name in numpy if not _NOT_NEEDED_OF_NUMPY.search(name)},
        "package": package_files(),
    }
    packed = {f"{name}.js": _script(name, _packed(files)) for name, files in groups.items()}
    worker = (SCRIPTS / "worker.js").read_bytes()
    return {"worker.js": _script("worker", worker), **packed}


def _unzipped(content: bytes, compiled: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return the files of a zip archive. A compiled module takes the place of its source."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return dict(
            (f"{name}c", compiled[f"{name}c"])
            if f"{name}c" in compiled
            else (name, archive.read(name))
            for name in archive.namelist()
        )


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
