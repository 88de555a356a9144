"""What each standard needs of the buckling eigenproblem: a section's stiffness, and Mcr."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from beamdesign.analysis import Loaded
from beamdesign.analysis.buckling import Buckling, Profile
from beamdesign.analysis.eigenproblem import LoadHeight, Stiffness
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.survey import Bounds, Rows
from beamdesign.caching import cached_property
from beamdesign.errors import listed
from beamdesign.formula import PI, Symbol, sqrt
from beamdesign.keys import Choice, key
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import Segment
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.sections.shapes import Flanged
from beamdesign.standards.protocol import Member
from beamdesign.standards.unbraced import is_on_overhang
from beamdesign.units import Kind

LEVELS = {"top": 0.5, "center": 0.0, "bottom": -0.5}
"""The values of `load_height`, each as a share of the depth above the shear center."""
LEVEL_WORDS = {
    "top": "on the top flange",
    "center": "at the shear center",
    "bottom": "on the bottom flange",
}

_STUB = 0.1
"""An overhang with less than this share of the moment behind it is held by its back span."""


load_height_key = partial(
    key,
    Choice(tuple(LEVELS), {"centre": "center"}),
    "Load height",
    "Where loads act. On an unbraced top flange they make buckling more likely.",
)


def folds_sideways(member: Member) -> str | None:
    """Why the beam needs another brace before its buckling can be checked, if it does."""
    beam, folding = member.beam, member.braced.folding_hinges
    if not folding:
        return None
    typed = {beam.stations.snapped(hinge): hinge.text for hinge in beam.hinges}
    places = listed((typed[x] for x in folding), "and")
    return (
        f"a hinge carries no sideways bending, so the beam can fold sideways at {places}."
        " Add a brace there, under bracing"
    )


class Sideways:
    """One member's elastic buckling, for a material of these moduli."""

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

    @cached_property
    def profile(self) -> Profile:
        own, shape = self._symbols, self._symbols.shape
        E, G = self._E.value, self._G.value
        lever = (shape.depth - (shape.flange if isinstance(shape, Flanged) else 0.0)) / 2
        stiffness = Stiffness(E * own.Iy.value, G * own.J.value, E * own.Cw.value)
        return Profile(stiffness, shape.depth, lever)

    def height(self, downward: str, upward: str) -> LoadHeight:
        depth = self._symbols.shape.depth
        return LoadHeight(LEVELS[downward] * depth, LEVELS[upward] * depth)

    def critical_moment(
        self, loaded: Loaded, ends: tuple[float, float], height: LoadHeight, moment: Symbol
    ) -> Symbol | None:
        """What this moment has grown to when the beam around these ends buckles, if it does."""
        factor = self._buckling.critical_factor(loaded, self._braced.around(*ends), height)
        if math.isinf(factor):
            return None
        alpha = Symbol("α_cr", factor, None, "critical load factor, by finite elements")
        return Symbol("M_cr", alpha * moment, Kind.MOMENT, "elastic critical moment")

    def closer_look(
        self,
        bounds: Bounds,
        ends: tuple[float, float],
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
            model = self._buckling.model(self._braced.around(*ends))
            found = bounds.first_unstable(model, height, rest, factors(rest, utilization))
            return int(above[0]) if found is None and len(above) else found

        return first_above

    def under_uniform_moment(self, L: Symbol) -> Symbol:
        """The closed form for a length on forks."""
        own = self._symbols
        euler = Symbol("N_cr", PI**2 * self._E * own.Iy / L**2, Kind.FORCE, "weak-axis Euler load")
        torsion = self._G * own.J / euler
        inside = own.Cw / own.Iy + torsion if own.Cw.value else torsion
        return Symbol(
            "M_cr,0", euler * sqrt(inside), Kind.MOMENT, "for uniform moment over that length"
        )

    def leans_on_neighbors(self, loaded: Loaded, segment: Segment) -> bool:
        """Whether it has a hinge or a free tip, which rules for a length on forks do not see."""
        braced, moment = self._braced, loaded.response.moment
        ends = segment.start, segment.end
        if not is_on_overhang(braced.beam, segment):
            return bool(braced.hinges_inside(*ends))
        if len(braced.beam.supports) == 1 or all(map(braced.holds_both_flanges, ends)):
            return False
        return abs(moment.peak(*ends).value) >= _STUB * abs(
            moment.peak(*braced.around(*ends)).value
        )

    @cached_property
    def _buckling(self) -> Buckling:
        return Buckling(self._braced, self.profile, warps_at_root=self._warps_at_root)
