"""A table as a reportlab flowable."""

from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.platypus import Flowable, LongTable, Spacer

from beamdesign.core import markup
from beamdesign.report.blocks import Table
from beamdesign.report.drawing import scene as ink
from beamdesign.report.drawing.fonts import Face, font_name
from beamdesign.report.drawing.typeset import typeset
from beamdesign.report.pdf.paragraphs import paragraph

_CELL, _PADDING, _GUTTER = 7.5, 4.0, 5.0
_MOST_ROWS_KEPT_WHOLE, _FIRST_ROWS = 7, 4
_MORE_THAN_A_PAGE = 80
"""In rows."""
_MOST_OF_A_PAGE = 500.0


def table_of(table: Table, width: float) -> Flowable:
    return _Rows(table, width).starting_at(0)


class _Rows:
    """A table with the widths of its columns, from which any of its rows can be set."""

    def __init__(self, table: Table, width: float) -> None:
        self._table, self._strong = table, set(table.strong_rows)
        # Words that follow figures would otherwise run into them.
        self._apart = [n for n in range(1, len(table.align)) if table.align[n - 1 : n + 1] == "><"]
        natural = [self._natural_width(column) for column in range(len(table.headings))]
        self._widths = _column_widths(natural, width)

    def starting_at(self, first: int) -> Flowable:
        count = len(self._table.rows)
        if count - first > 2 * _MORE_THAN_A_PAGE:
            return _StillToSet(self, first)
        return self.set(range(first, count))

    def set(self, indices: range) -> LongTable:
        table = self._table
        rows = [
            (table.headings, self._face(-1)),
            *((table.rows[n], self._face(n)) for n in indices),
        ]
        cells = [
            [
                paragraph(cell, _CELL, face, alignment=TA_RIGHT if side == ">" else TA_LEFT)
                for cell, side in zip(row, table.align, strict=True)
            ]
            for row, face in rows
        ]
        everywhere = ((0, 0), (-1, -1))
        style: list[Any] = [
            ("BACKGROUND", (0, 0), (-1, 0), HexColor(ink.PALE_GRAY)),
            ("LINEBELOW", *everywhere, 0.3, HexColor(ink.FAINT)),
            ("VALIGN", *everywhere, "TOP"),
            ("FONTNAME", *everywhere, font_name("regular")),
            *((f"{side}PADDING", *everywhere, _PADDING) for side in ("LEFT", "RIGHT")),
            *((f"{side}PADDING", *everywhere, 1.2) for side in ("TOP", "BOTTOM")),
            *(("LEFTPADDING", (n, 0), (n, -1), _PADDING + _GUTTER) for n in self._apart),
        ]
        earliest = _FIRST_ROWS if len(rows) > _MOST_ROWS_KEPT_WHOLE else len(rows)
        splits = (1 if indices.start else earliest, len(rows) - 2)
        return LongTable(
            cells, self._widths, style=style, repeatRows=1, spaceAfter=6, rowSplitRange=splits
        )

    def _face(self, index: int) -> Face:
        return "bold" if index in self._strong else "regular"

    def _natural_width(self, column: int) -> float:
        rows = enumerate([self._table.headings, *self._table.rows], -1)
        text = max(
            typeset(markup.inline(row[column]), _CELL, self._face(n)).width for n, row in rows
        )
        return text + 2 * _PADDING + (_GUTTER if column in self._apart else 0) + 1


class _StillToSet(Flowable):
    """Most of a long table. It is set a page at a time, since set cells take much memory."""

    def __init__(self, rows: _Rows, first: int) -> None:
        super().__init__()
        self._rows, self._first = rows, first

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return aW, aH + 1  # it never fits

    def split(self, aW: float, aH: float) -> list[Flowable]:
        rows, first = self._rows, self._first
        fitting: Any = rows.set(range(first, first + _MORE_THAN_A_PAGE)).split(aW, aH)
        if fitting:
            count = fitting[0]._nrows - 1  # noqa: SLF001 (reportlab has no other way to tell)
            return [fitting[0], rows.starting_at(first + count)]
        if aH < _MOST_OF_A_PAGE:
            return []
        # Rows this tall might never fit, so they are placed one at a time.
        return [Spacer(0, 0), rows.set(range(first, first + 1)), rows.starting_at(first + 1)]


def _column_widths(natural: list[float], room: float) -> list[float]:
    """Spare room is shared out. Where there is none, the widest columns give way and wrap."""
    if sum(natural) <= room:
        return [width * room / sum(natural) for width in natural]
    for index, width in enumerate(sorted(natural)):
        cap = room / (len(natural) - index)
        if width > cap:
            break
        room -= width
    return [min(width, cap) for width in natural]
