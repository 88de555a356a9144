"""Starting values that are round figures in both systems of units."""

from typing import Any, NamedTuple


class ByUnits(NamedTuple):
    SI: Any
    US: Any


def in_units(start: Any, system: str) -> Any:
    """Return `start` with each `ByUnits` in it, at any depth, replaced by its value in `system`."""
    if isinstance(start, ByUnits):
        return getattr(start, system)
    if isinstance(start, dict):
        return {key: in_units(each, system) for key, each in start.items()}
    return [in_units(each, system) for each in start] if isinstance(start, list) else start
