"""A change that is yet to be run, and the job that it makes."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from beamdesign.core.keys import declared_keys
from beamdesign.criteria import Criteria
from beamdesign.inputs.beam_file.reader import read, section_in
from beamdesign.job import Job
from beamdesign.member_design.record.advice_record import Edit
from beamdesign.units import INCH, Kind, Measure, measured


class Change(NamedTuple):
    words: str
    """To follow "with"."""
    edits: tuple[Edit, ...]

    @classmethod
    def of_design(cls, words: str, **keys: object) -> "Change":
        return cls(words, tuple(Edit(("design", key), value) for key, value in keys.items()))

    def made_to(self, job: Job) -> Job:
        """Each value is read as a file's would be. A job need not have come from a file."""
        for path, value in self.edits:
            job = _edited(job, path, value)
        return job


def _edited(job: Job, path: tuple[Any, ...], value: Any) -> Job:
    beam = job.beam
    match path:
        case ("design", key) if key in declared_keys(Criteria):
            return replace(job, criteria=replace(job.criteria, **{key: value}))
        case ("design", key):
            assert job.standard
            return replace(job, standard=job.standard.changed(**{key: value}))
        case ("section",):
            return replace(job, section=section_in(job, value))
        case ("supports",):
            supports = read({"length": beam.length, "supports": value}).beam.supports
            return replace(job, beam=replace(beam, supports=supports))
        case ("supports" | "loads" as name, index, key):
            parts = list(getattr(beam, name))
            parts[index] = replace(parts[index], **{key: value})
            changed: dict[str, Any] = {name: parts}
            return replace(job, beam=replace(beam, **changed))
    return job  # `spans` and `length` only restate the beam that it has


def position(x: float, job: Job) -> Measure:
    """As a person would write it."""
    units = job.json_units
    written = units.rounded(x, Kind.LENGTH, job.beam.stations.digits)
    return measured(written / units.number(1.0, Kind.LENGTH), Kind.LENGTH, is_us=_is_us(job))


def size_above(size: float, job: Job, millimeters: float, inches: float) -> Measure:
    """Rounded up to a step of the one or the other."""
    step = inches * INCH if _is_us(job) else millimeters / 1000
    return measured(math.ceil(size / step - 1e-9) * step, Kind.DIMENSION, is_us=_is_us(job))


def _is_us(job: Job) -> bool:
    return job.json_units.system == "US"
