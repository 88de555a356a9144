"""The part of a project that decides one beam's result."""

from beamdesign.core.fields import normalized_key
from beamdesign.editing.entries import Entries, beams_of, design_of, links_of, mark_of, tables_of
from beamdesign.model.load_keys import CASE_WORDS


def needed_for(project: Entries, index: int) -> tuple[Entries, int]:
    """Return the project with only the beams that one depends on, and that beam's new index."""
    beams, wanted, pending = beams_of(project), set(), [index]
    marks = [normalized_key(mark_of(each)) for each in beams]
    groups = [normalized_key(str(each.get("group", ""))) for each in beams]
    carried = [{normalized_key(str(link["beam"])) for link in links_of(each)} for each in beams]
    # A beam below can decide the edition of ASCE 7 that snow load takes.
    looks_below = "combinations" not in design_of(project) and any(map(_has_snow, beams))
    while pending:
        wanted.add(n := pending.pop())
        names = {marks[n], *carried[n]}
        names |= {marks[m] for m, each in enumerate(carried) if looks_below and marks[n] in each}
        related = (
            m for m in range(len(beams)) if marks[m] in names or groups[m] == groups[n] != ""
        )
        pending += [m for m in related if m not in wanted and m not in pending]
    order = sorted(wanted)
    return project | {"beams": [beams[n] for n in order]}, order.index(index)


def _has_snow(beam: Entries) -> bool:
    return any(CASE_WORDS.get(each.get("case")) == "snow" for each in tables_of(beam, "loads"))
