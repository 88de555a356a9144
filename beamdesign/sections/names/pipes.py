"""Pipes, named by their nominal size and their schedule or weight."""

from dataclasses import replace
from typing import NamedTuple

from beamdesign.core.errors import ErrorCode, listed
from beamdesign.sections.catalog.tables import listed_section
from beamdesign.sections.names.designation import Designation
from beamdesign.sections.names.sizes import MM_PER_INCH, with_note
from beamdesign.sections.names.unlisted import Size, unlisted_tube
from beamdesign.sections.section import Section

_WEIGHTS = ("STD", "XS", "XXS")
_SCHEDULES = (*_WEIGHTS, "10", "40", "80", "120", "160")


class Pipe(NamedTuple):
    NPS: float
    DN: int
    diameter: float
    walls: tuple[float, ...]
    """For each of the schedules, or zero where it is not made."""

    def wall(self, schedule: str) -> float:
        return dict(zip(_SCHEDULES, self.walls, strict=True)).get(schedule, 0.0)

    def name(self, schedule: str) -> str:
        suffix = schedule if schedule in _WEIGHTS else f"SCH{schedule}"
        return Size((self.NPS,), "in").name("Pipe") + suffix


# ASME B36.10M, in inches.
PIPES = (
    Pipe(0.5, 15, 0.840, (0.109, 0.147, 0.294, 0.083, 0.109, 0.147, 0, 0.188)),
    Pipe(0.75, 20, 1.050, (0.113, 0.154, 0.308, 0.083, 0.113, 0.154, 0, 0.219)),
    Pipe(1, 25, 1.315, (0.133, 0.179, 0.358, 0.109, 0.133, 0.179, 0, 0.250)),
    Pipe(1.25, 32, 1.660, (0.140, 0.191, 0.382, 0.109, 0.140, 0.191, 0, 0.250)),
    Pipe(1.5, 40, 1.900, (0.145, 0.200, 0.400, 0.109, 0.145, 0.200, 0, 0.281)),
    Pipe(2, 50, 2.375, (0.154, 0.218, 0.436, 0.109, 0.154, 0.218, 0, 0.344)),
    Pipe(2.5, 65, 2.875, (0.203, 0.276, 0.552, 0.120, 0.203, 0.276, 0, 0.375)),
    Pipe(3, 80, 3.500, (0.216, 0.300, 0.600, 0.120, 0.216, 0.300, 0, 0.438)),
    Pipe(3.5, 90, 4.000, (0.226, 0.318, 0, 0.120, 0.226, 0.318, 0, 0)),
    Pipe(4, 100, 4.500, (0.237, 0.337, 0.674, 0.120, 0.237, 0.337, 0.438, 0.531)),
    Pipe(5, 125, 5.563, (0.258, 0.375, 0.750, 0.134, 0.258, 0.375, 0.500, 0.625)),
    Pipe(6, 150, 6.625, (0.280, 0.432, 0.864, 0.134, 0.280, 0.432, 0.562, 0.719)),
    Pipe(8, 200, 8.625, (0.322, 0.500, 0.875, 0.148, 0.322, 0.500, 0.719, 0.906)),
    Pipe(10, 250, 10.75, (0.365, 0.500, 1.000, 0.165, 0.365, 0.594, 0.844, 1.125)),
    Pipe(12, 300, 12.75, (0.375, 0.500, 1.000, 0.180, 0.406, 0.688, 1.000, 1.312)),
    Pipe(14, 350, 14, (0.375, 0.500, 0, 0.250, 0.438, 0.750, 1.094, 1.406)),
    Pipe(16, 400, 16, (0.375, 0.500, 0, 0.250, 0.500, 0.844, 1.219, 1.594)),
    Pipe(18, 450, 18, (0.375, 0.500, 0, 0.250, 0.562, 0.938, 1.375, 1.781)),
    Pipe(20, 500, 20, (0.375, 0.500, 0, 0.250, 0.594, 1.031, 1.500, 1.969)),
    Pipe(22, 550, 22, (0.375, 0.500, 0, 0.250, 0, 1.125, 1.625, 2.125)),
    Pipe(24, 600, 24, (0.375, 0.500, 0, 0.250, 0.688, 1.219, 1.812, 2.344)),
    Pipe(26, 650, 26, (0.375, 0.500, 0, 0.312, 0, 0, 0, 0)),
)
_BY_SIZES = "give the outside diameter and the wall, as in CHS60.3x3.6 or HSS2.375x0.154."


def is_by_nominal_size(named: Designation) -> bool:
    if named.schedule or named.says("NPS", "DN"):
        return True
    return named.says("pipe") and len(named.numbers) == 1 and not named.gauge


def pipe_section(named: Designation) -> Section:
    pipes = _of_size(named)
    if named.series not in ("", "CHS", "HSS") or named.says("square", "box") or not pipes:
        raise ErrorCode.UNKNOWN_NAME.error(
            f"Give a pipe's nominal size, as in NPS 2 or DN50; or {_BY_SIZES}"
        )
    if len(pipes) > 1:
        raise ErrorCode.AMBIGUOUS.error(
            f"It could be DN{pipes[0].DN} or NPS {pipes[1].NPS:g}. Write one."
        )
    pipe = pipes[0]
    wall = pipe.wall(named.schedule)
    if not wall:
        made = [
            each if each in _WEIGHTS else f"Sch {each}" for each in filter(pipe.wall, _SCHEDULES)
        ]
        raise ErrorCode.UNKNOWN_NAME.error(
            f"Its wall is not known. Name it {listed(made)}, as in {pipe.name('STD')};"
            f" or {_BY_SIZES}"
        )
    # Schedule 40 is STD only up to NPS 10, and 80 is XS only up to NPS 8.
    weight = next((each for each in _WEIGHTS if pipe.wall(each) == wall), named.schedule)
    section = listed_section(pipe.name(weight), "US")
    if section is None:
        return unlisted_tube(pipe.name(weight), "pipe", Size((pipe.diameter, wall), "in"))
    size = named.numbers[0]
    section = replace(section, notes=()).shown_in("SI" if size > pipe.diameter * 2 else "US")
    if size in (pipe.NPS, pipe.DN) or named.says("outside", "diameter"):
        return section
    return with_note(section, f"{size:g} is taken as the outside diameter of {section.name}.")


def _of_size(named: Designation) -> list[Pipe]:
    if len(named.numbers) != 1 or named.gauge:
        return []
    (size,) = named.numbers
    may_be_mm = not named.says("inch", "NPS")
    may_be_inches = named.says("inch") or not named.says("mm", "DN")
    nominal = [
        pipe
        for pipe in PIPES
        if (may_be_inches and size == pipe.NPS) or (may_be_mm and size == pipe.DN)
    ]
    if named.says("NPS", "DN") or (nominal and not named.says("outside")):
        return nominal
    return [
        pipe
        for pipe in PIPES
        if (may_be_inches and abs(size - pipe.diameter) < 0.006)
        or (may_be_mm and abs(size - pipe.diameter * MM_PER_INCH) < 0.11)
    ]
