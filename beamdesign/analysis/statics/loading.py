"""A beam's loads, resolved to the member's axes and gathered at its stations."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from beamdesign.analysis.statics.polynomial import Polynomial, add, shifted
from beamdesign.model import Beam, Couple, Distributed, Load, Point


class Loading(NamedTuple):
    """Loads in the member's axes, as the planar solver takes them: the first three by station."""

    transverse: Sequence[float]
    """Forces across the member, positive toward its bottom."""
    axial: Sequence[float]
    """Forces along the member, positive toward its right end."""
    couples: Sequence[float]
    """Moments about the major axis, positive clockwise."""
    intensity: Sequence[Polynomial]
    """The transverse load per length: one polynomial from each station to the next."""


class _Patch(NamedTuple):
    first: int
    last: int
    intensity: Polynomial


def intensity_of(load: Distributed, length: float) -> Polynomial:
    """A load's intensity in the distance from its start."""
    at_start, at_end = load.downward
    if at_start == at_end:
        return (at_start,)
    return (at_start, *[0.0] * (load.exponent - 1), (at_end - at_start) / length**load.exponent)


def resolve_loads(beam: Beam, loads: Iterable[Load]) -> Loading:
    """Return the loading of the static loads. Moving loads are added by `point_loading`.

    This is where the directions in which loads are given become the member's axes. The member is
    level with its web vertical, so down is transverse, right is axial, and nothing acts laterally.
    """
    stations = beam.stations
    count = len(stations.positions)
    transverse, axial, couples = [0.0] * count, [0.0] * count, [0.0] * count
    patches = []
    for load in loads:
        if isinstance(load, Point):
            index = stations.index(load.at)
            transverse[index] += load.downward
            axial[index] += load.rightward
        elif isinstance(load, Couple):
            couples[stations.index(load.at)] += load.clockwise
        elif isinstance(load, Distributed):
            start, end = beam.extent(load)
            intensity = intensity_of(load, end - start)
            patches.append(_Patch(stations.index(start), stations.index(end), intensity))
    intensities = _spread(stations.positions, 0, count - 1, (), patches)
    return Loading(transverse, axial, couples, intensities)


def point_loading(beam: Beam, forces: Iterable[tuple[float, float]]) -> Loading:
    """Return the loading of transverse forces, given as (position, force) at stations."""
    count = len(beam.stations.positions)
    transverse = [0.0] * count
    for x, force in forces:
        transverse[beam.stations.index(x)] += force
    return Loading(transverse, [0.0] * count, [0.0] * count, [()] * (count - 1))


def share_of_span(beam: Beam, loading: Loading, index: int) -> Loading | None:
    """The part of a loading that stands on one span, if any does."""
    span, count = beam.spans[index], len(beam.stations.positions)
    first, last = beam.stations.index(span.start), beam.stations.index(span.end)
    beyond = count if last == count - 1 else last  # a support belongs to the span on its right
    transverse, axial, couples = (
        [0.0] * first + list(sizes[first:beyond]) + [0.0] * (count - beyond)
        for sizes in (loading.transverse, loading.axial, loading.couples)
    )
    nothing: list[Polynomial] = [()]
    intensity = nothing * first + list(loading.intensity[first:last]) + nothing * (count - 1 - last)
    if not any([*transverse, *axial, *couples, *map(any, intensity)]):
        return None
    return Loading(transverse, axial, couples, intensity)


def _spread(
    positions: Sequence[float], first: int, last: int, base: Polynomial, patches: list[_Patch]
) -> list[Polynomial]:
    """The total intensity on each piece between two stations, where `base` covers them all.

    Halving keeps the cost near n·log n however the loads overlap. A running sum would too, but
    taking a steep load off it again leaves an error that grows along the rest of the beam.
    """
    partial = []
    for patch in patches:
        if patch.first <= first and last <= patch.last:
            base = add(base, shifted(patch.intensity, positions[first] - positions[patch.first]))
        elif patch.first < last and first < patch.last:
            partial.append(patch)
    if not partial and len(base) < 2:
        return [base] * (last - first)
    if not partial:
        return [shifted(base, positions[index] - positions[first]) for index in range(first, last)]
    middle = (first + last) // 2
    from_middle = shifted(base, positions[middle] - positions[first])
    return [
        *_spread(positions, first, middle, base, partial),
        *_spread(positions, middle, last, from_middle, partial),
    ]
