"""Read the cells of an Excel workbook, and choose the sheet that holds the current.

No formula is evaluated: a cell has the value that the spreadsheet program last stored for it.
"""

import io
import re
import warnings
from dataclasses import dataclass, replace

import numpy as np

from .columns import read_columns, unread_results
from .values import Answer

_MAX_SHEETS, _MAX_ROWS, _MAX_COLUMNS = 20, 5000, 1100
_EXERCISE_IN_NAME = re.compile(
    r"(?<![a-z])(?:e|ex|exercise|hw|homework)[\W_]*([24])(?!\d)|(exact)|(reduced)"
)


@dataclass(frozen=True)
class Worksheet:
    """One sheet of a workbook.

    Attributes
    ----------
    title : the name on the sheet's tab.
    is_hidden : whether the spreadsheet program hides the sheet.
    rows : the text of each cell. Columns that are empty throughout are left out.
    """

    title: str
    is_hidden: bool
    rows: list[list[str]]


def exercise_in_name(name: str) -> int | None:
    """Return the exercise that the name of a sheet or file mentions, if it mentions only one.

    >>> exercise_in_name("Exercise 2"), exercise_in_name("hw4_results"), exercise_in_name("Sheet2")
    (2, 4, None)
    """
    found = _EXERCISE_IN_NAME.findall(name.lower())
    numbers = {int(number) if number else 2 if exact else 4 for number, exact, _ in found}
    return numbers.pop() if len(numbers) == 1 else None


def read_workbook(
    data: bytes,
    exercise: int | None = None,
    sheet: str | None = None,
    remarks: list[str] | None = None,
) -> dict[str, Answer]:
    """Read a workbook as `read_columns` reads a table, and add to `remarks` what was not read.

    Only the `sheet` is read if one is named. Otherwise a sheet named for the exercise is preferred.
    """
    remarks = [] if remarks is None else remarks
    answers: dict[str, Answer] = {}
    titles, errors = [], []
    for page in _likely_sheets(read_sheets(data), exercise, sheet):
        title, text = repr(page.title[:40]), "\n".join(map("\t".join, page.rows))
        try:
            found = read_columns(text)
        except ValueError as error:
            digits = sum(letter.isdigit() for row in page.rows for cell in row for letter in cell)
            errors.append((digits, f"on the sheet {title}, {error}"))
            remarks += [f"The sheet {title} has numbers that could not be read."] * (digits > 3)
            continue
        remarks += unread_results(text)
        titles.append(title)
        for step, answer in found.items():
            answers.setdefault(step, replace(answer, origin=f"sheet {title}, {answer.origin}"))
            if not _are_equal(answer, answers[step]):
                raise ValueError(
                    f"the sheets {' and '.join(titles)} hold different results. Choose one, as in "
                    f'`--use "sheet={page.title[:40]}"`, or keep only one in the workbook.'
                )
    if not answers:
        raise ValueError(max(errors)[1])
    return answers


def _are_equal(one: Answer, other: Answer) -> bool:
    return one.value.shape == other.value.shape and bool(
        np.allclose(one.value, other.value, rtol=1e-5, atol=0, equal_nan=True)
    )


def _likely_sheets(
    sheets: list[Worksheet], exercise: int | None, wanted: str | None
) -> list[Worksheet]:
    """Return the sheets that may hold the results, judging by their titles."""
    titles = ", ".join(repr(sheet.title[:40]) for sheet in sheets)
    if not sheets:
        raise ValueError("its sheets hold no values.")
    if wanted is not None:
        if named := [s for s in sheets if s.title.casefold() == wanted.casefold()]:
            return named
        raise ValueError(f"it has no sheet {wanted!r} with values. Its sheets are {titles}.")
    likely = [sheet for sheet in sheets if not sheet.is_hidden]
    if not likely:
        raise ValueError(f"its only values are on hidden sheets ({titles}). Unhide the right one.")
    for is_preferred in (
        lambda title: exercise is None or exercise_in_name(title) in (exercise, None),
        lambda title: exercise is not None and exercise_in_name(title) == exercise,
        lambda title: not re.fullmatch(r"[ABCDSz](_?m?n?)", title),
    ):
        likely = [sheet for sheet in likely if is_preferred(sheet.title)] or likely
    return likely


def read_sheets(data: bytes) -> list[Worksheet]:
    """Return every sheet of an .xlsx file that has a value in it."""
    import openpyxl  # this takes a fifth of a second, which other checks need not spend

    sheets = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets[:_MAX_SHEETS]:
                sheet.reset_dimensions()
                cells = sheet.iter_rows(max_row=_MAX_ROWS, values_only=True)
                table = [[_text(cell) for cell in row[:_MAX_COLUMNS]] for row in cells]
                used = sorted({i for row in table for i, cell in enumerate(row) if cell})
                rows = [[row[i] if i < len(row) else "" for i in used] for row in table]
                while rows and not any(rows[-1]):
                    rows.pop()
                if rows:
                    sheets.append(Worksheet(sheet.title, sheet.sheet_state != "visible", rows))
    except Exception:  # openpyxl passes on whatever its XML and zip readers raise
        raise ValueError("it is a damaged workbook. Save it again, or export it as CSV.") from None
    return sheets


def _text(cell: object) -> str:
    return "" if cell is None else " ".join(str(cell).split())
