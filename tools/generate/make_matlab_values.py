"""Store the right values in check_exercise.m: ``python -m tools.generate.make_matlab_values``.

The values come from `hallen_helpers.solve`, and the tolerances are those of ``hallen check``.
"""

import textwrap
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

import hallen_helpers as hh
from hallen_helpers.homework.assignment import KERNEL_OF, Problem
from hallen_helpers.homework.diagnosing import METHOD_TOLERANCE, TOLERANCES

CHECKER = Path(__file__).resolve().parents[2] / "notebooks" / "matlab" / "check_exercise.m"
MARKER = "% Everything below this line is written by tools/generate/make_matlab_values.py.\n"

_FUNCTION = """\
function [references, tolerance] = stored_values(exercise)
% Return the right values for each choice of c and eta, and the relative tolerances.
{tolerance}
if exercise == 2
{exercise_2}
else
{exercise_4}
end
% The steps from C onwards depend on eta only through a constant factor.
references = [rounded, exact, with_eta(rounded, {ratio}), with_eta(exact, 1/{ratio})];
for n = 1:numel(references)
    references(n).A = toeplitz(references(n).row, references(n).row);
end
end


function values = with_eta(values, ratio)
for name = {{'C', 'S', 'xi0', 'I'}}
    values.(name{{1}}) = values.(name{{1}})/ratio;
end
values.Zin = values.Zin*ratio;
end
"""


def _literal(value: ArrayLike) -> str:
    """Return a number or a column vector in MATLAB's notation, with nine significant digits."""
    entries = np.atleast_1d(value).astype(complex)
    entries[abs(entries) < 1e-14 * abs(entries).max()] = 0  # rounding error in z = 0
    words = [f"{x.real + 0:.9g}" + (f"{x.imag:+.9g}i" if x.imag else "") for x in entries]
    return f"[{'; '.join(words)}]" if np.ndim(value) else words[0]


def _struct(name: str, fields: dict[str, ArrayLike], indent: str = "") -> str:
    """Return the MATLAB statement that makes a struct."""
    pairs = ", ".join(f"'{key}',{_literal(value)}" for key, value in fields.items())
    lines = textwrap.wrap(
        f"{name} = struct({pairs});",
        92,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_on_hyphens=False,
    )
    return " ...\n".join(lines)


def _steps(exercise: int, constants: str) -> dict[str, ArrayLike]:
    problem, medium = Problem(), hh.Medium(constants=constants)
    s = hh.solve(
        problem.dipole, problem.frequency, problem.n_segments, KERNEL_OF[exercise], medium=medium
    )
    given = {name: problem.numbers()[name] for name in (*"ahfN", "V0")}
    steps = {name: getattr(s, name) for name in ("k", "dz", "z", "row", "B", "C", "D", "S", "xi0")}
    return given | steps | {"I": s.current, "Zin": s.impedance}


def stored_values() -> str:
    """Return the MATLAB functions that hold the right values."""
    right = _steps(4, "course")
    tolerances = {name: TOLERANCES.get(name, TOLERANCES["A"]) for name in (*right, "A")}
    tolerances |= {"method": METHOD_TOLERANCE, "kh": float(np.multiply(right["k"], right["h"]))}
    exercises = {
        f"exercise_{exercise}": "\n".join(
            _struct(name, _steps(exercise, constants), "    ")
            for name, constants in (("rounded", "course"), ("exact", "si"))
        )
        for exercise in KERNEL_OF
    }
    return _FUNCTION.format(
        tolerance=_struct("tolerance", dict(tolerances)),
        ratio=_literal(hh.Medium(constants="si").eta / hh.Medium().eta),
        **exercises,
    )


def main() -> None:
    """Replace the end of check_exercise.m."""
    program = CHECKER.read_text(encoding="ascii").partition(MARKER)[0]
    CHECKER.write_text(program + MARKER + stored_values(), encoding="ascii", newline="\n")


if __name__ == "__main__":
    main()
