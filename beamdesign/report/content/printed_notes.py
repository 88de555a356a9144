"""Putting a note, which uses the JSON's names, into the report's words and notation."""

import re

from beamdesign.job import Job
from beamdesign.member_design.record.wording import check_phrase
from beamdesign.model.combinations import letters_of, relettered
from beamdesign.standards.common.check_names import CheckName

_CHECK_NAMES = re.compile(rf"\b(?:{'|'.join(name for name in CheckName if name.phrase != name)})\b")
_COMBINATIONS = re.compile(r"(?:in service \([^)]*\):|with the loads) (?:[0-9.]*[DLSRW]r?[ +−;]*)+")


def as_printed(note: str, job: Job) -> str:
    note = _CHECK_NAMES.sub(lambda name: check_phrase(name[0]), note)
    note = _COMBINATIONS.sub(lambda names: relettered(names[0], letters_of(job.shown_in)), note)
    return note.replace("(Fy = ", "(fy = ") if job.shown_in.is_european else note
