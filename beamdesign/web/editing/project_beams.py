"""One beam of a project is edited with its whole design in view, and then put back."""

from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from itertools import count
from typing import Any

from beamdesign.core.errors import BeamDesignError
from beamdesign.core.fields import meaning, normalized_key
from beamdesign.inputs.schedule.shared_design import overridden
from beamdesign.model.load_keys import CASE_WORDS
from beamdesign.web.draft import Draft
from beamdesign.web.editing.links import has_own_mark, links_of, mark_of, relinked
from beamdesign.web.editing.modes import mode_of, set_mode
from beamdesign.web.form.whole_form import as_file

_SHARED = ("units", "project", "schema")


def whole_file(draft: Draft) -> dict[str, Any]:
    """What Save writes, and what every result is for."""
    if not draft.project:
        return as_file(draft.beam)
    project, listed = draft.project, beams_of(draft.project)
    if not 0 <= draft.index < len(listed):
        raise BeamDesignError("the project has no such beam.")
    shared, beam = _design(project), as_file(draft.beam)
    beams = relinked([_whole(each, shared) for each in listed], draft.index, beam)
    unchanged = {n: each for n, each in enumerate(listed) if beams[n] == _whole(each, shared)}
    return as_file(sharing(project, beams, unchanged))


def sharing(
    project: Mapping[str, Any],
    beams: list[dict[str, Any]],
    as_they_were: Mapping[int, dict[str, Any]] | None = None,
) -> dict[str, Any]:
    """From beams that each have their whole design, a project in which each has only its own.

    A shared key that some beam does without is no longer shared.
    """
    shared, wholes = dict(_design(project)), [_design(each) for each in beams]
    while extra := {
        key
        for whole in wholes
        for key in _merged(shared, _own(whole, shared)).keys() - whole.keys()
    }:
        shared = {key: value for key, value in shared.items() if key not in extra}
    kept = as_they_were if as_they_were and shared == _design(project) else {}
    listed = [
        kept.get(n) or _with_design(beam, _own(whole, shared))
        for n, (beam, whole) in enumerate(zip(beams, wholes, strict=True))
    ]
    return _with_design(project, shared) | {"beams": listed}


def open_beam(draft: Draft, index: int) -> None:
    project = whole_file(draft)
    if not 0 <= index < len(beams_of(project)):
        raise BeamDesignError("the project has no such beam.")
    draft.project, draft.index = project, index
    draft.beam, draft.kept = deepcopy(_whole(beams_of(project)[index], _design(project))), {}
    is_checked = "section" in draft.beam and mode_of(draft.beam) != "design"
    draft.mode = "check" if is_checked else "design"
    if not draft.beam.keys() & {"length", "spans", "supports"}:
        ends = [{"type": "pin", "at": "0"}, {"type": "roller", "at": "L"}]
        draft.beam |= {"length": "", "supports": ends}


def show_project(draft: Draft) -> None:
    """A lone beam becomes the first of a new project."""
    kept = draft.kept if draft.mode == "project" else {}
    if draft.project:
        _close_beam(draft)
    elif "beams" not in draft.beam:
        if draft.mode not in ("design", "check"):
            set_mode(draft, "design")
        beam = as_file(draft.beam)
        shared = {key: beam.pop(key) for key in _SHARED if key in beam}
        draft.beam = sharing(shared | {"design": _design(beam)}, [{"mark": "B1", **beam}])
        kept = {"alone": [draft.text, draft.name, draft.mode, draft.kept]}
        draft.text = draft.name = ""
    draft.mode, draft.project, draft.kept = "project", {}, kept


def _close_beam(draft: Draft) -> None:
    """Links could not follow it through a mark that is blank, or that is another's."""
    project = whole_file(draft)
    is_renamed = mark_of(draft.beam) != mark_of(beams_of(draft.project)[draft.index])
    if is_renamed and not has_own_mark(beams_of(project), draft.index):
        raise BeamDesignError("give this beam a mark of its own first.")
    draft.notes, draft.beam = notes_of(draft), project


def notes_of(draft: Draft) -> list[list[str]]:
    """Those of the open beam follow its mark."""
    if not draft.project:
        return draft.notes
    old, new = mark_of(beams_of(draft.project)[draft.index]), mark_of(draft.beam)
    return [[new if mark and mark == old else mark, text] for mark, text in draft.notes]


def leave_project(draft: Draft) -> None:
    """Its only beam stands alone again."""
    project, kept = draft.beam, draft.kept.get("alone")
    open_beam(draft, 0)
    shared = {key: project[key] for key in (*_SHARED, "title") if key in project}
    own = {key: each for key, each in draft.beam.items() if key not in ("mark", "group")}
    draft.beam, draft.project = shared | own, {}
    draft.text, draft.name, draft.mode, draft.kept = kept or ("", "", draft.mode, {})


def add_beam(draft: Draft, beam: dict[str, Any]) -> None:
    """It is opened, since it needs its own span and loads."""
    show_project(draft)
    beams = beams_of(draft.beam)
    # A link or a note may still name a beam that was removed, and must not pass to this one.
    linked = (str(link["beam"]) for each in beams for link in links_of(each))
    taken = set(
        map(normalized_key, (*map(mark_of, beams), *linked, *(mark for mark, _ in draft.notes)))
    )
    mark = next(name for n in count(1) if normalized_key(name := f"B{n}") not in taken)
    draft.beam["beams"] = [*beams, {"mark": mark} | {k: v for k, v in beam.items() if k != "mark"}]
    open_beam(draft, len(beams))


def needed_for(project: dict[str, Any], index: int) -> tuple[dict[str, Any], int]:
    """The project with only the beams that one depends on, and that one's place among them."""
    beams, wanted, pending = beams_of(project), set(), [index]
    marks = [normalized_key(mark_of(each)) for each in beams]
    groups = [normalized_key(str(each.get("group", ""))) for each in beams]
    carried = [{normalized_key(str(link["beam"])) for link in links_of(each)} for each in beams]
    # A beam below can decide the edition of ASCE 7 that snow load takes.
    looks_below = "combinations" not in _design(project) and any(map(_has_snow, beams))
    while pending:
        wanted.add(n := pending.pop())
        names = {marks[n], *carried[n]}
        names |= {marks[m] for m, each in enumerate(carried) if looks_below and marks[n] in each}
        related = (
            m for m in range(len(beams)) if marks[m] in names or groups[m] == groups[n] != ""
        )
        pending += [m for m in related if m not in wanted and m not in pending]
    order = sorted(wanted)
    return project | {"beams": [beams[n] for n in order]}, order.index(index)


def _has_snow(beam: Mapping[str, Any]) -> bool:
    loads = beam["loads"] if isinstance(beam.get("loads"), list) else []
    cases = (each.get("case") for each in loads if isinstance(each, dict))
    return any(meaning(case, CASE_WORDS) == "snow" for case in cases)


def beams_of(project: Mapping[str, Any]) -> list[dict[str, Any]]:
    beams = project.get("beams", [])
    if not isinstance(beams, list) or not all(isinstance(each, dict) for each in beams):
        raise BeamDesignError("expected a table with a mark for each beam.", "beams")
    return beams


def _design(entries: Mapping[str, Any]) -> dict[str, Any]:
    design = entries.get("design")
    return design if isinstance(design, dict) else {}


def _with_design(entries: Mapping[str, Any], design: dict[str, Any]) -> dict[str, Any]:
    changed = {**entries, "design": design}
    return changed if design else {key: each for key, each in changed.items() if key != "design"}


def _merged(shared: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    with suppress(BeamDesignError):
        return overridden(shared, own)
    return shared | own


def whole_design(beam: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    return _merged(shared, _design(beam))


def _whole(beam: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    return _with_design(beam, whole_design(beam, shared))


def _own(whole: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    """What differs; and then whatever that keeps from being shared, as another standard does."""
    own = {key: value for key, value in whole.items() if key not in shared or shared[key] != value}
    for _ in range(2):
        merged = _merged(shared, own)
        own |= {key: value for key, value in whole.items() if key not in merged}
    return own
