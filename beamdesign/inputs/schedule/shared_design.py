"""The `[design]` keys that all beams share, with one beam's own in their place."""

from collections.abc import Iterable, Mapping
from typing import Any

from beamdesign.core.errors import BeamDesignError
from beamdesign.core.keys import declared_keys
from beamdesign.criteria import Criteria
from beamdesign.inputs.beam_file.design_table import material_type_of
from beamdesign.materials.kinds import MaterialType
from beamdesign.standards import (
    STANDARDS,
    Allowable,
    Eurocode,
    Eurocode5,
    Standard,
    read_standard,
    standard_named,
)
from beamdesign.standards.naming import is_any_eurocode

_STOCK = {"material", "families", "sections"}
_EUROCODES: dict[str | None, type[Standard]] = {"steel": Eurocode, "timber": Eurocode5}
_TIMBER_KEYS = declared_keys(Eurocode5).keys() - declared_keys(Eurocode).keys()


def overridden(
    usual: Mapping[str, Any], own: Mapping[str, Any], section: object = None
) -> dict[str, Any]:
    """Return a beam's whole design. Shared keys of another standard or material do not follow it.

    Under a bare "Eurocode", the beam's own keys or its `section` may say which one it takes.
    """
    merged = {**usual, **own}
    replaced: set[str] = set()
    material_type: str | None
    if is_any_eurocode(merged.get("standard")):
        material_type = _named_material_type(own, section) or _named_material_type(usual)
        kinds = (
            [_EUROCODES[material_type]] if material_type in _EUROCODES else [*_EUROCODES.values()]
        )
    else:
        material_type = _material_type(merged)
        kinds = [standard_of(merged)] if "standard" in own else []
    if kinds:
        others = STANDARDS if "standard" in own else _EUROCODES
        replaced |= _keys_of(others.values()) - _keys_of(kinds)
        if {_material_type(usual), material_type} == {"steel", "timber"}:
            replaced |= _STOCK
    if own.keys() & {"families", "sections"}:
        replaced |= {"families", "sections"}
    return {key: value for key, value in usual.items() if key not in replaced} | dict(own)


def for_one_material(shared: Mapping[str, Any]) -> dict[str, Any]:
    """Return shared keys as one beam could have them: a bare "Eurocode" may hold those of both."""
    if is_any_eurocode(shared.get("standard")) and not _named_material_type(shared):
        return {key: value for key, value in shared.items() if key not in _TIMBER_KEYS}
    return overridden(shared, {})


def with_its_eurocode(design: dict[str, Any], section: object) -> dict[str, Any]:
    """Return the design, with a bare "Eurocode" named in full where the section says which."""
    name = design.get("standard")
    if (
        section
        and is_any_eurocode(name)
        and (material_type := _named_material_type(design, section))
    ):
        named = read_standard(name, "design.standard", material_type)
        return {**dict(named.keys), **design, "standard": named.name}
    return design


def standard_of(design: Mapping[str, Any]) -> type[Standard]:
    """Return the standard that the keys name. A bare "Eurocode" is for steel unless they say."""
    name, material_type = design.get("standard", "allowable"), None
    if is_any_eurocode(name):
        usual: MaterialType = "timber" if design.keys() & _TIMBER_KEYS else "steel"
        material_type = _named_material_type(design) or usual
    return standard_named(name, "design.standard", material_type)


def _keys_of(kinds: Iterable[type[Standard]]) -> set[str]:
    return {key for kind in kinds for key in declared_keys(kind)}


def _material_type(design: Mapping[str, Any]) -> str | None:
    """Return that of its standard; or, where the standard leaves it open, that of its stock."""
    if not is_any_eurocode(design.get("standard")):
        try:
            if (kind := standard_of(design)) is not Allowable:
                return kind().material_type
        except BeamDesignError:
            return None
    return _named_material_type(design)


def _named_material_type(design: Mapping[str, Any], section: object = None) -> MaterialType | None:
    """Return that of its material; or else the one that its families and sections all have."""
    try:
        named = Criteria(**{key: design[key] for key in _STOCK & design.keys()})
    except BeamDesignError:  # it is refused when the beam is read
        return None
    return named.material.material_type or material_type_of(section, named, "SI")
