"""Settling what a part leaves to its beam: relative positions, and the spread of a total load."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from beamdesign.core.errors import Refusals
from beamdesign.model.layout import Layout
from beamdesign.model.loads import Distributed
from beamdesign.model.relative_positions import Relative, placed


def place_parts(beam: Layout) -> None:
    """Each is replaced by a copy, since the part that was given may serve another beam too."""
    relative = [(place, x) for place, x in beam.given_positions if isinstance(x, Relative)]
    if relative:
        # The spans are not known until the supports stand, so those by words go by the others.
        certain = sorted(each.at for each in beam.supports if not isinstance(each.at, Relative))
        is_clear = all(not x or abs(x - beam.length) < 1e-8 * beam.length for x in certain)
        of_supports = [each for each in relative if each[0][0] == "supports"]
        for each in of_supports:
            _place(beam, [each], [] if is_clear or each[1].rule.of != "span" else certain)
        others = [each for each in relative if each[0][0] != "supports"]
        _place(beam, others, sorted(each.at for each in beam.supports))
    if any(isinstance(load, Distributed) and load.total is not None for load in beam.loads):
        loads = (
            load.on_a_beam_of(beam.length) if isinstance(load, Distributed) else load
            for load in beam.loads
        )
        beam.settle("loads", tuple(loads))


def _place(
    beam: Layout, relative: list[tuple[tuple[str, int, str], Relative]], supports: Sequence[float]
) -> None:
    names = {place[0] for place, _ in relative}
    lists: dict[str, list[Any]] = {name: list(getattr(beam, name)) for name in names}
    refusals = Refusals()
    for (name, number, key), x in relative:
        with refusals:
            at = placed(x, beam.length, supports, f"{name}[{number}].{key}".rstrip("."))
            if key:
                part = lists[name][number - 1] = copy(lists[name][number - 1])
                vars(part)[key] = at
            else:
                lists[name][number - 1] = at
    refusals.raise_any()
    for name, parts in lists.items():
        beam.settle(name, tuple(parts))
    vars(beam).pop("given_positions", None)
