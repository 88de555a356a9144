"""A change to a beam file, and what was found by running it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from beamdesign.inputs.places import Place
from beamdesign.inputs.syntax import Source, load


class Edit(NamedTuple):
    path: Place
    """The keys that lead to a value, with places in a list counted from 0."""
    value: Any
    """As a file holds it. None removes the key."""


@dataclass(frozen=True)
class Advice:
    """A change to the beam that has been checked, and that passes or saves weight.

    Attributes:
        words: Sentences that give what governs, the change, and its result.
        change: The change alone, such as "a brace on both flanges at midspan".
        edits: The change as edits to the beam file, each with a `path` and a `value`.
        section: The section that the same command gives once the edits are made.
        utilization: That section's utilization.

    Example:
        >>> beam = bd.Beam("6 m", [bd.Pin("0 m"), bd.Roller("6 m")], [bd.Distributed("10 kN/m")])
        >>> bd.check(beam, bd.Allowable("160 MPa"), "IPE220").advice.section
        'IPE240'
    """

    words: str
    """What governs, the change, and its result."""
    change: str
    """The change alone, such as "a brace on both flanges at midspan"."""
    edits: tuple[Edit, ...]
    section: str
    utilization: float

    def applied_to(self, source: Source) -> dict[str, Any]:
        """Return the entries of a beam file with the change made, as a mapping for `read`.

        Args:
            source: The beam file, as a path or a mapping. It is left as it is.
        """
        return with_edits(load(source).entries, self.edits)

    def to_dict(self) -> dict[str, Any]:
        """Return the advice as JSON values."""
        edits = [{"path": list(path), "value": value} for path, value in self.edits]
        return vars(self) | {"edits": edits}


def with_edits(entries: Mapping[str, Any], edits: Iterable[Edit]) -> dict[str, Any]:
    for path, value in edits:
        entries = _with_edit(entries, path, value)
    return dict(entries)


def _with_edit(holder: Any, path: Place, value: object) -> Any:
    step, rest = path[0], path[1:]
    copy: Any = dict(holder) if isinstance(holder, Mapping) else list(holder)
    if rest:
        inner = copy.get(step, {}) if isinstance(copy, dict) else copy[step]
        copy[step] = _with_edit(inner, rest, value)
    elif value is None:
        copy.pop(step, None)
    else:
        copy[step] = value
    return copy
