"""Blocks on a terminal. Text goes to rich as `Text`, so that none of it is read as markup."""

from collections.abc import Iterable
from typing import Literal

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from beamdesign.core.markup import plain
from beamdesign.report import blocks

_MOST_WRAPPED_ROWS = 200
"""Fitting a row to the terminal takes rich nearly as long as designing its beam takes us."""


def print_blocks(console: Console, content: Iterable[blocks.Block]) -> None:
    for block in content:
        match block:
            case blocks.Heading(text, level):
                console.print()
                console.print(Text(plain(text), "bold cyan" if level == 1 else "bold"))
            case blocks.Verdict(ok, headline, detail, cautions, advice):
                console.print(Text(headline, "bold green" if ok else "bold red"), soft_wrap=True)
                console.print(Text(plain(detail)), soft_wrap=True)
                for caution in cautions:
                    console.print(Text(f"Caution: {plain(caution)}", "yellow"), soft_wrap=True)
                if advice:
                    console.print(Text(f"Advice: {plain(advice)}", "cyan"), soft_wrap=True)
                console.print()
            case blocks.Text(text) | blocks.Listing(text):
                console.print(Text(plain(text)), soft_wrap=True)
            case blocks.Bullets(items):
                for item in items:
                    console.print(Text(f"- {plain(item)}"), soft_wrap=True)
            case blocks.Equation(_, remark):
                line = Text(f"  {plain(block.text)}")
                console.print(line.append(remark and f"    {plain(remark)}", "dim"), soft_wrap=True)
            case blocks.Table(rows=rows) if len(rows) > _MOST_WRAPPED_ROWS:
                _print_long_table(console, block)
            case blocks.Table():
                _print_table(console, block)


def _print_table(console: Console, block: blocks.Table) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading, side in zip(block.headings, block.align, strict=True):
        justify: Literal["left", "right"] = "right" if side == ">" else "left"
        table.add_column(Text(plain(heading)), justify=justify, overflow="fold")
    for index, row in enumerate(block.rows):
        style = "bold" if index in block.strong_rows else None
        table.add_row(*(Text(plain(cell)) for cell in row), style=style)
    console.print(table)


def _print_long_table(console: Console, block: blocks.Table) -> None:
    rows = [[plain(cell) for cell in row] for row in (block.headings, *block.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, width: int, side: str) -> str:
        gap = " " * (width - cell_len(cell))
        return gap + cell if side == ">" else cell + gap

    headings, *lines = ("  ".join(map(padded, row, widths, block.align)) for row in rows)
    rule = ("-" if console.options.ascii_only else "─") * cell_len(headings)
    console.out("\n".join([headings, rule, *lines]), highlight=False)
