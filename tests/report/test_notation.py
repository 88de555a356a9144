"""Print speaks the reader's language, while JSON and Python keep their own."""

import pytest

import beamdesign as bd
from beamdesign.core import markup
from beamdesign.core.formula import Symbol, sqrt
from beamdesign.member_design.record.wording import check_title
from beamdesign.report.blocks import Equation
from beamdesign.report.content import full_report
from beamdesign.report.content.verdict import verdict
from beamdesign.report.drawing.typeset import typeset
from beamdesign.report.html import render_html
from helpers import EXAMPLES, named, pdf_pages, simple, uniform


def printed(result, tmp_path):
    bd.write_report(result, tmp_path / "b.pdf")
    return " ".join(pdf_pages(tmp_path / "b.pdf"))


def equations(candidate):
    blocks = full_report(candidate.calculation).blocks
    return [markup.plain(each.text) for each in blocks if isinstance(each, Equation)]


def floor(design, span="30 ft", width="12 ft"):
    pressures = {"dead": "40 psf", "live": "50 psf"}
    loads = [uniform(size, width=width, case=case) for case, size in pressures.items()]
    return bd.design(bd.read(simple(span, loads, design=design)))


@pytest.fixture(scope="module")
def eurocode():
    return bd.design(bd.read(EXAMPLES / "eurocode-beam.toml"))


def test_a_eurocode_report_has_its_own_letters_and_units(eurocode, tmp_path):
    text, working = printed(eurocode, tmp_path), " ".join(equations(eurocode.best))
    for words in ("use IPE330 in S235", "1.35G + 1.5Q", "9 kN/m G", "11770 cm⁴", "G + Q; G."):
        assert words in text
    for words in ("1.35D", "D + L", "mm⁴", "deflection-"):
        assert words not in text
    assert "N_cr = (π²·E·I_z)/L² = (π² × 210 GPa × 788.1 cm⁴)/((5.7 m)²) = 502.8 kN" in working
    assert "√(I_w/I_z + (G·I_t)/N_cr)" in working


def test_json_and_python_keep_theirs(eurocode):
    bending = named(eurocode.best, "bending")
    assert bending.combination == "1.35D + 1.5L"
    assert {"Iy", "J", "Cw", "Z", "d", "bf", "Wpl"} <= bending.values.keys()
    assert str(bending.values["Iy"].units) == "millimeter ** 4"
    assert bending.to_dict()["values"]["J"]["unit"] == "mm^4"


def test_a_flat_section_bends_about_z():
    design = {"standard": "EN 1993-1-1", "orientation": "flat"}
    job = bd.read(simple("2 m", [uniform("1 kN/m", case="dead")], section="UPN200", design=design))
    assert any(line.startswith("W_z = W_pl,z") for line in equations(bd.check(job)))


@pytest.mark.parametrize(
    "design", [{"standard": "AISC 360-22"}, {"allowable_bending": "24 ksi", "families": ["W"]}]
)
def test_steel_under_psf_prints_kips_and_returns_pounds(design, tmp_path):
    ranking = floor(design, "14 ft", "4 ft")
    text = printed(ranking, tmp_path)
    assert "kip·ft" in text
    assert "lb·ft" not in text
    assert "pound" in str(ranking.analysis.moment.max.value.units)


@pytest.mark.slow
def test_timber_keeps_pounds_until_they_would_need_a_power_of_ten(tmp_path):
    design = {"standard": "NDS 2018", "bracing": "continuous"}
    joist = printed(floor(design | {"material": "DF-L No.2"}, "12 ft", "16 in"), tmp_path)
    assert "(lb·ft)" in joist
    assert " in DF-L No.2" in joist
    assert "lb·ft" not in printed(floor(design | {"material": "24F-V4"}), tmp_path)


def test_advice_has_a_place_of_its_own(eurocode):
    calculation = eurocode.with_alternatives(1)
    said = verdict(calculation, calculation.member)
    assert said.advice == eurocode.advice.words
    assert said.advice not in said.detail
    assert "<b>Advice:</b>" in render_html([said])


def test_a_grade_too_weak_for_the_allowable_stress_is_not_named(tmp_path):
    design = {"allowable_bending": "400 MPa", "families": ["IPE"]}
    calculation = bd.design(bd.read(simple(design=design))).calculation
    assert " in " not in verdict(calculation, calculation.member).headline


def test_a_bar_covers_the_whole_of_a_root():
    inside = Symbol("a", 9.0, None) + Symbol("b", 16.0, None)
    text = sqrt(inside).in_symbols()
    (bar,) = typeset(text, 8.0).rules
    argument = typeset(inside.in_symbols(), 8.0)
    assert bar.width >= argument.width
    assert bar.y > argument.ascent
    assert markup.plain(text) == "√(a + b)"
    assert "border-top" in render_html([Equation([text])])


def test_check_names_are_words():
    names = ["deflection-live", "bearing-bending", "shear"]
    assert [*map(check_title, names)] == ["Deflection, live load", "Bearing with bending", "Shear"]


def test_a_eurocode_depth_limit_is_on_h(tmp_path):
    design = {"standard": "EN 1993-1-1", "max_depth": "250 mm"}
    beam = simple("4 m", [uniform("5 kN/m", case="dead")], design=design, section="IPE300")
    result = bd.check(bd.read(beam))
    working = " ".join(equations(result))
    assert "h_max" in working
    assert "d_max" not in working


def test_a_pattern_is_printed_in_words_and_keeps_its_name_in_python(tmp_path):
    supports = [bd.Pin("0 ft"), bd.Roller("20 ft"), bd.Roller("50 ft")]
    loads = [bd.Distributed("0.2 kip/ft", case="dead"), bd.Distributed("1 kip/ft", case="snow")]
    result = bd.check(bd.Beam("50 ft", supports, loads), bd.AISC(bracing="continuous"), "W18x50")
    # The longer span deflects most when the shorter one has least load.
    names = [each.combination for each in result.checks]
    assert "D + 0.7S, S on span 2 and half elsewhere" in names
    bd.write_report(result, tmp_path / "b.pdf")
    text = " ".join(" ".join(pdf_pages(tmp_path / "b.pdf")).split())
    assert "D + 0.7S (full snow on span 2, half on span 1)" in text
