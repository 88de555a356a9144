"""The parts of a beam, and where each stands."""

from bisect import bisect_right
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from operator import attrgetter
from string import ascii_uppercase
from typing import Any, NamedTuple

from beamdesign.core import fields
from beamdesign.core.caching import cached_property
from beamdesign.core.errors import BeamDesignError, ErrorCode, quoted, within
from beamdesign.core.keys import Amount, Given, Keyed, ReadBy, key
from beamdesign.model.alternatives import Alternative, alternatives_of
from beamdesign.model.joist_layouts import JoistLayout, from_joists, layouts_of
from beamdesign.model.load_keys import CASES
from beamdesign.model.loads import Distributed, Load, presses_down
from beamdesign.model.moving import Moving
from beamdesign.model.relative_positions import Relative, placed, read_position
from beamdesign.model.stations import Stations
from beamdesign.model.supports import Support
from beamdesign.units import Kind, Measure, read_positive

MOST_SPANS = 5000


@dataclass(frozen=True)
class Step:
    """The bending stiffness of one stretch of a stepped beam."""

    start: Measure
    end: Measure
    value: Measure


_HAS_ENDS = (Distributed, Moving, Step)


class Span(NamedTuple):
    """The stretch between two supports, or from the last support to a free end."""

    start: float
    end: float
    is_overhang: bool


def _supports(value: object, field: str) -> tuple[Support, ...]:
    return _each(value, Support, field, "a Pin, Roller, Fixed or Spring", MOST_SPANS + 1)


def _loads(value: object, field: str) -> tuple[Load, ...]:
    return _each(value, Load, field, "a Point, Couple, Distributed or Moving", fields.LONGEST_LIST)


def _hinges(value: object, field: str) -> tuple[Measure, ...]:
    return fields.each(value, field, read_position, MOST_SPANS)


def _each(values: object, expected: Any, field: str, noun: str, most: int) -> tuple[Any, ...]:
    given = fields.items(values, field, most)
    for number, value in enumerate(given, 1):
        if not isinstance(value, expected):
            raise BeamDesignError(f"expected {noun}, not {quoted(value)}.", f"{field}[{number}]")
    return tuple(given)


def _stiffness(value: object, field: str) -> Measure | tuple[Step, ...] | None:
    if value is None:
        return None
    if not isinstance(value, fields.LISTS):
        return read_positive(value, Kind.RIGIDITY, field)
    return fields.each(value, field, _step, MOST_SPANS)


def _step(entry: object, field: str) -> Step:
    with within(field):
        keys, also = ("start", "end", "value"), {"from": "start", "to": "end", "EI": "value"}
        step = vars(entry) if isinstance(entry, Step) else fields.table(entry, keys, keys, also)
        start, end = (read_position(step[end], end) for end in ("start", "end"))
        return Step(start, end, read_positive(step["value"], Kind.RIGIDITY, "value"))


@dataclass(frozen=True)
class Layout(Keyed):
    length: Given[Measure] = key(
        Amount(Kind.LENGTH, positive=True), "Length", "From end to end.", example="6 m or 20 ft"
    )
    supports: Given[tuple[Support, ...]] = key(
        ReadBy(_supports), "Supports", "What holds the beam up.", default=()
    )
    loads: Given[tuple[Load, ...]] = key(ReadBy(_loads), "Loads", "What it carries.", default=())
    _: KW_ONLY
    hinges: Given[tuple[Measure, ...]] = key(
        ReadBy(_hinges), "Hinges", "Where it carries no moment.", default=()
    )
    EI: Given[Measure | tuple[Step, ...] | None] = key(
        ReadBy(_stiffness), "EI", "For analysis without a section.", default=None
    )

    @cached_property
    def stations(self) -> Stations:
        rows = from_joists(self.loads)
        joists = (x for each in self.joist_layouts for row in rows for x in each.positions(row))
        return Stations(self.length, [x for _, x in self.given_positions], joists)

    @cached_property
    def joist_layouts(self) -> list[JoistLayout]:
        """Those that are tried, where a load is `applied_every` so far."""
        supports = [each.at for each in self.supports]
        return layouts_of(float(self.length), supports, self.hinges, self.loads)

    @cached_property
    def supports_at(self) -> dict[float, Support]:
        """The supports by station, left to right."""
        snapped = self.stations.snapped
        return {snapped(each.at): each for each in sorted(self.supports, key=attrgetter("at"))}

    @cached_property
    def hinges_at(self) -> tuple[float, ...]:
        return tuple(sorted(set(map(self.stations.snapped, self.hinges))))

    @cached_property
    def spans(self) -> list[Span]:
        ends = sorted({0.0, *self.supports_at, float(self.length)})
        return [
            Span(start, end, start not in self.supports_at or end not in self.supports_at)
            for start, end in pairwise(ends)
        ]

    @property
    def cases(self) -> list[str]:
        """The load cases that its loads name."""
        named = {load.case for load in self.loads}
        return [case for case in CASES if case in named]

    @cached_property
    def alternatives(self) -> dict[str, list[Alternative]]:
        """The ways in which each case may act. There is always dead load, if only self-weight."""
        cases = dict.fromkeys(["dead", *self.cases])
        ends = [span.end for span in self.spans]
        return {case: alternatives_of(case, self.loads, ends, self.joist_layouts) for case in cases}

    @cached_property
    def redundancy(self) -> int:
        """How many more reactions there are to vertical load than statics alone can find."""
        reactions = sum(1 + support.holds_rotation for support in self.supports)
        return reactions - 2 - len(self.hinges_at)

    @cached_property
    def moving_loads(self) -> dict[int, Moving]:
        """By their indices among its loads."""
        return {index: load for index, load in enumerate(self.loads) if isinstance(load, Moving)}

    @cached_property
    def has_moving_supports(self) -> bool:
        return any(support.moves for support in self.supports)

    @property
    def only_sags(self) -> bool:
        """Whether it is a simple span on which every load presses down."""
        if self.redundancy or len(self.spans) > 1 or len(self.supports) != 2:
            return False
        return all(map(presses_down, self.loads))

    @property
    def is_stepped(self) -> bool:
        return isinstance(self.EI, tuple) and len({step.value for step in self.EI}) > 1

    @cached_property
    def support_names(self) -> dict[float, str]:
        """A, B, C and on from the left; after Z come A2, B2."""
        return {
            x: ascii_uppercase[index % 26] + (str(index // 26 + 1) if index >= 26 else "")
            for index, x in enumerate(self.supports_at)
        }

    def span_index(self, x: float) -> int:
        """Of the span that holds a position. A support belongs to the span on its right."""
        return bisect_right(self.spans, x, key=lambda span: span.start) - 1

    def extent(self, load: Distributed | Moving | Step) -> tuple[float, float]:
        """The stations at which a load, or a step of stiffness, starts and ends."""
        start = 0.0 if load.start is None else self.stations.snapped(load.start)
        return start, self.stations.snapped(self.length if load.end is None else load.end)

    def position(self, value: object, field: str) -> float:
        """A position that a user asks about."""
        x = read_position(value, field)
        if isinstance(x, Relative):
            x = placed(x, self.length, list(self.supports_at), field)
        if not self.stations.covers(x):
            raise ErrorCode.OFF_BEAM.error(
                f"{quoted(x.text)} is off the beam.",
                field,
                hint=f"Give a position from 0 to {self.length}.",
            )
        return self.stations.snapped(x)

    @cached_property
    def given_positions(self) -> list[tuple[tuple[str, int, str], Measure]]:
        """Every position given, with the list, item and key that give it."""
        found = [(("hinges", number, ""), at) for number, at in enumerate(self.hinges, 1)]
        steps = self.EI if isinstance(self.EI, tuple) else ()
        for name, parts in (("supports", self.supports), ("loads", self.loads), ("EI", steps)):
            for number, part in enumerate(parts, 1):
                for end in ("start", "end") if isinstance(part, _HAS_ENDS) else ("at",):
                    if (x := getattr(part, end)) is not None:
                        found.append(((name, number, end), x))
        return found
