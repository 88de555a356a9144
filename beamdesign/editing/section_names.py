"""Naming a section so that every reader of the file gets exactly that section."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from beamdesign.core.errors import BeamDesignError, ErrorCode, quoted
from beamdesign.editing.entries import design_job
from beamdesign.inputs.beam_file.describe import as_written
from beamdesign.member_design.pool import pool_for
from beamdesign.member_design.section_preparation import own_section
from beamdesign.sections import Section
from beamdesign.standards import DEFAULT_STANDARD
from beamdesign.units import System


def section_under(design: Mapping[str, Any], typed: object, system: System) -> Section | None:
    """Return the section that `typed` means under this design, or None if it cannot be read."""
    with suppress(BeamDesignError):
        return own_section(design_job(design, typed, system))
    return None


def candidate_name(design: Mapping[str, Any], label: str, system: System) -> Any:
    """Return what to write as `section` for the candidate that a ranking lists as `label`."""
    job = design_job(design, None, system)
    pool = pool_for(job, job.standard or DEFAULT_STANDARD()).sections
    systems: tuple[System, ...] = (system, "SI", "US")  # a project may show it in other units
    named = (each for shown in systems for each in pool if each.shown_in(shown).label == label)
    if (found := next(named, None)) and (name := _name(design, found, system)):
        return name
    raise ErrorCode.UNKNOWN_NAME.error(
        f"{quoted(label)} is not among the sections searched.", "section"
    )


def name_in_units(design: Mapping[str, Any], typed: str, before: System, after: System) -> Any:
    """Return a name for the same section in other units, where "4x4" may mean another one."""
    section = section_under(design, typed, before)
    if section is None:
        return typed
    if name := _name(design, section, after, typed):
        return name
    raise ErrorCode.AMBIGUOUS.error(
        "its name would mean another section in those units.", "section"
    )


def _name(design: Mapping[str, Any], section: Section, system: System, preferred: str = "") -> Any:
    """Return the first spelling that reads back as the section, or None."""
    section = section.shown_in(system)
    wanted = (section.major, section.material, section.plies)
    for name in filter(None, (preferred, *_spellings(section))):
        read = section_under(design, name, system)
        if read and (read.major, read.material, read.plies) == wanted:
            return name
    return None


def _spellings(section: Section) -> Iterator[Any]:
    if section.typed and section.plies == 1:
        yield as_written(section.typed)
    for name in (section.name, *section.names):
        for words in (name, f"{name} {section.material.name}", f"{section.family} {name}"):
            yield from (words, f"{section.plies}-ply {words}")
