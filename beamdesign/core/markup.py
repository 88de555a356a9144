"""Mathematics inside strings: italics, subscripts, powers, roots and stacked fractions.

The marks are private-use characters, which `fields.text` removes from everything a user writes.
So a user's words can be joined to a formula and still never be taken for markup.
"""

import re

ITALIC, END_ITALIC = "\ue000", "\ue001"
SUBSCRIPT, END_SUBSCRIPT = "\ue002", "\ue003"
NUMERATOR, DENOMINATOR, END_FRACTION = "\ue004", "\ue005", "\ue006"
POWER, END_POWER = "\ue007", "\ue008"
ROOT, END_ROOT = "\ue009", "\ue00a"

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_INNERMOST_FRACTION = re.compile(
    f"{NUMERATOR}([^{NUMERATOR}]*?){DENOMINATOR}([^{NUMERATOR}]*?){END_FRACTION}"
)
_INNERMOST_ROOT = re.compile(f"{ROOT}([^{ROOT}]*?){END_ROOT}")
_PLAIN = str.maketrans(
    {SUBSCRIPT: "_", POWER: "^"} | dict.fromkeys((ITALIC, END_ITALIC, END_SUBSCRIPT, END_POWER), "")
)


def variable(name: str) -> str:
    """Return a symbol in italics, with what follows an underscore as its subscript."""
    base, _, subscript = name.partition("_")
    return f"{ITALIC}{base}{END_ITALIC}" + (subscript and f"{SUBSCRIPT}{subscript}{END_SUBSCRIPT}")


def superscript(power: float) -> str:
    text = f"{power:g}"
    return f"{POWER}{text}{END_POWER}" if "." in text else text.translate(_SUPERSCRIPTS)


def fraction(numerator: str, denominator: str) -> str:
    return f"{NUMERATOR}{numerator}{DENOMINATOR}{denominator}{END_FRACTION}"


def root(argument: str) -> str:
    return f"{ROOT}{argument}{END_ROOT}"


def inline(text: str) -> str:
    """Return the text with its fractions on one line, and brackets for the bars of its roots."""

    def rooted(match: re.Match[str]) -> str:
        is_single = not re.search(f"[\\s×·/√²³{NUMERATOR}{POWER}]", match[1])
        return f"√{match[1]}" if is_single else f"√({match[1]})"

    def bracketed(part: str) -> str:
        return f"({part})" if re.search(r"[\s×·/]|^[0-9.]+[^0-9.]", part) else part

    count = 1
    while count:
        text, count = _INNERMOST_ROOT.subn(rooted, text)
    count = 1
    while count:
        text, count = _INNERMOST_FRACTION.subn(
            lambda match: f"{bracketed(match[1])}/{bracketed(match[2])}", text
        )
    return text


def plain(text: str) -> str:
    """Return the text without markup, as a terminal or JSON shows it."""
    return re.sub(f"{SUBSCRIPT}(?=[0-9])", "", inline(text)).translate(_PLAIN)
