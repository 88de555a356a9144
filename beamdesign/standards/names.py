"""A standard's name as it was typed, and as it was understood."""

import re
from typing import NamedTuple

from beamdesign.core.errors import quoted

_TITLES = re.compile(
    r"\b(?:design of (?:steel|timber) structures|general rules.*|for structural steel buildings"
    r"|for wood construction|steel construction|spec(?:ification)?|manual|chapter [fg]"
    r"|edition|ed|code|standard|method|per|to|the)\b|\((?:eurocode|ec) ?[35]\)"
)


class Named(NamedTuple):
    """A standard's canonical name, with the keys that the name as typed implies."""

    name: str
    keys: tuple[tuple[str, str], ...] = ()
    caution: str = ""


def compacted(name: str) -> str:
    """Return a name in lower case, without its title, spaces and punctuation."""
    text = name[:200].casefold()
    text = text.replace("national design specification", "" if "nds" in text else "nds")
    return re.sub(r"[\W_]+", "", _TITLES.sub("", text.replace("euro code", "eurocode")))


def other_edition(typed: str, ours: str) -> str:
    """Return the caution for a name that gives another edition than `ours`."""
    return f"{quoted(typed)} is another edition: the beam is checked by {ours}."
