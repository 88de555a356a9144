"""Reading XLSX workbooks, through openpyxl."""

import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat

import openpyxl
from openpyxl.utils import coordinate_to_tuple, range_boundaries
from openpyxl.utils.escape import unescape

from beamdesign.inputs.spreadsheets.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Grid,
    error_cell,
    too_large,
)
from beamdesign.inputs.spreadsheets.sheet import Sheet, placeholder_formula, unsaved_formula

_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_COLUMNS_IN_EXCEL = 16_384


def read_xlsx(data: bytes, archive: zipfile.ZipFile) -> list[Grid]:
    """Return the visible sheets."""
    if any(_STRICT.search(archive.read(name)) for name in archive.namelist() if ".rels" in name):
        data = _as_transitional(archive)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of features that play no part here
        values, formulas = (
            openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=saved)
            for saved in (True, False)
        )
        is_stale = _asks_to_be_recalculated(archive)
        grids = []
        for page, path in zip(values.worksheets, _sheet_paths(archive), strict=True):
            if page.sheet_state == "visible":
                grids.append(_grid(page, formulas[page.title], archive.read(path), is_stale))
        return grids


def _sheet_paths(archive: zipfile.ZipFile) -> list[str]:
    """Return where each worksheet lies in the archive, in the order of the workbook's tabs."""

    def elements(path: str, tag: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(archive.read(path)).findall(f".//{{*}}{tag}")

    types = elements("[Content_Types].xml", "Override")
    named = (each.attrib["PartName"] for each in types if "main+xml" in each.get("ContentType", ""))
    workbook = next(named, "xl/workbook.xml").lstrip("/")
    folder, name = posixpath.split(workbook)
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join(folder, link.attrib["Target"]))
        for link in elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        if "chartsheet" not in link.get("Type", "")
    }
    attributes = (each for sheet in elements(workbook, "sheet") for each in sheet.items())
    links = (value for attribute, value in attributes if attribute.endswith("}id"))
    paths, present = (targets.get(link, "").lstrip("/") for link in links), set(archive.namelist())
    return [path for path in paths if path in present]


def _as_transitional(archive: zipfile.ZipFile) -> bytes:
    """A Strict Open XML workbook with the usual namespaces, which alone openpyxl knows."""
    output = BytesIO()
    with zipfile.ZipFile(output, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(name))
            copy.writestr(name, part)
    return output.getvalue()


def _asks_to_be_recalculated(archive: zipfile.ZipFile) -> bool:
    """Return whether it has the flag left by programs that write formulas with no values."""
    parts = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    return any(re.search(rb"fullCalcOnLoad=.(?:1|true)", part) for part in parts)


def _grid(page: Any, with_formulas: Any, source: bytes, is_stale: bool) -> Grid:
    sheet = Sheet(page.title, is_oversize=_is_oversize(source))
    empty_texts = set()
    for row, column, cell in _cells(page, sheet):
        if cell.value is not None:
            sheet.put(row, column, _value(cell), cell.number_format)
        elif cell.data_type == "str":
            empty_texts.add((row, column))
    if re.search(rb"<(?:\w+:)?f[ >/]", source):
        formulas = {
            (row, column): str(getattr(cell.value, "text", cell.value))
            for row, column, cell in _cells(with_formulas, sheet)
            if cell.data_type == "f" and (row, column) not in empty_texts
        }
        _mark_formulas(sheet, formulas, is_stale)
    if not sheet.is_oversize and re.search(rb"mergeCell|hidden|(?:ht|width)=.0", source):
        _read_layout(sheet, source)
    return sheet.grid()


def _is_oversize(source: bytes) -> bool:
    """Whether a cell beyond the limits has a value. No cell is built to find out."""
    row, column, reference, is_oversize = 0, 0, "", False

    def opened(name: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, reference
        tag = name.rpartition(":")[2]
        if tag == "row":
            row, column = int(float(attributes.get("r", row + 1))), 0
        elif tag == "c":
            column, reference = column + 1, attributes.get("r", "")
            if column > _COLUMNS_IN_EXCEL:  # openpyxl would build the whole row
                raise too_large()
        parser.CharacterDataHandler = filled if tag in ("v", "t") and not is_oversize else None

    def filled(text: str) -> None:
        nonlocal is_oversize
        last = coordinate_to_tuple(reference)[1] if reference else column
        is_oversize |= bool(text.strip()) and (row > MOST_ROWS or last > MOST_COLUMNS)

    parser = expat.ParserCreate()
    parser.StartElementHandler = opened
    parser.Parse(source, True)
    return is_oversize


def _cells(page: Any, sheet: Sheet) -> Iterator[tuple[int, int, Any]]:
    page.reset_dimensions()  # the size that a file declares is often wrong
    for row, cells in enumerate(page.iter_rows()):
        if not sheet.wants(row):
            return
        for column, cell in enumerate(cells):
            yield row, column, cell


def _value(cell: Any) -> Cell:
    if cell.data_type == "e":
        return error_cell(str(cell.value))
    if isinstance(cell.value, int) and not isinstance(cell.value, bool):
        return float(cell.value)
    if isinstance(cell.value, str) and "_x" in cell.value:
        # Excel writes a carriage return as _x000D_. Such escapes are units of UTF-16.
        return unescape(cell.value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    value: Cell = cell.value
    return value


def _mark_formulas(sheet: Sheet, formulas: dict[tuple[int, int], str], is_stale: bool) -> None:
    """Mark unsaved formulas. A 0 is a placeholder if the file is stale and all others are 0."""
    has_no_values = not any(sheet.get(*place) for place in formulas)
    for place, formula in formulas.items():
        value = sheet.get(*place)
        if value is None:
            sheet.put(*place, unsaved_formula(formula))
        elif value == 0 and is_stale and has_no_values:
            sheet.put(*place, placeholder_formula(formula))
        elif value == 0 and (is_stale or has_no_values):
            sheet.possible_placeholders.add(place)


def _read_layout(sheet: Sheet, source: bytes) -> None:
    """Record merged and hidden cells, which openpyxl omits from a sheet that it streams."""
    row = 0
    for _, element in ElementTree.iterparse(BytesIO(source)):
        tag = element.tag.rpartition("}")[2]
        if tag == "row":
            row = int(float(element.get("r", row + 1)))
            if _is_hidden(element, "ht"):
                sheet.hidden_rows.add(row - 1)
        elif tag == "col" and _is_hidden(element, "width"):
            last = min(int(element.attrib["max"]), MOST_COLUMNS)
            sheet.hidden_columns.update(range(max(int(element.attrib["min"]) - 1, 0), last))
        elif tag == "mergeCell":
            bounds = range_boundaries(element.attrib["ref"])
            left, top, right, bottom = (int(each or 1) - 1 for each in bounds)
            sheet.merge(top, left, bottom, right)
        element.clear()


def _is_hidden(element: ElementTree.Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or element.get(size) == "0"
