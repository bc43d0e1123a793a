"""Remove from Markdown the words that refer to a file that is not published.

A reference is a link, or words such as "notebook 8". If it is only an aside, the aside is removed
(see `_ASIDES`). Otherwise its sentence is removed, and with it an emptied list item or table row.
"""

import re
from collections.abc import Callable
from urllib.parse import unquote

_FENCED_CODE = re.compile(r"(^ *```.*?^ *```|^\$\$.*?\$\$)", re.M | re.S)
_LINK = r"""!?\[(?:[^\[\]]|\[[^\]]*\])*\]\(\s*<?(?P<target>[^)>]+)>?\)"""
_ANCHOR = r"""<a\b[^>]*\bhref\s*=\s*["'](?P<href>[^"']+)[^>]*>.*?</a>"""
_NUMBER = r"\d+b?\b(?!\.\d)"
_WORDS = (
    r"\b(?P<kind>notebook|lesson|problem)(?:s\s+(?P<numbers>"
    rf"{_NUMBER}(?:(?:, | and |, and | or | to ){_NUMBER})*)|\s+(?P<number>{_NUMBER}))"
)
_TOKEN = re.compile(rf"{_LINK}|{_ANCHOR}|`[^`]*`|\$[^$]*\$|{_WORDS}", re.I)

# While a paragraph is edited, a reference to a missing file is the character _GONE. Every other
# link, formula or piece of code is one character from _KEPT on, so its punctuation is not seen.
_GONE, _KEPT = "\0", 0xF0000
_MARKER = re.compile(r"[\s>]*(?:(?:[-*+]|\d+[.)]|#+)\s+)?")
_CONTINUATION = re.compile(r"(?<=[^\s>|])\r?\n *(?![-*+] |\d+[.)] |[#>|<\s]|-->)(?=.)")
_SENTENCE = re.compile(r".+?(?:(?<=[.!?])(?:[*_)\"]|</\w+>| -->)*\s+|$)")
_PAIRED = re.compile(r"</?\w+[^<>]*>|<!-- SITE | ?-->|\*\*")
_ASIDES = [
    re.compile(pattern)
    for pattern in (
        r" \([^()]*\0[^()]*\)",
        r"^(?:As in|As for) \0, |^In \0, (?!you|we)|^\0 (?:shows|showed) that ",
        r"(?:, (?:as|which|after) |; )[^,;]*\0[^,;]*?(?=, (?:and|but|so) |[.:]?\s*$)",
        r", as in \0,| that \0 \w+(?=[.:]?\s*$)",
        r"(?<=[a-z,\U000F0000-\U000FFFFD])(?<! is the .),? (?:of|from) \0(?!, so read)",
    )
]
_DEPENDENT = re.compile(r"(?:It|Its|Then|Otherwise|Here it)\b")

IsMissing = Callable[[str], bool]


def link_targets(markdown: str) -> list[str]:
    """Return the relative path that each link names, without its ``#`` part."""
    text = "".join(_FENCED_CODE.split(markdown)[::2])
    return [target for token in _TOKEN.finditer(text) if (target := _target(token))]


def _target(token: re.Match[str]) -> str:
    address = (token["target"] or token["href"] or "").split(' "')[0]
    return "" if ":" in address else unquote(address).split("#")[0].strip()


def remove_references(
    markdown: str, link_is_missing: IsMissing, name_is_missing: IsMissing | None = None
) -> str:
    """Return Markdown without its references to missing files.

    Parameters
    ----------
    markdown : the text.
    link_is_missing : is asked about the relative path of each link.
    name_is_missing : is asked about each name such as "notebook 9b" or "problem 2". Without it,
        only links count, and a sentence is never shortened but always removed.

    >>> text = "Use the frill of notebook 5. [Notebook 8](08.ipynb) has more. Go on."
    >>> remove_references(text, lambda path: True, lambda name: True)
    'Use the frill. Go on.'
    """
    editor = _Editor(link_is_missing, name_is_missing)
    parts = _FENCED_CODE.split(markdown)
    for index in range(0, len(parts), 2):
        blocks = re.split(r"(\n(?:[ \t\r]*\n)+)", parts[index])
        kept = ""
        for gap, block in zip(["", *blocks[1::2]], blocks[::2], strict=True):
            edited = editor.block(block)
            if edited.strip() or edited == block:
                kept += (gap if kept or not blocks[0] or index else "") + edited
            elif block.endswith("\n"):
                kept += "\n"
        parts[index] = kept
    return "".join(parts)


class _Editor:
    def __init__(self, link_is_missing: IsMissing, name_is_missing: IsMissing | None) -> None:
        self._link_is_missing, self._name_is_missing = link_is_missing, name_is_missing
        self._hidden: list[str] = []

    def block(self, block: str) -> str:
        """Edit one paragraph, list or table."""
        joined = _CONTINUATION.sub(" ", block)
        text, hidden = _TOKEN.sub(self._hide, joined), dict(enumerate(self._hidden, _KEPT))
        if text.translate(hidden) == joined:
            return block
        edited = [self._line(line) if _GONE in line else line for line in text.split("\n")]
        lines = [line for line in edited if line is not None]
        rows = [line for line in lines if line.lstrip().startswith("|")]
        if len(rows) == 2 and set(rows[1]) <= set("|:- \r"):  # a table that has only its heading
            lines = [line for line in lines if line not in rows]
        return "\n".join(lines).translate(hidden)

    def _hide(self, token: re.Match[str]) -> str:
        if (target := _target(token)) and self._link_is_missing(target):
            exercise = self._name_is_missing and re.match(r"\[(Exercise \d)\]", token[0])
            return exercise[1] if exercise else _GONE  # an exercise exists without its notebook
        if token["kind"] and self._name_is_missing:
            kind = "problem" if token["kind"].lower() == "problem" else "notebook"
            numbers = re.findall(_NUMBER, token["numbers"] or token["number"])
            if any(self._name_is_missing(f"{kind} {number}") for number in numbers):
                return _GONE
        self._hidden.append(token[0])
        return chr(_KEPT + len(self._hidden) - 1)

    def _line(self, line: str) -> str | None:
        if line.lstrip().startswith("|"):
            return self._row(line)
        marker = _MARKER.match(line)[0]  # type: ignore[index]  # it matches any text
        text = self._sentences(line[len(marker) :], may_lead_on=marker.strip() in ("", ">"))
        return marker + text if text else None

    def _row(self, row: str) -> str | None:
        old = row.strip().strip("|").split("|")
        if _GONE in old[0] or not self._name_is_missing:
            return None
        new = [self._sentences(cell.strip(), may_lead_on=False) for cell in old]
        is_emptied = any(x.strip() and not y for x, y in zip(old, new, strict=True))
        return None if is_emptied else f"| {' | '.join(new)} |"

    def _sentences(self, text: str, may_lead_on: bool) -> str:
        kept, was_removed = "", False
        for sentence in _SENTENCE.findall(text):
            sentence = _without_asides(sentence) if self._name_is_missing else sentence
            is_dependent = was_removed and self._name_is_missing and _DEPENDENT.match(sentence)
            was_removed = _GONE in sentence or bool(is_dependent)
            leads_on = may_lead_on and re.search(r"[\w:,]\s*$", sentence)  # to a formula or a list
            if was_removed and leads_on and self._name_is_missing:
                sentence = sentence.replace(_GONE, "a lesson outside this course")
                sentence, was_removed = sentence[0].upper() + sentence[1:], False
            kept += _unpaired_marks(sentence) if was_removed else sentence
        return re.sub(r"<span[^<>]*>\s*</span>|<!-- SITE +-->|\*\*\*\*", "", kept).strip()


def _without_asides(sentence: str) -> str:
    for aside in _ASIDES:
        if (shorter := aside.sub("", sentence)) != sentence:
            sentence = shorter[:1].upper() + shorter[1:] if aside.match(sentence) else shorter
    return sentence


def _unpaired_marks(sentence: str) -> str:
    """Return the tags and marks of a removed sentence whose partners are in other sentences."""
    marks: list[str] = []
    for mark in _PAIRED.findall(sentence):
        closes = mark.startswith("</") or mark.endswith("-->")
        if marks and (mark == marks[-1] == "**" or (closes and marks[-1][:2] not in ("</", "**"))):
            marks.pop()
        else:
            marks.append(mark)
    return "".join(marks)


def remove_spans(markdown: str, name: str) -> str:
    """Return Markdown without the text in each ``<span class="name">``."""
    inner = r"(?:<span\b.*?</span>|.)*?"
    span = rf'<span class="(?:[\w-]+ )*{name}(?: [\w-]+)*">{inner}</span>'
    return re.sub(rf"^{span} *| *{span}", "", markdown, flags=re.S | re.M)
