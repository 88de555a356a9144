import math

import pytest

import beamdesign as bd
from helpers import named, number, point, refusal, simple, support, uniform

BAR = {"shape": "rectangle", "width": "60 mm", "depth": "200 mm"}
EI = 200e9 * 0.06 * 0.2**3 / 12
STEEL = {"allowable_bending": "160 MPa", "material": {"E": "200 GPa"}, "self_weight": False}


def checked(beam, **design):
    return bd.check(bd.read(beam | {"section": BAR, "design": STEEL | design}))


@pytest.mark.parametrize(
    ("typed", "limit"), [("0.02 rad", 0.02), ("1 deg", math.pi / 180), ("1/200", 0.005)]
)
def test_the_end_slope_of_a_simple_span_is_wl3_over_24ei(typed, limit):
    slope = named(checked(simple(), slope=typed), "slope")
    assert slope.utilization == pytest.approx(10e3 * 6**3 / (24 * EI) / limit)


def test_a_shaft_is_sized_by_the_slope_at_its_nearer_bearing():
    shaft = simple(
        "300 mm", [point("3 kN", "100 mm")], section={"shape": "circle", "diameter": "?"}
    )
    design = STEEL | {"material": {"E": "207 GPa"}, "slope": "0.001 rad"}
    I = 3e3 * 0.2 * (0.3**2 - 0.2**2) / (6 * 0.3 * 207e9 * 0.001)  # P·b(L² − b²) / 6LEθ
    solved = bd.solve(shaft | {"design": design})
    assert number(solved.solved, "m") == pytest.approx((64 * I / math.pi) ** 0.25, rel=1e-5)


def test_patterned_load_turns_the_end_of_two_spans_by_wl3_over_32ei():
    beam = {"spans": ["6 m", "6 m"], "loads": [uniform("10 kN/m", case="live")]}
    slope = named(checked(beam, slope="0.01 rad", pattern=True), "slope")
    assert number(slope.demand, "rad") == pytest.approx(10e3 * 6**3 / (32 * EI))


def test_a_design_keeps_to_the_limit():
    design = STEEL | {"families": ["IPE"]}
    free, held = (
        bd.design(bd.read(simple(design=design | more))) for more in ({}, {"slope": "1/500"})
    )
    needed = 10e3 * 6**3 / (24 * 200e9 * 0.002)
    assert number(free.best.section.I, "m^4") < needed <= number(held.best.section.I, "m^4")
    assert held.runner_up.governing == "slope"


def test_a_bare_number_could_be_degrees_or_radians():
    assert "design.slope" in refusal(checked, simple(), slope=0.5)


def test_on_a_cantilever_the_limit_is_on_its_tip():
    beam = {"length": "2 m", "supports": [support("fixed", "0")], "loads": [point("2 kN", "2 m")]}
    slope = named(checked(beam, slope="0.001 rad"), "slope")
    assert number(slope.demand, "rad") == pytest.approx(2e3 * 2**2 / (2 * EI))
