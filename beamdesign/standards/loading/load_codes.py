"""The load combinations of each loading code. Every variable load is also tried as absent."""

from functools import cache
from typing import NamedTuple, TypeAlias

Factors: TypeAlias = dict[str, float]

ASCE_EDITIONS = ("ASCE 7-22", "ASCE 7-16")


class Equilibrium(NamedTuple):
    """Combinations for uplift, in which dead load that holds a support down takes less."""

    combinations: list[Factors]
    helping_dead: float
    words: str
    is_required: bool = True
    """If not, it only warns of a support that the code's own combinations do not lift."""


class LoadCode(NamedTuple):
    """With no combinations for a purpose, its loads act as given."""

    strength: list[Factors]
    service: list[Factors]
    equilibrium: Equilibrium | None = None


@cache
def asce(edition: str, *, is_lrfd: bool) -> LoadCode:
    """In service, those of 2.4.1 with all the dead load. IBC Table 1604.3 allows that 0.7S."""
    allowable, strength = _asce_allowable(edition), _asce_strength(edition)
    service = [each for each in allowable if each["dead"] == 1]
    equilibrium = Equilibrium(strength, 0.9, "at strength level", is_required=False)
    return LoadCode(strength if is_lrfd else allowable, service, equilibrium)


def _asce_strength(edition: str) -> list[Factors]:
    """ASCE 7, 2.3.1. The 2022 edition gives snow at strength level, and so factors it less."""
    leading, companion = (1.0, 0.3) if edition == "ASCE 7-22" else (1.6, 0.5)
    leads = ({"roof_live": 1.6}, {"snow": leading}, {"rain": 1.6})
    companions = ({"roof_live": 0.5}, {"snow": companion}, {"rain": 0.5})
    return [
        {"dead": 1.4},
        *({"dead": 1.2, "live": 1.6, **roof} for roof in companions),
        *(
            {"dead": 1.2, **roof, **other}
            for roof in leads
            for other in ({"live": 1.0}, {"wind": 0.5})
        ),
        *({"dead": 1.2, "wind": 1.0, "live": 1.0, **roof} for roof in companions),
        {"dead": 0.9, "wind": 1.0},
    ]


def _asce_allowable(edition: str) -> list[Factors]:
    """ASCE 7, 2.4.1."""
    roofs = {"roof_live": 1.0, "snow": 0.7 if edition == "ASCE 7-22" else 1.0, "rain": 1.0}
    return [
        {"dead": 1.0},
        {"dead": 1.0, "live": 1.0},
        *({"dead": 1.0, case: factor} for case, factor in roofs.items()),
        *({"dead": 1.0, "live": 0.75, case: 0.75 * factor} for case, factor in roofs.items()),
        {"dead": 1.0, "wind": 0.6},
        *({"dead": 1.0, "live": 0.75, "wind": 0.45, case: 0.75 * f} for case, f in roofs.items()),
        {"dead": 0.6, "wind": 0.6},
    ]


SNOW_WARNINGS = {
    "ASCE 7-22": (
        "ASCE 7-22 takes snow as a strength-level load. A snow load from ASCE 7-16 is "
        "unsafe with these factors."
    ),
    "ASCE 7-16": (
        "ASCE 7-16 takes snow as a nominal load, not the strength-level load of ASCE 7-22. "
        "Make sure that the snow load is from the same edition."
    ),
}
