"""Finding the length at which a dipole is resonant."""

import math

import numpy as np

from ..equation.sources import FRILL, Feed, as_feed
from ..model import arguments, validity
from ..model.dipole import AIR, Dipole, Medium, as_medium
from ..numerics.special import find_root
from .convergence import converged
from .refinement import TOLERANCE
from .solution import converge_without_warnings


def resonant_dipole(
    radius: float, frequency: float, source: Feed = FRILL, *, medium: Medium = AIR
) -> Dipole:
    """Find the dipole that is at its first resonance, where `converged` gives X = 0.

    Parameters
    ----------
    radius : in metres.
    frequency : in hertz.
    source : `MagneticFrill` or `FiniteGap`. The length depends slightly on the feed.
    medium : the permittivity and the constants.

    Returns
    -------
    The dipole, which is a little shorter than half a wavelength.

    Examples
    --------
    >>> print(f"{resonant_dipole(radius=0.001, frequency=300e6).length:.4f}")
    0.4744
    """
    a = arguments.positive("radius", radius, "a length in metres, such as 0.001 for 1 mm")
    frequency, source = arguments.frequency(frequency), as_feed(source)
    wavelength = as_medium(medium).wavelength(frequency)
    if frequency < 1e4:
        advice = (
            f"At frequency={frequency:g} Hz the resonant dipole is about {wavelength / 2e3:.3g} km "
            "long. If you meant GHz or MHz, give the frequency in hertz: 1 GHz is 1e9."
        )
        validity.issue([validity.UnitWarning(advice)])

    def reactance(h: float) -> float:
        return converge_without_warnings(
            Dipole(h, a), frequency, source, TOLERANCE, medium
        ).impedance.imag

    # X is negative at 2h = 0.4 λ. On a thick wire it turns positive only briefly, or never.
    half_lengths = wavelength * np.arange(0.24, 0.3, 0.005)
    inductive = (
        next((h for h in half_lengths if reactance(h) > 0), None) if a < 0.2 * wavelength else None
    )
    if inductive is None or reactance(0.2 * wavelength) > 0:
        raise ValueError(
            f"radius={a:g} m is {a / wavelength:.2g} λ at frequency={frequency:g} Hz. With this "
            f"feed, such a thick dipole has no resonance near λ/2. Use a radius below λ/100 = "
            f"{arguments.rounded(wavelength / 100, math.floor)} m."
            + arguments.millimetre_hint(a, wavelength / 40)
        )
    dipole = Dipole(find_root(reactance, 0.2 * wavelength, inductive, 1e-9 * wavelength), a)
    converged(dipole, frequency, source, medium=medium)  # for its warnings
    return dipole
