"""One section for several beams."""

from collections.abc import Sequence
from itertools import groupby

from beamdesign.core.errors import ErrorCode
from beamdesign.member_design import CheckedSection, Search


def shared_section(searches: Sequence[Search]) -> list[CheckedSection]:
    """Return each beam's checks of the best section that passes them all, or of the closest."""
    bounds = [search.bounds_by_name() for search in searches]
    common = [names for names in bounds[0] if all(names in each for each in bounds)]
    if not common:
        raise ErrorCode.CONFLICT.error(
            "the beams of this group have no candidate section in common."
        )
    worst = {names: max(each[names].least_utilization for each in bounds) for names in common}
    hardest_first = sorted(
        range(len(searches)), key=lambda beam: -bounds[beam][common[0]].least_utilization
    )

    def checked_in_each(names: tuple[str, ...]) -> list[CheckedSection]:
        return [
            search.check(each[names].position)
            for search, each in zip(searches, bounds, strict=True)
        ]

    def utilization(names: tuple[str, ...]) -> float:
        return round(max(each.utilization for each in checked_in_each(names)), 10)

    may_pass = sorted(
        (names for names in common if worst[names] <= 1), key=lambda n: bounds[0][n].rank
    )
    for _, tied in groupby(may_pass, key=lambda names: bounds[0][names].rank):
        passing = [
            names
            for names in tied
            if all(
                searches[beam].is_within(bounds[beam][names].position, 1.0)
                for beam in hardest_first
            )
        ]
        if passing:
            return checked_in_each(min(passing, key=utilization))
    return checked_in_each(min(sorted(common, key=worst.__getitem__)[:10], key=utilization))
