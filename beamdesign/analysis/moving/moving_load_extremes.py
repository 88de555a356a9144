"""Where a train must stand for a diagram to be greatest, found from influence lines.

The train's position and the place on the beam span a plane. Wherever a wheel passes a node, or the
place passes a wheel or a station, the plane is cut. Within each cell that is left, a diagram is one
polynomial in the two, so its extremes are found and never stepped over.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from beamdesign.analysis.moving.bernstein import maximize, refine, sample_points
from beamdesign.analysis.moving.influence import POWERS, Influence, elements_at
from beamdesign.analysis.statics.piecewise import Array, Piecewise
from beamdesign.model.train import Train

_DEGREES = {"shear": 0, "moment": 1, "slope": 2, "deflection": 3}
"""The degree of each diagram along the beam, under point loads."""
_TOLERANCE, _TO_THE_LEFT = 1e-11, 1e-9
"""Both are shares of the greatest value. The second settles a tie in favor of the leftmost."""


class Worst(NamedTuple):
    """A position of the train: `at`, as it is reached from one `side`."""

    value: float
    at: float
    side: int
    x: float = 0.0
    """Where on the beam the value is, unless that was given."""


class Crossing:
    """The extremes under one train that faces one way, in each stretch between `cuts`."""

    def __init__(self, influence: Influence, train: Train, cuts: Sequence[float]) -> None:
        self._influence, self._train, self._cuts = influence, train, np.array(cuts)
        self._cells = np.array(list(self._each_cell()))
        self._sampled: dict[tuple[str, int], tuple[Array, Array, Array]] = {}

    def worst(
        self, name: str, static: Piecewise, factor: float, stretches: Sequence[int]
    ) -> dict[tuple[int, int], Worst]:
        """Return the extremes of `static` plus `factor` times the train, by stretch and sign."""
        pieces = [static.pieces[index] for index in static.indices()]
        degree = max(_DEGREES[name], 1, *(len(piece) - 1 for piece in pieces))
        positions, places, from_train = self._samples(name, degree)
        middles = self._cells[:, 2:].mean(axis=1)
        stretch = np.searchsorted(self._cuts, middles) - 1
        cells = np.flatnonzero(np.isin(stretch, stretches))
        if not len(cells):
            return {}
        piece = np.searchsorted(static.stations, middles[cells])[:, None, None] - 1
        distances = places[cells] - np.array(static.stations)[piece]
        values = static.sampled(static.indices(), piece, distances)
        values += factor * from_train[cells]
        scale = float(np.abs(values).max()) or 1.0
        bias = _TO_THE_LEFT * (places[cells] + positions[cells, :, None] / 4) / self._cuts[-1]
        signed = np.concatenate([values, -values]) / scale
        found, groups = np.unique(stretch[cells], return_inverse=True)
        groups = np.concatenate([2 * groups, 2 * groups + 1])
        owners, points = maximize(signed - np.concatenate([bias, bias]), groups, _TOLERANCE)
        points, heights = refine(signed[owners], points, _TOLERANCE)
        worst = {}
        for group, (owner, (share, across)) in enumerate(zip(owners, points.tolist(), strict=True)):
            cell, sign = cells[owner % len(cells)], -1 if group % 2 else 1
            start, end, left, then_left, right, then_right = self._cells[cell].tolist()
            edges = (left + share * (then_left - left), right + share * (then_right - right))
            worst[int(found[group // 2]), sign] = Worst(
                value=sign * float(heights[group]) * scale,
                at=start + share * (end - start),
                side=1 if share < 0.5 else -1,
                x=edges[0] + across * (edges[1] - edges[0]),
            )
        return worst

    def _each_cell(self) -> Iterator[list[float]]:
        """Yield each cell: the train's first and last position, then each edge at those two."""
        influence, train = self._influence, self._train
        stations = influence.beam.stations
        for left, right in pairwise(sorted({*stations.positions, *self._cuts.tolist()})):
            breaks = _breaks(train, [*influence.nodes, left, right], stations.tolerance).tolist()
            for start, end in pairwise(breaks):
                inside = (d for d in sorted(train.offsets) if left < (start + end) / 2 + d < right)
                edges = [(left, left), *((start + d, end + d) for d in inside), (right, right)]
                yield from ([start, end, *low, *high] for low, high in pairwise(edges))

    def _samples(self, name: str, degree: int) -> tuple[Array, Array, Array]:
        """Return the train's positions, the sections and the train's effects, on a grid per cell.

        The shapes are (n_cells, rows), and (n_cells, rows, columns) for the other two.
        """
        if (name, degree) in self._sampled:
            return self._sampled[name, degree]
        influence, cells = self._influence, self._cells
        shares = sample_points(max(degree, 3 + _DEGREES[name]))
        positions, left, right = (
            cells[:, [column]] + shares * (cells[:, [column + 1]] - cells[:, [column]])
            for column in (0, 2, 4)
        )
        places = left[..., None] + sample_points(degree) * (right - left)[..., None]
        nodes, middles = np.array(influence.nodes), cells[:, 2:].mean(axis=1)
        effect = np.zeros((*positions.shape, 4))
        here = elements_at(influence, middles)
        for force, offset in zip(self._train.forces, self._train.offsets, strict=True):
            wheel = cells[:, :2].mean(axis=1) + offset
            on = np.flatnonzero((wheel > 0) & (wheel < nodes[-1]))
            under = elements_at(influence, wheel[on])
            share = (positions[on] + offset - nodes[under, None]) / influence.lengths[under, None]
            is_right = (middles[on] > wheel[on]).astype(int)
            cubics = influence.surface(name)[under, here[on], is_right]
            effect[on] += force * (share[..., None] ** POWERS @ cubics.transpose(0, 2, 1))
        share = (places - nodes[here, None, None]) / influence.lengths[here, None, None]
        values = (share[..., None] ** POWERS * effect[:, :, None, :]).sum(axis=-1)
        self._sampled[name, degree] = positions, places, values
        return positions, places, values


def along_line(line: Piecewise, train: Train) -> tuple[Worst, Worst]:
    """The least and the greatest effect of a train, from one influence line."""
    stations, offsets = np.array(line.stations), np.array(train.offsets)
    breaks = _breaks(train, line.stations, 1e-12 * stations[-1])
    starts, widths = breaks[:-1], np.diff(breaks)
    middles = (starts + widths / 2)[:, None] + offsets
    piece = np.clip(np.searchsorted(stations, middles) - 1, 0, len(line.pieces) - 1)
    forces = np.where((middles > 0) & (middles < stations[-1]), train.forces, 0.0)
    t = starts[:, None] + offsets - stations[piece]
    c0, c1, c2, c3 = np.moveaxis(np.array(line.pieces)[piece], -1, 0)
    value, slope = ((c3 * t + c2) * t + c1) * t + c0, (3 * c3 * t + 2 * c2) * t + c1
    a0, a1, a2, a3 = ((forces * each).sum(axis=1) for each in (value, slope, 3 * c3 * t + c2, c3))
    with np.errstate(all="ignore"):  # a turning point that does not exist falls on an end
        half_sum = -(a2 + np.copysign(np.sqrt(a2**2 - 3 * a3 * a1), a2))
        turning = np.nan_to_num([half_sum / (3 * a3), a1 / half_sum])
    steps = np.clip([0 * widths, widths, *turning], 0, widths)
    values = ((a3 * steps + a2) * steps + a1) * steps + a0

    def worst(sign: int) -> Worst:
        scores = sign * values
        is_tied = scores >= scores.max() - 1e-13 * np.abs(values).max()
        row, column = divmod(int(is_tied.argmax()), len(widths))
        step = float(steps[row, column])
        side = 1 if 2 * step < widths[column] else -1
        return Worst(float(values[row, column]), float(starts[column]) + step, side)

    return worst(-1), worst(1)


def _breaks(train: Train, places: Sequence[float], tolerance: float) -> Array:
    """The ends of its travel, and between them each position that puts a wheel on a place."""
    passing = np.sort(np.subtract.outer(places, train.offsets), axis=None)
    inside = passing[(passing > train.first + tolerance) & (passing < train.last - tolerance)]
    is_new = np.diff(inside, prepend=-np.inf) > tolerance
    return np.concatenate([[train.first], inside[is_new], [train.last]])
