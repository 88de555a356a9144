"""The keys that every kind of load has."""

import re
from functools import partial

from beamdesign.core.errors import ErrorCode, quoted
from beamdesign.core.fields import meaning, meanings, normalized_key
from beamdesign.core.keys import Choice, Words, key
from beamdesign.core.messages import with_keys

CASES = ("dead", "live", "roof_live", "snow", "rain", "wind")
LEFT_OFF = {"live": 1.0, "roof_live": 1.0, "snow": 0.5}
"""The cases that are patterned, and how much a lightened span loses (ASCE 7, 4.3.3 and 7.5)."""
CASE_WORDS = meanings(
    ("", "load", "loads", "loading", "action", "actions"),
    dead="dead, permanent, D, DL, G, Gk, G1, G2, Gk1, Gk2, SDL, SIDL, superimposed dead,"
    " super dead, self weight,"
    " own weight, SW, dead weight, finishes, roof dead, floor dead, permanente, ständig",
    live="live, imposed, variable, L, LL, Q, Qk, Q1, Qk1, floor live, floor imposed, imposed floor,"
    " occupancy, people, office, residential, domestic,"
    " traffic, vehicle, train, crane, hoist, storage, warehouse,"
    " exploitation, nutzlast",
    roof_live="roof live, live roof, roof imposed, imposed roof, Lr, RLL, LLr, roof LL",
    snow="snow, S, Sk, roof snow, snow drift, neige, schnee",
    rain="rain, R",
    wind="wind, W, Wk, WL, wind pressure, vent",
)
UPLIFT_WORDS = meanings(
    ("", "load", "loads", "loading"),
    wind="wind uplift, wind suction, uplift, suction, uplift wind, wind up, upward wind,"
    " roof uplift, net uplift",
)


class NamedCase(str):
    """A case that remembers the word for it, since "storage" has factors of its own."""

    word: str


class DeadOrLive(str):
    """The case of a load that may be either. It is live, and takes no less than dead load does."""


class _Case(Choice):
    def read(self, value: object, field: str) -> str | None:
        word = normalized_key(str(value))
        if word.removesuffix("load") in ("factored", "ultimate", "uls", "design"):
            raise ErrorCode.UNKNOWN_NAME.error(
                f"{quoted(value)} is not a case.",
                field,
                hint=with_keys(
                    "For loads that are already factored, leave the case out and `write"
                    ' combinations = "none"` under `[design]|Design`.'
                ),
            )
        if meaning(value, UPLIFT_WORDS):
            raise ErrorCode.CONFLICT.error(
                f"{quoted(value)} gives a direction as well as a case.",
                field,
                hint=with_keys(
                    '`Write case = "wind"`, with `direction = "up"` or a negative value.'
                ),
            )
        if isinstance(value, NamedCase | DeadOrLive):
            return value
        case = meaning(value, self.also) or super().read(value, field)
        if case == "live" and (use := re.search("storage|warehouse|crane|hoist", word)):
            case = NamedCase(case)
            case.word = use[0]
        return case


case_key = partial(
    key,
    _Case(CASES, CASE_WORDS),
    "Case",
    "The kind of load, which decides its factors.",
    default=None,
)
label_key = partial(key, Words(), "Label", "For the report.", default=None, is_rare=True)
alternative_key = partial(
    key,
    Words(),
    "Alternative",
    "Within a case, loads of different alternatives never act together.",
    default=None,
    example="north",
    is_rare=True,
)


def refuse_permanent_alternative(case: str | None, alternative: str | None) -> None:
    if alternative and case in (None, "dead"):
        raise ErrorCode.INCOMPLETE.error(
            "only a variable load has alternatives.",
            "alternative",
            hint='Give it a case, such as "wind".',
        )
