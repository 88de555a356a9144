"""Printing the results of a unit beam as multiples of a length symbol and a load symbol."""

import re
from dataclasses import dataclass
from fractions import Fraction

from beamdesign.core.markup import superscript, variable
from beamdesign.units.kinds import Kind
from beamdesign.units.printing import Units, figure

# The powers of force and length in each kind, and whether it is divided by EI.
POWERS = {
    Kind.LENGTH: (0, 1, False),
    Kind.FORCE: (1, 0, False),
    Kind.MOMENT: (1, 1, False),
    Kind.INTENSITY: (1, -1, False),
    Kind.SLOPE: (1, 2, True),
    Kind.DIMENSION: (1, 3, True),
}
_LARGEST_DENOMINATOR = 2000


@dataclass(frozen=True)
class Letters(Units):
    """The length symbol stands for 1 m, the load symbol for 1 in SI units, and EI for 1 N·m²."""

    length: str = "L"
    load: str = "P"
    load_lengths: int = 0
    """The power of length in the load symbol: −1 for an intensity, 1 for a moment."""

    def label(self, kind: Kind) -> str:
        return "" if kind in POWERS else super().label(kind)

    def figure(self, value: float, kind: Kind, *, trim: bool = False) -> str:
        if kind not in POWERS:
            return super().figure(value, kind, trim=trim)
        forces, lengths, per_stiffness = POWERS[kind]
        text = self._monomial(abs(value), forces, lengths, "", 4, per_stiffness)
        return f"−{text}" if value < 0 else text

    def scale(self, forces: int, lengths: int) -> float:
        return 1.0

    def term(
        self, size: float, forces: int, lengths: int, factor: str = "", digits: int = 4
    ) -> str:
        return self._monomial(size, forces, lengths, factor, digits, per_stiffness=False)

    def _monomial(
        self, size: float, forces: int, lengths: int, factor: str, digits: int, per_stiffness: bool
    ) -> str:
        if size == 0:
            return "0"
        power = lengths - forces * self.load_lengths
        length = _typeset(self.length) + (superscript(abs(power)) if abs(power) > 1 else "")
        above, below = [_typeset(self.load)] * forces, []
        if power > 0:
            above.append(length)
        if power < 0:
            below.append(length)
        if factor:
            above.append(factor)
        if per_stiffness:
            below.append(variable("EI"))
        ratio = Fraction(size).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(ratio - size) <= 1e-10 * size:
            if ratio.numerator > 1 or not above:
                above.insert(0, str(ratio.numerator))
            if ratio.denominator > 1:
                below.insert(0, str(ratio.denominator))
        else:
            above = [figure(size, digits=digits, plain=4), *above]
        divisor = f"({'·'.join(below)})" if len(below) > 1 else "".join(below)
        return "·".join(above) + (divisor and f"/{divisor}")


def _typeset(symbol: str) -> str:
    return variable(re.sub("(?<=[^0-9_])(?=[0-9])", "_", symbol))
