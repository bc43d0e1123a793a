"""Solving the equations at one frequency or over a band, and applying the end conditions.

As in the exercises, A D = B and A S = C are solved first. Then the constants ξ in I = S + Dξ
are chosen so that the current is zero at the tips. The resonances of the antenna come from this
last step, while D and S change slowly with the frequency. So a band needs D and S at only a few
frequencies. They are interpolated between these, and ξ is found at every frequency.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..model.arrays import Complexes, Reals
from ..numerics.interpolation import Samples, interpolate_in_wavenumber
from .coupling import CoupledWires

_ENTRIES_AT_ONCE = 500_000  # complex numbers in the matrices of one group of frequencies


@dataclass(frozen=True, eq=False)
class Responses:
    """The currents that each source gives when it acts alone.

    Attributes
    ----------
    parts : D and S, with a row for each basis function and a column for each constant or source.
    amounts : for each wavenumber, how much of each part is in the current of each source.
    """

    parts: Samples
    amounts: Complexes

    def measure(self, weights: Reals) -> Complexes:
        """Return weights @ coefficients, with axes for the wavenumber, the row and the source."""
        return self.parts.left_product(weights) @ self.amounts

    def coefficients(self, strengths: Complexes) -> Complexes:
        """Return the coefficients in amperes for each wavenumber, for a column of strengths."""
        return self.parts.right_product((self.amounts @ strengths)[..., 0])


def solve_system(
    equations: CoupledWires,
    k: Reals,
    sources: Callable[[Reals], Sequence[Complexes]],
    losses: Callable[[Reals], Complexes] | None = None,
) -> Responses:
    """Solve Hallén's equation for several sources.

    Parameters
    ----------
    equations : the meshed wires.
    k : a vector of wavenumbers in rad/m.
    sources : takes such a vector, and returns C in amperes for each wire. Its axes belong to the
        wavenumbers, the wire's match points and the sources on that wire.
    losses : takes such a vector, and returns each wire's impedance per metre divided by η, with
        a row for each wavenumber.
    """
    terms, is_constant = equations.terms, list[bool]()

    def solve_group(k: Reals) -> Complexes:
        sides, is_constant[:] = [], []
        for wire, z, C in zip(equations.wires, equations.heights, sources(k), strict=True):
            kz, arms = k[:, None, None] * z[:, None], len(wire.meshes)
            sides.append(np.concatenate([*(f(kz) for f in (np.cos, np.sin)[:arms]), C], axis=2))
            is_constant.extend([True] * arms + [False] * C.shape[2])
        return equations.solve(k, sides, losses(k) if losses else np.zeros((k.size, len(sides))))

    def solve(k: Reals) -> Complexes:
        if k.size == 1:
            return solve_group(k)
        size = 1 + _ENTRIES_AT_ONCE // equations.entries
        return np.concatenate([solve_group(k[i : i + size]) for i in range(0, k.size, size)])

    parts = interpolate_in_wavenumber(solve, k, lambda: equations.extent, terms + 1)
    at_tips = parts.left_product(equations.tip_values)
    constant = np.array(is_constant)
    amounts = np.empty((k.size, constant.size, constant.size - at_tips.shape[1]), dtype=complex)
    amounts[:, constant] = -np.linalg.solve(at_tips[..., constant], at_tips[..., ~constant])
    amounts[:, ~constant] = np.eye(amounts.shape[2])
    return Responses(parts, amounts)
