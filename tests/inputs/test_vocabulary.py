"""The tables of words, and the matcher that reads them."""

import csv
import tomllib
from collections import defaultdict

import pytest

from beamdesign.vocabulary import Vocabulary
from beamdesign.vocabulary.matcher import WORDS
from helpers import ROOT

TABLES = [
    f"{path.stem}.{table}"
    for path in sorted(WORDS.glob("*.toml"))
    for table in tomllib.loads(path.read_text(encoding="utf-8"))
]


def released_spellings():
    found = defaultdict(dict)
    with (ROOT / "tests" / "cases" / "spellings.tsv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            spellings = row["spellings"].split(";")
            found[row["table"], row["scope"]] |= dict.fromkeys(spellings, row["meaning"])
    return found


RELEASED = released_spellings()


@pytest.mark.parametrize(("table", "scope"), RELEASED)
def test_every_released_spelling_keeps_its_meaning(table, scope):
    words, expected = Vocabulary(table, scope), RELEASED[table, scope]
    assert {spelling: words.get(spelling) for spelling in expected} == expected


@pytest.mark.parametrize("scope", ["file", "sheet"])
def test_no_spelling_has_two_meanings(scope):
    for table in TABLES:
        words = Vocabulary(table, scope)
        for meaning, spellings in words.spellings.items():
            for spelling in spellings:
                if not set(spelling) & set("([{*"):
                    assert words[spelling] == meaning, (table, spelling)


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        ("Dead load (D.L.)", "dead"),
        ("ROOF_LIVE", "roof_live"),
        ("Standig", "dead"),
        ("storage loads", "live"),
        ("dead (live)", None),
        ("dead (kN)", None),
        ("dead live", None),
        ("load", None),
        ("", None),
        (1, None),
        (["dead"], None),
    ],
)
def test_the_whole_text_must_have_one_meaning(typed, meaning):
    assert Vocabulary("loads.case").get(typed) == meaning


def test_a_scoped_word_is_unknown_in_the_other_scope():
    file, sheet = Vocabulary("loads.case"), Vocabulary("loads.case", "sheet")
    assert (file.get("crane"), sheet.get("crane")) == ("live", None)
    assert (file.get("uplift"), sheet.get("uplift")) == (None, "wind")


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("Cantilevered end?", {"structural"}),
        ("Backspan", {"structural"}),
        ("Trib. area", {"harmless"}),
        ("Trib area, unbraced", {"harmless", "structural"}),
        ("Prefixed", set()),
    ],
)
def test_only_whole_words_are_found_within_a_text(text, meanings):
    assert Vocabulary("headings.structural", "sheet").found_in(text) == meanings
