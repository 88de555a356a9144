import json
import re
import tomllib
import tracemalloc
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd
from beamdesign.inputs.places import leaves, replaced
from helpers import ROOT, pdf_pages, point, refusal, simple, uniform
from projects import sheets
from reference.stepped_trains import train

SAVED = ROOT / "tests" / "formats" / "1"


def nested(depth):
    return [nested(depth - 1)] if depth else []


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ({"spans": ["1 m"] * 5001}, "limit of 5000"),
        (simple(loads=[point("1 N", "1 m")] * 20_001), "limit of 20000"),
        (simple(loads=[uniform(["0", "1 N/m"], exponent=10**9)]), "from 1 to 10"),
        (simple(design={"combinations": [{"dead": 1}] * 101}), "from 1 to 100"),
        (simple(design={"standard": "NDS 2018", "bracing": ["1 m"] * 201}), "at most 200"),
        (simple(hinges=nested(30)), "limit is 20"),
        (simple("2000 km"), "1000 km"),
        (simple(section={"shape": "circle", "diameter": "1e-9 m"}), "0.001 mm"),
        (simple("1" * 200 + " m"), "too long"),
        (simple(10**5000), "has no unit"),
        (simple(title="x" * 501), "500 characters"),
        (simple(loads=[train([1] * 41, [1] * 40)]), "limit of 40"),
        ({"spans": ["1 m"] * 31, "loads": [train([1])]}, "at most 30"),
        (simple(loads=[train([1]), *(point("1 N", f"{n} mm") for n in range(501))]), "at most 500"),
        (simple(section={"parts": [{"width": "1 m", "depth": "1 m", "y": "0"}] * 31}), "30"),
    ],
    ids=range(15),
)
def test_past_a_limit_the_refusal_names_it(entries, words):
    assert words in refusal(bd.read, entries)


@pytest.mark.parametrize(
    ("text", "words"),
    [("#" * 3_000_001, "limit of 3 MB"), ("a" + ".a" * 100_000 + " = 1", "nested")],
    ids=range(2),
)
def test_a_huge_file(tmp_path, text, words):
    (tmp_path / "b.toml").write_text(text)
    assert words in refusal(bd.read, tmp_path / "b.toml")


def peak_of_refusal(path):
    tracemalloc.start()
    try:
        assert "limit of 50000 rows" in refusal(bd.schedule, path)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("rows", "columns"), [(50_001, 20), (4000, 250), (1, 1_000_000)])
def test_an_oversized_text_table_is_refused_before_its_cells_are_kept(tmp_path, rows, columns):
    (tmp_path / "b.csv").write_text("sep=,\nMark,Span\n" + ("12," * columns + "\n") * rows)
    assert peak_of_refusal(tmp_path / "b.csv") < 30e6  # a million cells take 60 MB


@pytest.mark.slow
def test_an_oversized_ods_sheet_is_refused_before_its_cells_are_repeated(tmp_path):
    sheets.ods(tmp_path / "small.ods", [["Mark", "Span"], [1] * 150])
    with zipfile.ZipFile(tmp_path / "small.ods") as small:
        head, row, rest = small.read("content.xml").rpartition(b"<t:table-row t:visibility")
    with zipfile.ZipFile(tmp_path / "b.ods", "w") as large:
        repeated = row.replace(b" ", b' t:number-rows-repeated="49000" ')
        large.writestr("content.xml", head + repeated + rest)
    assert peak_of_refusal(tmp_path / "b.ods") < 30e6


def test_a_long_cell_is_refused_as_a_value_and_kept_as_a_note(tmp_path):
    long, listed = "level " * 5000 + "1", "; ".join(["0.01 kN @ 2"] * 300)
    rows = [f"A,6,4,{'1' * 32_000}", f"B,6,4,5,{long}", f"C,6,4,{listed}"]
    result = sheets.scheduled(tmp_path, "\n".join([f"{sheets.HEADINGS},Notes", *rows]))
    assert "column D (Live): this cell is longer than the limit of 2000" in result.rows[0].error
    assert result.rows[1].ok
    assert "Row 3 has a cell that is too long to be read to its end." in result.notes
    assert sheets.loads(result.rows[2])["live", 2] == 3
    result.write(tmp_path / "out.csv")
    assert long in (tmp_path / "out.csv").read_text(encoding="utf-8")
    assert result.to_frame()["Notes"][1] == long


def test_too_many_beams():
    assert "limit of 5000" in refusal(bd.schedule, {"beams": [simple(mark="B")] * 5001})


def test_too_many_spans_to_pattern():
    job = bd.read({"spans": ["6 m"] * 61, "loads": [uniform("1 kN/m", case="live")]})
    assert "at most 60" in refusal(bd.design, job, bd.AISC())


def outcome(work):
    """A result with no NaN or infinity in it, or a refusal."""
    try:
        return json.dumps(work().to_dict(), allow_nan=False)
    except bd.BeamDesignError as error:
        return error.problem


_FILES = [tomllib.loads(path.read_text()) for path in sorted(SAVED.glob("*.toml"))]
for each in _FILES:
    if "logo" in each.get("project", {}):
        each["project"]["logo"] = str(SAVED / "logo.png")
_FILES.append(json.loads((SAVED / "allowable.json").read_text()))
_ODD = st.sampled_from(
    [None, True, -1, 0, 1e300, float("nan"), "", "?", "L", "0", "-1 m", [], {}, [[]], {"a": 1}]
)


def damaged(entries, data):
    for _ in range(data.draw(st.integers(1, 2))):
        place, value = data.draw(st.sampled_from(list(leaves(entries)) or [(("length",), "")]))
        unit = str(value).partition(" ")[2]
        extreme = st.integers(-19, 19).map(lambda power, unit=unit: f"1e{power} {unit}")
        place = place[: data.draw(st.sampled_from([9, 9, 9, 2, 1]))]
        entries = (
            replaced(entries, place, data.draw(_ODD | extreme)) if place[0] in entries else entries
        )
    return entries


@pytest.mark.slow
@given(st.sampled_from(_FILES), st.data())
def test_any_value_in_any_file_under_any_command(entries, data):
    entries = damaged(entries, data)
    for command in (bd.analyze, bd.check):
        assert outcome(lambda command=command: command(bd.read(entries)))
    for command in (bd.explain, bd.infer, bd.solve):
        assert outcome(lambda command=command: command(entries))


@given(st.binary(max_size=40), st.integers(0, 400))
def test_any_bytes_in_a_beam_file(tmp_path, junk, at):
    data = (SAVED / "every-beam-key.toml").read_bytes()
    (tmp_path / "b.toml").write_bytes(data[:at] + junk + data[at:])
    assert outcome(lambda: bd.analyze(bd.read(tmp_path / "b.toml")))


def rows_or_refusal(*arguments):
    try:
        result = bd.schedule(*arguments)
    except bd.BeamDesignError as error:
        return error.problem
    return json.dumps([row.to_dict(1) for row in result.rows], allow_nan=False)


@pytest.mark.slow
@given(st.data())
def test_any_value_in_a_project(data):
    assert rows_or_refusal(damaged(tomllib.loads((SAVED / "project.toml").read_text()), data))


def corrupted(name, data):
    """With a few bytes overwritten, or cut short."""
    saved = bytearray((SAVED / name).read_bytes())
    for _ in range(data.draw(st.integers(1, 4))):
        saved[data.draw(st.integers(0, len(saved) - 1))] = data.draw(st.integers(0, 255))
    return saved[: data.draw(st.sampled_from([len(saved)] * 3 + [len(saved) // 2]))]


@pytest.mark.slow
@given(st.sampled_from(["linked.xls", "linked.ods", "schedule.xlsx"]), st.data())
def test_a_damaged_workbook(tmp_path, name, data):
    (tmp_path / name).write_bytes(corrupted(name, data))
    assert rows_or_refusal(tmp_path / name, SAVED / "linked-settings.toml")


@pytest.mark.slow
@given(st.data())
def test_any_markup_in_an_ods_sheet(tmp_path, data):
    with zipfile.ZipFile(SAVED / "linked.ods") as saved:
        members = {name: saved.read(name) for name in saved.namelist()}
    odd = st.sampled_from([b"", b"-1", b"1e999", b"x", b"99999999999", b"nan", b"date"])
    text = members["content.xml"].replace(
        b"<table:table-row", b'<table:table-row table:number-rows-repeated="1"'
    )
    start, end = data.draw(
        st.sampled_from([each.span(1) for each in re.finditer(b'="([^"]*)"', text)])
    )
    with zipfile.ZipFile(tmp_path / "b.ods", "w") as changed:
        for name, member in (
            members | {"content.xml": text[:start] + data.draw(odd) + text[end:]}
        ).items():
            changed.writestr(name, member)
    assert rows_or_refusal(tmp_path / "b.ods", SAVED / "linked-settings.toml")


@settings(max_examples=settings.default.max_examples // 3)
@given(st.data())
def test_a_damaged_logo(tmp_path, data):
    (logo := tmp_path / "logo.png").write_bytes(corrupted("logo.png", data))
    try:
        job = bd.read(simple(project={"logo": str(logo)}))
    except bd.BeamDesignError as error:
        assert error.field == "project.logo"
    else:
        bd.write_report(bd.analyze(job), tmp_path / "b.pdf", summary=True)
        assert len(pdf_pages(tmp_path / "b.pdf")) == 1
