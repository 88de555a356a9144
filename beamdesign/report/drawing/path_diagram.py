"""The load path: each beam above those that carry it, with an arrow for each reaction."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamdesign.report.drawing import scene as ink
from beamdesign.report.drawing.fonts import Face
from beamdesign.report.drawing.label_rows import spread
from beamdesign.report.drawing.scene import LABEL_SIZE, WIDTH, XY, Scene, Spot
from beamdesign.report.drawing.typeset import typeset

_BOX, _HEIGHT, _LANE, _GAP = 66.0, 24.0, 9.0, 40.0
_SMALL = 6.2
_ALONG_AN_ARROW = (0.3, 0.45, 0.15, 0.6, 0.75)
"""Where an arrow's label may go, as shares of its length. Arrows cross least near their tails."""
_MOST_LEVELS, _MOST_DRAWINGS = 9, 40


class Box(NamedTuple):
    number: int
    mark: str
    words: str
    is_ok: bool
    carries: tuple[tuple[int, str], ...]
    """The number of each beam that rests on it, with that beam's support."""
    foundation_supports: tuple[str, ...]
    """The supports that bear on a wall or a foundation, and not on another beam."""


Stop = tuple[int, int, int]
"""(level, upper beam, lower beam) for an arrow that passes a level; for a box, one beam twice."""


def draw_load_path(boxes: Sequence[Box]) -> Iterator[Scene]:
    """Yield a drawing for each connected group of beams, or for each beam of a large group."""
    by_number, count = {box.number: box for box in boxes}, 0
    for group in _connected_groups(boxes):
        levels = _levels(group)
        drawings = [levels] if levels else list(_one_by_one(group))
        for each in drawings[: max(_MOST_DRAWINGS - count, 0)]:
            yield _drawn(each, by_number)
        count += len(drawings)


def _connected_groups(boxes: Sequence[Box]) -> list[list[Box]]:
    group = {box.number: [box] for box in boxes}
    for box in boxes:
        for number, _ in box.carries:
            ours, theirs = sorted((group[box.number], group[number]), key=len, reverse=True)
            if ours is not theirs:
                ours += theirs
                group |= {each.number: ours for each in theirs}
    found = {id(each): sorted(each) for each in group.values()}
    return [each for each in found.values() if len(each) > 1]


def _levels(group: Sequence[Box]) -> list[list[Stop]] | None:
    """Return the stops of each level from the top down, or None if they do not fit or loop."""
    depth = {box.number: 0 for box in group}
    links = {(number, box.number): None for box in group for number, _ in box.carries}
    for _ in range(_MOST_LEVELS):
        for above, below in links:
            depth[above] = max(depth[above], depth[below] + 1)
    if (top := max(depth.values())) >= _MOST_LEVELS:
        return None
    levels: list[list[Stop]] = [[] for _ in range(top + 1)]
    for number, height in depth.items():
        levels[top - height].append((top - height, number, number))
    for above, below in links:
        for level in range(top - depth[above] + 1, top - depth[below]):
            levels[level].append((level, above, below))
    return levels if all(sum(map(_room, each)) <= WIDTH for each in levels) else None


def _one_by_one(group: Sequence[Box]) -> Iterator[list[list[Stop]]]:
    most = int(WIDTH / _room((0, 0, 0)))
    for box in group:
        above = list(dict.fromkeys(number for number, _ in box.carries if number != box.number))
        for first in range(0, len(above), most):
            yield [[(0, n, n) for n in above[first : first + most]], [(1, box.number, box.number)]]


def _room(stop: Stop) -> float:
    return _BOX + 4 if stop[1] == stop[2] else _LANE


def _drawn(levels: list[list[Stop]], boxes: dict[int, Box]) -> Scene:
    scene = Scene("The load path")
    level_of = {above: level for each in levels for level, above, below in each if above == below}
    routes: dict[tuple[Stop, ...], list[str]] = defaultdict(list)
    for below, last in level_of.items():
        for above, support in boxes[below].carries:
            if (first := level_of.get(above, last)) < last:
                between = ((level, above, below) for level in range(first + 1, last))
                routes[(first, above, above), *between, (last, below, below)].append(support)
    x = _across(levels, [step for route in routes for step in pairwise(route)])

    def point(stop: Stop, toward: Stop, edge: float) -> XY:
        """Arrows fan out along a box, so that each shows where it is going."""
        shift = max(-0.4, min((x[toward] - x[stop]) / 400, 0.4)) * _BOX if stop[1] == stop[2] else 0
        return x[stop] + shift, -stop[0] * (_HEIGHT + _GAP) - edge

    for route in routes:
        ends = ((point(a, b, _HEIGHT), point(b, a, 0.0)) for a, b in pairwise(route))
        points = [each for pair in ends for each in pair]
        if points[2:]:
            scene.line(*points[:-1], color=ink.BLUE)
        scene.arrow(*points[-2:], color=ink.BLUE, width=0.7)
    for stop in (stop for level in levels for stop in level if stop[1] == stop[2]):
        _draw_box(scene, boxes[stop[1]], point(stop, stop, 0.0))
    for route, supports in routes.items():
        (x0, y0), (x1, y1) = point(route[0], route[1], _HEIGHT), point(route[1], route[0], 0.0)
        _name_arrow(scene, ", ".join(dict.fromkeys(supports)), (x0, y0), (x1, y1))
    return scene


def _name_arrow(scene: Scene, text: str, start: XY, end: XY) -> None:
    """Write a label on an arrow, clear of other labels if possible."""
    text, (x0, y0), (x1, y1) = _shortened(text, LABEL_SIZE, "regular"), start, end
    half = typeset(text, LABEL_SIZE).width / 2 + 2
    places = [(x0 + t * (x1 - x0), y0 + t * (y1 - y0)) for t in _ALONG_AN_ARROW]
    rooms = {(x, y): ink.Box(x - half, y - 4.5, x + half, y + 4.5) for x, y in places}
    clear = (at for at in places if not any(rooms[at].overlaps(e.box) for e in scene.labels))
    left, bottom, right, top = rooms[place := next(clear, places[0])]
    scene.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], ink.WHITE, None)
    scene.write(text, Spot(*place), color=ink.BLUE)


def _across(levels: list[list[Stop]], steps: list[tuple[Stop, Stop]]) -> dict[Stop, float]:
    """Return each stop's x, found by moving it repeatedly toward the mean of its neighbors."""
    neighbors = defaultdict(list)
    for above, below in steps:
        neighbors[above].append(below)
        neighbors[below].append(above)
    x = {stop: WIDTH * (n + 0.5) / len(each) for each in levels for n, stop in enumerate(each)}
    for level in [*levels[1:], *levels[::-1], *levels]:
        wanted = {
            stop: sum(map(x.__getitem__, neighbors[stop])) / len(neighbors[stop]) for stop in level
        }
        level.sort(key=wanted.__getitem__)
        rooms = list(map(_room, level))
        slack = min((WIDTH - sum(rooms)) / len(level), 30.0)
        centers = spread([wanted[stop] for stop in level], [room + slack for room in rooms])
        x |= dict(zip(level, centers, strict=True))
    return x


def _draw_box(scene: Scene, box: Box, top: XY) -> None:
    (x, y), half = top, _BOX / 2
    corners = [(x - half, y), (x + half, y), (x + half, y - _HEIGHT), (x - half, y - _HEIGHT)]
    fill, edge = (ink.PALE_GREEN, ink.GREEN) if box.is_ok else (ink.PALE_RED, ink.RED)
    scene.polygon(corners, fill, edge)
    scene.write(_shortened(box.mark, LABEL_SIZE, "bold"), Spot(x, y - 7), face="bold")
    scene.write(_shortened(box.words, _SMALL, "regular"), Spot(x, y - 17), size=_SMALL)
    if box.foundation_supports:
        names = (
            ", ".join(box.foundation_supports)
            if len(box.foundation_supports) < 5
            else f"{len(box.foundation_supports)} supports"
        )
        spots = [Spot(x + way * half, y - _HEIGHT - 2, (1 + way) / 2, 1) for way in (-1, 0, 1)]
        scene.place(f"↓ {names}", [spots[1], spots[0], spots[2]], color=ink.MUTED)


def _shortened(text: str, size: float, face: Face) -> str:
    text = text[:40]
    while typeset(text, size, face).width > _BOX - 4:
        text = text[:-2] + "…"
    return text
