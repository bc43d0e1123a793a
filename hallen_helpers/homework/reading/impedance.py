"""Read the input impedance from text, such as ``0.0908 - j1173.1 Ω``, with its rounding."""

import re
import unicodedata
from decimal import Decimal

import numpy as np

from .values import Answer

_OHMS, _SIEMENS = r"ω|ohms?", r"s|siemens|mhos?|℧"
_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e-3, "u": 1e-6, "μ": 1e-6}
_UNIT = rf"(?P<unit>k?(?:{_OHMS})|[muμ]?(?:{_SIEMENS})|\?)"  # ? is Ω in a Windows code page
_Z = r"z[ _]?in(?:put)?|z_?(?:feed|ant(?:enna)?|dipole)"
_NOT_OF_A_MEDIUM = "".join(
    f"(?<!{word}[ _])" for word in ("reference", "intrinsic", "characteristic", "wave", "space")
)
IMPEDANCE = rf"{_Z}|{_NOT_OF_A_MEDIUM}(?:input[ _])?impedance(?: z_?in)?"
_NAMES = rf"{IMPEDANCE}|y[ _]?in|(?:input )?admittance"
_RE, _IM = r"re(?:al)?(?: part)?", r"im(?:ag(?:inary)?)?(?: parts?)?"
# Words between a label and its number that do not change what the number means.
_ASIDE = (
    r" (?:at the )?feed(?: point)?| of the (?:dipole|antenna)"
    rf"|[ ,:]*[(\[]?(?:{_RE}|r)(?: and |[ ,;/&]+| ?\+ ?j ?)(?:{_IM}|x)\b[)\]]?"
)
_LABEL = re.compile(
    rf"(?<![\w|(/*])(?P<name>{_NAMES}"
    rf"|(?:z|y|ans)(?= ?[=≈])|z(?= ?[(\[]k?(?:{_OHMS})))(?:{_ASIDE})*"
    rf"(?:(?: ?[(\[]| in |[ _/]){_UNIT}(?![a-z])[)\]]?)?(?:{_ASIDE})*"
    r'(?:\s*(?:[=:≈,;\t"]|is\b))*\s*'
)
_OF_Z = rf"(?:{{0}})(?: of |[ _(]+)(?:{IMPEDANCE})|(?:{IMPEDANCE})[ _.(]+(?:{{0}})".format
_PART = re.compile(
    rf"(?<![\w|(])(?:(r_?in|resistance|{_OF_Z(_RE)})|x_?in|reactance|{_OF_Z(_IM)})\b"
    r"[^\d\n+-]{0,12}([^\s;]+)"
)
_REAL = r"(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?|nan|inf)"
_TERM = re.compile(rf"([+-]*)(1?[ij]\*|[ij])?([+-]?{_REAL})(\*1?[ij]|[ij])?")
_CELL = r"[+-]?[\d.,]*\d(?:e[+-]?\d{1,3})?"
_TWO_CELLS = re.compile(rf"\(?([+-]?\d*\.\d+(?:e[+-]?\d+)?|{_CELL}(?=[\t;]))[\s,;]+({_CELL})\)?")
_WRAPPER = r"(?:np\.|numpy\.)?(?:c?complex\d*|cdouble|array)\("
_PLAIN = str.maketrans(dict.fromkeys("−–‐‑", "-") | dict.fromkeys("×·", "*") | {"’": "'"})


def typed_impedance(text: str) -> Answer:
    """Return the impedance that a student typed or pasted, or raise ValueError."""
    plain = _plain(text[:2000]).replace(">>", " ")
    plain = re.sub(r"\b([rx]) ?=", r"\1in =", plain)  # in a file, these may be anything
    answer = read_impedance(plain) or _number(re.split(r"[=:≈]", plain)[-1])
    if answer is None or not (answer.value.imag or np.imag(answer.rounding)):
        raise ValueError(
            f"{text.strip()[:60]!r} cannot be read as an impedance. Give one complex number with "
            "both its real and its imaginary part, such as 73.1 + j42.5."
        )
    return Answer(answer.value, "as typed" + answer.origin.partition("file")[2], answer.rounding)


def read_impedance(text: str) -> Answer | None:
    """Return the impedance that a text states, or None. Raise ValueError if it states several.

    The number needs a label or a unit, unless it is all that the text holds.
    """
    whole = _number(_plain(text))
    return whole if whole and np.imag(whole.rounding) else take_impedance(text)[0]


def take_impedance(text: str) -> tuple[Answer | None, str]:
    """Return the impedance that a text states, and the text with those statements blanked out."""
    lines, found = text.split("\n"), list[Answer]()
    for i, line in enumerate(lines):
        plain = _plain(line)
        if len(line) > 300 or len(plain) != len(line):
            continue
        if label := _LABEL.search(plain):
            rest = plain[label.end() :].replace('"', "")
            # MATLAB prints the value below the name, and its common factor on a line between.
            below = [n for n in range(i + 1, min(i + 6, len(lines))) if lines[n].strip()]
            if rest.strip() or not plain.rstrip().endswith(("=", ":")) or not below:
                below = []
            below = below[: 1 + any(lines[n].rstrip().endswith("*") for n in below[:1])]
            rest += "".join(_plain(lines[n]) for n in below)
            shorter = re.sub(r"[,;\t][\s,;]*[^\W\d]{3}\D*$", "", rest)  # without a cell of words
            found_in = (_number(x, label["unit"] or "", label["name"]) for x in (rest, shorter))
            answer = next(filter(None, found_in), None)
            # A z or `ans` alone may be anything, and a heading may have numbers below it.
            is_clear = re.fullmatch(_NAMES, label["name"]) or (answer and np.imag(answer.rounding))
            if answer and is_clear and not _is_a_list(lines, below):
                found.append(answer)
                lines[i] = line[: label.start()].rstrip(" \t,;") * any(
                    map(str.isdigit, plain[: label.start()])
                )
                for n in below:
                    lines[n] = ""
        elif re.search(rf"{_OHMS}", plain) and (answer := _number(plain)) and answer.value.imag:
            found.append(answer)
            lines[i] = ""
    found = found or _from_parts(lines)
    for other in found[1:]:
        slack = 1e-6 * abs(other.value) + abs(found[0].rounding) + abs(other.rounding)
        if abs(other.value - found[0].value) > slack:
            raise ValueError(
                f"it gives two different impedances, {found[0].value:.7g} and {other.value:.7g}. "
                "Keep only your answer."
            )
    return min(found, key=lambda x: abs(np.asarray(x.rounding)), default=None), "\n".join(lines)


def _is_a_list(lines: list[str], below: list[int]) -> bool:
    """Tell whether the number below a name is only the first of several."""
    following = lines[below[-1] + 1 :][:1] if below else []
    return any(_number(_plain(line)) for line in following)


def _from_parts(lines: list[str]) -> list[Answer]:
    """Return the impedance from separate statements of R_in and X_in, and blank those out."""
    parts = {}
    for i, line in enumerate(lines):
        for is_real, number in _PART.findall(_plain(line[:300])):
            parts["r" if is_real else "x"] = i, number.rstrip(",")
    answer = _number(f"{parts['r'][1]}+j{parts['x'][1]}") if len(parts) == 2 else None
    for i, _ in parts.values() if answer else ():
        lines[i] = ""
    return [answer] if answer else []


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_PLAIN).lower()


def _number(text: str, unit: str = "", name: str = "") -> Answer | None:
    """Read one number with an optional unit. After a name, it may be two cells, R and X."""
    text = re.sub(_WRAPPER, "(", text).strip(' \t\n,;"').rstrip(".") if len(text) < 300 else ""
    if ending := re.search(rf"(?<=[\d\s,;)\]ij]){_UNIT}$", text):
        text, unit = text[: ending.start()].rstrip(" \t,;"), ending["unit"]
    if (name or text.startswith("(")) and (cells := _TWO_CELLS.fullmatch(text)):
        text = f"{cells[1]}+j{cells[2]}"
    text = _without_separators(text)
    if re.search(r"[\d.]\s+[\d.]", text):
        return None
    text, scale = re.sub(r"[\s()\[\]]", "", text), 1.0
    if factor := re.match(r"(1(?:\.0*)?e[+-]?\d{1,3})\*(?![ij]|1[ij])", text):
        text, scale = text[factor.end() :], float(factor[1])
    parts: dict[bool, str] = {}
    while text:
        term = _TERM.match(text)
        if not term or (term[2] and term[4]) or (parts and not term[1]):
            return None
        if (is_imaginary := bool(term[2] or term[4])) in parts:
            return None
        is_negative = (term[1] + term[3][0]).count("-") % 2
        parts[is_imaginary], text = "-" * is_negative + term[3].lstrip("+-"), text[term.end() :]
    if not parts:
        return None
    is_admittance = re.search(rf"^[muμ]?({_SIEMENS})$", unit) or (not unit and name[:1] == "y")
    is_admittance = is_admittance or (not unit and "admittance" in name)
    scale *= 1 if unit.startswith("mho") else _PREFIXES.get(unit[:1], 1.0)
    digits = [parts.get(False, ""), parts.get(True, "")]
    value = complex(*(float(x or 0) * scale for x in digits))
    rounding = complex(*(_half_unit(x) * scale for x in digits))
    if False not in parts:
        return None
    if not np.isfinite(value):
        return Answer(np.asarray(value), "the impedance in the file", 1 + 1j)
    if not is_admittance:
        return Answer(np.asarray(value), "the impedance in the file", rounding)
    with np.errstate(all="ignore"):
        Z = 1 / np.asarray(value)
        # dZ = −Z² dY, and each part of dY may have either sign.
        size = complex(abs((Z**2).real), abs((Z**2).imag))
    real = size.real * rounding.real + size.imag * rounding.imag
    imag = size.imag * rounding.real + size.real * rounding.imag
    return Answer(
        np.asarray(Z), "the impedance in the file, from the admittance", complex(real, imag)
    )


def _half_unit(numeral: str) -> float:
    exponent = Decimal(numeral or "nan").as_tuple().exponent
    return 0.5 * 10.0 ** min(exponent, 300) if isinstance(exponent, int) else 0.0


def _without_separators(text: str) -> str:
    """Remove the separators of thousands, and turn decimal commas into points.

    A comma separates thousands if three digits follow it, unless another comma is clearly decimal.
    """
    text = re.sub(
        r"(?<![\d.,])([1-9]\d{0,2})((?:[ ']\d{3})+)(?!\d)", lambda m: re.sub("[ ']", "", m[0]), text
    )
    grouped = r"(?<![\d.,])[1-9]\d{{0,2}}(?:{}\d{{3}})+(?!\d)".format
    if "," in re.sub(grouped(","), "", text):
        text = re.sub(grouped(r"\."), lambda m: m[0].replace(".", ""), text)
        return re.sub(r"(?<=\d),(?=\d)", ".", text)
    return text.replace(",", "")
