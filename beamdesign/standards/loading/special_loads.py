"""Live loads to which a Eurocode gives factors of their own: storage, and cranes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from beamdesign.model import Beam
from beamdesign.model.load_keys import NamedCase

# EN 1990 table A1.1 (category E), EN 1991-3 table A.2, and EN 1995-1-1 table 2.2.
_STORAGE = {"psi_0": 1.0, "psi_2": 0.8, "durations": "long"}
_CRANE = {"psi_0": 1.0}
_VALUES: dict[str, Any] = {
    "storage": _STORAGE,
    "warehouse": _STORAGE,
    "crane": _CRANE,
    "hoist": _CRANE,
}
_SAID = {"psi_0": "ψ0 = {:g}", "psi_2": "ψ2 = {:g}", "durations": "{}-term duration"}


def for_special_loads(standard: Any, beam: Beam) -> Any:
    """All live load takes their values, unless the user gives others."""
    for word in _words(beam):
        for key, value in _VALUES[word].items():
            if hasattr(standard, key) and "live" not in (given := getattr(standard, key) or {}):
                standard = replace(standard, **{key: {**given, "live": value}})
    return standard


def special_load_cautions(standard: Any, beam: Beam) -> Iterator[str]:
    if not hasattr(standard, "psi_0"):
        return
    is_accompanied = bool(set(beam.cases) - {"dead", "live"})
    for word in _words(beam):
        keys = [key for key in _VALUES[word] if hasattr(standard, key)]
        if is_accompanied or keys != ["psi_0"]:
            taken = (_SAID[key].format(getattr(standard, key)["live"]) for key in keys)
            yield f"With its {word} load, all live load takes {', '.join(taken)}."
    moves = any(load.case == "live" for load in beam.moving_loads.values())
    if moves and is_accompanied and "live" not in (standard.psi_0 or {}):
        yield (
            "The moving load takes ψ0 = 0.7, as a floor does. A crane or hoist takes 1: write"
            ' case = "crane".'
        )


def word_for_live_load(beam: Beam) -> str:
    """The case under which another beam must take this one's live load, to mean the same."""
    return max(_words(beam), key=lambda word: len(_VALUES[word]), default="live")


def _words(beam: Beam) -> list[str]:
    return sorted({load.case.word for load in beam.loads if isinstance(load.case, NamedCase)})
