"""I shapes, channels, tees and angles."""

from dataclasses import dataclass
from typing import ClassVar

from beamdesign.core.errors import ErrorCode
from beamdesign.core.formula import Symbol, Term
from beamdesign.sections.geometry.shapes.shape import Shape, Sizes, Symmetric
from beamdesign.units import Kind


@dataclass(frozen=True)
class Flanged(Symmetric):
    """A web with a flange at the top and at the bottom."""

    depth: float
    width: float
    flange: float
    web: float
    radius: float = 0.0
    """The root radius, between web and flange."""

    letters: ClassVar = {"depth": "d", "width": "b_f", "flange": "t_f", "web": "t_w"}

    def __post_init__(self) -> None:
        if 2 * self.flange >= self.depth:
            raise ErrorCode.OUT_OF_RANGE.error(
                "each flange must be thinner than half the depth.", "flange"
            )
        if self.web >= self.width:
            raise ErrorCode.OUT_OF_RANGE.error(
                "the web must be thinner than the flanges are wide.", "web"
            )

    def area(self, sizes: Sizes) -> Term:
        d, b, tf, tw = sizes.values()
        return 2 * b * tf + (d - 2 * tf) * tw

    def inertia(self, sizes: Sizes) -> Term:
        d, b, tf, tw = sizes.values()
        return (b * d**3 - (b - tw) * (d - 2 * tf) ** 3) / 12

    def first_moment(self, sizes: Sizes) -> Term:
        d, b, tf, tw = sizes.values()
        return (b * d**2 - (b - tw) * (d - 2 * tf) ** 2) / 8


class IShape(Flanged):
    name = "I"

    def buckling_terms(self, sizes: Sizes) -> dict[str, Term]:
        d, b, tf, tw = sizes.values()
        return {
            "Iy": (2 * tf * b**3 + (d - 2 * tf) * tw**3) / 12,
            # Each plate less its ends, which keeps J on the safe side for thick ones.
            "J": (2 * (b - 0.63 * tf) * tf**3 + (d - 2 * tf) * tw**3) / 3,
            "Cw": tf * b**3 * (d - tf) ** 2 / 24,
        }


class Channel(Flanged):
    name = "channel"

    def buckling_terms(self, sizes: Sizes) -> dict[str, Term]:
        d, b, tf, tw = sizes.values()
        clear = d - 2 * tf
        x = (2 * tf * b**2 + clear * tw**2) / (2 * self.area(sizes))
        centroid = Symbol("x_c", x, Kind.DIMENSION, "from the back of the web to the centroid")
        # Thin-walled, between the middle lines of the plates.
        reach = Symbol("b_m", b - tw / 2, Kind.DIMENSION)
        h = Symbol("h_m", d - tf, Kind.DIMENSION)
        share = (3 * reach * tf + 2 * h * tw) / (6 * reach * tf + h * tw)
        return {
            "Iy": (2 * tf * b**3 + clear * tw**3) / 3 - self.area(sizes) * centroid**2,
            "J": (2 * (b - 0.63 * tf) * tf**3 + clear * tw**3) / 3,
            "Cw": tf * reach**3 * h**2 / 12 * share,
        }


@dataclass(frozen=True)
class Tee(Shape):
    """A tee with its flange on top."""

    depth: float
    width: float
    flange: float
    web: float
    radius: float = 0.0

    name = "T"
    letters: ClassVar = Flanged.letters

    def __post_init__(self) -> None:
        if self.flange >= self.depth:
            raise ErrorCode.OUT_OF_RANGE.error(
                "the flange must be thinner than the whole depth.", "flange"
            )
        if self.web >= self.width:
            raise ErrorCode.OUT_OF_RANGE.error(
                "the web must be thinner than the flange is wide.", "web"
            )


@dataclass(frozen=True)
class Angle(Shape):
    """An angle with its heel at the bottom left, so that `depth` is the vertical leg."""

    depth: float
    width: float
    wall: float
    radius: float = 0.0

    name = "angle"
    letters: ClassVar = {"depth": "d", "width": "b", "wall": "t"}

    def __post_init__(self) -> None:
        if self.wall >= min(self.width, self.depth):
            raise ErrorCode.OUT_OF_RANGE.error(
                "the wall must be thinner than each leg is long.", "wall"
            )


@dataclass(frozen=True)
class Turned(Shape):
    """An open shape that is not upright. No rule for the upright shape mistakes it for that."""

    shape: Shape
    is_flat: bool
    """Whether it is mirrored about its rising diagonal, which puts its left side at the bottom."""
    is_flipped: bool
    """Whether it is then mirrored top for bottom."""

    letters: ClassVar = {}

    def __post_init__(self) -> None:
        width, depth = map(abs, self.moved(self.shape.width, self.shape.depth))
        vars(self).update(depth=depth, width=width, name=self.shape.name, radius=self.shape.radius)

    @property
    def upright(self) -> Shape:
        return self.shape

    def moved(self, x: float, y: float) -> tuple[float, float]:
        """Return where a point of the upright shape goes. Both are measured from the middle."""
        if self.is_flat:
            x, y = y, x
        return x, -y if self.is_flipped else y
