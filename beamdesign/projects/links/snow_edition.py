"""One edition of ASCE 7 for beams that pass snow load to one another."""

from collections.abc import Iterable
from dataclasses import replace

from beamdesign.core.fields import normalized_key
from beamdesign.job import Job
from beamdesign.projects.links.load_basis import LoadBasis, marks_by_snow_code

_NOMINAL, _STRENGTH_LEVEL = "ASCE 7-16", "ASCE 7-22"
_CAUTION = (
    f"No edition of ASCE 7 is named, so this beam takes {_NOMINAL}, as do the beams that share its"
    f" snow load. If that load is from {_STRENGTH_LEVEL}, give them all combinations ="
    f' "{_STRENGTH_LEVEL}".'
)


class SnowEdition:
    """A beam that takes 7-22 only by default takes 7-16 where its snow load meets that edition.

    That is safe whichever edition the load is from, since 7-16 has the greater factors on snow.
    """

    def __init__(self) -> None:
        self.marks: set[str] = set()
        """Of the beams by 7-22 whose snow load has been found to reach a beam by 7-16."""

    def applied(self, mark: str, job: Job, above: Iterable[LoadBasis] = ()) -> Job:
        """Return the job in the edition that it takes, given the load bases of those above."""
        sources = marks_by_snow_code(above)
        if (sources[_NOMINAL] or mark in self.marks) and _is_strength_level_by_default(job):
            job = replace(
                job,
                criteria=replace(job.criteria, combinations=_NOMINAL),
                reading_cautions=(*job.reading_cautions, _CAUTION),
            )
        if _is_by(job, _NOMINAL):
            self.marks.update(sources[_STRENGTH_LEVEL])
        return job


def _is_by(job: Job, edition: str) -> bool:
    usual = next(iter(job.standard.load_codes)) if job.standard else "none"
    return normalized_key(str(job.criteria.combinations or usual)) == normalized_key(edition)


def _is_strength_level_by_default(job: Job) -> bool:
    in_service = normalized_key(str(job.criteria.service_combinations))
    is_named = job.criteria.combinations is not None or in_service == normalized_key(
        _STRENGTH_LEVEL
    )
    return not is_named and _is_by(job, _STRENGTH_LEVEL)
