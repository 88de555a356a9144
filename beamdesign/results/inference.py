"""A beam recovered from its shear diagram."""

from collections.abc import Iterable
from typing import Any

from beamdesign.inputs.beam_file.describe import describe
from beamdesign.results.beam_analysis import Analysis
from beamdesign.units import QuantityLike
from beamdesign.version import SCHEMA


class Inference(Analysis):
    """The `Analysis` of the beam that `infer` finds. Its `notes` say what had to be assumed.

    Example:
        >>> found = bd.infer({"shear": [["0 m", "30 kN"], ["6 m", "-30 kN"]]})
        >>> found.beam_file["loads"][0]["intensity"]
        '10 kN/m'
    """

    @property
    def beam_file(self) -> dict[str, Any]:
        """The beam, as a mapping that `read` takes and that reproduces the diagram."""
        return describe(self._job)

    def to_dict(self, at: Iterable[QuantityLike] = ()) -> dict[str, Any]:
        """Return what `beamdesign infer --json` prints.

        Args:
            at: Positions at which to list every diagram's value, under the analysis's "stations".
        """
        analysis = super().to_dict(at)
        return {"schema": SCHEMA, "beam": self.beam_file, "analysis": analysis, "notes": self.notes}
