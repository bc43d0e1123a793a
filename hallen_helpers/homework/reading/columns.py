"""Find the current, and z if it is there, among the columns of a table."""

import re

import numpy as np

from ...model.arrays import Complexes, Reals
from .headings import CURRENT_PARTS, Heading, current_unit, kinds_in, read_headings
from .impedance import IMPEDANCE, read_impedance, take_impedance
from .numerals import NumberTable, normalised_text, read_table
from .values import Answer

HOW_TO_WRITE = (
    "Write the current with `dlmwrite('current.csv', [real(I(:)) imag(I(:))], 'precision', 15)` "
    "in MATLAB or Octave, or with `np.savetxt('current.txt', I)` in Python."
)
_HOW_TO_LABEL = "Give the columns the headings `real` and `imag`, or `magnitude` and `phase (deg)`."
# A position in one of these units cannot be compared with z in metres or millimetres.
_OTHER_LENGTH = re.compile(r"z\w* ?/ ?(h|l|λ|lambda)\b|λ|\b(cm|[uμ]m|inch\w*)\b|\(in\)|wavelength")
# A number after the name of a final result, or a complex number or two cells after any word.
_RESULT = re.compile(
    r"\b(z_?in\w*|[yrx]_?in|impedance|admittance|resistance|reactance|i\(\w+\))(?!\w).*\d"
    r"|[^\W\d]\w*[)\]]? ?[=:].*(\d ?[+-] ?[\d.e+-]+[ij]\b|\d ?[+-] ?[ij] ?\d|\d ?(ω|ohm))"
    r"|^\D*[^\W\d]{2}\D*[,; ]\"?-?\d+\.\d[\de+-]*[\",; ]+-?\d+\.\d[\de+-]*\W*$"
)
_NAMES_IMPEDANCE = re.compile(
    rf"(?i:(?<![a-z])({IMPEDANCE}|[rx]_?in|resistance|reactance|k?ohms?|ω)(?![a-z])|imp[eé]dan)"
    r"|^\W*(Z_?[A-Za-z]?\b(?!.*\b[mc]?m\b)|R\b.*\bX\b)"
)
_NOT_THE_ANSWER = re.compile(
    r"\b(z_?0|z_?ref|eta\w*|η0?|reference|intrinsic|characteristic|wave[ _]imp\w+|space|rad/s)\b"
    r"|^(?!.*(phase|ang|∠)).*(\|z\w*\||\babs\b|\bmag)"
)
_SETTING = re.compile(
    r"\b([nhaflk]|v0|exercise) ?=? ?\d[\d.]*(e[+-]?\d+)?|[\d.,]+ ?([kmg]?hz|[cm]?m|λ|seg\w*)\b"
)
UNREAD_IMPEDANCE = "This line seems to give the impedance, but it cannot be read"
_PROMPT = re.compile(r">>|octave:\d+>")


def read_columns(text: str) -> dict[str, Answer]:
    """Read "I" in amperes, perhaps with "z" in the table's own unit, and "Zin" in ohms.

    Raises ValueError if the text can be understood in more than one way, or not at all.
    """
    try:
        text = normalised_text(text)
        impedance, rest = take_impedance(text)
        try:
            return _answers(read_table(rest), impedance)
        except ValueError:
            has_table = len(re.findall(r"(?m)^[ \t(\"]*[-−+]?\.?\d", rest)) > 2
            if not has_table and (impedance := impedance or read_impedance(text)):
                return {"Zin": impedance}
            if not has_table and (impedance := _only_number(rest)):
                return {"Zin": impedance}
            raise
    except ValueError as error:
        workspace = "You can also check a workspace that you saved with `save results.mat`."
        raise ValueError(f"{error} {HOW_TO_WRITE} {workspace}") from None


def unread_results(text: str) -> list[str]:
    """Return a remark on each line of words that looks like a result, but that is not read."""
    lines = take_impedance(normalised_text(text))[1].split("\n")
    lines = [" ".join(line.split()) for line in lines if len(line) < 300]
    lines = [line for line in lines if not _PROMPT.match(line)]
    stated = [line for line in lines if _states_impedance(line)]
    others = [x for x in lines if _RESULT.search(x.lower()) and x not in stated]
    return [
        *(f"{UNREAD_IMPEDANCE}: {line[:80]!r}." for line in stated[:5]),
        *(f"This line was not checked: {line[:80]!r}." for line in others[:5]),
    ]


def _states_impedance(line: str) -> bool:
    """Tell whether a line names the input impedance, and has a number that is not a setting."""
    has_number = re.search(r"\d[.,]\d|\d{3}|\d ?[ij]\b", _SETTING.sub("", line.lower()))
    is_other = _NOT_THE_ANSWER.search(line.lower())
    return bool(has_number and _NAMES_IMPEDANCE.search(line) and not is_other)


def _only_number(text: str) -> Answer | None:
    """Return the only number in a text, if it is complex."""
    table = read_table(text)
    if table.values.size != 1 or not table.is_complex[0]:
        return None
    ohms = 1e3 if re.search(r"(?i)\bk(Ω|ohm)", " ".join(table.lines_above)) else 1.0
    value, error = table.values.reshape(()) * ohms, table.rounding.reshape(()) * ohms
    return Answer(value, "the only number in the file", error)


def _answers(table: NumberTable, impedance: Answer | None) -> dict[str, Answer]:
    values, rounding = table.values, table.rounding
    if len(values) < 3:
        raise ValueError("it holds too few numbers to be a current, which has one per segment.")
    headings, titles = read_headings(table)
    kinds = [heading.kind for heading in headings]
    for i, column in enumerate(values.T):
        if table.is_complex[i] and kinds[i] == "z":  # the heading is I(z)
            kinds[i] = ""
        if not table.is_complex[i] and kinds[i] in ("", "z") and _is_evenly_spaced(column):
            counts = column[0] in (0, 1) and column[1] - column[0] == 1
            kinds[i] = "index" if counts and not kinds[i] else "z"

    of_impedance = [i for i, x in enumerate(headings) if re.search(IMPEDANCE, x.text.lower())]
    if of_impedance and len(of_impedance) < len(headings) - kinds.count("z"):
        impedance = _impedance_in(table, {i: headings[i] for i in of_impedance}, impedance)
        kinds = ["Zin" if i in of_impedance else kind for i, kind in enumerate(kinds)]
    current = _current(table, headings, kinds, titles)
    answers = {"I": current} | ({"Zin": impedance} if impedance else {})
    if "z" not in kinds:
        return answers
    i = kinds.index("z")
    order = np.argsort(values[:, i].real, kind="stable")
    answers["I"] = Answer(current.value[order], current.origin, np.asarray(current.rounding)[order])
    about_z = headings[i].text.lower() or " ".join(titles[-2:]).lower()
    is_length = not headings[i].is_unknown or re.search(r"\bm?m\b|^x$", about_z)
    in_centimetres = re.search(r"\bin cm\b", " ".join(titles).lower())
    if is_length and not _OTHER_LENGTH.search(about_z) and not in_centimetres:
        answers["z"] = Answer(values[order, i], f"column {i + 1}", rounding[order, i].real + 0j)
    return answers


def _impedance_in(
    table: NumberTable, headings: dict[int, Heading], stated: Answer | None
) -> Answer:
    """Return the impedance from its own columns, which repeat it on every row."""
    parts = [i for kind in ("real", "imag") for i in headings if headings[i].kind == kind]
    columns = [i for i in headings if table.is_complex[i]][:1] or parts
    units = [1] if columns != parts else [1, 1j]
    values, errors = table.values[:, columns], table.rounding[0, columns]
    errors = errors.real if columns == parts else errors
    if stated or len(columns) != len(units) or (values != values[0]).any():
        raise ValueError(
            f"its column {headings[min(headings)].text[:40]!r} does not give the only impedance. "
            "Remove that column, and write the impedance below the table, as `Zin = 73.1 + 42.5i`."
        )
    ohms = 1e3 if re.search("k(ω|ohm)", headings[columns[0]].text.lower()) else 1.0
    origin = " and ".join(f"column {i + 1}" for i in columns)
    return Answer(np.asarray(values[0] @ units * ohms), origin, complex(errors @ units * ohms))


def _current(
    table: NumberTable, headings: list[Heading], kinds: list[str], titles: list[str]
) -> Answer:
    """Return the complex current in amperes, in the order of the table's rows."""
    values, rounding = table.values, table.rounding
    first, second = _current_columns(table, headings, kinds)
    with_unit = [headings[first], headings[second]]
    if other := next((h for h in with_unit if h.names_other_quantity), None):
        raise ValueError(f"its heading {other.text[:40]!r} does not seem to name the current.")
    if first == second:
        current, error, origin = values[:, first], rounding[:, first], f"column {first + 1}"
    elif kinds[first] == "abs":
        words = " ".join([*(heading.text for heading in reversed(with_unit)), *titles])
        both = [first, second]
        current, error, angle = _from_polar(values[:, both].real, rounding[:, both].real, words)
        origin = f"columns {first + 1} (magnitude) and {second + 1} (phase in {angle})"
    else:
        current = values[:, first].copy()
        current.imag = (np.imag if table.is_complex[second] else np.real)(values[:, second])
        error = rounding[:, first].real + 1j * rounding[:, second].real
        origin = f"columns {first + 1} (real) and {second + 1} (imaginary)"
    if max(error.real.max(), error.imag.max()) > 0.01 * abs(current).max():
        raise ValueError("its numbers have too few digits to show whether they are right.")
    unit, amperes = current_unit(with_unit, titles)
    with np.errstate(invalid="ignore"):
        return Answer(current * amperes, origin + (f", in {unit}" if unit else ""), error * amperes)


def _from_polar(values: Reals, rounding: Reals, words: str) -> tuple[Complexes, Complexes, str]:
    """Return the current, its rounding error and the unit of the phase, from two columns."""
    (magnitude, phase), (magnitude_error, phase_error) = values.T, rounding.T
    if re.search(r"\bdb", words.lower()):
        raise ValueError("its magnitude is in decibels. Give it in amperes.")
    stated = re.search(r"deg|°|grad|(rad(?!i[ua][st]))", words.lower())
    in_degrees = not stated[1] if stated else np.nanmax(abs(phase), initial=0) > 2 * np.pi + 0.01
    radians = np.pi / 180 if in_degrees else 1.0
    with np.errstate(all="ignore"):
        direction = np.exp(1j * radians * phase)
        sideways_error = magnitude * radians * phase_error
        error = (magnitude_error + 1j * sideways_error) * abs(direction.real)
        error += (sideways_error + 1j * magnitude_error) * abs(direction.imag)
        return magnitude * direction, error, "degrees" if in_degrees else "radians"


def _is_evenly_spaced(column: Complexes) -> bool:
    if not np.isfinite(column).all() or abs(column).max() > 1e100:
        return False
    steps = np.diff(column.real)
    return bool(steps.all() and abs(steps - steps.mean()).max() < 0.2 * abs(steps.mean()))


def _current_columns(
    table: NumberTable, headings: list[Heading], kinds: list[str]
) -> tuple[int, int]:
    """Return the columns of the current's two parts; the same column twice if it is complex."""
    if kinds.count("real") == kinds.count("imag") == 1:
        return kinds.index("real"), kinds.index("imag")
    candidates = [i for i, kind in enumerate(kinds) if kind in ("", "real", "imag")]
    complex_ones = [i for i in candidates if table.is_complex[i]]
    if (
        len(candidates) == 2
        and complex_ones == candidates[1:]
        and not table.values[:, candidates[1]].real.any()
    ):
        return candidates[0], candidates[1]  # the imaginary column is written with its i
    if len(complex_ones) == 1:
        return complex_ones[0], complex_ones[0]
    if kinds.count("abs") == kinds.count("phase") == 1:
        return kinds.index("abs"), kinds.index("phase")

    for heading in table.empty_columns:
        if set(kinds_in(heading)) & set(CURRENT_PARTS):
            raise ValueError(
                f"its column {heading[:40]!r} has no numbers, so a part of the current is missing."
            )
    unknown = [repr(headings[i].text[:40]) for i in candidates if headings[i].is_unknown]
    if unknown and len(candidates) + kinds.count("abs") + kinds.count("phase") > 1:
        raise ValueError(
            f"the check does not understand the heading{'s' * (len(unknown) > 1)} "
            f"{' and '.join(unknown[:4])}. {_HOW_TO_LABEL}"
        )
    if {"abs", "phase"} & set(kinds) and len(candidates) < 2:
        raise ValueError(f"it gives a magnitude or a phase, but not both. {_HOW_TO_LABEL}")
    if len(candidates) < 2:
        raise ValueError(
            "it has at most one column of real numbers for the current, so a part is missing. "
            "`save -ascii`, `fprintf` and `abs` all drop the imaginary part."
        )
    if len(candidates) > 2 or complex_ones or kinds[candidates[0]] == kinds[candidates[1]] != "":
        raise ValueError(
            f"any of its {len(candidates)} columns could be the current. Keep only the current, "
            "or give two columns the headings `real` and `imag`."
        )
    if kinds[candidates[0]] == "imag" or kinds[candidates[1]] == "real":
        return candidates[1], candidates[0]
    first, second = table.values[:, candidates].real.T
    if (first >= 0).all() and 1 < abs(second).max() <= 360 and first.max() < 1:
        raise ValueError(f"its two columns could be a magnitude and a phase. {_HOW_TO_LABEL}")
    return candidates[0], candidates[1]
