from collections import Counter
from itertools import accumulate, pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from helpers import EXAMPLES, cases, json_lines, number, refusal, run, support

BEAMS = {case["id"]: case["beam"] for case in cases("textbook")}


def diagram(*points):
    return {"shear": [[f"{x} m", f"{shear} kN"] for x, shear in points]}


def supports_of(result):
    return [(each["type"], each["at"]) for each in result.beam_file["supports"]]


def test_the_textbook_case(tmp_path):
    (out,) = json_lines(
        run("infer", EXAMPLES / "shear-diagram.toml", "--json", "--output", tmp_path / "b.toml")
    )
    peak = out["analysis"]["moment"]["max"]
    assert (number(peak, "kN*m"), number(peak["at"], "m")) == approx((18.25, 3.5))
    assert out["beam"]["loads"] == BEAMS["from-shear-diagram"]["loads"]
    assert "assumed: pin at 0 m and roller at 7 m" in out["notes"][0]
    assert bd.read(tmp_path / "b.toml").beam == bd.read(out["beam"]).beam


@pytest.mark.slow
@given(
    st.lists(st.tuples(st.integers(0, 3), st.integers(-20, 20)), min_size=1, max_size=7),
    st.integers(-20, 20),
)
def test_any_diagram_is_reproduced(steps, first):
    steps = [(0, first), (1, 3), *steps]
    points = list(
        zip(accumulate(step for step, _ in steps), (shear for _, shear in steps), strict=True)
    )
    assume(max(Counter(x for x, _ in points).values()) <= 2)
    result = bd.analyze(bd.read(bd.infer(diagram(*points)).beam_file))
    for (a, start), (b, end) in pairwise(points):
        if b > a:
            assert result.shear(f"{a} m").m_as("kN") == approx(start, abs=1e-7)
            assert result.shear(f"{b} m", "left").m_as("kN") == approx(end, abs=1e-7)
            assert result.shear(f"{(a + b) / 2} m").m_as("kN") == approx(
                (start + end) / 2, abs=1e-7
            )


@pytest.mark.parametrize(
    ("points", "supports", "least_moment"),
    [
        ([(0, 12), (3, 0)], [("fixed", "0 m")], -18),
        ([(0, -5), (2, -5)], [("fixed", "2 m")], -10),
        ([(0, 50), (8, -30)], [("fixed", "0 m"), ("roller", "8 m")], -80),
        ([(0, -2), (1, -2), (1, 6.5), (5, -5.5)], [("pin", "1 m"), ("roller", "5 m")], -2),
        (
            [(0, 22.5), (6, -37.5), (6, 37.5), (12, -22.5)],
            [("pin", "0 m"), ("roller", "6 m"), ("roller", "12 m")],
            -45,
        ),
    ],
)
def test_the_likely_supports_are_assumed(points, supports, least_moment):
    result = bd.infer(diagram(*points))
    assert supports_of(result) == supports
    assert result.moment.min.value.m_as("kN*m") == approx(least_moment)


def test_a_moment_that_does_not_close_implies_a_fixing_moment_or_a_couple():
    assert "fixing moment of 18.00 kN·m, counterclockwise" in " ".join(
        bd.infer(diagram((0, 12), (3, 0))).notes
    )
    named = diagram((0, -5), (8, -5)) | {"supports": [support("pin", 0), support("roller", "8 m")]}
    result = bd.infer(named)
    assert result.beam_file["loads"] == [
        {"type": "couple", "moment": "40 kN*m", "at": "8 m", "direction": "cw"}
    ]
    assert "cannot show where a couple acts" in " ".join(result.notes)


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (diagram((0, 1), (3, 1), (2, 1)), "shear[3]: positions"),
        (diagram((0, 9), (2, 9), (2, 99), (2, -9), (4, -9)), "both up and down"),
        (diagram((1, 1), (3, 1)), "start at 0"),
        (diagram((0, 1)), "at least two"),
        ({"shear": [["0 m", "1 kN*m"]]}, "shear[1]"),
        ({"shear": ["0 m", "1 kN"]}, "expected a pair"),
        (diagram((0, 1), (3, 1)) | {"length": "4 m"}, "ends at 3 m"),
        (
            diagram((0, 30), (6, -30), (6, 30), (12, -30))
            | {"supports": [support("pin", f"{x} m") for x in (0, 6, 12)]},
            "does not have this diagram",
        ),
        ({"length": "3 m"}, "shear: this key is missing"),
    ],
)
def test_refusals(entries, words):
    assert words in refusal(bd.infer, entries)


def test_a_rounded_diagram_still_gets_its_supports():
    result = bd.infer(diagram((0, 18.8), (5, -31.2), (5, 31.2), (10, -18.8)))
    assert [at for _, at in supports_of(result)] == ["0 m", "5 m", "10 m"]
    assert "rounding" in " ".join(bd.infer(diagram((0, 6.7), (2, 6.7), (2, -3.3), (6, -3.3))).notes)
