"""The loadings that timber standards tabulate an effective length for."""

import math
from collections.abc import Mapping
from operator import itemgetter, mul

from beamdesign.analysis import Piecewise, Response
from beamdesign.analysis.arrangements.diagram_shapes import Form, central_load, fitted, uniform_load
from beamdesign.core.formula import Symbol, Term
from beamdesign.model import Beam, Fixed
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import Segment
from beamdesign.units import Kind

SIMPLE_UNIFORM = "a simple span under uniform load"
SIMPLE_CENTRAL = "a simple span with a central load"
CANTILEVER_UNIFORM = "a cantilever under uniform load"
CANTILEVER_TIP = "a cantilever with a tip load"
OTHER = "any other loading"

EXACT = 1e-6
"""A misfit that is only rounding."""


def _is_whole(beam: Beam, segment: Segment) -> bool:
    """Return whether a segment is the whole of a single span, or of a fixed cantilever."""
    spans = [span for span in beam.spans if not span.is_overhang] or beam.spans
    is_whole = not beam.hinges_at and [span[:2] for span in spans] == [segment[:2]]
    return is_whole and (len(beam.supports) > 1 or isinstance(beam.supports[0], Fixed))


def is_tabulated(braced: BracedBeam, segment: Segment) -> bool:
    """Whether the tables' named rows describe a segment: one span, or a free cantilever."""
    beam = braced.beam
    is_tip_braced = len(beam.supports) == 1 and any(each[1:] for each in braced.points.values())
    return segment.flange == "both" and _is_whole(beam, segment) and not is_tip_braced


def nearest_loading(response: Response, segment: Segment) -> tuple[str, float]:
    """Return the loading whose moment diagram is most like this one, and the misfit."""
    beam, moment, (start, end, _) = response.beam, response.moment, segment
    if not _is_whole(beam, segment):
        return OTHER, 0.0
    forms: dict[str, Form] = {SIMPLE_UNIFORM: uniform_load, SIMPLE_CENTRAL: central_load}
    if len(beam.supports) == 1:
        root = beam.supports[0].at / beam.length
        forms = {
            CANTILEVER_UNIFORM: lambda t: (1 - abs(t - root)) ** 2,
            CANTILEVER_TIP: lambda t: 1 - abs(t - root),
        }
    misfits = {row: fitted(moment, start, end, form)[1] for row, form in forms.items()}
    return min(misfits.items(), key=itemgetter(1))


def interpolated(moment: Piecewise, segment: Segment, weights: Mapping[float, float]) -> Term:
    """Return a factor on the length, for a loading between the rows of a table.

    It is a weighted sum of the moments at some shares of the length, over the greatest moment. The
    weights give each row's own factor. Being linear, it never makes an added load beneficial.
    """
    values = [moment.at(segment.start + share * segment.length) for share in weights]
    sign = math.copysign(1.0, sum(map(mul, weights.values(), values)))
    first, *others = (
        weight * Symbol(f"M_{100 * share:g}", sign * value, Kind.MOMENT, f"{share:.0%} along it")
        for (share, weight), value in zip(weights.items(), values, strict=True)
    )
    peak = abs(moment.peak(segment.start, segment.end).value)
    return sum(others, first) / Symbol("M_max", peak, Kind.MOMENT, "greatest in the segment")


def cantilever_weights(beam: Beam, uniform: float, tip: float) -> dict[float, float]:
    """Return the weights that give these factors, under a uniform and under a tip load."""
    root = 0.0 if 0.0 in beam.supports_at else 1.0
    return {root: round(2 * uniform - tip, 9), 0.5: round(4 * (tip - uniform), 9)}
