"""Cross-sections and materials."""

from beamdesign.materials.kinds import STRONGEST_TIMBER, Material, MaterialChoice
from beamdesign.materials.material_words import read_material
from beamdesign.sections.catalog.families import FAMILIES
from beamdesign.sections.catalog.tables import all_sections, family_sections
from beamdesign.sections.descriptions import read_section
from beamdesign.sections.family_words import members_of, read_family
from beamdesign.sections.geometry.dimensions import from_dimensions
from beamdesign.sections.geometry.shapes import SHAPES, Shape
from beamdesign.sections.names import find_section
from beamdesign.sections.section import Section

__all__ = [
    "FAMILIES",
    "SHAPES",
    "STRONGEST_TIMBER",
    "Material",
    "MaterialChoice",
    "Section",
    "Shape",
    "all_sections",
    "family_sections",
    "find_section",
    "from_dimensions",
    "members_of",
    "read_family",
    "read_material",
    "read_section",
]
