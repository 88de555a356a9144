"""Linear equations in which each group ties one block of four unknowns to the next.

Gaussian elimination with row pivoting, a block at a time, so its cost is linear in the blocks.
scipy's banded solver would do, but importing it takes longer than a whole design.
"""

from collections.abc import Iterator, Sequence
from math import hypot
from typing import TypeAlias

BLOCK = 4


# Tuples of plain numbers cost the garbage collector nothing, which tells on a long beam.
_Entries: TypeAlias = tuple[tuple[int, float], ...]
_Pivot: TypeAlias = tuple[int, float, _Entries, _Entries]
"""Which of the waiting rows was taken; its coefficient in the column; those after it that are not
zero; and how much of the row was taken from each other."""


class BlockBandedLU:
    """Factors the equations once, to solve them for any number of right-hand sides.

    Row coefficients in group i are for block i − 1 and then block i. The first and last
    groups, which each touch one block, have two rows; the others have four.
    The rows are overwritten.
    """

    def __init__(self, groups: Iterator[list[list[float]]]) -> None:
        self._pivots: list[tuple[_Pivot, ...]] = []
        waiting = next(groups)
        for group in groups:
            waiting = [row[BLOCK:] + [0.0] * BLOCK for row in waiting] + group
            self._pivots.append(tuple([_eliminate(waiting, column) for column in range(BLOCK)]))

    def solve(self, sides: Sequence[Sequence[float]]) -> list[list[float]]:
        """The blocks of unknowns, given a right-hand side for each row of each group."""
        waiting, unknowns = list(sides[0]), []
        for block, pivots in enumerate(self._pivots, 1):
            waiting += sides[block]
            for position, _, _, multiples in pivots:
                unknowns.append(side := waiting.pop(position))
                for other, multiple in multiples:
                    waiting[other] -= multiple * side
        blocks, index = [], len(unknowns)
        for pivots in self._pivots[::-1]:
            first = index - BLOCK
            for _, coefficient, later, _ in pivots[::-1]:
                index -= 1
                side = unknowns[index]
                for column, weight in later:
                    side -= weight * unknowns[first + column]
                unknowns[index] = side / coefficient
            blocks.append(unknowns[first : first + BLOCK])
        return blocks[::-1]


def _eliminate(rows: list[list[float]], column: int) -> _Pivot:
    """Remove the row whose scaled coefficient in a column is greatest, and eliminate with it."""
    candidates, position, greatest = [], 0, 0.0
    for index, row in enumerate(rows):
        if row[column]:
            candidates.append(index)
            if (share := abs(row[column]) / hypot(*row)) > greatest:
                position, greatest = index, share
    pivot = rows[position]
    used = [(later, pivot[later]) for later in range(column + 1, 2 * BLOCK) if pivot[later]]
    multiples = []
    for other in candidates:
        if other != position:
            row = rows[other]
            multiple, row[column] = row[column] / pivot[column], 0.0
            for later, coefficient in used:
                row[later] -= multiple * coefficient
            multiples.append((other - 1 if other > position else other, multiple))
    del rows[position]
    return position, pivot[column], tuple(used), tuple(multiples)
