"""Shear deformation, against the maker's formula and the stiffness method for Timoshenko beams."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from helpers import couple, named, point, refusal, simple, support, uniform

B, D, E, G = 0.1, 0.4, 10e9, 0.6e9
SECTION = {"shape": "rectangle", "width": f"{B} m", "depth": f"{D} m"}
MATERIAL = {"E": f"{E} Pa", "G": f"{G} Pa"}
EI, GA = E * B * D**3 / 12, G * B * D * 5 / 6
STEP = 0.05


def timoshenko(count, springs, intensities, forces, EI=EI, GA=GA):
    """The deflection and rotation at each node of equal elements, which is exact at the nodes.

    `springs` and `forces` are by freedom: 2n for the deflection of node n, and 2n + 1 for its
    rotation. The matrix is Przemieniecki's, Theory of Matrix Structural Analysis, 5.6.
    """
    h, phi = STEP, 12 * EI / (GA * STEP**2)
    near, far = (4 + phi) * h * h, (2 - phi) * h * h
    k = [[12, 6 * h, -12, 6 * h], [6 * h, near, -6 * h, far]]
    k += [[-12, -6 * h, 12, -6 * h], [6 * h, far, -6 * h, near]]
    K, F = np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2)
    for n, w in enumerate(intensities):
        K[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += np.array(k) * EI / (h**3 * (1 + phi))
        F[2 * n : 2 * n + 4] += w * h * np.array([1 / 2, h / 12, 1 / 2, -h / 12])
    for freedom, force in forces.items():
        F[freedom] += force
    free = [n for n in range(len(F)) if springs.get(n) != np.inf]
    K = K[np.ix_(free, free)] + np.diag([springs.get(n, 0.0) for n in free])
    moved = np.zeros_like(F)
    moved[free] = np.linalg.solve(K, F[free])
    return moved[0::2], moved[1::2]


def analyze(entries):
    return bd.analyze(bd.read(entries))


def check(entries):
    return bd.check(bd.read(entries))


def at(node):
    return f"{node * STEP:.2f} m"


@settings(max_examples=25)
@given(
    st.dictionaries(
        st.integers(0, 40), st.sampled_from(["pin", "fixed", "spring"]), min_size=2, max_size=4
    ),
    st.integers(0, 40),
    st.integers(0, 40),
)
def test_any_beam_matches_the_stiffness_method(kinds, pushed, turned):
    springs, supports = {}, []
    for node, kind in kinds.items():
        springs[2 * node] = 5e7 if kind == "spring" else np.inf
        springs[2 * node + 1] = np.inf if kind == "fixed" else 0.0
        stiffness = {"stiffness": "5e7 N/m"} if kind == "spring" else {}
        supports.append(support(kind, at(node), **stiffness))
    loads = [uniform("20 kN/m"), point("50 kN", at(pushed))]
    loads.append(couple("8 kN*m", at(turned), direction="clockwise"))
    beam = {"length": "2 m", "supports": supports, "loads": loads, "section": SECTION}
    result = analyze(beam | {"design": {"material": MATERIAL}})
    sag, turn = timoshenko(40, springs, [20e3] * 40, {2 * pushed: 50e3, 2 * turned + 1: 8e3})
    for node in range(0, 41, 5):
        assert result.deflection(at(node)).m_as("m") == approx(sag[node], rel=1e-6, abs=1e-10)
        assert result.slope(at(node)).m_as("rad") == approx(turn[node], rel=1e-6, abs=1e-10)


@pytest.mark.parametrize("spans", [(8, 30, 8, 10, 24), (6, 6, 40, 6, 6), (40, 6, 20, 12), (30, 20)])
def test_the_worst_pattern_is_found_where_shear_changes_it(spans):
    """A short, deep span sheds hogging moment, so that its neighbors' influence changes sign."""
    nodes = np.cumsum([0, *spans])
    C24 = 11e9 * B * D**3 / 12, 690e6 * B * D * 5 / 6
    held = {2 * node: np.inf for node in nodes}
    alone = [
        timoshenko(nodes[-1], held, np.repeat(10e3 * row, spans), {}, *C24)[0]
        for row in np.eye(len(spans))
    ]
    allowed = np.repeat(spans, spans) * STEP / 300
    worst = max(
        max(abs(np.dot(pattern, alone))[:-1] / allowed)
        for pattern in product((0, 1), repeat=len(spans))
    )
    beam = {"spans": list(map(at, spans)), "loads": [uniform("10 kN/m", case="live")]}
    design = {"standard": "EC5", "material": "C24", "bracing": "continuous"}
    result = check(beam | {"section": SECTION, "design": design})
    assert named(result, "deflection-live").utilization == approx(worst, rel=2e-3)


def test_a_wheel_is_put_where_it_deflects_a_continuous_beam_most():
    held = {0: np.inf, 40: np.inf, 100: np.inf}
    worst = max(timoshenko(50, held, [0] * 50, {2 * node: 1e4})[0].max() for node in range(51))
    beam = {"spans": ["1 m", "1.5 m"], "loads": [{"type": "moving", "force": "10 kN"}]}
    design = {"material": MATERIAL, "allowable_bending": "10 MPa", "self_weight": False}
    beam |= {"section": SECTION, "design": design | {"deflection": {"total": "1 mm"}}}
    assert analyze(beam).deflection.peak.value.m_as("m") == approx(worst, rel=1e-3)
    assert named(check(beam), "deflection-total").demand.m_as("m") == approx(worst, rel=1e-3)


@pytest.mark.parametrize("rules", [{"standard": "NDS"}, {"allowable_bending": "2600 psi"}])
@pytest.mark.parametrize(
    ("section", "b", "E"),
    [
        ("1-3/4x11-7/8 LVL", 1.75, 2e6),
        ("3-1/2x11-7/8 PSL", 3.5, 2e6),
        ("1-3/4x11-7/8 LSL", 1.75, 1.55e6),
    ],
)
def test_composite_lumber_deflects_by_the_makers_formula(rules, section, b, E):
    """ICC-ES ESR-1387, with w in plf and L in ft."""
    expected = 270 * 700 * 10**4 / (E * b * 11.875**3) + 28.8 * 700 * 10**2 / (E * b * 11.875)
    beam = simple("10 ft", [uniform("700 plf", case="live")], section=section)
    beam["design"] = rules | {"deflection": {"live": "L/360"}}
    result = check(beam)
    assert named(result, "deflection-live").demand.m_as("in") == approx(expected)
    assert analyze(beam).deflection.peak.value.m_as("in") == approx(expected)
    assert any("G = E/16" in each for each in result.assumptions)


def test_sawn_timber_and_steel_have_none_unless_G_is_given():
    for section, EI in (("2x12", 1.6e6 * 1.5 * 11.25**3 / 12), ("W8x10", 29e6 * 30.8)):
        result = analyze(simple("100 in", [point("1 kip", "50 in")], section=section))
        assert result.deflection.peak.value.m_as("in") == approx(1e9 / (48 * EI), rel=1e-4)


@pytest.mark.parametrize(
    ("section", "area"),
    [
        ({"shape": "circle", "diameter": "100 mm"}, 0.9 * np.pi * 50**2),
        (
            {"shape": "I", "depth": "300 mm", "width": "150 mm", "flange": "10 mm", "web": "6 mm"},
            1800,
        ),
        # Two halves of a rectangle, by strain energy.
        ({"parts": [{"width": "50 mm", "depth": "60 mm", "y": y} for y in ("0", "60 mm")]}, 5000),
    ],
)
def test_shear_areas(section, area):
    def sag(**more):
        beam = simple("1 m", [point("100 kN", "0.5 m")], section=section)
        result = analyze(beam | {"design": {"material": {"E": "200 GPa", **more}}})
        return result.deflection.peak.value.m_as("mm")

    assert sag(G="80 GPa") - sag() == approx(100e3 * 1000 / (4 * 80e3 * area))


def test_a_design_ranks_as_checking_each_section_does():
    beam = {"spans": ["9 ft", "4 ft", "12 ft"], "loads": [uniform("500 plf", case="live")]}
    design = {"standard": "NDS", "bracing": "continuous", "deflection": {"live": "L/900"}}
    sections = ["2x12", "4x12", "4x14", *(f"1-3/4x{d} LVL" for d in ("11-7/8", 14, 16, 18))]
    passing = {each for each in sections if check(beam | {"section": each, "design": design}).ok}
    ranked = bd.design(bd.read(beam | {"design": design | {"sections": sections[::-1]}}))
    assert {each.section.name for each in ranked} == passing != set(sections)


def test_G_may_stand_beside_E_and_solve_allows_for_it():
    beam = simple("1.2 m", [point("100 kN", "0.6 m")], section=SECTION, **MATERIAL)
    assert analyze(beam).deflection.peak.value.m_as("mm") == approx(0.675 + 1.5)
    limits = {"allowable_bending": "40 MPa", "deflection": {"total": "2.175 mm"}}
    beam |= {"loads": [point("? kN", "0.6 m")], "design": limits | {"self_weight": False}}
    assert bd.solve(beam).solved.m_as("kN") == approx(100, rel=1e-3)


def test_G_is_refused_where_it_cannot_be_used():
    def refused(material, **keys):
        return refusal(analyze, simple(design={"material": material}, **keys))

    assert "needs E beside it" in refused({"G": "80 GPa"}, section=SECTION)
    assert "less than E" in refused({"E": "10 GPa", "G": "60 GPa"}, section=SECTION)
    assert "Give a section" in refused(MATERIAL, EI="1000 kN*m^2")
    assert "needs the shape" in refused(MATERIAL, section={"I": "1e8 mm^4"})
