"""The moving loads that are refused: those with no room to move, or that are unclear together."""

from itertools import combinations

from beamdesign.core.errors import ErrorCode
from beamdesign.core.fields import normalized_key
from beamdesign.model.layout import Layout
from beamdesign.model.moving import Moving

MOST_CROSSED_PARTS = 30
"""Spans, hinges and steps of stiffness. Each has an influence on every other."""
MOST_CROSSED_STATIONS = 500


def refuse_unclear_travel(beam: Layout) -> None:
    moving = {index + 1: load for index, load in beam.moving_loads.items()}
    for number, load in moving.items():
        _refuse_no_room(beam, load, f"loads[{number}]")
    _refuse_too_large(beam, len(moving), f"loads[{min(moving)}]")
    for (first, one), (second, other) in combinations(moving.items(), 2):
        if _act_together(one, other) and not _move_alike(beam, one, other):
            raise ErrorCode.CONFLICT.error(
                f"this and load {first} would be on the beam at once, moving apart.",
                f"loads[{second}]",
                hint="Give them as one train, at the closest that they come; or, if they never"
                " meet, give them one case and name an alternative for each.",
            )


def _refuse_no_room(beam: Layout, load: Moving, field: str) -> None:
    tolerance = beam.stations.tolerance
    if any(spacing < 1000 * tolerance for spacing in load.spacings):
        raise ErrorCode.OUT_OF_RANGE.error(
            "two wheels stand all but together.",
            f"{field}.spacings",
            hint="Give them as one, or check the unit.",
        )
    if load.offsets[-1] > 1000 * beam.length:
        raise ErrorCode.OUT_OF_RANGE.error(
            "the train is over a thousand times as long as the beam.",
            f"{field}.spacings",
            hint="Check the unit.",
        )
    start = -load.offsets[-1] if load.start is None else load.start
    end = beam.length + load.offsets[-1] if load.end is None else load.end
    if end - start < load.offsets[-1] + 1000 * tolerance:
        raise ErrorCode.OUT_OF_RANGE.error(
            "every wheel stays between start and end, which leaves no room to move.",
            f"{field}.{'start' if load.end is None else 'end'}",
            hint="Move a stop, or leave it out to let the wheels run off the beam.",
        )


def refuse_too_many_parts(beam: Layout, field: str) -> None:
    steps = len(beam.EI) - 1 if isinstance(beam.EI, tuple) else 0
    if len(beam.spans) + len(beam.hinges) + steps > MOST_CROSSED_PARTS:
        raise ErrorCode.TOO_LARGE.error(
            f"influence lines are found over at most {MOST_CROSSED_PARTS} spans, hinges and steps"
            " of EI.",
            field,
            hint="Take a part of the beam.",
        )


def _refuse_too_large(beam: Layout, count: int, field: str) -> None:
    refuse_too_many_parts(beam, field)
    if max(count, len(beam.stations.positions)) > MOST_CROSSED_STATIONS:
        raise ErrorCode.TOO_LARGE.error(
            f"with a moving load, there can be at most {MOST_CROSSED_STATIONS} others.",
            field,
            hint="Give close point loads as one distributed load.",
        )


def _act_together(one: Moving, other: Moving) -> bool:
    if one.case != other.case or not (one.alternative and other.alternative):
        return True
    return normalized_key(one.alternative) == normalized_key(other.alternative)


def _move_alike(beam: Layout, one: Moving, other: Moving) -> bool:
    """As a trolley and the load on its hook do."""

    def path(load: Moving) -> list[float]:
        stops = (-1.0 if x is None else x for x in (load.start, load.end))
        return [*stops, *load.offsets]

    pairs = zip(path(one), path(other), strict=False)
    is_near = all(abs(a - b) <= beam.stations.tolerance for a, b in pairs)
    return is_near and len(one.wheels) == len(other.wheels)
