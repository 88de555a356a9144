"""The method of sections: V and M in each segment, from the free body to its left."""

from collections.abc import Iterator
from itertools import pairwise

from beamdesign.analysis import Piecewise
from beamdesign.analysis.statics.polynomial import shifted
from beamdesign.core.markup import variable
from beamdesign.report.blocks import Block, Equation, Heading, Text
from beamdesign.report.working.algebra import Power, X, expression, powers_of
from beamdesign.report.working.free_body import FreeBody
from beamdesign.units import Kind

_V, _M = variable("V"), variable("M")
_MOST_TERMS = 8
"""Past this a sum of the loads one by one helps nobody, and only the result is given."""


def method_of_sections(body: FreeBody) -> list[Block]:
    blocks: list[Block] = [
        Heading("Method of sections"),
        Text(
            f"Cut the beam at {X} from its left end. {_V} is the upward force on the part to the "
            f"left, and {_M} its clockwise moment about the cut.",
            leads=True,
        ),
    ]
    for index, (start, end) in enumerate(pairwise(body.beam.stations.positions)):
        blocks += _segment(body, index, start, end)
    return blocks


def _segment(body: FreeBody, index: int, start: float, end: float) -> Iterator[Block]:
    units, response = body.units, body.response
    first, last = (
        units.figure(start, Kind.LENGTH, trim=True),
        units.text(end, Kind.LENGTH, trim=True),
    )
    yield Heading(f"For {first} < {X} < {last}", level=2)
    shear = _shear_terms(body, start)
    moment = [term.integrated() for term in shear]
    for name, lengths, diagram, terms in (
        (_V, 0, response.shear, shear),
        (_M, 1, response.moment, moment),
    ):
        terms = [term for term in terms if term.exponent >= 0]
        is_collected = len({term.exponent for term in terms}) == len(terms) and not any(
            term.origin and term.exponent for term in terms
        )
        if len(terms) <= _MOST_TERMS and not is_collected:
            yield Equation.of(
                name, expression(terms, lengths, diagram, units, reach=end), remark="load by load"
            )
        yield Equation.of(
            name, expression(_expanded(diagram, index), lengths, diagram, units, reach=end)
        )
    if axial_force := response.axial.at(start):
        yield Equation.of(variable("N"), units.text(axial_force, Kind.FORCE, trim=True))
    for x, value in response.moment.knots_of(index)[1:-1]:
        yield _zero_shear(body, x, value, "= 0")
    before, after = response.shear.at(end, "left"), response.shear.at(end, "right")
    if (
        end < body.beam.length
        and before * after <= 0
        and any(k.value for k in response.shear.knots_of(index))
    ):
        way = "jumps through zero" if before * after else "= 0"
        yield _zero_shear(body, end, response.moment.at(end, "left"), way)


def _zero_shear(body: FreeBody, x: float, moment: float, way: str) -> Equation:
    where = body.units.text(x, Kind.LENGTH, trim=True)
    size = body.units.text(moment, Kind.MOMENT, trim=True)
    return Equation([f"{_V} {way} at {X} = {where},", f"where {_M} = {size}"])


def _shear_terms(body: FreeBody, start: float) -> list[Power]:
    """Return a term of V for each load left of the segment. A couple is an impulse in V."""
    terms = [Power(size, x, 0) for x, size in body.all_forces() if x <= start]
    terms += [Power(size, x, -1) for x, size in body.all_couples() if x <= start]
    for patch in body.patches:
        if patch.end <= start:
            terms += [Power(-each.size, each.x, 0) for each in patch.resultants()]
        elif patch.start <= start:
            terms += [each.integrated(-1) for each in powers_of(patch.intensity, patch.start)]
    return sorted(terms, key=lambda term: term.origin)


def _expanded(diagram: Piecewise, index: int) -> list[Power]:
    if not any(knot.value for knot in diagram.knots_of(index)):
        return []
    return powers_of(shifted(diagram.pieces[index], -diagram.stations[index]))[::-1]
