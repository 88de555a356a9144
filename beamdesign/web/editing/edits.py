"""The edits that the page may ask for. Each takes a draft and one value, and may say something."""

import json
from collections.abc import Callable

from beamdesign.core import fields
from beamdesign.core.errors import BeamDesignError, ErrorCode
from beamdesign.editing.standard_change import usual_section
from beamdesign.job import read_system
from beamdesign.member_design.record.advice_record import Edit, with_edits
from beamdesign.standards import STANDARDS
from beamdesign.web import wire
from beamdesign.web.draft import MODES, Draft
from beamdesign.web.editing import additions, load_kinds, modes, project_beams
from beamdesign.web.editing.dropped_schedule import correct_row, finish_waiting_rows
from beamdesign.web.editing.project_beams import settle_links
from beamdesign.web.editing.starters import started
from beamdesign.web.editing.unit_change import set_units
from beamdesign.web.form.plain_words import summary


def edited(draft: Draft, query: wire.EditQuery) -> wire.Edited:
    """Make the edit that the query names, and return the new draft with any notice."""
    name = fields.keyword(query.get("edit", ""), EDIT_NAMES, "edit")
    value = query.get("value", "")
    try:
        if name == "mode":
            notice = _set_mode(draft, fields.keyword(value, MODES, "mode"), query.get("shown", ""))
        else:
            notice = _EDITS[name](draft, value) or ""
    except BeamDesignError as error:
        raise error.code.error(summary(error, draft.beam)) from None
    return {"draft": draft.entries(), "notice": notice}


def _set_mode(draft: Draft, mode: wire.Mode, shown: str) -> str:
    if mode == "project":
        notice = settle_links(draft)
        project_beams.show_project(draft)
        finish_waiting_rows(draft)
        return notice
    if draft.mode == "project" and len(draft.tables("beams")) == 1:
        if "unread" in draft.tables("beams")[0]:
            raise ErrorCode.INCOMPLETE.error(
                "open the beam, and correct its row of the schedule first."
            )
        project_beams.leave_project(draft)
    if draft.mode == "project" or (draft.project and mode not in ("design", "check")):
        raise ErrorCode.UNSUPPORTED.error(
            "a project's beams are designed or checked, one at a time."
        )
    return modes.set_mode(draft, mode, shown)


def _use_section(draft: Draft, name: str) -> None:
    draft.beam["section"] = name


def _add_part(draft: Draft, name: str) -> None:
    additions.add_part(draft, name)
    if draft.mode == "design":
        draft.mode = "check"


def _take_advice(draft: Draft, value: str) -> None:
    try:
        edits = [Edit(tuple(each["path"]), each["value"]) for each in json.loads(value)]
        draft.beam = with_edits(draft.beam, edits)
    except (ValueError, TypeError, LookupError, AttributeError):
        raise ErrorCode.CONFLICT.error("that change no longer fits the beam.") from None


def _use_inferred(draft: Draft, _: str) -> str:
    draft.kept["beam"] = modes.inferred_beam(draft)
    return modes.set_mode(draft, "analysis")


def _add_beam(draft: Draft, _: str) -> None:
    beam = started({"units": draft.system}).beam
    project_beams.add_beam(draft, {key: beam[key] for key in ("length", "supports", "loads")})


def _copy_beam(draft: Draft, value: str) -> None:
    beams = draft.tables("beams")
    project_beams.add_beam(draft, dict(beams[_index(value, len(beams))]))


def _remove_support(draft: Draft, value: str) -> None:
    supports = draft.listed("supports")
    del supports[_index(value, len(supports))]
    draft.beam["supports"] = supports


def _keeping_links(edit: Callable[[Draft, str], None]) -> Callable[[Draft, str], str]:
    """Wrap an edit that adds, removes or reorders supports, and moves none of them."""

    def kept(draft: Draft, value: str) -> str:
        notice = settle_links(draft)
        edit(draft, value)
        return f"{notice} {settle_links(draft, have_stayed=True)}".strip()

    return kept


def _index(value: str, count: int) -> int:
    return int(fields.number(value, "beam", least=0, greatest=count - 1))


_EDITS: dict[str, Callable[[Draft, str], str | None]] = {
    "units": lambda draft, name: set_units(draft, read_system(name) or "SI"),
    "standard": lambda draft, name: modes.set_standard(draft, fields.keyword(name, STANDARDS, "")),
    "unknown": modes.solve_for,
    "choose": modes.choose_section,
    "section": _use_section,
    "catalog": lambda draft, _: _use_section(draft, usual_section(draft.beam, draft.system)),
    "part": _add_part,
    "support": _keeping_links(lambda draft, _: additions.add_support(draft)),
    "remove-support": _keeping_links(_remove_support),
    "hinge": lambda draft, _: additions.add_hinge(draft),
    "load": load_kinds.add_load,
    "kind": load_kinds.change_load,
    "spans": _keeping_links(lambda draft, _: additions.as_spans(draft)),
    "supports": _keeping_links(lambda draft, _: additions.as_supports(draft)),
    "advice": _take_advice,
    "inferred": _use_inferred,
    "open": lambda draft, n: project_beams.open_beam(draft, _index(n, len(draft.tables("beams")))),
    "beam": _add_beam,
    "copy": _copy_beam,
    "row": correct_row,
}
EDIT_NAMES = (*_EDITS, "mode")
