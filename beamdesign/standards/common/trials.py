"""One kind of check under many arrangements, with the means to pass over most of them."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from beamdesign.analysis import Loaded
from beamdesign.analysis.arrangements.bearing_points import Contact
from beamdesign.analysis.arrangements.response_bounds import Bounds, Rows
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.model.bracing import Segment
from beamdesign.standards.common.limit_state import LimitState


class Trial(NamedTuple):
    name: str
    """That of its limit states."""
    states: Callable[[Loaded], Iterable[LimitState]]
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


def unbounded(bounds: Bounds, start: float, end: float) -> Array:
    """For each row that is tried anywhere between two positions."""
    beam, covers = bounds.survey.beam, bounds.survey.covers
    first = bisect_left(beam.spans, start, key=attrgetter("end"))
    return np.where(covers[:, first : beam.span_index(end) + 1].any(axis=1), np.inf, -np.inf)


def crushing_ceilings(
    bounds: Bounds, contacts: Iterable[Contact], per_force: Callable[[Contact], float]
) -> Array:
    """For timber, whose utilization in bearing is in proportion to the force."""
    ceilings = np.full(len(bounds.survey.arrangements), -np.inf)
    for contact in (each for each in contacts if each.length):
        if contact.support:
            forces = np.maximum(bounds.reactions(contact.x), 0.0)
        else:
            forces = np.sum([abs(bounds.point_loads(x)) for x in contact.loads_at], axis=0)
        tried = unbounded(bounds, contact.x, contact.x)
        ceilings = np.maximum(ceilings, np.minimum(forces * per_force(contact), tried))
    return ceilings


def bearing_ceilings(bounds: Bounds, contacts: Iterable[Contact]) -> Array:
    """For steel, whose web at a support is no better off under more force or more moment."""
    ceilings = np.full(len(bounds.survey.arrangements), -np.inf)
    for contact in contacts:
        if not (contact.length or contact.is_stiffened):
            continue
        tried = unbounded(bounds, contact.x, contact.x)
        if contact.support and contact.over is None:
            left, right = (abs(bounds.at("moment", contact.x, side)) for side in ("left", "right"))
            moments = np.where(tried > 0, np.maximum(left, right), -np.inf)
            order = np.argsort(-bounds.reactions(contact.x), kind="stable")
            before = np.concatenate([[-np.inf], np.maximum.accumulate(moments[order])[:-1]])
            tried[order[moments[order] <= before]] = -np.inf
        ceilings = np.maximum(ceilings, tried)
    return ceilings


def where_tried(bounds: Bounds, segment: Segment, ceilings: Array | float) -> Array:
    """For a segment, which lies within one span."""
    survey = bounds.survey
    return np.where(survey.covers[:, survey.beam.span_index(segment.start)], ceilings, -np.inf)
