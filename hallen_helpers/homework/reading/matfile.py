"""Read the numeric arrays of a MAT-file of version 5 to 7.

SciPy's `loadmat` trusts the sizes and type codes in a file, so a damaged one can crash
the interpreter or take all memory. This reader checks each of them, and looks inside
nothing but numeric arrays, structs and cells.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...model.arrays import Complexes
from .limits import MAX_DEPTH, MAX_ENTRIES, check_unpacked_size, sparse_to_dense
from .values import Variables

_MATRIX, _COMPRESSED = 14, 15
_NUMBER_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_NUMBER_TYPES |= {12: "i8", 13: "u8"}
_NUMERIC_CLASSES, _OPAQUE_CLASS, _COMPLEX_FLAG = range(6, 16), 17, 0x800
_CELL_CLASS, _STRUCT_CLASS, _SPARSE_CLASS, _LOGICAL_FLAG = 1, 2, 5, 0x200


class _DamagedFile(Exception):
    """The bytes contradict the format."""


def read_mat(data: bytes) -> Variables:
    """Read the variables of a MAT-file. A field of a struct has a name such as ``res.I``."""
    order = "<" if data[126:128] == b"IM" else ">"
    with _explain_damage():
        elements = list(_elements(memoryview(data)[128:], order))
        sizes = [_unpacked_size(kind, body, order) for kind, body in elements]
    check_unpacked_size(sum(sizes))
    with _explain_damage():
        variables: dict[str, Complexes | None] = {}
        for (kind, body), size in zip(elements, sizes, strict=True):
            if kind == _COMPRESSED:
                kind, body = next(_elements(_inflated(body, size), order))
            if kind != _MATRIX:
                raise _DamagedFile
            variables.update(_variables(body, order))
    return variables


@contextmanager
def _explain_damage() -> Iterator[None]:
    try:
        yield
    except (
        _DamagedFile,
        StopIteration,
        LookupError,
        ValueError,
        OverflowError,
        struct.error,
        zlib.error,
    ):
        raise ValueError(
            "it is damaged or cut short. Save it again. If Octave's `save` stopped at a function "
            "handle, use `save('-text', 'results.txt')`."
        ) from None


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """Yield the type code and the bytes of each element in a run of them."""
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:  # a small element: its tag and its data share eight bytes
            kind, size, start, at = kind & 0xFFFF, kind >> 16, at + 4, at + 8
        else:
            start = at + 8
            at = start + size + (0 if kind == _COMPRESSED else -size % 8)
        if not kind or start + size > min(at, len(data)):
            raise _DamagedFile
        yield kind, data[start : start + size]


def _unpacked_size(kind: int, body: memoryview, order: str) -> int:
    if kind != _COMPRESSED:
        return len(body)
    tag = zlib.decompressobj().decompress(body, 8)
    return 8 + struct.unpack(f"{order}II", tag)[1]


def _inflated(body: memoryview, size: int) -> memoryview:
    stream = zlib.decompressobj()
    unpacked = stream.decompress(body, size + 8)
    if not stream.eof:  # the checksum comes last
        raise _DamagedFile
    # Octave declares a few bytes more than it writes for some text arrays.
    return memoryview(unpacked.ljust(size, b"\0"))


def _variables(body: memoryview, order: str, name: str = "", depth: int = 0) -> Variables:
    """Return a variable, or the variables inside it. A field or a cell is given its `name`."""
    if not body:
        return {}
    parts = _elements(body, order)
    (flags,) = struct.unpack_from(f"{order}I", next(parts)[1])
    kind = flags & 0xFF
    dimensions = None if kind == _OPAQUE_CLASS else _numbers(*next(parts), order)
    name += bytes(next(parts)[1]).decode("latin-1")
    if not name:  # MATLAB stores the contents of objects in a variable with no name
        return {}
    if dimensions is None or dimensions.size > 8 or depth > MAX_DEPTH:
        return {name: None}
    if dimensions.dtype.kind not in "iu" or (dimensions < 0).any():
        raise _DamagedFile
    shape = dimensions.tolist()
    if kind in (_CELL_CLASS, _STRUCT_CLASS):
        fields = _field_names(parts, order) if kind == _STRUCT_CLASS else []
        found: dict[str, Complexes | None] = {}
        for i, (_, inner) in enumerate(parts):
            found |= _variables(inner, order, _inner_name(name, i, shape, fields), depth + 1)
        return found or {name: None}
    if kind == _SPARSE_CLASS and not flags & _LOGICAL_FLAG:
        rows, starts = _numbers(*next(parts), order), _numbers(*next(parts), order)
        count = int(starts[-1])
        columns = np.searchsorted(starts, np.arange(len(rows[:count])), side="right") - 1
        return {
            name: sparse_to_dense(
                shape, rows[:count], columns, _values(parts, flags, order)[:count]
            )
        }
    if kind in _NUMERIC_CLASSES and 0 in shape:  # `A = []` is a step that is not yet done
        return {}
    if kind not in _NUMERIC_CLASSES or not 0 < math.prod(shape) <= MAX_ENTRIES:
        return {name: None}
    return {name: _values(parts, flags, order).reshape(shape, order="F")}


def _inner_name(name: str, i: int, shape: list[int], fields: list[str]) -> str:
    if not fields:
        return f"{name}{{{i + 1}}}"
    which = f"({i // len(fields) + 1})" if math.prod(shape) > 1 else ""
    return f"{name}{which}.{fields[i % len(fields)]}"


def _field_names(parts: Iterator[tuple[int, memoryview]], order: str) -> list[str]:
    width, text = int(_numbers(*next(parts), order)[0]), bytes(next(parts)[1]).decode("latin-1")
    return [text[i : i + width].partition("\0")[0] for i in range(0, len(text), max(width, 1))]


def _values(parts: Iterator[tuple[int, memoryview]], flags: int, order: str) -> Complexes:
    planes = [_numbers(*next(parts), order) for _ in range(2 if flags & _COMPLEX_FLAG else 1)]
    if planes[0].size != planes[-1].size:
        raise _DamagedFile
    values = np.zeros(planes[0].size, dtype=complex)
    with np.errstate(invalid="ignore"):
        values.real, values.imag = planes[0], planes[1] if len(planes) == 2 else 0
    return values


def _numbers(kind: int, body: memoryview, order: str) -> np.ndarray:
    dtype = np.dtype(order + _NUMBER_TYPES[kind])
    if len(body) % dtype.itemsize:
        raise _DamagedFile
    return np.frombuffer(body, dtype)
