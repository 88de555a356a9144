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
    """The standard's own letter for a dimension, by the letter that the shape gives it."""
    printed: Mapping[str, str] = MappingProxyType({})
    """What a report prints for any of those names. The keys of JSON and Python do not follow."""
    printed_flat: Mapping[str, str] = MappingProxyType({})
    """What replaces `printed` for a section that bends about its weak axis."""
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
        """The shape before any turning, to which its dimensions refer."""
        return self

    @property
    def sizes(self) -> dict[str, float]:
        return {key: getattr(self.upright, key) for key in self.upright.letters}

    @property
    def thickest(self) -> float:
        """The thickness of its thickest plate or wall, or zero for a solid."""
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
    """A shape that is symmetric about its major axis, with formulas for its properties."""

    @abstractmethod
    def area(self, sizes: Sizes) -> Term: ...

    @abstractmethod
    def inertia(self, sizes: Sizes) -> Term: ...

    @abstractmethod
    def first_moment(self, sizes: Sizes) -> Term:
        """Return Q: the first moment of the area on one side of the neutral axis."""

    def buckling_terms(self, sizes: Sizes) -> dict[str, Term]:
        """Return the formulas that it has for Iy, J and Cw, by those names."""
        return {}


_MEANINGS = {"flange": "flange thickness", "web": "web thickness", "wall": "wall thickness"}


@dataclass(frozen=True)
class Unspecified(Shape):
    """A section known only by its properties. A size that is not given is zero."""

    depth: float
    width: float

    name = "stock"
    letters: ClassVar = {"depth": "d", "width": "b"}
