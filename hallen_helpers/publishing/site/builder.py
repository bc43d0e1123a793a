"""A folder of notebooks and Markdown pages as a linked site. No code of a notebook is run."""

import hashlib
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from urllib.parse import unquote

import nbformat
from bs4 import BeautifulSoup

from ...homework.course import Course, shipped_notebooks
from ..edition import Edition, make_edition
from ..hand_in import refuse_existing
from ..in_browser import POLICY, InBrowser, OwnPage, linking
from ..notebook_files.reading import decode_text, read_text
from ..rendering import cells, pictures
from ..rendering.markup import Markup
from ..rendering.page import ASSETS, FONT, OWN_SCRIPTS, page
from . import contents, frame, search
from .contents import HOMEWORK, INDEX, PARTS, SOLUTIONS, START_JUPYTER, TITLE, Contents, Entry, href
from .data_files import data_file
from .recordings import Recordings, description_path
from .site_text import site_markdown, site_notebook
from .slides import has_slides, slides_body

_TIME = re.compile(r"\*\*Time\W+[^.\n]*?((?:\d+ to )?\w+ (?:minutes|hours?))")
_NEXT = re.compile(r'\bNext:(?:(?!</p>).)*?<a [^>]*?href="([^"#]+)', re.S)
_EXPLORER = '<div data-explorer="{name}"><div class="still">{{}}</div></div>'
_SAVED = (".ipynb", ".m", ".py", ".csv", ".nec")  # a browser would show these as plain text
_SCRIPT = Path("assets", "site.js")
_INTRODUCTION = """This course shows how to find the current on a dipole antenna, and from the
current its input impedance and its far field. You can read every lesson{} and answer its
questions without installing anything. You can also [run the lessons in Jupyter]({})."""


def export_site(
    folder: Path,
    output: Path,
    solutions: bool = True,
    *,
    course: Course | None = None,
    stills: bool = False,
    progress: Callable[[float], None] = lambda fraction: None,
) -> list[str]:
    """Write a course as a site that needs no network, server or Python.

    Parameters
    ----------
    folder : Path
        The notebooks and Markdown pages. They are published as they were last saved.
    output : Path
        The folder to write, which must be new or empty.
    solutions : bool
        Whether to publish the solutions and the links to them.
    course : Course, optional
        A lecturer's course, which sets the title, the lessons and the homework.
    stills : bool
        Whether to show each explorer as a still picture. This saves minutes of recording.
    progress : callable
        Called with the fraction of the recording that is done, from 0 to 1.

    Returns
    -------
    list of str
        The warnings, such as one for each picture that could not be shown.
    """
    if not output.is_dir() or any(output.iterdir()):
        refuse_existing(output)
    edition = make_edition(folder, course, solutions)
    if not any(name.suffix in (".ipynb", ".md") for name in edition.files):
        raise ValueError(f"{folder} holds no notebooks. Name a notebook, or a folder of them.")
    is_whole_course = course or folder.resolve() == shipped_notebooks()
    if is_whole_course and "README.md" not in (course.files if course else ()):
        edition.files.pop(Path("README.md"), None)  # the contents page takes its place
    site = _Site(edition, course, stills)
    for name, content in site.build(progress).items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        with (output / name).open("xb") as file:
            file.write(content)
    return site.tools.warnings + site.warnings + site.recordings.warnings


@dataclass
class _Page:
    entry: Entry
    body: str
    tools: str = ""
    python_scripts: list[Path] = field(default_factory=list)
    recordings: list[str] = field(default_factory=list)
    slides: str = ""


class _Site:
    def __init__(self, edition: Edition, course: Course | None, stills: bool) -> None:
        self.edition, self.stills = edition, stills
        self.tools = tools = InBrowser(course)
        self.extra_files = set(map(Path, course.files if course else ()))
        self.warnings: list[str] = []
        self.recordings = Recordings()
        assets = [*ASSETS.glob("maths*"), ASSETS / "storage.htm", ASSETS / "scripts/storage.js"]
        self.files = tools.files | {Path("assets", path.name): path.read_bytes() for path in assets}
        self.files[_SCRIPT] = linking.link(_SCRIPT.name, ASSETS / "scripts").encode("utf-8")
        start = OwnPage(START_JUPYTER, read_text(ASSETS / "start-jupyter.md"), "", [])
        self.own_pages = {own.address: own for own in (*tools.pages, start)}
        own_files = {INDEX, *self.own_pages, *self.files}
        self.published = sorted(
            edition.files.keys() - own_files,
            key=lambda name: contents.reading_order(name, edition.lessons),
        )
        self._taken = {*own_files, *self.published}
        self.addresses = {
            name: self._free_address(name, ".html")
            for name in self.published
            if name.suffix in (".ipynb", ".md")
        }

    def _free_address(self, source: Path, ending: str) -> Path:
        """Return the source's name with another ending, made longer if that name is in use."""
        address, stem = source.with_name(source.stem + ending), source.name
        while address in self._taken:
            address, stem = source.with_name(stem + ending), f"{stem}_"
        self._taken.add(address)
        return address

    def build(self, progress: Callable[[float], None]) -> dict[Path, bytes]:
        """Return the content of every file of the site."""
        lessons = [
            self._notebook_page(name) if name.suffix == ".ipynb" else self._text_page(name)
            for name in self.addresses
        ]
        *first, last = map(self._own_page, self.own_pages.values())
        self.files |= self.recordings.make_files(progress)
        entries = [this.entry for this in (*first, *lessons)]
        others = [name for name in self.published if name not in self.addresses]
        entries += [self._file(x) for x in others if x.suffix == ".m" or x in self.extra_files]
        title = self.edition.title or TITLE
        listed = Contents(title, [*entries, last.entry], [this.entry for this in lessons])
        index: list[dict[str, str]] = []
        for this in (self._front_page(listed), *lessons, *first, last):
            entry, text = this.entry, BeautifulSoup(this.body, "html.parser")
            if entry.part and entry.part != SOLUTIONS:
                index += search.sections(entry, text)
            recorded = [p for p in map(description_path, this.recordings) if p in self.files]
            body = frame.framed(entry, this.body, text, listed, this.tools)
            self._add(entry.address, entry.title, body, "frame.css", recorded, this.python_scripts)
            if entry.slides:
                name = f"{entry.title} (slides)"
                self._add(entry.slides, name, this.slides, "slides.css", recorded)
        return self.files | data_file("search", index)

    def _add(
        self,
        address: Path,
        title: str,
        body: str,
        style: str,
        recorded: Sequence[Path],
        python_scripts: Sequence[Path] = (),
    ) -> None:
        self.files[address] = page(
            title,
            body,
            href(address, Path("assets", FONT.name)),
            ["site.css", "explorer.css", style],
            [href(address, script) for script in (_SCRIPT, *recorded, *python_scripts)],
            POLICY if python_scripts else OWN_SCRIPTS,
        )

    def _front_page(self, listed: Contents) -> _Page:
        markup, first = self._markup(INDEX), listed.pages[0]
        text = _INTRODUCTION.format("" if self.stills else ", move its sliders", START_JUPYTER)
        html = markup.markdown(f"{text}\n\n{self.edition.homework}")
        html += f'<p><a class="start" href="{href(INDEX, first.address)}">Start the course</a></p>'
        about = {part: markup.markdown(self.edition.prune(text)) for part, text in PARTS.items()}
        return _Page(Entry(INDEX, "", listed.title), listed.page(html, about))

    def _own_page(self, own: OwnPage) -> _Page:
        markup = self._markup(own.address)
        body = markup.markdown(self.edition.prune(own.markdown)).replace("<p>FORM</p>", own.form)
        return _Page(Entry(own.address, HOMEWORK, markup.title), body, "", own.scripts)

    def _file(self, name: Path) -> Entry:
        saving, kind = _attributes(self._download(name)), "MATLAB" * (name.suffix == ".m")
        return Entry(name, contents.part_of(name), name.name, kind, download=saving)

    def _text_page(self, name: Path) -> _Page:
        markup = self._markup(name)
        text = decode_text(self.edition.files[name], markup.path)
        body = markup.markdown(site_markdown(text, markup.can_link))
        entry = Entry(self.addresses[name], contents.part_of(name), markup.title or name.stem)
        return _Page(entry, body)

    def _notebook_page(self, name: Path) -> _Page:
        address, markup = self.addresses[name], self._markup(name)
        with cells.reporting_damage(markup):
            notebook = nbformat.reader.reads(self.edition.files[name].decode("utf-8"))
            shown = site_notebook(notebook, markup.can_link)
            recordings = {} if self.stills else self.recordings.add(shown, name.name)
            wrappers = {index: _EXPLORER.format(name=key) for index, key in recordings.items()}
            parts = list(cells.each_cell(shown, markup, wrappers))
            for index in recordings:  # a browser that shows the recording need not load the still
                parts[index] = parts[index].replace("<img ", '<img loading="lazy" ')
            slides = self._free_address(name, "-slides.html") if has_slides(shown) else None
            deck = slides_body(shown, parts, href(address, address)) if slides else ""
            parts, scripts = self.tools.notebook(notebook, name, parts)
        body, part = "\n".join(filter(None, parts)), contents.part_of(name, self.edition.lessons)
        time = _TIME.search("\n".join(cell.source for cell in shown.cells[:4]))
        named = [_normal(address.parent / unquote(link)) for link in _NEXT.findall(body)]
        entry = Entry(
            address,
            part,
            markup.title or name.stem,
            time[1] if time else "",
            slides,
            next=named[-1] if named else None,
            is_lesson=part != SOLUTIONS,
        )
        tools = frame.notebook_tools(address, name, _attributes(self._download(name)))
        return _Page(entry, body, tools, scripts, list(dict.fromkeys(recordings.values())), deck)

    def _download(self, name: Path) -> dict[str, str]:
        """Add a file to the site, and return the attributes that make a link save it, if any."""
        content = self.files[name] = self.edition.files[name]
        if name.suffix not in _SAVED:
            return {}
        self.files |= data_file(f"downloads/{_digest(content)}", content.decode("latin-1"))
        return {"download": name.name, "data-copy": _digest(content)}

    def _markup(self, name: Path) -> Markup:
        """Return a converter that adds to the site the pictures and files that a page uses."""
        address, source = self.addresses.get(name, name), self.edition.sources.get(name, name)

        def store(picture: pictures.Picture) -> str:
            file = Path("assets", f"{_digest(picture[1])}.{pictures.SUFFIXES[picture[0]]}")
            self.files[file] = picture[1]
            return href(address, file)

        def link(target: str) -> dict[str, str] | None:
            other = _normal(name.parent / target)
            if other in self.addresses or other in self.own_pages or other == INDEX:
                return {"href": href(address, self.addresses.get(other, other))}
            if other not in self.published:
                return None
            return {"href": href(address, other), **self._download(other)}

        markup = Markup(source, store, link)
        markup.warnings = self.warnings
        return markup


def _attributes(values: dict[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in values.items())


def _normal(path: Path) -> Path:
    return Path(os.path.normpath(path))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
