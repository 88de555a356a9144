"""Which loads the diagrams are for: the envelope, one arrangement, or a train where it stands."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from beamdesign.analysis import Loaded
from beamdesign.analysis.moving.critical_positions import critical_positions, with_train
from beamdesign.core import fields
from beamdesign.core.markup import plain
from beamdesign.member_design.record.responses import Responses
from beamdesign.model.train import Parked
from beamdesign.units import Kind

_MOST_OPTIONS = 300
_IN_SERVICE = "In service: "


class Picked(NamedTuple):
    responses: Responses
    diagrams: list[str]
    caption: str
    options: list[str]
    name: str
    """Of the one picked, or "" for the envelope."""
    parked: Loaded | None
    train: dict[str, Any] | None


def picked(responses: Responses, query: Mapping[str, str]) -> Picked:
    """The query may name the `loads`, and put the `train` at a share of its travel, `reversed`."""
    states, units = _by_name(responses), responses.job.shown_in
    options = list(states)[:_MOST_OPTIONS] if len(states) > 1 else []
    name = query.get("loads", "") if query.get("loads") in options else ""
    moving = [each for each in states if states[each].travel]
    governing = responses.governing.arrangement._replace(parked=None).described(units)
    basis = name or (governing if governing in moving else next(iter(moving), ""))
    travel = states[basis].travel if basis else None
    train = {"mayTurn": len(travel.ways) > 1, "words": ""} if travel else None
    state, parked = states.get(name), None
    if travel and train and query.get("train"):
        state = parked = _parked(states[basis], query)
        assert parked.arrangement.parked
        train["words"] = plain(parked.arrangement.parked.described(units))
        name = basis if options else ""
    if state is None:
        return Picked(responses, _drawn(responses), _caption(responses), options, "", None, train)
    alone = [state, *([] if parked else _positions(state))]
    own = replace(responses, strength=alone, service=alone)
    is_factored = responses.is_factored and not name.startswith(_IN_SERVICE)
    diagrams = [each for each in _drawn(own) if each != "deflection" or not is_factored]
    return Picked(own, diagrams, _own_caption(own, state), options, name, parked, train)


def _by_name(responses: Responses) -> dict[str, Loaded]:
    """Each over the whole beam, with any train free to go anywhere."""
    found: dict[str, Loaded] = {}
    units = responses.job.shown_in
    for lead, states in (("", responses.strength), (_IN_SERVICE, responses.service)):
        if not lead or responses.is_factored:
            for each in states:
                if not each.arrangement.parked:
                    found.setdefault(lead + each.arrangement.described(units), each.everywhere)
    return found


def _positions(state: Loaded) -> list[Loaded]:
    """Those of its train that hold its extremes."""
    if state.travel is None:
        return []
    wanted: tuple[str, ...] = ("moment", "shear", "reactions", "deflection")
    if state.response.deflection is None:
        wanted = wanted[:-1]
    return [_standing(state, each.parked) for each in critical_positions([state], wanted)]


def _parked(state: Loaded, query: Mapping[str, str]) -> Loaded:
    assert state.travel
    train = state.travel.ways[-1 if query.get("reversed") else 0]
    share = fields.number(query["train"], "train", least=0, greatest=1)
    at = train.first + share * (train.last - train.first)
    return _standing(state, train.parked(state.travel.trains.beam, at))


def _standing(state: Loaded, parked: Parked | None) -> Loaded:
    assert state.travel
    there = state._replace(arrangement=state.arrangement._replace(parked=parked), travel=None)
    return with_train(there, state.travel.trains, state.travel.flexibility)


def _drawn(responses: Responses) -> list[str]:
    names = ["shear", "moment", *(["axial"] if responses.has_thrust else []), "deflection"]
    return [name for name in names if name in responses.envelopes]


def _caption(responses: Responses) -> str:
    if responses.is_factored and responses.is_envelope:
        return "Loads are drawn unfactored. Each reaction is the greatest of the combinations."
    if responses.is_factored:
        loads = plain(responses.governing.arrangement.described(responses.job.shown_in))
        return f"Loads are drawn unfactored. The rest is for {loads}."
    return "Each reaction is at its greatest." if responses.is_envelope else ""


def _own_caption(own: Responses, state: Loaded) -> str:
    units, loads = own.job.shown_in, state.arrangement
    if not loads.parked:
        name = loads.described(units)
        return f"Every load is drawn, unfactored. Reactions and diagrams are for {name}."
    names = own.job.beam.support_names.values()
    forces = (units.text(each.force, Kind.FORCE) for each in own.reactions)
    reactions = ", ".join(f"{name} {force}" for name, force in zip(names, forces, strict=True))
    drawn = "Each wheel is drawn with its factor and impact."
    return plain(f"For loads {loads.described(units)}. Reactions: {reactions}. {drawn}")
