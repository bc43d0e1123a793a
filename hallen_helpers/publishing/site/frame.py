"""What surrounds the text of a page: the top bar, the two menus, the search and the end links.

The ids here begin with a capital letter, which the id of a heading never does.
"""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup

from .contents import INDEX, START_JUPYTER, Contents, Entry, href

_LINK = re.compile(r"</?a\b[^>]*>")
_SEARCH = """<dialog id="Search" aria-label="Search"><div><p><input type="search" \
aria-label="Words to find" placeholder="Search the course" autocomplete="off" \
autocapitalize="off"><button>Close</button></p><output></output><ol></ol></div></dialog>"""


def framed(entry: Entry, body: str, text: BeautifulSoup, contents: Contents, tools: str) -> str:
    """Return the body of a page. `text` is its parsed `body`, and `tools` are links for its top."""
    home, title = href(entry.address, INDEX), escape(contents.title)
    headings = _headings_menu(text)
    opener = '<button popovertarget="Headings">On this page</button>' if headings else ""
    if entry.slides:
        tools = f'<a href="{href(entry.address, entry.slides)}">Slides</a>{tools}'
    tools = tools and f'<p class="tools">{tools}</p>'
    return (
        f'<header class="bar" data-course="{title}"><a class="skip" href="#Text">Skip to the text'
        f'</a><a class="home" href="{home}">{title}</a><button popovertarget="Contents">Contents'
        f'</button>{opener}<button id="Open-search">Search</button></header>'
        f'<nav id="Contents" class="menu" popover aria-label="Contents of the course">'
        f"{contents.menu(entry.address)}</nav>{headings}"
        f'<main id="Text">{tools}{body}</main>'
        f"{_end(entry, contents.pages)}{_SEARCH}"
    )


def notebook_tools(here: Path, notebook: Path, saving: str) -> str:
    """Return the links above a lesson. `saving` holds the attributes that save its notebook."""
    return (
        f'<a href="{href(here, notebook)}"{saving}>Download notebook</a>'
        f'<a href="{href(here, START_JUPYTER)}">How to run it</a>'
    )


def _headings_menu(text: BeautifulSoup) -> str:
    items = "".join(
        f'<li class="{h.name}"><a href="#{h["id"]}">{_LINK.sub("", h.decode_contents())}</a></li>'
        for h in text.select("h2[id], h3[id]")
        if h.get_text().strip() and not h.find_parent("details")
    )
    menu = '<nav id="Headings" class="menu" popover aria-label="On this page"><b>On this page</b>'
    return items and f"{menu}<ul>{items}</ul></nav>"


def _end(entry: Entry, pages: Sequence[Entry]) -> str:
    """Return the box for a finished lesson, and the links to the previous and the next page."""
    if entry not in pages:
        return ""
    before = [page for page in pages if _following(page, pages) == entry]
    links = [
        f'<a rel="{rel}" href="{href(entry.address, other.address)}"><small>{word}</small> '
        f"{escape(other.title)}</a>"
        for rel, word, other in (
            ("prev", "Previous", before[0] if before else None),
            ("next", "Next", _following(entry, pages)),
        )
        if other
    ]
    box = (
        f'<p class="finish"><label><input type="checkbox" disabled autocomplete="off"{entry.mark}>'
        'I have finished this lesson.</label> <small id="Kept"></small></p>'
    )
    turns = f'<nav aria-label="Previous and next page">{"".join(links)}</nav>' if links else ""
    return f"<footer>{box if entry.mark else ''}{turns}</footer>"


def _following(entry: Entry, pages: Sequence[Entry]) -> Entry | None:
    """Return the page that the lesson's last sentence names, or else the next one of its part."""
    if entry.next:
        return next((page for page in pages if page.address == entry.next), None)
    later = pages[pages.index(entry) + 1 :]
    return later[0] if later and later[0].part == entry.part else None
