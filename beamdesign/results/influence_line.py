"""An influence line, in pint quantities."""

from operator import neg, pos
from typing import Any

from beamdesign.analysis import SIDES, greatest
from beamdesign.job import Job
from beamdesign.member_design.record.influence_lines import Line
from beamdesign.results.diagram import Extreme
from beamdesign.units import Kind, Quantity, QuantityLike

_STEPS_IN_A_SPAN = 10


class InfluenceLine:
    """How one effect at one position varies as a unit downward force crosses the beam.

    Attributes:
        effect: "reaction", "shear" or "moment".
    """

    def __init__(self, job: Job, line: Line) -> None:
        self._job, self._line = job, line
        self.effect = line.effect

    def __call__(self, load_at: QuantityLike) -> Quantity:
        """Return the effect per unit of downward force at the position `load_at`."""
        x = self._job.beam.position(load_at, "load_at")
        return self._job.result_units.quantity(self._line.curve.at(x), self._line.kind)

    @property
    def at(self) -> Quantity:
        """The position at which the effect is measured."""
        return self._job.result_units.quantity(self._line.x, Kind.LENGTH)

    @property
    def max(self) -> Extreme:
        """The greatest ordinate, with the position of the force that gives it."""
        return Extreme(
            greatest(self._line.curve.knots(), pos), self._line.kind, self._job.result_units
        )

    @property
    def min(self) -> Extreme:
        """The least ordinate, with the position of the force that gives it."""
        return Extreme(
            greatest(self._line.curve.knots(), neg), self._line.kind, self._job.result_units
        )

    def to_dict(self) -> dict[str, Any]:
        """Return the extremes, and the ordinates at each span's tenth points, as JSON values."""
        units, beam, (effect, place, curve) = self._job.json_units, self._job.beam, self._line
        tenths = (
            beam.stations.snapped(start + (end - start) * step / _STEPS_IN_A_SPAN)
            for start, end, _ in beam.spans
            for step in range(_STEPS_IN_A_SPAN + 1)
        )
        apart = (x for x in tenths if abs(x - place) > beam.stations.tolerance)
        return {
            "effect": effect,
            "at": units.as_json(place, Kind.LENGTH),
            **{
                name: units.as_json(value, self._line.kind) | {"at": units.as_json(x, Kind.LENGTH)}
                for name, score in (("max", pos), ("min", neg))
                for x, value in [greatest(curve.knots(), score)]
            },
            "ordinates": [
                {
                    "at": units.as_json(x, Kind.LENGTH),
                    "values": [units.as_json(curve.at(x, side), self._line.kind) for side in SIDES],
                }
                for x in sorted({place, *apart})
            ],
        }

    def __repr__(self) -> str:
        return f"<InfluenceLine of {self._line.described(self._job.beam, self._job.shown_in)}>"
