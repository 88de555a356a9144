"""Lateral-torsional buckling (6.3.2), from a computed critical moment."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from beamdesign.analysis import Loaded
from beamdesign.analysis.buckling import on_forks
from beamdesign.analysis.eigenproblem import LoadHeight
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.survey import Bounds, Rows
from beamdesign.formula import Symbol, constant, greater, lesser, sqrt
from beamdesign.model.bracing import Segment
from beamdesign.sections.stresses import moment_symbol
from beamdesign.standards.eurocode.cross_section import CrossSection
from beamdesign.standards.eurocode.curves import curve_for, greatest_slenderness, tabulated_kc
from beamdesign.standards.eurocode.parameters import Parameters
from beamdesign.standards.limit_state import LimitState
from beamdesign.standards.protocol import Member
from beamdesign.standards.sideways import Sideways
from beamdesign.standards.trials import Trial, unbounded
from beamdesign.standards.unbraced import (
    compressed_segments,
    is_on_overhang,
    toppling_segments,
)
from beamdesign.units import Kind

_SHEAR_SHARE = 81 / 210
"""G over E, from 3.2.6."""
_LEAST_KC = 0.6
"""The least in Table 6.6."""
_BYSTANDER = 0.25
"""A bay with less than this share of the worst one's moment, and of its risk, has no say in kc."""


class Options(NamedTuple):
    downward_height: str
    upward_height: str
    method: str
    warping: str


class _Resistance(NamedTuple):
    reduction: Symbol
    moment: Symbol
    meaning: str
    clause: str


class MemberBuckling:
    """Each part of the beam buckles as a whole."""

    def __init__(
        self, member: Member, steel: CrossSection, parameters: Parameters, options: Options
    ) -> None:
        self._member, self._steel, self._parameters = member, steel, parameters
        E = member.section.material.E or 0.0
        warps = options.warping == "free"
        self._sideways = sideways = Sideways(
            member.braced, steel, E, _SHEAR_SHARE * E, warps_at_root=warps
        )
        self._height = sideways.height(options.downward_height, options.upward_height)
        self._curve = curve_for(member.section, options.method, parameters.annex)
        self._uniform_moment = cache(lambda bay: sideways.under_uniform_moment(_length(bay)))
        self._on_forks = cache(partial(on_forks, sideways.profile))

    def limit_state(self, part: tuple[float, float], loaded: Loaded) -> LimitState | None:
        """Where the arrangement is tried in this part, and puts a free flange at risk."""
        member, (start, end), everywhere = self._member, part, loaded.everywhere
        if not any(span.start < end and start < span.end for span in loaded.arrangement.spans):
            return None
        if not (bays := [bay for bay in member.braced.segments if start <= bay.start < end]):
            return None
        free = (
            *compressed_segments(member, everywhere, bays),
            *toppling_segments(member, everywhere, bays),
        )
        at_risk = {bay: abs(peak.value) for bay, peak in free}
        return self._part(loaded, start, end, at_risk) if at_risk else None

    def trial(
        self,
        part: tuple[float, float],
        bounds: Bounds,
        states: Callable[[Loaded], Iterable[LimitState]],
    ) -> Trial:
        """Neither f nor 6.3.2.2(4) ever lowers a resistance, so χLT alone gives a ceiling."""
        plastic = self._steel.W.value * self._steel.fy.value
        peaks = bounds.peaks_between("moment", *part)
        unreduced = peaks * max(self._parameters.gamma_M0, self._parameters.gamma_M1) / plastic

        def factors(rows: Rows, utilization: float) -> Array:
            slenderness = greatest_slenderness(self._curve, unreduced[rows] / utilization)
            return plastic / (slenderness**2 * peaks[rows])

        first_above = self._sideways.closer_look(bounds, part, self._height, unreduced, factors)
        ceilings = unbounded(bounds, *part)
        likely = np.minimum(unreduced, ceilings)
        return Trial("bending", states, ceilings, Segment(*part, "both"), likely, first_above)

    def _part(
        self, loaded: Loaded, start: float, end: float, at_risk: dict[Segment, float]
    ) -> LimitState | None:
        x, moment = loaded.response.moment.peak(start, end)
        demand = moment_symbol(moment, "M_Ed")
        Mcr = self._sideways.critical_moment(loaded, (start, end), self._height, demand)
        if Mcr is None:
            return None
        risks = {bay: size / self._uniform_moment(bay).value for bay, size in at_risk.items()}
        weakest = max(risks, key=risks.__getitem__)
        equivalent = Symbol(
            "C_eq", Mcr / self._uniform_moment(weakest), None, "equivalent C1, load height included"
        )
        leading = [
            bay
            for bay in at_risk
            if max(at_risk[bay] / abs(moment), risks[bay] / risks[weakest]) >= _BYSTANDER
        ]
        reduction, resistance, meaning, clause = self._resistance(loaded, demand, Mcr, leading)
        flanges = {segment.flange for segment in at_risk}
        return LimitState(
            "bending",
            demand,
            resistance,
            x,
            meaning,
            clause,
            preliminaries=(Mcr, equivalent, reduction),
            segment=Segment(start, end, flanges.pop() if len(flanges) == 1 else "both"),
            tabulated=(Mcr, reduction),
        )

    def _resistance(
        self, loaded: Loaded, demand: Symbol, Mcr: Symbol, leading: list[Segment]
    ) -> _Resistance:
        s, curve = self._steel, self._curve
        slenderness = Symbol(
            "λ_LT", sqrt(s.W * s.fy / Mcr), None, "relative slenderness", printed="λ\u0304_LT"
        )
        reduction, clause = curve.reduction(slenderness), "6.3.2.2"
        if not curve.is_general:
            clause = "6.3.2.3"
            if reduction.value < 1 and (kc := self._correction(loaded, leading)):
                reduction = _modified(reduction, slenderness, kc)
            elif reduction.value < 1:
                clause += " (f = 1 for this diagram and bracing)"
        gamma = Symbol("γ_M1", self._parameters.gamma_M1, None, "partial factor")
        resistance = Symbol(
            "M_b,Rd", reduction * s.W * s.fy / gamma, Kind.MOMENT, clause="Eq. 6.55"
        )
        # Where the waiver ends below Mb,Rd it decides nothing, and Mb,Rd is the truer margin.
        waived_up_to = curve.plateau**2 * Mcr.value
        if slenderness.value <= curve.plateau:
            reason = f"λLT = {slenderness.value:.3f} is at most {curve.plateau:g}"
        elif max(demand.value, resistance.value) <= waived_up_to:
            reason = f"MEd/Mcr = {demand.value / Mcr.value:.3f} is at most {curve.plateau**2:g}"
        else:
            return _Resistance(reduction, resistance, "lateral-torsional buckling", clause)
        return _Resistance(
            Symbol("χ_LT", 1.0, None, reason),
            s.bending_resistance(),
            "cross-section",
            "as 6.3.2.2(4) lets buckling be ignored",
        )

    def _correction(self, loaded: Loaded, leading: list[Segment]) -> Symbol | None:
        """The least favorable kc of these bays. None where one of them has none."""
        braced, found = self._member.braced, []
        for bay in leading:
            is_plain = bay.flange == "both" and not braced.hinges_inside(bay.start, bay.end)
            if not is_plain or is_on_overhang(braced.beam, bay):
                return None
            if self._parameters.annex == "UK":
                found.append(self._from_C1(loaded, bay))
            elif kc := tabulated_kc(loaded.response.moment, bay):
                found.append(kc)
            else:
                return None
        return max(found, key=lambda kc: kc.value)

    def _from_C1(self, loaded: Loaded, bay: Segment) -> Symbol:
        critical = self._on_forks(bay).critical_factor(loaded.response, LoadHeight())
        peak = abs(loaded.response.moment.peak(bay.start, bay.end).value)
        ratio = max(critical * peak / self._uniform_moment(bay).value, 1.0)
        C1 = Symbol("C_1", ratio, None, "for the moment's shape, load at the shear center")
        return Symbol("k_c", greater(1 / sqrt(C1), constant(_LEAST_KC)), None, clause="UK annex")


def _modified(chi: Symbol, slenderness: Symbol, kc: Symbol) -> Symbol:
    spread = 1 - 0.5 * (1 - kc) * (1 - 2 * (slenderness - 0.8) ** 2)
    f = Symbol("f", lesser(spread, constant(1)), None)
    return Symbol(
        "χ_LT,mod", lesser(chi / f, constant(1), 1 / slenderness**2), None, clause="Eq. 6.58"
    )


def _length(bay: Segment) -> Symbol:
    start = Symbol("x_1", bay.start, Kind.LENGTH, "start of that bay")
    end = Symbol("x_2", bay.end, Kind.LENGTH, "end of the bay that is nearest to buckling")
    return Symbol("L", end - start, Kind.LENGTH)
