"""The reactions on a job's walls, posts and footings, and their balance with its loads."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from beamdesign.analysis.statics.loading import intensity_of
from beamdesign.analysis.statics.polynomial import evaluate, integral
from beamdesign.inputs.spreadsheets import Cell
from beamdesign.member_design.record import Responses
from beamdesign.model import Beam, Distributed, Load, Point
from beamdesign.model.load_keys import CASES
from beamdesign.projects.links.support_reactions import SupportReaction
from beamdesign.projects.schedule_row import ScheduleRow
from beamdesign.units import Kind, Measure, Units


class FoundationReaction(NamedTuple):
    """The reaction at a support that rests on no beam of the job."""

    row: ScheduleRow
    support: str
    reaction: SupportReaction
    spacing: Measure | None = None
    """Where the beam stands for joists this far apart, each of which has this reaction."""

    @property
    def name(self) -> str:
        return f"{self.row.mark}.{self.support}" + (
            f" every {self.spacing}" if self.spacing else ""
        )


class Balance(NamedTuple):
    """The vertical equilibrium of a job under one case, unfactored and on every span."""

    case: str
    applied: float
    repeated: float
    """What is added where a typical beam is carried more than once, or at a spacing."""
    leaving: float


def foundation_reactions(rows: Sequence[ScheduleRow]) -> list[FoundationReaction]:
    """Return the reaction at each support that rests on no beam of the job."""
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
    """Return the balance of each case that has one total; or none, if any beam has a fault."""
    if any(row.error for row in rows):
        return []
    paths = [row.path for row in rows if row.path]
    times: dict[tuple[int, str], float] = defaultdict(float)
    for each in (each for path in paths for each in path.resting):
        times[each.number, each.support] += each.times
    repeated: dict[str, float] = defaultdict(float)
    left: dict[str, float] = defaultdict(float)
    for row, support, total, _ in _supports(rows):
        for reaction in total.cases:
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


def foundation_lines(rows: Sequence[ScheduleRow], units: Units) -> list[list[Cell]]:
    """Return headings, and then a line for each case and alternative of each support."""
    forces = (units.heading(title, Kind.FORCE) for title in ("Force", "Greatest", "Least"))
    lines: list[list[Cell]] = [["Beam", "Support", "Case", "Alternative", *forces, "Repeats every"]]
    for row, support, total, spacing in foundation_reactions(rows):
        for case, alternative, *values in total.cases:
            figures = (units.rounded(value, Kind.FORCE, 6) for value in values)
            every = spacing.text if spacing else ""
            lines.append([row.mark, support, case or "no case", alternative, *figures, every])
    return lines


def _supports(rows: Sequence[ScheduleRow]) -> Iterator[FoundationReaction]:
    for row in rows:
        if row.path and row.path.bearings:
            yield from (
                FoundationReaction(row, *each) for each in row.path.bearings.supports.items()
            )


def applied_loads(responses: Responses, carried: Collection[int]) -> dict[str, float | None]:
    """Return the total downward load by case, without the loads of these indices.

    It is summed with no analysis, and is None for a case that moves or has alternatives.
    """
    beam = responses.job.beam
    totals: dict[str, float] = defaultdict(float, dead=responses.self_weight * beam.length)
    varying = {load.case or "dead" for load in beam.moving_loads.values()}
    for case, alternatives in beam.alternatives.items():
        if len({each.given for each in alternatives}) > 1:
            varying.add(case)
    for index, load in enumerate(beam.loads):
        if index not in carried:
            totals[load.case or "dead"] += _resultant(load, beam)
    return totals | dict.fromkeys(varying)


def _resultant(load: Load, beam: Beam) -> float:
    if isinstance(load, Distributed):
        start, end = beam.extent(load)
        return evaluate(integral(intensity_of(load, end - start)), end - start)
    return load.downward if isinstance(load, Point) else 0.0
