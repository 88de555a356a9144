"""A beam recovered from its shear diagram."""

from collections.abc import Iterable
from typing import Any

from beamdesign.inputs.beam_file.describe import describe
from beamdesign.results.beam_analysis import Analysis
from beamdesign.units import QuantityLike
from beamdesign.version import SCHEMA


class Inference(Analysis):
    """The analysis of that beam. Its `notes` say what had to be assumed."""

    @property
    def beam_file(self) -> dict[str, Any]:
        """A mapping that `read` takes, and that reproduces the diagram."""
        return describe(self._job)

    def to_dict(self, at: Iterable[QuantityLike] = ()) -> dict[str, Any]:
        """What `beamdesign infer --json` prints."""
        analysis = super().to_dict(at)
        return {"schema": SCHEMA, "beam": self.beam_file, "analysis": analysis, "notes": self.notes}
