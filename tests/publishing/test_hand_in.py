"""``hallen export``: one notebook as a page to hand in."""

import base64
import json

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from publishing.pages import FONT_LOADED, png, read, shows, text_of, write

from hallen_helpers.cli import main
from hallen_helpers.explorers.widgets.outputs import WIDGET_VIEW
from hallen_helpers.publishing.rendering import cells


def export(folder, *content, flags=()):
    assert main(["export", str(write(folder / "José.ipynb", *content)), *flags]) == 0
    return read(folder / "José.html")


def test_every_kind_of_picture_is_inside_the_file(tmp_path, capsys):
    kept, linked, still, moving = png("red"), png("green"), png("blue"), png("red", "blue")
    (tmp_path / "my plot.png").write_bytes(linked)
    prose = '![a](attachment:kept%201.png) ![b](my%20plot.png) <img src=".\\my plot.png">'
    page = export(
        tmp_path,
        new_markdown_cell(prose, attachments={"kept 1.png": {"image/png": text_of(kept)}}),
        shows(
            {WIDGET_VIEW: {"model_id": "1"}, "image/png": text_of(still)},
            {"text/html": '<style>p {}</style><span class="hallen-1"></span>', "text/plain": ""},
            {"image/png": text_of(moving)},
        ),
    )
    found = [base64.b64decode(image["src"].split(",")[1]) for image in page("img")]
    assert found == [kept, linked, linked, still, moving]
    assert len(page.select(".output")) == 2 and capsys.readouterr().err == ""


def test_what_cannot_be_shown_is_marked_and_warned_of(tmp_path, capsys):
    (tmp_path / "diary.png").write_text("not a picture", encoding="utf-8")
    names = ["gone.png", "diary.png", "attachment:x.png", "https://example.invalid/a.png"]
    page = export(
        tmp_path,
        new_markdown_cell(" ".join(f"![]({name})" for name in names)),
        shows({WIDGET_VIEW: {"model_id": "1"}, "text/plain": "IntSlider()"}, {"image/png": "AA"}),
        new_code_cell("later()"),
    )
    assert (len(page.select(".missing")), page.img) == (6, None)
    warnings = capsys.readouterr().err
    for words in [*names, "cell 2: a live widget", "damaged", "not been run: 1"]:
        assert words in warnings


def test_printed_text_reads_as_in_jupyter(tmp_path):
    pieces = ["\r10%", "\r100%\n", "\x1b[31m<b> $x$", "\x1b[0m\r\n"]
    outputs = [new_output("stream", name="stdout", text=piece) for piece in pieces]
    page = export(tmp_path, new_code_cell("a < b", outputs=outputs))
    assert [pre.get_text().strip() for pre in page("pre")] == ["a < b", "100%\n<b> $x$"]


def test_code_runs_only_when_asked_and_the_notebook_never_changes(tmp_path, capsys):
    check = "import hallen_helpers as hh; hh.homework.diagnose(exercise=4, Zin=5j)"
    code = map(new_code_cell, ["open('ran', 'w').close()", "1 / 0", check])
    before = write(path := tmp_path / "a.ipynb", *code).read_bytes()
    assert main(["export", str(path)]) == 0 and not (tmp_path / "ran").exists()
    assert main(["export", str(path), "--run", "-o", str(tmp_path / "b.html")]) == 0
    assert (tmp_path / "ran").exists() and path.read_bytes() == before
    assert "Exercise 4" in read(tmp_path / "b.html").select_one(".output").get_text()
    assert "cell 2 ends in ZeroDivisionError" in capsys.readouterr().err


def test_nothing_is_overwritten(tmp_path, capsys):
    notebook = write(tmp_path / "a.ipynb")
    for name in ("a.html", "a-2.html"):
        (tmp_path / name).write_bytes(b"mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for words in ([notebook], [notebook, "-o", notebook], ["-o", tmp_path]):
        assert main(["export", *map(str, words)]) == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    assert "a-3.html" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.ipynb", None, "does not exist"),
        ("a.ipynb", b"", "it is empty"),
        ("a.ipynb", b'{\n"cells": [', "line 2 is not valid JSON"),
        ("a.ipynb", b'{"cells": "\xe9"}', "not Unicode"),
        ("a.ipynb", b"{\n<<<<<<< HEAD", "git conflict"),
        ("a.ipynb", b"[1]", "no cells"),
        ("a.ipynb", b'{"cells": [3], "nbformat": 4, "metadata": {}}', "damaged"),
        ("a.ipynb", b'{"cells": [{"metadata": {}}], "nbformat": 4, "metadata": {}}', "damaged"),
        ("a.ipynb", b'{"cells": [], "nbformat": 9}', "damaged"),
        ("a.m", b"x = 1;", "is not a notebook"),
    ],
)
def test_a_bad_file_gets_one_line_and_no_page(tmp_path, capsys, name, content, words):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    assert main(["export", str(tmp_path / name)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert name in line and words in line and not (tmp_path / "a.html").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_saved_by_notepad_is_read(tmp_path, encoding):
    text = json.dumps(new_notebook(cells=[new_markdown_cell("# 50 Ω")]), ensure_ascii=False)
    (tmp_path / "a.ipynb").write_text(text, encoding=encoding)
    assert main(["export", str(tmp_path / "a.ipynb")]) == 0
    assert read(tmp_path / "a.html").title.string == "50 Ω"


def test_in_a_browser_a_report_runs_nothing_and_fetches_nothing(tmp_path, page, asked):
    mark, away = "document.title='ran'", "http://127.0.0.1:9/a"
    active = (
        f'<script>{mark}</script><img src="x" onerror="{mark}"><a href="javascript:{mark}">a</a>'
        f'<svg onload="{mark}" width="9" height="9"></svg><iframe src="{away}"></iframe>'
        f'<p style="background:url({away})">b</p><link rel="stylesheet" href="{away}">'
        f'<meta http-equiv="refresh" content="0;url={away}"><style>main {{display:none}}</style>'
    )
    prose = "# Report\n$$\\frac{a}{b}$$\n<details><summary>Answer</summary><p>73</p></details>"
    html = export(
        tmp_path,
        *map(new_markdown_cell, (prose, active)),
        shows({"text/html": active, "application/javascript": mark}),
        shows({"image/png": text_of(png("red", "blue"))}),
    )
    assert not html.select("script, iframe, svg, [onerror], [href^=javascript], main style")
    page.goto((tmp_path / "José.html").as_uri())
    assert page.evaluate(FONT_LOADED)
    above, below = (letter.bounding_box() for letter in page.locator("mfrac mi").all())
    assert above["y"] + above["height"] < below["y"]
    film, frames = page.locator("img").last, set()
    assert any(frames.add(film.screenshot()) or len(frames) > 1 for _ in range(50))
    assert (page.title(), asked) == ("Report", [])
    folded = page.locator("details").bounding_box()["height"]
    page.emulate_media(media="print")
    assert page.locator("details").bounding_box()["height"] > 1.3 * folded


def test_a_cell_that_never_stops_printing_is_cut_short_and_the_next_cell_runs(tmp_path, capsys):
    sources = [
        "import time\nprint('first')\nwhile True: print('x' * 200_000); time.sleep(0.001)",
        "for n in range(400): display(n)",
        "print('y' * 300_000, 'last')",
    ]
    page = export(tmp_path, *map(new_code_cell, sources), flags=["--run"])
    endless, many, long = (cell.get_text() for cell in page.select(".cell"))
    assert "first" in endless and "KeyboardInterrupt" in endless and long.endswith("y last")
    assert all(cells.LEFT_OUT in text for text in (endless, many, long))
    assert (tmp_path / "José.html").stat().st_size < 1e6
    warnings = capsys.readouterr().err
    assert all(f"cell {number}:" in warnings for number in (1, 2, 3))


def test_saved_output_that_is_too_long_keeps_its_start_and_end(tmp_path):
    text = "".join(f"{n}\n" for n in range(100_000))
    page = export(tmp_path, new_code_cell("", outputs=[new_output("stream", text=text)]))
    shown = page.pre.get_text()
    assert shown.startswith("0\n1\n") and shown.endswith("99999") and len(shown) <= 100_000


@pytest.mark.parametrize("flag", ["--run", "--short", "--name=A", "--stills", "--no-solutions"])
def test_a_flag_for_the_other_kind_of_export_is_refused(tmp_path, capsys, flag):
    notebook = write(tmp_path / "a.ipynb")
    source = notebook if flag in ("--stills", "--no-solutions") else tmp_path
    assert main(["export", str(source), flag, "-o", str(tmp_path / "a.html")]) == 2
    assert flag.partition("=")[0] in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [notebook]
