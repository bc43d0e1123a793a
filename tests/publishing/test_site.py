"""The course as a site: its pages, links and downloads. Explorers are still pictures here."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from publishing.pages import FONT_LOADED, accessibility_faults, export, read, write

from hallen_helpers.cli import main
from hallen_helpers.cli.launcher import lesson_files, shipped_notebooks
from hallen_helpers.homework.course import Course
from hallen_helpers.publishing.edition.solutions import remove_solution_links
from tools.browsers import webdriver

HIDDEN_AT_THE_RIGHT = """async () => {
    for (const fold of document.querySelectorAll("main details")) fold.open = true;
    await document.fonts.ready;
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    return [...document.querySelectorAll("main :is(.display, .wide, pre, .cell)")]
        .filter(node => node.scrollWidth > node.clientWidth + 1 && !node.matches(".scrolls"))
        .map(node => node.textContent);
}"""
LITERAL = ["pre", "code", "math", "style"]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert export(shipped_notebooks(), folder, stills=True) == []  # so every formula is typeset
    return folder


@pytest.fixture(scope="module")
def pages(site):
    return {path: read(path) for path in site.rglob("*.html")}


def test_the_site_holds_every_lesson_and_each_link_arrives(site, pages):
    anchors = {path: [tag["id"] for tag in page(id=True)] for path, page in pages.items()}
    listed = {link["href"] for link in pages[site / "index.html"]("a")}
    lessons = [name for name in lesson_files() if name.suffix == ".ipynb"]
    assert {name.with_suffix(".html").as_posix() for name in lessons} <= listed
    for path, page in pages.items():
        for tag in page.select("a[href]:not([href^=http]), img"):
            name, _, fragment = unquote(tag.get("href") or tag["src"]).partition("#")
            target = Path(os.path.normpath(path.parent / name)) if name else path
            assert target.is_file() and (not fragment or fragment in anchors[target]), (path, tag)
        assert len(set(anchors[path])) == len(anchors[path]), path.name
        assert not page.select("main details[open]")
        assert not {"$", "\\"} & set(prose(page)), path.name


def prose(page):
    literal = {id(text) for tag in page.main(LITERAL) for text in tag.strings}
    return "".join(text for text in page.main.strings if id(text) not in literal)


def test_no_lesson_gives_an_instruction_that_is_meant_for_jupyter(site, pages):
    instruction = (
        r"Run All|Shift ?\+ ?Enter|Restart|Ctrl ?\+ ?S|[Dd]ouble-click|[Rr]un th(e|is) [^.]*cell"
    )
    lessons = [
        site / name.with_suffix(".html") for name in lesson_files() if name.suffix == ".ipynb"
    ]
    found = [(path.name, re.search(instruction, prose(pages[path]))) for path in lessons]
    assert [(name, match[0]) for name, match in found if match] == []


def test_the_next_button_follows_the_last_sentence_of_each_lesson(site, pages):
    followed = 0
    for name in (name for name in lesson_files() if name.suffix == ".ipynb"):
        text = "\n".join(cell.source for cell in nbformat.read(site / name, 4).cells)
        if named := re.findall(r"Next:.*?\]\(([^)#]+)", text):
            path, followed = site / name.with_suffix(".html"), followed + 1
            button = path.parent / pages[path].select_one("[rel=next]")["href"]
            assert button.resolve() == (path.parent / named[-1]).with_suffix(".html").resolve()
    assert followed > 15


def test_each_lesson_offers_a_valid_notebook_and_the_matlab_files_are_listed(site):
    for name in (name for name in lesson_files() if name.suffix == ".ipynb"):
        path = site / name.with_suffix(".html")
        (address,) = re.findall(r'href="([^"]+ipynb)" download=', path.read_text(encoding="utf-8"))
        download = path.parent / address
        assert download.resolve() == (site / name).resolve()
        nbformat.validate(nbformat.read(download, 4))
    listed = {link["href"] for link in read(site / "index.html").select("a[download]")}
    starters = {"matlab/exercise_2_starter.m", "matlab/exercise_4_starter.m"}
    assert {*starters, "matlab/check_exercise.m"} <= listed


def test_the_contents_follow_the_route(tmp_path):
    names = ["01_a", "background/1_charged_wire", "02_b", "06_c", "background/2_d"]
    names += ["09_e", "09b_f", "10_g", "15_new", "13_h", "problems/9_i", "problems/10_j"]
    for name in (*names, ".ipynb_checkpoints/06_c"):
        write(tmp_path / f"course/{name}.ipynb")
    export(tmp_path / "course", tmp_path / "site")
    parts = [
        [a["href"] for a in part("a")] for part in read(tmp_path / "site/index.html").main("ul")
    ]
    assert parts.pop(1) == ["check-my-answer.html", "start-jupyter.html"]
    assert [len(part) for part in parts] == [4, 1, 4, 1, 2]
    assert [name for part in parts for name in part] == [f"{name}.html" for name in names]


def test_a_course_sets_the_title_and_the_order_and_leaves_no_dead_link(tmp_path, tmp_path_factory):
    (own := tmp_path_factory.mktemp("own") / "2027_plan.pdf").write_bytes(b"%PDF")
    lessons = ("06_far_field", "problems/2_far_field", "01_start_here")
    course = Course(title="EE <412>", lessons=lessons, files=(own.name,), folder=own.parent)
    assert export(shipped_notebooks(), tmp_path, course=course, stills=True) == []
    front, addresses = read(tmp_path / "index.html"), [f"{name}.html" for name in lessons]
    assert front.title.string == front.h1.string == "EE <412>"
    assert [item.a["href"] for item in front.select(".contents [data-lesson]")] == addresses
    assert read(tmp_path / addresses[0]).select_one("[rel=next]")["href"] == addresses[1]
    assert not read(tmp_path / addresses[2]).select("[rel=next]")
    assert front.main.find(href=own.name) and (tmp_path / own.name).read_bytes() == b"%PDF"
    assert not list(tmp_path.glob("02_*")) + list(tmp_path.glob("solutions"))
    for path in tmp_path.rglob("*.html"):
        for link in read(path).select("a[href]:not([href^=http])"):
            assert (path.parent / unquote(link["href"]).partition("#")[0]).exists(), link


def test_no_solution_or_speaker_note_is_in_any_file(tmp_path, monkeypatch):
    monkeypatch.setenv("HALLEN_NO_RUNTIME", "1")
    course, out = tmp_path / "course", tmp_path / "site"
    links = "[a](../background/x.md#The-Task) [c](run.m) [d](../../y.m)."
    slide = {"slideshow": {"slide_type": "slide"}, "speaker": {"say": "SECRET"}}
    write(
        course / "problems/1.ipynb",
        new_markdown_cell(f"# One\n{links} See [SECRET](../solutions/1.ipynb).", metadata=slide),
        new_markdown_cell("SECRET", metadata={"slideshow": {"slide_type": "notes"}}),
        new_code_cell("open('ran', 'w')", metadata={"tags": ["hide-code"]}),
    )
    write(course / "solutions/1.ipynb", new_markdown_cell("SECRET"))
    (course / "background").mkdir()
    for name in ("background/x.md", "problems/run.m", "../y.m"):
        (course / name).write_text("# The task\n[SECRET](../solutions/a.m)", encoding="utf-8")
    (course / "problems/run.m").write_text("x = 1;", encoding="utf-8")
    for name in ("solutions/a.m", "solutions/speaker_notes.md"):
        (course / name).write_text("SECRET", encoding="utf-8")
    assert main(["export", str(course), "-o", str(out), "--no-solutions"]) == 0

    page = read(out / "problems/1.html")
    addresses = [link["href"] for link in page.select(".cell a")]
    assert addresses == ["../background/x.html#the-task", "../problems/run.m"]
    assert page.select_one("details:not([open]) pre.code") and not list(tmp_path.rglob("ran"))
    files = [path for path in out.rglob("*") if path.is_file()]
    assert {"1.ipynb", "1-slides.html", "run.m"} <= {path.name for path in files}
    assert not [path for path in files if b"SECRET" in path.read_bytes()]
    assert not (out / "solutions").exists()


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("A. Read [no. 1](solutions/1.ipynb) now.", "A."),
        ("- One\n- [Two](../solutions/a.m)\n- Three", "- One\n- Three"),
        ("| a |\n| [b](solutions/b.ipynb) |\n| c |", "| a |\n| c |"),
        ('> <a href="solutions/a.m">It</a> helps. **Go on.**', "> **Go on.**"),
        ("See [this](https://example.org/solutions/1).", None),
        ("```\n[a](solutions/a.m)\n```", None),
    ],
)
def test_only_the_sentence_with_a_link_to_a_solution_is_removed(text, kept):
    assert remove_solution_links(text) == (kept or text)


def test_a_file_named_like_a_page_of_the_site_gets_a_page_of_its_own(tmp_path):
    slide = {"slideshow": {"slide_type": "slide"}}
    names = ["index", "check-my-answer", "a", "a-slides"]
    for name in names:
        write(tmp_path / f"course/{name}.ipynb", new_markdown_cell(f"# {name}", metadata=slide))
    export(tmp_path / "course", tmp_path / "site")
    titles = [read(path).title.string for path in (tmp_path / "site").glob("*.html")]
    assert len(set(titles)) == 2 * len(names) + 3


def test_in_a_browser_every_page_fits_a_phone_and_fetches_nothing(site, page, asked):
    for path in set(site.rglob("*.html")) - set(site.glob("problems/*")):  # solutions/ has these
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, path.name
        assert page.evaluate(HIDDEN_AT_THE_RIGHT) == [], path.name
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), path.name
    page.goto((site / "index.html").as_uri())
    page.click("main a[href^='02_']")
    page.wait_for_load_state()
    assert page.evaluate(FONT_LOADED) and asked == []


@pytest.mark.slow
@pytest.mark.parametrize(("dark", "width"), [(False, 1366), (True, 390)])
def test_axe_finds_no_fault_of_accessibility(site, require, dark, width):
    require(
        shutil.which("npm") and webdriver.is_installed("chromium"), "npm or Chromium is missing"
    )
    with webdriver.start("chromium", dark) as browser:
        browser.resize(width, 800)
        found = {}
        for path in sorted(site.rglob("*.html")):
            browser.open(path)
            found[path.name] = accessibility_faults(browser)
    assert {name: faults for name, faults in found.items() if faults} == {}
