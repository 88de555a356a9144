"""The stock section next above a size that has been solved for."""

import math

from beamdesign.core.errors import BeamDesignError
from beamdesign.materials.kinds import Timber
from beamdesign.member_design import CheckedSection, Checker
from beamdesign.member_design.section_preparation import in_each_number_of_plies, in_use
from beamdesign.sections import FAMILIES, Section, all_sections

_SAME_SIZE = 0.005
_MOST_TRIED = 40


def next_stock_size(checker: Checker, unknown: str) -> CheckedSection | None:
    """Return the lightest passing stock section that is no smaller in any dimension.

    One that keeps the given dimensions is preferred.
    """
    job = checker.job
    assert job.section is not None
    shape, criteria = job.section.shape, job.criteria
    material_type = job.criteria.material.material_type or checker.standard.material_type
    if material_type is None:  # a stress low enough for timber, unless it was weighed as steel
        material_type = (
            "timber" if shape.name == "rectangle" and not job.criteria.self_weight else "steel"
        )
    choice = criteria.material
    product = choice.grade.product if isinstance(choice.grade, Timber) else "sawn"

    def ratios(section: Section) -> dict[str, float]:
        return {key: getattr(section.shape, key) / getattr(shape, key) for key in shape.letters}

    def preference(section: Section) -> tuple[bool, bool, bool, bool, bool, float]:
        family = FAMILIES[section.family]
        given = [ratio for key, ratio in ratios(section).items() if key != unknown]
        return (
            not family.is_made_in(choice),
            family.product not in ("", product),
            not (family.is_usual or family.product or section.family in checker.standard.families),
            not all(math.isclose(ratio, 1, rel_tol=_SAME_SIZE) for ratio in given),
            section.system != job.system,
            section.mass_per_meter,
        )

    def is_available(section: Section) -> bool:
        """Return whether it is sold in the job's units, or in the named species."""
        is_of_the_grade = (
            choice.grade and not choice.is_generic and FAMILIES[section.family].is_made_in(choice)
        )
        return bool(section.system == job.system or len(section.names) > 1 or is_of_the_grade)

    larger = [
        section
        for section in all_sections()
        if section.shape.name == shape.name
        and section.material.material_type == material_type
        and is_available(section)
        and min(ratios(section).values()) >= 1 - _SAME_SIZE
    ]
    for section in sorted(larger, key=preference)[:_MOST_TRIED]:
        try:
            (with_plies,) = in_each_number_of_plies(section, checker.standard)
            used = in_use(
                with_plies, checker.standard, checker.job.restraints, choice, criteria.orientation
            )
            checked = checker.check(used)
        except BeamDesignError:  # the standard or the material does not take this family
            continue
        if checked.ok:
            return checked
    return None
