"""The heading of a column of loads, read word by word: `Roof LL`, `Dead load Gk`, `Wind up`."""

import re
import unicodedata
from typing import NamedTuple


def _by_word(words: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, spellings in words.items() for word in spellings.split()}


CASE_WORDS = _by_word(
    {
        "dead": "dead dl gk sdl sidl sd permanent perm permanente permanentes standig standige"
        " eigenlast eigengewicht ausbaulast muerta wd pd",
        "live": "live ll qk il imposed variable exploitation nutzlast verkehrslast veranderlich"
        " veranderliche veranderlijk sobrecarga viva",
        "roof_live": "lr llr rll rooflive",
        "snow": "snow sl sk neige schnee schneelast nieve",
        "rain": "rain",
        "wind": "wind wl wk vent windlast uplift",
    }
)
LETTERS = {"g": "dead", "d": "dead", "q": "live", "l": "live", "s": "snow", "r": "rain"}
_POINT = ("point", "concentrated", "conc", "pl", "p", "pd", "ponctuelle", "einzellast")
_SENSES = _by_word({"up": "up upward upwards uplift suction", "down": "down downward downwards"})
_TOTAL = ("total", "tl", "sum", "combined", "sls")
_FACTORED = ("factored", "ultimate", "uls", "lrfd", "wu", "qu", "wed", "qed", "qd", "elu")
# These tell two columns of one case apart, so that they are summed and not taken for a repeat.
_SOURCES = _by_word(
    {
        "superimposed": "superimposed super sdl sidl sd",
        "ausbaulast": "ausbaulast",
        "other": "other additional add extra misc",
        **{
            word: f"{word} {word}s"
            for word in ("roof", "floor", "wall", "slab", "deck", "ceiling", "partition", "stair")
        },
        **{word: word for word in ("finishes", "services", "cladding", "mep", "equipment")},
    }
)
_LOAD = (
    "load",
    "loads",
    "loading",
    "udl",
    "udls",
    "action",
    "actions",
    "charge",
    "charges",
    "carga",
    "last",
)
_PLAIN = (
    *("line", "linear", "uniform", "distributed", "area", "pressure", "applied", "force", "w"),
    *("characteristic", "char", "unfactored", "service", "nominal", "design", "lasten"),
)


class LoadHeading(NamedTuple):
    key: str
    """`load`, `point` or `total`; then any case; then any sense, as in `load.wind.up`."""
    sources: frozenset[str] = frozenset()
    number: str = ""


def words_of(name: str) -> list[str]:
    """In lower case with no accents, and with `D.L.` and `G_k` as one word each."""
    decomposed = unicodedata.normalize("NFKD", name.casefold())
    text = "".join(char for char in decomposed if not unicodedata.combining(char))
    text = re.sub(r"(?<!\w)(?:[a-z]\.)+[a-z]\b", lambda dotted: dotted[0].replace(".", ""), text)
    text = re.sub(r"(?<!\w)([gqsw])[_,]k\b", r"\1k", text)
    text = re.sub(r"\bd['’]", "", text)
    text = re.sub(r"\b([wp])(dl|ll|sdl)\b", r"\1 \2", text)
    return re.findall(r"[^\W\d_]+|[0-9]+|[+%=×]", text)


def load_heading(name: str) -> LoadHeading | None:
    """None unless every word is understood, since one unknown word may change them all."""
    every = words_of(name)
    numbers = [word for word in every if word.isdigit()]
    words = {word for word in every if not word.isdigit()}
    known = {*CASE_WORDS, *LETTERS, *_POINT, *_SENSES, *_TOTAL, *_FACTORED, *_SOURCES, *_LOAD}
    if not words or not words <= {*known, *_PLAIN, "+"}:
        return None
    cases = _cases(words)
    if words.intersection(_FACTORED) or (not cases and words >= {"design", "load"}):
        return LoadHeading("total.factored")
    if "+" in words:
        return LoadHeading("total.factored" if numbers else "total")
    if words.intersection(_TOTAL):
        return _total(words, cases)
    senses = {_SENSES[word] for word in words if word in _SENSES}
    sources = frozenset(_SOURCES[word] for word in words if word in _SOURCES)
    is_point = bool(words.intersection(_POINT))
    if len(cases) > 1 or len(senses) > 1 or len(numbers) > 1:
        return None
    if not cases and (sources or senses or not (is_point or words.intersection(_LOAD))):
        return None
    key = ".".join(["point" if is_point else "load", *cases, *senses])
    return LoadHeading(key, sources, "".join(numbers))


def _cases(words: set[str]) -> set[str]:
    """A letter names the case only where no word does, since q and w stand for any load."""
    cases = {CASE_WORDS[word] for word in words if word in CASE_WORDS}
    cases = cases or {LETTERS[word] for word in words if word in LETTERS}
    if "live" in cases and ("roof" in words or "roof_live" in cases):
        return cases - {"live"} | {"roof_live"}
    return cases


def _total(words: set[str], cases: set[str]) -> LoadHeading | None:
    if len(cases) > 1:
        return LoadHeading("total")
    if words.intersection(_POINT) or words.intersection(_SOURCES):
        return None
    return LoadHeading(".".join(["total", *cases]))
