"""A calculation in a notebook: its tables and its diagrams."""

from beamdesign.member_design.record import Calculation


def as_html(calculation: Calculation) -> str:
    from beamdesign.report.blocks import Figure
    from beamdesign.report.content import overview, plot
    from beamdesign.report.html import render_html

    *tables, notes_heading, notes = overview(calculation)
    return render_html([*tables, Figure(plot(calculation)), notes_heading, notes])
