"""The students of a class, and how to find one of them by a whole ID or a whole name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from .names import (
    comparable,
    id_form,
    ids_in,
    without_accents,
    without_dates,
    without_the_work,
    word_spans,
    words,
)

_SHORT_NUMBER = re.compile(r"\d\d?|20\d\d")  # as likely to be a count, a day or a year as an ID


@dataclass(frozen=True)
class ListedStudent:
    """One line of a class list.

    Attributes
    ----------
    student_id : the ID from which the student's personal dipole is made; "" if there is none.
    name : the student's name; "" if the list has none.
    other_ids : a username, or the first part of an email address.
    number : the number that Moodle or Canvas has for the student, if the list comes from one.
    """

    student_id: str
    name: str = ""
    other_ids: tuple[str, ...] = ()
    number: str = ""

    @property
    def ids(self) -> list[str]:
        """The student ID and the other IDs. A system's own number is not among them."""
        return [text for text in (self.student_id, *self.other_ids) if text]

    def is_called(self, name: str) -> bool:
        """Tell whether a name has any word in common with this student's, if that is known."""
        return not self.name or any(comparable(w) in comparable(name) for w in words(self.name))


@dataclass(frozen=True)
class Match:
    """A student who was found on the list.

    Attributes
    ----------
    student : the student.
    by_id : whether an ID was found that is too long to appear by chance.
    is_exact : whether the spelling agrees in everything but case and punctuation.
    """

    student: ListedStudent
    by_id: bool
    is_exact: bool


class ClassList:
    """The students of a class.

    Attributes
    ----------
    students : the students, in the order of the list.
    system : "Moodle" or "Canvas" if the list has that system's own numbers, and otherwise "".
    by_number : the students, under those numbers.
    """

    def __init__(self, students: Iterable[ListedStudent] = (), system: str = "") -> None:
        self.students, self.system = list(students), system
        self.by_number = {student.number: student for student in self.students if student.number}
        self._spellings: dict[tuple[int, str], set[tuple[ListedStudent, str]]] = defaultdict(set)
        self._ids: dict[tuple[str, ...], set[ListedStudent]] = defaultdict(set)
        for student in self.students:
            for text in student.ids:
                self._add_spellings(student, text, any_order=False)
                self._ids[words(text)].add(student)
                self._ids[(comparable(text),)].add(student)
            self._add_spellings(student, student.name, any_order=True)

    def _add_spellings(self, student: ListedStudent, text: str, any_order: bool) -> None:
        exact, lower, plain = _spellings(text)
        parts = plain.split()
        orders = [parts[i:] + parts[:i] for i in range(len(parts) if any_order else 1)]
        keys = [(0, exact), (1, lower), (2, plain), *((3, " ".join(order)) for order in orders)]
        keys += [(4, "".join(order).lstrip("0")) for order in orders]
        for key in keys if exact else ():
            self._spellings[key].add((student, lower))

    def _fit(self, text: str) -> tuple[set[ListedStudent], bool]:
        """Return the students whose ID or name is the whole text, and whether it is exact.

        The closest spelling wins: exact, then without case, accents, order, and spaces.
        """
        exact, lower, plain = _spellings(text)
        # Li Nan is not Lin An, so the spaces of a name may be left out but not moved.
        # Chinese, Japanese and Korean names are written both with and without a space.
        is_wide = all(unicodedata.east_asian_width(x) == "W" for x in plain.replace(" ", ""))
        joined = comparable(text) if is_wide or not re.fullmatch(r"\D* \D*", plain) else ""
        for level, key in enumerate((exact, lower, plain, plain, joined)):
            found = self._spellings.get((level, key), ()) if key else ()
            # Thúy is not Thùy, so accents too may be left out but not changed.
            students = {student for student, own in found if _accents_agree(lower, own)}
            if students:
                return students, level < 2
        return set(), False

    def _ids_within(self, name: str) -> set[ListedStudent]:
        """Return the students whose whole ID is a part of a name."""
        text = without_dates(unicodedata.normalize("NFKC", name))
        spans, found = word_spans(text)[:30], set()
        for i, (start, _) in enumerate(spans):
            for _, end in spans[i : i + 5]:
                part = text[start:end]
                # The 1001 in 2026-1001 is only a part of an ID.
                is_cut = (
                    part[0].isdecimal() and re.search(r"(?<![^\W_])\d+[-./]$", text[:start])
                ) or (part.isdecimal() and re.match(r"[-./]\d", text[end:]))
                if re.search(r"\d", part) and not (is_cut or _SHORT_NUMBER.fullmatch(part)):
                    found |= self._ids.get(words(part), set())
                    if len(words(part)) == 1 and not _SHORT_NUMBER.fullmatch(comparable(part)):
                        found |= self._ids.get((comparable(part),), set())
        return found

    def match(self, name: str) -> Match | None:
        """Find the one student whose whole ID or whole name is in the name of a file or folder."""
        if not self.students:
            return None
        students, is_exact = self._fit(name)
        if students:
            return (
                Match(students.pop(), bool(ids_in(name)), is_exact) if len(students) == 1 else None
            )
        # An ID such as 20261001 has the form of a date, so it counts only if it names the work.
        number = without_the_work(name).strip("|_- ")
        if re.fullmatch(r"\d{8}", number) and len(students := self._fit(number)[0]) == 1:
            return Match(students.pop(), bool(ids_in(name)), bool(ids_in(name)))
        by_id = self._ids_within(name)
        fits = [fit for fit in map(self._fit, _fields(name)) if fit[0]]
        evidence = [*([by_id] if by_id else []), *(students for students, _ in fits)]
        if len(by_id) > 1 or not evidence or len(students := set.intersection(*evidence)) != 1:
            return None
        student = students.pop()
        if by_id:
            return Match(student, bool(ids_in(name)), True)
        if id_form(student.student_id) in map(id_form, ids_in(name)):
            return None  # the same name with another ID
        return Match(student, False, all(is_exact for _, is_exact in fits))

    def match_whole(self, text: str) -> Match | None:
        """Find the one student whose ID or name is the whole of a text."""
        return self.match(text) if self._fit(text)[0] else None


def _spellings(text: str) -> tuple[str, str, str]:
    """Return a name as it is, as words in lower case, and as those words without accents."""
    family, comma, given = unicodedata.normalize("NFC", text).partition(",")
    exact = " ".join(f"{given} {family}".split()) if comma else family.strip()
    lower = " ".join(words(exact))
    return exact, lower, without_accents(lower)


def _accents_agree(one: str, other: str) -> bool:
    letters = [sorted(text.replace(" ", "")) for text in (one, other)]
    return letters[0] == letters[1] or any(text == without_accents(text) for text in (one, other))


def _fields(name: str) -> list[str]:
    """Split a name where a person's name cannot continue.

    >>> _fields("results - Nguyen Thi My (2)"), _fields("ann_li_A1001")
    (['Nguyen Thi My'], ['ann_li'])
    """
    text = without_the_work(name)
    for start, end in reversed(word_spans(text)):
        if re.search(r"\d", text[start:end]):
            text = f"{text[:start]}|{text[end:]}"
    separators = r"[|()\[\]]| [-–] " + ("|_" if " " in name else "")
    return [field.strip(" _-.,") for field in re.split(separators, text) if words(field)]
