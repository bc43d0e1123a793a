"""The version of Exercise 2 that is filled in during class, used as a student would use it."""

import re
import shutil
import subprocess
import sys
from types import ModuleType

import matplotlib.pyplot as plt
import nbformat
import pytest
from student_program import edited

from tools.generate.make_homework import EXERCISE_2, blank_path
from tools.slides.deck import slide_type

IN_CLASS = blank_path(EXERCISE_2)
ASKED = ["integrand", "first_row", "matrix_A", "vector_C", "find_xi0"]
IMPEDANCE = (0.1134011873725, -1371.828624235)  # from tests/reference_values.json


def code_of(path):
    return {c.id: c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code"}


def run(filled_in, *mistakes):
    """Run the blank with some of the worked functions typed in, and return its variables."""
    worked, notebook = code_of(EXERCISE_2), ModuleType("__main__")
    cells = [
        worked[name] if source.startswith(tuple(f"def {f}(" for f in filled_in)) else source
        for name, source in code_of(IN_CLASS).items()
        if not source.startswith("check(")  # the summary repeats these
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "__main__", notebook)
        exec(edited("\n".join(cells), *mistakes), vars(notebook))
    plt.close("all")
    return vars(notebook)


def test_the_worked_functions_pass_the_checks_and_give_the_right_impedance():
    variables = run(ASKED)
    assert "5 of 5" in str(variables["all_right"])
    Z = variables["Z_in"]
    assert (Z.real, Z.imag) == pytest.approx(IMPEDANCE, rel=1e-8)


@pytest.mark.parametrize(
    ("name", "mistake", "advice"),
    [
        ("matrix_A", ("U + U.T", "U + U.conj().T"), "conjugate"),
        ("first_row", ("2 * hh.integral2(", "hh.integral2("), "`row(1)`"),
    ],
)
def test_a_common_mistake_is_found_and_explained(name, mistake, advice):
    variables = run(["integrand", name], mistake)
    assert variables["all_right"].first_wrong == name
    assert advice in str(variables["check"](variables[name]))
    assert "Z_in" not in variables


def test_the_blank_has_hints_and_contains_no_answer():
    variables = run([])
    assert "0 of 5" in str(variables["all_right"])
    assert all("Hint 1" in str(variables["check"].hint(variables[name])) for name in ASKED)
    stored = IN_CLASS.read_text(encoding="utf-8")
    assert stored.count('    # YOUR CODE HERE\\n"') == len(ASKED)
    in_python = ["np.exp", "row[0]", "U.T", "np.abs", "S[-1]"]
    in_other_forms = ["S(end)", "U.'", "toeplitz(", "{S_N}{D_N}", "0.1134", "1371.8"]
    for answer in (*in_python, *in_other_forms, "speaker", "image/png", "IN CLASS"):
        assert answer not in stored
    text = "\n".join(cell.source for cell in nbformat.read(IN_CLASS, 4).cells)
    assert "180" not in text and "```" not in text  # Im ξ0 in µA, and the program in MATLAB


def test_the_blank_imports_only_what_the_website_can_run():
    imports = re.findall(r"^ *(?:import|from) (\w+)", "\n".join(code_of(IN_CLASS).values()), re.M)
    assert set(imports) == {"numpy", "hallen_helpers"}


def test_steps_8_and_9_say_what_is_missing_and_work_once_it_is_corrected(capsys):
    worked, blank = code_of(EXERCISE_2), code_of(IN_CLASS)
    (result,) = (source for source in blank.values() if "Z_in =" in source)
    variables = run(ASKED[:-1])
    printed = capsys.readouterr().out
    assert "Work on find_xi0 next" in printed and "no current to plot" in printed

    exec(next(s for s in worked.values() if s.startswith("def find_xi0")), variables)
    assert variables["check"](variables["find_xi0"])
    exec(result, variables)
    assert capsys.readouterr().out == "Z_in = 0.1134-1371.8286j Ω\n"

    exec("h, N = 0.09, 21", variables)  # 0.6 λ long, so that the reactance is positive
    exec(result, variables)
    assert re.fullmatch(r"Z_in = [\d.]+\+[\d.]+j Ω\n", capsys.readouterr().out)


def test_the_matlab_lines_of_the_slides_form_a_program_with_the_right_answer(tmp_path, require):
    octave = require(shutil.which("octave-cli"), "Octave is not installed")
    cells = nbformat.read(EXERCISE_2, 4).cells
    slides = "\n".join(cell.source for cell in cells if slide_type(cell) != "skip")
    lines = [
        *re.findall(r"```matlab\n(.*?)```", slides, re.S),
        "printf('%.9g ', real(Zin), imag(Zin))",
    ]
    (tmp_path / "slides.m").write_text("".join(lines), encoding="utf-8")
    done = subprocess.run([octave, "--norc", "slides.m"], cwd=tmp_path, capture_output=True)
    assert [*map(float, done.stdout.split())] == pytest.approx(IMPEDANCE, rel=1e-5), done.stderr


def test_its_parts_add_up_to_30_minutes():
    (times,) = re.findall(r"\*\*Time\.\*\*.*", IN_CLASS.read_text(encoding="utf-8"))
    parts = re.findall(r"(\d+) (each )?for", times)
    assert "30 minutes" in times
    assert sum(int(minutes) * (2 if each else 1) for minutes, each in parts) == 30
