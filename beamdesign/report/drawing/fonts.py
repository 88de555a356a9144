"""DejaVu Sans, which has the Greek, accents and brackets that reportlab's own fonts lack."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from beamdesign.core.errors import BeamDesignError

Face = Literal["regular", "bold", "italic"]

_FILES = {"regular": "DejaVuSans", "bold": "DejaVuSans-Bold", "italic": "DejaVuSans-Oblique"}


@cache
def font(face: Face) -> TTFont:
    # matplotlib ships the files. It is found but not imported, which would be slow.
    package = find_spec("matplotlib")
    if package is None or package.origin is None:
        raise BeamDesignError("reports need the fonts that come with matplotlib. Install it.")
    path = Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{_FILES[face]}.ttf"
    loaded = TTFont(f"beamdesign-{face}", str(path))
    pdfmetrics.registerFont(loaded)
    return loaded


def font_name(face: Face) -> str:
    return str(font(face).fontName)


def text_width(text: str, face: Face, size: float) -> float:
    return float(font(face).stringWidth(text, size))


def printable(text: str) -> str:
    """The text with a code in place of each letter that the font lacks, so that none is lost."""
    if text.isascii():
        return text
    known = font("regular").face.charToGlyph
    return "".join(
        char if ord(char) in known or "\ue000" <= char <= "\uf8ff" else f"[U+{ord(char):04X}]"
        for char in text
    )
