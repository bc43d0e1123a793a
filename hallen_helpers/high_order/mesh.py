"""Dividing an arm, the half of a wire from its centre to a tip, into elements."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, update_wrapper
from typing import ClassVar, Generic, TypeVar

import numpy as np

from ..model.arrays import Reals
from ..model.dipole import Dipole
from .expansion import gauss_nodes, t_from_z, z_from_t

_GROWTH = 3.5  # an element ends this many times further from a feature than it starts
_TIP_GROWTH = 6.0  # the same at the tip, where t varies as the square root of the distance
_MAX_PHASE = 1.5  # radians, so that an element is at most about a quarter of a wavelength long
_MOST_UNKNOWNS_REMEMBERED = 256

T = TypeVar("T")


def arm_mesh(
    dipole: Dipole,
    k: float,
    features: Mapping[float, float],
    terms: int,
    nearby: Sequence[tuple[float, float]] = (),
) -> Reals:
    """Return a mesh whose elements shrink geometrically towards the tip and other features.

    A feature is a place where the current changes quickly, such as the edge of a gap. The
    current is singular there, so a higher degree alone would converge slowly. The smallest
    elements therefore shrink as the number of terms rises.

    Parameters
    ----------
    dipole : the wire.
    k : the wavenumber in rad/m.
    features : for each feature, its distance from the centre and the length of the smallest
        element that it needs when there are seven terms. Both are in metres.
    terms : the number of basis functions on each element.
    nearby : for each tip or gap of another wire that is close to this arm, the nearest height
        on the arm and the distance from there, in metres.

    Returns
    -------
    The boundaries of the elements, as rising values of t from −1 (tip) to 0 (centre).
    """
    h = dipole.half_length
    heights = sorted({0.0, *features, h})

    def smallest_element(z: float) -> float:
        # On a thin wire, detail as small as the radius does not matter at a low degree, so a
        # small share of the space beside the tip is left undivided. The powers are empirical.
        if z == h:
            return max(dipole.radius / 2, (h - heights[-2]) * 10 ** (0.5 - 0.75 * terms))
        if z == 0:
            return features.get(z, h)
        return min(features[z], 4e-3 / k) * 8.0 ** (7 - terms)

    sizes = {z: smallest_element(z) for z in heights}
    for z, distance in sorted(nearby, key=lambda neighbour: neighbour[1]):
        nearest = min(sizes, key=lambda height: abs(height - z))
        height = nearest if abs(nearest - z) < distance else z
        sizes[height] = min(sizes.get(height, h), distance)

    # From here on, lengths are in units of h. Wires of similar length then get identical meshes.
    sizes = {z / h: size / h for z, size in sizes.items()}
    points = [*sizes]
    for low, high in itertools.pairwise(sorted(sizes)):
        half = (high - low) / 2
        points.append(low + half)
        for end, direction in ((low, 1), (high, -1)):
            # A feature close to a finer one needs elements as small as the distance between them.
            finest = min(size + abs(other - end) for other, size in sizes.items())
            growth = _TIP_GROWTH if end == 1 else _GROWTH
            layers = math.ceil(math.log(half / finest, growth))
            points += [end + direction * half / growth**n for n in range(1, layers + 1)]

    boundaries = [1.0]
    for low, high in itertools.pairwise(sorted(points)):
        pieces = math.ceil((high - low) * k * h / _MAX_PHASE)
        boundaries += [low + (high - low) / pieces * n for n in range(pieces)]
    return np.array(sorted(set(t_from_z(np.array(boundaries), 1.0).tolist())))


def has_equal_arms(meshes: Sequence[Reals]) -> bool:
    """Tell whether a wire has two meshed arms that are mirror images of each other."""
    return len(meshes) == 2 and meshes[0].tobytes() == meshes[1].tobytes()


class RememberedRule(Generic[T]):
    """Decorates a function of (meshes, terms, integers), and keeps its results for small meshes.

    In units of h, a mesh changes only when it gains or loses an element, or when a gap moves. So
    its quadrature rules are needed again and again while a length or a radius is being adjusted.
    """

    _caches: ClassVar[list] = []

    def __init__(self, function: Callable[..., Iterable[T]]):
        @lru_cache(maxsize=32)
        def remembered(meshes: tuple[bytes, ...], *numbers: int) -> tuple[T, ...]:
            return tuple(function([np.frombuffer(mesh) for mesh in meshes], *numbers))

        self._function, self._remembered = function, remembered
        self._caches.append(remembered)
        update_wrapper(self, function)

    @classmethod
    def forget_all(cls) -> None:
        """Discard every rule, so that the first call for a mesh can be timed."""
        for cache in cls._caches:
            cache.cache_clear()

    def __call__(self, meshes: Sequence[Reals], terms: int, *numbers: int) -> Iterable[T]:
        if terms * sum(map(len, meshes)) > _MOST_UNKNOWNS_REMEMBERED:
            return self._function(meshes, terms, *numbers)
        return self._remembered(tuple(mesh.tobytes() for mesh in meshes), terms, *numbers)


@RememberedRule
def unit_match_points(meshes: Sequence[Reals], terms: int) -> list[Reals]:
    """Return, in a list, the match points in z for h = 1, with those of the upper arm first."""
    arms = zip((1.0, -1.0), meshes, strict=False)
    return [np.concatenate([z_from_t(gauss_nodes(mesh, terms), h) for h, mesh in arms])]
