"""Fitting a moment diagram to the textbook shapes for which standards tabulate factors."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from beamdesign.analysis.statics.piecewise import Array, Piecewise

Form: TypeAlias = Callable[[Array], Array]
"""The shape of a diagram, to any scale, as a function of x/L."""

_SAMPLES = 24


def uniform_load(t: Array) -> Array:
    return 4 * t * (1 - t)


def central_load(t: Array) -> Array:
    return 1 - abs(2 * t - 1)


def fitted(diagram: Piecewise, start: float, end: float, *forms: Form) -> tuple[list[float], float]:
    """Return how much of one form, or of each of two, best fits a diagram between two positions.

    With that comes the greatest misfit, as a share of the diagram's peak.
    """
    t, values, peak = _outline(diagram, start, end)
    first, *others = (form(t) for form in forms)
    shares = [float(values @ first / (first @ first))]
    misfit = values - shares[0] * first
    for second in others:  # least squares, on the part of it that is unlike the first
        overlap = float(second @ first / (first @ first))
        unlike = second - overlap * first
        share = float(misfit @ unlike / (unlike @ unlike))
        shares, misfit = [shares[0] - share * overlap, share], misfit - share * unlike
    return shares, float(abs(misfit).max() / peak)


def departure(misfit: float) -> float:
    """Return how far a diagram has left a form: 0 up to a misfit of 2%, rising to 1 at 8%.

    A tabulated factor fades over that range, so that it has no step. 2% overlooks self-weight.
    """
    return min(max((misfit - 0.02) / 0.06, 0.0), 1.0)


def _outline(diagram: Piecewise, start: float, end: float) -> tuple[Array, Array, float]:
    """Return x/L and the values at the samples, each of shape (n_samples,), and the peak."""
    if (start, end) not in diagram.outlines:
        steps = (start + (end - start) * step / _SAMPLES for step in range(1, _SAMPLES))
        x, values = np.array([*diagram.knots(start, end), *((x, diagram.at(x)) for x in steps)]).T
        diagram.outlines[start, end] = (x - start) / (end - start), values, abs(values).max()
    return diagram.outlines[start, end]
