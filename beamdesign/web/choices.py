"""What the page needs before it can lay out a form, all of it taken from the library."""

from typing import Any

from beamdesign.report.working import METHODS
from beamdesign.sections import FAMILIES
from beamdesign.web.editing.starters import STARTERS, example_titles
from beamdesign.web.form.beam_controls import area_load
from beamdesign.web.form.design_controls import STANDARD_WORDS
from beamdesign.web.form.field_units import field_units
from beamdesign.web.form.whole_form import file_control
from beamdesign.writing import PAPERS

_METHOD_WORDS = {
    "sections": "Method of sections",
    "areas": "Method of areas",
    "singularity": "Singularity functions",
}


def form_choices() -> dict[str, Any]:
    return {
        "form": file_control().described(),
        "areaLoad": [each.described() for each in area_load()],
        "units": field_units(),
        "standards": list(STANDARD_WORDS.items()),
        "starters": [[name, each.label, each.about] for name, each in STARTERS.items()],
        "examples": list(example_titles().items()),
        "methods": [(name, _METHOD_WORDS.get(name, name)) for name in METHODS],
        "families": [(name, f"{name}: {each.description}") for name, each in FAMILIES.items()],
        "papers": PAPERS,
    }
