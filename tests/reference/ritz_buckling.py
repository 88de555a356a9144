"""Lateral-torsional buckling by Ritz's method, sharing no code with the package.

Between each two braces, hinges or loads, sway and twist are Legendre series. The pieces are joined,
and the braces applied, as constraints. A hinge just leaves out the joining of the slopes.
"""

from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

TERMS = 9
POINTS, WEIGHTS = legendre.leggauss(14)


def critical_factor(stiffness, edges, moment, braces, *, hinges=(), all_along=None, **more):
    """`braces` are (x, height) and `forces` (x, force × height). `spread(x)` is load × height.

    `wagner` is the monosymmetry constant, positive where sagging stiffens the section.
    """
    EIz, GIt, EIw = stiffness
    pieces = list(pairwise(edges))
    size = 2 * TERMS * len(pieces)

    def field(piece, t, order, twist):
        start, end = pieces[piece]
        series = legendre.legder(np.eye(TERMS), order) * (2 / (end - start)) ** order
        rows, first = np.zeros((np.size(t), size)), (2 * piece + twist) * TERMS
        rows[:, first : first + TERMS] = legendre.legval(np.atleast_1d(t), series).T
        return rows

    def at(x, order, twist):
        index = edges.index(x)
        return field(index - 1, 1.0, order, twist) if index else field(0, -1.0, order, twist)

    energy, work, ties = np.zeros((size, size)), np.zeros((size, size)), []
    for piece, (start, end) in enumerate(pieces):
        x, weights = start + (end - start) * (POINTS + 1) / 2, WEIGHTS * (end - start) / 2
        bend, turn = field(piece, POINTS, 2, 0), field(piece, POINTS, 0, 1)
        rate, warp = field(piece, POINTS, 1, 1), field(piece, POINTS, 2, 1)
        for rigidity, rows in ((EIz, bend), (GIt, rate), (EIw, warp)):
            energy += rigidity * (rows.T * weights) @ rows
        coupling = (bend.T * weights * [moment(each) for each in x]) @ turn
        spread = [more.get("spread", lambda x: 0.0)(each) for each in x]
        work += (turn.T * weights * spread) @ turn - coupling - coupling.T
        work -= more.get("wagner", 0.0) * (rate.T * weights * [moment(each) for each in x]) @ rate
        if all_along is not None:
            ties.append(field(piece, POINTS, 0, 0) + all_along * turn)
        for order in range(1 if start in hinges else 2) if piece else ():
            ties += [at(start, order, k) - field(piece, -1.0, order, k) for k in (0, 1)]
    for x, size_of_force in more.get("forces", ()):
        work += size_of_force * at(x, 0, 1).T @ at(x, 0, 1)
    ties += [at(x, 0, 0) + height * at(x, 0, 1) for x, height in braces]
    ties += [at(x, 1, k) for x in more.get("built_in", ()) for k in (0, 1)]
    _, sizes, directions = np.linalg.svd(np.vstack(ties))
    free = directions[(sizes > 1e-9).sum() :].T
    greatest = np.linalg.eigvals(np.linalg.solve(free.T @ energy @ free, free.T @ work @ free))
    return 1 / max(greatest.real.max(), 1e-12)
