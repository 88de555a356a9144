"""Removing the differences in typing that never change what a word means."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def normalize(text: str, longest: int | None = 200) -> str:
    """Return the text in lower case, with no accents and single spaces, cut to `longest`."""
    shortened = " ".join(text.split())[:longest]
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", shortened.casefold()))


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """Return the normalized words, numbers and arithmetic signs of a heading or a cell.

    `D.L.` and `G_k` are one word each, and `wDL` is two.
    """
    text = normalize(unicodedata.normalize("NFKD", text))
    text = re.sub(r"(?<!\w)(?:[a-z]\.)+[a-z]\b", lambda dotted: dotted[0].replace(".", ""), text)
    text = re.sub(r"(?<!\w)([gqsw])[_,]k\b", r"\1k", text)
    text = re.sub(r"\bd['’]", "", text)
    text = re.sub(r"\b([wp])(dl|ll|sdl)\b", r"\1 \2", text)
    return tuple(re.findall(r"[^\W\d_]+|[0-9]+|[+%=×]", text))


def joined_words(text: str) -> str:
    """Return the words of a heading or a cell run together, so that `Trib. W` is `tribw`."""
    return "".join(words_of(text))
