"""One beam's job, with the reactions that it carries among its loads."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

from beamdesign.core.errors import BeamDesignError, ErrorCode, listed
from beamdesign.inputs.schedule.listed_beam import ListedBeam, Loads
from beamdesign.job import Job
from beamdesign.member_design import Checker
from beamdesign.model import Beam
from beamdesign.model.link import Link
from beamdesign.projects.links.carried_loads import Carried, CarriedLoads, carried_loads
from beamdesign.projects.links.load_basis import LoadBasis, compare
from beamdesign.projects.links.single_loads import takes_single_loads, travel_of
from beamdesign.projects.links.snow_edition import SnowEdition
from beamdesign.projects.links.spacing import (
    bays,
    line_load_factor,
    one_by_one,
    share_in_worst_layout,
    unlike_its_width,
)
from beamdesign.projects.load_take_down import HandedOn
from beamdesign.projects.schedule_row import Resting
from beamdesign.standards.loading.special_loads import word_for_live_load
from beamdesign.units import Measure


class Linked(NamedTuple):
    """A beam with all that it carries."""

    job: Job
    resting: tuple[Resting, ...] = ()
    carried_loads: frozenset[int] = frozenset()
    """The indices of the loads that those bring."""
    failing: tuple[str, ...] = ()
    """The marks of beams that do not pass, and that rest on it however far above."""


class Above(NamedTuple):
    """A link, with the beam that it names."""

    link: Link
    beam: ListedBeam
    job: Job
    handed: HandedOn


def with_its_links(
    beam: ListedBeam, above: Sequence[Above], failing: tuple[str, ...], edition: SnowEdition
) -> Linked:
    if not above:
        return Linked(edition.applied(beam.mark, beam.job()))
    carried = []
    for index, each in enumerate(above):
        with _at_the_link(beam, index):
            carried.append(_carried(each))
    spread = list(carried)
    job, brought = _job(beam, spread, {})
    cautions = [_failing_caution(failing)] if failing else []
    for index, each in enumerate(above):
        with _at_the_link(beam, index):
            cautions += unlike_its_width(each.link, each.beam.mark, each.job.beam)
            carried[index] = _set_out(carried[index], each.handed, job.beam)
            if carried[index].places:
                cautions.append(f"{carried[index].name} is taken {_where(carried[index])}.")
    if carried != spread:
        with_singles = [each.link for each in carried if each.single_loads]
        job, brought = _job(beam, carried, travel_of(with_singles, job.beam))
    meanings = [_acting(one, each.handed) for one, each in zip(carried, above, strict=True)]
    job = edition.applied(beam.mark, job, chain.from_iterable(meanings))
    for index, acting in enumerate(meanings):
        with _at_the_link(beam, index):
            cautions += _compared(carried[index], acting, job)
    said = dict.fromkeys([*cautions, *brought.cautions, *job.reading_cautions])
    resting = (_resting(*each, job) for each in zip(above, carried, strict=True))
    labels = {load["label"] for loads in brought.loads for load in loads}
    indices = frozenset(i for i, load in enumerate(job.beam.loads) if load.label in labels)
    return Linked(replace(job, reading_cautions=tuple(said)), tuple(resting), indices, failing)


@contextmanager
def _at_the_link(beam: ListedBeam, index: int) -> Iterator[None]:
    try:
        yield
    except BeamDesignError as error:
        raise beam.located(error, index) from None


def _carried(above: Above) -> Carried:
    link, beam, job, handed = above
    support = handed.bearings.name_of(link.support, beam.mark)
    word = word_for_live_load(job.beam)
    return Carried(link, beam.mark, support, handed.bearings, job.system == "US", word)


def _set_out(carried: Carried, handed: HandedOn, beam: Beam) -> Carried:
    """Return it with how beams at a spacing stand along this one."""
    link = carried.link
    if not link.spacing:
        return carried
    places = one_by_one(link, beam)
    singles = handed.single_loads[carried.support] if takes_single_loads(link, beam) else ()
    return carried._replace(
        places=places,
        in_worst_layout=0.0 if places else share_in_worst_layout(link, beam),
        line_load_factor=line_load_factor(link, beam),
        single_loads=singles,
    )


def _job(
    beam: ListedBeam, carried: Sequence[Carried], travel: Mapping[str, Measure]
) -> tuple[Job, CarriedLoads]:
    brought: list[CarriedLoads] = []

    def loads_of_links(own: Sequence[Mapping[str, Any]]) -> list[Loads]:
        brought.append(carried_loads(carried, own, travel))
        return brought[-1].loads

    return beam.job(loads_of_links), brought[-1]


def _acting(carried: Carried, handed: HandedOn) -> list[LoadBasis]:
    """Return the load bases of the cases that reach this support."""
    cases = {each.case or "dead" for each in carried.reactions if each.greatest or each.least}
    return [each for each in handed.meanings if each.case in cases]


def _compared(carried: Carried, acting: Sequence[LoadBasis], job: Job) -> list[str]:
    """Its cases must be ones that this beam can factor."""
    has_no_case = any(each.case is None for each in carried.reactions)
    try:
        checker = Checker(job)
    except BeamDesignError as error:
        if has_no_case and error.field.endswith(".case"):
            raise ErrorCode.INCOMPLETE.error(
                f"some loads of {carried.mark} have no case, and this beam needs one for each.",
                hint=f"Give every load of {carried.mark} a case.",
            ) from None
        return []  # it is refused again when it is designed
    code = checker.plan.loading_code
    return [said for each in acting for said in compare(each, code, checker.standard)]


def _resting(above: Above, carried: Carried, job: Job) -> Resting:
    link = above.link
    times = len(carried.places) or (bays(link, job.beam) if link.spacing else 1.0)
    where, count = _where(carried), link.count * carried.line_load_factor
    return Resting(
        above.beam.number, carried.mark, carried.support, where, count * times, link.spacing
    )


def _where(carried: Carried) -> str:
    if not carried.places:
        return carried.link.where
    places = [x.text for x in carried.places]
    if places[4:]:
        return f"at {len(places)} places, from {places[0]} to {places[-1]}"
    return f"at {listed(places, 'and')}"


def _failing_caution(marks: Sequence[str]) -> str:
    verb = "does" if len(marks) == 1 else "do"
    return (
        f"It takes load from {listed(marks, 'and')}, which {verb} not pass. That load may change,"
        " so this result is not final."
    )
