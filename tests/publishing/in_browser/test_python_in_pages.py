"""The pages that run Python, with the real runtime, opened from a disk at a phone's size."""

import ast
import json
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import nbformat
import numpy as np
import pytest
from homework import student_program
from nbclient import NotebookClient
from publishing.in_browser.filling import NOTEBOOKS, filled_in
from scipy.io import savemat

import hallen_helpers as hh
from hallen_helpers.homework.course import read_course
from hallen_helpers.publishing import export_site
from tools import javascript
from tools.browsers.webdriver import until

pytestmark = pytest.mark.slow
DATA = Path(__file__).parents[2] / "data"
IDLE = "!document.body.classList.contains('python-busy')"
# Give a link's file to the test, because WebKit's test browser saves nothing.
CATCH_DOWNLOAD = """void (URL.createObjectURL = blob => (window.saved = blob, '#'),
    HTMLAnchorElement.prototype.click = () => {})"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python")
    lessons = ["03_exercise_2_in_class", "04_exercise_4", "problems/6_design_a_yagi"]
    text = f"lessons = {json.dumps(lessons)}\n[homework]\nhalf_length = 0.0075\nn_segments = 11"
    (folder / "course.toml").write_text(text, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("HALLEN_NO_RUNTIME", raising=False)
        course = read_course(folder / "course.toml")
        warnings = export_site(NOTEBOOKS, folder / "site", course=course, stills=True)
    return folder / "site", warnings


@pytest.fixture
def visit(each_browser, site, require):
    def open_page(name, fragment=""):
        require((site[0] / "design-an-antenna.html").exists(), " ".join(site[1]))
        each_browser.open((site[0] / name).as_uri() + fragment)
        each_browser.run("localStorage.clear()")
        each_browser.reload()
        return each_browser

    return open_page


def press(browser, words, within="body"):
    buttons = f"[...document.querySelectorAll('{within} button')]"
    browser.run(f"{buttons}.find(button => button.textContent === args[0]).click()", words)


def downloaded(browser, words):
    browser.run(f"(window.saved = null, {CATCH_DOWNLOAD})")
    press(browser, words)
    return browser.wait("window.saved?.text()")


def report_of(browser):
    verdict = browser.wait("document.querySelector('.check-result').dataset.verdict")
    shown = "document.querySelector('.check-result :is(details pre, .warning)').textContent"
    return verdict, browser.run(shown)


def native_report(path, **options):
    try:
        report = hh.homework.check_file(path, **options)
    except ValueError as error:
        return "unreadable", str(error)
    return report.verdict, str(report)


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """The files that Octave wrote, and the results of a right program and of each mistake."""
    folder = tmp_path_factory.mktemp("programs")
    for path in DATA.glob("octave_*"):
        shutil.copy(path, folder)
    savemat(folder / "right.mat", student_program.run())
    np.savez(folder / "right.npz", **student_program.run())
    for number, (name, _, old, new) in enumerate(student_program.EDITS):
        savemat(folder / f"{name}-{number}.mat", student_program.run((old, new)))
    return {path: native_report(path) for path in sorted(folder.iterdir())}


def test_the_report_is_that_of_the_command(visit, programs):
    browser = visit("check-my-answer.html")
    browser.click("[value=exercises]")
    reports = {}
    for path in programs:
        browser.run("delete document.querySelector('.check-result').dataset.verdict")
        browser.type("[type=file]", path)
        reports[path] = report_of(browser)
        browser.wait("!document.querySelector('[type=file]').value")
    assert {path.name: report for path, report in reports.items() if report != programs[path]} == {}
    assert browser.run("document.querySelectorAll('.check-result canvas').length") == 3


def test_typed_answers_for_each_kind_of_dipole(visit):
    def verdict(Z):
        browser.type("textarea", Z if isinstance(Z, str) else f"{Z.real:.7g} {Z.imag:+.7g}i")
        press(browser, "Check the text")
        return report_of(browser)[0]

    def impedance(h, a, f, N):
        return student_program.run(setting={"h": h, "a": a, "f": f, "N": N})["Zin"]

    browser = visit("check-my-answer.html")
    assert verdict(impedance(0.0075, 0.00065, 1e9, 11)) == "right"  # the lecturer's dipole
    assert verdict("0.09080474 - 1173.105i") == "wrong"
    browser.click("[value=exercises]")
    assert verdict("np.complex128(0.09080474-1173.105j)") == "right"
    assert verdict("0.09080474 - 1,173.105i") == "right"
    assert verdict("<img src=x> information") == "unreadable"
    assert browser.run("document.querySelectorAll('.check-result img').length") == 0

    browser.click("[value=personal]")
    browser.type("[name=student]", "A1234567")
    press(browser, "Show my dipole")
    assert "h = 8.7 mm" in browser.text("[name=numbers] p")
    assert verdict(impedance(8.7e-3, 0.45e-3, 1.83e9, 11)) == "right"
    browser.click("[value=other]")
    assert verdict("1 + 2i") == "unreadable" and "half-length" in report_of(browser)[1]
    for name, value in {"h": "240", "a": "4", "f": "300", "N": "13"}.items():
        browser.type(f"[name={name}]", value)
    assert verdict(impedance(0.24, 0.004, 3e8, 13)) == "right"


def load(browser, notebook, path):
    nbformat.write(notebook, path)
    browser.run(
        "(window.confirm = () => true, document.querySelector('[type=file]').hidden = false)"
    )
    browser.type("[type=file]", path)
    return browser.wait("document.querySelector('[data-notebook] [role=status]').textContent")


def write_code(browser, cell, text):
    """Type over a cell's code. The editor indents the line after a colon by itself."""
    browser.click(f"[data-id={cell}] .cm-content")
    browser.press("Control+a", *("Enter" if x == "\n" else x for x in text))


def test_a_function_is_typed_checked_stopped_and_kept(visit):
    browser, cell = visit("04_exercise_4.html"), "[data-id=wavenumber]"
    press(browser, "Hint", cell)
    assert "Hint 1" in browser.text(f"{cell} .report")
    browser.wait(IDLE)
    write_code(browser, "wavenumber", "def wavenumber(f):\nreturn f / c")
    press(browser, "Check", cell)
    assert "wavenumber: wrong" in browser.text(f"{cell} [data-verdict=wrong]")

    write_code(browser, "wavenumber", "while True: pass")
    assert browser.run(f"document.querySelectorAll('{cell} .stale').length") == 1
    press(browser, "Run", cell)
    browser.wait("!document.querySelector('.python-status').hidden")
    press(browser, "Stop")
    assert "Your code is kept" in browser.text(f"{cell} .warning")

    write_code(browser, "wavenumber", "def wavenumber(f):\nreturn 2 * np.pi * f * eps_r**0.5 / c")
    browser.type("textarea", "<b>closer</b>")
    browser.reload()
    assert browser.run("document.querySelector('textarea').value") == "<b>closer</b>"
    press(browser, "Check", cell)
    assert "wavenumber: right" in browser.text(f"{cell} [data-verdict=right]")
    assert browser.run("document.documentElement.scrollWidth") <= 390


def test_exercise_4_from_a_loaded_notebook_to_the_hand_in_and_back_to_jupyter(visit, tmp_path):
    browser, notebook = visit("04_exercise_4.html"), filled_in("solutions/04_exercise_4.ipynb")
    other = filled_in("solutions/problems/6_design_a_yagi.ipynb")
    assert "not the one of this page" in load(browser, other, tmp_path / "other.ipynb")
    browser.reload()
    unsafe = (
        "class X:\n    def _repr_html_(self): return '<iframe></iframe><a href=x>mine</a>'\nX()"
    )
    notebook.cells.insert(5, nbformat.v4.new_code_cell(unsafe))
    assert "are loaded" in load(browser, notebook, tmp_path / "mine.ipynb")
    browser.type("textarea", "<i>They come closer.</i>")
    browser.type("[autocomplete=name]", "Ann <Li>")
    browser.type("[data-notebook] [autocapitalize]", "A1001")
    press(browser, "Make the hand-in")
    text = browser.text(".hand-in")
    for part in [
        "Ann <Li>",
        "0.09080474",
        "1173.105",
        "12 of 12",
        "class X",
        "mine",
        "<i>They come",
    ]:
        assert part in text
    assert browser.run("document.querySelectorAll('main iframe, main a[href=x]').length") == 0
    assert browser.run("document.querySelectorAll('.hand-in img').length") == 1

    saved = nbformat.reads(downloaded(browser, "Download my notebook"), 4)
    nbformat.validate(saved)
    assert unsafe in [cell.source for cell in saved.cells]
    if browser.engine == "chromium":  # under nbgrader, a check that fails raises an error
        saved.cells.insert(0, nbformat.v4.new_code_cell("%env NBGRADER_EXECUTION=autograde"))
        NotebookClient(saved, resources={"metadata": {"path": tmp_path}}).execute()
        assert "12 of 12" in json.dumps(saved)


def test_a_notebook_of_the_first_release_loads(visit, tmp_path):
    browser, old = visit("04_exercise_4.html"), nbformat.read(DATA / "filled_in_0.1.0.ipynb", 4)
    assert "are loaded" in load(browser, old, tmp_path / "old.ipynb")
    now = {
        cell.source for cell in nbformat.reads(downloaded(browser, "Download my notebook"), 4).cells
    }
    written = {c.source for c in old.cells if c.metadata.get("nbgrader", {}).get("solution")}
    assert len(written) == 12 and written <= now
    assert not any("from IPython" in source for source in now)


@pytest.mark.parametrize(
    ("page", "worked", "result"),
    [
        ("03_exercise_2_in_class.html", "03_exercise_2.ipynb", "1371.8"),
        ("problems/6_design_a_yagi.html", "solutions/problems/6_design_a_yagi.ipynb", "3 of 3"),
    ],
)
def test_a_finished_program_shows_its_result(visit, tmp_path, page, worked, result):
    browser = visit(page)
    load(browser, filled_in(worked), tmp_path / "mine.ipynb")
    press(browser, "Run all", ".summary")
    browser.wait(f"document.querySelector('.result canvas') && {IDLE}")
    assert result in browser.run(
        "[...document.querySelectorAll('.cell-output')].map(x => x.innerText).join()"
    )


def test_a_student_is_told_if_the_work_cannot_be_kept(visit):
    browser = visit("04_exercise_4.html")
    assert browser.run("document.querySelector('.not-kept').hidden")
    browser.run("void (Storage.prototype.setItem = () => { throw new Error('full'); })")
    browser.type("textarea", "a")
    assert "cannot keep your work" in browser.text(".not-kept")


def settled(browser):
    return browser.wait(
        "['finished', 'failed'].find(x => x === document.querySelector('.design').dataset.state)"
    )


def test_a_design_is_solved_judged_shared_and_saved(visit):
    browser = visit("design-an-antenna.html", "#antenna=dipole&lengths=500&radius=1&frequency=300")
    assert settled(browser) == "finished" and "86.7 + j48.3" in browser.text(".design-numbers")
    assert "GW 1" in downloaded(browser, "Download a NEC deck")

    cells = filled_in("solutions/problems/6_design_a_yagi.ipynb").cells
    (design,) = (cell.source for cell in cells if cell.source.startswith("def design_yagi"))
    lengths, spacings = ast.literal_eval(design.partition("return ")[2])
    browser.run("location.hash = 'antenna=yagi'")
    browser.wait("document.querySelector('#antenna').value === 'yagi'")
    browser.type("#student", "practice")
    press(browser, "Use my specification")
    assert "Not met" in browser.text(".design:has([data-verdict=wrong]) .design-short-verdict")
    names = ["Reflector: length", "Driven element: length", "Director 1: length"]
    names += ["Reflector: spacing", "Director 1: spacing"]
    for name, metres in zip(names, [*lengths, *spacings], strict=True):
        browser.type(f"[aria-label='{name} (mm)']", f"{metres * 1e3 - 0.005:.2f}")
    assert "meets" in browser.text("[data-state=finished] [data-verdict=right]")
    top, bottom = browser.run(
        "(r => [r.top, r.bottom])(document.querySelector('.plot.chosen').getBoundingClientRect())"
    )
    assert 0 <= top < bottom < browser.run("document.activeElement.getBoundingClientRect().top")

    numbers = browser.text(".design-numbers")
    last = "spacings=" + ",".join(f"{float(f'{x * 1e3 - 0.005:.2f}'):g}" for x in spacings)
    address = until(lambda: (now := browser.run("location.href")).endswith(last) and now, last)
    assert "practice" not in address
    browser.open(address)
    assert settled(browser) == "finished" and browser.text(".design-numbers") == numbers
    assert "hh.solve_wires" in downloaded(browser, "Download as Python")


@pytest.mark.parametrize("fragment", ["#antenna=<img src=x>", "#antenna=yagi&lengths=1,alert(1)"])
def test_an_address_gives_only_numbers(visit, fragment):
    browser = visit("design-an-antenna.html", fragment)
    assert "damaged" in browser.text(".design-address .warning")
    assert browser.run("document.querySelectorAll('main img').length") == 0


def test_a_handle_in_the_drawing_changes_the_length(visit):
    browser = visit("design-an-antenna.html", "#antenna=dipole&lengths=500")
    press(browser, "Drawing")
    browser.run("document.querySelector('.design').scrollIntoView({behavior: 'instant'})")
    place = "(r => [r.x + r.width / 2, r.y + r.height / 2].map(Math.round))"
    (x, tip), (_, feed) = (
        browser.run(f"{place}(document.querySelector('.design {shape}').getBoundingClientRect())")
        for shape in ("circle", "rect")
    )
    moves = [{"type": "pointerMove", "x": x + 8, "y": y} for y in (tip, (tip + feed) // 2)]
    down, up = ({"type": name, "button": 0} for name in ("pointerDown", "pointerUp"))
    pointer = {"type": "pointer", "id": "mouse", "actions": [moves[0], down, moves[1], up]}
    browser._send("PerformActions", {"actions": [pointer]})
    length = browser.run("document.querySelector('.design [type=number]').valueAsNumber")
    assert length == pytest.approx(250, abs=10)


def test_the_check_works_from_a_web_server(visit, site):
    browser = visit("check-my-answer.html")
    files = partial(SimpleHTTPRequestHandler, directory=site[0])
    with ThreadingHTTPServer(("127.0.0.1", 0), files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            browser.open(f"http://127.0.0.1:{server.server_port}/check-my-answer.html")
            browser.click("[value=exercises]")
            browser.type("[type=file]", DATA / "octave_v7.mat")
            assert report_of(browser)[0] == "right"
        finally:
            server.shutdown()


@pytest.mark.parametrize("dark", [False, True])
@pytest.mark.parametrize("page", ["check-my-answer", "04_exercise_4", "design-an-antenna"])
def test_axe_finds_no_fault(started, site, require, page, dark):
    require(shutil.which("chromedriver") and not site[1], "Chromium or the runtime is missing")
    javascript.install()
    browser = started("chromium", dark)
    browser.open(site[0] / f"{page}.html")
    axe = (javascript.MODULES / "axe-core/axe.min.js").read_text(encoding="utf-8")
    browser._send("ExecuteScript", {"script": axe, "args": []})
    found = browser.run("(await axe.run()).violations.map(v => [v.id, v.nodes[0].html])")
    assert found == []
