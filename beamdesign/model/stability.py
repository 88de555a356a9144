"""Finding a mechanism by counting restraints, so that no rounding can hide one."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import pairwise


def loose_part(
    supports: Mapping[float, bool], hinges: Sequence[float], length: float
) -> tuple[float, float] | None:
    """The first stretch of the beam that can move without bending, if there is one.

    `supports` says, for each position, whether the support there resists rotation.
    A part between hinges is stable once restrained at two points, or at one and in rotation.
    A stable part restrains its neighbors at the hinges that it shares with them.
    """
    if not hinges and len(supports) > 1:
        return None
    positions = sorted(supports)
    parts = list(pairwise([0.0, *hinges, length]))
    is_stable = [False] * len(parts)
    for index in [*range(len(parts)), *reversed(range(len(parts)))]:
        start, end = parts[index]
        restrained = set(positions[bisect_left(positions, start) : bisect_right(positions, end)])
        clamped = any(supports[at] for at in restrained)
        if index > 0 and is_stable[index - 1]:
            restrained.add(start)
        if index + 1 < len(parts) and is_stable[index + 1]:
            restrained.add(end)
        is_stable[index] = clamped or len(restrained) >= 2
    if all(is_stable):
        return None
    first = last = is_stable.index(False)
    while last + 1 < len(parts) and not is_stable[last + 1]:
        last += 1
    return parts[first][0], parts[last][1]
