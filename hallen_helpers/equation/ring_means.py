"""The mean of the Green's function g = exp(−jkR)/R around a ring of current.

A source point moves round a ring of radius a through the angle φ. An observer is ρ from the
axis and u along it from the ring. The distance R between them is given by

    R² = nearest2 + spread2 · sin²(φ/2),   nearest2 = u² + (ρ − a)²,   spread2 = 4aρ.

The kernels, the magnetic frill and the near field all need this mean. Its real part,

    cos(kR)/R = 1/R − k²R/2 + k⁴R³/24 − …,

is not smooth where R comes close to zero. Every routine here that works close to the ring
therefore takes the means of the odd powers of R from `odd_power_means`, where they are exact.
"""

import math
import sys
from functools import lru_cache, reduce

import numpy as np

from ..model.arrays import Complexes, Reals
from ..numerics.special import ellipe, ellipkm1

_MAX_DISTANCES = 1_000_000  # values of R held at once
_BLOCK_ENTRIES = 20_000  # exponentials evaluated at once


def odd_power_means(nearest2: Reals, spread2: Reals | float) -> Reals:
    """Return the exact means of 1/R, R and R³ around the ring.

    With the largest distance F = √(nearest2 + spread2) and the complete elliptic integrals
    K and E of the parameter m = spread2/F², they are

        ⟨1/R⟩ = 2K/(πF),   ⟨R⟩ = 2EF/π,   ⟨R³⟩ = [2(nearest2 + F²)⟨R⟩ − nearest2·F²⟨1/R⟩]/3.

    Parameters
    ----------
    nearest2, spread2 : the two parts of R², in square metres.

    Returns
    -------
    The three means along the first axis, in 1/m, m and m³.
    """
    farthest2 = nearest2 + spread2
    farthest, complement = np.sqrt(farthest2), nearest2 / farthest2
    means = np.empty((3, *complement.shape))
    inverse = np.divide(ellipkm1(complement), farthest * (math.pi / 2), out=means[0])
    first = np.multiply(ellipe(1 - complement), farthest * (2 / math.pi), out=means[1])
    vanishing = nearest2 * np.minimum(inverse, sys.float_info.max)  # zero, although ⟨1/R⟩ = ∞
    means[2] = (2 * (nearest2 + farthest2) * first - farthest2 * vanishing) / 3
    return means


def ring_mean(u: Reals, ring: float, observer: float, k: Reals) -> Complexes:
    """Return (1/2π) ∫ exp(−jkR)/R dφ to twelve digits, by the midpoint rule in φ.

    Parameters
    ----------
    u : a vector of distances along the axis from the ring to the observer, in metres.
    ring, observer : the distances of the ring and of the observer from the axis, in metres.
    k : one wavenumber or several, in rad/m.

    Returns
    -------
    The mean in 1/m, with the shape of k followed by that of u.
    """
    nearest2, spread2 = u * u + (ring - observer) ** 2, 4 * ring * observer
    if observer == 0:
        return _green(np.sqrt(nearest2), k)
    ka = float(k.max()) * observer
    # With n points, the error falls as (ka/n)⁶ close to the ring and exponentially further away.
    n_near, n_far = 4 + int(36 * ka), 20 + int(1.5 * ka)
    if n_near <= n_far:
        return _midpoint_mean(nearest2, spread2, k, n_near)
    near = nearest2 < spread2 / 4
    mean = np.empty(k.shape + u.shape, dtype=complex)
    for part, n in ((near, n_near), (~near, n_far)):
        if part.any():
            mean[..., part] = _midpoint_mean(nearest2[part], spread2, k, n)
    return mean


def ring_mean_and_gradient(
    rho: Reals, u: Reals, a: float, k: float
) -> tuple[Complexes, Complexes, Complexes]:
    """Return the mean G of exp(−jkR)/R with its gradient, by the midpoint rule in φ.

    With f = −(dg/dR)/R = (1 + jkR) exp(−jkR)/R³, the gradient is given by

        −∂G/∂ρ = ⟨(ρ − a cos φ) f⟩,   −∂G/∂z = u ⟨f⟩.

    Parameters
    ----------
    rho, u : the observer's distance from the axis and along it, in metres.
    a : the radius of the ring in metres.
    k : the wavenumber in rad/m.

    Returns
    -------
    G in 1/m, then −∂G/∂ρ and −∂G/∂z in 1/m², each with the shape of u.
    """
    n = 4 + int(12 * k * a)
    rho = np.broadcast_to(rho, u.shape)
    nearest2, spread2 = (rho - a) ** 2 + u * u, 4 * a * rho
    G, radial, mean_f = np.zeros((3, *u.shape), complex)
    for sin2 in _sin_squared(n).ravel():
        g, f = green_and_slope(nearest2 + spread2 * sin2, k)
        G += g
        mean_f += f
        radial += f * (rho - a + 2 * a * sin2)
    G, radial, mean_f = G / n, radial / n, mean_f / n

    # Replace the rule's means of the odd powers of R by the exact ones.
    close = spread2 > 0.05 * nearest2
    rho, nearest2, spread2 = rho[close], nearest2[close], spread2[close]
    R = np.sqrt(nearest2 + spread2 * _sin_squared(n))
    inverse, first, _ = odd_power_means(nearest2, spread2)
    exact = np.array([inverse, first, first / (nearest2 * (nearest2 + spread2))])
    by_rule = np.array([1 / R, R, 1 / (R * R * R)]).mean(axis=1)
    in_inverse, in_first, in_inverse_cube = exact - by_rule
    in_f = in_inverse_cube + k**2 / 2 * in_inverse - k**4 / 8 * in_first
    G.real[close] += in_inverse - k**2 / 2 * in_first
    mean_f.real[close] += in_f
    # ρ − a cos φ = (R² + ρ² − a² − u²)/2ρ
    excess = (rho - a) * (rho + a) - u[close] ** 2
    radial.real[close] += (in_inverse + k**2 / 2 * in_first + excess * in_f) / (2 * rho)
    return G, radial, mean_f * u


def green_and_slope(R2: Reals, k: float) -> tuple[Complexes, Complexes]:
    """Return g = exp(−jkR)/R in 1/m and −(dg/dR)/R in 1/m³, for R² in m² and k in rad/m."""
    R = np.sqrt(R2)
    inverse, t = 1 / R, np.tan(-k / 2 * R)  # one tangent is quicker than a sine and a cosine
    scale = 2 * inverse / (1 + t * t)
    g, factor = np.empty((2, *R.shape), complex)
    g.real, g.imag = scale - inverse, scale * t
    factor.real, factor.imag = inverse * inverse, k * inverse
    return g, g * factor


def distant_ring_mean(
    u: Reals, axes2: Reals | float, a1: Reals | float, a2: Reals | float, k: Reals
) -> Complexes:
    """Return the mean of exp(−jkR)/R around two rings that are many radii apart.

    R² has the mean S² = u² + d² + a₁² + a₂² and the variance 2[d²(a₁² + a₂²) + a₁²a₂²].
    A Taylor series in R² about its mean gives

        ⟨g⟩ ≈ [1/S + (variance/8S⁵)(3 + 3jkS − k²S²)] exp(−jkS).

    Without the second term, the power would balance only to (ka)². For two equal rings on
    one axis the relative error is 1.6 (a/u)⁸ + (ka²/2u)⁴/4.

    Parameters
    ----------
    u : the distance along z between the rings, in metres.
    axes2 : the square of the distance d between their axes, in square metres.
    a1, a2 : their radii in metres.
    k : a vector of wavenumbers in rad/m.

    Returns
    -------
    The mean in 1/m, with the shape of k followed by that of u.
    """
    radii2 = a1 * a1 + a2 * a2
    S2 = u * u + (axes2 + radii2)
    S = np.sqrt(S2)
    kS, correction = np.multiply.outer(k, S), (axes2 * radii2 + (a1 * a2) ** 2) / 4 / (S2 * S2 * S)
    real, imag = 1 / S + correction * (3 - kS * kS), 3 * correction * kS
    cos, sin = np.cos(kS), np.sin(kS)
    mean = np.empty(kS.shape, dtype=complex)
    np.add(real * cos, imag * sin, out=mean.real)
    np.subtract(imag * cos, real * sin, out=mean.imag)
    return mean


def surface_ring_mean(u: Reals, a: Reals | float, k: Reals, digits: int) -> Complexes:
    """Return the exact kernel (ρ = a) by the quickest method that gives enough digits.

    Far from the ring that is `distant_ring_mean`. Close to it, it is the power series
    Σ (−jk)ⁿ ⟨Rⁿ⁻¹⟩/n!, or `ring_mean` if the wire is too thick for the series.

    Parameters
    ----------
    u : the distances z − z′ in metres.
    a : the radius in metres: one value, or an array that broadcasts to the shape of u.
    k : a vector of wavenumbers in rad/m.
    digits : the number of correct digits needed, up to 13.

    Returns
    -------
    The kernel in 1/m, with the shape of k followed by that of u.
    """
    radii, top = 10 ** (digits / 8), float(k.max())
    is_near = abs(u) < a * radii * np.maximum(1.0, radii * top * a / 2)
    near, far = np.flatnonzero(is_near), np.flatnonzero(~is_near)
    all_a = np.broadcast_to(a, u.shape).ravel() if np.ndim(a) else None
    K = np.empty((k.size, u.size), dtype=complex)
    for part in (far, near):
        if part.size == 0:
            continue
        distance, radius = u.take(part), a if all_a is None else all_a[part]
        if part is far:
            values = distant_ring_mean(distance, 0.0, radius, radius, k)
        else:
            values = _close_to_ring(distance, radius, k)
        for row, value in zip(K, values, strict=True):  # quicker than K[:, part] = values
            row[part] = value
    return K.reshape(k.shape + u.shape)


def _close_to_ring(u: Reals, a: Reals | float, k: Reals) -> Complexes:
    """Return the exact kernel by its power series, or by `ring_mean` on a thick wire."""
    phase = float(k.max()) * math.hypot(abs(u).max(), 2 * np.max(a))
    if phase < 3:
        return _power_series(u, a, k, phase)
    K = np.empty((k.size, u.size), dtype=complex)
    for radius in np.unique(a):
        same = np.broadcast_to(a == radius, u.shape)
        K[:, same] = ring_mean(u[same], radius, radius, k)
    return K


def _green(R: Reals, k: Reals) -> Complexes:
    """Return exp(−jkR)/R, with the shape of k followed by that of R."""
    return np.exp(np.multiply.outer(k, -1j * R)) * (1 / R)


@lru_cache(maxsize=16)
def _sin_squared(n: int) -> Reals:
    """Return sin²(φ/2) at n midpoints from 0 to π, as a column."""
    return np.sin((np.arange(n)[:, None] + 0.5) * (math.pi / 2 / n)) ** 2


def _midpoint_mean(nearest2: Reals, spread2: float, k: Reals, n: int) -> Complexes:
    """Apply the n-point midpoint rule in φ, and correct it where R comes close to zero."""
    if n * nearest2.size > _MAX_DISTANCES:
        parts = np.array_split(nearest2, 2)
        return np.concatenate([_midpoint_mean(part, spread2, k, n) for part in parts], axis=-1)
    R = np.sqrt(nearest2 + spread2 * _sin_squared(n))
    if k.size > 3 and (phase_spread := k.max() * (R[-1] - R[0]).max() / 2) < 2:
        mean = _mean_for_many_wavenumbers(R, k, phase_spread)
    else:
        rows = 1 + _BLOCK_ENTRIES // (1 + k.size * nearest2.size)
        blocks = (_green(R[i : i + rows], k).sum(axis=-2) for i in range(0, n, rows))
        mean = reduce(np.add, blocks) * (1 / n)

    # Replace the rule's means of the odd powers of R by the exact ones.
    near = nearest2 < spread2 * math.sinh(9 / n) ** 2
    R = R[:, near]
    by_rule = np.array([1 / R, R, R * R * R]).sum(axis=1) / n
    missed = odd_power_means(nearest2[near], spread2) - by_rule
    k2 = k[..., None] ** 2
    mean.real[..., near] += missed[0] - k2 / 2 * (missed[1] - k2 / 12 * missed[2])
    return mean


def _mean_for_many_wavenumbers(R: Reals, k: Reals, phase_spread: float) -> Complexes:
    """Return the mean of exp(−jkR)/R over the first axis of R, for many k at once.

    R stays near its middle value R0, so exp(−jk(R − R0)) has a short Taylor series. Its
    coefficients, the means of (R − R0)ᵖ/R, do not depend on k.
    """
    R0, top = (R[0] + R[-1]) / 2, k.max()
    phase, term = top * (R - R0), 1 / (len(R) * R)
    moments, size = [term.sum(axis=0)], 1.0
    while size > 1e-17:
        term = term * phase / len(moments)
        moments.append(term.sum(axis=0))
        size *= phase_spread / len(moments)
    powers = np.vander(-1j * k.ravel() / top, len(moments), increasing=True)
    series = (powers @ np.array(moments, dtype=complex)).reshape(k.shape + R0.shape)
    series *= np.exp(np.multiply.outer(k, -1j * R0))
    return series


def _power_series(u: Reals, a: Reals | float, k: Reals, phase: float) -> Complexes:
    """Sum the exact kernel's series Σ (−jk)ⁿ ⟨Rⁿ⁻¹⟩/n!, where kR stays below `phase`."""
    top, count = k.max(), 5
    # The error is measured against the term in k³, which gives the radiation resistance.
    while phase ** (count - 3) / math.factorial(count) > 1e-12:
        count += 1
    nearest2, spread2 = (top * u) ** 2, (2 * top * a) ** 2
    mean2, product = nearest2 + spread2 / 2, nearest2 * (nearest2 + spread2)
    means = np.empty((count, u.size))
    means[0:5:2], means[1], means[3] = odd_power_means(nearest2, spread2), 1, mean2
    for n in range(2, count - 3):  # Legendre's recurrence, from Rⁿ⁻² and Rⁿ to Rⁿ⁺²
        means[n + 3] = (2 * n + 2) / (n + 2) * mean2 * means[n + 1]
        means[n + 3] -= n / (n + 2) * product * means[n - 1]
    divisors = np.array([[math.factorial(n) / top] for n in range(count)])
    factors = (-1j * k / top) ** np.arange(count)[:, None] / divisors
    return (means.T @ factors.view(float)).view(complex).T
