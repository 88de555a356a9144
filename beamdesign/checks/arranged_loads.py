"""Every arrangement that a job's sections are checked under, for one solution of its beam."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from beamdesign.analysis import Arrangement, Effects, Loaded
from beamdesign.analysis.parking import critical_positions
from beamdesign.analysis.survey import Survey
from beamdesign.caching import cached_property
from beamdesign.checks.load_plan import LoadPlan
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.standards import LimitState

FORCES = ("moment", "shear", "reactions")
_FEWEST_SURVEYED = 5
"""Fewer arrangements are sooner worked out than surveyed, unless their diagrams are long."""
_MANY_STATIONS = 20


class ArrangedLoads:
    """`is_thorough` adds the patterns that buckling may need."""

    def __init__(
        self, plan: LoadPlan, braced: BracedBeam, EI: float | None, *, is_thorough: bool
    ) -> None:
        self.plan, self._braced, self._is_thorough = plan, braced, is_thorough
        self._braces = [x for segment in braced.segments for x in segment[:2]]
        self.effects = Effects(braced.beam, EI, plan.patterned, self._braces)
        self.last_to_fail: LimitState | None = None
        """What failed one section is likely to fail the next."""

    @cached_property
    def standing(self) -> dict[str, list[Arrangement]]:
        """With no train on the beam, by purpose: for strength, and then in service."""
        effects, combinations = self.effects, self.plan.combinations
        strength = effects.arrangements(
            combinations["strength"], FORCES, thorough=self._is_thorough
        )
        in_service = {
            purpose: effects.arrangements(combinations[purpose], (diagram,))
            for purpose, diagram in self.plan.service_diagrams.items()
        }
        return {"strength": strength, **in_service}

    @cached_property
    def parked(self) -> list[Arrangement]:
        """The worst positions of any train, on a beam that weighs nothing."""
        every = (each for found in self.standing.values() for each in found)
        return list(
            self.positions(self.effects.under(each, 0.0, self.effects.EI) for each in every)
        )

    @cached_property
    def surveys(self) -> dict[str, Survey]:
        stations = len(self._braced.beam.stations.positions)
        return {
            purpose: Survey(self.effects, found, self._braces)
            for purpose, found in self.standing.items()
            if len(found) * max(stations / _MANY_STATIONS, 1) >= _FEWEST_SURVEYED and found
        }

    def positions(self, standing: Iterable[Loaded]) -> Iterator[Arrangement]:
        if not self._braced.beam.moving_loads:
            return
        for purpose, states in groupby(standing, lambda each: each.arrangement.combination.purpose):
            limited = self.plan.service_diagrams.get(purpose)
            diagrams = (limited,) if limited else FORCES
            yield from critical_positions(
                states, diagrams, for_buckling=bool(self._braced.segments)
            )

    def loaded(
        self, arrangement: Arrangement, weight: float, EI: float | None, shear_flexibility: float
    ) -> Loaded:
        loaded = self.effects.under(arrangement, weight, EI)
        if arrangement.combination.purpose == "strength" or not shear_flexibility:
            return loaded
        response = self.effects.with_shear(loaded.response, shear_flexibility)
        travel = loaded.travel and replace(loaded.travel, shear_flexibility=shear_flexibility)
        return loaded._replace(response=response, bending_alone=loaded.response, travel=travel)
