"""Reading a file of limited size, and decoding its text in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from beamdesign.core.errors import ErrorCode

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Text(NamedTuple):
    content: str
    notes: tuple[str, ...] = ()


def read_bytes(path: Path, most: int) -> bytes:
    """Return the contents of a file that has at most `most` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise ErrorCode.FILE.error(
            "there is no such file.", hint="Check the name and the folder."
        ) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or error
        raise ErrorCode.FILE.error(f"this cannot be read: {reason}.") from None
    if len(data) > most:
        raise ErrorCode.TOO_LARGE.error(f"the file is larger than the limit of {most // 10**6} MB.")
    return data


def decoded(data: bytes) -> Text:
    """Return the text with no byte-order mark and Unix line endings, and notes on its encoding."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    notes: tuple[str, ...] = ()
    try:
        try:
            content = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding or data.startswith(codecs.BOM_UTF8):
                raise
            encoding = _code_page(data)
            content = data.decode(encoding)
            notes = (
                f"The file is not UTF-8, so its accents are read by the code page {encoding}.",
            )
    except UnicodeDecodeError:
        content = "\0"
    if content.count("\0") > len(content) / 20:
        raise ErrorCode.FILE.error(
            "this is not readable text.", hint="Save it as plain text, in UTF-8."
        )
    content = content.replace("\0", "").lstrip("\ufeff").rstrip("\x1a")
    return Text(content.replace("\r\n", "\n").replace("\r", "\n"), notes)


def _code_page(data: bytes) -> str:
    """Return the likely Windows code page of text that is not UTF-8.

    It is Western unless whole words are outside ASCII, since detection is poor on short files.
    """
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    windows = [
        "cp1250",
        "cp1251",
        "cp1252",
        "cp1253",
        "cp1254",
        "cp1255",
        "cp1256",
        "cp932",
        "gbk",
        "cp949",
    ]
    guess = from_bytes(data[:200_000], cp_isolation=windows).best()
    return guess.encoding if guess else "cp1252"
