from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.sections import all_sections, family_sections
from helpers import EXAMPLES, point, refusal, simple, uniform
from strategies import stable_problems

STRESS = bd.Allowable("160 MPa", shear="95 MPa")


def names(candidates):
    return [candidate.section.names for candidate in candidates]


def brute_force(job, sections, rank_by="mass", **criteria):
    """Every section solved afresh, with its weight as an ordinary load."""
    rows = []
    for section in sections:
        beam = job.beam
        weight = bd.Distributed(section.mass)
        heavy = bd.Beam(beam.length, beam.supports, [*beam.loads, weight], hinges=beam.hinges)
        result = bd.check(heavy, STRESS, section, self_weight=False, **criteria)
        size = getattr(section, rank_by).to_base_units().magnitude
        rows.append((float(f"{size:.9g}"), result.utilization, section.names))
    return rows


@pytest.mark.slow
@settings(max_examples=25)
@given(
    stable_problems(stepped=False),
    st.sampled_from(["S", "IPE", "C", "HEM"]),
    st.sampled_from(["mass", "depth"]),
    st.sampled_from([{}, {"deflection": {"total": "L/300"}}, {"max_depth": "320 mm"}]),
)
def test_ranking_equals_brute_force(problem, family, rank_by, criteria):
    job = bd.read(problem.as_file())
    ranking = bd.design(job, STRESS, families=[family], rank_by=rank_by, **criteria)
    rows = brute_force(job, family_sections(family), rank_by, **criteria)
    passing = sorted(row for row in rows if row[1] <= 1)
    assert sorted(names(ranking.candidates)) == sorted(row[2] for row in passing)
    assert [each.utilization for each in ranking.candidates] == approx([row[1] for row in passing])
    if not passing and "max_depth" not in criteria:
        assert ranking.closest.utilization == approx(min(row[1] for row in rows))


@pytest.mark.slow
def test_ranking_equals_brute_force_over_all_the_steel_in_the_catalog():
    job = bd.read({"spans": ["9 m", "7 m"], "loads": [uniform("6 kN/m"), point("50 kN", "3 m")]})
    steel = [section for section in all_sections() if section.material.material_type == "steel"]
    limit = {"deflection": {"total": "L/360"}}
    ranking = bd.design(job, STRESS, families=[each.family for each in steel], **limit)
    rows = sorted(brute_force(job, steel, **limit), key=lambda row: (row[0], round(row[1], 9)))
    assert names(ranking.candidates) == [row[2] for row in rows if row[1] <= 1]
    best_mass = next(row[0] for row in rows if row[1] <= 1)
    lighter = max(row[0] for row in rows if row[0] < best_mass)
    assert ranking.runner_up.section.names == next(row[2] for row in rows if row[0] == lighter)


@pytest.mark.slow
@settings(max_examples=20)
@given(stable_problems(stepped=False))
def test_the_same_beam_in_either_system_picks_the_same_section(problem):
    us = ("ft", Fraction(10000, 3048)), ("kip", 1 / Fraction("4448.2216152605"))
    first, second = (
        bd.design(bd.read(problem.as_file(*units)), STRESS, families=["S"]) for units in ((), us)
    )
    assert names(first.top(1)) == names(second.top(1))


def test_gere_problem_5_6_5():
    loads = [
        uniform("400 plf", end="6 ft"),
        uniform("400 plf", start="18 ft"),
        point("2000 lb", "12 ft"),
    ]
    ranking = bd.design(bd.read(simple("24 ft", loads)), bd.Allowable("15000 psi"), families=["S"])
    assert ranking.best.section.name == "S10x25.4"


def test_required_modulus_and_why_the_next_lighter_section_fails():
    ranking = bd.design(bd.read(EXAMPLES / "overhang.toml"), self_weight=False)
    assert ranking.to_dict()["required"]["S_req"] == {"value": approx(56e6 / 160), "unit": "mm^3"}
    assert (ranking.best.section.name, ranking.runner_up.section.name) == ("S250x37.8", "S200x34")
    assert any("S200x34, fails in bending by 31.9%" in note for note in ranking.notes)


def test_where_none_passes_the_closest_is_shown():
    ranking = bd.design(bd.read(simple(loads=[uniform("500 kN/m")])), STRESS, families=["IPE"])
    assert (ranking.ok, ranking.best, ranking.closest.section.name) == (False, None, "IPE600")
    assert ranking.to_frame().empty
    assert any(note.startswith("No section passes") for note in ranking.notes)


def test_where_none_fits_the_closest_is_the_one_that_least_exceeds():
    job = bd.read(simple(loads=[uniform("0.1 kN/m")]))
    closest = bd.design(job, STRESS, families=["IPE"], max_depth="50 mm").closest
    assert (closest.section.name, closest.governing, closest.utilization) == (
        "IPE80",
        "depth",
        approx(1.6),
    )


@pytest.mark.parametrize(
    ("allowable", "material", "families"),
    [
        ("160 MPa", None, {"flat"}),
        ("12 MPa", "DF-L No.2", {"lumber"}),
        ("12 MPa", "A36", {"flat"}),
    ],
)
def test_the_material_decides_which_rectangles_apply(allowable, material, families):
    job = bd.read(simple("3 m", [uniform("1 kN/m")]))
    ranking = bd.design(job, bd.Allowable(allowable), families=["rectangles"], material=material)
    assert {each.section.family for each in ranking.candidates} == families


@pytest.mark.parametrize("families", [["rectangles"], ["W", "lumber"]])
def test_steel_and_timber_are_never_ranked_together(families):
    assert "never ranked" in refusal(
        bd.design, bd.read(simple()), bd.Allowable("12 MPa"), families=families
    )


def test_named_candidates_and_the_frame():
    ranking = bd.design(bd.read(simple()), STRESS, sections=["ipe 300", "IPE200", "W12x26"])
    frame = ranking.to_frame()
    assert list(frame["section"]) == ["W310x38.7", "IPE300"]
    assert list(frame["mass (kg/m)"]) == approx([38.7, 42.2], abs=0.05)


def test_a_misspelt_argument_is_refused():
    assert 'Did you mean "max_depth"' in refusal(
        bd.design, bd.read(simple()), STRESS, max_dept="1 m"
    )


def test_a_result_is_true_only_if_it_passes():
    job = bd.read(simple())
    assert [bool(bd.check(job, STRESS, name)) for name in ("IPE300", "IPE100")] == [True, False]
    assert not bd.design(job, STRESS, sections=["IPE100"])


@pytest.mark.parametrize(
    "design",
    [
        {"standard": "AISC 360-22", "material": "DF-L No.2"},
        {"standard": "EN 1993-1-1", "material": "24F-V4"},
        {"standard": "NDS 2018", "material": "A992"},
        {"allowable_bending": "100 MPa", "families": ["rectangles"], "material": "A500 B"},
    ],
)
def test_a_material_that_leaves_nothing_to_search_is_refused(design):
    job = bd.read(simple(loads=[uniform("2 kN/m", case="dead")], design=design))
    assert "design.material: none of the families" in refusal(bd.design, job)
