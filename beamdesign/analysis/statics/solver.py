"""One solver for every beam, determinate or not.

Nodes stand at the ends, supports, hinges and changes of EI; never at loads. The unknowns are the
deflection, slope, moment and shear at the start of each element, and the equations are the
conditions at the nodes. Unlike the stiffness method this never divides by an element's length
cubed, so a hinge a millimeter from a support costs no accuracy.
"""

import math
from itertools import pairwise

from beamdesign.analysis.statics.axial import axial_force
from beamdesign.analysis.statics.element import Curves, Element, Values
from beamdesign.analysis.statics.equations import Node, equations_of
from beamdesign.analysis.statics.loading import Loading, gather
from beamdesign.analysis.statics.piecewise import Piecewise
from beamdesign.analysis.statics.response import Response
from beamdesign.core.errors import ErrorCode
from beamdesign.model import Beam, Fixed

# Rounding error, as a share of the largest term in a result.
_NOISE = 1e-12
_AT_REST = (0.0, 0.0, 0.0, 0.0)
_NO_ELEMENT = Element(0, 0, 0.0, 1.0)
"""What lies on the left of the first node."""


def solve(beam: Beam, EI: float | None = None, shear_ratio: float = 0.0) -> Response:
    """The response to all of a beam's loads. `EI` takes the place of the beam's own."""
    return Solver(beam, EI, shear_ratio).respond(gather(beam, beam.loads))


class Solver:
    """A beam's equations, factored once for any number of load cases.

    `shear_ratio` is EI/(G·As), a length squared. Zero neglects shear deformation.
    """

    def __init__(self, beam: Beam, EI: float | None = None, shear_ratio: float = 0.0) -> None:
        self.beam = beam
        self._positions = beam.stations.positions
        self._knows_stiffness = EI is not None or beam.EI is not None
        if not self._knows_stiffness and beam.redundancy and beam.has_moving_supports:
            raise ErrorCode.INCOMPLETE.error(
                "with springs or settlement, this beam's forces depend on its stiffness.",
                "EI",
                hint="Give EI, or a section with its material.",
            )
        self._elements = _elements(beam, EI, shear_ratio)
        _, _, lengths, stiffnesses, _ = zip(*self._elements, strict=True)
        length, stiffness = max(lengths), min(stiffnesses)
        # What one unit of each unknown stands for.
        self._scale = (length**3 / stiffness, length**2 / stiffness, length, 1.0)
        self._equations = equations_of(self._nodes(length, stiffness), shear_ratio / length**2)

    def _nodes(self, length: float, EI: float) -> tuple[Node, ...]:
        """In proportion to this length and EI."""
        supports, hinges, nodes = self.beam.supports_at, set(self.beam.hinges_at), []
        for before in (_NO_ELEMENT, *self._elements):
            x, sinking, turning = self._positions[before.last], 0.0, 0.0
            if support := supports.get(x):
                sinking = (support.stiffness or math.inf) * length**3 / EI
                turning = (support.rotational_stiffness or 0.0) * length / EI
                if isinstance(support, Fixed):
                    turning = math.inf
            relative_EI = before.EI / EI if before.length else 1.0
            nodes.append((before.length / length, relative_EI, sinking, turning, x in hinges))
        return tuple(nodes)

    def respond(self, loading: Loading, *, settles: bool = True) -> Response:
        """The response to a loading, with or without the settlement of the supports.

        Each element is followed from rest, and again from the start that is solved for.
        """
        sinking = {}
        if settles and self.beam.has_moving_supports:
            sinking = {x: each.settlement or 0.0 for x, each in self.beam.supports_at.items()}
        positions, states, sides = self._positions, [], []
        per_y, per_slope, per_M, _ = self._scale
        groups, equations = self._equations
        for before, group in zip((_NO_ELEMENT, *self._elements), groups, strict=True):
            states.append(unrestrained := before.followed(_AT_REST, loading, positions))
            y, slope, M, V = unrestrained
            y, slope, M, node = y / per_y, slope / per_slope, M / per_M, before.last
            force, couple = loading.downward[node], loading.clockwise[node] / per_M
            settlement, side = sinking.get(positions[node], 0.0) / per_y, []
            for (of_y, of_slope, of_M, of_V), _, per_force, per_couple, per_settlement in group:
                acting = per_force * force + per_couple * couple + per_settlement * settlement
                side.append(acting - (of_y * y + of_slope * slope + of_M * M + of_V * V))
            sides.append(side)
        curves: list[Curves] = []
        for element, (y, slope, M, V) in zip(self._elements, equations.solve(sides), strict=True):
            states.append(start := (y * per_y, slope * per_slope, M * per_M, V))
            element.followed(start, loading, positions, curves)
        return self._response(loading, curves, self._noise(states, loading))

    def _noise(self, states: list[Values], loading: Loading) -> Values:
        """The size of rounding error in each diagram."""
        deflections, slopes, moments, shears = zip(*states, strict=True)
        flexibility, _, length, _ = self._scale
        moment = max(map(abs, (*moments, *loading.clockwise)))
        if self.beam.has_moving_supports and self.beam.redundancy:
            for support in self.beam.supports:
                resistance = min(support.stiffness or math.inf, 1 / flexibility)
                moment = max(moment, abs(support.settlement or 0.0) * resistance * length)
        slope = max(*map(abs, slopes), max(map(abs, deflections)) / length)
        shear = max(*map(abs, shears), moment / length)
        return _NOISE * slope * length, _NOISE * slope, _NOISE * moment, _NOISE * shear

    def _response(self, loading: Loading, curves: list[Curves], noise: Values) -> Response:
        positions = self._positions
        sags, slopes, moments, shears = zip(*curves, strict=True)
        of_sag, of_slope, of_moment, of_shear = noise
        slope = deflection = None
        if self._knows_stiffness:
            slope = Piecewise(positions, slopes, of_slope, vanishes_outside=False)
            deflection = Piecewise(positions, sags, of_sag, vanishes_outside=False)
        shear = Piecewise(positions, shears, of_shear)
        moment = Piecewise(positions, moments, of_moment)
        axial = axial_force(self.beam, loading.rightward)
        return Response(self.beam, loading, shear, moment, axial, slope, deflection)


def _elements(beam: Beam, EI: float | None, shear_ratio: float) -> list[Element]:
    stiffness = beam.EI if EI is None else EI
    if isinstance(stiffness, tuple):
        changes: dict[float, float] = {beam.extent(step)[0]: step.value for step in stiffness}
    else:
        # Where EI is unknown the forces do not depend on it, so any value serves.
        changes = {0.0: stiffness or 1.0}
    nodes = sorted({*changes, *beam.supports_at, *beam.hinges_at, float(beam.length)})
    elements, current, first = [], changes[0.0], 0
    for start, end in pairwise(nodes):
        current, last = changes.get(start, current), beam.stations.index(end)
        elements.append(Element(first, last, end - start, float(current), shear_ratio / current))
        first = last
    return elements
