"""Typeset tables of numbers for the notebooks."""

import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape

from ..model.labels import typeset
from ..model.printing import printable
from ..model.units import complex_text


@dataclass(frozen=True, repr=False)
class Table:
    """Rows of text, the first of them the headings."""

    rows: list[tuple[str, ...]]

    def __repr__(self) -> str:
        rows = [[printable(text) for text in row] for row in self.rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)

    def _repr_html_(self) -> str:
        def line(tag: str, row: tuple[str, ...]) -> str:
            cells = (
                f'<{tag} style="font-size:1.15em">{typeset(escape(text))}</{tag}>' for text in row
            )
            return f"<tr>{''.join(cells)}</tr>"

        body = "".join(line("td", row) for row in self.rows[1:])
        return f"<table><thead>{line('th', self.rows[0])}</thead><tbody>{body}</tbody></table>"


def table(columns: Mapping[str, Iterable[object]], digits: int = 4) -> Table:
    """Return a table that a notebook typesets.

    Parameters
    ----------
    columns : the values of each column, by its heading.
    digits : the number of significant figures.

    Returns
    -------
    A `Table`, whose `rows` are text.

    Examples
    --------
    >>> table({"N": [9, 21], "Z (Ω)": [55.32 - 68.98j, 70.6 - 4.4j]}, digits=3)
     N        Z (Ω)
     9   55.3 - j69
    21  70.6 - j4.4
    """
    texts = [[name, *(_text(value, digits) for value in cells)] for name, cells in columns.items()]
    if len({len(column) for column in texts}) != 1:
        lengths = {column[0]: len(column) - 1 for column in texts}
        raise ValueError(f"columns has the lengths {lengths}. Give columns of one length.")
    return Table(list(zip(*texts, strict=True)))


def _text(value: object, digits: int) -> str:
    if isinstance(value, numbers.Integral) or not isinstance(value, numbers.Complex):
        return str(value)
    if isinstance(value, numbers.Real):
        return f"{float(value):.{digits}g}"
    return complex_text(complex(value), digits)
