"""What `solve` returns, and the two traits it shares with the other results."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Complexes, Reals
from .bases import BASES
from .method import Method
from .model import positions_on
from .radiation import Radiator, phased_sum
from .sources import Feed
from .steps import matrix_A
from .summary import Rows
from .units import complex_quantity, complex_text, quantity


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Driven(Radiator):
    """A dipole with a voltage across its terminals."""

    source: Feed

    @property
    def impedance(self) -> complex:
        """Z_in = V0/I(0) in ohms."""
        return self.source.voltage / complex(self.current_at(0.0))

    @property
    def input_power(self) -> float:
        """The power ½ Re(V0 I(0)*) into the terminals, in watts."""
        return abs(self.source.voltage) ** 2 * (1 / self.impedance).real / 2

    def _terminal_rows(self, digits: int) -> Rows:
        return [
            ("Source", str(self.source)),
            ("Input impedance", f"{complex_text(self.impedance, digits)} Ω"),
            ("Feed current", complex_quantity(complex(self.current_at(0.0)), "A")),
            ("Radiated power", quantity(self.radiated_power, "W")),
            ("Directivity", f"{self.directivity(np.pi / 2):.4g} at broadside"),
        ]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Segmented(Radiator):
    """A current given by its values I_n (`current`, amperes) at the match points (`z`, metres)."""

    method: Method
    z: Reals
    current: Complexes

    @property
    def n_segments(self) -> int:
        """N, the number of match points."""
        return self.method.n_segments

    @property
    def dz(self) -> float:
        """Δz, the distance between match points, in metres."""
        return self.method.spacing(self.dipole)

    def current_at(self, z: ArrayLike) -> Complexes:
        """Return the current in amperes at any z from −h to h, as the basis draws it."""
        points = positions_on(self.dipole, z)
        return BASES[self.method.basis].interpolate(points, self.z, self.current)

    def _moment(self, theta: Reals) -> Complexes:
        # As on the sheet, the current flows on the axis.
        beta = self.k * np.cos(theta)
        element = self.dz * BASES[self.method.basis].transform(beta * self.dz)
        return element * phased_sum(self.current, self.z, beta)

    def _setting(self) -> Rows:
        ratios = f"{self.dz / self.dipole.radius:.4g} a = {self.dz / self.wavelength:.3g} λ"
        segment = f"Δz = {quantity(self.dz, 'm')} = {ratios}"
        return [*super()._setting(), ("Method", str(self.method)), ("Segments", segment)]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution(Segmented, Driven):
    """A solution of A I = ξ0 B + C, with every quantity on the sheet.

    Attributes
    ----------
    z : the match points z_m in metres.
    row, A : the first row and the whole matrix A_mn.
    B, C : cos(k z_m), and the source's term in amperes.
    D, S : the solutions of A D = B and A S = C.
    xi0 : the constant ξ0 in amperes.
    current : I_n = ξ0 D_n + S_n in amperes.
    warnings : the warnings that solving gave.
    """

    row: Complexes
    B: Reals
    C: Complexes
    D: Complexes
    S: Complexes
    xi0: complex

    @property
    def A(self) -> Complexes:
        """The N×N matrix. Solving never needs it, so it is built afresh on each request."""
        return matrix_A(self.row)

    @property
    def impedance(self) -> complex:
        """Z_in = V0 over the centre segment's current, in ohms."""
        return self.source.voltage / complex(self.current[self.n_segments // 2])

    def _rows(self) -> Rows:
        return [
            *self._terminal_rows(digits=10),
            ("ξ0", complex_quantity(self.xi0, "A")),
            ("Accuracy", "this is the answer for this N; hh.converged gives the limit"),
        ]
