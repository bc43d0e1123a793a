"""Imports run one way."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import hallen_helpers as hh

PACKAGE = Path(hh.__file__).parent
PHYSICS = ["model", "numerics", "equation", "results", "high_order", "moments", "wires"]
LAYERS = ["released", *PHYSICS, "plots", "explorers", "homework", "worker", "publishing", "cli"]
FOLDERS = sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py"))


def imports_of(folder):
    """Every module that a folder names in an import, inside functions too."""
    for path in (PACKAGE / folder).rglob("*.py"):
        package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_imports_only_those_before_it(folder):
    names = [name.split(".") for name in imports_of(folder)]
    own = {parts[1] for parts in names if parts[0] == "hallen_helpers" and parts[1:]}
    assert own <= set(LAYERS[: LAYERS.index(folder) + 1])
    if folder in PHYSICS:
        assert not {parts[0] for parts in names} & {"matplotlib", "ipywidgets", "sympy", "IPython"}


def test_no_module_lies_loose():
    assert {path.stem for path in PACKAGE.glob("*.py")} == {"__init__", "__main__"}
