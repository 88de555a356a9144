"""What stands in a report's title block."""

from collections.abc import Sequence

from beamdesign.member_design.record import Calculation
from beamdesign.report.blocks import Block, Document


def titled(
    calculation: Calculation, title: str | None, blocks: Sequence[Block], pages: int | None
) -> Document:
    job, subtitle = calculation.job, "Beam analysis"
    if calculation.member:
        task = "design" if calculation.selection else "check"
        subtitle = f"Beam {task} by {calculation.member.standard.title}"
    if pages == 1:
        subtitle += ": summary"
    heading = (job.title if title is None else title) or "Beam calculation"
    return Document(heading, subtitle, blocks, job.project, job.logo, pages)
