"""Gathering a workbook's sheet into a grid, under the same guards whatever its format."""

import re

from beamdesign.inputs.spreadsheets.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    SEARCHED_ROWS,
    Cell,
    Grid,
    Unreadable,
)

PROTECTED = "this workbook is password-protected. Save a copy with no password."
_RECALCULATE = "Open the file in a spreadsheet program, recalculate it, and save it."


def unsaved_formula(formula: str) -> Unreadable:
    return Unreadable(formula, f"this formula has no saved value. {_RECALCULATE}")


def placeholder_formula(formula: str) -> Unreadable:
    return Unreadable(
        formula, f"this formula was saved with 0 in place of its value. {_RECALCULATE}"
    )


class Sheet:
    """Rows and columns count from 0. A sheet beyond the limits keeps only its start, which is
    enough to tell whether it is the one that was wanted. Its reader measures it beforehand."""

    def __init__(self, title: str, *, is_oversize: bool = False) -> None:
        self._title = title
        self._rows: dict[int, list[Cell]] = {}
        self._formats: dict[tuple[int, int], str] = {}
        self._merged: set[tuple[int, int]] = set()
        self._merged_across: dict[tuple[int, int], int] = {}
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.possible_placeholders: set[tuple[int, int]] = set()
        self.is_oversize = is_oversize

    def wants(self, row: int) -> bool:
        return not self.is_oversize or row < SEARCHED_ROWS

    def get(self, row: int, column: int) -> Cell:
        cells = self._rows.get(row, [])
        return cells[column] if column < len(cells) else None

    def put(self, row: int, column: int, value: Cell, number_format: str = "General") -> None:
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            self.is_oversize = True
            return
        if isinstance(value, float) and value.is_integer() and re.fullmatch("00+", number_format):
            # A mark such as 007 is the number 7, shown with leading zeros.
            value = f"{int(value):0{len(number_format)}d}"
        cells = self._rows.setdefault(row, [])
        while len(cells) <= column:
            cells.append(None)
        cells[column] = value
        if number_format != "General":
            self._formats[row, column] = number_format

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """Copy a value that is merged down a column into each row. Call it after every `put`."""
        value = self.get(top, left)
        if value is None or self.is_oversize:
            return
        if (top, left) in self._merged or (top, left) in self._merged_across:
            raise ValueError("merged ranges overlap")
        if right > left:
            for column in range(left, min(right + 1, MOST_COLUMNS)):
                self._merged_across[top, column] = left
        if bottom > top:
            number_format = self._formats.get((top, left), "General")
            for row in range(top, min(bottom, max(self._rows)) + 1):
                self.put(row, left, value, number_format)
                self._merged.add((row, left))

    def grid(self) -> Grid:
        return Grid(
            [self._rows.get(index, []) for index in range(max(self._rows, default=-1) + 1)],
            self._title,
            formats=self._formats,
            merged=self._merged,
            merged_across=self._merged_across,
            hidden_rows=self.hidden_rows,
            hidden_columns=self.hidden_columns,
            possible_placeholders=self.possible_placeholders,
            is_oversize=self.is_oversize,
        )
