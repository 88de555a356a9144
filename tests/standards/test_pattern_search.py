"""A beam of seven spans that passes every pattern giving an extreme, yet buckles under another."""

from itertools import accumulate, compress, pairwise, product

import pytest
from pytest import approx

import beamdesign as bd
from helpers import named, point, uniform

BEAM = {
    "spans": [6, 5, 4, 4, 6, 7, 8],
    "dead": "3 kN/m",
    "live": [8, (46, 7), (11, 13), (19, 18), 6, 11, 3],
    "section": "IPE300",
    "design": {"standard": "EN 1993-1-1", "combinations": [{"dead": 1.391, "live": 1.605}]},
}


def live_loads():
    """A number is kN/m over its span, and a pair is kN at a position."""
    ends = pairwise(accumulate(BEAM["spans"], initial=0))
    return [
        point(f"{load[0]} kN", f"{load[1]} m", case="live")
        if isinstance(load, tuple)
        else uniform(f"{load} kN/m", start=f"{start} m", end=f"{end} m", case="live")
        for load, (start, end) in zip(BEAM["live"], ends, strict=True)
    ]


def checked(live, pattern):
    beam = {
        "spans": [f"{span} m" for span in BEAM["spans"]],
        "loads": [uniform(BEAM["dead"], case="dead"), *live],
        "section": BEAM["section"],
        "design": BEAM["design"] | {"deflection": {}, "pattern": pattern},
    }
    return bd.check(bd.read(beam))


@pytest.mark.slow
def test_the_search_finds_the_worst_pattern():
    live = live_loads()
    worst = max(
        checked(compress(live, choice), pattern=False).utilization
        for choice in product([0, 1], repeat=len(live))
    )
    ours = checked(live, pattern=True)
    assert not ours.ok
    assert named(ours, "bending").utilization == approx(worst, rel=1e-4)
