"""Cautions, as a row gives its own, and as a summary gives those that many rows share."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from beamdesign.core.errors import listed
from beamdesign.core.messages import capitalized, joined

_MOST_NAMED = 8
_MOST_VARIANTS = 3


class Caution(NamedTuple):
    """A warning about how the table was read."""

    problem: str
    column: str = ""
    row: int | None = None
    """None where it concerns every row."""

    def __str__(self) -> str:
        return self.at(f"row {self.row}" if self.row else "")

    def at(self, rows: str) -> str:
        place = ", ".join(part for part in (rows, self.column) if part)
        return capitalized(joined(": ", place, self.problem))


class Shared(NamedTuple):
    """A line of the summary, and the numbers of the rows that it concerns."""

    text: str
    rows: frozenset[int]


def shared_readings(cautions: Sequence[Caution], marks: dict[int, str]) -> list[Shared]:
    """Return one line for each distinct caution. `marks` has each row's mark, by its number."""
    rows: dict[Caution, list[int]] = defaultdict(list)
    for caution in dict.fromkeys(cautions):
        rows[caution._replace(row=None)] += [caution.row] if caution.row else []
    lines = []
    for caution, numbers in rows.items():
        if not numbers:
            lines.append(Shared(str(caution), frozenset(marks)))
            continue
        names = [str(n) if marks[n] == f"row {n}" else f"{n} ({marks[n]})" for n in sorted(numbers)]
        word = "row" if len(numbers) == 1 else "rows"
        lines.append(Shared(caution.at(f"{word} {some_of(names)}"), frozenset(numbers)))
    return lines


def shared_by_beams(cautions: dict[int, tuple[str, ...]], marks: dict[int, str]) -> list[Shared]:
    """Return summary lines, with one example for many cautions that differ only in figures."""
    alike: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for number, texts in cautions.items():
        for text in texts:
            alike[re.sub(r"\S*[0-9]\S*", "", text)][text].append(number)

    def beams(numbers: list[int]) -> str:
        if len(numbers) == len(marks) > 1:
            return "Every beam"
        return some_of([marks[number] for number in numbers])

    lines = []
    for variants in alike.values():
        if len(variants) <= _MOST_VARIANTS:
            lines += [Shared(f"{beams(n)}: " + text, frozenset(n)) for text, n in variants.items()]
            continue
        numbers = sorted({number for each in variants.values() for number in each})
        text, (first, *_) = next(iter(variants.items()))
        said = f"{beams(numbers)}, each with its own figures. For {marks[first]}: " + text
        lines.append(Shared(said, frozenset(numbers)))
    return lines


def some_of(names: Sequence[str]) -> str:
    if len(names) <= _MOST_NAMED + 1:
        return listed(names, "and")
    return f"{', '.join(names[:_MOST_NAMED])} and {len(names) - _MOST_NAMED} more"
