"""Open a results file. Its format is recognised from its contents, and not from its name."""

import codecs
import io
import re
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import numpy_files, workbook
from .columns import read_columns, unread_results
from .impedance import take_impedance
from .limits import MAX_FILE_BYTES, check_unpacked_size
from .matfile import read_mat
from .numerals import normalised_text
from .octave_text import read_octave_text
from .transcript import read_transcript
from .values import Answer, Variables

HOW_TO_SAVE = (
    "Save it again with `save('results.mat', '-v7')` in MATLAB, "
    "or `save('-text', 'results.txt')` in Octave."
)
_NEEDS_NUMBERS = "The check needs the numbers themselves: end the program with `save results.mat`."
_PICKLE = "it is a pickle, which could run code. Use `np.savez('results.npz', I=I, Zin=Zin)`."
_UNSUPPORTED = {
    b"MATLAB 7.3": f"it is a v7.3 (HDF5) file. {HOW_TO_SAVE}",
    b"\x89HDF": f"it is an HDF5 file. {HOW_TO_SAVE}",
    b"Octave-1-": f"it is in Octave's own binary format. {HOW_TO_SAVE}",
    b"\x80\x04\x95": _PICKLE,
    b"\x80\x05\x95": _PICKLE,
    b"\xd0\xcf\x11\xe0": "it is an old .xls workbook, or has a password. Save it as .xlsx or CSV.",
    b"%PDF-": f"it is a PDF document. {_NEEDS_NUMBERS}",
    b"\x89PNG": f"it is a picture. {_NEEDS_NUMBERS}",
    b"\xff\xd8\xff": f"it is a picture. {_NEEDS_NUMBERS}",
}
PROGRAMS = (".m", ".mlx", ".py", ".ipynb")


class TableContents(NamedTuple):
    """What a table holds.

    Attributes
    ----------
    answers : the value of each step ("I", "z" or "Zin") that was found in the table.
    remarks : sentences about what looks like a result but was not read.
    """

    answers: dict[str, Answer]
    remarks: Sequence[str] = ()


def load(
    path: Path, exercise: int | None = None, use: Mapping[str, str] | None = None
) -> Variables | TableContents:
    """Read the variables of a workspace, or the contents of a table. Nothing in it is run.

    A workbook's sheet is chosen by ``use["sheet"]``, or else by the exercise. If the file cannot
    be read, the ValueError or OSError says how to save it again.
    """
    if path.suffix.lower() in PROGRAMS:
        raise ValueError(
            "it is a program, and the check never runs a program. End the program with "
            "`save results.mat`, run it, and check that file."
        )
    if not path.is_file():
        problem = "is not a file" if path.exists() else "does not exist"
        raise FileNotFoundError(f"{path.absolute()} {problem}. Give the file that you saved.")
    if (size := path.stat().st_size) > MAX_FILE_BYTES:
        raise ValueError(
            f"it is {size / 1e6:.0f} MB, past the limit of {MAX_FILE_BYTES / 1e6:.0f} MB. Save "
            "only the results, as in `save results.mat A B C I Zin`."
        )
    data = path.read_bytes()
    if data.startswith(b"\x1f\x8b"):
        data = _gunzipped(data)
    for start, reason in _UNSUPPORTED.items():
        if data.startswith(start):
            raise ValueError(reason)
    if data.startswith(b"\x93NUMPY"):
        return _single_array(numpy_files.read_npy(data, path.stem))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_zip(data, exercise, (use or {}).get("sheet"))
    if data[124:128] in (b"\x00\x01IM", b"\x01\x00MI"):
        return read_mat(data)
    text = decode_text(data)
    if re.search(r"[\x00-\x08\x0e-\x19]", text):
        raise ValueError(f"it is neither text nor a MAT-file of version 5 to 7. {HOW_TO_SAVE}")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if re.match(r"(?i)\s*<([!?]|[a-z][a-z0-9]*[\s>/])", text):
        raise ValueError(f"it is a web page or another HTML or XML document. {_NEEDS_NUMBERS}")
    if re.search(r"^[#%] name: .*\n[#%] type: ", text, re.MULTILINE):
        return read_octave_text(text)
    return _read_text(text)


def _read_text(text: str) -> Variables | TableContents:
    """Read the text of a command window as a workspace, and any other text as a table."""
    if text.count("=") > 1:
        printed, rest = read_transcript(normalised_text(text))
        has_table = len(re.findall(r"(?m)^[ \t(\"]*[-−+]?\.?\d", rest)) > 2
        if len(printed) > 1 - (text.count("=") > 3) and not has_table:
            if impedance := take_impedance(rest)[0]:  # it has a unit, or `fprintf` wrote it
                name = "Z_in" if "Zin" in printed else "Zin"
                printed[name] = impedance.value
                printed.rounding[name] = np.asarray(impedance.rounding)
            printed.remarks = unread_results(rest)
            return printed
    return TableContents(read_columns(text), unread_results(text))


def _single_array(variables: Variables) -> Variables | TableContents:
    """Read the only array of a .npy file as the current, or as a table, if its shape allows."""
    (name, array), *others = variables.items()
    array = None if others or array is None else np.squeeze(array)
    if array is not None and array.ndim == 1 and name not in ("A", "B", "C", "D", "S", "z", "row"):
        return TableContents({"I": Answer(array, "the array")})
    if (
        array is not None
        and array.ndim == 2
        and min(array.shape) < 5 < 2 * max(array.shape)
        and len(array) != len(array.T)
    ):
        columns = array if len(array) < len(array.T) else array.T
        cells = ([f"{x:.17g}" for x in (c if c.imag.any() else c.real)] for c in columns)
        return TableContents(read_columns("\n".join(map("\t".join, zip(*cells, strict=True)))))
    return variables


def _read_zip(data: bytes, exercise: int | None, sheet: str | None) -> Variables | TableContents:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_unpacked_size(sum(member.file_size for member in archive.infolist()))
            names = archive.namelist()
            if names and all(name.endswith(".npy") for name in names):
                arrays = (numpy_files.read_npy(archive.read(name), name[:-4]) for name in names)
                return {name: value for each in arrays for name, value in each.items()}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError):
        raise ValueError("it is damaged or cut short. Save it again.") from None
    if "xl/workbook.xml" not in names:
        raise ValueError(f"it is neither a .npz file nor an .xlsx workbook. {_NEEDS_NUMBERS}")
    remarks: list[str] = []
    return TableContents(workbook.read_workbook(data, exercise, sheet, remarks), remarks)


def _gunzipped(data: bytes) -> bytes:
    stream = zlib.decompressobj(wbits=31)
    try:
        unpacked = stream.decompress(data, MAX_FILE_BYTES + 1)
    except zlib.error:
        unpacked = b""
    check_unpacked_size(len(unpacked))
    if not stream.eof:
        raise ValueError(f"its compressed data are damaged or cut short. {HOW_TO_SAVE}")
    return unpacked


def decode_text(data: bytes) -> str:
    """Return the text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif data[1::2].count(0) > len(data) / 3:
        encoding = "utf-16-le"
    elif data[::2].count(0) > len(data) / 3:
        encoding = "utf-16-be"
    else:
        encoding = "utf-8-sig"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page; only the words of a title differ.
        return data.decode("cp1252", errors="replace")
