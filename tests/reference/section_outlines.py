"""Section properties by brute force, sharing nothing with the code that builds the tables.

A section is cut into thin upright strips, and torsion is solved by finite differences.
"""

from dataclasses import dataclass

import numpy as np

STRIPS = 60  # between each pair of corners
CELLS = 5  # of the torsion grid, across the thinner plate


def arc(radius, offset):
    return np.sqrt(np.maximum(radius**2 - offset**2, 0))


def cut(*corners):
    """The middle and width of each strip."""
    stops = np.unique(corners)
    edges = np.interp(np.arange((len(stops) - 1) * STRIPS + 1) / STRIPS, range(len(stops)), stops)
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)


@dataclass
class Elbow:
    """An angle with its heel at the origin. Mirrored, it makes a tee, a channel or an I."""

    height: float
    reach: float
    web: float
    flange: float
    root: float
    slope: float = 0.0
    gauge: float = 0.0  # the x at which a sloping flange has its listed thickness
    toe: float = 0.0
    web_toe: float = 0.0

    def face(self, x):
        return self.flange + self.slope * (self.gauge - x)

    def top(self, x):
        """How high the metal stands at x."""
        secant = np.hypot(1, self.slope)
        sine = self.slope / secant
        root_x, toe_x, tip_x = self.web + self.root, self.reach - self.toe, self.web - self.web_toe
        fillet = self.face(root_x) + self.root * secant - arc(self.root, x - root_x)
        toe = self.face(toe_x) - self.toe * secant + arc(self.toe, x - toe_x)
        web = self.height - self.web_toe + arc(self.web_toe, np.maximum(x - tip_x, 0))
        zones = [x < self.web, x < root_x - self.root * sine, x > toe_x + self.toe * sine]
        return np.select(zones, [web, fillet, toe], self.face(x))

    def strips(self):
        web, reach = self.web, self.reach
        x, dx = cut(0, web - self.web_toe, web, web + self.root, reach - self.toe, reach)
        return np.array([x, dx, np.zeros_like(x), self.top(x)])


def box_quarter(depth, width, wall, outer, inner):
    side = width / 2 - wall
    x, dx = cut(0, side - inner, width / 2 - outer, side, width / 2)
    low = outer - arc(outer, np.maximum(x - width / 2 + outer, 0))
    high = wall + inner - arc(inner, np.maximum(x - side + inner, 0))
    return np.array([x, dx, low, np.where(x < side, high, depth / 2)])


def with_left_half(strips):
    x, dx, low, high = strips
    return np.hstack([[-x[::-1], dx[::-1], low[::-1], high[::-1]], strips])


def upside_down(strips, depth):
    x, dx, low, high = strips
    return np.array([x, dx, depth - high, depth - low])


def about_axis(breadth, low, high):
    """The centroid, I, lesser S and Z of rectangles that each run from `low` to `high`."""
    area = breadth @ (high - low)
    centroid = breadth @ (high**2 - low**2) / 2 / area
    I = breadth @ ((high - centroid) ** 3 - (low - centroid) ** 3) / 3
    # The area below a level is linear between the rectangles' ends.
    ends = np.concatenate([low, high])
    order = np.argsort(ends)
    widths = np.cumsum(np.concatenate([breadth, -breadth])[order])
    below = np.concatenate([[0], np.cumsum(widths[:-1] * np.diff(ends[order]))])
    axis = np.interp(area / 2, below, ends[order])
    Z = breadth @ ((high - axis) * abs(high - axis) - (low - axis) * abs(low - axis)) / 2
    return centroid, I, I / max(high.max() - centroid, centroid - low.min()), Z


def integrate(strips):
    x, dx, low, high = strips
    areas = dx * (high - low)
    y_bar, I, S, Z = about_axis(dx, low, high)
    x_bar, Iy, Sy, Zy = about_axis(high - low, x - dx / 2, x + dx / 2)
    Ixy = abs(areas @ ((x - x_bar) * ((low + high) / 2 - y_bar)))
    found = {"A": areas.sum(), "I": I, "S": S, "Z": Z, "Iy": Iy, "Sy": Sy, "Zy": Zy}
    return found | {"x": x_bar, "y": y_bar, "Ixy": Ixy, "ry": np.sqrt(Iy / areas.sum())}


def grid_line(length, step, mirror_at_start, mirror_at_end):
    """Nodes stand half a step from a mirror, and a whole step from a free face."""
    first = 0.5 if mirror_at_start else 1
    last = 0.5 if mirror_at_end else 1
    count = round(length / step)
    step = length / (count - 1 + first + last)
    return (np.arange(count) + first) * step, step


def torsion_constant(elbow, mirror_left, mirror_top):
    """Twice the volume under Prandtl's stress function, for which ∇²φ = −2."""
    step = min(elbow.flange, 2 * elbow.web if mirror_left else elbow.web) / CELLS
    x, dx = grid_line(elbow.reach, step, mirror_left, False)
    y, dy = grid_line(elbow.height, step, False, mirror_top)
    fine_x, fine_dx, _, fine_top = elbow.strips()
    right = np.interp(y, fine_top[::-1], (fine_x + fine_dx / 2)[::-1])
    # The gap to the next node or to the edge, whichever is nearer, as a share of a step.
    east = np.minimum((right - x[:, None]) / dx, 1)
    north = np.minimum((elbow.top(x)[:, None] - y) / dy, 1)
    inside = (east > 0.02) & (north > 0.02)
    east, north = np.where(inside, east, 1), np.where(inside, north, 1)
    diagonal = (1 + 1 / east) / dx**2 + (1 + 1 / north) / dy**2
    if mirror_left:
        diagonal[0] -= 1 / dx**2
    if mirror_top:
        diagonal[:, -1] -= (1 / north[:, -1]) / dy**2
    share = inside * np.where(mirror_top & (y == y[-1]), 1, (1 + north) / 2) * (1 + east) / 2

    def laplacian(phi):
        result = diagonal * phi
        result[1:] -= phi[:-1] / dx**2
        result[:-1] -= phi[1:] / dx**2
        result[:, 1:] -= phi[:, :-1] / dy**2
        result[:, :-1] -= phi[:, 1:] / dy**2
        return result * inside

    phi = conjugate_gradients(laplacian, diagonal, 2 * share)
    # The second term is what the trapezoidal rule misses of a parabola.
    volume = np.vdot(share, phi) * dx * dy + (fine_dx @ fine_top) * dx * dy / 6
    return 2 * volume * (1 + mirror_left) * (1 + mirror_top)


def conjugate_gradients(operator, diagonal, load):
    solution, residual = np.zeros_like(load), load.copy()
    direction = residual / diagonal
    size = start = np.vdot(residual, direction)
    while size > 1e-4 * start:
        pushed = operator(direction)
        length = size / np.vdot(direction, pushed)
        solution += length * direction
        residual -= length * pushed
        eased = residual / diagonal
        size, before = np.vdot(residual, eased), size
        direction = eased + size / before * direction
    return solution


def warping_constant(elbow, mirror_left):
    """∫ω² dA along the midlines of an I or a channel, about the pole that makes it least."""
    spine = 0 if mirror_left else elbow.web / 2
    x, dx, _, top = elbow.strips()
    flange = np.where(x > spine, np.minimum(top, elbow.face(x)) * dx, 0)
    corner = elbow.height - elbow.face(spine) / 2
    omega = (x - spine) * corner
    if mirror_left:
        return 4 * flange @ omega**2
    y = elbow.height - elbow.face(x) / 2
    second_moment = flange @ y**2 + elbow.web * corner**3 / 3
    return 2 * (flange @ omega**2 - (flange @ (omega * y)) ** 2 / second_moment)


def open_section(shape, elbow):
    """The properties of an upright I, channel, T or angle."""
    mirror_left, mirror_top = shape in ("I", "T"), shape in ("I", "channel")
    strips = with_left_half(elbow.strips()) if mirror_left else elbow.strips()
    if mirror_top:
        strips = np.hstack([strips, upside_down(strips, 2 * elbow.height)])
    return integrate(upside_down(strips, elbow.height) if shape == "T" else strips)


def open_torsion(shape, elbow):
    """J and Cw. Tees and angles warp only through their thickness, as plates."""
    mirror_left, mirror_top = shape in ("I", "T"), shape in ("I", "channel")
    J = torsion_constant(elbow, mirror_left, mirror_top)
    if mirror_top:
        return {"J": J, "Cw": warping_constant(elbow, mirror_left)}
    stem = elbow.height - elbow.flange / 2
    if mirror_left:
        plates = [(stem, 2 * elbow.web), (elbow.reach, elbow.flange), (elbow.reach, elbow.flange)]
    else:
        plates = [(stem, elbow.web), (elbow.reach - elbow.web / 2, elbow.flange)]
    return {"J": J, "Cw": sum((length * thickness) ** 3 for length, thickness in plates) / 36}


def box_section(depth, width, wall, outer, inner):
    half = with_left_half(box_quarter(depth, width, wall, outer, inner))
    found = integrate(np.hstack([half, upside_down(half, depth)]))
    # Bredt's J and the wall's own, with the midline's length and area from the strips.
    x, dx, low, _ = box_quarter(depth - wall, width - wall, 0, (outer + inner) / 2, 0)
    enclosed = 4 * dx @ ((depth - wall) / 2 - low)
    path = np.concatenate([[0], x + 1j * low, [(width - wall + 1j * (depth - wall)) / 2]])
    length = 4 * abs(np.diff(path)).sum()
    return found | {"J": 4 * enclosed**2 * wall / length + length * wall**3 / 3}
