"""Every word of a material's or a section's name is understood, or the name is refused."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd
from beamdesign.inputs.beam_file.describe import describe
from beamdesign.sections import read_material
from helpers import refusal, simple, uniform
from projects.sheets import HEADINGS, scheduled

# Each name is listed under all that is true of it, and each word under what it says.
GRADES = {
    "timber sawn softwood": ["DF-L No.1", "SPF No.2", "C24"],
    "timber sawn hardwood": ["D30"],
    "timber glulam softwood": ["GL24h", "24F-V4"],
    "timber LVL softwood": ["LVL 2.0E", "Microllam"],
    "steel carbon": ["A36", "S355", "350W"],
    "steel stainless": ["304L"],
    "aluminum": ["6061-T6"],
}
SECTIONS = {
    "timber sawn softwood": ["2x10 SPF No.2", "47x200 C24", "(2) 2x10 DF No.1"],
    "timber glulam softwood": ["5-1/8x12 24F-V4", "140x360 glulam"],
    "timber LVL softwood": ["1.75x11.875 LVL"],
    "steel carbon mass": ["W8x10 A36", "IPE200 S355", "C8x11.5 A36"],
    "steel carbon": ["L100x100x10 S275"],
    "steel carbon cold": ["RHS100x50x5 S355"],
    "steel carbon cold round": ["CHS114.3x5 S355"],
}
WORDS = {
    "timber": ["timber", "wood", "kiln-dried"],
    "sawn": ["sawn", "KVH", "EN 338", "& Btr", "dimension lumber"],
    "glulam": ["glulam", "GLB", "BSH", "EN 14080"],
    "LVL": ["LVL"],
    "PSL": ["PSL", "Parallam"],
    "softwood": ["softwood"],
    "hardwood": ["hardwood"],
    "steel": ["steel", "AISI"],
    "carbon": ["mild steel", "carbon steel", "EN 10025"],
    "stainless": ["stainless"],
    "aluminum": ["aluminum", "aluminium"],
    "cold": ["cold formed", "ERW"],
    "round": ["round", "dia"],
    "mass": ["kg/m", "lb/ft"],
    "unknown": ["reclaimed", "клееный", "集成材", "?", " " * 200 + "rotten"],
}


def pairs(table):
    return st.sampled_from([(key, each) for key, listing in table.items() for each in listing])


@pytest.mark.parametrize(("read", "names"), [(read_material, GRADES), (bd.section, SECTIONS)])
@settings(max_examples=10 * settings.default.max_examples)
@given(data=st.data())
def test_a_name_with_an_untrue_word_is_refused(read, names, data):
    truths, name = data.draw(pairs(names))
    _, word = data.draw(pairs({k: v for k, v in WORDS.items() if k not in truths.split()}))
    assert refusal(read, " ".join(data.draw(st.permutations([name, word]))))


@pytest.mark.parametrize(
    ("section", "material", "grade"),
    [
        ('3 1/2" x 9"', "DF glulam", "24F-V4"),
        ('3 1/2" x 9"', "glulam, Douglas fir", "24F-V4"),
        ('3 1/2" x 9"', "Southern Pine GLB", "24F-V3"),
        ("3-1/2x9 DF glulam", None, "24F-V4"),
        ("3-1/2x9 GLB", "DF", "24F-V4"),
        ("3-1/2x9 GLB", "SYP", "24F-V3"),
    ],
)
def test_a_species_of_glulam_is_not_sawn(section, material, grade):
    """A permit sheet's beam. By hand fb = wL²/8S is 1,715 psi: under 2,400, but twice No.2's Fb."""
    design = {"standard": "NDS", "bracing": "continuous"}
    design |= {"material": material} if material else {}
    loads = [uniform("144 plf", case="dead"), uniform("480 plf", case="live")]
    job = bd.read(simple("9.25 ft", loads, section=section, design=design))
    for result in (bd.check(job), bd.check(bd.read(describe(job)))):
        assert (result.ok, result.section.material.name) == (True, grade)
        assert any(grade in caution for caution in result.cautions)


@pytest.mark.parametrize("name", ["RHS100x50x5 S355 EN 10219", "RHS100x50x5 ERW"])
def test_a_word_that_means_cold_formed(name):
    assert bd.section(name).name == "CFRHS100x50x5"


@pytest.mark.parametrize(
    ("name", "plies"),
    [
        ("2/240x35", 2),
        ("(3) 240mm x 35mm C24", 3),
        ("double 200x25", 2),
        ("2/10x1", 2),
        ("3 ply 4x12 LVL", 3),
    ],
)
def test_a_name_that_is_offered_keeps_the_plies(name, plies):
    offered = re.search(r"(?:first, as|you mean) (.+?)(?:[;,?]| or )", refusal(bd.section, name))
    assert bd.section(offered[1]).plies == plies


@pytest.mark.parametrize("name", ["2 no 203x133x26 UB", "(2) W8x11", "double C8x11"])
def test_a_count_of_steel_sections_is_not_lost_in_a_refusal(name):
    assert "with a count" in refusal(bd.section, name)


@pytest.mark.parametrize("cells", ["Steel,C45", "Steel C45,", "Timber,S355"])
def test_a_schedules_material_must_be_true_of_its_grade(tmp_path, cells):
    (row,) = scheduled(tmp_path, f"{HEADINGS},Material,Grade\nB,6,1,1,{cells}").rows
    assert "is not known as a grade of" in row.error
