"""Beams of different materials in one job, and beams that have been given no load."""

import pytest

import beamdesign as bd
from beamdesign.editing.dependencies import needed_for
from helpers import point, simple, uniform
from projects.linked_beams import beam, carries, moments, project

SNOW, LIVE = [uniform("1 kN/m", case="snow")], [uniform("1 kN/m", case="live")]
BRACED = {"bracing": "continuous", "self_weight": False}
NDS, AISC = {"standard": "NDS"}, {"standard": "AISC"}


def code(row):
    return row.result.calculation.member.load_code


@pytest.mark.parametrize(("method", "factor"), [("ASD", 1.0), ("LRFD", 1.6)])
@pytest.mark.parametrize("named", [{}, {"combinations": "ASCE 7-16"}])
def test_a_steel_ridge_takes_the_edition_of_its_timber_rafters(named, method, factor):
    ridge = beam("G", [4], [carries("R", "A", "2 m")], design=AISC | {"method": method})
    row = project(beam("R", [4], SNOW, design=NDS | named), ridge, design=BRACED)["G"]
    assert moments(row)[0] == pytest.approx(factor * 2 * 4 / 4)
    assert any("this beam takes ASCE 7-16" in each for each in row.cautions)


def test_every_beam_that_shares_the_snow_takes_one_edition_and_no_other_does():
    beams = [
        beam("S1", [4], SNOW, design=AISC),
        beam("S2", [4], [carries("S1", "A", "2 m")], design=AISC),
        beam("T", [4], [carries("S2", "A", "2 m"), carries("Floor", "A", "1 m")], design=NDS),
        beam("S3", [4], [carries("S1", "B", "2 m")], design=AISC),
        beam("Floor", [4], LIVE, design=AISC),
        beam("Apart", [4], SNOW, design=AISC),
    ]
    rows = project(*beams, design=BRACED)
    assert [code(row)[-2:] for row in rows.values()] == ["16"] * 4 + ["22"] * 2
    alone, index = needed_for({"design": BRACED, "beams": beams}, 0)
    assert code(bd.schedule(alone).rows[index]) == "ASCE 7-16"


@pytest.mark.parametrize("key", ["combinations", "service_combinations"])
@pytest.mark.parametrize("order", [1, -1])
def test_an_edition_that_is_named_is_never_changed(key, order):
    above, below = (NDS, AISC | {key: "ASCE 7-22"})[::order]
    girder = beam("G", [4], [carries("R", "A", "2 m")], design=below)
    rows = project(beam("R", [4], SNOW, design=above), girder, design=BRACED)
    assert "does not mean the same" in rows["G"].error


def standards(rows):
    return [row.error or row.result.calculation.member.standard.name[3:7] for row in rows]


@pytest.mark.parametrize(
    "shared",
    [
        {},
        {"material": "S275"},
        {"material": "C16"},
        {"families": ["IPE"]},
        {"service_class": 2, "gamma_M1": 1.1},
        {"standard": "Eurocode UK"},
    ],
)
def test_each_beam_says_which_eurocode_it_takes(shared, tmp_path):
    design = {"standard": "Eurocode", "bracing": "continuous"} | shared
    owns = [
        {"design": {"material": "C24"}},
        {"design": {"material": "S355"}},
        {"design": {"families": ["timber-metric"]}},
        {"design": {"families": ["HEA"]}},
        {"section": "47x200"},
        {"section": "IPE200"},
    ]
    rows = project(*(beam(f"B{n}", [3], LIVE, **own) for n, own in enumerate(owns)), design=design)
    cells = ["C24,,", "S355,,", ",timber-metric,", ",HEA,", ",,47x200", ",,IPE200"]
    lines = [f"B{n},3,1,{each}" for n, each in enumerate(cells)]
    table = tmp_path / "beams.csv"
    table.write_text("\n".join(["Mark,Span (m),Live (kN/m),Material,Families,Section", *lines]))
    for found in (list(rows.values()), bd.schedule(table, {"design": design}).rows):
        assert standards(found) == ["1995", "1993"] * 3
        timber = found[4].result.calculation.member.standard
        assert timber.service_class == shared.get("service_class", 1)
        assert (timber.annex == "UK") == ("standard" in shared)


def test_a_shared_key_of_neither_eurocode_is_refused():
    with pytest.raises(bd.BeamDesignError, match="does not use this key"):
        project(beam("B", [3], LIVE), design={"standard": "Eurocode", "method": "ASD"})


@pytest.mark.parametrize(
    "loads", [[], [uniform("0 kN/m", case="live"), point("0 kN", "1 m", case="dead")]]
)
@pytest.mark.parametrize("self_weight", [True, False])
@pytest.mark.parametrize(
    "design",
    [NDS, AISC, {"standard": "EC3"}, {"standard": "EC5"}, {"allowable_bending": "160 MPa"}],
)
def test_a_member_with_no_loads_has_a_caution(design, self_weight, loads):
    design = design | {"self_weight": self_weight}
    entries = simple("2 m", loads, design=design)
    ranking = bd.design(bd.read(entries))
    checked = bd.check(bd.read(entries | {"section": ranking.best.section}))
    row = project(beam("B", [2], loads), design=design)["B"]
    for each in (ranking, checked, row):
        assert any("has no loads" in caution for caution in each.cautions)


def test_a_row_of_zeros_has_that_caution_and_a_loaded_row_has_none(tmp_path):
    (table := tmp_path / "beams.csv").write_text("Mark,Span (m),Dead (kN/m)\nB1,6,0\nB2,6,1")
    rows = bd.schedule(table, {"design": AISC}).rows
    assert ["has no loads" in " ".join(row.cautions) for row in rows] == [True, False]
