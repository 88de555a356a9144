"""One kind of check under many arrangements, with the means to pass over most of them."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from beamdesign.analysis import ArrangementResult
from beamdesign.analysis.arrangements.bearing_points import BearingPoint
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds, Rows
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.model.bracing import Segment
from beamdesign.standards.common.limit_state import LimitState


class Trial(NamedTuple):
    name: str
    """That of its limit states."""
    states: Callable[[ArrangementResult], Iterable[LimitState]]
    ceilings: Array
    """A utilization that is not exceeded: for each row of a survey, or for each row and span.

    Infinite where none is known, and −∞ where the check does not arise.
    """
    segment: Segment | None = None
    likely: Array | None = None
    """For each row, where the ceilings are too loose to tell which is best tried first."""
    first_above: Callable[[Rows, float], int | None] | None = None
    """A closer look: which of these rows is the first that may exceed a utilization."""
    least: float = 0.0
    """A utilization below which it has no limit state."""


def unbounded(bounds: ResponseBounds, start: float, end: float) -> Array:
    """For each row that is tried anywhere between two positions."""
    beam, covers = bounds.response_table.beam, bounds.response_table.covers
    first = bisect_left(beam.spans, start, key=attrgetter("end"))
    return np.where(covers[:, first : beam.span_index(end) + 1].any(axis=1), np.inf, -np.inf)


def crushing_ceilings(
    bounds: ResponseBounds,
    bearing_points: Iterable[BearingPoint],
    per_force: Callable[[BearingPoint], float],
) -> Array:
    """For timber, whose utilization in bearing is in proportion to the force."""
    ceilings = np.full(len(bounds.response_table.arrangements), -np.inf)
    for bearing_point in (each for each in bearing_points if each.length):
        if bearing_point.support:
            forces = np.maximum(bounds.reactions(bearing_point.x), 0.0)
        else:
            forces = np.sum([abs(bounds.point_loads(x)) for x in bearing_point.loads_at], axis=0)
        tried = unbounded(bounds, bearing_point.x, bearing_point.x)
        ceilings = np.maximum(ceilings, np.minimum(forces * per_force(bearing_point), tried))
    return ceilings


def bearing_ceilings(bounds: ResponseBounds, bearing_points: Iterable[BearingPoint]) -> Array:
    """For steel, whose web at a support is no better off under more force or more moment."""
    ceilings = np.full(len(bounds.response_table.arrangements), -np.inf)
    for bearing_point in bearing_points:
        if not (bearing_point.length or bearing_point.is_stiffened):
            continue
        tried = unbounded(bounds, bearing_point.x, bearing_point.x)
        if bearing_point.support and bearing_point.over is None:
            left, right = (
                abs(bounds.at("moment", bearing_point.x, side)) for side in ("left", "right")
            )
            moments = np.where(tried > 0, np.maximum(left, right), -np.inf)
            order = np.argsort(-bounds.reactions(bearing_point.x), kind="stable")
            before = np.concatenate([[-np.inf], np.maximum.accumulate(moments[order])[:-1]])
            tried[order[moments[order] <= before]] = -np.inf
        ceilings = np.maximum(ceilings, tried)
    return ceilings


def where_tried(bounds: ResponseBounds, segment: Segment, ceilings: Array | float) -> Array:
    """For a segment, which lies within one span."""
    response_table = bounds.response_table
    return np.where(
        response_table.covers[:, response_table.beam.span_index(segment.start)], ceilings, -np.inf
    )
