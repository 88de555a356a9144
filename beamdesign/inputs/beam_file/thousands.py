"""A point before three digits is a decimal point, though in many countries it marks thousands."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from beamdesign.core.errors import listed, quoted
from beamdesign.inputs.places import keys_of, leaves

_AMBIGUOUS = re.compile(r"\s*[-+−]?\s*([1-9][0-9]{0,2})\.([0-9]{3})\s*([^\W\d].*)")
_DECIMAL_COMMA = re.compile(r"[0-9],(?:[0-9]{1,2}|[0-9]{4,})(?![0-9,])")
_SMALL_UNIT = re.compile(
    r"(?:kgs?f?|kp|kilos?|kilogram\w*|n|newtons?|dan|nm+|danm|kgf?m|pa|mpa|mm|millim\w+"
    r"|[cm]m\^?[234²³⁴])(?![a-z])",
    re.IGNORECASE,
)
_US_UNIT = re.compile(r"in|f[eot]|lb|kip|[pk][sl][if]", re.IGNORECASE)
_WORDS = {"title", "label", "project", "alternative", "name", "catalog", "combinations"}
_MOST_LISTED = 4


def thousands_cautions(entries: Mapping[str, Any]) -> Iterator[str]:
    texts = [(place, value) for place, value in leaves(entries) if isinstance(value, str)]
    found = [(place, match) for place, text in texts if (match := _AMBIGUOUS.fullmatch(text))]
    if not found:
        return
    has_commas = any(
        _DECIMAL_COMMA.search(text) and not _WORDS & set(keys_of(place)) for place, text in texts
    )
    readings = {
        f"{quoted(match[0])} as {float(f'{match[1]}.{match[2]}'):g} {match[3]}": match
        for place, match in found
        if not _WORDS & set(keys_of(place))
        and (_SMALL_UNIT.match(match[3]) or (has_commas and not _US_UNIT.match(match[3])))
    }
    if readings:
        first = next(iter(readings.values()))
        yield (
            f"A point is read as a decimal point: {listed(list(readings)[:_MOST_LISTED], 'and')}."
            f' If it marks thousands, leave it out: "{first[1]}{first[2]} {first[3]}".'
        )
