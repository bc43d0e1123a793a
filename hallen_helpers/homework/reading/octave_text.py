"""Read the numeric variables of a workspace in Octave's default text format."""

import math
import re
from collections.abc import Iterator

import numpy as np

from ...model.arrays import Complexes
from .limits import MAX_ENTRIES, sparse_to_dense
from .values import Variables

_NUMERIC = re.compile(r"(float |u?int\d+ )?(complex )?(scalar|matrix)")
_KEYWORD = re.compile(r"^[#%] (\w+): *(.*)$", re.MULTILINE)
_BRACKETS = str.maketrans("(,)", "   ")
_MAX_RANGE = 10_000  # three numbers in the file can stand for any number of entries


def read_octave_text(text: str) -> Variables:
    """Read the variables of a workspace. A field of a struct has a name such as ``res.I``."""
    blocks = iter(re.split(r"^[#%] name: ", text, flags=re.MULTILINE)[1:])
    variables: dict[str, Complexes | None] = {}
    for block in blocks:
        name = block.partition("\n")[0].strip()
        try:
            variables |= _variables(name, block, blocks)
        except (ValueError, LookupError, OverflowError, StopIteration, RecursionError):
            raise ValueError(
                f"the variable {name[:40]!a} is damaged or cut short. Save the file again."
            ) from None
    return variables


def _variables(name: str, block: str, rest: Iterator[str]) -> Variables:
    """Return a variable, or those inside it, whose blocks follow its own in the same form."""
    body = block.partition("\n")[2]
    keywords = dict(_KEYWORD.findall(body))
    kind = keywords.get("type", "").strip().removeprefix("global ")
    lines = [line for line in body.split("\n") if line.strip() and line[0] not in "#%"]
    found: dict[str, Complexes | None] = {}
    for i in range(_children(kind, keywords, lines)):
        inner = next(rest)
        field = inner.partition("\n")[0].strip()
        label = {"cell": f"{{{i + 1}}}", "lazy_index": ""}.get(kind, f".{field}")
        found |= _variables(name + label, inner, rest)
    if kind == "struct":  # an array of structs, which stores each field as a cell
        pattern = re.compile(rf"^{re.escape(name)}(\.\w+)\{{(\d+)\}}")
        found = {pattern.sub(lambda m: f"{name}({m[2]}){m[1]}", key): found[key] for key in found}
    # What a function handle captured, or an object holds, is not the student's result.
    if found and kind in ("cell", "struct", "scalar struct", "lazy_index"):
        return found
    if kind.endswith("matrix") and "0" in (keywords.get("rows"), keywords.get("columns")):
        return {}  # `A = []` is a step that is not yet done
    return {name: _value(kind, keywords, lines)}


def _shape(keywords: dict[str, str], lines: list[str]) -> list[int]:
    sizes = lines[0].split() if "ndims" in keywords else [keywords["rows"], keywords["columns"]]
    shape = [int(size) for size in sizes]
    if min(shape) < 0:
        raise ValueError(shape)
    return shape


def _children(kind: str, keywords: dict[str, str], lines: list[str]) -> int:
    if kind == "cell":
        return math.prod(_shape(keywords, lines))
    if kind == "lazy_index":  # what `find` returns
        return 1
    return 0 if "string" in kind else int(keywords.get("length", 0))


def _value(kind: str, keywords: dict[str, str], lines: list[str]) -> Complexes | None:
    if kind in ("range", "double_range"):
        start, limit, step = map(float, lines[0].split()[:3])
        # With a step of zero, Octave writes the count in place of the limit.
        count = math.floor((limit - start) / step + 1e-9) + 1 if step else int(limit)
        return start + step * np.arange(count) + 0j if 0 < count <= _MAX_RANGE else None
    if kind in ("sparse matrix", "sparse complex matrix"):
        entries = [line.split() for line in lines]
        if len(entries) != int(keywords["nnz"]):
            raise ValueError(kind)
        rows, columns = ([int(entry[i]) - 1 for entry in entries] for i in (0, 1))
        values = _numbers(" ".join(entry[2] for entry in entries))
        return sparse_to_dense(_shape(keywords, lines), rows, columns, values)
    if not _NUMERIC.fullmatch(kind):
        return None
    shape = [] if kind.endswith("scalar") else _shape(keywords, lines)
    if not 0 < math.prod(shape) <= MAX_ENTRIES:
        return None
    by_columns = "ndims" in keywords
    return _numbers(" ".join(lines[by_columns:])).reshape(shape, order="F" if by_columns else "C")


def _numbers(text: str) -> Complexes:
    words = re.sub(r"NA\b", "NaN", text).translate(_BRACKETS).split()
    parts = np.array(words, dtype=float)
    return parts.view(complex) if "(" in text else parts.astype(complex)
