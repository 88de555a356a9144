"""Breaking a document into pages, and scaling it down to keep to its intended length."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from reportlab.platypus import Flowable

from beamdesign.report.blocks import Document
from beamdesign.report.drawing.scene import WIDTH
from beamdesign.report.pdf.flowables import RoomNeeded, story

_SLIGHTLY_SMALLER = (0.95, 0.9, 0.86)


class Placed(NamedTuple):
    flowable: Flowable
    depth: float
    """The distance from the top of the page's frame to the flowable's lower edge."""


class Layout(NamedTuple):
    """Pages that are laid out larger than the paper's frame, and drawn at `scale` to fill it."""

    pages: Iterable[list[Placed]]
    scale: float


def laid_out(document: Document, height: float) -> Layout:
    def at(scale: float, pictures: float = 1.0) -> Iterator[list[Placed]]:
        width = WIDTH / scale
        return _pages(story(document.blocks, width, pictures), width, height / scale)

    if document.pages == 1:
        for scale, pictures in _ever_smaller():
            if len(pages := list(islice(at(scale, pictures), 2))) == 1:
                return Layout(pages, scale)
    full_size = at(1.0)
    first = list(islice(full_size, document.pages + 2)) if document.pages else []
    if document.pages and len(first) == document.pages + 1:
        for scale in _SLIGHTLY_SMALLER:
            if len(pages := list(at(scale))) <= document.pages:
                return Layout(pages, scale)
    return Layout(chain(first, full_size), 1.0)


def _ever_smaller() -> Iterator[tuple[float, float]]:
    """Yield decreasing scales for the page, each with a further scale for its pictures."""
    scale = 1.0
    yield from ((scale, 1.0), (scale, 0.92))
    while True:
        scale *= 0.96
        yield scale, 0.92


def _pages(
    flowables: list[Flowable | RoomNeeded], width: float, height: float
) -> Iterator[list[Placed]]:
    waiting, page = deque(flowables), list[Placed]()
    depth = gap = 0.0
    while waiting:
        flowable = waiting.popleft()
        if isinstance(flowable, RoomNeeded):
            if not page or flowable.height <= height - depth - gap:
                continue
        else:
            top = depth + max(gap, flowable.getSpaceBefore()) if page else 0.0
            room = height - top
            needed = flowable.wrap(width, room)[1]
            parts = flowable.split(width, room) if needed > room > 0 else []
            if parts:
                flowable, *rest = parts
                waiting.extendleft(reversed(rest))
                needed = flowable.wrap(width, room)[1]
            if needed <= room or parts or not page:
                depth, gap = top + needed, flowable.getSpaceAfter()
                page.append(Placed(flowable, depth))
                continue
            waiting.appendleft(flowable)
        yield page
        page = []
    yield page
