"""Reading OpenDocument spreadsheets, with the errors, formats and layout of their cells."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from itertools import groupby, product
from operator import attrgetter
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, iterparse

from beamdesign.core.errors import ErrorCode, quoted
from beamdesign.inputs.spreadsheets.grid import (
    ERROR_VALUE,
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Grid,
    Unreadable,
    error_cell,
)
from beamdesign.inputs.spreadsheets.sheet import PROTECTED, Sheet, unsaved_formula

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SHEET, _COLUMN, _ROW, _CELL, _COVERED = (
    _TABLE + name
    for name in ("table", "table-column", "table-row", "table-cell", "covered-table-cell")
)
# A table within one of these is no sheet, and its rows are no rows of the sheet.
_TAKEN_WHOLE = {_CELL, _COVERED, f"{_TABLE}shapes", f"{_TABLE}dde-links", f"{_OFFICE}text"}
_TAKEN_WHOLE |= {f"{_STYLE}style"}
_SHOWN_NUMBER = re.compile(
    r"([^0-9]*?)[-−]?((?:(?<!\w)[.,])?[0-9](?:[0-9.,'’\s]*[0-9])?)([^0-9].*)?"
)
_LONGEST_NUMBER = 100
_MOST_CELLS = MOST_ROWS * MOST_COLUMNS // 2


class _Run(NamedTuple):
    """A column, a row or a cell, with the places over which it is repeated."""

    page: Element
    element: Element
    rows: range
    columns: range


def read_ods(archive: zipfile.ZipFile) -> list[Grid]:
    """Return the visible sheets. Each is measured first, since a cell may repeat without end."""
    manifest = "META-INF/manifest.xml"
    if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
        raise ErrorCode.FILE.error(PROTECTED)
    may_scale = _may_scale(archive)

    def pages() -> Iterator[tuple[Element, Iterator[_Run]]]:
        with archive.open("content.xml") as content:
            yield from groupby(_runs(content), attrgetter("page"))

    sheets, room = [], float(_MOST_CELLS)
    for page, runs in pages():
        size = _size(runs)
        sheets.append(Sheet(page.get(f"{_TABLE}name", ""), is_oversize=size > room))
        room -= size if size <= room else 0
    return [_grid(sheet, runs, may_scale) for sheet, (_, runs) in zip(sheets, pages(), strict=True)]


def _may_scale(archive: zipfile.ZipFile) -> bool:
    """Whether a format may show numbers in thousands: one does, or the file lists no formats."""
    parts = [archive.read(name) for name in {"content.xml", "styles.xml"} & {*archive.namelist()}]
    has_formats = any(b":number-style" in part for part in parts)
    return not has_formats or any(b":display-factor" in part for part in parts)


def _elements(content: IO[bytes]) -> Iterator[Element]:
    """Yield each element as it opens, or as it closes if it is taken whole, and then free it."""
    parents: list[Element] = []
    whole = None
    for event, element in iterparse(content, ("start", "end")):
        if whole is not None and element is not whole:
            continue
        if event == "end":
            parents.pop()
            if parents:
                parents[-1].remove(element)
        else:
            parents.append(element)
        if element.tag in _TAKEN_WHOLE:
            whole = element if event == "start" else None
        if (event == "end") == (element.tag in _TAKEN_WHOLE):
            yield element


def _runs(content: IO[bytes]) -> Iterator[_Run]:
    """Yield the columns, rows and cells of the visible sheets."""
    hidden_styles, page = set(), None
    rows = columns = range(0)
    for element in _elements(content):
        if element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == _SHEET:
            page = None if element.get(f"{_TABLE}style-name", "") in hidden_styles else element
            rows = columns = range(0)
        elif page is not None and element.tag in (_COLUMN, _ROW, _CELL, _COVERED):
            if element.tag == _ROW:
                rows = _following(rows, _count(element, "rows-repeated"), MOST_ROWS)
                columns = range(0)
            else:
                columns = _following(columns, _count(element, "columns-repeated"), MOST_COLUMNS)
            yield _Run(page, element, rows, columns)


def _following(before: range, count: int, limit: int) -> range:
    """The next rows or columns, up to the first beyond the limit."""
    return range(min(before.stop, limit), min(before.stop + count, limit + 1))


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{name}", 1)))


def _size(runs: Iterable[_Run]) -> float:
    """The number of filled cells, or infinity if one of them is beyond the limits."""
    size = 0
    for _, element, rows, columns in runs:
        if element.tag == _CELL and _value(element, may_scale=False)[0] is not None:
            if rows.stop > MOST_ROWS or columns.stop > MOST_COLUMNS:
                return float("inf")
            size += len(rows) * len(columns)
    return size


def _grid(sheet: Sheet, runs: Iterable[_Run], may_scale: bool) -> Grid:
    merges, formulas = [], []
    for _, element, rows, columns in runs:
        if not sheet.wants(rows.start):
            break
        is_hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        if is_hidden and element.tag == _ROW:
            sheet.hidden_rows.update(rows)
        elif is_hidden and element.tag == _COLUMN:
            sheet.hidden_columns.update(columns)
        if element.tag != _CELL or columns.start >= MOST_COLUMNS:
            continue
        value, number_format = _value(element, may_scale)
        height, width = (_count(element, f"{each}-spanned") for each in ("rows", "columns"))
        for row, column in () if value is None else product(filter(sheet.wants, rows), columns):
            sheet.put(row, column, value, number_format)
            if f"{_TABLE}formula" in element.attrib:
                formulas.append((row, column))
            if height > 1 or width > 1:
                merges.append((row, column, row + height - 1, column + width - 1))
    if not any(sheet.get(*place) for place in formulas):
        sheet.possible_placeholders.update(formulas)
    for bounds in merges:
        sheet.merge(*bounds)
    return sheet.grid()


def _value(cell: Element, may_scale: bool) -> tuple[Cell, str]:
    """Return the value of a cell, and its number format as XLSX would write it."""
    blocks = [each for each in cell if each.tag.startswith(_TEXT)]
    shown = "\n".join(map(_text, blocks))
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    if cell.find(_SHEET) is not None:
        problem = "this cell holds a table of its own. Type its value in the cell itself."
        return Unreadable(shown or "(table)", problem), "General"
    if cell.get(_CALC_TYPE) == "error" or ERROR_VALUE.fullmatch(shown.strip()):
        return error_cell(shown or "#VALUE!"), "General"
    if kind in ("float", "currency", "percentage") and f"{_OFFICE}value" in cell.attrib:
        number = float(cell.attrib[f"{_OFFICE}value"])
        return (number, "0%") if kind == "percentage" else _as_shown(number, shown, may_scale)
    if formula and kind != "string" and not blocks:
        return unsaved_formula(formula.removeprefix("of:")), "General"
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true", "General"
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]), "yyyy-mm-dd"
    if kind == "time":
        problem = "this cell holds a time. Format it as text, and type it again."
        return Unreadable(shown, problem), "General"
    return shown or cell.get(f"{_OFFICE}string-value") or None, "General"


@lru_cache(maxsize=1024)
def _as_shown(number: float, shown: str, may_scale: bool) -> tuple[Cell, str]:
    """Return the number and its format, whose unit and scale are inferred from the shown text."""
    if re.fullmatch("0[0-9]+", shown) and float(shown) == number:
        return shown, "General"  # a mark such as 007
    parts = _SHOWN_NUMBER.fullmatch(shown[:_LONGEST_NUMBER])
    if parts is None or re.fullmatch(r"[eE][-+]?[0-9]+|/[0-9]+", parts[3] or ""):
        return number, "General"
    powers = _powers_of_a_thousand(number, parts[2])
    if (0 in powers and not may_scale) or (parts[3] or "").startswith("/"):
        powers = {0}
    if len(powers) > 1 and "," in parts[2]:
        return shown, "General"  # as if typed: its unit or the table settles the comma
    if len(powers) > 1 or (not powers and (parts[1] or parts[3])):
        problem = (
            f"this cell holds {number:.15g} and shows {quoted(shown)}, so its format may scale it."
            " Clear the format, and type the value with its unit."
        )
        return Unreadable(shown, problem), "General"
    power = max(powers, default=0)
    digits = "0.0##" + "," * power if power else "General"
    before, after = ("".join(f"\\{char}" for char in each or "") for each in (parts[1], parts[3]))
    return number, f"{before}{digits}{after}"


def _powers_of_a_thousand(number: float, shown: str) -> set[int]:
    """Return the powers of 1000 that scale the number to its text. 12.400 may be 12400 or 12.4."""
    digits = int(re.sub("[^0-9]", "", shown))
    mark = re.search("([.,])([0-9]+)$", shown)
    decimals = {len(mark[2])} if mark and shown.count(mark[1]) == 1 else {0}
    if re.fullmatch("[1-9][0-9]{0,2}[.,][0-9]{3}", shown):
        decimals.add(0)
    powers: list[int] = []
    for places in decimals:
        powers += [n for n in range(4) if abs(abs(number) * 10**places / 1000**n - digits) < 1][:1]
    return set(powers)


def _text(element: Element) -> str:
    """Return the text of an element, without any comment or drawing that is anchored in it."""
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    if not element.tag.startswith(_TEXT):
        return ""
    between = "\n" if element.tag in (f"{_TEXT}list", f"{_TEXT}list-item") else ""
    return (element.text or "") + between.join(_text(each) + (each.tail or "") for each in element)
