"""Finding and replacing values deep in a beam file's mapping, before it is read."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from beamdesign.core.fields import normalized_key

Place: TypeAlias = tuple[str | int, ...]

_DEEPEST = 6


def leaves(value: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    """Every value that is not a list or a table, with the keys that lead to it."""
    if len(place) < _DEEPEST and isinstance(value, Mapping | list | tuple):
        entries = value.items() if isinstance(value, Mapping) else enumerate(value)
        for key, entry in entries:
            yield from leaves(entry, (*place, key))
    else:
        yield place, value


def replaced(value: Any, place: Place, new: object) -> Any:
    """A copy with one value changed. The original is left as it was."""
    if not place:
        return new
    copy: Any = dict(value) if isinstance(value, Mapping) else list(value)
    copy[place[0]] = replaced(value[place[0]], place[1:], new)
    return copy


def keys_of(place: Place) -> list[str]:
    """Return the normalized keys on the way to a value, without the indices of lists."""
    return [normalized_key(step) for step in place if isinstance(step, str)]


def field_name(place: Place) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place)
    return "".join(steps).lstrip(".")
