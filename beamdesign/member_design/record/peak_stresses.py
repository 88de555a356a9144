"""The greatest elastic stresses anywhere in a beam."""

from collections.abc import Sequence
from operator import neg, pos
from typing import NamedTuple

from beamdesign.analysis import ArrangementResult, Knot, greatest
from beamdesign.core.formula import Symbol
from beamdesign.sections import Section
from beamdesign.sections.geometry.parts import BuiltUp, Joint
from beamdesign.sections.geometry.shapes import Notation
from beamdesign.sections.geometry.stresses import (
    Fiber,
    Region,
    is_too_thick,
    regions_of,
    shear_stress,
    yield_stress,
)
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.units import Kind


class FiberStress(NamedTuple):
    """The normal stress in one fiber, with the forces that cause it."""

    x: float
    moment: float
    axial_force: float
    region: Region
    fiber: Fiber

    @property
    def value(self) -> float:
        return self.fiber.stress(self.moment, self.axial_force)


class Stresses(NamedTuple):
    section: Section
    highest: FiberStress
    lowest: FiberStress
    shear_force: Knot
    shear: Symbol | None
    """Where the shape is known."""
    flows: tuple[tuple[Joint, float], ...]
    """The shear flow across each joint between parts."""
    factor_of_safety: float | None
    """On yield under normal stress, where that is known of every part."""

    @property
    def extremes(self) -> dict[str, Knot | None]:
        """Magnitudes, each with its position."""
        x, flow = self.shear_force.x, max((q for _, q in self.flows), default=None)
        return {
            "tension": Knot(self.highest.x, max(self.highest.value, 0.0)),
            "compression": Knot(self.lowest.x, max(-self.lowest.value, 0.0)),
            "shear": Knot(x, self.shear.value) if self.shear else None,
            "shear_flow": None if flow is None else Knot(x, flow),
        }


def stresses_of(section: Section, states: Sequence[ArrangementResult]) -> Stresses | None:
    """Return the greatest stresses, or None where the section lacks a property that they need."""
    regions = regions_of(section)
    forces = [each for state in states for each in state.section_forces()]
    has_axial_force = any(each.N for each in forces)
    if not regions or (has_axial_force and not section.area):
        return None
    if not has_axial_force:
        by_moment = {Knot(each.x, each.M): each for each in forces}
        forces = [by_moment[greatest(list(by_moment), score)] for score in (pos, neg)]
    every = [
        FiberStress(each.x, each.M, each.N, region, fiber)
        for each in forces
        for region in regions
        for fiber in region.fibers
    ]
    by_knot = {Knot(each.x, each.value): each for each in every}
    highest, lowest = (by_knot[greatest(list(by_knot), score)] for score in (pos, neg))
    x, force = greatest([each.peak(each.response.shear) for each in states], abs)
    V, symbols = (
        Symbol("V", abs(force), Kind.FORCE, "shear force"),
        SectionSymbols(section, Notation()),
    )
    formulas = filter(None, (shear_stress(symbols, region, V) for region in regions))
    shear = max(formulas, key=lambda term: term.value, default=None)
    joints = section.shape.joints if isinstance(section.shape, BuiltUp) else []
    return Stresses(
        section,
        highest,
        lowest,
        Knot(x, V.value),
        Symbol("τ_max", shear, Kind.STRESS, "shear formula") if shear else None,
        tuple((joint, V.value * joint.Q / section.major.I) for joint in joints),
        _factor_of_safety(every),
    )


def _factor_of_safety(every: Sequence[FiberStress]) -> float | None:
    used = 0.0
    for each in every:
        if not (Fy := yield_stress(each.region.piece)) or is_too_thick(each.region.piece):
            return None
        used = max(used, abs(each.value) / Fy)
    return 1 / used if used else None
