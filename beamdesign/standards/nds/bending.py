"""Bending, with beam stability (3.3)."""

from collections.abc import Iterator
from functools import partial
from operator import neg, pos
from typing import TYPE_CHECKING

import numpy as np

from beamdesign.analysis import Knot, Loaded, greatest
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.survey import Bounds, Rows
from beamdesign.formula import Symbol, sqrt
from beamdesign.model import Beam, Combination
from beamdesign.model.bracing import FLANGES, Segment
from beamdesign.model.load_keys import DeadOrLive
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.sections.stresses import moment_symbol
from beamdesign.standards.limit_state import LimitState
from beamdesign.standards.nds import factors
from beamdesign.standards.nds.adjusted_values import AdjustedValues
from beamdesign.standards.nds.effective_length import (
    UNIFORM_MOMENT,
    effective_length,
    of_any_loading,
)
from beamdesign.standards.nds.zero_moments import Stretch, between_zeros, longest_stretches
from beamdesign.standards.protocol import Member
from beamdesign.standards.sideways import Sideways
from beamdesign.standards.timber import one_ply
from beamdesign.standards.trials import Trial, where_tried
from beamdesign.standards.unbraced import compressed_segments, is_on_overhang, toppling_segments
from beamdesign.units import Kind

if TYPE_CHECKING:
    from beamdesign.standards.nds.standard import NDS

_GREATEST_SLENDERNESS = 50.0
_SHEAR_SHARE = 1 / 16
"""G over E, as Table 3.3.3 takes it."""


class Bending:
    def __init__(self, member: Member, options: "NDS") -> None:
        self._member, section = member, member.section
        self._symbols = SectionSymbols(section, options.notation)
        # Nailed plies buckle almost as if they were loose.
        buckling, ply = one_ply(section, options.notation)
        self.values = AdjustedValues(section, options, self._symbols.d, ply)
        self._buckling_width = ply
        if options.plies_act_together:
            buckling, self._buckling_width = self._symbols, self._symbols.b
        E = section.material.E or 0.0
        self._sideways = Sideways(member.braced, buckling, E, _SHEAR_SHARE * E)
        self.held_edges = list(filter(options.bracing.is_continuous, FLANGES))
        self._height = self._sideways.height("top", "top" if "top" in self.held_edges else "center")
        is_deep = self._symbols.d.value > self._buckling_width.value
        self.segments = member.braced.segments if is_deep else []
        """Those that can buckle."""

    def unbraced(self, among: list[Segment], loaded: Loaded) -> Iterator[LimitState]:
        """Bending in each, and any breach of the limit on slenderness."""
        if not among:
            return
        CD = duration_factor(self._member.beam, loaded.arrangement.combination)
        for segment, _ in compressed_segments(self._member, loaded, among):
            if self.held_edges:
                yield from self._with_an_edge_held(loaded, CD, segment)
            else:
                _, le = effective_length(loaded.response, segment, self._symbols.d)
                yield from self._excess_slenderness(segment, le)
                yield from self._bending(loaded, CD, segment.start, segment.end, segment)
        for segment, peak in toppling_segments(self._member, loaded, among):
            yield from self._computed(loaded, CD, segment, peak)

    def held(self, loaded: Loaded) -> Iterator[LimitState]:
        CD = duration_factor(self._member.beam, loaded.arrangement.combination)
        for span in loaded.arrangement.spans:
            yield from self._bending(loaded, CD, span.start, span.end, None)

    def trials(self, bounds: Bounds) -> Iterator[Trial]:
        """Each takes the weaker face, and the least CV that any stretch in its span can have."""
        beam, S = self._member.beam, self._symbols.S.value

        def weaker(combination: Combination) -> float:
            CD = duration_factor(beam, combination)
            return min(self.values.unreduced_bending(CD, is_hogging=b).value for b in (False, True))

        Fb_star, CV = bounds.survey.by_combination(weaker), self._least_CV(bounds)
        for segment in self.segments:
            in_its_span = CV[:, beam.span_index(segment.start)]
            stability = self._stability_trial(segment, bounds, Fb_star, in_its_span)
            slenderness = self._slenderness_trial(segment, bounds)
            # In the order in which `unbraced` gives them.
            yield from (stability, slenderness) if self.held_edges else (slenderness, stability)
        yield Trial("bending", self.held, bounds.peaks("moment") / (S * CV * Fb_star[:, None]))

    def _least_CV(self, bounds: Bounds) -> Array:
        """By row and span."""
        one, shape = Symbol("", 1.0, None), bounds.survey.covers.shape
        lengths = longest_stretches(bounds) if self.values.is_glulam else np.ones(shape)
        distinct, places = np.unique(lengths, return_inverse=True)
        CV = np.array([self.values.bending(one, one, each).value for each in distinct.tolist()])
        return CV[places].reshape(shape)

    def _stability_trial(
        self, segment: Segment, bounds: Bounds, Fb_star: Array, CV: Array
    ) -> Trial:
        ends, tried = (segment.start, segment.end), where_tried(bounds, segment, np.inf)
        states = partial(self._named, "bending", segment)
        peaks = bounds.peaks_between("moment", *ends)
        unreduced = peaks / (self._symbols.S.value * Fb_star)
        lu, le = of_any_loading(segment, self._symbols.d)
        Emin = self.values.stability_modulus()
        if not self.held_edges:
            if is_on_overhang(self._member.beam, segment) or self._member.braced.hinges_inside(
                *ends
            ):
                return Trial("bending", states, tried, segment)
            CL = {
                Fb: factors.beam_stability(self._slenderness(le), Emin, Symbol("", Fb, None)).value
                for Fb in np.unique(Fb_star).tolist()
            }
            least = np.minimum([CL[Fb] for Fb in Fb_star.tolist()], CV)
            return Trial("bending", states, np.minimum(unreduced / least, tried), segment)
        RB, Mcr = self._under_uniform_moment(lu)
        per_stress = Mcr / factors.critical_stress(RB, Emin).value

        def on_the_loads(rows: Rows, utilization: float) -> Array:
            FbE = factors.least_stress_ratio(unreduced[rows] / utilization) * Fb_star[rows]
            return per_stress * FbE / peaks[rows]

        closer = self._sideways.closer_look(
            bounds, ends, self._height, unreduced / CV, on_the_loads
        )
        return Trial("bending", states, tried, segment, np.minimum(unreduced / CV, tried), closer)

    def _slenderness_trial(self, segment: Segment, bounds: Bounds) -> Trial:
        ends, states = (segment.start, segment.end), partial(self._named, "slenderness", segment)
        lu, le = of_any_loading(segment, self._symbols.d)
        if not self.held_edges:
            ceiling = self._slenderness(le).value / _GREATEST_SLENDERNESS
            return Trial("slenderness", states, where_tried(bounds, segment, ceiling), least=1.0)
        RB, Mcr = self._under_uniform_moment(lu)
        # It is a check only where its moment is at least half of any within it.
        moments = (
            bounds.at("moment", segment.start, "right"),
            bounds.at("moment", sum(ends) / 2),
            bounds.at("moment", segment.end, "left"),
        )
        least: Array = np.abs(moments).max(axis=0) / 2
        unproved = np.where(least > 1e-9 * bounds.peaks_between("moment", *ends), 0.0, np.inf)

        def on_the_loads(rows: Rows, utilization: float) -> Array:
            return Mcr * (RB.value / (utilization * _GREATEST_SLENDERNESS)) ** 2 / least[rows]

        closer = self._sideways.closer_look(bounds, ends, self._height, unproved, on_the_loads)
        tried = where_tried(bounds, segment, np.inf)
        return Trial("slenderness", states, tried, None, np.minimum(tried, 0.0), closer, least=1.0)

    def _named(self, name: str, segment: Segment, loaded: Loaded) -> Iterator[LimitState]:
        return (each for each in self.unbraced([segment], loaded) if each.name == name)

    def _under_uniform_moment(self, lu: Symbol) -> tuple[Symbol, float]:
        """RB and Mcr. Under any other moments RB² goes inversely as Mcr."""
        le = Symbol("l_e", UNIFORM_MOMENT * lu, Kind.LENGTH)
        return self._slenderness(le), self._sideways.under_uniform_moment(lu).value

    def _bending(
        self, loaded: Loaded, CD: Symbol, start: float, end: float, segment: Segment | None
    ) -> Iterator[LimitState]:
        """For sagging and hogging, and in each stretch between points of zero moment."""
        moment = loaded.response.moment
        for first, last, length in self._between_zeros(loaded, start, end):
            knots = moment.knots(max(first, start), min(last, end))
            for flange, score in (("top", pos), ("bottom", neg)):
                worst = greatest(knots, score)
                if segment is None and (score(worst.value) > 0 or score is pos):
                    yield self._flexure(worst, CD, length, None)
                elif segment and score(worst.value) > 0 and segment.flange in (flange, "both"):
                    lengths = self._lengths(loaded, segment, worst)
                    yield self._flexure(worst, CD, length, (segment, *lengths))

    def _lengths(self, loaded: Loaded, segment: Segment, peak: Knot) -> tuple[Symbol, Symbol]:
        """Table 3.3.3 knows nothing of a hinge, or of an overhang whose root can turn."""
        lu, le = effective_length(loaded.response, segment, self._symbols.d)
        if self._sideways.leans_on_neighbors(loaded, segment):
            computed = self._computed_length(loaded, segment, peak, lu)
            le = max(le, computed or le, key=lambda each: each.value)
        return lu, le

    def _with_an_edge_held(
        self, loaded: Loaded, CD: Symbol, segment: Segment
    ) -> Iterator[LimitState]:
        """Table 3.3.3 takes both edges as free, and would fail most continuous joists."""
        knots = loaded.response.moment.knots(segment.start, segment.end)
        peak = greatest(knots, pos if segment.flange == "top" else neg)
        nearby = loaded.response.moment.peak(*self._member.braced.around(*segment[:2]))
        for state in self._computed(loaded, CD, segment, peak):
            yield state
            # Beside a far greater moment, le says nothing of slenderness.
            if 2 * abs(peak.value) >= abs(nearby.value):
                _, le, _ = state.tabulated
                yield from self._excess_slenderness(segment, le)

    def _computed(
        self, loaded: Loaded, CD: Symbol, segment: Segment, peak: Knot
    ) -> Iterator[LimitState]:
        lu, _ = effective_length(loaded.response, segment, self._symbols.d)
        if le := self._computed_length(loaded, segment, peak, lu):
            for first, last, length in self._between_zeros(loaded, *segment[:2]):
                if first <= peak.x <= last:
                    yield self._flexure(peak, CD, length, (segment, lu, le))

    def _computed_length(
        self, loaded: Loaded, segment: Segment, peak: Knot, lu: Symbol
    ) -> Symbol | None:
        sideways = self._sideways
        M = moment_symbol(peak.value)
        Mcr = sideways.critical_moment(loaded, (segment.start, segment.end), self._height, M)
        if Mcr is None:
            return None
        computed = UNIFORM_MOMENT * lu * sideways.under_uniform_moment(lu) / Mcr
        return Symbol("l_e", computed, Kind.LENGTH, "from the critical moment")

    def _slenderness(self, le: Symbol) -> Symbol:
        return Symbol(
            "R_B", sqrt(le * self._symbols.d / self._buckling_width**2), None, clause="Eq. 3.3-5"
        )

    def _excess_slenderness(self, segment: Segment, le: Symbol) -> Iterator[LimitState]:
        """Like a limit on size, it uses none of the beam, so only a breach is a check."""
        if (RB := self._slenderness(le)).value > _GREATEST_SLENDERNESS:
            remedy = (
                f"Brace the {segment.flange.replace('both', 'compression')} edge, however small its"
                " moment."
            )
            limit = Symbol("R_B,max", _GREATEST_SLENDERNESS, None, "limit")
            yield LimitState("slenderness", RB, limit, segment.start, "", "3.3.3.7", (remedy,))

    def _between_zeros(self, loaded: Loaded, start: float, end: float) -> Iterator[Stretch]:
        """Only glulam has a factor that depends on them."""
        if self.values.is_glulam:
            return between_zeros(loaded.response.moment, start, end)
        return iter([Stretch(start, end, end - start)])

    def _flexure(
        self,
        moment: Knot,
        CD: Symbol,
        length: float,
        unbraced: tuple[Segment, Symbol, Symbol] | None,
    ) -> LimitState:
        M = moment_symbol(moment.value)
        stress = Symbol("f_b", M / self._symbols.S, Kind.STRESS, clause="Eq. 3.3-2")
        Fb_star = self.values.unreduced_bending(CD, is_hogging=moment.value < 0)
        CL = Symbol("C_L", 1.0, None, "the compression edge is held, or d ≤ b", clause="3.3.3")
        segment: Segment | None = None
        tabulated: tuple[Symbol, ...] = ()
        if unbraced:
            segment, lu, le = unbraced
            Emin = self.values.stability_modulus()
            CL = factors.beam_stability(self._slenderness(le), Emin, Fb_star)
            tabulated = (lu, le, CL)
        allowed = self.values.bending(Fb_star, CL, length)
        clause = {"glulam": "3.3 and 5.3", "composite": "3.3 and 8.3"}.get(
            self.values.kind, "3.3 and 4.3"
        )
        return LimitState(
            "bending",
            stress,
            allowed,
            moment.x,
            clause=clause,
            segment=segment,
            tabulated=tabulated,
        )


def duration_factor(beam: Beam, combination: Combination) -> Symbol:
    may_be_dead = any(isinstance(load.case, DeadOrLive) for load in beam.loads)
    present = ["dead"] if may_be_dead else ["dead", *beam.cases]
    return factors.load_duration(case for case in present if combination.factor(case))
