"""A beam on one page. Tables are abridged, and say so; a caution or a check never is."""

from beamdesign.member_design.record import Calculation
from beamdesign.report.blocks import Block, Bullets, Document, Figure, Text
from beamdesign.report.content import beam_tables, check_tables, load_tables, section_working
from beamdesign.report.content.closing import omissions
from beamdesign.report.content.titles import titled
from beamdesign.report.content.verdict import verdict

_MOST_LOADS, _MOST_LABELED, _MOST_SUPPORTS = 12, 40, 14
_DIAGRAM_HEIGHT = 0.7
"""The scale of the diagrams' height, against the full report's."""


def summary_report(calculation: Calculation, *, title: str | None = None) -> Document:
    """Return one page: the verdict, cautions, checks, sketch, diagrams, loads and reactions."""
    from beamdesign.report.content.figures import beam_and_diagrams

    responses, member = calculation.responses, calculation.member
    blocks: list[Block] = []
    if member:
        blocks.append(verdict(calculation, member))
        blocks += check_tables.checks_table(member.checked, responses)
    if section := member.checked.section if member else responses.section:
        blocks += section_working.parts_in_words(section, calculation.job.shown_in)
    blocks.append(Figure(beam_and_diagrams(responses, _DIAGRAM_HEIGHT)))
    # A label may name the beam that a load comes from, so such loads are the last to go.
    labeled = min(sum(bool(load.label) for load in calculation.job.beam.loads), _MOST_LABELED)
    blocks += beam_tables.loads_table(responses, max(_MOST_LOADS, labeled + _MOST_LOADS // 2))
    blocks += load_tables.reactions(responses, _MOST_SUPPORTS)
    if member is None:
        if stresses := responses.stresses:
            blocks.append(Text(f"Stresses in {stresses.section.label}:", leads=True))
            blocks += section_working.stress_table(stresses, calculation.job.shown_in)
        blocks.append(Bullets(calculation.notes))
    unchecked = "; ".join(omissions(calculation))
    blocks.append(
        Text(f"Not checked: {unchecked}. The full report has the working and assumptions.")
    )
    return titled(calculation, title, blocks, pages=1)
