"""The tables of words, and the matcher that reads them."""

import csv
import tomllib
from collections import defaultdict

import pytest
from pytest import approx

import beamdesign as bd
from beamdesign.vocabulary import Vocabulary
from beamdesign.vocabulary.matcher import WORDS
from helpers import ROOT
from projects.sheets import HEADINGS, loads, scheduled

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


def test_a_file_takes_the_cases_of_a_schedule():
    typed = {"SL": "snow", "IL": "live", "Eigenlast": "dead", "Schneelast": "snow"}
    given = [{"type": "udl", "w": "1 kN/m", "case": case} for case in typed]
    beam = bd.read({"span": "4 m", "loads": given}).beam
    assert [load.case for load in beam.loads] == list(typed.values())


@pytest.mark.parametrize("heading", ["Storage", "Warehouse load", "Storage LL"])
def test_a_column_of_storage_takes_the_factors_of_storage(heading, tmp_path):
    design = {"standard": "EC5", "material": "C24", "bracing": "continuous"}
    text = f"Mark,Span (m),Dead (kN/m),{heading} (kN/m),Section\nB1,3,0.5,2,75x225"
    (row,) = scheduled(tmp_path, text, design=design).rows

    def bending(result):
        return next(check.utilization for check in result.checks if check.name == "bending")

    def in_a_file(case):
        given = {"dead": "0.5 kN/m", case: "2 kN/m"}
        beam = {"span": "3 m", "loads": given, "section": "75x225", "design": design}
        return bending(bd.check(bd.read(beam)))

    found = bending(row.result)
    assert found == approx(in_a_file("storage"))
    assert found == approx(in_a_file("live") * 0.8 / 0.7)  # kmod, EN 1995-1-1 table 3.1


def test_columns_of_occupancies_are_summed_as_live_load(tmp_path):
    text = f"{HEADINGS},Office (kN/m),Storage (kN/m)\nB1,4,10,20,3,4"
    assert loads(scheduled(tmp_path, text).rows[0]) == {"dead": 10, "live": 27}


def test_an_occupancy_with_no_unit_of_load_is_no_load(tmp_path):
    text = f"{HEADINGS},Office,People,Storage area (m2)\nB1,4,10,20,101,4,12"
    assert loads(scheduled(tmp_path, text).rows[0]) == {"dead": 10, "live": 20}


@pytest.mark.parametrize("heading", ["Roof storage", "Storage DL", "Total storage", "Crane"])
def test_a_doubtful_heading_is_refused(heading, tmp_path):
    with pytest.raises(bd.BeamDesignError, match="looks like a load"):
        scheduled(tmp_path, f"{HEADINGS},{heading} (kN/m)\nB1,4,10,20,3")
