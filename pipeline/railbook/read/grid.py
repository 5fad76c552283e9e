"""A table as it was printed."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

CAPTION_LINES = 8


class Box(NamedTuple):
    """A rectangle on a PDF page, in points from the top left corner."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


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

    @property
    def start(self) -> str:
        return f"page {self.boxes[0][0].page}" if self.boxes else self._line(0)

    def place(self, row: int, column: int) -> str:
        if self.boxes:
            page, *edges = self.boxes[row][column]
            return f"page {page}, box " + " ".join(f"{edge:g}" for edge in edges)
        return f"{self._line(row)}, column {column + 1}"

    def _line(self, row: int) -> str:
        number = self.lines[row]
        return f"sheet {self.worksheet}, row {number}" if self.worksheet else f"line {number}"
