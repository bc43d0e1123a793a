"""Read the names that course-management systems give to downloaded work.

- Moodle: ``NAME_NUMBER_assignsubmission_file``, as a folder or as the start of a file's name
  (mod/assign/classes/downloader.php in Moodle's source).
- Canvas: ``NAME_[LATE_]USER_FILE_original``, where USER and FILE are numbers
  (lib/content_zipper.rb in Canvas's source).
- Blackboard: ``ASSIGNMENT_USERNAME_attempt_TIME_original``, with a receipt
  ``ASSIGNMENT_USERNAME_attempt_TIME.txt``.
- Brightspace: ``USER-ASSIGNMENT - NAME - TIME``, as a folder or followed by `` - original``.
"""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import takewhile

MOODLE, CANVAS, BLACKBOARD, BRIGHTSPACE = "Moodle", "Canvas", "Blackboard", "Brightspace"

_MOODLE = re.compile(r"(?P<who>.+?)_(?P<number>\d+)_assignsubmission_[a-z]+_?(?P<rest>.*)")
_BLACKBOARD = re.compile(
    r"(?P<who>.+?_.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<rest>.+)|(?P<receipt>\.txt))?"
)
_CANVAS = re.compile(
    r"(?P<who>[^\s.]*?)_?(?P<late>(?<![^_])LATE_)?"
    r"(?P<number>(?<=_)\d+|(?<![^_])anon_[A-Za-z0-9]+)"
    r"_(?:(?P<file>\d+)_(?P<rest>.+)|(?:text|link)\.html)"
)
_BRIGHTSPACE = re.compile(
    r"(?P<number>\d+)-(?P<assignment>\d+) - (?P<who>.+?) ?- "
    r"(?P<time>(?:(?! - ).)*\b20\d\d\b(?:(?! - ).)*?\d(?:\s?[APap]\.?[Mm]\.?)?)(?: - (?P<rest>.+))?"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


@dataclass(frozen=True)
class DownloadName:
    """A name that a course-management system gave to a student's file or folder.

    Attributes
    ----------
    system : the name of the system.
    key : text that is the same for all of one student's files, and differs between students.
    student : the student's name or username.
    number : the system's own number for the student. It is not the student ID.
    original : the name that the student gave to the file; "" if there is none.
    time : text that sorts in the order of the attempts; "" if that order is not known.
    is_receipt, is_late : whether the file is a receipt, and whether it was handed in late.
    is_certain : False if the name may have this form by chance.
    """

    system: str
    key: str
    student: str
    number: str = ""
    original: str = ""
    time: str = ""
    is_receipt: bool = False
    is_late: bool = False
    is_certain: bool = True

    def spellings(self) -> list[str]:
        """Return what the student may be called, the longest first.

        Blackboard's names do not show where a username that contains "_" begins.
        """
        if self.system != BLACKBOARD:
            return [self.student]
        parts = self.key.split("_")
        ends = ("_".join(parts[start:]) for start in range(1, len(parts)))
        return [end for end in ends if len(end) >= len(self.student)]


def read_download_names(
    names: Collection[str], canvas_numbers: Collection[str] = ()
) -> dict[str, DownloadName]:
    """Return what each name means, for those names in one folder that a system has made.

    `canvas_numbers` are the numbers that Canvas is known to have given to the students.
    """
    found = _blackboard_names(names)
    for name in names:
        if match := _MOODLE.fullmatch(name):
            who, number = match["who"], match["number"]
            found[name] = DownloadName(MOODLE, f"{who}_{number}", who, number, match["rest"])
        elif match := _BRIGHTSPACE.fullmatch(name):
            key = "_".join(match.group("who", "number", "assignment"))
            rest, time = match["rest"] or "", _sortable_time(match["time"])
            found[name] = DownloadName(BRIGHTSPACE, key, match["who"], match["number"], rest, time)
    return found or _canvas_names(names, canvas_numbers)


def _blackboard_names(names: Collection[str]) -> dict[str, DownloadName]:
    attempts = {name: match for name in names if (match := _BLACKBOARD.fullmatch(name))}
    # Both the assignment and a username may contain "_". The assignment is what all names share.
    starts = zip(*(match["who"].split("_")[:-1] for match in attempts.values()), strict=False)
    shared = len(list(takewhile(lambda words: len(set(words)) == 1, starts)))
    return {
        name: DownloadName(
            BLACKBOARD,
            match["who"],
            match["who"].split("_", shared)[-1],
            original=match["rest"] or "",
            time=match["time"],
            is_receipt=bool(match["receipt"]),
        )
        for name, match in attempts.items()
    }


def _sortable_time(text: str) -> str:
    """Rewrite one of Brightspace's times in English. Return "" for any other form.

    >>> _sortable_time("Oct 3, 2026 222 PM"), _sortable_time("13 November, 2026 1205 AM")
    ('2026-10-03-14-22', '2026-11-13-00-05')
    """
    date = r"(?:(\d\d?) )?([a-z]{3})[a-z]*\.?(?: (\d\d?))?,? (\d{4})"
    match = re.fullmatch(date + r" (\d\d?)[_:.]?(\d\d)\s?(?:([ap])\.?m\.?)?", text.lower())
    if not match or match[2] not in _MONTHS or not (day := match[1] or match[3]):
        return ""
    hour = int(match[5]) % 12 + 12 * (match[7] == "p") if match[7] else int(match[5])
    return f"{match[4]}-{_MONTHS.index(match[2]) + 1:02}-{int(day):02}-{hour:02}-{match[6]}"


def _canvas_names(names: Collection[str], known: Collection[str]) -> dict[str, DownloadName]:
    """Recognise a download from Canvas.

    A name such as ee_2026_1001_results.mat has the same form by chance. So without known numbers,
    the names must belong to several students, and each number must belong to one name.
    """
    matches = {name: match for name in names if (match := _CANVAS.fullmatch(name))}
    students = {(match["who"], match["number"]) for match in matches.values()}
    numbers = {number for _, number in students}
    # Canvas never gives a student two files of one name. It calls the second one results-1.mat.
    files = Counter((match["number"], match["rest"]) for match in matches.values())
    doubtful = {number for (number, _), n in files.items() if n > 1 and number not in known}
    is_anonymous = all(number.startswith("anon_") for number in numbers)
    if numbers.isdisjoint(known) and (
        len(numbers) < max(2, len(students), 2 * len(doubtful))
        or (len({who for who, _ in students}) < 2 and not is_anonymous)
    ):
        return {}

    # Canvas writes names in lower case, and its numbers are long and have no leading zeros.
    doubtful |= {
        match["number"]
        for match in matches.values()
        if match["number"] not in known
        and (match["who"] != match["who"].lower() or re.search(r"^\d$|^0", match["number"]))
    }

    def first_name(match: re.Match[str]) -> tuple[str, str]:
        return match["number"], re.sub(r"-\d+(?=\.\w+$|$)", "", match["rest"] or "")

    in_order = sorted(matches.values(), key=lambda match: int(match["file"] or 0))
    latest = {first_name(match): match for match in in_order}
    return {
        name: DownloadName(
            CANVAS,
            f"{match['who']}_{match['number']}",
            match["who"] or match["number"],
            match["number"],
            match["rest"] or "",
            time="latest" if latest[first_name(match)] is match else "earlier",
            is_late=bool(match["late"]),
            is_certain=match["number"] not in doubtful,
        )
        for name, match in matches.items()
    }
