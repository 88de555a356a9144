"""The load that is put on a beam from outside the job, summed without solving anything."""

from collections import defaultdict
from collections.abc import Collection

from beamdesign.analysis.statics.loading import intensity_of
from beamdesign.analysis.statics.polynomial import evaluate, integral
from beamdesign.member_design.record import Responses
from beamdesign.model import Beam, Distributed, Load, Point


def applied_loads(responses: Responses, carried: Collection[int]) -> dict[str, float | None]:
    """Downward, by case, less the loads of these indices. None where a case has no one total."""
    beam = responses.job.beam
    totals: dict[str, float] = defaultdict(float, dead=responses.self_weight * beam.length)
    varying = {load.case or "dead" for load in beam.moving_loads.values()}
    for case, alternatives in beam.alternatives.items():
        if len({each.given for each in alternatives}) > 1:
            varying.add(case)
    for index, load in enumerate(beam.loads):
        if index not in carried:
            totals[load.case or "dead"] += _resultant(load, beam)
    return totals | dict.fromkeys(varying)


def _resultant(load: Load, beam: Beam) -> float:
    if isinstance(load, Distributed):
        start, end = beam.extent(load)
        return evaluate(integral(intensity_of(load, end - start)), end - start)
    return load.downward if isinstance(load, Point) else 0.0
