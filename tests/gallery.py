"""Beams that are hard to draw. `python tests/gallery.py FOLDER` writes their reports."""

import sys
from pathlib import Path

import beamdesign as bd
from helpers import EXAMPLES, couple, point, simple, support, uniform
from reference.stepped_trains import train

SI = {"allowable_bending": "160 MPa", "allowable_shear": "100 MPa", "families": ["IPE", "HEM"]}
STRESS = {"allowable_bending": "160 MPa"}
US = {"allowable_bending": "24 ksi", "families": ["W"], "deflection": {"total": "L/360"}}
EVERY_METHOD = ["sections", "areas", "singularity"]
WORDY = "Überdachung Süd, transfer girder on gridline σ–7 over the loading dock & plant room " * 4

BEAMS = {
    "thirty-loads": simple(
        "15.5 m", [point(f"{3 + k * 1.37:.2f} kN", f"{0.5 + k / 2} m") for k in range(30)]
    ),
    "hundred-loads": simple(
        "20 m", [point("1 kN", f"{0.1 + k * 0.198:.3f} m") for k in range(100)]
    ),
    "twelve-spans": {
        "spans": [f"{4 + k % 3} m" for k in range(12)],
        "loads": [uniform("12 kN/m"), *(point("25 kN", f"{2 + 5 * k} m") for k in range(12))],
    },
    "ten-millimeters-apart": simple(
        "12 m",
        [
            *(point(f"{10 + k} kN", f"{10000 + 10 * k} mm") for k in range(4)),
            couple("9 kN*m", "10.04 m"),
            uniform("300 kN/m", start="3 m", end="3.01 m"),
        ],
    ),
    "upward": simple(
        loads=[
            point("30 kN", "2 m", direction="up"),
            uniform(["8 kN/m", "-14 kN/m"], start="1 m"),
            point("20 kN", "5 m", angle="-135 deg"),
        ]
    ),
    "couple-on-support": {
        "length": "9 m",
        "supports": [
            support("pin", "3 m"),
            support("roller", "9 m", rotational_stiffness="4000 kNm/rad"),
        ],
        "hinges": ["7 m"],
        "loads": [
            uniform("10 kN/m", end="3 m"),
            couple("80 kN*m", "3 m", direction="ccw"),
            point("15 kN", "3 m"),
            uniform(["48 kN/m", "0"], start="3 m", exponent=3),
        ],
    },
    "no-load": simple(loads=[], design=SI | {"self_weight": False}),
    "stacked": simple(loads=[uniform(f"{k + 1} kN/m", start=f"{k / 4} m") for k in range(7)]),
    "very-large": simple("2 km", [uniform("1e5 kN/m"), point("3.3e7 kN", "700 m")]),
    "very-small": simple(
        "4 mm",
        [uniform("0.002 N/m"), point("1e-5 N", "1 mm")],
        section={"shape": "rectangle", "width": "0.5 mm", "depth": "0.02 mm"},
    ),
    "long-title": simple(
        loads=[uniform("10 kN/m", label=WORDY)],
        title=WORDY,
        project=dict.fromkeys(["name", "number", "engineer", "checker", "date", "revision"], WORDY),
    ),
    "us-cantilever": {
        "length": "12'-6\"",
        "supports": [support("fixed", "12'-6\"")],
        "loads": [point("1,500 lb", 0), uniform(["0", "360 plf"]), couple("2000 ft-lb", "5 ft")],
        "design": US,
    },
    **{
        name: {
            "length": "19 m",
            "supports": [support("pin", f"{x} m", bearing="90 mm") for x in (1.5, 6, 10, 14, 19)],
            "loads": [
                uniform("2 kN/m", case="dead"),
                uniform("3 kN/m", case="live"),
                uniform("-4 kN/m", case="wind"),
                point("6 kN", "8 m", case="snow"),
            ],
            "design": {"standard": standard, "bracing": {"top": ["3 m", "8 m", "8.01 m"]}, **more},
        }
        for name, standard, more in (
            ("aisc", "AISC 360-22", {"families": ["C"]}),
            ("eurocode", "EN 1993-1-1", {"families": ["IPE"], "pattern": False}),
            ("nds", "NDS 2018", {"material": "24F-V4", "wet": True}),
        )
    },
    "truck": {
        "length": "26 m",
        "supports": [support("pin", f"{x} m") for x in (2, 10, 19, 26)],
        "hinges": ["12 m"],
        "loads": [
            uniform("4 kN/m"),
            point("10 kN", "15 m"),
            train([18, 70, 70, 55, 55], [3.6, 1.2, 6.6, 1.2], impact=0.3),
        ],
    },
    "long-train": simple("3 m", [train([20] * 12, [1.5] * 11, start="0.2 m")]),
    "tee": simple(
        "14 ft",
        [
            uniform("30 psf", width="6 ft", case="dead"),
            uniform("50 psf", width="6 ft", case="live"),
        ],
        section="WT7x19",
        design={"standard": "AISC 360-22"},
    ),
    "angle": simple("2.4 m", [uniform("4 kN/m")], section="L150x90x10", design=STRESS),
    "built-up": simple(
        section={
            "parts": [
                {"name": "IPE300", "y": "12 mm"},
                {"width": "200 mm", "depth": "12 mm", "y": "0 mm"},
            ]
        },
        design=STRESS,
    ),
    "flat-channel": simple(
        "2 m",
        [uniform("1 kN/m", case="dead"), point("2 kN", "1 m", case="live")],
        section="UPN200",
        design={"standard": "EN 1993-1-1", "orientation": "flat"},
    ),
    "failing": simple(section="C200x17.1", design=SI | {"max_depth": "180 mm"}),
}
NAMES = [*BEAMS, "letters"]


def write(name, folder):
    path = Path(folder) / f"{name}.pdf"
    if name == "letters":
        bd.write_report(bd.explain(EXAMPLES / "letters.toml", EVERY_METHOD), path)
        return path
    job = bd.read({"title": name, "design": SI} | BEAMS[name])
    method = (
        "areas" if name == "thirty-loads" else EVERY_METHOD if len(job.beam.loads) < 7 else None
    )
    bd.write_report(bd.check(job) if job.section else bd.design(job), path, method=method)
    return path


if __name__ == "__main__":
    for each in NAMES:
        print(write(each, sys.argv[1]))
