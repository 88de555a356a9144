"""A progress line on the terminal, for work that takes more than a second."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from shutil import get_terminal_size

from beamdesign.core.activity import listening

_QUIET, _REFRESH = 1.0, 0.2
"""In seconds: the delay before progress is shown, and the interval between redraws."""


class _Line(threading.Thread):
    """One line of standard error, which is left blank at the end."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.heading, self.words, self.is_done = "", "Working", threading.Event()

    def hear(self, words: str) -> None:
        self.words = words

    def run(self) -> None:
        start, turns, width = time.monotonic(), cycle("|/-\\"), 0
        while not self.is_done.wait(_REFRESH if width else _QUIET):
            said = f"{next(turns)} {time.monotonic() - start:.0f} s  {self.heading}{self.words}"
            text = "".join(filter(str.isprintable, said))[: get_terminal_size().columns - 1]
            width = max(width, len(text))
            print(f"\r{text:{width}}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def showing_progress(*, is_wanted: bool = True) -> Iterator[_Line]:
    """Show a progress line while the context lasts. Nothing else may be printed meanwhile."""
    line = _Line()
    if not (is_wanted and sys.stderr.isatty()):
        yield line
        return
    line.start()
    try:
        with listening(line.hear):
            yield line
    finally:
        line.is_done.set()
        line.join()
