import numpy as np
import pytest
from pytest import approx

import beamdesign as bd
from beamdesign.materials.grades import grade
from beamdesign.materials.material_words import read_material
from beamdesign.report.drawing.outlines import outlines
from helpers import refusal

DESCRIPTIONS = [
    {"shape": "rectangle", "width": "80 mm", "depth": "250 mm"},
    {"shape": "circle", "diameter": "3 in"},
    {"shape": "Tube", "Diameter": "160 mm", "wall": "10 mm"},
    {"shape": "box", "width": "100 mm", "depth": "200 mm", "wall": "8 mm"},
    {"shape": "I", "depth": "400 mm", "width": "180 mm", "flange": "14 mm", "web": "9 mm"},
]


def integrated(shape):
    """A, Z and I by Green's theorem around the drawn outline."""
    totals = np.zeros(3)
    for index, outline in enumerate(outlines(shape, 1e4)):
        corners = np.array([*outline, outline[0]]) / 1e4
        steps = np.linspace(0, len(outline), 200 * len(outline) + 1)
        x, y = (np.interp(steps, range(len(corners)), each) for each in corners.T)
        strips, level = (x[1:] + x[:-1]) / 2 * np.diff(y), (y[1:] + y[:-1]) / 2
        moments = np.abs([np.sum(strips * weight) for weight in (1, np.abs(level), level**2)])
        totals += -moments if index else moments
    return totals


@pytest.mark.parametrize("description", [*DESCRIPTIONS, "IPE330", "HEM200"], ids=str)
def test_properties_agree_with_integration_of_the_outline(description):
    section = bd.section(description)
    area, plastic, inertia = integrated(section.shape)
    assert section.A.m_as("m^2") == approx(area, rel=0.003)
    assert section.Z.m_as("m^3") == approx(plastic, rel=0.003)
    assert section.I.m_as("m^4") == approx(inertia, rel=0.003)
    assert section.S.m_as("m^3") == approx(inertia / section.c.m_as("m"), rel=0.003)
    assert section.mass.m_as("kg/m") == approx(7850 * area, rel=0.003)


@pytest.mark.parametrize(
    ("description", "words"),
    [
        ({"shape": "tube", "diameter": "20 mm", "wall": "10 mm"}, "wall: the wall must be thinner"),
        ({**DESCRIPTIONS[3], "wall": "50 mm"}, "wall: the wall must be thinner"),
        ({**DESCRIPTIONS[4], "flange": "200 mm"}, "flange: each flange"),
        ({**DESCRIPTIONS[4], "web": "200 mm"}, "web: the web"),
        ({"shape": "rectangle", "width": "80 mm"}, "depth: this key is missing"),
        ({"shape": "rectangel"}, 'Did you mean "rectangle"'),
        ({"width": "80 mm"}, "shape: this key is missing"),
    ],
)
def test_impossible_shapes(description, words):
    assert words in refusal(bd.section, description)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("astm a572 Gr. 50", "A572-50"),
        ("A500 Grade C", "A500 C"),
        ("S355JR", "S355"),
        ("Douglas Fir-Larch #2", "DF-L No.2"),
        ("df-l ss", "DF-L Select Structural"),
        ("SPF No. 2", "SPF No.1-No.2"),
    ],
)
def test_grades_however_typed(typed, name):
    assert grade(typed).name == name


def test_the_density_of_timber_follows_the_nds_formula():
    # 62.4 × 0.5/(1 + 0.009 × 0.5 × 19) × 1.19 = 34.2 lb/ft³
    assert grade("DF-L No.2").density == approx(34.2 * 16.018, rel=0.002)


@pytest.mark.parametrize("table", [{"E": "200 MPa", "Fy": "235 GPa"}, {"density": "78.5 kg/m^3"}])
def test_a_slip_of_units_in_a_material_is_refused(table):
    assert "Check its unit" in refusal(read_material, table)
