"""How far the patterns that are tried fall short of all 128, on random beams of seven spans.

Run as `python benchmarks/patterns.py`. The loads of each beam are scaled to a utilization near 1.
"""

import random
from itertools import accumulate, compress, pairwise, product
from unittest.mock import patch

import beamdesign as bd

STANDARDS = {
    "AISC": ("W14x22", {"standard": "AISC 360-22", "bracing": "continuous"}, 150),
    "Eurocode": ("IPE300", {"standard": "EN 1993-1-1"}, 100),
}


def live_loads(spans, chance):
    for start, end in pairwise(accumulate(spans, initial=0)):
        if chance.random() < 0.5:
            at = f"{chance.randint(start + 1, end - 1)} m"
            yield {"type": "point", "force": f"{chance.randint(10, 50)} kN", "at": at}
        else:
            size = f"{chance.randint(2, 12)} kN/m"
            yield {
                "type": "distributed",
                "intensity": size,
                "start": f"{start} m",
                "end": f"{end} m",
            }


def bending(spans, live, section, design):
    loads = [{"type": "distributed", "intensity": "2 kN/m", "case": "dead"}]
    loads += [each | {"case": "live"} for each in live]
    beam = {"spans": [f"{span} m" for span in spans], "loads": loads, "section": section}
    return bd.check(bd.read(beam | {"design": design | {"deflection": {}}})).checks[0].utilization


def shortfalls(section, design, chance):
    spans = [chance.randint(3, 12) for _ in range(7)]
    live = list(live_loads(spans, chance))
    unscaled = bending(spans, live, section, design | {"combinations": [{"dead": 1, "live": 1}]})
    design = design | {"combinations": [dict.fromkeys(("dead", "live"), round(1 / unscaled, 4))]}
    worst = max(
        bending(spans, compress(live, choice), section, design | {"pattern": False})
        for choice in product([0, 1], repeat=7)
    )
    with patch("beamdesign.member_design.pattern_search.CLOSE_TO_LIMIT", 100):
        unsearched = bending(spans, live, section, design)
    return 1 - unsearched / worst, 1 - bending(spans, live, section, design) / worst


if __name__ == "__main__":
    for name, (section, design, count) in STANDARDS.items():
        found = [shortfalls(section, design, random.Random(seed)) for seed in range(count)]
        without, searched = (max(each) for each in zip(*found, strict=True))
        print(f"{name}, {count} beams: {without:.2%} without the search, {searched:.2%} with it")
