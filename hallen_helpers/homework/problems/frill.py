"""Problem 1: the magnetic frill in the student's own program."""

from functools import partial
from typing import Any

import numpy as np

from ...equation.kernels import ring_mean
from ...equation.sources import DELTA_GAP, MagneticFrill
from ...model.arrays import Complexes, Reals, value_at_feed
from ...model.dipole import AIR, EXERCISE_DIPOLE, EXERCISE_FREQUENCY, Dipole
from ...model.units import quantity
from ...moments import steps
from ..notebook.task import SOLVERS, Task
from .formula import Example, FormulaJudge, KnownMistake, wrong_factor

_K = AIR.wavenumber(EXERCISE_FREQUENCY)
_H, _A = EXERCISE_DIPOLE.half_length, EXERCISE_DIPOLE.radius


def _ring(z: Any, ring: float, observer: float, k: float) -> Any:
    """Return the mean of exp(−jkR)/R round a ring, seen from the radius `observer` at height z."""
    means = ring_mean(np.ravel(z).astype(float), ring, observer, np.array(k))
    return means.reshape(np.shape(z))[()]


def _with_outer_ring(outer: Any, z: Any, a: float, b: float, k: float) -> Any:
    return (_ring(z, a, a, k) - outer) / (2 * np.log(b / a))


def _surface_field(z: Any, a: float, b: float, k: float) -> Any:
    return _with_outer_ring(_ring(z, b, a, k), z, a, b, k)


def _axis_field(z: Any, a: float, b: float, k: float) -> Any:
    return (_ring(z, a, 0, k) - _ring(z, b, 0, k)) / (2 * np.log(b / a))


def _wrong_outer_ring(cause: str, ring_and_observer: Any, factor: float = 1) -> KnownMistake:
    def result(_: complex, z: float, a: float, b: float, k: float) -> Any:
        ring, observer = ring_and_observer(a, b)
        return _with_outer_ring(factor * _ring(z, ring, observer, k), z, a, b, k)

    return KnownMistake(cause, result)


_SURFACE_FIELD = FormulaJudge(
    _surface_field,
    lambda: [
        Example("the dipole of the exercises", (_A, 2.3 * _A, _K), [-2e-3, 6e-4, 1e-3, 3e-3]),
        Example("a = 5 mm, b = 20 mm and λ = 1 m", (0.005, 0.02, 2 * np.pi), [0.008, -0.03, 0.2]),
        Example("a point close to the inner ring", (_A, 2.3 * _A, _K), [1e-5]),
    ],
    {
        "on-axis-field": KnownMistake(
            "This is the field on the axis. The observation point must be on the surface of the "
            "wire, at the distance a from the axis.",
            lambda _, *given: _axis_field(*given),
        ),
        "outer-ring-from-axis": _wrong_outer_ring(
            "The distance to the outer ring is measured from the axis. From a point on the "
            "surface, that distance varies with φ.",
            lambda a, b: (b, 0),
        ),
        "observer-on-outer-ring": _wrong_outer_ring(
            "The term for the outer ring is the exact kernel of a wire of radius b. That puts the "
            "observation point at the radius b, but it must stay at the radius a.",
            lambda a, b: (b, b),
        ),
        "nearest-point-only": _wrong_outer_ring(
            "Only the nearest point of the outer ring is used. Take the mean over the whole ring.",
            lambda a, b: (b - a, 0),
        ),
        "rings-touch": _wrong_outer_ring(
            "Your R is zero at z = 0 and φ = 0, but the distance to the outer ring is at least b "
            "− a.",
            lambda a, b: (np.sqrt(a * b), np.sqrt(a * b)),
        ),
        "integral-for-mean": _wrong_outer_ring(
            "The integral round the outer ring is not divided by 2π, so it is not a mean.",
            lambda a, b: (b, a),
            2 * np.pi,
        ),
        "rings-swapped": wrong_factor(
            -1,
            "The sign is reversed. Subtract the term of the outer ring from that of the inner "
            "ring.",
        ),
        "field-factor-2": wrong_factor(2, "The factor 2 in 2 ln(b/a) is missing."),
        "common-logarithm": wrong_factor(
            np.log(10), "The logarithm has the base 10. The natural logarithm ln is `np.log`."
        ),
        "positive-exponent": KnownMistake(
            "The exponential must be exp(−jkR), not exp(+jkR).", lambda E, *_: E.conj()
        ),
        "imaginary-part-dropped": KnownMistake(
            "The imaginary part is lost. Keep every value complex.", lambda E, *_: E.real
        ),
    },
    tolerance=5e-3,
    scale="each",
    unit=" V/m",
    at=lambda z: f"z = {quantity(z, 'm')}",
    if_sometimes="Use all four arguments. Near z = 0, the integrand for the inner ring has a peak "
    "that is too narrow for a simple sum, so use `hh.exact_kernel` for that ring.",
    if_near="The difference is small. Use `hh.exact_kernel` for the inner ring. If you take the "
    "mean round the outer ring with equal steps of φ, do not include both 0 and 2π.",
)


def _right_side(E: Any, z: Reals, h: float, k: float) -> Complexes:
    """Return C = −j/(2η) ∫ sin k|z − z′| E(z′) dz′, on intervals that shrink towards z′ = 0."""
    nodes, weights = np.polynomial.legendre.leggauss(8)
    near = h * 0.4 ** np.arange(25)
    edges = np.unique(np.concatenate([-near, [0], near, z]))
    half = np.diff(edges)[:, None] / 2
    x = (edges[:-1, None] + half * (1 + nodes)).ravel()
    volts = E(x) * (half * weights).ravel()
    return -0.5j / AIR.eta * np.sin(k * abs(np.subtract.outer(z, x))) @ volts


def _sampled(E: Any, z: Reals, h: float, k: float) -> Complexes:
    volts = E(z) * 2 * h / len(z)
    return -0.5j / AIR.eta * np.sin(k * abs(np.subtract.outer(z, z))) @ volts


def _field_case(label: str, dipole: Dipole, k: float, N: int, field: Any) -> Example:
    E = partial(field, a=dipole.radius, b=2.3 * dipole.radius, k=k)
    return Example(label, (E, steps.match_points(dipole, N), dipole.half_length, k))


_SAMPLED = (
    "E is sampled at the match points and multiplied by Δz. The peak of E is narrower than a "
    "segment, so this gives the wrong source voltage. Integrate E instead."
)
_RIGHT_SIDE = FormulaJudge(
    _right_side,
    lambda: [
        _field_case("the field on the axis", EXERCISE_DIPOLE, _K, 9, _axis_field),
        _field_case(
            "a half-wave dipole, a = λ/500", Dipole(0.25, 0.002), 2 * np.pi, 5, _axis_field
        ),
        _field_case("the field on the surface", EXERCISE_DIPOLE, _K, 5, _surface_field),
        # Here sin k|z − z′| changes sign, and the imaginary part of E is not negligible.
        _field_case("a thick dipole 1.4 λ long", Dipole(0.7, 0.03), 2 * np.pi, 5, _axis_field),
    ],
    {
        "field-sampled": KnownMistake(_SAMPLED, lambda _, *given: _sampled(*given)),
        "delta-gap": KnownMistake(
            "This is the C of a delta gap, as in the exercises. It does not depend on E.",
            lambda _, E, z, h, k: -0.5j / AIR.eta * np.sin(k * abs(z)),
        ),
        "no-absolute-value": KnownMistake(
            "The argument of the sine must be k|z − z′|, not k(z − z′).",
            lambda C, E, z, h, k: C[-1] * np.sin(k * z) / np.sin(k * z[-1]),
        ),
        "half-the-wire": KnownMistake(
            "The integral runs only from 0 to h. It must run from −h to h.",
            lambda _, E, *rest: _right_side(lambda x: E(x) * (x > 0), *rest),
        ),
        "half-doubled": KnownMistake(
            "The integral from 0 to h is doubled. E is an even function of z′, but sin k|z − z′| "
            "is not.",
            lambda _, E, *rest: _right_side(lambda x: 2 * E(x) * (x > 0), *rest),
        ),
        "C-sign": wrong_factor(-1, "The sign is reversed. The factor is −j/(2η)."),
        "C-without-j": wrong_factor(1j, "The j is missing from the factor −j/(2η)."),
        "C-factor-2": wrong_factor(2, "The 2 is missing from the factor −j/(2η)."),
        "times-eta": wrong_factor(
            AIR.eta**2,
            "The result is multiplied by η and not divided by it. Write `/ (2 * eta)`, with the "
            "brackets.",
        ),
    },
    tolerance=1e-3,
    unit=" A",
    if_near="The difference is small. Split the integral at z′ = 0 and at z′ = z, and use enough "
    "points near the peak of E.",
    if_infinite="The field on the surface is infinite at z′ = 0, but its integral is finite. "
    "Split the integral there, and use a rule that does not evaluate the integrand at the limits.",
)


def _impedance_from_C(C: Complexes, dipole: Dipole, k: float, kernel: str) -> complex:
    N = len(C)
    A = steps.matrix_A(steps.first_row(dipole, k, N, kernel))
    D, S = (np.linalg.solve(A, V) for V in (steps.vector_B(steps.match_points(dipole, N), k), C))
    return complex(1 / value_at_feed(steps.find_xi0(D, S) * D + S))


def _impedance(
    h: float, a: float, b: float, f: float, N: int, kernel: str, field: str = ""
) -> complex:
    """Return Z_in. `field` makes a mistake: the field for a named kernel, "sampled" or "none"."""
    dipole, k = Dipole(h, a), AIR.wavenumber(f)
    z = steps.match_points(dipole, N)
    if field == "sampled":
        return _impedance_from_C(
            _sampled(partial(_axis_field, a=a, b=b, k=k), z, h, k), dipole, k, kernel
        )
    source, where = (DELTA_GAP, kernel) if field == "none" else (MagneticFrill(b / a), field)
    return _impedance_from_C(
        steps.vector_C(dipole, z, k, AIR.eta, source, where or kernel), dipole, k, kernel
    )


def _solved(field: str = "", always: str = "") -> Any:
    return lambda _, h, a, b, f, N, kernel: _impedance(h, a, b, f, N, always or kernel, field)


_IMPEDANCE = FormulaJudge(
    _impedance,
    lambda: [
        Example(
            "the dipole of the exercises with the reduced kernel",
            (_H, _A, 2.3 * _A, 1e9, 9, "reduced"),
        ),
        Example(
            "the dipole of the exercises with the exact kernel", (_H, _A, 2.3 * _A, 1e9, 9, "exact")
        ),
        Example("h = 0.1 λ, a = 0.004 λ, b = 5a, N = 7", (0.1, 0.004, 0.02, 3e8, 7, "exact")),
        # Here the largest current is not at the feed. SI constants change Z_in by up to 0.5%.
        Example("a dipole 1.2 λ long", (0.6, 0.01, 0.03, 3e8, 7, "reduced"), tolerance=0.015),
        # Here not even the real part of the current is largest at the feed.
        Example("segments longer than λ/2", (1.4, 0.03, 0.09, 3e8, 5, "reduced"), tolerance=0.3),
    ],
    {
        "axis-field-exact-kernel": KnownMistake(
            "The exact kernel is used with the field on the axis. Its observation point is on the "
            "surface, and both sides of the equation must use the same point.",
            _solved(field="reduced"),
        ),
        "surface-field-reduced-kernel": KnownMistake(
            "The reduced kernel is used with the field on the surface. Its observation point is "
            "on the axis, and both sides of the equation must use the same point.",
            _solved(field="exact"),
        ),
        "delta-gap": KnownMistake(
            "This is still the impedance with a delta gap, because C has not changed.",
            _solved(field="none"),
        ),
        "field-sampled": KnownMistake(_SAMPLED, _solved(field="sampled")),
        "always-exact": KnownMistake(
            "The function always uses the exact kernel, and ignores the argument `kernel`.",
            _solved(always="exact"),
        ),
        "always-reduced": KnownMistake(
            "The function always uses the reduced kernel, and ignores the argument `kernel`.",
            _solved(always="reduced"),
        ),
        "fixed-ratio": KnownMistake(
            "The function always uses b = 2.3a, and ignores the argument `b`.",
            lambda _, h, a, b, *rest: _impedance(h, a, 2.3 * a, *rest),
        ),
        "admittance": KnownMistake(
            "This is the admittance I/V0. The impedance is V0/I.", lambda Z, *_: 1 / Z
        ),
    },
    tolerance=5e-3,
    scale="parts",
    unit=" Ω",
    if_sometimes="Use every argument, and take the current from the centre segment.",
    if_near="The difference is small. Check that A and the field belong to the same kernel.",
    if_infinite="The field on the surface is infinite at z = 0, so never evaluate it there.",
)

TASKS = (
    Task("surface_field(z, a, b, k)", _SURFACE_FIELD, _surface_field, single_numbers=1),
    Task(
        "right_side(E, z, h, k)",
        _RIGHT_SIDE,
        lambda E, z, h, k: _right_side(np.vectorize(E), z, h, k),  # E may take only one z
        seconds=20,
    ),
    Task(
        "frill_impedance(h, a, b, f, N, kernel)",
        _IMPEDANCE,
        forbidden=(*SOLVERS, "vector_C"),
        seconds=120,
    ),
)
