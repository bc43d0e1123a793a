"""The MATLAB starter scripts and check_exercise.m, run in GNU Octave."""

import re
import shutil
import subprocess

import pytest
import scipy.io
from homework.student_program import edited, run

from hallen_helpers.homework import check_file
from tools.generate import make_matlab_values

FOLDER = make_matlab_values.CHECKER.parent
SOLUTIONS = FOLDER.parent / "solutions"
BLANKS = ["k", "dz", "z", "row", "A", "B", "C", "D", "S", "xi0", "I", "Zin"]

# What a student who follows the comments of the starter scripts would write.
ANSWERS = {
    "k": "k = 2*pi*f/c;",
    "dz": "dz = 2*h/N;",
    "z": "z = ((1:N)' - 0.5)*dz - h;",
    "A": "U = triu(toeplitz(row, row)) - eye(N)*row(1)/2; A = U + U.';",
    "B": "B = cos(k*z);",
    "C": "C = -1j*V0/(2*eta)*sin(k*abs(z));",
    "D": "D = A\\B;",
    "S": "S = A\\C;",
    "xi0": "xi0 = -S(N)/D(N);",
    "I": "I = xi0*D + S;",
    "Zin": "Zin = V0/I(5);",
}
FIRST_ROW = {
    4: """R = @(zp) sqrt(a^2 + (z(1) - zp).^2);
for n = 1:N
    row(n) = integral(@(zp) exp(-1j*k*R(zp))./R(zp), z(n) - dz/2, z(n) + dz/2)/(4*pi);
end""",
    2: """R = @(zp, phi) sqrt(4*a^2*sin(phi/2).^2 + (z(1) - zp).^2);
G = @(zp, phi) exp(-1j*k*R(zp, phi))./(2*pi*R(zp, phi));
row = 4*integral2(G, z(1), z(1) + dz/2, 0, pi)/(4*pi);
for n = 2:N
    row(n) = integral2(G, z(n) - dz/2, z(n) + dz/2, -pi, pi)/(4*pi);
end""",
}


def starter(exercise, *edits, done=BLANKS):
    """Return a starter script with the steps in `done` filled in, after the edits."""
    text = (FOLDER / f"exercise_{exercise}_starter.m").read_text(encoding="ascii")
    answers = ANSWERS | {"row": FIRST_ROW[exercise]}
    text = edited(text, *((f"\n{step} = [];", f"\n{answers[step]}") for step in done), *edits)
    return edited(text, ("\ncheck_exercise(", "\nr = check_exercise("), ("mat')", "mat');"))


def worked(exercise, ending=""):
    text = (SOLUTIONS / f"exercise_{exercise}.m").read_text(encoding="ascii")
    return f"{text}\n{ending}\nr = check_exercise({exercise});"


SI_SPEED, SI_ETA = ("c = 3e8", "c = 299792458"), ("eta = 377", "eta = 376.730313")
FOUR_POINTS = "mean(feval(@(x) exp(-1j*k*R(x))./R(x), z(n) + (-3:2:3)*dz/8))*dz/(4*pi); %"
TRAPEZIUM = "feval(@(x) trapz(x, exp(-1j*k*R(x))./R(x)), z(n) + (-9:9)*dz/18)/(4*pi); %"
OWN_DIPOLE = ("h = 0.005", "h = 0.0075"), ("f = 1e9", "f = 1.5e9")
# Octave has no symbolic numbers without a further package, so this class stands in for them.
SYM = {
    "sym": "function s = sym(x), s = class(struct('x', x), 'sym'); end",
    "double": "function x = double(s), x = s.x; end",
}
OWN_NAMES = "res.matrix = A; cur = I.'; Z_in = Zin; C = 3e8; k = N; clear A I Zin row"

# Each program, its verdict, the step that is reported, and words that say how it differs.
CASES = {
    "exercise 4": (starter(4), "right", "", "0.0908047 - 1173.1i"),
    "exercise 2": (starter(2), "right", "", "0.113401 - 1371.83i"),
    "worked 4": (worked(4), "right", "", ""),
    "worked 2": (worked(2), "right", "", ""),
    "SI constants": (starter(4, SI_SPEED, SI_ETA), "right", "", ""),
    "SI speed only": (starter(4, SI_SPEED), "right", "", ""),
    "SI eta only": (starter(4, SI_ETA), "right", "", ""),
    "own names": (worked(4, OWN_NAMES), "right", "", "res.matrix"),
    "changed for a plot": (worked(4, "I = 1e3*abs(I);"), "right", "", "later step is right"),
    "blank 2": (starter(2, done=[]), "unfinished", "k", ""),
    **{
        f"before {step}": (starter(4, done=BLANKS[:n]), "unfinished", step, "")
        for n, step in enumerate(BLANKS)
    },
    "coarse": (starter(4, ("= integral(", f"= {FOUR_POINTS}")), "close", "row", "too few points"),
    "coarse, with B and C named the other way round": (
        starter(
            4, ("= integral(", f"= {FOUR_POINTS}"), ("V0/I(5);", "V0/I(5); [B, C] = deal(C, B);")
        ),
        "close",
        "row",
        "right in the variable C",
    ),
    "slightly wrong": (starter(4, ("V0/I(5)", "1.01/I(5)")), "wrong", "Zin", "1.01 times"),
    "slightly coarse": (starter(4, ("= integral(", f"= {TRAPEZIUM}")), "close", "row", "row(1)"),
    "own dipole": (starter(4, *OWN_DIPOLE), "other values", "h", "f is 1.5e+09"),
    "even N": (starter(4, ("N = 9", "N = 10")), "other values", "N", ""),
    "voltage": (starter(4, ("V0 = 1;", "V0 = 5;"), done=BLANKS[:7]), "other values", "V0", ""),
    "reference": (worked(4, "Zref = Zin; Zin = 1/I(6);"), "wrong", "Zin", ""),
    "reference current": (worked(4, "Iref = I; I = ones(9, 1);"), "wrong", "I", "are equal"),
    "after a sweep": (worked(4, "Z1 = Zin; Zin = 2*Z1; Zs = [Z1, Zin];"), "right", "", "Z1"),
    "symbolic": (starter(4, ("V0/I(5);", "V0/I(5); Zin = sym(Zin); A = sym(A);")), "right", "", ""),
    "no 2 pi": (starter(4, ("k = 2*pi*f", "k = f")), "wrong", "k", "0.159155 times"),
    "shifted": (starter(4, ("' - 0.5)", "')")), "wrong", "z", "9 of 9"),
    "exponent": (starter(4, ("exp(-1j", "exp(1j")), "wrong", "row", "conjugate"),
    "other kernel": (starter(4).replace("cise(4,", "cise(2,"), "wrong", "row", "real part differs"),
    "transpose": (starter(4, ("U + U.'", "U + U'")), "wrong", "A", "above the diagonal"),
    "diagonal": (starter(4, ("row(1)/2;", "0;")), "wrong", "A", "on the diagonal"),
    "sign of C": (starter(4, ("C = -1j", "C = 1j")), "wrong", "C", "-1 times"),
    "swapped": (starter(4, ("A\\B;", "A\\C ;"), ("A\\C;", "A\\B;")), "wrong", "D", "9 of 9"),
    "not a number": (starter(4, ("-S(N)/D(N)", "0/0")), "wrong", "xi0", "NaN"),
    "row plus column": (starter(4, ("xi0*D + S;", "xi0*D + S.';")), "wrong", "I", "9 rows"),
    "magnitude": (starter(4, ("V0/I(5)", "V0/abs(I(5))")), "wrong", "Zin", "no imaginary"),
}

# Independent right values, moved by a little less and a little more than each tolerance.
RIGHT = run()
NEAR = [(step, factor) for step in RIGHT for factor in (0.8, 1.25)]


@pytest.fixture(scope="module")
def octave_run(tmp_path_factory):
    """Run every program in one Octave process. Return the folder and each program's output."""
    folder = tmp_path_factory.mktemp("octave")
    if not (octave := shutil.which("octave-cli")):
        return None
    programs = [program for program, *_ in CASES.values()]
    for n, (step, factor) in enumerate(NEAR):
        value = RIGHT[step] * (1 + factor * make_matlab_values.TOLERANCES[step])
        constants = {} if step == "z" else {"C": RIGHT["C"]}  # C shows which c and η were used
        scipy.io.savemat(folder / f"near{n}.mat", constants | {step: value})
        programs.append(f"load near{n}.mat; r = check_exercise(4);")
    (folder / "@sym").mkdir()
    for name, code in SYM.items():
        (folder / "@sym" / f"{name}.m").write_text(code, encoding="ascii")
    script = []
    for n, program in enumerate(programs):
        text = program.replace("'results.mat');", f"'results{n}.mat');")
        (folder / f"program{n}.m").write_text(text, encoding="ascii")
        script.append(f"clear; program{n}; printf('<%s:%s>', r.verdict, r.step);")
    command = [octave, "--norc", "--path", FOLDER, "--eval", "\n".join(script)]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    outputs = re.findall(r"(?s)(.*?)<([\w ]+):(\w*)>", done.stdout)
    assert len(outputs) == len(programs), done.stderr
    return folder, dict(zip([*CASES, *NEAR], outputs, strict=True))


@pytest.fixture
def outputs(octave_run, require):
    return require(octave_run, "GNU Octave is not installed")[1]


@pytest.mark.parametrize("case", CASES)
def test_the_first_step_that_differs_is_reported(outputs, case):
    _, verdict, step, words = CASES[case]
    text, *outcome = outputs[case]
    assert outcome == [verdict, step]
    assert words in text
    assert ("check-my-answer.html" in text) == (verdict not in ("right", "unfinished"))
    assert verdict != "other values" or "differs" not in text


@pytest.mark.parametrize(("step", "factor"), NEAR)
def test_the_tolerances_are_those_of_the_package(outputs, step, factor):
    assert (outputs[step, factor][1] in ("right", "unfinished")) == (factor < 1)


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        ("exercise 4", "right"),
        ("symbolic", "right"),
        ("own dipole", "right"),
        ("before D", "unfinished"),
        ("transpose", "wrong"),
    ],
)
def test_hallen_check_reads_what_a_starter_saves(octave_run, outputs, case, verdict):
    path = octave_run[0] / f"results{list(CASES).index(case)}.mat"
    assert path.read_bytes().startswith(b"MATLAB 5.0")
    report = check_file(path)
    assert report.verdict == verdict
    assert verdict == "unfinished" or len(report._findings) == 9


def test_the_stored_values_are_current():
    stored = make_matlab_values.CHECKER.read_text(encoding="ascii")
    stored = stored.partition(make_matlab_values.MARKER)[2]
    number = r"[+-]?\d[\d.]*(?:e[+-]\d+)?"
    old, new = (re.findall(number, text) for text in (stored, make_matlab_values.stored_values()))
    assert list(map(float, old)) == pytest.approx(list(map(float, new)), rel=1e-7, abs=0), (
        "Run python -m tools.generate.make_matlab_values"
    )


@pytest.mark.parametrize("path", sorted(FOLDER.parent.rglob("*.m")), ids=lambda path: path.name)
def test_no_syntax_that_only_octave_accepts(path):
    code = re.sub(r"'[^'\n]*'|%.*", "", path.read_text(encoding="ascii"))
    assert not re.findall(r'[#"!]|[-+*/]=|\+\+|\bend[a-z]+|\bprintf|\bputs|\)\(', code)
