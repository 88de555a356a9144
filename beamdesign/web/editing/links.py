"""Keeping a link on the same reaction while the beam that it names is edited."""

from collections.abc import Mapping
from contextlib import suppress
from copy import deepcopy
from math import isclose
from typing import Any, NamedTuple

from beamdesign.core.errors import BeamDesignError
from beamdesign.core.fields import normalized_key
from beamdesign.inputs.beam_file.structure import read_beam
from beamdesign.inputs.schedule.unread_row import UnreadRow
from beamdesign.model import Beam, Point
from beamdesign.units import Kind, measured
from beamdesign.web.draft import Draft
from beamdesign.web.form.whole_form import as_file

_STRUCTURE = ("length", "spans", "supports")


class _Relinked(NamedTuple):
    beams: list[dict[str, Any]]
    notes: list[list[str]]
    """On each link that is broken or in doubt, after the mark of the beam that has it."""


class _Supports(NamedTuple):
    """A beam's supports in the order that they are listed, which need not be from the left."""

    places: list[float]
    beam: Beam

    def letter(self, index: int) -> str:
        return list(self.beam.support_names.values())[sorted(self.places).index(self.places[index])]

    def named(self, index: int) -> str:
        at = measured(self.places[index], Kind.LENGTH, is_us=self.beam.length.is_us)
        return f"support {self.letter(index)}, at {at.text}"

    def index_of(self, typed: object) -> int | None:
        indices = sorted(range(len(self.places)), key=self.places.__getitem__)
        ends = {"left": 0, "l": 0, "right": -1, "r": -1}
        known = {word: indices[end] for word, end in ends.items()}
        return (known | {normalized_key(self.letter(n)): n for n in indices}).get(
            normalized_key(str(typed))
        )

    def index_at(self, x: float) -> int | None:
        return next((n for n, at in enumerate(self.places) if isclose(at, x, abs_tol=1e-6)), None)


def links_of(beam: Mapping[str, Any]) -> list[dict[str, Any]]:
    loads = beam.get("loads")
    listed = loads if isinstance(loads, list) else []
    return [each for each in listed if isinstance(each, dict) and "beam" in each]


def mark_of(beam: Mapping[str, Any]) -> str:
    return str(beam.get("mark", ""))


def has_own_mark(beams: list[dict[str, Any]], index: int) -> bool:
    marks = [normalized_key(mark_of(each)) for each in beams]
    return bool(marks[index]) and marks.count(marks[index]) == 1


def relinked(beams: list[dict[str, Any]], index: int, beam: dict[str, Any]) -> list[dict[str, Any]]:
    """With `beam` in the place of one, whose new mark and support letters the links then take."""
    return _relinked(beams, index, beam).beams


def link_notes(draft: Draft) -> list[list[str]]:
    """Return a note for each link that the open beam's edits have broken or put in doubt."""
    beams = Draft(draft.project).tables("beams")
    if not 0 <= draft.index < len(beams):
        return []
    return _relinked(beams, draft.index, as_file(draft.beam)).notes


def settle_links(draft: Draft, *, have_stayed: bool = False) -> str:
    """Put the open beam's supports into its project, and return what that did to the links.

    Later edits are then compared with these supports, and not with those that it was opened with.
    """
    beams, now = Draft(draft.project).tables("beams"), as_file(draft.beam)
    if not 0 <= draft.index < len(beams):
        return ""
    beam = {key: each for key, each in beams[draft.index].items() if key not in _STRUCTURE}
    beam |= {key: deepcopy(now[key]) for key in _STRUCTURE if key in now}
    beams, notes = _relinked(beams, draft.index, beam, have_stayed=have_stayed)
    draft.project = draft.project | {"beams": beams}
    draft.notes += [each for each in notes if each not in draft.notes]
    return " ".join(text for _, text in notes)


def _relinked(
    beams: list[dict[str, Any]], index: int, beam: dict[str, Any], *, have_stayed: bool = False
) -> _Relinked:
    """`have_stayed` says that supports have come, gone or been reordered, but none has moved."""
    was, changed = beams[index], deepcopy(beams)
    changed[index] = beam
    old, is_alone = mark_of(was), has_own_mark(beams, index)
    links = [
        (mark_of(each), link)
        for each in changed
        for link in links_of(each)
        if str(link["beam"]) == old
        or (is_alone and normalized_key(str(link["beam"])) == normalized_key(old))
    ]
    if mark_of(beam) != old and has_own_mark(changed, index):
        for _, link in links:
            link["beam"] = beam["mark"]
    is_the_same = all(was.get(key) == beam.get(key) for key in _STRUCTURE)
    if is_the_same or not was.keys() & _STRUCTURE:
        return _Relinked(changed, [])
    notes = [
        (mark, f"The supports of {old} have changed. Check their letters in the row of {mark}.")
        for mark, each in zip(map(mark_of, changed), changed, strict=True)
        if old and normalized_key(old) in normalized_key(_links_as_typed(each))
    ]
    before, after = (_supports(each) if links else None for each in (was, beam))
    for mark, link in links:
        if said := _follow(link, before, after, have_stayed):
            notes.append((mark, f"The supports of {link['beam']} have changed. {mark} {said}"))
    return _Relinked(changed, [list(each) for each in dict.fromkeys(notes)])


def _links_as_typed(beam: Mapping[str, Any]) -> str:
    """Return the links in a beam's unread row, which are text and so cannot follow a support."""
    with suppress(BeamDesignError):
        if "unread" in beam and not (row := UnreadRow.from_entries(beam["unread"])).waiting:
            return " ".join(cell.text for cell in row.cells if cell.key == "carries")
    return ""


def _follow(
    link: dict[str, Any], before: _Supports | None, after: _Supports | None, have_stayed: bool
) -> str:
    """Give a link the new letter of its support, and return whatever must be said of that."""
    typed, check = link.get("support"), "Check that it is the one meant."
    if after is None or not typed:  # the link has no result until that is fixed
        return ""
    if before is None:
        return f"carries its support {typed}, which may now be another. {check}"
    if (old := before.index_of(typed)) is None:
        return ""
    # Typing or dragging a position leaves each support in its own place in the list.
    are_paired = len(before.places) == len(after.places)
    if have_stayed:
        new = after.index_at(before.places[old])
    else:
        new = old if are_paired else _likeliest(before, after, old)
    if new is None:
        link["support"] = ""
        return f"carried its {before.named(old)}, which is gone. Choose another for that load."
    if after.index_of(typed) != new:
        link["support"] = after.letter(new)
    if are_paired or have_stayed:
        return ""
    return f"carried its {before.named(old)}, and now carries its {after.named(new)}. {check}"


def _likeliest(before: _Supports, after: _Supports, old: int) -> int | None:
    """Return what a support became when spans were typed in or out, at either end or between."""
    from_left, from_right = (
        [after.index_at(x + shift) for x in before.places]
        for shift in (0, after.beam.length - before.beam.length)
    )
    found = min(from_left, from_right, key=lambda indices: indices.count(None))
    for end, now in (
        (0, after.index_at(0)),
        (before.beam.length, after.index_at(after.beam.length)),
    ):
        if found[old] is None and before.index_at(end) == old and now not in found:
            return now
    return found[old]


def _supports(beam: Mapping[str, Any]) -> _Supports | None:
    """Return where the supports are, even if too few to hold the beam; or None if unclear."""
    with suppress(BeamDesignError):
        if "spans" in beam:
            read = read_beam({key: beam[key] for key in _STRUCTURE if key in beam})
            return _Supports(list(read.supports_at), read)
        places = [each.get("at") for each in Draft(dict(beam)).tables("supports")]
        fixed = [{"type": "fixed", "at": at} for at in places]
        markers = [{"type": "point", "force": "1 N", "at": at} for at in places]
        read = read_beam({"length": beam.get("length"), "supports": fixed, "loads": markers})
        return _Supports([float(each.at) for each in read.loads if isinstance(each, Point)], read)
    return None
