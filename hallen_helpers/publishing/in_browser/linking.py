"""Join JavaScript modules into one ordinary script.

A page that is opened from a disk may load ordinary scripts, but not modules. Only the forms of
`import` and `export` that our scripts and the pinned libraries use are understood.
"""

import re
from functools import cache
from pathlib import Path

from . import libraries

SCRIPTS = Path(__file__).with_name("scripts")

_IMPORT = re.compile(r"""^import (\{[^}]*\}|\w+) from ["'](.+)["'];?$""", re.M)
_EXPORT_LIST = re.compile(r"^export \{([^}]*)\}( from .*)?;?$", re.M)
_EXPORT = re.compile(r"^export (default )?((?:async )?(?:function|class|const|var) (\w+))", re.M)


def link(entry: str, folder: Path = SCRIPTS) -> str:
    """Return one script that runs a module of the folder, after the modules that it imports."""
    linked: dict[str, str] = {}

    def add(name: str) -> str:
        if name not in linked:
            linked[name] = _as_function(name, _IMPORT.sub(import_line, _source(name, folder)))
        return f'modules["{name}"]'

    def import_line(line: re.Match[str]) -> str:
        names = line[1].replace(" as ", ": ") if "{" in line[1] else f"{{default: {line[1]}}}"
        return f"const {names} = {add(line[2])};"

    add(f"./{entry}")
    return '(() => {\n"use strict";\nconst modules = {};\n' + "".join(linked.values()) + "})();\n"


def _source(name: str, folder: Path) -> str:
    if name.startswith("./"):
        return (folder / name).read_text(encoding="utf-8")
    return _library_source(name)


@cache
def _library_source(name: str) -> str:
    files = libraries.files_of(name)
    licence = next(content for path, content in files.items() if path.startswith("LICENSE"))
    text = files[libraries.PINS["npm"][name]["module"]].decode("utf-8")
    if name == "chart.js":  # this file is an ordinary script, which sets a global variable
        text = re.sub(r"^//# sourceMappingURL.*", "", text, flags=re.M)
        text += "\nexport const Chart = globalThis.Chart;"
    return f"/* {name}\n{licence.decode('utf-8')}*/\n{text}"


def _as_function(name: str, source: str) -> str:
    exports = [f"{'default: ' * bool(found[1])}{found[3]}" for found in _EXPORT.finditer(source)]
    for found in _EXPORT_LIST.finditer(source):
        exports.append(re.sub(r"([\w$]+) as (\w+)", r"\2: \1", found[1]))
    body = _EXPORT.sub(r"\2", _EXPORT_LIST.sub("", source))
    return f'modules["{name}"] = (() => {{\n{body}\nreturn {{{", ".join(exports)}}};\n}})();\n'
