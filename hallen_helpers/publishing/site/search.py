"""The index that assets/scripts/search.js searches: the plain text under each heading."""

import unicodedata
from collections.abc import Iterator

from bs4 import BeautifulSoup, Tag

from .contents import INDEX, Entry, href

# A folded answer is left out, so that a result does not give it away.
_NOT_SEARCHED = "details, .display, .output, .printed"


def sections(entry: Entry, body: BeautifulSoup) -> Iterator[dict[str, str]]:
    """Yield the address, the heading and the text of each section of a page."""
    skipped = {id(node) for tag in body.select(_NOT_SEARCHED) for node in tag.descendants}
    parts: list[tuple[str, str, list[str], list[str]]] = [("", entry.title, [], [])]
    for node in body.descendants:
        if id(node) in skipped:
            continue
        if not isinstance(node, Tag):
            parts[-1][2].append(str(node))
        elif node.name in ("h1", "h2", "h3"):
            skipped |= set(map(id, node.descendants))
            if node.name != "h1":
                parts.append((f"#{node['id']}", node.get_text(), [], []))
        elif node.name == "pre":  # code comes last, so that a result quotes a sentence if it can
            skipped |= set(map(id, node.descendants))
            parts[-1][3].append(node.get_text())
        elif node.name in ("mfrac", "br"):
            parts[-1][2].append(" ")
    for anchor, heading, text, code in parts:
        yield {
            "address": href(INDEX, entry.address) + anchor,
            "page": _plain(entry.title),
            "heading": _plain(heading),
            "text": _plain(" ".join(["".join(text), *code])),
        }


def _plain(text: str) -> str:
    """Return text on one line, with ordinary letters in place of the italic ones of formulas."""
    return " ".join(unicodedata.normalize("NFKC", text).replace("\u2061", " ").split())
