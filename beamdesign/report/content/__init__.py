"""The content of reports, as blocks that any renderer can draw."""

from beamdesign.report.content.compose import full_report, overview, plot, summary_report

__all__ = ["full_report", "overview", "plot", "summary_report"]
