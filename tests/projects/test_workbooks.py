"""The same guards hold in each format of workbook."""

import zipfile

import openpyxl
import pytest
import xlwt

import beamdesign as bd
from helpers import refusal, saved, simple
from projects import sheets
from projects.sheets import EUROCODE, HARD, HEADINGS, loads, scheduled

TITLES = HEADINGS.split(",")
SETTINGS = {"design": EUROCODE}


@pytest.fixture(params=["xlsx", "xls", "ods"])
def workbook(request, tmp_path):
    def make(*rows, **layout):
        path = tmp_path / f"book.{request.param}"
        getattr(sheets, request.param)(path, rows, **layout)
        return path

    return make


def test_two_rows_of_merged_headings(workbook):
    rows = [["Mark", "Span (m)", "Load (kN/m)"], [None, None, "Dead", "Live"], ["B", 6, 10, 1.125]]
    path = workbook(*rows, merged=[(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 3)], wide=True)
    result = bd.schedule(path, SETTINGS)
    assert loads(result.rows[0]) == {"dead": 10, "live": 1.125}
    assert list(result.to_frame().columns[2:4]) == ["Load (kN/m) Dead", "Load (kN/m) Live"]


def test_a_unit_in_a_number_format_follows_a_merge_down(workbook):
    rows = [[*TITLES, "Width (m)"], ["A", 6, 4, 5, 3], ["B", 6, None, 5, 2]]
    path = workbook(*rows, formats={(1, 2): "kN/m²"}, merged=[(1, 2, 2, 2)])
    assert [loads(row)["dead"] for row in bd.schedule(path, SETTINGS).rows] == [12, 8]


def test_an_error_or_an_unknown_unit_is_not_taken_for_a_load(workbook):
    path = workbook(TITLES, ["A", 6, 4, "#REF!"], ["B", 6, 4, 5], formats={(2, 3): "tons"})
    first, second = bd.schedule(path, SETTINGS).rows
    assert "row 2, column D (Live): this cell holds the error #REF!" in first.error
    assert "three tons" in second.error


def test_hidden_rows_and_columns_are_read_with_a_caution(workbook):
    path = workbook(TITLES, ["A", 6, 4, 5], ["B", 6, 4, 5], hidden_rows=[2], hidden_columns=[3])
    result = bd.schedule(path, SETTINGS)
    assert loads(result.rows[1]) == {"dead": 4, "live": 5}
    places = [each.partition(":")[0] for each in result.cautions if "hidden" in each]
    assert places == ["Column D (Live)", "Row 3 (B)"]


def test_a_damaged_workbook(workbook):
    path = workbook(TITLES, ["A", 6, 4, 5])
    path.write_bytes(path.read_bytes()[:700])
    assert "may be damaged" in refusal(bd.schedule, path, SETTINGS)


def test_a_catalog(workbook, tmp_path):
    path = workbook(["Name", "Price (EUR/m)"], ["IPE 400", 70], ["IPE 450", 60])
    design = {"allowable_bending": "160 MPa", "catalog": path.name, "rank_by": "cost"}
    assert bd.design(bd.read(saved(tmp_path, simple(design=design)))).best.section.name == "IPE450"


def test_a_workbook_with_a_password(tmp_path):
    sheets.ods(tmp_path / "b.ods", [TITLES])
    with zipfile.ZipFile(tmp_path / "b.ods", "a") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest:encryption-data/>")
    (tmp_path / "b.xlsx").write_bytes(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
    sheets.xls(tmp_path / "b.xls", [TITLES])
    # The record after the first becomes FILEPASS, which marks a workbook as encrypted.
    data = (tmp_path / "b.xls").read_bytes()
    (tmp_path / "b.xls").write_bytes(data.replace(b"\xe1\x00\x02\x00", b"\x2f\x00\x02\x00", 1))
    for name in ("b.ods", "b.xlsx", "b.xls"):
        assert "password-protected" in refusal(bd.schedule, tmp_path / name, SETTINGS)


@pytest.mark.parametrize(
    ("number_format", "value", "live"),
    [
        ('0.0,"kN/m"', 12000, 12),
        (r"0\ \N\/\m", 500, 0.5),
        ("# ?/8", 1.5, 1.5),
        ('0.0" (max)"', 5, 5),
        ('_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 5, 5),
        ("0%", 5, None),
        ('0,.0" kN/m"', 12440, 12.44),
        ('0"."000" kN/m"', 12440, 12.44),
        ('[>=1000]0.0," kN/m";0" N/m"', 400, 0.4),
        ('[>=1000]0.0,"k";0', 5, 5),
        ('0.0,"k"', 12400, None),
        ("#,##0.0,", 12400, None),
    ],
)
def test_number_formats(tmp_path, number_format, value, live):
    sheets.xlsx(tmp_path / "b.xlsx", [TITLES, ["B", 6, 1, value]])
    book = openpyxl.load_workbook(tmp_path / "b.xlsx")
    book.active["D2"].number_format = number_format
    book.save(tmp_path / "b.xlsx")
    (row,) = bd.schedule(tmp_path / "b.xlsx", SETTINGS).rows
    assert (None if row.error else loads(row)["live"]) == live


def test_a_formula_of_0_that_may_be_true_gets_a_caution(tmp_path):
    with (
        zipfile.ZipFile(HARD / "formula-saved-as-zero.xlsx") as source,
        zipfile.ZipFile(tmp_path / "b.xlsx", "w") as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b' fullCalcOnLoad="1"', b""))
    (row,) = bd.schedule(tmp_path / "b.xlsx", SETTINGS).rows
    assert row.cautions[0].startswith("Row 2, column D (Live): this formula was saved as 0")


def test_characters_that_xml_forbids_do_not_spoil_the_output(tmp_path):
    scheduled(tmp_path, f"{HEADINGS},Notes\nB,6,1,1,a\uffffb\ufffec\x0bd").write(
        tmp_path / "o.xlsx"
    )
    assert openpyxl.load_workbook(tmp_path / "o.xlsx")["Beams"]["E2"].value == "a b c d"


def rewritten(path, *changes):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            for old, new in changes:
                part = part.replace(old, new)
            archive.writestr(name, part)
    return path


def with_live_cell(folder, attributes, content, *changes):
    """The rows of an ODS schedule whose live load is this cell."""
    sheets.ods(folder / "b.ods", [TITLES, ["B", 6, 4, "HERE"]])
    cell = ("><x:p>HERE</x:p>", f" {attributes}>{content}")
    return bd.schedule(rewritten(folder / "b.ods", cell, *changes), SETTINGS).rows


ERRORS = ["#¡REF!", "#¿NOMBRE?", "#¡DIV/0!", "#NV", "#N/A", "#ЗНАЧ!", "#Н/Д", "Fehler:502"]


@pytest.mark.parametrize("shown", ERRORS)
def test_an_error_in_any_language_saved_as_zero(tmp_path, shown):
    zero = 't:formula="of:=A9" o:value-type="float" o:value="0"'
    (row,) = with_live_cell(tmp_path, zero, f"<x:p>{shown}</x:p>")
    assert f"column D (Live): this cell holds the error {shown}" in row.error


@pytest.mark.parametrize("shown", ERRORS)
def test_an_error_in_any_language_saved_as_text(workbook, tmp_path, shown):
    in_a_book = bd.schedule(workbook([*TITLES, "Section"], ["B", 6, 4, 5, shown]), SETTINGS)
    for result in (in_a_book, scheduled(tmp_path, f"{HEADINGS}\nB,6,4,{shown}")):
        assert f"holds the error {shown}" in result.rows[0].error


@pytest.mark.parametrize(
    "content",
    [
        "<x:h>12</x:h>",
        "<x:list><x:list-item><x:p>12</x:p></x:list-item></x:list>",
        "<o:annotation><x:p>was 9</x:p></o:annotation><x:p>12</x:p>",
        "<x:p>1<o:annotation><x:p>9</x:p></o:annotation><x:span>2</x:span></x:p>",
    ],
)
def test_any_block_of_text_in_an_ods_cell_is_read(tmp_path, content):
    (row,) = with_live_cell(tmp_path, "", content)
    assert loads(row)["live"] == 12


def test_a_table_within_a_cell_is_no_beam(tmp_path):
    cells = "".join(f"<t:table-cell><x:p>{each}</x:p></t:table-cell>" for each in "X345")
    (row,) = with_live_cell(tmp_path, "", f"<t:table><t:table-row>{cells}</t:table-row></t:table>")
    assert "a table of its own" in row.error


@pytest.mark.parametrize(
    ("value", "shown", "has_formats", "live"),
    [
        (12440, "12 kN/m", False, 12.44),
        (12440, "12,4 kN/m", False, 12.44),
        (400, "0.4 kN/m", False, 0.4),
        (400, "0,400 kN/m", False, 0.4),
        (0.4, "0 kN/m", False, 0.4),
        (12400, "12 400 N/m", False, 12.4),
        (12400, "12.400 N/m", True, 12.4),
        (12.4, "12.400 kN/m", False, 12.4),
        (1.5, "1 1/2", False, 1.5),
        (12.4, "1.24E+01", False, 12.4),
        (12400, "12.400 kN/m", False, None),
        (12400, "12.4", False, None),
        (1240, "12.40 kN/m", False, None),
    ],
)
def test_an_ods_number_shown_in_thousands(tmp_path, value, shown, has_formats, live):
    formats = [("<o:body>", "<o:number-style/><o:body>")] * has_formats
    number = f'o:value-type="float" o:value="{value}"'
    (row,) = with_live_cell(tmp_path, number, f"<x:p>{shown}</x:p>", *formats)
    assert (None if row.error else loads(row)["live"]) == live


def test_an_xls_number_shown_in_thousands(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Beams")
    for row, cells in enumerate([TITLES, ["A", 6, 4], ["B", 6, 4]]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value)
    for row, number_format in enumerate(['0," kN/m"', "0.0,"], 1):
        sheet.write(row, 3, 12440, xlwt.easyxf(num_format_str=number_format))
    book.save(tmp_path / "b.xls")
    with_unit, bare = bd.schedule(tmp_path / "b.xls", SETTINGS).rows
    assert loads(with_unit)["live"] == 12.44
    assert "holds 12440, and its format shows it as 12.44" in bare.error


@pytest.mark.parametrize(
    "changes",
    [
        [(" (", "_x000D_\n(")],
        [
            (f"schemas.openxmlformats.org/{part}/2006/", f"purl.oclc.org/ooxml/{part}/")
            for part in ("spreadsheetml", "officeDocument", "drawingml")
        ],
    ],
    ids=["carriage returns", "strict"],
)
def test_xlsx_as_excel_may_save_it(tmp_path, changes):
    sheets.xlsx(tmp_path / "b.xlsx", [TITLES, ["B", 6, 4, 5]])
    (row,) = bd.schedule(rewritten(tmp_path / "b.xlsx", *changes), SETTINGS).rows
    assert loads(row) == {"dead": 4, "live": 5}
