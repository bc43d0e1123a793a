"""Problem 2: the far field and the directivity of any current on a straight wire."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from ...model.arrays import Complexes, Reals
from ...model.dipole import AIR, Dipole
from ...moments.solver import solve
from ...results.radiation import phased_sum
from ..notebook.calling import Function
from ..notebook.task import Task, as_array, right, wrong
from ..report import Report
from .formula import Example, FormulaJudge, KnownMistake, wrong_factor

_ANGLES = np.radians([10, 35, 60, 90, 110, 135, 165]).tolist()
_THETA = (np.arange(360) + 0.5) * np.pi / 360
_LEAST_DIRECTIVITY = 6.0  # a uniform current on 4 λ gives 8, and two equal beams give 4


def _far_field(theta: Any, z: Reals, I: Complexes, k: float) -> Any:
    """Return F = (jkη/4π) sin θ Σ I_n exp(jk z_n cos θ) Δz, in volts."""
    total = phased_sum(np.asarray(I, complex), z, np.asarray(k * np.cos(theta)))
    return 1j * AIR.eta * k / (4 * np.pi) * np.sin(theta) * total * (z[1] - z[0])


def _power(
    z: Reals, I: Complexes, k: float, weight: Callable[[Reals], Any] = np.sin, exponent: int = 2
) -> float:
    density = abs(_far_field(_THETA, z, I, k)) ** exponent / (2 * AIR.eta)
    return float(2 * np.pi**2 * np.mean(density * weight(_THETA)))


def _directivity(theta: Any, z: Reals, I: Complexes, k: float) -> Any:
    return 4 * np.pi * abs(_far_field(theta, z, I, k)) ** 2 / (2 * AIR.eta) / _power(z, I, k)


@cache
def _currents() -> dict[str, tuple[Reals, Complexes, float]]:
    """Return z, I and k on segments so short that every rule of integration gives the same."""
    half, long = solve(Dipole(0.25, 0.001), 3e8, 51), solve(Dipole(0.225, 0.001), 1e9, 151)
    z = np.linspace(-1, 1, 161)
    wave = 0.01 * np.cos(np.pi * z / 2) * np.exp(-4j * z)
    return {
        "a half-wave dipole": (half.z, half.current, half.k),
        "a dipole 1.5 λ long": (long.z, long.current, long.k),
        "a wave travelling along a wire": (z, wave, 2 * np.pi),
    }


def _cases(angles: list[float]) -> list[Example]:
    return [Example(label, current, angles) for label, current in _currents().items()]


def _degrees(theta: float) -> str:
    return f"θ = {np.degrees(theta):.0f}°"


def _wrong_current(cause: str, current: Callable[[Complexes], Any]) -> KnownMistake:
    return KnownMistake(cause, lambda _, theta, z, I, k: _far_field(theta, z, current(I), k))


_FAR_FIELD = FormulaJudge(
    _far_field,
    lambda: _cases(_ANGLES),
    {
        "no-sin-theta": KnownMistake(
            "The factor sin θ is missing. Only the component of the vector potential that is "
            "perpendicular to the direction of observation radiates.",
            lambda F, theta, *_: F / np.sin(theta),
        ),
        "uniform-current": _wrong_current(
            "The feed current is taken outside the integral, as in the exercises. Each segment "
            "must have its own current.",
            lambda I: np.full(len(I), I[len(I) // 2]),
        ),
        "current-magnitude": _wrong_current(
            "The function uses |I|. The phases of the currents are needed, because they decide in "
            "which directions the fields add.",
            abs,
        ),
        "current-conjugated": _wrong_current(
            "The function uses the complex conjugate of the current.", np.conj
        ),
        "phase-sign": KnownMistake(
            "The phase factor must be exp(+jkz cos θ), not exp(−jkz cos θ). For θ < 90°, a source "
            "at z > 0 is nearer to the observation point, so its wave arrives earlier. This "
            "mistake has no effect on a symmetric current.",
            lambda _, theta, *rest: _far_field(np.pi - theta, *rest),
        ),
        "no-path-difference": KnownMistake(
            "The phase factor exp(jkz cos θ) is missing.",
            lambda _, theta, *rest: np.sin(theta) * _far_field(np.pi / 2, *rest),
        ),
        "no-dz": KnownMistake(
            "The sum is not multiplied by Δz.", lambda F, _, z, *__: F / (z[1] - z[0])
        ),
        "degrees": KnownMistake(
            "θ is treated as an angle in degrees, but it is already in radians.",
            lambda _, theta, *rest: _far_field(np.radians(theta), *rest),
        ),
        "field-magnitude": KnownMistake(
            "This is the magnitude |F|. Return the complex F.", lambda F, *_: abs(F)
        ),
        "field-without-j": wrong_factor(-1j, "The j is missing from the factor jωμ."),
        "field-sign": wrong_factor(
            -1,
            "The sign is reversed. E_θ = −jωμ A_θ and A_θ = −A_z sin θ, so the two minus signs "
            "cancel.",
        ),
        "field-factor-2": wrong_factor(
            2,
            "The result is twice the right one. The factor is 1/(4π), and each segment has the "
            "length Δz.",
        ),
        "missing-4pi": wrong_factor(
            4 * np.pi, "The factor 1/(4π) of the vector potential is missing."
        ),
    },
    tolerance=5e-3,
    unit=" V",
    at=_degrees,
)

_POWER = FormulaJudge(
    _power,
    lambda: _cases([]),
    {
        "no-sin-theta": KnownMistake(
            "The element of area on a sphere is ρ² sin θ dθ dφ, and its factor sin θ is missing. "
            "This factor is needed in addition to the sin θ in the field.",
            lambda _, z, I, k: _power(z, I, k, weight=np.ones_like),
        ),
        "field-not-squared": KnownMistake(
            "The power density is proportional to |F|², not to |F|.",
            lambda _, z, I, k: _power(z, I, k, exponent=1),
        ),
        "power-factor-2": wrong_factor(
            2,
            "The result is twice the right one. The amplitudes are peak values, so the power "
            "density is |E|²/(2η). Also, θ runs only from 0 to π.",
        ),
        "half-the-sphere": wrong_factor(
            0.5, "The result is half the right one. θ runs from 0 to π, and φ from 0 to 2π."
        ),
        "no-phi-integral": wrong_factor(
            1 / (2 * np.pi), "The integral over φ is missing. It gives a factor 2π."
        ),
        "power-without-eta": wrong_factor(
            AIR.eta, "η is missing from the power density |E|²/(2η)."
        ),
    },
    tolerance=5e-3,
    unit=" W",
)

_DIRECTIVITY = FormulaJudge(
    _directivity,
    lambda: _cases(_ANGLES),
    {
        "decibels": KnownMistake(
            "The result is in dBi. Return the ratio itself.", lambda D, *_: 10 * np.log10(D)
        ),
        "peak-of-one": KnownMistake(
            "The pattern is divided by its maximum. For the directivity, divide it by its mean "
            "over the sphere.",
            lambda D, _, *rest: D / _directivity(_THETA, *rest).max(),
        ),
        "peak-only": KnownMistake(
            "This is the maximum directivity. Return the directivity in the direction θ.",
            lambda _, __, *rest: _directivity(_THETA, *rest).max(),
        ),
        "missing-4pi": wrong_factor(
            1 / (4 * np.pi), "The factor 4π is missing. The mean radiation intensity is P/(4π)."
        ),
        "intensity-factor-2": wrong_factor(
            2, "The 2 is missing from the radiation intensity |F|²/(2η)."
        ),
        "intensity-without-eta": wrong_factor(
            2 * AIR.eta, "The radiation intensity is |F|²/(2η), not |F|²."
        ),
    },
    tolerance=1e-2,
    at=_degrees,
)


def _steering(function: Function) -> Report:
    found = []
    for wavelength, theta0 in ((1.0, np.pi / 3), (0.3, np.radians(115))):
        z, k = wavelength * np.linspace(-2, 2, 161), 2 * np.pi / wavelength
        I = as_array(function(z.copy(), k, float(theta0)), z.shape)
        if not (np.isfinite(I).all() and I.any()):
            return wrong("The current is zero everywhere, or it contains inf or NaN.")
        towards, mirror = _directivity(np.array([theta0, np.pi - theta0]), z, I, k)
        found.append(f"{towards:.2f} towards {_degrees(theta0)}")
        if towards >= _LEAST_DIRECTIVITY:
            continue
        peak = _THETA[_directivity(_THETA, z, I, k).argmax()]
        seen = (
            f"The directivity is {found[-1]}, but it must be at least {_LEAST_DIRECTIVITY:g}. The "
            f"radiation is strongest at {_degrees(peak)}."
        )
        if mirror >= _LEAST_DIRECTIVITY:
            cause = "The beam points to 180° − θ0. Reverse the sign of the phase of the current."
            return wrong(cause, remarks=[seen], mistakes=["mirror-beam"])
        if np.isclose(towards, mirror, rtol=0.01) and towards > _LEAST_DIRECTIVITY / 3:
            cause = (
                "This current is a standing wave, so half the power goes into a second beam at "
                "180° − θ0."
            )
            return wrong(cause, remarks=[seen], mistakes=["two-beams"])
        return wrong(remarks=[seen])
    return right(f"On a wire 4 λ long, the directivity is {' and '.join(found)}.")


TASKS = (
    Task("far_field(theta, z, I, k)", _FAR_FIELD, _far_field, single_numbers=1),
    Task("radiated_power(z, I, k)", _POWER, _power, seconds=20),
    Task("directivity(theta, z, I, k)", _DIRECTIVITY, _directivity, seconds=20),
    Task("steered_current(z, k, theta0)", _steering),
)
