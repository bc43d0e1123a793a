"""Read the variables that MATLAB, Octave or NumPy printed, as in a command window or a diary."""

import re
from collections.abc import Iterator

import numpy as np

from ...model.arrays import Complexes
from .numerals import CONTINUED, SCALE, cells_in, numbers_of, plain_line

_STATEMENT = re.compile(r"\s*([A-Za-z]\w*)(?:\((\d+)\))?\s*=\s*(.*)")
_SIZE = re.compile(r"\d+ ?[x×] ?\d+( complex)?( double)?( \w+ (vector|matrix))?")
_NUMPY_VECTOR = re.compile(r"^([A-Za-z][\w ]{0,60})[=:]\s*\[([-+\d.ej\s]+)\] *$", re.M)
_NUMPY_ENTRY = re.compile(r"-?[\d.]+(?:e[-+]\d+)?(?: *[-+][\d.]+(?:e[-+]\d+)?j)?")
_FINAL = re.compile(r"I|(?i:z_?in)")


class Transcript(dict[str, Complexes | None]):
    """Printed variables.

    Attributes
    ----------
    rounding : for each variable, the largest error that printing can have caused in each entry.
    remarks : sentences about the lines that look like results but were not read.
    """

    def __init__(self) -> None:
        super().__init__()
        self.rounding: dict[str, Complexes] = {}
        self.remarks: list[str] = []


def read_transcript(text: str) -> tuple[Transcript, str]:
    """Return the printed variables, and the text without them. A later value replaces an earlier.

    Raises ValueError if I or Z_in is printed with different values.
    """
    lines, found = _numpy_as_matlab(text).split("\n"), Transcript()
    for name, rows, scale in _printed(lines):
        if not rows or len({len(row) for row in rows}) > 1:
            raise ValueError(f"the rows of {name[:40]!r} differ in length. Copy all of the output.")
        value, rounding = (np.squeeze(x) for x in numbers_of(np.array(rows), scale))
        old = found.get(name)
        if old is not None and _FINAL.fullmatch(name):
            slack = np.abs(rounding).max() + np.abs(found.rounding[name]).max()
            if old.shape != value.shape or abs(old - value).max() > slack:
                first, last = (complex(x.flat[x.size // 2]) for x in (old, value))
                raise ValueError(
                    f"it gives two different values of {name}, with {first:.7g} and {last:.7g}. "
                    "Keep only the output of your last run."
                )
        found[name], found.rounding[name] = value, rounding * bool(value.size > 1 or value.imag)
    return found, "\n".join(lines)


def _numpy_as_matlab(text: str) -> str:
    """Rewrite several labelled vectors that NumPy printed. A single one is read as a table."""

    def column(vector: re.Match[str]) -> str:
        return "\n".join([f"{'_'.join(vector[1].split())} =", *_NUMPY_ENTRY.findall(vector[2])])

    return _NUMPY_VECTOR.sub(column, text) if len(_NUMPY_VECTOR.findall(text)) > 1 else text


def _printed(lines: list[str]) -> Iterator[tuple[str, list[list[tuple[str, str]]], float]]:
    """Yield each variable's name, rows and common factor, and blank out the lines that hold it."""
    entries: list[list[tuple[str, str]]] = []
    for i, line in enumerate(lines):
        if not line or not (statement := _STATEMENT.fullmatch(line)):
            continue
        name, index, rest = statement[1], statement[2], plain_line(statement[3])
        if rest and not _SIZE.fullmatch(rest):
            if len(cells := cells_in(rest.rstrip(";")) or []) != 1:
                continue
            if not index:
                lines[i] = ""
                yield name, [cells], 1.0
            elif int(index) in (1, len(entries) + 1):  # a loop prints one entry on each line
                entries, lines[i] = [*entries[: int(index) - 1], cells], ""
                if not any(x.strip().startswith(f"{name}(") for x in lines[i + 1 : i + 3]):
                    yield name, entries, 1.0
            continue
        blocks: list[list[list[tuple[str, str]]]] = [[]]
        scale, end = 1.0, i + 1
        for plain in map(plain_line, lines[i + 1 :]):
            if CONTINUED.fullmatch(plain):
                blocks = [*filter(None, blocks), []]
            elif not blocks[0] and (factor := SCALE.fullmatch(plain)):
                scale = float(factor[1])
            elif row := cells_in(plain):
                blocks[-1].append(row)
            elif plain and not _SIZE.fullmatch(plain):
                break
            end += 1
        if blocks[0] and not index:
            lines[i:end] = [""] * (end - i)
            same_height = len({len(block) for block in blocks}) == 1
            rows = [[x for part in parts for x in part] for parts in zip(*blocks, strict=False)]
            yield name, rows if same_height else [], scale
