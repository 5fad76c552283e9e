"""Defines `Grid`, a table as it was printed, which every reader returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

CAPTION_LINES = 8


class Box(NamedTuple):
    """A rectangle on a PDF page, in points from the top left corner."""

    page: int
    left: float
    top: float
    right: float
    bottom: float

    @property
    def place(self) -> str:
        return f"page {self.page}, box " + " ".join(f"{edge:g}" for edge in self[1:])


class Span(NamedTuple):
    """The slots that one cell covers."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @property
    def size(self) -> int:
        return self.rows * self.columns

    def slots(self) -> Iterator[tuple[int, int]]:
        return product(range(self.row, self.row + self.rows), range(self.column, self.column + self.columns))


class LeftOut(NamedTuple):
    """Numbers that are printed near a table, and are in no grid."""

    place: str
    text: str


@dataclass
class Grid:
    """Rows of cell text.

    Where the source shows that a cell spans several slots, each slot repeats its text. Where it shows
    that values are stacked in a cell, a newline separates them. OCR text shows neither.
    """

    rows: list[list[str]]
    captions: list[str] = field(default_factory=list)
    """The lines just above the table, top to bottom."""
    lines: list[int] = field(default_factory=list)
    """For text, each row's line."""
    boxes: list[Sequence[Box]] = field(default_factory=list)
    """For a PDF, each cell's box."""
    worksheet: str = ""
    """For a workbook, the sheet's name; `lines` are then its row numbers."""
    first_column: int = 0
    """How many columns of the sheet or line stand to the left of the table."""
    layout: str = ""
    """How the cells were found, where the source has none of its own: `scan`, for example."""
    merges: list[Span] | None = None
    """The cells that span several slots. None if the source cannot show them: any blank may then be one."""
    miscounted: dict[int, int] = field(default_factory=dict)
    """For a row with too many cells or too few, how many. Its values may stand in the wrong columns."""
    doubts: dict[tuple[int, int], str] = field(default_factory=dict)
    """By row and column, why a cell's text may be wrong."""
    left_out: list[LeftOut] = field(default_factory=list)

    @property
    def shows_merges(self) -> bool:
        return self.merges is not None

    def doubt(self, row: int, column: int) -> str:
        return self.doubts.get((row, column), "")

    @property
    def start(self) -> str:
        return f"page {self.boxes[0][0].page}" if self.boxes else self._line(self.lines[0])

    def place(self, row: int, column: int) -> str:
        if self.boxes:
            return self.boxes[row][column].place
        return self.place_at(self.lines[row], self.first_column + column)

    def place_at(self, line: int, column: int) -> str:
        """Name the place of any cell on the table's sheet, such as `line 12, column 3`."""
        return f"{self._line(line)}, column {column + 1}"

    def _line(self, number: int) -> str:
        return f"sheet {self.worksheet}, row {number}" if self.worksheet else f"line {number}"
