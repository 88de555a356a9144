"""The limit on an overhang's deflection, against closed forms for an IPE 200."""

import pytest
from pytest import approx

import beamdesign as bd
from beamdesign.inputs.beam_file.describe import describe
from helpers import named, point, refusal, simple, support, uniform

EI = 210e6 * 1943.17e-8


def with_overhang(reach, loads):
    supports = [support("pin", 0), support("roller", "6 m")]
    return {"length": f"{6 + reach} m", "supports": supports, "loads": loads}


def deflection(beam, **limits):
    result = bd.check(
        bd.read(beam),
        bd.Allowable("160 MPa"),
        "IPE200",
        self_weight=False,
        deflection={"total": "L/250", **limits},
    )
    check = named(result, "deflection-total")
    return check.demand.m_as("m"), check.capacity.m_as("m")


@pytest.mark.parametrize(
    ("reach", "expected"),
    [
        (0.1, 5 * 4 * 6**4 / (384 * EI)),
        (1.5, 5 * 4 * 6**4 / (384 * EI)),
        (2.5, 2.5 * 4 * 6**3 / (24 * EI)),
    ],
)
def test_a_tip_that_follows_the_back_span_has_that_spans_limit(reach, expected):
    found = deflection(with_overhang(reach, [uniform("4 kN/m", end="6 m")]))
    assert found == approx((expected, 6 / 250), rel=1e-4)


@pytest.mark.parametrize("factor", [1, 2])
def test_a_loaded_tip_has_its_own_limit_net_of_the_back_span(factor):
    beam = with_overhang(1, [point("20 kN", "7 m"), uniform("1 kN/m", end="6 m")])
    expected = 20 * 7 / (3 * EI) - 6**3 / (24 * EI)
    assert deflection(beam, cantilever_factor=factor) == approx((expected, factor / 250), rel=1e-4)


def test_two_loaded_tips_push_each_other_down():
    supports = [support("pin", "1 m"), support("roller", "7 m")]
    beam = {
        "length": "8 m",
        "supports": supports,
        "loads": [point("9 kN", 0), point("9 kN", "8 m")],
    }
    assert deflection(beam) == approx((9 * (2 + 3 * 6) / (6 * EI), 2 / 250), rel=1e-4)


@pytest.mark.parametrize("bracing", ["continuous", "supports"])
@pytest.mark.parametrize("spans", [1, 2])
@pytest.mark.parametrize(
    ("standard", "family", "scale"),
    [(bd.AISC, "W", 9), (bd.Eurocode, "IPE", 9), (bd.NDS, "glulam", 2)],
)
def test_a_stub_hardly_changes_the_utilization(standard, family, scale, spans, bracing):
    loads = [uniform(f"{scale} kN/m", case="dead"), uniform(f"{scale} kN/m", case="live")]
    supports = [support("pin", f"{6 * n} m") for n in range(spans + 1)]

    def job(stub):
        return bd.read({"length": f"{6 * spans + stub} m", "supports": supports, "loads": loads})

    best = bd.design(job(0), standard(bracing=bracing), families=[family]).best
    with_stub = bd.check(job(0.1), standard(bracing=bracing), best.section)
    assert with_stub.utilization == approx(best.utilization, rel=0.015)


def test_a_factor_alone_keeps_the_usual_limits():
    design = {"standard": "AISC 360-22", "deflection": {"cantilever_factor": 1}}
    beam = with_overhang(1.2, [point("20 kN", "7.2 m", case="live")])
    job = bd.read(describe(bd.read(beam | {"section": "W12x26", "design": design})))
    assert named(bd.check(job), "deflection-live").capacity.m_as("m") == approx(1.2 / 360)


def test_a_factor_out_of_range_is_refused():
    assert "deflection.cantilever_factor" in refusal(deflection, simple(), cantilever_factor=3)


def test_a_stub_does_not_answer_for_the_spring_that_it_stands_on():
    def used(stub):
        supports = [support("pin", 0), support("spring", "6 m", stiffness="100 kN/m")]
        beam = {"length": f"{6 + stub} m", "supports": supports, "loads": [uniform("1 kN/m")]}
        demand, capacity = deflection(beam)
        return demand / capacity

    assert used(0.2) == approx(used(0), rel=0.11)  # its weight and lever add a tenth to the sag
