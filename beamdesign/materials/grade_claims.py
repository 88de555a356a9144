"""What each word beside a grade says of it. A name with a word that is untrue of it is refused."""

import re
from collections.abc import Callable, Mapping
from typing import TypeAlias

from beamdesign.materials.grade_spelling import GLULAM
from beamdesign.materials.kinds import Aluminum, Material, Stainless, Steel, Timber
from beamdesign.vocabulary import normalize

Claims: TypeAlias = Mapping[str, Callable[[Material], bool]]


def _is_product(product: str) -> Callable[[Material], bool]:
    return lambda grade: isinstance(grade, Timber) and grade.product == product


def _is_named(pattern: str) -> Callable[[Material], bool]:
    return lambda grade: bool(re.match(pattern, grade.name))


def _is_not_named(pattern: str) -> Callable[[Material], bool]:
    return lambda grade: not re.match(pattern, grade.name)


_HARDWOOD = "D[0-9]"
_NO_WHITEWOOD = f"{_HARDWOOD}|DF-L|24F-V[48]$|Redwood"

OF_TIMBER: Claims = {
    f"{GLULAM}|en ?14080": _is_product("glulam"),
    "sawn|kvh|cls|dimension(?:al)?|en ?338|btr|better|(?:no\\.? ?|#)2": _is_product("sawn"),
    "lvls?|microl+am": _is_named("LVL"),
    "psl|parallam": _is_named("PSL"),
    "lsl|timberstrand": _is_named("LSL"),
    "hardwood": _is_named(_HARDWOOD),
    "softwood|cls|kvh|fir|resineux|nadelholz|sapin|epicea|pin|pino|pinho|abet[eo]|fichte|kiefer"
    "|tanne": _is_not_named(_HARDWOOD),
    "whitewood": _is_not_named(_NO_WHITEWOOD),
    "pine": _is_not_named(f"{_NO_WHITEWOOD}|Hem-Fir"),
    "spruce": _is_not_named(f"{_NO_WHITEWOOD}|Hem-Fir|Southern Pine|24F"),
}
_OF_ANY: Claims = {
    **OF_TIMBER,
    "alumini?um|^(?:en[ -]?aw|aa|al)(?=[ -]?[0-9])": lambda grade: isinstance(grade, Aluminum),
    "stainless|^su?s(?=[ -]?[13])|(?<=[0-9] )ss$|(?<=[0-9])ss$": lambda grade: isinstance(
        grade, Stainless
    ),
    "mild|carbon|g40\\.21m?": lambda grade: isinstance(grade, Steel),
    "aisi": lambda grade: grade.material_type == "steel",
    "astm": lambda grade: grade.material_type != "timber",
    "csa": _is_not_named("[CDES][0-9]|GL|SS|SM|Q"),
    "jis": _is_named("SS|SM|304|316|60"),
    "is[ :-]?2062": _is_named("E[0-9]"),
    "en ?(?:10025|10210|10219)": _is_named("S[0-9]"),
}


def conflicting_word(name: str, grade: Material, claims: Claims = _OF_ANY) -> str | None:
    """Return the first word of the name that does not describe this grade."""
    for words, holds in claims.items():
        found = re.search(f"(?<![a-z])(?:{words})(?![a-z])", normalize(name))
        if found and not holds(grade):
            return found[0]
    return None
