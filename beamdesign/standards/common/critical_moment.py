"""The elastic critical moment, which bounds lateral-torsional buckling under every standard.

A standard's own formula is used for each segment that it describes, up to `TOLERANCE` times the
capacity that the eigenvalue solution gives. Any other segment takes that solution alone.
"""

import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product

import numpy as np

from beamdesign.analysis import ArrangementResult
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds, Rows
from beamdesign.analysis.buckling.eigenproblem import LoadHeight, Stiffness
from beamdesign.analysis.buckling.lateral_torsional import Buckling, Profile
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.core.caching import cached_property
from beamdesign.core.errors import listed
from beamdesign.core.formula import PI, Symbol, sqrt
from beamdesign.core.keys import Choice, key
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import Segment
from beamdesign.sections import Section
from beamdesign.sections.geometry.plates import plates_of
from beamdesign.sections.geometry.shapes import Angle, Flanged, Tee, Turned
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.protocol import Member
from beamdesign.units import Kind

TOLERANCE = 1.04
"""Code formulas are approximate. With the error of the mesh, this keeps them within 5%."""
CAP_GOVERNS = (
    f"The standard's formula gives over {TOLERANCE - 1:.0%} more than the elastic critical moment"
    " of this loading allows, so that cap governs."
)

LEVEL_WORDS = {
    "top": "on the top flange",
    "center": "at the shear center",
    "bottom": "on the bottom flange",
}

load_height_key = partial(
    key,
    Choice(tuple(LEVEL_WORDS), {"centre": "center"}),
    "Load height",
    "Where loads act. On an unbraced top flange they make buckling more likely.",
)


def lateral_mechanism(member: Member) -> str | None:
    """Why the beam needs another brace before its buckling can be checked, if it does."""
    beam, folding = member.beam, member.braced.mechanism_hinges
    if not folding:
        return None
    typed = {beam.stations.snapped(hinge): hinge.text for hinge in beam.hinges}
    places = listed((typed[x] for x in folding), "and")
    return (
        f"a hinge carries no sideways bending, so the beam can fold sideways at {places}."
        " Add a brace there, under bracing"
    )


def most_severe(states: Iterable[LimitState]) -> list[LimitState]:
    """Return the worst of one bay's limit states, if it has any.

    In the elastic range they all tie, and then the greatest demand is the one to show.
    """
    ranked = sorted(states, key=lambda each: (round(each.utilization, 9), each.demand.value))
    return ranked[-1:]


class ElasticBuckling:
    """One member's elastic lateral-torsional buckling, for a material of these moduli."""

    def __init__(
        self,
        braced: BracedBeam,
        symbols: SectionSymbols,
        E: float,
        G: float,
        *,
        warps_at_root: bool = False,
    ) -> None:
        self._braced, self._symbols, self._warps_at_root = braced, symbols, warps_at_root
        self._E = Symbol("E", E, Kind.ELASTICITY, "elastic modulus")
        self._G = Symbol("G", G, Kind.ELASTICITY, "shear modulus")
        self._partial_twist = braced.partial_twist(symbols.section.material.material_type)

    @cached_property
    def profile(self) -> Profile:
        own, shape, section = self._symbols, self._symbols.shape, self._symbols.section
        E, G, Iy, wagner = self._E.value, self._G.value, own.Iy.value, 0.0
        lever = (shape.depth - (shape.flange if isinstance(shape, Flanged) else 0.0)) / 2
        levels = 1, -1
        if isinstance(shape.upright, Tee | Angle):
            _, center = _shear_center(section)
            lever, levels = (shape.depth / 2 + abs(center)) / 2, (0, -2) if center > 0 else (2, 0)
            Iy, wagner = Iy - section.sideways.Ixy**2 / section.si.I, _wagner_constant(section)
        stiffness = Stiffness(E * Iy, G * own.J.value, E * own.Cw.value, wagner)
        return Profile(stiffness, shape.depth, lever, levels)

    def level(self, load_height: str) -> float:
        """Return how far a value of `load_height` lies above the shear center."""
        if load_height == "center":
            return 0.0
        shape = self._symbols.shape
        center = _shear_center(self._symbols.section)[1]
        return (shape.depth / 2 if load_height == "top" else -shape.depth / 2) - center

    def is_on_forks(self, bay: Segment) -> bool:
        """Whether a bay is what code formulas assume: held against twist at each end, no hinge."""
        braced, ends = self._braced, (bay.start, bay.end)
        spans = (
            span for span in braced.beam.spans if span.start < bay.end and bay.start < span.end
        )
        return not (
            any(span.is_overhang for span in spans)
            or braced.hinges_inside(*ends)
            or any(bay.start <= x <= bay.end for x in self._partial_twist)
        )

    def critical_factor(
        self, loaded: ArrangementResult, bay: Segment, height: LoadHeight
    ) -> Symbol | None:
        """Return the factor on the loads at which a bay buckles, if it ever does."""
        factor = self._buckling.critical_factor(loaded, (bay.start, bay.end), height)
        if math.isinf(factor):
            return None
        return Symbol("α_cr", factor, None, "critical load factor, by finite elements")

    def closer_look(
        self,
        bounds: ResponseBounds,
        bay: Segment,
        height: LoadHeight,
        unreduced: Array,
        factors: Callable[[Rows, float], Array],
    ) -> Callable[[Rows, float], int | None]:
        """A trial's `first_above`, where each row is at most `unreduced` if it cannot buckle.

        For rows below a utilization, `factors` are those on the loads that keep them below it.
        """

        def first_above(rows: Rows, utilization: float) -> int | None:
            above = np.flatnonzero(unreduced[rows] >= utilization)
            rest = rows[: above[0]] if len(above) else rows
            model = self._buckling.model((bay.start, bay.end))
            found = bounds.first_unstable(model, height, rest, factors(rest, utilization))
            return int(above[0]) if found is None and len(above) else found

        return first_above

    def under_uniform_moment(self, L: Symbol) -> Symbol:
        """Return the closed-form Mcr of a doubly symmetric section, for a length on forks."""
        own = self._symbols
        euler = Symbol("N_cr", PI**2 * self._E * own.Iy / L**2, Kind.FORCE, "weak-axis Euler load")
        torsion = self._G * own.J / euler
        inside = own.Cw / own.Iy + torsion if own.Cw.value else torsion
        return Symbol(
            "M_cr,0", euler * sqrt(inside), Kind.MOMENT, "for uniform moment over that length"
        )

    @cached_property
    def _buckling(self) -> Buckling:
        return Buckling(
            self._braced, self.profile, self._partial_twist, warps_at_root=self._warps_at_root
        )


def critical_moment(factor: Symbol, moment: Symbol) -> Symbol:
    """Return what a moment has grown to when the beam buckles."""
    return Symbol("M_cr", factor * moment, Kind.MOMENT, "elastic critical moment")


def _shear_center(section: Section) -> tuple[float, float]:
    """Return where the plates of a tee or an angle meet, from the middle of its outline."""
    shape, upright = section.shape, section.shape.upright
    x = y = 0.0
    if isinstance(upright, Tee):
        y = (upright.depth - upright.flange) / 2
    elif isinstance(upright, Angle):
        x, y = (upright.wall - upright.width) / 2, (upright.wall - upright.depth) / 2
    return shape.moved(x, y) if isinstance(shape, Turned) else (x, y)


def _wagner_constant(section: Section) -> float:
    """Return β = ∫σ·r² dA, for the stresses σ of a unit sagging moment.

    r is from the shear center. Two Gauss points each way integrate each plate exactly.
    """
    plates, (x0, y0) = plates_of(section.shape), _shear_center(section)
    skew = plates.Ixy / plates.Iy if section.bends_about_principal_axes else 0.0
    total = 0.0
    for plate, (across, up) in product(plates.plates, product((-1, 1), repeat=2)):
        x = plate.x + across * plate.width / math.sqrt(12)
        y = plate.y + up * plate.depth / math.sqrt(12)
        lever = plates.y - y + skew * (x - plates.x)
        total += lever * ((x - x0) ** 2 + (y - y0) ** 2) * plate.area / 4
    return total / (plates.I - skew * plates.Ixy)
