"""A member's reference design values, times the adjustment factors of Tables 4.3.1 to 8.3.1."""

from typing import TYPE_CHECKING

from beamdesign.core.formula import Symbol, Term, lesser
from beamdesign.materials.kinds import Timber
from beamdesign.sections import Section
from beamdesign.standards.nds import factors
from beamdesign.units import Kind

if TYPE_CHECKING:
    from beamdesign.standards.nds.standard import NDS


class AdjustedValues:
    def __init__(self, section: Section, options: "NDS", d: Symbol, ply: Symbol) -> None:
        timber = section.material
        assert isinstance(timber, Timber) and timber.values is not None
        self.reference, self.kind = timber.values, factors.kind_of(timber, section)
        self.is_glulam = timber.is_glulam
        self._options, self._d, self._ply = options, d, ply
        self._is_inverted = section.orientation == "inverted"

    def shear(self, CD: Symbol) -> Symbol:
        Fv = self._reference("F_v", self.reference.Fv) * CD * self.wet("F_v")
        return Symbol("F′_v", self._incised("F_v", Fv), Kind.STRESS, "adjusted")

    def bearing(self, Cb: Symbol) -> Symbol:
        Fc_perp = self._reference("F_c⊥", self.reference.Fc_perp) * self.wet("F_c⊥") * Cb
        return Symbol("F′_c⊥", Fc_perp, Kind.STRESS, "adjusted")

    def stability_modulus(self) -> Symbol:
        Emin = self._reference("E_min", self.reference.Emin) * self.wet("E")
        return Symbol("E′_min", self._incised("E", Emin), Kind.STRESS, "adjusted")

    def bending(self, Fb_star: Symbol, CL: Symbol, between_zeros: float) -> Symbol:
        """Return F′b, with the lesser of CL and CV."""
        reductions = [CL]
        if self.is_glulam:
            exponent = self.reference.exponent
            reductions.append(factors.volume(between_zeros, self._ply, self._d, exponent))
        elif self.kind == "composite" and (CV := self._depth_factor()).value < 1:
            reductions.append(CV)
        return Symbol("F′_b", Fb_star * lesser(*reductions), Kind.STRESS, "adjusted")

    def unreduced_bending(self, CD: Symbol, *, is_hogging: bool) -> Symbol:
        """Return Fb*: Fb times every factor but CL, and CV where that competes with CL."""
        values, options, depth = self.reference, self._options, self._d.value
        if self.is_glulam:
            is_top_in_tension = is_hogging != self._is_inverted
            Fb = self._reference("F_b", values.Fb_hogging if is_top_in_tension else values.Fb)
            return Symbol("F*_b", Fb * CD * self.wet("F_b"), Kind.STRESS, "without CL and CV")
        Cr = factors.repetitive(self.kind, options.repetitive)
        by_depth = values.Fb_by_depth or (values.Fb,)
        Fb = self._reference("F_b", by_depth[min(factors.depth_class(depth), len(by_depth) - 1)])
        if self.kind == "composite":
            # A factor for depth above 1 comes before CL. One below competes with it.
            CV = self._depth_factor()
            strength = Fb * CD * Cr * CV if CV.value >= 1 else Fb * CD * Cr
            return Symbol("F*_b", strength, Kind.STRESS, "without CL")
        if self.kind == "timbers":
            CF = factors.size_of_timbers(self._d)
        else:
            is_tabulated = options.size_factor or values.is_tabulated
            CF = factors.size(values, self._ply.value, depth, is_tabulated=is_tabulated)
        CM = self.wet("F_b", Fb.value * CF.value)
        return Symbol(
            "F*_b", self._incised("F_b", Fb * CD * CM * CF * Cr), Kind.STRESS, "without CL"
        )

    def wet(self, of: str, sized_Fb: float = 0.0) -> Symbol:
        return factors.wet_service(of, self.kind, is_wet=self._options.wet, sized_Fb=sized_Fb)

    def _depth_factor(self) -> Symbol:
        return factors.composite_depth(self._d, self.reference.exponent)

    def _incised(self, of: str, value: Term) -> Term:
        Ci = factors.incising(of, self.kind, self._options.incised)
        return value * Ci if Ci else value

    def _reference(self, name: str, value: float) -> Symbol:
        meaning = ", ".join(filter(None, ("reference value", self.reference.size_class)))
        return Symbol(name, value, Kind.STRESS, meaning)
