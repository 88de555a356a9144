"""Upper bounds on lateral-torsional buckling, for all the arrangements at once."""

from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np

from beamdesign.analysis import ArrangementResult
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds, Rows
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.core.formula import Symbol
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import FLANGES, Segment
from beamdesign.standards.aisc360.chapter_f import Buckled, SymmetricFlexure, Unbraced
from beamdesign.standards.aisc360.moment_gradient import (
    QUARTERS,
    UPLIFT_CB,
    commentary_Cb,
    specification_Cb,
)
from beamdesign.standards.aisc360.segments import Segments
from beamdesign.standards.common.critical_moment import TOLERANCE
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.common.trials import Trial, unbounded, where_tried
from beamdesign.units import Kind

_ROUNDING = 1e-10


class BucklingCeilings:
    """A strength is the lesser of `Mn`, when braced, and Cb times that under uniform moment.

    So each row needs only bounds on M, and on the equivalent uniform moment M/Cb. `available` is
    the share of a nominal strength that can be used.
    """

    def __init__(
        self,
        segments: Segments,
        braced: BracedBeam,
        flexure: SymmetricFlexure,
        bounds: ResponseBounds,
        Mn: float,
        available: float,
    ) -> None:
        self._segments, self._braced, self._flexure = segments, braced, flexure
        self._bounds, self._Mn, self._available = bounds, Mn, available
        self._moments = {segment: self._moments_in(segment) for segment in braced.segments}

    def of_segment(self, segment: Segment) -> Array:
        peak, uniform = self._moments[segment]
        strength = min(self._Mn, uniform_strength(self._flexure, segment.length))
        ceilings = np.maximum(peak / self._Mn, uniform / strength) / self._available
        return where_tried(self._bounds, segment, np.where(peak > 0, ceilings, -np.inf))

    def of_bay(
        self, bay: Segment, states: Callable[[ArrangementResult], Iterable[LimitState]]
    ) -> Trial:
        """Return its trial, with a test of which rows are stable enough not to govern."""
        segments = self._segments
        peak, uniform = np.max([self._moments[s] for s in self._braced.segments_in(bay)], axis=0)
        ceilings = np.where(peak > 0, unbounded(self._bounds, bay.start, bay.end), -np.inf)
        unreduced, uniform = peak / (self._Mn * self._available), np.maximum(uniform, 1e-100)
        share = self._available * (TOLERANCE if segments.is_as_specified(bay) else 1.0)

        def factors(rows: Rows, utilization: float) -> Array:
            strengths = uniform[rows] / (utilization * share)
            needed = np.interp(strengths, *_strength_curve(self._flexure), right=1e30)
            return np.asarray(needed / uniform[rows])

        test = segments.elastic.closer_look(self._bounds, bay, segments.height, unreduced, factors)
        return Trial("bending", states, ceilings, bay, np.minimum(unreduced, ceilings), test)

    def _moments_in(self, segment: Segment) -> tuple[Array, Array]:
        """Return upper bounds on the moment that is at risk, and on that over Cb, for each row."""
        bounds, (start, end, flange) = self._bounds, segment
        low, high = bounds.between("moment", start, end)
        peak = np.maximum(np.maximum(high, -low), 1e-300)
        quarters = (self._size_at(start + share * segment.length) for share in QUARTERS)
        uniform = peak / specification_Cb(peak, *quarters)  # which rises with the peak
        is_one_braced = any(map(self._braced.bracing.is_continuous, FLANGES))
        # A tension flange can be at risk too, if loads push it toward the braced one.
        may_topple = is_one_braced and (flange == "top" or bounds.response_table.has_uplift)
        if not may_topple and flange != "both":
            peak = np.maximum(high if flange == "top" else -low, 0.0)
        if not self._segments.takes_commentary(segment):
            return peak, uniform
        left, right = bounds.at("moment", start, "right"), bounds.at("moment", end, "left")
        worse, other = np.minimum(np.minimum(left, right), -1e-100), np.maximum(left, right)
        middle = bounds.at("moment", (start + end) / 2)
        Cb = commentary_Cb(worse, other, middle, worse + np.minimum(other, 0))
        within = np.where(low < worse * (1 + _ROUNDING), np.maximum(-low / UPLIFT_CB, uniform), 0.0)
        hogging = np.maximum(-worse / np.maximum(Cb, 1.0), within)
        is_surely_hogged = worse < -_ROUNDING * peak
        return peak, np.where(may_topple & ~is_surely_hogged, np.maximum(hogging, uniform), hogging)

    def _size_at(self, x: float) -> Array:
        left, right = self._bounds.at("moment", x, "left"), self._bounds.at("moment", x, "right")
        return np.maximum(abs(left), abs(right))


@lru_cache(maxsize=4096)
def uniform_strength(flexure: SymmetricFlexure, length: float) -> float:
    """Return the buckling strength at Cb = 1; infinite where the length is too short to buckle."""
    return _least(flexure.lateral_buckling(_uniform(length), is_sagging=True))


@lru_cache(maxsize=2048)
def _strength_curve(flexure: SymmetricFlexure) -> tuple[list[float], list[float]]:
    """Return strengths under uniform moment, and the Mcr that gives each.

    The curve is concave, so between its points a straight line asks for too great an Mcr.
    """
    critical = [flexure.elastic_limit * each for each in (1, 1.25, 1.6, 2.5, 4, 8, 16, 64)]
    Mn = min(each.value for each in flexure.braced(is_sagging=True).strengths)
    moments = (Symbol("M_cr", each, Kind.MOMENT) for each in critical)
    buckled = (flexure.from_critical_moment(Mcr, _uniform(0), is_sagging=True) for Mcr in moments)
    return [0.0, *(min(Mn, _least(each)) for each in buckled)], [0.0, *critical]


def _uniform(length: float) -> Unbraced:
    return Unbraced(Symbol("L_b", length, Kind.LENGTH), Symbol("C_b", 1.0, None))


def _least(buckled: Buckled) -> float:
    return min((each.value for each in buckled.strengths), default=np.inf)
