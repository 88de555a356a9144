"""Thrust from inclined loads, which first-order theory keeps apart from bending."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from beamdesign.analysis.statics.piecewise import Piecewise
from beamdesign.model import Beam


def axial_force(beam: Beam, rightward: Sequence[float]) -> Piecewise:
    """The axial force. A load between two anchors divides by the lever rule, as for uniform EA."""
    positions = beam.stations.positions
    if not any(rightward):
        return Piecewise(positions, [()] * (len(positions) - 1))
    anchors = [at for at, support in beam.supports_at.items() if support.holds_horizontally]
    reactions = dict.fromkeys(anchors, 0.0)
    for x, force in zip(positions, rightward, strict=True):
        if not force:
            continue
        after = bisect_left(anchors, x)
        left, right = anchors[max(after - 1, 0)], anchors[min(after, len(anchors) - 1)]
        share_of_right = (x - left) / (right - left) if left < right else 1.0
        reactions[left] -= force * (1 - share_of_right)
        reactions[right] -= force * share_of_right
    pushes = (force + reactions.get(x, 0.0) for x, force in zip(positions, rightward, strict=True))
    pieces = [(-push,) for push in accumulate(pushes)][:-1]
    return Piecewise(positions, pieces, 1e-12 * max(map(abs, rightward)))
