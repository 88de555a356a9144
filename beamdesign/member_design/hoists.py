"""Whether a beam is a runway for a hoist, whose trolley rides on the bottom flange."""

import re

from beamdesign.job import Job
from beamdesign.model import Beam, Distributed, Moving
from beamdesign.model.link import FROM_ONE_JOIST
from beamdesign.model.load_keys import NamedCase

_HOIST_WORDS = re.compile(r"(?i)\b(?:hoist|trolley|monorail|under-?(?:hung|slung)|chain block)")


def carries_a_hoist(job: Job) -> bool:
    """Whether a moving load hangs from the beam, or its case, label or title calls it a hoist."""
    moving = job.beam.moving_loads.values()
    height = job.restraints.load_height
    is_top_running = height == "top" and any(len(load.wheels) > 1 for load in moving)
    if not moving or is_top_running:
        return False
    words = [job.title or "", *(load.label or "" for load in moving)]
    words += [load.case.word for load in moving if isinstance(load.case, NamedCase)]
    return height == "bottom" or any(map(_HOIST_WORDS.search, words))


def may_be_a_hoist(load: Moving, beam: Beam) -> bool:
    """Return whether it is a single force, other than a floor's concentrated live load.

    A floor's comes from a joist, or goes with a distributed load of the same variable case.
    """
    spread = {each.case for each in beam.loads if isinstance(each, Distributed)} - {None, "dead"}
    is_a_floors = load.case in spread or FROM_ONE_JOIST in (load.label or "")
    return len(load.wheels) == 1 and not is_a_floors
