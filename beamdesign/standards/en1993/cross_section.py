"""Classification (5.5) and the resistance of the cross-section (6.2)."""

from typing import NamedTuple

from beamdesign.core.caching import cached_property
from beamdesign.core.formula import PI, Factor, Symbol, Term, constant, greater, lesser, sqrt
from beamdesign.core.markup import root
from beamdesign.sections import Section
from beamdesign.sections.geometry.shapes import Box, Channel, Flanged, Notation, Tube, Turned
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.standards.en1993.parameters import Parameters
from beamdesign.units import Kind

NOTATION = Notation(
    printed={
        "d": "h",
        "b_f": "b",
        "D": "d",
        "c": "z_max",
        "r_y": "i_z",
        "I": "I_y",
        "S": "W_el,y",
        "Z": "W_pl,y",
        "I_y": "I_z",
        "J": "I_t",
        "C_w": "I_w",
    },
    printed_flat={"c": "y_max", "I": "I_z", "S": "W_el,z", "Z": "W_pl,z"},
    is_european=True,
)

_ROOT_3 = constant(3**0.5, root("3"))


class Part(NamedTuple):
    """A compressed part, with its limits for classes 1 to 3 from Table 5.2."""

    name: str
    ratio: Symbol
    limits: tuple[int, int, int]
    unit: Term

    @property
    def section_class(self) -> int:
        return 1 + sum(self.ratio.value > limit * self.unit.value for limit in self.limits)

    @property
    def limit(self) -> Symbol:
        number = min(self.section_class, 3)
        name = f"λ_{self.name[0]}{number}"
        return Symbol(
            name,
            self.limits[number - 1] * self.unit,
            None,
            f"limit of class {number}",
            clause="Table 5.2",
        )


class CrossSection(SectionSymbols):
    def __init__(self, section: Section, parameters: Parameters) -> None:
        super().__init__(section, NOTATION)
        assert section.material.Fy is not None
        self.fy = Symbol("f_y", section.material.Fy, Kind.STRESS, "yield strength", clause="3.2.1")
        self.epsilon = Symbol(
            "ε", sqrt(Factor("f_235", 235e6, Kind.STRESS) / self.fy), None, clause="Table 5.2"
        )
        self._eta = Symbol("η", parameters.eta, None, "shear factor")
        self._gamma = Symbol("γ_M0", parameters.gamma_M0, None, "partial factor")
        self.parts = self._parts()
        self.section_class = max(part.section_class for part in self.parts)
        name, modulus = ("W_pl", self.Z) if self.section_class <= 2 else ("W_el", self.S)
        axis = "W_z" if isinstance(self.shape, Turned) else "W_y"
        self.W = Symbol(
            name, modulus, Kind.MODULUS, f"for class {self.section_class}", printed=axis
        )

    @property
    def web_may_buckle_in_shear(self) -> bool:
        """Whether 6.2.6(6) asks for a check of shear buckling."""
        if isinstance(self.shape, Tube | Turned):
            return False
        thickness = (self.t if isinstance(self.shape, Box) else self.tw).value
        return self.web_depth().value / thickness > 72 * self.epsilon.value / self._eta.value

    def bending_resistance(self) -> Symbol:
        equation = "6.13" if self.section_class <= 2 else "6.14"
        return Symbol(
            "M_c,Rd", self.W * self.fy / self._gamma, Kind.MOMENT, clause=f"6.2.5, Eq. {equation}"
        )

    def shear_resistance(self) -> Symbol:
        area = self._shear_area
        return Symbol(
            "V_pl,Rd",
            area * self.fy / (_ROOT_3 * self._gamma),
            Kind.FORCE,
            clause="6.2.6, Eq. 6.18",
        )

    def resistance_under_shear(self, shear: Symbol) -> Symbol:
        """Return the bending resistance by 6.2.8, under a shear above half of Vpl,Rd."""
        # Capped short of 1, so that a section which fails in shear keeps a finite utilization.
        rho = Symbol(
            "ρ",
            lesser((2 * shear / self.shear_resistance() - 1) ** 2, constant(0.999)),
            None,
            clause="6.2.8(3)",
        )
        if isinstance(self.shape, Flanged):
            reduced = self.W - rho * self.web_depth() ** 2 * self.tw / 4
        elif isinstance(self.shape, Box):
            reduced = self.W - rho * self._shear_area**2 / (8 * self.t)
        else:
            reduced = (1 - rho) * self.W
        if reduced.value < 0.001 * self.W.value:  # a very deep box, nearly all of it web
            reduced = (1 - rho) * self.W
        return Symbol(
            "M_V,Rd", reduced * self.fy / self._gamma, Kind.MOMENT, clause="6.2.8, with high shear"
        )

    def web_depth(self) -> Symbol:
        flange = self.t if isinstance(self.shape, Box) else self.tf
        return Symbol("h_w", self.d - 2 * flange, Kind.DIMENSION, "depth of the web")

    @cached_property
    def _shear_area(self) -> Symbol:
        return Symbol("A_v", self._shear_area_formula(), Kind.AREA, "shear area", clause="6.2.6(3)")

    def _shear_area_formula(self) -> Term:
        A = self.A
        if isinstance(self.shape, Tube):
            return 2 * A / PI
        if isinstance(self.shape, Box):
            if not self.section.is_rolled:
                return 2 * self._eta * self.web_depth() * self.t
            return A * self.d / (self.b + self.d)
        if isinstance(self.shape, Turned):
            return 2 * self.b * self.tf
        web = self._eta * self.web_depth() * self.tw
        if not self.section.is_rolled:
            return web
        if isinstance(self.shape, Channel):
            return A - 2 * self.b * self.tf + (self.tw + self.r) * self.tf
        return greater(A - 2 * self.b * self.tf + (self.tw + 2 * self.r) * self.tf, web)

    def _parts(self) -> list[Part]:
        def part(
            name: str, ratio: Term, limits: tuple[int, int, int], unit: Term = self.epsilon
        ) -> Part:
            return Part(
                name, Symbol(f"λ_{name[0]}", ratio, None, f"c/t of the {name}"), limits, unit
            )

        if isinstance(self.shape, Tube):
            return [part("wall", self.d / self.t, (50, 70, 90), self.epsilon**2)]
        if isinstance(self.shape, Box):
            is_rounded = not self.section.is_from_dimensions or self.r.value >= 1.5 * self.t.value
            corners = (3 if is_rounded else 2) * self.t
            return [
                part("flange", (self.b - corners) / self.t, (33, 38, 42)),
                part("web", (self.d - corners) / self.t, (72, 83, 124)),
            ]
        r, is_channel = self.r, isinstance(self.shape.upright, Channel)
        outstand = (self.b - self.tw - 2 * r) / (2 * self.tf)
        if is_channel:
            outstand = (self.b - self.tw - r) / self.tf
        flange, web = (
            part("flange", outstand, (9, 10, 14)),
            (self.d - 2 * self.tf - 2 * r) / self.tw,
        )
        if not isinstance(self.shape, Turned):
            return [flange, part("web", web, (72, 83, 124))]
        # About the minor axis each is taken as wholly compressed. An I's web is on that axis.
        return [flange, part("web", web, (33, 38, 42))] if is_channel else [flange]
