"""The page of speaker notes: the notes of every slide, with the time at which it starts."""

from collections.abc import Iterator

from tools.generate.refresh_notebooks import NOTEBOOKS

from .deck import every_deck, slides_of

PAGE = NOTEBOOKS / "solutions" / "speaker_notes.md"
_INTRODUCTION = """<!-- Made from cell metadata by python -m tools.slides --notes. -->
# Speaker notes

Print this page, or keep it on a screen that the class cannot see. Each heading gives the time at
which the slide should appear, in minutes and seconds after the first slide of its notebook."""


def page() -> str:
    """Return the speaker notes of every deck, as Markdown."""
    return "\n\n".join(_paragraphs()) + "\n"


def _paragraphs() -> Iterator[str]:
    yield _INTRODUCTION
    for path in every_deck():
        slides, elapsed = slides_of(path), 0.0
        total = sum(slide.minutes for slide in slides)
        link = f"../{path.relative_to(NOTEBOOKS).as_posix()}"
        yield f"## [{slides[0].title}]({link}): {total:g} minutes"
        for slide in slides:
            minutes, seconds = divmod(round(60 * elapsed), 60)
            yield f"### {minutes}:{seconds:02} · {slide.title} ({slide.minutes:g} min)"
            yield slide.say
            if slide.ask:
                yield f"- **Ask:** {slide.ask}\n- **Likely wrong answer:** {slide.wrong}"
            elapsed += slide.minutes
