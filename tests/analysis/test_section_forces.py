"""The forces on a cross-section, against statics by hand."""

from pytest import approx

import beamdesign as bd
from beamdesign.analysis import LoadCaseSolutions, solve
from beamdesign.model import AS_GIVEN

# 10 kN at 30° is 5 kN down and 8.66 kN to the right. The reactions are 9.75 and 7.25 kN.
BEAM = bd.Beam(
    "4 m",
    [bd.Pin("0 m"), bd.Roller("4 m")],
    [bd.Point("10 kN", "1 m", angle="30 deg"), bd.Distributed("3 kN/m")],
)
TENSION = 5e3 * 3**0.5


def test_each_side_of_an_inclined_load_has_its_own_forces():
    response = solve(BEAM)
    assert response.forces_at(1.0, "left") == approx((1, TENSION, 6750, 8250, 0, 0))
    assert response.forces_at(1.0, "right") == approx((1, 0, 1750, 8250, 0, 0))


def test_the_forces_at_the_critical_points_act_together():
    solutions = LoadCaseSolutions(BEAM, None)
    (arrangement,) = solutions.whole_arrangements(AS_GIVEN)
    found = solutions.under(arrangement, 0.0, None).section_forces()
    expected = [
        (0, TENSION, 9750, 0),
        (1, TENSION, 6750, 8250),
        (1, 0, 1750, 8250),
        (1 + 1750 / 3000, 0, 0, 7250**2 / (2 * 3000)),
        (4, 0, -7250, 0),
    ]
    assert [(each.x, each.N, each.V, each.M) for each in found] == list(map(approx, expected))
