"""The types that the protocol of a standard is written in."""

from beamdesign.standards.loading.code import Factors
from beamdesign.standards.loading.code import LoadingCode as LoadCode

__all__ = ["Factors", "LoadCode"]
