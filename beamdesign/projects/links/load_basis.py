"""Whether a load case means the same to two beams, whatever lies between them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from beamdesign.core.errors import ErrorCode
from beamdesign.model.loads import load_words
from beamdesign.standards import Standard

_AT_STRENGTH_LEVEL = {"ASCE 7-22": ("wind", "snow"), "ASCE 7-16": ("wind",)}
_BY_THE_WEATHER = ("snow", "rain", "wind")
_KEYS_BY_CASE = ("durations", "psi_0", "psi_2")
_CODE = "combinations"


class LoadBasis(NamedTuple):
    """What one beam takes a case to be: by its loading code, or by a key that it gives."""

    mark: str
    case: str
    key: str
    value: object


def meanings_of(
    mark: str,
    cases: Iterable[str],
    code: str | None,
    standard: Standard,
    above: Iterable[LoadBasis],
) -> tuple[LoadBasis, ...]:
    """A beam's own, and those from above on which it is silent."""
    own = []
    for case in cases:
        own.append(LoadBasis(mark, case, _CODE, _edition(code)))
        given = {key: _by_case(standard, key).get(case) for key in _KEYS_BY_CASE}
        own += [LoadBasis(mark, case, *each) for each in given.items() if each[1] is not None]
    settled = {(each.case, each.key) for each in own if each.value is not None}
    inherited = {each[1:]: each for each in above if (each.case, each.key) not in settled}
    return (*own, *inherited.values())


def marks_by_snow_code(meanings: Iterable[LoadBasis]) -> defaultdict[object, list[str]]:
    """Return the marks of the beams that have snow load, under the loading code of each."""
    marks = defaultdict(list)
    for each in meanings:
        if (each.case, each.key) == ("snow", _CODE):
            marks[each.value].append(each.mark)
    return marks


def compare(meaning: LoadBasis, code: str | None, standard: Standard) -> Iterator[str]:
    """Refuses a case that the carrying beam would take wrongly, and gives any cautions."""
    mark, case, key, value = meaning
    if key == _CODE:
        yield from _compare_codes(mark, case, str(value) if value else None, _edition(code))
    elif hasattr(standard, key) and case not in _by_case(standard, key):
        raise ErrorCode.CONFLICT.error(
            f"{mark} gives its {load_words([case])} {key} = {value}, and this beam would take the"
            " usual value.",
            hint=f"Give this beam {key} for {load_words([case])} too.",
        )


def _compare_codes(mark: str, case: str, theirs: str | None, ours: str | None) -> Iterator[str]:
    if theirs == ours:
        return
    is_foreign = bool(theirs and ours and theirs[:2] != ours[:2])
    if case in _BY_THE_WEATHER:
        was, now = (case in _AT_STRENGTH_LEVEL.get(each or "", ()) for each in (theirs, ours))
        if (now and not was) or (theirs and ours and was != now) or is_foreign:
            source = f"is by {theirs}" if theirs else "names no loading code"
            raise ErrorCode.CONFLICT.error(
                f"{mark} {source} and this beam is by {ours}, where {case} load does not mean the"
                " same.",
                hint=f"Give both the same combinations{_in_common(theirs, ours)}.",
            )
        if was:
            yield (
                f"The {case} load from {mark} is at strength level, by {theirs}. It takes this"
                " beam's own factors."
            )
    if is_foreign:
        yield f"The loads from {mark} are by {theirs}, and take the factors of {ours} here."


def _in_common(theirs: str | None, ours: str | None) -> str:
    if {theirs, ours} <= _AT_STRENGTH_LEVEL.keys():
        return ', those of the edition that the load is from: combinations = "ASCE 7-16"'
    return ""


def _by_case(standard: Standard, key: str) -> Mapping[str, object]:
    return getattr(standard, key, None) or {}


def _edition(code: str | None) -> str | None:
    """None for loads as given, or under the user's own factors."""
    if code and code.startswith("EN 1990"):
        return "EN 1990"
    return code if code in _AT_STRENGTH_LEVEL else None
