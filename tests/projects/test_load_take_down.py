"""A project against its beams loaded by hand, in every way that they can be loaded.

The take-down by hand uses the independent solver, and no code of the product's.
"""

from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import number, point, support, uniform
from projects.linked_beams import beam, carries, moments, project, winds
from reference.stepped_trains import train
from reference.stiffness_method import Problem, solve

FACTORS = {"dead": 1.2, "live": 1.6}
DESIGN = {"allowable_bending": "160 MPa", "self_weight": False, "combinations": [FACTORS]}


class Shape(NamedTuple):
    length: int
    supports: tuple
    hinges: tuple = ()

    @property
    def spans(self):
        ends = sorted({0, *self.supports, self.length})
        return list(pairwise(ends))


SHAPES = [
    Shape(6, (0, 6)),
    Shape(7, (0, 4)),
    Shape(8, (2, 6)),
    Shape(8, (0, 4, 8)),
    Shape(8, (0, 2, 8)),
    Shape(9, (0, 4, 9), (6,)),
]


class Member(NamedTuple):
    """Loads are in kN/m, and each of `carried` is a member, its support and where that rests."""

    shape: Shape
    dead: int
    live: int
    carried: tuple = ()


@cache
def unit_effects(shape, start, end=None):
    """Moments, shears and reactions under a unit force, or a unit load from start to end."""
    supports = tuple((Fraction(x), "pin", 0, 0, 0) for x in shape.supports)
    loads = {"forces": ((start, 1),)} if end is None else {"patches": ((start, end, 1, 1, 1),)}
    probes = [Fraction(n, 4) for n in range(4 * shape.length)]
    values, reactions = solve(Problem(shape.length, supports, shape.hinges, **loads), probes)
    shears, bending = np.array([values[key][:2] for key in sorted(values)], dtype=float).T
    return np.concatenate([[float(force) for force, _ in reactions], bending, shears])


def by_hand(member):
    """The effects of all the dead load, and those of the live load on each span of each beam."""
    shape = member.shape
    dead = member.dead * unit_effects(shape, 0, shape.length)
    live = [member.live * unit_effects(shape, *span) for span in shape.spans]
    for above, index, at in member.carried:
        their_dead, their_live = by_hand(above)
        dead = dead + their_dead[index] * unit_effects(shape, at)
        live += [each[index] * unit_effects(shape, at) for each in their_live]
    return dead, live


def as_beams(member, mark):
    shape = member.shape
    sizes = {"dead": member.dead, "live": member.live}
    loads = [uniform(f"{size} kN/m", case=case) for case, size in sizes.items() if size]
    for n, (above, index, at) in enumerate(member.carried):
        loads.append(carries(f"{mark}{n}", "ABC"[index], f"{float(at)} m"))
        yield from as_beams(above, f"{mark}{n}")
    yield {
        "mark": mark,
        "length": f"{shape.length} m",
        "supports": [support("pin", f"{x} m") for x in shape.supports],
        "hinges": [f"{x} m" for x in shape.hinges],
        "loads": loads,
        "section": "IPE600",
    }


@st.composite
def members(draw, levels):
    shape, carried = draw(st.sampled_from(SHAPES)), []
    for n in range(draw(st.integers(1, 3)) if levels > 1 else 0):
        above = draw(members(levels - 1 if n == 0 else 1))
        index = draw(st.integers(0, len(above.shape.supports) - 1))
        carried.append((above, index, draw(st.integers(0, shape.length - 1)) + Fraction(1, 2)))
    live = draw(st.sampled_from([0, 0, 1, 4] if carried else [2, 7, 12, -5]))
    return Member(shape, draw(st.integers(0, 2)), live, tuple(carried))


@pytest.mark.slow
@settings(max_examples=settings.default.max_examples // 2)
@given(members(levels=3))
def test_a_project_equals_its_beams_loaded_by_hand(girder):
    dead, live = by_hand(girder)
    greatest, least = (
        FACTORS["dead"] * dead + FACTORS["live"] * worst(live, 0).sum(axis=0)
        for worst in (np.maximum, np.minimum)
    )
    row = project(*as_beams(girder, "G"), design=DESIGN)["G"]
    count, reactions = len(girder.shape.supports), row.result.analysis.reactions
    assert [number(each.force, "kN") for each in reactions] == pytest.approx(greatest[:count])
    assert [number(each.min_force, "kN") for each in reactions] == pytest.approx(least[:count])
    (most_moment, most_shear), (least_moment, least_shear) = (
        np.split(each[count:], 2) for each in (greatest, least)
    )
    assert row.figures.shear / 1e3 == pytest.approx(max(*most_shear, *-least_shear))
    # By hand, moments are found only every 0.25 m: they may miss wh²/8.
    missed = (FACTORS["dead"] * girder.dead + FACTORS["live"] * girder.live) / 128 + 1e-6
    assert moments(row) == pytest.approx((max(most_moment), min(least_moment)), abs=missed)


def overhanging(mark, loads):
    supports = [support("pin", "0"), support("roller", "4 m")]
    return {"mark": mark, "length": "7.5 m", "supports": supports, "loads": loads}


def test_a_girder_buckles_under_uplift_when_the_beam_beside_it_is_empty():
    """With J1 empty and J2's overhang loaded, G has 1.6 × 9.19 kN upward, on a free flange."""
    design = {"standard": "AISC", "bracing": "continuous", "self_weight": False, "deflection": {}}
    links = [carries("J1", "B", "4.4 m"), carries("J2", "A", "4.6 m")]
    rows = project(
        beam("J1", [2, 2], [uniform("7 kN/m", case="live")], section="W16x26"),
        overhanging("J2", [uniform("6 kN/m", case="live")]) | {"section": "W18x50"},
        beam("G", [9], links, section="W14x22"),
        beam("H", [9], [point("-9.1875 kN", "4.6 m", case="live")], section="W14x22"),
        design=design,
    )
    assert rows["G"].figures.utilization == pytest.approx(rows["H"].figures.utilization)
    assert not rows["G"].ok


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("named", [{}, {"alternative": "crowd"}])
@pytest.mark.parametrize("spans", [[4], [2, 2]])
@pytest.mark.parametrize("case", ["live", "roof_live", "snow"])
def test_one_beams_variable_load_never_relieves_another(case, spans, named, sign):
    rows = project(
        beam("J1", spans, [uniform(f"{7 * sign} kN/m", case=case, **named)]),
        overhanging("J2", [point(f"{8 * sign} kN", "7.5 m", case=case, **named)]),
        beam("G", [4], [carries("J1", "B", "2 m"), carries("J2", "A", "2 m")]),
    )
    assert moments(rows["G"])[sign > 0] == pytest.approx(-sign * 1.5 * 7)


def test_shear_is_greatest_between_a_beam_that_lifts_and_one_that_presses_down():
    """J lifts by 7 kN and K presses by 7 kN. Either alone gives a shear of only 0.6 × 7 kN."""
    rows = project(
        overhanging("J", [point("14 kN", "2 m", case="live"), point("8 kN", "7.5 m", case="live")]),
        beam("K", [2], [uniform("7 kN/m", case="live")]),
        beam("L", [2], [uniform("-7 kN/m", case="live")]),
        beam("G", [10], [carries("L", "A", "4 m"), carries("K", "A", "6 m")]),
        beam("H", [10], [carries("J", "A", "4 m"), carries("K", "A", "6 m")]),
    )
    assert rows["G"].figures.shear == pytest.approx(1.5 * 0.8 * 7e3)
    assert abs(number(rows["H"].result.analysis.shear("5 m"), "kN")) == pytest.approx(1.5 * 0.8 * 7)


def test_each_alternative_hands_down_its_own_moving_load():
    hoists = [train([P], case="live", alternative=name) for P, name in ((20, "a"), (10, "b"))]
    own = winds(0, 10, "ab")
    girder = beam("G", [4], [carries("R", "A", "2 m"), *(each | {"case": "live"} for each in own)])
    rows = project(beam("R", [5], hoists), girder)
    assert moments(rows["G"])[0] == pytest.approx(1.5 * (10 * 4 / 4 + 10 * 4**2 / 8))


def test_snow_that_is_patterned_may_be_half_on_a_whole_rafter():
    rafter = beam("R", [3, 3], [uniform("4 kN/m", case="snow")])
    rows = project(rafter, beam("G", [6, 6], [carries("R", "B", at) for at in ("3 m", "9 m")]))
    full = 1.25 * 4 * 3
    assert moments(rows["G"])[0] == pytest.approx(1.5 * (full * 6 / 4 - 9 * 1.5 * full / 32))
