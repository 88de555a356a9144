"""Errors and cautions as the page shows them: in the form's words, beside the field at fault."""

import re
from typing import Any

from beamdesign.core.errors import MOST_SHOWN, BeamDesignError, ErrorCode, quoted
from beamdesign.core.markup import plain
from beamdesign.core.messages import capitalized, for_form, joined
from beamdesign.inputs.places import field_name
from beamdesign.web import wire
from beamdesign.web.form.controls import Found, walk
from beamdesign.web.form.whole_form import form

_IN_A_PROJECT = re.compile(r"^beams\[\d+\](?: \(.*\))?\.?")
_NUMBERS_WITH_A_COMMA = re.compile(r"[0-9.]+,[0-9.,]+")


def in_plain_words(text: str) -> str:
    """Return an error's or a caution's wording for a form, as a sentence with no markup."""
    return capitalized(plain(for_form(text)))


def faults(error: BeamDesignError, entries: dict[str, Any]) -> list[wire.Fault]:
    """Return each error with the field that it belongs beside, and that field's label."""
    controls = {field_name(each.place): each for each in walk(form(), entries)}
    return [_fault(each, controls) for each in error.errors[:MOST_SHOWN]]


def summary(error: BeamDesignError, entries: dict[str, Any]) -> str:
    """Return the errors as one paragraph, each after the label of its field."""
    return " ".join(joined(": ", each["where"], each["problem"]) for each in faults(error, entries))


def _fault(error: BeamDesignError, controls: dict[str, Found]) -> wire.Fault:
    name = field = _IN_A_PROJECT.sub("", error.field)
    while name not in controls:  # the nearest control that encloses the field
        name = re.sub(r"(?:^|\.)[^.]*$|\[\d+\]$", "", name) if name[-1] != "]" else name[:-1]
        name = re.sub(r"\[\d+$", "", name)
    found = controls[name]
    is_a_box = found.control.kind in ("text", "words", "line") and name == field
    is_blank = is_a_box and (found.value in ("", []) or error.code == ErrorCode.MISSING_KEY)
    is_blank |= found.control.kind == "pair" and isinstance(found.value, list) and "" in found.value
    if is_blank and (found.value is not None or not for_form(error.hint)):
        problem = "Fill this in."
    elif error.code == ErrorCode.INCOMPLETE and (typed := _numbers_with_a_comma(found.value)):
        problem = (
            f"{quoted(typed)} could be one number or several. For several, put a space after each"
            " comma. For one, write it with no comma."
        )
    else:
        problem = in_plain_words(error.problem)
    return {
        "field": field,
        "where": _label(name, found),
        "problem": problem,
        # A box with no value at all is blank too, such as the spacing of a second wheel.
        "isBlank": is_blank or (is_a_box and found.value is None),
    }


def _label(name: str, found: Found) -> str:
    labels = [each for each in found.labels if each not in ("Standard", "Shape")]
    if name.startswith("section"):
        labels.insert(0, "Section")
    if not labels:
        return "Design" if name == "design" else ""
    return ", ".join(labels) + ("s" if found.control.kind == "list" else "")


def _numbers_with_a_comma(value: object) -> str:
    """Return an entry such as "4,5", which the page leaves without a unit because it is unclear."""
    typed = map(str, value if isinstance(value, list) else [value])
    return next(filter(_NUMBERS_WITH_A_COMMA.fullmatch, typed), "")
