"""The stations of a beam: its ends, supports, hinges, loads and changes of stiffness."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from operator import sub

# As a share of the length: wider than rounding, and narrower than 1 mm in 10 km.
_SAME_POSITION = 1e-8


class Stations:
    """Positions in order from 0 to the length. Those that differ by rounding are one.

    `tried` are further positions at which a load may stand. They are left out of `listed`.
    """

    def __init__(
        self, length: float, positions: Iterable[float], tried: Iterable[float] = ()
    ) -> None:
        self.tolerance = _SAME_POSITION * length
        self.positions = self.listed = self._distinct(positions, length)
        self._indices: dict[float, int] = {}
        if added := [self.snapped(x) for x in tried]:
            self.positions = self._distinct([*self.listed, *added], length)
        self._indices = {x: index for index, x in enumerate(self.positions)}

    def _distinct(self, positions: Iterable[float], length: float) -> tuple[float, ...]:
        kept = [0.0]
        for x in sorted(positions):
            if kept[-1] + self.tolerance < x < length - self.tolerance:
                kept.append(float(x))
        return (*kept, float(length))

    @property
    def digits(self) -> int:
        """How many significant figures tell every listed station from the next."""
        gap = min(map(sub, self.listed[1:], self.listed))
        return max(4, 1 + math.ceil(math.log10(self.positions[-1] / gap)))

    def covers(self, x: float) -> bool:
        return -self.tolerance <= x <= self.positions[-1] + self.tolerance

    def index(self, x: float) -> int:
        """Return the index of the first station at x or beyond it."""
        if x in self._indices:
            return self._indices[x]
        last = len(self.positions) - 1
        if x >= self.positions[last] - self.tolerance:
            return last
        return bisect_left(self.positions, x, key=lambda station: station + self.tolerance)

    def snapped(self, x: float) -> float:
        """The station that x rounds to, or else x itself."""
        if x in self._indices:
            return float(x)
        station = self.positions[self.index(x)]
        return station if x >= station - self.tolerance else float(x)
