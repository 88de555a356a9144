"""A row of labels for points along a beam, which spreads out or turns upright where crowded."""

from collections.abc import Sequence
from typing import NamedTuple

from beamdesign.report.drawing.scene import FAINT, INK, LABEL_SIZE, Scene, Spot, full_width
from beamdesign.report.drawing.typeset import typeset

_UPRIGHT_PITCH = LABEL_SIZE + 1.6
_FURTHEST_LEVEL_SHIFT = 20.0


def most_labels() -> int:
    return int(full_width() / _UPRIGHT_PITCH)


class Tag(NamedTuple):
    x: float
    text: str


def label_row(scene: Scene, tags: Sequence[Tag], y: float, outward: int, color: str = INK) -> float:
    """Write tags above (`outward` 1) or below (−1) a level, and return the level beyond them.

    More than will fit are all left out, since the tables beside the drawing list every one.
    """
    if not 0 < len(tags) <= most_labels():
        return y
    tags = sorted(tags, key=lambda tag: tag.x)
    wanted = [tag.x for tag in tags]
    widths = [typeset(tag.text, LABEL_SIZE).width + 6 for tag in tags]
    centers = spread(wanted, widths)
    upright = sum(widths) > full_width() or _greatest_shift(wanted, centers) > _FURTHEST_LEVEL_SHIFT
    if upright:
        centers = spread(wanted, [_UPRIGHT_PITCH] * len(tags))
    rooms = [_UPRIGHT_PITCH] * len(tags) if upright else widths
    if any(abs(x - c) > room / 3 for x, c, room in zip(wanted, centers, rooms, strict=True)):
        reach = 6 + min(_greatest_shift(wanted, centers) / 6, 14)
        for x, center in zip(wanted, centers, strict=True):
            scene.line((x, y), (center, y + outward * reach), color=FAINT, width=0.5)
        y += outward * reach
    for tag, center in zip(tags, centers, strict=True):
        spot = Spot(center, y + 1.5 * outward, up=0 if outward > 0 else 1)
        scene.write(tag.text, spot, color=color, upright=upright)
    return y + outward * (max(widths) if upright else LABEL_SIZE + 4)


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Return centers as near as possible to those wanted, in order and with no overlap."""
    clusters: list[tuple[int, float, float]] = []  # first index, width, sum of ideal left edges

    def left_edge(cluster: tuple[int, float, float], end: int) -> float:
        first, width, total = cluster
        return max(0.0, min(total / (end - first), full_width() - width))

    for index, (center, width) in enumerate(zip(wanted, widths, strict=True)):
        cluster = (index, width, center - width / 2)
        while clusters and (
            left_edge(clusters[-1], cluster[0]) + clusters[-1][1] > left_edge(cluster, index + 1)
        ):
            first, before, total = clusters.pop()
            count = index + 1 - cluster[0]
            cluster = (first, before + cluster[1], total + cluster[2] - count * before)
        clusters.append(cluster)
    centers = []
    for cluster, end in zip(
        clusters, [*(each[0] for each in clusters[1:]), len(wanted)], strict=True
    ):
        edge = left_edge(cluster, end)
        for width in widths[cluster[0] : end]:
            centers.append(edge + width / 2)
            edge += width
    return centers


def _greatest_shift(wanted: Sequence[float], centers: Sequence[float]) -> float:
    return max(abs(a - b) for a, b in zip(wanted, centers, strict=True))
