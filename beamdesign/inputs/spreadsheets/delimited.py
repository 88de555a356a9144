"""Text tables: CSV and its kin."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from beamdesign.core.errors import BeamDesignError, ErrorCode
from beamdesign.inputs.spreadsheets.grid import Cell, Grid, refuse_oversize, too_large, whole_text

_DELIMITERS = ",;\t|"
_SEARCHED_LINES = 60
_MOST_DELIMITERS = 200_000
"""In one row: more than the empty columns of any spreadsheet and the text of a cell can hold."""
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")


def read_delimited(text: str, heading_score: Callable[[Sequence[Cell]], int]) -> Grid:
    """Return the cells, split by Excel's `sep=` line or else the delimiter that fits best."""
    if declared := re.match(r'"?sep=(.)"?[ ,;\t]*\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        opening = "\n".join(text[:100_000].split("\n")[:_SEARCHED_LINES])
        delimiter = max(_DELIMITERS, key=lambda each: _best_score(opening, each, heading_score))
    text = text.rstrip()
    try:
        for number, row in enumerate(_rows(text, delimiter), 1):  # no row is kept until all fit
            refuse_oversize(number, len(row))
            _refuse_unclosed_quote(row, number, delimiter)
    except BeamDesignError:
        raise
    except (csv.Error, ValueError) as error:
        raise ErrorCode.FILE.error(f"this is not a readable table: {error}.") from None
    return Grid([[*row] for row in _rows(text, delimiter)], delimiter=delimiter)


def _best_score(text: str, delimiter: str, heading_score: Callable[[Sequence[Cell]], int]) -> int:
    try:
        return max(map(heading_score, _rows(text, delimiter)), default=0)
    except csv.Error:
        return 0


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    """Yield each row, without the empty cells at its end."""
    delimiters = 0

    def lines() -> Iterator[str]:
        nonlocal delimiters
        for line in re.finditer(r".*\n|.+", text):
            delimiters += line[0].count(delimiter)
            if delimiters > _MOST_DELIMITERS:  # the reader would build the whole row first
                raise too_large()
            yield line[0]

    for row in csv.reader(lines(), delimiter=delimiter, skipinitialspace=delimiter != " "):
        delimiters = 0
        while row and not row[-1]:
            row.pop()
        yield row


def _refuse_unclosed_quote(row: list[str], number: int, delimiter: str) -> None:
    """Refuse an unclosed quotation mark, which would silently take in the rows below it."""
    lines = (line for cell in row if "\n" in cell for line in cell.split("\n")[1:])
    enough = max(2, len(row) - 1)
    if any(line.count(delimiter) >= enough and re.search("[0-9]", line) for line in lines):
        raise ErrorCode.FILE.error(
            'a cell opens with a quotation mark (") that is never closed, and takes in the rows'
            " below.",
            f"row {number}",
        )


def write_delimited(
    rows: Iterable[Sequence[Cell]], delimiter: str, *, decimal_comma: bool
) -> bytes:
    """Return the rows in UTF-8 with a byte-order mark, which Excel needs to show accents."""

    def written(cell: Cell) -> str:
        text = whole_text(cell)
        if isinstance(cell, float):
            return text.replace(".", ",") if decimal_comma else text
        is_formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
        return f"'{text}" if is_formula and not _PLAIN_NUMBER.fullmatch(text.strip()) else text

    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows([*map(written, row)] for row in rows)
    return output.getvalue().encode("utf-8-sig", errors="replace")
