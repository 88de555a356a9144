"""A link stays on its support while the beam above is edited, or the page says what changed."""

import json
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beamdesign.web.documents import saved
from beamdesign.web.draft import Draft
from beamdesign.web.editing.edits import edited


def edit(draft, name, value=""):
    sent = Draft.read(json.loads(json.dumps(draft.entries())))
    return Draft.read(edited(sent, {"edit": name, "value": str(value)})["draft"])


def carried(support, **structure):
    """B1 is open, and G1 carries that support of it."""
    link = {"type": "reaction", "beam": "B1", "support": support, "at": "2 m"}
    beams = [{"mark": "B1", **structure}, {"mark": "G1", "spans": ["4 m"], "loads": [link]}]
    return edit(Draft({"beams": beams}, "project"), "open", 0)


def support_carried(draft):
    return tomllib.loads(saved(draft))["beams"][1]["loads"][0]["support"]


def metres(support):
    return 20.0 if support["at"] == "L" else float(support["at"].removesuffix(" m"))


STEPS = st.tuples(
    st.sampled_from(["add", "remove", "move", "move", "reopen"]),
    st.integers(0, 5),
    st.integers(0, 20),
)


@pytest.mark.slow
@given(st.integers(0, 2), st.lists(STEPS, max_size=8))
def test_a_link_stays_on_its_support_through_any_edits_of_the_list(first, steps):
    supports = [{"type": "pin", "at": f"{x} m"} for x in (0, 8, 20)]
    supports[first]["bearing"] = "99 mm"  # by which the test knows it
    draft = carried("ABC"[first], length="20 m", supports=supports)
    for step, number, x in steps:
        supports = draft.beam["supports"]
        index = number % len(supports)
        if step == "add":
            draft = edit(draft, "support")
        elif step == "remove" and len(supports) > 1:
            draft = edit(draft, "remove-support", index)
        elif step == "move" and x not in map(metres, supports):
            supports[index]["at"] = f"{x} m"
        elif step == "reopen":
            draft = edit(edit(draft, "mode", "project"), "open", 0)
    from_left = sorted(draft.beam["supports"], key=metres)
    letter = "".join(chr(ord("A") + n) for n, each in enumerate(from_left) if "bearing" in each)
    assert support_carried(draft) == letter
    assert any("is gone" in text for _, text in draft.notes) == (not letter)


@pytest.mark.parametrize(
    ("support", "spans", "letter", "words"),
    [
        ("B", (4, 6), "B", None),
        ("B", (3, 4, 5), "C", "now carries its support C, at 7 m"),
        ("C", (4, 5, 3), "C", "now carries its support C, at 9 m"),
        ("C", (4, 2, 3), "D", "now carries its support D, at 9 m"),
        ("C", (9,), "B", "now carries its support B, at 9 m"),
        ("B", (9,), "", "support B, at 4 m, which is gone"),
    ],
)
def test_spans_that_are_typed_in_or_out_are_followed_and_said(support, spans, letter, words):
    draft = carried(support, spans=["4 m", "5 m"])
    draft.beam["spans"] = [f"{each} m" for each in spans]
    draft = edit(draft, "mode", "project")
    assert support_carried(draft) == letter
    assert [(mark, words in text) for mark, text in draft.notes] == [("G1", True)] * bool(words)


def test_the_right_support_is_still_the_same_one_when_a_span_is_added():
    assert support_carried(edit(carried("right", spans=["4 m"]), "support")) == "B"


def test_a_link_follows_supports_that_are_swapped_and_then_entered_as_spans():
    ends = [{"type": "pin", "at": "0"}, {"type": "roller", "at": "L"}]
    draft = carried("A", length="6 m", supports=ends)
    draft.beam["supports"][0]["at"], draft.beam["supports"][1]["at"] = "L", "0"
    assert support_carried(edit(draft, "spans")) == "B"


def test_supports_that_changed_while_they_could_not_be_read_are_said():
    ends = [{"type": "pin", "at": "0"}, {"type": "roller", "at": "L"}]
    draft = carried("B", length="6 m", supports=ends)
    draft.beam["supports"][0]["at"] = ""
    draft = edit(edit(edit(draft, "mode", "project"), "open", 0), "support")
    draft.beam["supports"][0]["at"] = "1 m"
    assert "may now be another" in edit(draft, "mode", "project").notes[0][1]
