"""Bars and tubes."""

from dataclasses import dataclass
from typing import ClassVar, TypeVar

from beamdesign.core.errors import ErrorCode
from beamdesign.core.formula import PI, Term
from beamdesign.sections.geometry.shapes.shape import Sizes, Symmetric

_Side = TypeVar("_Side", float, Term)


def rectangle_torsion_constant(thin: _Side, wide: _Side) -> _Side:
    """Return J of a solid rectangle. It is up to 13% low, for a square, and never high."""
    return (wide - 0.63 * thin) * thin**3 / 3


class Round(Symmetric):
    diameter: float

    def __post_init__(self) -> None:
        vars(self).update(depth=self.diameter, width=self.diameter)


@dataclass(frozen=True)
class Rectangle(Symmetric):
    width: float
    depth: float

    name = "rectangle"
    letters: ClassVar = {"width": "b", "depth": "d"}

    def area(self, sizes: Sizes) -> Term:
        b, d = sizes.values()
        return b * d

    def inertia(self, sizes: Sizes) -> Term:
        b, d = sizes.values()
        return b * d**3 / 12

    def first_moment(self, sizes: Sizes) -> Term:
        b, d = sizes.values()
        return b * d**2 / 8

    def buckling_terms(self, sizes: Sizes) -> dict[str, Term]:
        b, d = sizes.values()
        thin, wide = sorted((b, d), key=lambda side: side.value)
        return {"Iy": d * b**3 / 12, "J": rectangle_torsion_constant(thin, wide)}


@dataclass(frozen=True)
class Circle(Round):
    diameter: float

    name = "circle"
    letters: ClassVar = {"diameter": "D"}

    def area(self, sizes: Sizes) -> Term:
        return PI * sizes["diameter"] ** 2 / 4

    def inertia(self, sizes: Sizes) -> Term:
        return PI * sizes["diameter"] ** 4 / 64

    def first_moment(self, sizes: Sizes) -> Term:
        return sizes["diameter"] ** 3 / 12


@dataclass(frozen=True)
class Tube(Round):
    diameter: float
    wall: float

    name = "tube"
    letters: ClassVar = {"diameter": "D", "wall": "t"}

    def __post_init__(self) -> None:
        super().__post_init__()
        if 2 * self.wall >= self.diameter:
            raise ErrorCode.OUT_OF_RANGE.error(
                "the wall must be thinner than half the diameter.", "wall"
            )

    def area(self, sizes: Sizes) -> Term:
        D, t = sizes.values()
        return PI * t * (D - t)

    def inertia(self, sizes: Sizes) -> Term:
        D, t = sizes.values()
        return PI * (D**4 - (D - 2 * t) ** 4) / 64

    def first_moment(self, sizes: Sizes) -> Term:
        D, t = sizes.values()
        return (D**3 - (D - 2 * t) ** 3) / 12


@dataclass(frozen=True)
class Box(Symmetric):
    width: float
    depth: float
    wall: float
    radius: float = 0.0
    """The radius of the outer corners."""

    name = "box"
    letters: ClassVar = {"width": "b", "depth": "d", "wall": "t"}

    def __post_init__(self) -> None:
        if 2 * self.wall >= min(self.width, self.depth):
            raise ErrorCode.OUT_OF_RANGE.error(
                "the wall must be thinner than half of each side.", "wall"
            )

    def area(self, sizes: Sizes) -> Term:
        b, d, t = sizes.values()
        return 2 * t * (b + d - 2 * t)

    def inertia(self, sizes: Sizes) -> Term:
        b, d, t = sizes.values()
        return (b * d**3 - (b - 2 * t) * (d - 2 * t) ** 3) / 12

    def first_moment(self, sizes: Sizes) -> Term:
        b, d, t = sizes.values()
        return (b * d**2 - (b - 2 * t) * (d - 2 * t) ** 2) / 8

    def buckling_terms(self, sizes: Sizes) -> dict[str, Term]:
        b, d, t = sizes.values()
        return {
            "Iy": (d * b**3 - (d - 2 * t) * (b - 2 * t) ** 3) / 12,
            "J": 2 * t * (b - t) ** 2 * (d - t) ** 2 / (b + d - 2 * t),
        }
