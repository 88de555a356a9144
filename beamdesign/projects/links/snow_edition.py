"""One edition of a loading code for beams that pass snow load to one another."""

from collections.abc import Iterable
from dataclasses import replace

from beamdesign.core.fields import normalized_key
from beamdesign.core.messages import with_keys
from beamdesign.job import Job
from beamdesign.projects.links.load_basis import LoadBasis, snow_codes
from beamdesign.standards.loading.code import LoadingCode


class SnowEdition:
    """A beam that names no edition takes its code's safer one, where its snow load meets that.

    The safer edition has the greater factors on snow, so it serves whichever the load is from.
    """

    def __init__(self) -> None:
        self.marks: set[str] = set()
        """The marks of beams whose snow load reaches a beam that uses their safer edition."""

    def applied(self, mark: str, job: Job, above: Iterable[LoadBasis] = ()) -> Job:
        """Return the job in the edition that it takes, given the load bases of those above."""
        if job.standard is None:
            return job
        sources, usual = snow_codes(above), job.standard.loading_codes[0]
        meets = mark in self.marks or any(c.edition == usual.safer_edition for _, c in sources)
        if meets and usual.safer_edition and not _names_an_edition(job, usual):
            job = replace(
                job,
                criteria=replace(job.criteria, combinations=usual.safer_edition),
                reading_cautions=(*job.reading_cautions, _caution(usual)),
            )
        taken = job.criteria.combinations or usual.name
        self.marks.update(
            source
            for source, code in sources
            if code.safer_edition and _is_named(taken, code.safer_edition)
        )
        return job


def _is_named(combinations: object, name: str) -> bool:
    return normalized_key(str(combinations)) == normalized_key(name)


def _names_an_edition(job: Job, usual: LoadingCode) -> bool:
    criteria = job.criteria
    return criteria.combinations is not None or _is_named(criteria.service_combinations, usual.name)


def _caution(usual: LoadingCode) -> str:
    return (
        f"No edition of {usual.series} is named, so this beam takes {usual.safer_edition}, as do"
        f" the beams that share its snow load. If that load is from {usual.edition}, give them all"
        + with_keys(f' `combinations = |the combinations `"{usual.name}".')
    )
