"""Hinges, slabs, tips and the height of the load, against a solution that shares no code."""

from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.analysis import solve
from helpers import couple, named, point, simple, support, uniform
from reference.ritz_buckling import critical_factor

AS_GIVEN = {"combinations": "none", "self_weight": False, "deflection": {}}
EACH_STANDARD = pytest.mark.parametrize(
    ("standard", "section"), [(bd.Eurocode, "IPE400"), (bd.AISC, "W16x31"), (bd.NDS, "3x16")]
)


def bending(beam, standard, section):
    return named(bd.check(bd.read(beam), standard, section, **AS_GIVEN), "bending")


def meters(positions):
    return [f"{x} m" for x in positions]


def continuous(supports, length, loads, hinges=()):
    held = [support("pin", at) for at in meters(supports)]
    return {"length": f"{length} m", "supports": held, "hinges": meters(hinges), "loads": loads}


def reference(beam, section, E, G, *, level=0.5, is_under_a_slab=False, held_level=1):
    """The critical factor of a beam that is braced at its supports."""
    beam, section = bd.read(beam).beam, bd.section(section)
    own, shape = section.torsion, section.shape
    rigidities = E * section.minor.I, G * own.J, E * own.Cw
    response, lever = solve(beam), (shape.depth - shape.flange) / 2
    height, positions = level * shape.depth, list(beam.stations.positions)
    return critical_factor(
        rigidities,
        positions,
        response.moment.at,
        [(x, each) for x in beam.supports_at for each in (lever, -lever)],
        hinges=beam.hinges_at,
        all_along=held_level * lever if is_under_a_slab else None,
        spread=lambda x: height * response.load.at(x),
        forces=[
            (x, height * P) for x, P in zip(positions, response.loading.transverse, strict=True)
        ],
    )


@st.composite
def beams(draw, hinged=False):
    """Two or three spans, perhaps with an overhang, under uniform load and a point load."""
    spans = draw(st.lists(st.integers(6, 16), min_size=2, max_size=3))
    supports = list(accumulate(spans, initial=0))
    length = supports[-1] + draw(st.sampled_from([0, 0, 2, 4]))
    hinges = [supports[1] + draw(st.integers(0, 3))] if hinged else []
    loads = [
        uniform(f"{draw(st.integers(1, 9))} kN/m"),
        point(f"{draw(st.integers(0, 80))} kN", f"{draw(st.integers(1, length))} m"),
    ]
    return continuous(supports, length, loads, hinges)


@pytest.mark.slow
@settings(max_examples=15)
@given(beams(hinged=True), st.booleans())
def test_the_critical_moment_of_a_hinged_beam(beam, is_under_a_slab):
    standard = bd.Eurocode(bracing="continuous" if is_under_a_slab else "supports")
    expected = reference(beam, "IPE400", 210e9, 81e9, is_under_a_slab=is_under_a_slab)
    values = bending(beam, standard, "IPE400").values
    if expected < 10:  # beyond that, the part in compression may be shorter than an element
        assert values["alpha_cr"] == approx(expected, rel=0.01)


@EACH_STANDARD
@settings(max_examples=8)
@given(st.integers(4, 9), st.integers(0, 2), st.integers(0, 30), st.integers(1, 3))
def test_a_span_between_braced_hinges_is_no_stronger_than_alone_on_forks(
    standard, section, span, arm, force, at
):
    def loads(start):
        spread = uniform("2 kN/m", start=f"{start} m", end=f"{start + span} m")
        return [spread, point(f"{force} kN", f"{start + at} m")]

    hinges = [3 + arm, 3 + arm + span]
    far = hinges[1] + arm
    beam = continuous([0, 3, far, far + 3], far + 3, loads(hinges[0]), hinges)
    alone = bending(simple(f"{span} m", loads(0)), standard(), section).utilization
    assert bending(beam, standard(bracing=meters(hinges)), section).utilization >= alone * 0.999


@EACH_STANDARD
def test_a_hinge_that_can_fold_sideways_asks_for_a_brace(standard, section):
    supports = [support("fixed", 0), support("roller", "4 m")]
    beam = {
        "length": "4 m",
        "supports": supports,
        "hinges": ["0.5 m"],
        "loads": [uniform("1 kN/m")],
    }

    def checked(bracing):
        return bd.check(bd.read(beam), standard(bracing=bracing), section, **AS_GIVEN)

    assert not checked("supports").ok
    assert "lateral mechanism at 0.5 m. Add a brace" in checked("supports").cautions[0]
    assert checked(["0.5 m"]).ok
    assert checked("continuous").ok


@pytest.mark.slow
def test_a_long_hinged_beam_is_cut_only_where_each_part_still_stands():
    supports = range(0, 168, 8)
    hinges = [x + offset for x in supports[1:-2:2] for offset in (1.5, 6.5)]
    beam = continuous(supports, 160, [uniform("9 kN/m")], hinges)
    ours = bending(beam, bd.Eurocode(), "IPE400").values["alpha_cr"]
    assert 0.8 < ours / reference(beam, "IPE400", 210e9, 81e9) <= 1.005


def excess(beam, section, level=0.5, **choices):
    """How far AISC's strength lies above the load at which the beam buckles, as a ratio."""
    is_held = choices.get("bracing") == "continuous"
    critical = reference(beam, section, 200e9, 77.2e9, level=level, is_under_a_slab=is_held)
    return 1 / (0.9 * bending(beam, bd.AISC(**choices), section).utilization * critical)


SLENDER = st.sampled_from(["W10x12", "W14x22", "W16x26", "W21x44", "M12x10.8"])


@pytest.mark.slow
@settings(max_examples=25)
@given(st.one_of(beams(), beams(hinged=True)), SLENDER)
def test_under_a_slab_aisc_is_at_most_five_percent_above_the_eigenproblem(beam, section):
    assert excess(beam, section, bracing="continuous") <= 1.055


@settings(max_examples=15)
@given(st.integers(4, 16), SLENDER)
def test_a_cb_of_two_is_safe_for_uplift_on_the_top_flange(span, section):
    lifted = simple(f"{span} m", [uniform("-1 kN/m")])
    assert bending(lifted, bd.AISC(bracing="continuous"), section).values["Cb"] == 2
    assert excess(lifted, section, bracing="continuous") <= 1


def test_the_commentary_gives_way_where_it_is_too_high():
    """A central load between fixed ends has 3 − 2/3 + 4/3 by C-F1-5."""
    beam = simple("14 m", [point("8 kN", "7 m"), couple("-14 kN*m", 0), couple("14 kN*m", "14 m")])
    assert excess(beam, "W14x22", bracing="continuous") == approx(1.04, abs=0.01)


@settings(max_examples=20)
@given(st.one_of(beams(), beams(hinged=True)), SLENDER)
def test_aisc_with_load_on_top_never_passes_a_beam_that_buckles(beam, section):
    assert excess(beam, section, load_height="top") <= 1.01


@pytest.mark.parametrize(
    ("sign", "useless", "useful"), [(1, "bottom", "top"), (-1, "top", "bottom")]
)
def test_a_tip_is_braced_only_on_its_tension_flange(sign, useless, useful):
    beam = continuous([0, 2], 6, [point(f"{9 * sign} kN", "6 m")])

    def used(bracing):
        height = "top" if sign > 0 else "bottom"
        return bending(beam, bd.AISC(bracing=bracing, load_height=height), "W12x14").utilization

    assert used({useful: ["6 m"]}) < 0.8 * used({useless: ["6 m"]}) < used("supports")


def test_the_caution_on_load_height_goes_once_it_is_settled():
    job = bd.read(simple("28 ft", [uniform("3 klf")]))

    def cautions(section="W16x67", **choices):
        return bd.check(job, bd.AISC(**choices), section, **AS_GIVEN).cautions

    assert "load_height" in cautions()[0]
    assert cautions(load_height="centre") == cautions(bracing="continuous") == []
    assert cautions("W16x100") == []


@pytest.mark.parametrize(("sign", "held", "loaded"), [(1, "bottom", "top"), (-1, "top", "bottom")])
@pytest.mark.parametrize(
    ("standard", "section", "moduli"),
    [(bd.Eurocode, "IPE400", (210e9, 81e9)), (bd.AISC, "W16x26", (199.95e9, 77.2e9))],
)
def test_an_overhang_topples_about_a_compression_flange_that_is_held(
    standard, section, moduli, sign, held, loaded
):
    def beam(force):
        return continuous([0, 6], 9, [point(f"{sign * force} kN", "9 m")])

    critical = reference(
        beam(1), section, *moduli, level=sign / 2, is_under_a_slab=True, held_level=-sign
    )
    rules = standard(bracing={held: "continuous"}, load_height=loaded)
    check = bending(beam(critical), rules, section)
    assert check.values["alpha_cr"] == approx(1, rel=0.01)
    assert check.utilization > 1


def test_a_joist_held_only_along_its_bottom_edge_can_topple_at_its_tip():
    def used(**bracing):
        beam = continuous([0, 4], 7, [point("1 kN", "7 m")])
        return bending(beam, bd.NDS(bracing=bracing), "2x14").utilization

    assert used(bottom="continuous") > 1.05 * used(bottom="continuous", top="continuous")
