"""Describe how a value differs from the right one, without guessing why."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ....model.arrays import Complexes, feed_segments
from ....model.units import complex_text, quantity
from ...reading.values import Answer
from ..catalogue.changes import SYMBOLS
from ..recomputing.comparison import constant_factor, misfit_by_entry
from ..recomputing.patterns import agree, all_equal, far_factor, other_wavenumber
from ..recomputing.solution import RecomputedSolution
from .factors import times

_VECTORS = ("B", "C", "D", "S", "I")
_PARTS: dict[str, Callable[[Complexes], np.ndarray]] = {
    "complex conjugate": np.conj,
    "magnitude": np.abs,
    "real part": np.real,
    "imaginary part": np.imag,
}


def number_text(value: complex | Complexes, digits: int = 6) -> str:
    """Write a number as in "0.0908 - j1173", with no imaginary part if that is zero."""
    number = complex(value)
    return complex_text(number, digits) if number.imag else f"{number.real + 0.0:.{digits}g}"


def shape_text(shape: tuple[int, ...]) -> str:
    """Describe a shape in words such as "a vector of 9 numbers"."""
    if len(shape) < 2:
        return f"a vector of {shape[0]} numbers" if shape else "a single number"
    return f"a matrix of {'×'.join(map(str, shape))} numbers"


def listed(words: Iterable[object], last: str = "and") -> str:
    """Join words as in "h, a and f"."""
    *first, final = map(str, words)
    return f"{', '.join(first)} {last} {final}" if first else final


def describe_difference(step: str, answer: Answer, right: RecomputedSolution) -> str:
    """Say how a step differs: by a simple relation if there is one, or else entry by entry."""
    value, expected = answer.value, right.step(step)
    name = "The first row of A" if step == "row" else SYMBOLS.get(step, step)
    if value.shape != expected.shape:
        return f"{name} is {shape_text(value.shape)}, and should be {shape_text(expected.shape)}."
    with np.errstate(all="ignore"):
        if answer.plotted:
            return f"The magnitude of {name} does not have the right shape along the wire."
        misfits = np.nan_to_num(misfit_by_entry(step, answer, right), nan=np.inf)
        if relation := next(_relations(name, step, answer, right), ""):
            return relation if value.ndim else f"{relation} {_entry(step, (), value, right)}"
        wrong = misfits > 1
        sentences = [*_where(name, wrong, answer, expected, right)] if step != "K" else []
        if not any(sentence.startswith("Each wrong entry") for sentence in sentences):
            sentences += _properties(name, step, answer, right)
    first = tuple(np.argwhere(wrong)[0]) if wrong.any() else None
    worst = np.unravel_index(misfits.argmax(), value.shape)
    places = dict.fromkeys(place for place in (first, worst) if place is not None)
    return " ".join([*sentences, *(_entry(step, place, value, right) for place in places)])


def _entry(step: str, place: tuple, value: Complexes, right: RecomputedSolution) -> str:
    name = f"`{step}({','.join(str(i + 1) for i in place)})`" if place else "It"
    name = f"K at u = {right.distances[place]:g} m" if step == "K" else name
    numbers = []
    for array in (value, right.step(step)):
        number, noise = array[place], 1e-13 * np.nan_to_num(abs(array), posinf=0).max()
        parts = (0.0 if abs(part) < noise else part for part in (number.real, number.imag))
        numbers.append(number_text(complex(*parts)))
    return "{} is {}, and should be {}.".format(name, *numbers)


def _relations(name: str, step: str, answer: Answer, right: RecomputedSolution) -> Iterator[str]:
    """Yield the statements that describe every entry at once, the simplest first."""
    value, expected, rounding = answer.value, right.step(step), answer.rounding
    if not np.isfinite(value).any():
        yield f"{name} is inf or NaN."
    if not value.any():
        yield f"{name} is zero."
    if all_equal(value):
        yield f"All the entries of {name.replace('The', 'the')} are {number_text(value.flat[0])}."
    if step == "Zin":
        yield from _other_segment(answer, right)
    if (factor := constant_factor(value, expected, rounding)) is not None:
        yield f"{name} is exactly {times(factor, right)} the right value."
    for words, part in _PARTS.items():
        slack = np.abs(rounding) + 1e-4 * abs(part(expected)).max()
        if agree(value, part(expected), slack) and not agree(expected, part(expected), 2 * slack):
            yield f"{name} is the {words} of the right value."
    if value.ndim and (factor := constant_factor(value, expected.conj(), rounding)) is not None:
        yield f"{name} is {times(factor, right)} the complex conjugate of the right value."
    if other := other_wavenumber(step, answer, right):
        k = f"k = {other.k:.5g} rad/m, which is {times(other.k / right['k'])} the right k"
        size = f"is {times(other.factor, right)} the value" if other.factor else "has the values"
        yield f"{name} {size} for {k}."
    if step == "z" and all_equal(np.round(np.diff(value) / abs(value).max(), 7)):
        span = "from {} to {} in steps of {}"
        ends = (np.round(np.real([z[0], z[-1], z[1] - z[0]]), 14) for z in (value, expected))
        yours, correct = (span.format(*(quantity(x, "m", 5) for x in each)) for each in ends)
        yield f"z runs {yours}. It should run {correct}."
    for each in _VECTORS if step in _VECTORS else ():
        if each != step and agree(value, right.step(each), rounding):
            yield f"{name} has the values that {each} should have."
    if value.ndim and step != "K" and len(value) > 3:
        yield from _reordered(name, answer, expected)
    error = value - expected
    if value.size > 2 and agree(error, np.full(error.shape, error.flat[0])):
        yield f"The same number, {number_text(error.flat[0], 5)}, is added to every entry."


def _other_segment(answer: Answer, right: RecomputedSolution) -> Iterator[str]:
    """Say so if Z_in is V0 divided by the current on a segment that is not at the feed."""
    I = right.step("I")
    fits = abs(answer.value * I / right["V0"] - 1) < 1e-4
    segments = np.flatnonzero(fits & (I.ndim == 1))
    if len(segments) and not set(segments) & set(feed := feed_segments(len(I))):
        beside = ", next to the feed" * (segments[0] in (feed[0] - 1, feed[-1] + 1))
        yield (
            f"Z_in is V0 divided by the current on segment {listed(segments + 1, 'or')}{beside}. "
            f"The feed is on segment {feed[0] + 1}, counting from 1."
        )


def _reordered(name: str, answer: Answer, expected: Complexes) -> Iterator[str]:
    value = answer.value
    if value.ndim == 2:
        name, value, expected = "The first row of A", value[0], expected[0]
    if agree(value, expected, answer.rounding):
        return
    if agree(value, expected[::-1], answer.rounding):
        yield f"{name} has the right entries in reverse order."
    for side, ours, theirs in (
        ("end", value[1:], expected[:-1]),
        ("start", value[:-1], expected[1:]),
    ):
        if agree(ours, theirs, answer.rounding):
            yield f"{name} has the right entries, but moved one place towards its {side}."


def _where(
    name: str, wrong: np.ndarray, answer: Answer, expected: Complexes, right: RecomputedSolution
) -> Iterator[str]:
    """Say which entries differ, if some are right, and what those entries have in common."""
    if not wrong.ndim or not wrong.any():
        return
    if (wrong | (abs(expected) < 1e-9 * abs(expected).max())).all():  # only the zeros are right
        return
    yield f"{name} differs in {wrong.sum()} of its {wrong.size} entries."
    regions: dict[str, np.ndarray] = {}
    if wrong.ndim == 2:
        offset = np.subtract(*np.nonzero(wrong))
        regions = {"on": offset == 0, "above": offset < 0, "below": offset > 0, "off": offset != 0}
    if region := next((word for word, inside in regions.items() if inside.all()), ""):
        yield f"They are all {region} the diagonal."
    for axis, noun in enumerate(("entries",) if wrong.ndim == 1 else ("rows", "columns")):
        differs = wrong if wrong.ndim == 1 else wrong.any(axis=1 - axis)
        word, chosen = ("Wrong", differs) if differs.mean() < 0.5 else ("Right", ~differs)
        if 0 < chosen.sum() < 5 and (word == "Wrong" or not region):
            yield f"{word} {noun}, counting from 1: {listed(np.flatnonzero(chosen) + 1)}."
    ours, theirs = answer.value[wrong], expected[wrong]
    factor = constant_factor(ours, theirs, np.abs(answer.rounding).max())
    if not ours.any():
        yield "Each wrong entry is zero."
    elif not np.isfinite(ours).any():
        yield "Each wrong entry is inf or NaN."
    elif factor is not None and not (factor.real and factor.imag):
        yield f"Each wrong entry is {times(factor, right)} the right value."
    elif agree(ours, theirs.conj(), answer.rounding):
        yield "Each wrong entry is the complex conjugate of the right value."


def _properties(name: str, step: str, answer: Answer, right: RecomputedSolution) -> Iterator[str]:
    """Yield what else is worth knowing about a value that has no simple relation."""
    value, expected = answer.value, right.step(step)
    error, size = value - expected, abs(value).max()
    real, imag = (abs(p(error)).max() / abs(p(expected)).max() for p in (np.real, np.imag))
    factor = far_factor(step, answer, right)
    if factor is not None and abs(factor - 1) > 2.5e-3 and imag > 1e-4:
        about = f"{name} is about {times(factor, right, is_exact=False)} the right value"
        is_everywhere = abs(value.flat[0] / expected.flat[0] / factor - 1) < 0.03
        yield f"{about}." if is_everywhere else f"{about}, except in the self term."
    elif expected.imag.any() and not value.imag.any():
        yield f"{name} has no imaginary part."
    elif np.isfinite(real + imag) and min(real, imag) < min(1e-3, max(real, imag) / 10):
        good, bad = ("real", "imaginary") if real < imag else ("imaginary", "real")
        amount = f"{max(real, imag):.2%}" + " of its largest value" * (value.size > 1)
        nearly = "nearly " * bool(min(real, imag) >= 1e-4)
        yield (
            f"The {good} part of {SYMBOLS.get(step, step)} is {nearly}right, but the {bad} part "
            f"differs by {amount}."
        )
    elif (share := abs(error).max() / abs(expected).max()) < 0.5:
        amount = "up to " * bool(value.ndim) + f"{100 * share:.2g}%"
        yield f"{name} differs from the right value by {amount}."
    else:
        yield f"{name} is far from the right value."
    if step == "row" or (step == "A" and agree(value, right.changed({"row": value[0]}).step("A"))):
        errors = abs(value / expected - 1).flat[: len(value)]
        if step == "A" and errors[1:].max() > 1e-4:
            yield "A is built correctly from its first row, so the difference is in the integrals."
        if len(errors) > 3 and errors[1] > 0.01 and errors[-1] < errors[:2].max() / 3:
            yield "The difference is largest near the self term, where the radius matters most."
    if step == "A" and abs(value - value.T).max() > 1e-4 * size:
        yield "A should be symmetric, but it is not."
    if step == "A" and abs(value[1:, 1:] - value[:-1, :-1]).max() > 1e-4 * size:
        yield "Each row should be the previous row shifted one place to the right, but it is not."
    if step in _VECTORS and abs(value - value[::-1]).max() > 1e-3 * size:
        yield f"{name} should be the same on both arms of the dipole, but it is not."
    if step == "I" and abs(value[[0, -1]]).min() / size > 1e-3 > abs(expected[-1]) / size:
        yield "The current should be zero on the last segment, but it is not."
