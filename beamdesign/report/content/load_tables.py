"""Tables of the load combinations, and of the reactions by load case."""

from dataclasses import replace

from beamdesign.core.errors import listed
from beamdesign.member_design.record import MemberRecord
from beamdesign.member_design.record.responses import Responses, reaction_bounds, whole_reaction
from beamdesign.model.combinations import letters_of, relettered
from beamdesign.report.blocks import Block, Table, Text
from beamdesign.report.content.beam_tables import MOST_ROWS, reactions_table
from beamdesign.units import Kind, Units

_MOST_COLUMNS = 8
_MOST_CASE_COLUMNS = 9


def combinations(member: MemberRecord, responses: Responses) -> list[Block]:
    if len(responses.strength) == 1:
        return []
    if member.load_code is None and len(member.combinations) == 1:
        return [Text(f"The loads act as given, with no load factors. {member.patterns}".strip())]
    units, rows = responses.job.shown_in, []
    letters = letters_of(units)
    for combination in member.combinations:
        states = [
            each for each in responses.strength if each.arrangement.combination == combination
        ]
        moments = [knot.value for each in states for knot in each.knots(each.response.moment)]
        shear = max(abs(each.peak(each.response.shear).value) for each in states)
        figures = [units.figure(each, Kind.MOMENT) for each in (max(moments), min(moments))]
        name = relettered(combination.name, letters)
        rows.append([name, str(len(states)), *figures, units.figure(shear, Kind.FORCE)])
    kinds = {"Greatest M": Kind.MOMENT, "Least M": Kind.MOMENT, "Peak V": Kind.FORCE}
    headings = ["Combination", "Arrangements", *(units.heading(*each) for each in kinds.items())]
    said = [member.patterns]
    if member.load_code:
        key = (f"{letters[case]} is {case.replace('_', ' ')} load" for case in responses.cases)
        by = f"Combined by {member.load_code}. Combinations that cannot govern are left out."
        said = [by, f"{listed(key, 'and')}." if responses.cases else "", *said]
    else:
        headings[0] = "Loads"
        said.insert(0, "The loads act as given, with no load factors.")
    table = Table(headings, rows, "<>>>>")
    if all(row[1] == "1" for row in rows):
        table = Table([headings[0], *headings[2:]], [[row[0], *row[2:]] for row in rows], "<>>>")
    return [Text(" ".join(filter(None, said)), leads=True), table]


def reactions(responses: Responses, most: int = MOST_ROWS) -> list[Block]:
    """Return the table of reactions, with those of each load case beside or below it."""
    tables = [reactions_table(responses)]
    leads: list[Block] = []
    if by_case := reactions_by_case(responses):
        cases = [each for each in by_case if isinstance(each, Table)]
        if sum(len(each.headings) for each in (*tables, *cases)) - 1 <= _MOST_COLUMNS:
            tables = [_side_by_side(tables[0], cases[0], responses.job.shown_in)]
        else:
            tables, leads = [*tables, *cases], by_case[:1]
    kept, count = _supports_listed(responses, most), len(responses.reactions)
    first, *rest = (replace(each, rows=[each.rows[index] for index in kept]) for each in tables)
    blocks: list[Block] = [first, *leads, *rest]
    if count > most:
        said = f"Abridged: {most} of the {count} supports, with the greatest and least reactions."
        blocks.append(Text(said))
    return blocks


def _side_by_side(table: Table, cases: Table, units: Units) -> Table:
    titles = [units.heading(f"{title}, unfactored", Kind.FORCE) for title in cases.headings[1:]]
    rows = [[*row, *more[1:]] for row, more in zip(table.rows, cases.rows, strict=True)]
    return Table([*table.headings, *titles], rows, table.align + cases.align[1:])


def _supports_listed(responses: Responses, most: int) -> list[int]:
    indices = range(len(responses.reactions))
    greatest = max(indices, key=lambda index: responses.reactions[index].force)
    least = min(indices, key=responses.least_forces.__getitem__)
    return sorted(list(dict.fromkeys([greatest, least, indices[-1], *indices]))[:most])


def reactions_by_case(responses: Responses) -> list[Block]:
    """Return the unfactored reactions of each load case, for the design of the supports."""
    if not responses.job.beam.cases:
        return []
    beam, units = responses.job.beam, responses.job.shown_in
    columns = {}
    for case, states in responses.cases.items():
        title, bounds = case.replace("_", " ").capitalize(), reaction_bounds(states)
        columns[title] = [whole_reaction(states, x).force for x in beam.supports_at]
        if len(states) > 1:
            columns[f"{title}, greatest"] = [greatest.force for _, greatest in bounds]
            columns[f"{title}, least"] = [least.force for least, _ in bounds]
    if not columns:
        return []
    heading = units.heading("Unfactored vertical reactions by case", Kind.FORCE)
    blocks: list[Block] = [Text(f"{heading}:", leads=True)]
    for first in range(0, len(columns), _MOST_CASE_COLUMNS):
        titles = list(columns)[first : first + _MOST_CASE_COLUMNS]
        rows = [
            [name, *(units.figure(columns[title][index], Kind.FORCE) for title in titles)]
            for index, name in enumerate(beam.support_names.values())
        ]
        blocks.append(Table(["Support", *titles], rows, "<" + ">" * len(titles)))
    return blocks
