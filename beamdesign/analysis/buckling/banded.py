"""Whether banded symmetric matrices are positive definite, in time that is linear in their size.

Each is factored a window at a time. The windows overlap by the width of the band, and what one
leaves of that corner is where the next begins.
"""

import numpy as np
from numpy.typing import NDArray

from beamdesign.analysis.statics.piecewise import Array

_WINDOW = 24


class Band:
    """The form of such matrices: their size, and the flat indices of the entries they can have."""

    def __init__(self, size: int, entries: NDArray[np.intp]) -> None:
        rows, columns = np.divmod(entries, size)
        self._width = width = int((rows - columns).max())
        places = np.full(size * size, len(entries))  # the last is a zero that is added
        places[entries] = np.arange(len(entries))
        square, window = places.reshape(size, size), max(_WINDOW, 2 * width + 1)
        starts = range(0, max(size - width, 1), window - width)
        self._windows = [square[n : n + window, n : n + window].copy() for n in starts]

    def are_all_definite(self, entries: Array) -> bool:
        """Return whether every matrix is positive definite. `entries` has a row for each."""
        padded = np.zeros((len(entries), entries.shape[1] + 1))
        padded[:, :-1] = entries
        width, corner = self._width, None
        for places in self._windows:
            window = padded.take(places, axis=1)
            if corner is not None:
                window[:, :width, :width] = corner @ corner.transpose(0, 2, 1)
            try:
                corner = np.linalg.cholesky(window)[:, -width:, -width:]
            except np.linalg.LinAlgError:
                return False
        return True
