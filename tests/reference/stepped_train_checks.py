"""Each check under a train, against the same check with the wheels as point loads at many steps."""

from itertools import accumulate
from typing import NamedTuple

import beamdesign as bd
from helpers import support, uniform
from reference.stepped_trains import steps, train, wheels_as_points

# With the section, and a wheel load in kN that brings it near its limits.
STANDARDS = {
    "AISC": ({"standard": "AISC 360-22"}, "W14x30", 25),
    "Eurocode": ({"standard": "EN 1993-1-1"}, "IPE330", 25),
    "NDS": ({"standard": "NDS 2018", "material": "DF-L No.2", "shear_at_d": True}, "4x14", 3),
    "Eurocode 5": ({"standard": "EN 1995-1-1", "material": "C24"}, "75x300", 2),
}
CASE = "rain"
"""It is never patterned, so the point loads stay together as wheels do."""


class Crossed(NamedTuple):
    beam: dict
    length: float
    forces: list
    spacings: list
    keys: dict


def random_beam(standard, chance):
    design, section, force = STANDARDS[standard]
    spans = [chance.randint(3, 8) for _ in range(chance.choice([1, 1, 2, 2, 3]))]
    ends = list(accumulate(spans, initial=0))
    length = ends[-1] + chance.choice([0, 0, 1.5])
    bracing = chance.choice(["supports", "continuous", [f"{chance.uniform(1, 2.5):.1f} m"]])
    design = design | {
        "bracing": bracing,
        "combinations": [{"dead": 1.2, "live": 1.5, CASE: 1.6}],
    }
    if section[0] in "WI":
        design["load_height"] = chance.choice(["top", "center", "bottom"])
    loads = [uniform(f"{force / 20} kN/m", case="dead")]
    if chance.random() < 0.4:
        loads.append(uniform(f"{force / 10} kN/m", case="live"))
    beam = {
        "length": f"{length} m",
        "supports": [support("pin", f"{x} m", bearing="100 mm") for x in ends],
        "loads": loads,
        "section": section,
        "design": design,
    }
    forces = [force * chance.choice([0.5, 1, 1, 2]) for _ in range(chance.randint(1, 3))]
    spacings = [round(chance.uniform(0.8, 4), 1) for _ in forces[1:]]
    return Crossed(beam, length, forces, spacings, {"case": CASE, "bearing": "80 mm"})


def utilizations(beam, more):
    checked = bd.check(bd.read(beam | {"loads": [*beam["loads"], *more]}))
    return {check.name: check.utilization for check in checked.checks}


def shortfalls(crossed, count):
    """By check: the share by which the sweep's utilization is the higher."""
    beam, length, forces, spacings, keys = crossed
    moving, swept = utilizations(beam, [train(forces, spacings, **keys)]), {}
    positions = list(steps(length, spacings, count))
    for wheels in positions if spacings else positions[: count + 1]:
        points = wheels_as_points(length, wheels, forces, **keys)
        for name, used in utilizations(beam, points).items():
            swept[name] = max(swept.get(name, 0.0), used)
    return {name: 1 - moving.get(name, 0.0) / used for name, used in swept.items() if used}
