"""Decide whether a folder is one student's, or holds a group of students.

Only the shape of the folders counts, with the IDs in the names and the class list if there is
one. No rule depends on what a word means. Where the shape allows both readings, the decision
says so, and the rows get a note.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from ..diagnosing import STEPS
from .folders import Folder
from .matching import ClassList, ListedStudent
from .names import TABLES, ending, ids_in, stem, without_dates, without_the_work, words


class Reading(NamedTuple):
    """Whether a folder is taken to hold several students, and whether that is clear."""

    is_group: bool
    is_clear: bool


def read_folders(
    folders: list[Folder], class_list: ClassList, is_alone: bool = False
) -> list[Reading]:
    """Read folders that lie side by side. `is_alone` means one folder with nothing beside it."""
    has_listed = any(class_list.match(folder.name) for folder in folders)
    stated = [_stated(folder, class_list) for folder in folders]
    if is_alone:
        return [stated[0] or _read_alone(folders[0])]
    votes = [
        reading.is_group if reading else _looks_like_group(folder)
        for folder, reading in zip(folders, stated, strict=True)
        if folder.results() and not (ids_in(folder.name) and not reading)
    ]
    are_groups = not has_listed and 2 * sum(votes) >= max(len(votes), 1)

    def read(folder: Folder) -> Reading:
        if ids_in(folder.name) or not _entries(folder):
            return Reading(False, True)
        if are_groups and (_looks_like_group(folder) or not _names_nobody(folder, folder.name)):
            return Reading(True, False)
        return Reading(False, _is_one_piece_of_work(folder, folder.name))

    return [reading or read(folder) for folder, reading in zip(folders, stated, strict=True)]


def names_inside(folder: Folder) -> Iterator[tuple[str, bool]]:
    """Yield the name of everything in a folder, and whether it is or holds a results file."""
    for file in folder.files:
        if file.is_work:
            yield stem(file.name), not file.why_unused
    for inner in folder.folders:
        yield inner.name, bool(inner.results())
        yield from names_inside(inner)


def _stated(folder: Folder, class_list: ClassList) -> Reading | None:
    """Read a folder from the class list and from the IDs inside it, if they settle the matter."""
    owner, inside = class_list.match(folder.name), list(names_inside(folder))
    listed: set[ListedStudent] = set()
    for name, has_results in inside:
        # The number in 1.png, or the date in results_20261003.mat, may be an ID by chance.
        is_weak = re.fullmatch(r"\d\d?|\D+\d{8}", name) and not ids_in(name)
        if not (is_weak and (owner or not has_results)) and (match := class_list.match(name)):
            listed.add(match.student)
    if owner:
        return Reading(len(listed - {owner.student}) > 1, True)
    if len(listed) > 1:
        return Reading(True, True)
    own = ids_in(folder.name)
    # The number in IMG_1234.jpg is not an ID, so only results files and whole names count.
    names = (name for name, has_results in inside if has_results or len(words(name)) == 1)
    if len({ids_in(name) - own for name in names} - {frozenset()}) > 1:
        return Reading(True, True)
    return None


def _read_alone(folder: Folder) -> Reading:
    """Read a folder that has nothing beside it. It usually wraps the whole class."""
    if _looks_like_group(folder):
        return Reading(True, True)
    files = {stem(file.name) for file in folder.files if file.is_work}
    names = files | {inner.name for inner in folder.folders}
    if len(names) < 2:
        has_id = any(map(ids_in, names)) and not ids_in(folder.name)
        return Reading(
            has_id or (folder.is_wrapper and _read_alone(folder.folders[0]).is_group), True
        )
    # Beside results.mat, a program or a folder such as old/ is the same student's.
    if [stem(file.name) for file in folder.files if not file.why_unused] == ["results"]:
        return Reading(False, True)
    if ids_in(folder.name):
        return Reading(False, False)
    return Reading(True, not files)


def _plain(name: str) -> tuple[str, ...]:
    """Return the words of a name without the course's own words, dates and version numbers."""
    # A number such as 20261001 is as likely to be an ID as a date.
    kept = words(name if name.isdecimal() else without_the_work(without_dates(name)))
    return tuple(word for word in kept if not re.fullmatch(r"v\d\d?", word))


def _entries(folder: Folder, only_results: bool = False) -> set[tuple[str, ...]]:
    """Return the different names that lie directly in a folder."""
    names = [
        stem(f.name) for f in folder.files if f.is_work and not (only_results and f.why_unused)
    ]
    names += [inner.name for inner in folder.folders if not only_results or inner.results()]
    return {_plain(name) or tuple(re.findall(r"\d{8}", name)) for name in names}


def _names_nobody(folder: Folder, owner: str) -> bool:
    """Tell whether the work is called results.mat, or is named after the folder's owner."""
    names = _entries(folder, only_results=True) or _entries(folder)
    return not names.isdisjoint({(), _plain(owner)})


def _is_one_piece_of_work(folder: Folder, owner: str) -> bool:
    """Tell whether no name in a folder, such as bob.pdf beside ann.mat, suggests two students."""
    if len(_entries(folder)) > 1 and not _names_nobody(folder, owner):
        return False
    holders = [inner for inner in folder.folders if folder.is_wrapper or inner.results()]
    return all(_is_one_piece_of_work(inner, owner) for inner in holders)


def _looks_like_group(folder: Folder) -> bool:
    """Tell whether a folder has results files of one type and depth, with unrelated names."""
    results = folder.results()
    top = min((file.depth for file in results), default=0)
    paths = []
    for file in (file for file in results if file.depth == top):
        if not (stem(file.name) in STEPS and ending(file.name) in (*TABLES, ".npy")):
            inner = Path(file.location).parts[len(Path(folder.location).parts) : -1]
            name = " ".join(word for x in (*inner, stem(file.name)) for word in _plain(x))
            paths.append((ending(file.name), name))
    own = " ".join(_plain(folder.name))
    return any(
        one[0] == other[0] and not _are_related(one[1], other[1], own)
        for one, other in combinations(sorted(set(paths))[:200], 2)
    )


def _are_related(first: str, second: str, folder: str) -> bool:
    """Tell whether one name only adds to the other, or both add to the name of their folder."""

    def adds_to(name: str, start: str) -> bool:
        return not start or name.startswith(start + " ") or name == start

    return adds_to(second, first) or (
        bool(folder) and all(adds_to(x, folder) for x in (first, second))
    )
