"""The Python form of MATLAB lines that Python cannot read."""

import re

import nbformat
import pytest

from hallen_helpers.homework.notebook.error_advice import advice_on_syntax
from tools.generate.make_homework import every_solution


def advice(body):
    cell = f'def g(u, a, k, row, z, U, E):\n    """Return K for u = z - z\'."""\n    {body}'
    with pytest.raises(SyntaxError) as raised:
        compile(cell, "<cell>", "exec")
    return advice_on_syntax(raised.value, cell, {"N": 9, "h": 0.005})


@pytest.mark.parametrize(
    ("matlab", "python"),
    [
        ("R = sqrt(a.^2 + u.^2);", "R = np.sqrt(a**2 + u**2)"),
        ("return exp(-1i*k*R)./R", "return np.exp(-1j*k*R)/R"),
        ("return A\\B, A\\C", "return np.linalg.solve(A, B), np.linalg.solve(A, C)"),
        ("D = A \\ B;  % solve it", "D = np.linalg.solve(A, B)  # solve it"),
        ("return U + U.'", "return U + U.T"),
        ("return U + U'", "return U + U.conj().T"),
        ("for n = 2:N", "for n in range(2, N + 1):"),
        ("for n = N-1:-1:1", "for n in range(N-1, 0, -1):"),
        ("for n = 1:length(row)", "for n in range(1, len(row) + 1):"),
        ("m = [1:N]", "m = np.arange(1, N + 1)"),
        ("return ((1:N) - 0.5)*dz - h", "return (np.arange(1, N + 1) - 0.5)*dz - h"),
        ("U(m, m:end) = row(1:N-m+1)", "U[m - 1, m - 1:] = row[:N-m+1]"),
        ("for n in range(N):\n        row(n) = 2", "row[n] = 2"),
        ("g = @(zp) E(zp).*z(1)", "g = lambda zp: E(zp)*z[0]"),
        ("lambda = 2pi/k", "wavelength = 2*np.pi/k"),
        ("if a ~= 0 && k > 1", "if a != 0 and k > 1:"),
        ("function [D, S] = solve_D_S(A, B, C)\n        D = 1", "def solve_D_S(A, B, C):"),
        ("print('1i', a.^2)  # 2i", "print('1i', a**2)"),
    ],
)
def test_a_line_of_matlab_is_written_in_python(matlab, python):
    assert [text for label, text in advice(matlab) if label == "In Python"] == [f"`{python}`"]


@pytest.mark.parametrize(("body", "word"), [("return (a + u", "brackets"), ("x = [1 2]", "comma")])
def test_another_syntax_error_gets_its_own_fix(body, word):
    ((label, fix),) = advice(body)
    assert (label, word in fix) == ("Fix", True)


@pytest.mark.parametrize("path", every_solution(), ids=lambda path: path.stem)
def test_valid_python_is_never_taken_for_matlab(path):
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    names = dict.fromkeys(re.findall(r"\w+", "\n".join(cells)), len)
    for cell in cells:
        assert advice_on_syntax(SyntaxError("invalid syntax"), cell, names) == ()
