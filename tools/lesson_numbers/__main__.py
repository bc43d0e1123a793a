"""List the numbers of a lesson that are wrong or not yet tied to its results."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path

import nbformat

from tools.lesson_numbers.results import file_of_numbers, run
from tools.lesson_numbers.text import Passage, passages
from tools.lesson_numbers.ties import Tie, faults


def falsified(texts: Sequence[Passage], ties: Sequence[Tie]) -> Iterator[tuple[str, bool]]:
    """Change each number in three ways. Yield the changed words, and whether a test would fail."""
    for i, passage in enumerate(texts):
        for start, end in passage.numbers:
            old = Decimal(passage.text[start:end].replace(",", ""))
            last_digit = Decimal(1).scaleb(int(old.as_tuple().exponent))
            for new in (old + last_digit, abs(old - last_digit), 2 * old + 3 * last_digit):
                text = f"{passage.text[:start]}{new:f}{passage.text[end:]}"
                grown = len(text) - len(passage.text)
                spans = [
                    (a + grown * (a > start), b + grown * (b > start)) for a, b in passage.numbers
                ]
                changed = [*texts[:i], Passage(text, tuple(spans)), *texts[i + 1 :]]
                yield f"{old} -> {text[max(start - 30, 0) : end + 20]}", bool(faults(changed, ties))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--falsify", action="store_true", help="also change each number in turn")
    options = parser.parse_args()
    failed = False
    for path in options.notebooks:
        file = file_of_numbers(path)
        texts = passages(nbformat.read(path, as_version=4))
        ties = run(path, file)[1] if file.exists() else []
        found = faults(texts, ties)
        print(*found, f"{path.name}: {len(found)} faults", sep="\n")
        failed |= bool(found)
        if options.falsify and not found:
            trials = list(falsified(texts, ties))
            missed = [f"not noticed: {words}" for words, noticed in trials if not noticed]
            print(*missed, f"{len(trials) - len(missed)} of {len(trials)} noticed", sep="\n")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
