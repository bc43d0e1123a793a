"""The order of a site's pages, and the contents page and the menu that list them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

TITLE = "Hallén's equation by the method of moments"
INDEX = Path("index.html")
START_JUPYTER = Path("start-jupyter.html")

LAST_MAIN_LESSON, SUPPLEMENT_LESSONS = 6, (13, 14)
PARTS = {
    "Lessons": "Read these in order.",
    "The main route": "Read these in order. Exercise 2 is the worked example, and Exercise 4 is "
    "the homework. If the method of moments is new to you, read about the charged wire after "
    "lesson 1. Otherwise you can leave it out.",
    "For the homework": "The page of each exercise says how to do it in Python. For MATLAB or "
    "Octave, put a starter file and check_exercise.m in one folder.",
    "Background": "The text of the exercises, the glossary, and the origin of the equation.",
    "Going further": "How accurate the answer is, other ways to solve the equation, and what else "
    "the current tells us.",
    "Supplement": "Real wires, and antennas with several wires.",
    "Problems": "Each problem has checks and hints.",
    "Solutions": "Read these after you have tried the exercises and the problems.",
}
_CHOSEN, _MAIN, HOMEWORK, _, _FURTHER, _SUPPLEMENT, _, SOLUTIONS = PARTS
# Pages that are listed outside their folder's part: the part, and the name that they sort by.
_MOVED = {
    "background/1_charged_wire.ipynb": (_MAIN, "01~"),
    "background/matlab_to_python.md": (HOMEWORK, "matlab_to_python.md"),
}


@dataclass(frozen=True)
class Entry:
    """One line of the contents. Its paths are relative to the site's folder.

    Attributes
    ----------
    address : the page or the file.
    part : the heading that it is listed under.
    title : its title, as plain text.
    time : how long it takes to read, if it says.
    slides : the page that presents it as slides.
    next : the page that its last sentence sends the reader to.
    is_lesson : whether a reader can mark it as finished.
    download : for a file that is saved and not shown, the attributes of a link that saves it.
    """

    address: Path
    part: str
    title: str
    time: str = ""
    slides: Path | None = None
    next: Path | None = None
    is_lesson: bool = False
    download: str = ""

    @property
    def mark(self) -> str:
        """The attribute by which assets/scripts/progress.js knows a lesson."""
        return f' data-lesson="{href(INDEX, self.address)}"' if self.is_lesson else ""


def part_of(name: Path, chosen: Sequence[Path] = ()) -> str:
    """Return the heading for a file: that of the `chosen` lessons, of its folder or its number."""
    if _position(name, chosen) is not None:
        return _CHOSEN
    if name.as_posix() in _MOVED:
        return _MOVED[name.as_posix()][0]
    if len(name.parts) > 1:
        folder = name.parts[0]
        return HOMEWORK if folder == "matlab" else folder.replace("_", " ").capitalize()
    if not (number := re.match(r"\d+", name.name)) or name.suffix not in (".ipynb", ".md"):
        return "Other pages" if name.suffix in (".ipynb", ".md") else "Other files"
    if int(number[0]) in SUPPLEMENT_LESSONS:
        return _SUPPLEMENT
    return _MAIN if int(number[0]) <= LAST_MAIN_LESSON else _FURTHER


def reading_order(name: Path, chosen: Sequence[Path] = ()) -> tuple[int, int, list[str]]:
    """Return a key that sorts the files of the course, with 9 before 9b and 9b before 10."""
    words = _MOVED[name.as_posix()][1:] if name.as_posix() in _MOVED else name.parts
    padded = [re.sub(r"\d+", lambda n: n[0].zfill(6), word) for word in words]
    return _rank(part_of(name, chosen)), _position(name, chosen) or 0, padded


def _position(name: Path, chosen: Sequence[Path]) -> int | None:
    """Return a lesson's place among those chosen. A version to fill in shares its lesson's."""
    twins = name, name.with_name(name.name.replace("_in_class.", "."))
    return next((chosen.index(twin) for twin in twins if twin in chosen), None)


def _rank(part: str) -> int:
    return list(PARTS).index(part) if part in PARTS else len(PARTS)


def href(start: Path, target: Path) -> str:
    """Return the address of `target` for a link on the page `start`."""
    return quote("../" * (len(start.parts) - 1) + target.as_posix())


@dataclass(frozen=True)
class Contents:
    """A site's title, all its `entries`, and the `pages` among them that are read in order."""

    title: str
    entries: Sequence[Entry]
    pages: Sequence[Entry]

    def page(self, introduction: str, descriptions: Mapping[str, str]) -> str:
        """Return the contents page. The introduction and each part's description are HTML."""
        html = f'<h1>{escape(self.title)}</h1>{introduction}<p id="Progress"></p>'
        for number, (part, entries) in enumerate(self._parts().items(), start=1):
            items = "".join(f"<li{e.mark}>{_link(INDEX, e)}{_notes(e)}</li>" for e in entries)
            html += f'<h2 id="part-{number}">{escape(part)}</h2>{descriptions.get(part, "")}'
            html += f'<ul class="contents">{items}</ul>'
        return html

    def menu(self, here: Path) -> str:
        """Return the contents for the menu of the page `here`. The solutions are folded."""
        html = _link(here, Entry(INDEX, "", "Front page"))
        for part, entries in self._parts().items():
            items = "".join(f"<li{entry.mark}>{_link(here, entry)}</li>" for entry in entries)
            is_open = part != SOLUTIONS or any(entry.address == here for entry in entries)
            html += f"<details{' open' * is_open}><summary>{escape(part)}</summary>"
            html += f"<ul>{items}</ul></details>"
        return html

    def _parts(self) -> dict[str, list[Entry]]:
        names = sorted(dict.fromkeys(entry.part for entry in self.entries), key=_rank)
        return {name: [entry for entry in self.entries if entry.part == name] for name in names}


def _link(here: Path, entry: Entry) -> str:
    state = ' aria-current="page"' if entry.address == here else entry.download
    return f'<a href="{href(here, entry.address)}"{state}>{escape(entry.title)}</a>'


def _notes(entry: Entry) -> str:
    notes = [escape(entry.time)] if entry.time else []
    if entry.slides:
        notes.append(f'<a href="{href(INDEX, entry.slides)}">Slides</a>')
    return f"<small>{' · '.join(notes)}</small>"
