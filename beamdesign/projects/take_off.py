"""The number, length and mass of each section."""

from collections import defaultdict
from collections.abc import Sequence

from beamdesign.inputs.spreadsheets import Cell
from beamdesign.projects.schedule_row import RowFigures, ScheduleRow
from beamdesign.units import Kind, Units


def take_off_lines(rows: Sequence[ScheduleRow], units: Units) -> list[list[Cell]]:
    """Return headings, a line for each section, and the total, over the beams that pass."""
    by_section = defaultdict(list)
    for row in rows:
        if row.ok and row.figures:
            by_section[row.figures.section, row.figures.material].append(row.figures)
    every = [beam for beams in by_section.values() for beam in beams]
    is_priced = bool(every) and all(beam.cost is not None for beam in every)
    total = "Total" if all(row.ok for row in rows) else "Total of the beams that pass"

    def line(section: str, material: str, beams: list[RowFigures]) -> list[Cell]:
        length = units.rounded(sum(each.length for each in beams), Kind.LENGTH, 6)
        mass = units.rounded(sum(each.mass for each in beams), Kind.TOTAL_MASS, 6)
        cells: list[Cell] = [section, material, float(len(beams)), length, mass]
        if is_priced:
            cells.append(round(sum(each.cost or 0.0 for each in beams), 2))
        return cells

    headings: list[Cell] = ["Section", "Material", "Count"]
    headings += [units.heading("Length", Kind.LENGTH), units.heading("Mass", Kind.TOTAL_MASS)]
    if is_priced:
        headings.append("Cost")
    lines = (line(*key, beams) for key, beams in sorted(by_section.items()))
    return [headings, *lines, line(total, "", every)]
