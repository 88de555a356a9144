import pytest

import beamdesign as bd
from helpers import each_case, number, refusal


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-12)


@each_case("textbook", "pitfalls", where=lambda case: case["expected"])
def test_exact_answers(case):
    result, expected = bd.analyze(bd.read(case["beam"])).to_dict(), case["expected"]
    length, force, moment = (expected["units"][key] for key in ("length", "force", "moment"))
    reactions = result["reactions"]
    assert [number(each["force"], force) for each in reactions] == close(
        expected["reaction_forces"]
    )
    assert [number(each["moment"], moment) for each in reactions] == close(
        expected["reaction_moments"]
    )
    for name, unit in (
        ("shear", force),
        ("moment", moment),
        ("axial", force),
        ("deflection", length),
    ):
        for extreme, value in expected.get(name, {}).items():
            assert number(result[name][extreme], unit) == close(value), (name, extreme)
    if "contraflexure" in expected:
        assert [number(x, length) for x in result["contraflexure"]] == close(
            expected["contraflexure"]
        )


@each_case("pitfalls", where=lambda case: case["expected"] is None)
def test_refusals_are_by_name(case):
    words = {"mechanism": "mechanism", "load-off-the-beam": "off the beam"}[case["id"]]
    assert words in refusal(bd.read, case["beam"])
