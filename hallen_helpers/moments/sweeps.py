"""`sweep`: the input impedance with N segments at many frequencies."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..equation.sources import DELTA_GAP, DeltaGap, Feed, as_feed
from ..model import arguments, validity
from ..model.arrays import Reals, value_at_feed
from ..model.dipole import AIR, Dipole, Medium, as_dipole, check_electrical_size
from ..numerics.toeplitz import LEVINSON_FROM
from ..results.progress import reporting
from ..results.summary import Rows
from ..results.sweep import Sweep
from .accuracy import NO_LIMIT, SLOW_TO_FIND, error_is_slow
from .errors import per_cent
from .hallen import HallenSystem, solve_hallen
from .method import Method
from .solver import solve_with

_FREQUENCIES_TRIED = 9  # for the error in the summary
_BLOCK_ENTRIES = 100_000  # complex numbers in the largest array of one block of frequencies


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SegmentedSweep(Sweep):
    """A `Sweep` with N segments. Its error at each frequency is that of `solve`."""

    method: Method

    def _error_at(self, frequency: float) -> float:
        try:
            return solve_with(self.dipole, frequency, self.source, self.method).error
        except ValueError:
            return math.nan

    def _error_rows(self) -> Rows:
        note = [("Note", NO_LIMIT)] if isinstance(self.source, DeltaGap) else []
        return [("Error", self._error_range("hh.solve")), *note]

    def _error_range(self, solver: str) -> str:
        if error_is_slow(self.dipole, self.medium.wavenumber(self.frequencies.max())):
            return SLOW_TO_FIND
        band = np.unique(self.frequencies)
        tried = np.unique(band[np.linspace(0, band.size - 1, _FREQUENCIES_TRIED).astype(int)])
        errors = [error for error in map(self._error_at, tried) if not math.isnan(error)]
        found = f"It is unknown. `{solver}` at one of the frequencies gives the reason."
        if errors:
            found = (
                f"It is from {per_cent(min(errors))} to {per_cent(max(errors))} at {len(errors)} "
                "of the frequencies, compared with the converged solution."
            )
        return f"{found} Read `.error` for the error at every frequency."


def sweep(
    dipole: Dipole,
    frequencies: ArrayLike,
    n_segments: int = 9,
    kernel: str = "exact",
    source: Feed = DELTA_GAP,
    *,
    end_condition: str = "match_point",
    basis: str = "pulse",
    medium: Medium = AIR,
    progress: bool = True,
) -> Sweep:
    """Find the input impedance at many frequencies, by the same method as `solve`.

    Parameters
    ----------
    dipole, n_segments, kernel, source, end_condition, basis, medium : as in `solve`.
    frequencies : the frequencies in hertz, at most one million of them.
    progress : whether a sweep that lasts more than two seconds shows its progress.

    Returns
    -------
    A `Sweep` with the impedance in ohms and the `error` at each frequency. Each warning is
    given once for the whole band.

    Examples
    --------
    >>> result = sweep(Dipole(half_length=0.005, radius=0.00065), [1e9, 2e9])
    >>> result.impedance.imag.round()
    array([-1372.,  -679.])
    """
    dipole, source = as_dipole(dipole), as_feed(source)
    method = Method(n_segments, kernel, basis, end_condition, medium)
    hertz = arguments.frequencies(frequencies)
    check_electrical_size("length", dipole.length, medium.wavenumber(hertz.max()))
    warnings = validity.issue(method.warnings(dipole, hertz.min(), hertz.max()))
    impedance = np.empty(hertz.size, dtype=complex)
    for block, _, system in solved_blocks(dipole, hertz, source, method, progress):
        impedance[block] = source.voltage / value_at_feed(system.current)
    return SegmentedSweep(
        dipole=dipole,
        medium=medium,
        warnings=warnings,
        source=source,
        method=method,
        frequencies=hertz,
        impedance=impedance,
    )


def solved_blocks(
    dipole: Dipole, hertz: Reals, source: Feed, method: Method, progress: bool
) -> Iterator[tuple[slice, Reals, HallenSystem]]:
    """Solve one block of frequencies at a time, and yield its slice, its k and its solution."""
    n, k = method.n_segments, 2 * math.pi * hertz / method.medium.speed
    nodes = 6 * (n + k.max() * dipole.length) + 200
    size = math.ceil(_BLOCK_ENTRIES / max(nodes, n * n / (4 if n <= LEVINSON_FROM else 100)))
    blocks = (slice(start, start + size) for start in range(0, k.size, size))
    for block in reporting(blocks, k.size, progress):
        yield block, k[block], solve_hallen(dipole, k[block], source, method)
