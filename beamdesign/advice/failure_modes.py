"""Why a section fails, in the terms that decide what to try."""

from beamdesign.core.errors import listed
from beamdesign.member_design import CheckedSection
from beamdesign.standards import LimitState

_WORDS = {
    "deflection-total": "total deflection",
    "deflection-live": "live load deflection",
    "bearing-bending": "bearing with bending",
    "compression": "column buckling",
    "combined": "combined stress",
    "depth": "the limit on depth",
    "width": "the limit on width",
    "slope": "the limit on slope",
}
_STRENGTH = ("bending", "shear", "bearing", "bearing-bending", "compression", "combined")


def failures(checked: CheckedSection) -> list[LimitState]:
    """The worst first."""
    failing = (each for each in checked.checks if each.utilization > 1)
    return sorted(failing, key=lambda each: -each.utilization)


def is_of_strength(state: LimitState) -> bool:
    return state.name in _STRENGTH


def what_governs(checked: CheckedSection, *, buckles: bool) -> str:
    """`buckles` is whether bracing is known to be the trouble with its bending."""
    names = [each.name for each in failures(checked)]
    if "deflection-total" in names and "deflection-live" in names:
        names = ["deflection" if each.startswith("deflection") else each for each in names]
    words = _WORDS | ({"bending": "lateral buckling"} if buckles else {})
    return listed([words.get(each, each) for each in dict.fromkeys(names)][:3], "and")
