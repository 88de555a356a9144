"""Sections that a user gives by their dimensions."""

from collections.abc import Mapping
from typing import Any

from beamdesign.core import fields
from beamdesign.core.errors import ErrorCode
from beamdesign.materials.kinds import GENERIC_STEEL
from beamdesign.sections.dimension_words import dimension_keys, in_proper_keys
from beamdesign.sections.geometry.plates import plates_of
from beamdesign.sections.geometry.shapes import (
    Angle,
    Box,
    Channel,
    Flanged,
    IShape,
    Notation,
    Shape,
    Symmetric,
    Tee,
)
from beamdesign.sections.section import Properties, Section, SidewaysProperties
from beamdesign.units import Kind, Measure, System, Units, figure, measured, read, read_positive

__all__ = ["dimension_keys", "from_dimensions", "has_formulas", "worked_properties"]


def from_dimensions(description: Mapping[str, object]) -> Section:
    """The section that a table such as `{shape = "tube", diameter, wall}` describes."""
    kind, entries = in_proper_keys(description)
    entries = _with_aspect_applied(entries)
    fields.table(entries, ["shape", "aspect", *dimension_keys(kind)], required=kind.letters)
    sizes = {key: read_positive(entries[key], Kind.DIMENSION, key) for key in kind.letters}
    for key, size in sizes.items():
        if not 1e-6 <= size <= 1e3:
            raise ErrorCode.OUT_OF_RANGE.error(
                "a dimension may be from 0.001 mm to 1 km.", key, hint="Check the unit."
            )
    if "radius" in entries and (radius := read(entries["radius"], Kind.DIMENSION, "radius")):
        sizes["radius"] = radius
    shape = kind(**sizes)
    if not 0 <= shape.radius <= _room_for_a_radius(shape) * (1 + 1e-9):
        raise ErrorCode.OUT_OF_RANGE.error(
            "this radius does not fit in the section.", "radius", hint="Check it."
        )
    properties, sideways = worked_properties(shape)
    system: System = "US" if all(size.is_us for size in sizes.values()) else "SI"
    return Section(
        tuple(_name(kind.name, sizes, Units(system)) for system in ("US", "SI")),
        kind.name,
        shape,
        properties,
        GENERIC_STEEL,
        system,
        sideways=sideways,
        is_from_dimensions=True,
        typed={"shape": kind.name, **sizes},
    )


def has_formulas(shape: Shape) -> bool:
    """Otherwise its properties are summed over its plates."""
    return isinstance(shape, Symmetric) and not shape.radius


def worked_properties(shape: Shape) -> tuple[Properties, SidewaysProperties]:
    if isinstance(shape, Symmetric) and has_formulas(shape):
        symbols = shape.symbols(Notation())
        A, I = shape.area(symbols).value, shape.inertia(symbols).value
        S, Z = I / (shape.depth / 2), 2 * shape.first_moment(symbols).value
        return Properties(A, I, S, S, Z, A), SidewaysProperties()
    plates = plates_of(shape)
    A, I, half = plates.area, plates.I, shape.depth / 2
    properties = Properties(A, I, I / (half - plates.y), I / (half + plates.y), plates.Z, A)
    J, Cw = _torsion_constants(shape)
    Ixy = plates.Ixy if isinstance(shape.upright, Angle) else 0.0
    return properties, SidewaysProperties(plates.Iy, J, Cw, x=shape.width / 2 + plates.x, Ixy=Ixy)


def _torsion_constants(shape: Shape) -> tuple[float, float]:
    """J and Cw. Only an I gains from its fillets here, which is on the safe side."""
    if isinstance(shape.upright, Tee):
        d, b, tf, tw = shape.sizes.values()
        J = ((b - 0.63 * tf) * tf**3 + (d - tf - 0.315 * tw) * tw**3) / 3
        return J, (b * tf) ** 3 / 144 + ((d - tf / 2) * tw) ** 3 / 36
    if isinstance(shape.upright, Angle):
        d, b, t = shape.sizes.values()
        return (d + b - 1.63 * t) * t**3 / 3, ((d - t / 2) ** 3 + (b - t / 2) ** 3) * t**3 / 36
    if not isinstance(shape, Symmetric):
        return 0.0, 0.0
    terms = shape.sideways_terms(shape.symbols(Notation()))
    J, Cw = (terms[key].value if key in terms else 0.0 for key in ("J", "Cw"))
    if isinstance(shape, IShape) and shape.web <= shape.flange:
        J += 2 * _junction(shape.flange, shape.web, min(shape.radius, 2 * shape.flange))
    return J, Cw


def _junction(tf: float, tw: float, r: float) -> float:
    """What web and fillets add to a flange's J: the lesser of two fits, as in the tables."""
    circle = ((tf + r) ** 2 + (r + tw / 4) * tw) / (2 * r + tf)
    british = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf
    british -= 0.0865 * r * tw / tf**2 + 0.0725 * tw**2 / tf**2
    european = tw / tf * (0.145 + 0.1 * r / tf)
    return max(min(british, european), 0.0) * circle**4


def _room_for_a_radius(shape: Shape) -> float:
    d, b = shape.depth, shape.width
    match shape:
        case Channel():
            return min(b - shape.web, d / 2 - shape.flange)
        case Flanged():
            return min((b - shape.web) / 2, d / 2 - shape.flange)
        case Tee():
            return min((b - shape.web) / 2, d - shape.flange)
        case Angle():
            return min(b, d) - shape.wall
        case Box():
            return min(b, d) / 2
    return 0.0


def _with_aspect_applied(entries: dict[str, Any]) -> dict[str, Any]:
    """A rectangle's `aspect` is its depth over its width, and stands for one of the two."""
    if "aspect" not in entries:
        return entries
    aspect = fields.number(entries["aspect"], "aspect", least=0.01, greatest=100)
    if ("depth" in entries) == ("width" in entries):
        raise ErrorCode.CONFLICT.error(
            "with an aspect, give the depth or the width, not both.", "aspect"
        )
    given, other, factor = (
        ("depth", "width", 1 / aspect) if "depth" in entries else ("width", "depth", aspect)
    )
    size = read_positive(entries[given], Kind.DIMENSION, given)
    return entries | {other: measured(size * factor, Kind.DIMENSION, is_us=size.is_us)}


def _name(shape: str, sizes: Mapping[str, Measure], units: Units) -> str:
    numbers = {
        key: figure(units.number(size, Kind.DIMENSION), digits=5, trim=True)
        for key, size in sizes.items()
    }
    radius = f" r{numbers.pop('radius')}" if "radius" in numbers else ""
    return f"{shape} {'x'.join(numbers.values())}{radius} {units.label(Kind.DIMENSION)}"
