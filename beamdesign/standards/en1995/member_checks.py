"""The checks of one timber member."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from beamdesign.analysis import ArrangementResult, Knot
from beamdesign.analysis.arrangements.bearing_points import (
    BearingPoint,
    BearingPoints,
    without_stiffeners,
)
from beamdesign.core.errors import listed
from beamdesign.core.formula import Symbol, Term, constant, lesser, sqrt
from beamdesign.materials.kinds import Timber
from beamdesign.model import Combination
from beamdesign.model.bracing import Segment
from beamdesign.model.loads import load_words
from beamdesign.sections.geometry.stresses import moment_symbol
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.standards.common import bearing
from beamdesign.standards.common.check_names import CheckName
from beamdesign.standards.common.critical_moment import CAP_GOVERNS, TOLERANCE
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.common.rules import (
    BearingBound,
    MomentBound,
    Rule,
    ShearBound,
)
from beamdesign.standards.common.timber import plies_caution
from beamdesign.standards.common.unbraced import (
    restraint_assumptions,
)
from beamdesign.standards.en1995 import modification
from beamdesign.standards.en1995.critical_stress import TimberBuckling
from beamdesign.standards.en1995.vibration import floor_cautions, is_a_floor_joist, vibration
from beamdesign.standards.protocol import Member, MemberChecks
from beamdesign.units import Kind, Units

if TYPE_CHECKING:
    from beamdesign.standards.en1995.standard import Eurocode5

K_CR = 0.67
_BRACED = Symbol("k_crit", 1.0, None, "the compression edge is braced, or h ≤ b", clause="6.3.3(5)")
_UNIT = Knot(0.0, 1.0)
"""A force or a moment, which gives the utilization for each unit."""
_SPREAD = 0.030
"""How far a bearing counts beyond each of its ends."""


class TimberChecks(MemberChecks):
    def __init__(self, member: Member, options: "Eurocode5") -> None:
        self._member, self._options = member, options
        section, timber = member.section, member.section.material
        assert isinstance(timber, Timber) and timber.characteristic is not None
        self._values = values = timber.characteristic
        self._symbols = SectionSymbols(section, options.notation)
        self._bearing_points = BearingPoints(member.beam, section.shape.depth, has_stiffeners=False)
        self._buckling = TimberBuckling(member, values, options.notation)
        self._fm = self._characteristic("f_m,k", values.fm)

    def rules(self) -> Iterator[Rule]:
        buckling, points = self._buckling, self._bearing_points
        for segment in buckling.tabulated:
            yield Rule(CheckName.BENDING, partial(self._by_table, segment), segment=segment)
        bound = buckling.bound(self._moment_resistance)
        for bay in buckling.bays:
            yield Rule(CheckName.BENDING, partial(self._by_critical_moment, bay), bound, bay)
        yield Rule(CheckName.BENDING, self._braced_bending, MomentBound(self._moment_resistance))
        yield Rule(CheckName.SHEAR, self._shear, ShearBound(self._shear_resistance))
        if self._member.has_bearings:
            states = partial(bearing.bearing_states, points, check=self._bearing)
            yield Rule(
                CheckName.BEARING, states, BearingBound(points.standing, self._bearing_resistance)
            )

    def unloaded_states(self) -> Iterator[LimitState]:
        if floor := self._options.floor:
            E = Symbol("E_0,mean", self._member.section.material.E or 0.0, Kind.ELASTICITY)
            EI = Symbol("EI", E * self._symbols.I, Kind.RIGIDITY, "of one joist")
            for start, end, is_overhang in self._member.beam.spans:
                if not is_overhang:
                    yield vibration(floor, EI, (start, end), self._options.annex)

    def cautions(self, states: Sequence[ArrangementResult], units: Units) -> list[str]:
        said = plies_caution(self._member.section)
        if floor := self._options.floor:
            said += floor_cautions(floor, self._member.beam, units)
        elif is_a_floor_joist(self._member, is_repetitive=self._options.repetitive):
            said.append(
                "This appears to be a floor joist, and vibration (7.3) is not checked, though it"
                " governs most house floors. Give floor to have it checked."
            )
        return said

    def deflection_remarks(self, purpose: str) -> tuple[str, ...]:
        options, units, material = self._options, Units("SI"), self._member.section.material
        E, G = (
            units.text(each, Kind.STRESS, trim=True) for each in (material.E or 0.0, self._values.G)
        )
        strains = (
            f"Bending is by the elastic curve, with E0,mean = {E}. Shear is from the strain"
            f" 1.2V/(GA), with Gmean = {G}; on a simple span that gives 1.2M/(GA)."
        )
        if purpose != "total":
            return (strains,)
        added = [
            f"{options.psi_2_of[case]:g} × {options.k_def:g} to {load_words([case])}"
            for case in self._member.beam.cases
            if case != "dead"
        ]
        creep = (
            f"For creep (2.2.3), kdef = {options.k_def:g} in service class {options.service_class}"
            " (Table 3.2). Dead load takes 1 + kdef"
        )
        if added:
            creep += f", and ψ2·kdef adds {listed(added, 'and')}"
        return f"{creep}.", strains

    def assumptions(self) -> list[str]:
        options, beam = self._options, self._member.beam
        source = f"the {options.annex} annex" if options.annex else "the recommended values"
        said = [
            *restraint_assumptions(self._member, options.edge),
            f"Service class {options.service_class}, with {source} unless given. The timber is not"
            " notched or holed.",
            *(
                f"The {load_words([case])} has the duration class {options.duration_of[case]},"
                f" ψ0 = {options.actions.psi_0[case]:g} and ψ2 = {options.psi_2_of[case]:g}."
                for case in beam.cases
                if case != "dead"
            ),
            "Total deflection is the final one, with creep. Live-load deflection is instantaneous.",
        ]
        if options.floor:
            said.append(
                "Vibration takes each span as simply supported, with no strutting, and has the UK"
                " annex's limits and its share of a footstep on one joist."
            )
        return said

    def omissions(self, units: Units) -> list[str]:
        said = bearing.unchecked_bearings(
            without_stiffeners(self._member.bearing_points), "bearing", units
        )
        if not self._options.floor:
            said.append("vibration, which governs most house floors (no floor is given)")
        elif any(span.is_overhang for span in self._member.beam.spans):
            said.append("vibration of an overhang")
        return said

    def _by_table(self, segment: Segment, loaded: ArrangementResult) -> Iterator[LimitState]:
        if found := self._buckling.by_table(segment, loaded):
            yield self._buckled(loaded, segment, *found, only_caps=False)

    def _by_critical_moment(self, bay: Segment, loaded: ArrangementResult) -> Iterator[LimitState]:
        if found := self._buckling.by_critical_moment(bay, loaded):
            yield self._buckled(loaded, bay, *found, only_caps=self._buckling.table_applies(bay))

    def _buckled(
        self,
        loaded: ArrangementResult,
        segment: Segment,
        peak: Knot,
        critical: Symbol,
        *,
        only_caps: bool,
    ) -> LimitState:
        slenderness = Symbol("λ_rel,m", sqrt(self._fm / critical), None, clause="Eq. 6.30")
        k_crit = modification.k_crit(slenderness)
        if only_caps := only_caps and k_crit.value < 1:
            exact = Symbol("k_crit,cr", k_crit.formula or 1.0, None, clause=k_crit.clause)
            k_crit = Symbol("k_crit", lesser(TOLERANCE * exact, constant(1)), None)
        return self._bending(loaded.arrangement.combination, peak, k_crit)._replace(
            meaning="lateral-torsional buckling",
            clause="6.3.3",
            remarks=(CAP_GOVERNS,) if only_caps and k_crit.value < 1 else (),
            preliminaries=(slenderness,),
            segment=segment,
            tabulated=(critical, slenderness, k_crit),
        )

    def _braced_bending(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        peak = loaded.peak(loaded.response.moment)
        yield self._bending(loaded.arrangement.combination, peak, _BRACED)

    def _shear(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        yield self._in_shear(loaded.arrangement.combination, loaded.peak(loaded.response.shear))

    def _moment_resistance(self, combination: Combination) -> float:
        return 1 / self._bending(combination, _UNIT, _BRACED).utilization

    def _shear_resistance(self, combination: Combination) -> float:
        return 1 / self._in_shear(combination, _UNIT).utilization

    def _bearing_resistance(self, point: BearingPoint, combination: Combination) -> float:
        others = self._bearing_points.standing_apart
        return 1 / self._crushed(combination, point, 1.0, others).utilization

    def _bending(self, combination: Combination, peak: Knot, k_crit: Symbol) -> LimitState:
        stress = Symbol("σ_m,d", moment_symbol(peak.value, "M_d") / self._symbols.S, Kind.STRESS)
        sized = modification.k_h(self._values, self._symbols.d) * self._fm
        strength = self._design_value("f_m,d", sized, combination)
        capacity = Symbol("σ_m,Rd", k_crit * strength, Kind.STRESS, clause="Eq. 6.33")
        return LimitState(CheckName.BENDING, stress, capacity, peak.x, clause="6.1.6")

    def _in_shear(self, combination: Combination, peak: Knot) -> LimitState:
        x, shear = peak
        V = Symbol("V_d", abs(shear), Kind.FORCE, "shear force")
        k_cr = Symbol("k_cr", K_CR, None, "for cracks", clause="6.1.7(2)")
        stress = Symbol("τ_d", 1.5 * V / (k_cr * self._symbols.A), Kind.STRESS)
        strength = self._design_value(
            "f_v,d", self._characteristic("f_v,k", self._values.fv), combination
        )
        return LimitState(CheckName.SHEAR, stress, strength, x, clause="6.1.7")

    def _bearing(
        self, loaded: ArrangementResult, bearing_point: BearingPoint, _: float
    ) -> Iterator[LimitState]:
        combination, others = loaded.arrangement.combination, self._bearing_points.apart(loaded)
        yield self._crushed(combination, bearing_point, bearing_point.force(loaded), others)

    def _crushed(
        self,
        combination: Combination,
        bearing_point: BearingPoint,
        force: float,
        others: list[BearingPoint],
    ) -> LimitState:
        length = (bearing_point.length or 0.0) + bearing_point.spread
        clear = self._clear_distance(bearing_point, length, others)
        inner = min(_SPREAD, length, clear / 2)
        outer = min(inner, max(bearing_point.from_end - length / 2, 0.0))
        lb = Symbol("l_b", length, Kind.DIMENSION, "bearing length")
        beyond = Symbol("l_add", inner + outer, Kind.DIMENSION, "up to 30 mm on each side")
        lef = Symbol("l_b,ef", lb + beyond, Kind.DIMENSION, clause="6.1.5(1)")
        F = Symbol("F_c,90,d", force, Kind.FORCE, bearing_point.meaning)
        stress = Symbol("σ_c,90,d", F / (self._symbols.b * lef), Kind.STRESS)
        fk = self._characteristic("f_c,90,k", self._values.fc90)
        k_c90 = modification.k_c90(
            self._values, length, is_apart=clear >= 2 * self._symbols.d.value
        )
        strength = self._design_value("f_c,90,d", fk, combination)
        capacity = Symbol("σ_c,90,Rd", k_c90 * strength, Kind.STRESS)
        return LimitState(CheckName.BEARING, stress, capacity, bearing_point.x, clause="6.1.5")

    def _clear_distance(
        self, bearing_point: BearingPoint, length: float, others: list[BearingPoint]
    ) -> float:
        """Return l1, the clear distance to the nearest other support or point load (6.1.5)."""
        own = () if bearing_point.support else bearing_point.loads_at
        gaps = [
            abs(other.x - bearing_point.x) - (length + (other.length or 0.0)) / 2
            for other in others
            if (other.support != bearing_point.support if other.support else other.x not in own)
        ]
        return max(min(gaps, default=self._member.beam.length), 0.0)

    def _characteristic(self, name: str, value: float) -> Symbol:
        return Symbol(name, value, Kind.STRESS, f"of {self._member.section.material.name}")

    def _design_value(self, name: str, characteristic: Term, combination: Combination) -> Symbol:
        options = self._options
        acting = (case for case in self._member.beam.cases if combination.factor(case))
        k_mod = modification.k_mod(acting, options.duration_of, options.service_class)
        k_sys = modification.k_sys(is_repetitive=options.repetitive)
        gamma = modification.gamma_M(self._values, options.gamma_M)
        return Symbol(name, k_mod * k_sys * characteristic / gamma, Kind.STRESS, clause="2.4.1")
