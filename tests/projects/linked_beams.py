"""Small projects, written briefly."""

import beamdesign as bd
from helpers import number, uniform

STEEL = {"standard": "EN 1993-1-1", "families": ["IPE"], "bracing": "continuous"}
WEIGHTLESS = STEEL | {"self_weight": False}


def carries(beam, name, at=None, **keys):
    return {"type": "reaction", "beam": beam, "support": name, **({"at": at} if at else {}), **keys}


def beam(mark, spans, loads, **keys):
    return {"mark": mark, "spans": [f"{span} m" for span in spans], "loads": loads, **keys}


def project(*beams, design=WEIGHTLESS):
    return {row.mark: row for row in bd.schedule({"design": design, "beams": list(beams)}).rows}


def moments(row):
    moment = row.result.analysis.moment
    return number(moment.max.value, "kN*m"), number(moment.min.value, "kN*m")


def winds(first, second, names):
    sizes = zip((first, second), names, strict=True)
    return [uniform(f"{size} kN/m", case="wind", alternative=name) for size, name in sizes]
