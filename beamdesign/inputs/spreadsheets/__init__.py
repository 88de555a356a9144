"""Users' tables, as text, a workbook or a DataFrame: reading them however saved, and writing."""

from beamdesign.inputs.spreadsheets.finding import read_table
from beamdesign.inputs.spreadsheets.grid import Cell, Grid, Unreadable
from beamdesign.inputs.spreadsheets.opening import TableSource
from beamdesign.inputs.spreadsheets.table import Column, Table, TableRow

__all__ = ["Cell", "Column", "Grid", "Table", "TableRow", "TableSource", "Unreadable", "read_table"]
