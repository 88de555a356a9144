"""What each section of Chapter F must give, whatever the shape."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from beamdesign.core.caching import cached_property
from beamdesign.core.formula import Symbol, Term
from beamdesign.standards.aisc360.classification import Element
from beamdesign.units import Kind


class Braced(NamedTuple):
    """The strengths that do not depend on bracing, and the elements that were classified."""

    strengths: Sequence[Symbol]
    elements: Sequence[Element] = ()


class Unbraced(NamedTuple):
    """An unbraced length, with what Chapter F needs to know of its moment diagram."""

    Lb: Symbol
    Cb: Symbol
    is_braced_at_peak: bool = False
    is_reversed: bool = False
    """Whether the moment changes sign within the length."""


class Buckled(NamedTuple):
    """The strengths in lateral-torsional buckling, if it applies, and limits such as Lp and Lr."""

    strengths: Sequence[Symbol] = ()
    limits: Sequence[Symbol] = ()


class Flexure(ABC):
    """The nominal flexural strengths of a shape; by default, with no lateral-torsional buckling."""

    @abstractmethod
    def braced(self, *, is_sagging: bool) -> Braced: ...

    def lateral_buckling(self, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        return Buckled()

    def from_critical_moment(self, Mcr: Symbol, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        """Return the strength on the standard's curve, where Mcr is from the eigenproblem."""
        return Buckled()

    @cached_property
    def braced_strength(self) -> float:
        """Mn in sagging, with no lateral-torsional buckling."""
        return _least(self.braced(is_sagging=True).strengths)


class SymmetricFlexure(Flexure):
    """A shape symmetric about its bending axis. Cb multiplies its strength under uniform moment."""

    elastic_equation: str
    """The number of its equation for elastic buckling."""

    @property
    @abstractmethod
    def elastic_limit(self) -> float:
        """The uniform moment up to which it buckles elastically."""

    @abstractmethod
    def elastic_length(self, moment: Term) -> Term:
        """Return the unbraced length at which the elastic equation gives this moment, at Cb = 1."""

    def from_critical_moment(self, Mcr: Symbol, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        if Mcr.value <= unbraced.Cb.value * self.elastic_limit:
            return Buckled([buckling_strength(Mcr, self.elastic_equation)])
        Me = Symbol("M_e", Mcr / unbraced.Cb, Kind.MOMENT, "the equivalent uniform moment")
        Lb = equivalent_length(self.elastic_length(Me))
        buckled = self.lateral_buckling(unbraced._replace(Lb=Lb), is_sagging=is_sagging)
        return buckled._replace(limits=[Lb, *buckled.limits])

    def uniform_strength(self, length: float) -> float:
        """Return the buckling strength at Cb = 1; infinite for a length too short to buckle."""
        return _uniform_strength(self, length)


@lru_cache(maxsize=4096)
def _uniform_strength(flexure: Flexure, length: float) -> float:
    unbraced = Unbraced(Symbol("L_b", length, Kind.LENGTH), Symbol("C_b", 1.0, None))
    return _least(flexure.lateral_buckling(unbraced, is_sagging=True).strengths)


def _least(strengths: Sequence[Symbol]) -> float:
    return min((each.value for each in strengths), default=math.inf)


def equivalent_length(formula: Term) -> Symbol:
    return Symbol("L_b", formula, Kind.LENGTH, "the length at which Chapter F gives that moment")


def strength(name: str, formula: Term, meaning: str, equation: str) -> Symbol:
    return Symbol(name, formula, Kind.MOMENT, meaning, clause=f"Eq. {equation}")


def buckling_strength(formula: Term, equation: str) -> Symbol:
    return strength("M_LTB", formula, "lateral-torsional buckling", equation)
