"""Reading XLS workbooks. xlrd, unlike faster readers, tells a cell in error from a blank one."""

from io import StringIO
from typing import Any

import xlrd
from xlrd.biffh import XLRDError

from beamdesign.core.errors import ErrorCode
from beamdesign.inputs.spreadsheets.grid import MOST_COLUMNS, MOST_ROWS, Cell, Grid, error_cell
from beamdesign.inputs.spreadsheets.sheet import PROTECTED, Sheet


def read_xls(data: bytes) -> list[Grid]:
    """Return the visible sheets."""
    # An XLSX workbook with a password is wrapped in the same container as an XLS one.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise ErrorCode.FILE.error(PROTECTED)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO()
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise ErrorCode.FILE.error(PROTECTED) from None
        raise
    return [_grid(book, page) for page in book.sheets() if page.visibility == 0]


def _grid(book: Any, page: Any) -> Grid:
    beyond_limits = (
        page.row_values(row, MOST_COLUMNS if row < MOST_ROWS else 0) for row in range(page.nrows)
    )
    is_oversize = any(value != "" for values in beyond_limits for value in values)
    sheet = Sheet(page.name, is_oversize=is_oversize)
    for row in range(page.nrows):
        if not sheet.wants(row):
            break
        for column, cell in enumerate(page.row(row)):
            if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
                # The result of a formula, or what a script leaves in place of one.
                sheet.possible_placeholders.add((row, column))
            elif cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                number_format = style.format_str if style else None
                sheet.put(row, column, _value(book, cell), number_format or "General")
    for top, below, left, beyond in page.merged_cells:
        sheet.merge(top, left, below - 1, beyond - 1)
    sheet.hidden_rows.update(row for row, info in page.rowinfo_map.items() if info.hidden)
    sheet.hidden_columns.update(column for column, info in page.colinfo_map.items() if info.hidden)
    return sheet.grid()


def _value(book: Any, cell: Any) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_NUMBER:
            return float(cell.value)
        case xlrd.XL_CELL_DATE:
            try:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            except (OverflowError, ValueError):
                return error_cell("#VALUE!")
    return str(cell.value)
