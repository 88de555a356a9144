"""What a name in a stock list says of a section's shape, which its dimensions alone may not."""

import re
from collections.abc import Sequence

from beamdesign.core.errors import ErrorCode, quoted
from beamdesign.inputs.spreadsheets.table import Column
from beamdesign.units.numerals import tidied

_SOLIDS = ("rectangle", "circle")
_SIZED = r" ?-?[0-9][0-9.]* ?x ?[0-9]"
# By the shapes that each may be given as. A lone letter counts only where a size follows it.
_PROFILES = {
    (): r"PFC|UKPFC|UP[NE]|UNP|UAP|ISMC|ISA|RS[AC]|UKA|[EU]A|[WMS]T|TJI|JJI|channels?|angles?|tees?"
    rf"|purlins?|zeds?|cee|i-joists?|castellated|cellular|(?:MC|[CLTUZ]){_SIZED}[0-9.]*"
    r"|[CUZ] ?[0-9]{3}",
    ("I",): r"UK?[BC]|UBP|IP[EN]|INP|HE[ABM]?(?:A)?|H[DLP]|IS[MLHW]B|RSJ|W[BCF]|TFB|universal"
    rf"|wide[ -]flange|[IH][ -](?:beams?|sections?)|plate girder"
    rf"|[WSMHI]{_SIZED}[0-9.]*|[IH] ?[0-9]{{3}}",
    ("box",): r"(?:CF|HF)?[RS]HS|box",
    ("tube",): r"(?:CF|HF)?CHS|pipes?",
    ("box", "tube"): r"HSS|tubes?|tubing|hollow|rohr",
}
_THREE_SIZES = re.compile(
    r"(?<![0-9.])[0-9]{2,4} ?x ?[0-9]{2,3} ?x ?[0-9]{1,3}(?![0-9])", re.IGNORECASE
)
_DESCRIBING = re.compile(
    "typ|desc|design|profil|famil|categ|kind|serie|item|product|form|section|size", re.IGNORECASE
)
_PLAINLY_SOLID = re.compile(r"(?:solid|plate(?! girder)|flat bar|timber|glulam)\b", re.IGNORECASE)
_SOLID_WORDS = re.compile(
    r"(?<![a-z])(?:solid|plate|pl|flat|fl|bar|rod|round|square|timber|lumber|wood|sawn|oak|pine|fir"
    r"|glulam|gl|lvl|psl|lsl|kvh|bsh|c[1-4][0-9])(?![a-z])",
    re.IGNORECASE,
)


def describes(column: Column) -> bool:
    """Whether an unused column may say what a section is, and not where it lies or who sells it."""
    return not column.key and bool(_DESCRIBING.search(column.name))


def refuse_another_shape(shape: str, name: str, remarks: Sequence[str]) -> None:
    """Refuse a row whose name or `remarks` suggest a shape other than its dimensions give."""
    if shape in _SOLIDS and _PLAINLY_SOLID.match(name):
        return
    for text in (name, *remarks):
        plain = tidied(text[:200])
        is_another = any(
            shape not in shapes
            and re.search(rf"(?<![a-z])(?:{words})(?![a-z])", plain, re.IGNORECASE)
            for shapes, words in _PROFILES.items()
        )
        # A solid has two sizes. A third is a mass or a wall, as in 203x102x23.
        if shape in _SOLIDS and _THREE_SIZES.search(plain) and not _SOLID_WORDS.search(plain):
            is_another = True
        if is_another:
            taken = f"solid {shape}" if shape in _SOLIDS else f"plain {shape}"
            raise ErrorCode.AMBIGUOUS.error(
                f"{quoted(text)} does not sound like a {taken}, which is all that its dimensions"
                " describe.",
                hint="Give the rest of them, or its I, S and mass; or say what it is in a column"
                " shape.",
            )


def is_unsaid_solid(shape: str, texts: Sequence[str]) -> bool:
    return shape in _SOLIDS and not any(map(_SOLID_WORDS.search, texts))
