"""DejaVu Sans, which has the Greek, accents and brackets that reportlab's own fonts lack."""

import struct
from functools import cache
from pathlib import Path
from typing import Literal

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

Face = Literal["regular", "bold", "italic"]

_FOLDER = Path(__file__).parent.parent / "fonts"
_FILES = {
    "regular": _FOLDER / "DejaVuSans.ttf",
    "bold": _FOLDER / "DejaVuSans-Bold.ttf",
    "italic": _FOLDER / "DejaVuSans-Oblique.ttf",
}


@cache
def font_name(face: Face) -> str:
    """Return the name by which reportlab knows a face, which is loaded on first use."""
    name = f"beamdesign-{face}"
    pdfmetrics.registerFont(TTFont(name, str(_FILES[face])))
    return name


def text_width(text: str, face: Face, size: float) -> float:
    return float(pdfmetrics.stringWidth(text, font_name(face), size))


def printable(text: str) -> str:
    """Return the text with a code, such as [U+6881], for each character that the font lacks."""
    if text.isascii():
        return text
    known = _code_points()
    return "".join(
        char if ord(char) in known or "\ue000" <= char <= "\uf8ff" else f"[U+{ord(char):04X}]"
        for char in text
    )


@cache
def _code_points() -> frozenset[int]:
    """Return the characters of the regular face, from its OpenType `cmap` table of format 12."""
    data = _FILES["regular"].read_bytes()
    (cmap,) = struct.unpack_from(">8xI", data, data.index(b"cmap"))
    (count,) = struct.unpack_from(">2xH", data, cmap)
    encodings = (struct.unpack_from(">HHI", data, cmap + 4 + 8 * n) for n in range(count))
    # Platform 3 with encoding 10 is the whole of Unicode.
    table = cmap + next(offset for *encoding, offset in encodings if encoding == [3, 10])
    (count,) = struct.unpack_from(">12xI", data, table)
    ranges = (struct.unpack_from(">II", data, table + 16 + 12 * n) for n in range(count))
    return frozenset(code for first, last in ranges for code in range(first, last + 1))
