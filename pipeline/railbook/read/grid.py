"""A table as it was printed."""

from dataclasses import dataclass, field
from typing import NamedTuple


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
    boxes: list[list[Box]] = field(default_factory=list)
    """For a PDF, each cell's box."""

    @property
    def start(self) -> str:
        return f"page {self.boxes[0][0].page}" if self.boxes else f"line {self.lines[0]}"

    def place(self, row: int, column: int) -> str:
        if self.boxes:
            page, *edges = self.boxes[row][column]
            return f"page {page}, box " + " ".join(f"{edge:g}" for edge in edges)
        return f"line {self.lines[row]}, column {column + 1}"
