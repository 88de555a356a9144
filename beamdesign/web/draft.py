"""What the page is editing: a file, and the little that a file cannot hold."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, get_args

from beamdesign.core.errors import BeamDesignError
from beamdesign.core.fields import keyword, table
from beamdesign.editing.entries import tables_of
from beamdesign.units import System
from beamdesign.web import wire

MODES: tuple[wire.Mode, ...] = get_args(wire.Mode)


@dataclass
class Draft:
    beam: dict[str, Any]
    """A beam file; or, in the mode "project", a project file."""
    mode: wire.Mode = "design"
    system: System = "SI"
    """The units that stand beside the fields."""
    text: str = ""
    """Of the file that it was opened from, for its comments."""
    name: str = ""
    """Of that file."""
    notes: list[list[str]] = field(default_factory=list)
    """Cautions on how that file was read, each after the mark of its beam, or after ""."""
    kept: dict[str, Any] = field(default_factory=dict)
    """What another mode or standard has put aside, for coming back to."""
    project: dict[str, Any] = field(default_factory=dict)
    """While one beam of a project is open: that project."""
    index: int = 0
    """The place of the open beam in it."""

    @classmethod
    def read(cls, entries: Mapping[str, Any]) -> "Draft":
        given = table(entries, [each.name for each in fields(cls)], required=["beam"])
        usual = vars(cls({}))
        for name, value in given.items():
            if not isinstance(value, type(usual[name])):
                raise BeamDesignError("this is not what the page sends.", name)
        draft = cls(**given)
        keyword(draft.mode, MODES, "mode")
        keyword(draft.system, ("SI", "US"), "system")
        return draft

    def entries(self) -> wire.Draft:
        return {
            "beam": self.beam,
            "mode": self.mode,
            "system": self.system,
            "text": self.text,
            "name": self.name,
            "notes": self.notes,
            "kept": self.kept,
            "project": self.project,
            "index": self.index,
        }

    @property
    def design(self) -> dict[str, Any]:
        """The table itself, to be changed in place."""
        if not isinstance(self.beam.get("design"), dict):
            self.beam["design"] = {}
        design: dict[str, Any] = self.beam["design"]
        return design

    def tables(self, key: str) -> list[dict[str, Any]]:
        return tables_of(self.beam, key)

    def listed(self, key: str) -> list[Any]:
        """Such as its spans, even where one was given alone."""
        given = self.beam.get(key)
        return given if isinstance(given, list) else [given] if given else []

    def pick(self, metric: Any, customary: Any) -> Any:
        return customary if self.system == "US" else metric
