"""The spans and supports of a row."""

import re
from itertools import accumulate
from typing import Any, NamedTuple

from beamdesign.core import fields
from beamdesign.core.errors import ErrorCode, listed, quoted
from beamdesign.inputs.beam_file.support_words import RESTS_ON, is_a_wall, resting_as_pins
from beamdesign.inputs.schedule.cell_words import SUPPORT_KINDS, hints_at_supports, support_kind
from beamdesign.inputs.schedule.cells import SEPARATOR, RowCells
from beamdesign.inputs.schedule.column_names import how_to_ignore
from beamdesign.inputs.schedule.columns import number_of
from beamdesign.inputs.schedule.row_cautions import Caution
from beamdesign.inputs.spreadsheets import Column
from beamdesign.model.supports import TWIST_RESTRAINT
from beamdesign.units import Kind, Measure, measured, read_positive

_LONGEST_BEARINGS = 0.6
"""How far, in meters, a member may run past its span before that is taken for an overhang."""


class Structure(NamedTuple):
    spans: list[Measure]
    kind: str
    details: dict[str, Any]
    """The keys that every support takes."""

    @property
    def is_simple(self) -> bool:
        return len(self.spans) == 1 and self.kind in ("simple", "continuous")

    def position(self, x: float) -> str:
        return measured(x, Kind.LENGTH, is_us=self.spans[0].is_us).text

    def entries(self) -> dict[str, Any]:
        """Return the length and the supports, as a beam file gives them."""
        ends = ["0", *map(self.position, accumulate(self.spans))]
        supports: list[dict[str, Any]] = [{"type": "roller", "at": at} for at in ends]
        is_built_in = self.kind in ("cantilever", "propped", "fixed")
        supports[0]["type"] = "fixed" if is_built_in else "pin"
        if self.kind == "fixed":
            supports[-1]["type"] = "fixed"
        if self.kind in ("cantilever", "overhang"):
            supports.pop()
        supports = [each | self.details for each in supports]
        for each in supports:
            if each["type"] == "fixed":  # which also stops twist
                each.pop("twist_restraint", None)
        return {"length": ends[-1], "supports": supports}


def read_structure(cells: RowCells) -> Structure:
    spans = _spans(cells)
    for column, length in cells.quantities("length"):
        cells.column = column
        excess = read_positive(length, Kind.LENGTH) - sum(spans)
        if excess > 1e-6 and "span" in column.name.lower():
            cells.caution("this is longer than the span that is used.")
        if excess > _LONGEST_BEARINGS:
            raise ErrorCode.UNCLEAR_COLUMN.error(
                f"{quoted(length)} is well beyond the span.",
                hint='Give any overhang in the span, as "6; 2"; or ' + how_to_ignore("this column"),
            )
    kind = _kind(cells)
    if kind in ("simple", "cantilever") and len(spans) > 1:
        raise ErrorCode.CONFLICT.error(f'"{kind}" takes one span.')
    if kind == "overhang" and len(spans) == 1:
        raise ErrorCode.CONFLICT.error(f'"{kind}" takes a span and then the overhang.')
    details: dict[str, Any] = {}
    for column, text in cells.filled("supports", "type"):
        if _names_what_it_rests_on(column, text) and kind not in ("cantilever", "fixed"):
            cautions: list[str] = []
            resting_as_pins([text, text], cautions)
            cells.cautions.append(Caution(cautions[0], row=cells.row.number))
            if is_a_wall(text):
                details["twist_restraint"] = "wall"
    if bearing := cells.agreed(cells.quantities("bearing")):
        details["bearing"] = read_positive(bearing[1], Kind.DIMENSION)
    for _, text in cells.filled("stiffened"):
        details["stiffened"] = fields.flag(text, "")
    for _, text in cells.filled("twist_restraint"):
        details["twist_restraint"] = "wall" if is_a_wall(text) else TWIST_RESTRAINT.read(text, "")
    return Structure(spans, kind, details)


def _spans(cells: RowCells) -> list[Measure]:
    spans = []
    numbered = sorted(cells.filled("span"), key=lambda each: int(number_of(each[0]) or 0))
    for column, text in numbered:
        cells.column = column
        if re.search(r"(?:ft|feet|')\.? ?[,+] ?[0-9][0-9 ./]*(?:in|\")", text, re.IGNORECASE):
            raise ErrorCode.AMBIGUOUS.error(
                f"{quoted(text)} may be one span or two.",
                hint="Write 12 ft 6 in, or part them with ;.",
            )
        for part in SEPARATOR.split(text):
            if re.fullmatch(r"[0-9]+ ?/ ?[0-9]+[^0-9]*", part):
                raise ErrorCode.AMBIGUOUS.error(
                    f"{quoted(part)} may be a fraction or two spans.", hint='Write "6; 5".'
                )
            spans.append(read_positive(cells.table.quantity(part, column.unit), Kind.LENGTH))
    if not spans:
        cells.column = cells.table.keyed("span")[0]
        raise ErrorCode.INCOMPLETE.error("the span is missing.")
    return spans


def _kind(cells: RowCells) -> str:
    found = []
    for column, text in cells.filled("supports"):
        if _names_what_it_rests_on(column, text):
            continue
        kind = support_kind(text) or fields.keyword(text, SUPPORT_KINDS, "")
        found.append((column, kind))
    has_own_column = bool(found)
    for column, text in cells.filled("type"):
        if _names_what_it_rests_on(column, text):
            continue
        if named := support_kind(text):
            # "Cantilever" is a fair word for a beam that its supports column calls an overhang.
            if not (has_own_column and named == "cantilever" and found[0][1] == "overhang"):
                found.append((column, named))
        elif not has_own_column and (hints_at_supports(text) or _is_about_supports(column.name)):
            raise ErrorCode.UNKNOWN_NAME.error(
                f"{quoted(text)} is not a known kind of support.",
                hint=f"Use {listed(SUPPORT_KINDS)}, here or in a column supports.",
            )
    agreed = cells.agreed(found, lambda kind: "simple" if kind == "continuous" else kind)
    return agreed[1] if agreed else "continuous"


def _names_what_it_rests_on(column: Column, text: str) -> bool:
    """Return whether a cell about supports says `padstone`, `post` or the like."""
    is_of_supports = column.key == "supports" or _is_about_supports(column.name)
    return is_of_supports and text in RESTS_ON and not support_kind(text)


def _is_about_supports(heading: str) -> bool:
    return bool(re.search("support|fixity|end", heading, re.IGNORECASE))
