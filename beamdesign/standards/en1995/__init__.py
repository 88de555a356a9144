"""EN 1995-1-1:2004 with A1, for solid timber and glulam."""

from beamdesign.standards.en1995.standard import Eurocode5

__all__ = ["Eurocode5"]
