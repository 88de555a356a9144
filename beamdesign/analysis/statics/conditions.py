"""What must hold at a node: the equations that join one element's state to the next."""

import math
from functools import lru_cache
from typing import NamedTuple


class State(NamedTuple):
    """The four values that, with the loads, decide everything along an element."""

    deflection: float = 0.0
    slope: float = 0.0
    moment: float = 0.0
    shear: float = 0.0


class Condition(NamedTuple):
    """left·(state just left) + right·(state just right) = a sum of what acts on the node."""

    left: State = State()
    right: State = State()
    per_force: float = 0.0
    per_couple: float = 0.0
    per_settlement: float = 0.0


@lru_cache(maxsize=64)
def conditions(
    sinking: float, turning: float, *, is_hinge: bool, has_left: bool, has_right: bool
) -> list[Condition]:
    """Four for a node within the beam, and two for one at an end.

    They follow from its stiffness against sinking and against turning, infinite where it is rigid.
    """

    def on_each_side(weights: State, per_settlement: float = 0.0) -> list[Condition]:
        sides = []
        if has_left:
            sides.append(Condition(left=weights, per_settlement=per_settlement))
        if has_right:
            sides.append(Condition(right=weights, per_settlement=per_settlement))
        return sides

    def unbroken(weights: State) -> list[Condition]:
        negated = State(*(-weight for weight in weights))
        return [Condition(negated, weights)] if has_left and has_right else []

    def balance(force: str, movement: str, spring: float, **per_load: float) -> Condition:
        """The jump in a force, plus `spring` times the movement that goes with it."""
        left = State(**{force: -1.0, movement: 0.0 if has_right else spring})
        right = State(**{force: 1.0, movement: spring})
        return Condition(left if has_left else State(), right if has_right else State(), **per_load)

    if math.isinf(sinking):
        vertical = on_each_side(State(deflection=1.0), per_settlement=1.0)
    else:
        vertical = unbroken(State(deflection=1.0))
        vertical.append(
            balance("shear", "deflection", -sinking, per_force=-1.0, per_settlement=-sinking)
        )

    if math.isinf(turning):
        return vertical + on_each_side(State(slope=1.0))
    if is_hinge:
        return vertical + on_each_side(State(moment=1.0))
    return [
        *vertical,
        *unbroken(State(slope=1.0)),
        balance("moment", "slope", turning, per_couple=1.0),
    ]
