"""EN 1993-1-1:2005: strong-axis bending of steel beams, with the combinations of EN 1990."""

from beamdesign.standards.en1993.standard import Eurocode

__all__ = ["Eurocode"]
