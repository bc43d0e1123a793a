"""What a check returns, and how it is displayed."""

import re
import textwrap
from dataclasses import dataclass, field
from html import escape

from ..model.arrays import Complexes
from ..model.printing import printable
from .assignment import Problem

RIGHT, WRONG, NOT_ATTEMPTED = "right", "wrong", "not attempted"
UNFINISHED = "unfinished"  # nothing is wrong, but there is neither a current nor an impedance
UNDECIDED = "undecided"  # the numbers do not show whether the work is right
FOLLOWS = "follows"  # it differs only because an earlier step does
ROUGH = "coarse"  # right in method, but the integrals are approximate

_COLORS = {RIGHT: "#009E73", WRONG: "#D55E00"}
_GREY = "#888888"


@dataclass(frozen=True)
class Finding:
    """One line of a report's table.

    Attributes
    ----------
    step : the name of the step or function that was checked.
    verdict : a word such as "right" or "wrong".
    note : anything else that the line shows.
    """

    step: str
    verdict: str
    note: str = ""


@dataclass(frozen=True, eq=False)
class Currents:
    """What is needed to plot a student's current beside the right one.

    Attributes
    ----------
    problem : the problem that the work was checked against.
    right : the current of the exercise's method on each of its segments, in amperes.
    student : the student's current on the same segments, or None if there is no such vector.
    """

    problem: Problem
    right: Complexes
    student: Complexes | None = None


@dataclass(frozen=True, repr=False)
class Report:
    """The outcome of a check. Print it, or leave it as the last line of a notebook cell.

    Attributes
    ----------
    verdict : "right", "wrong", "not attempted", "unfinished" (a file has neither a current nor
        an impedance) or "undecided" (the numbers do not show whether the work is right).
    first_wrong : the name of the first step that is wrong, or None.
    mistakes : the names of the mistakes that fit, as listed in docs/homework.md.
    """

    verdict: str
    _headline: str
    _advice: tuple[tuple[str, str], ...] = ()  # (label, sentence)
    _findings: tuple[Finding, ...] = ()
    _remarks: tuple[str, ...] = ()
    first_wrong: str | None = None
    mistakes: tuple[str, ...] = ()
    _currents: Currents | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        """Only a right answer is true, so that ``assert report`` can fail."""
        return self.verdict == RIGHT

    def __repr__(self) -> str:
        advice = [_wrapped(f"{label}: {text}") for label, text in self._advice]
        width = max((len(finding.step) for finding in self._findings), default=0)
        verdicts = max((len(finding.verdict) for finding in self._findings), default=0)
        table = [
            f"  {f.step:<{width}}  {f.verdict:<{verdicts}}  {f.note}".rstrip()
            for f in self._findings
        ]
        blocks = [[self._headline, *advice], table, [*map(_wrapped, self._remarks)]]
        return printable("\n\n".join("\n".join(block) for block in blocks if block))

    def _repr_html_(self) -> str:
        line = '<div style="margin:0.3em 0">{}</div>'.format
        cell = '<td style="text-align:left;padding:0.15em 0.8em;{}">{}</td>'.format
        rows = "".join(
            f"<tr>{cell('', escape(f.step))}"
            + cell(f"font-weight:bold;color:{_COLORS.get(f.verdict, _GREY)}", escape(f.verdict))
            + f"{cell('', _html(f.note))}</tr>"
            for f in self._findings
        )
        parts = [
            line(f"<b>{_html(self._headline)}</b>"),
            *(line(f"<i>{escape(label)}:</i> {_html(text)}") for label, text in self._advice),
            f'<table style="margin:0.5em 0;font-size:1em">{rows}</table>' if rows else "",
            *(line(_html(remark)) for remark in self._remarks),
        ]
        border = f"border-left:4px solid {_COLORS.get(self.verdict, _GREY)}"
        return (
            '<div class="tex2jax_ignore mathjax_ignore" '
            f'style="{border};padding:0.1em 0.8em;max-width:52em">{"".join(parts)}</div>'
        )


def _wrapped(text: str) -> str:
    """Break text into lines, but never inside a formula, so that it can be copied."""
    joined = re.sub(r"`[^`]+`", lambda code: code[0].replace(" ", "\0"), printable(text))
    lines = textwrap.wrap(
        joined, 88, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False
    )
    return "\n".join(lines).replace("\0", " ")


def _html(text: str) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text))
