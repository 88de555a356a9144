"""The allowable stresses of one material."""

from typing import NamedTuple

from beamdesign.core.formula import Symbol


class Limits(NamedTuple):
    tension: Symbol
    compression: Symbol
    shear: Symbol | None

    def on(self, stress: float) -> Symbol:
        return self.compression if stress < 0 else self.tension
