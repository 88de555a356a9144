"""The Eurocode checks of one member."""

from collections.abc import Iterator, Sequence
from functools import partial

from beamdesign.analysis import ArrangementResult, Response
from beamdesign.analysis.arrangements.bearing_points import BearingPoints
from beamdesign.analysis.statics.polynomial import evaluate
from beamdesign.core.caching import cached_property
from beamdesign.core.formula import Symbol
from beamdesign.model import Fixed
from beamdesign.model.bracing import Segment
from beamdesign.sections.geometry.shapes import Box, Channel, IShape, Tube
from beamdesign.sections.geometry.stresses import moment_symbol
from beamdesign.standards.common import bearing
from beamdesign.standards.common.check_names import CheckName
from beamdesign.standards.common.critical_moment import LEVEL_WORDS
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.common.rules import (
    BearingBound,
    MomentBound,
    Rule,
    ShearBound,
)
from beamdesign.standards.common.structural_steel import can_buckle_laterally
from beamdesign.standards.common.unbraced import restraint_assumptions
from beamdesign.standards.en1993.cross_section import CrossSection
from beamdesign.standards.en1993.lateral_buckling import MemberBuckling, Options
from beamdesign.standards.en1993.parameters import Parameters
from beamdesign.standards.en1993.web_bearing import Web
from beamdesign.standards.protocol import Member, MemberChecks
from beamdesign.units import Kind, Units

_SAMPLES, _REFINEMENTS = 12, 8


class EurocodeChecks(MemberChecks):
    def __init__(self, member: Member, parameters: Parameters, options: Options) -> None:
        self._member, self._parameters, self._options = member, parameters, options
        self._steel = steel = CrossSection(member.section, parameters)
        self._Mc, self._Vpl = steel.bending_resistance(), steel.shear_resistance()
        self._bearing_points = BearingPoints(member.beam, member.section.shape.depth)
        self._buckling = self._web = None
        if can_buckle_laterally(member.section) and member.braced.segments:
            self._buckling = MemberBuckling(member, steel, parameters, options)
        if isinstance(steel.shape, IShape):
            self._web = Web(steel, parameters.gamma_M1)

    def rules(self) -> Iterator[Rule]:
        if self._buckling:
            for part in self._member.braced.parts:
                yield Rule(
                    CheckName.BENDING, partial(self._buckled, part), self._buckling.bound, part
                )
        Mc, Vpl = self._Mc.value, self._Vpl.value
        yield Rule(CheckName.BENDING, self._cross_section, MomentBound(Mc, up_to_shear=Vpl / 2))
        yield Rule(CheckName.SHEAR, self._shear, ShearBound(Vpl))
        if self._web and self._member.has_bearings:
            points = self._bearing_points
            states = partial(bearing.bearing_states, points, check=self._web.limit_states)
            yield Rule(CheckName.BEARING, states, BearingBound(points.standing))

    def _buckled(self, part: Segment, loaded: ArrangementResult) -> Iterator[LimitState]:
        if self._buckling and (found := self._buckling.limit_state(part, loaded)):
            yield self._classified(found)

    def _cross_section(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        x, moment = loaded.peak(loaded.response.moment)
        return map(
            self._classified, [_bending(moment, self._Mc, x), *self._with_high_shear(loaded)]
        )

    def _shear(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        x, shear = loaded.peak(loaded.response.shear)
        demand = Symbol("V_Ed", abs(shear), Kind.FORCE, "shear force")
        yield LimitState(CheckName.SHEAR, demand, self._Vpl, x, clause=self._Vpl.clause)

    def cautions(self, states: Sequence[ArrangementResult], units: Units) -> list[str]:
        if self._web is None:
            unused = bearing.unused_bearings(self._member.bearing_points, self._noun)
            return [*self._twist_caution(), *unused]
        longest, check = self._steel.web_depth().value, self._web.limit_states
        return bearing.short_bearings(self._bearing_points, states, check, longest, units)

    def assumptions(self) -> list[str]:
        said = [
            *restraint_assumptions(self._member),
            self._parameters.described(self._member.beam.cases),
            "The yield strength of a grade falls above 16 mm of thickness, as in EN 10025-2.",
        ]
        if self._buckling:
            said += self._buckling_assumptions()
        if self._web and any(each.length for each in self._member.bearing_points):
            said.append("Where a force bears on a flange, that flange is laterally restrained.")
        return said

    def omissions(self, units: Units) -> list[str]:
        said = [f"the walls of {self._noun} under reactions and point loads"]
        if self._web:
            what = "the web (EN 1993-1-5)"
            said = bearing.unchecked_bearings(self._member.bearing_points, what, units)
        return [*said, "holes, copes, torsion and the strength of braces"]

    @property
    def _noun(self) -> str:
        return "a hollow section" if isinstance(self._steel.shape, Box | Tube) else "this section"

    def _twist_caution(self) -> list[str]:
        if not isinstance(self._steel.shape, Channel):
            return []
        return [
            "A channel twists unless it is loaded through its shear center, which lies behind the"
            " web, or is held against twist. Torsion is not checked."
        ]

    def _buckling_assumptions(self) -> list[str]:
        beam, bracing, options = self._member.beam, self._member.braced.bracing, self._options
        height = f"load {LEVEL_WORDS[options.downward_height]}"
        if options.upward_height != options.downward_height:
            height = f"downward {height} and upward load {LEVEL_WORDS[options.upward_height]}"
        model = (
            f"Mcr is computed by finite elements on each real moment diagram, with {height}."
            " The beam is free to warp at its supports."
        )
        is_fixed = any(isinstance(each, Fixed) for each in beam.supports)
        if is_fixed and options.warping == "prevented" and any(s.is_overhang for s in beam.spans):
            model += " The fixed root of a cantilever prevents warping."
        said = [model]
        if any(isinstance(hold, tuple) for hold in (bracing.top, bracing.bottom)):
            said.append(
                "A brace within twice the depth of a support or of another brace is taken as"
                " flexible, so that the two do not fix the beam on plan."
            )
        return said

    def _classified(self, state: LimitState) -> LimitState:
        remark, limits = self._classification
        return state._replace(remarks=(remark,), preliminaries=(*limits, *state.preliminaries))

    @cached_property
    def _classification(self) -> tuple[str, list[Symbol]]:
        parts = self._steel.parts
        classes = " and ".join(f"the {part.name} is class {part.section_class}" for part in parts)
        limits = [symbol for part in parts for symbol in (part.ratio, part.limit)]
        return f"By Table 5.2, {classes}.", limits

    def _with_high_shear(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        shear = loaded.response.shear
        for span in loaded.arrangement.spans:
            for index in shear.indices(span.start, span.end):
                if any(abs(knot.value) > self._Vpl.value / 2 for knot in shear.knots_of(index)):
                    yield self._worst_interaction(loaded.response, index)

    def _worst_interaction(self, response: Response, index: int) -> LimitState:
        """Return the worst bending with shear (6.2.8) between two stations.

        It has no closed form.
        """
        start, end = response.shear.stations[index : index + 2]

        def at(x: float) -> LimitState:
            V, M = (
                evaluate(each.pieces[index], x - start)
                for each in (response.shear, response.moment)
            )
            resistance = self._Mc
            if abs(V) > self._Vpl.value / 2:
                shear = Symbol("V_Ed", abs(V), Kind.FORCE, "shear force at the same place")
                resistance = self._steel.resistance_under_shear(shear)
            return _bending(M, resistance, x)

        step = (end - start) / _SAMPLES
        worst = max(
            (at(start + step * n) for n in range(_SAMPLES + 1)), key=lambda c: c.utilization
        )
        for _ in range(_REFINEMENTS):
            step /= 2
            nearby = (at(x) for x in (worst.x - step, worst.x + step) if start <= x <= end)
            worst = max([worst, *nearby], key=lambda each: each.utilization)
        return worst


def _bending(moment: float, resistance: Symbol, x: float) -> LimitState:
    demand = moment_symbol(moment, "M_Ed")
    return LimitState(CheckName.BENDING, demand, resistance, x, "cross-section", resistance.clause)
