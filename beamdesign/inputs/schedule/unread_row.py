"""A project beam's `unread` table: the schedule row that it came from, while that has a fault.

It holds enough of the schedule to read the row again, once a cell is corrected.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, TypeVar

from beamdesign.core import fields
from beamdesign.core.errors import BeamDesignError, quoted, within
from beamdesign.core.messages import Message, field_words, for_form, joined
from beamdesign.inputs.schedule.column_names import IGNORED
from beamdesign.inputs.schedule.rows import refuse_stray_cell
from beamdesign.inputs.spreadsheets import Column, Table, TableRow
from beamdesign.inputs.spreadsheets.grid import MOST_COLUMNS, Cell, Grid, cell_text

_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", dict: "a table"}

Record = TypeVar("Record", "StoredCell", "UnreadRow")


@dataclass(frozen=True)
class StoredCell:
    """A cell's text, with what its column was taken to mean in the whole table."""

    heading: str = ""
    text: str = ""
    name: str = ""
    unit: str = ""
    key: str = ""
    group: str = ""
    problem: str = ""
    """A fault that the text does not show, such as being merged. It stands until a correction."""
    correction: str | None = None


@dataclass(frozen=True)
class UnreadRow:
    row: int = 0
    """Its number in the sheet."""
    problem: str = ""
    column: int = 0
    """That of the cell at fault, counting from 1; or 0 where no one cell is."""
    waiting: bool = False
    """It has no fault, but which flanges its braces hold depends on reactions not yet known."""
    decimal_marks: str = ""
    delimiter: str = ""
    cells: tuple[StoredCell, ...] = ()
    read: dict[str, Any] = field(default_factory=dict)
    """The beam keys that were read from it, by which later edits of the beam are told apart."""

    @classmethod
    def from_table(cls, table: Table, row: TableRow) -> "UnreadRow":
        cells = [StoredCell()] * (max(each.position for each in table.columns) + 1)
        for column in table.columns:
            cells[column.position] = _stored(table, row, column)
        marks, delimiter = "".join(sorted(table.decimal_marks)), table.grid.delimiter
        return cls(row.number, decimal_marks=marks, delimiter=delimiter, cells=tuple(cells))

    @classmethod
    def from_entries(cls, entries: object) -> "UnreadRow":
        given = fields.table(entries, list(vars(cls())))
        listed, cells = fields.items(given.pop("cells", []), "cells", MOST_COLUMNS), []
        for number, each in enumerate(listed, 1):
            with within(f"cells[{number}]"):
                cells.append(_filled(StoredCell(), fields.table(each, list(vars(StoredCell())))))
        return _filled(cls(cells=tuple(cells)), given)

    def entries(self) -> dict[str, Any]:
        """Return the table as a project file has it."""
        cells = [
            {key: value for key, value in vars(cell).items() if value or key == "text"}
            for cell in self.cells
        ]
        return {key: value for key, value in asdict(self).items() if value} | {"cells": cells}

    def refusal(self) -> BeamDesignError:
        cell = f"cells[{self.column}]" if self.column else ""
        problem = fields.text(self.problem[:500], "problem") or "its row was not read in full."
        hint = "Correct the row on the page; or complete this beam, and remove its unread table."
        return BeamDesignError(problem, cell, hint=Message(hint, form=""))

    def corrected(self) -> "UnreadRow":
        """Return the row with each correction in place of its cell's text."""
        cells = (
            cell
            if cell.correction is None
            else replace(cell, text=cell.correction, problem="", correction=None)
            for cell in self.cells
        )
        return replace(self, cells=tuple(cells))

    def refused_for(self, error: BeamDesignError) -> "UnreadRow":
        problem = for_form(joined(": ", field_words(error.field), error.problem))
        position = self.position_of(error)
        column = 0 if position is None else position + 1
        return replace(self, problem=problem, column=column, waiting=False)

    def position_of(self, error: BeamDesignError) -> int | None:
        """Return the index of the cell that a refusal of this row names, if it names one."""
        return next((n for n in range(len(self.cells)) if self.place(n) == error.field), None)

    def place(self, position: int) -> str:
        return TableRow(self.row, []).place(self._column(position))

    def table(self, other_marks: Iterable[str]) -> Table:
        """Return a table whose first row is this one.

        The rows below it hold all else that reading it depends on: the marks that its links may
        name, and a number with each decimal mark that the schedule used.
        """
        columns = [self._column(position) for position in range(len(self.cells))]
        links = fields.normalized_key(
            " ".join(cell.text for cell in self.cells if cell.key == "carries")
        )
        others = [
            ("mark", mark) for mark in other_marks if links and fields.normalized_key(mark) in links
        ]
        others += [("span", f"0{mark}5") for mark in self.decimal_marks]
        lines: list[list[Cell]] = [[cell.text for cell in self.cells]]
        lines += [[text if each.key == key else "" for each in columns] for key, text in others]
        rows = [TableRow(number, cells) for number, cells in enumerate(lines, self.row)]
        return Table(Grid([], delimiter=self.delimiter), 0, columns, rows, None, (), [], False)

    def _column(self, position: int) -> Column:
        cell = self.cells[position]
        return Column(position, cell.heading, cell.name, cell.unit, cell.key or None, cell.group)


def _stored(table: Table, row: TableRow, column: Column) -> StoredCell:
    text, problem = cell_text(row.cell(column)), ""
    try:
        text = table.text(row, column)
    except BeamDesignError as error:
        problem = "" if column.key in (None, IGNORED, "mark", "group") else for_form(error.problem)
    try:
        refuse_stray_cell(table, row, column)
    except BeamDesignError as error:
        problem = for_form(error.problem)

    key = column.key or ""
    return StoredCell(column.heading, text, column.name, column.unit, key, column.group, problem)


def _filled(usual: Record, given: Mapping[str, Any]) -> Record:
    for key, value in given.items():
        kind = str if getattr(usual, key) is None else type(getattr(usual, key))
        if type(value) is not kind:
            raise BeamDesignError(f"expected {_KINDS[kind]}, not {quoted(value)}.", key)
    return replace(usual, **given)
