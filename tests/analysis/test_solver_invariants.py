from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import beamdesign as bd
from helpers import UNITS
from strategies import stable_problems

DIAGRAMS = {"shear": "N", "moment": "N*m", "slope": "rad", "deflection": "m"}
FLOORS = {"shear": 1e-3, "moment": 1e-3, "slope": 1e-10, "deflection": 1e-10}
SHARES = np.array([0.013, 0.171, 0.333, 0.492, 0.666, 0.829, 0.987])


def analyzed(problem, *units):
    return bd.analyze(bd.read(problem.as_file(*units)))


def sampled(problem, name, shares=SHARES, result=None):
    positions = UNITS.Quantity(shares * float(problem.length), "m")
    return getattr(result or analyzed(problem), name)(positions).m_as(DIAGRAMS[name])


def close(expected, name):
    return pytest.approx(expected, abs=1e-8 * np.abs(expected).max() + FLOORS[name])


@pytest.mark.slow
@given(stable_problems())
def test_reactions_balance_the_loads(problem):
    force = sum(p for _, p in problem.forces)
    moment = sum(x * p for x, p in problem.forces) + sum(c for _, c in problem.couples)
    for a, b, w0, w1, n in problem.patches:
        flat, curved = w0 * (b - a), (w1 - w0) * (b - a) / (n + 1)
        force += flat + curved
        moment += flat * (a + b) / 2 + curved * (a + (b - a) * (n + 1) / (n + 2))
    reactions = analyzed(problem).reactions
    allowed = 1e-9 * max(abs(each.force.m_as("N")) for each in reactions) + 1e-4
    assert sum(each.force.m_as("N") for each in reactions) == pytest.approx(force, abs=allowed)
    resisting = sum((each.force * each.at - each.moment).m_as("N*m") for each in reactions)
    assert resisting == pytest.approx(moment, abs=10 * allowed)


@pytest.mark.slow
@given(stable_problems())
def test_shear_is_the_slope_of_the_moment(problem):
    result, step = analyzed(problem), 1e-5
    ahead, behind = (sampled(problem, "moment", SHARES + s, result) for s in (step, -step))
    shear = sampled(problem, "shear", result=result)
    slopes = (ahead - behind) / (2 * step * float(problem.length))
    assert slopes == pytest.approx(shear, abs=1e-6 * result.shear.peak.value.m_as("N") + 0.01)


@pytest.mark.slow
@given(stable_problems())
def test_loads_superpose(problem):
    first = replace(problem, patches=())
    second = replace(problem.unloaded(), patches=problem.patches)
    for name in DIAGRAMS:
        assert sampled(first, name) + sampled(second, name) == close(sampled(problem, name), name)


@pytest.mark.slow
@given(stable_problems())
def test_a_mirrored_beam_gives_mirrored_diagrams(problem):
    L = problem.length
    problem = replace(problem, patches=tuple((*patch[:4], 1) for patch in problem.patches))
    ends = [*(start for start, _ in problem.steps[1:]), L]
    mirrored = replace(
        problem,
        supports=tuple((L - x, *rest) for x, *rest in problem.supports),
        hinges=tuple(L - x for x in problem.hinges),
        steps=tuple(
            sorted((L - end, EI) for end, (_, EI) in zip(ends, problem.steps, strict=True))
        ),
        forces=tuple((L - x, p) for x, p in problem.forces),
        couples=tuple((L - x, -c) for x, c in problem.couples),
        patches=tuple((L - b, L - a, w1, w0, 1) for a, b, w0, w1, _ in problem.patches),
    )
    for name, sign in (("shear", -1), ("moment", 1), ("slope", -1), ("deflection", 1)):
        assert sign * sampled(mirrored, name, 1 - SHARES) == close(sampled(problem, name), name)


@pytest.mark.slow
@given(stable_problems(), st.integers(0, 40), st.integers(0, 40))
def test_maxwells_reciprocal_theorem(problem, first, second):
    def deflection(load_at, read_at):
        loaded = replace(problem.unloaded(), forces=((problem.length * load_at / 40, 1000),))
        return sampled(loaded, "deflection", np.array([read_at / 40]))

    assert deflection(first, second) == close(deflection(second, first), "deflection")


@pytest.mark.slow
@given(stable_problems())
def test_the_same_beam_in_feet_and_kips(problem):
    feet, kips = ("ft", Fraction(10000, 3048)), ("kip", 1 / Fraction("4448.2216152605"))
    in_us = analyzed(problem, feet, kips)
    assert str(in_us.moment.peak.at.units) == "foot"
    for name in DIAGRAMS:
        assert sampled(problem, name, result=in_us) == close(sampled(problem, name), name)


@pytest.mark.slow
@given(stable_problems())
def test_extremes_bound_every_sample_and_lie_where_they_say(problem):
    result = analyzed(problem)
    for name, unit in DIAGRAMS.items():
        diagram, values = (
            getattr(result, name),
            sampled(problem, name, np.linspace(0, 1, 81), result),
        )
        slack = 1e-9 * diagram.peak.value.m_as(unit) + FLOORS[name]
        assert diagram.min.value.m_as(unit) - slack <= values.min()
        assert values.max() <= diagram.max.value.m_as(unit) + slack
        for extreme in (diagram.max, diagram.min):
            misses = [abs(diagram(extreme.at, side) - extreme.value) for side in ("left", "right")]
            assert min(misses).m_as(unit) <= slack


@pytest.mark.slow
@given(stable_problems())
def test_the_moment_changes_sign_at_each_point_of_contraflexure(problem):
    result = analyzed(problem)
    for x in result.contraflexure:
        assert abs(result.moment(x)) <= 1e-9 * result.moment.peak.value
        share = x.m_as("m") / float(problem.length)
        before, after = sampled(problem, "moment", share + np.array([-1e-6, 1e-6]), result)
        assert before * after <= 0
