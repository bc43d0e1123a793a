"""The order of a site's pages, and the contents page that lists them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

TITLE = "Hallén's equation by the method of moments"
INDEX = Path("index.html")
ANSWER_CHECK = Path("check-my-answer.html")
START_JUPYTER = Path("start-jupyter.html")

LAST_MAIN_LESSON, SUPPLEMENT_LESSONS = 6, (13, 14)
PARTS = {
    "The main route": "Read these in order. Exercise 2 is the worked example, and Exercise 4 is "
    "the homework. If the method of moments is new to you, read about the charged wire after "
    "lesson 1. Otherwise you can leave it out.",
    "For the homework": "You can do the exercises in MATLAB or Octave, without Python. Put a "
    "starter file and check_exercise.m in one folder.",
    "Background": "The text of the exercises, the glossary, and the origin of the equation.",
    "Going further": "How accurate the answer is, other ways to solve the equation, and what else "
    "the current tells us.",
    "Supplement": "Real wires, and antennas with several wires.",
    "Problems": "Solve these in Jupyter, where they have checks and hints.",
    "Solutions": "Read these after you have tried the exercises and the problems.",
}
_MAIN, _HOMEWORK, _, _FURTHER, _SUPPLEMENT, _, SOLUTIONS = PARTS
# Pages that are listed outside their folder's part: the part, and the name that they sort by.
_MOVED = {
    "background/1_charged_wire.ipynb": (_MAIN, "01~"),
    "background/matlab_to_python.md": (_HOMEWORK, "matlab_to_python.md"),
}


@dataclass(frozen=True)
class Entry:
    """One line of the contents page.

    Attributes
    ----------
    address : Path
        The page or file, relative to the site's folder.
    part : str
        The heading that it is listed under.
    title : str
        Its title, as plain text.
    time : str
        How long it takes to read, if it says.
    slides : Path or None
        The page that presents it as slides.
    """

    address: Path
    part: str
    title: str
    time: str = ""
    slides: Path | None = None


def part_of(name: Path) -> str:
    """Return the heading for a file of the course, from its folder or else from its number.

    Parameters
    ----------
    name : Path
        The file, relative to the course's folder.

    Returns
    -------
    str
    """
    if name.as_posix() in _MOVED:
        return _MOVED[name.as_posix()][0]
    if len(name.parts) > 1:
        folder = name.parts[0]
        return _HOMEWORK if folder == "matlab" else folder.replace("_", " ").capitalize()
    if not (number := re.match(r"\d+", name.name)):
        return "Other pages"
    if int(number[0]) in SUPPLEMENT_LESSONS:
        return _SUPPLEMENT
    return _MAIN if int(number[0]) <= LAST_MAIN_LESSON else _FURTHER


def reading_order(name: Path) -> tuple[int, list[str]]:
    """Return a key that sorts the files of the course, with 9 before 9b and 9b before 10."""
    words = _MOVED[name.as_posix()][1:] if name.as_posix() in _MOVED else name.parts
    return _rank(part_of(name)), [re.sub(r"\d+", lambda n: n[0].zfill(6), word) for word in words]


def href(start: Path, target: Path) -> str:
    """Return the relative address of `target` for a link on the page `start`.

    Parameters
    ----------
    start, target : Path
        Both are relative to the site's folder.

    Returns
    -------
    str
    """
    return quote("../" * (len(start.parts) - 1) + target.as_posix())


def contents_body(entries: Sequence[Entry], has_sliders: bool) -> str:
    """Return the contents page.

    Parameters
    ----------
    entries : sequence of Entry
        The pages and files, in reading order.
    has_sliders : bool
        Whether the site's explorers are recorded, and are not still pictures.

    Returns
    -------
    str
        The body of the page, as HTML.
    """
    sliders = "The sliders work here, and " if has_sliders else "The sliders need Jupyter, but "
    html = (
        f"<h1>{TITLE}</h1><p>This course shows how to find the current on a dipole antenna, and "
        f"from the current its input impedance and its far field. {sliders}you can read every "
        "lesson without installing anything. Answers stay folded until you open them. To run or "
        f'change the code, <a href="{START_JUPYTER}">start Jupyter</a>.</p>'
    )
    entries = [
        Entry(ANSWER_CHECK, _HOMEWORK, "Check my answer"),
        *entries,
        Entry(START_JUPYTER, _HOMEWORK, "How to start Jupyter"),
    ]
    for part in sorted(dict.fromkeys(entry.part for entry in entries), key=_rank):
        items = "".join(_item(entry) for entry in entries if entry.part == part)
        html += (
            f'<h2>{escape(part)}</h2><p>{PARTS.get(part, "")}</p><ul class="contents">{items}</ul>'
        )
    return f"<main>{html}</main>"


def _rank(part: str) -> int:
    return list(PARTS).index(part) if part in PARTS else len(PARTS)


def _item(entry: Entry) -> str:
    download = "" if entry.address.suffix == ".html" else " download"
    notes = [escape(entry.time)] if entry.time else []
    if entry.slides:
        notes.append(f'<a href="{href(INDEX, entry.slides)}">Slides</a>')
    link = f'<a href="{href(INDEX, entry.address)}"{download}>{escape(entry.title)}</a>'
    return f"<li>{link}<small>{' · '.join(notes)}</small></li>"
