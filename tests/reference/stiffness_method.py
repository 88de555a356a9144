"""An independent solver: the direct stiffness method in exact fractions.

It shares nothing with the product's. Cubic elements with a node at every position of interest, and
consistent nodal loads, give exact values at the nodes.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from math import comb


@dataclass(frozen=True)
class Problem:
    """A beam in N and m."""

    length: Fraction
    supports: tuple  # (x, type, stiffness, rotational stiffness, settlement)
    hinges: tuple = ()
    steps: tuple = field(default=((0, 2 * 10**7),))  # (start, EI)
    forces: tuple = ()  # (x, downward force)
    couples: tuple = ()  # (x, clockwise moment)
    patches: tuple = ()  # (start, end, w0, w1, exponent)

    def as_file(self, length_unit=("m", 1), force_unit=("N", 1)):
        (meter, per_meter), (newton, per_newton) = length_unit, force_unit

        def text(value, forces, lengths):
            size = float(value * Fraction(per_newton) ** forces * Fraction(per_meter) ** lengths)
            return f"{size!r} " + "*".join(
                [newton] * forces + [f"{meter}^{lengths}"] * bool(lengths)
            )

        def at(x):
            return text(x, 0, 1)

        supports = [
            {"type": kind, "at": at(x)}
            | ({"stiffness": text(k, 1, -1)} if k else {})
            | ({"rotational_stiffness": text(turning, 1, 1)} if turning else {})
            | ({"settlement": at(settlement)} if settlement else {})
            for x, kind, k, turning, settlement in self.supports
        ]
        loads = [{"type": "point", "force": text(p, 1, 0), "at": at(x)} for x, p in self.forces]
        loads += [{"type": "couple", "moment": text(c, 1, 1), "at": at(x)} for x, c in self.couples]
        loads += [
            {"type": "distributed", "intensity": [text(w0, 1, -1), text(w1, 1, -1)]}
            | {"start": at(a), "end": at(b), "exponent": n}
            for a, b, w0, w1, n in self.patches
        ]
        ends = [*(start for start, _ in self.steps[1:]), self.length]
        steps = [
            {"start": at(start), "end": at(end), "value": text(EI, 1, 2)}
            for (start, EI), end in zip(self.steps, ends, strict=True)
        ]
        return {
            "length": at(self.length),
            "supports": supports,
            "hinges": [at(x) for x in self.hinges],
            "EI": steps,
            "loads": loads,
        }

    def unloaded(self):
        supports = tuple((*each[:4], 0) for each in self.supports)
        return replace(self, supports=supports, forces=(), couples=(), patches=())


def solve(problem, probes=()):
    """{(x, side): (V, M, slope, deflection)} and the reactions; None for a mechanism."""
    p = problem
    places = [0, p.length, *probes, *p.hinges, *(x for patch in p.patches for x in patch[:2])]
    places += [each[0] for each in (*p.supports, *p.steps, *p.forces, *p.couples)]
    nodes = sorted(map(Fraction, set(places)))

    def turn(x, side):
        return (x, side if x in p.hinges else "turn")

    elements = []
    for a, b in pairwise(nodes):
        h, EI = b - a, [EI for start, EI in p.steps if start <= a][-1]
        matrix = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
        freedoms = [(a, "y"), turn(a, "right"), (b, "y"), turn(b, "left")]
        stiffness = [[EI * entry / h**3 for entry in row] for row in matrix]
        elements.append((a, b, freedoms, stiffness, _nodal_loads(p.patches, a, h)))

    rows, sides = {}, {}
    for _, _, freedoms, stiffness, loads in elements:
        for i, freedom in enumerate(freedoms):
            row = rows.setdefault(freedom, {})
            sides[freedom] = sides.get(freedom, 0) + loads[i]
            for j, other in enumerate(freedoms):
                row[other] = row.get(other, 0) + stiffness[i][j]
    for x, force in p.forces:
        sides[x, "y"] += force
    for x, moment in p.couples:
        sides[x, "turn"] += moment
    free_rows, free_sides = {key: dict(row) for key, row in rows.items()}, dict(sides)
    for x, kind, k, turning, settlement in p.supports:
        if kind == "spring":
            rows[x, "y"][x, "y"] += k
            sides[x, "y"] += k * settlement
        else:
            rows[x, "y"], sides[x, "y"] = {(x, "y"): Fraction(1)}, settlement
        if kind == "fixed":
            rows[x, "turn"], sides[x, "turn"] = {(x, "turn"): Fraction(1)}, 0
        elif turning:
            rows[x, "turn"][x, "turn"] += turning
    moved = _gauss(rows, sides)
    if moved is None:
        return None

    def unbalanced(key):
        if key not in free_rows:
            return 0
        return (
            sum(entry * moved[other] for other, entry in free_rows[key].items()) - free_sides[key]
        )

    values = {}
    for a, b, freedoms, stiffness, loads in elements:
        u = [moved[freedom] for freedom in freedoms]
        f = [sum(k * each for k, each in zip(row, u, strict=True)) for row in stiffness]
        f = [force - load for force, load in zip(f, loads, strict=True)]
        values[a, "right"] = (-f[0], f[1], u[1], u[0])
        values[b, "left"] = (f[2], -f[3], u[3], u[2])
    reactions = [(-unbalanced((x, "y")), unbalanced((x, "turn"))) for x, *_ in sorted(p.supports)]
    return values, reactions


def _nodal_loads(patches, a, h):
    shapes = ([1, 0, -3, 2], [0, h, -2 * h, h], [0, 0, 3, -2], [0, 0, -h, h])
    terms = []  # (power of the element's own coordinate from 0 to 1, coefficient)
    for start, end, w0, w1, n in patches:
        if start <= a < end:
            scale = (w1 - w0) / Fraction(end - start) ** n
            terms.append((0, Fraction(w0)))
            terms += [(k, scale * comb(n, k) * (a - start) ** (n - k) * h**k) for k in range(n + 1)]
    return [
        h * sum(w * s / (k + m + 1) for k, w in terms for m, s in enumerate(shape))
        for shape in shapes
    ]


def _gauss(rows, sides):
    order = list(rows)
    for index, key in enumerate(order):
        if not rows[key].get(key):
            return None
        for other in order[index + 1 :]:
            if factor := rows[other].get(key, 0) / rows[key][key]:
                for column, entry in rows[key].items():
                    rows[other][column] = rows[other].get(column, 0) - factor * entry
                sides[other] -= factor * sides[key]
    moved = {}
    for key in reversed(order):
        known = sum(entry * moved.get(column, 0) for column, entry in rows[key].items())
        moved[key] = (sides[key] - known) / rows[key][key]
    return moved
