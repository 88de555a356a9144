"""A load that varies between limits, as the reaction of a beam under patterned load does."""

from collections.abc import Mapping
from functools import partial
from typing import Literal, TypeAlias

from beamdesign.core.errors import ErrorCode
from beamdesign.core.keys import key
from beamdesign.core.messages import with_keys

Level: TypeAlias = Literal["", "greatest", "least"]
"""Which of its values a load takes. Blank is as it is given."""

LEVELS: tuple[Level, Level] = ("greatest", "least")

greatest_key = partial(
    key,
    label="Greatest",
    help="The greatest downward value of a load that varies.",
    default=None,
    is_rare=True,
)
least_key = partial(
    key,
    label="Least",
    help="The least value of a load that varies. Uplift is negative.",
    default=None,
    is_rare=True,
)


def refuse_unclear_range(
    given: float, greatest: float | None, least: float | None, others: Mapping[str, object]
) -> None:
    """Refuse limits that are out of order, or come with `others`: keys that change a sign."""
    if greatest is None and least is None:
        return
    if clash := next((name for name, value in others.items() if value), None):
        raise ErrorCode.CONFLICT.error(
            "greatest and least go with one plain value, positive down.",
            clash,
            hint=with_keys("Remove them, or this `key|field`."),
        )
    if greatest is not None and greatest < given:
        raise ErrorCode.OUT_OF_RANGE.error(
            "this is below the load itself. Down is positive.", "greatest"
        )
    if least is not None and least > given:
        raise ErrorCode.OUT_OF_RANGE.error(
            "this is above the load itself. Down is positive.", "least"
        )
