"""The effective length of a member in compression, from its lowest mode of flexural buckling."""

import math
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from beamdesign.analysis.buckling.one_thread import ONE_THREAD
from beamdesign.analysis.statics.piecewise import Array, Piecewise
from beamdesign.model import Beam, Fixed

_FEWEST_IN_A_BAY, _MOST_IN_A_BAY, _USUAL_TOTAL = 2, 8, 240
"""Elements. Eight give the critical load of a bay with fixed ends to 0.1 %."""
_SAME_PLACE = 1e-5
"""Restraints nearer than this share of the length stand at one node."""
_MECHANISM = 1e3
"""The effective length of a member that nothing holds, over its own length."""
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)

_Compression: TypeAlias = tuple[tuple[float, float, float], ...]
"""The start and end of each stretch, and its compression as a share of the greatest."""


class Restraints(NamedTuple):
    """What holds a member in one plane."""

    length: float
    springs: tuple[tuple[float, float, float], ...]
    """A position, and its translational and rotational stiffness over EI; infinite if rigid."""
    hinges: tuple[float, ...]


def in_plane(beam: Beam, EI: float) -> Restraints:
    springs = tuple(
        (x, (each.stiffness or math.inf) / EI, _rotational(beam, x) / EI)
        for x, each in beam.supports_at.items()
    )
    return Restraints(float(beam.length), springs, tuple(beam.hinges_at))


def out_of_plane(beam: Beam, EI: float, braces: Collection[float]) -> Restraints:
    """Every support and brace is rigid laterally. Fixity and hinges are as in the plane."""
    springs = tuple(
        (x, math.inf, _rotational(beam, x) / EI) for x in sorted({*beam.supports_at, *braces})
    )
    return Restraints(float(beam.length), springs, tuple(beam.hinges_at))


def _rotational(beam: Beam, x: float) -> float:
    support = beam.supports_at.get(x)
    if isinstance(support, Fixed):
        return math.inf
    return (support and support.rotational_stiffness) or 0.0


def effective_length(restraints: Restraints, axial: Piecewise) -> float:
    """Le, such that the greatest compression is π²EI/Le² at buckling. Tension earns no credit."""
    greatest = -min(axial.at(x) for x in axial.stations[:-1])
    stretches = []
    for share, group in groupby(
        pairwise(axial.stations), lambda ends: round(-axial.at(ends[0]) / greatest, 9)
    ):
        pieces = list(group)
        if share > 0:
            stretches.append((pieces[0][0], pieces[-1][1], share))
    return _effective_length(restraints, tuple(stretches))


@lru_cache(maxsize=256)
def _effective_length(restraints: Restraints, compression: _Compression) -> float:
    """By cubic beam elements, with EI = 1: K·v = N·Kg·v."""
    nodes = _nodes(restraints)

    def node_at(x: float) -> int:
        return int(np.abs(nodes - x).argmin())

    # Each node has a deflection and a rotation, and a hinge a second rotation for its right side.
    right_of_hinge = {node_at(x): 2 * len(nodes) + n for n, x in enumerate(restraints.hinges)}
    stiffness, geometric = np.zeros((2, *[2 * len(nodes) + len(restraints.hinges)] * 2))
    for n, (start, end) in enumerate(pairwise(nodes)):
        own = [2 * n, right_of_hinge.get(n, 2 * n + 1), 2 * n + 2, 2 * n + 3]
        stiffness[np.ix_(own, own)] += _bending_stiffness(end - start)
        geometric[np.ix_(own, own)] += _geometric_stiffness(start, end, compression)
    for x, *springs in restraints.springs:
        for freedom, spring in enumerate(springs, 2 * node_at(x)):
            stiffness[freedom, freedom] += spring
    free = np.flatnonzero(np.isfinite(stiffness.diagonal()) & (stiffness.diagonal() > 0))
    with ONE_THREAD:
        try:
            inverse = np.linalg.inv(np.linalg.cholesky(stiffness[np.ix_(free, free)]))
        except np.linalg.LinAlgError:
            return _MECHANISM * restraints.length
        per_force = np.linalg.eigvalsh(inverse @ geometric[np.ix_(free, free)] @ inverse.T)[-1]
    return math.pi * math.sqrt(per_force)


def _nodes(restraints: Restraints) -> Array:
    length, edges = restraints.length, [0.0]
    for x in sorted({*(each[0] for each in restraints.springs), *restraints.hinges}):
        if min(x - edges[-1], length - x) > _SAME_PLACE * length:
            edges.append(x)
    usual = min(max(_USUAL_TOTAL // len(edges), _FEWEST_IN_A_BAY), _MOST_IN_A_BAY)
    # A very short bay cannot buckle first, and dividing it would only cost accuracy.
    bays = (
        np.linspace(a, b, usual if b - a > 1e-3 * length else 1, endpoint=False)
        for a, b in pairwise([*edges, length])
    )
    return np.concatenate([*bays, [length]])


def _bending_stiffness(h: float) -> Array:
    scale = np.array([1, h, 1, h])
    terms = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    return np.asarray(terms * np.outer(scale, scale) / h**3)


def _geometric_stiffness(start: float, end: float, compression: Sequence[Sequence[float]]) -> Array:
    """∫N·v′² over one element, exactly."""
    h, found = end - start, np.zeros((4, 4))
    for first, last, share in compression:
        low, high = max(first, start), min(last, end)
        if low < high:
            s = (low - start + (high - low) * (1 + _GAUSS_POINTS) / 2) / h
            chord = 6 * s * (1 - s) / h
            slopes = np.array([-chord, (1 - s) * (1 - 3 * s), chord, s * (3 * s - 2)])
            found += share * (high - low) / 2 * (slopes * _GAUSS_WEIGHTS) @ slopes.T
    return found
