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
    """The text of the file that was opened, kept for its comments."""
    name: str = ""
    """The name of that file, without its suffix."""
    notes: list[list[str]] = field(default_factory=list)
    """Cautions on how that file was read, each after the mark of its beam, or after ""."""
    kept: dict[str, Any] = field(default_factory=dict)
    """What another mode or standard has set aside, to restore on going back."""
    project: dict[str, Any] = field(default_factory=dict)
    """The project, while one of its beams is open."""
    index: int = 0
    """The index of the open beam in that project."""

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
        """The design table, created if need be, for changing in place."""
        if not isinstance(self.beam.get("design"), dict):
            self.beam["design"] = {}
        design: dict[str, Any] = self.beam["design"]
        return design

    def tables(self, key: str) -> list[dict[str, Any]]:
        return tables_of(self.beam, key)

    def listed(self, key: str) -> list[Any]:
        """Return a key's value as a list, even where one item was given alone."""
        given = self.beam.get(key)
        return given if isinstance(given, list) else [given] if given else []

    def pick(self, metric: Any, customary: Any) -> Any:
        return customary if self.system == "US" else metric
