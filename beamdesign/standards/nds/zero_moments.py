"""The lengths between points of zero moment, on which glulam's volume factor depends (5.3.6)."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.analysis import Piecewise
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.model import Couple

_STEPS_IN_A_SPAN = 8


class Stretch(NamedTuple):
    start: float
    end: float
    length: float
    """For CV: doubled where the stretch ends in a fixing moment."""


def between_zeros(moment: Piecewise, start: float, end: float) -> Iterator[Stretch]:
    """Each stretch that lies, wholly or partly, between two positions."""
    ends = 0.0, moment.stations[-1]
    for first, last in pairwise(_zeros_around(moment, start, end)):
        if first < end and last > start:
            is_cut_short = any(x in ends and moment.at(x) for x in (first, last))
            yield Stretch(first, last, (2 if is_cut_short else 1) * (last - first))


def _zeros_around(moment: Piecewise, start: float, end: float) -> list[float]:
    """A long beam is searched no farther than the first zero, or end, on each side."""
    length, reach = moment.stations[-1], end - start
    while True:
        low, high = max(start - reach, 0.0), min(end + reach, length)
        zeros = moment.sign_changes(low, high)
        zeros = [*([0.0] if low == 0 else []), *zeros, *([length] if high == length else [])]
        if zeros and zeros[0] <= start and zeros[-1] >= end:
            return zeros
        reach *= 2


def longest_stretches(bounds: ResponseBounds) -> Array:
    """By row and span, a length for CV that no stretch there exceeds.

    A moment that changes sign between two points passes through zero, unless it can jump, or stay
    at zero for want of load.
    """
    response_table, beam = bounds.response_table, bounds.response_table.beam
    has_couples = any(isinstance(load, Couple) for load in beam.loads)
    is_clamped = any(each.holds_rotation for each in beam.supports)
    if has_couples or is_clamped or response_table.has_uplift or not bounds.is_weighed_down:
        return np.full(response_table.covers.shape, 2 * beam.length)
    steps = (np.linspace(a, b, _STEPS_IN_A_SPAN, endpoint=False) for a, b, _ in beam.spans)
    x = np.concatenate([*steps, [beam.length]])
    moments = np.array([bounds.at("moment", each) for each in x.tolist()]).T
    clear = 1e-6 * abs(moments).max(axis=1, keepdims=True)
    signs = np.sign(moments) * (abs(moments) > clear)
    crosses = signs[:, :-1] * signs[:, 1:] < 0
    # For each step: where the last that crosses starts, and where the next ends, itself included.
    since = np.maximum.accumulate(np.where(crosses, x[:-1], 0.0), axis=1)
    until = np.minimum.accumulate(np.where(crosses, x[1:], x[-1])[:, ::-1], axis=1)[:, ::-1]
    # Each point lies in a stretch that reaches from the step on its left to that on its right.
    around = np.pad(until, ((0, 0), (0, 1)), constant_values=x[-1]) - np.pad(
        since, ((0, 0), (1, 0))
    )
    in_steps = np.maximum(around[:, :-1], around[:, 1:])
    longest: Array = in_steps.reshape(len(signs), -1, _STEPS_IN_A_SPAN).max(axis=2)
    return longest
