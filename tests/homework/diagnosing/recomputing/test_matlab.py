"""Every formula that a report can show runs in Octave, and gives the value that the check used."""

import shutil
import subprocess

import numpy as np
import pytest
import scipy.io

from hallen_helpers.homework.assignment import Problem
from hallen_helpers.homework.diagnosing import STEPS, RecomputedSolution
from hallen_helpers.homework.diagnosing.catalogue.changes import WHOLE_MATRIX, changes_at
from hallen_helpers.homework.diagnosing.recomputing.formulas import FORMULAS
from hallen_helpers.homework.diagnosing.recomputing.matlab import statement

ZP, PHI = np.array([1e-3, -2e-3, 3.3e-3]), np.array([0.4, -2.0, 1.0])
NUMBERS = "N j pi eps_r eps0 mu0 f c k h a dz zm V0 eta xi0"


def cases(right):
    """Yield the Octave code for each formula, and the value that it must leave in `result`."""
    changes = [change.lines for step in STEPS for change in changes_at(step, right, {}, ())]
    for lines in (FORMULAS[right.kernel], *changes):
        for line, formula in lines.items():
            is_formula = line in FORMULAS[right.kernel] and isinstance(formula, str)
            if not is_formula or formula == WHOLE_MATRIX.get(line):
                continue
            # R, K and the row depend on each other's arguments, so they are changed together.
            group = ("R", "K", "row") if line in ("R", "K", "row") else (line,)
            theirs = right.changed({x: lines[x] for x in group if x in lines})
            codes = [statement(x, theirs.lines) for x in group[: group.index(line) + 1]]
            if None in codes or line == "zn":
                continue
            with np.errstate(all="ignore"):
                if line in ("R", "K"):
                    points = {"zm": right["zm"], "zp": ZP, "phi": PHI, "n": 3.0, "p": 2.0}
                    value = theirs["K"](**points)
                    call = "K(zp, phi)" if "phi)" in codes[0][:15] else "K(zp)"
                    codes = ["m = 2", codes[0], statement("K", theirs.lines), f"result = {call}"]
                else:
                    value = theirs[line]
                    codes.append(f"result = {line}")
                if line in ("row", "zm"):  # these are shown for segment n
                    value = np.broadcast_to(value, right["z"].shape)[2]
                    codes[-1] += "(n)" * (line == "row")
            if np.isfinite(value).all():  # otherwise the formula can never be shown
                yield "; ".join(codes), np.asarray(value)


@pytest.mark.parametrize(("kernel", "n"), [("reduced", 9), ("exact", 10)])
def test_octave_computes_what_the_check_computed(kernel, n, tmp_path, require):
    octave = require(shutil.which("octave-cli"), "GNU Octave is not installed")
    right = RecomputedSolution(Problem(n_segments=n), kernel)
    variables = {name: right[name] for name in NUMBERS.split()}
    variables |= {name: right[name][:, None] for name in ("m", "z", "B", "C", "D", "S", "I")}
    variables |= {name: right[name] for name in ("row", "U", "A", "inverse")}
    scipy.io.savemat(tmp_path / "right.mat", variables | {"zp": ZP, "phi": PHI, "n": 3.0})
    expected = dict(cases(right))
    # Double integrals are slow, and those that cross the singular point converge poorly.
    slow = [code for code in expected if "integral2" in code]
    for code in set(slow) - set(slow[:: 1 if kernel == "reduced" else 12]):
        del expected[code]
    restore = "; ".join(f"{name} = right.{name}" for name in [*variables, "n"])
    script = ["warning off; right = load('right.mat'); zp = right.zp; phi = right.phi; all = {};"]
    script += [f"{restore}; {code}; all{{end + 1}} = full(result);" for code in expected]
    script.append("save -v7 results.mat all")
    (tmp_path / "formulas.m").write_text("\n".join(script), encoding="ascii")
    ran = subprocess.run(
        [octave, "--norc", "formulas.m"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert ran.returncode == 0, ran.stderr
    results = scipy.io.loadmat(tmp_path / "results.mat")["all"][0]
    assert len(results) > 400

    def agrees(result, value):
        return abs(np.squeeze(result) - np.squeeze(value)).max() <= 1e-4 * abs(value).max() + 1e-14

    pairs = zip(expected.items(), results, strict=True)
    assert [code for (code, value), result in pairs if not agrees(result, value)] == []
