"""Combinations as a code prints them: "1.0G - 1.5W", "1.2D + 1.6(Lr or S)", "1.3G1 + 1.5G2"."""

import re
from collections.abc import Mapping
from itertools import islice, product
from typing import Any

from beamdesign.core.errors import quoted
from beamdesign.inputs.beam_file.load_phrases import is_upward
from beamdesign.model.combinations import MOST_COMBINATIONS
from beamdesign.model.load_keys import CASE_WORDS, UPLIFT_WORDS
from beamdesign.standards.registry import begins_as_a_code
from beamdesign.units.numerals import tidied

_FACTOR = r"([0-9]+,[0-9]{1,2}|[0-9]*\.?[0-9]+)? ?[*x]? ?"
_LOAD = re.compile(rf" ?{_FACTOR}([^\W\d][\w ]*)")
_TERM = re.compile(rf" ?(?P<sign>[-+±]) ?(?:{_FACTOR}\((?P<choices>[^()]+)\) ?|(?P<one>[^-+±()]+))")

Choices = list[tuple[str, float]]


class CombinationWords:
    """Expands combinations typed as sums into tables of factors, for a beam with these loads."""

    def __init__(self, loads: object, cautions: list[str]) -> None:
        self._cautions = cautions
        self._senses: dict[str | None, set[bool]] = {}
        for load in loads if isinstance(loads, list) else ():
            if isinstance(load, Mapping):
                case = CASE_WORDS.get(load.get("case"))
                self._senses.setdefault(case, set()).add(is_upward(load))
        # "Wind uplift" names the wind only if that is what all of the wind is.
        self._is_all_uplift = self._senses.get("wind") == {True}

    def _case_of(self, typed: object) -> str | None:
        return CASE_WORDS.get(typed) or (UPLIFT_WORDS.get(typed) if self._is_all_uplift else None)

    def canonical(self, given: object) -> object:
        if isinstance(given, str):
            is_a_sum = "+" in given or (len(given) <= 200 and len(self._terms(given) or ()) > 1)
            if not is_a_sum or begins_as_a_code(given):
                return given
        each = [given] if isinstance(given, str | Mapping) else given
        if not isinstance(each, list | tuple):
            return given
        return [made for entry in each for made in self._expanded(entry)]

    def _expanded(self, entry: object) -> list[Any]:
        if isinstance(entry, Mapping):
            return [self._with_plain_wind(entry)]
        terms = self._terms(entry) if isinstance(entry, str) and len(entry) <= 200 else None
        if not terms:
            return [entry]
        made = []
        for chosen in islice(product(*terms), MOST_COMBINATIONS + 1):
            factors: dict[str, float] = {}
            for case, factor in chosen:
                if case in factors and (case != "dead" or min(factor, factors[case]) < 0):
                    return [entry]
                if factors.get(case, factor) != factor:
                    factor = max(factor, factors[case])
                    self._cautions.append(
                        f"In {quoted(entry)}, all dead load takes the greater factor, {factor:g}."
                        " Where dead load relieves the beam, add a combination with its least."
                    )
                factors[case] = factor
            made.append(factors)
        return made

    def _with_plain_wind(self, factors: Mapping[Any, Any]) -> Mapping[Any, Any]:
        keys = [key for key in factors if self._case_of(key) == "wind"]
        if len(keys) != 1 or tidied(str(factors[keys[0]])).startswith("-"):
            return factors
        return {"wind" if key == keys[0] else key: value for key, value in factors.items()}

    def _terms(self, typed: str) -> list[Choices] | None:
        """Return, for each term of the sum, the cases and factors that it may stand for."""
        text = tidied(typed).replace("+/-", "±")
        text = text if text.startswith(("-", "+", "±")) else f"+{text}"
        matches = list(_TERM.finditer(text))
        if "".join(each[0] for each in matches) != text:
            return None
        terms = []
        for match in matches:
            choices: Choices = []
            for choice in (
                re.split(r"(?i) or ", match["choices"]) if match["choices"] else [match["one"]]
            ):
                load = _LOAD.fullmatch(choice)
                if not (load and (case := self._case_of(load[2]))):
                    return None
                factor = round(_number(match[2]) * _number(load[1]), 10)
                choices += [
                    (case, sign * factor) for sign in self._signs(match["sign"], case, typed)
                ]
            terms.append(choices)
        return terms

    def _signs(self, sign: str, case: str, typed: str) -> tuple[int, ...]:
        if sign == "-" and True in self._senses.get(case, ()):
            self._cautions.append(
                f"In {quoted(typed)}, the minus would reverse a load that already acts upward, so"
                " both senses are tried."
            )
            return 1, -1
        return {"+": (1,), "-": (-1,), "±": (1, -1)}[sign]


def _number(text: str | None) -> float:
    return float((text or "1").replace(",", "."))
