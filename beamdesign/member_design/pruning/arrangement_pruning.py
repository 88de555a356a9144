"""Working out a trial's arrangements from the likeliest down, until no other can be worse."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.analysis import Arrangement, ArrangementResult
from beamdesign.analysis.statics.piecewise import Array
from beamdesign.standards import LimitState
from beamdesign.standards.common.trials import Trial

_TIE = 1e-11


class Found(NamedTuple):
    order: tuple[int, ...]
    """Of two that tie, the one that is first in this order stands."""
    state: LimitState


class Aim(NamedTuple):
    """Which limit states must be found."""

    rivals: Callable[[Trial], object]
    """Among the trials with one value of this, only the worst matters."""
    bar: Callable[[Trial, float], float]
    """The utilization to be reached, given the worst so far."""


THE_WORST = Aim(lambda _: None, lambda _, worst: worst * (1 + _TIE))
EACH_CHECK = Aim(lambda trial: trial.name, lambda _, worst: worst * (1 - _TIE))
EACH_SEGMENT = Aim(
    lambda trial: trial.segment,
    lambda trial, worst: worst * (1 - _TIE) if trial.segment else np.inf,
)


class WorstFirst:
    """Each trial comes with the arrangements that are its rows."""

    def __init__(
        self,
        trials: Sequence[tuple[Trial, Sequence[Arrangement]]],
        loaded: Callable[[Arrangement], ArrangementResult],
    ) -> None:
        self._trials, self._loaded = trials, loaded
        self._worked: dict[tuple[int, int], list[Found]] = {}
        self._highest = [float(_likely(trial).max()) for trial, _ in trials]

    def found(self, aim: Aim) -> Iterator[Found]:
        """The likeliest to govern sets a bar for the rest. Of two alike, the cheaper is first."""
        worst: dict[object, float] = {}
        ranks = (
            (-round(highest, 9), trial.likely is not None, number)
            for number, ((trial, _), highest) in enumerate(
                zip(self._trials, self._highest, strict=True)
            )
        )
        for _, _, number in sorted(ranks):
            trial, _ = self._trials[number]
            rivals, ceilings, waiting = aim.rivals(trial), trial.ceilings.ravel(), None
            while (bar := max(aim.bar(trial, worst.get(rivals, 0.0)), trial.least)) < np.inf:
                if waiting is None:
                    if trial.likely is None and self._highest[number] < bar:
                        break
                    waiting = np.argsort(-_likely(trial).ravel().round(11), kind="stable")
                # Where nothing acts everything ties at zero, and one is enough.
                waiting = waiting[ceilings[waiting] >= (bar or (1e-300 if rivals in worst else 0))]
                is_closer = trial.first_above and bar and len(waiting)
                first = trial.first_above(waiting, bar) if trial.first_above and is_closer else 0
                if first is None or not len(waiting):
                    break
                for each in self._work(number, int(waiting[first])):
                    worst[rivals] = max(worst.get(rivals, 0.0), each.state.utilization)
                    yield each
                waiting = waiting[first + 1 :]

    def _work(self, number: int, item: int) -> list[Found]:
        if (number, item) not in self._worked:
            trial, arrangements = self._trials[number]
            row, span = divmod(item, trial.ceilings.size // len(arrangements))
            loaded = self._loaded(arrangement := arrangements[row])
            if trial.ceilings.ndim == 2:
                only = (loaded.response.beam.spans[span],)
                loaded = loaded._replace(arrangement=arrangement._replace(spans=only))
            self._worked[number, item] = [
                Found((row, number, span), state._replace(arrangement=arrangement))
                for state in trial.states(loaded)
            ]
        return self._worked[number, item]


def _likely(trial: Trial) -> Array:
    return trial.ceilings if trial.likely is None else trial.likely
