"""The shapes of cross-sections, by their dimensions.

The formulas are for sharp corners. Catalog sections take their properties from the tables instead,
and any other shape from its plates, where fillets and rounded corners are counted.
"""

from beamdesign.sections.geometry.shapes.open_shapes import (
    Angle,
    Channel,
    Flanged,
    IShape,
    Tee,
    Turned,
)
from beamdesign.sections.geometry.shapes.shape import Notation, Shape, Sizes, Symmetric, Unspecified
from beamdesign.sections.geometry.shapes.solid_and_hollow import Box, Circle, Rectangle, Round, Tube

__all__ = [
    "ROUNDED",
    "SHAPES",
    "Angle",
    "Box",
    "Channel",
    "Circle",
    "Flanged",
    "IShape",
    "Notation",
    "Rectangle",
    "Round",
    "Shape",
    "Sizes",
    "Symmetric",
    "Tee",
    "Tube",
    "Turned",
    "Unspecified",
]

SHAPES: dict[str, type[Shape]] = {
    shape.name: shape for shape in (Rectangle, Tube, Box, Circle, IShape, Channel, Tee, Angle)
}
"""The shapes that a user can give by their dimensions."""

ROUNDED = (Box, Flanged, Tee, Angle)
"""The shapes that may have a `radius`."""
