"""A beam file with an unknown, which can be checked at any value of it."""

from dataclasses import replace
from itertools import takewhile

from beamdesign.core.errors import BeamDesignError
from beamdesign.inputs.beam_file.design_table import refuse_timber_with_no_limit
from beamdesign.inputs.beam_file.missing_cases import with_safe_cases
from beamdesign.inputs.beam_file.reader import read
from beamdesign.inputs.places import replaced
from beamdesign.inputs.syntax import Contents
from beamdesign.job import Job
from beamdesign.member_design import CheckedSection, Checker
from beamdesign.member_design.section_preparation import own_section
from beamdesign.model.brace_rows import SpacingTooLong
from beamdesign.model.bracing import Bracing
from beamdesign.studies.boundary import first_passing
from beamdesign.studies.question import question_in
from beamdesign.units import System

_HELD_ALL_ALONG = Bracing("continuous", "continuous")
_FORCES = [*(1e13 / 2**step for step in range(56)), 0.0]
_RANGES = {
    "dimension": [1e-5 * 1.25**step for step in range(66)],  # 0.01 mm to 20 m
    "property": [1e-16 * 2.0**step for step in range(60)],
    "span": [0.005 * 1.25**step for step in range(52)],  # 5 mm to 400 m
}


class Problem:
    def __init__(self, contents: Contents, units: System | None) -> None:
        self.contents, self.units = contents, units
        self.question = question_in(contents.entries)

    def job(self, value: float) -> Job:
        """The file is read afresh, so that all which follows from the value does so."""
        entries, measure = self.contents.entries, self.question.written(value)
        for place in self.question.places:
            entries = replaced(entries, place, measure)
        try:
            job = read(self.contents._replace(entries=entries))
        except SpacingTooLong:
            if self.question.about != "span" or not isinstance(entries["design"]["bracing"], str):
                raise
            # A span that is shorter than the unbraced length has no brace.
            entries = replaced(entries, ("design", "bracing"), "supports")
            job = read(self.contents._replace(entries=entries))
        return with_safe_cases(replace(job, output_units=self.units, typed=self.contents.entries))

    def checked_with(self, value: float) -> tuple[Checker, CheckedSection]:
        job = self.job(value)
        refuse_timber_with_no_limit(job)
        checker = Checker(job)
        return checker, checker.check(own_section(job))

    def utilization(self, value: float) -> float:
        return self.checked_with(value)[1].utilization

    def precision(self, value: float) -> float:
        """Less, where each check must move a train."""
        job = self.job(value)
        return 1e-7 if job.beam.moving_loads else 1e-12

    def exists(self, value: float) -> bool:
        try:
            self.job(value)
        except BeamDesignError:
            return False
        return True

    def passes(self, value: float) -> bool:
        return self.exists(value) and self.utilization(value) <= 1

    def values_to_try(self) -> list[float]:
        """The most wanted first: those at which the beam exists, with the ends of that range."""
        about = self.question.about
        if about == "load":
            return _FORCES
        every = _RANGES[about]
        possible = [value for value in every if self.exists(value)]
        # With none, this raises the file's own fault. A long span has room for every position.
        job = self.job(possible[0] if possible else every[-10 if about == "span" else 0])
        least, ratio = possible[0], every[1] / every[0]
        for inside, outside in ((least, least / ratio), (possible[-1], possible[-1] * ratio)):
            if not self.exists(outside):
                edge = first_passing(lambda v: 0.0 if self.exists(v) else 2.0, [outside, inside])
                possible.append(edge.value)
        if about == "dimension":
            shape = own_section(job).shape
            limits = [(job.criteria.max_depth, shape.depth), (job.criteria.max_width, shape.width)]
            at_limits = [limit * least / size for limit, size in limits if limit and size]
            possible += [size for size in at_limits if min(possible) < size < max(possible)]
        if about != "span":
            return sorted(set(possible))
        spans = sorted(set(possible), reverse=True)
        hopeless = sum(1 for _ in takewhile(self._is_too_long, spans[:-2]))
        return spans[max(hopeless - 1, 0) :]

    def _is_too_long(self, span: float) -> bool:
        """For the cross-section, however it is braced. That is far sooner found than a check."""
        job = self.job(span)
        standard = job.standard
        if standard is None or not job.has_limits:
            return False
        if standard.bracing:
            job = replace(job, standard=standard.changed(bracing=_HELD_ALL_ALONG))
        checker, section = Checker(job), own_section(job)
        if checker.not_covered(section):
            return False
        states = checker.states(section, checker.plan.combinations["strength"], ("moment",))
        moment = max(abs(each.response.moment.peak().value) for each in states)
        return bool(moment > standard.greatest_forces(section)[0])
