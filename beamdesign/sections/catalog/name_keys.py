"""Section names reduced to their letters and numbers, so that any spelling finds the section."""

import re
from typing import TypeAlias

from beamdesign.core.errors import BeamDesignError
from beamdesign.units.numerals import FRACTION, read_number, tidied

NameKey: TypeAlias = tuple[str, tuple[float, ...]]

NUMBER = re.compile(rf"{FRACTION}|[0-9]*[.,]?[0-9]+")
_NO_LETTER = re.compile("[^a-z]+(?:x[0-9][^a-z]*)*")
_SYNONYMS = (
    (r"\bdouble[ -]?(?:extra|x)[ -]?strong\b|xx[ -]?strong", "xxs"),
    (r"extra[ -]?strong|x[ -]?strong", "xs"),
    (r"standard", "std"),
    (r"^glulam|^glb", "gl"),
    (r"^flat", "fl"),
    (r"^wf", "w"),
    # An x that parts two numbers is no letter of the name.
    (r'(?<=[0-9])"? ?(?:x|\*|by) ?(?=[0-9.])', ";"),
)


def name_key(name: str) -> NameKey:
    """Return a name's letters and numbers: `HE 200 A` and `hea200` both give ("hea", (200,))."""
    text = tidied(name[:100]).lower() + ("?" if name[100:].strip() else "")  # no name is that long
    for pattern, replacement in _SYNONYMS:
        text = re.sub(pattern, replacement, text)
    numbers = list(numbers_in(text))
    letters = re.sub(r'[ ;."-]', "", NUMBER.sub("", text))
    if letters == "shs" and len(numbers) == 3 and numbers[0] == numbers[1]:
        del numbers[0]
    if letters == "fl":  # mills give width and thickness in either order
        numbers.sort(reverse=True)
    return letters, tuple(numbers)


def numbers_in(text: str) -> tuple[float, ...]:
    """Return the numbers in a name, or none at all if any is malformed."""
    try:
        return tuple(
            read_number(number.replace(",", "."), us_units=True) for number in NUMBER.findall(text)
        )
    except BeamDesignError:
        return ()


def letters_of(name: str) -> str:
    """Return the letters of a name as the tables spell it, far more quickly than `name_key`."""
    return _NO_LETTER.sub("", name.lower())
