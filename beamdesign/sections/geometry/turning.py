"""Turning a section over, or laying it flat, gives another section."""

from dataclasses import replace

from beamdesign.core.errors import ErrorCode
from beamdesign.core.keys import Choice
from beamdesign.sections.geometry.dimensions import worked_properties
from beamdesign.sections.geometry.parts import BuiltUp, upside_down
from beamdesign.sections.geometry.shapes import (
    Angle,
    Box,
    Channel,
    Rectangle,
    Round,
    Shape,
    Tee,
    Turned,
    Unspecified,
)
from beamdesign.sections.section import Properties, Section, SidewaysProperties

ORIENTATIONS = ("upright", "inverted", "flat", "flat-inverted")
_LYING = {
    **dict.fromkeys(("normal", "strong", "strongaxis", "major", "majoraxis", "onedge"), "upright"),
    **dict.fromkeys(("weak", "weakaxis", "minor", "minoraxis", "flatwise"), "flat"),
    "upsidedown": "inverted",
}
ORIENTATION = Choice(ORIENTATIONS, _LYING)
_AT_ODDS = {("inverted", "flat"), ("inverted", "flat-inverted"), ("flat-inverted", "flat")}
"""How a stock list says that a section lies, and how the design does."""


def turned(section: Section, orientation: str) -> Section:
    """Flat means the weak axis, so one that already lies flat is never stood up."""
    shape = section.shape
    if (section.orientation, orientation) in _AT_ODDS:
        raise ErrorCode.CONFLICT.error(
            f'{section.name} is listed as "{section.orientation}".',
            "orientation",
            hint="Make the two agree.",
        )
    if section.orientation == "flat" and orientation.endswith("inverted"):
        return _flipped(section, "flat-inverted")
    if orientation == "upright" or section.orientation != "upright" or isinstance(shape, Round):
        return section
    is_flat, is_inverted = orientation.startswith("flat"), orientation.endswith("inverted")
    if is_flat and isinstance(shape, BuiltUp | Unspecified):
        raise ErrorCode.UNSUPPORTED.error(
            f"{section.name} cannot be laid flat.",
            "orientation",
            hint="Give its parts or properties as it will lie.",
        )
    if is_flat and section.plies > 1:
        raise ErrorCode.UNSUPPORTED.error(
            "plies laid flat slide on each other.", "orientation", hint="Give one ply."
        )
    if isinstance(shape, BuiltUp):
        return replace(upside_down(section), orientation=orientation)
    if isinstance(shape, Rectangle | Box | Angle) and shape.depth <= shape.width:
        is_flat = False
    if isinstance(shape, Rectangle) and is_inverted and not is_flat:
        return replace(section, orientation="inverted")  # which matters to an unbalanced glulam
    if not is_flat and not (is_inverted and isinstance(shape, Tee | Angle)):
        return section
    lying = _lying(shape, is_flat=is_flat, is_inverted=is_inverted)
    if section.is_from_dimensions or isinstance(shape, Rectangle):
        si, sideways = worked_properties(lying)
    else:
        si, sideways = _on_its_side(section) if is_flat else (section.si, section.sideways)
        if isinstance(lying, Turned) and lying.is_flipped:
            si, sideways = _top_for_bottom(si, sideways)
    return replace(section, shape=lying, si=si, sideways=sideways, orientation=orientation)


def _flipped(section: Section, orientation: str) -> Section:
    if not isinstance(section.shape, Turned):
        return section
    shape = replace(section.shape, is_flipped=not section.shape.is_flipped)
    si, sideways = _top_for_bottom(section.si, section.sideways)
    notes = (*section.notes, "It is then turned top for bottom, as orientation asks.")
    return replace(
        section, shape=shape, si=si, sideways=sideways, orientation=orientation, notes=notes
    )


def _top_for_bottom(
    si: Properties, sideways: SidewaysProperties
) -> tuple[Properties, SidewaysProperties]:
    return si._replace(S_top=si.S_bottom, S_bottom=si.S_top), sideways._replace(Ixy=-sideways.Ixy)


def _lying(shape: Shape, *, is_flat: bool, is_inverted: bool) -> Shape:
    if isinstance(shape, Rectangle | Box):
        return replace(shape, width=shape.depth, depth=shape.width)
    # A flat channel has its web on top, where a flat angle has its heel below.
    return Turned(shape, is_flat, is_inverted != isinstance(shape, Channel))


def _on_its_side(section: Section) -> tuple[Properties, SidewaysProperties]:
    """From the table's figures for the weak axis, with what was on the left at the bottom."""
    si, weak = section.si, section.sideways
    near = weak.Iy / weak.x if weak.x else weak.Sy
    centroid = si.centroid_share * section.shape.depth
    return (
        Properties(si.A, weak.Iy, weak.Sy, near, weak.Zy, si.weighed_area),
        SidewaysProperties(si.I, weak.J, x=centroid, Ixy=weak.Ixy),
    )
