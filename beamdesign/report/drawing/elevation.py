"""The beam with its supports, loads, reactions and dimensions."""

from collections.abc import Sequence
from itertools import pairwise

from beamdesign.analysis import ArrangementResult, SupportForces
from beamdesign.model import Beam, Fixed, Roller, Spring, Support
from beamdesign.model.stations import Stations
from beamdesign.report.drawing.label_rows import Tag, label_row, most_labels
from beamdesign.report.drawing.load_arrows import BEAM_EDGE, draw_loads
from beamdesign.report.drawing.scene import (
    BLUE,
    GREEN,
    INK,
    LABEL_SIZE,
    MUTED,
    PALE_GRAY,
    WHITE,
    Scene,
    Spot,
    across,
    arc,
    full_width,
)
from beamdesign.report.drawing.typeset import typeset
from beamdesign.report.drawing.wheels import draw_wheels
from beamdesign.units import Kind, Units

_GROUND = -15.0
_REACTIONS = (
    ("force", Kind.FORCE, ("↑", "↓")),
    ("moment", Kind.MOMENT, ("↻", "↺")),
    ("horizontal", Kind.FORCE, ("→", "←")),
)


def draw_beam(
    beam: Beam,
    units: Units,
    reactions: Sequence[SupportForces] = (),
    self_weight: float = 0.0,
    remark: str = "",
) -> Scene:
    scene = Scene("The beam with its supports and loads")
    level = draw_structure(scene, beam)
    draw_loads(scene, beam, units)
    for key, kind, (positive, negative) in _REACTIONS:
        tags = [
            Tag(
                across(each.x, beam.length),
                f"{positive if value > 0 else negative} {units.text(abs(value), kind)}",
            )
            for each in reactions
            if (value := getattr(each, key))
        ]
        level = label_row(scene, tags, level, -1, GREEN)
    draw_dimensions(scene, beam.stations.listed, list(beam.supports_at), units, level - 10)
    top = scene.extent[1]
    if remark:
        scene.place(remark, [Spot(0, top + rise, 0, 0) for rise in (-11, 0)], color=MUTED)
    if self_weight:
        weight = f"and self-weight, {units.text(self_weight, Kind.INTENSITY)}"
        scene.place(weight, [Spot(full_width(), top + rise, 1, 0) for rise in (-11, 0)], color=BLUE)
    return scene


def draw_positioned(loaded: ArrangementResult, units: Units) -> Scene:
    """Return the beam with its factored wheel loads at their positions in an arrangement."""
    scene, beam = Scene("The beam with its moving load in place"), loaded.response.beam
    level = draw_structure(scene, beam)
    wheels = loaded.arrangement.positioned.on(beam) if loaded.arrangement.positioned else []
    on_page = [(across(x, beam.length), force) for x, force in wheels]
    draw_wheels(scene, on_page, BEAM_EDGE, units)
    places = Stations(beam.length, [*beam.supports_at, *(x for x, _ in wheels)]).positions
    draw_dimensions(scene, places, list(beam.supports_at), units, level - 10)
    return scene


def draw_structure(scene: Scene, beam: Beam) -> float:
    """Draw the beam and its lettered supports, and return the level below them."""
    left, right = across(0, 1), across(1, 1)
    corners = [(left, BEAM_EDGE), (right, BEAM_EDGE), (right, -BEAM_EDGE), (left, -BEAM_EDGE)]
    scene.polygon(corners, MUTED)
    for x, support in beam.supports_at.items():
        hatched_sides = {0.0: (-1,), float(beam.length): (1,)}.get(x, (-1, 1))
        _draw_support(scene, support, across(x, beam.length), hatched_sides)
    for x in beam.hinges_at:
        scene.dot((across(x, beam.length), 0.0), 3.2)
    names = [Tag(across(x, beam.length), name) for x, name in beam.support_names.items()]
    return label_row(scene, names, _GROUND - 5, -1)


def _draw_support(scene: Scene, support: Support, x: float, hatched_sides: tuple[int, ...]) -> None:
    if isinstance(support, Fixed):
        scene.line((x, -13), (x, 13), width=1.5)
        for y in range(-13, 11, 4):
            for side in hatched_sides:
                scene.line((x, y + 4), (x + 4.5 * side, y), width=0.5)
        return
    if isinstance(support, Spring):
        coils = [(x + 4 * (-1) ** turn, -4.5 - 1.6 * turn) for turn in range(6)]
        scene.line((x, -BEAM_EDGE), *coils, (x, _GROUND))
    else:
        base = _GROUND + 4 if isinstance(support, Roller) else _GROUND
        scene.polygon([(x, -BEAM_EDGE), (x - 6.5, base), (x + 6.5, base)], PALE_GRAY)
        if isinstance(support, Roller):
            for wheel in (-3.5, 3.5):
                scene.dot((x + wheel, _GROUND + 2), 1.9, WHITE)
    if support.rotational_stiffness:
        scene.line(
            *arc((x, 0), 4, 0, 180), *arc((x + 1.5, 0), 5.5, 180, 360), *arc((x, 0), 7, 0, 200)
        )
    scene.line((x - 10, _GROUND), (x + 10, _GROUND))
    for offset in range(-7, 11, 4):
        scene.line((x + offset, _GROUND), (x + offset - 3, _GROUND - 3), width=0.5)


def draw_dimensions(
    scene: Scene, positions: Sequence[float], fallback: Sequence[float], units: Units, y: float
) -> None:
    """Draw chain dimensions where they fit, or else each distance from the left end."""
    length = positions[-1]
    if len(positions) > most_labels():
        positions = sorted({0.0, *fallback, length})
    if len(positions) > 2 and not _draw_chain(scene, positions, units, y):
        _draw_ticks(scene, positions, y)
        tags = [Tag(across(x, length), units.figure(x, Kind.LENGTH, trim=True)) for x in positions]
        y = label_row(scene, tags, y - 3, -1, MUTED)
        y -= 12
    elif len(positions) > 2:
        y -= 14
    _draw_chain(scene, [0.0, length], units, y)


def _draw_chain(scene: Scene, positions: Sequence[float], units: Units, y: float) -> bool:
    length = positions[-1]
    links = [
        (
            across(start, length),
            across(end, length),
            units.text(end - start, Kind.LENGTH, trim=True),
        )
        for start, end in pairwise(positions)
    ]
    if any(typeset(text, LABEL_SIZE).width + 4 > right - left for left, right, text in links):
        return False
    _draw_ticks(scene, positions, y)
    for left, right, text in links:
        scene.write(text, Spot((left + right) / 2, y + 1, up=0), color=MUTED)
    return True


def _draw_ticks(scene: Scene, positions: Sequence[float], y: float) -> None:
    scene.line((across(0, 1), y), (across(1, 1), y), color=MUTED, width=0.4)
    for x in (across(position, positions[-1]) for position in positions):
        scene.line((x, y - 3), (x, y + 3), color=MUTED, width=0.4)
        scene.line((x - 1.8, y - 1.8), (x + 1.8, y + 1.8), color=INK, width=0.6)
