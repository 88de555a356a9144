"""Deflection and slope, which every standard checks in the same way."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache

from beamdesign.analysis import SIDES, ArrangementResult, Knot, Piecewise, Response
from beamdesign.core.errors import ErrorCode
from beamdesign.core.formula import Symbol, lesser
from beamdesign.core.messages import with_keys
from beamdesign.model import Beam, Fixed, Span
from beamdesign.model.deflection_limits import DeflectionLimit
from beamdesign.standards.common.check_names import DEFLECTION_CHECKS, CheckName
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.units import Kind

_OWN_TIMES = 2
"""An overhang's own limit applies to at most this many times the deflection from its own loads."""


def allowed_deflection(limit: DeflectionLimit, beam: Beam, span: Span) -> Symbol:
    """Return the limit on a span's whole deflection: for an overhang, at least its back span's."""
    own, back = _own_limit(limit, span), _back_span(beam, span)
    if back is None or (behind := _own_limit(limit, back, "back span")).value <= own.value:
        return own
    return behind


def deflection_states(
    load: str,
    limit: DeflectionLimit,
    loaded: ArrangementResult,
    own_loads: Callable[[int], Response],
) -> Iterator[LimitState]:
    """Yield each span's deflection, from the unloaded line, so that support movement counts.

    `own_loads` gives the response to the loads on just the span of an index.
    """
    beam, curve = loaded.response.beam, _curve(loaded.response)
    name, meaning = DEFLECTION_CHECKS[load], f"limit of {limit.text}"
    for span in loaded.arrangement.spans:
        allowed, own_limit = allowed_deflection(limit, beam, span), _own_limit(limit, span)
        peak = curve.peak(span.start, span.end)
        yield LimitState(name, _whole_deflection(peak, loaded), allowed, peak.x, meaning)
        if own_limit.value < allowed.value:
            own = _curve(own_loads(beam.span_index(span.start)))
            root = span.start if span.start in beam.supports_at else span.end
            for knot in curve.knots(span.start, span.end):
                # Movement of the root is checked with the back span.
                alone = own.at(knot.x) - own.at(root)
                if alone * knot.value > 0:
                    demand = _overhang_deflection(knot, abs(alone))
                    yield LimitState(name, demand, own_limit, knot.x, meaning)


@lru_cache(maxsize=8)
def least_limits(limit: DeflectionLimit, spans: tuple[Span, ...]) -> list[float]:
    """Return the least deflection that each span is ever limited to."""
    return [_own_limit(limit, span).value for span in spans]


def slope_states(limit: float, loaded: ArrangementResult) -> Iterator[LimitState]:
    """Yield the slope at each support, from the unloaded line. A hinge there has two slopes.

    Where every support is fixed, as in a cantilever, the limit applies to the greatest slope.
    """
    beam, curve = loaded.response.beam, _known(loaded.response.slope)
    allowed = Symbol("θ_allow", limit, Kind.SLOPE, "limit")
    is_anywhere = all(isinstance(each, Fixed) for each in beam.supports)
    for span in loaded.arrangement.spans:
        if is_anywhere:
            x, greatest = curve.peak(span.start, span.end)
            slope = Symbol("θ", abs(greatest), Kind.SLOPE, "greatest slope")
            yield LimitState(
                CheckName.SLOPE, slope, allowed, x, "limit anywhere, as every support is fixed"
            )
            continue
        for x, side in zip((span.end, span.start), SIDES, strict=True):
            if name := beam.support_names.get(x):
                slope = Symbol("θ", abs(curve.at(x, side)), Kind.SLOPE, f"slope at {name}")
                yield LimitState(CheckName.SLOPE, slope, allowed, x, "limit at the supports")


def _whole_deflection(peak: Knot, loaded: ArrangementResult) -> Symbol:
    whole = _deflection("δ", peak)
    if loaded.bending_alone is None:
        return whole
    bent = math.copysign(1, peak.value) * _curve(loaded.bending_alone).at(peak.x)
    bending = Symbol("δ_M", bent, Kind.DIMENSION, "from bending")
    shear = Symbol("δ_V", whole.value - bent, Kind.DIMENSION, "from shear")
    return Symbol("δ", bending + shear, Kind.DIMENSION, whole.meaning)


def _overhang_deflection(whole: Knot, own: float) -> Symbol:
    if abs(whole.value) <= _OWN_TIMES * own:
        return _deflection("δ", whole)
    alone = Symbol("δ_own", own, Kind.DIMENSION, "from the loads on the overhang")
    counted = lesser(_deflection("δ_tip", whole), _OWN_TIMES * alone)
    return Symbol("δ", counted, Kind.DIMENSION, "the rest is from the back span's rotation")


def _deflection(name: str, knot: Knot) -> Symbol:
    way = "upward" if knot.value < 0 else "downward"
    return Symbol(name, abs(knot.value), Kind.DIMENSION, f"{way} deflection")


def _own_limit(limit: DeflectionLimit, span: Span, noun: str = "span") -> Symbol:
    if not limit.divisor:
        return Symbol("δ_allow", limit.length, Kind.DIMENSION, "limit")
    length = span.end - span.start
    if span.is_overhang:
        reach = Symbol("a", length, Kind.LENGTH, "overhang")
        return Symbol("δ_allow", limit.cantilever_factor * reach / limit.divisor, Kind.DIMENSION)
    return Symbol("δ_allow", Symbol("L", length, Kind.LENGTH, noun) / limit.divisor, Kind.DIMENSION)


def _back_span(beam: Beam, span: Span) -> Span | None:
    if not span.is_overhang or len(beam.supports) == 1:
        return None
    return beam.spans[1 if span == beam.spans[0] else -2]


def _curve(response: Response) -> Piecewise:
    return _known(response.deflection)


def _known(curve: Piecewise | None) -> Piecewise:
    if curve is None:
        raise ErrorCode.INCOMPLETE.error(
            with_keys(
                "a limit on slope or deflection needs the material's stiffness. Name a grade,"
                ' or give `{ E = "11 GPa", density = "500 kg/m^3" }|its E and density`.'
            ),
            "design.material",
        )
    return curve
