import subprocess
import sys

import pytest
import sympy as sp
from IPython.core.formatters import DisplayFormatter

import hallen_helpers as hh
from hallen_helpers.publishing.rendering.maths import Typesetter

x = sp.Symbol("x", real=True)


def test_the_left_hand_side_is_shown_and_the_imaginary_unit_is_j():
    assert hh.plots.equation(r"\xi_0", sp.I * x).latex == r"\xi_0 = j x"
    assert hh.plots.equation(sp.I * x, 2).latex == "j x = 2"


def test_jupyter_receives_latex_that_the_export_can_typeset():
    shown = hh.plots.equation("K(u)", sp.Matrix([sp.exp(-sp.I * x), sp.Abs(x)]))
    data, _ = DisplayFormatter().format(shown)
    warnings = []
    assert "<mi>j</mi>" in Typesetter(warnings.append).text(data["text/latex"])
    assert not warnings


def test_swapped_arguments_are_refused():
    with pytest.raises(TypeError, match="expression='K'"):
        hh.plots.equation(x, "K")


def test_sympy_is_not_imported_before_the_first_call():
    code = "import sys, hallen_helpers as hh; hh.plots.equation; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
