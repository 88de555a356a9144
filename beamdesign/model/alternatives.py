"""The ways in which each load case may act: wind from the north or the south, down or up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from beamdesign.fields import folded
from beamdesign.model.load_keys import LEFT_OFF
from beamdesign.model.load_range import LEVELS, Level
from beamdesign.model.loads import Couple, Distributed, Load, Point, at_level
from beamdesign.model.moving import Moving

MOST_ALTERNATIVES = 100
"""Of all the cases together: the product of each one's count."""


class Alternative(NamedTuple):
    """Loads of one case that act together."""

    case: str
    loads: frozenset[int]
    """Their indices among the beam's loads."""
    name: str = ""
    is_one_sense: bool = False
    """Tried in case loads of opposite senses were never meant to act together."""
    given: str = ""
    """The name that the loads give it, or give the one that it is a part of."""
    level: Level = ""
    """Of its loads that vary between limits."""
    lifting: frozenset[int] = frozenset()
    """The loads that stand, at their least, on a span that a pattern leaves empty."""
    varies_by_span: bool = False
    """Whether it is tried span by span even where its case is not patterned."""

    def loads_of(self, loads: Sequence[Load]) -> list[Load]:
        return [at_level(loads[index], self.level) for index in sorted(self.loads)]

    @property
    def when_lightened(self) -> "Alternative | None":
        return Alternative(self.case, self.lifting, level="least") if self.lifting else None


def alternatives_of(case: str, loads: Sequence[Load]) -> list[Alternative]:
    found = _as_given(case, loads)
    wholes = (each for each in found if not each.is_one_sense)
    return [*found, *(each for whole in wholes for each in _at_the_limits(whole, loads))]


def _at_the_limits(whole: Alternative, loads: Sequence[Load]) -> Iterator[Alternative]:
    """With the loads that vary at their greatest, and at their least; and with no offset."""
    limits = {
        level: {index for index in whole.loads if getattr(loads[index], level) is not None}
        for level in LEVELS
    }
    if not (varying := limits["greatest"] | limits["least"]):
        return
    steady = by_sense(whole.loads - varying, loads)
    rising = {index for index in limits["least"] if (loads[index].least or 0.0) < 0}
    by_span = len(_independent(whole.case, varying, rising, loads)) > 1
    lifting: set[int] = set()
    if by_span and whole.case in ("dead", "snow"):  # which are never wholly off a span
        lifting = set(whole.loads)
    elif by_span or (rising and whole.case in LEFT_OFF):
        lifting = rising | steady["up"]
    for level, opposite in zip(LEVELS, ("up", "down"), strict=True):
        name = f"{whole.name} at its {level}".strip()
        limit = whole._replace(name=name, level=level)
        if level == "greatest" and (lifting or by_span):
            if whole.case == "snow" and limits[level]:
                yield limit  # half of the greatest can be less than the least
            limit = limit._replace(lifting=frozenset(lifting), varies_by_span=by_span)
        elif not limits[level]:
            continue
        yield limit
        if whole.case != "dead" and (offsetting := steady.get(opposite)):
            yield limit._replace(loads=whole.loads - offsetting, name=f"{name}, alone")


def _independent(case: str, varying: set[int], rising: set[int], loads: Sequence[Load]) -> set[int]:
    """Those that vary each in its own time. One wind acts all over, unless it can act both ways."""
    if case == "dead" or case in LEFT_OFF:
        return varying
    return {index for index in rising if _sense(at_level(loads[index], "greatest")) == "down"}


def _as_given(case: str, loads: Sequence[Load]) -> list[Alternative]:
    """Those that the loads name; or else all of the case, and then each of its senses alone.

    One name beside loads that have none offers no choice, and would let opposite senses cancel.
    """
    own = {index: load for index, load in enumerate(loads) if (load.case or "dead") == case}
    names = {
        folded(each.alternative): each.alternative for each in own.values() if each.alternative
    }
    is_all_named = all(load.alternative for load in own.values())
    if len(names) > 1 or (names and is_all_named):
        named = {index: folded(load.alternative or "") for index, load in own.items()}
        return [
            Alternative(case, frozenset(i for i in own if named[i] in ("", key)), name, given=name)
            for key, name in names.items()
        ]
    whole = Alternative(case, frozenset(own), next(iter(names.values()), ""))
    return [whole] if case == "dead" else [whole, *_senses_alone(whole, loads)]


def by_sense(indices: Iterable[int], loads: Sequence[Load]) -> dict[str | None, set[int]]:
    found = defaultdict(set)
    for index in indices:
        found[_sense(loads[index])].add(index)
    return found


def _senses_alone(whole: Alternative, loads: Sequence[Load]) -> Iterator[Alternative]:
    groups = by_sense(whole.loads, loads)

    def places(sense: str) -> set[float]:
        each_load = (loads[index] for index in groups[sense])
        return {round(load.at, 6) for load in each_load if isinstance(load, Point | Couple)}

    pairs = [("down", "up")] if groups["down"] and groups["up"] else []
    # Opposite couples at the ends of a span go together. Only those at one place cancel.
    for pair in (("clockwise", "counterclockwise"), ("rightward", "leftward")):
        if places(pair[0]) & places(pair[1]):
            pairs.append(pair)
    if not pairs:
        return
    for senses in product(*pairs):
        absent = [groups[sense] for pair in pairs for sense in pair if sense not in senses]
        name = f"{' and '.join(senses)} alone"
        yield Alternative(whole.case, whole.loads.difference(*absent), name, is_one_sense=True)


def _sense(load: Load) -> str | None:
    """That of its resultant. None where that is zero."""
    match load:
        case Couple():
            size, senses = load.clockwise, ("clockwise", "counterclockwise")
        case Point() if not load.downward:
            size, senses = load.rightward, ("rightward", "leftward")
        case Point():
            size, senses = load.downward, ("down", "up")
        case Distributed() | Moving():
            size, senses = sum(load.downward), ("down", "up")
    if not size:
        return None
    return senses[0] if size > 0 else senses[1]
