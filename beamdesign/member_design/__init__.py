"""Checking one section against a job, and ranking many."""

from beamdesign.member_design.checked_section import CheckedSection, CheckRecord, Verdict
from beamdesign.member_design.checker import Checker
from beamdesign.member_design.search import Search

__all__ = ["CheckRecord", "CheckedSection", "Checker", "Search", "Verdict"]
