"""The library's refusals and cautions, which speak of a file's keys, in the words of the form."""

import re
from typing import Any

from beamdesign.core.errors import MOST_SHOWN, BeamDesignError, ErrorCode
from beamdesign.core.markup import plain
from beamdesign.inputs.places import field_name
from beamdesign.web.form.controls import Found, spoken, walk
from beamdesign.web.form.whole_form import form

_IN_A_PROJECT = re.compile(r"^beams\[\d+\](?: \(.*\))?\.?")
_REWORDED = {
    r"which only explain takes, and then for every value": "so every value must be, Length first",
    r"which only solve can find": "which only the mode Solve can find",
    r"[Gg]ive length and supports, or spans = \[.*?\]": "Give the length and the supports",
    r"An intensity is a pressure when.*": "For another kind of load, change its type.",
    r" Correct the row on the page; or .*": "",
    r"\bRemove (?:this key|the key)": "Clear this field",
    r"say what (?:it|each) is under \[columns\].*": "rename or remove it in the table.",
    r'set ([a-z ]+) to "ignore" under \[columns\] in the settings': r"remove \1 from the table",
    r"under \[design\]": "under Design",
    r"\[design\]": "Design",
    r"\bloads\[(\d+)\]": r"load \1",
    r"\bsupports\[(\d+)\]": r"support \1",
    r"\bparts\[(\d+)\]": r"part \1",
    r'\b([Ww]rite|[Aa]dd|[Gg]ive|[Ss]et) combinations = "none"': r'\1 "none" as the combinations',
    r"\b(?:Set|Write|Add) (\w+) = true\b": r"Tick \1",
    r"\b(?:Set|Write|Add) (\w+) = false\b": r"Untick \1",
    r"\b(?:(?:set|write|add) )?(\w+) = true\b": r"tick \1",
    r"\b(?:(?:set|write|add) )?(\w+) = false\b": r"untick \1",
    r"\b(?:Write|Add|Use|Give) (\w+) = (?=[\"\[{])": r"Set \1 to ",
    r"\b(?:write|add|use|give) (\w+) = (?=[\"\[{])": r"set \1 to ",
    r"\b(\w+) = (?=[\"\[{])": r"\1 set to ",
    r"`?beamdesign sections[^.]*? lists": "Sections, at the top of the page, lists",
    r"\b(this|[Uu]nknown|other|another|such) key\b": r"\1 field",
    r"\bdesign\.(?=[a-z])": "",
    r"`": "",
}
_KEY = re.compile(r'"[^"]*"|\b[a-z]{2,}(?:_[a-z]{2,})+\b')


def in_plain_words(text: str) -> str:
    """What a user typed stands in quotes, and is left as it is."""
    text = plain(text)
    for pattern, words in _REWORDED.items():
        text = re.sub(pattern, words, text)
    text = _KEY.sub(lambda key: key[0] if key[0].startswith('"') else spoken(key[0]), text)
    return text[:1].upper() + text[1:]


def faults(error: BeamDesignError, entries: dict[str, Any]) -> list[dict[str, Any]]:
    """Each with the field that it belongs beside, and that field's name in words."""
    known = {field_name(each.place): each for each in walk(form(), entries)}
    return [_fault(each, known) for each in error.errors[:MOST_SHOWN]]


def summary(error: BeamDesignError, entries: dict[str, Any]) -> str:
    found = faults(error, entries)
    return " ".join(": ".join(filter(None, (each["where"], each["problem"]))) for each in found)


def _fault(error: BeamDesignError, known: dict[str, Found]) -> dict[str, Any]:
    name = field = _IN_A_PROJECT.sub("", error.field)
    while name not in known:
        name = re.sub(r"(?:^|\.)[^.]*$|\[\d+\]$", "", name) if name[-1] != "]" else name[:-1]
        name = re.sub(r"\[\d+$", "", name)
    found = known[name]
    labels = [each for each in found.labels if each not in ("Standard", "Shape")]
    if name.startswith("section"):
        labels.insert(0, "Section")
    where = ", ".join(labels) or ("Design" if name == "design" else "")
    if found.control.kind == "list" and labels:
        where += "s"
    is_a_box = found.control.kind in ("text", "words", "line") and name == field
    is_blank = is_a_box and (found.value in ("", []) or error.code == ErrorCode.MISSING_KEY)
    is_blank |= found.control.kind == "pair" and isinstance(found.value, list) and "" in found.value
    problem = in_plain_words(error.problem)
    if is_blank and (found.value is not None or "," not in problem):
        problem = "Fill this in."
    elif error.code == ErrorCode.MISSING_KEY:
        problem = problem.replace("This field is missing.", "This is needed.")
    if unclear := re.match(r'("[0-9.]+,[0-9.,]+") has no unit', problem):
        problem = (
            f"{unclear[1]} could be one number or several. For several, put a space after each"
            " comma. For one, write it with no comma."
        )
    is_blank |= is_a_box and found.value is None  # such as the spacing of a second wheel
    return {"field": field, "where": where, "problem": problem, "isBlank": is_blank}
