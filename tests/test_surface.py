import subprocess
import sys

import pytest

import surface
from helpers import ROOT


@pytest.mark.slow
def test_the_public_surface_is_as_recorded():
    now, promised = surface.surface(), surface.recorded()
    # An argument that was required may gain a default.
    kept = now | {line.partition(" = ")[0] for line in now}
    assert sorted(promised - kept) == [], "these were promised, and must keep working"
    assert sorted(now - promised) == [], "if these are meant to be public: python tests/surface.py"


@pytest.mark.slow
def test_importing_the_package_leaves_the_heavy_ones_for_later():
    heavy = "{'pandas', 'pint', 'reportlab', 'openpyxl', 'starlette'}"
    code = f"import sys, beamdesign; print({heavy} & sys.modules.keys())"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip()
        == "set()"
    )
