"""What the words in a cell stand for: a kind of support, a section, a grade, or nothing."""

import re
from functools import lru_cache

from beamdesign.core.errors import BeamDesignError
from beamdesign.inputs.schedule.load_headings import words_of
from beamdesign.sections import read_material
from beamdesign.sections.catalog.tables import listed_section

SUPPORT_KINDS = {
    **dict.fromkeys(("simple", "simply supported", "ss", "pinned"), "simple"),
    **{word: word for word in ("continuous", "cantilever", "propped", "fixed", "overhang")},
    "propped cantilever": "propped",
    "fixed-fixed": "fixed",
}
_OTHER_KINDS = {
    "simple": "pin-pin, pinned-pinned, pin-roller, single, simply, einfeldtrager, isostatique",
    "continuous": "cont, durchlauftrager",
    "cantilever": "cant, cantilevered, fixed-free, kragarm, kragtrager, console",
    "propped": "fixed-pinned, fixed-pin",
    "fixed": "encastre, built-in, fixed both ends, fixed ends, fully fixed",
    "overhang": "overhanging",
}
_KINDS = {
    **{"".join(words_of(name)): kind for name, kind in SUPPORT_KINDS.items()},
    **{
        "".join(words_of(n)): kind for kind, names in _OTHER_KINDS.items() for n in names.split(",")
    },
}
_UNUSUAL_SUPPORT = re.compile(
    r"\b(?:cant[ie]?l\w*|cant|overhang\w*|propped|fix(?:ed)?|continuous|free|back ?span)\b",
    re.IGNORECASE,
)
_SECTION_LIKE = re.compile(
    r"[0-9] ?[x×*] ?[0-9]|\b(?:IPE|IPN|HE|UPN|UPE|UK?[BC]|PFC|[RSC]HS|ISM[BC])[ABM]?[ -]?[0-9]{2}"
    r"|\b[0-9]{3} ?(?:U[BC]|PFC)",
    re.IGNORECASE,
)
_NOTHING = ("no", "n", "none", "na", "nil", "false")
_UNDECIDED = ("", "tbd", "tbc", "tba", "auto", "design", "bydesign", "na", "none")


def support_kind(text: str) -> str | None:
    return _KINDS.get("".join(word for word in words_of(text) if word not in ("beam", "span")))


def hints_at_supports(text: str) -> bool:
    """Whether it speaks of anything but a simple span."""
    return bool(_UNUSUAL_SUPPORT.search(text))


def section_name(text: str) -> str:
    """Without the family that Revit puts first, as in `W-Wide Flange: W12X26`."""
    return text if text.startswith(("{", "[")) else text.rpartition(":")[2].strip()


@lru_cache(maxsize=1024)
def is_section(text: str) -> bool:
    """Whether it is written as a section is, even one that the catalog lacks."""
    if _SECTION_LIKE.search(text):
        return True
    if not re.search(r"(?i)pipe|[0-9]{3}", text):
        return False
    # Only by the tables' own names: MB300 and U200 are as likely to be marks.
    return listed_section(section_name(text)) is not None


@lru_cache(maxsize=1024)
def is_grade(text: str) -> bool:
    if not re.match("[^A-Za-z]*[A-Za-z].*[0-9]", text):
        return False
    try:
        read_material(text)
    except BeamDesignError:
        return False
    return True


def says_nothing(text: str) -> bool:
    """`No`, `n/a`, `0` and their kin."""
    return "".join(words_of(text)) in _NOTHING or bool(re.fullmatch(r"0[0.,]*[^0-9]*", text))


def is_undecided(text: str) -> bool:
    """`TBD`, `?` and their kin."""
    return "".join(words_of(text)) in _UNDECIDED
