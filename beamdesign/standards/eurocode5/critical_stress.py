"""The critical stress of a timber beam (6.3.3): from Table 6.1, or else computed."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from beamdesign.analysis import Knot, Loaded
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.survey import Bounds, Rows
from beamdesign.formula import PI, Symbol, sqrt
from beamdesign.model.bracing import Segment
from beamdesign.sections.materials import Characteristic
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.sections.shapes import Notation
from beamdesign.sections.stresses import moment_symbol
from beamdesign.standards import classic_loadings
from beamdesign.standards.eurocode5.modification import greatest_slenderness
from beamdesign.standards.limit_state import LimitState
from beamdesign.standards.protocol import Member
from beamdesign.standards.sideways import Sideways
from beamdesign.standards.timber import one_ply
from beamdesign.standards.trials import Trial, where_tried
from beamdesign.standards.unbraced import compressed_segments, toppling_segments
from beamdesign.units import Kind

_GLULAM_G05 = 540e6
_SLACK = 0.997
"""Eq. 6.34 has small steps, so a smaller moment can be worse by up to this."""
_LENGTH_SHARES = {
    classic_loadings.SIMPLE_UNIFORM: 0.9,
    classic_loadings.SIMPLE_CENTRAL: 0.8,
    classic_loadings.CANTILEVER_UNIFORM: 0.5,
    classic_loadings.CANTILEVER_TIP: 0.8,
}
"""Table 6.1."""


class TimberBuckling:
    def __init__(self, member: Member, values: Characteristic, notation: Notation) -> None:
        self._member, self._values, section = member, values, member.section
        self._symbols = SectionSymbols(section, notation)
        # Nailed plies buckle almost as if they were loose.
        self._ply, self._ply_width = one_ply(section, notation)
        self._E05 = Symbol("E_0,05", values.E05, Kind.ELASTICITY, "fifth-percentile modulus")
        self._G05 = Symbol("G_0,05", self._E05 / 16, Kind.ELASTICITY)
        if values.kind == "glulam":
            self._G05 = Symbol("G_0,05", _GLULAM_G05, Kind.ELASTICITY, clause="EN 14080")
        self._sideways = sideways = Sideways(member.braced, self._ply, values.E05, self._G05.value)
        is_under_a_deck = member.braced.bracing.is_continuous("top")
        self._height = sideways.height("top", "top" if is_under_a_deck else "center")
        is_deep = self._symbols.d.value > self._ply_width.value
        self.segments = member.braced.segments if is_deep else []
        """Those that can buckle."""

    def critical_stresses(
        self, loaded: Loaded, among: list[Segment]
    ) -> Iterator[tuple[Segment, Knot, Symbol]]:
        """Of each that is at risk, with the moment that it must carry."""
        for at_risk in (compressed_segments, toppling_segments) if among else ():
            for segment, peak in at_risk(self._member, loaded, among):
                if critical := self._critical_stress(loaded, segment, peak):
                    yield segment, peak, critical

    def trial(
        self,
        segment: Segment,
        bounds: Bounds,
        resistances: Array,
        states: Callable[[Loaded], Iterable[LimitState]],
    ) -> Trial:
        """`resistances` are each row's moment, where kcrit = 1."""
        ceilings, ends = where_tried(bounds, segment, np.inf), (segment.start, segment.end)
        if segment.flange == "both" and classic_loadings.may_be_classic(self._member.beam, segment):
            return Trial("bending", states, ceilings, segment)
        peaks = bounds.peaks_between("moment", *ends)
        unreduced = peaks / resistances / _SLACK

        def factors(rows: Rows, utilization: float) -> Array:
            slenderness = greatest_slenderness(unreduced[rows] / utilization)
            return self._values.fm * self._ply_modulus.value / (slenderness**2 * peaks[rows])

        first_above = self._sideways.closer_look(bounds, ends, self._height, unreduced, factors)
        likely = np.minimum(unreduced, ceilings)
        return Trial("bending", states, ceilings, segment, likely, first_above)

    def _critical_stress(self, loaded: Loaded, segment: Segment, peak: Knot) -> Symbol | None:
        row = classic_loadings.loading_of(loaded.response, segment)
        if segment.flange == "both" and row in _LENGTH_SHARES:
            return self._tabulated(segment, row)
        ends, moment = (segment.start, segment.end), moment_symbol(peak.value, "M_d")
        Mcr = self._sideways.critical_moment(loaded, ends, self._height, moment)
        if Mcr is None:
            return None
        return Symbol("σ_m,crit", Mcr / self._ply_modulus, Kind.STRESS, clause="Eq. 6.31")

    def _tabulated(self, segment: Segment, row: str) -> Symbol:
        ply, h = self._ply, self._symbols.d
        length = _LENGTH_SHARES[row] * Symbol("l", segment.length, Kind.LENGTH, "span") + 2 * h
        lef = Symbol("l_ef", length, Kind.LENGTH, f"{row}, loaded on top", clause="Table 6.1")
        if self._values.kind == "softwood":
            formula = 0.78 * self._ply_width**2 * self._E05 / (h * lef)
            return Symbol("σ_m,crit", formula, Kind.STRESS, clause="Eq. 6.32")
        formula = PI * sqrt(self._E05 * ply.Iy * self._G05 * ply.J) / (lef * self._ply_modulus)
        return Symbol("σ_m,crit", formula, Kind.STRESS, clause="Eq. 6.31")

    @property
    def _ply_modulus(self) -> Symbol:
        if self._member.section.plies == 1:
            return self._symbols.S
        return Symbol(
            "W_ply", self._symbols.S / self._member.section.plies, Kind.MODULUS, "one ply"
        )
