"""Beams that are easy to pass or to fail wrongly. Each names the source of its figure."""

import pytest
from pytest import approx

import beamdesign as bd
from helpers import UNITS, cases, each_case, named, number, saved


def verdict(case, folder):
    if case["command"] == "check":
        return bd.check(bd.read(case["beam"]))
    rows = bd.schedule(saved(folder, case["beam"])).rows
    (result,) = (row.result for row in rows if row.mark == case["mark"])
    return result.best if isinstance(result, bd.Ranking) else result


@pytest.mark.slow
@each_case("safety", "false-passes")
def test_the_verdict_is_an_engineers(case, tmp_path):
    result, expected = verdict(case, tmp_path), dict(case["expected"])
    printed, within = result.to_dict(), expected.pop("within", 0.01)
    assert set(printed["cautions"]) <= set(printed["notes"])
    for key, value in expected.items():
        match key.split("."):
            case ["ok"]:
                assert result.ok is value
                assert not (result.not_covered and case in cases("false-passes"))
            case ["utilization"]:
                assert result.utilization == approx(value, abs=0.01)
            case ["utilization_at_least"]:
                assert result.utilization >= value
            case ["utilization_at_most"]:
                assert result.utilization <= value
            case ["caution" | "says" as where]:
                assert value in " ".join(printed["cautions" if where == "caution" else "notes"])
            case ["reactions", index, "cases", load_case, "force"]:
                ours = result.analysis.to_dict()["reactions"][int(index)]["cases"][load_case]
                assert number(ours["force"], "N") == approx(UNITS.Quantity(value).m_as("N"), within)
            case [check, side]:
                published = UNITS.Quantity(value)
                ours = number(getattr(named(result, check), side), str(published.units))
                assert ours == approx(published.m, rel=within)
            case _:
                raise KeyError(key)


def test_a_plain_beam_has_no_cautions():
    loads = [
        {"type": "distributed", "intensity": "10 kN/m", "case": "dead"},
        {"type": "point", "force": "30 kN", "at": "2 m", "case": "live"},
    ]
    job = bd.read({"spans": ["6 m"], "loads": loads})
    for standard, family in ((bd.AISC, "W"), (bd.Eurocode, "IPE"), (bd.NDS, "glulam")):
        assert bd.design(job, standard(bracing="continuous"), families=[family]).cautions == []
