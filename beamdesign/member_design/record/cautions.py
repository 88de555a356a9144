"""Warnings about results that are right as asked for, but may not be what was meant."""

from collections.abc import Iterator
from dataclasses import replace

from beamdesign.core.errors import quoted
from beamdesign.core.messages import Message, for_form, with_keys
from beamdesign.job import Job
from beamdesign.materials.kinds import Timber
from beamdesign.member_design import CheckedSection, Checker
from beamdesign.member_design.hoists import carries_a_hoist, may_be_a_hoist
from beamdesign.member_design.record.wording import utilization_text
from beamdesign.model import AS_GIVEN, Combination, Distributed
from beamdesign.sections import Section
from beamdesign.sections.geometry.parts import BuiltUp
from beamdesign.sections.geometry.shapes import Box, IShape, Tube
from beamdesign.standards.common.critical_moment import lateral_mechanism
from beamdesign.units import INCH, Kind

_OFFSET_MATTERS = 0.6
"""Below this utilization, no offset of the braces makes a segment buckle."""
_HOT_FINISHED = ("RHS", "SHS", "CHS")
_THICKEST_PLY, _DEEP_PLY = 1.8 * INCH, 0.399
"""In meters. They take in 1-3/4 by 16 in, and its metric size of 45 by 400 mm."""
_LEAST_WALL = 0.075
"""In meters: the height of a course of bricks, or the thickness of a partition."""
_TROLLEY_COEFFICIENT = 2.0
"""About the greatest c in σ = c·F/t², for a wheel near the flange's tip (EN 1993-6, 5.8)."""


def section_cautions(section: Section) -> Iterator[str]:
    yield from section.notes
    if section.bends_about_principal_axes:
        share = abs(section.Ixy) / section.minor.I
        yield (
            "The angle is not continuously braced, so it bends about its principal axes,"
            f" and moves laterally by {share:.0%} of its deflection."
            + with_keys(' If it is braced, `give bracing = "continuous"`.')
        )
    if section.family == "timber-metric" and round(1000 * section.shape.depth) % 25 == 0:
        yield (
            f"{section.name} is taken at its full size. It is often supplied 5 mm shallower and up"
            " to 3 mm thinner: if so, check that size."
        )
    shape = section.shape
    is_one_ply = section.is_composite_lumber and 0 < shape.width <= _THICKEST_PLY
    if is_one_ply and section.plies == 1 and shape.depth >= _DEEP_PLY:
        yield (
            "The maker requires two or more plies for a 1-3/4 in (45 mm) beam that is 16 in"
            " (400 mm) deep or more."
            f" Give plies = 2, or confirm a single {section.name} with the maker."
        )
    parts = section.shape.parts if isinstance(section.shape, BuiltUp) else ()
    if parts:
        yield "The parts act as one only if their joints carry the shear flow without slipping."
    for material in dict.fromkeys([part.piece.material for part in parts] or [section.material]):
        is_listed = material.forms is not None
        if isinstance(material, Timber) and material.product == "composite" and is_listed:
            yield f"The values of {material.name} are Weyerhaeuser's. Other makers' differ."
        if material.material_type == "aluminum" and material.condition:
            yield f"The strength of {material.name} is for {material.condition}. Welds lower it."


def narrow_widths(job: Job, section: Section) -> Iterator[str]:
    """Yield a caution for each tributary width less than the member's own: a likely unit error.

    The width of a dead load may be the height or thickness of a wall, which can well be less.
    """
    own = section.shape.width
    for load in job.beam.loads:
        if not (isinstance(load, Distributed) and load.width):
            continue
        may_be_a_wall = load.case == "dead" or "wall" in (load.label or "").lower()
        if load.width < (min(own, _LEAST_WALL) if may_be_a_wall else own) * (1 - 1e-6):
            yield (
                f"A tributary width of {load.width.text} is less than the member's own width,"
                f" {job.shown_in.text(own, Kind.DIMENSION, trim=True)}. Check its unit."
            )


def _hoist_cautions(job: Job, section: Section) -> Iterator[str]:
    shape, is_hoist = section.shape, carries_a_hoist(job)
    if is_hoist and isinstance(shape, Box | Tube):
        yield "A hoist's trolley needs a bottom flange to run on, and a tube has none."
    elif is_hoist and section.material.material_type != "timber":
        yield (
            "Local flange bending under the hoist's trolley wheels is not checked, and often"
            " governs a light section. Check it by CMAA 74 or EN 1993-6, 5.8."
        )
    elif isinstance(shape, IShape) and job.restraints.load_height != "top":
        # One force may be a hoist that is not called one. It is taken as on four wheels.
        lone = [load for load in job.beam.moving_loads.values() if may_be_a_hoist(load, job.beam)]
        wheel = sum(load.downward[0] for load in lone) / 4
        if _TROLLEY_COEFFICIENT * wheel / shape.flange**2 > (section.material.Fy or 235e6) / 2:
            yield (
                "If the moving load is a hoist on the bottom flange, local flange bending under"
                " its trolley wheels may govern, and is not checked."
            )


def doubtful_choices(checker: Checker, section: Section) -> Iterator[str]:
    beam, plan = checker.job.beam, checker.plan
    yield from (said for case, said in plan.loading_code.cautions.items() if case in beam.cases)
    yield from section_cautions(section)
    yield from dict.fromkeys(narrow_widths(checker.job, section))
    yield from _hoist_cautions(checker.job, section)
    if note := checker.job.criteria.material.note:
        yield note
    if reason := lateral_mechanism(checker.member(section)):
        yield f"Only a section that cannot buckle laterally will do here, since {reason}."
    if section.family in _HOT_FINISHED:
        yield (
            f"{section.family} sections are hot-finished (EN 10210). A cold-formed tube of the same"
            " size is weaker and less stiff."
        )

    def peak_moment(without: str) -> float:
        combination = Combination.of(dict(AS_GIVEN.factors) | {without: 0.0})
        states = checker.states(section, [combination], ("moment",))
        return max(abs(each.response.moment.peak().value) for each in states)

    if plan.combinations["strength"] == [AS_GIVEN] and not beam.only_sags:
        for case in beam.cases:
            if case != "dead" and peak_moment(case) > 1.001 * peak_moment(""):
                yield (
                    f"The {case.replace('_', ' ')} load relieves the beam: the moment is greater "
                    "without it. Set combinations to have it tried as absent."
                )


def offset_braces(checker: Checker, checked: CheckedSection) -> Iterator[str]:
    """Yield a caution if a spacing that divides the spans passes only as set out from a support."""
    bracing = checker.job.restraints.bracing
    rows = bracing.spacings() if bracing else []
    if rows and checked.ok and any(each.utilization > _OFFSET_MATTERS for each in checked.segments):
        offset = checker.with_worst_layout(checked.section, rows).check(checked.section)
        if not offset.ok:
            yield (
                f"Braces at {quoted(rows[0].text)} are taken as set out from the supports. With the"
                " same spacing but another offset, this section can fail"
                f" (utilization {utilization_text(offset.utilization)})."
            )


class Remedy(Message):
    """A caution that offers a change, with the utilization that the change gives."""

    utilization: float
    adds_braces: bool


def remedies(checker: Checker, checked: CheckedSection) -> Iterator[str]:
    """Yield each choice under the standard that is found to turn this failure into a pass."""
    if checked.ok or checked.governing is None:
        return
    for words, standard in checker.standard.remedies(checked.governing, checker.job.shown_in):
        changed = replace(checker.job, standard=standard)
        fixed = Checker(changed).check(checked.section)
        if fixed.ok:
            text = f"It would pass, at {utilization_text(fixed.utilization)}, " + words + "."
            remedy = Remedy(text, for_form(text))
            remedy.utilization = fixed.utilization
            remedy.adds_braces = changed.restraints != checker.job.restraints
            yield remedy
