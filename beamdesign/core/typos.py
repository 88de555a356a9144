"""Telling a typo from another word, so that no suggestion changes the meaning."""

import re


def is_slip(typed: str, meant: str) -> bool:
    """Word for word the same, but for a letter. "min" is no typo for "max", nor 335 for 355."""
    ours, theirs = (re.findall(r"[^\W\d_]+|[0-9]+", each.casefold()) for each in (typed, meant))
    if len(ours) != len(theirs):
        return _is_near("".join(ours), "".join(theirs), most=1)
    pairs = zip(ours, theirs, strict=True)
    return all(_is_near(one, other, most=2 if len(other) > 6 else 1) for one, other in pairs)


def _is_near(typed: str, meant: str, most: int) -> bool:
    if typed == meant:
        return True
    if typed[:1] != meant[:1] or min(len(typed), len(meant)) < 3:
        return False
    return re.sub(r"\D", "", typed) == re.sub(r"\D", "", meant) and _within(typed, meant, most)


def _within(one: str, other: str, edits: int) -> bool:
    """An edit drops, adds or changes a letter, or swaps two."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not (one and other and edits):
        return max(len(one), len(other)) <= edits
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return any(_within(*rest, edits - 1) for rest in rests)
