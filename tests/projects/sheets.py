"""Short ways to make a schedule, and to see what was read from it."""

import zipfile
from xml.sax.saxutils import quoteattr

import openpyxl
import xlwt

import beamdesign as bd
from helpers import ROOT

HARD = ROOT / "tests" / "cases" / "hard-schedules"
EUROCODE = {"standard": "EN 1993-1-1", "families": ["IPE"], "bracing": "continuous"}
HEADINGS = "Mark,Span (m),Dead (kN/m),Live (kN/m)"


def scheduled(folder, text, **settings):
    (folder / "beams.csv").write_text(text, encoding="utf-8")
    return bd.schedule(folder / "beams.csv", {"design": EUROCODE} | settings)


def job(row):
    assert row.error is None
    return row.result.calculation.job


def loads(row):
    """By case, in kN/m; and by case and position in m, in kN."""
    sums = {}
    for load in job(row).beam.loads:
        is_point = load.type == "point"
        key = (load.case, round(load.at, 6)) if is_point else load.case
        sums[key] = sums.get(key, 0) + (load.downward if is_point else load.downward[0]) / 1000
    return {key: round(size, 6) for key, size in sums.items()}


def xlsx(path, rows, *, formats=(), merged=(), hidden_rows=(), hidden_columns=(), wide=False):
    """Places count from 0; `merged` holds (top, left, bottom, right). So too for xls and ods."""
    book = openpyxl.Workbook()
    sheet = book.active
    for row in rows:
        sheet.append(row)
    for (row, column), unit in dict(formats).items():
        sheet.cell(row + 1, column + 1).number_format = f'0" {unit}"'
    for top, left, bottom, right in merged:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    for row in hidden_rows:
        sheet.row_dimensions[row + 1].hidden = True
    for column in hidden_columns:
        sheet.column_dimensions[chr(65 + column)].hidden = True
    if wide:
        book.create_sheet("Programme").append(list(range(250)))
    book.save(path)


def xls(path, rows, *, formats=(), merged=(), hidden_rows=(), hidden_columns=(), wide=False):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Beams", cell_overwrite_ok=True)
    for top, left, bottom, right in merged:
        sheet.merge(top, bottom, left, right)
    for row, cells in enumerate(rows):
        for column, value in enumerate(cells):
            unit = dict(formats).get((row, column))
            if value == "#REF!":
                sheet.row(row).set_cell_error(column, 0x17)
            elif value is not None:
                style = xlwt.easyxf(num_format_str=f'0" {unit}"' if unit else "General")
                sheet.write(row, column, value, style)
    for row in hidden_rows:
        sheet.row(row).hidden = True
    for column in hidden_columns:
        sheet.col(column).hidden = True
    if wide:
        book.add_sheet("Programme").write(0, 250, 1)
    book.save(path)


def ods(path, rows, *, formats=(), merged=(), hidden_rows=(), hidden_columns=(), wide=False):
    spans = {(t, l): (b - t + 1, r - l + 1) for t, l, b, r in merged}

    def cell(row, column, value):
        height, width = spans.get((row, column), (1, 1))
        keys = f't:number-rows-spanned="{height}" t:number-columns-spanned="{width}"'
        if value is None:
            return "<t:table-cell/>"
        if value == "#REF!":
            keys += ' t:formula="of:=#REF!" o:value-type="string" o:string-value=""'
        elif not isinstance(value, str):
            keys += f' o:value-type="float" o:value="{value}"'
            value = f"{value} {dict(formats).get((row, column), '')}".strip()
        return f"<t:table-cell {keys}><x:p>{value}</x:p></t:table-cell>"

    def visibility(is_hidden):
        return f"t:visibility={quoteattr('collapse' if is_hidden else 'visible')}"

    body = "".join(f"<t:table-column {visibility(n in hidden_columns)}/>" for n in range(9))
    for row, cells in enumerate(rows):
        body += f"<t:table-row {visibility(row in hidden_rows)}>"
        body += "".join(cell(row, column, value) for column, value in enumerate(cells))
        body += '<t:table-cell t:number-columns-repeated="16000"/></t:table-row>'
    body += '<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>'
    tables = f'<t:table t:name="Beams">{body}</t:table>'
    if wide:
        tables += (
            '<t:table t:name="Programme"><t:table-row t:number-rows-repeated="1000000">'
            '<t:table-cell t:number-columns-repeated="16000" o:value-type="float" o:value="1"/>'
            "</t:table-row></t:table>"
        )
    names = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<o:document-content {names}><o:body><o:spreadsheet>{tables}</o:spreadsheet></o:body>"
            "</o:document-content>",
        )
