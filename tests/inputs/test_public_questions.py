"""Public questions, as first typed: each is answered, or is told a way forward."""

from pytest import approx

import beamdesign as bd
from helpers import UNITS, each_case, named, refusal


def answer(case):
    if case["command"] == "solve":
        return bd.solve(case["beam"])
    return getattr(bd, case["command"])(bd.read(case["beam"]))


def figure(result, key):
    match key.split("."):
        case ["solved"]:
            return result.solved
        case ["moment" | "stress" as name, which]:
            return getattr(getattr(result, name), which).value
        case [check, side]:
            return getattr(named(result, check), side)


@each_case("first-try")
def test_as_first_typed(case):
    expected = dict(case["expected"])
    if "refused" in expected:
        assert expected["refused"] in refusal(answer, case)
        return
    result = answer(case)
    assert result.to_dict()
    expected.pop("answered", None)
    for key, value in expected.items():
        wanted = UNITS.Quantity(value)
        assert figure(result, key).m_as(str(wanted.units)) == approx(wanted.m, rel=0.01)
