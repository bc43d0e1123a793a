"""A pattern such as {group}/{student}.mat, with which the lecturer states where the work lies."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from .folders import File, Folder
from .names import ending, stem, without_the_work, words
from .student import Student

_EXAMPLE = '--layout "{group}/{student}.mat"'


class Place(NamedTuple):
    """What a pattern says about a file.

    Attributes
    ----------
    student : the text in the place of {student}.
    groups : the text in the place of each other field. It tells students of one name apart.
    inside : how far the file lies inside the student's folder; 0 if there is no such folder.
    is_asked_for : whether the whole pattern fits, and not only the part that names the student.
    is_clear : False if the path can be divided among the fields in more than one way.
    """

    student: str
    groups: tuple[str, ...]
    inside: int
    is_asked_for: bool
    is_clear: bool


class Layout:
    """A pattern for the paths inside the class's folder. A * stands for any text in one name."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        text = unicodedata.normalize("NFC", pattern)
        parts = [part for part in re.split(r"[/\\]", text) if part not in ("", ".")]
        fields = re.findall(r"\{([A-Za-z]\w*)\}", text)
        if "student" not in fields or not len(fields) == text.count("{") == text.count("}"):
            raise ValueError(
                f"--layout {pattern} must contain {{student}}, and only names in its braces. "
                f"Write it as in {_EXAMPLE}."
            )
        if "**" in text or re.search(r"[}*]\{|\}\*", text):
            raise ValueError(
                f"--layout {pattern} does not show where a field ends. Put a character such as "
                f"/ or _ between the fields, as in {_EXAMPLE}."
            )
        self._depth = max(i for i, part in enumerate(parts, 1) if "{" in part)
        parts = [re.sub(r"(?i)\.zip$", "", part) for part in parts]
        self._whole = _compiled(parts, "+?")
        self._length = len(parts)
        # Files of other types, such as ann.pdf beside ann.mat, are the same student's.
        own = [*parts[: self._depth - 1], re.sub(r"\.\*$", "", stem(parts[self._depth - 1]))]
        self._shortest, self._longest = _compiled(own, "+?"), _compiled(own, "+")

    def students_in(self, root: Folder) -> list[Student]:
        """Find the students. Skip the folders that wrap the class, if the pattern allows it."""
        tops = [root]
        while tops[-1].is_wrapper:
            tops.append(tops[-1].folders[0])
        top = max(reversed(tops), key=self._fit)
        if not any(self.place(path) for _, path in _paths(top)):
            example = next((f", such as {'/'.join(path)}" for _, path in _paths(root)), "")
            raise ValueError(
                f"--layout {self.pattern} fits no file. It must describe the paths inside the "
                f"folder or archive that you gave{example}."
            )
        found: dict[object, list[tuple[File, Place]]] = {}
        students = []
        for file, path in _paths(top):
            if place := self.place(path):
                found.setdefault((place.student, place.groups), []).append((file, place))
            else:
                students.append(Student(stem(file.name), file.location, [file], [stem(file.name)]))
                students[-1].note_unclear("This file does not fit --layout, so it has its own row.")
        return [*(self._student(files) for files in found.values()), *students]

    def _fit(self, top: Folder) -> tuple[int, int, bool]:
        """Return a key that is largest for the folder in which the pattern starts."""
        places = [place for _, path in _paths(top) if (place := self.place(path))]
        # A student called "results" shows that the pattern starts one folder too deep.
        are_named = all(words(without_the_work(place.student)) for place in places)
        return sum(place.is_asked_for for place in places), len(places), are_named

    def _student(self, files: list[tuple[File, Place]]) -> Student:
        results = [(file, place) for file, place in files if not file.why_unused]
        if has_asked_for := any(place.is_asked_for for _, place in results):
            for file in (file for file, place in results if not place.is_asked_for):
                file.why_unused = "not the file that --layout describes"
        first, (name, _, inside, *_) = (results or files)[0]
        location = str(Path(first.location).parents[inside - 1]) if inside else first.location
        is_clear = all(place.is_clear for _, place in results)
        student = Student(name, location, [x for x, _ in files], [name], is_confirmed=is_clear)
        if results and not has_asked_for and self._length > self._depth:
            student.notes.append("No file fits --layout, so another file in the folder was marked.")
        return student

    def place(self, path: Sequence[str]) -> Place | None:
        """Read the parts of a file's path. Return None if they do not fit."""
        path = [unicodedata.normalize("NFC", part) for part in path]
        own = list(path[: self._depth])
        if len(path) == self._depth and ending(own[-1]):
            own[-1] = stem(own[-1])
        if not (match := self._shortest.fullmatch("/".join(own))):
            return None
        fields, other = match.groupdict(), self._longest.fullmatch("/".join(own))
        is_clear = other is not None and other.groupdict() == fields
        is_asked_for = bool(self._whole.fullmatch("/".join(path[: self._length])))
        return Place(
            fields.pop("student"),
            (*fields.values(),),
            len(path) - self._depth,
            is_asked_for,
            is_clear,
        )


def _paths(folder: Folder) -> Iterator[tuple[File, tuple[str, ...]]]:
    """Yield all work with its path inside the folder. An archive's name has no ".zip" here."""
    yield from ((file, (file.name,)) for file in folder.files if file.is_work)
    for inner in folder.folders:
        yield from ((file, (inner.name, *path)) for file, path in _paths(inner))


def _compiled(parts: Sequence[str], repeat: str) -> re.Pattern[str]:
    pattern, seen = "", set()
    for piece in re.split(r"(\{\w+\}|\*)", "/".join(parts)):
        if piece == "*":
            pattern += "[^/]*" if repeat == "+?" else "[^/]*?"
        elif piece.startswith("{"):
            name = piece[1:-1]
            pattern += f"(?P={name})" if name in seen else f"(?P<{name}>[^/]{repeat})"
            seen.add(name)
        else:
            pattern += re.escape(piece)
    return re.compile(pattern, re.IGNORECASE)
