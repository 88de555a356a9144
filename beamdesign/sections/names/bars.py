"""Angles and flats, named by their legs or width and their thickness."""

from beamdesign.core.errors import ErrorCode
from beamdesign.core.messages import with_keys
from beamdesign.sections.catalog.tables import listed_section
from beamdesign.sections.names.designation import Designation
from beamdesign.sections.names.near_names import nearest_of
from beamdesign.sections.names.sizes import Made, listed_size, size_of, three_sizes, with_note
from beamdesign.sections.names.unlisted import Size, unlisted_angle, unlisted_flat
from beamdesign.sections.section import Section

_ANGLES = {"in": Made(0.5, 12, 0.05, 1.5), "mm": Made(13, 350, 1, 40)}
_THIN_FLATS = {"in": Made(0.25, 60, 0.05, 2), "mm": Made(20, 1500, 0.7, 2)}
_THICK_FLATS = {"in": Made(2, 18, 2, 4), "mm": Made(10, 1500, 2, 150)}
_AUSTRALIAN_THICKNESS = {5.0: 4.6, 8.0: 7.8, 10.0: 9.5, 16.0: 15.8}
"""Where AS/NZS 3679.1 rolls an angle thinner than its name, in mm."""


def angle_section(named: Designation) -> Section:
    sizes = three_sizes(named, may_be_equal=True)
    size = size_of(named, sizes, _ANGLES) if sizes else None
    if size is None or 3 * size.numbers[2] > size.numbers[1]:
        near = nearest_of(["L", "angle"], named.numbers, is_lying=named.says("lying"))
        raise ErrorCode.UNKNOWN_NAME.error(
            "An angle is named by its two legs and its thickness. " + near
        )
    depth, width, wall = size.numbers
    if named.series == "EA" and wall in _AUSTRALIAN_THICKNESS:
        thinner = Size((depth, width, _AUSTRALIAN_THICKNESS[wall]), "mm")
        note = (
            f"An Australian angle named {wall:g} mm thick may be {thinner.numbers[2]:g} mm, which"
            " is taken. For the full thickness, write L in place of EA or UA."
        )
        return with_note(unlisted_angle(thinner.name("L"), "angle", thinner), note)
    families = ["L"] if size.unit == "in" else ["angle", "L"]
    section = listed_size(families, size)
    if section and named.series in ("EA", "ISA"):
        note = f"The angle is taken as {section.name}, whose radii may differ a little."
        return with_note(section, note)
    return section or unlisted_angle(size.name("L"), families[0], size)


def flat_section(named: Designation) -> Section:
    """Return a flat bar. Mills give its sizes in either order, so that sets no orientation."""
    sizes = tuple(sorted(named.numbers, reverse=True))
    made = _THIN_FLATS if sizes[-1] < 2 else _THICK_FLATS
    is_like_a_board = sizes[-1] >= 22 or (sizes[-1] >= 1 and sizes[0] <= 16)  # mm, or inches
    if is_like_a_board and len(sizes) == 2 and not (named.series or named.says("steel")):
        raise ErrorCode.AMBIGUOUS.error(
            with_keys(
                'It could be a board. Give its size alone, with `orientation = "flat"` if it'
                ' lies so; or for metal, write "flat bar".'
            )
        )
    is_bar = len(sizes) == 2 and not named.says("round")
    size = size_of(named, sizes, made) if is_bar else None
    if size is None:
        raise ErrorCode.UNKNOWN_NAME.error(
            "A flat bar is named by its width and its thickness, in mm or inches."
        )
    section = listed_section(size.name("FL"))
    if section is None or (section.system == "US") != (size.unit == "in"):
        section = unlisted_flat(size)
    if named.says("lying", "standing") or sizes[0] == sizes[1]:
        return section
    depth = f"{sizes[0]:g} {size.unit}"
    note = f"{section.name} stands on edge, {depth}" + with_keys(
        ' deep, unless `orientation = "flat" is given|its orientation is "flat"`.'
    )
    return with_note(section, note)
