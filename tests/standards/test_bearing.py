"""The web, or the timber, under reactions and point loads."""

import math
import re

import pytest
from pytest import approx

import beamdesign as bd
from helpers import named, point, refusal, simple, support, uniform

AS_GIVEN = {"combinations": "none", "self_weight": False, "deflection": {}}
BOTH = {"top": "continuous", "bottom": "continuous"}


def checked(beam, standard, section, **criteria):
    return bd.check(bd.read(beam), standard, section, **AS_GIVEN, **criteria)


def capacity(result, unit):
    return named(result, "bearing").capacity.m_as(unit)


def girder(force="66 kip", **keys):
    return simple("20 ft", [point(force, "10 ft", **keys)])


@pytest.mark.parametrize(
    ("method", "bracing", "published"),
    [
        ("LRFD", BOTH, 212),
        ("ASD", BOTH, 141),
        ("LRFD", "continuous", 142),
        ("ASD", "continuous", 94.9),
    ],
)
def test_aisc_design_example_j_7(method, bracing, published):
    """Crippling, and then sidesway. The figures were seen as another program's tests quote them."""
    result = checked(girder("45 kip", bearing="7.5 in"), bd.AISC(method, bracing=bracing), "W24x55")
    assert capacity(result, "kip") == approx(published, rel=0.01)


@pytest.mark.parametrize(("force", "Cr"), [("66 kip", 960e3), ("96 kip", 480e3)])
@pytest.mark.parametrize("stiffened", [False, True])
def test_stiffeners_do_not_stop_sidesway_where_the_flange_can_rotate(force, Cr, stiffened):
    result = checked(girder(force, bearing="7.5 in", stiffened=stiffened), bd.AISC(), "W24x55")
    r = 54.6 / (240 / 7.01)
    assert capacity(result, "kip") == approx(
        0.85 * Cr * 0.395**3 * 0.505 / 21.57**2 * 0.4 * r**3, rel=0.005
    )


def test_a_load_over_a_support_can_buckle_the_web_between_them():
    beam = {"spans": ["10 ft"] * 2, "loads": [point("50 kip", "10 ft", bearing="8 in")]}
    expected = 0.9 * 24 * 0.395**3 * math.sqrt(29000 * 50) / 21.57
    assert capacity(checked(beam, bd.AISC(), "W24x55"), "kip") == approx(expected, rel=0.005)


def test_a_rectangular_tube_has_two_webs():
    result = checked(girder("5 kip", bearing="2 in"), bd.AISC(), "HSS12x4x1/4")
    assert capacity(result, "kip") == approx(2 * 50 * 0.233 * (5 * 1.5 * 0.233 + 2))


@pytest.mark.parametrize(("at", "share"), [("8 ft", 1), ("0 ft", 0.5)])
def test_a_load_over_a_support_can_buckle_both_webs_of_a_tube(at, share):
    """Eq. J10-8 for each wall gives 23.9 kip, and half of that at an end."""
    beam = {"spans": ["8 ft"] * 2, "loads": [point("36 kip", at, bearing="4 in")]}
    expected = 0.9 * 2 * 24 * 0.174**3 * math.sqrt(29000 * 50) / (12 - 3 * 0.174)
    result = checked(beam, bd.AISC(), "HSS12x4x3/16")
    assert capacity(result, "kip") == approx(share * expected, rel=0.005)


def ipe400(loads, supports=None):
    supports = supports or [support("pin", 0), support("roller", "6 m")]
    beam = {"length": "6 m", "supports": supports, "loads": loads}
    return checked(beam, bd.Eurocode(bracing=BOTH), "IPE400", material="S355")


def resistance(kF, ly):
    """EN 1993-1-5 for an IPE 400 in S355, in N and mm."""
    slenderness = math.sqrt(ly * 8.6 * 355 / (0.9 * kF * 210e3 * 8.6**3 / 373))
    return min(1, 0.5 / slenderness) * ly * 8.6 * 355


M1, M2 = 180 / 8.6, 0.02 * (373 / 13.5) ** 2


def test_an_unstiffened_end():
    supports = [support("pin", 0, bearing="100 mm"), support("roller", "6 m")]
    expected = resistance(2 + 6 * 100 / 373, 100 + 13.5 * math.sqrt(M1 + M2))
    assert capacity(ipe400([uniform("9 kN/m")], supports), "N") == approx(expected)


def test_a_load_through_both_flanges():
    supports = [support("pin", 0), support("pin", "3 m"), support("roller", "6 m")]
    result = ipe400([point("9 kN", "3 m", bearing="100 mm")], supports)
    assert capacity(result, "N") == approx(resistance(3.5, 100 + 27 * (1 + math.sqrt(M1 + M2))))


def test_a_stocky_web_takes_no_m2():
    beam = simple("6 m", [point("9 kN", "3 m", bearing="50 mm")])
    result = checked(beam, bd.Eurocode(), "HEB200")
    assert capacity(result, "N") == approx((50 + 30 * (1 + math.sqrt(200 / 9))) * 9 * 235)


def test_a_load_and_a_moment_that_each_pass_fail_together():
    supports = [support("pin", 0), support("roller", "6 m")]
    loads = [point("500 kN", "0.9 m", bearing="20 mm")]
    result = ipe400(loads, supports)
    FRd = resistance(6, 20 + 27 * (1 + math.sqrt(M1 + M2)))
    expected = (500e3 / FRd + 0.8 * 500 * 0.9 * 0.85 / (1307.1 * 0.355)) / 1.4
    assert (result.governing, result.utilization) == ("bearing-bending", approx(expected, rel=1e-3))
    assert not result.ok


@pytest.mark.parametrize(
    ("standard", "section", "force"),
    [(bd.AISC(bracing=BOTH), "W16x31", "340 kN"), (bd.Eurocode(bracing=BOTH), "IPE400", "380 kN")],
)
def test_the_bearing_that_a_caution_asks_for_is_just_enough(standard, section, force):
    def under(**keys):
        supports = [support("pin", x, stiffened=True) for x in ("0 m", "1.6 m")]
        beam = {"length": "1.6 m", "supports": supports, "loads": [point(force, "0.8 m", **keys)]}
        return checked(beam, standard, section)

    (caution,) = under().cautions
    asked = int(
        re.search(r"stiffeners or a bearing of at least (\d+) mm under the load", caution)[1]
    )
    assert under(bearing=f"{asked} mm").ok
    assert not under(bearing=f"{asked - 5} mm").ok
    stiffened = under(stiffened=True, bearing="1 mm")
    assert (stiffened.ok, stiffened.cautions) == (True, [])
    assert any("stiffeners at A, at B and under" in each for each in stiffened.not_checked)


def test_loads_at_one_place_share_the_shortest_bearing():
    loads = [point("10 kN", "3 m", bearing="200 mm"), point("20 kN", "3 m", bearing="50 mm")]
    together, single = ipe400(loads), ipe400([point("30 kN", "3 m", bearing="50 mm")])
    assert named(together, "bearing").utilization == approx(named(single, "bearing").utilization)


def test_timber_is_crushed_under_a_post_whatever_is_called_stiffened():
    beam = simple("8 ft", [point("2000 lb", "4 ft", bearing="1.5 in", stiffened=True)])
    check = named(checked(beam, bd.NDS(), "2x12"), "bearing")
    assert (check.demand.m_as("psi"), check.capacity.m_as("psi")) == approx(
        (2000 / 2.25, 625 * 1.25)
    )


def test_a_bearing_that_cannot_be_checked_is_a_caution():
    beam = simple("3 m", [point("9 kN", "1 m", bearing="50 mm")])
    assert "is not checked" in checked(beam, bd.Eurocode(), "SHS100x100x5").cautions[0]
    assert "is not checked" in checked(beam, bd.AISC(), "Pipe8XS").cautions[0]


def test_a_bearing_in_the_wrong_unit_is_refused():
    assert "loads[1].bearing" in refusal(bd.read, girder(bearing="100 m"))


@pytest.mark.parametrize(
    ("standard", "section"),
    [(bd.AISC(bracing=BOTH), "W16x26"), (bd.Eurocode(bracing=BOTH), "IPE400"), (bd.NDS(), "4x12")],
)
@pytest.mark.parametrize("count", [2, 3])
def test_moving_loads_a_millimeter_apart_gains_next_to_nothing(standard, section, count):
    def used(apart):
        places = (f"{1500 + apart * n} mm" for n in range(count))
        beam = simple("3 m", [point("9 kN", at, bearing="100 mm") for at in places])
        return named(checked(beam, standard, section), "bearing").utilization

    assert used(1) == approx(used(0), rel=0.03)


def test_close_loads_bear_from_center_to_center_by_eurocode():
    result = ipe400([point("9 kN", at, bearing="50 mm") for at in ("3 m", "3.2 m")])
    assert named(result, "bearing").demand.m_as("kN") == approx(18)
    assert capacity(result, "N") == approx(resistance(6, 200 + 27 * (1 + math.sqrt(M1 + M2))))


def test_close_loads_on_opposite_flanges_do_not_cancel():
    loads = [
        point(force, at, bearing="50 mm") for force, at in (("9 kN", "3 m"), ("-7 kN", "3.01 m"))
    ]
    assert named(ipe400(loads), "bearing").demand.m_as("kN") == approx(9)


@pytest.mark.parametrize(
    ("standard", "section"), [(bd.AISC(), "W24x55"), (bd.Eurocode(), "IPE400")]
)
def test_a_load_just_off_a_support_still_squeezes_the_web(standard, section):
    def under(at):
        beam = {"spans": ["3 m"] * 2, "loads": [point("200 kN", at, bearing="200 mm")]}
        return capacity(checked(beam, standard, section), "kN")

    assert under("3.01 m") == approx(under("3 m"), rel=0.001)


def test_a_small_load_over_a_support_takes_little_from_its_resistance():
    supports = [
        support("pin", 0),
        support("pin", "3 m", bearing="100 mm"),
        support("roller", "6 m"),
    ]
    result = ipe400([uniform("80 kN/m"), point("1 kN", "3 m")], supports)
    by_shear = resistance(6, 100 + 27 * (1 + math.sqrt(M1 + M2)))
    assert 0.998 * by_shear < capacity(result, "N") < by_shear


def test_sidesway_fails_a_stiffened_load_that_has_no_bearing_length():
    result = checked(girder("96 kip", stiffened=True), bd.AISC(), "W24x55")
    assert "sidesway" in named(result, "bearing").clause
    assert named(result, "bearing").utilization > 1


@pytest.mark.parametrize(("force", "pulled_at"), [("92 kip", "bottom"), ("-92 kip", "top")])
def test_a_load_that_pulls_on_a_flange_cannot_buckle_the_web(force, pulled_at):
    def web_cautions(height):
        result = checked(girder(force), bd.AISC(load_height=height), "W24x55")
        return [each for each in result.cautions if "under the load" in each]

    assert web_cautions("center")
    assert not web_cautions(pulled_at)
