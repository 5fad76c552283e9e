"""Defines a table that was put together again from lines of text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from railbook.normalize.bodies.columns import ColumnReading
from railbook.read.extracted.pages import REBUILT
from railbook.read.grid import Grid


class Text(NamedTuple):
    """A cell's text, and the line that it was on."""

    text: str
    line: int
    doubt: str = ""


@dataclass
class RebuiltGrid(Grid):
    cell_lines: list[list[int]] = field(default_factory=list)
    """A row may have run over many lines."""
    taken: set[int] = field(default_factory=set)
    """The lines that it was made of."""
    readings: list[ColumnReading] = field(default_factory=list)
    """For a block table, what each column after the names was read as. Its first row is then the header."""
    has_printed_header: bool = False
    """Whether its first row is a block table's header, cell by cell. It is then read like any other grid."""
    header_text: str = ""
    """The lines that this header was read from, for a hint's anchor to be found in."""

    def place(self, row: int, column: int) -> str:
        return f"line {self.cell_lines[row][column]}"


def grid_of(rows: Sequence[Sequence[Text]], taken: set[int], captions: Sequence[str] = ()) -> RebuiltGrid:
    """Make a grid of rows of texts, in which each cell keeps its line and its doubt."""
    return RebuiltGrid(
        [[cell.text for cell in row] for row in rows],
        captions=list(captions),
        lines=[row[0].line for row in rows],
        layout=REBUILT,
        merges=[],
        doubts={
            (index, column): cell.doubt
            for index, row in enumerate(rows)
            for column, cell in enumerate(row)
            if cell.doubt
        },
        cell_lines=[[cell.line for cell in row] for row in rows],
        taken=taken,
    )
