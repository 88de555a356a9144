"""From a name as people type it to a section."""

from beamdesign.sections.names.find import find_section

__all__ = ["find_section"]
