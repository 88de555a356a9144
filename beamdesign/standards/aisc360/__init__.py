"""AISC 360-22: strong-axis bending of steel beams, by LRFD or ASD."""

from beamdesign.standards.aisc360.standard import AISC

__all__ = ["AISC"]
