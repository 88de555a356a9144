"""A beam on plan: where it is held sideways, and which lengths of it stand on their own."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import pairwise

from beamdesign.caching import cached_property
from beamdesign.model.beam import Beam
from beamdesign.model.bracing import FLANGES, Bracing, Flange
from beamdesign.model.stability import loose_part

_MOST_BAYS, _MOST_BRACES = 8, 24
"""A longer beam is cut at braces into parts, which loses only the restraint between them."""
_AT_A_BRACE = 1e-3
"""A hinge this near a brace or support, as a share of its span, stands on it."""


class BracedBeam:
    """A hinge carries no sideways bending, and a support does not stop a turn on plan."""

    def __init__(self, beam: Beam, bracing: Bracing) -> None:
        self.beam, self.bracing = beam, bracing
        self.points = {flange: bracing.points(beam, flange) for flange in FLANGES}
        self.segments = bracing.segments(beam)
        self._arounds: dict[tuple[float, float], tuple[float, float]] = {}
        self._held = sorted({*self.points["top"], *self.points["bottom"]})

    def holds(self, flange: Flange, x: float) -> bool:
        return self.bracing.is_continuous(flange) or x in self.points[flange]

    def holds_both_flanges(self, x: float) -> bool:
        return all(self.holds(flange, x) for flange in FLANGES)

    def braces_between(self, flange: Flange, start: float, end: float) -> list[float]:
        return _between(self.points[flange], start, end)

    @cached_property
    def hinges(self) -> list[float]:
        return sorted({self._on_a_brace(x) for x in self.beam.hinges_at})

    def hinges_inside(self, start: float, end: float) -> list[float]:
        return [x for x in _between(self.hinges, start, end) if start < x < end]

    @cached_property
    def folding_hinges(self) -> list[float]:
        """Those about which the beam can fold sideways without bending."""
        loose = self.loose_part(0.0, self.beam.length, self._held)
        return [x for x in _between(self.hinges, *loose) if x not in self._held] if loose else []

    def loose_part(
        self, start: float, end: float, held: Iterable[float]
    ) -> tuple[float, float] | None:
        """What could move sideways without bending, were this length cut out and so held."""
        if any(map(self.bracing.is_continuous, FLANGES)):
            return None
        is_cantilever = len(self.beam.supports) == 1
        clamps = {x - start: is_cantilever and x in self.beam.supports_at for x in held}
        hinges = [x - start for x in self.hinges_inside(start, end)]
        loose = loose_part(clamps, hinges, end - start)
        return loose and (start + loose[0], start + loose[1])

    def around(self, start: float, end: float) -> tuple[float, float]:
        """The least length around this one that can buckle on its own, between forks.

        A free end takes in the bay behind it, which is what keeps it from twisting.
        """
        if (start, end) not in self._arounds:
            self._arounds[start, end] = self._widened(start, end)
        return self._arounds[start, end]

    def _widened(self, start: float, end: float) -> tuple[float, float]:
        edges = self._bay_edges
        first, last = bisect_right(edges, start) - 1, bisect_left(edges, end)
        while (first, last) != (0, len(edges) - 1):
            ends = edges[first], edges[last]
            is_lone_tip = last - first == 1 and not all(map(self.holds_both_flanges, ends))
            if not is_lone_tip and not self.loose_part(*ends, _between(self._held, *ends)):
                break
            first, last = max(first - 1, 0), min(last + 1, len(edges) - 1)
        return edges[first], edges[last]

    @cached_property
    def parts(self) -> list[tuple[float, float]]:
        """The whole beam, in lengths that are small enough to solve. At a hinge they overlap."""
        both = sorted(set(self.points["top"]) & set(self.points["bottom"]))
        cuts = [0.0]
        for here, ahead in pairwise(both[1:]):
            bays, braces = (
                bisect_right(each, ahead) - bisect_right(each, cuts[-1])
                for each in (both[1:], self._held)
            )
            if bays > _MOST_BAYS or braces > _MOST_BRACES:
                cuts.append(here)
        return [self.around(*ends) for ends in pairwise([*cuts, float(self.beam.length)])]

    @cached_property
    def _bay_edges(self) -> list[float]:
        forks = filter(self.holds_both_flanges, self._held)
        return sorted({0.0, *forks, float(self.beam.length)})

    def _on_a_brace(self, x: float) -> float:
        span = self.beam.spans[self.beam.span_index(x)]
        reach = _AT_A_BRACE * (span.end - span.start)
        return next(iter(_between(self._held, x - reach, x + reach)), x)


def _between(positions: list[float], start: float, end: float) -> list[float]:
    return positions[bisect_left(positions, start) : bisect_right(positions, end)]
