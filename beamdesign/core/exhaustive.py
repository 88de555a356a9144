"""The switch that turns off every shortcut, so that tests can show that none changes a result."""

import os


def is_exhaustive() -> bool:
    """Return whether `BEAMDESIGN_EXHAUSTIVE` is set, to anything but 0."""
    return os.environ.get("BEAMDESIGN_EXHAUSTIVE", "") not in ("", "0")
