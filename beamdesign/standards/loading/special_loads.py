"""The uses of live load to which a loading code may give factors of their own."""

from beamdesign.model import Beam
from beamdesign.model.load_keys import NamedCase

_MOST_ONEROUS_FIRST = ("storage", "warehouse", "crane", "hoist")


def special_uses(beam: Beam) -> list[str]:
    """Return the uses that the beam's live loads are named for, such as "storage"."""
    return sorted({load.case.word for load in beam.loads if isinstance(load.case, NamedCase)})


def word_for_live_load(beam: Beam) -> str:
    """Return the case under which a supporting beam must take this beam's live load."""
    return min(special_uses(beam), key=_MOST_ONEROUS_FIRST.index, default="live")
