"""The reactions that leave a job, for its posts and footings, and their balance with its loads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from beamdesign.inputs.spreadsheets import Cell
from beamdesign.model.load_keys import CASES
from beamdesign.projects.links.support_reactions import SupportReaction
from beamdesign.projects.schedule_row import ScheduleRow
from beamdesign.units import Kind, Measure, Units


class Leaving(NamedTuple):
    row: ScheduleRow
    support: str
    bearing: SupportReaction
    spacing: Measure | None = None
    """Where the beam stands for joists this far apart, each of which has this reaction."""

    @property
    def name(self) -> str:
        return f"{self.row.mark}.{self.support}" + (
            f" every {self.spacing}" if self.spacing else ""
        )


class Balance(NamedTuple):
    """Of one case, unfactored and on every span."""

    case: str
    applied: float
    repeated: float
    """What is added where a typical beam is carried more than once, or at a spacing."""
    leaving: float


def leaving(rows: Sequence[ScheduleRow]) -> list[Leaving]:
    """Each support that rests on no beam of the job."""
    resting = [each for row in rows if row.path for each in row.path.resting]
    carried = {(each.number, each.support) for each in resting}
    spaced = sorted((each for each in resting if each.spacing), key=lambda e: -(e.spacing or 0.0))
    closest = {each.number: each.spacing for each in spaced}
    return [
        each._replace(spacing=closest.get(each.row.number))
        for each in _supports(rows)
        if (each.row.number, each.support) not in carried
    ]


def balances(rows: Sequence[ScheduleRow]) -> list[Balance]:
    """For each case that has one total. None can be struck while any beam has a fault."""
    if any(row.error for row in rows):
        return []
    paths = [row.path for row in rows if row.path]
    times: dict[tuple[int, str], float] = defaultdict(float)
    for each in (each for path in paths for each in path.resting):
        times[each.number, each.support] += each.times
    repeated: dict[str, float] = defaultdict(float)
    left: dict[str, float] = defaultdict(float)
    for row, support, bearing, _ in _supports(rows):
        for reaction in bearing.cases:
            if (row.number, support) in times:
                repeated[reaction.case or "dead"] += (
                    times[row.number, support] - 1
                ) * reaction.force
            else:
                left[reaction.case or "dead"] += reaction.force
    found = []
    for case in CASES:
        totals = [path.applied[case] for path in paths if case in path.applied]
        if totals and None not in totals:
            found.append(Balance(case, sum(filter(None, totals)), repeated[case], left[case]))
    return found


def leaving_lines(rows: Sequence[ScheduleRow], units: Units) -> list[list[Cell]]:
    """The headings, and then a line for each case and alternative of each support."""
    forces = (units.heading(title, Kind.FORCE) for title in ("Force", "Greatest", "Least"))
    lines: list[list[Cell]] = [["Beam", "Support", "Case", "Alternative", *forces, "Repeats every"]]
    for row, support, bearing, spacing in leaving(rows):
        for case, alternative, *values in bearing.cases:
            figures = (units.rounded(value, Kind.FORCE, 6) for value in values)
            every = spacing.text if spacing else ""
            lines.append([row.mark, support, case or "no case", alternative, *figures, every])
    return lines


def _supports(rows: Sequence[ScheduleRow]) -> Iterator[Leaving]:
    for row in rows:
        if row.path and row.path.bearings:
            yield from (Leaving(row, *each) for each in row.path.bearings.supports.items())
