"""The beams that are refused, each by name: those that cannot stand, or that are unclear."""

import math
from collections import Counter

from beamdesign.core.errors import BeamDesignError, ErrorCode, Refusals
from beamdesign.core.fields import normalized_key
from beamdesign.model.alternatives import MOST_ALTERNATIVES
from beamdesign.model.joist_layouts import MOST_BAYS
from beamdesign.model.layout import Layout, Step
from beamdesign.model.loads import Couple, Distributed, Load
from beamdesign.model.stability import loose_part
from beamdesign.model.travel import refuse_unclear_travel
from beamdesign.units import Kind, Units

_SHORTEST, _LONGEST = 1e-6, 1e6


def validate(beam: Layout) -> None:
    if not _SHORTEST <= beam.length <= _LONGEST:
        raise ErrorCode.OUT_OF_RANGE.error(
            "a beam may be from 0.001 mm to 1000 km long.", "length", hint="Check the unit."
        )
    refusals, astray = Refusals(), set()
    for (name, number, key), x in beam.given_positions:
        if not (0 <= x <= beam.length or beam.stations.covers(x)):
            astray |= {name, f"{name}[{number}]"}
            with refusals:
                beam.position(x, f"{name}[{number}].{key}".rstrip("."))
    if "supports" not in astray and "hinges" not in astray:
        with refusals:
            _refuse_unclear_supports(beam)
            if beam.hinges or len(beam.supports) < 2:
                _refuse_unclear_hinges(beam)
                _refuse_mechanisms(beam)
    if isinstance(beam.EI, tuple) and "EI" not in astray:
        with refusals:
            _refuse_gaps_in_stiffness(beam, beam.EI)
    hinges = set(beam.hinges_at)
    is_anchored = any(support.holds_horizontally for support in beam.supports)
    for number, load in enumerate(beam.loads, 1):
        fault = _fault_of(load, beam, hinges, is_anchored=is_anchored)
        if fault and f"loads[{number}]" not in astray:
            refusals.add(fault.relocated(f"loads[{number}].{fault.field}"))
    refusals.raise_any()
    _refuse_too_many_alternatives(beam)
    if beam.moving_loads:
        refuse_unclear_travel(beam)


def _shown(beam: Layout, x: float) -> str:
    return Units("US" if beam.length.is_us else "SI").text(x, Kind.LENGTH, trim=True)


def _refuse_unclear_supports(beam: Layout) -> None:
    seen: set[float] = set()
    for number, support in enumerate(beam.supports, 1):
        at = beam.stations.snapped(support.at)
        if at in seen:
            raise ErrorCode.CONFLICT.error(
                f"two supports stand at {support.at}.", f"supports[{number}].at", hint="Keep one."
            )
        if support.bearing and support.bearing > beam.length / 2:
            raise ErrorCode.OUT_OF_RANGE.error(
                f"a bearing of {support.bearing} is over half the beam.",
                f"supports[{number}].bearing",
                hint="Check its unit.",
            )
        seen.add(at)


def _refuse_unclear_hinges(beam: Layout) -> None:
    seen: set[float] = set()
    for number, hinge in enumerate(beam.hinges, 1):
        at, field = beam.stations.snapped(hinge), f"hinges[{number}]"
        if at in (0.0, beam.length):
            raise ErrorCode.OUT_OF_RANGE.error(
                "a hinge at an end joins nothing.", field, hint="Remove it."
            )
        if at in seen:
            raise ErrorCode.CONFLICT.error(f"two hinges stand at {hinge}.", field, hint="Keep one.")
        if at in beam.supports_at and beam.supports_at[at].holds_rotation:
            raise ErrorCode.AMBIGUOUS.error(
                f"the support at {hinge} resists rotation, and it is unclear which side of the"
                " hinge it holds.",
                field,
                hint="Move the hinge to one side.",
            )
        seen.add(at)


def _refuse_gaps_in_stiffness(beam: Layout, steps: tuple[Step, ...]) -> None:
    reached = 0.0
    for start, end in [*sorted(map(beam.extent, steps)), (beam.length, float("inf"))]:
        if start != reached or end <= start:
            raise ErrorCode.CONFLICT.error(
                f"the steps overlap or leave a gap at {_shown(beam, min(start, reached))}.",
                "EI",
                hint="They must cover the beam once, from end to end.",
            )
        reached = end


def _refuse_mechanisms(beam: Layout) -> None:
    clamps = {x: support.holds_rotation for x, support in beam.supports_at.items()}
    loose = loose_part(clamps, beam.hinges_at, float(beam.length))
    if loose is not None:
        start, end = (_shown(beam, x) for x in loose)
        hint = "remove a hinge" if beam.hinges else 'make one "fixed"'
        raise ErrorCode.UNSTABLE.error(
            f"the beam is a mechanism: it is unstable from {start} to {end}, where it can move"
            " without bending.",
            "supports",
            hint=f"Add a support there, or {hint}.",
        )


def _fault_of(
    load: Load, beam: Layout, hinges: set[float], *, is_anchored: bool
) -> BeamDesignError | None:
    if isinstance(load, Distributed):
        start, end = beam.extent(load)
        if start >= end:
            extent = f"from {_shown(beam, start)} to {_shown(beam, end)}"
            problem = f"the load runs {extent}. Its end must lie beyond its start."
            return ErrorCode.OUT_OF_RANGE.error(problem, "end")
        if load.applied_every and beam.length > MOST_BAYS * load.applied_every:
            return ErrorCode.TOO_LARGE.error(
                f"the beam has over {MOST_BAYS} such bays.",
                "applied_every",
                hint="Remove this, to spread the load.",
            )
    elif isinstance(load, Couple):
        if beam.stations.snapped(load.at) in hinges:
            return ErrorCode.AMBIGUOUS.error(
                f"a couple on the hinge at {load.at} could act on either part.",
                "at",
                hint="Move it a little to the side it acts on.",
            )
    elif load.bearing and load.bearing > beam.length:
        return ErrorCode.OUT_OF_RANGE.error(
            f"a bearing of {load.bearing} is longer than the beam.",
            "bearing",
            hint="Check its unit.",
        )
    elif load.rightward and not is_anchored:
        return ErrorCode.UNSTABLE.error(
            "under this inclined load the beam is a mechanism: nothing holds it horizontally.",
            "angle",
            hint='Make one support a "pin" or "fixed".',
        )
    return None


def _refuse_too_many_alternatives(beam: Layout) -> None:
    names = {
        (load.case, normalized_key(load.alternative)) for load in beam.loads if load.alternative
    }
    if names and math.prod(Counter(case for case, _ in names).values()) > MOST_ALTERNATIVES:
        raise ErrorCode.TOO_LARGE.error(
            f"the alternatives of the cases can be chosen in more than {MOST_ALTERNATIVES} ways,"
            " which is the limit.",
            "loads",
            hint="Leave out those that cannot govern.",
        )
