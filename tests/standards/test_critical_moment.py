"""The finite-element Mcr against closed forms and published coefficients."""

import math

import numpy as np
import pytest
from pytest import approx

import beamdesign as bd
from beamdesign.analysis import solve
from beamdesign.analysis.buckling.eigenproblem import (
    BucklingModel,
    Frame,
    LoadHeight,
    Restraints,
    Stiffness,
)
from beamdesign.analysis.buckling.mesh import Mesh
from helpers import couple, named, point, simple, support, uniform

# IPE 330, in N and m
EIz, GIt, EIw, DEPTH = 210e9 * 788.14e-8, 81e9 * 28.06e-8, 210e9 * 199.097e-9, 0.33
FORK, LEVER = (-1, 1), (DEPTH - 0.0115) / 2


def closed_form(length, C1=1.0, C2=0.0, height=0.0):
    euler = math.pi**2 * EIz / length**2
    return C1 * euler * (math.sqrt(EIw / EIz + GIt / euler + (C2 * height) ** 2) - C2 * height)


def critical(beam, **choices):
    result = bd.check(
        bd.read(beam), bd.Eurocode(**choices), "IPE330", combinations="none", self_weight=False
    )
    return named(result, "bending").values["Mcr"].m_as("N*m")


def uniform_moment(length, sign=1):
    return simple(
        f"{length} m", [couple(f"{sign} kN*m", 0), couple(f"{-sign} kN*m", f"{length} m")]
    )


@pytest.mark.parametrize("length", [2, 5.7, 20])
def test_uniform_moment(length):
    assert critical(uniform_moment(length)) == approx(closed_form(length), rel=1e-3)


@pytest.mark.parametrize("length", [4, 5.7, 10])
@pytest.mark.parametrize(("height", "zg"), [("center", 0), ("top", DEPTH / 2)])
def test_c1_and_c2(length, height, zg):
    spread = simple(f"{length} m")
    central = simple(f"{length} m", [point("9 kN", f"{length / 2} m")])
    assert critical(spread, load_height=height) == approx(
        closed_form(length, 1.127, 0.454, zg), rel=0.01
    )
    assert critical(central, load_height=height) == approx(
        closed_form(length, 1.35, 0.55, zg), rel=0.01
    )


@pytest.mark.parametrize("zg", [0, DEPTH / 2])
def test_a_central_load_against_a_sine_series(zg):
    """With v eliminated, ∫(GIt·φ′² + EIw·φ″²) = P²∫m²·φ²/EIz + P·zg·φ(L/2)², solved by Ritz."""
    length, x = 5.7, np.linspace(0, 5.7, 4001)
    waves = np.arange(1, 40, 2) * math.pi / length
    sines, middle = np.sin(np.outer(waves, x)), np.sin(waves * length / 2)
    stiffness = np.diag((GIt * waves**2 + EIw * waves**4) * length / 2)
    bending = (sines * np.minimum(x, length - x) ** 2 / 4) @ sines.T * x[1] / EIz
    low, high = 0.0, 1e6
    for _ in range(40):
        P = (low + high) / 2
        stands = (
            np.linalg.eigvalsh(stiffness - P**2 * bending - P * zg * np.outer(middle, middle))[0]
            > 0
        )
        low, high = (P, high) if stands else (low, P)
    ours = critical(
        simple("5.7 m", [point("9 kN", "2.85 m")]), load_height="top" if zg else "center"
    )
    assert ours == approx(low * length / 4, rel=5e-4)


@pytest.mark.parametrize(
    ("choices", "zg"),
    [({}, 0), ({"load_height": "top"}, -DEPTH / 2), ({"load_height": "bottom"}, DEPTH / 2)],
)
def test_upward_load_acts_at_a_height_only_where_one_is_written(choices, zg):
    lifted = simple("6 m", [uniform("-9 kN/m")])
    assert critical(lifted, **choices) == approx(closed_form(6, 1.127, 0.454, zg), rel=0.01)


def test_access_steel_example_sx001():
    assert critical(simple("5.7 m")) == approx(113.9e3, rel=0.005)


@pytest.mark.parametrize("bays", [2, 3, 20])
def test_braces_divide_the_length(bays):
    braces = [f"{3 * bay} m" for bay in range(1, bays)]
    assert critical(uniform_moment(3 * bays), bracing=braces) == approx(closed_form(3), rel=1e-3)


def test_a_beam_held_along_its_tension_flange():
    a, length = (DEPTH - 0.0115) / 2, 6
    expected = (GIt + math.pi**2 / length**2 * (EIw + EIz * a**2)) / (2 * a)
    assert critical(uniform_moment(length, -1), bracing="continuous") == approx(expected, rel=1e-3)


def factor(beam, stiffness, restraints, divisions, height=0.0):
    beam = bd.read(beam).beam
    points = sorted({0.0, *dict(restraints.points), beam.length})
    model = BucklingModel(
        Frame(Mesh(points, [divisions] * len(points[1:])), restraints), stiffness, LEVER
    )
    return model.critical_factor(solve(beam), LoadHeight(height))


@pytest.mark.parametrize(
    ("load", "coefficient"), [(point("1 N", "1 m"), 4.013), (uniform("1 N/m"), 12.85)]
)
def test_timoshenkos_narrow_cantilevers(load, coefficient):
    beam = {"length": "1 m", "supports": [support("fixed", 0)], "loads": [load]}
    restraints = Restraints({0.0: FORK}, against_turning=[0.0])
    assert factor(beam, Stiffness(1, 1, 0), restraints, 16) == approx(coefficient, rel=1e-3)


def test_timoshenkos_narrow_simple_beam_and_the_height_of_its_load():
    # Pcr = 16.94·(1 − 1.74·a/L·√(EIz/GIt))·√(EIz·GIt)/L², for a small height a
    beam, forks = simple("1 m", [point("1 N", "0.5 m")]), Restraints({0.0: FORK, 1.0: FORK})
    for height in (0, 0.01):
        found = factor(beam, Stiffness(1, 1, 0), forks, 32, height)
        assert found == approx(16.94 * (1 - 1.74 * height), rel=2e-3)


@pytest.mark.parametrize("all_along", [None, 1])
def test_refining_the_mesh_changes_little(all_along):
    loads = [uniform("9 kN/m"), point("30 kN", "2.3 m"), point("12 kN", "19 m")]
    supports = [support("pin", f"{x} m") for x in (0, 7, 12, 17)]
    beam = {"length": "19 m", "supports": supports, "loads": loads}
    restraints = Restraints(dict.fromkeys((0.0, 7.0, 12.0, 17.0), FORK), all_along)
    fine = factor(beam, Stiffness(EIz, GIt, EIw), restraints, 40, DEPTH / 2)
    peak = bd.analyze(bd.read(beam)).moment.peak.value.m_as("N*m")
    assert critical(beam, bracing="continuous" if all_along else "supports") == approx(
        fine * peak, rel=2e-3
    )


def test_a_cantilever_is_weaker_where_it_can_warp_or_is_loaded_on_top():
    beam = {"length": "4 m", "supports": [support("fixed", "4 m")], "loads": [point("9 kN", 0)]}
    assert critical(beam, warping="free") < critical(beam) < critical(beam, load_height="center")


@pytest.mark.parametrize(
    ("braces", "counted"), [(["4 m", "4.001 m"], ["4 m"]), (["0.005 m", "7.999 m"], [])]
)
def test_close_braces_are_not_a_clamp(braces, counted):
    assert critical(simple("8 m"), bracing=braces) == approx(
        critical(simple("8 m"), bracing=counted), rel=0.01
    )


def test_many_braces_on_one_flange_approach_a_continuous_one():
    beam = {"spans": ["12 m"] * 4, "loads": [uniform("9 kN/m")]}
    purlins = {"top": [f"{0.6 * step:.1f} m" for step in range(1, 80)]}
    assert 0.6 < critical(beam, bracing=purlins) / critical(beam, bracing="continuous") <= 1
