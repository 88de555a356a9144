"""Whether a beam is a runway for a hoist, whose trolley rides on the bottom flange."""

import re

from beamdesign.job import Job
from beamdesign.model.load_keys import NamedCase

_HOIST_WORDS = re.compile(r"(?i)\b(?:hoist|trolley|monorail|under-?(?:hung|slung)|chain block)")


def carries_a_hoist(job: Job) -> bool:
    """Whether a moving load hangs from the beam, or its case, label or title calls it a hoist."""
    moving = job.beam.moving_loads.values()
    height = job.standard.load_height if job.standard else None
    is_top_running = height == "top" and any(len(load.wheels) > 1 for load in moving)
    if not moving or is_top_running:
        return False
    words = [job.title or "", *(load.label or "" for load in moving)]
    words += [load.case.word for load in moving if isinstance(load.case, NamedCase)]
    return height == "bottom" or any(map(_HOIST_WORDS.search, words))
