"""Advice, hints and older definitions, in a real kernel and as a page of the website runs them."""

import io
import subprocess
import sys
from contextlib import redirect_stdout

import nbformat
import pytest
from nbclient import NotebookClient

from hallen_helpers.homework.notebook.cells import run_cell

GOOD = "def kernel(u, a, k):\n    R = np.hypot(u, a)\n    return np.exp(-1j * k * R) / R"
CELLS = {
    "setup": "import numpy as np\nimport hallen_helpers as hh\ncheck = hh.homework.Checker()",
    "setup again": "check = hh.homework.Checker()",
    "hint before the definition": "check.hint(kernel)",
    "check before the definition": "check(kernel)",
    "power": GOOD.replace("np.hypot(u, a)", "sqrt(a.^2 + u.^2)"),
    "hint after the error": "print(check.hint(kernel))",
    "check after the error": "check(kernel)",
    "good": f"{GOOD}\ncheck(kernel)",
    "imaginary unit": GOOD.replace("1j", "1i"),
    "check of the older definition": "check(kernel)",
    "summary": "check.summary()",
    "good again": GOOD,
    "check of the new definition": "check(kernel)",
    "backslash": "def solve_D_S(A, B, C):\n    return A\\B, A\\C",
    "transpose": "def matrix_A(row):\n    return U + U.'",
    "loop": "def first_row(h, a, k, N):\n    for n = 2:N\n        pass\n    end",
    "comment": "def wavenumber(f):\n    % rad/m\n    return f\ncheck(wavenumber)",
    "outside a check": "x = np.zeros(3, 3)",
    "no advice": "1 / 0",
    "another name": "check.hint(kernal)",
}


def shown_by_run_cell(source, namespace):
    with redirect_stdout(io.StringIO()) as printed:
        result = run_cell(source, namespace)
    error = result.error and type(result.error).__name__
    parts = (printed.getvalue() or None, result.value, error, result.advice)
    return [str(part) for part in parts if part is not None]


@pytest.fixture(scope="module", params=["kernel", "page"])
def shown(request):
    """Return the text that each cell shows, with the names of its errors."""
    if request.param == "page":
        namespace = {}
        return {name: shown_by_run_cell(source, namespace) for name, source in CELLS.items()}
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS.values())])
    NotebookClient(notebook, allow_errors=True, timeout=120).execute()
    return {
        name: [o.get("ename") or o.get("text") or o.data["text/plain"] for o in cell.outputs]
        for name, cell in zip(CELLS, notebook.cells, strict=True)
    }


@pytest.mark.parametrize(
    ("cell", "python"),
    [
        ("power", "R = np.sqrt(a**2 + u**2)"),
        ("imaginary unit", "np.exp(-1j * k * R)"),
        ("backslash", "np.linalg.solve(A, B)"),
        ("transpose", "U + U.T"),
        ("loop", "for n in range(2, N + 1):"),
        ("outside a check", "np.zeros((3, 3), dtype=complex)"),
    ],
)
def test_the_python_form_is_shown_once_below_the_error(shown, cell, python):
    error, advice = shown[cell]
    assert error.endswith("Error")
    assert advice.startswith("Advice on this error")
    assert python in advice


def test_hints_work_before_the_function_exists(shown):
    assert shown["hint before the definition"][0].startswith("kernel: hint 1")
    assert shown["hint after the error"][0].startswith("kernel: hint 2")
    assert shown["check before the definition"][0].startswith("kernel: not attempted")
    assert shown["another name"][0] == "NameError"


def test_an_older_definition_is_pointed_out_until_it_is_replaced(shown):
    assert "older definition" not in shown["check after the error"][0]
    assert "np.sqrt(a**2 + u**2)" in shown["check after the error"][0]
    assert shown["good"][0].startswith("kernel: right")
    assert shown["check of the older definition"][0].startswith("kernel: wrong")
    assert "older definition" in shown["check of the older definition"][0]
    assert shown["summary"][0].startswith("Functions right: 0 of 12")
    assert shown["check of the new definition"][0].startswith("kernel: right")


def test_a_matlab_comment_in_a_function_is_explained(shown):
    assert "`#`" in shown["comment"][-1]


def test_an_error_without_a_known_fix_gets_no_advice(shown):
    assert shown["no advice"] == ["ZeroDivisionError"]


WITH_NUMPY_ALONE = """
import sys, threading
sys.modules.update(dict.fromkeys(["scipy", "IPython", "matplotlib", "ctypes", "nbformat"]))
def refuse(thread): raise RuntimeError("can't start new thread")
threading.Thread.start = refuse
from hallen_helpers.homework.notebook.cells import run_cell
names = {}
for source in sys.argv[1:]:
    result = run_cell(source, names)
    assert result.error is None, repr(result.error)
    print(result.value)
"""


def test_the_checks_and_their_time_limit_need_only_numpy():
    cells = [
        CELLS["setup"],
        CELLS["good"],
        "def vector_B(z, k):\n    while k: abs(z)\ncheck.time_limit = 0.05\ncheck(vector_B)",
        "def vswr(Z, line): return abs(Z) / line\nhh.homework.Problems(5)(vswr)",
    ]
    command = [sys.executable, "-X", "utf8", "-c", WITH_NUMPY_ALONE, *cells]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stderr
    for expected in ("kernel: right", "still running", "uses |Z| in place of Z"):
        assert expected in done.stdout
