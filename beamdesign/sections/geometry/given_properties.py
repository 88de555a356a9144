"""Sections that are known only by their properties."""

from collections.abc import Mapping
from dataclasses import replace

from beamdesign.core import fields
from beamdesign.core.errors import ErrorCode
from beamdesign.materials.kinds import GENERIC_STEEL
from beamdesign.sections.geometry.shapes import Unspecified
from beamdesign.sections.section import AxisProperties, Section
from beamdesign.units import Kind, Measure, System, measured, read_positive
from beamdesign.vocabulary import Vocabulary

PROPERTIES = {
    "I": Kind.INERTIA,
    "S": Kind.MODULUS,
    "c": Kind.DIMENSION,
    "depth": Kind.DIMENSION,
    "width": Kind.DIMENSION,
    "A": Kind.AREA,
    "mass": Kind.MASS,
}
SPELLINGS = Vocabulary("sections.property")


def read_properties(description: Mapping[str, object]) -> Section:
    """The section that a table such as `{I, depth}` describes."""
    entries = fields.table(description, ["name", *PROPERTIES, "Z"], also=SPELLINGS)
    name = fields.text(entries.pop("name", ""), "name") or "the section given"
    has_elastic = "S" in entries or ("I" in entries and entries.keys() & {"c", "depth"})
    if "Z" in entries and not has_elastic:
        raise ErrorCode.AMBIGUOUS.error(
            "is this the elastic modulus, as in UK and Asian tables, or the plastic one, as in US"
            " tables?",
            "Z",
            hint="Give the elastic one as S, or give I with c.",
        )
    kinds = PROPERTIES | {"Z": Kind.MODULUS}
    sizes = {key: read_positive(value, kinds[key], key) for key, value in entries.items()}
    typed = {**sizes, "name": name}
    notes = _settle_modulus(sizes)
    if "mass" not in sizes:
        notes.append("The section has no mass given, so its self-weight is left out.")
    section = from_properties(name, sizes)
    if 0 < section.extreme_fiber < 0.47 * section.shape.depth:
        raise ErrorCode.OUT_OF_RANGE.error(
            "c, or I/S, is less than half the depth.",
            hint="Give the distance to the farther fiber, or the lesser S, and check the units.",
        )
    return replace(section, notes=tuple(notes), typed=typed)


def _settle_modulus(sizes: dict[str, Measure]) -> list[str]:
    """Put S or c among the sizes, where it follows from them, and return notes on how."""
    notes, Z = [], sizes.pop("Z", None)
    if "I" in sizes and "depth" in sizes and not sizes.keys() & {"S", "c"}:
        depth = sizes["depth"]
        sizes["c"] = measured(depth / 2, Kind.DIMENSION, is_us=depth.is_us)
        notes.append(
            "c is taken as half the depth, which is unsafe for a tee, an angle or a flat channel."
            " For those give c or S."
        )
    if Z and 0.999 * (sizes.get("S") or sizes["I"] / sizes["c"]) > Z:
        sizes["S"] = Z
        sizes.pop("c", None)
        notes = ["Z is the lesser modulus, so it is taken as the elastic one."]
    elif Z:
        notes.append("Z is not used, since allowable stress needs the elastic modulus.")
    return notes


def from_properties(name: str, sizes: Mapping[str, Measure]) -> Section:
    """Return the section with I and c or S, or with I or S alone. What is not given is zero."""
    I, S, c = (float(sizes.get(key, 0.0)) for key in ("I", "S", "c"))
    if not (I or S):
        raise ErrorCode.INCOMPLETE.error("a section given by its properties needs I or S.")
    if I and S and c and abs(I / c / S - 1) > 0.05:
        raise ErrorCode.CONFLICT.error(
            "S differs from I/c by more than 5%.", hint="Check them and their units."
        )
    S = min((each for each in (S, I / c if c else 0.0) if each), default=0.0)
    reach = c or (I / S if S else 0.0)
    # Twice c is never less than the true depth, so a limit on depth stays safe.
    shape = Unspecified(sizes.get("depth") or 2 * reach, sizes.get("width", 0.0))
    area, major, mass = sizes.get("A", 0.0), AxisProperties(I, S, S), sizes.get("mass")
    system: System = "US" if all(size.is_us for size in sizes.values()) else "SI"
    return Section((name,), shape.name, shape, area, major, GENERIC_STEEL, system, listed_mass=mass)
