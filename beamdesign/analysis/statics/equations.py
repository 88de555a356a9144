"""The equations of a beam, in its proportions alone.

Lengths are shares of the longest element, and stiffnesses are multiples of the least EI. So
pivoting compares like with like, and all simple spans, say, share one factorization.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from beamdesign.analysis.statics.block_banded_lu import Staircase
from beamdesign.analysis.statics.conditions import Condition, conditions

Node: TypeAlias = tuple[float, float, float, float, bool]
"""The length and EI of the element on its left, its stiffness against sinking and against
turning, and whether it is a hinge."""

_MOST_NODES_KEPT = 12


class Equations(NamedTuple):
    conditions: Sequence[Sequence[Condition]]
    """At each node."""
    factored: Staircase


def equations_of(nodes: tuple[Node, ...], shear_ratio: float) -> Equations:
    """`shear_ratio` is EI/(G·As), in the same proportions."""
    return (_kept if len(nodes) <= _MOST_NODES_KEPT else _factored)(nodes, shear_ratio)


def _factored(nodes: tuple[Node, ...], shear_ratio: float) -> Equations:
    last = len(nodes) - 1
    groups = [
        conditions(sinking, turning, is_hinge=is_hinge, has_left=index > 0, has_right=index < last)
        for index, (_, _, sinking, turning, is_hinge) in enumerate(nodes)
    ]
    rows = (
        [_row(condition, length, EI, shear_ratio) for condition in group]
        for group, (length, EI, *_) in zip(groups, nodes, strict=True)
    )
    return Equations(groups, Staircase(rows))


_kept = lru_cache(maxsize=64)(_factored)


def _row(condition: Condition, length: float, EI: float, shear_ratio: float) -> list[float]:
    """A condition at an element's far end, on the state at its start and at the next one's."""
    deflection, slope, moment, shear = condition.left
    bent = (slope / 2 + deflection * length / 6) * length
    return [
        deflection,
        slope + deflection * length,
        moment - (slope + deflection * length / 2) * length / EI,
        shear + moment * length + (deflection * shear_ratio - bent) * length / EI,
        *condition.right,
    ]
