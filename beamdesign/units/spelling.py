"""From a unit as an engineer spells it to one that pint reads as meant.

pint alone takes `kNm` for a textile unit and `lb` for a mass, so only known words reach it.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from beamdesign.core.caching import cached_property
from beamdesign.core.errors import BeamDesignError, ErrorCode, quoted
from beamdesign.units.unit_words import ARM_WORDS, LENGTH_WORDS, REWRITES, WORDS

_TONS = ("ton", "tons", "tonf")
_US_UNIT = re.compile(r"inch|ft|foot|yd|yard|lb|pound|kip|[pk]si|_ton_")
_FACTOR = re.compile(r"""([A-Za-z]+|['"#°])(?: ?\^ ?\(?([+-]?[1-9])\)?|(-?[1-9]))?(?![0-9])""")


@dataclass(frozen=True)
class Spelling:
    """A unit as named factors with their powers."""

    factors: tuple[tuple[str, float], ...]

    @cached_property
    def for_pint(self) -> str:
        return "*".join(f"({unit})**{power:g}" for unit, power in self.factors) or "dimensionless"

    @cached_property
    def is_us(self) -> bool:
        return all(_US_UNIT.search(unit) for unit, _ in self.factors if not _is_angle(unit))

    @cached_property
    def angle_power(self) -> float:
        """pint takes angles for pure numbers, so they are counted apart."""
        return sum(power for unit, power in self.factors if _is_angle(unit))


def _is_angle(unit: str) -> bool:
    return unit in ("deg", "degree", "rad", "radian")


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Spelling:
    """The unit that tidied text spells."""
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))  # accents
    for pattern, replacement in REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    numerator, *divisors = text.split("/")
    factors = _product(numerator)
    for divisor in divisors:
        below = _product(divisor.strip().removeprefix("(").removesuffix(")"))
        if len(below) > 1 and "(" not in divisor:
            raise ErrorCode.AMBIGUOUS.error("is ambiguous: put only one unit after each /.")
        factors += [(unit, -power) for unit, power in below]
    spelling = Spelling(tuple(factors))
    if re.search(r"\bk\b", text, re.IGNORECASE) and not spelling.is_us:
        raise ErrorCode.AMBIGUOUS.error(
            'is ambiguous: "k" means kip, but stands with a metric unit.'
        )
    return spelling


def _product(text: str) -> list[tuple[str, float]]:
    factors: list[tuple[str, float]] = []
    rest = text.strip()
    while rest or not factors:
        match = _FACTOR.match(rest)
        if match is None:
            raise BeamDesignError("has a unit that cannot be read.")
        *leading, last = _units_in(match[1])
        factors += [(unit, 1) for unit in leading] + [(last, int(match[2] or match[3] or 1))]
        rest = re.sub(r"^(?: x |[ .*-]+)", "", rest[match.end() :])
    return factors


def _units_in(word: str) -> list[str]:
    """The one unit that a word names, or the two run together in it, as in `kNm`."""
    lower = word.lower()
    if lower in _TONS:
        raise ErrorCode.AMBIGUOUS.error(
            "is ambiguous: there are three tons.",
            hint="Write tonne (1000 kg), short ton (2000 lb) or long ton (2240 lb).",
        )
    if lower.startswith("mn") and not word.startswith("MN"):
        raise ErrorCode.AMBIGUOUS.error('is ambiguous: write "MN" for meganewtons.')
    if lower in WORDS:
        return [WORDS[lower]]
    for cut in range(len(lower) - 1, 0, -1):
        head, tail = lower[:cut], lower[cut:]
        for first, second in ((ARM_WORDS, LENGTH_WORDS), (LENGTH_WORDS, ARM_WORDS)):
            if head in first and tail in second:
                pair = [first[head], second[tail]]
                if bool(_US_UNIT.search(pair[0])) == bool(_US_UNIT.search(pair[1])):
                    return pair
    raise ErrorCode.UNKNOWN_NAME.error(f"has the unknown unit {quoted(word)}.")
