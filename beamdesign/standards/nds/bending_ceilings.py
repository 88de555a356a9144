"""Which arrangements cannot make bending or slenderness the worst, told for all of them at once."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from beamdesign.analysis import ArrangementResult
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds, Rows
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.core.formula import Symbol
from beamdesign.model import Combination
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import Segment
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.common.trials import Trial, unbounded
from beamdesign.standards.common.unbraced import is_on_overhang
from beamdesign.standards.nds import factors
from beamdesign.standards.nds.bending import GREATEST_SLENDERNESS, Bending, duration_factor
from beamdesign.standards.nds.effective_length import UNIFORM_MOMENT, of_any_loading
from beamdesign.standards.nds.zero_moments import longest_stretches
from beamdesign.units import Kind

_ONE = Symbol("1", 1.0, None)


class BendingCeilings:
    """Each row takes the weaker face, and the least CV that any stretch in its span can have."""

    def __init__(self, bending: Bending, braced: BracedBeam, bounds: ResponseBounds) -> None:
        self._bending, self._braced, self._bounds = bending, braced, bounds
        self._Fb_star = bounds.response_table.by_combination(self._of_the_weaker_face)
        self._moments = bending.symbols.S.value * self._Fb_star
        self._CV = self._least_CV()

    def trials(self) -> Iterator[Trial]:
        """In the order in which `Bending` gives their limit states."""
        bending = self._bending
        for segment in bending.tabulated:
            yield self._tabulated_slenderness(segment)
            yield self._tabulated_stability(segment)
        for bay in bending.bays:
            if not bending.is_cap(bay):
                yield self._computed_slenderness(bay)
            yield self._computed_stability(bay)
        capacities = self._CV * self._moments[:, None]
        yield Trial("bending", bending.held, self._bounds.peaks("moment") / capacities)

    def _tabulated_stability(self, segment: Segment) -> Trial:
        bending, ends = self._bending, segment[:2]
        trial = self._unbounded("bending", bending.by_table, segment)
        if is_on_overhang(self._braced.beam, segment):
            return trial
        _, le = of_any_loading(segment, bending.symbols.d)
        RB, Emin = bending.slenderness(le), bending.values.stability_modulus()

        @cache
        def CL(Fb_star: float) -> float:
            return factors.beam_stability(RB, Emin, Symbol("F*_b", Fb_star, Kind.STRESS)).value

        reductions = np.minimum(list(map(CL, self._Fb_star.tolist())), self._CV_in(segment))
        ceilings = self._bounds.peaks_between("moment", *ends) / (reductions * self._moments)
        return trial._replace(ceilings=np.minimum(ceilings, trial.ceilings))

    def _tabulated_slenderness(self, segment: Segment) -> Trial:
        _, le = of_any_loading(segment, self._bending.symbols.d)
        ceiling = self._bending.slenderness(le).value / GREATEST_SLENDERNESS
        trial = self._unbounded("slenderness", self._bending.by_table, segment)
        if is_on_overhang(self._braced.beam, segment):
            return trial
        return trial._replace(ceilings=np.minimum(ceiling, trial.ceilings))

    def _computed_stability(self, segment: Segment) -> Trial:
        bending, bounds, ends = self._bending, self._bounds, segment[:2]
        RB, Mcr = self._under_uniform_moment(segment)
        FbE = factors.critical_stress(RB, bending.values.stability_modulus()).value
        peaks = bounds.peaks_between("moment", *ends)
        unreduced = peaks / self._moments

        def on_the_loads(rows: Rows, utilization: float) -> Array:
            needed = factors.least_stress_ratio(unreduced[rows] / utilization) * self._Fb_star[rows]
            return Mcr * (needed / FbE) / peaks[rows]

        if_stable = unreduced / self._CV_in(segment)
        trial = self._unbounded("bending", bending.by_critical_moment, segment)
        closer = bending.elastic.closer_look(
            bounds, segment, bending.height, if_stable, on_the_loads
        )
        return trial._replace(likely=np.minimum(if_stable, trial.ceilings), first_above=closer)

    def _computed_slenderness(self, segment: Segment) -> Trial:
        bending, bounds, ends = self._bending, self._bounds, segment[:2]
        RB, Mcr = self._under_uniform_moment(segment)
        # It is for the greatest moment in the bay, which is no less than any of these.
        moments = (
            bounds.at("moment", segment.start, "right"),
            bounds.at("moment", sum(ends) / 2),
            bounds.at("moment", segment.end, "left"),
        )
        least: Array = np.abs(moments).max(axis=0)
        if_stable = np.where(least > 1e-9 * bounds.peaks_between("moment", *ends), 0.0, np.inf)

        def on_the_loads(rows: Rows, utilization: float) -> Array:
            return Mcr * (RB.value / (utilization * GREATEST_SLENDERNESS)) ** 2 / least[rows]

        trial = self._unbounded("slenderness", bending.by_critical_moment, segment)
        closer = bending.elastic.closer_look(
            bounds, segment, bending.height, if_stable, on_the_loads
        )
        return trial._replace(likely=np.minimum(trial.ceilings, 0.0), first_above=closer)

    def _unbounded(
        self,
        name: str,
        rule: Callable[[Segment, ArrangementResult], Iterator[LimitState]],
        segment: Segment,
    ) -> Trial:
        """Slenderness is a check only where it is breached."""

        def states(loaded: ArrangementResult) -> Iterator[LimitState]:
            return (each for each in rule(segment, loaded) if each.name == name)

        tried = unbounded(self._bounds, segment.start, segment.end)
        if name == "slenderness":
            return Trial(name, states, tried, least=1.0)
        return Trial(name, states, tried, segment)

    def _under_uniform_moment(self, segment: Segment) -> tuple[Symbol, float]:
        """RB and Mcr. Under any other moments, RB² goes inversely as Mcr."""
        lu = Symbol("l_u", segment.length, Kind.LENGTH)
        RB = self._bending.slenderness(Symbol("l_e", UNIFORM_MOMENT * lu, Kind.LENGTH))
        return RB, self._bending.elastic.under_uniform_moment(lu).value

    def _of_the_weaker_face(self, combination: Combination) -> float:
        CD, values = duration_factor(self._braced.beam, combination), self._bending.values
        return min(values.unreduced_bending(CD, is_hogging=each).value for each in (False, True))

    def _least_CV(self) -> Array:
        """By row and span."""
        values, shape = self._bending.values, self._bounds.response_table.covers.shape
        lengths = longest_stretches(self._bounds) if values.is_glulam else np.ones(shape)
        distinct, places = np.unique(lengths, return_inverse=True)
        CV = np.array([values.bending(_ONE, _ONE, each).value for each in distinct.tolist()])
        return CV[places].reshape(shape)

    def _CV_in(self, segment: Segment) -> Array:
        spans = self._braced.beam.spans
        within = [each.start < segment.end and segment.start < each.end for each in spans]
        least: Array = self._CV[:, within].min(axis=1)
        return least
