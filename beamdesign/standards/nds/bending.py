"""Bending, with beam stability (3.3)."""

from collections.abc import Iterator
from operator import neg, pos
from typing import TYPE_CHECKING

from beamdesign.analysis import Knot, Loaded, greatest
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
)
from beamdesign.standards.nds.zero_moments import Stretch, between_zeros
from beamdesign.standards.protocol import Member
from beamdesign.standards.sideways import Sideways
from beamdesign.standards.timber import one_ply
from beamdesign.standards.unbraced import compressed_segments, toppling_segments
from beamdesign.units import Kind

if TYPE_CHECKING:
    from beamdesign.standards.nds.standard import NDS

GREATEST_SLENDERNESS = 50.0
_SHEAR_SHARE = 1 / 16
"""G over E, as Table 3.3.3 takes it."""


class Bending:
    def __init__(self, member: Member, options: "NDS") -> None:
        self._member, section = member, member.section
        self.symbols = SectionSymbols(section, options.notation)
        # Nailed plies buckle almost as if they were loose.
        buckling, ply = one_ply(section, options.notation)
        self.values = AdjustedValues(section, options, self.symbols.d, ply)
        self._buckling_width = ply
        if options.plies_act_together:
            buckling, self._buckling_width = self.symbols, self.symbols.b
        E = section.material.E or 0.0
        self.sideways = Sideways(member.braced, buckling, E, _SHEAR_SHARE * E)
        self.held_edges = list(filter(options.bracing.is_continuous, FLANGES))
        self.height = self.sideways.height("top", "top" if "top" in self.held_edges else "center")
        is_deep = self.symbols.d.value > self._buckling_width.value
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
                _, le = effective_length(loaded.response, segment, self.symbols.d)
                yield from self._excess_slenderness(segment, le)
                yield from self._bending(loaded, CD, segment.start, segment.end, segment)
        for segment, peak in toppling_segments(self._member, loaded, among):
            yield from self._computed(loaded, CD, segment, peak)

    def held(self, loaded: Loaded) -> Iterator[LimitState]:
        CD = duration_factor(self._member.beam, loaded.arrangement.combination)
        for span in loaded.arrangement.spans:
            yield from self._bending(loaded, CD, span.start, span.end, None)

    def slenderness(self, le: Symbol) -> Symbol:
        return Symbol(
            "R_B", sqrt(le * self.symbols.d / self._buckling_width**2), None, clause="Eq. 3.3-5"
        )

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
        lu, le = effective_length(loaded.response, segment, self.symbols.d)
        if self.sideways.leans_on_neighbors(loaded, segment):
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
        lu, _ = effective_length(loaded.response, segment, self.symbols.d)
        if le := self._computed_length(loaded, segment, peak, lu):
            for first, last, length in self._between_zeros(loaded, *segment[:2]):
                if first <= peak.x <= last:
                    yield self._flexure(peak, CD, length, (segment, lu, le))

    def _computed_length(
        self, loaded: Loaded, segment: Segment, peak: Knot, lu: Symbol
    ) -> Symbol | None:
        sideways = self.sideways
        M = moment_symbol(peak.value)
        Mcr = sideways.critical_moment(loaded, (segment.start, segment.end), self.height, M)
        if Mcr is None:
            return None
        computed = UNIFORM_MOMENT * lu * sideways.under_uniform_moment(lu) / Mcr
        return Symbol("l_e", computed, Kind.LENGTH, "from the critical moment")

    def _excess_slenderness(self, segment: Segment, le: Symbol) -> Iterator[LimitState]:
        """Like a limit on size, it uses none of the beam, so only a breach is a check."""
        if (RB := self.slenderness(le)).value > GREATEST_SLENDERNESS:
            remedy = (
                f"Brace the {segment.flange.replace('both', 'compression')} edge, however small its"
                " moment."
            )
            limit = Symbol("R_B,max", GREATEST_SLENDERNESS, None, "limit")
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
        stress = Symbol("f_b", M / self.symbols.S, Kind.STRESS, clause="Eq. 3.3-2")
        Fb_star = self.values.unreduced_bending(CD, is_hogging=moment.value < 0)
        CL = Symbol("C_L", 1.0, None, "the compression edge is held, or d ≤ b", clause="3.3.3")
        segment: Segment | None = None
        tabulated: tuple[Symbol, ...] = ()
        if unbraced:
            segment, lu, le = unbraced
            Emin = self.values.stability_modulus()
            CL = factors.beam_stability(self.slenderness(le), Emin, Fb_star)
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
