"""The length and the Cb with which an unbraced segment enters Chapter F."""

from collections.abc import Callable, Iterator, Sequence
from operator import neg, pos
from typing import TypeAlias

import numpy as np

from beamdesign.analysis import Knot, Loaded, Piecewise, greatest
from beamdesign.analysis.forms import has_form, uniform_load
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.survey import Bounds, Rows
from beamdesign.formula import Symbol, lesser
from beamdesign.model import Fixed
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import FLANGES, Flange, Segment
from beamdesign.sections.shapes import IShape, Tee
from beamdesign.standards.aisc.buckling_ceilings import SegmentCeilings
from beamdesign.standards.aisc.chapter_f import SymmetricFlexure, Unbraced
from beamdesign.standards.aisc.classification import SteelSection
from beamdesign.standards.aisc.moment_gradient import commentary_Cb, moment_gradient_factor
from beamdesign.standards.protocol import Member
from beamdesign.standards.sideways import Sideways
from beamdesign.standards.trials import Trial, where_tried
from beamdesign.standards.unbraced import compressed_segments, is_on_overhang, toppling_segments
from beamdesign.units import Kind

# Cb = 1 is for a cantilever that cannot warp at its root. An overhang can, so it takes the
# effective length factor for a free tip with load on the top flange (IS 800, Table 16).
OVERHANG_FACTOR = 2.5

_SHEAR_SHARE = 11_200 / 29_000
"""G over E."""
_NEAR_THE_PEAK = 0.99
_TRUSTED = 1.05
"""The Commentary's Cb is kept where it is no more than this times the eigenproblem's."""


Reading: TypeAlias = tuple[Segment, Knot, Unbraced]
"""A segment, the moment that it must carry, and one way in which it may buckle."""


class Segments:
    """Of a shape whose top mirrors its bottom. `load_height` is None where it is left out."""

    def __init__(
        self,
        member: Member,
        steel: SteelSection,
        flexure: SymmetricFlexure,
        load_height: str | None,
    ) -> None:
        self._steel = steel
        self._member, self._flexure = member, flexure
        self._sideways = Sideways(member.braced, steel, steel.E.value, _SHEAR_SHARE * steel.E.value)
        is_held = member.braced.bracing.is_continuous("top")
        self._is_under_a_deck = is_held and isinstance(steel.shape, IShape)
        # A deck that holds the top flange also loads it.
        level = load_height or ("top" if is_held else "center")
        self._height = self._sideways.height(level, level)
        self._is_off_center = load_height in ("top", "bottom")
        self._by_length: dict[float, tuple[float, float]] = {}

    def readings(
        self, loaded: Loaded, demand: Callable[[Knot], Symbol], among: Sequence[Segment]
    ) -> Iterator[Reading]:
        for segment, peak in compressed_segments(self._member, loaded, among):
            for unbraced in self._compressed(loaded, segment, demand(peak)):
                yield segment, peak, unbraced
        for segment, peak in toppling_segments(self._member, loaded, among):
            for unbraced in self._computed(loaded, segment, demand(peak)):
                yield segment, peak, unbraced

    def bounded(self, trial: Trial, bounds: Bounds, braced: float, available: float) -> Trial:
        """With ceilings, where it has any. `available` is the share of Mn that can be used."""
        segment, member = trial.segment, self._member
        assert segment is not None
        can_buckle = self._flexure.can_buckle_over(segment.length)
        is_computed = is_on_overhang(member.beam, segment) or (self._is_off_center and can_buckle)
        if is_computed or member.braced.hinges_inside(segment.start, segment.end):
            return trial
        strength, uniform_moment = self._at_unit_Cb(segment.length)
        unbraced = available * strength
        of_segment = SegmentCeilings(bounds, segment, available * braced, unbraced)
        if not (self._is_under_a_deck and can_buckle):
            is_held = any(map(member.braced.bracing.is_continuous, FLANGES))
            if is_held and (segment.flange == "top" or bounds.survey.has_uplift):  # it may topple
                return trial._replace(likely=where_tried(bounds, segment, of_segment.likely))
            return trial._replace(
                ceilings=where_tried(bounds, segment, of_segment.by_the_specification())
            )
        ceilings, likely = of_segment.under_a_deck()
        ceilings = where_tried(bounds, segment, ceilings)

        def factors(rows: Rows, utilization: float) -> Array:
            """Where Cb comes from the eigenproblem, utilization is in step with 1/αcr."""
            return np.full(len(rows), uniform_moment / (utilization * unbraced))

        ends = segment.start, segment.end
        first_above = self._sideways.closer_look(bounds, ends, self._height, ceilings, factors)
        unproved = np.where(ceilings > -np.inf, np.inf, -np.inf)
        return trial._replace(
            ceilings=unproved, likely=np.minimum(likely, ceilings), first_above=first_above
        )

    def _at_unit_Cb(self, length: float) -> tuple[float, float]:
        """The strength in buckling, and the elastic critical moment."""
        if length not in self._by_length:
            Lb = Symbol("L_b", length, Kind.LENGTH)
            buckled = self._flexure.lateral_buckling(Unbraced(Lb, _unity("")), is_sagging=True)
            strength = min((each.value for each in buckled.strengths), default=np.inf)
            self._by_length[length] = strength, self._sideways.under_uniform_moment(Lb).value
        return self._by_length[length]

    def _compressed(self, loaded: Loaded, segment: Segment, moment: Symbol) -> Iterator[Unbraced]:
        """By the Specification, and by the eigenproblem where that sees more. The weaker holds."""
        diagram, Lb = loaded.response.moment, _length(segment)
        can_buckle = self._flexure.can_buckle_over(segment.length)
        if is_on_overhang(self._member.beam, segment):
            yield Unbraced(
                _overhang(self._member.braced, segment, diagram),
                _unity("a cantilever", clause="F1"),
            )
        elif can_buckle and (Cb := self._under_a_deck(diagram, segment, moment)):
            yield self._verified(loaded, segment, moment, Cb)
            return
        elif self._member.braced.hinges_inside(segment.start, segment.end):
            yield Unbraced(Lb, _unity("a segment with a hinge, on the safe side"))
        else:
            yield Unbraced(Lb, moment_gradient_factor(diagram, segment))
        is_unseen = self._sideways.leans_on_neighbors(loaded, segment)
        if is_unseen or (self._is_off_center and can_buckle):
            yield from self._computed(loaded, segment, moment)

    def _computed(self, loaded: Loaded, segment: Segment, moment: Symbol) -> Iterator[Unbraced]:
        """The length for which Chapter F gives the eigenproblem's moment, if it buckles at all."""
        if Mcr := self._critical_moment(loaded, segment, moment):
            Cb = moment_gradient_factor(loaded.response.moment, segment)
            stress = Mcr / (Cb * self._steel.S)
            Fe = Symbol("F_e", stress, Kind.STRESS, "critical stress, without Cb")
            length = self._flexure.elastic_length(Fe)
            yield Unbraced(Symbol("L_b", length, Kind.LENGTH, "that buckles at Mcr"), Cb)

    def _critical_moment(self, loaded: Loaded, segment: Segment, moment: Symbol) -> Symbol | None:
        ends = segment.start, segment.end
        return self._sideways.critical_moment(loaded, ends, self._height, moment)

    def _under_a_deck(self, diagram: Piecewise, segment: Segment, moment: Symbol) -> Symbol | None:
        """The Commentary's Cb for the bottom flange, where the top is held all along."""
        if not self._is_under_a_deck:
            return None
        start, end, _ = segment
        worse, other = sorted((diagram.at(start, "right"), diagram.at(end, "left")))
        middle = diagram.at((start + end) / 2)
        if -worse >= moment.value * (1 - 1e-9) and middle >= (worse + other) / 2:
            Mo = Symbol("M_o", worse, Kind.MOMENT, "the more hogging end moment")
            M1 = Symbol("M_1", other, Kind.MOMENT, "the other end moment")
            MCL = Symbol("M_CL", middle, Kind.MOMENT, "at the middle")
            hogging = Mo + M1 if other < 0 else Mo
            formula = commentary_Cb(Mo, M1, MCL, hogging)
            return Symbol("C_b", formula, None, "top flange held", clause="Commentary Eq. C-F1-5")
        if middle < 0 and has_form(diagram, start, end, uniform_load):
            return Symbol(
                "C_b", 2.0, None, "uniform uplift, top flange held", clause="Commentary to F1"
            )
        return None

    def _verified(self, loaded: Loaded, segment: Segment, moment: Symbol, Cb: Symbol) -> Unbraced:
        """C-F1-5 is up to 70% high under top-flange load where both ends hog, so it is tested."""
        Lb = _length(segment)
        Mcr = self._critical_moment(loaded, segment, moment)
        if Mcr is not None:
            exact = Mcr / self._sideways.under_uniform_moment(Lb)
            if Cb.value > _TRUSTED * exact.value:
                return Unbraced(Lb, Symbol("C_b", exact, None, "below the Commentary's value"))
        return Unbraced(Lb, Cb)


class UnsymmetricSegments:
    """Of a tee or an angle, whose strength depends on the sign of the moment."""

    def __init__(self, member: Member) -> None:
        self._member = member

    def readings(
        self, loaded: Loaded, demand: Callable[[Knot], Symbol], among: Sequence[Segment]
    ) -> Iterator[Reading]:
        moment = loaded.response.moment
        for segment in among:
            if loaded.covers(segment.start, segment.end):
                knots = moment.knots(segment.start, segment.end)
                for flange, score in (("top", pos), ("bottom", neg)):
                    peak = greatest(knots, score)
                    if score(peak.value) > 0 and segment.flange in (flange, "both"):
                        yield segment, peak, self._unbraced(moment, segment)
        for segment, peak in toppling_segments(self._member, loaded, among):
            yield segment, peak, self._unbraced(moment, segment)

    def _unbraced(self, moment: Piecewise, segment: Segment) -> Unbraced:
        braced, beam = self._member.braced, self._member.beam
        if is_on_overhang(beam, segment):
            Lb = _overhang(braced, segment, moment)
            start, end = braced.around(segment.start, segment.end)
            if end - start > Lb.value and len(beam.supports) > 1:
                Lb = Symbol(
                    "L_b", end - start, Kind.LENGTH, "with the bay that holds it from twisting"
                )
            return Unbraced(Lb, _unity("a cantilever", clause="F1"))
        if isinstance(self._member.section.shape.upright, Tee):
            return Unbraced(_length(segment), _unity("a tee takes none", clause="F9"))
        span = beam.spans[beam.span_index(segment.start)]
        nearly_greatest = _NEAR_THE_PEAK * abs(moment.peak(span.start, span.end).value)
        braces = (x for x in (segment.start, segment.end) if x not in beam.supports_at)
        is_held = any(
            braced.holds_both_flanges(x) and abs(moment.at(x)) >= nearly_greatest for x in braces
        )
        return Unbraced(_length(segment), moment_gradient_factor(moment, segment), is_held)


def _overhang(braced: BracedBeam, segment: Segment, diagram: Piecewise) -> Symbol:
    """Its tip swings on the tension flange, so a brace counts only there (App. 6.3.1)."""
    span = braced.beam.spans[braced.beam.span_index(segment.start)]
    is_on_the_right = span.start in braced.beam.supports_at
    root, tip = (span.start, span.end) if is_on_the_right else (span.end, span.start)
    inner, outer = sorted(abs(x - root) for x in (segment.start, segment.end))
    is_hogging = diagram.peak(segment.start, segment.end).value < 0
    pulled: Flange = "top" if is_hogging else "bottom"
    held = max(abs(x - root) for x in braced.braces_between(pulled, span.start, span.end))
    if held >= outer or braced.bracing.is_continuous(pulled):
        return _length(segment)
    reach = Symbol("a", abs(tip - root) - min(inner, held), Kind.LENGTH, "to the unbraced tip")
    effective = OVERHANG_FACTOR * reach
    if isinstance(braced.beam.supports_at[root], Fixed):
        whole = Symbol("L", span.end - span.start, Kind.LENGTH, "the cantilever")
        effective = lesser(effective, whole)
    return Symbol("L_b", effective, Kind.LENGTH, "effective length")


def _length(segment: Segment) -> Symbol:
    return Symbol("L_b", segment.length, Kind.LENGTH, "unbraced length")


def _unity(reason: str, clause: str = "") -> Symbol:
    return Symbol("C_b", 1.0, None, reason, clause=clause)
