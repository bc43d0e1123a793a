"""Markdown and HTML from a notebook, made safe to open and independent of other files."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from html import escape
from itertools import chain, count
from pathlib import Path
from urllib.parse import unquote

import nh3
from bs4 import BeautifulSoup, Tag
from bs4.element import PreformattedString
from markdown_it import MarkdownIt
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from . import pictures
from .maths import FORMULA, Typesetter

CODE = (
    r"^[ \t>]*(?P<fence>```+(?=[^`\n]*$)|~~~+).*?(?:^[ \t>]*(?P=fence)|\Z)"
    r"|(?<![`\\])(?P<ticks>`+)(?!`)(?:(?!\n[ \t]*\n).)+?(?<!`)(?P=ticks)(?!`)"
)
_CODE_OR_MATHS = re.compile(
    rf"(?P<code>{CODE})|(?P<doubled>\\\\\$|\\\\\(.+?\\\\\)|\\\\\[.+?\\\\\])|\\\$|{FORMULA}",
    re.S | re.M,
)
_TAGS = nh3.ALLOWED_TAGS | {"font", "tfoot"}
_ATTRIBUTES = {
    **nh3.ALLOWED_ATTRIBUTES,
    "*": {"style", "class", "id", "title", "align"},
    "a": {"href", "name", "download", "data-copy"},
    "details": {"open", "data-answer", "data-unit", "data-tolerance"},
    "font": {"color", "size"},
}
_NO_MATHS = "pre, code, .tex2jax_ignore, .mathjax_ignore"


class _Verbatim(PreformattedString):
    """HTML that this package generated, which is written out without escaping."""


class Markup:
    """Turns the pieces of one file into HTML, and lists in `warnings` what could not be shown.

    Parameters
    ----------
    path : Path
        The file that the pieces come from.
    store : callable
        Returns the address at which the page will find a picture.
    link : callable
        Takes the relative path in a link to another file. Returns the link's new attributes, or
        None if the reader will not have that file.

    Attributes
    ----------
    warnings : list of str
        What could not be shown.
    place : str
        The file and the cell that are named in the next warning.
    title : str
        The first main heading that was converted.
    """

    def __init__(
        self,
        path: Path,
        store: Callable[[pictures.Picture], str] = pictures.data_url,
        link: Callable[[str], dict[str, str] | None] = lambda path: None,
    ) -> None:
        self.path, self._store, self._link = path, store, link
        self.warnings: list[str] = []
        self.place = path.name
        self.title = ""
        self._ids: set[str] = set()
        self._maths = Typesetter(self.warn)
        self._markdown = MarkdownIt("commonmark", {"highlight": lambda *a: highlighted(*a[:2])})
        self._markdown.enable(["table", "strikethrough"])
        self._markdown.validateLink = lambda url: True  # type: ignore[method-assign]  # see _anchor

    def warn(self, message: str) -> None:
        """Add a warning about the present `place`."""
        self.warnings.append(f"{self.place}: {message}")

    def can_link(self, name: str) -> bool:
        """Tell whether the reader will have the file at a relative address."""
        return self._link(unquote(name)) is not None

    def markdown(self, source: str, attachments: Mapping | None = None) -> str:
        """Return Markdown as HTML. As in Jupyter, formulas are hidden while it is parsed."""
        hidden: list[str] = []

        def hide(match: re.Match[str]) -> str:
            if match["code"]:
                return match[0]
            text = (
                re.sub(r"^\\(?=\\)|\\(?=\\[)\]]$)", "", match[0]) if match["doubled"] else match[0]
            )
            if source[source.rfind("\n", 0, match.start()) + 1] == ">":
                text = text.replace("\n>", "\n")
            hidden.append(text)
            return f"hallenmaths{len(hidden) - 1}x"

        html = self._markdown.render(_CODE_OR_MATHS.sub(hide, source))
        for number, text in enumerate(hidden):
            html = html.replace(f"hallenmaths{number}x", escape(text))
        return self.html(html, attachments)

    def html(self, source: str, attachments: Mapping | None = None) -> str:
        """Return HTML with its pictures and maths in place and no script; "" if nothing shows."""
        source = re.sub(r"<svg\b.*?</svg>", _svg_as_image, source, flags=re.S)
        soup = BeautifulSoup(f"<div>{source}</div>", "html.parser")
        if active := soup.find(["script", "iframe", "video", "audio", "object", "embed"]):
            self.warn(f"a <{active.name}> is left out, because a page may not run or fetch it.")
        for image in soup.select("img"):
            self._image(image, attachments or {})
        for anchor in soup.select("a[href]"):
            self._anchor(anchor)
        schemes = {"http", "https", "mailto", "data"}
        safe = nh3.clean(str(soup), tags=_TAGS, attributes=_ATTRIBUTES, url_schemes=schemes)
        soup = BeautifulSoup(safe, "html.parser")
        if not soup.get_text().strip() and not soup.select("img, hr, [id], [name]"):
            return ""
        for target in soup.select("[id], a[name], h1, h2, h3, h4, h5, h6"):
            slug = _slug(str(target.get("id") or target.get("name") or target.get_text()))
            names = chain([slug], (f"{slug}-{n}" for n in count(1)))  # as on GitHub
            target["id"] = name = next(name for name in names if name not in self._ids)
            self._ids.add(name)
        for fold in soup.select("details[data-answer]"):
            self._check_answer(fold)
        if not self.title and soup.h1:
            self.title = soup.h1.get_text()
        for corner in soup.select("th:empty"):  # a screen reader would announce it as a heading
            corner.name = "td"
        for table in soup.select("table"):
            table.wrap(soup.new_tag("div", attrs={"class": "wide"}))
        literal = {id(text) for tag in soup.select(_NO_MATHS) for text in tag.find_all(string=True)}
        for text in soup.find_all(string=re.compile(r"[$\\]")):
            if id(text) not in literal:
                text.replace_with(_Verbatim(self._maths.text(str(text))))
        return str(soup)

    def _image(self, image: Tag, attachments: Mapping) -> None:
        address = str(image.get("src", ""))
        try:
            image["src"] = self._store(pictures.find(address, self.path.parent, attachments))
        except (ValueError, OSError) as error:
            name = unquote(address)[:80]
            self.warn(f"the picture {name} is left out: {error}.")
            image.name, image.attrs = "span", {"class": "missing"}
            image.string = f"Picture left out: {name}"

    def _anchor(self, anchor: Tag) -> None:
        address = str(anchor["href"]).strip()
        if re.match(r"https?://|mailto:", address, re.I):
            return
        name, _, fragment = address.partition("#")
        name = unquote(name).replace("\\", "/")
        link: dict[str, str] | None = {"href": ""}
        if name and name != self.path.name:
            link = None if re.match(r"/|[^/]*:", name) else self._link(name)
        if link is None:
            anchor.unwrap()
            return
        anchor.attrs.update(link)
        if fragment or not link["href"]:
            anchor["href"] = f"{link['href']}#{_slug(unquote(fragment))}"

    def _check_answer(self, fold: Tag) -> None:
        """Make a numerical question an ordinary fold if the site could not judge an answer."""
        for name in ("data-answer", "data-tolerance"):
            if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", str(fold.get(name, "0"))):
                self.warn(f'{name}="{fold[name]}" is not a number. Write it as in "-4.06".')
                fold.attrs.pop("data-answer", None)


def highlighted(code: str, language: str) -> str:
    """Return code as HTML, in colour if the language is known."""
    try:
        lexer = get_lexer_by_name(language, stripnl=False)
    except ClassNotFound:
        return escape(code)
    return highlight(code, lexer, HtmlFormatter(nowrap=True))


def _svg_as_image(match: re.Match[str]) -> str:
    """Return an SVG drawing as an image, in which a browser runs no script."""
    return f'<img alt="Drawing" src="{pictures.data_url((pictures.SVG, match[0].encode()))}">'


def _slug(heading: str) -> str:
    """Return the anchor of a heading. Jupyter's and GitHub's forms of a link give the same."""
    words = unicodedata.normalize("NFC", heading).strip().casefold()
    return re.sub(r"[^\w-]", "", words.replace(" ", "-"))
