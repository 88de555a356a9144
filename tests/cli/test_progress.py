import io
import threading
from unittest.mock import patch

import pytest

import beamdesign as bd
from beamdesign.cli.progress import showing_progress
from beamdesign.core.activity import doing, listening
from helpers import EXAMPLES


class Terminal(io.StringIO):
    def __init__(self, is_a_terminal):
        super().__init__()
        self.is_a_terminal, self.has_shown = is_a_terminal, threading.Event()

    def isatty(self):
        return self.is_a_terminal

    def write(self, text):
        if "IPE300" in text:
            self.has_shown.set()
        return super().write(text)


def test_long_work_is_shown_on_a_terminal_and_then_cleared():
    with patch("sys.stderr", Terminal(True)) as stderr, patch("beamdesign.cli.progress._QUIET", 0):
        with showing_progress():
            doing("Checking IPE300\x1b[2J")
            assert stderr.has_shown.wait(60)
        *_, last, blank, end = stderr.getvalue().split("\r")
    assert "Checking IPE300" in last and "\x1b" not in last
    assert (blank.strip(), end) == ("", "") and len(blank) >= len(last)


@pytest.mark.parametrize(("is_a_terminal", "quiet"), [(False, 0), (True, 600)])
def test_nothing_is_shown_in_a_pipe_or_for_quick_work(is_a_terminal, quiet):
    with (
        patch("sys.stderr", Terminal(is_a_terminal)) as stderr,
        patch("beamdesign.cli.progress._QUIET", quiet),
    ):
        with showing_progress():
            bd.design(bd.read(EXAMPLES / "overhang.toml"))
        assert stderr.getvalue() == ""


def test_a_design_and_its_report_say_what_they_have_reached(tmp_path):
    heard = []
    with listening(heard.append):
        bd.write_report(bd.design(bd.read(EXAMPLES / "overhang.toml")), tmp_path / "a.pdf")
    assert "Checking S250x37.8" in heard and "Writing page 1 of the PDF" in heard
