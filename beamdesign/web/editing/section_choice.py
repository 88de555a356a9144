"""Writing a chosen section into the file, so that every reader of that file gets that section."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import beamdesign as bd
from beamdesign.core.errors import BeamDesignError, quoted
from beamdesign.inputs.beam_file.describe import as_written
from beamdesign.member_design.pool import pool_for
from beamdesign.member_design.section_preparation import own_section
from beamdesign.sections import Section
from beamdesign.standards import Allowable
from beamdesign.units import System
from beamdesign.web.draft import Draft, contents
from beamdesign.web.form.field_units import system_of
from beamdesign.web.form.whole_form import as_file


def choose(draft: Draft, label: str) -> None:
    """One of those that the design searches, by the label that the page shows."""
    job = _stand_in(draft, None)
    pool = pool_for(job, job.standard or Allowable()).sections
    systems: tuple[System, ...] = (job.system, "SI", "US")  # a project may show it in others
    named = (each for system in systems for each in pool if each.shown_in(system).label == label)
    found = next(named, None)
    if found is None or not _written(draft, found.shown_in(job.system)):
        raise BeamDesignError(f"{quoted(label)} is not among the sections searched.", "section")


def section_in_use(draft: Draft) -> Section | None:
    with suppress(BeamDesignError):
        return own_section(_stand_in(draft, draft.beam.get("section")))
    return None


def named_section(draft: Draft) -> Section | None:
    return section_in_use(draft) if isinstance(draft.beam.get("section"), str) else None


def keep_meaning(draft: Draft, section: Section) -> None:
    """After a change of units, under which a name such as "4x4" may mean another section."""
    if not _written(draft, section.shown_in(draft.system), draft.beam["section"]):
        raise BeamDesignError("its name would mean another section in those units.", "section")


def _written(draft: Draft, section: Section, first: object = None) -> bool:
    for name in filter(None, (first, *_spellings(section))):
        with suppress(BeamDesignError):
            read = own_section(_stand_in(draft, name))
            if (read.si, read.material, read.plies) == (
                section.si,
                section.material,
                section.plies,
            ):
                draft.beam["section"] = name
                return True
    return False


def _spellings(section: Section) -> Iterator[Any]:
    if section.typed and section.plies == 1:
        yield as_written(section.typed)
    for name in (section.name, *section.names):
        for words in (name, f"{name} {section.material.name}", f"{section.family} {name}"):
            yield from (words, f"{section.plies}-ply {words}")


def _stand_in(draft: Draft, section: object) -> bd.Job:
    """What a name means hangs on the design and the units alone."""
    system = system_of({"units": draft.project.get("units")} | draft.beam, draft.system)
    entries = {"spans": ["1 m"], "units": system}
    design = dict(Draft(as_file(dict(draft.beam))).design)
    bracing = design.get("bracing")
    holds = bracing.values() if isinstance(bracing, dict) else [bracing]
    if "continuous" not in holds:
        design.pop("bracing", None)  # its positions are off so short a beam
    elif bracing != "continuous":
        design["bracing"] = "continuous"
    return bd.read(
        contents(entries | {"design": design} | ({"section": section} if section else {}))
    )
