from fractions import Fraction

import pytest
from hypothesis import given

import beamdesign as bd
from helpers import refusal
from reference import stiffness_method as reference
from strategies import problems, stable_problems

DIAGRAMS = {"shear": "N", "moment": "N*m", "slope": "rad", "deflection": "m"}


def assert_agrees(problem, tolerance):
    values, reactions = reference.solve(problem, [problem.length * k / 7 for k in range(7)])
    result = bd.analyze(bd.read(problem.as_file()))
    sizes = [max(abs(each[index]) for each in values.values()) for index in range(4)]
    length = problem.length
    floors = [
        sizes[1] / length + 1,
        sizes[1] + 1,
        sizes[3] / length + 1e-9,
        sizes[2] * length + 1e-9,
    ]
    for index, (name, unit) in enumerate(DIAGRAMS.items()):
        allowed = tolerance * float(max(sizes[index], floors[index]))
        for (x, side), exact in values.items():
            ours = getattr(result, name)(f"{float(x)!r} m", side).m_as(unit)
            assert ours == pytest.approx(float(exact[index]), abs=allowed), (name, x, side)
    for ours, (force, moment) in zip(result.reactions, reactions, strict=True):
        allowed = tolerance * float(max(sizes[0], floors[0], abs(force)))
        assert ours.force.m_as("N") == pytest.approx(float(force), abs=allowed)
        assert ours.moment.m_as("N*m") == pytest.approx(
            float(moment), abs=allowed * float(max(length, 1))
        )


@pytest.mark.slow
@given(stable_problems())
def test_any_beam_agrees_with_the_stiffness_method_in_fractions(problem):
    assert_agrees(problem, 1e-9)


@pytest.mark.slow
@given(stable_problems(lengths=(Fraction(1, 500), 2000)))
def test_spans_of_millimeters_and_kilometers(problem):
    assert_agrees(problem, 1e-6)


@pytest.mark.slow
@given(stable_problems(hairline=True))
def test_supports_hinges_and_steps_a_millimeter_apart(problem):
    assert_agrees(problem, 1e-6)


@pytest.mark.slow
@given(problems())
def test_a_beam_is_refused_exactly_when_its_stiffness_matrix_is_singular(problem):
    if reference.solve(problem.unloaded()) is None:
        assert "mechanism" in refusal(bd.read, problem.as_file())
    else:
        assert bd.read(problem.as_file()).beam.redundancy >= 0


@pytest.mark.slow
def test_sixty_spans_stay_exact():
    supports = tuple((6 * index, "pin", 0, 0, 0) for index in range(61))
    assert_agrees(
        reference.Problem(Fraction(360), supports, patches=((0, 200, 5000, 9000, 1),)), 1e-9
    )
