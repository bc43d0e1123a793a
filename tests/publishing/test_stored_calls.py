"""Which explorer a cell shows is read from its output, and no code of the notebook runs."""

import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from publishing.pages import explorer_cell

import hallen_helpers as hh
from hallen_helpers.cli.launcher import lesson_files, shipped_notebooks
from hallen_helpers.explorers.widgets import outputs
from hallen_helpers.publishing.notebook_files.reading import read_notebook
from hallen_helpers.publishing.site.recordings import Recordings
from hallen_helpers.publishing.site.stored_calls import ExplorerCall, explorer_calls


def call_in(*sources):
    cells = [*map(new_code_cell, sources[:-1]), explorer_cell(sources[-1])]
    ((index, call),) = explorer_calls(new_notebook(cells=cells))
    assert index == len(sources) - 1
    return call


def call_stored_by(explorer, monkeypatch):
    cell = explorer_cell("mine()")
    monkeypatch.setattr(outputs, "display", lambda data, raw, **new: cell.outputs[0].update(new))
    explorer._ipython_display_()
    return dict(explorer_calls(new_notebook(cells=[cell])))[0]


def test_an_explorer_stores_its_call_however_the_arguments_were_computed(monkeypatch):
    wire, feed = hh.Dipole(np.sqrt(0.0625), 1 / 900), hh.MagneticFrill(voltage=1 - 2j)
    explorer = hh.explore(wire, np.float64(3e8), source=feed, n_segments=np.int64(11))
    keywords = ("n_segments", 11), ("source", feed)
    assert call_stored_by(explorer, monkeypatch) == ExplorerCall("explore", (wire, 3e8), keywords)


def test_a_stored_call_is_never_run_as_code(tmp_path):
    cell = explorer_cell("hh.explorers.tube()")
    cell.outputs[0].metadata[outputs.CALL] = f"explorers.tube(open({str(tmp_path / 'ran')!r}, 'w'))"
    assert list(explorer_calls(new_notebook(cells=[cell]))) == [(0, None)]
    assert not list(tmp_path.iterdir())


def test_without_a_stored_call_the_arguments_may_come_from_earlier_cells():
    call = call_in(
        "%matplotlib inline\nh = 0.25",
        "a.^2",
        "wire, feed = hh.Dipole(h, radius=1e-3), hh.MagneticFrill()",
        "lab = hh.explore(wire, 300e6, source=feed)\nlab",
    )
    arguments = hh.Dipole(0.25, 0.001), 300e6
    assert call == ExplorerCall("explore", arguments, (("source", hh.MagneticFrill()),))


@pytest.mark.parametrize(
    "sources",
    [
        ["hh.explorers.waves(mine())"],
        ["n = 9", "for n in range(3): pass", "hh.explorers.dipole(n)"],
        ["n = 9", "n += 2", "hh.explorers.dipole(n)"],
        ["n = 9", "n = input()", "hh.explorers.dipole(n)"],
        ["hh.explorers.dipole(9**9**9**9)"],
        ["hh.explorers.dipole(*values)"],
        ["hh.plots.matrix()"],
        ["def f():\n    return hh.explorers.tube()\nf()"],
    ],
)
def test_what_only_running_could_tell_is_unknown(sources):
    assert call_in(*sources) is None


def test_equal_explorers_share_a_recording_and_mistakes_get_a_warning():
    cells = [
        explorer_cell("hh.explorers.frill()", site={"frill b/a": [2.345]}),
        explorer_cell("hh.explorers.frill()", site={"radius": [1]}),
        explorer_cell("hh.explorers.dipole(radius=5)"),
        explorer_cell("mine()"),
    ]
    recordings = Recordings()
    names = recordings.add(new_notebook(cells=cells), "a.ipynb")
    assert list(names) == [0, 1] and names[0] == names[1]
    assert 2.345 in recordings.jobs[names[0]].grid["ratio"]
    places = [warning.partition(":")[0] for warning in recordings.warnings]
    assert places == [f"a.ipynb, cell {number}" for number in (2, 3, 4)]


def test_every_explorer_of_the_course_can_be_recorded_with_the_values_that_its_cell_lists():
    recordings = Recordings()
    for name in (name for name in lesson_files() if name.suffix == ".ipynb"):
        notebook = read_notebook(shipped_notebooks() / name)
        recorded = recordings.add(notebook, name.name)
        for index, cell in enumerate(notebook.cells):
            if cell.cell_type == "code" and "hh.explore" in cell.source:
                assert index in recorded, (name, index)
    assert recordings.warnings == [] and len(recordings.jobs) > 10


def test_arithmetic_in_a_notebook_of_an_earlier_release_is_read():
    cell = explorer_cell("h = 1 / 4\nhh.explore(hh.Dipole(h, h / 250), 3 * 10**8)")
    ((_, call),) = explorer_calls(new_notebook(cells=[cell]))
    assert call == ExplorerCall("explore", (hh.Dipole(0.25, 0.001), 3e8))
