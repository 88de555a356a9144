"""Problems worked backward: a size or a load from the checks, and loads from a shear diagram."""

from beamdesign.studies.shear_diagram import infer
from beamdesign.studies.unknown import solve

__all__ = ["infer", "solve"]
