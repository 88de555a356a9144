"""Axial compression by allowable stress, against Euler's closed forms and formulas by hand."""

import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from helpers import named, point, support, uniform

E, B, D, L = 200e9, 0.04, 0.06, 4.0
BAR = {"shape": "rectangle", "width": f"{B} m", "depth": f"{D} m"}
A, I, IY, S = B * D, B * D**3 / 12, D * B**3 / 12, B * D**2 / 6
FS, ALLOWED = 23 / 12, 150e6
PINNED = [support("pin", "0"), support("roller", "L")]


def push(force, at="L", **more):
    return point(f"{force} N", at, angle="180 deg", **more)


def strut(loads, supports=PINNED, length=L, section=BAR, hinges=(), **design):
    design = {"allowable_bending": "150 MPa", "material": {"E": "200 GPa"}} | design
    design = {key: value for key, value in design.items() if value is not None}
    beam = {"length": f"{length} m", "supports": supports, "hinges": hinges, "loads": loads}
    return bd.check(bd.read(beam | {"section": section, "design": design | {"self_weight": False}}))


def capacity(result):
    return named(result, "compression").capacity.m_as("Pa") * A


def euler(inertia, length):
    return math.pi**2 * E * inertia / length**2


def test_a_timber_strut_above_its_euler_load_fails():
    """π² × 1600 ksi × 12.5 in⁴ / (168 in)² = 7.0 kip."""
    beam = {"spans": ["14 ft"], "section": "4x4", "loads": [point("8 kip", "L", angle="180 deg")]}
    design = {"allowable_bending": "900 psi", "material": "DF-L No.2"}
    result = bd.check(bd.read(beam | {"design": design}))
    assert not result.ok
    assert named(result, "compression").utilization == approx(8 / 6.997 * 2.74, rel=1e-3)


@pytest.mark.parametrize(
    ("supports", "K"),
    [
        (PINNED, 1),
        ([support("fixed", "0")], 2),
        ([support("fixed", "0"), support("roller", "L")], 0.69916),
        ([support("pin", "0"), support("roller", "L/2"), support("roller", "L")], 0.5),
        # An overhang as long as its back span: tan u = 2u, with u = π/(2K).
        ([support("pin", "0"), support("roller", "L/2")], math.pi / (2 * 1.16556)),
    ],
)
def test_effective_lengths_follow_from_the_supports(supports, K):
    assert capacity(strut([push(1000)], supports)) == approx(euler(IY, K * L) / FS, rel=1e-3)


def test_a_soft_spring_lets_the_strut_tip_over_at_kL():
    supports = [support("pin", "0"), support("spring", "L", stiffness="2 kN/m")]
    assert capacity(strut([push(1000)], supports)) == approx(2000 * L / FS, rel=1e-6)


def test_a_hinged_link_leans_on_its_cantilever():
    """Timoshenko and Gere's load through a fixed point: tan u = 2u for equal lengths."""
    result = strut([push(1000)], [support("fixed", "0"), support("roller", "L")], hinges=["L/2"])
    assert capacity(result) == approx(1.16556**2 * E * IY / (L / 2) ** 2 / FS, rel=1e-3)


def test_only_the_compressed_length_counts():
    result = strut([push(1000, "L/2")], [support("fixed", "0")])
    assert capacity(result) == approx(euler(IY, L) / FS, rel=1e-3)


@pytest.mark.parametrize(
    ("design", "critical"),
    [
        ({"bracing": "continuous"}, euler(I, L)),
        ({"bracing": "midspan"}, euler(I, L)),
        ({"plies": 2, "bracing": "midspan"}, euler(I, L)),
        ({"plies": 2}, euler(IY, L)),
    ],
)
def test_bracing_shortens_the_lateral_length_and_plies_buckle_alone(design, critical):
    assert capacity(strut([push(1000)], **design)) == approx(critical / FS, rel=1e-3)


def test_an_angle_buckles_about_its_minor_principal_axis():
    """The Manual gives L4x4x1/4 an rz of 0.783 in."""
    stress = named(strut([push(1000)], section="L4x4x1/4"), "compression").capacity
    assert stress.m_as("Pa") == approx(math.pi**2 * E / (L / 0.783 / 0.0254) ** 2 / FS, rel=0.02)


def test_a_stocky_strut_follows_johnsons_parabola():
    Fy, slenderness = 2 * ALLOWED, 0.8 / math.sqrt(IY / A)
    material = {"E": "200 GPa", "Fy": f"{Fy} Pa"}
    design = {"allowable_bending": None, "safety_factor": 2, "material": material}
    expected = (Fy - (Fy * slenderness / (2 * math.pi)) ** 2 / E) / 2
    assert capacity(strut([push(1000)], length=0.8, **design)) == approx(expected * A, rel=1e-4)


def test_the_moment_is_amplified_and_added():
    N, w = 9000, 500
    bending = w * L**2 / 8 / S / ALLOWED
    expected = FS * N / euler(IY, L) + bending / (1 - FS * N / euler(I, L))
    result = strut([push(N), uniform(f"{w} N/m")])
    assert named(result, "combined").utilization == approx(expected, rel=1e-4)


@settings(max_examples=20)
@given(st.floats(1e-6, 4), st.floats(1.001, 3))
def test_more_compression_never_helps_and_the_euler_load_fails(share, more):
    def used(share):
        loads = [push(share * euler(I, L)), uniform("300 N/m")]
        return strut(loads, bracing="continuous").utilization

    assert FS * share * 0.999 < used(share) < used(share * more) < math.inf


def test_a_tiny_force_makes_a_tiny_change_and_tension_none():
    alone = strut([uniform("1 kN/m")]).utilization
    assert strut([push(0.01), uniform("1 kN/m")]).utilization == approx(alone, abs=1e-5)
    pulled = strut([push(-1e5)])
    assert pulled.ok and [each.name for each in pulled.checks] == ["bending"]


def test_the_worst_pattern_for_the_interaction_is_found():
    supports = [support("pin", "0"), *(support("roller", f"{x} m") for x in (2, 4, 6))]
    parts = [[uniform("3 kN/m", start=f"{x} m", end=f"{x + 2} m")] for x in (0, 2, 4)]
    parts[1].append(push(2e4, "3 m"))
    parts[2].append(push(1e4, "5 m"))

    def combined(chosen, **design):
        loads = [load | {"case": "live" if design else "dead"} for part in chosen for load in part]
        checks = strut(loads, supports, 6, **design).checks
        return max((each.utilization for each in checks if each.name == "combined"), default=0)

    every = [
        combined([part for part, is_on in zip(parts, pattern, strict=True) if is_on])
        for pattern in product((0, 1), repeat=3)
        if any(pattern)
    ]
    assert combined(parts, pattern=True) == approx(max(every))


def test_what_cannot_be_known_is_said():
    properties = {"I": f"{I} m^4", "S": f"{S} m^3", "A": f"{A} m^2"}
    result = strut([push(1000)], section=properties)
    assert capacity(result) == approx(euler(I, L) / FS, rel=1e-3)
    assert any("Lateral column buckling is not checked" in each for each in result.cautions)
    unnamed = strut([push(1000)], allowable_bending="10 MPa", material=None)
    assert not unnamed.ok and any("No E is given" in each for each in unnamed.cautions)
