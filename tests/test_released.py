"""What an earlier release named or stored still works."""

import json
import pickle
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import hallen_helpers as hh
from hallen_helpers.released import MOVED, RENAMED

DATA = Path(__file__).parent / "data"
VERSIONS = ["0.1.0", "0.2.0", "0.3.0"]
NAMES = {
    (version, path): names.split()
    for version in VERSIONS
    for path, names in json.loads((DATA / f"released_names_{version}.json").read_bytes()).items()
}
# Of these folders, only the module paths and the names in `__all__` are part of the interface.
INTERNAL = ("homework.", "explorers.", "publishing.", "cli.", "released", "worker")


@pytest.mark.parametrize(("version", "path"), NAMES)
def test_a_released_module_path_imports(version, path):
    module = import_module(f"hallen_helpers.{path}")
    if "." not in path:
        assert getattr(hh, path) is module
    if not path.startswith(INTERNAL):
        assert [name for name in NAMES[version, path] if not hasattr(module, name)] == []


def test_every_row_of_the_tables_leads_somewhere():
    for old, new in MOVED.items():
        assert import_module(f"hallen_helpers.{old}").__name__ == f"hallen_helpers.{new}"

    def find(entry):
        module, name = entry.split(":")
        return getattr(import_module(f"hallen_helpers.{module}"), name)

    for old, new in RENAMED.items():
        assert find(old) == find(new), old


def test_an_old_folder_gives_its_modules_as_attributes():
    assert hh.sheet.solver.solve is hh.solve
    assert hh.beyond.nec.nec_deck is hh.nec_deck
    assert hh.explorers.frame.Explorer is hh.explorers.widgets.explorer.Explorer
    with pytest.raises(AttributeError, match="no_such_module"):
        _ = hh.sheet.no_such_module


@pytest.mark.parametrize("version", VERSIONS)
def test_released_pickles_load_and_show_the_same_numbers(version):
    def numbers(text):
        return re.findall(r"\d+(?:\.\d+)?(?:e[-+]\d+)?", text)

    stored = pickle.loads((DATA / f"released_results_{version}.pickle").read_bytes())
    for name, (data, shown) in stored.items():
        now = numbers(repr(pickle.loads(data)))
        for line in shown.splitlines():
            if not line.startswith(("Accuracy", "Error", "To do better")):  # since corrected
                assert set(numbers(line)) <= set(now), (name, line)


def test_old_paths_and_pickles_do_not_load_matplotlib():
    program = (
        "import pickle, sys, pathlib, importlib\n"
        "for file in pathlib.Path(sys.argv[1]).glob('released_results_*.pickle'):\n"
        "    for data, _ in pickle.loads(file.read_bytes()).values():\n"
        "        repr(pickle.loads(data))\n"
        "for name in sys.argv[2:]:\n"
        "    importlib.import_module('hallen_helpers.' + name)\n"
        "assert 'matplotlib' not in sys.modules"
    )
    paths = {path for _, path in NAMES if not path.startswith(("plots", "explorers", "publishing"))}
    subprocess.run([sys.executable, "-c", program, DATA, *paths], check=True, cwd=DATA.parents[1])


def test_two_functions_of_version_0_2_are_still_functions():
    from hallen_helpers.wires.strands import mean_square, pattern

    pair = [hh.Wire(0.235, 0.001, ports=[hh.Port(0, 1)]), hh.Wire(0.25, 0.001, (-0.2, 0.1, 0.05))]
    solution, theta, phi = hh.solve_wires(pair, 3e8), np.array([0.5, 1.5]), np.array([0.0, 2.0])
    strands, k = solution._currents.strands, solution.k
    ratio = abs(pattern(strands, k, theta, phi)) ** 2 / mean_square(strands, k, solution.extent)
    assert ratio == pytest.approx(solution.directivity(theta, phi), rel=1e-6)
