"""List every file that was handed in. A zip archive is treated as a folder."""

import hashlib
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from ..reading.files import PROGRAMS
from ..reading.limits import MAX_FILE_BYTES
from .names import RESULTS, ending

MAX_UNPACKED_BYTES = 1_000_000_000  # from all the archives of a class together
MAX_ARCHIVE_FILES = 20_000  # only files that may hold results are unpacked, and only they count
_MAX_ARCHIVE_DEPTH = 3
_WORKSPACES = (b"MATLAB 5.0", b"# Created by Octave", b"\x93NUMPY")  # how these files begin
_SYSTEM_NAMES = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError)

SYSTEM_FILE = "a hidden or system file"
PROGRAM = "a program, which the check never runs"
OTHER_TYPE = "not a type of file that holds results"
UNKNOWN_TYPE = "a file of an unknown type"


@dataclass
class File:
    """A file that was handed in.

    Attributes
    ----------
    name : the last part of its path.
    location : its path as the user knows it, which may lead into a zip archive.
    path : where it can be read. For a file in an archive, this is a temporary copy.
    why_unused : why the file is not checked; "" if it may hold results.
    is_work : False if the file is certainly not a student's work.
    """

    name: str
    location: str
    path: Path
    why_unused: str = ""
    is_work: bool = True

    @property
    def is_on_disk(self) -> bool:
        """Whether the file lies outside any archive."""
        return self.location == str(self.path)

    @property
    def depth(self) -> int:
        """The number of folders and archives that the file lies in."""
        return len(Path(os.path.abspath(self.location)).parts)  # noqa: PTH100

    def start(self) -> bytes:
        """Return the first bytes of the file, or none if it cannot be read."""
        return _start(self.path)

    def fingerprint(self) -> str:
        """Return text that two results files share only if they are identical and not empty."""
        try:
            if not self.start() or self.path.stat().st_size > MAX_FILE_BYTES:
                return self.location
            with self.path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
        except OSError:
            return self.location


@dataclass
class Folder:
    """A folder or a zip archive.

    Attributes
    ----------
    name, location : as for a `File`. The name of an archive has no ".zip".
    files, folders : what lies directly inside it.
    was_given : whether the user named it, or named files inside it, on the command line.
    """

    name: str
    location: str
    files: list[File] = field(default_factory=list)
    folders: list["Folder"] = field(default_factory=list)
    was_given: bool = False

    @property
    def is_wrapper(self) -> bool:
        """Whether the folder holds one folder and no other work."""
        return len(self.folders) == 1 and not any(file.is_work for file in self.files)

    def every_file(self) -> Iterator[File]:
        """Yield the files in this folder and in all the folders inside it."""
        yield from self.files
        for folder in self.folders:
            yield from folder.every_file()

    def results(self) -> list[File]:
        """Return every file that may hold results."""
        return [file for file in self.every_file() if not file.why_unused]

    def subfolder(self, name: str) -> "Folder":
        """Return the folder of this name inside this one. Make it if there is none."""
        if not (found := [folder for folder in self.folders if folder.name == name]):
            found = [Folder(name, str(Path(self.location, name)))]
            self.folders += found
        return found[0]


def list_files(paths: Sequence[Path], scratch: Path, excluded: Mapping[Path, str]) -> Folder:
    """Return the innermost folder that holds all the given files, folders and zip archives.

    Results are unpacked into the empty folder `scratch`. `excluded` gives the reason for each
    file that is no student's work.
    """
    lister = _Lister(scratch, {path.resolve(): reason for path, reason in excluded.items()})
    lister.is_one_download = len(paths) == 1
    absolute = {Path(os.path.abspath(path)): path for path in paths}  # noqa: PTH100
    root = Folder("", "", was_given=True)
    for full, path in absolute.items():
        if not path.exists() and (len(absolute) == 1 or not path.suffix):
            raise FileNotFoundError(f"{full} does not exist. Give the students' files or folder.")
        parent = root
        for name in full.parent.parts:
            parent = parent.subfolder(name)
            parent.was_given = True
        lister.add(parent, path, full.name, str(path), was_given=True)
    while not root.files and len(root.folders) == 1 and root.folders[0].was_given:
        root = root.folders[0]
    if [file.location for file in root.files] == [root.location]:  # one archive, not unpacked
        raise ValueError(
            f"{root.location} is {root.files[0].why_unused}. Download it again, or unpack it "
            "yourself and give the folder."
        )
    return root


def _why_unused(name: str) -> str:
    if name.startswith((".", "~$")) or name in _SYSTEM_NAMES:
        return SYSTEM_FILE
    if ending(name) in PROGRAMS:
        return PROGRAM
    if ending(name) in RESULTS or not re.search(r"\.[A-Za-z]\w*$", name):
        return ""
    return OTHER_TYPE if ending(name) else UNKNOWN_TYPE


def _start(path: Path) -> bytes:
    try:
        if not path.is_file():  # reading a pipe would never end
            return b""
        with path.open("rb") as file:
            return file.read(64)
    except OSError:
        return b""


class _Lister:
    """Walks through folders and archives, and counts how much it has unpacked."""

    def __init__(self, scratch: Path, excluded: Mapping[Path, str]) -> None:
        self.scratch, self.excluded = scratch, excluded
        self.files_left, self.bytes_left = MAX_ARCHIVE_FILES, MAX_UNPACKED_BYTES
        self.is_one_download = False
        self.visited: set[Path] = set()

    def add(
        self, parent: Folder, path: Path, name: str, location: str, was_given: bool = False
    ) -> None:
        """Add a file or a folder on disk to `parent`."""
        real = Path(os.path.realpath(path))
        reason = self.excluded.get(real) or _why_unused(name)
        is_work = reason != SYSTEM_FILE and real not in self.excluded
        if os.path.isdir(path) and (was_given or is_work):  # noqa: PTH112
            if real in self.visited:
                reason = "a folder that was already read under another name"
                parent.files.append(File(name, location, path, reason, is_work=False))
                return
            self.visited.add(real)
            folder = parent.subfolder(name)
            folder.location, folder.was_given = location, was_given
            try:
                entries = sorted(path.iterdir())
            except OSError as error:
                entries = []
                folder.files.append(File(name, location, path, f"not readable: {error.strerror}"))
            for entry in entries:
                self.add(folder, entry, entry.name, str(entry))
        elif real not in self.visited or path.is_symlink():
            self.visited.add(real)
            if reason == UNKNOWN_TYPE and _start(path).startswith(_WORKSPACES):
                reason = ""  # Octave's `save ann.li` adds no ending
            self._add_file(parent, File(name, location, path, reason, is_work), 0, was_given)

    def _add_file(self, parent: Folder, file: File, depth: int, was_given: bool = False) -> None:
        if not file.name.lower().endswith(".zip") or not file.is_work:
            parent.files.append(file)
            return
        folder = Folder(file.name[:-4], file.location, was_given=was_given)
        parent.folders.append(folder)
        # A student's archive, with all that is inside it, may use only half of what is left.
        is_class = was_given and self.is_one_download
        kept_files, kept_bytes = (
            (0, 0) if is_class else (self.files_left // 2, self.bytes_left // 2)
        )
        self.files_left, self.bytes_left = (
            self.files_left - kept_files,
            self.bytes_left - kept_bytes,
        )
        try:
            self._unpack(folder, file.path, depth + 1)
        except _ZIP_ERRORS as error:
            reason = str(error) if isinstance(error, _LimitError) else "it is damaged"
            file.why_unused = f"a zip archive that was not unpacked, because {reason}"
            folder.files.append(file)
        self.files_left, self.bytes_left = (
            self.files_left + kept_files,
            self.bytes_left + kept_bytes,
        )

    def _unpack(self, folder: Folder, path: Path, depth: int) -> None:
        if depth > _MAX_ARCHIVE_DEPTH:
            raise _LimitError(f"it lies inside {_MAX_ARCHIVE_DEPTH} other archives")
        with zipfile.ZipFile(path) as archive:
            members, hidden = [], {}
            for member in sorted(archive.infolist(), key=lambda member: member.filename):
                parts = _path_of(member)
                at = next((i for i, x in enumerate(parts) if _why_unused(x) == SYSTEM_FILE), None)
                if at is not None:  # a hidden folder is listed as one file
                    hidden[str(Path(folder.location, *parts[: at + 1]))] = parts[at]
                elif parts:
                    members.append((member, parts, _is_wanted(archive, member, parts[-1])))
            self._count([member.file_size for member, _, is_wanted in members if is_wanted])
            folder.files += [
                File(x, where, path, SYSTEM_FILE, False) for where, x in hidden.items()
            ]
            for member, parts, is_wanted in members:
                parent = folder
                for name in parts[: None if member.is_dir() else -1][:50]:
                    parent = parent.subfolder(name)
                if member.is_dir():
                    continue
                reason = _why_unused(parts[-1])
                reason = "" if is_wanted and reason == UNKNOWN_TYPE else reason
                file = File(parts[-1], str(Path(folder.location, *parts)), path, reason)
                if is_wanted and self._copy(archive, member, file):
                    self._add_file(parent, file, depth)
                    continue
                if member.file_size > MAX_FILE_BYTES:
                    file.why_unused = f"past the limit of {MAX_FILE_BYTES / 1e6:.0f} MB for a file"
                parent.files.append(file)

    def _count(self, sizes: list[int]) -> None:
        if len(sizes) > self.files_left:
            raise _LimitError(f"it would pass its limit of {self.files_left} unpacked files")
        if sum(sizes) > self.bytes_left:
            raise _LimitError(f"it would pass its limit of {self.bytes_left / 1e6:.0f} MB unpacked")
        self.files_left -= len(sizes)
        self.bytes_left -= sum(sizes)

    def _copy(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, file: File) -> bool:
        """Unpack one member and point `file` at the copy. Return False if that fails."""
        name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", file.name)[-80:]
        try:
            copy = Path(tempfile.mkdtemp(dir=self.scratch), name)
            with _open(archive, member) as source, copy.open("xb") as target:
                shutil.copyfileobj(source, target)
        except _ZIP_ERRORS:
            file.why_unused = "damaged, protected by a password or compressed in an unusual way"
            return False
        file.path = copy
        return True


class _LimitError(ValueError):
    """An archive is larger than the limits allow."""


def _path_of(member: zipfile.ZipInfo) -> list[str]:
    """Return the parts of a member's path. They never decide where a file is written."""
    name = member.filename
    if not member.flag_bits & 0x800:  # `zip -r` and macOS write UTF-8 without setting this flag
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return [part for part in re.split(r"[/\\]", name) if part.strip(".")]


def _open(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError  # the other methods unpack with no limit on memory
    return archive.open(member)


def _is_wanted(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bool:
    """Tell whether a member of an archive may hold results, and is small enough to unpack."""
    if member.is_dir() or member.file_size > MAX_FILE_BYTES:
        return False
    if _why_unused(name) == UNKNOWN_TYPE:
        with suppress(*_ZIP_ERRORS), _open(archive, member) as source:
            return source.read(64).startswith(_WORKSPACES)
    return not _why_unused(name) or ending(name) == ".zip"
