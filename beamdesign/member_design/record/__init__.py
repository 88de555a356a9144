"""The record of a calculation, which every output reads, and how it is put together."""

from beamdesign.member_design.record.calculation import (
    USUAL_TOP,
    Calculation,
    MemberRecord,
    Selection,
)
from beamdesign.member_design.record.responses import Responses

__all__ = ["USUAL_TOP", "Calculation", "MemberRecord", "Responses", "Selection"]
