"""Changing the system of units, so that every value and every name means what it did."""

from typing import Any

from beamdesign.editing.entries import design_of, tables_of
from beamdesign.editing.section_names import name_in_units
from beamdesign.editing.shared_settings import standalone
from beamdesign.units import System
from beamdesign.web.draft import Draft
from beamdesign.web.editing.modes import file_system
from beamdesign.web.form.field_units import converted, system_of
from beamdesign.web.form.whole_form import typed_design


def set_units(draft: Draft, system: System) -> None:
    was_chosen = "section" in draft.beam and draft.kept.get("chosen") == draft.beam["section"]
    if draft.project:
        before = file_system(draft)
        draft.project = _file_in(draft.project, draft.system, system)
        draft.beam = _beam_in(draft.beam, {}, before, system)
    else:
        draft.beam = _file_in(draft.beam, draft.system, system)
    draft.system, draft.kept = system, _kept_in(draft.kept, system)
    if was_chosen:
        draft.kept["chosen"] = draft.beam["section"]


def _file_in(file: dict[str, Any], usual: System, system: System) -> dict[str, Any]:
    draft = Draft(_beam_in(file, {}, system_of(file, usual), system))
    if beams := tables_of(file, "beams"):
        shared, units = design_of(draft.beam), {"units": file.get("units")}
        draft.beam["beams"] = [
            _beam_in(each, shared, system_of(units | each, usual), system) for each in beams
        ]
    return draft.beam | {"units": system}


def _beam_in(
    beam: dict[str, Any], shared: dict[str, Any], before: System, system: System
) -> dict[str, Any]:
    """Return one beam in other units, with a section name that still means the same section."""
    beam = {key: each for key, each in converted(beam, system).items() if key != "units"}
    if isinstance(name := beam.get("section"), str):
        design = typed_design(standalone(beam, shared))
        beam["section"] = name_in_units(design, name, before, system)
    return beam


def _kept_in(kept: dict[str, Any], system: System) -> dict[str, Any]:
    """Return, in other units, what other modes and standards have set aside."""
    kept = converted(kept, system)
    if "beam" in kept:
        kept["beam"] = converted(kept["beam"], system)
    for name, design in kept.get("designs", {}).items():
        kept["designs"][name] = converted({"design": design}, system)["design"]
    return kept
