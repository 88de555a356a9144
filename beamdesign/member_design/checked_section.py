"""The outcome of checking one section."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from beamdesign.core.caching import cached_property
from beamdesign.core.formula import Symbol
from beamdesign.sections import Section
from beamdesign.standards import LimitState


@dataclass(frozen=True, eq=False)
class CheckedSection:
    """A ranking needs only the worst check, so the others are found when they are first read."""

    section: Section
    utilization: float = math.inf
    governing_name: str = "not covered"
    find_checks: Callable[[], Sequence[LimitState]] = field(default=tuple, repr=False)
    find_segments: Callable[[], Sequence[LimitState]] = field(default=tuple, repr=False)
    not_covered: str | None = None
    """Why the standard has no rule for the section. It then has no checks, and does not pass."""

    @cached_property
    def checks(self) -> tuple[LimitState, ...]:
        """The worst limit state of each name."""
        return tuple(self.find_checks())

    @cached_property
    def segments(self) -> tuple[LimitState, ...]:
        """The worst in each unbraced segment."""
        return tuple(self.find_segments())

    @cached_property
    def governing(self) -> LimitState | None:
        return next((each for each in self.checks if each.name == self.governing_name), None)

    @property
    def required(self) -> list[Symbol]:
        """The section properties that would just pass, under this section's own weight."""
        return [check.required for check in self.checks if check.required]

    @property
    def ok(self) -> bool:
        return self.utilization <= 1
