"""Design standards, each behind the protocol in `protocol.py`."""

from beamdesign.core.fields import keyword
from beamdesign.core.keys import Choice, Key
from beamdesign.materials.kinds import MaterialType
from beamdesign.standards.aisc360 import AISC
from beamdesign.standards.allowable import Allowable
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.en1993 import Eurocode
from beamdesign.standards.en1995 import Eurocode5
from beamdesign.standards.naming import Named, named
from beamdesign.standards.nds import NDS
from beamdesign.standards.protocol import Member, MemberChecks, Standard

_ALL: tuple[type[Standard], ...] = (Allowable, AISC, Eurocode, NDS, Eurocode5)
STANDARDS = {standard.name: standard for standard in _ALL}
STANDARD_KEY = Key(
    Choice(tuple(STANDARDS)),
    "Standard",
    "The rules that the beam is checked by.",
    default=Allowable.name,
    name="standard",
    also=("design code", "design standard"),
)


def read_standard(value: object, field: str, material_type: MaterialType | None = None) -> Named:
    """`material_type`, where it is known, says which Eurocode is meant."""
    return named(value, material_type, field) or Named(keyword(value, STANDARDS, field))


def standard_named(
    value: object, field: str, material_type: MaterialType | None = None
) -> type[Standard]:
    return STANDARDS[read_standard(value, field, material_type).name]


__all__ = [
    "AISC",
    "NDS",
    "STANDARDS",
    "STANDARD_KEY",
    "Allowable",
    "Eurocode",
    "Eurocode5",
    "LimitState",
    "Member",
    "MemberChecks",
    "Standard",
    "read_standard",
    "standard_named",
]
