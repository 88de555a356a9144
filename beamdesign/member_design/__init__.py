"""Checking one section against a job, and ranking many."""

from beamdesign.member_design.checked_section import CheckedSection
from beamdesign.member_design.checker import Checker
from beamdesign.member_design.search import Search

__all__ = ["CheckedSection", "Checker", "Search"]
