"""Elastic stresses in a section: where each can be greatest, and its formula there."""

from itertools import pairwise
from typing import NamedTuple

from beamdesign.core.formula import Symbol, Term
from beamdesign.materials.kinds import THIN_STEEL, Material, Steel
from beamdesign.sections.geometry.parts import BuiltUp, Part, StressLimits
from beamdesign.sections.geometry.plates import Plates, plates_of
from beamdesign.sections.geometry.shapes import Box, Flanged, Symmetric, Tube, Unspecified
from beamdesign.sections.section import Section
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.units import Kind

_THICKEST = 0.040 + 1e-9
TOO_THICK = "the grade's yield strength is known here only to 40 mm of thickness. Give Fy"


class Fiber(NamedTuple):
    """A point at `x`, `y` from the centroid, and its stress per sagging moment and tension."""

    name: str
    x: float
    y: float
    per_moment: float
    per_axial_force: float

    def stress(self, moment: float, axial_force: float) -> float:
        return self.per_moment * moment + self.per_axial_force * axial_force


class Region(NamedTuple):
    """A whole section or one of its parts, with one material and one set of stress limits."""

    piece: Section
    fibers: tuple[Fiber, ...]
    part: Part | None = None
    modular_ratio: float = 1.0

    @property
    def material(self) -> Material:
        return self.piece.material

    @property
    def own_limits(self) -> StressLimits:
        return self.part.limits if self.part else StressLimits()


def regions_of(section: Section) -> list[Region]:
    """Return its regions, or none where its section modulus is not known."""
    shape, major = section.shape, section.major
    if isinstance(shape, BuiltUp):
        return [_part_region(section, shape, part) for part in shape.parts]
    if not major.S:
        return []
    if section.bends_about_principal_axes:
        return [Region(section, _corners(section))]
    depth = shape.depth or 1.0  # where it is not given, only the fibers' order matters
    direct, below = 1 / section.area if section.area else 0.0, major.centroid_share * depth
    top = Fiber("top", 0.0, depth - below, -1 / major.S_top, direct)
    return [Region(section, (top, Fiber("bottom", 0.0, -below, 1 / major.S_bottom, direct)))]


def yield_stress(section: Section) -> float | None:
    """Return the yield stress of its grade, for its thickness and form."""
    material, shape = section.material, section.shape
    if not isinstance(material, Steel):
        return material.Fy
    if material.Fy_round and isinstance(shape, Tube):
        return material.Fy_round
    return (
        material.Fy_thick if material.Fy_thick and _thickness(section) > THIN_STEEL else material.Fy
    )


def is_too_thick(section: Section) -> bool:
    material = section.material
    return (
        isinstance(material, Steel) and bool(material.Fy_thick) and _thickness(section) > _THICKEST
    )


def _thickness(section: Section) -> float:
    """Return its thickest plate, a solid's lesser side, or zero where the shape is unknown."""
    shape = section.shape
    return (
        0.0 if isinstance(shape, Unspecified) else shape.thickest or min(shape.depth, shape.width)
    )


def normal_stress(
    s: SectionSymbols, region: Region, fiber: Fiber, moment: float, axial_force: float
) -> Term:
    """Return the formula for the magnitude of the stress from bending and axial force."""
    bending = _bending_stress(s, region, fiber, moment_symbol(moment))
    if not axial_force:
        return bending
    direct = direct_stress(s, region, axial_force)
    if fiber.per_moment * moment * axial_force >= 0:
        return bending + direct
    return bending - direct if bending.value > direct.value else direct - bending


def moment_symbol(moment: float, name: str = "M") -> Symbol:
    return Symbol(
        name, abs(moment), Kind.MOMENT, f"{'hogging' if moment < 0 else 'sagging'} moment"
    )


def _bending_stress(s: SectionSymbols, region: Region, fiber: Fiber, M: Symbol) -> Term:
    """Return the formula for the magnitude of the bending stress, given that of the moment."""
    if region.part:
        y = Symbol("y", abs(fiber.y), Kind.DIMENSION, f"from the neutral axis to the {fiber.name}")
        return _transformed(M * y / s.I, region)
    if s.section.bends_about_principal_axes:
        # The axes point away from the side in tension, so that the stress comes out positive.
        sense = -1 if fiber.per_moment > 0 else 1
        x = Symbol("x", sense * fiber.x, Kind.DIMENSION, "across, from the centroid to that corner")
        y = Symbol(
            "y", sense * fiber.y, Kind.DIMENSION, "upright, from the centroid to that corner"
        )
        return M * (s.Iy * y - s.Ixy * x) / (s.I * s.Iy - s.Ixy**2)
    return M / (s.S_top if fiber.y > 0 else s.S_bottom)


def direct_stress(s: SectionSymbols, region: Region, axial_force: float) -> Term:
    N = Symbol("N", abs(axial_force), Kind.FORCE, "compression" if axial_force < 0 else "tension")
    return _transformed(N / s.A, region)


def shear_stress(s: SectionSymbols, region: Region, V: Symbol) -> Term | None:
    """Return the formula for the greatest VQ/(It), or None where the shape is not known."""
    shape = s.shape
    if isinstance(shape, Unspecified):
        return None
    if isinstance(shape, Symmetric):
        width: Term = s.b
        if isinstance(shape, Flanged):
            width = s.tw
        elif isinstance(shape, Box | Tube):
            width = 2 * s.t
        return V * s.Q / (s.I * width)
    if isinstance(shape, BuiltUp) and region.part:
        Q, t = _worst_cut(shape.plates, region.part.y, region.part.top)
    else:
        Q, t = _worst_cut(plates_of(shape), -shape.depth, shape.depth)
    first_moment = Symbol("Q", Q, Kind.MODULUS, "first moment of the area beyond the worst level")
    thickness = Symbol(
        "t_Q", t, Kind.DIMENSION, f"{'transformed' if region.part else 'whole'} width at that level"
    )
    return _transformed(V * first_moment / (s.I * thickness), region)


def _transformed(stress: Term, region: Region) -> Term:
    if region.modular_ratio == 1:
        return stress
    return Symbol("n", region.modular_ratio, None, "modular ratio") * stress


def _worst_cut(plates: Plates, lowest: float, highest: float) -> tuple[float, float]:
    """Return Q and t where Q/t is greatest. Between two edges, Q peaks nearest the centroid."""
    cuts = []
    for low, high in pairwise(plates.edges):
        middle = (low + high) / 2
        if lowest < middle < highest and (width := plates.width_at(middle)) > 0:
            cuts.append((plates.first_moment_above(min(max(plates.y, low), high)), width))
    return max(cuts, key=lambda cut: cut[0] / cut[1])


def _part_region(section: Section, shape: BuiltUp, part: Part) -> Region:
    n = shape.modular_ratio(part)
    fibers = tuple(
        Fiber(f"{face} of {part.name}", 0.0, y, -n * y / section.major.I, n / section.area)
        for face, y in (("top", part.top - shape.centroid), ("bottom", part.y - shape.centroid))
    )
    return Region(part.piece, fibers, part, n)


def _corners(section: Section) -> tuple[Fiber, ...]:
    """Return the corners of an angle, heel on the left, that bends about its principal axes."""
    shape, I, Iy, Ixy = section.shape, section.major.I, section.minor.I, section.Ixy
    t, below = shape.thickest, section.major.centroid_share * shape.depth
    left, right = (side * shape.width / 2 - section.centroid_offset for side in (-1, 1))
    heel, toe, inward = -below, shape.depth - below, t
    if Ixy > 0:
        heel, toe, inward = toe, heel, -t
    places = (
        ("heel", left, heel),
        ("toe of the upright leg", left, toe),
        ("toe of the upright leg", left + t, toe),
        ("toe of the level leg", right, heel),
        ("toe of the level leg", right, heel + inward),
    )
    determinant = I * Iy - Ixy**2
    return tuple(
        Fiber(name, x, y, (Ixy * x - Iy * y) / determinant, 1 / section.area)
        for name, x, y in places
    )
