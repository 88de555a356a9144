"""A section: a shape with its names, properties and material."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from beamdesign.materials.kinds import Material, MaterialChoice, Timber
from beamdesign.sections.geometry.shapes import Rectangle, Shape, Symmetric, Unspecified
from beamdesign.units import Kind, Quantity, System, Units

MOST_PLIES = 5


class Properties(NamedTuple):
    """About the axis of bending, in SI units. One that is not known is zero."""

    A: float
    I: float
    S_top: float
    S_bottom: float
    Z: float
    weighed_area: float
    """Mass per length over density. It exceeds A for tubes whose A uses a design wall."""

    @property
    def S(self) -> float:
        """Of the fiber that is farther from the neutral axis."""
        return min(self.S_top, self.S_bottom)

    @property
    def centroid_share(self) -> float:
        """The height of the centroid, as a share of the depth."""
        return self.S_top / (self.S_top + self.S_bottom) if self.S else 0.5


class SidewaysProperties(NamedTuple):
    """About the vertical axis, and for buckling and the web. One that is not known is zero."""

    Iy: float = 0.0
    J: float = 0.0
    Cw: float = 0.0
    ry: float = 0.0
    rts: float = 0.0
    ho: float = 0.0
    k: float = 0.0
    web_ratio: float = 0.0
    Sy: float = 0.0
    Zy: float = 0.0
    x: float = 0.0
    """From the left side to the centroid, where that is not the middle."""
    Ixy: float = 0.0


class Supply(NamedTuple):
    """What a user's own table adds to a section."""

    price: float | None = None
    """Per meter, or per kilogram."""
    is_priced_by_mass: bool = False
    material: MaterialChoice | None = None


@dataclass(frozen=True)
class Section:
    """`depth`, `width`, `A`, `I`, `S`, `Z`, `c` and `mass` are pint quantities."""

    names: tuple[str, ...]
    """The US name and then the metric one, where it has both."""
    family: str
    shape: Shape = field(repr=False)
    si: Properties = field(repr=False)
    material: Material = field(repr=False)
    system: System = field(repr=False, compare=False)
    """The units that it is named and shown in."""
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)
    sideways: SidewaysProperties = field(default=SidewaysProperties(), repr=False)
    plies: int = field(default=1, repr=False)
    """How many stand side by side. The shape and the properties are those of them all."""
    is_named_with_plies: bool = field(default=False, repr=False, compare=False)
    listed_mass: float | None = field(default=None, repr=False)
    """Of one ply, where a user gives it."""
    supply: Supply = field(default=Supply(), repr=False)
    is_from_dimensions: bool = field(default=False, repr=False)
    orientation: str = field(default="upright", repr=False)
    """The shape and the properties are those of the section as it lies."""
    bends_about_principal_axes: bool = field(default=False, repr=False)
    """An angle that nothing holds sideways, and so bends about its principal axes."""
    typed: object = field(default=None, repr=False, compare=False)
    """What a file must say to get it again, where its name will not do."""

    def __hash__(self) -> int:
        """Far quicker than that of every field, and as good at telling sections apart."""
        return hash((self.names, self.si.I, self.material.name))

    @property
    def name(self) -> str:
        return self.names[0 if self.system == "US" else -1]

    @property
    def label(self) -> str:
        """Its name, with its plies if there are several, and how it lies unless upright."""
        name = f"{self.plies}-ply {self.name}" if self.plies > 1 else self.name
        return name if self.orientation == "upright" else f"{name} {self.orientation}"

    @property
    def identity(self) -> tuple[str, ...]:
        return (*self.names, self.orientation, str(self.plies))

    @property
    def is_rolled(self) -> bool:
        """A shape from dimensions is welded, unless it is given a root radius."""
        return not self.is_from_dimensions or bool(self.shape.radius)

    @property
    def is_generic(self) -> bool:
        """Whether it could be of any material, as a catalog section cannot."""
        return self.is_from_dimensions or isinstance(self.shape, Unspecified)

    @property
    def is_composite_lumber(self) -> bool:
        """Whether it is LVL, PSL or LSL, by its grade or by its name."""
        material, is_named = self.material, self.family in ("LVL", "PSL", "LSL")
        return isinstance(material, Timber) and (is_named or material.product == "composite")

    @property
    def mass_per_meter(self) -> float:
        if self.listed_mass:
            return self.plies * self.listed_mass
        return self.si.weighed_area * self.material.density

    @property
    def cost_per_meter(self) -> float | None:
        price, is_by_mass, _ = self.supply
        return (
            None if price is None else price * (self.mass_per_meter if is_by_mass else self.plies)
        )

    @property
    def EI(self) -> float | None:
        """In SI units, where the material's stiffness is known."""
        I = self.si.I
        if self.bends_about_principal_axes:
            I -= self.sideways.Ixy**2 / self.sideways.Iy
        return (self.material.E or 0.0) * I or None

    def shown_in(self, system: System) -> "Section":
        return self if system == self.system else replace(self, system=system)

    def in_plies(self, count: int) -> "Section":
        """For a rectangle."""
        times = count / self.plies
        shape = Rectangle(self.shape.width * times, self.shape.depth)
        return replace(
            self, shape=shape, si=Properties(*(each * times for each in self.si)), plies=count
        )

    def made_of(self, choice: MaterialChoice) -> "Section":
        if self.family == "parts":  # each has its own, from `parts_made_of`
            return self
        sides = self.shape.width / self.plies, self.shape.depth
        material = choice.instead_of(self.material).in_size(*sides)
        return self if material is self.material else replace(self, material=material)

    def to_dict(self) -> dict[str, Any]:
        """What `beamdesign sections --json` prints."""
        units = Units(self.system)
        sizes = {**self.shape.sizes, "depth": self.shape.depth, "width": self.shape.width}
        own = self.si
        properties = {
            "A": (own.A, Kind.AREA),
            "I": (own.I, Kind.INERTIA),
            "S": (own.S, Kind.MODULUS),
            "Z": (own.Z, Kind.MODULUS),
            "c": (self.reach, Kind.DIMENSION),
        }
        return {
            "section": self.name,
            "names": list(self.names),
            "family": self.family,
            "shape": self.shape.name,
            "orientation": self.orientation,
            "mass": units.as_json(self.mass_per_meter, Kind.MASS),
            **{key: units.as_json(size, Kind.DIMENSION) for key, size in sizes.items()},
            **{key: units.as_json(*each) for key, each in properties.items() if each[0]},
            "notes": list(self.notes),
        }

    @property
    def reach(self) -> float:
        """To the farther extreme fiber, in SI units."""
        if isinstance(self.shape, Symmetric):
            return self.shape.depth / 2
        return self.si.I / self.si.S if self.si.S else 0.0

    def _quantity(self, value: float, kind: Kind) -> Quantity:
        return Units(self.system).quantity(value, kind)

    @property
    def depth(self) -> Quantity:
        return self._quantity(self.shape.depth, Kind.DIMENSION)

    @property
    def width(self) -> Quantity:
        return self._quantity(self.shape.width, Kind.DIMENSION)

    @property
    def c(self) -> Quantity:
        return self._quantity(self.reach, Kind.DIMENSION)

    @property
    def A(self) -> Quantity:
        return self._quantity(self.si.A, Kind.AREA)

    @property
    def I(self) -> Quantity:  # noqa: E743
        return self._quantity(self.si.I, Kind.INERTIA)

    @property
    def S(self) -> Quantity:
        return self._quantity(self.si.S, Kind.MODULUS)

    @property
    def Z(self) -> Quantity:
        return self._quantity(self.si.Z, Kind.MODULUS)

    @property
    def mass(self) -> Quantity:
        return self._quantity(self.mass_per_meter, Kind.MASS)
