"""The CSV tables that ship with the program."""

import csv
import re
from pathlib import Path
from typing import Any

from beamdesign.units import size_in_si


def shipped(folder: str) -> Path:
    """Return the path of `data` or `examples`: in the installed package, or in the checkout."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def read_table(name: str) -> list[dict[str, Any]]:
    """Return the filled cells of each row. A column headed `name (unit)` gives SI floats."""
    with (shipped("data") / name).open(encoding="utf-8", newline="") as file:
        headings, *rows = csv.reader(file)
    columns = []
    for heading in headings:
        match = re.fullmatch(r"(\S+) \((.+)\)", heading)
        columns.append((match[1], size_in_si(match[2])) if match else (heading, 0.0))
    return [
        {
            key: float(cell) * size if size else cell
            for (key, size), cell in zip(columns, row, strict=True)
            if cell
        }
        for row in rows
    ]
