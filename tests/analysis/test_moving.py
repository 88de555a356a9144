import dataclasses
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beamdesign as bd
from helpers import number, point, refusal, simple, support, uniform
from reference import stiffness_method as reference
from reference.stepped_trains import steps, train, wheels_as_points
from strategies import stable_problems

UNITS = {"shear": "N", "moment": "N*m", "slope": "rad", "deflection": "m"}
TRAINS = st.lists(
    st.tuples(st.sampled_from([10, 35, 80, -15]), st.sampled_from([0.45, 1.3, 3.0, 7.1])),
    min_size=1,
    max_size=3,
)


def analyzed(beam):
    return bd.analyze(bd.read(beam))


def meters(positions):
    return [number(x, "m") for x in positions]


def with_loads(beam, more):
    return beam | {"loads": [*beam["loads"], *more]}


@pytest.mark.slow
@settings(max_examples=settings.default.max_examples // 4)
@given(stable_problems(), TRAINS)
def test_no_step_of_a_sweep_is_beyond_the_envelopes(problem, wheels):
    (forces, spacings), length = zip(*wheels, strict=True), float(problem.length)
    beam = problem.as_file()
    moving = analyzed(with_loads(beam, [train(forces, spacings[1:])]))
    place = f"{0.37 * length} m"
    for positions in steps(length, spacings[1:], 23):
        still = analyzed(with_loads(beam, wheels_as_points(length, positions, forces)))
        for name, unit in UNITS.items():
            envelope, diagram = getattr(moving, name), getattr(still, name)
            slack = 1e-8 * number(envelope.peak.value, unit) + 1e-12
            assert number(diagram.max.value - envelope.max.value, unit) <= slack
            assert number(envelope.min.value - diagram.min.value, unit) <= slack
            assert abs(number(diagram(place), unit)) <= abs(number(envelope(place), unit)) + slack
        for bound, reaction in zip(moving.reactions, still.reactions, strict=True):
            low, force, high = (
                number(f, "N") for f in (bound.min_force, reaction.force, bound.force)
            )
            assert low - 1e-3 <= force <= high + 1e-3


@pytest.mark.slow
@settings(max_examples=settings.default.max_examples // 2)
@given(stable_problems(), TRAINS)
def test_each_extreme_is_reached_with_the_wheels_where_they_are_said_to_be(problem, wheels):
    """By the stiffness method in exact fractions. A jump is looked for on both its sides."""
    forces, spacings = zip(*wheels, strict=True)
    moving = analyzed(with_loads(problem.as_file(), [train(forces, spacings[1:])]))
    for index, (name, unit) in enumerate(UNITS.items()):
        peak = getattr(moving, name).peak
        x = Fraction(number(peak.at, "m")).limit_denominator(10**7)
        found = []
        for nudge in (0, Fraction(1, 10**7), -Fraction(1, 10**7)) if peak.wheels else (0,):
            places = [
                Fraction(at).limit_denominator(10**7) + nudge for at in meters(peak.wheels or ())
            ]
            standing = [
                (at, 1000 * force)
                for at, force in zip(places, forces, strict=False)
                if 0 <= at <= problem.length
            ]
            loaded = dataclasses.replace(problem, forces=(*problem.forces, *standing))
            values, _ = reference.solve(loaded, [x])
            found += [abs(each[index]) for (at, _), each in values.items() if abs(at - x) < 1e-6]
            if max(found) == pytest.approx(number(peak.value, unit), rel=1e-5, abs=1e-9):
                break
        else:
            pytest.fail(f"{name}: {float(max(found))} at best, and not {peak.value}")


def test_two_axles_are_worst_with_midspan_halving_the_way_from_one_to_their_resultant():
    result = analyzed(simple("12 m", [train([10, 20], [2.4])]))
    assert number(result.moment.max.value, "kN*m") == pytest.approx(30 * 5.6**2 / 12, rel=1e-12)
    assert meters(result.moment.max.wheels) == pytest.approx([8.0, 5.6])
    assert number(result.shear.max.value, "kN") == pytest.approx(28, rel=1e-12)
    assert meters(result.reactions[1].wheels) == pytest.approx([9.6, 12])
    assert result.reactions[1].min_wheels is None


def test_two_equal_wheels_deflect_a_span_most_when_they_straddle_its_middle():
    result = analyzed(simple("9 m", [train([50, 50], [3])], EI="20000 kN*m^2"))
    assert number(result.deflection.max.value, "m") == pytest.approx(23 * 50 * 9**3 / 648 / 2e4)
    assert number(result.deflection.max.at, "m") == pytest.approx(4.5, abs=1e-9)


def test_one_wheel_hogs_two_spans_most_at_the_span_over_root_three():
    moment = analyzed({"spans": ["6 m", "6 m"], "loads": [train([100])]}).moment
    assert number(moment.min.value, "kN*m") == pytest.approx(-100 * 6 / (6 * 3**0.5), rel=1e-12)
    (x,) = meters(moment.min.wheels)
    assert min(x, 12 - x) == pytest.approx(6 / 3**0.5, rel=1e-9)


def test_the_envelope_of_one_wheel_is_a_parabola_and_two_triangles():
    result = analyzed(simple("10 m", [{"type": "moving", "force": "40 kN", "impact": "25%"}]))
    for x in (1.0, 3.7, 8.2):
        assert number(result.moment(f"{x} m"), "kN*m") == pytest.approx(50 * x * (10 - x) / 10)
        assert abs(number(result.shear(f"{x} m"), "kN")) == pytest.approx(5 * max(x, 10 - x))


def test_a_wheel_at_a_tip_lifts_the_far_support_unless_a_stop_keeps_it_back():
    beam = {"length": "8 m", "supports": [support("pin", "0"), support("roller", "6 m")]}
    free, stopped = (
        analyzed(beam | {"loads": [train([30], **stop)]}) for stop in ({}, {"end": "7 m"})
    )
    assert number(free.reactions[0].min_force, "kN") == pytest.approx(-10)
    assert number(stopped.moment.min.value, "kN*m") == pytest.approx(-30)
    assert any("Uplift" in note for note in free.notes)


def test_stops_hold_every_wheel():
    result = analyzed(simple("10 m", [train([10, 30], [2], start="1 m", end="9 m")]))
    assert number(result.reactions[0].force, "kN") == pytest.approx(30 * 0.9 + 10 * 0.7)


def test_an_axle_may_be_off_the_span_for_the_worst():
    result = analyzed(simple("5 m", [train([40, 40], [4])]))
    assert number(result.moment.max.value, "kN*m") == pytest.approx(40 * 5 / 4)
    assert not all(0 <= x <= 5 for x in meters(result.moment.max.wheels))


def test_a_trolley_and_its_load_move_together_and_alternatives_apart():
    together = analyzed(simple("8 m", [train([4], case="dead"), train([20], case="live")]))
    assert number(together.moment.peak.value, "kN*m") == pytest.approx(24 * 8 / 4)
    vehicles = [
        train([20], case="live", alternative="forklift"),
        train([15, 15], [1], case="live", alternative="truck"),
    ]
    either = analyzed(simple("8 m", vehicles))
    assert number(either.moment.peak.value, "kN*m") == pytest.approx(30 * 3.75**2 / 8)


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([train([10, 20])], "loads[1].spacings"),
        ([train([10, 20], [2, 3])], "loads[1].spacings"),
        ([train([])], "loads[1].forces"),
        ([train([10], force="5 kN")], "Keep one"),
        ([train([10], impact=1.25)], "write 0.25"),
        ([train([10, 10], [4], start="2 m", end="5 m")], "no room"),
        ([train([10], start="6 m")], "no room"),
        ([train([10], end="7 m")], "off the beam"),
        ([train([10]), train([10, 10], [2])], "as one train"),
        ([train([1] * 41, [1] * 40)], "limit of 40"),
    ],
)
def test_an_unclear_train_is_refused(loads, words):
    assert words in refusal(bd.read, simple("6 m", loads))


def test_the_json_gives_the_wheels_only_where_a_load_moves():
    moving = analyzed(simple("6 m", [train([10]), uniform("1 kN/m")])).to_dict()
    assert moving["moment"]["max"]["wheels"] == [{"value": 3.0, "unit": "m"}]
    assert moving["moment"]["min"]["wheels"] is None
    assert (
        "wheels" not in analyzed(simple("6 m", [point("1 kN", "2 m")])).to_dict()["moment"]["max"]
    )


def test_the_hand_working_has_the_wheels_at_their_worst():
    working = str(bd.explain(simple("12 m", [train([10, 20], [2.4])])))
    assert "wheels at 8 and 5.6 m" in working
    assert "20 × 5.6 + 10 × 8" in working
    assert "M max = 78.4 kN·m at 5.6 m" in working


def test_influence_lines_of_two_spans_against_their_closed_forms():
    beam = bd.read({"spans": ["6 m", "6 m"], "loads": []})
    moment, shear, reaction = bd.analyze(beam, influence="6 m").influence_lines
    for a in (1.0, 2.5, 5.0):
        t = a / 6
        assert number(moment(f"{a} m"), "m") == pytest.approx(-a * (1 - t**2) / 4)
        assert reaction(f"{12 - a} m").magnitude == pytest.approx(t * (3 - t**2) / 2)
        assert shear(f"{a} m").magnitude == pytest.approx(t * (1 - t**2) / 4)
    assert number(moment.min.at, "m") == pytest.approx(6 / 3**0.5)


def test_an_influence_line_for_shear_jumps_by_one_at_its_place():
    lines = bd.analyze(bd.read(simple("10 m")), influence=["4 m"]).to_dict()["influence_lines"]
    (here,) = (each for each in lines[1]["ordinates"] if each["at"]["value"] == 4)
    assert [each["value"] for each in here["values"]] == pytest.approx([-0.4, 0.6])
