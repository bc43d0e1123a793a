"""The converged solution at many frequencies."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import FRILL, Feed, as_feed
from ..model import arguments, validity
from ..model.arrays import Complexes, Reals
from ..model.dipole import AIR, Dipole, Medium, as_dipole, as_medium
from ..results.progress import reporting
from ..results.sweep import Sweep
from . import refinement
from .collocation import graded_mesh, solve_coefficients


def converged_sweep(
    dipole: Dipole,
    frequencies: ArrayLike,
    source: Feed = FRILL,
    *,
    tolerance: float = refinement.TOLERANCE,
    medium: Medium = AIR,
    progress: bool = True,
) -> Sweep:
    """Find the input impedance of the converged solution at many frequencies.

    Neighbouring frequencies share a mesh, and the slowly changing parts of their solutions are
    interpolated. The error is estimated at every frequency. Each warning is given once.

    Parameters
    ----------
    dipole, source, tolerance, medium : as for `converged`.
    frequencies : in hertz.
    progress : whether a long sweep reports its progress.

    Returns
    -------
    The impedance in ohms at each frequency, with the largest `error_estimate` in the band.

    Examples
    --------
    >>> converged_sweep(Dipole(0.25, 0.001), [250e6, 300e6], tolerance=1e-3).impedance.round()
    array([47.-110.j, 87. +48.j])
    """
    dipole, source, medium = as_dipole(dipole), as_feed(source), as_medium(medium)
    hertz, tolerance = arguments.frequencies(frequencies), refinement.as_tolerance(tolerance)
    rising, where = np.unique(hertz, return_inverse=True)
    k = 2 * math.pi * rising / medium.speed
    fits = refinement.size_check(dipole, rising[-1], k[-1], source.features(dipole))
    warnings = validity.issue(validity.about_size(dipole, rising[0], rising[-1], medium.speed, 250))

    def solve_band(band: Reals) -> tuple[Complexes, float]:
        def attempt(terms: int) -> Complexes:
            mesh = graded_mesh(dipole, band[-1], source, terms)
            coefficients = solve_coefficients(dipole, band, medium.eta, source, mesh, terms)
            return source.voltage / coefficients[:, -1].sum(axis=-1)

        def change(old: Complexes, new: Complexes) -> float:
            return refinement.impedance_change(old, new, band * dipole.half_length)

        return refinement.refine(attempt, change, fits, tolerance)

    impedance, estimate = np.empty(k.size, dtype=complex), refinement.round_off(dipole, source)
    for block in reporting(frequency_bands(k, dipole.length, 500), k.size, progress):
        impedance[block], in_band = solve_band(k[block])
        estimate = max(estimate, in_band)
    warnings += validity.issue(validity.about_convergence(estimate, tolerance, refinement.ADVICE))
    return Sweep(
        dipole=dipole,
        medium=medium,
        warnings=warnings,
        source=source,
        method=None,
        frequencies=hertz,
        impedance=impedance[where],
        error_estimate=estimate,
    )


def frequency_bands(k: Reals, length: float, most: int) -> Iterator[slice]:
    """Divide rising wavenumbers into bands that share a mesh, with at most `most` in each.

    A band spans at most a factor of four, so that interpolation keeps the digits of a short
    wire's small resistance. Within a band, a wire of this `length` grows by at
    most two wavelengths.
    """
    start = 0
    while start < k.size:
        top = min(4 * k[start], k[start] + 4 * math.pi / length)
        stop = min(int(k.searchsorted(top, side="right")), start + most)
        yield slice(start, stop)
        start = stop
