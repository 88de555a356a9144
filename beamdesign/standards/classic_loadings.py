"""The loadings that timber standards tabulate an effective length for."""

from beamdesign.analysis import Response
from beamdesign.analysis.forms import Form, central_load, shares_of, uniform_load
from beamdesign.model import Beam, Fixed
from beamdesign.model.bracing import Segment

SIMPLE_UNIFORM = "a simple span under uniform load"
SIMPLE_CENTRAL = "a simple span with a central load"
CANTILEVER_UNIFORM = "a cantilever under uniform load"
CANTILEVER_TIP = "a cantilever with a tip load"
OTHER = "any other loading"

_STUB = 0.01
"""An overhang whose moment is below this share of the span's leaves it a simple span."""


def may_be_classic(beam: Beam, segment: Segment) -> bool:
    """Whether it is the whole of a beam's one span, or of its cantilever."""
    spans = [span for span in beam.spans if not span.is_overhang] or beam.spans
    return not beam.hinges_at and [span[:2] for span in spans] == [segment[:2]]


def loading_of(response: Response, segment: Segment) -> str:
    """Told from the shape of the moment diagram, so that any other load at all is noticed."""
    beam, moment, (start, end, _) = response.beam, response.moment, segment
    if not may_be_classic(beam, segment):
        return OTHER
    forms: dict[str, Form] = {SIMPLE_UNIFORM: uniform_load, SIMPLE_CENTRAL: central_load}
    if len(beam.supports) == 1:
        root = beam.supports[0].at / beam.length
        forms = {
            CANTILEVER_UNIFORM: lambda t: (1 - abs(t - root)) ** 2,
            CANTILEVER_TIP: lambda t: 1 - abs(t - root),
        }
        if not isinstance(beam.supports[0], Fixed):
            return OTHER
    within = _STUB if len(beam.spans) > 1 else 1e-6
    for row, form in forms.items():
        if shares_of(moment, start, end, form, within=within):
            return row
    return OTHER
