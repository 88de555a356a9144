"""What a set of loads does to a beam, and sums of such responses."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from operator import mul
from typing import Any, NamedTuple, TypeVar

from beamdesign.analysis.statics.loading import Loading
from beamdesign.analysis.statics.piecewise import Piecewise, Side
from beamdesign.analysis.statics.polynomial import Polynomial, shifted
from beamdesign.core.caching import cached_property
from beamdesign.model import Beam, Support

Item = TypeVar("Item")


class SupportForces(NamedTuple):
    """A reaction: up, clockwise and to the right are positive."""

    x: float
    support: Support
    force: float
    moment: float
    horizontal: float


class SectionForces(NamedTuple):
    """The forces that act together on the cross-section at `x`, in the member's axes.

    Tension and sagging are positive. `V` and `M` belong to bending about the major axis. Those of
    the minor axis are zero, since `resolve_loads` puts every load in the plane of the web.
    """

    x: float
    N: float
    V: float
    M: float
    V_minor: float = 0.0
    M_minor: float = 0.0


@dataclass
class Response:
    """The diagrams and reactions under one loading. Slope and deflection need a known EI."""

    beam: Beam
    loading: Loading
    shear: Piecewise
    moment: Piecewise
    axial: Piecewise
    slope: Piecewise | None
    deflection: Piecewise | None

    @cached_property
    def load(self) -> Piecewise:
        """The total distributed load."""
        positions = self.shear.stations
        return Piecewise(positions, self.loading.intensity, self.shear.noise / positions[-1])

    def forces_at(self, x: float, side: Side | None = None) -> SectionForces:
        """Return the forces just left or right of x, as `Piecewise.at` takes `side`."""
        diagrams = self.axial, self.shear, self.moment
        return SectionForces(x, *(each.at(x, side) for each in diagrams))

    @property
    def reactions(self) -> list[SupportForces]:
        return [self.reaction_at(x) for x in self.beam.supports_at]

    def reaction_at(self, x: float) -> SupportForces:
        if x not in self._reactions:
            self._reactions[x] = self._reaction(x)
        return self._reactions[x]

    @cached_property
    def _reactions(self) -> dict[float, SupportForces]:
        return {}

    def _reaction(self, x: float) -> SupportForces:
        """Return a reaction: the jump in each diagram at the support, less the loads there."""
        support, index, loads = self.beam.supports_at[x], self.beam.stations.index(x), self.loading
        force = self.shear.cleaned(self.shear.jump(x) + loads.transverse[index])
        moment = horizontal = 0.0
        if support.holds_rotation:
            moment = self.moment.cleaned(self.moment.jump(x) - loads.couples[index])
        if support.holds_horizontally:
            horizontal = self.axial.cleaned(-self.axial.jump(x) - loads.axial[index])
        return SupportForces(x, support, force, moment, horizontal)


class Superposed(Response):
    """The factored sum of responses, with slope and deflection further scaled by `flexibility`.

    Each diagram, and each piece of it, is summed when first read. So a check of one span pays for
    that span alone.
    """

    def __init__(
        self, parts: Sequence[Response], factors: Sequence[float], flexibility: float
    ) -> None:
        self.beam, self._parts, self._factors = parts[0].beam, parts, factors
        self._flexibility = flexibility

    def __getattr__(self, name: str) -> Any:
        if name not in Response.__annotations__:
            raise AttributeError(name)
        value = self._loading() if name == "loading" else self._diagram(name)
        setattr(self, name, value)
        return value

    def _reaction(self, x: float) -> SupportForces:
        """Return the factored sum of the parts' reactions, which needs no diagram to be summed."""
        _, supports, *columns = zip(*[part.reaction_at(x) for part in self._parts], strict=True)
        sums = [_cleaned_sum(each, self._factors) if any(each) else 0.0 for each in columns]
        return SupportForces(x, supports[0], *sums)

    def _loading(self) -> Loading:
        *concentrated, intensities = zip(*(part.loading for part in self._parts), strict=True)
        transverse, axial, couples = (_LazySum(each, self._factors, _dot) for each in concentrated)
        spread = _LazySum(intensities, self._factors, _polynomial_sum)
        return Loading(transverse, axial, couples, spread)

    def _diagram(self, name: str) -> Piecewise | None:
        curves: list[Piecewise] = [getattr(part, name) for part in self._parts]
        weights = self._factors
        if name in ("slope", "deflection"):
            if not self._flexibility or curves[0] is None:
                return None
            weights = [factor * self._flexibility for factor in weights]
        pieces = _LazySum([curve.pieces for curve in curves], weights, _polynomial_sum)
        noise = sum(map(mul, map(abs, weights), [curve.noise for curve in curves]))
        return Piecewise(curves[0].stations, pieces, noise, curves[0].vanishes_outside)


def on_more_stations(response: Response, beam: Beam) -> Response:
    """The same response, on a copy of its beam that has stations added."""
    old, new = response.shear.stations, beam.stations.positions
    holders = [bisect_right(old, x) - 1 for x in new]

    def split(pieces: Sequence[Polynomial]) -> list[Polynomial]:
        return [shifted(pieces[i], x - old[i]) for x, i in zip(new[:-1], holders, strict=False)]

    def diagram(curve: Piecewise) -> Piecewise:
        return Piecewise(new, split(curve.pieces), curve.noise, curve.vanishes_outside)

    *concentrated, intensity = response.loading
    transverse, axial, couples = (
        [sizes[i] if x == old[i] else 0.0 for x, i in zip(new, holders, strict=True)]
        for sizes in concentrated
    )
    return Response(
        beam,
        Loading(transverse, axial, couples, split(intensity)),
        shear=diagram(response.shear),
        moment=diagram(response.moment),
        axial=diagram(response.axial),
        slope=response.slope and diagram(response.slope),
        deflection=response.deflection and diagram(response.deflection),
    )


def _cleaned_sum(values: Sequence[float], weights: Sequence[float]) -> float:
    terms = list(map(mul, values, weights))
    total: float = sum(terms)
    return total if abs(total) > 1e-11 * max(map(abs, terms)) else 0.0


def _dot(values: Sequence[float], weights: Sequence[float]) -> float:
    return float(sum(map(mul, values, weights)))


def _polynomial_sum(polynomials: Sequence[Polynomial], weights: Sequence[float]) -> Polynomial:
    return tuple([sum(map(mul, each, weights)) for each in zip_longest(*polynomials, fillvalue=0)])


class _LazySum(Sequence[Item]):
    def __init__(
        self,
        columns: Sequence[Sequence[Item]],
        weights: Sequence[float],
        combine: Callable[[Sequence[Item], Sequence[float]], Item],
    ) -> None:
        self._columns, self._weights, self._combine = columns, weights, combine
        self._sums: dict[int, Item] = {}

    def __len__(self) -> int:
        return len(self._columns[0])

    def __getitem__(self, index: Any) -> Any:
        if index not in self._sums:
            values = [column[index] for column in self._columns]
            self._sums[index] = self._combine(values, self._weights)
        return self._sums[index]
