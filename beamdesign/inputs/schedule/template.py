"""A schedule to start from."""

from pathlib import Path

from beamdesign.inputs.spreadsheets import Cell
from beamdesign.inputs.spreadsheets.delimited import write_delimited
from beamdesign.standards.registry import usual_standard

_STANDARD = usual_standard("steel", "SI").name
_ROWS: list[list[Cell]] = [
    [
        *(
            "Mark",
            "Span (m)",
            "Supports",
            "Width (m)",
            "Dead (kPa)",
            "Live (kPa)",
            "Live point (kN)",
        ),
        *("Section", "Group", "Standard", "Families", "Bracing", "Notes"),
    ],
    [
        "B1",
        6.0,
        "simple",
        3.0,
        3.5,
        2.5,
        None,
        None,
        "floor",
        _STANDARD,
        "IPE",
        "continuous",
        "A group shares one section",
    ],
    [
        "B2",
        5.0,
        "simple",
        3.0,
        3.5,
        2.5,
        "20 @ 2",
        None,
        "floor",
        _STANDARD,
        "IPE",
        "continuous",
        "20 kN at 2 m",
    ],
    [
        "B3",
        "6; 5",
        "continuous",
        2.0,
        3.5,
        2.5,
        None,
        None,
        None,
        _STANDARD,
        "IPE; HEA",
        "supports",
        "Two spans",
    ],
    [
        "B4",
        2.0,
        "cantilever",
        None,
        "4 kN/m",
        "3 kN/m",
        None,
        "IPE 200",
        None,
        _STANDARD,
        None,
        "supports",
        "A section is checked",
    ],
]


def template(path: Path) -> bytes:
    if path.suffix.lower() == ".xlsx":
        from beamdesign.inputs.spreadsheets.workbook import write_workbook

        return write_workbook({"Beams": _ROWS})
    return write_delimited(_ROWS, ",", decimal_comma=False)
