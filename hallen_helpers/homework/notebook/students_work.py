"""Find a student's own work in a notebook with blanks, for the short hand-in.

A notebook is a dictionary in Jupyter's format, so this needs no package. Notebook 4 marks the
parts of its hand-in with the cell tags ``hand-in-result``, ``hand-in-checks``, ``hand-in-code``,
``hand-in-question`` and ``hand-in-answer``. Without tags, the parts are recognised by their text.
Any code or text that differs from the course's own is the student's too.
"""

import hashlib
import re
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Cell = Mapping[str, Any]
Output = Mapping[str, Any]

OWN_TEXT = "hallen_own_text"  # in a notebook's metadata: the digests of the course's own text
CODE_RUN = "hallen_code_run"  # in a summary's output: the digest for each execution count
# A line that exports the notebook in which it stands.
EXPORT_COMMAND = re.compile(r"^[ \t]*!.*\bhallen(?:_helpers)? export\b.*", re.M)
HAND_IN_CALL = re.compile(r"^hh\.hand_in\((?s:.*?)\)[ \t]*(?:#.*)?$", re.M)
RANDOM_ID = re.compile(r"[0-9a-f]{8}[-0-9a-f]*|(?=.+[A-Z])(?!.*_[A-Z]$)[\w-]{12}")  # or Colab's

_RESULT = re.compile(r"Z_in = \{Zin|ax\.stairs\(abs\(I\)")
_RESULT_OF_A_PROBLEM = re.compile(r"^if all_right\b", re.M)
_CONSTANTS = re.compile(r"(?=.*^a *=)(?=.*^h *=)(?=.*^N *=)", re.M | re.S)
_SUMMARY = re.compile(r"\bcheck\.summary\(")
_CHECK = re.compile(r"^(?:check\(\w+\)|(?:all_right = )?check\.summary\(\)|all_right$)", re.M)
_HINT = re.compile(r"^check\.hint\(.*\n?", re.M)
_HINT_OUTPUT = re.compile(r"\w+: hint \d+ of \d+|Advice on this error")
_QUESTION = re.compile(r"(?:#+ .*\n+)?\*\*\d+\.\*\*")
_NOT_THE_QUESTION = re.compile(
    r'^#+ [^\n]*|<details.*?</details>|<span class="jupyter-only">.*?</span>|Double-click the .*',
    re.M | re.S,
)


@dataclass(frozen=True)
class WrittenAnswer:
    """Some Markdown from a cell, and the question before it. Either can be empty."""

    question: str
    answer: str
    cell_number: int
    attachments: Mapping[str, Any] | None


@dataclass(frozen=True)
class StudentsWork:
    """The parts of the short hand-in, in their order.

    Attributes
    ----------
    title : the notebook's first heading as Markdown, or "".
    result : the outputs of the result cells, or None if the notebook has no such cell.
    checks : the outputs of the last summary, or else of each check.
    code : the student's code cells, without hints and without outputs that are shown above.
    is_outdated : whether some of that code has changed or has been run since those outputs.
    """

    title: str
    result: list[Output] | None
    checks: list[Output]
    code: list[Cell]
    answers: list[WrittenAnswer]
    is_outdated: bool


def digest(text: str) -> str:
    """Return a short hash of some text. Empty lines and spaces at line ends make no difference."""
    lines = filter(None, map(str.rstrip, text.splitlines()))
    return hashlib.sha256("\n".join(lines).encode("utf-8", "replace")).hexdigest()[:7]


def mark_own_text(notebook: MutableMapping[str, Any]) -> None:
    """Record in a notebook's metadata that all of its present text is the course's own."""
    digests = {digest(part) for cell in notebook["cells"] for part in _parts(cell)}
    notebook["metadata"][OWN_TEXT] = " ".join(sorted(digests))


def students_work(notebook: Mapping[str, Any]) -> StudentsWork:
    """Select what goes into the short hand-in."""
    cells = notebook["cells"]
    changes = _changes(notebook)
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    own = [
        cell
        for cell, changed in zip(cells, changes, strict=True)
        if cell["cell_type"] == "code" and _is_students_code(cell, bool(changed))
    ]
    results = (
        [cell for cell in code if "hand-in-result" in _tags(cell)]
        or [cell for cell in code if _RESULT.search(_text(cell))]
        or [cell for cell in code if _RESULT_OF_A_PROBLEM.search(_text(cell))]
    )
    done = [cell for cell in code if cell.get("outputs")]
    summary = [c for c in done if "hand-in-checks" in _tags(c) or _SUMMARY.search(_text(c))][-1:]
    checks = summary or [c for c in done if _CHECK.search(_text(c)) and c not in own]
    reports = [
        output
        for cell in done
        if "check_file(" in _text(cell) and cell not in own
        for output in cell["outputs"]
        if "text/html" in output.get("data", {})
    ]
    heading = (
        cells and cells[0]["cell_type"] == "markdown" and re.search(r"(?m)^# .*", _text(cells[0]))
    )
    return StudentsWork(
        title=heading[0] if heading else "",
        result=sorted(_outputs(results), key=_rank) if results else None,
        checks=_outputs(checks) + reports,
        code=[
            {
                **cell,
                "source": _without_commands(_text(cell)),
                "outputs": [] if cell in results + checks else _outputs([cell]),
            }
            for cell in own
        ],
        answers=_answers(cells, changes),
        is_outdated=any(
            _is_newer(cell, shown)
            for shown in results + checks
            for cell in code[: code.index(shown)]
            if cell in own and shown.get("outputs")
        ),
    )


def _text(cell: Cell) -> str:
    return "".join(cell["source"])


def _tags(cell: Cell) -> list[str]:
    return cell["metadata"].get("tags") or []


def _parts(cell: Cell) -> list[str]:
    """Return the pieces that are compared: a whole code cell, or each paragraph of text."""
    parts = [_text(cell)] if cell["cell_type"] == "code" else re.split(r"\n\s*\n", _text(cell))
    return [part for part in parts if part.strip()]


def _is_blank(cell: Cell) -> bool:
    """Tell whether a cell is one that the student was asked to fill in."""
    is_marked = {"fill-in", "hand-in-answer"} & set(_tags(cell))
    return bool(is_marked or cell["metadata"].get("nbgrader", {}).get("solution"))


def _changes(notebook: Mapping[str, Any]) -> list[str]:
    """Return the part of each cell that is not the course's own."""
    cells = notebook["cells"]
    record = notebook["metadata"].get(OWN_TEXT) or _own_text_of_earlier_releases()
    known = set(record.split())
    new = [[part for part in _parts(cell) if digest(part) not in known] for cell in cells]
    if not any(map(_is_blank, cells)):
        return [*map(_text, cells)]
    # Jupyter gives a new cell a random id, whereas the course's cells have readable ones. If every
    # id is random, some program has replaced them.
    added = [bool(RANDOM_ID.fullmatch(str(cell.get("id", "")))) for cell in cells]
    added = [False] * len(cells) if all(added) else added
    if OWN_TEXT not in notebook["metadata"] and sum(map(bool, new)) > 0.7 * len(cells):
        new = [_typed_under_question(cell) for cell in cells]  # the original is not known
    return [
        _text(cell) if is_added else "\n\n".join(parts)
        for cell, is_added, parts in zip(cells, added, new, strict=True)
    ]


def _own_text_of_earlier_releases() -> str:
    """Return the digests for the releases whose notebooks have no record of their own."""
    return Path(__file__).with_name("own_text_of_earlier_releases.txt").read_text(encoding="utf-8")


def _typed_under_question(cell: Cell) -> list[str]:
    is_question = _QUESTION.match(_text(cell)) and "<details" in _text(cell)
    return _question(_text(cell)).split("\n\n")[1:] if is_question else []


def _question(text: str) -> str:
    return _NOT_THE_QUESTION.sub("", text).strip()


def _without_commands(source: str) -> str:
    return _HINT.sub("", HAND_IN_CALL.sub("", EXPORT_COMMAND.sub("", source))).rstrip()


def _is_students_code(cell: Cell, has_changed: bool) -> bool:
    if _is_blank(cell) or "hand-in-code" in _tags(cell) or _CONSTANTS.match(_text(cell)):
        return True
    return has_changed and _CHECK.sub("", _without_commands(_text(cell))).strip() != ""


def _outputs(cells: list[Cell]) -> list[Output]:
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    plain = ["".join(output.get("data", {}).get("text/plain", "")) for output in outputs]
    return [out for out, text in zip(outputs, plain, strict=True) if not _HINT_OUTPUT.match(text)]


def _rank(output: Output) -> int:
    """Put what is printed first, then the figures, and then the tables."""
    is_figure = any(kind.startswith("image/") for kind in output.get("data", {}))
    return 0 if output["output_type"] == "stream" else 1 if is_figure else 2


def _is_newer(cell: Cell, shown: Cell) -> bool:
    """Tell whether a cell's code was run or edited after the outputs of a cell below it."""
    count, later_count = cell.get("execution_count"), shown.get("execution_count")
    if later_count is None:
        return False
    if count is None or count > later_count:
        return True
    records = (output.get("metadata", {}).get(CODE_RUN) for output in shown["outputs"])
    return any(f"{count}:{digest(_text(cell))}" not in each.split() for each in records if each)


def _answers(cells: list[Cell], changes: list[str]) -> list[WrittenAnswer]:
    """Return the student's text, each part after the question that it answers."""
    answers, question = [], ""
    for number, (cell, changed) in enumerate(zip(cells, changes, strict=True), start=1):
        if cell["cell_type"] == "code":
            continue
        text = _text(cell)
        if _is_blank(cell):
            changed = "" if text.strip() == "YOUR ANSWER HERE" else text
        elif changed != text:
            is_question = "hand-in-question" in _tags(cell) or _QUESTION.match(text)
            is_next_blank = number < len(cells) and _is_blank(cells[number])
            is_followed = is_next_blank and cells[number]["cell_type"] != "code"
            kept = "\n\n".join(part for part in _parts(cell) if part not in changed)
            question = _question(kept) if is_question or is_followed else ""
        if _is_blank(cell) or changed.strip():
            answers.append(
                WrittenAnswer(question, changed.strip(), number, cell.get("attachments"))
            )
            question = ""
    return answers
