"""A notebook's slides as one page, which assets/scripts/slides.js presents."""

from collections.abc import Sequence

from nbformat import NotebookNode

from ..edition.solutions import slide_type
from ..rendering.cells import tags


def has_slides(notebook: NotebookNode) -> bool:
    """Tell whether any cell of a notebook is marked as the start of a slide."""
    return any(slide_type(cell) == "slide" for cell in notebook.cells)


def slides_body(notebook: NotebookNode, cells_html: Sequence[str], lesson: str) -> str:
    """Group a notebook's cells into slides.

    A cell of the type "slide" or "subslide" starts a slide. A "fragment" appears at the next key
    press. A cell with no type appears with the cell before it, and a "skip" is left out.
    `lesson` is the address of the notebook's own page.
    """
    slides: list[list[str]] = []
    for cell, html in zip(notebook.cells, cells_html, strict=True):
        kind = slide_type(cell)
        if kind == "skip":
            continue
        html = f'<div class="tall">{html}</div>' if html and "tall" in tags(cell) else html
        if kind in ("slide", "subslide") or not slides:
            slides.append([html])
        elif kind == "fragment":
            slides[-1].append(html)
        else:
            slides[-1][-1] += html
    steps = ("".join(f"<div data-step>{html}</div>" for html in s if html) for s in slides)
    deck = "\n".join(f"<section data-slide>{html}</section>" for html in steps if html)
    return (
        f'<main class="deck">{deck}</main><nav class="deck-bar"><a href="{lesson}">Lesson</a>'
        '<span><button data-action="back" aria-label="Back">←</button><output></output>'
        '<button data-action="forward" aria-label="Forward">→</button></span>'
        '<button data-action="screen" title="Or press F">Full screen</button></nav>'
    )
