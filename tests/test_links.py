"""Each link in a Markdown page leads to a file, and to a heading in it."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from markdown_it import MarkdownIt

PROJECT = Path(__file__).parents[1]
PAGES = [
    PROJECT / "README.md",
    *sorted(PROJECT.glob("docs/**/*.md")),
    *sorted(PROJECT.glob("notebooks/**/*.md")),
]


@cache
def parsed(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        cells = nbformat.reader.reads(text).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    text = re.sub(r"\$\$.*?\$\$", "", text, flags=re.S)
    return BeautifulSoup(MarkdownIt().render(text), "html.parser")


def anchors(path, as_in_jupyter):
    """JupyterLab only replaces spaces. GitHub also drops capitals and punctuation."""
    page = parsed(path)
    names = [heading.get_text().replace(" ", "-") for heading in page(re.compile(r"^h\d$"))]
    if not as_in_jupyter:
        names = [re.sub(r"[^\w-]", "", name.lower()) for name in names]
    return {*names, *(tag.get("id") or tag["name"] for tag in page.select("[id], a[name]"))}


def dead_links(path):
    for link in parsed(path).select("a[href]:not([href*=':'])"):
        name, _, anchor = unquote(link["href"]).partition("#")
        target = path.parent / name if name else path
        in_jupyter = PROJECT / "notebooks" in path.parents
        if not target.exists() or (anchor and anchor not in anchors(target, in_jupyter)):
            yield link["href"]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.relative_to(PROJECT).as_posix())
def test_every_link_arrives(path):
    assert list(dead_links(path)) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# It's here\n[a](#its-here) [b](a.md#gone) [c](b.md)", encoding="utf-8")
    assert list(dead_links(page)) == ["a.md#gone", "b.md"]
