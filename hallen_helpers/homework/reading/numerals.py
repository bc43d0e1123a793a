"""Turn the text of a table into numbers, and note how many digits each was given."""

import csv
import re
import statistics
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ...model.arrays import Complexes, Reals
from .limits import MAX_LINE_CHARACTERS, MAX_TABLE_CHARACTERS, MAX_TABLE_LINES

_REAL = r"(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?|inf|nan)"
_IMAGINARY = rf"(?:{_REAL} ?\*?[ij]|[ij]\*?-?{_REAL})"
# fprintf('%g+%gi') writes "+-", and MATLAB's display puts spaces round the sign.
_NUMBER = re.compile(
    rf"(?:(?P<alone>[+-]?{_IMAGINARY})"
    rf"|(?P<real>[+-]?{_REAL})(?: *(?P<imag>[+-] *[+-]?{_IMAGINARY}))?)(?=[\s,;|]|$)"
)
_MEASURED = re.compile(r"\d\.\d+e|\de[+-]\d|(?<![\d.])0\.\d\d")
_NAME_OR_UNIT = re.compile(r"(?!n/a$)[^\W\d][^.]*")
SCALE = re.compile(rf"({_REAL}) *\*")
_COMMENT = re.compile(r"(\d[ij]?\)?) +(?!(?i:nan|inf)|[muμ]A\b)[^\W\d]{2}[^\d]*$")
_NUMBERED_HEADER = re.compile(r",?0,1(,2(,3)?)?")  # as pandas writes it
CONTINUED = re.compile(r"columns? \d+( (through|and|to) \d+)?:?")
_PLAIN = str.maketrans(dict.fromkeys("−–‐‑", "-") | dict.fromkeys("()[]\"'\ufeff\u200b\x1a", " "))

Cell = tuple[str, str]  # the real and the imaginary part as written; "" if absent


@dataclass(frozen=True, eq=False)
class NumberTable:
    """The numbers of a table, and the text around them.

    Attributes
    ----------
    values : the numbers, with a row for each segment.
    rounding : the largest error that rounding can have caused in each part of each number.
    is_complex : for each column, whether its numbers were written with an imaginary part.
    lines_above, lines_below : the lines of text before and after the numbers.
    separator : a regular expression for the mark between columns; "" if that is a space.
    empty_columns : the headings of the columns that hold no numbers, and any units in them.
    """

    values: Complexes
    rounding: Complexes
    is_complex: np.ndarray
    lines_above: list[str]
    lines_below: list[str]
    separator: str
    empty_columns: list[str]


def normalised_text(text: str) -> str:
    """Return a text with plain forms of its characters. Refuse one too large to be a table."""
    if len(text) > MAX_TABLE_CHARACTERS:
        raise ValueError(f"it is past the limit of {MAX_TABLE_CHARACTERS} characters for a table.")
    text = re.sub(r"\x1b\[[\d;]*m", "", unicodedata.normalize("NFKC", text))  # a terminal's colours
    # These limits also keep the time of the regular expressions short.
    text = re.sub(r"([ \t,;|_=-])\1{40,}", lambda run: run[1] * 40, text).rstrip()
    if text.count("\n") > MAX_TABLE_LINES:
        raise ValueError(f"it is past the limit of {MAX_TABLE_LINES} lines for a table.")
    for number, line in enumerate(text.split("\n"), 1):
        if re.search(r"\d{100}|\s{100}", line) or len(line) > MAX_LINE_CHARACTERS:
            raise ValueError(
                f"line {number} ({line.strip()[:20]!a}...) is too long to be a row of a table."
            )
    return text


def read_table(text: str) -> NumberTable:
    """Return the one block of numbers in a text, which may have lines of words around it."""
    originals, empty_columns = _without_word_columns(text.split("\n"))
    lines = _with_decimal_points([plain_line(line) for line in originals])
    rows: dict[int, list[Cell]] = {}
    above, below, scale, continued, interruption = [], [], 1.0, False, None
    for number, line in enumerate(lines, 1):
        original = originals[number - 1].strip(" ")
        where = f"line {number} ({original.strip()[:60]!a})"
        if not line.strip(" \t,;|-=_:+"):
            continue
        if not rows and _NUMBERED_HEADER.fullmatch(line):
            continue
        if CONTINUED.fullmatch(line):
            continued = True
        elif not rows and (factor := SCALE.fullmatch(line)):
            scale = float(factor[1])
        elif cells := cells_in(line):
            if interruption:
                raise ValueError(f"{interruption} interrupts the numbers. Keep only one table.")
            rows[number] = cells
        elif _is_mostly_numbers(line) or _has_one_bad_cell(line):
            raise ValueError(f"{where} cannot be read as numbers.")
        elif not rows:
            above.append(original)
        else:
            below.append(original)
            interruption = interruption or (None if line[0] in "#%" else where)
    if not rows:
        raise ValueError("it holds no table of numbers.")

    parts = np.array(_rectangular(rows, continued))
    values, rounding = numbers_of(parts, scale)
    is_complex = (parts[..., 1] != "").any(axis=0)
    separator = next((re.escape(mark) for mark in "\t;|," if mark in lines[min(rows) - 1]), "")
    return NumberTable(values, rounding, is_complex, above, below, separator, empty_columns)


def numbers_of(parts: np.ndarray, scale: float) -> tuple[Complexes, Complexes]:
    """Return the values and the rounding errors of rows of cells that have a common factor."""
    values = np.zeros(parts.shape[:2], dtype=complex)
    with np.errstate(all="ignore"):
        numbers = np.where(parts == "", "0", parts).astype(float) * scale
    values.real, values.imag = numbers[..., 0], numbers[..., 1]
    rounding = np.stack([_rounding(column) for column in parts.swapaxes(0, 1)], axis=1) * scale
    return values, rounding @ [1, 1j]


def _without_word_columns(lines: list[str]) -> tuple[list[str], list[str]]:
    """Remove the columns that hold no numbers. Return the lines and those columns' headings."""
    if sum(bool(line.strip()) for line in lines) < 3:
        return lines, []
    for separator in "\t;|, ":
        if not any(separator in line for line in lines):
            continue
        plain = (line.strip() if separator == " " else line for line in lines)
        rows = [
            next(csv.reader([x], delimiter=separator, skipinitialspace=True), []) for x in plain
        ]
        numeric = [[bool(cells_in(plain_line(field))) for field in row] for row in rows]
        body = [i for i, row in enumerate(numeric) if any(row) and lines[i].lstrip()[0] not in "#%"]
        if len(body) < 3:
            continue
        if separator == " ":  # a comment has any number of words, so it must come last
            shortened = (_COMMENT.sub(r"\1", line) for line in lines)
            return [
                x if cells_in(plain_line(x)) else y for x, y in zip(shortened, lines, strict=True)
            ], []
        width = statistics.mode(len(rows[i]) for i in body)
        if width < 2:
            continue
        table = [i for i in body if len(rows[i]) == width]
        unused = {j for j in range(width) if not any(numeric[i][j] for i in table)}
        texts = {rows[i][j].strip() for i in table for j in unused} - {""}
        if texts and texts <= {"mA", "uA", "μA"}:
            raise ValueError(f"its unit, {min(texts)}, is in a column. Put it in the heading.")
        if not unused or any(_is_mostly_numbers(text.lower()) for text in texts):
            return lines, []
        headings = [row[j] for row in rows[: table[0]] for j in sorted(unused) if j < len(row)]
        for i, row in enumerate(rows):
            is_title = sum(map(bool, row)) == 1 and i not in table
            if len(row) > 1 and not is_title and (len(row) == width or i < table[0]):
                kept = (x for j, x in enumerate(row) if j not in unused)
                lines[i] = separator.join(f'"{x}"' if separator in x else x for x in kept)
        return lines, headings + sorted(text for text in texts if re.search(r"\b[muμ]A\b", text))
    return lines, []


def plain_line(line: str) -> str:
    """Return a line in lower case, without the brackets and quotation marks around numbers."""
    line = re.sub(r'"[^"]*"', lambda field: field[0].replace(",", "."), line.lower())
    line = re.sub(r"(?<=[\d.])d(?=[+-]\d)", "e", line)  # Fortran's exponent
    line = re.sub(rf"\(({_REAL})\)", r"-\1", line)  # a spreadsheet writes -5 as (5)
    line = re.sub(r"^\s*\w+\s*=\s*(array\()?(?=\[)", "", line)  # I = [ … ]
    return line.translate(_PLAIN).strip()


def _is_mostly_numbers(line: str) -> bool:
    """Tell whether a line is a damaged row, and not a title with a date or a setting in it."""
    if re.match(r"[#%](\s|$)|.*[=:]", line):
        return False
    fields = re.split(r"\s*[,;|\t]\s*| +", line)
    measured = sum(bool(_MEASURED.search(field)) for field in fields)
    return measured >= len(fields) / 3 or _is_an_unnamed_row(line)


def _has_one_bad_cell(line: str) -> bool:
    """Tell whether a line is a row of numbers with one damaged cell, such as "#DIV/0!,0,0"."""
    cells = [cell.strip() for cell in re.split(r"[,;|\t]", line)]
    bad = [cell for cell in cells if cell and not cells_in(cell)]
    has_numbers = len(bad) == 1 and any(map(cells_in, cells))
    return has_numbers and bool(re.fullmatch(r"#\S+|n/a|\w+ [+-]?\d*\.\d+", bad[0]))


def _is_an_unnamed_row(line: str) -> bool:
    """Tell whether a line is a row such as "4.444,n/a". A setting has a name or a unit."""
    cells = re.split(r"\s*[,;|\t]\s*" if re.search(r"[,;|\t]", line) else " +", line)
    if any(_NAME_OR_UNIT.fullmatch(cell) for cell in (cells[0], cells[-1])):
        return False
    numbers = [cell for cell in cells if cells_in(cell)]
    return len(numbers) >= len(cells) / 2 and any(re.search(r"\.\d{3}", x) for x in numbers)


def _with_decimal_points(lines: list[str]) -> list[str]:
    """Turn decimal commas into points, if the numbers have commas and no point among them."""
    numeric = "\n".join(line for line in lines if cells_in(line))
    if "." in numeric:
        if any(";" in line and re.search(r"\d,\d", line) for line in numeric.split("\n")):
            raise ValueError("it mixes decimal points and decimal commas. Use one of them.")
        return lines
    if re.search(r",\d+(e[+-]?\d+)?,\d", numeric):
        raise ValueError(
            "its commas could be decimal commas or separators. Separate the columns with "
            "semicolons, or use decimal points."
        )
    return [re.sub(r"(?<=\d),(?=\d)", ".", line) for line in lines]


def cells_in(line: str) -> list[Cell] | None:
    """Return the numbers on a line, or None if anything else is on it."""
    if _NUMBER.sub("", line).strip(" \t,;|"):
        return None
    cells, end = list[Cell](), 0
    for match in _NUMBER.finditer(line):
        if cells and match.start() == end:
            return None
        imag, end = match["alone"] or match["imag"] or "", match.end()
        digits = re.search(_REAL, imag)
        sign = "-" if digits and imag[: digits.start()].count("-") == 1 else ""
        cells.append((match["real"] or "", sign + digits[0] if digits else ""))
    return cells


def _rectangular(rows: dict[int, list[Cell]], continued: bool) -> list[list[Cell]]:
    """Return the table with a row for each segment, even if it was written across the page."""
    table = list(rows.values())
    widths = [len(row) for row in table]
    wrapped = all(imag for row in table for _, imag in row) and len(set(widths)) > 1
    if continued or (wrapped and widths == sorted(widths, reverse=True)):
        return [[cell] for row in table for cell in row]
    usual = statistics.mode(widths)
    for number, row in rows.items():
        if len(row) != usual:
            raise ValueError(f"line {number} has {len(row)} numbers where others have {usual}.")
    if len(table) < 3 or (len(table) == 3 and usual > 6):
        return [list(column) for column in zip(*table, strict=True)]
    return table


def _rounding(column: np.ndarray) -> Reals:
    """Return half a unit in the last place of each numeral in a column.

    A short numeral such as "0" or "0.001" may only have lost its trailing zeros, so it is
    assumed to have as many decimals, or significant digits, as the longest in its column.
    """
    numerals = [Decimal(text or "nan") for text in column.flat]
    written = [n for n in numerals if n.is_finite() and n]
    if not written:
        zeros = [int(n.as_tuple().exponent) for n in numerals if n.is_finite()]
        fixed = zeros and min(zeros) < -1 and "e" not in "".join(column.flat)
        return np.full(column.shape, 0.5 * 10.0 ** min(zeros) if fixed else 0.0)
    finest = min(int(n.as_tuple().exponent) for n in written)
    digits = max(len(n.as_tuple().digits) for n in written)
    places = [
        max(finest, n.adjusted() - digits + 1) if n.is_finite() and n else finest for n in numerals
    ]
    return 0.5 * 10.0 ** np.clip(places, -300, 100).reshape(column.shape)
