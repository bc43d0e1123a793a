"""The two sides of the near-field race: a 200 × 200 map of E and H round a half-wave dipole.

Each solves with 51 segments and returns E_ρ, E_z and H_φ, with a row for each z.
"""

import numpy as np

import hallen_helpers as hh
from hallen_helpers.model.arrays import Complexes

from ..validation.nec2 import _driven_wire

RHO, Z = np.linspace(0.005, 1, 200), np.linspace(-1, 1, 200)
_FREQUENCY, _SEGMENTS = 3e8, 51


def _dipole(scale: float) -> hh.Dipole:
    return hh.Dipole(0.25, 0.001 * scale)


def field_map(scale: float) -> Complexes:
    near = hh.solve(_dipole(scale), _FREQUENCY, _SEGMENTS).near_field(RHO, Z[:, None])
    return np.array([near.E_rho, near.E_z, near.H_phi])


def pynec_field_map(scale: float) -> Complexes:
    context = _driven_wire(_dipole(scale), _SEGMENTS, _FREQUENCY, 0, 1)
    grid = (0, RHO.size, 1, Z.size, RHO[0], 0, Z[0], RHO[1] - RHO[0], 0, Z[1] - Z[0])
    context.ne_card(*grid)
    context.nh_card(*grid)
    E, H = context.get_near_field_pattern(0), context.get_near_field_pattern(1)
    return np.reshape([E.get_field_x(), E.get_field_z(), H.get_field_y()], (3, Z.size, RHO.size))
