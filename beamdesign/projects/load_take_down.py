"""What a designed beam hands to those below it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from beamdesign.job import Job
from beamdesign.member_design import Checker, Search
from beamdesign.member_design.section_preparation import own_section
from beamdesign.projects.links.load_basis import LoadBasis, load_bases
from beamdesign.projects.links.single_loads import SingleLoad, single_loads
from beamdesign.projects.links.support_reactions import SupportReactions, bearings_of
from beamdesign.results import Candidate, Ranking
from beamdesign.sections import Section


class HandedOn(NamedTuple):
    ok: bool
    bearings: SupportReactions
    meanings: tuple[LoadBasis, ...]
    could_be_patterned: bool
    """Whether it has load that it does not pattern, only because its standard does not."""
    single_loads: Mapping[str, Sequence[SingleLoad]]
    """By support."""


class Inherited(NamedTuple):
    meanings: Iterable[LoadBasis]
    loads: frozenset[int]
    """The indices of those that came from above."""


def handed_on(
    mark: str, job: Job, shared: Section | None, above: Inherited, *, is_patterned: bool
) -> HandedOn:
    """With the weight of its own section, its group's, or else the best or the closest.

    `is_patterned` says that a beam below patterns its load, and so needs the range of this one's.
    """
    checker, section = Checker(job), own_section(job) if job.section else shared
    result = Candidate(checker, checker.check(section)) if section else Ranking(Search(checker))
    plan, beam, reacting = checker.plan, job.beam, result
    could_be_patterned = (
        job.criteria.pattern is None
        and not plan.is_factored
        and len(beam.spans) > 1
        and all(load.case for load in beam.loads)
        and any(case in plan.loading_code.patterned for case in beam.cases)
    )
    if could_be_patterned and is_patterned:
        assert result.calculation.member is not None
        patterning = Checker(replace(job, criteria=replace(job.criteria, pattern=True)))
        reacting = Candidate(
            patterning, patterning.check(result.calculation.member.checked.section)
        )
    code = plan.code if plan.is_factored else None
    # With no code of its own, it leaves the load that it only passes on meaning what it did.
    own = (load for index, load in enumerate(beam.loads) if code or index not in above.loads)
    cases = dict.fromkeys(["dead", *(load.case or "dead" for load in own)])
    responses = reacting.analysis.calculation.responses
    return HandedOn(
        result.ok,
        bearings_of(responses, code),
        load_bases(mark, cases, plan.loading_code, checker.standard, above.meanings),
        could_be_patterned and not is_patterned,
        single_loads(responses, above.loads),
    )
