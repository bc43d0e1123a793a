"""A folder of notebooks and Markdown pages as a linked site. No code of a notebook is run."""

import hashlib
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from .. import answer_check, solutions
from ..hand_in import refuse_existing
from ..notebook_files.reading import read_text
from ..rendering import cells, pictures
from ..rendering.markup import Markup
from ..rendering.page import ASSETS, FONT, page
from . import contents
from .contents import ANSWER_CHECK, INDEX, START_JUPYTER, TITLE, Entry, href
from .recordings import Recordings, description_path
from .slides import has_slides, slides_body

_TIME = re.compile(r"\*\*Time\W+[^.\n]*?((?:\d+ to )?\w+ (?:minutes|hours?))")
_EXPLORER = '<div data-explorer="{name}"><div class="still">{{}}</div></div>'


def export_site(
    folder: Path,
    output: Path,
    solutions: bool = True,
    *,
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
    site = _Site(folder, solutions, stills)
    if not site.addresses:
        raise ValueError(f"{folder} holds no notebooks. Name a notebook, or a folder of them.")
    for name, content in site.build(progress).items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        with (output / name).open("xb") as file:
            file.write(content)
    return site.warnings + site.recordings.warnings


@dataclass(frozen=True)
class _Page:
    entry: Entry
    body: str
    slides: str = ""
    download: Path | None = None
    recordings: list[str] = field(default_factory=list)


class _Site:
    def __init__(self, folder: Path, with_solutions: bool, stills: bool) -> None:
        self.folder, self.with_solutions, self.stills = folder.absolute(), with_solutions, stills
        self.warnings: list[str] = []
        self.recordings = Recordings()
        self.files = {
            Path("assets", asset.name): asset.read_bytes()
            for asset in [*ASSETS.glob("maths*"), *ASSETS.glob("*.js")]
        }
        names = [path.relative_to(folder) for path in folder.rglob("*") if path.is_file()]
        own = {INDEX, ANSWER_CHECK, START_JUPYTER, *self.files}
        self.published = sorted(
            set(filter(self._is_public, names)) - own, key=contents.reading_order
        )
        self._taken = {*own, *self.published}
        self.addresses = {
            name: self._free_address(name, ".html")
            for name in self.published
            if name.suffix in (".ipynb", ".md")
        }

    def _is_public(self, name: Path) -> bool:
        is_hidden = any(part.startswith((".", "__")) for part in name.parts)
        if is_hidden or name.name == "speaker_notes.md":
            return False
        return self.with_solutions or not solutions.is_solution(name)

    def _free_address(self, source: Path, ending: str) -> Path:
        """Return the source's name with another ending, made longer if that name is in use."""
        address, stem = source.with_name(source.stem + ending), source.name
        while address in self._taken:
            address, stem = source.with_name(stem + ending), f"{stem}_"
        self._taken.add(address)
        return address

    def build(self, progress: Callable[[float], None]) -> dict[Path, bytes]:
        """Return the content of every file of the site."""
        pages = [self._render(name) for name in self.addresses]
        self.files |= self.recordings.make_files(progress)
        for index, this in enumerate(pages):
            recorded = [p for p in map(description_path, this.recordings) if p in self.files]
            scripts = [Path("assets/explorer.js"), *recorded] if recorded else []
            entry = this.entry
            body = f"{_top_links(entry, this.download)}<main>{this.body}</main>"
            self._add(entry.address, entry.title, body + _bottom_links(pages, index), scripts)
            if entry.slides:
                scripts.append(Path("assets/slides.js"))
                self._add(
                    entry.slides, f"{entry.title} (slides)", this.slides, scripts, "slides.css"
                )

        programs = [name for name in self.published if name.suffix == ".m"]
        self.files |= {name: (self.folder / name).read_bytes() for name in programs}
        entries = [page.entry for page in pages]
        entries += [Entry(name, contents.part_of(name), name.name, "MATLAB") for name in programs]
        self._add(INDEX, TITLE, contents.contents_body(entries, has_sliders=not self.stills))
        self._add_own_page(ANSWER_CHECK, answer_check.form(), [Path("assets/answer_check.js")])
        self._add_own_page(START_JUPYTER)
        return self.files

    def _add(
        self, address: Path, title: str, body: str, scripts: Sequence[Path] = (), *styles: str
    ) -> None:
        font, links = href(address, Path("assets", FONT.name)), [href(address, s) for s in scripts]
        self.files[address] = page(title, body, font, ["site.css", *styles], links)

    def _add_own_page(self, address: Path, form: str = "", scripts: Sequence[Path] = ()) -> None:
        """Add a page whose text is in `ASSETS`. The `form` replaces the word FORM in that text."""
        markup = Markup(ASSETS / address.with_suffix(".md"))
        body = markup.markdown(read_text(markup.path)).replace("<p>FORM</p>", form)
        top = _top_links(Entry(address, "", markup.title))
        self._add(address, markup.title, f"{top}<main>{body}</main>", scripts)

    def _render(self, name: Path) -> _Page:
        address, path, part = self.addresses[name], self.folder / name, contents.part_of(name)
        markup = self._markup(name)
        if name.suffix == ".md":
            text = read_text(path)
            body = markup.markdown(
                text if self.with_solutions else solutions.remove_solution_links(text)
            )
            self.warnings += markup.warnings
            return _Page(Entry(address, part, markup.title or name.stem), body)

        with cells.reporting_damage(markup):
            notebook = solutions.published_notebook(path, self.with_solutions)
            recordings = {} if self.stills else self.recordings.add(notebook, path.name)
            wrappers = {index: _EXPLORER.format(name=key) for index, key in recordings.items()}
            parts = list(cells.each_cell(notebook, markup, wrappers))
            for index in recordings:  # a browser that shows the recording need not load the still
                parts[index] = parts[index].replace("<img ", '<img loading="lazy" ')
            slides = self._free_address(name, "-slides.html") if has_slides(notebook) else None
            deck = slides_body(notebook, parts, href(address, address)) if slides else ""
        self.warnings += markup.warnings
        self.files[name] = solutions.notebook_bytes(notebook)
        time = _TIME.search("\n".join(cell.source for cell in notebook.cells[:3]))
        entry = Entry(address, part, markup.title or name.stem, time[1] if time else "", slides)
        body = "\n".join(filter(None, parts))
        return _Page(entry, body, deck, name, list(dict.fromkeys(recordings.values())))

    def _markup(self, name: Path) -> Markup:
        """Return a converter that adds to the site the pictures and files that a page uses."""
        address = self.addresses[name]

        def store(picture: pictures.Picture) -> str:
            stem = hashlib.sha256(picture[1]).hexdigest()[:16]
            file = Path("assets", f"{stem}.{pictures.SUFFIXES[picture[0]]}")
            self.files[file] = picture[1]
            return href(address, file)

        def link(target: Path) -> str | None:
            other = Path(os.path.relpath(target, self.folder))
            if other in self.addresses:
                return href(address, self.addresses[other])
            if other not in self.published:
                return None
            self.files[other] = (self.folder / other).read_bytes()
            return href(address, other)

        return Markup(self.folder / name, store, link)


def _top_links(entry: Entry, download: Path | None = None) -> str:
    links = [f'<a href="{href(entry.address, INDEX)}">Contents</a>']
    if entry.slides:
        links.append(f'<a href="{href(entry.address, entry.slides)}">Slides</a>')
    if download:
        links.append(f'<a href="{href(entry.address, download)}" download>Download notebook</a>')
        links.append(f'<a href="{href(entry.address, START_JUPYTER)}">How to run it</a>')
    return f'<nav class="top">{"".join(links)}</nav>'


def _bottom_links(pages: Sequence[_Page], index: int) -> str:
    """Link the previous and the next page, but never lead from a lesson into the solutions."""
    this = pages[index].entry
    links = [
        f'<a href="{href(this.address, other.address)}">{word}: {escape(other.title)}</a>'
        for word, near in (("Previous", index - 1), ("Next", index + 1))
        for other in (page.entry for page in pages[max(near, 0) : near + 1])
        if (other.part == contents.SOLUTIONS) == (this.part == contents.SOLUTIONS)
    ]
    return f"<nav>{''.join(links)}</nav>"
