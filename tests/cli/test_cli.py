"""The hallen command."""

import os
import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path

import pytest
from reference import EXERCISE, HALF_WAVE

import hallen_helpers as hh
from hallen_helpers.cli import launcher as lab
from hallen_helpers.cli import main, streams

HALF_WAVE_FLAGS = "--half-length 0.25 --radius 1e-3 --frequency 3e8"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", "0.1134011874 - j1371.828624 Ω"),
        ("--half-length 5mm --radius 0.65mm --frequency 1GHz", "0.1134011874 - j1371.828624 Ω"),
        ("--kernel reduced", "0.0908047395 - j1173.104915 Ω"),
        ("--source frill -N 9.0", "0.205446"),
        (f"{HALF_WAVE_FLAGS} --segments 10", "60.68308"),
        (f"{HALF_WAVE_FLAGS} --basis sinusoid", "83.5271"),
        (f"{HALF_WAVE_FLAGS} --converged", "86.69593 + j48.28803 Ω"),
    ],
)
def test_solve_prints_the_reference_values(flags, expected, capsys):
    assert main(["solve", *flags.split()]) == 0
    assert expected in capsys.readouterr().out


def test_every_flag_reaches_the_solver(capsys):
    flags = "--n-segments 21 --width 0.02 --voltage 2 --basis triangle --eps-r 2 --constants si"
    main(["solve", *HALF_WAVE_FLAGS.split(), *flags.split()])
    source, medium = hh.FiniteGap(0.02, 2), hh.Medium(2, "si")
    expected = hh.solve(HALF_WAVE, 3e8, 21, source=source, basis="triangle", medium=medium)
    assert capsys.readouterr().out == f"{expected}\n"
    main(["solve", "--ratio", "3", "--end-condition", "tip"])
    expected = hh.solve(EXERCISE, 1e9, source=hh.MagneticFrill(3), end_condition="tip")
    assert capsys.readouterr().out == f"{expected}\n"
    main(["solve", "--converged", "--tolerance", "1e-2"])
    rough, fine = (f"{hh.converged(EXERCISE, 1e9, tolerance=value)}\n" for value in (1e-2, 1e-6))
    assert capsys.readouterr().out == rough != fine


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-N 10 --basis sinusoid", "9 or 11"),
        ("--radius 0.65", "in metres"),
        ("--radius -1", "must be positive"),
        ("--frequency 5mm", "--frequency: '5mm' is a length, not a frequency"),
        ("--kernel thin", "'exact' or 'reduced'"),
        ("--source gap", "--width"),
        ("--source delta --ratio 3", "--source frill"),
        ("--tolerance 1e-3", "needs --converged"),
        ("--converged --tolerance 0", "tolerance=0"),
        ("--converged -N 9", "Leave out --n-segments"),
        ("--converged --source delta", "DeltaGap"),
    ],
)
def test_bad_input_is_one_line(flags, message, capsys):
    with pytest.raises(SystemExit) as stop:
        sys.exit(main(["solve", *flags.split()]))
    printed = capsys.readouterr()
    assert (stop.value.code, printed.out, printed.err.count("\n")) == (2, "", 1)
    assert message in printed.err


def test_a_warning_is_printed_once_with_the_result(capsys):
    assert main(["solve", "--kernel", "reduced", "-N", "51"]) == 0
    printed = " ".join("".join(capsys.readouterr()).split())
    with pytest.warns(hh.HallenWarning) as caught:
        hh.solve(EXERCISE, 1e9, 51, "reduced")
    assert printed.count(str(caught[0].message)) == 1


def test_the_deck_goes_to_stdout_and_its_warning_does_not(capsys):
    assert main(["nec"]) == 0
    printed = capsys.readouterr()
    assert printed.out.startswith("CM ") and printed.out.endswith("EN\n")
    assert "thin-wire kernel" in printed.err


def test_a_windows_code_page_gets_words_for_symbols():
    command = [sys.executable, "-m", "hallen_helpers", "solve"]
    text = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert b"j1371.828624 ohm" in text
    assert b"0.03333 lambda" in text


def test_a_deck_is_written_in_ascii_and_replaces_nothing_unasked(tmp_path, capsys):
    deck = tmp_path / "deck.nec"
    flags = ["nec", *HALF_WAVE_FLAGS.split(), "--output", str(deck)]
    assert main(flags) == 0
    assert main([*flags, "-N", "21"]) == 2
    assert "add --force" in capsys.readouterr().err
    assert deck.read_text(encoding="ascii") == hh.nec_deck(HALF_WAVE, 3e8)
    assert main([*flags, "-N", "2", "--force"]) == 2
    assert deck.read_text(encoding="ascii") == hh.nec_deck(HALF_WAVE, 3e8)
    assert main([*flags, "-N", "21", "--force"]) == 0
    assert deck.read_text(encoding="ascii") == hh.nec_deck(HALF_WAVE, 3e8, 21)


def test_a_closed_pipe_does_not_change_the_exit_status():
    wrong = Path(__file__).parents[1] / "data" / "octave_conjugated.mat"
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "hallen_helpers", "check", wrong]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


def test_lab_never_overwrites(tmp_path):
    copied, kept = lab.copy_notebooks(tmp_path / "my course")
    assert Path("solutions/04_exercise_4.ipynb") in copied and not kept
    homework = tmp_path / "my course" / "04_exercise_4.ipynb"
    homework.write_text("a night's work", encoding="utf-8")
    (tmp_path / "my course" / lab.FIRST_NOTEBOOK).unlink()
    copied, kept = lab.copy_notebooks(tmp_path / "my course")
    assert (copied, kept) == ([Path(lab.FIRST_NOTEBOOK)], [Path(homework.name)])
    assert homework.read_text(encoding="utf-8") == "a night's work"
    with pytest.raises(ValueError, match="is a file"):
        lab.copy_notebooks(homework)


@pytest.mark.parametrize(
    ("words", "folder", "rest"),
    [
        ("", lab.DEFAULT_FOLDER, ""),
        ("--port 9000", lab.DEFAULT_FOLDER, "--port 9000"),
        ("here --port 9000", "here", "--port 9000"),
        ("--no-browser --port=9000 here", "here", "--no-browser --port=9000"),
    ],
)
def test_lab_tells_the_folder_from_jupyters_options(words, folder, rest):
    assert lab.split_folder(words.split()) == (Path(folder), rest.split())


def test_lab_listens_on_loopback_unless_told_otherwise(tmp_path):
    assert "--ip=127.0.0.1" in lab.jupyter_options(tmp_path, [])
    assert "--ip=127.0.0.1" not in lab.jupyter_options(tmp_path, ["--ServerApp.ip=::1"])


def status_of(port, path):
    """Ask our own server, which prints its address a moment before it listens."""
    for _ in range(100):
        with suppress(ConnectionRefusedError), closing(HTTPConnection("127.0.0.1", port)) as http:
            http.request("GET", path)
            return http.getresponse().status
        time.sleep(0.2)


def test_lab_serves_the_first_notebook_behind_a_token(tmp_path):
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    environment = os.environ | {name: str(tmp_path / name) for name in homes}
    with socket.create_server(("127.0.0.1", 0)) as free:
        options = ["--no-browser", f"--port={free.getsockname()[1]}"]
    command = [sys.executable, "-m", "hallen_helpers", "lab", "course", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "errors": "replace"}
    address = re.compile(r"http://127\.0\.0\.1:(\d+)/lab/tree/01_start_here\.ipynb\?token=(\w+)")
    with subprocess.Popen(command, cwd=tmp_path, env=environment, **pipes) as server:
        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            port, token = next(filter(None, map(address.search, server.stdout))).groups()
            notebook = f"/api/contents/{lab.FIRST_NOTEBOOK}"
            assert status_of(int(port), notebook) == 403
            assert status_of(int(port), f"{notebook}?token={token}") == 200
        finally:
            watchdog.cancel()
            server.kill()


def test_ctrl_c_prints_one_line(monkeypatch, capsys):
    def interrupted(*args, **keywords):
        raise KeyboardInterrupt

    monkeypatch.setattr("hallen_helpers.cli.commands.solve", interrupted)
    assert main(["solve"]) == 130
    assert capsys.readouterr().err.count("\n") == 1


@pytest.mark.parametrize(("is_terminal", "copies"), [(True, 101), (False, 1)])
def test_progress_is_a_bar_only_in_a_terminal(is_terminal, copies, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    progress = streams.Progress("Recording")
    for step in range(1001):
        progress(step / 1000)
    said = capsys.readouterr().err
    assert (said.count("Recording"), said.count("\n")) == (copies, 1)
