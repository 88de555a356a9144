"""Reading numbers as people type them: fractions, grouped digits, decimal commas, powers of ten."""

import re
import unicodedata

from beamdesign.core.errors import BeamDesignError, ErrorCode

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("·⋅∙•", "*")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("º˚", "°")
    | {"×": "x", "✕": "x"}
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
)
_FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")

FRACTION = r"(?:[0-9]+(?: ?- ?| ))?[0-9]+ ?/ ?[0-9]+"
_DECIMAL = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*\.?"
_POWER_OF_TEN = r"(?:[eE]| ?[xX*] ?10 ?(?:\^|\*\*) ?)([+-]?[0-9]+)"
UNSIGNED = rf"(?:{FRACTION}|{_DECIMAL}(?:{_POWER_OF_TEN})?)"


def tidied(text: str) -> str:
    """The text in plain keyboard characters, with single spaces."""
    if not text.isascii():
        # These come first, since Unicode's own folding reads 1½ as 11/2 and 10³ as 103.
        text = re.sub("[¼-¾⅐-⅞]", lambda glyph: " " + unicodedata.normalize("NFKC", glyph[0]), text)
        text = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda run: "^" + run[0].translate(_FROM_SUPERSCRIPT), text)
        text = re.sub("[₀-₉]", "?", text)
        text = unicodedata.normalize("NFKC", text.translate(_TYPOGRAPHY)).translate(_TYPOGRAPHY)
    return " ".join(text.replace("''", '"').split())


def read_number(text: str, *, us_units: bool) -> float:
    """The value of text that matches `UNSIGNED`. With US units a lone comma marks thousands."""
    if text.replace(".", "", 1).isdigit():
        return float(text)
    if "/" in text:
        return _fraction(text)
    digits, *power = re.split(_POWER_OF_TEN, text)
    return float(f"{_without_commas(digits, us_units)}e{power[0] if power else 0}")


def _fraction(text: str) -> float:
    *whole, numerator, denominator = map(float, re.findall("[0-9]+", text))
    if denominator == 0:
        raise BeamDesignError("divides by zero.")
    if whole and numerator >= denominator:
        raise BeamDesignError("has a fraction of 1 or more after a whole number.")
    return sum(whole) + numerator / denominator


def _without_commas(digits: str, us_units: bool) -> str:
    """The digits with no grouping, and a point for any decimal comma."""
    if re.fullmatch(r"[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}(\.[0-9]*)?", digits):  # lakhs and crores
        return digits.replace(",", "")
    if re.search(r",[0-9]{3}(?![0-9])", digits):
        is_grouped = re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits)
        has_a_second_mark = re.search(r",.*[.,][0-9]", digits)
        if not (is_grouped and (us_units or has_a_second_mark)):
            raise ErrorCode.AMBIGUOUS.error(
                "is ambiguous: the comma may mark thousands or decimals.",
                hint="Leave it out, or write a decimal point.",
            )
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]+|\.[0-9]{3})", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(" ", "").replace(",", ".")
    if digits.count(".") > 1:
        raise BeamDesignError("has more than one decimal mark.")
    return digits
