"""The moving loads that act together, as one train; and a beam with that train standing on it."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple

from beamdesign.core.errors import listed
from beamdesign.model.beam import Beam
from beamdesign.model.moving import Moving
from beamdesign.model.stations import Stations
from beamdesign.units import Kind, Units

_BESIDE = 1e-14
"""As a share of the length: how far a wheel stands from a support, to be just beside it."""
_MOST_NAMED = 6


class Train(NamedTuple):
    """A moving load that faces one way. Its position is that of its first wheel."""

    forces: tuple[float, ...]
    """The downward force of each wheel, with impact and load factors."""
    offsets: tuple[float, ...]
    """The distance of each wheel to the right of the first."""
    first: float
    last: float
    """The ends of its travel."""
    bearing: float | None

    def positioned(
        self, beam: Beam, at: float, side: int = 0, *, is_beside: bool = False
    ) -> "PositionedTrain":
        """Return the train at a position, approached from one `side` (−1 or 1) or exactly (0).

        Only shear tells a wheel beside a support from one that is on it, so ask for `is_beside`.
        """
        wheels = []
        for offset in self.offsets:
            x = at + offset
            if beam.stations.covers(x):
                x = beam.stations.snapped(x)
                beside = x + side * _BESIDE * beam.length
                if x in beam.stations.positions and (is_beside or not 0 <= beside <= beam.length):
                    x = beside
            wheels.append(x)
        return PositionedTrain(self, tuple(wheels))


class PositionedTrain(NamedTuple):
    train: Train
    wheels: tuple[float, ...]
    """The positions of the wheels, in the order given. Some may be off the beam."""

    def on(self, beam: Beam) -> list[tuple[float, float]]:
        """The position and force of each wheel that stands on it."""
        pairs = zip(self.wheels, self.train.forces, strict=True)
        return [(x, force) for x, force in pairs if 0 <= x <= beam.length]

    def described(self, units: Units) -> str:
        figures = [units.figure(round(x, 9), Kind.LENGTH, trim=True) for x in self.wheels]
        unit = units.label(Kind.LENGTH)
        if len(figures) > _MOST_NAMED:
            return f"wheels from {figures[0]} to {figures[-1]} {unit}"
        return f"{'wheels' if figures[1:] else 'wheel'} at {listed(figures, 'and')} {unit}"


def facing_each_way(beam: Beam, factored: Sequence[tuple[Moving, float]]) -> list[Train]:
    """Return the train of factored loads that move together, facing each way unless symmetric.

    A single force that has an uplift as its least value gives one more train, of that uplift.
    """
    load, _ = factored[0]
    each_load = ([factor * force for force in each.downward] for each, factor in factored)
    forces = tuple(map(sum, zip(*each_load, strict=True)))
    bearing = min((each.bearing for each, _ in factored if each.bearing), default=None)
    is_symmetric = forces == forces[::-1] and load.spacings == load.spacings[::-1]
    trains = []
    for sign in (1,) if is_symmetric else (1, -1):
        offsets = tuple(sign * offset for offset in load.offsets)
        first = -max(offsets) if load.start is None else load.start - min(offsets)
        last = beam.length - min(offsets) if load.end is None else load.end - max(offsets)
        trains.append(Train(forces, offsets, first, last, bearing))
    if uplift := sum(factor * (1 + each.impact) * (each.least or 0.0) for each, factor in factored):
        trains.append(trains[0]._replace(forces=(uplift,)))
    return trains


def with_stations_at(beam: Beam, positions: Iterable[float]) -> Beam:
    """The same beam, with its diagrams also broken at these positions."""
    marked = copy(beam)
    marked.settle("stations", _MoreStations(beam.stations, positions))
    return marked


class _MoreStations(Stations):
    """Stations with some added, which are never merged with the others however near they are."""

    def __init__(self, given: Stations, added: Iterable[float]) -> None:
        self._given, self.tolerance = given, given.tolerance
        wheels = set(added)
        self.positions = tuple(sorted({*given.positions, *wheels}))
        self.listed = tuple(sorted({*given.listed, *wheels}))
        self._indices = {x: index for index, x in enumerate(self.positions)}

    def index(self, x: float) -> int:
        return bisect_left(self.positions, self.snapped(x))

    def snapped(self, x: float) -> float:
        return float(x) if x in self._indices else self._given.snapped(x)
