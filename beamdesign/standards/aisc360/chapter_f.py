"""What each section of Chapter F answers, whatever the shape."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from beamdesign.core.formula import Symbol, Term
from beamdesign.standards.aisc360.classification import Element
from beamdesign.units import Kind


class Braced(NamedTuple):
    """The strengths that do not depend on bracing, and the elements that were classified."""

    strengths: Sequence[Symbol]
    elements: Sequence[Element] = ()


class Unbraced(NamedTuple):
    Lb: Symbol
    Cb: Symbol
    is_held_at_peak: bool = False
    is_reversed: bool = False
    """Whether the moment changes sign within the length."""


class Buckled(NamedTuple):
    """The strengths, where the length is enough to lower them; and the limits that decided."""

    strengths: Sequence[Symbol] = ()
    limits: Sequence[Symbol] = ()


class Flexure(ABC):
    """By default, a shape that has no lateral-torsional buckling."""

    @abstractmethod
    def braced(self, *, is_sagging: bool) -> Braced: ...

    def lateral_buckling(self, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        return Buckled()

    def from_critical_moment(self, Mcr: Symbol, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        """Return the strength on the standard's curve, where Mcr is from the eigenproblem."""
        return Buckled()


class SymmetricFlexure(Flexure):
    """A shape whose top mirrors its bottom. Cb multiplies its strength under uniform moment."""

    @property
    @abstractmethod
    def elastic_limit(self) -> float:
        """The uniform moment up to which it buckles elastically."""

    @abstractmethod
    def elastic_length(self, moment: Term) -> Term:
        """Return the unbraced length at which the elastic equation gives this moment, at Cb = 1."""

    def from_critical_moment(self, Mcr: Symbol, unbraced: Unbraced, *, is_sagging: bool) -> Buckled:
        if Mcr.value <= unbraced.Cb.value * self.elastic_limit:
            return Buckled([elastic_strength(Mcr)])
        Me = Symbol("M_e", Mcr / unbraced.Cb, Kind.MOMENT, "the equivalent uniform moment")
        Lb = equivalent_length(self.elastic_length(Me))
        buckled = self.lateral_buckling(unbraced._replace(Lb=Lb), is_sagging=is_sagging)
        return buckled._replace(limits=[Lb, *buckled.limits])


def equivalent_length(formula: Term) -> Symbol:
    return Symbol("L_b", formula, Kind.LENGTH, "the length at which Chapter F gives that moment")


def elastic_strength(Mcr: Term) -> Symbol:
    return Symbol("M_LTB", Mcr, Kind.MOMENT, "elastic lateral-torsional buckling")


def strength(name: str, formula: Term, meaning: str, equation: str) -> Symbol:
    return Symbol(name, formula, Kind.MOMENT, meaning, clause=f"Eq. {equation}")


def buckling_strength(formula: Term, equation: str) -> Symbol:
    return strength("M_LTB", formula, "lateral-torsional buckling", equation)
