"""Compare the phrases of a lesson's file with its text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from tools.lesson_numbers.text import NUMBER, Passage

_WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_REAL = rf"(-?{NUMBER}|\b(?:{'|'.join(_WORDS)})\b)"
_COMPLEX = rf"(-?{NUMBER}) ?([+-] ?j{NUMBER})"


@dataclass(frozen=True)
class Value:
    """A result. The text may exceed it by `shift` ± 0.5 units of the last digit shown."""

    number: complex
    shift: float = 0.0


@dataclass(frozen=True)
class Tie:
    """A phrase of the text, with one value for each ``{}``."""

    phrase: str
    values: tuple[Value, ...] = ()


def up(number: float) -> Value:
    """Round up, for a text that says "less than"."""
    return Value(float(number), 0.5)


def down(number: float) -> Value:
    """Round down, for a text that says "more than"."""
    return Value(float(number), -0.5)


def faults(passages: Sequence[Passage], ties: Sequence[Tie]) -> list[str]:
    """Describe each wrong number, each phrase that does not occur, and each untied number."""
    found = []
    tied: list[set[int]] = [set() for _ in passages]
    for tie in ties:
        pattern = _pattern(tie)
        matches = [(i, m) for i, p in enumerate(passages) for m in pattern.finditer(p.text)]
        if not matches:
            found.append(f"not in the text: {tie.phrase}")
        for i, match in matches:
            tied[i].update(range(*match.span()))
            if not all(map(_agrees, match.groups(), _real_values(tie))):
                results = ", ".join(f"{value.number:.6g}" for value in tie.values)
                found.append(f"wrong: {match[0]} (the notebook gives {results})")
    for passage, places in zip(passages, tied, strict=True):
        found += [f"not tied: {sentence}" for sentence in _untied(passage, places)]
    return found


def _pattern(tie: Tie) -> re.Pattern[str]:
    first, *others = map(re.escape, tie.phrase.split("{}"))
    if len(others) != len(tie.values):
        raise ValueError(f"{tie.phrase!r} needs {len(others)} values, not {len(tie.values)}.")
    for value, words in zip(tie.values, others, strict=True):
        first += (_COMPLEX if isinstance(value.number, complex) else _REAL) + words
    start = r"(?<![\d.])" if tie.phrase[0].isdigit() else ""
    end = r"(?!\.?\d)" if re.search(r"[\d}]$", tie.phrase) else ""
    return re.compile(start + first + end)


def _real_values(tie: Tie) -> Iterator[Value]:
    for value in tie.values:
        if isinstance(value.number, complex):
            yield from (Value(value.number.real), Value(value.number.imag))
        else:
            yield value


def _agrees(written: str, value: Value) -> bool:
    number = Decimal(_WORDS.index(written) if written in _WORDS else re.sub("[ j,]", "", written))
    last_digit = 10.0 ** int(number.as_tuple().exponent)
    return abs((float(number) - value.number) / last_digit - value.shift) <= 0.5 + 1e-9


def _untied(passage: Passage, tied: set[int]) -> list[str]:
    """Return the sentences that have untied numbers, with those numbers marked."""
    text = passage.text
    for start, end in reversed(passage.numbers):
        if not tied.issuperset(range(start, end)):
            text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
    return [sentence for sentence in re.split(r"(?<=[.?]) ", text) if "«" in sentence]
