"""A member in axial compression: column buckling, and its interaction with amplified bending."""

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter

from beamdesign.analysis import ArrangementResult, Piecewise
from beamdesign.analysis.buckling.flexural import effective_length, in_plane, out_of_plane
from beamdesign.core.formula import PI, Symbol, Term, constant, greater, sqrt
from beamdesign.model.bracing import FLANGES, Bracing
from beamdesign.sections import Section
from beamdesign.sections.geometry.parts import BuiltUp
from beamdesign.sections.geometry.plates import plates_of
from beamdesign.sections.geometry.shapes import Circle, Tube, Unspecified
from beamdesign.sections.geometry.stresses import Fiber, Region, direct_stress, normal_stress
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.standards.allowable.limits import Limits
from beamdesign.standards.common.check_names import CheckName
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.protocol import Member
from beamdesign.units import Kind, Units

_METAL_FACTOR = 23 / 12
"""On the Euler load, as in AISC's specification of 1989, Eq. E2-2."""
_TIMBER_FACTOR = 2.74
"""With the mean E of visually graded timber, it gives the 0.822·Emin/(le/d)² of NDS 3.7.1."""
_ASSUMED_E = 6e9
"""Of a weak softwood, for a section whose material is not known."""
_LEAST_MARGIN = 0.01
"""It keeps the amplification finite and positive at and above the allowable Euler stress."""
_ONE = Symbol("η_max", 1.0, None, "limit")


class Column:
    """Stresses are those of the reference material, where a section has several."""

    def __init__(
        self,
        member: Member,
        symbols: SectionSymbols,
        limits: Sequence[tuple[Region, Limits]],
        bracing: Bracing | None,
        safety_factor: float | None,
    ) -> None:
        section = self._section = member.section
        self._beam, self._symbols, self._limits = member.beam, symbols, limits
        self._is_braced = bracing is not None and any(map(bracing.is_continuous, FLANGES))
        self._braces = {x for each in member.braced.points.values() for x in each}
        E = section.material.E
        meaning = "elastic modulus" if E else "assumed, as no E is given"
        self._E = Symbol("E", E or _ASSUMED_E, Kind.ELASTICITY, meaning)
        has_timber = any(region.material.material_type == "timber" for region, _ in limits)
        usual = _TIMBER_FACTOR if has_timber or not E else _METAL_FACTOR
        factor = max(usual, safety_factor or 0.0)
        self._factor = Symbol("FS_b", factor, None, "factor of safety on the Euler load")
        short = min(each.compression.value / region.modular_ratio for region, each in limits)
        self._short = Symbol("σ_0", short, Kind.STRESS, "allowable compression of a short column")
        self._I, self._Iy = _second_moments(section)

    def limit_states(self, loaded: ArrangementResult) -> Iterator[LimitState]:
        axial = loaded.response.axial
        x, force = min(axial.knots(), key=attrgetter("value"))
        if force >= 0:
            return
        in_bending, lateral = self._euler_stresses(axial)
        euler = min(filter(None, (in_bending, lateral)), key=attrgetter("value"), default=None)
        allowed, stress = self._allowed(euler), self._stress("σ_c", force)
        plane = "laterally" if euler is lateral else "in the plane of bending"
        yield LimitState(
            CheckName.COMPRESSION,
            stress,
            allowed,
            x,
            f"column buckling {plane}" if euler else "direct stress",
            preliminaries=tuple(filter(None, (in_bending, lateral))),
        )
        amplification = Symbol("B", 1.0, None, "not known without I")
        if in_bending:
            margin = greater(1 - stress / in_bending, constant(_LEAST_MARGIN))
            amplification = Symbol("B", 1 / margin, None, "moment amplification, at most 100")
        yield self._combined(loaded, allowed, amplification)

    def cautions(self, units: Units) -> Iterator[str]:
        if not self._section.material.E:
            E = units.text(_ASSUMED_E, Kind.ELASTICITY, trim=True)
            yield (
                f"No E is given, so column buckling takes {E}, that of a weak softwood. Name the"
                " material, or give its E."
            )
        if not self._I or not (self._Iy or self._is_braced):
            where = "Lateral column buckling" if self._I else "Column buckling"
            yield (
                f"{where} is not checked, and can fail a slender member far sooner. It needs the"
                " section's shape: give its name or its dimensions."
            )

    def assumptions(self) -> Iterator[str]:
        held = "continuously" if self._is_braced else "at its supports and at any braces given"
        yield (
            f"As a column, the member is braced laterally {held}. Its effective lengths are the"
            " theoretical ones, from the lowest buckling mode. Fixed supports, rotational"
            " springs and hinges act alike about both axes."
        )
        if self._section.plies > 1 and not self._is_braced:
            yield "Each ply buckles laterally on its own."

    def _euler_stresses(self, axial: Piecewise) -> tuple[Symbol | None, Symbol | None]:
        """The allowable one in the plane of bending, and laterally. None where there is none."""
        E, I, Iy = self._E.value, self._I, 0.0 if self._is_braced else self._Iy
        if self._section.bends_about_principal_axes:
            # An angle buckles about its minor principal axis, whichever way it is held.
            I = Iy = (I + Iy) / 2 - math.hypot((I - Iy) / 2, self._section.sideways.Ixy)
        in_bending = lateral = None
        if I:
            length = effective_length(in_plane(self._beam, E * I), axial)
            in_bending = self._euler_stress("x", length, I, "in the plane of bending")
        if Iy:
            length = effective_length(out_of_plane(self._beam, E * Iy, self._braces), axial)
            lateral = self._euler_stress("y", length, Iy, "for lateral buckling")
        return in_bending, lateral

    def _euler_stress(self, axis: str, length: float, inertia: float, where: str) -> Symbol:
        Le = Symbol(f"L_e{axis}", length, Kind.LENGTH, f"effective length {where}")
        I = Symbol(f"I_e{axis}", inertia, Kind.INERTIA, f"second moment {where}")
        r = Symbol(f"r_{axis}", sqrt(I / self._symbols.A), Kind.DIMENSION, "radius of gyration")
        stress = PI**2 * self._E / (self._factor * (Le / r) ** 2)
        return Symbol(f"σ_e{axis}", stress, Kind.STRESS, f"allowable Euler stress {where}")

    def _allowed(self, euler: Symbol | None) -> Symbol:
        """Johnson's parabola meets Euler's curve, and is tangent to it, at half of σ0."""
        short = self._short
        if euler is None:
            return short
        if euler.value <= short.value / 2:
            return Symbol("σ_c,allow", euler, Kind.STRESS, "elastic buckling")
        stress = short * (1 - short / (4 * euler))
        return Symbol("σ_c,allow", stress, Kind.STRESS, "inelastic buckling, by Johnson's parabola")

    def _stress(self, name: str, force: float) -> Symbol:
        N = Symbol("N", abs(force), Kind.FORCE, "compression")
        return Symbol(name, N / self._symbols.A, Kind.STRESS, "axial stress")

    def _combined(self, loaded: ArrangementResult, allowed: Symbol, B: Symbol) -> LimitState:
        """The worst fiber anywhere. A compressed one takes the greatest compression in its span."""
        beam, axial, found = self._beam, loaded.response.axial, []
        in_span = [min(0.0, *(N for _, N in axial.knots(a, b))) for a, b, _ in beam.spans]
        for x, M, N in loaded.section_forces():
            greatest = min(in_span[beam.span_index(x)], N)
            for region, limits in self._limits:
                for fiber in region.fibers:
                    bending = B.value * fiber.stress(M, 0.0)
                    force, ratio = N, fiber.stress(B.value * M, N) / limits.tension.value
                    if bending <= 0:
                        force = greatest
                        ratio = -force / self._section.si.A / allowed.value
                        ratio -= bending / limits.compression.value
                    found.append((round(ratio, 12), x, (M, force, region, fiber, limits)))
        _, x, place = max(found, key=lambda each: each[0])
        demand = Symbol("η", self._interaction(allowed, B, *place), None, "interaction")
        return LimitState(
            CheckName.COMBINED, demand, _ONE, x, "interaction, with the moment amplified"
        )

    def _interaction(
        self,
        allowed: Symbol,
        B: Symbol,
        moment: float,
        force: float,
        region: Region,
        fiber: Fiber,
        limits: Limits,
    ) -> Term:
        stress = normal_stress(self._symbols, region, fiber, moment, 0.0)
        bending = B * Symbol("σ_b", stress, Kind.STRESS, f"bending stress at the {fiber.name}")
        if fiber.stress(moment, 0.0) <= 0:
            return self._stress("σ_a", force) / allowed + bending / limits.compression
        direct = Symbol("σ_a", direct_stress(self._symbols, region, force), Kind.STRESS)
        return (bending + direct if force > 0 else bending - direct) / limits.tension


def _second_moments(section: Section) -> tuple[float, float]:
    """In the plane of bending and laterally; zero where unknown. Plies are not joined laterally."""
    shape, si = section.shape, section.si
    if isinstance(shape, Unspecified):
        return si.I or si.S * shape.depth / 2, section.sideways.Iy
    if isinstance(shape, Circle | Tube):
        return si.I, si.I
    if not isinstance(shape, BuiltUp):
        return si.I, (section.sideways.Iy or plates_of(shape).Iy) / section.plies**2
    # Parts are not placed across the section, so each set is centered, which is the least.
    lateral = 0.0
    for part in shape.parts:
        piece, count = part.piece, part.how_many
        offsets = [abs(n - (count - 1) / 2) * piece.shape.width for n in range(count)]
        # An unsymmetric piece may face either way, so its centroid is put at its nearest.
        nearer = abs(piece.sideways.x - piece.shape.width / 2) if piece.sideways.x else 0.0
        arms = [max(each + shape.gap_within(part) / 2 - nearer, 0.0) for each in offsets]
        own = count * _second_moments(piece)[1] + piece.si.A * sum(arm**2 for arm in arms)
        lateral += shape.modular_ratio(part) * own
    return si.I, lateral
