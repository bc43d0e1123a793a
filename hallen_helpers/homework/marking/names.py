"""Take the name of a file or folder apart: its ending, its words, its dates and its IDs."""

import re
import unicodedata
from functools import lru_cache

from ..reading.files import PROGRAMS

TABLES = (".txt", ".csv", ".tsv", ".dat", ".xlsx")
RESULTS = (".mat", ".npz", ".npy", ".gz", *TABLES)
PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".svg", ".eps", ".tif", ".heic", ".fig")
DOCUMENTS = (".pdf", ".doc", ".docx", ".odt", ".rtf", ".tex", ".md", ".html", ".htm", ".pptx")
_OTHER_ENDINGS = (".zip", ".7z", ".rar", ".tar", ".xls", ".ods", ".asv", ".h5", ".pkl", ".json")
_ENDINGS = {*RESULTS, *PROGRAMS, *PICTURES, *DOCUMENTS, *_OTHER_ENDINGS}

# What the course itself calls the work: results.mat, and Exercise 2 or 4.
_THE_WORK = re.compile(r"(?i)(?<![^\W_])(results|(exercise|ex|homework|hw)[ _-]?\d)(?![^\W_])")
_YEAR, _MONTH, _DAY = r"(?:19|20)\d\d", r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
_TIME = r"(?:[T _-]+[012]\d(?:[-_.: ]?[0-5]\d){1,2})"
_DATE = re.compile(
    rf"(?<![0-9A-Za-z])(?:(?:{_YEAR}([-_. ]?){_MONTH}\1{_DAY}|{_DAY}{_DAY}{_YEAR}"
    rf"|\d\d?([-_.])\d\d?\2{_YEAR}){_TIME}?|{_YEAR} \d{{3,4}}|\d{{3,4}} ?[AP]M)(?!\d)"
)
_WITHOUT_STROKES = str.maketrans("øđłı", "odli")


def ending(name: str) -> str:
    """Return a file's ending in lower case, or "" if it is not a known one, as in "ann.li"."""
    last = name[name.rfind(".") :].lower()
    return last if last in _ENDINGS and len(last) < len(name) else ""


def stem(name: str) -> str:
    """Return a file's name without its ending."""
    start = name[: len(name) - len(ending(name))]
    return stem(start) if ending(name) == ".gz" else start


def word_spans(text: str) -> list[tuple[int, int]]:
    """Return where each word starts and ends.

    Python's own test for a letter would break a word at a combining mark. A word also ends where
    digits meet a script such as Chinese, which is written without spaces.
    """
    kinds = {"Lo": "o", "Lm": "m", "Mn": "m", "Mc": "m", "Lu": "a", "Ll": "a", "Nd": "a"}
    classes = "".join(kinds.get(unicodedata.category(letter), " ") for letter in text)
    return [word.span() for word in re.finditer("a[am]*|o[om]*", classes)]


@lru_cache(maxsize=10_000)
def words(text: str) -> tuple[str, ...]:
    """Return the words of a text in lower case.

    >>> words("20260001王伟"), words("Ann-Marie O'Neil")
    (('20260001', '王伟'), ('ann', 'marie', 'o', 'neil'))
    """
    text = unicodedata.normalize("NFKC", text).casefold()
    return tuple(text[start:end] for start, end in word_spans(text))


def without_accents(text: str) -> str:
    """Remove accents. The vowel signs of scripts such as Devanagari are not accents."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", letters).translate(_WITHOUT_STROKES)


def comparable(text: str) -> str:
    """Return a name or an ID without case, accents, punctuation, spaces or leading zeros."""
    return without_accents("".join(words(text))).lstrip("0")


def without_dates(name: str) -> str:
    """Put "|" in place of each date or time."""
    return _DATE.sub("|", name)


def without_the_work(name: str) -> str:
    """Put "|" in place of the word "results" and of a mention of an exercise, such as "ex4"."""
    return _THE_WORK.sub("|", name)


@lru_cache(maxsize=10_000)
def ids_in(name: str) -> frozenset[str]:
    """Return the words that have the form of an ID: four or more digits, and not a date or year.

    >>> sorted(ids_in("S1001_hw4_2026-10-03_1000MHz"))
    ['s1001']
    """
    found = (word for word in words(without_dates(name)) if not re.fullmatch(_YEAR, word))
    return frozenset(word for word in found if re.fullmatch(r"[a-z]{0,4}\d{4,}[a-z]?", word))


def id_form(text: str) -> str:
    """Return the pattern of letters and digits in an ID: "x0000" for S1001."""
    return re.sub(r"[^\W\d]", "x", re.sub(r"\d", "0", text))


def _digits(text: str) -> int:
    return sum(map(str.isdecimal, text))


def looks_like_id(text: str) -> bool:
    """Tell whether a text has enough digits to be a student ID, and is not just a year."""
    return _digits(text) >= 3 and not re.search(r"^\D*\b20\d\d\b\D*$", text)


def possible_ids(name: str) -> list[str]:
    """Return the parts of a name that may give a personal dipole, the most likely first.

    >>> possible_ids("2026-1001_results"), possible_ids("Homework 4")
    (['2026-1001', '1001', '2026-1001_results'], [])
    """
    whole, parts = name.strip(), []
    for piece in without_the_work(name).split("|"):
        spans = word_spans(piece)[:12]
        parts += [piece[start:end] for i, (start, _) in enumerate(spans) for _, end in spans[i:]]
    parts = [part for part in parts if not re.fullmatch(r"\d|20\d\d", part) or part == whole]
    # An ID has digits, and it may contain punctuation, but seldom a space or "_".
    parts.sort(
        key=lambda p: (not looks_like_id(p), bool(re.search(r"[\s_]", p)), -_digits(p), -len(p))
    )
    return list(dict.fromkeys([*parts, whole] if parts else []))
