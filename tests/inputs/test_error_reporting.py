"""All of a file's faults are reported at once, each with its line."""

import json
import tomllib

import pytest

import beamdesign as bd
from beamdesign.core.errors import suggestion
from helpers import json_lines, point, refusal, run, simple, support

TEXT = '''title = """two
lines"""  # a [comment]
length = "6 m"
supports = [
  { type = "pinned", position = "0" },
  { type = "rollr", at = "L" },
]

[[loads]]
type = "point"
magnitude = "5"
position = "midspan"
case = "lvie"

[[loads]]
type = "point"
force = "5 kN"
x = "7 m"

[design]
min_dpth = "200 mm"
deflection.total = "lots"
section = "IPE 301"
'''
FAULTS = {
    "supports[2].type": "rollr",
    "loads[1].force": "magnitude",
    "loads[1].case": "lvie",
    "loads[2].at": "7 m",
    "design": "min_dpth",
    "design.deflection.total": "lots",
    "section": "IPE 301",
}


def faults(source):
    with pytest.raises(bd.BeamDesignError) as caught:
        bd.read(source)
    return caught.value.errors


@pytest.mark.parametrize(
    ("name", "text"), [("b.toml", TEXT), ("b.json", json.dumps(tomllib.loads(TEXT), indent=1))]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_each_fault_has_its_line(tmp_path, name, text, line_end):
    (tmp_path / name).write_text(text, newline=line_end)
    found = faults(tmp_path / name)
    assert [each.field for each in found] == list(FAULTS)
    for each in found:
        assert FAULTS[each.field] in text.splitlines()[each.line - 1]
        assert each.file == str(tmp_path / name)


def test_on_the_command_line(tmp_path):
    (path := tmp_path / "b.toml").write_text(TEXT)
    assert run("check", path).stderr.count("error: ") == len(FAULTS)
    (printed,) = json_lines(run("check", path, "--json"))
    assert [each["line"] for each in printed["errors"]] == [6, 11, 13, 18, 21, 22, 23]
    assert "line 18: loads[2].at" in printed["error"]


def test_several_slips_of_syntax(tmp_path):
    (tmp_path / "b.toml").write_text('length = 6 m\ntitle = "B1"\nsupports = cantilever\n')
    assert [each.line for each in faults(tmp_path / "b.toml")] == [1, 3]


def test_a_refusal_after_reading_has_its_line(tmp_path):
    (tmp_path / "b.toml").write_text('span = "6 m"\ncode = "AISC"\ncombinations = "mine"\n')
    assert "line 3" in refusal(bd.design, bd.read(tmp_path / "b.toml"))


@pytest.mark.parametrize(
    "entries",
    [
        {"lenght": "6 m", "supports": [support("fixed", "0")]},
        simple(loads=[{"type": "point", "forse": "1 kN", "at": "1 m"}]),
        simple("6", loads=[point("1 kN", "midspan")], section="W310x39"),
        {"length": "6 m", "supports": [support("pin", "0"), support("roller", "7 m")]},
        {"length": "6 m", "supports": [support("fxed", "0")], "hinges": ["2 m"]},
        simple(design={"allowable_bendng": "1 MPa", "allowable_shear": "1 MPa"}),
        simple(design={"standard": "BS 5950", "bracing": "continuous"}),
    ],
)
def test_one_fault_is_one_error(entries):
    assert len(faults(entries)) == 1


def test_there_is_a_cap():
    message = refusal(bd.read, simple(loads=[point("1", "1 m")] * 500))
    assert message.splitlines()[20:] == ["and 480 more."]


@pytest.mark.parametrize(
    ("typed", "other"),
    [
        ("safety_factor", "size_factor"),
        ("min_width", "max_width"),
        ("roof dead", "roof_live"),
        ("gamma_M2", "gamma_M1"),
        ("S335", "S355"),
    ],
)
def test_no_suggestion_changes_the_meaning(typed, other):
    assert "Did you mean" not in suggestion(typed, [other])


def test_an_unknown_key_does_not_bring_a_list_of_all():
    assert len(refusal(bd.read, simple(design={"colour": "red"}))) < 160


def test_a_load_whose_type_is_null_is_not_taken_for_a_free_end():
    load = {"type": None, "force": "1 kN", "at": "1 m"}
    assert "loads[1].type: this key has no value" in refusal(bd.read, simple("4 m", [load]))
