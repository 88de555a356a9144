"""The safe reading of loads that a file gives no case, where a standard is to factor them."""

from dataclasses import replace

from beamdesign.core.errors import listed
from beamdesign.core.fields import normalized_key
from beamdesign.core.messages import with_keys
from beamdesign.inputs.beam_file.describe import describe
from beamdesign.job import Job
from beamdesign.model import Load, Moving
from beamdesign.model.load_keys import DeadOrLive
from beamdesign.model.loads import presses_down


def with_safe_cases(job: Job) -> Job:
    """Return the job with a safe case on each load that has none, or unchanged if none is safe."""
    loads = dict(enumerate(job.beam.loads, 1))
    bare = {number: load for number, load in loads.items() if load.case is None}
    if not bare or not _is_a_file_to_factor(job) or not all(map(presses_down, bare.values())):
        return job
    moving = [number for number, load in bare.items() if _travels(load, number, job)]
    standing = [number for number in bare if number not in moving]
    others = {load.case for load in loads.values()} - {None, "dead"}
    standard = job.standard
    assert standard
    cautions = []
    if moving:
        # Beside snow or wind, a crane has the highest factors of all that moves.
        word = "crane" if others - {"live"} else "live"
        loads |= {number: replace(loads[number], case=word) for number in moving}
        cautions.append(f"{_named(moving)} no case. What moves is taken as live load.")
    if standing:
        if others - {"live"}:
            return job
        how = "with the higher factor of the two"
        if standard.material_type == "timber":
            # Load that is known to be live must not be made permanent.
            standard = None if moving or others else standard.for_unknown_duration()
            if standard is None:
                return job
            how = "lasting as dead load does, and factored and limited as live load is"
        loads |= {number: replace(loads[number], case=DeadOrLive("live")) for number in standing}
        cautions.append(
            f"{_named(standing)} no case, so the worse of dead and live is taken: {how}."
            ' Giving each load its case, such as "dead" or "live", may allow a lighter'
            " beam." + with_keys(' If the loads are factored already, `set combinations = "none"`.')
        )
    return replace(
        job,
        beam=replace(job.beam, loads=tuple(loads.values())),
        standard=standard,
        typed=describe(job),
        reading_cautions=(*job.reading_cautions, *cautions),
    )


def _is_a_file_to_factor(job: Job) -> bool:
    """Return whether a loading code factors the file. Under other factors any case may govern."""
    if job.origins is None or job.standard is None or not job.standard.is_design_code:
        return False
    codes = (job.criteria.combinations, job.criteria.service_combinations)
    return (
        not any(isinstance(each, tuple) for each in codes)
        and normalized_key(str(codes[0] or "")) != "none"
    )


def _travels(load: Load, number: int, job: Job) -> bool:
    """Return whether it is a moving load. A point load placed "anywhere" may still be a post."""
    typed_in = (job.origins or {}).get(f"loads[{number}].type", "")
    return isinstance(load, Moving) and not typed_in.endswith(".at")


def _named(numbers: list[int]) -> str:
    if numbers[5:]:
        return f"{len(numbers)} loads have"
    return (
        f"Loads {listed(map(str, numbers), 'and')} have"
        if numbers[1:]
        else f"Load {numbers[0]} has"
    )
