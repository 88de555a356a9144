"""A beam's moving loads: what they can add to any other loads, and the beam as they stand on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from beamdesign.analysis.moving.influence import Influence
from beamdesign.analysis.moving.moving_load_extremes import Crossing, Worst, along_line
from beamdesign.analysis.statics.loading import Loading, point_loading, share_of_span
from beamdesign.analysis.statics.piecewise import Piecewise, Side
from beamdesign.analysis.statics.response import Response, Superposed, on_more_stations
from beamdesign.analysis.statics.solver import Solver
from beamdesign.core.caching import cached_property
from beamdesign.model import Beam, Span
from beamdesign.model.train import PositionedTrain, Train, with_stations_at

_WORTH_TRYING = 1e-9
"""A train that adds less than this share to an extreme is left off."""


class Trains:
    """Solved at one stiffness. A `flexibility` scales slope and deflection to any other.

    Extremes are found in each span, and in each of its stretches between `braces`.
    """

    def __init__(
        self, beam: Beam, EI: float | None, braces: Sequence[float] = (), shear_ratio: float = 0.0
    ) -> None:
        self.beam, self._EI, self._shear_ratio = beam, EI, shear_ratio
        self.cuts = sorted({0.0, *beam.supports_at, *braces, float(beam.length)})
        self.crossing = lru_cache(maxsize=32)(self._crossing)
        self.range_at = cache(self._range_at)
        self._solver_for = lru_cache(maxsize=64)(self._solver)

    def __reduce__(self) -> tuple[type["Trains"], tuple[object, ...]]:
        """Pickle it without its caches."""
        return Trains, (self.beam, self._EI, self.cuts, self._shear_ratio)

    @cached_property
    def influence(self) -> Influence:
        return Influence(self.beam, self._EI, self._shear_ratio)

    def with_wheels(
        self,
        standing: Response,
        positioned: PositionedTrain,
        flexibility: float,
        span: int | None = None,
    ) -> Response:
        """A response to other loads, with the wheels added: all, or just those on one span."""
        wheels = positioned.on(self.beam)
        solver = self._solver_for(tuple(x for x, _ in wheels))
        loading: Loading | None = point_loading(solver.beam, wheels)
        if loading and span is not None:
            loading = share_of_span(solver.beam, loading, span)
        others = on_more_stations(standing, solver.beam)
        if loading is None:
            return others
        own = Superposed([solver.respond(loading, settles=False)], [1.0], flexibility)
        return Superposed([others, own], [1.0, 1.0], 1.0)

    def _solver(self, positions: tuple[float, ...]) -> Solver:
        return Solver(with_stations_at(self.beam, positions), self._EI, self._shear_ratio)

    def _crossing(self, train: Train) -> Crossing:
        return Crossing(self.influence, train, self.cuts)

    def _range_at(
        self, train: Train, name: str, x: float, side: Side | None
    ) -> tuple[float, float]:
        least, greatest = along_line(self.influence.line(name, x, side), train)
        return least.value, greatest.value


class Extreme(NamedTuple):
    of: tuple[object, ...]
    """Which effect, where, and of which sign."""
    size: float
    """Greater is worse."""
    x: float
    positioned: PositionedTrain

    def beats(self, other: "Extreme") -> bool:
        """The leftmost wins a tie, as it does in any diagram."""
        if abs(self.size - other.size) <= 1e-12 * abs(other.size):
            return self.x < other.x * (1 - 1e-6)
        return self.size > other.size


@dataclass(frozen=True)
class Travel:
    """A train that is free to stand anywhere, facing any of these ways, or to be absent."""

    trains: Trains
    ways: Sequence[Train]
    flexibility: float

    def bounds(self, name: str, x: float, side: Side | None) -> tuple[float, float]:
        """The least and the greatest that it can add to a diagram at x."""
        added = [0.0]
        for train in self.ways if name != "axial" else ():
            unit, factor = self._in_proportion(train, name)
            ends = self.trains.range_at(unit, name, x, side)
            added += [factor * each for each in ends]
        return min(added), max(added)

    def extremes(self, name: str, standing: Response, spans: Sequence[Span]) -> Iterator[Extreme]:
        """Of a diagram or the "reactions", with the response to the other loads, in these spans."""
        if name == "reactions":
            yield from self._of_reactions(standing, spans)
            return
        diagram: Piecewise | None = getattr(standing, name)
        if diagram is None:
            return
        cuts, beam = self.trains.cuts, self.trains.beam
        stretches = [i for i, x in enumerate(cuts[:-1]) if beam.spans[beam.span_index(x)] in spans]
        for train in self.ways:
            unit, factor = self._in_proportion(train, name)
            crossing = self.trains.crossing(unit)
            found = crossing.worst(name, diagram, factor, stretches)
            scale = max((abs(each.value) for each in found.values()), default=0.0)
            for (index, sign), worst in found.items():
                alone = max(sign * value for _, value in diagram.knots(*cuts[index : index + 2]))
                if sign * worst.value > alone + _WORTH_TRYING * scale:
                    # Braces matter to buckling alone, and so only to moment.
                    where = index if name == "moment" else beam.span_index(cuts[index])
                    positioned = self._positioned(train, worst, is_beside=name == "shear")
                    yield Extreme((name, where, sign), sign * worst.value, worst.x, positioned)

    def _of_reactions(self, standing: Response, spans: Sequence[Span]) -> Iterator[Extreme]:
        ends, influence = {x for span in spans for x in span[:2]}, self.trains.influence
        for x, support in self.trains.beam.supports_at.items():
            parts = ("force", "moment") if support.holds_rotation else ("force",)
            for part in parts if x in ends else ():
                line = influence.reaction_line(x, part)
                alone = getattr(standing.reaction_at(x), part)
                for train in self.ways:
                    found = along_line(line, train)
                    scale = max(abs(each.value) for each in found)
                    for sign, worst in zip((-1, 1), found, strict=True):
                        if sign * worst.value > _WORTH_TRYING * scale:
                            size, positioned = (
                                sign * (alone + worst.value),
                                self._positioned(train, worst),
                            )
                            yield Extreme((part, "at", x, sign), size, x, positioned)

    def _positioned(
        self, train: Train, worst: Worst, *, is_beside: bool = False
    ) -> PositionedTrain:
        return train.positioned(self.trains.beam, worst.at, worst.side, is_beside=is_beside)

    def _in_proportion(self, train: Train, name: str) -> tuple[Train, float]:
        """With its heaviest wheel as one, so that every load factor shares the same work."""
        heaviest = max(train.forces, key=abs) or 1.0
        unit = train._replace(forces=tuple(round(each / heaviest, 15) for each in train.forces))
        return unit, heaviest * (self.flexibility if name in ("slope", "deflection") else 1.0)
