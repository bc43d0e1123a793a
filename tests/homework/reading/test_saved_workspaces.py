"""Workspaces saved by Octave, by SciPy, and (among SciPy's own test data) by MATLAB."""

import gzip
import io
import re
import shutil
import struct
import subprocess
import zlib
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from homework.student_program import HALF_WAVE, PARAMETERS, edit_for, edited, run
from hypothesis import given, settings
from hypothesis import strategies as st

from hallen_helpers.cli import main
from hallen_helpers.homework import check_file
from hallen_helpers.homework.reading import limits
from hallen_helpers.homework.reading.matfile import read_mat
from hallen_helpers.homework.reading.octave_text import read_octave_text

DATA = Path(__file__).parents[2] / "data"
SOLUTIONS = Path(__file__).parents[3] / "notebooks" / "solutions"
RIGHT = run()


@pytest.fixture
def saved(tmp_path):
    def save(variables, **options):
        scipy.io.savemat(tmp_path / "results.mat", variables, **options)
        return tmp_path / "results.mat"

    return save


def text_of(report):
    return " ".join(str(report).split())


@pytest.mark.parametrize("name", ["default.txt", "zip.gz", "v6.mat", "v7.mat"])
def test_a_cluttered_octave_workspace(name):
    text = text_of(check_file(DATA / f"octave_{name}"))
    assert text.startswith("Exercise 4: right.")
    assert "a = 0.65 mm" in text
    assert "(h, a, f, N from the file)" in text
    for variable in ("zm", "A", "B", "C", "D", "S", "xi0", "I", "Zin"):
        assert f"right variable `{variable}`" in text


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["octave_exercise_2.txt", "--exercise", "2"], 0, "Exercise 2: right."),
        (["octave_exercise_2.txt"], 1, "kernel"),
        (["octave_conjugated.mat", "--exercise", "4"], 1, "U + U.'"),
        (["octave_v7.mat", "--use", "I=S"], 1, "first wrong step is I"),
        (["octave_v7.mat", "--student-id", "A1234567"], 1, "you were set h = 8.7 mm"),
        (["octave_v7.mat", "--frequency", "2e9"], 1, "f = 2 GHz"),
        (["octave_v7.mat", "--half-length", "0.005", "--radius", "0.000325"], 1, "diameter"),
        (["octave_v7.mat", "--radius", "0.001"], 2, "go together"),
        (["octave_v7.mat", "--use", "I"], 2, "--use I=cur"),
        (["octave_v7.mat", "--use", "I=cur"], 2, "no numbers by that name"),
        (["octave_v7.mat", "--use", "Q=S"], 2, "'Q', which is unknown"),
        (["octave_binary.bin"], 2, "save('-text', 'results.txt')"),
        (["octave_hdf5.h5"], 2, "save('-text', 'results.txt')"),
        (["octave_v4.mat"], 2, "save('results.mat', '-v7')"),
        (["octave_ascii.txt"], 2, "drop the imaginary part"),
        (["make_octave_files.m"], 2, "never runs"),
        (["missing.mat"], 2, "does not exist"),
    ],
)
def test_the_command(arguments, status, words, capsys):
    assert main(["check", str(DATA / arguments[0]), *arguments[1:]]) == status
    output = capsys.readouterr()
    assert words in " ".join((output.err if status == 2 else output.out).split())


# What the MATLAB-style solution should be found to have, after each edit.
OCTAVE_EDITS = [
    (4, [], ()),
    (2, [], ()),
    (2, [("2*integral2(G, z(1),", "integral2(G, z(1) - dz/2,")], ()),
    (4, [("integral(K", "quadgk(K")], ()),
    (4, [("'-v7'", "'-text'")], ()),
    (4, [("U + U.'", "U + U'")], ("conjugate-transpose",)),
    (2, [("U + U.'", "toeplitz(row)")], ("conjugate-transpose",)),
    (4, [("U + U.'", "toeplitz(row', row')")], ("positive-exponent",)),
    (4, [("-1j/(2*eta)*sin(k*abs(z))", "(-1j/(2*eta)*sin(k*abs(z')))'")], ("C-sign",)),
    (4, [("C = -1j", "for j = 1:N, end, C = -j")], ("j-overwritten",)),
    (4, [("a = 0.00065", "a = 0.65"), ("h = 0.005", "h = 5")], ("units",)),
    (4, [("f = 1e9", "f = 1")], ("units",)),
    (4, [("I((N + 1)/2)", "I(N)")], ("wrong-segment",)),
]


@pytest.mark.parametrize(("exercise", "edits", "mistakes"), OCTAVE_EDITS)
def test_the_matlab_style_solutions_in_octave(exercise, edits, mistakes, tmp_path, require):
    octave = require(shutil.which("octave-cli"), "GNU Octave is not installed")
    program = (SOLUTIONS / f"exercise_{exercise}.m").read_text(encoding="ascii")
    (tmp_path / "homework.m").write_text(edited(program, *edits), encoding="ascii")
    subprocess.run([octave, "--norc", "homework.m"], cwd=tmp_path, check=True, capture_output=True)
    report = check_file(tmp_path / "results.mat", exercise)
    assert (bool(report), report.mistakes) == (not mistakes, mistakes)


def test_octave_keeps_a_range_as_three_numbers(tmp_path, require):
    octave = require(shutil.which("octave-cli"), "GNU Octave is not installed")
    program = "global h; h = 0.005; dz = 2*h/9; z = -h+dz/2 : dz : h-dz/2; save r.txt"
    subprocess.run([octave, "--norc", "--eval", program], cwd=tmp_path, capture_output=True)
    assert "range" in (tmp_path / "r.txt").read_text(encoding="utf-8")
    text = text_of(check_file(tmp_path / "r.txt"))
    assert "z right" in text
    assert "N = 9 (h from the file" in text


def test_files_written_by_matlab_read_as_scipy_reads_them(require):
    folder = Path(scipy.io.__file__).parent / "matlab" / "tests" / "data"
    kinds = ("double", "complex", "matrix", "3dmatrix", "minus", "multi", "func", "object", "cell")
    kinds += ("struct", "sparse", "sparsecomplex")
    paths = [p for kind in kinds for p in folder.glob(f"test{kind}_[67].*.mat")]
    paths += [*folder.glob("some_functions.mat"), *folder.glob("big_endian.mat")]
    compared = 0
    for path in require(paths, "this SciPy has no test data"):
        theirs = scipy.io.loadmat(path)
        ours = read_mat(path.read_bytes())
        tops = {re.split(r"[.({]", name)[0] for name in ours}
        assert tops == {name for name in theirs if not name.startswith("__")}
        for name, value in ours.items():
            if field := re.fullmatch(r"(\w+)\.(\w+)", name):
                theirs[name] = theirs[field[1]][field[2]][0, 0]
            elif name not in theirs:
                continue
            if scipy.sparse.issparse(theirs[name]):
                theirs[name] = theirs[name].toarray()
            if theirs[name].dtype.kind in "iufc":
                np.testing.assert_array_equal(value, theirs[name])
                compared += 1
            else:
                assert value is None
    assert compared > 15


def element(kind, body):
    return struct.pack("<II", kind, len(body)) + body + bytes(-len(body) % 8)


def symbolic(name):
    """Return a variable laid out as MATLAB saves an object: class 17, with no dimensions."""
    words = (element(1, word) for word in (name.encode(), b"MCOS", b"sym"))
    return element(14, element(6, struct.pack("<II", 17, 0)) + b"".join(words) + element(14, b""))


def test_symbolic_variables_are_passed_over(saved):
    path = saved({"zm": RIGHT["z"], "I": RIGHT["I"]})
    path.write_bytes(path.read_bytes() + symbolic("z") + symbolic("A"))
    report = check_file(path)
    assert report
    assert "`A` is not a plain numeric array" in text_of(report)


@pytest.mark.parametrize("oned_as", ["row", "column"])
def test_the_usual_spellings(saved, oned_as):
    names = ["z_m", "A_mn", "Bm", "C_m", "Dn", "S_n", "xi_o", "In", "Z_in"]
    variables = dict(zip(names, RIGHT.values(), strict=True))
    decoys = {"a": 0.00065, "c": 3e8, "C": 3e8, "z": 0.1, "Z": RIGHT["A"], "I": np.eye(9), "i": 9}
    report = check_file(saved(decoys | variables, oned_as=oned_as, do_compression=True))
    assert report
    assert all(f"variable `{name}`" in text_of(report) for name in names)


def test_the_complete_matrix_is_preferred_to_the_row_and_the_triangle(saved):
    A = run(edit_for("diagonal-doubled"))["A"]
    report = check_file(saved({"A": RIGHT["A"][0], "Amn": np.triu(RIGHT["A"]), "A_full": A}))
    assert report.mistakes == ("diagonal-doubled",)


def test_a_second_candidate_is_pointed_out_and_can_be_chosen(saved):
    path = saved({"I": abs(RIGHT["I"]), "In": RIGHT["I"]})
    assert check_file(path)
    assert "--use I=I`" in text_of(check_file(path))
    assert check_file(path, use={"I": "I"}).mistakes == ("current-magnitude",)


def test_the_files_own_dipole_is_used_and_said(saved):
    report = check_file(saved(HALF_WAVE | {"N": 13.0} | run(setting=HALF_WAVE)))
    assert report
    assert "h = 240 mm, a = 4 mm, f = 300 MHz, N = 13" in text_of(report)
    assert text_of(report).startswith("Exercise 4: right, but")


def test_settings_kept_in_millimetres_and_gigahertz(saved):
    report = check_file(saved(RIGHT | {"h": 5, "a": 0.65, "f": 1, "z": RIGHT["z"] * 1e3}))
    assert report
    assert "h = 5 was read as 5 mm" in text_of(report)
    assert "f = 1 was read as 1 GHz" in text_of(report)


def test_a_voltage_and_a_permittivity(saved):
    edits = [("f/c", "f*2/c"), ("eta = 377", "eta = 377/2"), ("-1j/(", "-5j/("), ("1/I", "5/I")]
    assert check_file(saved({"eps_r": 4, "V0": 5} | run(*edits)))


def test_the_headline_qualifies_a_right_answer(saved):
    other = PARAMETERS | {"f": 7e9}
    report = check_file(saved(run(setting=other) | other))
    assert text_of(report).startswith("Exercise 4: right, but")
    assert "f = 7 GHz" in str(report).splitlines()[0]
    assert text_of(check_file(saved(run(setting=other)), frequency=7e9)).startswith(
        "Exercise 4: right. "
    )
    text = text_of(check_file(saved({"I": RIGHT["I"], "Z_dipole": 1.0})))
    assert text.startswith("Exercise 4: right, but there is no Zin to check.")
    assert "--use Zin=NAME" in text


def test_a_mistyped_constant_is_pointed_out_and_a_loop_counter_is_not(saved):
    wrong = run(("eta = 377", "eta = 337"), ("sin(k*abs(z))", "sin(k*abs(z))**1.3"))
    text = text_of(check_file(saved(wrong | {"eta": 337, "c": 299792458, "k": 9})))
    assert "`eta` is 337" in text
    assert "`k`" not in text and "`c`" not in text
    assert "`c`" not in text_of(check_file(saved(RIGHT | {"c": 0.5})))


def test_a_file_without_the_final_answer_says_so(saved):
    path = saved({"B": RIGHT["B"]})
    assert check_file(path).verdict == "unfinished"
    assert "no I or Zin" in text_of(check_file(path))
    assert main(["check", str(path)]) == 1


@pytest.mark.parametrize(
    ("variables", "words"),
    [
        (PARAMETERS, "holds none of"),
        ({"time": np.arange(9)}, "variables are: 'time'"),
        ({"I": "text"}, "not a plain numeric array"),
        ({"N": 1e9, "Zin": RIGHT["Zin"]}, "N=1e\\+09"),
    ],
)
def test_a_workspace_that_cannot_be_checked(saved, variables, words):
    with pytest.raises(ValueError, match=words):
        check_file(saved(variables))


@pytest.mark.parametrize("other", [{"h": -1}, {"a": 0.65}, {"N": 1e9}, {"f": 1e15}])
def test_a_settings_name_may_hold_something_else(saved, other):
    assert text_of(check_file(saved(RIGHT | other))).startswith("Exercise 4: right. ")


def test_a_symbolic_answer_is_not_passed(saved):
    path = saved({"row": RIGHT["A"][0], "B": RIGHT["B"]})
    path.write_bytes(path.read_bytes() + symbolic("A") + symbolic("I"))
    assert main(["check", str(path)]) == 2


def test_v7_3_gets_the_save_line(tmp_path):
    (tmp_path / "r.mat").write_bytes(b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF\r\n")
    with pytest.raises(ValueError, match=r"save\('results.mat', '-v7'\)"):
        check_file(tmp_path / "r.mat")


def test_names_from_a_file_stay_text_in_html(saved):
    name = "x<img src=y onerror=alert(1)>"
    html = check_file(saved({name: RIGHT["I"]}), use={"I": name})._repr_html_()
    assert "<img" not in html
    assert "&lt;img" in html


def test_size_limits(saved, tmp_path, monkeypatch):
    big = tmp_path / "big.mat"
    with big.open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(ValueError, match="limit of 200 MB"):
        check_file(big)

    # Only the tag is there: the refusal comes before anything is unpacked.
    packed = zlib.compress(struct.pack("<II", 14, 2**31))
    big.write_bytes(saved({}).read_bytes() + struct.pack("<II", 15, len(packed)) + packed)
    with pytest.raises(ValueError, match="unpacked, it is past the limit"):
        check_file(big)

    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1_000_000)
    big.write_bytes(gzip.compress(bytes(1_100_000)))
    with pytest.raises(ValueError, match="unpacked, it is past the limit"):
        check_file(big)


@pytest.mark.parametrize("name", ["default.txt", "zip.gz", "v6.mat", "v7.mat"])
def test_a_file_cut_short(name, tmp_path):
    (tmp_path / name).write_bytes((DATA / f"octave_{name}").read_bytes()[:1003])
    with pytest.raises(ValueError, match="cut short"):
        check_file(tmp_path / name)


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(128, 10**4), st.integers(0, 255)), min_size=1, max_size=4))
def test_damage_gives_an_error_and_no_invented_numbers(damage):
    stream = io.BytesIO()
    scipy.io.savemat(stream, {"N": 9, "I": RIGHT["I"][:2], "s": {"x": 1}})
    text = (DATA / "octave_exercise_2.txt").read_bytes()
    for read, data in ((read_mat, stream.getvalue()), (read_octave_text, text)):
        broken = bytearray(data)
        for position, byte in damage:
            broken[128 + position % (len(data) - 128)] = byte
        try:
            variables = read(bytes(broken) if read is read_mat else broken.decode("latin-1"))
        except ValueError as error:
            assert "damaged" in str(error)
        else:
            assert sum(value.size for value in variables.values() if value is not None) < len(data)
