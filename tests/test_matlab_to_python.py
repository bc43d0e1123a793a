"""The MATLAB column and the Python column of the page give the same results."""

import re
import shutil
import subprocess

import numpy as np
from scipy.io import loadmat

from tools.generate.refresh_notebooks import NOTEBOOKS

PAGE = (NOTEBOOKS / "background" / "matlab_to_python.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| [^|]+ \| `([^`]+)` \| `([^`]+)` \|$", PAGE, re.M)


def code_blocks(language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", PAGE, re.S))


def numbers_in(variables):
    """Return the numerical variables. A row, a column and a 1-D array count as the same."""
    return {
        name: np.squeeze(value)
        for name, value in variables.items()
        if isinstance(value, int | float | complex | np.number | np.ndarray)
    }


def test_every_row_of_the_tables_is_read():
    lines = [line for line in PAGE.splitlines() if line.startswith("| ")]
    assert len(ROWS) == len(lines) - PAGE.count("| MATLAB | Python |") > 0


def test_both_languages_have_the_same_variables_after_each_row(tmp_path, require):
    octave = require(
        shutil.which("octave-cli") or shutil.which("octave"), "Octave is not installed"
    )
    (tmp_path / "sum_of_squares.m").write_text(code_blocks("matlab"), encoding="utf-8")
    # A function handle cannot be saved, so g is compared through the row that integrates it.
    script = "".join(
        f"{matlab}\nsave('-v6', 'row_{n}.mat', setdiff(who(), {{'g'}}){{:}})\n"
        for n, (matlab, _) in enumerate(ROWS)
    )
    (tmp_path / "page_rows.m").write_text(script, encoding="utf-8")
    done = subprocess.run([octave, "--norc", "page_rows.m"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr

    variables = {}
    exec(code_blocks("python"), variables)
    for n, (_, python) in enumerate(ROWS):
        exec(python, variables)
        expected, found = numbers_in(loadmat(tmp_path / f"row_{n}.mat")), numbers_in(variables)
        assert found.keys() == expected.keys(), python
        for name, value in found.items():
            assert value.shape == expected[name].shape, python
            np.testing.assert_allclose(value, expected[name], 1e-9, 1e-12, err_msg=python)
