"""The limit states of one section: under any arrangement, and the worst of them all."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from operator import attrgetter

from beamdesign.analysis import Arrangement, ArrangementResult, Response
from beamdesign.analysis.arrangements.response_bounds import ResponseBounds
from beamdesign.core.caching import cached_property
from beamdesign.member_design.arranged_loads import ArrangedLoads
from beamdesign.member_design.pattern_search import NEAR_THE_LIMIT, worse_patterns
from beamdesign.member_design.position_search import PositionSearch, beside_the_envelope, is_swept
from beamdesign.member_design.pruning.arrangement_pruning import (
    EACH_CHECK,
    EACH_SEGMENT,
    THE_WORST,
    Aim,
    Found,
    WorstFirst,
)
from beamdesign.standards import LimitState, Member, Standard
from beamdesign.standards.common.deflection import (
    deflection_ceilings,
    deflection_states,
    slope_states,
)
from beamdesign.standards.common.trials import Trial

_MANY_SPANS = 5
_SEARCHED = sys.maxsize
"""The place of what a search finds: after all others."""


class MemberStates:
    """For a member that the standard covers, of this weight per length."""

    def __init__(
        self,
        standard: Standard,
        member: Member,
        loads: ArrangedLoads,
        weight: float,
        *,
        may_miss_a_pattern: bool,
    ) -> None:
        self._standard, self._loads, self._weight = standard, loads, weight
        self._beam, self._section = member.beam, member.section
        self._may_miss_a_pattern = may_miss_a_pattern
        self._rules = standard.checks_of(member)
        self._one_by_one: list[Found] | None = None
        self._loaded = partial(loads.loaded, weight=weight, EI=member.section.EI)

    def worst(self, give_up_above: float) -> LimitState:
        """Or else the first whose utilization is above `give_up_above`."""
        if give_up_above < math.inf and (failure := self._fails_like_the_last(give_up_above)):
            return failure
        found = []
        for each in self._found(THE_WORST):
            if each.state.utilization > give_up_above:
                # One that a search found might not be found for the next section.
                if each.order[0] != _SEARCHED:
                    self._loads.last_to_fail = each.state
                return each.state
            found.append(each)
        return max(_in_order(found), key=attrgetter("utilization"))

    def worst_of_each_check(self) -> list[LimitState]:
        found = _in_order(self._found(EACH_CHECK))
        worst = [
            beside_the_envelope(each, found, self._beam) for each in _worst_of_each(found, "name")
        ]
        # Surveyed rows are not taken in order, so the checks go by the order of their trials.
        purposes, names = [*self._loads.standing, ""], [trial.name for trial, _ in self._trials]
        return sorted(
            worst,
            key=lambda each: (purposes.index(_purpose(each)), [*names, each.name].index(each.name)),
        )

    def worst_of_each_segment(self) -> list[LimitState]:
        found = (each for each in _in_order(self._found(EACH_SEGMENT)) if each.segment)
        return sorted(_worst_of_each(found, "segment"), key=attrgetter("segment"))

    def release(self) -> None:
        """Its trials refer back to it, so their arrays would wait for the garbage collector."""
        for name in ("_trials", "_surveyed"):
            vars(self).pop(name, None)

    def _fails_like_the_last(self, limit: float) -> LimitState | None:
        """On a long beam, one arrangement is sooner worked out than all are bounded."""
        last = self._loads.last_to_fail
        is_long = len(self._beam.spans) >= _MANY_SPANS
        if not (is_long and last and last.arrangement) or last.arrangement.positioned:
            return None
        there = tuple(span for span in last.arrangement.spans if span.start <= last.x <= span.end)
        states = self._under(last.arrangement._replace(spans=there)) if there else ()
        return next((each for each in states if each.utilization > limit), None)

    def _found(self, aim: Aim) -> Iterator[Found]:
        """The arrangements that are not surveyed are worked out only once, whatever the aim."""
        if self._one_by_one is not None:
            yield from chain(self._one_by_one, self._surveyed.found(aim))
            return
        found = []
        for row, arrangement in self._unsurveyed():
            for number, state in enumerate(self._under(arrangement)):
                found.append(each := Found((-1, row, number), state))
                yield each
        yield from self._surveyed.found(aim)
        for each in _numbered(self._searched(_in_order(found))):
            found.append(each)
            yield each
        # A check under a train is restated beside others, so there they are all kept.
        self._one_by_one = found if self._beam.moving_loads else _leading(found)

    def _unsurveyed(self) -> Iterator[tuple[int, Arrangement]]:
        """Each with its place in their order, though the likeliest to fail is taken first."""
        loads = self._loads
        surveyed = {rows[0].combination.purpose for _, rows in self._trials}
        standing = (found for purpose, found in loads.standing.items() if purpose not in surveyed)
        shared = list(chain(loads.positioned, *standing))
        likeliest = loads.last_to_fail and loads.last_to_fail.arrangement
        yield from sorted(enumerate(shared), key=lambda each: each[1] is not likeliest)
        if loads.positioned:
            # Its weight shifts the worst positions of a train a little.
            own = loads.positions(map(self._loaded, chain(*loads.standing.values())))
            tried = set(loads.positioned)
            yield from enumerate((each for each in own if each not in tried), len(shared))

    def _searched(self, found: list[LimitState]) -> Iterator[LimitState]:
        if self._beam.moving_loads:
            swept = [each for each in found if is_swept(self._beam, self._standard, _purpose(each))]
            search = PositionSearch(self._beam, self._section.shape.depth, self._under)
            for state in search.worse_positions(swept):
                found.append(state)
                yield state
        if self._may_miss_a_pattern:
            found += (each.state for each in self._surveyed.found(NEAR_THE_LIMIT))
            yield from worse_patterns(self._beam, found, self._under)
        yield from self._rules.unloaded_states()

    @cached_property
    def _surveyed(self) -> WorstFirst:
        return WorstFirst(self._trials, self._loaded)

    @cached_property
    def _trials(self) -> list[tuple[Trial, list[Arrangement]]]:
        loads, EI, found = self._loads, self._section.EI, []
        for purpose, response_table in loads.response_tables.items():
            bounds, trials = ResponseBounds(response_table, self._weight), []
            if purpose == "strength":
                trials = list(self._rules.trials(bounds))
            elif purpose != "slope" and EI and loads.effects.EI:
                flexibility = loads.effects.EI / EI
                ceilings = deflection_ceilings(loads.plan.limits[purpose], bounds, flexibility)
                trials = [Trial(f"deflection-{purpose}", self._in_service, ceilings)]
            found += [(trial, loads.standing[purpose]) for trial in trials]
        return found

    def _under(self, arrangement: Arrangement) -> Iterator[LimitState]:
        is_strength = arrangement.combination.purpose == "strength"
        rules: Callable[[ArrangementResult], Iterable[LimitState]]
        rules = self._rules.limit_states if is_strength else self._in_service
        for state in rules(self._loaded(arrangement)):
            # A wheel just beside a support is said to be at it.
            x = self._beam.stations.snapped(state.x) if arrangement.positioned else state.x
            yield state._replace(arrangement=arrangement, x=x)

    def _in_service(self, loaded: ArrangementResult) -> Iterable[LimitState]:
        plan, purpose = self._loads.plan, loaded.arrangement.combination.purpose
        if purpose == "slope":
            assert plan.slope
            return slope_states(plan.slope, loaded)
        own_loads = partial(self._under_one_span, loaded.arrangement)
        states = deflection_states(purpose, plan.limits[purpose], loaded, own_loads)
        remarks = self._rules.deflection_remarks(purpose)
        return (each._replace(remarks=remarks) for each in states) if remarks else states

    def _under_one_span(self, arrangement: Arrangement, span: int) -> Response:
        effects = self._loads.effects_for(arrangement.combination.purpose)
        return effects.under_one_span(arrangement, self._weight, self._section.EI, span)


def _purpose(state: LimitState) -> str:
    return state.arrangement.combination.purpose if state.arrangement else ""


def _numbered(searched: Iterable[LimitState]) -> Iterator[Found]:
    return (Found((_SEARCHED, number), state) for number, state in enumerate(searched))


def _leading(found: Iterable[Found]) -> list[Found]:
    """Of each check in each segment: the first, which gives it its place, and the worst."""
    first: dict[object, Found] = {}
    worst: dict[object, Found] = {}
    for each in sorted(found, key=attrgetter("order")):
        group = each.state.name, each.state.segment
        first.setdefault(group, each)
        if each.state.utilization > worst.setdefault(group, each).state.utilization:
            worst[group] = each
    return [*first.values(), *worst.values()]


def _in_order(found: Iterable[Found]) -> list[LimitState]:
    return [each.state for each in sorted(found, key=attrgetter("order"))]


def _worst_of_each(states: Iterable[LimitState], key: str) -> list[LimitState]:
    """Of two that tie, the first stands."""
    worst: dict[object, LimitState] = {}
    for state in states:
        group = getattr(state, key)
        if state.utilization > worst.setdefault(group, state).utilization:
            worst[group] = state
    return list(worst.values())
