"""What every shape has."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import ClassVar, NamedTuple, TypeAlias

from beamdesign.core.formula import Operand, Symbol, Term
from beamdesign.units import Kind

Sizes: TypeAlias = Mapping[str, Symbol]
"""A shape's dimensions, by their keys and in the order of its `letters`."""


class Notation(NamedTuple):
    """What a standard calls the properties of a section. The defaults are AISC's."""

    I: str = "I"
    S: str = "S"
    Z: str = "Z"
    Iy: str = "I_y"
    J: str = "J"
    Cw: str = "C_w"
    letters: Mapping[str, str] = MappingProxyType({})
    """Its own letter for any that a shape gives a dimension."""
    printed: Mapping[str, str] = MappingProxyType({})
    """What a report prints for any of those names. The keys of JSON and Python do not follow."""
    printed_flat: Mapping[str, str] = MappingProxyType({})
    """In their place, for a section that bends about its weak axis."""
    is_european: bool = False
    """Whether loads are G and Q, and the properties of sections are in centimeters."""

    def symbol(self, name: str, value: Operand, kind: Kind, meaning: str) -> Symbol:
        return Symbol(name, value, kind, meaning, printed=self.printed.get(name, ""))

    def laid_flat(self) -> "Notation":
        return self._replace(printed={**self.printed, **self.printed_flat})


class Shape:
    name: ClassVar[str]
    letters: ClassVar[dict[str, str]]
    """The symbol for each dimension, in the order that a section's name gives them."""

    depth: float
    width: float
    radius: float = 0.0

    @property
    def upright(self) -> "Shape":
        """As its dimensions are measured."""
        return self

    @property
    def sizes(self) -> dict[str, float]:
        return {key: getattr(self.upright, key) for key in self.upright.letters}

    @property
    def thickest(self) -> float:
        """Of its plates or walls. A solid has none."""
        return max((size for key, size in self.sizes.items() if key in _MEANINGS), default=0.0)

    def symbols(self, notation: Notation) -> Sizes:
        letters = self.upright.letters
        return {
            key: notation.symbol(
                notation.letters.get(letters[key], letters[key]),
                size,
                Kind.DIMENSION,
                _MEANINGS.get(key, key),
            )
            for key, size in self.sizes.items()
        }


class Symmetric(Shape, ABC):
    """Its top mirrors its bottom, and it has formulas for its properties."""

    @abstractmethod
    def area(self, sizes: Sizes) -> Term: ...

    @abstractmethod
    def inertia(self, sizes: Sizes) -> Term: ...

    @abstractmethod
    def first_moment(self, sizes: Sizes) -> Term:
        """Of the area on one side of the neutral axis, about that axis."""

    def sideways_terms(self, sizes: Sizes) -> dict[str, Term]:
        """Whichever of Iy, J and Cw a standard may need of this shape."""
        return {}


_MEANINGS = {"flange": "flange thickness", "web": "web thickness", "wall": "wall thickness"}


@dataclass(frozen=True)
class Unspecified(Shape):
    """A section known only by its properties. A size that is not given is zero."""

    depth: float
    width: float

    name = "stock"
    letters: ClassVar = {"depth": "d", "width": "b"}
