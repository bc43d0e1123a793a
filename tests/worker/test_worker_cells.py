"""The cells of a notebook as the website runs them."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import hallen_helpers as hh
from hallen_helpers.worker import answer

ROOT = Path(__file__).parents[2]
WORKED = ["03_exercise_2.ipynb", "solutions/04_exercise_4.ipynb"]
WORKED += [f"solutions/problems/{x.name}" for x in sorted(ROOT.glob("notebooks/problems/*.ipynb"))]


def ask(name, **arguments):
    reply = json.loads(answer(name, json.dumps(arguments)))
    return reply.get("result", reply)


def outputs(*sources):
    ask("cells.restart")
    return [ask("cells.run", source=source) for source in sources][-1]["outputs"]


def test_printing_displaying_and_the_last_value_keep_their_order():
    shown = outputs(
        "import hallen_helpers as hh", "print(1); display(hh.plots.table({'N': [9]})); 2"
    )
    assert [*map(list, shown)] == [["text"], ["html"], ["text"]]
    assert (shown[0]["text"], shown[2]["text"]) == ("1\n", "2\n")


def test_an_error_shows_the_students_lines():
    (error, *_) = outputs("def f(x):\n    return 1 / x", "y = 2\nf(0)")
    lines = ["Line 2:  f(0)", "Line 2 in f:  return 1 / x", "ZeroDivisionError: division by zero"]
    assert error["error"].splitlines() == lines


@pytest.mark.parametrize("source", ["input()", "exit()", "def f(): f()\nf()", "raise SystemExit"])
def test_a_cell_cannot_end_or_block_the_worker(source, monkeypatch):
    monkeypatch.setattr(sys, "stdin", sys.stdin)
    assert any("error" in output for output in outputs(source))


def test_endless_printing_is_cut_short():
    (printed,) = outputs("for n in range(10**5): print(n)")
    assert len(printed["text"]) < 21_000 and "left out" in printed["text"]


def test_curves_are_recorded_and_the_real_plots_return():
    real = hh.plots
    (drawn,) = outputs(
        "import hallen_helpers as hh\n"
        "ax = hh.plots.panels(xlabel='z')\n"
        "ax.stairs([1, float('inf')], [0, 1, 2], label='I')\n"
        "ax.semilogy([3, 4], 'o'); ax.set_ylim(1, 5); ax.legend()"
    )
    (plot,) = drawn["plots"]
    steps, dots = plot["curves"]
    assert (steps["x"], steps["y"], steps["line"]) == ([0, 1, 1, 2], [1, 1, None, None], "-")
    assert (dots["x"], dots["y"], dots["line"], dots["marker"]) == ([0, 1], [3, 4], "", True)
    assert (plot["xlabel"], plot["yscale"], plot["ylim"]) == ("z", "log", [1, 5])
    assert hh.plots is real


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hh.plots.panels().imshow([[1]])", "needs matplotlib"),
        ("hh.plots.pattern_3d", "needs matplotlib"),
        ("hh.plots.panels().plot([1], [1j])", "complex values"),
    ],
)
def test_a_plot_that_the_page_cannot_draw_says_so(line, message):
    assert any(message in x.get("error", "") for x in outputs("import hallen_helpers as hh", line))


WITH_NUMPY_ALONE = """
import json, sys
for name in ("scipy", "matplotlib", "IPython", "sympy", "nbformat", "threadpoolctl", "openpyxl"):
    sys.modules[name] = None
from hallen_helpers.worker import cells
cells.restart()
print(json.dumps([cells.run(source) for source in json.load(sys.stdin)]))
"""


def with_numpy_alone(sources):
    command = [sys.executable, "-c", WITH_NUMPY_ALONE]
    done = subprocess.run(
        command, input=json.dumps(sources).encode(), stdout=subprocess.PIPE, cwd=ROOT
    )
    return json.loads(done.stdout)


def test_a_check_speaks_of_the_page_when_a_function_imports_scipy():
    setup = "import hallen_helpers as hh; check = hh.homework.Checker()"
    function = "def matrix_A(row):\n    from scipy.linalg import toeplitz"
    (report,) = with_numpy_alone([setup, function, "check(matrix_A)"])[-1]["outputs"]
    assert "SciPy is not available" in report["html"] and "check.hint" not in report["html"]


def test_an_import_of_a_missing_package_gets_advice():
    results = with_numpy_alone(["from scipy.integrate import quad", "import matplotlib.pyplot"])
    assert "hh.integral" in results[0]["outputs"][1]["html"]
    assert "hh.plots.panels" in results[1]["outputs"][1]["html"]


@pytest.mark.slow
@pytest.mark.parametrize("worked", WORKED)
def test_every_worked_solution_passes_and_draws_with_numpy_alone(worked):
    from publishing.in_browser.filling import filled_in

    from hallen_helpers.publishing.in_browser.editors import _about

    cells = [c for c in filled_in(worked).cells if c.cell_type == "code"]
    results = with_numpy_alone(
        [c.source for c in cells if _about(c) not in (None, {"role": "hidden"})]
    )
    every = [output for result in results for output in result["outputs"]]
    assert [output for output in every if "error" in output] == []
    assert {result["verdict"] for result in results} == {None, "right"}
    assert any("plots" in output for output in every)
