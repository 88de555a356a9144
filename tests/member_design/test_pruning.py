"""Passing over arrangements by their ceilings must change nothing."""

from itertools import accumulate
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beamdesign as bd
from helpers import couple, point, support, uniform

SECTIONS = {
    "AISC 360-22": ["W12x19", "W16x26", "W14x90", "C12x25", "HSS10x4x3/16", "Pipe8XS", "WT6x20"],
    "EN 1993-1-1": ["IPE240", "IPE400", "HEB200", "UPN260", "RHS200x100x8"],
}
BRACING = ["supports", "continuous", ["2 m"], {"top": ["1 m", "2.5 m"]}, {"bottom": "continuous"}]


@st.composite
def beams(draw):
    def one_of(*choices):
        return draw(st.sampled_from(choices))

    ends = list(accumulate(draw(st.lists(st.integers(3, 9), min_size=1, max_size=4)), initial=0))
    standard = one_of(*SECTIONS)
    bearing = one_of({}, {}, {"bearing": "70 mm"})
    loads = [uniform(f"{one_of(1, 9)} kN/m", case="dead"), uniform("8 kN/m", case="live")]
    more = [
        uniform("-14 kN/m", case="wind"),
        uniform(["0", "12 kN/m"], start="1 m", case="snow"),
        point("150 kN", "0.5 m", case="live", **bearing),
        point("-30 kN", "2.2 m", case="live"),
        couple("25 kN*m", "1.3 m", case="live"),
    ]
    loads += [more[index] for index in draw(st.sets(st.integers(0, 4), max_size=2))]
    design = {"standard": standard, "bracing": one_of(*BRACING)}
    design |= one_of({}, {}, *({"load_height": each} for each in ("top", "center", "bottom")))
    design |= one_of({}, {}, {"combinations": [{"dead": 1.2, "live": -1, "wind": 1, "snow": 1}]})
    if standard.startswith("EN"):
        design |= one_of({}, {"annex": "UK"}, {"buckling_method": "general"}, {"gamma_M1": 1.1})
    return {
        "length": f"{ends[-1] + one_of(0, 0, 1.5)} m",
        "supports": [support(one_of("pin", "pin", "fixed"), f"{x} m", **bearing) for x in ends],
        "hinges": one_of([], [], [f"{ends[1] + 1} m"]) if len(ends) > 3 else [],
        "loads": loads,
        "section": one_of(*SECTIONS[standard]),
        "design": design,
    }


TIMBER = {
    "NDS 2018": [
        ("DF-L No.2", "2x12"),
        ("DF-L No.2", "2x6"),
        ("DF-L No.2", "2-2x12"),
        ("DF-L No.2", "6x6"),
        ("24F-V4", "GL3-1/8x24"),
        ("24F-V4", "GL5-1/8x22-1/2"),
    ],
    "EN 1995-1-1": [
        ("C24", "38x225"),
        ("C24", "75x225"),
        ("GL24h", "GL90x630"),
        ("C16", "100x100"),
    ],
}


@st.composite
def timber_beams(draw):
    beam, standard = draw(beams()), draw(st.sampled_from(list(TIMBER)))
    material, section = draw(st.sampled_from(TIMBER[standard]))
    design = {
        key: beam["design"][key] for key in beam["design"].keys() & {"bracing", "combinations"}
    }
    design |= {"standard": standard, "material": material}
    if standard.startswith("NDS"):
        design |= draw(st.sampled_from([{}, {"shear_at_d": True}, {"self_weight": False}]))
    # Two patterned cases make working out every arrangement too slow.
    loads = [load for load in beam["loads"] if load["case"] != "snow"]
    return beam | {"section": section, "design": design, "loads": loads}


def outcome(beam):
    checked = bd.check(bd.read(beam)).calculation.member.checked
    # Which of bending and slenderness is met first depends on the order of the work.
    checks = sorted(checked.checks, key=lambda each: each.name == "slenderness")
    states = (*checks, *checked.segments)
    return (
        checked.utilization,
        [each.name for each in states],
        [each.utilization for each in states],
    )


@pytest.mark.parametrize("kind", [beams, timber_beams])
@given(st.data())
def test_the_checks_are_those_of_working_out_every_arrangement(kind, data):
    beam = data.draw(kind())
    worst, names, utilizations = outcome(beam)
    with patch("beamdesign.member_design.arranged_loads._FEWEST_SURVEYED", 10**9):
        expected = outcome(beam)
    assert (worst, names) == (pytest.approx(expected[0], rel=1e-9), expected[1])
    assert utilizations == pytest.approx(expected[2], rel=1e-9)


@pytest.mark.parametrize(
    ("standard", "material", "sections"),
    [
        ("NDS 2018", "DF-L No.2", ["2x6", "2x8", "2x10", "2x12", "3x8", "3x10", "4x6", "4x8"]),
        ("EN 1995-1-1", "C24", ["47x150", "47x175", "47x200", "47x225", "63x175", "75x150"]),
        ("EN 1993-1-1", "S235", ["IPE80", "IPE100", "IPE120", "IPE140", "HEA100"]),
    ],
)
def test_on_many_spans_a_design_passes_the_sections_that_pass_a_check(standard, material, sections):
    job = bd.read(
        {
            "spans": ["3 m", "3.6 m", "2.4 m", "3 m", "3.3 m", "3 m", "2.7 m"],
            "loads": [uniform("0.8 kN/m", case="dead"), uniform("1.8 kN/m", case="live")],
            "design": {"standard": standard, "material": material},
        }
    )
    checks = [bd.check(job, section=name) for name in sections]
    passing = {each.section.name: each.utilization for each in checks if each.ok}
    ranked = bd.design(job, sections=sections).candidates
    assert 0 < len(passing) < len(sections)
    assert {each.section.name: each.utilization for each in ranked} == pytest.approx(passing)
