"""Cautions on what a passing check leaves out: each where it belongs, and nowhere else."""

from itertools import islice

import pytest

import beamdesign as bd
from helpers import point, simple, uniform

AISC, NDS, EC5 = {"standard": "AISC"}, {"standard": "NDS"}, {"standard": "EC5", "material": "C24"}
ALLOWABLE = {"allowable_bending": "150 MPa"}
FLOOR = {"spacing": "400 mm", "width": "4 m", "mass": "35 kg/m^2"}
FLOOR["deck"] = {"thickness": "22 mm", "E": "3 GPa"}


def is_cautioned(words, section, loads, design, **keys):
    result = bd.check(bd.read(simple("3 m", loads, section=section, design=design, **keys)))
    return any(words in each for each in result.cautions)


def moving(force="2 kN", **more):
    return {"type": "moving", "force": force, "case": "live", **more}


CRANE = {"type": "moving", "forces": ["30 kN"] * 2, "spacings": ["2 m"], "case": "crane"}
HOISTS = [
    (moving(), AISC | {"load_height": "bottom"}),
    (moving(case="hoist"), {"standard": "EC3"}),
    (moving(type="hoist"), AISC),
    (moving(label="Trolley"), ALLOWABLE),
    (point("2 kN", "2 m", case="live", label="hoist"), AISC),
]


@pytest.mark.parametrize(("load", "design"), [*HOISTS, (moving("30 kN"), AISC)])
def test_a_hoist_bends_the_flange(load, design):
    assert is_cautioned("flange bending", "W8x10", [load], design)


@pytest.mark.parametrize(
    ("load", "design"),
    [(moving(), AISC), (CRANE, AISC), (moving("30 kN"), AISC | {"load_height": "top"})],
)
def test_a_light_or_top_running_load_does_not(load, design):
    assert not is_cautioned("flange bending", "W8x10", [load], design)


@pytest.mark.slow
def test_a_floors_concentrated_load_is_no_hoist_on_the_joist_or_on_its_girder():
    floor = [uniform("1 kN/m", case="live", alternative="area"), moving("30 kN", alternative="P")]
    assert not is_cautioned("flange bending", "W8x10", floor, AISC)
    link = {"type": "reaction", "beam": "J", "support": "A", "spacing": "400 mm"}
    joist = simple("3 m", [moving("30 kN")], mark="J", section="W8x10")
    beams = [joist, simple("4 m", [link], mark="G", section="W8x10")]
    girder = bd.schedule({"design": AISC, "beams": beams}).rows[1]
    assert girder.cautions and not any("flange bending" in each for each in girder.cautions)


@pytest.mark.slow
@pytest.mark.parametrize(("load", "design"), HOISTS)
def test_only_I_shapes_are_offered_for_a_hoist_unless_others_are_named(load, design):
    def shapes(**more):
        ranked = bd.design(bd.read(simple("9 m", [load], design=design | more)))
        return {each.section.shape.name for each in islice(ranked, 5)}

    assert shapes() == {"I"}
    assert "I" not in shapes(families=["tubes"])


@pytest.mark.parametrize(("case", "expected"), [("live", True), ("dead", False)])
def test_a_title_makes_a_hoist_of_a_stationary_live_load(case, expected):
    loads = [point("2 kN", "2 m", case=case)]
    assert is_cautioned("flange bending", "W8x10", loads, AISC, title="Monorail") == expected


def test_the_beam_that_carries_a_monorail_is_no_runway():
    link = {"type": "reaction", "beam": "Monorail", "support": "A", "at": "2 m"}
    runway = simple("3 m", [moving(case="hoist")], mark="Monorail", section="W8x10")
    beams = [runway, simple("4 m", [link], mark="G", section="W8x10")]
    rows = bd.schedule({"design": AISC, "beams": beams}).rows
    assert ["flange bending" in str(row.result.cautions) for row in rows] == [True, False]


def test_a_tube_under_a_hoist_is_cautioned_and_no_other_is_advised():
    beam = simple("6 m", [moving("30 kN", case="hoist")], section="HSS4x2x1/8", design=AISC)
    result = bd.check(bd.read(beam))
    assert any("a tube has none" in each for each in result.cautions)
    assert not result.ok and "HSS" not in str(result.advice)


@pytest.mark.parametrize(
    ("load", "design", "expected"),
    [
        (uniform("1.5 kPa", width="400 mm", case="live"), {}, True),
        (uniform("0.6 kN/m", case="live"), {}, True),
        (uniform("0.9 kN/m", case="live"), {"plies": 2}, True),
        (uniform("3 kN/m", case="live"), {"plies": 2}, False),
        (uniform("3 kN/m", case="live"), {"repetitive": True}, True),
        (uniform("1.5 kPa", width="400 mm", case="live"), {"floor": FLOOR}, False),
        (uniform("1.5 kPa", width="2 m", case="live"), {}, False),
        (uniform("0.6 kPa", width="400 mm", case="snow"), {"repetitive": True}, False),
    ],
)
def test_a_floor_joist_with_no_floor(load, design, expected):
    assert is_cautioned("vibration", "47x220", [load], EC5 | design) == expected


@pytest.mark.parametrize(("width", "patch", "expected"), [(0.4, 2.5, True), (2, 0.5, False)])
def test_a_patch_of_load_does_not_change_what_is_a_floor_joist(width, patch, expected):
    floor = uniform("1.5 kPa", width=f"{width} m", case="live")
    loads = [floor, uniform(f"{patch} kN/m", start="1 m", end="1.2 m", case="live")]
    assert is_cautioned("vibration", "47x220", loads, EC5) == expected


@pytest.mark.parametrize(("depth", "expected"), [("400 mm", True), ("360 mm", False)])
def test_a_deep_single_ply_of_a_metric_size(depth, expected):
    section = {"shape": "rectangle", "width": "45 mm", "depth": depth}
    loads, design = [uniform("1 kN/m", case="live")], NDS | {"material": "LVL"}
    assert is_cautioned("two or more plies", section, loads, design) == expected


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"height": "200 mm", "case": "dead"}, False),
        ({"height": "200 mm", "label": "Wall"}, False),
        ({"height": "2.4 mm", "case": "dead"}, True),
        ({"width": "10 in", "case": "live"}, True),
    ],
)
def test_a_low_wall_on_a_wide_flange_is_no_error_of_units(keys, expected):
    loads = [uniform("3 kPa", **keys)]
    assert is_cautioned("tributary width", "W12x65", loads, ALLOWABLE) == expected


@pytest.mark.parametrize("design", [NDS, {"allowable_bending": "2600 psi"}])
@pytest.mark.parametrize(
    ("section", "plies", "expected"),
    [
        ("1-3/4x16 LVL", 1, True),
        ("1-3/4x16 LSL", 1, True),
        ("1-3/4x14 LVL", 1, False),
        ("1-3/4x16 LVL", 2, False),
        ("3-1/2x16 PSL", 1, False),
    ],
)
def test_a_deep_single_ply(design, section, plies, expected):
    loads = [uniform("1 kN/m", case="live")]
    assert is_cautioned("two or more plies", section, loads, design | {"plies": plies}) == expected


EVERY_STANDARD = pytest.mark.parametrize(
    ("section", "design"),
    [
        ("2x6", NDS),
        ("47x220", EC5),
        ("W8x10", AISC),
        ("IPE200", {"standard": "EC3"}),
        ("IPE200", ALLOWABLE),
    ],
)


@EVERY_STANDARD
def test_a_tributary_width_less_than_the_members_own(section, design):
    for width, expected in (("0.6 mm", True), ("0.6 m", False)):
        loads = [uniform("1.5 kPa", width=width, case="live")]
        assert is_cautioned("tributary width", section, loads, design) == expected


@EVERY_STANDARD
def test_the_material_under_a_bearing_is_listed_as_not_checked(section, design):
    beam = simple("3 m", [uniform("1 kN/m", case="live")], section=section, design=design)
    assert any(
        "material under each bearing" in each for each in bd.check(bd.read(beam)).not_checked
    )
