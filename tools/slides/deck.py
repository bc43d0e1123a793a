"""A notebook's slides and speaker notes, read from its cells' metadata."""

from dataclasses import dataclass, field
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.generate.refresh_notebooks import every_notebook

_SLIDE_TYPES = ("slide", "fragment", "skip")


@dataclass(frozen=True)
class Slide:
    """One slide and its speaker notes.

    Attributes
    ----------
    title : str
        The heading at the top of the slide.
    minutes : float
        The time planned for the slide.
    say : str
        What the lecturer should explain.
    ask, wrong : str
        A question for the class, and a likely wrong answer with its correction. Both may be empty.
    cells : list of int
        The indices of the cells that the space bar reveals, in order.
    """

    title: str
    minutes: float
    say: str
    ask: str = ""
    wrong: str = ""
    cells: list[int] = field(default_factory=list)


def slide_type(cell: NotebookNode) -> str | None:
    """Return the cell's slide type, such as "fragment", or None if it has none."""
    name: str | None = cell.metadata.get("slideshow", {}).get("slide_type")
    return name


def every_deck() -> list[Path]:
    """Return the paths of the course's notebooks in which a cell starts a slide."""
    return [
        path
        for path in every_notebook()
        if any(slide_type(cell) == "slide" for cell in nbformat.read(path, as_version=4).cells)
    ]


def slides_of(path: Path) -> list[Slide]:
    """Read the slides. Raise ValueError at a cell that breaks the rules in docs/teaching.md."""
    slides: list[Slide] = []
    for index, cell in enumerate(nbformat.read(path, as_version=4).cells):
        kind, where = slide_type(cell), f"{path.name}, cell {index + 1} ({cell.source[:30]!r})"
        if kind not in _SLIDE_TYPES or (index == 0 and kind != "slide"):
            raise ValueError(
                f"{where} has slide type {kind}. Give every cell one of the types "
                f"{_SLIDE_TYPES}, and give the first cell the type 'slide'."
            )
        if kind == "slide":
            slides.append(_new_slide(cell, where))
        if kind != "skip":
            slides[-1].cells.append(index)
    return slides


def _new_slide(first_cell: NotebookNode, where: str) -> Slide:
    notes = first_cell.metadata.get("speaker", {})
    if first_cell.cell_type != "markdown" or not first_cell.source.startswith("#"):
        raise ValueError(f"{where} starts a slide, so it must start with a heading.")
    if set(notes) not in ({"minutes", "say"}, {"minutes", "say", "ask", "wrong"}):
        raise ValueError(
            f"{where} has the speaker notes {sorted(notes)}. "
            "Give minutes and say, and either both of ask and wrong or neither."
        )
    return Slide(first_cell.source.splitlines()[0].lstrip("# "), **notes)
