"""A length of beam between two nodes: V′ = −w, M′ = V, EI·θ′ = −M and y′ = θ + V/(G·As).

That is Timoshenko's beam, in which the slope θ is the rotation of the cross-section. With no shear
flexibility it is Euler and Bernoulli's.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from beamdesign.analysis.statics.loading import Loading
from beamdesign.analysis.statics.polynomial import Polynomial, add

Values: TypeAlias = tuple[float, float, float, float]
"""Deflection, slope, moment and shear at a point. A plain tuple is quick to make."""
Curves: TypeAlias = tuple[Polynomial, Polynomial, Polynomial, Polynomial]
"""The same four along one piece."""


class Element(NamedTuple):
    first: int
    last: int
    """The indices of the stations at its ends."""
    length: float
    EI: float
    shear_flexibility: float = 0.0
    """1/(G·As)."""

    def followed(
        self,
        start: Values,
        loading: Loading,
        positions: Sequence[float],
        curves: list[Curves] | None = None,
    ) -> Values:
        """The state at its far end. The curves of each piece on the way are added to `curves`."""
        y, slope, M, V = start
        first, last, _, EI, shear_flexibility = self
        for index in range(first, last):
            if index > first:
                V -= loading.downward[index]
                M += loading.clockwise[index]
            intensity = loading.intensity[index]
            if curves is not None:
                curves.append(_curves(y, slope, M, V, intensity, self))
            M_before = M
            x = positions[index + 1] - positions[index]
            y += (slope - (M / 2 + V * x / 6) * x / EI) * x
            slope -= (M + V * x / 2) * x / EI
            M += V * x
            power = 1.0
            for w in intensity:  # each term, integrated four times over
                V -= (term := w * x**power / power)
                M -= (term := term * x / (power + 1))
                slope += (term := term * x / (power + 2) / EI)
                y += term * x / (power + 3)
                power += 1
            y += shear_flexibility * (M - M_before)
        return y, slope, M, V


def _curves(
    y: float, slope: float, M: float, V: float, intensity: Polynomial, element: Element
) -> Curves:
    _, _, _, EI, shear_flexibility = element
    shear: Polynomial = (V,)
    moment: Polynomial = (M, V)
    turn: Polynomial = (slope, -M / EI, -V / EI / 2)
    sag: Polynomial = (y, slope, -M / EI / 2, -V / EI / 6)
    power = 1.0
    for w in intensity:
        shear += (term := -w / power,)
        moment += (term := term / (power + 1),)
        turn += (term := -term / EI / (power + 2),)
        sag += (term / (power + 3),)
        power += 1
    if shear_flexibility:
        sag = add(sag, (0.0, *(shear_flexibility * each for each in moment[1:])))
    return sag, turn, moment, shear
