"""From SI floats to figures, labels and pint quantities in the units a reader wants."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import Any, Literal

from beamdesign.core.markup import superscript
from beamdesign.units.kinds import Kind
from beamdesign.units.reading import Measure
from beamdesign.units.registry import Quantity, quantity, size_in_si

System = Literal["SI", "US"]

_SMALL_FORCES = {"kN": "N", "kip": "lbf"}
_LARGEST_SMALL_FORCE, _LARGEST_SMALL_STRESS = 100.0, 1e6
_LOADS = (Kind.FORCE, Kind.MOMENT, Kind.INTENSITY)
_FORCES = (*_LOADS, Kind.PRESSURE)
_IN_CENTIMETERS = (Kind.AREA, Kind.MODULUS, Kind.INERTIA, Kind.WARPING)

LONGEST_PLAIN = 99_995.0
"""A figure that reaches this is printed with a power of ten."""


def figure(value: float, *, digits: int = 4, trim: bool = False, plain: int = 0) -> str:
    """A number to so many significant figures, with powers of ten in threes where it is long.

    Halves round away from zero, as they do by hand. `trim` drops trailing zeros, and `plain`
    allows that many more places before a power of ten is used.
    """
    if value == 0:
        return "0"
    exact = Decimal(f"{abs(value):.{max(12, digits)}e}")
    for _ in range(2):  # again, in case 9.9996 has become 10.000
        exact = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP)
    is_short = -3 - plain <= exact.adjusted() < max(5 + plain, digits)
    power = 0 if is_short else exact.adjusted() // 3 * 3
    text = f"{exact.scaleb(-power):f}"
    if trim and "." in text:
        text = text.rstrip("0").rstrip(".")
    return ("−" if value < 0 else "") + text + (f"×10{superscript(power)}" if power else "")


@dataclass(frozen=True)
class Units:
    """The units that results are given in."""

    system: System
    small_forces: bool = False
    """N or lbf in place of kN or kip."""
    small_stresses: bool = False
    """psi in place of ksi."""
    position_digits: int = 4
    """More than four where that is needed to tell two positions apart."""
    is_european: bool = False
    """Sections in SI are in cm², cm³, cm⁴ and cm⁶."""
    load_letters: tuple[tuple[str, str], ...] = ()
    """Each load case with its letter in print, where a loading code gives them."""

    @classmethod
    def matching(
        cls, system: System, loads: Iterable[Measure], limits: Iterable[Measure], digits: int
    ) -> "Units":
        """Units that answer a problem set in pounds, newtons or psi in the same."""
        forces = _are_all_small(loads, _FORCES, system, _LARGEST_SMALL_FORCE)
        stresses = _are_all_small(limits, (Kind.STRESS,), system, _LARGEST_SMALL_STRESS)
        return cls(system, forces, stresses, digits)

    def unit(self, kind: Kind) -> str:
        """The unit of a kind, as pint spells it."""
        unit = kind.shown_in[self.system]
        if self.small_forces and kind in _LOADS:
            return re.sub("kN|kip", lambda large: _SMALL_FORCES[large[0]], unit)
        if self.small_stresses and unit == "ksi":
            return "psi"
        if self.is_european and kind in _IN_CENTIMETERS:
            return unit.replace("mm", "cm")
        return unit

    def label(self, kind: Kind) -> str:
        """The unit of a kind, as a report prints it."""
        return _printed(self.unit(kind))

    def number(self, value: float, kind: Kind) -> float:
        return value / size_in_si(self.unit(kind)) + 0.0  # adding zero turns −0.0 into 0.0

    def rounded(self, value: float, kind: Kind, digits: int = 4) -> float:
        return float(f"{self.number(value, kind):.{digits}g}")

    def quantity(self, value: Any, kind: Kind) -> Quantity:
        return quantity(self.number(value, kind), self.unit(kind))

    def as_json(self, value: float, kind: Kind) -> dict[str, Any]:
        return {"value": self.number(value, kind), "unit": self.unit(kind)}

    def figure(self, value: float, kind: Kind, *, trim: bool = False) -> str:
        digits = self.position_digits if kind is Kind.LENGTH else 4
        plain = 2 if self.is_european and kind in _IN_CENTIMETERS and self.system == "SI" else 0
        return figure(self.number(value, kind), digits=digits, trim=trim, plain=plain)

    def text(self, value: float, kind: Kind, *, trim: bool = False) -> str:
        """A figure with its unit."""
        return f"{self.figure(value, kind, trim=trim)} {self.label(kind)}".rstrip()

    def suited_to(self, value: float, kind: Kind) -> "Units":
        """Return these units, with kip or kN if the value would otherwise need a power of ten."""
        if self.small_forces and kind in _LOADS and abs(self.number(value, kind)) >= LONGEST_PLAIN:
            return replace(self, small_forces=False)
        return self

    def heading(self, title: str, kind: Kind) -> str:
        """A title for figures that stand without their unit."""
        return f"{title} ({self.label(kind)})" if self.label(kind) else title

    def scale(self, forces: int, lengths: int) -> float:
        """The size in SI of a unit made of so many forces and lengths."""
        force, length = (size_in_si(self.unit(kind)) for kind in (Kind.FORCE, Kind.LENGTH))
        return force**forces * length**lengths

    def term(
        self, size: float, forces: int, lengths: int, factor: str = "", digits: int = 4
    ) -> str:
        """A term of hand working, such as 12x²: a bare coefficient in the units of `scale`."""
        number = figure(size / self.scale(forces, lengths), digits=digits, trim=True, plain=4)
        if factor and number == "1":
            return factor
        return f"{number} {factor}" if "×" in number else number + factor


def _are_all_small(
    given: Iterable[Measure], kinds: tuple[Kind, ...], system: System, largest: float
) -> bool:
    """Whether there are any of these kinds, and each was typed in a small unit of the system."""
    is_any = False
    for measure in given:
        if measure.kind in kinds and measure.unit_size:
            if measure.unit_size >= largest or measure.note or measure.is_us != (system == "US"):
                return False
            is_any = True
    return is_any


@cache
def _printed(unit: str) -> str:
    unit = unit.replace("lbf/ft^2", "psf").replace("lbf", "lb").replace("*", "·")
    return re.sub(r"\^(\d)", lambda power: superscript(int(power[1])), unit)
