"""Reading `[design]`: the standard, its own keys, and the criteria that every standard shares."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from beamdesign.core.errors import BeamDesignError, MissingKey, Refusals, listed, quoted
from beamdesign.core.fields import folded
from beamdesign.core.keys import Key, built, declared_keys
from beamdesign.criteria import Criteria
from beamdesign.inputs.catalog_file import read_catalog
from beamdesign.inputs.syntax import Contents
from beamdesign.job import Job
from beamdesign.materials.kinds import Substance
from beamdesign.sections import FAMILIES, SHAPES, members_of, read_section
from beamdesign.standards import STANDARD_KEY, STANDARDS, Allowable, Standard, read_standard
from beamdesign.standards.naming import is_any_eurocode
from beamdesign.units import System

_ASD = {"steel": "AISC ASD", "timber": "NDS"}


class Design(NamedTuple):
    standard: Standard | None
    criteria: Criteria
    cautions: tuple[str, ...] = ()


@cache
def design_keys() -> dict[str, Key]:
    """Every key that `[design]` may have, under one standard or another."""
    found = {STANDARD_KEY.name: STANDARD_KEY}
    for kind in (*STANDARDS.values(), Criteria):
        found |= declared_keys(kind)
    return found


def read_design(
    entries: dict[str, Any], section: object, contents: Contents, system: System
) -> Design:
    """One that names no standard and no stress has only criteria."""
    refusals, criteria = Refusals(), None
    name = entries.pop("standard", STANDARD_KEY.default)
    shared = {key: entries.pop(key) for key in declared_keys(Criteria) if key in entries}
    if "catalog" in shared:
        with refusals:
            path = shared.pop("catalog")
            if not contents.may_open_files:
                raise BeamDesignError(
                    "a catalog file cannot be opened from here. Use the command line.", "catalog"
                )
            shared["catalog"] = read_catalog(path, contents.path, system)
    with refusals:
        criteria = Criteria(**shared)
    with refusals:
        if criteria is not None or not is_any_eurocode(name):
            design = with_standard(name, entries, criteria or Criteria(), section, system)
    refusals.raise_any()
    return design


def with_standard(
    name: object, keys: Mapping[str, Any], criteria: Criteria, section: object, system: System
) -> Design:
    """The standard that a name means for this beam, made with its own keys."""
    substance, cautions = criteria.material.substance, []
    if substance is None and is_any_eurocode(name):
        is_assumed = False
        if section is not None or criteria.families or criteria.sections or criteria.catalog:
            substance = substance_of(section, criteria, system)
            is_assumed = isinstance(section, Mapping) or getattr(section, "is_generic", False)
        elif keys.keys() - declared_keys(STANDARDS["EN 1993-1-1"]).keys():
            substance = "timber"
        else:
            substance, is_assumed = "steel", True
        if is_assumed and substance == "steel":
            cautions.append(f'{quoted(name)} is taken as EN 1993-1-1, for steel. Timber is "EC5".')
    if folded(str(name)) == "asd" and not any(key.startswith(("allow", "safety")) for key in keys):
        substance = substance or substance_of(section, criteria, system)
        if meant := _ASD.get(substance or ""):
            cautions.append(f"{quoted(name)} is taken as {meant}, for {substance}.")
            name = meant
    named = read_standard(name, "standard", substance)
    kind, entries, refusals = STANDARDS[named.name], dict(keys), Refusals()
    for key, implied in named.keys:
        if folded(str(entries.setdefault(key, implied))) != folded(implied):
            problem = f"the standard {quoted(name)} says {implied}. Keep one of the two."
            refusals.add(BeamDesignError(problem, key))
    for foreign in sorted(entries.keys() - declared_keys(kind).keys()):
        del entries[foreign]
        takers = (f'"{name}"' for name, each in STANDARDS.items() if foreign in declared_keys(each))
        problem = (
            f'the standard "{kind.name}" does not use this key. Remove it, or set standard to'
            f" {listed(takers)}."
        )
        refusals.add(BeamDesignError(problem, foreign))
    standard = None
    with refusals:
        if entries or kind is not Allowable:
            standard = built(kind, entries)
    refusals.raise_any()
    return Design(standard, criteria, tuple(filter(None, (*cautions, named.caution))))


def refuse_timber_with_no_limit(job: Job) -> None:
    """The usual advice, a stress for steel or a safety factor, is no use for timber."""
    substances = (job.criteria.material.substance, job.section and job.section.material.substance)
    if "timber" in substances and not job.has_limits:
        raise MissingKey(
            'this key is missing. For timber, write standard = "NDS" or "EC5"; or give your own'
            ' allowable_bending, such as "7 MPa".',
            "design.standard",
        )


def substance_of(section: object, criteria: Criteria, system: System) -> Substance | None:
    """Of all that the beam may be made of. A plain rectangle could be of anything."""
    found: set[Substance | None] = {
        FAMILIES[family].substance
        for name in criteria.families or ()
        for family in members_of(name)
    }
    for each in (*(criteria.sections or ()), *([] if section is None else [section])):
        substance = None
        with suppress(BeamDesignError):
            made = read_section(each, system, criteria.catalog)
            is_solid = isinstance(made.shape.upright, (SHAPES["rectangle"], SHAPES["circle"]))
            if not is_solid or made.material.substance == "timber":
                substance = made.material.substance
        found.add(substance)
    return found.pop() if len(found) == 1 else None
