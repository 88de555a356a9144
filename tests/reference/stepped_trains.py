"""A train stepped along a beam as plain point loads: the reference for moving loads."""

from itertools import accumulate

import numpy as np


def steps(length, spacings, count):
    """The wheels' positions, facing each way, from all off one end to all off the other."""
    offsets = np.array([0, *accumulate(spacings)], dtype=float)
    for way in (offsets, -offsets):
        for first in np.linspace(-way.max(), length - way.min(), count + 1):
            yield (first + way).tolist()


def wheels_as_points(length, positions, forces, **keys):
    """In meters and kilonewtons."""
    pairs = zip(positions, forces, strict=True)
    return [
        {"type": "point", "force": f"{force!r} kN", "at": f"{x!r} m", **keys}
        for x, force in pairs
        if 0 <= x <= length
    ]


def train(forces, spacings=(), **keys):
    return {
        "type": "moving",
        "forces": [f"{force!r} kN" for force in forces],
        "spacings": [f"{spacing!r} m" for spacing in spacings],
        **keys,
    }
