"""What a reader does on a page from a disk: answer, search, find the way, and save a file."""

import io

import numpy as np
import pytest
from nbformat.v4 import new_code_cell
from nbformat.v4 import new_markdown_cell as text
from PIL import Image
from publishing.pages import choices, export, read, shows, text_of, write

from hallen_helpers.publishing.site.site_text import site_markdown
from tools.browsers.webdriver import until

NUMBER = '<details class="number" {}><summary>Answer</summary>\n\nIt is secret.\n\n</details>'
PROGRAM = "% Hallén\r\nx = 1;\r\n".encode("cp1252")
BRACES = r"$$\underbrace{a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r}_A$$"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    course, site = tmp_path_factory.mktemp("course"), tmp_path_factory.mktemp("site")
    Image.new("RGB", (900, 300), "white").save(figure := io.BytesIO(), "PNG")
    write(
        course / "01_a.ipynb",
        text(f"# First\n{choices('Not right', 'Right', 'Not right')}"),
        text(NUMBER.format('data-answer="-1173" data-unit="Ω" data-tolerance="0.02"')),
        text("See [the term](background/words.md#Green's-function), or [this](run.m)."),
        text("Press Run All.", metadata={"tags": ["jupyter-only"]}),
        new_code_cell("only_in_jupyter()", metadata={"tags": ["jupyter-only"]}),
        *(text("## Predict\n" + "A delta gap is narrow. " * 60) for _ in range(2)),
        text(r"## Hallén's $Z_\text{in}$" + "\nIt is <b>&lt;img src=x&gt;</b>."),
        text("Next: [the third](03_c.ipynb#Third), or [the second](02_b.ipynb)."),
    )
    write(
        course / "02_b.ipynb",
        text(r"$$\frac{" + "a + " * 13 + "b}{2}$$"),
        text(r"$$\frac{" + "a + " * 40 + "b}{2}$$"),
        shows({"image/png": text_of(figure.getvalue())}),
    )
    write(course / "03_c.ipynb", text(f"# Third\n{BRACES}"))
    (course / "background").mkdir()
    terms = (f"### {term}\n" + "Words. " * 300 for term in ("Delta gap", "Green's function", "Z"))
    (course / "background/words.md").write_text("\n\n".join(["# Words", *terms]), encoding="utf-8")
    (course / "run.m").write_bytes(PROGRAM)
    assert export(course, site) == []
    return site


@pytest.fixture
def reader(site, each_browser):
    each_browser.open(site / "01_a.html")
    return each_browser


def test_a_choice_shows_whether_it_is_right_only_when_it_is_chosen(reader):
    colours = (
        "[...document.querySelectorAll('.choice')].map(c => getComputedStyle(c).borderTopColor)"
    )
    assert len(set(reader.run(colours))) == 1 and "right." not in reader.text("main").lower()
    for number in (1, 2, 3):
        reader.click(f".choice:nth-of-type({number}) summary")
    wrong, right, other = reader.run(colours)
    assert wrong == other != right and "Right. Why." in reader.text("main")


def test_a_typed_number_is_read_in_its_usual_forms_and_judged(reader):
    verdicts = {
        "Right.": "-1173|−1 173 ohms|-1,173|-1,173.0|-1173,5|-1.17E+3Ω|-1.17 × 10^3|- 1150|-1196.",
        "Not right. Try": "-1149|-1197|0|-117",
        "Not right. The size": "1173",
        "Not right. The digits": "-1.173|-1.17e6",
        "Type one number, in Ω.": "|abc|-1.173 kΩ|-1173 5|1.2.3|-1173j|-1e999|<b>",
    }
    check = """(([box, button, verdict]) => (box.value = args[0], button.click(), verdict.value))(
        document.querySelector('form').elements)"""
    reader.type("form input", "-1000")
    reader.press("Enter")
    assert "Not right" in reader.text("form") and "secret" not in reader.text("main")
    for verdict, forms in verdicts.items():
        for typed in forms.split("|"):
            assert reader.run(check, typed).startswith(verdict), typed
    assert "secret" in reader.text("main")


def test_an_answer_that_is_not_a_number_gets_a_warning_and_no_box(tmp_path):
    write(tmp_path / "course/a.ipynb", text(NUMBER.format('data-answer="4,06"')))
    (warning,) = export(tmp_path / "course", tmp_path / "site")
    assert 'a.ipynb, cell 1: data-answer="4,06"' in warning
    assert not read(tmp_path / "site/a.html").select("[data-answer]")


def test_the_contents_page_shows_the_finished_lessons(site, reader):
    for expected in (["01_a.html"], []):
        reader.open(site / "01_a.html")
        reader.click(".finish input:enabled")
        reader.wait(
            "document.querySelectorAll('.menu .finished').length === args[0]", len(expected)
        )
        reader.open(site / "index.html")
        reader.wait(
            "document.querySelector('#Progress').textContent.includes('1 of 3') || !args[0]",
            len(expected),
        )
        shown = "[...document.querySelectorAll('main .finished')].map(item => item.dataset.lesson)"
        assert reader.run(shown) == expected


def top_of(browser, selector):
    return browser.run("document.querySelector(args[0]).getBoundingClientRect().top", selector)


def test_the_menus_and_a_defined_term_lead_to_their_headings(reader):
    reader.click("[popovertarget=Headings]")
    reader.click("#Headings li:nth-child(2) a")
    reader.wait("location.hash === '#predict-1' && !document.querySelector(':popover-open')")
    assert 48 <= top_of(reader, "#predict-1") < 100
    reader.click("main a[href*=words]")
    reader.wait("document.querySelector('h3:target') && document.readyState === 'complete'")
    assert reader.text(":target") == "Green's function" and 48 <= top_of(reader, ":target") < 100
    reader.click("[popovertarget=Contents]")
    reader.click("#Contents [href*='03_c']")
    reader.wait("document.title === 'Third'")


def test_next_follows_the_last_sentence_and_previous_leads_back(site):
    assert read(site / "01_a.html").select_one("[rel=next]")["href"] == "03_c.html"
    assert read(site / "03_c.html").select_one("[rel=prev]")["href"] == "01_a.html"


def test_the_search_finds_a_section_from_any_page(site, reader):
    reader.open(site / "background/words.html")
    reader.click("#Open-search")
    reader.type("#Search input", "delta-gaps")
    reader.wait("document.querySelector('#Search output').value.startsWith('3 sections')")
    assert reader.text("#Search li b") == "Delta gap"
    for query in ("secret", "Run All only_in_jupyter", "delta zebra (("):
        reader.type("#Search input", query)
        assert reader.text("#Search output").startswith("No section"), query
    for query in ("HALLEN's Z_in", "zin", "img"):
        reader.type("#Search input", query)
        assert reader.text("#Search li b") == "Hallén's Zin", query
    assert "<img src=x>" in reader.text("#Search li")
    reader.press("Enter", "Enter")
    reader.wait("document.querySelector('h2:target')?.textContent.startsWith('Hall')")


def test_a_notebook_and_a_program_are_saved_unchanged(site, reader):
    reader.run("(window.here = true)")
    for name, content in (("01_a.ipynb", (site / "01_a.ipynb").read_bytes()), ("run.m", PROGRAM)):
        if reader.engine == "webkit":  # its test browser cannot save, so read what it is offered
            reader.run("void (HTMLAnchorElement.prototype.click = () => {})")
            reader.run("void (window.made = null, URL.createObjectURL = x => (window.made = x))")
            reader.click(f"main a[download='{name}']")
            saved = reader.wait("made && [...new Uint8Array(await made.arrayBuffer())]")
        else:
            reader.click(f"main a[download='{name}']")
            saved = until((reader.downloads / name).read_bytes, name)
        assert bytes(saved) == content and reader.run("window.here")
    assert b"Press Run All" in (site / "01_a.ipynb").read_bytes()


def test_wide_formulas_shrink_or_say_that_they_scroll_and_a_figure_enlarges(site, reader):
    reader.open(site / "02_b.html")
    reader.wait("await document.fonts.ready && document.querySelector('.display').style.cssText")
    formulas = """[...document.querySelectorAll('.display')].map(node =>
        [node.scrollWidth > node.clientWidth + 1, node.matches('.scrolls')]).join()"""
    reader.wait(f"{formulas} === 'false,false,true,true'")
    width = "document.querySelector('main img').width"
    assert reader.run(width) < 390
    reader.click("main img")
    assert reader.run(width) > 700 and reader.run("document.documentElement.scrollWidth") <= 390


def test_a_brace_is_painted_under_its_whole_term(site, reader):
    reader.resize(1000, 600)
    reader.open(site / "03_c.html")
    left, right, bottom = reader.run(
        """await document.fonts.ready && ['left', 'right', 'bottom'].map(side =>
            Math.round(document.querySelector('munder mrow').getBoundingClientRect()[side]))"""
    )
    picture = np.asarray(Image.open(io.BytesIO(reader.screenshot())).convert("L"))
    assert (picture[bottom + 1 : bottom + 14, left + 8 : right - 8].min(axis=0) < 200).all()


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ('A. <span class="jupyter-only">Run <span>it</span>\nnow.</span>B.', "A. B."),
        ('1. <span class="jupyter-only">Run.</span>\n2. Read.', "2. Read."),
        ("A. <!-- SITE Tap it. --> <!-- hidden -->", "A. Tap it. <!-- hidden -->"),
        (
            "<!-- SITE Use [it](here.html#a). --><!-- SITE [No](gone.html) -->",
            "Use [it](here.html#a).",
        ),
        ("`<!-- SITE a -->`", "`<!-- SITE a -->`"),
    ],
)
def test_the_site_has_its_own_instructions(source, shown):
    assert site_markdown(source, {"here.html"}.__contains__) == shown
