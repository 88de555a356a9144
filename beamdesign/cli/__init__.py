"""The command line: a thin layer on the library."""

import io
import os
import sys

from beamdesign.cli.app import app
from beamdesign.cli.console import exiting_on_any_error


def main() -> None:
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: PTH123, SIM115
    # A pipe on Windows would otherwise take a code page that has no σ or ⁴.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A workbook that a full disk has cut short would print tracebacks as it is freed.
    sys.unraisablehook = lambda _: None
    with exiting_on_any_error():
        app(prog_name="beamdesign")
