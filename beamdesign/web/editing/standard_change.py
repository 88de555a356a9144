"""Changing the standard, so that the beam has an answer under the new one at once."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from beamdesign.core.errors import BeamDesignError, listed
from beamdesign.core.keys import declared_keys
from beamdesign.criteria import Criteria
from beamdesign.inputs.beam_file.reader import design_keys
from beamdesign.inputs.schedule.shared_design import standard_of
from beamdesign.sections import FAMILIES, members_of, read_family, read_section
from beamdesign.standards import STANDARDS, Allowable, Standard
from beamdesign.units import System
from beamdesign.web.draft import Draft
from beamdesign.web.form.controls import ByUnits, in_units

_USUAL: dict[str, dict[str, Any]] = {
    "AISC 360-22": {"families": ["W"]},
    "EN 1993-1-1": {"families": ["IPE"], "material": "S275"},
    "NDS 2018": {},
    "EN 1995-1-1": {},
}
_ALLOWABLE: dict[str, dict[str, Any]] = {
    "steel": {
        "allowable_bending": ByUnits("160 MPa", "24 ksi"),
        "families": ByUnits(["IPE"], ["W"]),
    },
    "timber": {
        "allowable_bending": ByUnits("6 MPa", "900 psi"),
        "allowable_shear": ByUnits("0.7 MPa", "135 psi"),
        "families": ByUnits(["timber-metric"], ["lumber"]),
    },
}
_OF_THE_STOCK = ("families", "material", "sections")
_NEVER_CARRIED = ("combinations", "service_combinations")


def usual_design(
    name: str, system: System, wanted: Mapping[str, Any] | None = None, material_type: str = ""
) -> dict[str, Any]:
    """With those of the `wanted` keys that the standard has."""
    usual = _USUAL.get(name, {})
    if STANDARDS[name] is Allowable:
        usual = _ALLOWABLE[material_type or "steel"]
    own = {key: each for key, each in (wanted or {}).items() if key in _keys(name)}
    if "plies" in own and STANDARDS[name] is Allowable and material_type != "timber":
        del own["plies"]
    return {"standard": name, **in_units(usual, system), **own}


def set_standard(draft: Draft, name: str) -> str:
    """Returns what else had to change. Each standard's own settings come back with it."""
    old, new = dict(draft.design), STANDARDS[name]()
    before = "allowable"
    with suppress(BeamDesignError):
        before = standard_of(old).name
    aside = draft.kept.setdefault("designs", {})
    if old and before != name:
        aside[before] = old
    material_type = _material_type(old, draft) or ""
    usual = usual_design(name, draft.system, material_type=material_type)
    design = aside.get(name) or usual
    is_alike = new.material_type in (None, material_type)
    is_own_stock = _stock(old) != _stock(
        usual_design(before, draft.system, material_type=material_type)
    )
    keeps_stock = name not in aside and is_own_stock and is_alike and _suits(old, new)
    # What both standards have goes on as it is, and so stays away if it was taken out.
    common = _keys(name) & _keys(before) - set(() if keeps_stock else _OF_THE_STOCK)
    if not is_alike:
        common.discard("plies")
    carried = {key: each for key, each in old.items() if key in common}
    design = {key: each for key, each in design.items() if key not in common}
    if before == name:  # it had no limit yet
        design = {k: v for k, v in usual.items() if k not in _OF_THE_STOCK or not _stock(old)}
        carried = old
    for key in _NEVER_CARRIED:
        code = carried.get(key)
        if isinstance(code, str) and code not in (*new.load_codes, "none"):
            del carried[key]
    draft.beam["design"] = design | carried | {"standard": name}
    said = [_fit_section(draft.beam, draft, new), _give_cases(draft, new)]
    if "allowable_bending" in design.keys() - carried and name not in aside:
        said.append(f"The allowable stress starts at {design['allowable_bending']}. Give your own.")
    if lost := [key.replace("_", " ") for key in _NEVER_CARRIED if key in old.keys() - carried]:
        said.append(f"The {listed(lost, 'and')} are now the usual ones of this standard.")
    usual_before = usual_design(before, draft.system, material_type=material_type)
    said.append(_left_behind(old, usual_before, draft.design))
    return " ".join(filter(None, said))


def _left_behind(old: Mapping[str, Any], usual: Mapping[str, Any], new: Mapping[str, Any]) -> str:
    """Such as wet service, which another standard asks for in its own way."""
    keys = design_keys()
    own = [key for key in old if key in keys and key not in ("standard", *_NEVER_CARRIED)]
    lost = [keys[key].label for key in own if old[key] not in (usual.get(key), new.get(key))]
    return f"Not carried over to this standard: {listed(lost, 'and')}." if lost else ""


def usual_section(draft: Draft) -> str:
    """One to start a check from."""
    name = "allowable"
    with suppress(BeamDesignError):
        name = standard_of(draft.design).name
    sections = {"AISC 360-22": "W12x26", "EN 1993-1-1": "IPE300", "NDS 2018": "2x10"}
    by_units = draft.pick("IPE300", "W12x26")
    if name == "EN 1995-1-1" or _material_type(draft.design, draft) == "timber":
        by_units = "47x200" if name == "EN 1995-1-1" else draft.pick("47x200", "2x10")
    return str(sections.get(name, by_units))


def _keys(name: str) -> set[str]:
    return {*declared_keys(STANDARDS[name]), *declared_keys(Criteria)}


def _stock(design: Mapping[str, Any]) -> dict[str, Any]:
    return {key: design[key] for key in _OF_THE_STOCK if key in design}


def _families(design: Mapping[str, Any]) -> list[str]:
    named = Criteria(families=design.get("families")).families or ()
    return [each for name in named for each in members_of(read_family(name, "families"))]


def _material_type(design: Mapping[str, Any], draft: Draft) -> str | None:
    """Steel or timber, as far as the design and the section say."""
    found = None
    with suppress(BeamDesignError, KeyError):
        found = standard_of(design)().material_type
        found = found or Criteria(material=design.get("material")).material.material_type
        found = found or next((FAMILIES[each].material_type for each in _families(design)), None)
        if not found and isinstance(name := draft.beam.get("section"), str):
            found = read_section(name, draft.system).material.material_type
    return "timber" if found == "timber" else found and "steel"


def _suits(design: Mapping[str, Any], standard: Standard) -> bool:
    with suppress(BeamDesignError, KeyError):
        families, choice = _families(design), Criteria(material=design.get("material")).material
        covered = standard.covered_families
        is_made = any(FAMILIES[each].is_made_in(choice) for each in families or covered)
        is_alike = (
            standard.material_type in (None, choice.material_type) or not choice.material_type
        )
        is_named = bool(families) or standard.material_type != "timber" or bool(choice.grade)
        return is_made and is_alike and is_named and all(each in covered for each in families)
    return False


def _fit_section(beam: dict[str, Any], draft: Draft, standard: Standard) -> str:
    if "section" not in beam or standard.material_type is None:
        return ""
    section = beam["section"]
    if isinstance(section, dict):
        if standard.material_type != "timber" or section.get("shape") == "rectangle":
            return ""
    else:
        with suppress(BeamDesignError):
            found = read_section(section, draft.system)
            is_timber_size = found.is_generic and standard.material_type == "timber"
            if found.family in standard.covered_families or is_timber_size:
                return ""
    if draft.mode in ("check", "solve"):
        beam["section"] = usual_section(draft)
        return f"This standard does not cover the section, so it is now {beam['section']}."
    del beam["section"]
    return "This standard does not cover the section that you chose, so the best is shown."


def _give_cases(draft: Draft, standard: Standard) -> str:
    """On steel, as live load, which takes the greater factor, and is also tried as absent.

    Timber is weaker under dead load, so there they are left for the library's safe reading.
    """
    if standard.material_type != "steel" or isinstance(standard, Allowable):
        return ""
    if draft.design.get("combinations") == "none":
        return ""
    beams = [each for each in draft.tables("beams") if "standard" not in Draft(dict(each)).design]
    loads = [load for beam in (draft.beam, *beams) for load in Draft(beam).tables("loads")]
    bare = [each for each in loads if "case" not in each and "beam" not in each]
    for load in bare:
        load["case"] = "live"
    return "Loads that had no case are now live. Mark any that are dead." if bare else ""
