"""The option ``--course``, and what a lecturer is told about the files that are published."""

from collections import Counter
from typing import TYPE_CHECKING

from ..homework.course import Course, read_course
from . import streams

if TYPE_CHECKING:
    from ..publishing.edition import Edition

HELP = "a course file with your title, lessons and homework; see 'hallen new-course'"
_MOST_NAMED = 5  # a folder with more files than this is named as a whole


def load(path: str | None) -> Course | None:
    """Read a course file, if one is named, and print the solver's warnings about its dipole."""
    if path is None:
        return None
    course = read_course(path)
    streams.warn(*(f"{path}: {warning}" for warning in course.warnings()))
    return course


def report(edition: "Edition") -> None:
    """Print which files were left out, and the other notes for the lecturer."""
    if edition.left_out:
        sizes = Counter(name.parts[0] for name in edition.left_out)
        names = dict.fromkeys(
            name.as_posix()
            if (size := sizes[name.parts[0]]) <= _MOST_NAMED
            else f"{size} files in {name.parts[0]}/"
            for name in edition.left_out
        )
        print("Left out, because they are not the course's own files:")
        print(*(f"    {name}" for name in names), sep="\n")
        print("To publish one of them, list it in 'lessons' or 'files' in a course file.")
    for note in edition.notes:
        print(note)
