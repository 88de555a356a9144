"""The cells of one sheet, before anything is made of them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import NamedTuple, TypeAlias

from beamdesign.core.errors import BeamDesignError, ErrorCode

MOST_ROWS, MOST_COLUMNS = 50_000, 200
SEARCHED_ROWS = 50
"""How far down a sheet its headings may stand."""
ERROR_VALUE = re.compile(
    r"#[¡¿]?[^\W\d_](?:[^\W\d]|[ ./]|(?<=/)0){1,24}[!?]?|#{3,}|"
    r"(?i:err\w{0,4}|fehler|fout|fel|feil|fejl|virhe|chyba|błąd|hiba|ошибка) ?: ?5[0-9]{2}"
)
"""In any language: #REF!, #¿NOMBRE?, #Н/Д, ####, or LibreOffice's Err:502 and Fehler:502."""
_LONGEST_PHRASE, _LONGEST_ITEM = 2000, 100


class Unreadable(NamedTuple):
    """A cell whose value cannot be known."""

    shown: str
    problem: str
    whole: str = ""
    """Its text, where that is too long to show."""


Cell: TypeAlias = str | float | bool | date | time | timedelta | Unreadable | None


@dataclass(frozen=True)
class Grid:
    rows: list[list[Cell]]
    sheet: str = ""
    delimiter: str = ""
    """Of a text file."""
    formats: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """A workbook's number formats, by row and column index."""
    merged: Collection[tuple[int, int]] = ()
    """The cells that are merged with one above or below."""
    merged_across: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """For each cell that is merged with others beside it, the column that holds their value."""
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    possible_placeholders: Collection[tuple[int, int]] = ()
    """Formulas whose saved value may be a placeholder, and never worked out."""
    is_oversize: bool = False
    """Whether the sheet is beyond the limits, so that `rows` holds only its start."""


def error_cell(shown: str) -> Unreadable:
    return Unreadable(shown, f"this cell holds the error {shown}. Correct its formula.")


def within_length(cell: Cell) -> Cell:
    """The cell, or its start as `Unreadable` if it is too long and is no list of short values.

    This bounds the cost of every pattern that is matched against a cell.
    """
    if not isinstance(cell, str) or len(cell) <= _LONGEST_PHRASE:
        return cell
    text = " ".join(cell.split())
    items = re.split(r"[;|+]|, ", text.rstrip(";"))
    if all(len(item) <= _LONGEST_ITEM and re.search("[0-9]", item) for item in items):
        return text
    problem = f"this cell is longer than the limit of {_LONGEST_PHRASE} characters. Shorten it."
    return (
        text if len(text) <= _LONGEST_PHRASE else Unreadable(text[:_LONGEST_PHRASE], problem, cell)
    )


def whole_text(cell: Cell) -> str:
    """Return the text of a cell for output, even if it was too long to read."""
    return cell.whole if isinstance(cell, Unreadable) and cell.whole else cell_text(cell)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        return cell.shown
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def starts_with_number(text: str) -> bool:
    return bool(re.match(r"\s*[-+−–]?[.,]?[0-9]", text))


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def refuse_oversize(rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS:
        raise too_large()


def too_large() -> BeamDesignError:
    return ErrorCode.TOO_LARGE.error(
        f"the table is beyond the limit of {MOST_ROWS} rows and {MOST_COLUMNS} columns.",
        hint="Split it.",
    )
