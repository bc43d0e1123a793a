"""A lesson's text in plain form, and the numbers in it."""

import re
from dataclasses import dataclass

from nbformat import NotebookNode

NUMBER = r"(?<![\d.])(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e-?\d+)?"

# Digits that are no quantity are written as full-width digits while the text is simplified.
_WIDE = "".join(chr(0xFF10 + digit) for digit in range(10))
_HIDE, _SHOW = str.maketrans("0123456789", _WIDE), str.maketrans(_WIDE, "0123456789")
_LABELS = re.compile(
    r"""(?x) `[^`]*` | \b\w+\.(?:ipynb|m|md|py)\b
    | \[\d+b?\.\ | ^\#+\ \d+b?\. | ^\ *(?:\*\*)?\d+\.(?=\*\*|\ )
    | (?i:\b(?:notebook|lesson|exercise|problem|step|question|part|table|figure|example
        |section|chapter|equation|experiment)s?|\bError)\ \d+(?:[.-]\d+)?b?
        (?:(?:,|,?\ and|\ to|\ or)\ \d+b?\b(?!\.\d))*
    | \b\d+(?:st|nd|rd|th)\b | NEC-\d | \b2h\b | \bwire\ [01]\b(?!\.\d)
    | \b(?!j\d)[^\W\d]+\d+\b | \b\d+\ (?:minutes|hours?)\b
    | (?<=[a-z],\ )(?:18|19|20)\d\d(?=\)) | (?<=\()(?:18|19|20)\d\d(?=\))""",
    re.MULTILINE,
)
_FORMULA = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.DOTALL)
_INDEX = re.compile(r"[_^](?:\{[^{}]*\}|\d)|\\[dt]?frac\d\d?")
_DIGIT = re.compile(r"(?<![\d.])(?<!\de)(?<!\de-)\d(?!\d|\.\d|e-?\d|,\d{3})")
_UNIT = re.compile(r"(?:\\[ ,;]|\s)*(?:\\(?:Omega|text|mathrm|%|lambda|mu\\)|\^\{?\\circ)")
_RELATION = re.compile(r"(?:[=<>$]|\\(?:approx|[lg]eq?))\s*-?$")
_PLAIN = {
    r"\\(?:text|mathrm)\{([^{}]*)\}": r"\1",
    r"\^\{?\\circ\}?": "°",
    r"\\Omega": "Ω",
    r"\\lambda": "λ",
    r"\\Delta ?": "Δ",
    r"\\mu ?": "µ",
    r"\\approx": "≈",
    r"\\leq?\b": "≤",
    r"\\geq?\b": "≥",
    r"\\%": "%",
    "−": "-",
    r"\$|\*": "",
    r"(?:\\[ ,;]|\s)+": " ",
}


@dataclass(frozen=True)
class Passage:
    """The text of one cell, and the start and end of each number in it."""

    text: str
    numbers: tuple[tuple[int, int], ...]


def passages(notebook: NotebookNode) -> list[Passage]:
    """Return the Markdown cells, with their folds and comments, and the speaker notes."""
    texts = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell in notebook.cells:
        notes = cell.metadata.get("speaker", {}).values()
        texts += [note for note in notes if isinstance(note, str)]
    return [passage(text) for text in texts]


def passage(markdown: str) -> Passage:
    """Remove the markup, and find every number that is not a label or a part of the algebra."""
    text = re.sub(r"\]\([^)]*\)", "]", markdown)
    text = re.sub(r'<details[^>]*data-answer="([^"]*)"[^>]*>', r" (answer \1) ", text)
    text = re.sub(r"</?(?:details|summary|span|div|img|a|br|p)\b[^>]*>", " ", text)
    text = re.sub(r"(?<=\d)\{,\}", ",", text)
    text = re.sub(r"(?<=\d)\s*\\times\s*10\^(?:\{(-?\d+)\}|(\d))", r"e\1\2", text)
    text = re.sub(r"\b10\^(?:\{(-?\d+)\}|(\d))", r"1e\1\2", text)
    text = _LABELS.sub(_hidden, _FORMULA.sub(_without_algebra, text))
    for markup, plain in _PLAIN.items():
        text = re.sub(markup, plain, text)
    found = re.finditer(NUMBER, text, re.ASCII)
    return Passage(text.translate(_SHOW), tuple(number.span() for number in found))


def _hidden(match: re.Match[str]) -> str:
    return match[0].translate(_HIDE)


def _without_algebra(formula: re.Match[str]) -> str:
    """Hide indices, powers and single digits, but not a digit with a unit or as in ``N = 9``."""

    def digit(match: re.Match[str]) -> str:
        before, after = match.string[: match.start()], match.string[match.end() :]
        alone = _RELATION.search(before) and re.match(r"a?[.,]?\$|\s*[+-]\s*j\d", after)
        imaginary = re.search(r"\d\s*[+-]\s*j$", before)
        quantity = _UNIT.match(after) or imaginary or (alone and match[0] not in "01")
        return match[0] if quantity else _hidden(match)

    text = _DIGIT.sub(digit, _INDEX.sub(_hidden, formula[0]))
    # Keep a command such as \approx apart from its digits, which would otherwise form a name.
    return re.sub(r"(\\[a-z]+)(?=[0-9])", r"\1 ", text)
